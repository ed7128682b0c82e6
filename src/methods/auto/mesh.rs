//! Fitting the hops to the flight: short near a node and in a bend, long far away, and one for a hover.

use super::course::{Course, Hop, range};
use super::joint::leverage;
use super::obstacles::Obstacles;
use crate::geometry::Vec3;

/// Two hops are joined only if together they are under this share of the longest that the fineness allows.
const JOINED_LENGTH: f64 = 0.6;
/// Joining may move their middle by these shares of their length and of their range, times the fineness.
const STRAY_BY_LENGTH: f64 = 0.02;
const STRAY_BY_RANGE: f64 = 0.003;
/// A hop under this share of the mean hop's time, times the fineness, is joined whatever its motion.
const TRIFLE: f64 = 0.01;
/// A joined hop keeps this share of its range from the bodies, where its ends do.
const JOINED_MARGIN: f64 = 0.02;
/// The fewest hops that joining leaves. A loop needs them to be able to open out.
const FEWEST_HOPS: usize = 3;
/// A neighbour shorter than this share of a hop makes a cusp, as at a hover, and not a bend.
const CUSP: f64 = 0.1;
/// A hop is halved if cutting its bend wastes this share of the mean hop's time, times the fineness squared.
const TOLERABLE_WASTE: f64 = 0.03;
/// The most that the price of time multiplies that waste by.
const MOST_URGENCY: f64 = 100.0;

/// Joins hops that need not be apart, then splits those longer than `fineness` times their range or beside a bend.
pub(super) fn remesh(obstacles: &Obstacles, course: &Course, fineness: f64) -> Course {
    split(obstacles, &join(obstacles, course, fineness), fineness)
}

/// Drops each point whose two hops serve the same node and are nearly one steady motion.
fn join(obstacles: &Obstacles, course: &Course, fineness: f64) -> Course {
    let (world, mut joined) = (obstacles.world, course.emptied());
    let trifle = TRIFLE * fineness * course.time() / course.hops.len() as f64;
    for (index, (hop, middle, b)) in course.legs().enumerate() {
        let enough = joined.hops.len() + course.hops.len() - index > FEWEST_HOPS;
        let same = |last: &&Hop| enough && (last.node, last.clear) == (hop.node, hop.clear);
        if let Some(&last) = joined.hops.last().filter(same) {
            let (a, time) = (joined.points[joined.hops.len() - 1], last.time + hop.time);
            let (range, length) = (range(world, hop.node, a, b), (middle - a).norm() + (b - middle).norm());
            let stray = (middle - a.lerp(&b, last.time / time)).norm();
            let is_steady = length < JOINED_LENGTH * fineness * range
                && stray < fineness * (STRAY_BY_LENGTH * length + STRAY_BY_RANGE * range);
            let whole =
                Hop { time, power_ratio: (last.power_ratio * last.time + hop.power_ratio * hop.time) / time, ..hop };
            if (is_steady || last.time.min(hop.time) < trifle) && obstacles.allows(&whole, a, b, JOINED_MARGIN * range)
            {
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

fn split(obstacles: &Obstacles, course: &Course, fineness: f64) -> Course {
    let (mut finer, last) = (course.emptied(), course.hops.len() - 1);
    let stride = obstacles.world.scenario.uav.level_speed() * course.duration;
    // With little time to spare, a wasted second costs the objective far more than its share of the duration.
    let time_price = course.prices.get(obstacles.world.nodes.len()).copied().unwrap_or(1.0);
    let urgency = (time_price / leverage(obstacles.world, course).max(1.0)).clamp(1.0, MOST_URGENCY);
    let step = |index: usize| course.points[index + 1] - course.points[index];
    for (index, (hop, a, b)) in course.legs().enumerate() {
        // Cutting a bend of angle θ wastes a share of about θ²/12 of the hop.
        let bend =
            |other: Vec3| Some(other.angle(&(b - a))).filter(|_| other.norm() > CUSP * (b - a).norm()).unwrap_or(0.0);
        let angle = bend(step(index.saturating_sub(1))).max(bend(step((index + 1).min(last)))).min(1.0);
        let waste = urgency * angle * angle / 12.0 * (b - a).norm() / stride * course.hops.len() as f64;
        let halve = waste > TOLERABLE_WASTE * fineness * fineness || course.hops.len() < FEWEST_HOPS;
        push_split(obstacles, &mut finer, hop, b, fineness, halve);
    }
    finer
}

/// Adds a hop to `to`, halved until each part is short for its range.
fn push_split(obstacles: &Obstacles, course: &mut Course, hop: Hop, to: Vec3, fineness: f64, halve: bool) {
    let from = course.end();
    if halve || (to - from).norm() > fineness * range(obstacles.world, hop.node, from, to) {
        let half = Hop { time: hop.time / 2.0, ..hop };
        push_split(obstacles, course, half, from.lerp(&to, 0.5), fineness, false);
        push_split(obstacles, course, half, to, fineness, false);
    } else {
        course.push(hop, to);
    }
}
