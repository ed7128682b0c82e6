//! The joint step: path, timing and power together, while each hop keeps its node.
//!
//! Since a hop's time and ends are free, the moments of handover move with everything else. That is what block descent
//! cannot do.

mod layout;
mod limits;
mod local;
mod newton;
mod problem;
mod repulsion;

use super::course::Course;
use super::terrain::Terrain;
use crate::world::World;
use limits::Limits;
use newton::Newton;
use problem::{Point, Problem};

/// The shortest mission that is planned, in seconds. A loop that needs no movement could be as short as one likes.
pub(super) const SHORTEST_MISSION: f64 = 0.01;
/// The longest, in seconds.
pub(super) const LONGEST_MISSION: f64 = 1e8;

/// The most Newton steps in one call.
const MOST_STEPS: usize = 120;
/// Missing a total by 1% raises its price by this many per cent.
const STEEPNESS: f64 = 20.0;

/// The share of the objective that the barrier may cost at the first stage, and at the last.
#[derive(Clone, Copy)]
pub(super) struct Precision {
    pub first: f64,
    pub last: f64,
}

/// An improved course, and what the smooth model makes of it.
#[derive(Clone)]
pub(super) struct Solved {
    pub course: Course,
    /// The logarithm of the rate, or less that of the time, that it would reach with its totals in balance.
    pub promise: f64,
    /// Each node's modelled rate.
    pub rates: Vec<f64>,
    /// The share of the rates that one share of the promise is worth.
    pub leverage: f64,
    /// Whether the checker found the model to be well off, which calls for a new mesh.
    pub misjudged: bool,
}

/// Improves `course` until the barrier's weight is down to `precision`, scaling each node's data by `trust`.
///
/// Returns `None` where the course is not strictly clear of the bodies, or leaves a node with nothing.
pub(super) fn improve(terrain: &Terrain, mut course: Course, precision: Precision, trust: &[f64]) -> Option<Solved> {
    let (world, nodes) = (terrain.world, trust.len());
    let limits = Limits::new(world);
    limits.make_room(world, &mut course, 0.3 * precision.first);
    let rounding = (0.3 * precision.last.sqrt()).min(0.05);
    let (mut problem, matrix) = Problem::new(terrain, limits, &course, rounding, trust);
    let mut point = Point { totals: vec![0.0; course.prices.len()], course, aim: 0.0, barrier: 0.0 };
    problem.measure(&mut point).then_some(())?;
    point.aim = balanced_data(&point, nodes);
    problem.steepness = STEEPNESS;

    let mut newton = Newton::new(problem, matrix, point);
    let (mut gap, mut steps_left) = (precision.first, MOST_STEPS);
    let mut correction;
    loop {
        // Under `min_time`, a share of the rate may be worth a far greater share of the time.
        let tolerance = gap * leverage(world, &newton.point).clamp(0.01, 1.0);
        // About four limits press on each hop, and each costs one weight.
        newton.problem.weight = tolerance / (4.0 * newton.point.course.hops.len() as f64);
        for _ in 0..steps_left.min(MOST_STEPS / 8) {
            steps_left -= 1;
            if newton.step().is_none_or(|promised| promised < 0.3 * tolerance) {
                break;
            }
        }
        let imbalance = reprice(&newton.problem, &mut newton.point);
        correction = time_correction(world, &newton.point, gap);
        let unrest = imbalance / leverage(world, &newton.point).clamp(0.01, 1.0) + correction.abs();
        if steps_left == 0 || (gap <= precision.last && unrest < gap) {
            break;
        }
        if world.demand().is_some() {
            retime(world, &mut newton, correction)?;
        }
        // The barrier thins only as fast as the totals come to rest.
        gap = (gap * 0.2).max((0.2 * unrest).min(gap)).max(precision.last);
    }
    let point = newton.point;
    let time = point.totals[nodes];
    let rates = (0..nodes).map(|node| point.totals[node] * world.nodes[node].weight / time).collect();
    let promise = match world.scenario.mission.duration() {
        Some(duration) => balanced_data(&point, nodes) + overrun_worth(&point, nodes, duration) - duration.ln(),
        // A large correction is a guess, which may count against a course but not for it.
        None => -time.ln() - correction.max(-precision.last) * if correction > 0.1 { 10.0 } else { 1.0 },
    };
    promise.is_finite().then_some(Solved {
        leverage: leverage(world, &point),
        course: point.course,
        promise,
        rates,
        misjudged: false,
    })
}

