//! What can go wrong, in words that name the field and the cure.

use serde::{Deserialize, Serialize};
use std::fmt;

/// The result of anything that can refuse its input or fail to find a plan.
pub type Result<T> = std::result::Result<T, Error>;

/// One thing that is wrong.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Problem {
    /// Where it is, as a path such as `nodes[2].x`. Empty when it concerns the whole input.
    pub field: String,
    /// What is wrong, and what would cure it.
    pub message: String,
}

/// Why there is no answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum ErrorKind {
    /// The input is wrong.
    Input,
    /// The scenario is sound, but this method does not cover it.
    Unsupported,
    /// The scenario is sound, but no plan exists or none was found.
    NoPlan,
    /// The caller stopped the method before it had a plan.
    Cancelled,
}

/// A refusal, with every problem that was found.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Error {
    /// The sort of refusal.
    pub kind: ErrorKind,
    /// Never empty.
    pub problems: Vec<Problem>,
}

impl Problem {
    pub(crate) fn new(field: impl Into<String>, message: impl Into<String>) -> Self {
        Self { field: field.into(), message: message.into() }
    }
}

impl Error {
    pub(crate) fn new(kind: ErrorKind, field: impl Into<String>, message: impl Into<String>) -> Self {
        Self { kind, problems: vec![Problem::new(field, message)] }
    }

    /// The input is wrong at `field`.
    pub fn input(field: impl Into<String>, message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Input, field, message)
    }

    pub(crate) fn unsupported(field: impl Into<String>, message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Unsupported, field, message)
    }

    pub(crate) fn no_plan(field: impl Into<String>, message: impl Into<String>) -> Self {
        Self::new(ErrorKind::NoPlan, field, message)
    }

    /// An input error holding the first of `problems`, as many as a person would read, unless there are none.
    pub(crate) fn unless_empty(mut problems: Vec<Problem>) -> Result<()> {
        problems.truncate(20);
        if problems.is_empty() { Ok(()) } else { Err(Self { kind: ErrorKind::Input, problems }) }
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.field.is_empty() { f.write_str(&self.message) } else { write!(f, "{}: {}", self.field, self.message) }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let lines: Vec<_> = self.problems.iter().map(Problem::to_string).collect();
        f.write_str(&lines.join("\n"))
    }
}

impl std::error::Error for Error {}

/// A number for a message: three significant digits, more for whole numbers, and no trailing zeros.
pub(crate) fn rounded(value: f64) -> String {
    rounded_by(value, f64::round)
}

/// Like [`rounded`] but never smaller, so that a suggested figure is enough.
pub(crate) fn rounded_up(value: f64) -> String {
    rounded_by(value, |scaled| (scaled - 1e-9).ceil())
}

fn rounded_by(value: f64, round: fn(f64) -> f64) -> String {
    if value == 0.0 || !value.is_finite() {
        return value.abs().to_string();
    }
    if !(1e-6..1e15).contains(&value.abs()) {
        return format!("{value:.2e}");
    }
    let scale = 10f64.powi((2 - value.abs().log10().floor() as i32).max(0));
    (round(value * scale) / scale).to_string()
}
