//! The plan file: where the UAV is, and who talks when.

pub(crate) mod allocate;
mod report;
mod schedule;
pub(crate) mod sharing;
mod stopped;
#[cfg(test)]
mod tests;
mod timeline;

pub use report::{Report, Violation};
pub use schedule::best_schedule;
pub(crate) use schedule::schedule;
pub use stopped::{StopReason, Stopped};
pub(crate) use timeline::Share;

use crate::error::{Error, Problem, Result};
use crate::geometry::Vec3;
use crate::json;
use crate::model::Dbm;
use crate::world::World;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use serde_json::Value;
use std::sync::LazyLock;

/// The most waypoints, and the most transmissions, in a plan.
pub(crate) const MAX_WAYPOINTS: usize = 200_000;

/// The least duration that rates may be divided by, in seconds.
const SHORTEST_FLIGHT: f64 = 1e-9;

/// A flight and its schedule. Other fields in a plan file are ignored.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Plan {
    /// The format's version, which is 1.
    #[schemars(range(min = 1, max = 1))]
    pub version: u32,
    /// Each is [t, x, y, z], with t rising from 0. The UAV flies straight and at constant speed between two.
    #[schemars(length(min = 2, max = MAX_WAYPOINTS))]
    pub waypoints: Vec<[f64; 4]>,
    /// Who talks when, each with node, start and end. They do not overlap.
    #[schemars(length(max = MAX_WAYPOINTS))]
    pub transmissions: Vec<Transmission>,
    /// The method that made it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub method: Option<String>,
    /// What the method's own model predicts: a rate, or under `min_time` a time.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub estimate: Option<f64>,
    /// Each node's rate under the method's own model, in bit/s/Hz.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub estimated_rates: Vec<f64>,
    /// The checker's verdict. It is never read from a file.
    #[serde(default, skip_serializing_if = "Option::is_none", deserialize_with = "ignore")]
    #[schemars(skip)]
    pub report: Option<Report>,
    /// A figure that no plan can beat: a rate, or under `min_time` a time.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub bound: Option<f64>,
    /// Why the method stopped.
    #[serde(default, skip_serializing_if = "Option::is_none", deserialize_with = "stopped::if_ours")]
    #[schemars(skip)]
    pub stopped: Option<Stopped>,
}

fn ignore<'de, D: serde::Deserializer<'de>>(input: D) -> std::result::Result<Option<Report>, D::Error> {
    serde::de::IgnoredAny::deserialize(input).map(|_| None)
}

/// One node talking for a while.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Transmission {
    /// The node's place in the scenario, counting from 0.
    #[schemars(range(min = 0, max = 1e6))]
    pub node: usize,
    /// When it starts, in seconds.
    pub start: f64,
    /// When it ends, in seconds.
    pub end: f64,
    /// Its power, in dBm. The default is the node's.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub power_dbm: Option<Dbm>,
}

/// A straight piece of the flight.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Leg {
    pub start: f64,
    pub end: f64,
    pub from: Vec3,
    pub to: Vec3,
}

impl Leg {
    /// The part between two fractions of its length.
    pub fn part(&self, first: f64, last: f64) -> Self {
        let time = |fraction: f64| self.start + fraction * (self.end - self.start);
        let place = |fraction: f64| self.from + (self.to - self.from) * fraction;
        Self { start: time(first), end: time(last), from: place(first), to: place(last) }
    }
}

/// The position in a waypoint.
pub(crate) fn place(waypoint: &[f64; 4]) -> Vec3 {
    Vec3::new(waypoint[1], waypoint[2], waypoint[3])
}

impl Plan {
    /// A plan with nothing but its flight and schedule.
    pub fn new(waypoints: Vec<[f64; 4]>, transmissions: Vec<Transmission>) -> Self {
        Self {
            version: json::VERSION,
            waypoints,
            transmissions,
            method: None,
            estimate: None,
            estimated_rates: Vec::new(),
            report: None,
            bound: None,
            stopped: None,
        }
    }