/// The logarithm of the data that every node would get, were time traded among them at the present prices.
fn balanced_data(point: &Point, nodes: usize) -> f64 {
    let prices = &point.course.prices[..nodes];
    prices.iter().zip(&point.totals).map(|(price, data)| price * data.ln()).sum::<f64>() / prices.iter().sum::<f64>()
}

/// How that logarithm would change if the time and the energy were brought to what `duration` allows.
fn overrun_worth(point: &Point, nodes: usize, duration: f64) -> f64 {
    point.course.prices[nodes..]
        .iter()
        .zip(&point.totals[nodes..])
        .map(|(price, used)| price * (duration / used).ln())
        .sum()
}

/// Moves each total's price to what the penalty now charges. Returns how far the totals were from balance.
fn reprice(problem: &Problem, point: &mut Point) -> f64 {
    let mut imbalance: f64 = 0.0;
    for total in 0..point.totals.len() {
        let (price, surplus) = (problem.penalty(point, total)[1], problem.surplus(point, total));
        imbalance = imbalance.max(-surplus).max(surplus * price);
        point.course.prices[total] = price.clamp(1e-6, 1e4);
    }
    imbalance
}

/// The data that a `min_time` mission of this duration needs, and whether that grows with the duration.
fn need(world: &World, duration: f64) -> Option<(f64, bool)> {
    world.demand().map(|demand| (demand.data.max(demand.rate * duration), demand.rate * duration > demand.data))
}

/// By what share a node's data gains on its need, for each share of extra time.
fn leverage(world: &World, point: &Point) -> f64 {
    let growth: f64 = point.course.prices[world.nodes.len()..].iter().sum();
    need(world, point.course.duration).map_or(1.0, |(_, grows)| (growth - f64::from(grows)).max(1e-3))
}

/// Under `min_time`, Newton's step in the logarithm of the time towards where the nodes get just what they need,
/// with a little to spare.
fn time_correction(world: &World, point: &Point, gap: f64) -> f64 {
    let (nodes, leverage) = (world.nodes.len(), leverage(world, point));
    let time = point.totals[nodes];
    let Some((needed, _)) = need(world, time) else { return 0.0 };
    let shortfall =
        needed.ln() + gap * leverage.min(1.0) - balanced_data(point, nodes) - overrun_worth(point, nodes, time);
    (shortfall / leverage).clamp((SHORTEST_MISSION / time).ln(), (LONGEST_MISSION / time).ln())
}

/// Applies a correction to the duration. As much of it as they can spare comes straight out of the slow hops; the
/// rest is left to the time's price.
fn retime(world: &World, newton: &mut Newton, correction: f64) -> Option<()> {
    let (nodes, course) = (world.nodes.len(), &mut newton.point.course);
    let (time, flying) = (course.time(), world.scenario.uav.path_time(&course.points));
    let wanted = time * correction.clamp(-1.0, 1.0).exp();
    let stretch = ((wanted - flying) / (time - flying)).clamp(0.3, 3.0);
    course.stretch_slack(world, stretch);
    course.duration = wanted.clamp(course.time() * 0.85, course.time() * 1.5);
    newton.problem.measure(&mut newton.point).then_some(())?;
    newton.point.aim = balanced_data(&newton.point, nodes);
    Some(())
}
