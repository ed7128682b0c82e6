//! Assignments and grading.

use super::boundary::{from_js, to_js, world_of};
use crate::Result;
use crate::homework::{self, Assignment, Grade};
use wasm_bindgen::prelude::*;

/// Reads an assignment file, or the text of its link, and validates its scenario.
#[wasm_bindgen(js_name = readAssignment, unchecked_return_type = "Assignment")]
pub fn read_assignment(bytes: &[u8]) -> Result<JsValue> {
    let assignment = Assignment::read(bytes)?;
    assignment.world()?;
    to_js(&assignment)
}

/// Grades a hand-in, the text of its link, or a bare plan in any form. One that cannot be read gets a failing grade.
#[wasm_bindgen(unchecked_return_type = "Grade")]
pub fn grade(
    #[wasm_bindgen(unchecked_param_type = "Scenario")] scenario: JsValue,
    file: &str,
    bytes: &[u8],
    target: Option<f64>,
) -> Result<JsValue> {
    to_js(&homework::grade(&*world_of(&scenario)?, target, file, bytes))
}

/// The grades as the CSV that `skyharvest grade` prints.
#[wasm_bindgen(js_name = gradesCsv)]
pub fn grades_csv(#[wasm_bindgen(unchecked_param_type = "Grade[]")] grades: JsValue) -> Result<String> {
    Ok(homework::to_csv(&from_js::<Vec<Grade>>("grades", &grades)?))
}
