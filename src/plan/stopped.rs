//! Why a method stopped.

use serde::{Deserialize, Deserializer, Serialize};

/// Why the method that made a plan stopped where it did.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Stopped {
    /// The kind of ending.
    pub reason: StopReason,
    /// The same in words, with what it means for the plan.
    pub message: String,
}

/// The ways in which a method ends. After any but `Converged`, it might have found a better plan.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum StopReason {
    /// It met its stopping rule, or had nothing to iterate.
    Converged,
    /// It used all of its rounds first.
    IterationLimit,
    /// A subproblem could not be solved, so that part of the plan stayed as it was.
    SolverFailed,
    /// Its subproblems were solved, but their steps could not be taken or led nowhere.
    Stalled,
    /// The caller stopped it.
    Cancelled,
}

impl Stopped {
    pub(crate) fn new(reason: StopReason, message: impl Into<String>) -> Self {
        Self { reason, message: message.into() }
    }
}

/// Reads the field where it is ours. Another program's field of the same name is ignored, like any unknown one.
pub(super) fn if_ours<'de, D: Deserializer<'de>>(input: D) -> Result<Option<Stopped>, D::Error> {
    serde_json::Value::deserialize(input).map(|value| serde_json::from_value(value).ok())
}
