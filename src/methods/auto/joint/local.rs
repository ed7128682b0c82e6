//! One hop's part of the Newton system, in its own eight variables.

use crate::geometry::Vec3;
use crate::methods::auto::course::Hop;
use crate::methods::auto::link::{LOG_POWER, SmoothLink};

/// The places of a hop's variables: x, y and z of its start and of its end, its time, and its power ratio.
pub(super) const START: usize = 0;
pub(super) const END: usize = 3;
pub(super) const TIME: usize = 6;
pub(super) const POWER: usize = 7;
pub(super) const VARIABLES: usize = 8;

/// A gradient, and the lower triangle of a Hessian.
#[derive(Clone, Copy, Default)]
pub(super) struct Local {
    pub gradient: [f64; VARIABLES],
    pub hessian: [[f64; VARIABLES]; VARIABLES],
}

impl Local {
    /// Adds `weight` times the outer product of a sparse vector, whose entries are in rising order, with itself.
    #[inline(always)]
    pub fn add_outer(&mut self, vector: &[(usize, f64)], weight: f64) {
        for (count, &(i, a)) in vector.iter().enumerate() {
            vector[..=count].iter().for_each(|&(j, b)| self.hessian[i][j] += weight * a * b);
        }
    }

    /// Adds the curvature of `weight` times the data that a hop collects, and returns that data's gradient.
    ///
    /// The data is the hop's time times the rate, averaged by `quadrature` along `step` from `offset`.
    pub fn add_data(
        &mut self,
        link: &SmoothLink,
        [offset, step]: [Vec3; 2],
        &Hop { time, power_ratio, .. }: &Hop,
        quadrature: &[(f64, f64)],
        weight: f64,
    ) -> [f64; VARIABLES] {
        // The mean rate's gradient, with the mean rate itself in the place of the time.
        let mut mean = [0.0; VARIABLES];
        for &(at, share) in quadrature {
            // The sample moves by 1 − at with the hop's start, and by at with its end. The link's derivatives are in
            // the logarithm of the power, so each is divided by the power once for every order.
            let sample = link.expand(&(offset + step * at));
            let (scale, from) = (weight * time * share, 1.0 - at);
            for i in 0..3 {
                mean[START + i] += share * from * sample.gradient[i];
                mean[END + i] += share * at * sample.gradient[i];
                self.hessian[POWER][START + i] += scale * from * sample.hessian[LOG_POWER][i] / power_ratio;
                self.hessian[POWER][END + i] += scale * at * sample.hessian[LOG_POWER][i] / power_ratio;
                for j in 0..3 {
                    let curvature = scale * sample.hessian[i][j];
                    self.hessian[START + i][START + j] += from * from * curvature;
                    self.hessian[END + i][START + j] += from * at * curvature;
                    self.hessian[END + i][END + j] += at * at * curvature;
                }
            }
            mean[TIME] += share * sample.rate;
            mean[POWER] += share * sample.gradient[LOG_POWER] / power_ratio;
            let bend = sample.hessian[LOG_POWER][LOG_POWER] - sample.gradient[LOG_POWER];
            self.hessian[POWER][POWER] += scale * bend / (power_ratio * power_ratio);
        }
        // The data is linear in the time, so its mixed derivatives with the time are the mean rate's gradient.
        (START..TIME).for_each(|i| self.hessian[TIME][i] += weight * mean[i]);
        self.hessian[POWER][TIME] += weight * mean[POWER];
        std::array::from_fn(|i| if i == TIME { mean[i] } else { time * mean[i] })
    }
}
