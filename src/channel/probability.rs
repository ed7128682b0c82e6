//! The chance of line of sight against elevation.

use crate::model::LosProbability;

impl LosProbability {
    /// Either form as `[b1, b2, b3, b4]` of b3 + b4 / (1 + exp(−(b1 + b2 θ))), with θ in radians.
    pub(crate) fn coefficients(&self) -> [f64; 4] {
        match *self {
            Self::Logistic { a, b } => [-a * b - a.ln(), b.to_degrees(), 0.0, 1.0],
            Self::GeneralizedLogistic { b1, b2, b3, b4 } => [b1, b2.to_degrees(), b3, b4],
        }
    }

    /// The chance and its first two derivatives, at an elevation in radians.
    pub(crate) fn at(&self, elevation: f64) -> [f64; 3] {
        let [offset, steepness, floor, rise] = self.coefficients();
        let logistic = 1.0 / (1.0 + (-offset - steepness * elevation).exp());
        let (chance, slope) = (floor + rise * logistic, rise * steepness * logistic * (1.0 - logistic));
        if (0.0..=1.0).contains(&chance) {
            [chance, slope, slope * steepness * (1.0 - 2.0 * logistic)]
        } else {
            [chance.clamp(0.0, 1.0), 0.0, 0.0]
        }
    }
}
