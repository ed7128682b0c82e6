//! The outage-aware rate of You and Zhang (2019).

use super::{Axes, Link, Move, PathLoss, RateModel, shannon};
use crate::conic::{Affine, Problem};
use crate::methods::blocks::logistic::Logistic;
use crate::methods::blocks::surrogate::Tangent;

/// R̃ of (15). For slots of fixed length, and a step that is horizontal or vertical.
pub(crate) struct OutageRate {
    pub loss: PathLoss,
    /// f̃ of (14): the effective fading power against the sine of the elevation.
    pub fading_power: Logistic,
}

impl OutageRate {
    /// The exact `fading_power(elevation in radians)` at 101 even values of the sine, which the logistic is fitted to.
    pub(crate) fn samples(fading_power: impl Fn(f64) -> f64) -> Vec<(f64, f64)> {
        (0..=100).map(|step| f64::from(step) / 100.0).map(|sine| (sine, fading_power(libm::asin(sine)))).collect()
    }

    /// Fits the logistic, with C₁ ≥ 0 as Lemma 3 needs.
    pub(crate) fn fitted(loss: PathLoss, fading_power: impl Fn(f64) -> f64) -> Self {
        Self { loss, fading_power: Logistic::fit(&Self::samples(fading_power), 0.0) }
    }

    /// The coefficients of Lemma 4.
    pub(crate) fn tangent(&self, link: &Link) -> Tangent {
        let fading_power = self.fading_power.at(link.sine()).max(f64::MIN_POSITIVE);
        let (rate, slope) = shannon(fading_power * self.loss.snr(link));
        let lowering = slope * self.fading_power.steepness(link.sine()) / fading_power;
        Tangent { rate, distance: slope * self.loss.exponent / 2.0, lowering, raising: 0.0 }
    }
}

impl RateModel for OutageRate {
    fn rate(&self, link: &Link) -> f64 {
        self.tangent(link).rate
    }

    fn surrogate(&self, problem: &mut Problem, link: &Link, to: &Move) -> Affine {
        let (stretch, sine) = (to.stretch(problem, link), link.sine());
        let rise = if !link.has_elevation() {
            Affine::default()
        } else if to.axes == Axes::Vertical {
            // (26b). 1/(1 − v) is convex in the altitude, so it lies above its tangent.
            let climb = &to.offset[2] / link.distance() - sine;
            (problem.inverse(climb * (1.0 + sine) + 1.0) - 1.0) * (sine - 1.0)
        } else {
            // Lemma 5. The sine is convex in the squared distance.
            (&stretch - 1.0) * (-sine / 2.0)
        };
        self.tangent(link).bound(problem, stretch, rise * self.fading_power.slope) * link.length
    }
}
