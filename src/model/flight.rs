//! The vehicle and what it is asked to do.

use crate::geometry::Vec3;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// The vehicle's limits. Give at least one limit on horizontal speed.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Uav {
    /// Take-off point, as [x, y, z] in metres. Leave out both ends for a closed loop that starts anywhere.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub start: Option<[f64; 3]>,
    /// Final point, as [x, y, z] in metres.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub end: Option<[f64; 3]>,
    /// Lowest altitude, in metres.
    #[schemars(range(min = 0, max = 1e5))]
    pub min_altitude: f64,
    /// Highest altitude, in metres.
    #[schemars(range(min = 0, max = 1e5))]
    pub max_altitude: f64,
    /// Limit on speed in three dimensions, in m/s.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[schemars(range(min = 0.001, max = 1e4))]
    pub max_speed: Option<f64>,
    /// Limit on speed over the ground, in m/s.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[schemars(range(min = 0.001, max = 1e4))]
    pub max_horizontal_speed: Option<f64>,
    /// Limit on climb and descent, in m/s.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[schemars(range(min = 0.001, max = 1e4))]
    pub max_vertical_speed: Option<f64>,
    /// Grows every obstacle sideways and upwards, in metres. The default is 0.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[schemars(range(min = 0, max = 1e4))]
    pub clearance: Option<f64>,
}

impl Uav {
    /// The start and the end, or `None` for a closed loop.
    pub(crate) fn ends(&self) -> Option<(Vec3, Vec3)> {
        Some((self.start?.into(), self.end?.into()))
    }

    /// The fastest level flight.
    pub(crate) fn level_speed(&self) -> f64 {
        self.max_speed.unwrap_or(f64::INFINITY).min(self.max_horizontal_speed.unwrap_or(f64::INFINITY))
    }

    /// The least time in which `step` can be flown straight.
    pub(crate) fn flight_time(&self, step: Vec3) -> f64 {
        let time = |distance: f64, limit: Option<f64>| limit.map_or(0.0, |speed| distance / speed);
        time(step.norm(), self.max_speed)
            .max(time(step.xy().norm(), self.max_horizontal_speed))
            .max(time(step.z.abs(), self.max_vertical_speed))
    }

    /// The least time in which `path` can be flown.
    pub(crate) fn path_time(&self, path: &[Vec3]) -> f64 {
        path.windows(2).map(|leg| self.flight_time(leg[1] - leg[0])).sum()
    }
}

/// What a plan is judged by.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(tag = "goal", rename_all = "snake_case", deny_unknown_fields)]
#[non_exhaustive]
pub enum Mission {
    /// Give the worst-served node the highest average rate.
    #[non_exhaustive]
    MaxMinRate {
        /// Length of the mission, in seconds.
        #[schemars(range(min = 0.001, max = 1e7))]
        duration: f64,
        /// How many time slots the published methods use. The default is 50.
        #[serde(default, skip_serializing_if = "Option::is_none")]
        #[schemars(range(min = 1, max = 2000))]
        slots: Option<usize>,
    },
    /// Finish soonest while every node gets what it needs.
    #[non_exhaustive]
    MinTime {
        /// Each node's average rate over the mission, in bit/s/Hz.
        #[serde(default, skip_serializing_if = "Option::is_none")]
        #[schemars(range(min = 1e-9, max = 1000))]
        min_rate: Option<f64>,
        /// Each node's total data, in Mbit. Needs the radio's bandwidth.
        #[serde(default, skip_serializing_if = "Option::is_none")]
        #[schemars(range(min = 1e-9, max = 1e9))]
        min_data_mbit: Option<f64>,
        /// How many time slots the published methods use. The default is 50.
        #[serde(default, skip_serializing_if = "Option::is_none")]
        #[schemars(range(min = 1, max = 2000))]
        slots: Option<usize>,
        /// The longest slot of the published method, in seconds.
        #[serde(default, skip_serializing_if = "Option::is_none")]
        #[schemars(range(min = 0.001, max = 1e7))]
        max_slot: Option<f64>,
    },
}

impl Mission {
    /// How many time slots the published methods use.
    pub fn slots(&self) -> usize {
        let (Self::MaxMinRate { slots, .. } | Self::MinTime { slots, .. }) = self;
        slots.unwrap_or(super::DEFAULT_SLOTS)
    }

    /// The mission's length in seconds, where it is fixed.
    pub fn duration(&self) -> Option<f64> {
        match self {
            Self::MaxMinRate { duration, .. } => Some(*duration),
            Self::MinTime { .. } => None,
        }
    }
}
