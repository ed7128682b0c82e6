//! Shadows, and how Park, Heo and Lee reason about them: sampled rays, expanded boxes, planes and indicators.

use super::{few_nodes, graph, link_of, needs, spaced, within};
use crate::channel::Model;
use crate::error::Result;
use crate::geometry::{Vec2, Vec3, raised};
use crate::methods::blocks::obstacle::Cuboid;
use crate::methods::blocks::rates::{BlockageRate, RateModel};
use crate::methods::blocks::rays::{PIECES as RAY_PIECES, Shadows, sharpened};
use crate::model::Building;
use crate::world::World;
use serde::Serialize;

/// How far a shadow or a half-plane is drawn, in metres.
const FAR: f64 = 2000.0;

/// The scenario's first building, which must be a box.
fn first_box(world: &World) -> Result<Cuboid> {
    match world.scenario.buildings.first() {
        Some(&Building::Box { x, y, width, length, height, .. }) => {
            Ok(Cuboid { base: Vec3::new(x, y, 0.0), size: Vec3::new(width / 2.0, length / 2.0, height) })
        }
        _ => Err(needs("buildings", "a box")),
    }
}

/// A box's lowest and highest corner.
fn corners(cuboid: &Cuboid) -> [[f64; 3]; 2] {
    [(cuboid.base - raised(cuboid.size.xy(), 0.0)).into(), (cuboid.base + cuboid.size).into()]
}

/// The ends of each part of a ray that lies inside a building.
fn blocked(world: &World, node: Vec3, uav: Vec3) -> Vec<[[f64; 3]; 2]> {
    let spans = world.airspace.blocked_spans(node, uav).into_iter();
    spans.map(|span| [span.0, span.1].map(|along| node.lerp(&uav, along).into())).collect()
}

/// What the nodes can see.
#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct SightFigure {
    /// Each node's rate.
    pub rates: Vec<f64>,
    /// For each node, the parts of its ray that are inside buildings.
    pub blocked: Vec<Vec<[[f64; 3]; 2]>>,
    /// Polygons that together cover where, at the UAV's altitude, the first node is hidden.
    pub shadows: Vec<Vec<[f64; 2]>>,
}

/// The rays to a UAV at `uav`.
pub(crate) fn sight(world: &World, uav: [f64; 3]) -> Result<SightFigure> {
    few_nodes(world)?;
    let (node, uav) = (world.nodes[0].position, Vec3::from(uav));
    let mut shadows = Vec::new();
    for building in world.scenario.buildings.iter().filter(|building| building.height() > node.z) {
        // A wall's shadow starts at the wall or, above the roof, where the ray over its top edge arrives.
        let reach = ((uav.z - node.z) / (building.height() - node.z)).max(1.0);
        for (p, q) in building.footprint().edges() {
            let [p, q] = [p, q].map(|corner| (corner - node.xy()) * reach);
            let further = |offset: Vec2| offset * (1.0 + FAR / offset.norm().max(1e-9));
            let outline = [p, q, further(q), further((p + q) / 2.0), further(p)];
            shadows.push(outline.map(|offset| (node.xy() + offset).into()).into());
        }
    }
    Ok(SightFigure {
        rates: (0..world.nodes.len()).map(|node| world.rate(node, uav, 1.0)).collect(),
        blocked: world.nodes.iter().map(|node| blocked(world, node.position, uav)).collect(),
        shadows,
    })
}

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

/// A waypoint's separating plane, seen from above.
#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct PlaneFigure {
    /// The waypoint, moved out of the expanded box if it was inside.
    pub at: [f64; 2],
    /// The lowest and highest corner of the box (31).
    pub expanded: [[f64; 3]; 2],
    /// χ of (32).
    pub nearest: [f64; 2],
    /// The side of the plane that (33) forbids, as a polygon.
    pub forbidden: [[f64; 2]; 4],
    /// The allowed point nearest to the first node.
    pub next: [f64; 2],
    /// From the waypoint to the expanded box.
    pub gap: f64,
    /// From the waypoint to the node, along the ground.
    pub remaining: f64,
}

/// The plane that keeps a waypoint at `at` out of the box, when slots last `slot` seconds.
pub(crate) fn plane(world: &World, at: [f64; 2], slot: f64) -> Result<PlaneFigure> {
    within("slot", slot, 1e-3..=1e3)?;
    let expanded = first_box(world)?.expanded(world.scenario.uav.level_speed() * slot);
    // The view is from above, so the way over the roof is closed.
    let tower = Cuboid { size: raised(expanded.size.xy(), f64::INFINITY), ..expanded };
    let plane = tower.separating_plane(raised(at.into(), 0.0));
    let (normal, gap) = (plane.normal.xy(), |point: Vec2| plane.gap(&raised(point, 0.0)));
    let allowed = |point: Vec2| point - normal * gap(point).min(0.0);
    let (at, goal) = (allowed(at.into()), world.nodes[0].position.xy());
    let (nearest, along) = (at - normal * gap(at), Vec2::new(-normal.y, normal.x));
    Ok(PlaneFigure {
        at: at.into(),
        expanded: corners(&expanded),
        nearest: nearest.into(),
        forbidden: [along, -along, -along - normal, along - normal].map(|way| (nearest + way * FAR).into()),
        next: allowed(goal).into(),
        gap: gap(at),
        remaining: (goal - at).norm(),
    })
}

/// What the relaxed indicator claims along a flight, beside the truth.
#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct IndicatorFigure {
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
    Ok(IndicatorFigure {
        shape: graph([0.0, 1.0], &|beta| sharpened(beta, sharpness)),
        claims: graph(range, &claim),
        rates: graph(range, &rate),
        indicator: model.shadows.indicator(world.nodes[0].position, uav.into()),
        claim: claim(uav[0]),
        rate: rate(uav[0]),
    })
}
