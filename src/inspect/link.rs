//! One link, with the UAV at one point.

use super::{require_metres, require_node};
use crate::channel::{Model, elevation};
use crate::error::Result;
use crate::geometry::Vec3;
use crate::scenario::{Building, Scenario};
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

/// The link from `node` to `uav`. A drawn `city` stands in for the scenario's buildings and the channel's chance of
/// line of sight; without one, only the `blockage` channel has blocked links.
pub(crate) fn link(world: &World, node: usize, uav: [f64; 3], city: Option<Vec<Building>>) -> Result<Link> {
    require_node(world, node)?;
    require_metres("position", &uav)?;
    let (station, uav) = (&world.nodes[node], Vec3::from(uav));
    let offset = uav - station.position;
    let (blocked, rate) = match city {
        Some(buildings) => {
            let drawn = Scenario { buildings, ..world.scenario.clone() };
            drawn.validate_fields()?;
            let blocked = drawn.airspace().blocked_spans(station.position, uav);
            let rate = known_state_rate(world, node, offset, blocked.is_empty());
            (blocked, rate)
        }
        None if world.channel.has_shadows() => {
            (world.airspace.blocked_spans(station.position, uav), world.rate(node, uav, 1.0))
        }
        None => (Vec::new(), world.rate(node, uav, 1.0)),
    };
    Ok(Link { rate, distance: offset.norm(), elevation: elevation(offset).to_degrees(), blocked })
}

/// The rate once it is known whether the ray is clear.
fn known_state_rate(world: &World, node: usize, offset: Vec3, visible: bool) -> f64 {
    let (channel, log_budget) = (&world.channel, world.nodes[node].log_budget);
    match &channel.model {
        Model::Probabilistic { nlos, .. } => {
            (if visible { &channel.los } else { nlos }).rate(log_budget, offset.norm())
        }
        _ => channel.rate_at(log_budget, offset, visible),
    }
}
