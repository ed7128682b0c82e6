//! Buildings, and the shadows that they cast.

use super::{FAR, few_nodes, needs};
use crate::error::Result;
use crate::geometry::{Vec2, Vec3, raised};
use crate::methods::blocks::obstacle::Cuboid;
use crate::model::Building;
use crate::world::World;
use serde::Serialize;

/// The scenario's first building, which must be a box.
pub(super) fn first_box(world: &World) -> Result<Cuboid> {
    match world.scenario.buildings.first() {
        Some(&Building::Box { x, y, width, length, height, .. }) => {
            Ok(Cuboid { base: Vec3::new(x, y, 0.0), size: Vec3::new(width / 2.0, length / 2.0, height) })
        }
        _ => Err(needs("buildings", "a box")),
    }
}

/// A box's lowest and highest corner.
pub(super) fn corners(cuboid: &Cuboid) -> [[f64; 3]; 2] {
    [(cuboid.base - raised(cuboid.size.xy(), 0.0)).into(), (cuboid.base + cuboid.size).into()]
}

/// The ends of each part of a ray that lies inside a building.
pub(super) fn blocked(world: &World, node: Vec3, uav: Vec3) -> Vec<[[f64; 3]; 2]> {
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
