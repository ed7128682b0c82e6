//! The channel of the LoS-based baselines: always clear, never fading.

use super::{Link, Move, PathLoss, RateModel, shannon};
use crate::conic::{Affine, Problem};
use crate::methods::blocks::surrogate::Tangent;

/// `log₂(1 + SNR)`, bounded by its tangent in the squared distance. For slots of fixed length.
pub(crate) struct LineOfSightRate(pub PathLoss);

impl RateModel for LineOfSightRate {
    fn rate(&self, link: &Link) -> f64 {
        shannon(self.0.snr(link)).0
    }

    fn surrogate(&self, problem: &mut Problem, link: &Link, to: &Move) -> Affine {
        let (rate, slope) = shannon(self.0.snr(link));
        let tangent = Tangent { rate, distance: slope * self.0.exponent / 2.0, ..Tangent::default() };
        let stretch = to.stretch(problem, link);
        tangent.bound(problem, stretch, 0.0.into()) * link.length
    }
}
