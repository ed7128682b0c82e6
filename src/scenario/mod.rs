//! The scenario's types as first released. They are exhaustive, so they are frozen.
//!
//! New programs should use [`model`], which has every field. `try_into` converts either way, and refuses a scenario
//! that these types cannot hold whole. This folder also has every released function that takes or gives one of them;
//! nothing else in the crate uses it.

mod convert;
pub(crate) mod exchange;
mod flight;
pub(crate) mod online;
mod presets;
mod radio;
mod site;
pub(crate) mod study;
mod world;

pub use crate::model::{Db, Dbm};
pub use flight::{Mission, Uav};
pub use presets::{ChannelPreset, Preset, channel_presets, preset, presets};
pub use radio::{Budget, Channel, Fading, LosProbability, PowerControl, Radio};
pub use site::{Building, FlightArea, Node, Origin, Zone};

use crate::error::Result;
use crate::json;
use crate::model::{self, MAX_BUILDINGS, MAX_NODES, MAX_ZONES};
use crate::online::Environment;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use serde_json::Value;
use std::sync::LazyLock;

/// A Skyharvest scenario. Units are metres, seconds, dB, dBm and bit/s/Hz; x is east, y north and z up.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Scenario {
    /// The format's version, which is 1.
    #[schemars(range(min = 1, max = 1))]
    pub version: u32,
    /// A title, as free text.
    #[serde(default)]
    #[schemars(length(max = 200))]
    pub name: String,
    /// The ground nodes, each with x and y.
    #[schemars(length(min = 1, max = MAX_NODES))]
    pub nodes: Vec<Node>,
    /// Buildings, which may overlap.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    #[schemars(length(max = MAX_BUILDINGS))]
    pub buildings: Vec<Building>,
    /// Areas that the flight must stay out of.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    #[schemars(length(max = MAX_ZONES))]
    pub no_fly_zones: Vec<Zone>,
    /// The area that the flight must stay inside.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub flight_area: Option<FlightArea>,
    /// Where x = y = 0 lies on Earth.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub origin: Option<Origin>,
    /// The vehicle's altitude and speed limits, and where it starts and ends.
    pub uav: Uav,
    /// Transmit and noise power.
    pub radio: Radio,
    /// The propagation model and its parameters.
    pub channel: Channel,
    /// The goal and its parameters.
    pub mission: Mission,
}

impl Scenario {
    /// Reads a scenario file, checking each field by itself. [`World::new`](crate::World::new) checks them together.
    ///
    /// A file with a field that this type lacks is refused: [`model::Scenario::read`] takes it.
    pub fn read(bytes: impl AsRef<[u8]>) -> Result<Self> {
        model::Scenario::read(bytes)?.try_into()
    }

    /// The JSON Schema of the scenario files that this type holds.
    pub fn schema() -> &'static Value {
        static SCHEMA: LazyLock<Value> = LazyLock::new(json::schema_of::<Scenario>);
        &SCHEMA
    }

    /// See [`model::Scenario::with_random_nodes`].
    pub fn with_random_nodes(&self, count: usize, seed: u64) -> Result<Self> {
        convert::widen::<model::Scenario>(self)?.with_random_nodes(count, seed)?.try_into()
    }

    /// See [`model::Scenario::with_random_city`].
    pub fn with_random_city(&self, environment: Environment, seed: u64) -> Result<Self> {
        convert::widen::<model::Scenario>(self)?.with_random_city(environment, seed)?.try_into()
    }
}
