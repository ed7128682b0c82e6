//! The best schedule for a given flight.

use super::sharing::{Cell, Grant, offers_all, share_out};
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
    Ok(schedule(world, flight, 600, 1e-7))
}

/// Schedules a sound flight in about `cells` cells, or two a node if that is more, to a relative `tolerance`.
pub(crate) fn schedule(world: &World, flight: Plan, cells: usize, tolerance: f64) -> Plan {
    let times = cell_times(world, &flight, cells.max(2 * world.nodes.len()) as f64);
    let cell = |span: &[f64]| Cell {
        middle: flight.position_at((span[0] + span[1]) / 2.0),
        time: span[1] - span[0],
        holders: Vec::new(),
    };
    let mut cells: Vec<_> = times.windows(2).map(cell).collect();
    let rates = |cell: usize, node: usize| {
        let (flight, start, end) = (&flight, times[cell], times[cell + 1]);
        move |gain: f64| {
            let data = |leg: Leg| world.mean_rate(node, leg.from, leg.to, gain) * (leg.end - leg.start);
            flight.legs_between(start, end).map(data).sum::<f64>() / (end - start)
        }
    };
    let is_real = |grant: &&Grant| grant.fraction > 10.0 * tolerance || grant.data > tolerance;
    let mut sharing = share_out(world, &cells, None, tolerance, rates);
    // With many nodes, the prices show which offers were missing. They swing, so each pass moves them only part way.
    let mut prices: Vec<_> = (0..world.nodes.len()).map(|node| reach_price(world, &cells, node)).collect();
    for _ in 0..if offers_all(world) { 0 } else { (400 / world.nodes.len()).clamp(2, 8) } {
        for (cell, grants) in cells.iter_mut().zip(&sharing.grants) {
            cell.holders = grants.iter().filter(is_real).map(|grant| grant.node).collect();
        }
        sharing = share_out(world, &cells, Some(&prices), tolerance, rates);
        prices.iter_mut().zip(&sharing.prices).for_each(|(price, new)| *price = (*price * new).sqrt());
    }
    let share = |grant: &Grant| Share {
        node: grant.node,
        fraction: grant.fraction,
        power: world.power_of(grant.node, grant.gain),
    };
    let shares: Vec<_> =
        sharing.grants.iter().map(|grants| grants.iter().filter(is_real).map(share).collect()).collect();
    Plan::new(flight.waypoints, timeline::transmissions(&times, &shares))
}

/// A first guess at a node's price: the time that a unit of its data takes where the flight comes nearest.
fn reach_price(world: &World, cells: &[Cell], node: usize) -> f64 {
    let station = &world.nodes[node];
    let nearest = cells.iter().map(|cell| (cell.middle - station.position).norm()).fold(f64::INFINITY, f64::min);
    station.weight / world.channel.best_rate(station.log_budget, nearest)
}

/// The bounds of about `count` intervals of time, each covering a like distance or, while hovering, a like time.
fn cell_times(world: &World, flight: &Plan, count: f64) -> Vec<f64> {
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
    times
}
