//! Choosing each hop's node afresh, by the schedule's linear programme on the path as it stands.

use super::course::{Course, Hop, range};
use super::link::Link;
use super::terrain::Terrain;
use crate::geometry::Vec3;
use crate::numeric::GAUSS_2;
use crate::plan::allocate::{Offer, max_min};
use crate::world::World;

/// A hop is offered to this many of its nearest nodes, besides the one that has it.
const NEAREST: usize = 6;
/// A hop is shared with a second node only for at least this part of that node's data. The joint step moves
/// handovers by less.
const WORTH_A_HOP: f64 = 0.03;

/// The same flight with the best schedule, its hops cut wherever the node or the state of its link changes.
pub(super) fn assign(terrain: &Terrain, course: &Course) -> Course {
    let (world, nodes, time) = (terrain.world, terrain.world.nodes.len(), course.time());
    let (mut offers, mut gains) = (Vec::new(), Vec::new());
    for (cell, ((hop, a, b), candidates)) in course.legs().zip(candidates(world, course)).enumerate() {
        for node in candidates {
            let hidden: f64 = terrain.hidden_spans(node, a, b, 0.0).iter().map(|span| span.1 - span.0).sum();
            for gain in world.gain_ladder(node) {
                let states = [(true, 1.0 - hidden), (false, hidden)].into_iter().filter(|state| state.1 > 0.0);
                let rate: f64 = states
                    .map(|(clear, share)| share * mean_rate(world, &Hop { node, clear, gain, ..hop }, a, b))
                    .sum();
                let cost = world.budget_of(node).map(|budget| (budget, gain * hop.time / time));
                offers.push(Offer { cell, node, data: rate * hop.time / world.nodes[node].weight, cost });
                gains.push(gain);
            }
        }
    }
    let best = max_min(&offers, nodes, super::tune("LPTOL", 1e-4));

    // Each node's share of each hop, as a hop of that much time, with the data that it brings.
    let (mut shares, mut index) = (vec![Vec::new(); course.hops.len()], 0);
    let mut largest = vec![(f64::NEG_INFINITY, 0); nodes];
    for ladder in offers.chunk_by(|a, b| (a.cell, a.node) == (b.cell, b.node)) {
        let (Offer { cell, node, .. }, rungs) = (ladder[0], index..index + ladder.len());
        index = rungs.end;
        let total =
            |value: &dyn Fn(usize) -> f64| rungs.clone().map(|rung| best.fractions[rung] * value(rung)).sum::<f64>();
        let (fraction, data) = (total(&|_| 1.0), total(&|rung| offers[rung].data));
        let hop = Hop {
            node,
            clear: true,
            time: fraction * course.hops[cell].time,
            gain: total(&|rung| gains[rung]) / fraction,
        };
        shares[cell].push((hop, data / best.least));
        if data > largest[node].0 {
            largest[node] = (data, cell);
        }
    }
    let mut assigned = lay_out(terrain, course, &shares, |node, cell| largest[node].1 == cell);
    assigned.prices = prices(world, &assigned, &best.prices);
    assigned
}

/// For each hop, the nodes that may have it. Every node may have the hop nearest to it.
fn candidates(world: &World, course: &Course) -> Vec<Vec<usize>> {
    let nodes = world.nodes.len();
    if nodes <= NEAREST + 2 {
        return vec![(0..nodes).collect(); course.hops.len()];
    }
    let (mut nearest_hop, mut by_distance) = (vec![(f64::INFINITY, 0); nodes], Vec::new());
    let mut all = Vec::new();
    for (index, (hop, a, b)) in course.legs().enumerate() {
        let middle = a.lerp(&b, 0.5);
        by_distance.clear();
        by_distance.extend(world.nodes.iter().map(|node| (node.position - middle).norm_squared()).zip(0..));
        for &(distance, node) in &by_distance {
            if distance < nearest_hop[node].0 {
                nearest_hop[node] = (distance, index);
            }
        }
        let (near, ..) = by_distance.select_nth_unstable_by(NEAREST, |p: &(f64, usize), q| p.0.total_cmp(&q.0));
        all.push(near.iter().map(|pair| pair.1).chain([hop.node]).collect::<Vec<_>>());
    }
    nearest_hop.iter().enumerate().for_each(|(node, nearest)| all[nearest.1].push(node));
    for nodes in &mut all {
        nodes.sort_unstable();
        nodes.dedup();
    }
    all
}

fn link<'a>(world: &'a World, hop: &Hop) -> Link<'a> {
    let log_budget = world.nodes[hop.node].log_budget + hop.gain.ln();
    Link { channel: &world.channel, log_budget, clear: hop.clear, rounding: 1e-3 }
}

