//! Decibels are kept apart from linear values by type.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use std::f64::consts::LN_10;
use std::ops::{Add, Sub};

/// A ratio, in dB.
#[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd, Serialize, Deserialize, JsonSchema)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Db(#[schemars(range(min = -300, max = 300))] pub f64);

/// A power, in dBm.
#[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd, Serialize, Deserialize, JsonSchema)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Dbm(#[schemars(range(min = -300, max = 300))] pub f64);

impl Db {
    /// The decibels of a plain ratio.
    pub fn from_linear(ratio: f64) -> Self {
        Self(10.0 * ratio.log10())
    }

    /// The plain ratio.
    pub fn linear(self) -> f64 {
        self.ln().exp()
    }

    /// The natural logarithm of the plain ratio.
    pub(crate) fn ln(self) -> f64 {
        self.0 * LN_10 / 10.0
    }
}

impl Sub for Dbm {
    type Output = Db;

    fn sub(self, other: Self) -> Db {
        Db(self.0 - other.0)
    }
}

impl Add<Db> for Dbm {
    type Output = Self;

    fn add(self, gain: Db) -> Self {
        Self(self.0 + gain.0)
    }
}
