//! The lower bound on the expected rate of You and Zhang (2020), which counts the LoS state alone.

use super::{Axes, Link, Move, PathLoss, RateModel, shannon};
use crate::conic::{Affine, Problem};
use crate::methods::blocks::logistic::Logistic;
use crate::methods::blocks::surrogate::Tangent;

/// r̄ᴸ of (17). For slots of fixed length, and a step that is horizontal or vertical.
///
/// The surrogate is a true lower bound only for a horizontal step with B₃ ≥ 0. Elsewhere the back-off guards it.
pub(crate) struct LosStateRate {
    pub loss: PathLoss,
    /// Pᴸ of (5), against the elevation in radians.
    pub probability: Logistic,
}

impl LosStateRate {
    /// The coefficients of Lemma 2.
    fn tangent(&self, link: &Link) -> Tangent {
        let probability = self.probability.at(link.elevation()).clamp(0.0, 1.0);
        let (rate, slope) = shannon(self.loss.snr(link));
        Tangent {
            rate: probability * rate,
            distance: probability * slope * self.loss.exponent / 2.0,
            lowering: if probability < 1.0 { self.probability.steepness(link.elevation()) * rate } else { 0.0 },
            raising: 0.0,
        }
    }
}

impl RateModel for LosStateRate {
    fn rate(&self, link: &Link) -> f64 {
        self.tangent(link).rate
    }

    fn surrogate(&self, problem: &mut Problem, link: &Link, to: &Move) -> Affine {
        let [east, north, up] = to.relative(link);
        let (sine, cosine) = (link.sine(), link.ground() / link.distance());
        let rise = if !link.has_elevation() {
            Affine::default()
        } else if to.axes == Axes::Vertical {
            // (P10), with the tangent to the arctangent that the paper suggests.
            (up - sine) * cosine
        } else {
            // Lemma 3. The elevation is convex in the ground distance.
            (problem.norm(&[east, north]) - cosine) * -sine
        };
        let stretch = to.stretch(problem, link);
        self.tangent(link).bound(problem, stretch, rise * self.probability.slope) * link.length
    }
}
