//! The expected rate beside the rate of the average channel, and the staircase that bounds it from below.

use super::{graph, needs, spaced, within};
use crate::channel::fading::rician_quantile;
use crate::channel::{Model, State, elevation};
use crate::error::Result;
use crate::geometry::Vec3;
use crate::methods::blocks::quantile::{rician_gains, shadowed_gains, staircase_rate};
use crate::methods::blocks::rates::shannon;
use crate::model::{Channel, Db, Fading};
use crate::world::World;
use serde::Serialize;

/// The most steps in a staircase.
const MAX_STEPS: usize = 200;

/// Jensen's inequality for a gain that takes two values with equal chance.
#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct JensenFigure {
    /// The rate against the gain, from 0 to 2.
    pub rates: Vec<[f64; 2]>,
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
    Ok(JensenFigure { rates: graph([0.0, 2.0], &rate), outcomes, average: rate(1.0), expected })
}

/// The first node's link under probabilistic line of sight. Each pair is the clear state, then the blocked one.
struct Mixture {
    chances: [f64; 2],
    snrs: [f64; 2],
    fading: Fading,
    /// The exact expected rate.
    expected: f64,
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
        let expected = world.rate(0, station.position + offset, 1.0);
        Ok(Self { chances: [clear, 1.0 - clear], snrs: [snr(&world.channel.los), snr(nlos)], fading, expected })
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
        average: here.average(),
        expected: here.expected,
        averages: curve(&|link| link.average()),
        expectations: curve(&|link| link.expected),
    })
}

/// The quantile bound. Its curves are rates against the chance of doing worse.
#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct StaircaseFigure {
    /// The rate of a clear link at each quantile of its fading.
    pub quantiles: Vec<[f64; 2]>,
    /// The outline of (26), from the origin round to (1, 0).
    pub stairs: Vec<[f64; 2]>,
    /// (29), over both states.
    pub bound: f64,
    pub expected: f64,
    pub average: f64,
}

/// The bound with `steps` steps for each random gain, for a UAV `height` above the node and `distance` from it.
pub(crate) fn staircase(world: &World, distance: f64, height: f64, steps: usize) -> Result<StaircaseFigure> {
    within("steps", steps as f64, 1.0..=MAX_STEPS as f64)?;
    let link = Mixture::new(world, distance, height)?;
    let Fading { rician_k_db, shadowing_db } = link.fading;
    let gains = [rician_gains(rician_k_db, steps), shadowed_gains(shadowing_db, steps)];
    let rate = |gain: f64| shannon(gain * link.snrs[0]).0;
    let edges: Vec<_> = spaced([0.0, 1.0], steps).collect();
    let treads =
        gains[0].iter().zip(edges.windows(2)).flat_map(|(&gain, at)| [[at[0], rate(gain)], [at[1], rate(gain)]]);
    Ok(StaircaseFigure {
        quantiles: graph([0.0, 0.9999], &|chance| rate(rician_quantile(rician_k_db.linear(), chance))),
        stairs: treads.chain([[1.0, 0.0]]).collect(),
        bound: (0..2).map(|state| link.chances[state] * staircase_rate(&gains[state], link.snrs[state])).sum(),
        expected: link.expected,
        average: link.average(),
    })
}
