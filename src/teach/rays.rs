//! How Park, Heo and Lee judge a ray: by samples, an expanded box, big-M switches and an indicator.

use super::buildings::{blocked, corners, first_box};
use super::{graph, link_of, needs, spaced, within};
use crate::channel::Model;
use crate::error::Result;
use crate::geometry::Vec3;
use crate::methods::blocks::rates::{BlockageRate, RateModel};
use crate::methods::blocks::rays::{PIECES as RAY_PIECES, Shadows, sharpened};
use crate::world::World;
use serde::Serialize;

/// A ray judged by its samples, and exactly.
#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct SamplesFigure {
    /// The points (23).
    pub samples: Vec<[f64; 3]>,
    /// Whether each is inside the tested box.
    pub inside: Vec<bool>,
    /// The tested box's lowest and highest corner.
    pub tested: [[f64; 3]; 2],
    /// The distance between two samples.
    pub spacing: f64,
    /// How far the tested box reaches beyond the building.
    pub margin: f64,
    /// The parts of the ray that are really inside a building.
    pub blocked: Vec<[[f64; 3]; 2]>,
}

/// Cuts the first node's ray into `pieces`, and tests their ends against the box or, if `expand`, the box of (26).
pub(crate) fn samples(world: &World, uav: [f64; 3], pieces: usize, expand: bool) -> Result<SamplesFigure> {
    within("pieces", pieces as f64, 1.0..=1000.0)?;
    let (building, node, uav) = (first_box(world)?, world.nodes[0].position, Vec3::from(uav));
    let spacing = (uav - node).norm() / pieces as f64;
    let margin = if expand { building.margin(spacing) } else { 0.0 };
    let tested = building.grown(margin);
    let samples = || spaced([0.0, 1.0], pieces).map(|along| node.lerp(&uav, along));
    Ok(SamplesFigure {
        samples: samples().map(Into::into).collect(),
        inside: samples().map(|point| (0..3).all(|axis| tested.reach(point, axis) < tested.size[axis])).collect(),
        tested: corners(&tested),
        spacing,
        margin,
        blocked: blocked(world, node, uav),
    })
}

/// One of a sample's three constraints (26): `has ≥ needs − M (1 − β)`.
#[derive(Clone, Copy, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct Switch {
    /// The sample's squared offset from the building's centre, or its height.
    pub has: f64,
    /// The same for the expanded box's face.
    pub needs: f64,
    pub big_m: f64,
    /// The largest β up to 1 that the constraint allows. If it is negative, no β from 0 to 1 is allowed.
    pub beta: f64,
}

/// A ray's samples, each with its big-M variables.
#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct SwitchesFigure {
    pub ray: SamplesFigure,
    /// For each sample, the largest of its three βs.
    pub betas: Vec<f64>,
    /// The sample for which that is least.
    pub worst: usize,
    /// Its constraints east–west, north–south and upwards.
    pub switches: [Switch; 3],
    /// Whether every constraint of every sample can be switched off.
    pub is_feasible: bool,
}

/// The constraints (26) on the first node's ray. Without a `big_m`, each takes the least that can switch it off.
pub(crate) fn switches(world: &World, uav: [f64; 3], big_m: Option<f64>) -> Result<SwitchesFigure> {
    big_m.map_or(Ok(()), |big_m| within("big_m", big_m, 1e-3..=1e12))?;
    let ray = samples(world, uav, RAY_PIECES, true)?;
    let expanded = first_box(world)?.grown(ray.margin);
    let switch = |sample: [f64; 3], axis: usize| {
        // Squaring makes one constraint of two opposite walls. The roof has no opposite.
        let power = if axis == 2 { 1 } else { 2 };
        let [has, needs] = [expanded.reach(sample.into(), axis), expanded.size[axis]].map(|metres| metres.powi(power));
        let big_m = big_m.unwrap_or(needs);
        Switch { has, needs, big_m, beta: (1.0 - (needs - has) / big_m).min(1.0) }
    };
    let all: Vec<_> = ray.samples.iter().map(|&sample| [0, 1, 2].map(|axis| switch(sample, axis))).collect();
    let betas: Vec<_> = all.iter().map(|[x, y, z]| x.beta.max(y.beta).max(z.beta)).collect();
    let worst = (0..betas.len()).min_by(|&a, &b| betas[a].total_cmp(&betas[b])).unwrap_or(0);
    let is_feasible = all.iter().flatten().all(|switch| switch.beta >= 0.0);
    Ok(SwitchesFigure { ray, betas, worst, switches: all[worst], is_feasible })
}

/// What the relaxed indicator claims along a flight, beside the truth.
#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct IndicatorFigure {
    /// The ray to the UAV.
    pub ray: SamplesFigure,
    /// The β of its worst sample.
    pub beta: f64,
    /// Φₐ of (27) against β.
    pub shape: Vec<[f64; 2]>,
    /// The rate (19) against x.
    pub claims: Vec<[f64; 2]>,
    /// The exact rate against x.
    pub rates: Vec<[f64; 2]>,
    /// c̄, the claimed rate and the exact rate at the UAV.
    pub indicator: f64,
    pub claim: f64,
    pub rate: f64,
}

/// Flies east over `range` through `uav`. With no `sharpness`, the indicator is the step (25).
pub(crate) fn indicator(
    world: &World,
    uav: [f64; 3],
    range: [f64; 2],
    sharpness: Option<f64>,
) -> Result<IndicatorFigure> {
    let sharpness = sharpness.unwrap_or(f64::INFINITY);
    within("sharpness", sharpness, 1.0..=f64::INFINITY)?;
    let Model::Blockage { nlos } = &world.channel.model else {
        return Err(needs("channel.model", "the blockage channel"));
    };
    let shadows = Shadows { buildings: vec![first_box(world)?], pieces: RAY_PIECES, sharpness };
    let model = BlockageRate { los: (&world.channel.los).into(), nlos: nlos.into(), shadows };
    let moved = |x: f64| Vec3::new(x, uav[1], uav[2]);
    let (claim, rate) = (|x: f64| model.rate(&link_of(world, 0, moved(x))), |x: f64| world.rate(0, moved(x), 1.0));
    // At a sharpness of 1 the indicator is β itself.
    let ramp = Shadows { sharpness: 1.0, ..model.shadows.clone() };
    Ok(IndicatorFigure {
        ray: samples(world, uav, RAY_PIECES, true)?,
        beta: ramp.indicator(world.nodes[0].position, uav.into()),
        shape: graph([0.0, 1.0], &|beta| sharpened(beta, sharpness)),
        claims: graph(range, &claim),
        rates: graph(range, &rate),
        indicator: model.shadows.indicator(world.nodes[0].position, uav.into()),
        claim: claim(uav[0]),
        rate: rate(uav[0]),
    })
}
