//! The S-curve that the papers put in place of fading power and LoS probability, and its least-squares fit.

use nalgebra::{Matrix3, Vector3};

use crate::model::LosProbability;

/// `floor + span / (1 + exp(−(offset + slope × x)))`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Logistic {
    /// B₁.
    pub offset: f64,
    /// B₂.
    pub slope: f64,
    /// The lower asymptote: C₁ of the fading power, B₃ of the LoS probability.
    pub floor: f64,
    /// From the lower asymptote to the upper: C₂, or B₄.
    pub span: f64,
}

impl From<LosProbability> for Logistic {
    /// The curve against the elevation in radians, written so that its span is not negative.
    fn from(probability: LosProbability) -> Self {
        let [offset, slope, floor, span] = probability.coefficients();
        if span >= 0.0 {
            Self { offset, slope, floor, span }
        } else {
            Self { offset: -offset, slope: -slope, floor: floor + span, span: -span }
        }
    }
}

impl Logistic {
    /// 1 everywhere: no fading, or a link that is always clear.
    pub(crate) const ONE: Self = Self { offset: 0.0, slope: 0.0, floor: 1.0, span: 0.0 };

    /// The curve at `x`.
    pub(crate) fn at(&self, x: f64) -> f64 {
        self.floor + self.span * self.sigmoid(x)
    }

    /// The curve's derivative in its argument, `s = offset + slope × x`.
    pub(crate) fn steepness(&self, x: f64) -> f64 {
        let sigmoid = self.sigmoid(x);
        self.span * sigmoid * (1.0 - sigmoid)
    }

    fn sigmoid(&self, x: f64) -> f64 {
        1.0 / (1.0 + libm::exp(-(self.offset + self.slope * x)))
    }

    /// The rising curve with upper asymptote 1 and `floor ≥ lowest_floor` that is nearest to the `(x, y)` samples in
    /// least squares, by Levenberg–Marquardt. `x` should span about 0 to 1.
    pub(crate) fn fit(samples: &[(f64, f64)], lowest_floor: f64) -> Self {
        let mut best = Self { offset: -4.0, slope: 6.0, floor: lowest_floor.max(0.0), span: 0.0 }.reaching_one();
        let mut damping = 1e-2;
        for _ in 0..200 {
            let Some(step) = best.damped_step(samples, damping, lowest_floor) else { break };
            let (offset, slope) = (best.offset + step.x, (best.slope + step.y).max(0.0));
            let trial = Self { offset, slope, floor: (best.floor + step.z).clamp(lowest_floor, 1.0), span: 0.0 };
            if trial.reaching_one().rms_error(samples) < best.rms_error(samples) {
                (best, damping) = (trial.reaching_one(), damping / 3.0);
            } else if step.norm() < 1e-7 {
                break;
            } else {
                damping *= 4.0;
            }
        }
        best
    }

    /// Root-mean-square distance from the `(x, y)` samples.
    pub(crate) fn rms_error(&self, samples: &[(f64, f64)]) -> f64 {
        (samples.iter().map(|&(x, y)| (self.at(x) - y).powi(2)).sum::<f64>() / samples.len() as f64).sqrt()
    }

    fn reaching_one(self) -> Self {
        Self { span: 1.0 - self.floor, ..self }
    }

    /// The change in offset, slope and floor. The floor is held while it presses against its limit.
    fn damped_step(&self, samples: &[(f64, f64)], damping: f64, lowest_floor: f64) -> Option<Vector3<f64>> {
        let solve = |floor_moves: f64| {
            let (mut normal, mut pull) = (Matrix3::identity() * damping, Vector3::zeros());
            for &(x, y) in samples {
                let steepness = self.steepness(x);
                let gradient = Vector3::new(steepness, steepness * x, floor_moves * (1.0 - self.sigmoid(x)));
                normal += gradient * gradient.transpose();
                pull += gradient * (y - self.at(x));
            }
            normal.try_inverse().map(|inverse| inverse * pull)
        };
        solve(1.0).filter(|step| self.floor > lowest_floor || step.z > 0.0).or_else(|| solve(0.0))
    }
}

#[cfg(test)]
mod tests {
    use approx::assert_abs_diff_eq;

    use super::Logistic;

    fn samples(curve: Logistic) -> Vec<(f64, f64)> {
        (0..=100).map(|i| f64::from(i) / 100.0).map(|x| (x, curve.at(x))).collect()
    }

    #[test]
    fn recovers_the_curve_that_made_the_samples() {
        for (offset, slope, floor) in [(-2.0, 9.0, 0.15), (-0.4568, 4.23, -0.63), (-6.0, 30.0, 0.0)] {
            let fit = Logistic::fit(&samples(Logistic { offset, slope, floor, span: 1.0 - floor }), f64::NEG_INFINITY);
            assert_abs_diff_eq!([fit.offset, fit.slope, fit.floor][..], [offset, slope, floor][..], epsilon = 1e-3);
        }
    }

    #[test]
    fn keeps_the_floor_at_its_limit() {
        let fit = Logistic::fit(&samples(Logistic { offset: -3.0, slope: 6.0, floor: -0.04, span: 1.04 }), 0.0);
        assert_eq!((fit.floor, fit.span), (0.0, 1.0));
    }

    #[test]
    fn fits_a_flat_line() {
        let flat = samples(Logistic { floor: 0.0136, ..Logistic::ONE });
        assert!(Logistic::fit(&flat, 0.0).rms_error(&flat) < 1e-5);
    }
}
