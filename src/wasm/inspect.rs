//! What the page draws of a plan and its world.

use super::boundary::{from_js, plan_of, to_js, world_of};
use crate::inspect::{self, MapRequest};
use crate::{Result, World};
use std::rc::Rc;
use wasm_bindgen::prelude::*;

/// The world of a scenario, among the buildings of a drawn `city` if one is given.
fn world_in(scenario: &JsValue, city: &JsValue) -> Result<Rc<World>> {
    let world = world_of(scenario)?;
    match from_js("city", city)? {
        Some(buildings) => inspect::in_city(world.scenario.clone(), buildings).map(Rc::new),
        None => Ok(world),
    }
}

/// A plan against time: altitude, speed, rate, power, the node being served and the data collected.
#[wasm_bindgen(unchecked_return_type = "Trace")]
pub fn trace(
    #[wasm_bindgen(unchecked_param_type = "Scenario")] scenario: JsValue,
    #[wasm_bindgen(unchecked_param_type = "Plan")] plan: JsValue,
    #[wasm_bindgen(unchecked_optional_param_type = "Building[]")] city: JsValue,
) -> Result<JsValue> {
    to_js(&inspect::trace(&*world_in(&scenario, &city)?, &plan_of(&plan)?)?)
}

/// One node's rate over a level plane, with the shadows of its buildings or of a drawn `city`.
#[wasm_bindgen(js_name = radioMap, unchecked_return_type = "RadioMap")]
pub fn radio_map(
    #[wasm_bindgen(unchecked_param_type = "Scenario")] scenario: JsValue,
    #[wasm_bindgen(unchecked_param_type = "MapRequest")] request: JsValue,
    #[wasm_bindgen(unchecked_optional_param_type = "Building[]")] city: JsValue,
) -> Result<JsValue> {
    to_js(&inspect::radio_map(&*world_in(&scenario, &city)?, &from_js::<MapRequest>("request", &request)?)?)
}

/// The link from a node to a UAV at `position`. A drawn `city` stands in for the scenario's buildings.
#[wasm_bindgen(unchecked_return_type = "Link")]
pub fn link(
    #[wasm_bindgen(unchecked_param_type = "Scenario")] scenario: JsValue,
    node: usize,
    #[wasm_bindgen(unchecked_param_type = "[number, number, number]")] position: JsValue,
    #[wasm_bindgen(unchecked_optional_param_type = "Building[]")] city: JsValue,
) -> Result<JsValue> {
    to_js(&inspect::link(&*world_in(&scenario, &city)?, node, from_js("position", &position)?)?)
}

/// The obstacles as the published methods expand them, for the slots of `plan` where it is one of theirs.
#[wasm_bindgen(js_name = expandedObstacles, unchecked_return_type = "ExpandedObstacles")]
pub fn expanded_obstacles(
    #[wasm_bindgen(unchecked_param_type = "Scenario")] scenario: JsValue,
    #[wasm_bindgen(unchecked_optional_param_type = "Plan")] plan: JsValue,
) -> Result<JsValue> {
    let plan = (!plan.is_null_or_undefined()).then(|| plan_of(&plan)).transpose()?;
    to_js(&inspect::expanded_obstacles(&*world_of(&scenario)?, plan.as_ref())?)
}

/// The constants that the published methods run with.
#[wasm_bindgen(js_name = methodSettings, unchecked_return_type = "MethodSettings")]
pub fn method_settings() -> Result<JsValue> {
    to_js(&inspect::method_settings())
}
