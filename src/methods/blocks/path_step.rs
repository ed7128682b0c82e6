//! The convex subproblems that move the path, with the schedule held.
//!
//! With the safeguards on, each takes only a flight that is flyable and no worse under the model itself.

use super::motion::{Motion, Timing};
use super::rates::{Axes, RateModel};
use super::{Flight, Outcome, Task, is_no_worse, power};
use crate::conic::{Affine, Problem};
use crate::world::Demand;

/// Raises the least rate.
pub(super) fn raise_rate(task: &Task, model: &impl RateModel, flight: &Flight, axes: Axes, timing: Timing) -> Outcome {
    let mut problem = Problem::new();
    let motion = Motion::new(&mut problem, task, flight, axes, timing);
    let before = flight.least_rate(task.world, model);
    let rates = flight.rates(task.world, model);
    let least = problem.variable(before, if before > 0.0 { before } else { rates.into_iter().fold(1e-9, f64::max) });
    for data in data_bounds(&mut problem, task, model, flight, &motion) {
        problem.at_least(data / flight.duration(), &least);
    }
    power::limit_average(&mut problem, task.world, flight, |node, slot| {
        &motion.lengths[slot] * flight.gain(task.world, node, slot)
    });
    problem.improve(&least, before, |solution| {
        let moved = power::within_budget(task.world, motion.flight(solution)?);
        (!task.is_guarded || is_no_worse(moved.least_rate(task.world, model), before)).then_some(moved)
    })
}

/// ρ of Park and Lee, in bit/s/Hz, times the duration: the most data that any node lacks.
pub(super) fn lacking(task: &Task, model: &impl RateModel, flight: &Flight, demand: Demand) -> f64 {
    let duration = flight.duration();
    ((demand.rate * duration).max(demand.data) - flight.least_rate(task.world, model) * duration).max(0.0)
}

/// Lowers `T + penalty × ρ`: (SP2-1) of Park and Lee, with (59) multiplied through by T.
pub(super) fn shorten(
    task: &Task,
    model: &impl RateModel,
    flight: &Flight,
    (axes, timing): (Axes, Timing),
    demand: Demand,
    penalty: f64,
) -> Outcome {
    let mut problem = Problem::new();
    let motion = Motion::new(&mut problem, task, flight, axes, timing);
    let (duration, price) = (motion.lengths.iter().sum::<Affine>(), penalty / flight.duration());
    let needed = (demand.rate * flight.duration()).max(demand.data);
    // One variable for T keeps the nodes' rows sparse.
    let total = problem.variable(flight.duration(), flight.duration());
    problem.at_least(&total, duration);
    let lack = problem.nonnegative(needed.min(flight.duration() / price));
    for data in data_bounds(&mut problem, task, model, flight, &motion) {
        if demand.rate > 0.0 {
            problem.at_least(&data + &lack, &total * demand.rate);
        }
        if demand.data > 0.0 {
            problem.at_least(&data + &lack, demand.data);
        }
    }
    let cost = |flight: &Flight| flight.duration() + price * lacking(task, model, flight, demand);
    let before = cost(flight);
    problem.improve(&-(total + lack * price), -before, |solution| {
        motion.flight(solution).filter(|moved| !task.is_guarded || cost(moved) <= before)
    })
}

/// Brings the path as near to `altitude` as its ends, its speed and the roofs allow, moving it sideways only for that.
pub(super) fn level(task: &Task, flight: &Flight, altitude: f64) -> Outcome {
    let mut problem = Problem::new();
    let motion = Motion::new(&mut problem, task, flight, Axes::All, Timing::Fixed);
    let scale = flight.path.iter().map(|point| (point.z - altitude).abs()).fold(1.0, f64::max);
    let mut error = Affine::default();
    for ([x, y, z], point) in motion.path.iter().zip(&flight.path) {
        error += problem.norm(&[(z - altitude) / scale]);
        error += problem.norm(&[(x - point.x) / scale, (y - point.y) / scale]) * 0.02;
    }
    let before: f64 = flight.path.iter().map(|point| (point.z - altitude).abs() / scale).sum();
    problem.improve(&-error, -before, |solution| motion.flight(solution))
}

/// For each node, the model's concave stand-in for its data over its weight.
fn data_bounds(
    problem: &mut Problem,
    task: &Task,
    model: &impl RateModel,
    flight: &Flight,
    motion: &Motion,
) -> Vec<Affine> {
    let mut data = vec![Affine::default(); task.world.nodes.len()];
    for (node, slot, share) in flight.served() {
        let link = flight.link(task.world, node, slot);
        data[node] +=
            model.surrogate(problem, &link, &motion.link(link.node, slot)) * (share / task.world.nodes[node].weight);
    }
    data
}
