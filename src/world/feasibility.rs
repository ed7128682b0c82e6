//! Proofs, found without solving, that a sound scenario has no plan.
//!
//! Each errs in the UAV's favour, so no plan that the checker would pass is ever refused here.

use super::{NARROW_MARGINS, Station, World};
use crate::check::SLACK;
use crate::error::{Error, Result, rounded, rounded_up};

/// A route that is the shortest to within rounding turns this far outside the corners, in metres.
const TAUT: f64 = 1e-6;
/// More metres than the checker's tolerances on speed, ends and corners can save on a route.
const SHORTCUT: f64 = 0.1;

impl World {
    /// Refuses a mission that cannot be flown, saying why and what would help.
    pub(crate) fn check_feasible(&self) -> Result<()> {
        self.feasibility.get_or_init(|| self.check_route().and_then(|()| self.check_demand())).clone()
    }

    fn check_demand(&self) -> Result<()> {
        let Some(demand) = self.demand() else { return Ok(()) };
        let ceiling = self.rate_ceiling();
        if demand.rate * (1.0 - SLACK) > ceiling * (1.0 + SLACK) {
            let share = match self.nodes.len() {
                1 => format!("the node can get at most {} bit/s/Hz", rounded(ceiling)),
                count => format!("{} nodes can get at most {} bit/s/Hz each", in_words(count), rounded(ceiling)),
            };
            let message = format!(
                "{} is out of reach: {share}, even with the UAV hovering overhead; lower min_rate or min_altitude, \
                 or raise the power",
                demand.rate
            );
            return Err(Error::no_plan("mission.min_rate", message));
        }
        Ok(())
    }

    fn check_route(&self) -> Result<()> {
        let (uav, least) = (&self.scenario.uav, self.least_detour()?);
        match self.scenario.mission.duration().zip(uav.ends()) {
            // The time to ask for is that of a route which can really be flown.
            Some((duration, (start, end))) if least > duration + SLACK => {
                let found = self.route(start, end, NARROW_MARGINS[0]);
                Err(self.too_slow(found.map_or(least, |route| uav.path_time(&route))))
            }
            _ => Ok(()),
        }
    }

    /// A time that no way round the obstacles from start to end undercuts. It is 0 where nothing is in the way.
    pub(crate) fn least_detour(&self) -> Result<f64> {
        let uav = &self.scenario.uav;
        let Some((start, end)) = uav.ends().filter(|ends| !self.airspace.is_clear(ends.0, ends.1, -SLACK)) else {
            return Ok(0.0);
        };
        // Whatever stands in the way at the ceiling stands in the way at every altitude.
        let impassable = self.airspace.impassable(uav.max_altitude, SLACK, &[start, end]);
        let route = impassable.level_route(start.xy(), end.xy(), uav.max_altitude, TAUT);
        Ok(uav.path_time(&route.ok_or_else(|| self.walled_in())?) - SHORTCUT / uav.level_speed())
    }

    /// The refusal of a mission whose obstacles leave no route.
    fn walled_in(&self) -> Error {
        let (scenario, clearance) = (&self.scenario, self.airspace.clearance);
        let tall = scenario.buildings.iter().any(|building| building.height() + clearance > scenario.uav.max_altitude);
        let kinds = [
            (!scenario.no_fly_zones.is_empty(), "no_fly_zones", "the no-fly zones", "shrink or move a zone"),
            (tall, "buildings", "the buildings", "raise uav.max_altitude"),
            (scenario.flight_area.is_some(), "flight_area", "the flight area's edges", "widen the flight area"),
            (clearance > 0.0, "uav.clearance", "their clearances", "lower uav.clearance"),
        ];
        let (causes, cures): (Vec<_>, Vec<_>) = kinds.iter().filter(|kind| kind.0).map(|kind| (kind.2, kind.3)).unzip();
        let message = format!("{} leave no route from start to end; {}", causes.join(" and "), cures.join(", or "));
        Error::no_plan(kinds.iter().find(|kind| kind.0).map_or("", |kind| kind.1), message)
    }

    /// The refusal of a mission that is shorter than the `needed` seconds of the way round its obstacles.
    pub(crate) fn too_slow(&self, needed: f64) -> Error {
        let message = format!(
            "the quickest way found from start to end past the obstacles takes {} s; allow that long, or raise the speed",
            rounded_up(needed)
        );
        Error::no_plan("mission.duration", message)
    }

    /// A rate that no plan can give to every node: each is served from the nearest point of the altitude band.
    pub(crate) fn rate_ceiling(&self) -> f64 {
        let uav = &self.scenario.uav;
        let best = |node: &Station, power_ratio: f64| {
            let height = node.position.z;
            let distance = (height.clamp(uav.min_altitude, uav.max_altitude) - height).abs();
            self.channel.best_rate(node.log_budget + power_ratio.min(node.peak_ratio).ln(), distance)
        };
        let at_peak = 1.0 / self.nodes.iter().map(|node| node.weight / best(node, node.peak_ratio)).sum::<f64>();
        // Under power control no node can beat a steady transmission at its average, as rate is concave in power.
        self.nodes.iter().map(|node| best(node, 1.0) / node.weight).fold(at_peak, f64::min)
    }
}

fn in_words(count: usize) -> String {
    let words = ["two", "three", "four", "five", "six", "seven", "eight", "nine"];
    words.get(count - 2).map_or_else(|| count.to_string(), |word| (*word).to_owned())
}
