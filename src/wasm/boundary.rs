//! Values and errors across the boundary.

use crate::model::Scenario;
use crate::{Error, Plan, Result, World};
use js_sys::{JSON, Reflect};
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::Value;
use std::cell::RefCell;
use std::rc::Rc;
use wasm_bindgen::prelude::*;

#[wasm_bindgen(typescript_custom_section)]
const ERROR_TYPE: &str = r#"
/** What every function throws when it refuses its input or finds no plan. */
export interface SkyharvestError extends Error { kind: ErrorKind; problems: Problem[] }
"#;

#[wasm_bindgen(start)]
fn start() {
    console_error_panic_hook::set_once();
}

impl From<Error> for JsValue {
    fn from(error: Error) -> Self {
        let thrown = js_sys::Error::new(&error.to_string());
        for (name, value) in [("kind", to_js(&error.kind)), ("problems", to_js(&error.problems))] {
            // Setting a property of a fresh object cannot fail.
            let _ = Reflect::set(&thrown, &name.into(), &value.unwrap_or_default());
        }
        thrown.into()
    }
}

/// `value` as plain JavaScript data.
pub(super) fn to_js(value: &impl Serialize) -> Result<JsValue> {
    let text = serde_json::to_string(value).ok();
    text.and_then(|text| JSON::parse(&text).ok()).ok_or_else(|| Error::input("", "the result is too large to return"))
}

fn text_of(value: &JsValue) -> Result<String> {
    let text = JSON::stringify(value).map_err(|_| Error::input("", "pass plain JSON data, with no cycles"))?;
    Ok(text.as_string().unwrap_or_else(|| "null".into()))
}

fn value_of(value: &JsValue) -> Result<Value> {
    crate::json::parse(text_of(value)?.as_bytes())
}

/// Reads the argument called `name`. `undefined` reads as `null`, so an `Option` may be left out.
pub(super) fn from_js<T: DeserializeOwned>(name: &str, value: &JsValue) -> Result<T> {
    serde_json::from_value(value_of(value)?).map_err(|error| Error::input(name, error.to_string()))
}

pub(super) fn scenario_of(value: &JsValue) -> Result<Scenario> {
    Scenario::from_value(value_of(value)?)
}

pub(super) fn plan_of(value: &JsValue) -> Result<Plan> {
    Plan::from_value(value_of(value)?)
}

/// The world of a scenario. The last one is kept, since the page asks many things of the same scenario.
pub(super) fn world_of(scenario: &JsValue) -> Result<Rc<World>> {
    thread_local!(static LAST: RefCell<Option<(String, Rc<World>)>> = const { RefCell::new(None) });
    let text = text_of(scenario)?;
    let world = match LAST.take().filter(|last| last.0 == text) {
        Some(last) => last.1,
        None => Rc::new(World::from_model(Scenario::read(&text)?)?),
    };
    LAST.set(Some((text, world.clone())));
    Ok(world)
}
