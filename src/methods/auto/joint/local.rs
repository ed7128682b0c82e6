//! One hop's part of the Newton system, in its own eight variables: start (3), end (3), time and gain.

use crate::geometry::Vec3;
use crate::methods::auto::link::Link;

pub(super) const TIME: usize = 6;
pub(super) const GAIN: usize = 7;

/// A gradient, and the lower triangle of a Hessian.
#[derive(Clone, Copy, Default)]
pub(super) struct Local {
    pub gradient: [f64; 8],
    pub hessian: [[f64; 8]; 8],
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
    /// The data is `time` times the rate, averaged over `rule` along `step` from `offset`.
    pub fn add_data(
        &mut self,
        link: &Link,
        [offset, step]: [Vec3; 2],
        time: f64,
        gain: f64,
        rule: &[(f64, f64)],
        weight: f64,
    ) -> [f64; 8] {
        let mut mean = [0.0; 8];
        for &(at, share) in rule {
            let point = link.expand(&(offset + step * at));
            let (scale, from) = (weight * time * share, 1.0 - at);
            for i in 0..3 {
                mean[i] += share * from * point.gradient[i];
                mean[i + 3] += share * at * point.gradient[i];
                self.hessian[GAIN][i] += scale * from * point.hessian[3][i] / gain;
                self.hessian[GAIN][i + 3] += scale * at * point.hessian[3][i] / gain;
                for j in 0..3 {
                    let curvature = scale * point.hessian[i][j];
                    self.hessian[i][j] += from * from * curvature;
                    self.hessian[i + 3][j] += from * at * curvature;
                    self.hessian[i + 3][j + 3] += at * at * curvature;
                }
            }
            mean[TIME] += share * point.rate;
            mean[GAIN] += share * point.gradient[3] / gain;
            self.hessian[GAIN][GAIN] += scale * (point.hessian[3][3] - point.gradient[3]) / (gain * gain);
        }
        (0..TIME).for_each(|i| self.hessian[TIME][i] += weight * mean[i]);
        self.hessian[GAIN][TIME] += weight * mean[GAIN];
        std::array::from_fn(|i| if i == TIME { mean[i] } else { time * mean[i] })
    }
}