fn mean_rate(world: &World, hop: &Hop, a: Vec3, b: Vec3) -> f64 {
    let (link, offset) = (link(world, hop), a - world.nodes[hop.node].position);
    GAUSS_2.iter().map(|&(at, share)| share * link.rate(&(offset + (b - a) * at))).sum()
}

/// Cuts each hop among the nodes that keep a share of it. A share too small to keep is carried forward as a debt.
fn lay_out(
    terrain: &Terrain,
    course: &Course,
    shares: &[Vec<(Hop, f64)>],
    is_vital: impl Fn(usize, usize) -> bool,
) -> Course {
    let longest = |shares: &[(Hop, f64)]| shares.iter().map(|share| share.0).max_by(|p, q| p.time.total_cmp(&q.time));
    let (mut laid, mut owed) = (course.emptied(), vec![0.0; terrain.world.nodes.len()]);
    for (cell, (whole, a, b)) in course.legs().enumerate() {
        let main = longest(&shares[cell]).map(|hop| hop.node);
        let mut kept = Vec::new();
        for &(hop, data) in &shares[cell] {
            owed[hop.node] += data;
            let is_due = owed[hop.node] > WORTH_A_HOP && hop.time > 0.01 * whole.time;
            if Some(hop.node) == main || is_due || data > WORTH_A_HOP || is_vital(hop.node, cell) {
                owed[hop.node] = 0.0;
                kept.push(hop);
            }
        }
        let (before, after) =
            (laid.hops.last().map(|hop| hop.node), shares.get(cell + 1).and_then(|next| longest(next)));
        let progress = |hop: &Hop| (terrain.world.nodes[hop.node].position - a).dot(&(b - a));
        let rank = |hop: &Hop| (Some(hop.node) != before, after.is_some_and(|next| next.node == hop.node));
        kept.sort_by(|p, q| rank(p).cmp(&rank(q)).then(progress(p).total_cmp(&progress(q))));
        let (used, mut so_far) = (kept.iter().map(|hop| hop.time).sum::<f64>(), 0.0);
        for hop in kept {
            so_far += hop.time;
            // Time that the power budget left idle is spread over the hop, at the same energy.
            let hop = Hop { time: hop.time * whole.time / used, gain: hop.gain * (used / whole.time).max(0.01), ..hop };
            push_by_state(terrain, &mut laid, hop, if so_far < used { a.lerp(&b, so_far / used) } else { b });
        }
    }
    laid
}

/// Adds a hop to `to`, cut into the parts that see its node and those that do not.
pub(super) fn push_by_state(terrain: &Terrain, course: &mut Course, hop: Hop, to: Vec3) {
    let from = course.end();
    let margin = 0.002 * range(terrain.world, hop.node, from, to);
    let mut reached = 0.0;
    let mut push = |until: f64, clear: bool| {
        if until > reached {
            let point = if until < 1.0 { from.lerp(&to, until) } else { to };
            course.push(Hop { clear, time: hop.time * (until - reached), ..hop }, point);
            reached = until;
        }
    };
    for (first, last) in terrain.hidden_spans(hop.node, from, to, margin) {
        push(if first > 0.01 { first } else { 0.0 }, true);
        push(if last < 0.99 { last } else { 1.0 }, false);
    }
    push(1.0, true);
}

/// The prices of the totals: the nodes' from the programme, and the rest kept or else estimated.
fn prices(world: &World, course: &Course, node_prices: &[f64]) -> Vec<f64> {
    let nodes = node_prices.len();
    let mut prices: Vec<_> = node_prices.iter().map(|price| price.max(1e-3 / nodes as f64)).collect();
    if !course.prices.is_empty() {
        prices.extend(&course.prices[nodes..]);
        return prices;
    }
    // Energy is worth what scaling the power would bring, and time what the best hop would bring by lasting longer.
    let at_middle = |(hop, a, b): (Hop, Vec3, Vec3)| {
        (hop, link(world, &hop).expand(&(a.lerp(&b, 0.5) - world.nodes[hop.node].position)))
    };
    let samples: Vec<_> = course.legs().map(at_middle).collect();
    let mut data = vec![1e-300; nodes];
    samples.iter().for_each(|(hop, link)| data[hop.node] += hop.time * link.rate);
    prices.resize(nodes + 1 + world.budget_count(), 1e-6);
    for (hop, link) in &samples {
        let worth = prices[hop.node] / data[hop.node];
        prices[nodes] = prices[nodes].max(worth * link.rate * course.duration);
        world
            .budget_of(hop.node)
            .into_iter()
            .for_each(|budget| prices[nodes + 1 + budget] += worth * hop.time * link.gradient[3]);
    }
    prices[nodes] = (prices[nodes].min(5.0) - prices[nodes + 1..].iter().sum::<f64>()).max(0.1);
    prices
}
