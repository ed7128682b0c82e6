//! Sharing cells of a flight among the nodes: which offers to put to the linear programme, and what it grants.

use super::allocate::{Offer, max_min};
use crate::geometry::Vec3;
use crate::world::World;

/// With many nodes, a cell is offered to only this many of the likeliest.
const LIKELIEST: usize = 6;

/// A stretch of a flight that is short enough to share out as one.
#[derive(Clone, Debug)]
pub(crate) struct Cell {
    pub middle: Vec3,
    pub time: f64,
    /// The nodes that have it now, which may always keep it.
    pub holders: Vec<usize>,
}

/// One node's part of a cell.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Grant {
    pub node: usize,
    pub fraction: f64,
    pub gain: f64,
    /// Its data, as a share of the least that any node gets in all.
    pub data: f64,
}

/// What each cell grants, and what more data for each node would be worth.
pub(crate) struct Sharing {
    pub grants: Vec<Vec<Grant>>,
    pub prices: Vec<f64>,
}

/// Whether every cell is offered to every node, so that one sharing is the best.
pub(crate) fn offers_all(world: &World) -> bool {
    world.nodes.len() <= 2 * LIKELIEST
}

/// Shares out `cells` for the highest least data, to a relative `tolerance`.
///
/// `rates(cell, node)` gives that node's mean rate in the cell against its gain. The likeliest nodes are the nearest
/// or, given `prices`, those whose rate is worth the most.
pub(crate) fn share_out<R: Fn(f64) -> f64>(
    world: &World,
    cells: &[Cell],
    prices: Option<&[f64]>,
    tolerance: f64,
    rates: impl Fn(usize, usize) -> R,
) -> Sharing {
    let duration: f64 = cells.iter().map(|cell| cell.time).sum();
    let ladders: Vec<_> = (0..world.nodes.len()).map(|node| world.gain_ladder(node).collect::<Vec<_>>()).collect();
    let (mut offers, mut gains) = (Vec::new(), Vec::new());
    for (cell, candidates) in candidates(world, cells, prices).into_iter().enumerate() {
        for node in candidates {
            let (rate, time) = (rates(cell, node), cells[cell].time);
            for &gain in &ladders[node] {
                let cost = world.budget_of(node).map(|budget| (budget, gain * time / duration));
                offers.push(Offer { cell, node, data: rate(gain) * time / world.nodes[node].weight, cost });
                gains.push(gain);
            }
        }
    }
    let best = max_min(&offers, world.nodes.len(), tolerance);
    // Two powers in one cell do no better than their mean, since rate is concave in power.
    let (mut grants, mut index) = (vec![Vec::new(); cells.len()], 0);
    for ladder in offers.chunk_by(|a, b| (a.cell, a.node) == (b.cell, b.node)) {
        let (Offer { cell, node, .. }, rungs) = (ladder[0], index..index + ladder.len());
        index = rungs.end;
        let total =
            |value: &dyn Fn(usize) -> f64| rungs.clone().map(|rung| best.fractions[rung] * value(rung)).sum::<f64>();
        let (fraction, data) = (total(&|_| 1.0), total(&|rung| offers[rung].data) / best.least);
        grants[cell].push(Grant { node, fraction, gain: total(&|rung| gains[rung]) / fraction, data });
    }
    Sharing { grants, prices: best.prices }
}

/// For each cell, the nodes that may have it. Every node may have the cell that suits it best.
fn candidates(world: &World, cells: &[Cell], prices: Option<&[f64]>) -> Vec<Vec<usize>> {
    let nodes = world.nodes.len();
    if offers_all(world) {
        return vec![(0..nodes).collect(); cells.len()];
    }
    let (mut favourite, mut ranked) = (vec![(f64::INFINITY, 0); nodes], Vec::new());
    let mut all = Vec::new();
    for (index, cell) in cells.iter().enumerate() {
        ranked.clear();
        ranked.extend(world.nodes.iter().enumerate().map(|(node, station)| {
            let worth = |prices: &[f64]| -prices[node] * world.rate(node, cell.middle, 1.0) / station.weight;
            (prices.map_or_else(|| (station.position - cell.middle).norm_squared(), worth), node)
        }));
        let (likeliest, bar, _) = ranked.select_nth_unstable_by(LIKELIEST, |p, q| p.0.total_cmp(&q.0));
        all.push(likeliest.iter().map(|pair| pair.1).chain(cell.holders.iter().copied()).collect::<Vec<_>>());
        let bar = if prices.is_some() { bar.0.abs() } else { 1.0 };
        for &(rank, node) in &ranked {
            if rank / bar < favourite[node].0 {
                favourite[node] = (rank / bar, index);
            }
        }
    }
    favourite.iter().enumerate().for_each(|(node, best)| all[best.1].push(node));
    for nodes in &mut all {
        nodes.sort_unstable();
        nodes.dedup();
    }
    all
}
