//! Convex and concave functions of affine expressions.
//!
//! Each returns a variable that lies on the safe side of the function: above a convex one, below a concave one.
//! So use a convex result only where less is better, and a concave one only where more is. Arguments should be
//! ratios near 1. Outside its domain a convex function is +∞ and a concave one −∞.

use clarabel::solver::SupportedConeT as Cone;

use super::{Affine, Problem};

impl Problem {
    /// `‖vector‖`, convex.
    pub(crate) fn norm(&mut self, vector: &[Affine]) -> Affine {
        if let Some(squares) = constant_squares(vector) {
            return squares.sqrt().into();
        }
        let above = self.variable(0.0, 1.0);
        self.norm_at_most(vector, &above);
        above
    }

    /// `‖vector‖²`, convex.
    pub(crate) fn squares(&mut self, vector: &[Affine]) -> Affine {
        if let Some(squares) = constant_squares(vector) {
            return squares.into();
        }
        let fixed: f64 = vector.iter().filter_map(Affine::constant).map(|value| value * value).sum();
        let moving: Vec<Affine> = vector.iter().filter(|part| part.constant().is_none()).cloned().collect();
        let above = self.variable(0.0, 1.0);
        self.squares_at_most(&moving, &above, 1.0);
        above + fixed
    }

    /// `1 / x` for positive `x`, convex.
    pub(crate) fn inverse(&mut self, x: Affine) -> Affine {
        if let Some(x) = x.constant() {
            return if x > 0.0 { x.recip() } else { f64::INFINITY }.into();
        }
        let above = self.variable(1.0, 1.0);
        self.squares_at_most(&[1.0.into()], &above, x);
        above
    }

    /// `√x`, concave.
    pub(crate) fn sqrt(&mut self, x: Affine) -> Affine {
        if let Some(x) = x.constant() {
            return if x >= 0.0 { x.sqrt() } else { f64::NEG_INFINITY }.into();
        }
        let below = self.variable(1.0, 1.0);
        self.squares_at_most(std::slice::from_ref(&below), x, 1.0);
        below
    }

    /// The least of `limits`, concave. It is `present` now, which should be positive.
    pub(crate) fn least(&mut self, limits: Vec<Affine>, present: f64) -> Affine {
        if let Some(values) = limits.iter().map(Affine::constant).collect::<Option<Vec<_>>>() {
            return values.into_iter().fold(f64::INFINITY, f64::min).into();
        }
        let below = self.variable(present, present);
        limits.into_iter().for_each(|limit| self.at_most(&below, limit));
        below
    }

    /// Anything up to `limit`, for an argument of which more is not always better. A constant stands for itself.
    pub(crate) fn below(&mut self, limit: Affine) -> Affine {
        if limit.constant().is_some() {
            return limit;
        }
        let below = self.variable(0.0, 1.0);
        self.at_most(&below, limit);
        below
    }

    /// `ln x`, concave.
    pub(crate) fn ln(&mut self, x: Affine) -> Affine {
        if let Some(x) = x.constant() {
            return libm::log(x.max(0.0)).into();
        }
        let below = self.variable(0.0, 1.0);
        self.cone(Cone::ExponentialConeT(), vec![below.clone(), 1.0.into(), x]);
        below
    }

    /// `1 − 1/x`: concave, never above `ln x`, and tangent to it at 1.
    pub(crate) fn ln_minorant(&mut self, x: Affine) -> Affine {
        -self.inverse(x) + 1.0
    }

    /// `eˣ`, convex.
    pub(crate) fn exp(&mut self, x: Affine) -> Affine {
        if let Some(x) = x.constant() {
            return libm::exp(x).into();
        }
        let above = self.variable(1.0, 1.0);
        self.cone(Cone::ExponentialConeT(), vec![x, 1.0.into(), above.clone()]);
        above
    }

    /// Convex, never below `xᵖ`, and tangent to it at 1, for `x ≥ 0` that may itself be convex.
    ///
    /// It squares `x` until the power reaches `p`; what is left of the power is concave, and lies under its tangent.
    pub(crate) fn power_majorant(&mut self, mut x: Affine, mut p: f64) -> Affine {
        while p > 1.0 {
            x = self.squares(&[x]);
            p /= 2.0;
        }
        (x - 1.0) * p + 1.0
    }
}

fn constant_squares(vector: &[Affine]) -> Option<f64> {
    vector.iter().map(|part| part.constant().map(|value| value * value)).sum()
}
