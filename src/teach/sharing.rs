//! Sharing the channel among nodes: from one place, and along a straight flight.

use super::{PIECES, few_nodes, hovering, needs, spaced, within};
use crate::check::check;
use crate::error::Result;
use crate::geometry::Vec3;
use crate::plan::allocate::{Offer, max_min};
use crate::plan::{Plan, Share, Transmission};
use crate::world::World;
use serde::Serialize;

/// Two nodes that take turns.
#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct ShareFigure {
    /// What each would get with all the time.
    pub alone: [f64; 2],
    pub rates: [f64; 2],
    pub least: f64,
    pub total: f64,
    /// The share at which the two rates are equal, and that rate.
    pub fairest: [f64; 2],
}

/// The rates of the two nodes with the UAV hovering at `x`.
pub(super) fn pair_rates(world: &World, x: f64) -> Result<[f64; 2]> {
    match world.nodes.len() {
        2 => Ok([0, 1].map(|node| world.rate(node, hovering(world, x), 1.0))),
        _ => Err(needs("nodes", "two nodes")),
    }
}

/// The first node's share that makes the two averages equal.
pub(super) fn fair_share([first, second]: [f64; 2]) -> f64 {
    second / (first + second)
}

/// Hovers at `x`, and gives the first node `share` of the time and the second the rest.
pub(crate) fn share(world: &World, x: f64, share: f64) -> Result<ShareFigure> {
    within("share", share, 0.0..=1.0)?;
    let alone = pair_rates(world, x)?;
    let rates = [share * alone[0], (1.0 - share) * alone[1]];
    let fairest = [fair_share(alone), fair_share(alone) * alone[0]];
    Ok(ShareFigure { alone, rates, least: rates[0].min(rates[1]), total: rates[0] + rates[1], fairest })
}

/// Two schedules for the straight flight from start to end.
#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct ScheduleFigure {
    /// Each node's rate against time.
    pub rates: Vec<Vec<[f64; 2]>>,
    /// The same, times the node's price.
    pub priced: Vec<Vec<[f64; 2]>>,
    /// The linear programme's dual variables, which sum to 1.
    pub prices: Vec<f64>,
    /// The nodes in order, changing at the given times.
    pub by_hand: Plan,
    /// The linear programme's schedule.
    pub best: Plan,
}

/// Flies straight from start to end. `handovers` are the times at which each node but the first takes over.
pub(crate) fn schedule(world: &World, handovers: Vec<f64>) -> Result<ScheduleFigure> {
    few_nodes(world)?;
    let (start, end) = world.scenario.uav.ends().ok_or_else(|| needs("uav.start", "a start and an end"))?;
    let duration = world.scenario.mission.duration().ok_or_else(|| needs("mission", "a fixed duration"))?;
    let nodes = world.nodes.len();
    if handovers.len() + 1 != nodes {
        return Err(needs("handovers", "one time for each node but the first"));
    }
    let times: Vec<_> = spaced([0.0, duration], PIECES).collect();
    let path: Vec<Vec3> = times.iter().map(|time| start.lerp(&end, time / duration)).collect();

    let offer = |cell: usize, node: usize| {
        let data = world.mean_rate(node, path[cell], path[cell + 1], 1.0) / world.nodes[node].weight;
        Offer { cell, node, data, cost: None }
    };
    let offers: Vec<_> = (0..PIECES * nodes).map(|index| offer(index / nodes, index % nodes)).collect();
    let allocation = max_min(&offers, nodes, 1e-9);
    let shares: Vec<_> = allocation.fractions.chunks(nodes).map(shares_of).collect();
    let best = Plan::from_slots(&path, &vec![duration / PIECES as f64; PIECES], &shares);

    let changes: Vec<_> = [0.0].into_iter().chain(handovers).chain([duration]).collect();
    let turn = |node: usize| Transmission { node, start: changes[node], end: changes[node + 1], power_dbm: None };
    let by_hand = Plan::new(best.waypoints.clone(), (0..nodes).map(turn).collect());

    let curve = |node: usize, price: f64| -> Vec<_> {
        times.iter().zip(&path).map(|(&time, &uav)| [time, price * world.rate(node, uav, 1.0)]).collect()
    };
    Ok(ScheduleFigure {
        rates: (0..nodes).map(|node| curve(node, 1.0)).collect(),
        priced: (0..nodes).map(|node| curve(node, allocation.prices[node])).collect(),
        prices: allocation.prices,
        by_hand: checked(world, by_hand)?,
        best: checked(world, best)?,
    })
}

/// One slot's fractions, by node, less the crumbs that an interior-point method leaves. They fill the slot.
fn shares_of(fractions: &[f64]) -> Vec<Share> {
    let real = || fractions.iter().enumerate().filter(|(_, fraction)| **fraction > 1e-4);
    let total: f64 = real().map(|(_, fraction)| fraction).sum();
    real().map(|(node, fraction)| Share { node, fraction: fraction / total, power: None }).collect()
}

pub(super) fn checked(world: &World, plan: Plan) -> Result<Plan> {
    Ok(Plan { report: Some(check(world, &plan)?), ..plan })
}
