//! Rate against mean SNR, with and without fading.

use super::fading;
use super::last_table::LastTable;
use crate::model::Db;
use crate::numeric::Curve;
use std::f64::consts::LOG2_E;
use std::sync::Arc;

/// A rate in bit/s/Hz as a function of the natural logarithm of the mean SNR.
#[derive(Clone, Debug)]
pub(crate) enum Capacity {
    /// log2(1 + SNR).
    Shannon,
    /// Its expectation over a fading gain of unit mean.
    Ergodic(Arc<Curve>),
}

impl Capacity {
    /// The expectation over Rician fading.
    pub fn rician(k: Db) -> Self {
        static LAST: LastTable<Db> = LastTable::new();
        Self::Ergodic(LAST.get(k, || rician_curve(k.linear())))
    }

    /// The expectation over Rayleigh fading times unit-mean log-normal shadowing.
    pub fn shadowed(deviation: Db) -> Self {
        static LAST: LastTable<Db> = LastTable::new();
        Self::Ergodic(LAST.get(deviation, || {
            let rayleigh = Self::Ergodic(rician_curve(0.0).into());
            let shifts = fading::log_shadowing_quadrature(deviation.ln());
            Curve::sample(-50.0, 50.0, 400, |log_snr| {
                shifts.iter().map(|(shift, weight)| weight * rayleigh.rate(log_snr + shift)).sum()
            })
        }))
    }

    pub fn rate(&self, log_snr: f64) -> f64 {
        self.at(log_snr)[0]
    }

    /// The rate and its first two derivatives.
    #[inline]
    pub fn at(&self, log_snr: f64) -> [f64; 3] {
        match self {
            Self::Shannon => {
                let small = (-log_snr.abs()).exp();
                let share = 1.0 / (1.0 + small);
                let slope = if log_snr > 0.0 { share } else { small * share };
                [log_snr.max(0.0) + small.ln_1p(), slope, small * share * share].map(|nats| nats * LOG2_E)
            }
            // Beyond the table the rate is proportional to the SNR, or to its logarithm.
            Self::Ergodic(curve) if log_snr < curve.from => [curve.at(curve.from)[0] * (log_snr - curve.from).exp(); 3],
            Self::Ergodic(curve) if log_snr > curve.to => {
                [curve.at(curve.to)[0] + (log_snr - curve.to) * LOG2_E, LOG2_E, 0.0]
            }
            Self::Ergodic(curve) => curve.at(log_snr),
        }
    }
}

fn rician_curve(k: f64) -> Curve {
    let gains = fading::rician_quadrature(k);
    Curve::sample(-16.0, 20.0, 144, |log_snr| {
        let snr = log_snr.exp();
        gains.iter().map(|(gain, weight)| weight * (snr * gain).ln_1p()).sum::<f64>() * LOG2_E
    })
}
