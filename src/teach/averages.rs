//! The expected rate beside the rate of the average channel, and the staircase that bounds it from below.

use super::{PIECES, graph, needs, spaced, within};
use crate::channel::fading::{log_shadowing_quadrature, rician_quantile};
use crate::channel::{Model, State, elevation};
use crate::error::Result;
use crate::geometry::Vec3;
use crate::methods::blocks::quantile::{rician_gains, shadowed_gains, staircase_rate};
use crate::methods::blocks::rates::shannon;
use crate::model::{Channel, Db, Fading};
use crate::world::World;
use serde::Serialize;

/// The most steps in a staircase.
const MAX_STEPS: usize = 100;

/// A quantile curve rises without limit, so it is drawn up to this chance.
const LAST_CHANCE: f64 = 0.9999;

/// The gains, in dB, between which a blocked link's quantiles are drawn.
const BLOCKED_GAINS: [f64; 2] = [-80.0, 40.0];

/// Jensen's inequality for a gain that takes two values with equal chance.
#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct JensenFigure {
    /// The rate against the gain, from 0 to 2.
    pub rates: Vec<[f64; 2]>,
    /// The mean SNR, as a plain ratio.
    pub snr: f64,
    /// The two gains and their rates.
    pub outcomes: [[f64; 2]; 2],
    /// The rate of the mean gain.
    pub average: f64,
    /// The mean of the two rates.
    pub expected: f64,
}

/// The gain is 1 ± `spread`, and the mean SNR `snr_db`.
pub(crate) fn jensen(_: &World, spread: f64, snr_db: f64) -> Result<JensenFigure> {
    within("spread", spread, 0.0..=1.0)?;
    within("snr_db", snr_db, -100.0..=100.0)?;
    let rate = |gain: f64| shannon(gain * Db(snr_db).linear()).0;
    let outcomes = [1.0 - spread, 1.0 + spread].map(|gain| [gain, rate(gain)]);
    let expected = (outcomes[0][1] + outcomes[1][1]) / 2.0;
    Ok(JensenFigure {
        rates: graph([0.0, 2.0], &rate),
        snr: Db(snr_db).linear(),
        outcomes,
        average: rate(1.0),
        expected,
    })
}

/// The first node's link under probabilistic line of sight. Each pair is the clear state, then the blocked one.
struct Mixture {
    chances: [f64; 2],
    snrs: [f64; 2],
    /// The exact expected rate in each state.
    rates: [f64; 2],
    fading: Fading,
}

impl Mixture {
    /// With the UAV `height` above the node and `distance` from it, or straight overhead if that is nearer.
    fn new(world: &World, distance: f64, height: f64) -> Result<Self> {
        let (Model::Probabilistic { nlos, probability }, Channel::ProbabilisticLos { fading: Some(fading), .. }) =
            (&world.channel.model, world.scenario.channel)
        else {
            return Err(needs("channel", "the probabilistic_los channel, with fading"));
        };
        let offset = Vec3::new((distance * distance - height * height).max(0.0).sqrt(), 0.0, height);
        let (station, clear) = (&world.nodes[0], probability.at(elevation(offset))[0]);
        let snr = |state: &State| state.log_snr(station.log_budget, offset.norm()).exp();
        let states = [&world.channel.los, nlos];
        let rates = states.map(|state| state.rate(station.log_budget, offset.norm()));
        Ok(Self { chances: [clear, 1.0 - clear], snrs: states.map(snr), rates, fading })
    }

    fn expected(&self) -> f64 {
        self.chances[0] * self.rates[0] + self.chances[1] * self.rates[1]
    }

    /// (20) of Park and Lee.
    fn average(&self) -> f64 {
        self.chances[0] * shannon(self.snrs[0]).0 + self.chances[1] * shannon(self.snrs[1]).0
    }
}

/// The two rates at one distance, and against distance.
#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct ExpectationFigure {
    /// The chance of line of sight.
    pub clear: f64,
    /// The mean SNR of a clear link, and of a blocked one.
    pub snrs: [f64; 2],
    pub average: f64,
    pub expected: f64,
    pub averages: Vec<[f64; 2]>,
    pub expectations: Vec<[f64; 2]>,
}

