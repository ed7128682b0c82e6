//! The vehicle and its mission, as first released.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// The vehicle's limits. Give at least one limit on horizontal speed.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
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

/// What a plan is judged by.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(tag = "goal", rename_all = "snake_case", deny_unknown_fields)]
pub enum Mission {
    /// Give the worst-served node the highest average rate.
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
        slots.unwrap_or(crate::model::DEFAULT_SLOTS)
    }

    /// The mission's length in seconds, where it is fixed.
    pub fn duration(&self) -> Option<f64> {
        if let Self::MaxMinRate { duration, .. } = self { Some(*duration) } else { None }
    }
}
