//! The line-of-sight rate as Heo, Park and Lee bound it, for slots whose lengths are variables.

use std::f64::consts::LOG2_E;

use super::{Link, Move, PathLoss, RateModel, shannon};
use crate::conic::{Affine, Problem};
use crate::methods::blocks::surrogate::quadratic_transform;

/// γ₁ = γ₂, which keep both logarithms positive under their square roots.
pub(crate) const LIFT: f64 = 100.0;

/// r of (13), split as in (21) into `log₂(dᵅ + SNR at 1 m)` and `log₂(1/dᵅ)`.
pub(crate) struct SplitLogRate(pub PathLoss);

impl RateModel for SplitLogRate {
    fn rate(&self, link: &Link) -> f64 {
        shannon(self.0.snr(link)).0
    }

    /// fᴸᴮ of (27), with λ and μ from (28) and (29).
    fn surrogate(&self, problem: &mut Problem, link: &Link, to: &Move) -> Affine {
        let (exponent, snr) = (self.0.exponent, self.0.snr(link));
        let direction = (link.uav - link.node) / link.distance();
        let outward = to.relative(link).iter().zip(&direction).map(|(part, along)| part * *along).sum::<Affine>();
        let outward = outward - direction.norm_squared();

        // (22) and (23), each over its present value.
        let received = outward * (exponent / (1.0 + snr)) + 1.0;
        let nearness = -to.stretch(problem, link) + 2.0;

        let log_loss = exponent * libm::log2(link.distance());
        let lift = LIFT.max(2.0 * log_loss);
        let terms = [
            (lift + log_loss + shannon(snr).0, problem.ln_minorant(received) * LOG2_E),
            (lift - log_loss, problem.ln_minorant(nearness) * (LOG2_E * exponent / 2.0)),
        ];
        let mut data = &to.length * (-2.0 * lift);
        for (present, change) in terms {
            data += quadratic_transform(problem, change / present + 1.0, to.haste.clone()) * (present * link.length);
        }
        data
    }
}
