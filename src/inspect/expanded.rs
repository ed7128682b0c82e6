//! The obstacles as the published methods expand them.

use crate::error::Result;
use crate::geometry::Vec3;
use crate::methods::blocks::Task;
use crate::methods::blocks::obstacle::{Cuboid, Cylinder, Obstacle};
use crate::model::{Building, Mission, Zone};
use crate::plan::{Leg, Plan};
use crate::world::World;
use serde::Serialize;

/// The shapes that the papers keep their waypoints out of, so that whole segments miss the true ones.
#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct ExpandedObstacles {
    /// Those that reach the lowest altitude.
    pub buildings: Vec<Building>,
    /// Circles, and rectangles as footprints.
    pub no_fly_zones: Vec<Zone>,
}

/// Expands each obstacle for the longest step in a slot.
///
/// A published method may vary its slots, so with its `plan` each obstacle takes the slot that presses on it hardest.
pub(crate) fn expanded_obstacles(world: &World, plan: Option<&Plan>) -> Result<ExpandedObstacles> {
    plan.map_or(Ok(()), |plan| plan.validate(world))?;
    let task = Task::new(world)?;
    let slotted = plan.filter(|plan| plan.method.as_deref() != Some("auto") && plan.legs().count() == task.slots());
    let even_slot = match world.scenario.mission {
        Mission::MaxMinRate { duration, .. } => duration / task.slots() as f64,
        Mission::MinTime { max_slot: Some(longest), .. } => longest,
        Mission::MinTime { .. } => plan.map_or(0.0, Plan::duration) / task.slots() as f64,
    };
    let mut shapes = ExpandedObstacles::default();
    for obstacle in &task.obstacles {
        let expanded = |slot: f64| obstacle.expanded(task.longest_step(obstacle, slot.max(0.0)));
        let room = |leg: Leg| {
            let shape = expanded(leg.end - leg.start);
            (shape.gap(leg.from).min(shape.gap(leg.to)), shape)
        };
        let tightest = slotted.and_then(|plan| plan.legs().map(room).min_by(|a, b| a.0.total_cmp(&b.0)));
        shapes.add(tightest.map_or_else(|| expanded(even_slot), |(_, shape)| shape));
    }
    Ok(shapes)
}

impl ExpandedObstacles {
    fn add(&mut self, shape: Obstacle) {
        match shape {
            Obstacle::Cylinder(Cylinder { centre, radius }) => {
                self.no_fly_zones.push(Zone::Circle { name: None, x: centre.x, y: centre.y, radius });
            }
            Obstacle::Cuboid(Cuboid { base, size }) if size.z.is_finite() => {
                let [width, length, height] = size.component_mul(&Vec3::new(2.0, 2.0, 1.0)).into();
                self.buildings.push(Building::Box { name: None, x: base.x, y: base.y, width, length, height });
            }
            Obstacle::Cuboid(Cuboid { base, size }) => {
                let corners = [(-1.0, -1.0), (1.0, -1.0), (1.0, 1.0), (-1.0, 1.0)];
                let footprint = corners.map(|(east, north)| [base.x + east * size.x, base.y + north * size.y]).into();
                self.no_fly_zones.push(Zone::Polygon { name: None, footprint, holes: Vec::new() });
            }
        }
    }
}
