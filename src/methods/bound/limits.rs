//! The vehicle's limits, loosened by all that the checker tolerates.

use crate::check::SLACK;
use crate::geometry::{Bounds, Obstacle, Shape, Vec2};
use crate::world::World;

/// Every rate is raised by this factor, which covers the checker's tolerances on power, demand and integration.
pub(super) const RATE_MARGIN: f64 = 1.0 + 3.0 * SLACK;

/// How far the UAV can get in a mission of `duration` at `speed`.
///
/// The checker lets each leg be `SLACK` too long. This allows for that on legs that last a thousandth of the mission,
/// or the time it takes to fly 0.1 m, or longer.
pub(super) fn reach(speed: f64, duration: f64) -> f64 {
    speed * (duration + 2.0 * SLACK) * 1.001 + 1000.0 * SLACK
}

/// The time that it takes at least to get from the start to the end, at the speeds that [`reach`] allows.
pub(super) fn quickest(world: &World) -> f64 {
    let uav = &world.scenario.uav;
    let Some((start, end)) = uav.ends() else { return 0.0 };
    let time = |distance: f64, speed: Option<f64>| speed.map_or(0.0, |speed| (distance - 1002.0 * SLACK) / speed);
    let step = end - start;
    let times = [time(step.xy().norm(), uav.max_horizontal_speed), time(step.z.abs(), uav.max_vertical_speed)];
    (times.into_iter().fold(time(step.norm(), uav.max_speed), f64::max) / 1.001 - 2.0 * SLACK).max(0.0)
}

/// How far from the start, or the end, the UAV may be when the mission's clock starts or stops.
pub(super) fn end_slack(world: &World) -> f64 {
    SLACK * (2.0 + world.scenario.uav.level_speed())
}

/// The altitudes that the UAV can have within `share` of a mission of `duration` from its start or its end.
pub(super) fn altitudes(world: &World, duration: f64, share: f64) -> (f64, f64) {
    let uav = &world.scenario.uav;
    let (floor, ceiling) = (uav.min_altitude - SLACK, uav.max_altitude + SLACK);
    let Some((start, end)) = uav.ends() else { return (floor, ceiling) };
    let speed = uav.max_vertical_speed.unwrap_or(f64::INFINITY).min(uav.max_speed.unwrap_or(f64::INFINITY));
    let climb = reach(speed, duration) * share + SLACK * (2.0 + speed);
    (floor.max(start.z.min(end.z) - climb), ceiling.min(start.z.max(end.z) + climb))
}

/// The obstacles that the UAV cannot fly over, each with the distance that it must keep from them.
pub(super) fn solids(world: &World, duration: f64) -> Vec<(&Obstacle, f64)> {
    let ceiling = altitudes(world, duration, 0.5).1;
    let kept = world.airspace.obstacles.iter().map(|solid| (solid, world.airspace.clearance_of(solid) - 2.0 * SLACK));
    kept.filter(|(solid, clearance)| solid.top + clearance > ceiling).collect()
}

/// A distance over the ground that `solids` keep the UAV from `point`.
pub(super) fn standoff(solids: &[(&Obstacle, f64)], point: Vec2) -> f64 {
    let near = |solid: &Obstacle, clearance: f64| {
        let bounds = solid.bounds().grown(clearance);
        bounds.min <= point && point <= bounds.max
    };
    let within = solids.iter().filter(|(solid, clearance)| near(solid, *clearance));
    within.map(|(solid, clearance)| clearance - solid.ground_distance(point)).fold(0.0, f64::max)
}

/// A box that no flight gains by leaving.
///
/// It is the flight area's, or else it holds the nodes, the ends and the solids. Pressing a flight onto such a box
/// makes it no faster, takes it into no solid, and brings it nearer to every node.
pub(super) fn arena(world: &World, solids: &[(&Obstacle, f64)]) -> Bounds {
    let mut boxes = vec![world.scenario.extent()];
    for (solid, clearance) in solids {
        if let Shape::Outside(area) = &solid.shape {
            return area.bounds().grown(2.0 * SLACK);
        }
        boxes.push(solid.bounds().grown(clearance.max(0.0)));
    }
    Bounds::around(boxes.iter().flat_map(|bounds| [bounds.min, bounds.max]))
}
