//! What went wrong in a round, so that a descent that has stopped moving is not always said to have converged.

use crate::conic::Failure;
use crate::plan::{StopReason, Stopped};

/// A descent has stalled if the back-off cost a block this many times the gain that counts as none.
const STALL: f64 = 10.0;

/// The blocks of one round that did not get what they asked for.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Setbacks {
    /// The first block whose subproblem was not solved, and why.
    pub failed: Option<(&'static str, Failure)>,
    /// The block that the back-off cost the most, and that cost as a share of the objective.
    pub held_back: (&'static str, f64),
}

impl Setbacks {
    /// Why a descent ended whose last round, number `round`, changed the objective by under the share `tolerance`.
    pub fn ending(&self, round: usize, tolerance: f64) -> Stopped {
        if let Some((block, failure)) = self.failed {
            let what = match failure {
                Failure::Infeasible => "found no room to move within the limits",
                Failure::Unbounded | Failure::Stalled => "broke down",
            };
            let message = format!(
                "The solver {what} in the \"{block}\" step, and the method stopped in round {round}. \
                 A better plan may exist: try auto, or other slots."
            );
            return Stopped::new(StopReason::SolverFailed, message);
        }
        let (block, forgone) = self.held_back;
        if forgone > STALL * tolerance {
            let message = format!(
                "The \"{block}\" step of round {round} promised a gain, but could not be flown or did not bring it. \
                 A better plan may exist: try auto."
            );
            return Stopped::new(StopReason::Stalled, message);
        }
        let percent = 100.0 * tolerance;
        Stopped::new(StopReason::Converged, format!("Round {round} changed the result by under {percent}%."))
    }
}

#[cfg(test)]
mod tests {
    use super::{Failure, Setbacks, StopReason};

    #[test]
    fn a_round_without_gain_is_convergence_only_if_nothing_went_wrong() {
        let reason = |failed, forgone| Setbacks { failed, held_back: ("path", forgone) }.ending(3, 1e-4).reason;
        assert_eq!(reason(None, 1e-5), StopReason::Converged);
        assert_eq!(reason(None, 0.05), StopReason::Stalled);
        assert_eq!(reason(Some(("altitude", Failure::Stalled)), 0.0), StopReason::SolverFailed);
    }
}
