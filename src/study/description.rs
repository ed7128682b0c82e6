//! The study file.

use crate::error::{Error, Result};
use crate::json;
use crate::model::{MAX_NODES, MAX_ZONES, Scenario};
use crate::online::Environment;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use serde_json::Value;
use std::sync::LazyLock;

/// The most values in a sweep.
const MAX_VALUES: usize = 200;
/// The most methods in a study.
const MAX_METHODS: usize = 24;

/// What to sweep, over which methods, and what to average over.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Study {
    /// The format's version, which is 1.
    #[schemars(range(min = 1, max = 1))]
    pub version: u32,
    /// A title, as free text.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    #[schemars(length(max = 200))]
    pub name: String,
    /// What to look for, as free text.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    #[schemars(length(max = 2000))]
    pub about: String,
    /// The name of the preset to start from. Give this or a scenario.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub preset: Option<String>,
    /// The scenario to start from.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub scenario: Option<Scenario>,
    /// The field to vary, and its values.
    pub sweep: Sweep,
    /// Method IDs. In a drawn city each may end in a policy: +none, +acs, +ja or +clairvoyant.
    #[schemars(length(min = 1, max = MAX_METHODS))]
    pub methods: Vec<String>,
    /// What each seed draws at random.
    #[serde(default, skip_serializing_if = "Draw::is_empty")]
    pub draw: Draw,
    /// How many seeds to average over. The default is 1.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[schemars(range(min = 1, max = 1e9))]
    pub seeds: Option<u32>,
    /// The seed to count up from. The default is 1.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[schemars(range(min = 0, max = 1e9))]
    pub first_seed: Option<u32>,
    /// While a plan falls short of the mission's rate as flown, ask its method for this much more, in bit/s/Hz.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[schemars(range(min = 1e-4, max = 100))]
    pub margin_step: Option<f64>,
    /// What the page charts first. The default is the mission's goal.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub measure: Option<Measure>,
}

/// The axis of a study.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Sweep {
    /// A path into the scenario, such as mission.duration or buildings[*].height; or one of draw.nodes, draw.zones,
    /// draw.zone_radius and margin_step.
    #[schemars(length(max = 200))]
    pub field: String,
    /// The numbers to put there.
    #[schemars(length(min = 1, max = MAX_VALUES))]
    pub values: Vec<f64>,
    /// Fields that grow in proportion to it, as the slots do with the duration.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    #[schemars(length(max = 8))]
    pub in_proportion: Vec<String>,
}

/// What a seed decides.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Draw {
    /// How many nodes to draw, in place of the scenario's.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[schemars(range(min = 1, max = MAX_NODES))]
    pub nodes: Option<usize>,
    /// How many circular no-fly zones to draw, in place of the scenario's.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[schemars(range(min = 0, max = MAX_ZONES))]
    pub zones: Option<usize>,
    /// Their radius, in metres.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[schemars(range(min = 0.01, max = 1e6))]
    pub zone_radius: Option<f64>,
    /// Where they fall, as [west, south, east, north] in metres. The default is the box round the nodes and ends.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub area: Option<[f64; 4]>,
    /// The kind of city to fly each plan through.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub city: Option<Environment>,
}

impl Draw {
    pub(crate) fn is_empty(&self) -> bool {
        *self == Self::default()
    }

    /// Whether the seed changes the scenario that is planned.
    pub(super) fn has_layout(&self) -> bool {
        self.nodes.is_some() || self.zones.is_some()
    }
}

/// What a chart of a study shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Measure {
    /// The worst-served node's rate, as flown.
    Rate,
    /// That rate beside the method's own estimate of it.
    Estimate,
    /// The length of the mission.
    Duration,
    /// The share of plans that break a constraint.
    Violations,
    /// The time taken to solve.
    Seconds,
}

impl Study {
    /// Reads a study file, checking each field by itself. [`Runner::new`](super::model::Runner::new) checks them together.
    pub fn read(bytes: impl AsRef<[u8]>) -> Result<Self> {
        Self::from_value(json::parse(bytes.as_ref())?)
    }

    pub(crate) fn from_value(value: Value) -> Result<Self> {
        static SCHEMA: LazyLock<Value> = LazyLock::new(json::schema_of::<Study>);
        if value.get("nodes").is_some() && value.get("sweep").is_none() {
            return Err(Error::input("", "this is a scenario, but a study is needed here: one with a field to sweep"));
        }
        json::read(value, &SCHEMA)
    }

    /// A study of `field` in `scenario`, with nothing drawn at random.
    pub fn new(scenario: Scenario, field: String, values: Vec<f64>, methods: Vec<String>) -> Self {
        Self {
            version: json::VERSION,
            name: String::new(),
            about: String::new(),
            preset: None,
            scenario: Some(scenario),
            sweep: Sweep { field, values, in_proportion: Vec::new() },
            methods,
            draw: Draw::default(),
            seeds: None,
            first_seed: None,
            margin_step: None,
            measure: None,
        }
    }

    /// The scenario to start from.
    pub(super) fn base(&self) -> Result<Scenario> {
        let known = || crate::model::presets().iter().map(|preset| preset.id).collect::<Vec<_>>().join(", ");
        match (&self.preset, &self.scenario) {
            (None, Some(scenario)) => Ok(scenario.clone()),
            (Some(id), None) => crate::model::preset(id)
                .ok_or_else(|| Error::input("preset", format!("there is no preset {id:?}; use one of: {}", known()))),
            _ => Err(Error::input("scenario", "give either a scenario or the name of a preset, and not both")),
        }
    }
}
