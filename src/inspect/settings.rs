//! The constants of the published methods, for the page's algorithm cards.

use crate::methods::blocks::{quantile, rates::split_log, rays};
use crate::methods::papers::{blockage, expected_rate, no_fly, rician};
use serde::Serialize;

/// When a descent stops.
#[derive(Clone, Copy, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct StoppingRule {
    /// ε, as a share of the objective.
    tolerance: f64,
    most_rounds: usize,
}

/// A penalty that grows by a factor each round.
#[derive(Clone, Copy, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct PenaltyRule {
    first: f64,
    growth: f64,
    last: f64,
}

/// The settings that the methods run with. `hybrid` shares those of `rician`.
#[derive(Clone, Copy, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct MethodSettings {
    rician_stop: StoppingRule,
    no_fly_stop: StoppingRule,
    no_fly_penalty: PenaltyRule,
    /// γ of the quadratic transform.
    no_fly_lift: f64,
    blockage_stop: StoppingRule,
    /// The factor by which the indicator's sharpness grows, and for how many rounds.
    blockage_sharpening: (f64, i32),
    /// How many pieces a ray is cut into.
    blockage_pieces: usize,
    /// How far above the tallest roof the fixed-altitude scheme flies, in metres.
    blockage_headroom: f64,
    expected_rate_stop: StoppingRule,
    expected_rate_penalty: PenaltyRule,
    /// How many steps of equal chance a fading distribution is cut into.
    expected_rate_steps: usize,
}

pub(crate) fn method_settings() -> MethodSettings {
    MethodSettings {
        rician_stop: StoppingRule { tolerance: rician::TOLERANCE, most_rounds: rician::MOST_ROUNDS },
        no_fly_stop: StoppingRule { tolerance: no_fly::TOLERANCE, most_rounds: no_fly::MOST_ROUNDS },
        no_fly_penalty: PenaltyRule {
            first: no_fly::FIRST_PENALTY,
            growth: no_fly::PENALTY_GROWTH,
            last: no_fly::LAST_PENALTY,
        },
        no_fly_lift: split_log::LIFT,
        blockage_stop: StoppingRule { tolerance: blockage::TOLERANCE, most_rounds: blockage::MOST_ROUNDS },
        blockage_sharpening: (blockage::SHARPENING, blockage::SOFT_ROUNDS),
        blockage_pieces: rays::PIECES,
        blockage_headroom: blockage::HEADROOM,
        expected_rate_stop: StoppingRule {
            tolerance: expected_rate::TOLERANCE,
            most_rounds: expected_rate::MOST_ROUNDS,
        },
        expected_rate_penalty: PenaltyRule {
            first: expected_rate::FIRST_PENALTY,
            growth: expected_rate::PENALTY_GROWTH,
            last: expected_rate::LAST_PENALTY,
        },
        expected_rate_steps: quantile::STEPS,
    }
}
