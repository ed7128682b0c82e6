//! Other programs' files.

use super::boundary::{from_js, plan_of, scenario_of, to_js, world_of};
use crate::exchange::{self, model::ImportOptions};
use crate::{Error, Result};
use js_sys::{Array, Reflect, Uint8Array};
use wasm_bindgen::prelude::*;

#[wasm_bindgen(typescript_custom_section)]
const IMPORT_TYPES: &str = r#"
/** A file to import. */
export interface SourceFile { name: string; bytes: Uint8Array }
/** How to import. */
export interface ImportOptions {
    /** The scenario that gives whatever the files lack. Each kind of thing that they bring replaces its own. */
    into?: Scenario;
    /** Whether that scenario keeps its nodes, buildings and zones beside the files'. */
    add?: boolean;
    /** The part of the files to take. */
    area?: Area;
    /** The height of a building with neither height nor levels, in metres. The default is 10. */
    default_height?: number;
    /** The property that holds buildings' heights, as `NAME` or, in feet, `NAME:ft`. */
    height_field?: string;
    /** What the shapes of some files or layers are. */
    layers?: LayerChoice[];
}
"#;

/// A property of `object`: `undefined` if it has none, or is no object.
fn property(object: &JsValue, name: &str) -> JsValue {
    Reflect::get(object, &name.into()).unwrap_or_default()
}

/// Makes one scenario of maps, lists of nodes and fences.
#[wasm_bindgen(js_name = importFiles, unchecked_return_type = "Import")]
pub fn import_files(
    #[wasm_bindgen(unchecked_param_type = "SourceFile[]")] files: JsValue,
    #[wasm_bindgen(unchecked_optional_param_type = "ImportOptions")] options: JsValue,
) -> Result<JsValue> {
    let read = |file: JsValue| {
        Some((property(&file, "name").as_string()?, property(&file, "bytes").dyn_ref::<Uint8Array>()?.to_vec()))
    };
    let files: Option<Vec<_>> = files.dyn_ref::<Array>().and_then(|files| files.iter().map(read).collect());
    let files =
        files.ok_or_else(|| Error::input("files", "pass a list of { name, bytes }, with a Uint8Array in each"))?;
    let into = property(&options, "into");
    let options = ImportOptions {
        into: (!into.is_null_or_undefined()).then(|| scenario_of(&into)).transpose()?,
        add: property(&options, "add").is_truthy(),
        area: from_js("area", &property(&options, "area"))?,
        default_height: from_js("default_height", &property(&options, "default_height"))?,
        height_field: from_js("height_field", &property(&options, "height_field"))?,
        layers: from_js::<Option<_>>("layers", &property(&options, "layers"))?.unwrap_or_default(),
    };
    let files: Vec<_> = files.iter().map(|(name, bytes)| (name.as_str(), bytes.as_slice())).collect();
    to_js(&exchange::model::import(&files, &options)?)
}

/// Whether a file is for `readPlan`, as a plan or its schedule, for `readScenario`, for `importFiles` to make out,
/// for `readAssignment` or for `grade`.
#[wasm_bindgen(js_name = fileKind, unchecked_return_type = "\"plan\" | \"schedule\" | \"scenario\" | \"site\" | \"assignment\" | \"hand-in\"")]
pub fn file_kind(bytes: &[u8]) -> String {
    crate::homework::kind_of(bytes).unwrap_or_else(|| exchange::kind_of(bytes)).into()
}

/// Reads and scores a plan made elsewhere, in any form. Its `schedule` may be in a second file.
#[wasm_bindgen(js_name = readPlan, unchecked_return_type = "ForeignPlan")]
pub fn read_plan(
    #[wasm_bindgen(unchecked_param_type = "Scenario")] scenario: JsValue,
    bytes: &[u8],
    schedule: Option<Vec<u8>>,
) -> Result<JsValue> {
    let world = world_of(&scenario)?;
    let files: Vec<_> = [bytes].into_iter().chain(schedule.as_deref()).map(|bytes| ("", bytes)).collect();
    let mut read = exchange::read_plan_files(&world, &files)?;
    read.plan.report = Some(crate::check(&world, &read.plan)?);
    to_js(&read)
}

/// Writes a plan for a ground station, a spreadsheet or a map.
#[wasm_bindgen(js_name = exportPlan, unchecked_return_type = "Exported")]
pub fn export_plan(
    #[wasm_bindgen(unchecked_param_type = "Scenario")] scenario: JsValue,
    #[wasm_bindgen(unchecked_param_type = "Plan")] plan: JsValue,
    #[wasm_bindgen(unchecked_param_type = "ExportOptions")] options: JsValue,
) -> Result<JsValue> {
    to_js(&exchange::model::export(&*world_of(&scenario)?, &plan_of(&plan)?, &from_js("options", &options)?)?)
}
