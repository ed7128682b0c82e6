//! Rician fading, the power that a link can count on, and the logistic curve fitted to it.

use super::{graph, needs, within};
use crate::channel::fading::{draw_rician, rician_distribution};
use crate::channel::{Model, OutagePower, elevation};
use crate::error::Result;
use crate::geometry::Vec3;
use crate::methods::blocks::rates::OutageRate;
use crate::model::{Channel, Db};
use crate::world::World;
use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;
use serde::Serialize;

/// How many fading blocks are shown.
const BLOCKS: usize = 200;
/// How many are drawn to count outages.
const TRIALS: usize = 20_000;

/// K at an elevation in degrees, and the channel's table of effective fading power.
fn rician_at(world: &World, degrees: f64) -> Result<(Db, &OutagePower)> {
    match (world.scenario.channel, &world.channel.model) {
        (Channel::RicianOutage { k_min_db, k_max_db, .. }, Model::Outage(power)) => {
            Ok((Db(k_min_db.0 + (k_max_db.0 - k_min_db.0) * degrees / 90.0), power))
        }
        _ => Err(needs("channel.model", "the rician_outage channel")),
    }
}

/// Power gains from one seed, so that they change smoothly with K.
fn gains(k: Db, count: usize) -> impl Iterator<Item = f64> {
    let (mut random, k) = (ChaCha8Rng::seed_from_u64(1), k.linear());
    (0..count).map(move |_| draw_rician(k, &mut random))
}

/// The first node's fading, block by block.
#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct FadesFigure {
    /// In degrees.
    pub elevation: f64,
    pub k_db: f64,
    /// The power gain in dB against the block's number.
    pub gains: Vec<[f64; 2]>,
    /// The least of them.
    pub deepest_db: f64,
}

/// Draws the fading with the UAV at `uav`.
pub(crate) fn fades(world: &World, uav: [f64; 3]) -> Result<FadesFigure> {
    let elevation = elevation(Vec3::from(uav) - world.nodes[0].position).to_degrees();
    let k = rician_at(world, elevation)?.0;
    let gains: Vec<_> =
        gains(k, BLOCKS).zip(1..).map(|(gain, block)| [block.into(), Db::from_linear(gain).0]).collect();
    let deepest_db = gains.iter().map(|point| point[1]).fold(f64::INFINITY, f64::min);
    Ok(FadesFigure { elevation, k_db: k.0, gains, deepest_db })
}

/// The distribution of the gain, and its outage quantile.
#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct OutageFigure {
    pub k_db: f64,
    /// The chance of a lower gain, against the gain in dB.
    pub distribution: Vec<[f64; 2]>,
    /// f of (10).
    pub power: f64,
    pub power_db: f64,
    /// The share of drawn blocks whose gain is below it.
    pub lost: f64,
}

/// The effective fading power at `elevation` degrees, with the distribution over `range` dB.
pub(crate) fn outage(world: &World, elevation: f64, range: [f64; 2]) -> Result<OutageFigure> {
    within("elevation", elevation, 0.0..=90.0)?;
    range.iter().try_for_each(|&end| within("range", end, -100.0..=20.0))?;
    let (k, table) = rician_at(world, elevation)?;
    let power = table.log_at(elevation.to_radians())[0].exp();
    Ok(OutageFigure {
        k_db: k.0,
        distribution: graph(range, &|gain| rician_distribution(k.linear(), Db(gain).linear()).0),
        power,
        power_db: Db::from_linear(power).0,
        lost: gains(k, TRIALS).filter(|&gain| gain < power).count() as f64 / TRIALS as f64,
    })
}

/// The effective fading power against the sine of the elevation, and the curve (14) that `rician` plans with.
#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct FitFigure {
    pub exact: Vec<[f64; 2]>,
    pub fitted: Vec<[f64; 2]>,
    /// B₁, B₂ and C₁.
    pub coefficients: [f64; 3],
    pub rms_error: f64,
}

/// Fits the logistic for the scenario's channel.
pub(crate) fn fit(world: &World) -> Result<FitFigure> {
    let table = rician_at(world, 0.0)?.1;
    let power = |elevation: f64| table.log_at(elevation)[0].exp();
    let (samples, curve) =
        (OutageRate::samples(power), OutageRate::fitted((&world.channel.los).into(), power).fading_power);
    Ok(FitFigure {
        exact: samples.iter().map(|&sample| sample.into()).collect(),
        fitted: graph([0.0, 1.0], &|sine| curve.at(sine)),
        coefficients: [curve.offset, curve.slope, curve.floor],
        rms_error: curve.rms_error(&samples),
    })
}
