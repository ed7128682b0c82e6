//! Turning an earlier plan into a course for the scenario as it now is.

use super::course::{Course, Hop, SHORTEST_HOP};
use super::obstacles::Obstacles;
use super::stops::{margin, nearest_open, within_band};
use crate::geometry::{Vec3, raised};
use crate::plan::Plan;

/// The most waypoints kept for each node, where the plan has far more than a course needs.
const POINTS_PER_NODE: usize = 100;
/// Waypoints keep only this share of the usual margin from the limits on altitude, since good plans press on them.
const BAND_ROOM: f64 = 0.02;

/// The flight of `plan`, bent to the present ends and altitudes and rerouted wherever it is now obstructed.
pub(super) fn course_from(obstacles: &Obstacles, plan: &Plan) -> Option<Course> {
    let (world, uav) = (obstacles.world, obstacles.world.scenario.uav);
    Plan::new(plan.waypoints.clone(), Vec::new()).validate(world).ok()?;
    let duration = world.scenario.mission.duration().unwrap_or(plan.duration());
    let (path, last) = (plan.path(), plan.waypoints.len() - 1);
    let settle = |point: Vec3| {
        let point = raised(point.xy(), within_band(world, point.z, BAND_ROOM * margin(world)));
        if world.keep_out().allow(point, point, 0.0) && world.airspace.obstacle_at(point).is_none() {
            Some(point)
        } else {
            nearest_open(world, point)
        }
    };
    let (start, end) = uav.ends().or_else(|| settle(path[0]).map(|point| (point, point)))?;
    let (mut course, mut clock) = (Course::starting_at(start, duration), 0.0);
    let stride = last.div_ceil(POINTS_PER_NODE * world.nodes.len());
    for index in (stride..last).step_by(stride).chain([last]) {
        let share = (plan.waypoints[index][0] / plan.duration()).clamp(clock, 1.0);
        let moved = path[index] + (start - path[0]).lerp(&(end - path[last]), share);
        let Some(to) = (if index == last { Some(end) } else { settle(moved) }) else { continue };
        let from = course.end();
        let route = if world.keep_out().allow(from, to, 0.0) {
            Some(vec![from, to])
        } else {
            world.route(from, to, margin(world))
        };
        let Some(route) = route else { continue };
        let middle = (clock + share) / 2.0 * plan.duration();
        let sent = plan.transmissions.get(plan.transmissions.partition_point(|sent| sent.end < middle));
        let node = sent.map_or(0, |sent| sent.node.min(world.nodes.len() - 1));
        for leg in route.windows(2) {
            let time = ((share - clock) * duration / (route.len() - 1) as f64).max(SHORTEST_HOP * duration);
            course.push(
                Hop { node, clear: false, time: time.max(uav.flight_time(leg[1] - leg[0])), power_ratio: 1.0 },
                leg[1],
            );
        }
        clock = share;
    }
    (course.end() == end && !course.hops.is_empty()).then_some(course)
}
