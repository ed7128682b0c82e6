//! Fitting the hops to the flight: short near a node and in a bend, long far away, and one for a hover.

use super::course::{Course, Hop, range};
use super::terrain::Terrain;
use crate::geometry::Vec3;

/// Joins hops that need not be apart, then splits those longer than `fineness` times their range or beside a bend.
pub(super) fn remesh(terrain: &Terrain, course: &Course, fineness: f64) -> Course {
    split(terrain, &join(terrain, course, fineness), fineness)
}

/// Drops each point whose two hops serve the same node and are nearly one steady motion.
fn join(terrain: &Terrain, course: &Course, fineness: f64) -> Course {
    let (world, mut joined) = (terrain.world, course.emptied());
    let trifle = 0.01 * fineness * course.time() / course.hops.len() as f64;
    for (index, (hop, middle, b)) in course.legs().enumerate() {
        // A loop needs two points to be able to open out.
        let enough = joined.hops.len() + course.hops.len() - index > 3;
        let same = |last: &&Hop| enough && (last.node, last.clear) == (hop.node, hop.clear);
        if let Some(&last) = joined.hops.last().filter(same) {
            let (a, time) = (joined.points[joined.hops.len() - 1], last.time + hop.time);
            let (range, length) = (range(world, hop.node, a, b), (middle - a).norm() + (b - middle).norm());
            let stray = (middle - a.lerp(&b, last.time / time)).norm();
            let is_steady = length < 0.6 * fineness * range && stray < fineness * (0.02 * length + 0.003 * range);
            let whole = Hop { time, gain: (last.gain * last.time + hop.gain * hop.time) / time, ..hop };
            if (is_steady || last.time.min(hop.time) < trifle) && terrain.allows(&whole, a, b, 0.02 * range) {
                joined.hops.pop();
                joined.points.pop();
                joined.push(whole, b);
                continue;
            }
        }
        joined.push(hop, b);
    }
    joined
}

fn split(terrain: &Terrain, course: &Course, fineness: f64) -> Course {
    let (mut finer, last) = (course.emptied(), course.hops.len() - 1);
    let stride = terrain.world.scenario.uav.level_speed() * course.duration;
    let step = |index: usize| course.points[index + 1] - course.points[index];
    for (index, (hop, a, b)) in course.legs().enumerate() {
        // Cutting a bend of angle θ wastes a share of about θ²/12 of the hop. A cusp, as at a hover, is no bend.
        let bend =
            |other: Vec3| Some(other.angle(&(b - a))).filter(|_| other.norm() > 0.1 * (b - a).norm()).unwrap_or(0.0);
        let angle = bend(step(index.saturating_sub(1))).max(bend(step((index + 1).min(last)))).min(1.0);
        let waste = angle * angle / 12.0 * (b - a).norm() / stride * course.hops.len() as f64;
        let halve = waste > 0.03 * fineness * fineness || last < 2;
        push_split(terrain, &mut finer, hop, b, fineness, halve);
    }
    finer
}

/// Adds a hop to `to`, halved until each part is short for its range.
fn push_split(terrain: &Terrain, course: &mut Course, hop: Hop, to: Vec3, fineness: f64, halve: bool) {
    let from = course.end();
    if halve || (to - from).norm() > fineness * range(terrain.world, hop.node, from, to) {
        let half = Hop { time: hop.time / 2.0, ..hop };
        push_split(terrain, course, half, from.lerp(&to, 0.5), fineness, false);
        push_split(terrain, course, half, to, fineness, false);
    } else {
        course.push(hop, to);
    }
}