/// For a UAV `height` above the node, at `distance` and out to `furthest`.
pub(crate) fn expectation(world: &World, distance: f64, height: f64, furthest: f64) -> Result<ExpectationFigure> {
    let here = Mixture::new(world, distance, height)?;
    let curve = |rate: &dyn Fn(Mixture) -> f64| {
        graph([height, furthest], &|distance| Mixture::new(world, distance, height).map_or(f64::NAN, rate))
    };
    Ok(ExpectationFigure {
        clear: here.chances[0],
        snrs: here.snrs,
        average: here.average(),
        expected: here.expected(),
        averages: curve(&|link| link.average()),
        expectations: curve(&|link| link.expected()),
    })
}

/// The quantile bound. Its three curves are rates against the chance of doing worse, with the blocked state first.
/// The area under each is the figure named after it.
#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct StaircaseFigure {
    /// The outline of (29), from the origin round to (1, 0).
    pub stairs: Vec<[f64; 2]>,
    pub bound: f64,
    /// The rate at each quantile of the fading.
    pub quantiles: Vec<[f64; 2]>,
    pub expected: f64,
    /// The rate at each state's mean gain.
    pub levels: Vec<[f64; 2]>,
    pub average: f64,
    /// The chance of line of sight that all of these take.
    pub clear: f64,
    /// The mean SNR of a clear link, and of a blocked one.
    pub snrs: [f64; 2],
}

/// The bound with `steps` steps for each random gain, for a UAV `height` above the node and `distance` from it. If
/// `clear` is given, it replaces the chance of line of sight: 1 shows a clear link alone, and 0 a blocked one.
pub(crate) fn staircase(
    world: &World,
    distance: f64,
    height: f64,
    steps: usize,
    clear: Option<f64>,
) -> Result<StaircaseFigure> {
    within("steps", steps as f64, 1.0..=MAX_STEPS as f64)?;
    let mut link = Mixture::new(world, distance, height)?;
    if let Some(clear) = clear {
        within("clear", clear, 0.0..=1.0)?;
        link.chances = [clear, 1.0 - clear];
    }
    let Fading { rician_k_db, shadowing_db } = link.fading;
    let mut gains = [rician_gains(rician_k_db, steps), shadowed_gains(shadowing_db, steps)];
    gains[1].sort_by(f64::total_cmp);
    let exact = [
        graph([0.0, LAST_CHANCE], &|chance| rician_quantile(rician_k_db.linear(), chance)),
        blocked_quantiles(shadowing_db),
    ];

    // Each state takes a stretch of the axis as wide as its chance.
    let (mut stairs, mut quantiles, mut levels) = (Vec::new(), Vec::new(), Vec::new());
    for (state, from) in [(1, 0.0), (0, link.chances[1])].into_iter().filter(|&(state, _)| link.chances[state] > 0.0) {
        let place =
            |[chance, gain]: [f64; 2]| [from + chance * link.chances[state], shannon(gain * link.snrs[state]).0];
        let edges: Vec<_> = spaced([0.0, 1.0], gains[state].len()).collect();
        let treads = gains[state].iter().zip(edges.windows(2)).flat_map(|(&gain, at)| [[at[0], gain], [at[1], gain]]);
        stairs.extend(treads.map(place));
        quantiles.extend(exact[state].iter().copied().map(place));
        levels.extend([[0.0, 1.0], [1.0, 1.0]].map(place));
    }
    stairs.push([1.0, 0.0]);
    Ok(StaircaseFigure {
        stairs,
        bound: (0..2).map(|state| link.chances[state] * staircase_rate(&gains[state], link.snrs[state])).sum(),
        quantiles,
        expected: link.expected(),
        levels,
        average: link.average(),
        clear: link.chances[0],
        snrs: link.snrs,
    })
}

/// A blocked link's gain against the chance of a lower one: Rayleigh fading, averaged over the shadowing.
fn blocked_quantiles(shadowing: Db) -> Vec<[f64; 2]> {
    let shadows = log_shadowing_quadrature(shadowing.ln());
    let below = |gain: f64| -> f64 {
        shadows.iter().map(|(log_shadow, weight)| -weight * (-gain / log_shadow.exp()).exp_m1()).sum()
    };
    let gains = spaced(BLOCKED_GAINS, 2 * PIECES).map(|gain| Db(gain).linear());
    gains.map(|gain| [below(gain), gain]).take_while(|point| point[0] <= LAST_CHANCE).collect()
}
