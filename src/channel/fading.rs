//! The statistics of fading power gains of unit mean. `k` is the linear Rician K-factor; 0 is Rayleigh fading.

use rand::Rng;
use rand_distr::StandardNormal;
use statrs::function::gamma::{gamma_lr, ln_gamma};

/// The chance that a Rician gain is below `gain`, which is 1 − Q₁(√(2k), √(2(k + 1) gain)), and its density.
///
/// Both are Poisson mixtures of gamma distributions, summed downwards so that every term is added.
pub(crate) fn rician_distribution(k: f64, gain: f64) -> (f64, f64) {
    let (k, scaled) = (k.max(1e-12), ((k + 1.0) * gain).max(1e-300));
    if k > 2e5 {
        // The sums would run to millions of terms, but the amplitude is by now normal to within 1/k.
        let deviate = scaled.sqrt() - k.sqrt() - 0.25 / k.sqrt();
        let density = (k + 1.0) * (-deviate * deviate).exp() / (2.0 * (std::f64::consts::PI * scaled).sqrt());
        return (libm::erfc(-deviate) / 2.0, density);
    }
    let spread = 8.0 * k.sqrt() + 12.0;
    let (first, last) = ((k - 1.5 * spread).max(0.0) as u32, (k + spread) as u32);
    let poisson = |count: f64, mean: f64| (count * mean.ln() - mean - ln_gamma(count + 1.0)).exp();
    let (mut weight, mut term, mut below) = (0.0, 0.0, gamma_lr(f64::from(last) + 1.0, scaled));
    let (mut chance, mut density) = (0.0, 0.0);
    for count in (first..=last).rev().map(f64::from) {
        // A term that has underflowed cannot start the recurrence.
        weight = if weight > 1e-290 { weight * (count + 1.0) / k } else { poisson(count, k) };
        term = if term > 1e-290 { term * (count + 1.0) / scaled } else { poisson(count, scaled) };
        chance += weight * below;
        density += weight * term;
        below += term;
    }
    (chance, density * (k + 1.0))
}

/// The gain that a Rician link falls below with the given chance.
pub(crate) fn rician_quantile(k: f64, chance: f64) -> f64 {
    if chance <= 0.0 {
        return 0.0;
    }
    // Newton's method on the logarithms, where the distribution is concave; bisection guards it.
    let (mut low, mut high, mut log_gain) = (-60.0, 4.0, -log_spread(k));
    for _ in 0..100 {
        let (below, density) = rician_distribution(k, log_gain.exp());
        *(if below < chance { &mut low } else { &mut high }) = log_gain;
        let step = (chance / below).ln() * below / (density * log_gain.exp());
        if step.abs() < 1e-7 {
            return (log_gain + step).exp();
        }
        log_gain = Some(log_gain + step).filter(|next| (low..high).contains(next)).unwrap_or((low + high) / 2.0);
    }
    log_gain.exp()
}

/// Roughly the standard deviation of the gain's logarithm.
fn log_spread(k: f64) -> f64 {
    (2.0 * k + 1.0).sqrt() / (k + 1.0)
}

/// Gains and weights for expectations over Rician fading: the trapezoid rule on the logarithm, which converges
/// geometrically.
pub(super) fn rician_quadrature(k: f64) -> Vec<(f64, f64)> {
    let spread = log_spread(k);
    let (lowest, step) = (if k < 50.0 { -24.0 } else { -16.0 * spread }, spread.min(0.8) / 2.0);
    let gains = (0..).map(|index| (lowest + f64::from(index) * step).exp());
    let points = gains.take_while(|gain| gain.sqrt() < 1.0 + 5.0 * spread);
    normalised(
        points.map(|gain| (gain, gain * rician_distribution(k, gain).1)).filter(|point| point.1 > 1e-12).collect(),
    )
}

/// Logarithms of gains, and weights, for expectations over shadowing whose logarithm has deviation `sigma`.
pub(crate) fn log_shadowing_quadrature(sigma: f64) -> Vec<(f64, f64)> {
    let step = 1.0 / sigma.max(1.5);
    let deviates = (0..).map(|index| -6.5 + f64::from(index) * step).take_while(|&deviate| deviate < 6.5 + sigma);
    normalised(deviates.map(|deviate| (sigma * (deviate - sigma / 2.0), (-deviate * deviate / 2.0).exp())).collect())
}

fn normalised(mut points: Vec<(f64, f64)>) -> Vec<(f64, f64)> {
    let total: f64 = points.iter().map(|point| point.1).sum();
    points.iter_mut().for_each(|point| point.1 /= total);
    points
}

/// Draws a Rician gain.
pub(crate) fn draw_rician(k: f64, random: &mut impl Rng) -> f64 {
    let (in_phase, quadrature): (f64, f64) = (random.sample(StandardNormal), random.sample(StandardNormal));
    (((2.0 * k).sqrt() + in_phase).powi(2) + quadrature.powi(2)) / (2.0 * (k + 1.0))
}

/// Draws a log-normal gain whose logarithm has deviation `sigma`.
pub(crate) fn draw_shadowing(sigma: f64, random: &mut impl Rng) -> f64 {
    (sigma * (random.sample::<f64, _>(StandardNormal) - sigma / 2.0)).exp()
}
