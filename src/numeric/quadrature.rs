//! Integrals of smooth functions.

/// Gauss–Legendre points and weights on the unit interval, exact for cubics.
pub(crate) const GAUSS_2: [(f64, f64); 2] = [(0.211_324_865_405_187_1, 0.5), (0.788_675_134_594_812_9, 0.5)];

/// Gauss–Legendre points and weights on the unit interval, exact for quintics.
pub(crate) const GAUSS_3: [(f64, f64); 3] =
    [(0.112_701_665_379_258_3, 5.0 / 18.0), (0.5, 8.0 / 18.0), (0.887_298_334_620_741_7, 5.0 / 18.0)];

/// The integral of a positive `function`, halving each interval until that changes it by under one part in 10⁶.
pub(crate) fn integrate(function: &impl Fn(f64) -> f64, from: f64, to: f64) -> f64 {
    refine(function, from, to, gauss(function, from, to), 10)
}

fn gauss(function: &impl Fn(f64) -> f64, from: f64, to: f64) -> f64 {
    GAUSS_3.iter().map(|(at, weight)| weight * function(from + at * (to - from))).sum::<f64>() * (to - from)
}

fn refine(function: &impl Fn(f64) -> f64, from: f64, to: f64, whole: f64, depth: u32) -> f64 {
    let middle = (from + to) / 2.0;
    let (left, right) = (gauss(function, from, middle), gauss(function, middle, to));
    if depth > 0 && (left + right - whole).abs() > 1e-6 * whole {
        refine(function, from, middle, left, depth - 1) + refine(function, middle, to, right, depth - 1)
    } else {
        left + right
    }
}
