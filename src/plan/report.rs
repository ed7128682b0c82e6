//! The checker's verdict on a plan.

use serde::Serialize;

/// A plan as flown.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Report {
    /// The least of the nodes' rates, each over its weight, in bit/s/Hz.
    pub min_rate: f64,
    /// Each node's average rate over the mission, in bit/s/Hz.
    pub rates: Vec<f64>,
    /// Length of the mission, in seconds.
    pub duration: f64,
    /// Length of the path, in metres.
    pub distance: f64,
    /// Empty for a valid plan.
    pub violations: Vec<Violation>,
}

impl Report {
    /// Whether the plan breaks no constraint.
    pub fn is_valid(&self) -> bool {
        self.violations.is_empty()
    }
}

/// One stretch of time over which a constraint is broken.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Violation {
    /// The constraint, such as `max_speed`, `buildings[2]` or `average power`.
    pub constraint: String,
    /// What happens, when, where and by how much, in words.
    pub message: String,
    /// When it begins, in seconds.
    pub start: f64,
    /// When it ends, in seconds.
    pub end: f64,
    /// Where the UAV is at the worst of it, as [x, y, z].
    pub position: [f64; 3],
    /// By how much the constraint is broken at the worst.
    pub amount: f64,
    /// The unit of `amount`.
    pub unit: String,
}
