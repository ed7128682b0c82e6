//! The lower bound of Park and Lee on a rate's expectation over fading: cut the gain's distribution into steps of equal
//! chance, and count each at its lowest gain.

use statrs::distribution::{ContinuousCDF, Normal};

use super::rates::shannon;
use crate::channel::fading::rician_quantile;
use crate::model::Db;
use crate::numeric::Curve;

/// Uᴸ = Uᴺ = Uᵛ in the paper.
pub(crate) const STEPS: usize = 40;

/// γᴸ of (25): the lowest Rician gain of each step.
pub(crate) fn rician_gains(k: Db, steps: usize) -> Vec<f64> {
    chances(steps).map(|chance| rician_quantile(k.linear(), chance)).collect()
}

/// Every product of γᴺ of (27) and γᵛ of (28): Rayleigh fading times unit-mean log-normal shadowing.
pub(crate) fn shadowed_gains(shadowing: Db, steps: usize) -> Vec<f64> {
    let sigma = shadowing.ln();
    let shadow = |chance: f64| match sigma > 0.0 {
        true => libm::exp(sigma * (Normal::standard().inverse_cdf(chance) - sigma / 2.0)),
        false => 1.0,
    };
    chances(steps)
        .map(shadow)
        .flat_map(|shadow| chances(steps).map(move |chance| -libm::log1p(-chance) * shadow))
        .collect()
}

fn chances(steps: usize) -> impl Iterator<Item = f64> {
    (0..steps).map(move |step| step as f64 / steps as f64)
}

/// (30) and (31): the mean rate over `gains` at a mean SNR.
pub(crate) fn staircase_rate(gains: &[f64], snr: f64) -> f64 {
    gains.iter().map(|gain| shannon(gain * snr).0).sum::<f64>() / gains.len() as f64
}

/// The rate of one channel state against its mean SNR.
pub(crate) enum StateRate {
    /// The rate at the mean gain, which by Jensen's inequality is too high wherever there is fading.
    AtMeanGain,
    /// The logarithm of [`staircase_rate`] against that of the SNR. The NLoS sum has 1,600 terms, hence the table.
    Staircase(Curve),
}

impl StateRate {
    /// The bound for the given steps' gains, of which at least one must be positive.
    pub(crate) fn staircase(gains: &[f64]) -> Self {
        Self::Staircase(Curve::sample(-20.0, 40.0, 100, |log_snr| libm::log(staircase_rate(gains, libm::exp(log_snr)))))
    }

    /// The rate, and its derivative in `ln snr`.
    pub(crate) fn at(&self, snr: f64) -> (f64, f64) {
        let Self::Staircase(table) = self else { return shannon(snr) };
        let log_snr = libm::log(snr.max(f64::MIN_POSITIVE));
        let [log_rate, slope, _] = table.at(log_snr.clamp(table.from, table.to));
        // Below the table the rate is proportional to the SNR, and above it linear in its logarithm.
        let rate = libm::exp(log_rate + (log_snr - table.from).min(0.0));
        (rate * (1.0 + slope * (log_snr - table.to).max(0.0)), rate * slope)
    }
}
