//! Rician fading, the power that a link can count on, the logistic curve fitted to it, and the surrogate on that.

use super::ascent::{AscentFigure, ascent};
use super::{graph, link_of, needs, within};
use crate::channel::fading::{draw_rician, rician_distribution};
use crate::channel::{Model, OutagePower, elevation};
use crate::error::Result;
use crate::geometry::Vec3;
use crate::methods::blocks::rates::{Axes, OutageRate, RateModel};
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

/// The rate that `rician` plans with, and the samples of the effective fading power that it was fitted to.
fn fitted(world: &World) -> Result<(OutageRate, Vec<(f64, f64)>)> {
    let table = rician_at(world, 0.0)?.1;
    let power = |elevation: f64| table.log_at(elevation)[0].exp();
    Ok((OutageRate::fitted((&world.channel.los).into(), power), OutageRate::samples(power)))
}

/// Fits the logistic for the scenario's channel.
pub(crate) fn fit(world: &World) -> Result<FitFigure> {
    let (OutageRate { fading_power: curve, .. }, samples) = fitted(world)?;
    Ok(FitFigure {
        exact: samples.iter().map(|&sample| sample.into()).collect(),
        fitted: graph([0.0, 1.0], &|sine| curve.at(sine)),
        coefficients: [curve.offset, curve.slope, curve.floor],
        rms_error: curve.rms_error(&samples),
    })
}

/// A path step of `rician` for one waypoint, and the numbers that its surrogate is built from.
#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct PathStepFigure {
    pub step: AscentFigure,
    /// B₁, B₂ and C₁.
    pub coefficients: [f64; 3],
    pub distance: f64,
    /// sin θ.
    pub sine: f64,
    /// The fitted effective power there.
    pub power: f64,
    /// The rate lost per relative growth of the squared distance.
    pub distance_cost: f64,
    /// The rate lost per relative growth of e⁻ˢ, where s = B₁ + B₂ sin θ.
    pub angle_cost: f64,
}

/// The surrogate of Lemmas 4 and 5 built at `uav`, which may move over `range` eastwards or, if `upwards`, in altitude.
pub(crate) fn path_step(world: &World, uav: [f64; 3], upwards: bool, range: [f64; 2]) -> Result<PathStepFigure> {
    let (model, link) = (fitted(world)?.0, link_of(world, 0, uav.into()));
    let (axes, axis) = if upwards { (Axes::Vertical, 2) } else { (Axes::Horizontal, 0) };
    let moved = |to: f64| link.uav + Vec3::ith(axis, to - uav[axis]);
    let objective = |to: f64| model.rate(&link_of(world, 0, moved(to)));
    let surrogate = |to: f64| model.surrogate_at(&link, moved(to), axes);
    let (curve, tangent) = (model.fading_power, model.tangent(&link));
    Ok(PathStepFigure {
        step: ascent(uav[axis], range, &objective, &surrogate),
        coefficients: [curve.offset, curve.slope, curve.floor],
        distance: link.distance(),
        sine: link.sine(),
        power: curve.at(link.sine()),
        distance_cost: tangent.distance,
        angle_cost: tangent.lowering,
    })
}
