//! One link, with the UAV at one point.

use super::{require_metres, require_node};
use crate::channel::elevation;
use crate::error::Result;
use crate::geometry::Vec3;
use crate::world::World;
use serde::Serialize;

/// The ray from a node to the UAV.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct Link {
    /// The rate at the node's own power, in bit/s/Hz.
    pub rate: f64,
    /// In metres.
    pub distance: f64,
    /// Seen from the node, in degrees.
    pub elevation: f64,
    /// The parts of the ray that buildings block, as fractions from the node (0) to the UAV (1).
    pub blocked: Vec<(f64, f64)>,
}

/// The link from `node` to `uav`. Only under the `blockage` channel is any of it blocked.
pub(crate) fn link(world: &World, node: usize, uav: [f64; 3]) -> Result<Link> {
    require_node(world, node)?;
    require_metres("position", &uav)?;
    let (from, uav) = (world.nodes[node].position, Vec3::from(uav));
    Ok(Link {
        rate: world.rate(node, uav, 1.0),
        distance: (uav - from).norm(),
        elevation: elevation(uav - from).to_degrees(),
        blocked: if world.channel.has_shadows() { world.airspace.blocked_spans(from, uav) } else { Vec::new() },
    })
}
