//! The exact rate with its two kinks rounded off, and its first and second derivatives.

use crate::channel::{Model, Propagation, State};
use crate::geometry::Vec3;

/// Distance counts as at least 1 m. This much of its logarithm either side of that is rounded off.
const NEAR: f64 = 0.02;

/// The place of the logarithm of the power among the variables of an [`Expansion`].
pub(super) const LOG_POWER: usize = 3;

/// A rate and its derivatives in x, y, z and the logarithm of the power.
#[derive(Clone, Copy, Debug)]
pub(super) struct Expansion {
    pub rate: f64,
    pub gradient: [f64; 4],
    pub hessian: [[f64; 4]; 4],
}

/// One node's link in one state.
#[derive(Clone, Copy)]
pub(super) struct SmoothLink<'a> {
    pub channel: &'a Propagation,
    pub log_budget: f64,
    pub clear: bool,
    /// Elevation has a cusp straight overhead. It is rounded off over this ground distance, in metres.
    pub rounding: f64,
}

/// A rate and its derivatives in the logarithms of distance (`d`) and power (`p`), and in elevation (`e`).
#[derive(Default)]
struct Partials {
    rate: f64,
    d: f64,
    e: f64,
    p: f64,
    dd: f64,
    de: f64,
    dp: f64,
    ee: f64,
    ep: f64,
    pp: f64,
}

impl Partials {
    /// Adds one state's rate, which has the given `chance` and whose SNR is scaled by exp(`fade`). Both come with
    /// their two derivatives in elevation, and only one of them may vary.
    #[inline(always)]
    fn add(&mut self, state: &State, log_budget: f64, log_distance: f64, chance: [f64; 3], fade: [f64; 3]) {
        let [rate, slope, bend] =
            state.capacity.at(log_budget + state.log_gain - state.exponent * log_distance + fade[0]);
        // Log SNR is linear in log power and log distance, so those derivatives differ only by the exponent.
        let (p, pp, ep) = (chance[0] * slope, chance[0] * bend, chance[1] * slope + fade[1] * bend);
        self.rate += chance[0] * rate;
        self.p += p;
        self.pp += pp;
        self.ep += ep;
        self.d -= state.exponent * p;
        self.dp -= state.exponent * pp;
        self.de -= state.exponent * ep;
        self.dd += state.exponent * state.exponent * pp;
        self.e += chance[1] * rate + fade[1] * slope;
        self.ee += chance[2] * rate + fade[2] * slope + fade[1] * fade[1] * bend;
    }
}

impl SmoothLink<'_> {
    #[inline(always)]
    fn partials(&self, ground: f64, height: f64) -> Partials {
        const SURE: [f64; 3] = [1.0, 0.0, 0.0];
        const STEADY: [f64; 3] = [0.0; 3];
        // Within 1 m the model falls again, which keeps the UAV where the exact elevation is at its best.
        let raw = 0.5 * (ground * ground + height * height).ln();
        let (log_distance, slope, bend) = if raw.abs() < NEAR {
            ((raw * raw / NEAR + NEAR) / 2.0, raw / NEAR, 1.0 / NEAR)
        } else {
            (raw.abs(), raw.signum(), 0.0)
        };
        let above_horizon = |curve: &dyn Fn(f64) -> [f64; 3]| {
            if height > 0.0 { curve((height / ground).atan()) } else { [curve(0.0)[0], 0.0, 0.0] }
        };
        let (mut sum, los) = (Partials::default(), &self.channel.los);
        match &self.channel.model {
            Model::Blockage { nlos } if !self.clear => sum.add(nlos, self.log_budget, log_distance, SURE, STEADY),
            Model::LineOfSight | Model::Blockage { .. } => sum.add(los, self.log_budget, log_distance, SURE, STEADY),
            Model::Outage(power) => {
                sum.add(los, self.log_budget, log_distance, SURE, above_horizon(&|at| power.log_at(at)))
            }
            Model::Probabilistic { nlos, probability } => {
                let chance = above_horizon(&|at| probability.at(at));
                sum.add(los, self.log_budget, log_distance, chance, STEADY);
                sum.add(nlos, self.log_budget, log_distance, [1.0 - chance[0], -chance[1], -chance[2]], STEADY);
            }
        }
        // The chain rule through the rounding of the distance.
        Partials {
            d: sum.d * slope,
            dd: sum.dd * slope * slope + sum.d * bend,
            de: sum.de * slope,
            dp: sum.dp * slope,
            ..sum
        }
    }

    fn ground(&self, offset: &Vec3) -> f64 {
        (offset.x * offset.x + offset.y * offset.y + self.rounding * self.rounding).sqrt()
    }

    /// The rate of a UAV at `offset` from the node.
    pub fn rate(&self, offset: &Vec3) -> f64 {
        self.partials(self.ground(offset), offset.z).rate
    }

    /// The rate and its derivatives: the chain rule through ground distance `g` and height `h`.
    pub fn expand(&self, offset: &Vec3) -> Expansion {
        let (ground, height) = (self.ground(offset), offset.z);
        let r = self.partials(ground, height);
        // The gradient of log distance is (u, v), and that of elevation is (−v, u).
        let (u, v) = (ground / (ground * ground + height * height), height / (ground * ground + height * height));
        let (skew, twice) = (v * v - u * u, 2.0 * u * v);
        let (g, h) = (r.d * u - r.e * v, r.d * v + r.e * u);
        let gg = r.dd * u * u - r.de * twice + r.ee * v * v + r.d * skew + r.e * twice;
        let hh = r.dd * v * v + r.de * twice + r.ee * u * u - r.d * skew - r.e * twice;
        let gh = (r.dd - r.ee) * u * v - r.de * skew - r.d * twice + r.e * skew;
        let (gp, hp) = (r.dp * u - r.ep * v, r.dp * v + r.ep * u);
        // Ground distance curves only across the direction (x, y) from the node.
        let (x, y, across) = (offset.x / ground, offset.y / ground, g / ground);
        let along = gg - across;
        Expansion {
            rate: r.rate,
            gradient: [g * x, g * y, h, r.p],
            hessian: [
                [across + along * x * x, along * x * y, gh * x, gp * x],
                [along * x * y, across + along * y * y, gh * y, gp * y],
                [gh * x, gh * y, hh, hp],
                [gp * x, gp * y, hp, r.pp],
            ],
        }
    }
}
