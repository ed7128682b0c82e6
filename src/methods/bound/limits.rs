//! The vehicle's limits, loosened by all that the checker tolerates.
//!
//! The arguments follow an ideal flight, which meets its ends exactly and never passes a speed. Every flight that the
//! checker accepts has one close by: shorten each leg to the speed limit, then spread what is missed at the ends evenly
//! over the mission.

use super::profile::is_angled;
use crate::check::{SLACK, TOTAL_SLACK};
use crate::geometry::{Bounds, Obstacle, Shape, Vec2};
use crate::world::World;

/// Every rate is raised by this factor, which covers the checker's tolerances on power, demand and integration.
pub(super) const RATE_MARGIN: f64 = 1.0 + 3.0 * SLACK;

/// A speed limit, which may be infinite.
#[derive(Clone, Copy)]
pub(super) struct Speed(f64);

impl Speed {
    pub fn level(world: &World) -> Self {
        Self(world.scenario.uav.level_speed())
    }

    pub fn vertical(world: &World) -> Self {
        let uav = &world.scenario.uav;
        Self(uav.max_vertical_speed.unwrap_or(f64::INFINITY).min(uav.max_speed.unwrap_or(f64::INFINITY)))
    }

    /// How far the real flight may be from the ideal one: once for the shortened legs, and once for the correction.
    pub fn drift(self) -> f64 {
        // An end may be missed by `SLACK`, and the UAV may set off `SLACK` before the clock starts.
        2.0 * (TOTAL_SLACK + SLACK * (2.0 + self.0))
    }

    /// How far the ideal flight can get in a mission of `duration`.
    pub fn reach(self, duration: f64) -> f64 {
        self.0 * (duration + SLACK) + self.drift()
    }
}

/// The time that it takes at least to get from the start to the end, round what cannot be flown over.
pub(super) fn quickest(world: &World) -> f64 {
    let uav = &world.scenario.uav;
    let Some((start, end)) = uav.ends() else { return 0.0 };
    let time = |distance: f64, limit: Option<f64>| {
        limit.map_or(0.0, |speed| (distance - Speed(speed).reach(0.0)).max(0.0) / speed)
    };
    let step = end - start;
    time(step.norm(), uav.max_speed)
        .max(world.least_detour().unwrap_or(0.0))
        .max(time(step.xy().norm(), uav.max_horizontal_speed))
        .max(time(step.z.abs(), uav.max_vertical_speed))
}

/// The altitudes that a flight of `duration` can reach and may gain by.
pub(super) fn altitudes(world: &World, duration: f64) -> (f64, f64) {
    let (uav, speed) = (&world.scenario.uav, Speed::vertical(world));
    let (mut floor, mut ceiling) = (uav.min_altitude, uav.max_altitude);
    let mut highest = world.nodes.iter().map(|node| node.position.z).fold(floor, f64::max);
    if let Some((start, end)) = uav.ends() {
        // What the way from one end's altitude to the other's leaves can be spent on going beyond them, and back.
        let (middle, climb) = ((start.z + end.z) / 2.0, speed.reach(duration).max((start.z - end.z).abs()));
        (floor, ceiling) = (floor.max(middle - climb / 2.0), ceiling.min(middle + climb / 2.0));
        highest = highest.max(start.z).max(end.z);
    }
    // Where only distance counts, pressing a flight down to the highest node or end loses nothing.
    if !is_angled(world) && world.scenario.buildings.is_empty() {
        ceiling = ceiling.min(highest);
    }
    (floor - SLACK, ceiling + SLACK)
}

/// An obstacle, and the distance that the checker keeps the UAV from it.
#[derive(Clone, Copy)]
pub(super) struct Solid<'a> {
    pub obstacle: &'a Obstacle,
    pub clearance: f64,
    /// The box round it and its clearance.
    pub bounds: Bounds,
}

impl<'a> Solid<'a> {
    pub fn new(obstacle: &'a Obstacle, clearance: f64) -> Self {
        Self { obstacle, clearance, bounds: obstacle.bounds().grown(clearance.max(0.0)) }
    }

    /// The altitude below which it is in the way.
    pub fn top(&self) -> f64 {
        self.obstacle.top + self.clearance
    }

    /// The fractions of the way from `a` to `b` that lie more than `depth` inside its clearance, seen from above.
    pub fn spans(&self, a: Vec2, b: Vec2, depth: f64) -> Vec<(f64, f64)> {
        const UNDERGROUND: f64 = -1e12;
        self.obstacle.spans(a.push(UNDERGROUND), b.push(UNDERGROUND), self.clearance - depth)
    }

    /// The box round its edge, which for the flight area is not the box round its ground.
    pub fn outline(&self) -> Bounds {
        if let Shape::Outside(area) = &self.obstacle.shape { area.bounds().grown(2.0 * SLACK) } else { self.bounds }
    }
}

/// The obstacles that are in the way at `altitude`.
pub(super) fn solids(world: &World, altitude: f64) -> Vec<Solid<'_>> {
    let solid = |obstacle| Solid::new(obstacle, world.airspace.clearance_of(obstacle) - 2.0 * SLACK);
    world.airspace.obstacles.iter().map(solid).filter(|solid| solid.top() > altitude).collect()
}

/// A distance over the ground that `solids` keep the UAV from `point`.
pub(super) fn standoff(solids: &[Solid], point: Vec2) -> f64 {
    let near = solids.iter().filter(|solid| solid.bounds.min <= point && point <= solid.bounds.max);
    near.map(|solid| solid.clearance - solid.obstacle.ground_distance(point)).fold(0.0, f64::max)
}

/// A box that no flight gains by leaving, unless for a view.
///
/// It is the flight area's, or else it holds the nodes, the ends and the solids. Pressing a flight onto such a box
/// makes it no faster, takes it into no solid, and brings it nearer to every node.
pub(super) fn arena(world: &World, solids: &[Solid]) -> Bounds {
    if let Some(area) = solids.iter().find(|solid| matches!(solid.obstacle.shape, Shape::Outside(_))) {
        return area.outline().grown(Speed::level(world).drift());
    }
    let boxes = solids.iter().map(Solid::outline).chain([world.scenario.extent()]);
    Bounds::around(boxes.flat_map(|bounds| [bounds.min, bounds.max]))
}
