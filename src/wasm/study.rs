//! Studies.

use super::boundary::{from_js, to_js};
use crate::study::Run;
use crate::study::axes::axes;
use crate::study::model::{self, Runner, Study};
use crate::study::summary::summarise;
use crate::{Error, Result};
use std::cell::RefCell;
use std::rc::Rc;
use wasm_bindgen::prelude::*;

fn study_of(value: &JsValue) -> Result<Study> {
    Study::from_value(from_js("study", value)?)
}

/// The runner of a study. The last one is kept, with the plans that its seeds share.
fn runner_of(value: &JsValue) -> Result<Rc<Runner>> {
    thread_local!(static LAST: RefCell<Option<Rc<Runner>>> = const { RefCell::new(None) });
    let study = study_of(value)?;
    let runner = match LAST.take().filter(|last| *last.study() == study) {
        Some(last) => last,
        None => Rc::new(Runner::new(study)?),
    };
    LAST.set(Some(runner.clone()));
    Ok(runner)
}

/// The papers' experiments.
#[wasm_bindgen(js_name = readyStudies, unchecked_return_type = "ReadyStudy[]")]
pub fn ready_studies() -> Result<JsValue> {
    to_js(&model::ready_studies())
}

/// Reads a study file, checking each field by itself; `studyRuns` checks them together.
#[wasm_bindgen(js_name = readStudy, unchecked_return_type = "Study")]
pub fn read_study(bytes: &[u8]) -> Result<JsValue> {
    to_js(&Study::read(bytes)?)
}

/// The usual fields to sweep in a study's scenario, with their names and units.
#[wasm_bindgen(js_name = studyAxes, unchecked_return_type = "StudyAxis[]")]
pub fn study_axes(#[wasm_bindgen(unchecked_param_type = "Study")] study: JsValue) -> Result<JsValue> {
    to_js(&axes(&study_of(&study)?)?)
}

/// Validates a study, and lists its runs in order, each as a gap until `runStudy` makes it.
#[wasm_bindgen(js_name = studyRuns, unchecked_return_type = "Run[]")]
pub fn study_runs(#[wasm_bindgen(unchecked_param_type = "Study")] study: JsValue) -> Result<JsValue> {
    let runner = runner_of(&study)?;
    to_js(&(0..runner.count()).map(|index| runner.gap(index, String::new())).collect::<Vec<_>>())
}

/// Makes one run of a study.
#[wasm_bindgen(js_name = runStudy, unchecked_return_type = "Run")]
pub fn run_study(#[wasm_bindgen(unchecked_param_type = "Study")] study: JsValue, index: usize) -> Result<JsValue> {
    let runner = runner_of(&study)?;
    if index >= runner.count() {
        return Err(Error::input("index", format!("is {index}; the runs count from 0 to {}", runner.count() - 1)));
    }
    to_js(&runner.run(index, || js_sys::Date::now() / 1000.0))
}

/// The means and standard errors of the runs made so far.
#[wasm_bindgen(js_name = summariseStudy, unchecked_return_type = "StudyPoint[]")]
pub fn summarise_study(
    #[wasm_bindgen(unchecked_param_type = "Study")] study: JsValue,
    #[wasm_bindgen(unchecked_param_type = "Run[]")] runs: JsValue,
) -> Result<JsValue> {
    to_js(&summarise(&study_of(&study)?, &from_js::<Vec<Run>>("runs", &runs)?))
}

/// The runs as `skyharvest sweep` writes them, or with `summary` their means.
#[wasm_bindgen(js_name = studyCsv)]
pub fn study_csv(
    #[wasm_bindgen(unchecked_param_type = "Study")] study: JsValue,
    #[wasm_bindgen(unchecked_param_type = "Run[]")] runs: JsValue,
    summary: bool,
) -> Result<String> {
    let (runner, runs) = (runner_of(&study)?, from_js::<Vec<Run>>("runs", &runs)?);
    let lines = runs.iter().map(Run::to_csv);
    Ok(if summary { runner.summary_csv(&runs) } else { std::iter::once(runner.csv_header()).chain(lines).collect() })
}
