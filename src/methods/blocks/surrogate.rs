//! The concave stand-ins that the papers share. Given constants, each evaluates to a constant.

use crate::conic::{Affine, Problem};

/// The quadratic transform of Shen and Yu (2018), for a ratio A/B of a concave A to a convex B.
///
/// With the best auxiliary variable, λ = √A₀/B₀, the bound `2λ√A − λ²B` is A₀/B₀ times `2√(A/A₀) − B/B₀`. This
/// takes A/A₀ and B/B₀, and returns that factor: never above their ratio, and equal to it where both are 1.
pub(crate) fn quadratic_transform(problem: &mut Problem, numerator: Affine, denominator: Affine) -> Affine {
    problem.sqrt(numerator) * 2.0 - denominator
}

/// First-order expansion of a rate in the squared distance and in `e⁻ˢ` and `eˢ`, where s is the argument of a
/// logistic curve. It lies below any rate that is convex in those three.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Tangent {
    /// The rate at the expansion point.
    pub rate: f64,
    /// Rate lost per relative growth of the squared distance: Ψ or χ, times that square.
    pub distance: f64,
    /// Rate lost per relative growth of `e⁻ˢ`: Φ, Ω or ψᴸ, times `e⁻ˢ`.
    pub lowering: f64,
    /// Rate lost per relative growth of `eˢ`, as the NLoS state grows rarer: ψᴺ times `eˢ`.
    pub raising: f64,
}

impl Tangent {
    /// The bound when the squared distance is `stretch` times what it was, and s has grown by `turn`.
    pub(crate) fn bound(&self, problem: &mut Problem, stretch: Affine, turn: Affine) -> Affine {
        let mut bound = (stretch - 1.0) * -self.distance + self.rate;
        if self.lowering > 0.0 {
            bound += (problem.exp(-turn.clone()) - 1.0) * -self.lowering;
        }
        if self.raising > 0.0 {
            bound += (problem.exp(turn) - 1.0) * -self.raising;
        }
        bound
    }
}
