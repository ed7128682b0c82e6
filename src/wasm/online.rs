//! Random cities, and flights through them.

use super::boundary::{from_js, plan_of, scenario_of, to_js, world_of};
use crate::Result;
use crate::online::{self, Policy};
use wasm_bindgen::prelude::*;

/// The same scenario with a random city in place of its buildings.
#[wasm_bindgen(js_name = randomCity, unchecked_return_type = "Scenario")]
pub fn random_city(
    #[wasm_bindgen(unchecked_param_type = "Scenario")] scenario: JsValue,
    #[wasm_bindgen(unchecked_param_type = "Environment")] environment: JsValue,
    seed: u32,
) -> Result<JsValue> {
    to_js(&scenario_of(&scenario)?.with_random_city(from_js("environment", &environment)?, seed.into())?)
}

/// The chance of line of sight against elevation over `cities` random cities, and the curve fitted to it.
#[wasm_bindgen(js_name = losCurve, unchecked_return_type = "LosCurve")]
pub fn los_curve(
    #[wasm_bindgen(unchecked_param_type = "Environment")] environment: JsValue,
    cities: usize,
    seed: u32,
) -> Result<JsValue> {
    to_js(&online::model::los_curve(from_js("environment", &environment)?, cities, seed.into())?)
}

/// Flies a plan through one random city under each of the four policies.
#[wasm_bindgen(unchecked_return_type = "CityFlight")]
pub fn fly(
    #[wasm_bindgen(unchecked_param_type = "Scenario")] scenario: JsValue,
    #[wasm_bindgen(unchecked_param_type = "Plan")] plan: JsValue,
    #[wasm_bindgen(unchecked_param_type = "Environment")] environment: JsValue,
    seed: u32,
) -> Result<JsValue> {
    let environment = from_js("environment", &environment)?;
    to_js(&online::model::fly(&*world_of(&scenario)?, &plan_of(&plan)?, environment, seed.into(), &Policy::ALL)?)
}

/// Scores the four policies over `cities` random cities, whose seeds count up from `seed`.
#[wasm_bindgen(js_name = comparePolicies, unchecked_return_type = "PolicyScore[]")]
pub fn compare_policies(
    #[wasm_bindgen(unchecked_param_type = "Scenario")] scenario: JsValue,
    #[wasm_bindgen(unchecked_param_type = "Plan")] plan: JsValue,
    #[wasm_bindgen(unchecked_param_type = "Environment")] environment: JsValue,
    cities: usize,
    seed: u32,
) -> Result<JsValue> {
    let environment = from_js("environment", &environment)?;
    to_js(&online::compare_policies(&*world_of(&scenario)?, &plan_of(&plan)?, environment, cities, seed.into())?)
}
