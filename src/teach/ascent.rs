//! Climbing by surrogates, in one variable: successive convex approximation and the quadratic transform.

use super::{few_nodes, graph, hovering, link_of, peak, within};
use crate::conic::Problem;
use crate::error::Result;
use crate::methods::blocks::rates::{Axes, LineOfSightRate, RateModel};
use crate::methods::blocks::surrogate::quadratic_transform;
use crate::model::{Db, Dbm};
use crate::world::World;
use serde::Serialize;

/// A surrogate can plunge without limit. Below this it is far off any chart, and is left out.
const LOWEST_DRAWN: f64 = -1e3;

/// One step: an objective, the surrogate that touches it at the present point, and where that leads.
#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct AscentFigure {
    pub objective: Vec<[f64; 2]>,
    pub surrogate: Vec<[f64; 2]>,
    /// The objective at the present point.
    pub value: f64,
    /// The top of the surrogate.
    pub next: [f64; 2],
    /// The objective there.
    pub reached: f64,
    /// The top of the objective.
    pub best: [f64; 2],
}

/// The step from `at`. The surrogate is −∞ wherever the step may not go.
pub(super) fn ascent(
    at: f64,
    range: [f64; 2],
    objective: &dyn Fn(f64) -> f64,
    surrogate: &dyn Fn(f64) -> f64,
) -> AscentFigure {
    let next = peak(range, surrogate);
    AscentFigure {
        objective: graph(range, objective),
        surrogate: graph(range, surrogate).into_iter().filter(|point| point[1] > LOWEST_DRAWN).collect(),
        value: objective(at),
        next,
        reached: objective(next[0]),
        best: peak(range, objective),
    }
}

/// A step of SCA from `at` on the nodes' mean rate, for a UAV that hovers somewhere in `range`.
pub(crate) fn sca(world: &World, at: f64, range: [f64; 2]) -> Result<AscentFigure> {
    few_nodes(world)?;
    let model = LineOfSightRate((&world.channel.los).into());
    let mean = |of: &dyn Fn(usize) -> f64| (0..world.nodes.len()).map(of).sum::<f64>() / world.nodes.len() as f64;
    let link = |node: usize, x: f64| link_of(world, node, hovering(world, x));
    let objective = |x: f64| mean(&|node| model.rate(&link(node, x)));
    let surrogate = |x: f64| mean(&|node| model.surrogate_at(&link(node, at), hovering(world, x), Axes::Horizontal));
    Ok(ascent(at, range, &objective, &surrogate))
}

/// A step of SCA for one node, seen also against the squared distance, where the surrogate is a straight line.
#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct TangentFigure {
    pub by_position: AscentFigure,
    pub rates: Vec<[f64; 2]>,
    pub tangent: Vec<[f64; 2]>,
    /// The squared distance at the present point.
    pub squared: f64,
    /// The tangent's slope, in bit/s/Hz per m².
    pub slope: f64,
}

/// The first node's rate and its tangent at `at`.
pub(crate) fn tangent(world: &World, at: f64, range: [f64; 2]) -> Result<TangentFigure> {
    let by_position = sca(world, at, range)?;
    let node = world.nodes[0].position;
    let squared = |x: f64| (hovering(world, x) - node).norm_squared();
    let eastern = |curve: &[[f64; 2]]| -> Vec<_> {
        curve.iter().filter(|point| point[0] >= node.x).map(|point| [squared(point[0]), point[1]]).collect()
    };
    let (rates, tangent) = (eastern(&by_position.objective), eastern(&by_position.surrogate));
    let slope = tangent.first().zip(tangent.last()).map_or(0.0, |(a, b)| (b[1] - a[1]) / (b[0] - a[0]));
    Ok(TangentFigure { by_position, rates, tangent, squared: squared(at), slope })
}

/// A step of the quadratic transform.
#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct RatioFigure {
    pub step: AscentFigure,
    /// λ = √A / B at the present point.
    pub lambda: f64,
}

/// A step from `at` watts on the first node's rate per watt, when its circuits draw `idle` watts besides.
pub(crate) fn ratio(world: &World, at: f64, idle: f64, range: [f64; 2]) -> Result<RatioFigure> {
    within("at", at, 1e-6..=1e3)?;
    within("idle", idle, 1e-6..=1e3)?;
    let gain = |watts: f64| world.power_ratio_of(0, Some(Dbm(0.0) + Db::from_linear(1e3 * watts.max(1e-12))));
    let rate = |watts: f64| world.rate(0, hovering(world, 0.0), gain(watts));
    let efficiency = |watts: f64| rate(watts) / (watts + idle);
    let surrogate = |watts: f64| {
        let (numerator, denominator) = (rate(watts) / rate(at), (watts + idle) / (at + idle));
        let factor = quadratic_transform(&mut Problem::new(), numerator.into(), denominator.into());
        efficiency(at) * factor.constant().unwrap_or(f64::NAN)
    };
    Ok(RatioFigure { step: ascent(at, range, &efficiency, &surrogate), lambda: rate(at).sqrt() / (at + idle) })
}
