//! Affine expressions and their arithmetic.

use std::iter::Sum;
use std::ops::{Add, AddAssign, Div, Mul, Neg, Sub};

/// A constant plus a weighted sum of one problem's variables.
#[derive(Clone, Debug, Default)]
pub(crate) struct Affine {
    pub(super) offset: f64,
    /// Column and coefficient. A column may appear more than once.
    pub(super) terms: Vec<(usize, f64)>,
}

impl Affine {
    /// The value, if no variable is involved.
    pub(crate) fn constant(&self) -> Option<f64> {
        self.terms.is_empty().then_some(self.offset)
    }

    pub(super) fn largest_coefficient(&self) -> f64 {
        self.terms.iter().fold(0.0, |largest, (_, coefficient)| coefficient.abs().max(largest))
    }
}

impl From<f64> for Affine {
    fn from(offset: f64) -> Self {
        Self { offset, terms: Vec::new() }
    }
}

impl From<&Affine> for Affine {
    fn from(expression: &Affine) -> Self {
        expression.clone()
    }
}

impl<T: Into<Affine>> AddAssign<T> for Affine {
    fn add_assign(&mut self, other: T) {
        let other = other.into();
        self.offset += other.offset;
        self.terms.extend(other.terms);
    }
}

impl<T: Into<Affine>> Add<T> for Affine {
    type Output = Affine;
    fn add(mut self, other: T) -> Affine {
        self += other;
        self
    }
}

impl<T: Into<Affine>> Sub<T> for Affine {
    type Output = Affine;
    fn sub(self, other: T) -> Affine {
        self.add(other.into().neg())
    }
}

impl Mul<f64> for Affine {
    type Output = Affine;
    fn mul(mut self, factor: f64) -> Affine {
        if factor == 0.0 {
            return Affine::default();
        }
        self.offset *= factor;
        self.terms.iter_mut().for_each(|(_, coefficient)| *coefficient *= factor);
        self
    }
}

impl Div<f64> for Affine {
    type Output = Affine;
    fn div(self, divisor: f64) -> Affine {
        self.mul(divisor.recip())
    }
}

impl Neg for Affine {
    type Output = Affine;
    fn neg(self) -> Affine {
        self * -1.0
    }
}

impl<T: Into<Affine>> Add<T> for &Affine {
    type Output = Affine;
    fn add(self, other: T) -> Affine {
        self.clone() + other
    }
}

impl<T: Into<Affine>> Sub<T> for &Affine {
    type Output = Affine;
    fn sub(self, other: T) -> Affine {
        self.clone() - other
    }
}

impl Mul<f64> for &Affine {
    type Output = Affine;
    fn mul(self, factor: f64) -> Affine {
        self.clone() * factor
    }
}

impl Div<f64> for &Affine {
    type Output = Affine;
    fn div(self, divisor: f64) -> Affine {
        self.clone() / divisor
    }
}

impl<T: Into<Affine>> Sum<T> for Affine {
    fn sum<I: Iterator<Item = T>>(terms: I) -> Affine {
        terms.fold(Affine::default(), |total, term| total + term)
    }
}
