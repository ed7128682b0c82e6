//! The layout that a seed gives.

use super::Draw;
use crate::error::{Error, Result};
use crate::geometry::Vec2;
use crate::model::{Node, Scenario, Zone};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

/// How often a zone is drawn again before the ground counts as full.
const TRIES: usize = 1000;

/// `base` with the nodes and zones of `seed`.
///
/// The nodes come first, and each zone has a stream of its own, so along a sweep a seed keeps its layout as far as it
/// can: what differs between two points is the swept field, not luck.
pub(super) fn layout(base: &Scenario, draw: &Draw, seed: u32) -> Result<Scenario> {
    let mut frame = base.clone();
    if draw.zones.is_some() {
        frame.no_fly_zones.clear();
    }
    if let Some([west, south, east, north]) = draw.area {
        frame.nodes = vec![Node::at(west, south), Node::at(east, north)];
    }
    let mut scenario = match draw.nodes {
        Some(count) => frame.with_random_nodes(count, seed.into())?,
        None => Scenario { nodes: base.nodes.clone(), ..frame.clone() },
    };
    let (Some(count), Some(radius)) = (draw.zones, draw.zone_radius) else { return Ok(scenario) };
    let ends = scenario.uav.ends().into_iter().flat_map(|(start, end)| [start, end]);
    let kept_open: Vec<_> = scenario.nodes.iter().map(Node::position).chain(ends).map(|point| point.xy()).collect();
    let (area, reach) = (frame.extent(), radius + scenario.uav.clearance.unwrap_or(0.0));
    for zone in 1..=count {
        let mut random = ChaCha8Rng::seed_from_u64(seed.into());
        random.set_stream(zone as u64);
        let draws = std::iter::repeat_with(|| Vec2::new(random.random(), random.random()));
        let mut centres = draws.take(TRIES).map(|share| area.min + share.component_mul(&area.size()));
        let centre = centres.find(|centre| kept_open.iter().all(|point| (point - centre).norm() > reach));
        let centre = centre.ok_or_else(|| {
            Error::no_plan("draw.zone_radius", "a zone this large covers a node or an end wherever it falls; shrink it")
        })?;
        scenario.no_fly_zones.push(Zone::Circle { name: None, x: centre.x, y: centre.y, radius });
    }
    Ok(scenario)
}
