//! Reasons, found without solving, why a sound scenario has no plan.

use super::routes::LEAST_MARGIN;
use super::{Station, World};
use crate::error::{Error, Result, rounded, rounded_up};

impl World {
    /// Refuses a mission that plainly cannot be flown, saying why and what would help.
    pub(crate) fn check_feasible(&self) -> Result<()> {
        self.check_route()?;
        let Some(demand) = self.demand() else { return Ok(()) };
        let ceiling = self.rate_ceiling();
        if demand.rate > ceiling {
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
        let uav = &self.scenario.uav;
        let Some((start, end)) = uav.ends().filter(|ends| !self.airspace.is_clear(ends.0, ends.1, -5e-5)) else {
            return Ok(());
        };
        // Whatever stands in the way at the ceiling stands in the way at every altitude.
        let Some(route) = self.keep_out().level_route(start.xy(), end.xy(), uav.max_altitude, LEAST_MARGIN) else {
            let scenario = &self.scenario;
            let tall = scenario.buildings.iter().any(|b| b.height() + self.airspace.clearance >= uav.max_altitude);
            let kinds = [
                (!scenario.no_fly_zones.is_empty(), "no_fly_zones", "the no-fly zones", "shrink or move a zone"),
                (tall, "buildings", "the buildings", "raise uav.max_altitude"),
                (scenario.flight_area.is_some(), "flight_area", "the flight area's edges", "widen the flight area"),
                (self.airspace.clearance > 0.0, "uav.clearance", "their clearances", "lower uav.clearance"),
            ];
            let (causes, cures): (Vec<_>, Vec<_>) =
                kinds.iter().filter(|kind| kind.0).map(|kind| (kind.2, kind.3)).unzip();
            let message = format!("{} leave no route from start to end; {}", causes.join(" and "), cures.join(", or "));
            return Err(Error::no_plan(kinds.iter().find(|kind| kind.0).map_or("", |kind| kind.1), message));
        };
        // The pieces overshoot arcs, so the true shortest route may be up to 2% shorter.
        let needed = uav.path_time(&route);
        match self.scenario.mission.duration() {
            Some(duration) if needed > 1.02 * duration => Err(self.too_slow(needed)),
            _ => Ok(()),
        }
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
        let best = |node: &Station, gain: f64| {
            let height = node.position.z;
            let distance = (height.clamp(uav.min_altitude, uav.max_altitude) - height).abs();
            self.channel.best_rate(node.log_budget + gain.min(node.peak_gain).ln(), distance)
        };
        let at_peak = 1.0 / self.nodes.iter().map(|node| node.weight / best(node, node.peak_gain)).sum::<f64>();
        // Under power control no node can beat a steady transmission at its average, as rate is concave in power.
        self.nodes.iter().map(|node| best(node, 1.0) / node.weight).fold(at_peak, f64::min)
    }
}

fn in_words(count: usize) -> String {
    let words = ["two", "three", "four", "five", "six", "seven", "eight", "nine"];
    words.get(count - 2).map_or_else(|| count.to_string(), |word| (*word).to_owned())
}
