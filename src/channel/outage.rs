//! The fading power that a Rician link can count on, against elevation.

use super::fading::rician_quantile;
use super::last_table::LastTable;
use crate::model::Db;
use crate::numeric::Curve;
use std::f64::consts::FRAC_PI_2;
use std::sync::Arc;

/// The outage quantile of the fading gain, at most 1, where K is linear in dB from the horizon to overhead.
#[derive(Clone, Debug)]
pub(crate) struct OutagePower(Arc<Curve>);

impl OutagePower {
    pub fn new(k_min: Db, k_max: Db, outage: f64) -> Self {
        static LAST: LastTable<(Db, Db, f64)> = LastTable::new();
        Self(LAST.get((k_min, k_max, outage), || {
            let rise = k_max.0 - k_min.0;
            // The rarer the outage, the more sharply the quantile bends.
            let steps = 8.0 + rise.abs() * (-outage.log10()).max(2.0);
            Curve::sample(0.0, FRAC_PI_2, steps as usize, |elevation| {
                rician_quantile(Db(k_min.0 + rise * elevation / FRAC_PI_2).linear(), outage).ln()
            })
        }))
    }

    /// The natural logarithm of the power, and its first two derivatives, at an elevation in radians.
    #[inline]
    pub fn log_at(&self, elevation: f64) -> [f64; 3] {
        Some(self.0.at(elevation)).filter(|log_power| log_power[0] < 0.0).unwrap_or_default()
    }
}
