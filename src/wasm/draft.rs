//! Scenarios as they stand in the middle of editing.

use super::boundary::to_js;
use crate::model::Scenario;
use crate::{Result, json};
use serde_json::Value;
use wasm_bindgen::prelude::*;

/// Like `readScenario`, but lets values be out of range, so that half-edited work can be opened again and mended.
/// Names, types, the version and the limits on size are still checked.
#[wasm_bindgen(js_name = readDraft, unchecked_return_type = "Scenario")]
pub fn read_draft(bytes: &[u8]) -> Result<JsValue> {
    let scenario = Scenario::read(bytes).or_else(|refusal| {
        let mut schema = Scenario::schema().clone();
        drop_ranges(&mut schema);
        json::read(json::parse(bytes)?, &schema).map_err(|_| refusal)
    })?;
    to_js(&scenario)
}

fn drop_ranges(schema: &mut Value) {
    const RANGES: [&str; 6] = ["minimum", "maximum", "exclusiveMinimum", "exclusiveMaximum", "minItems", "maxLength"];
    match schema {
        Value::Object(fields) => {
            fields.retain(|name, _| !RANGES.contains(&name.as_str()));
            fields.values_mut().for_each(drop_ranges);
        }
        Value::Array(branches) => branches.iter_mut().for_each(drop_ranges),
        _ => {}
    }
}
