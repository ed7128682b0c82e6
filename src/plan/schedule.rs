//! The best schedule for a given flight.

use super::sharing::{Grant, share_out};
use super::{Leg, Plan, Share, timeline};
use crate::error::{Error, Result};
use crate::geometry::Vec3;
use crate::world::World;

/// The cells and the relative tolerance of the best schedule.
const CELLS: usize = 600;
const TOLERANCE: f64 = 1e-7;
/// With more than twice this many nodes, a cell is offered to only this many of the likeliest.
const LIKELIEST: usize = 6;
/// The programme is then solved again with new offers, this many times over the number of nodes, within these limits.
const PASSES_BY_NODES: usize = 400;
const PASSES: (usize, usize) = (2, 8);
/// A grant of under this many tolerances of its cell, and under one of the data, is the solver's rounding.
const ROUNDING: f64 = 10.0;
/// In sizing cells, a second of flight counts as this share of a second at full speed, besides its distance.
const SLOWEST: f64 = 0.05;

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
    Ok(schedule(world, flight, CELLS, TOLERANCE))
}

/// Schedules a sound flight in about `cells` cells, or two a node if that is more, to a relative `tolerance`.
pub(crate) fn schedule(world: &World, flight: Plan, cells: usize, tolerance: f64) -> Plan {
    let times = cell_times(world, &flight, cells.max(2 * world.nodes.len()) as f64);
    let lengths: Vec<_> = times.windows(2).map(|span| span[1] - span[0]).collect();
    let middles: Vec<_> = times.windows(2).map(|span| flight.position_at((span[0] + span[1]) / 2.0)).collect();
    let rates = |cell: usize, node: usize| {
        let (flight, start, end) = (&flight, times[cell], times[cell + 1]);
        move |power_ratio: f64| {
            let data = |leg: Leg| world.mean_rate(node, leg.from, leg.to, power_ratio) * (leg.end - leg.start);
            flight.legs_between(start, end).map(data).sum::<f64>() / (end - start)
        }
    };
    let is_real = |grant: &&Grant| grant.fraction > ROUNDING * tolerance || grant.data > tolerance;
    let nodes = world.nodes.len();
    let offers_all = nodes <= 2 * LIKELIEST;
    let first = if offers_all { vec![(0..nodes).collect(); middles.len()] } else { likeliest(world, &middles, None) };
    let mut sharing = share_out(world, &lengths, first, tolerance, rates);
    // With many nodes, the prices show which offers were missing. They swing, so each pass moves them only part way.
    let mut prices: Vec<_> = (0..nodes).map(|node| reach_price(world, &middles, node)).collect();
    for _ in 0..if offers_all { 0 } else { (PASSES_BY_NODES / nodes).clamp(PASSES.0, PASSES.1) } {
        let mut candidates = likeliest(world, &middles, Some(&prices));
        for (candidates, grants) in candidates.iter_mut().zip(&sharing.grants) {
            candidates.extend(grants.iter().filter(is_real).map(|grant| grant.node));
        }
        sharing = share_out(world, &lengths, candidates, tolerance, rates);
        prices.iter_mut().zip(&sharing.prices).for_each(|(price, new)| *price = (*price * new).sqrt());
    }
    let share = |grant: &Grant| Share {
        node: grant.node,
        fraction: grant.fraction,
        power: world.power_of(grant.node, grant.power_ratio),
    };
    let shares: Vec<_> =
        sharing.grants.iter().map(|grants| grants.iter().filter(is_real).map(share).collect()).collect();
    Plan::new(flight.waypoints, timeline::transmissions(&times, &shares))
}

/// A first guess at a node's price: the time that a unit of its data takes where the flight comes nearest.
fn reach_price(world: &World, middles: &[Vec3], node: usize) -> f64 {
    let station = &world.nodes[node];
    let nearest = middles.iter().map(|middle| (middle - station.position).norm()).fold(f64::INFINITY, f64::min);
    station.weight / world.channel.best_rate(station.log_budget, nearest)
}

/// For each cell, the nearest nodes or, given `prices`, those whose rate is worth the most. Every node also gets the
/// cell that suits it best.
fn likeliest(world: &World, middles: &[Vec3], prices: Option<&[f64]>) -> Vec<Vec<usize>> {
    let (mut favourite, mut ranked) = (vec![(f64::INFINITY, 0); world.nodes.len()], Vec::new());
    let mut all = Vec::new();
    for (index, &middle) in middles.iter().enumerate() {
        ranked.clear();
        ranked.extend(world.nodes.iter().enumerate().map(|(node, station)| {
            let worth = |prices: &[f64]| -prices[node] * world.rate(node, middle, 1.0) / station.weight;
            (prices.map_or_else(|| (station.position - middle).norm_squared(), worth), node)
        }));
        let (likeliest, bar, _) = ranked.select_nth_unstable_by(LIKELIEST, |p, q| p.0.total_cmp(&q.0));
        all.push(likeliest.iter().map(|pair| pair.1).collect::<Vec<_>>());
        let bar = if prices.is_some() { bar.0.abs() } else { 1.0 };
        for &(rank, node) in &ranked {
            if rank / bar < favourite[node].0 {
                favourite[node] = (rank / bar, index);
            }
        }
    }
    favourite.iter().enumerate().for_each(|(node, best)| all[best.1].push(node));
    all
}

/// The bounds of about `count` intervals of time, each covering a like distance. A hover is never cut, since its parts
/// would all be shared alike, with a handover for every share.
fn cell_times(world: &World, flight: &Plan, count: f64) -> Vec<f64> {
    let hover_speed = SLOWEST * world.scenario.uav.level_speed();
    let size = |leg: &Leg| (leg.to - leg.from).norm() + hover_speed * (leg.end - leg.start);
    let stride = flight.legs().map(|leg| size(&leg)).sum::<f64>() / count;
    let (mut times, mut pending) = (vec![flight.waypoints[0][0]], 0.0);
    for leg in flight.legs() {
        pending += size(&leg);
        if pending >= stride || leg.end == flight.duration() {
            let parts = if leg.from == leg.to { 1.0 } else { (size(&leg) / stride).round().max(1.0) };
            times.extend((1..parts as usize).map(|part| leg.part(0.0, part as f64 / parts).end).chain([leg.end]));
            pending = 0.0;
        }
    }
    times
}
