//! Sharing cells of a flight among the nodes: the offers that are put to the linear programme, and what it grants.

use super::allocate::{Offer, max_min};
use crate::world::World;

/// One node's part of a cell.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Grant {
    pub node: usize,
    pub fraction: f64,
    pub power_ratio: f64,
    /// Its data, as a share of the least that any node gets in all.
    pub data: f64,
}

/// What each cell grants, and what more data for each node would be worth.
pub(crate) struct Sharing {
    pub grants: Vec<Vec<Grant>>,
    pub prices: Vec<f64>,
}

/// Shares out cells, which last `times`, for the highest least data, to a relative `tolerance`.
///
/// Each cell is offered to its `candidates`. `rates(cell, node)` gives that node's mean rate there against its
/// power ratio.
pub(crate) fn share_out<R: Fn(f64) -> f64>(
    world: &World,
    times: &[f64],
    candidates: Vec<Vec<usize>>,
    tolerance: f64,
    rates: impl Fn(usize, usize) -> R,
) -> Sharing {
    let duration: f64 = times.iter().sum();
    let ladders: Vec<_> = (0..world.nodes.len()).map(|node| world.power_ladder(node).collect::<Vec<_>>()).collect();
    let (mut offers, mut power_ratios) = (Vec::new(), Vec::new());
    for (cell, mut candidates) in candidates.into_iter().enumerate() {
        candidates.sort_unstable();
        candidates.dedup();
        for node in candidates {
            let (rate, time) = (rates(cell, node), times[cell]);
            for &power_ratio in &ladders[node] {
                let cost = world.budget_of(node).map(|budget| (budget, power_ratio * time / duration));
                offers.push(Offer { cell, node, data: rate(power_ratio) * time / world.nodes[node].weight, cost });
                power_ratios.push(power_ratio);
            }
        }
    }
    let best = max_min(&offers, world.nodes.len(), tolerance);
    // Two powers in one cell do no better than their mean, since rate is concave in power.
    let (mut grants, mut index) = (vec![Vec::new(); times.len()], 0);
    for ladder in offers.chunk_by(|a, b| (a.cell, a.node) == (b.cell, b.node)) {
        let (Offer { cell, node, .. }, rungs) = (ladder[0], index..index + ladder.len());
        index = rungs.end;
        let total =
            |value: &dyn Fn(usize) -> f64| rungs.clone().map(|rung| best.fractions[rung] * value(rung)).sum::<f64>();
        let (fraction, data) = (total(&|_| 1.0), total(&|rung| offers[rung].data) / best.least);
        grants[cell].push(Grant { node, fraction, power_ratio: total(&|rung| power_ratios[rung]) / fraction, data });
    }
    Sharing { grants, prices: best.prices }
}
