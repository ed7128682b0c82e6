//! The expected rate of Park and Lee, for slots whose lengths are variables.

use super::{Link, Move, PathLoss, RateModel};
use crate::conic::{Affine, Problem};
use crate::methods::blocks::logistic::Logistic;
use crate::methods::blocks::quantile::StateRate;
use crate::methods::blocks::surrogate::{Tangent, quadratic_transform};

/// The steepest elevation at which (39) is expanded, in radians. At 90° it would pin the UAV over the node.
pub(super) const STEEPEST: f64 = 88.0_f64.to_radians();

/// The lower bound (29), or with the states' mean gains the average-channel figure (20).
pub(crate) struct ExpectedRate {
    /// Path loss and rate of the LoS state, then of the NLoS state.
    pub states: [(PathLoss, StateRate); 2],
    /// Pᴸ of (8), against the elevation in radians.
    pub probability: Logistic,
}

impl ExpectedRate {
    /// (50) to (54), at an elevation that may be below the true one.
    fn tangent(&self, link: &Link, elevation: f64) -> Tangent {
        let clear = self.probability.at(elevation).clamp(0.0, 1.0);
        let steepness = if clear < 1.0 { self.probability.steepness(elevation) } else { 0.0 };
        let [los, nlos] = self.states.each_ref().map(|(loss, state)| {
            let (rate, slope) = state.at(loss.snr(link));
            (rate, slope * loss.exponent / 2.0)
        });
        Tangent {
            rate: clear * los.0 + (1.0 - clear) * nlos.0,
            distance: clear * los.1 + (1.0 - clear) * nlos.1,
            lowering: steepness * los.0,
            raising: steepness * nlos.0,
        }
    }
}

impl RateModel for ExpectedRate {
    fn rate(&self, link: &Link) -> f64 {
        self.tangent(link, link.elevation()).rate
    }

    /// One term of (58), with λ and μ from (42) and (60).
    fn surrogate(&self, problem: &mut Problem, link: &Link, to: &Move) -> Affine {
        let elevation = link.elevation().min(STEEPEST);
        let tangent = self.tangent(link, elevation);
        if tangent.rate <= 0.0 {
            return Affine::default();
        }
        let bound = if link.has_elevation() && tangent.lowering > 0.0 {
            let distance = problem.norm(&to.relative(link));
            let sine = quadratic_transform(problem, &to.offset[2] / link.height(), distance.clone()) * link.sine();
            // (41). The bound peaks where its two exponentials balance, so θ may stay below its limit.
            let most = (sine - libm::sin(elevation)) * (self.probability.slope / libm::cos(elevation));
            let turn = problem.below(most);
            let stretch = problem.squares(&[distance]);
            tangent.bound(problem, stretch, turn)
        } else {
            let stretch = to.stretch(problem, link);
            tangent.bound(problem, stretch, Affine::default())
        };
        quadratic_transform(problem, bound / tangent.rate, to.haste.clone()) * (tangent.rate * link.length)
    }
}
