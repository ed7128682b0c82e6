//! The assignment file.

use super::{is_assignment, link, under};
use crate::error::{Error, Result};
use crate::json;
use crate::model::Scenario;
use crate::world::World;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use serde_json::Value;
use std::sync::LazyLock;

/// A scenario, with what to do in it and the figure that passes.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Assignment {
    /// The format's version, which is 1.
    #[schemars(range(min = 1, max = 1))]
    pub version: u32,
    /// A title, as free text.
    #[serde(default)]
    #[schemars(length(max = 200))]
    pub title: String,
    /// What the student is asked to do, as free text.
    #[serde(default)]
    #[schemars(length(max = 20_000))]
    pub brief: String,
    /// The scenario in which every hand-in is flown.
    pub scenario: Scenario,
    /// The least rate that passes or, under `min_time`, the longest time. Without it, any valid flight passes.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[schemars(range(min = 0, max = 1e15))]
    pub target: Option<f64>,
}

impl Assignment {
    /// Reads an assignment file, or a text file that holds its link.
    pub fn read(bytes: impl AsRef<[u8]>) -> Result<Self> {
        static SCHEMA: LazyLock<Value> = LazyLock::new(json::schema_of::<Assignment>);
        let linked = link::find(bytes.as_ref(), link::ASSIGNMENT).transpose()?;
        let value = json::parse(linked.as_deref().unwrap_or(bytes.as_ref()))?;
        if !is_assignment(&value) {
            return Err(Error::input(
                "",
                "this is not an assignment, which is {version, title, brief, scenario, target}",
            ));
        }
        json::read(value, &SCHEMA)
    }

    /// Validates the scenario, for [`grade`](super::grade()).
    pub fn world(&self) -> Result<World> {
        World::from_model(self.scenario.clone()).map_err(|error| under("scenario", error))
    }
}
