//! Choosing each hop's node afresh, by the schedule's linear programme on the path as it stands.

use super::course::{Course, Hop, range};
use super::link::Link;
use super::terrain::Terrain;
use crate::geometry::Vec3;
use crate::numeric::GAUSS_2;
use crate::plan::sharing::{Cell, Grant, share_out};
use crate::world::World;

/// A hop is shared with a second node only for at least this part of that node's data. The joint step moves
/// handovers by less.
const WORTH_A_HOP: f64 = 0.03;

/// The same flight with the best schedule, its hops cut wherever the node or the state of its link changes.
pub(super) fn assign(terrain: &Terrain, course: &Course) -> Course {
    let world = terrain.world;
    let cell =
        |(hop, a, b): (Hop, Vec3, Vec3)| Cell { middle: a.lerp(&b, 0.5), time: hop.time, holders: vec![hop.node] };
    let sharing = share_out(world, &course.legs().map(cell).collect::<Vec<_>>(), None, 1e-3, |index, node| {
        let (hop, a, b) = (course.hops[index], course.points[index], course.points[index + 1]);
        let hidden: f64 = terrain.hidden_spans(node, a, b, 0.0).iter().map(|span| span.1 - span.0).sum();
        move |gain| {
            let states = [(true, 1.0 - hidden), (false, hidden)].into_iter().filter(|state| state.1 > 0.0);
            states.map(|(clear, share)| share * mean_rate(world, &Hop { node, clear, gain, ..hop }, a, b)).sum()
        }
    });
    let mut assigned = lay_out(terrain, course, &sharing.grants);
    assigned.prices = prices(world, &assigned, &sharing.prices);
    assigned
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
fn lay_out(terrain: &Terrain, course: &Course, grants: &[Vec<Grant>]) -> Course {
    let nodes = &terrain.world.nodes;
    let main_node =
        |grants: &Vec<Grant>| grants.iter().max_by(|p, q| p.fraction.total_cmp(&q.fraction)).map(|grant| grant.node);
    let mut largest = vec![0.0; nodes.len()];
    grants.iter().flatten().for_each(|grant| largest[grant.node] = grant.data.max(largest[grant.node]));
    let (mut laid, mut owed) = (course.emptied(), vec![0.0; nodes.len()]);
    for (index, (whole, a, b)) in course.legs().enumerate() {
        let (main, mut kept) = (main_node(&grants[index]), Vec::new());
        for &grant in &grants[index] {
            owed[grant.node] += grant.data;
            let is_due = grant.data > WORTH_A_HOP || (owed[grant.node] > WORTH_A_HOP && grant.fraction > 0.01);
            if is_due || Some(grant.node) == main || grant.data >= largest[grant.node] {
                owed[grant.node] = 0.0;
                kept.push(grant);
            }
        }
        // The node that came before goes first, and the one that follows last; the rest go as they lie along the hop.
        let (before, after) = (laid.hops.last().map(|hop| hop.node), grants.get(index + 1).and_then(main_node));
        let rank = |grant: &Grant| (Some(grant.node) != before, Some(grant.node) == after);
        let along = |grant: &Grant| (nodes[grant.node].position - a).dot(&(b - a));
        kept.sort_unstable_by(|p, q| rank(p).cmp(&rank(q)).then(along(p).total_cmp(&along(q))));
        let (used, mut so_far) = (kept.iter().map(|grant| grant.fraction).sum::<f64>(), 0.0);
        for Grant { node, fraction, gain, .. } in kept {
            so_far += fraction;
            // Time that the power budget left idle is spread over the hop, at the same energy.
            let gain = if terrain.world.budget_count() > 0 { gain * used.max(0.01) } else { 1.0 };
            let hop = Hop { node, clear: true, time: whole.time * fraction / used, gain };
            push_by_state(terrain, &mut laid, hop, if so_far < used { a.lerp(&b, so_far / used) } else { b });
        }
    }
    laid
}

/// Adds a hop to `to`, cut into the parts that see its node and those that do not.
fn push_by_state(terrain: &Terrain, course: &mut Course, hop: Hop, to: Vec3) {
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
