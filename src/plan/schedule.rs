//! The best schedule for a given flight.

use super::allocate::{Offer, max_min};
use super::{Leg, Plan, Share, timeline};
use crate::error::{Error, Result};
use crate::world::World;

/// Finds the schedule, and the powers, that give the worst-served node the most on the flight of `plan`.
///
/// The plan's own transmissions are dropped.
pub fn best_schedule(world: &World, plan: &Plan) -> Result<Plan> {
    let flight = Plan::new(plan.waypoints.clone(), Vec::new());
    flight.validate(world)?;
    if let Some(index) = flight.legs().position(|leg| leg.end <= leg.start) {
        let field = format!("waypoints[{}]", index + 1);
        return Err(Error::input(field, "is no later than the one before; times must rise"));
    }
    let (nodes, duration) = (world.nodes.len(), plan.duration());
    let cells = cells(world, &flight, (2e5 / (nodes * nodes) as f64).clamp(2.0 * nodes as f64, 2000.0));
    let (mut offers, mut gains) = (Vec::new(), Vec::new());
    for (cell, &(start, end)) in cells.iter().enumerate() {
        for (node, station) in world.nodes.iter().enumerate() {
            for gain in world.gain_ladder(node) {
                let data = |leg: Leg| world.mean_rate(node, leg.from, leg.to, gain) * (leg.end - leg.start);
                let data = flight.legs_between(start, end).map(data).sum::<f64>() / station.weight;
                let cost = world.budget_of(node).map(|budget| (budget, gain * (end - start) / duration));
                offers.push(Offer { cell, node, data, cost });
                gains.push(gain);
            }
        }
    }
    let fractions = max_min(&offers, nodes, 1e-7).fractions;
    // Two powers in one cell do no better than their mean, since rate is concave in power.
    let (mut shares, mut index) = (vec![Vec::new(); cells.len()], 0);
    for ladder in offers.chunk_by(|a, b| (a.cell, a.node) == (b.cell, b.node)) {
        let (Offer { cell, node, .. }, rungs) = (ladder[0], index..index + ladder.len());
        index = rungs.end;
        let fraction: f64 = fractions[rungs.clone()].iter().sum();
        let gain = rungs.map(|rung| fractions[rung] * gains[rung]).sum::<f64>() / fraction;
        if fraction > 1e-6 {
            shares[cell].push(Share { node, fraction, power: world.power_of(node, gain) });
        }
    }
    let times: Vec<_> = cells.iter().map(|cell| cell.0).chain([duration]).collect();
    Ok(Plan::new(flight.waypoints, timeline::transmissions(&times, &shares)))
}

/// About `count` intervals of time, each covering a like distance or, while hovering, a like time.
fn cells(world: &World, flight: &Plan, count: f64) -> Vec<(f64, f64)> {
    let hover_speed = 0.05 * world.scenario.uav.level_speed();
    let size = |leg: &Leg| (leg.to - leg.from).norm() + hover_speed * (leg.end - leg.start);
    let stride = flight.legs().map(|leg| size(&leg)).sum::<f64>() / count;
    let (mut times, mut pending) = (vec![flight.waypoints[0][0]], 0.0);
    for leg in flight.legs() {
        pending += size(&leg);
        if pending >= stride || leg.end == flight.duration() {
            let parts = (size(&leg) / stride).round().max(1.0);
            times.extend((1..parts as usize).map(|part| leg.part(0.0, part as f64 / parts).end).chain([leg.end]));
            pending = 0.0;
        }
    }
    times.windows(2).map(|pair| (pair[0], pair[1])).collect()
}
