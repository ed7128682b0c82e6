//! The checks that a schema cannot make: fields against each other, shapes, and missions that cannot be flown.

use super::{Building, FlightArea, MAX_COORDINATE, MAX_CORNERS, MAX_FOOTPRINT_CORNERS, Mission, Scenario, Zone};
use crate::error::{Error, Problem, Result, rounded, rounded_up};
use crate::geometry::{Airspace, Bounds, Footprint, Source};
use crate::json;

type Ring = Vec<[f64; 2]>;

impl Scenario {
    /// Checks everything but how the flight fits among the obstacles.
    pub(crate) fn validate_fields(&self) -> Result<()> {
        json::conform(&mut json::finite_value(self)?, Self::schema())?;
        let mut problems = self.shape_problems();
        let mut require = |holds: bool, field: &str, message: &str| {
            problems.extend((!holds).then(|| Problem::new(field, message)));
        };
        let (uav, radio) = (&self.uav, &self.radio);
        let (low, high) = (uav.min_altitude, uav.max_altitude);
        require(low <= high, "uav.max_altitude", &format!("is below min_altitude; make it at least {low}"));
        require(uav.level_speed().is_finite(), "uav.max_speed", "is missing; add it or max_horizontal_speed, in m/s");
        for (field, point, other) in [("uav.start", uav.start, uav.end), ("uav.end", uav.end, uav.start)] {
            let cure = "is missing; give both start and end, or neither for a closed loop";
            require(point.is_some() || other.is_none(), field, cure);
            if let Some([x, y, z]) = point {
                require(within_range(&[x, y]), field, &out_of_range());
                let cure =
                    format!("is at altitude {z} m; keep it between min_altitude ({low}) and max_altitude ({high})");
                require(low > high || (low..=high).contains(&z), field, &cure);
            }
        }
        if let Some(FlightArea { footprint, margin: Some(margin), .. }) = &self.flight_area {
            let width = Bounds::around(footprint.iter().map(|&corner| corner.into())).size().min();
            let cure = format!("leaves no room in an area {} m wide; lower it, or widen the area", rounded(width));
            require(2.0 * margin <= width, "flight_area.margin", &cure);
        }
        if let Mission::MinTime { min_rate, min_data_mbit, .. } = self.mission {
            let cure = "is missing; a min_time mission needs min_rate or min_data_mbit";
            require(min_rate.is_some() || min_data_mbit.is_some(), "mission.min_rate", cure);
            let cure = "is missing; min_data_mbit needs it to turn rates into data";
            require(min_data_mbit.is_none() || radio.bandwidth_hz.is_some(), "radio.bandwidth_hz", cure);
        }
        Error::unless_empty(problems)
    }

    fn shape_problems(&self) -> Vec<Problem> {
        let buildings = self.buildings.iter().enumerate().filter_map(|(index, building)| match building {
            Building::Prism { footprint, holes, .. } => Some((Source::Building(index), footprint, holes)),
            Building::Box { .. } => None,
        });
        let zones = self.no_fly_zones.iter().enumerate().filter_map(|(index, zone)| match zone {
            Zone::Polygon { footprint, holes, .. } => Some((Source::Zone(index), footprint, holes)),
            Zone::Circle { .. } => None,
        });
        let area = self.flight_area.iter().map(|area| (Source::FlightArea, &area.footprint, &area.holes));
        let shapes: Vec<_> = buildings.chain(zones).chain(area).collect();
        let total: usize = shapes.iter().map(|shape| corner_count(shape.1, shape.2)).sum();
        if total > MAX_CORNERS {
            let message =
                format!("the footprints have {total} corners, over the limit of {MAX_CORNERS}; crop the site");
            return vec![Problem::new("buildings", message)];
        }
        let faults = shapes.into_iter().filter_map(|(source, outline, holes)| {
            shape_fault(outline, holes).map(|fault| Problem::new(format!("{source}.footprint"), fault))
        });
        faults.take(20).collect()
    }

    /// Checks that the ends are in open air, and near enough to each other.
    pub(crate) fn validate_ends(&self, airspace: &Airspace) -> Result<()> {
        let Some((start, end)) = self.uav.ends() else { return Ok(()) };
        let mut problems = Vec::new();
        for (name, point) in [("start", start), ("end", end)] {
            let Some(obstacle) = airspace.obstacle_at(point) else { continue };
            let what = self.describe(obstacle.source);
            let message = match obstacle.source {
                Source::FlightArea if obstacle.depth(point, 0.0) <= 0.0 => format!(
                    "the {name} is within the margin of the flight_area's edge; move it in, or lower flight_area.margin"
                ),
                Source::FlightArea => format!("the {name} is outside the flight_area; move it in, or widen the area"),
                _ if obstacle.depth(point, 0.0) <= 0.0 => {
                    format!("the {name} is within the clearance of {what}; move it away, or lower uav.clearance")
                }
                _ => format!("the {name} is inside {what}; move one of them"),
            };
            problems.push(Problem::new(format!("uav.{name}"), message));
        }
        let needed = self.uav.flight_time(end - start);
        if let Some(duration) = self.mission.duration().filter(|duration| needed > duration * (1.0 + 1e-9)) {
            let (step, uav) = (end - start, &self.uav);
            let limits = [
                (step.norm(), uav.max_speed, "away", "max_speed"),
                (step.xy().norm(), uav.max_horizontal_speed, "away", "max_horizontal_speed"),
                (
                    step.z.abs(),
                    uav.max_vertical_speed,
                    if step.z > 0.0 { "higher" } else { "lower" },
                    "max_vertical_speed",
                ),
            ];
            let binding = limits.into_iter().find(|limit| limit.1.is_some_and(|speed| limit.0 / speed >= needed));
            let (distance, _, way, limit) = binding.unwrap_or(limits[0]);
            let message = format!(
                "the end is {} m {way}, and {duration} s at {} m/s covers {} m; it needs {} s or {} m/s (uav.{limit})",
                rounded(distance),
                rounded(distance / needed),
                rounded(distance * duration / needed),
                rounded_up(needed),
                rounded_up(distance / duration),
            );
            problems.push(Problem::new("mission.duration", message));
        }
        Error::unless_empty(problems)
    }
}

fn within_range(point: &[f64; 2]) -> bool {
    point.iter().all(|coordinate| coordinate.abs() <= MAX_COORDINATE)
}

fn out_of_range() -> String {
    format!("has a coordinate beyond {MAX_COORDINATE} m; move the origin nearer")
}

fn corner_count(outline: &Ring, holes: &[Ring]) -> usize {
    outline.len() + holes.iter().map(|hole| hole.len().max(1)).sum::<usize>()
}

fn shape_fault(outline: &Ring, holes: &[Ring]) -> Option<String> {
    let corners = corner_count(outline, holes);
    if corners > MAX_FOOTPRINT_CORNERS {
        Some(format!("has {corners} corners, over the limit of {MAX_FOOTPRINT_CORNERS}; simplify it"))
    } else if !outline.iter().chain(holes.iter().flatten()).all(within_range) {
        Some(out_of_range())
    } else {
        Footprint::new(outline, holes).fault()
    }
}
