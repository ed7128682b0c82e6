//! Power control under the average limit (8) and the peak limit (9) of Heo, Park and Lee.

use std::f64::consts::LOG2_E;

use super::rates::{Link, RateModel, SplitLogRate};
use super::{Flight, Outcome, is_no_worse};
use crate::conic::{Affine, Problem};
use crate::world::World;

/// The weakest power that a slot is given, as a multiple of the node's own.
const FAINTEST: f64 = 1e-6;

/// (P2): the powers that give the highest least rate. It is convex as it stands, so it is solved exactly.
pub(super) fn allocate(world: &World, model: &SplitLogRate, flight: &Flight) -> Outcome {
    let mut problem = Problem::new();
    let gains: Vec<Affine> = flight.gains.iter().map(|&gain| problem.variable(gain, gain.max(0.1))).collect();
    gains.iter().for_each(|gain| problem.at_least(gain, FAINTEST));
    let mut rates = vec![Affine::default(); world.nodes.len()];
    for (node, slot, share) in flight.served() {
        let (station, link) = (&world.nodes[node], flight.link(world, node, slot));
        problem.at_most(&gains[slot], station.peak_ratio);
        let own_power = Link { power: libm::exp(station.log_budget), ..link };
        let snr = model.0.snr(&own_power);
        let rate = problem.ln((&gains[slot] * snr + 1.0) / (1.0 + snr)) * LOG2_E + model.rate(&own_power);
        rates[node] += rate * (share * link.length / (flight.duration() * station.weight));
    }
    let before = flight.least_rate(world, model);
    let least = problem.variable(before, before.max(1e-9));
    rates.into_iter().for_each(|rate| problem.at_least(rate, &least));
    limit_average(&mut problem, world, flight, |_, slot| &gains[slot] * flight.lengths[slot]);
    problem.improve(&least, before, |solution| {
        let gains = gains.iter().map(|gain| solution.value(gain).max(FAINTEST)).collect();
        Some(within_budget(world, Flight { gains, ..flight.clone() }))
            .filter(|new| is_no_worse(new.least_rate(world, model), before))
    })
}

/// (8), given the `energy(node, slot)` of a whole slot as its length times its gain. Nothing without power control.
pub(super) fn limit_average(
    problem: &mut Problem,
    world: &World,
    flight: &Flight,
    energy: impl Fn(usize, usize) -> Affine,
) {
    for spent in spending(world, flight, energy) {
        problem.at_most(spent, 1.0);
    }
}

/// Turns the power down wherever a new schedule, or a solver's error, has overdrawn a budget.
pub(super) fn within_budget(world: &World, mut flight: Flight) -> Flight {
    let spent = spending(world, &flight, |node, slot| (flight.gain(world, node, slot) * flight.lengths[slot]).into());
    let mut gains = flight.gains.clone();
    for (node, slot, _) in flight.served() {
        if let Some(spent) = world.budget_of(node).and_then(|budget| spent[budget].constant()) {
            gains[slot] = gains[slot].min(flight.gain(world, node, slot) / spent.max(1.0));
        }
    }
    flight.gains = gains;
    flight
}

/// The share of each budget that is used.
fn spending(world: &World, flight: &Flight, energy: impl Fn(usize, usize) -> Affine) -> Vec<Affine> {
    let (mut spent, duration) = (vec![Affine::default(); world.budget_count()], flight.duration());
    for (node, slot, share) in flight.served() {
        if let Some(budget) = world.budget_of(node) {
            spent[budget] += energy(node, slot) * (share / duration);
        }
    }
    spent
}