    /// Reads a plan file.
    pub fn read(bytes: impl AsRef<[u8]>) -> Result<Self> {
        Self::from_value(json::parse(bytes.as_ref())?)
    }

    pub(crate) fn from_value(value: Value) -> Result<Self> {
        static SCHEMA: LazyLock<Value> = LazyLock::new(json::schema_of::<Plan>);
        if value.get("nodes").is_some() && value.get("waypoints").is_none() {
            return Err(Error::input("", "this is a scenario, but a plan is needed here"));
        }
        json::read(value, &SCHEMA)
    }

    /// Refuses a plan that cannot be scored in `world` at all.
    pub(crate) fn validate(&self, world: &World) -> Result<()> {
        if !(2..=MAX_WAYPOINTS).contains(&self.waypoints.len()) {
            return Err(Error::input("waypoints", format!("give 2 to {MAX_WAYPOINTS} waypoints")));
        }
        let sane = |numbers: &[f64]| numbers.iter().all(|number| number.abs() <= 1e9);
        let cure = "has a number that is missing or beyond 10⁹; use seconds and local metres";
        let wild = self.waypoints.iter().enumerate().filter(|(_, waypoint)| !sane(*waypoint));
        let mut problems: Vec<_> = wild.map(|(index, _)| Problem::new(format!("waypoints[{index}]"), cure)).collect();
        if self.duration() < SHORTEST_FLIGHT {
            let message = "the last waypoint's time must be above 0, by a nanosecond or more; each is [t, x, y, z]";
            problems.push(Problem::new("waypoints", message));
        }
        for (index, sent) in self.transmissions.iter().enumerate() {
            if sent.node >= world.nodes.len() {
                let message = format!("is {}, but the nodes count from 0 to {}", sent.node, world.nodes.len() - 1);
                problems.push(Problem::new(format!("transmissions[{index}].node"), message));
            } else if !sane(&[sent.start, sent.end, sent.power_dbm.map_or(0.0, |power| power.0 * 1e6)]) {
                problems.push(Problem::new(format!("transmissions[{index}]"), cure));
            }
        }
        Error::unless_empty(problems)
    }

    /// The time of the last waypoint, in seconds.
    pub fn duration(&self) -> f64 {
        self.waypoints.last().map_or(0.0, |waypoint| waypoint[0])
    }

    /// The waypoints' positions.
    pub(crate) fn path(&self) -> Vec<Vec3> {
        self.waypoints.iter().map(place).collect()
    }

    pub(crate) fn legs(&self) -> impl Iterator<Item = Leg> + '_ {
        self.waypoints.windows(2).map(leg)
    }

    /// The parts of the flight between two times.
    pub(crate) fn legs_between(&self, start: f64, end: f64) -> impl Iterator<Item = Leg> + '_ {
        let first = self.waypoints.partition_point(|waypoint| waypoint[0] <= start).saturating_sub(1);
        let legs = self.waypoints[first..].windows(2).map(leg).take_while(move |leg| leg.start < end);
        legs.filter(move |leg| leg.end > leg.start.max(start)).map(move |leg| {
            let fraction = |time: f64| ((time - leg.start) / (leg.end - leg.start)).clamp(0.0, 1.0);
            leg.part(fraction(start), fraction(end))
        })
    }

    /// Where the UAV is at `time`. The plan must have a waypoint.
    pub(crate) fn position_at(&self, time: f64) -> Vec3 {
        let next = self.waypoints.partition_point(|waypoint| waypoint[0] <= time);
        let within = self.legs_between(time, f64::INFINITY).next().map(|leg| leg.from);
        within.unwrap_or_else(|| place(&self.waypoints[next.saturating_sub(1)]))
    }
}

fn leg(pair: &[[f64; 4]]) -> Leg {
    Leg { start: pair[0][0], end: pair[1][0], from: place(&pair[0]), to: place(&pair[1]) }
}
