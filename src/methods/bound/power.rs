//! A few powers that, mixed, do at least as well as any.

use crate::world::Station;

/// The lowest rung is this many times weaker than the node's average power.
const DEPTH: f64 = 32.0;

/// A power to transmit at, as gains over the node's own.
#[derive(Clone, Copy, Debug)]
pub(super) struct Rung {
    /// The gain that sets the rate.
    pub gain: f64,
    /// The gain that the budget is charged for, which is a little less.
    pub cost: f64,
}

/// Rungs that are `ratio` apart, or as near to that as `most` of them can be, from the highest down.
///
/// A gain between two rungs costs the same as a mix of them. Their gains are raised until the mix has no lower a mean
/// logarithm, and every channel's rate is convex and rising in that logarithm. The lowest rung is free.
pub(super) fn ladder(station: &Station, ratio: f64, most: usize) -> Vec<Rung> {
    let peak = station.peak_ratio;
    if peak <= 1.0 {
        return vec![Rung { gain: peak, cost: 0.0 }];
    }
    let span = (DEPTH * peak).ln();
    let steps = (span / ratio.ln()).ceil().min(most as f64 - 1.0);
    let step = span / steps;
    // The most by which the logarithm rises above its chord between two rungs.
    let sag = (step.exp_m1() / step).ln() - 1.0 + step / step.exp_m1();
    let rung = |index: f64| {
        let cost = peak * (-step * index).exp();
        Rung { gain: cost * sag.exp(), cost: if index < steps { cost } else { 0.0 } }
    };
    (0..=steps as u32).map(f64::from).map(rung).collect()
}
