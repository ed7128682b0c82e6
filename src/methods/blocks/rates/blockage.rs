//! The blockage-aware rate of Park, Heo and Lee.

use super::{Link, Move, PathLoss, RateModel, shannon};
use crate::conic::{Affine, Problem};
use crate::methods::blocks::rays::Shadows;
use crate::methods::blocks::surrogate::quadratic_transform;

/// A state with less of the gain than this is held constant in a step.
const NEGLIGIBLE: f64 = 1e-5;

/// rᴸᴮ of (19): the rate on the gain (18), which mixes the two states by the indicator c̄. For slots of fixed length.
pub(crate) struct BlockageRate {
    pub los: PathLoss,
    pub nlos: PathLoss,
    pub shadows: Shadows,
}

impl RateModel for BlockageRate {
    fn rate(&self, link: &Link) -> f64 {
        let clear = self.shadows.indicator(link.node, link.uav);
        shannon(clear * self.los.snr(link) + (1.0 - clear) * self.nlos.snr(link)).0
    }

    fn details(&self, links: impl Iterator<Item = Link>) -> Vec<(&'static str, Vec<f64>)> {
        let indicators = links.map(|link| self.shadows.indicator(link.node, link.uav)).collect();
        // JSON has no infinity, so the step function's sharpness is left empty.
        let sharpness = Some(self.shadows.sharpness).filter(|sharpness| sharpness.is_finite());
        vec![("indicators", indicators), ("sharpness", sharpness.into_iter().collect())]
    }

    /// (36) on the gain (35), with λ and κ from (37) and (38).
    fn surrogate(&self, problem: &mut Problem, link: &Link, to: &Move) -> Affine {
        let clear = self.shadows.indicator(link.node, link.uav);
        let snrs = [clear * self.los.snr(link), (1.0 - clear) * self.nlos.snr(link)];
        let snr = snrs[0] + snrs[1];
        let slack = (1.0 - (link.uav - link.node).norm()).max(0.0);
        let distance = problem.norm(&to.relative(link)) + slack;
        let indicator = if snrs[0] > NEGLIGIBLE * snr {
            self.shadows.indicator_bound(problem, link, &to.offset, &distance)
        } else {
            clear.into()
        };

        // One plus the SNR, over its present value.
        let mut received = Affine::from(1.0);
        let states = [(self.los, clear, indicator.clone()), (self.nlos, 1.0 - clear, -indicator + 1.0)];
        for ((loss, present, weight), part) in states.into_iter().zip(snrs) {
            if part > NEGLIGIBLE * snr {
                let spreading = problem.power_majorant(distance.clone(), loss.exponent);
                received += (quadratic_transform(problem, weight / present, spreading) - 1.0) * (part / (1.0 + snr));
            }
        }
        (problem.ln_minorant(received) * std::f64::consts::LOG2_E + shannon(snr).0) * link.length
    }
}
