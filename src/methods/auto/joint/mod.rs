//! The joint step: path, timing and power together, while each hop keeps its node.
//!
//! Since a hop's time and ends are free, the moments of handover move with everything else. That is what block descent
//! cannot do. The method is a primal-dual interior-point method inside a method of multipliers.

mod duration;
mod iterate;
mod layout;
mod limits;
mod local;
mod merit;
mod newton;
mod repulsion;
#[cfg(test)]
mod tests;

pub(super) use duration::{LONGEST_MISSION, SHORTEST_MISSION, leverage};

use super::course::Course;
use super::obstacles::Obstacles;
use duration::LEVERAGE;
use iterate::Iterate;
use limits::Limits;
use merit::Merit;
use newton::Newton;

/// The most Newton steps in one call, and between two updates of the prices.
const MOST_STEPS: usize = 120;
const MOST_STEPS_A_STAGE: usize = 15;
/// A stage ends once a step promises less than this share of the stage's tolerance.
const STAGE_TOLERANCE: f64 = 0.3;
/// Each stage leaves this share of the duality gap.
const GAP_REDUCTION: f64 = 0.2;
/// About this many limits press on each hop, and each adds μ to the duality gap.
const ACTIVE_LIMITS: f64 = 4.0;
/// The start lies inside its limits by this share of the first gap.
const START_ROOM: f64 = 0.3;
/// However little the data is worth, the barrier costs no more than this share of it.
const MOST_TOLERANCE: f64 = 0.06;
/// The cusp overhead is rounded off over this multiple of √gap, as a share of the UAV's least height, which costs a
/// small part of the gap. It is never more than the second figure.
const CUSP_ROUNDING: f64 = 0.3;
const MOST_CUSP_ROUNDING: f64 = 0.05;

/// The duality gap, which is the share of the objective that the barrier may cost, at the first stage and the last.
#[derive(Clone, Copy)]
pub(super) struct Gap {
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
    /// Whether obstacles or shadows hold the path so that no price makes it fit the duration.
    pub is_too_long: bool,
    /// Whether the checker found the model to be well off, which calls for a new mesh.
    pub misjudged: bool,
}

/// Improves `course` until the duality gap is down to `gaps.last`, scaling each node's data by `trust`.
///
/// Returns `None` where the course is not strictly clear of the bodies, or leaves a node with nothing.
pub(super) fn improve(obstacles: &Obstacles, mut course: Course, gaps: Gap, trust: &[f64]) -> Option<Solved> {
    let world = obstacles.world;
    // Start strictly inside the limits.
    let limits = Limits::new(world);
    limits.make_room(world, &mut course, START_ROOM * gaps.first);
    let rounding = (CUSP_ROUNDING * gaps.last.sqrt()).min(MOST_CUSP_ROUNDING);
    let (mut merit, matrix) = Merit::new(obstacles, limits, &course, rounding, trust);
    let mut start = Iterate::new(course);
    merit.restart(&mut start)?;

    let mut newton = Newton::new(merit, matrix, start);
    let (mut gap, mut steps_left) = (gaps.first, MOST_STEPS);
    let correction = loop {
        // Under `min_time`, a share of the rate may be worth a far greater share of the time.
        let scale = |iterate: &Iterate| leverage(world, &iterate.course).clamp(LEVERAGE.0, LEVERAGE.1);
        let tolerance = (gap * scale(&newton.iterate)).min(gap.max(MOST_TOLERANCE));
        newton.merit.mu = tolerance / (ACTIVE_LIMITS * newton.iterate.course.hops.len() as f64);

        // Minimise the merit at these prices and this μ. A step that stalls ends the stage, as new prices may free it.
        let mut solved_to = None;
        for _ in 0..steps_left.min(MOST_STEPS_A_STAGE) {
            steps_left -= 1;
            let Ok(decrement) = newton.step() else { break };
            if decrement < STAGE_TOLERANCE * tolerance {
                solved_to = Some(tolerance);
                break;
            }
        }

        // Update the prices, and see how far the totals and the duration are from rest.
        let imbalance = newton.merit.reprice(&mut newton.iterate, solved_to);
        let correction = duration::correction(world, &newton.iterate, gap);
        let residual = imbalance / scale(&newton.iterate) + correction.abs();
        let is_balanced = gap <= gaps.last && residual < gap;
        if is_balanced || steps_left == 0 || duration::is_too_long(world, &newton.iterate) {
            break correction;
        }
        if world.demand().is_some() {
            duration::retime(world, &mut newton.iterate.course, correction);
            newton.merit.restart(&mut newton.iterate)?;
        }

        // Thin the barrier, but only as fast as the totals come to rest.
        gap = (GAP_REDUCTION * gap.max(residual)).min(gap).max(gaps.last);
    };

    let mut iterate = newton.iterate;
    let is_too_long = duration::is_too_long(world, &iterate);
    if is_too_long {
        iterate.course.prices[world.nodes.len()] = duration::PRICE_OF_OVERRUN;
    }
    let promise = duration::promise(world, &iterate, correction, gaps.last);
    let rates = iterate.data().iter().zip(&world.nodes).map(|(data, node)| data * node.weight / iterate.time());
    promise.is_finite().then(|| Solved {
        rates: rates.collect(),
        leverage: leverage(world, &iterate.course),
        promise,
        is_too_long,
        misjudged: false,
        course: iterate.course.clone(),
    })
}
