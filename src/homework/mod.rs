//! Assignments, and the grading of what students hand in.
//!
//! ```
//! use skyharvest::homework::grade;
//! use skyharvest::{World, model::preset};
//!
//! let world = World::from_model(preset("rician-one").expect("a preset"))?;
//! let forged = br#"{"version": 1, "name": "Group 4", "score": 99, "plan": {}}"#;
//! let graded = grade(&world, Some(1.4), "group-4.json", forged);
//! assert_eq!((graded.name.as_str(), graded.score, graded.passed), ("Group 4", None, false));
//! # Ok::<(), skyharvest::Error>(())
//! ```

mod assignment;
mod grade;
mod link;

pub use assignment::Assignment;
pub use grade::{Grade, grade, to_csv};

use crate::error::Error;
use serde_json::Value;

fn is_assignment(value: &Value) -> bool {
    value["scenario"].is_object() && value.get("waypoints").is_none() && !is_hand_in(value)
}

fn is_hand_in(value: &Value) -> bool {
    value.get("plan").is_some() && value.get("waypoints").is_none()
}

/// Whether a file is an `"assignment"` or a `"hand-in"`, or holds a link to one.
#[cfg(target_arch = "wasm32")]
pub(crate) fn kind_of(bytes: &[u8]) -> Option<&'static str> {
    let value = crate::json::parse(bytes).unwrap_or_default();
    // A study has a scenario too.
    if (is_assignment(&value) && value.get("sweep").is_none()) || link::find(bytes, link::ASSIGNMENT).is_some() {
        Some("assignment")
    } else {
        (is_hand_in(&value) || link::find(bytes, link::HAND_IN).is_some()).then_some("hand-in")
    }
}

/// Puts the problems' fields under the field `parent`.
fn under(parent: &str, mut error: Error) -> Error {
    for problem in &mut error.problems {
        problem.field = if problem.field.is_empty() { parent.into() } else { format!("{parent}.{}", problem.field) };
    }
    error
}
