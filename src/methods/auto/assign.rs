//! Choosing each hop's node afresh, by the schedule's linear programme on the path as it stands.

use super::candidates::candidates;
use super::course::{Course, Hop};
use super::coverage::Coverage;
use super::link::{LOG_POWER, SmoothLink};
use super::obstacles::Obstacles;
use super::work::Task;
use crate::geometry::Vec3;
use crate::numeric::GAUSS_2;
use crate::plan::sharing::{Grant, share_out};
use crate::world::World;

/// The programme's relative tolerance. The joint step does the rest.
const TOLERANCE: f64 = 1e-3;
/// The ground distance over which the cusp above a node is rounded off, in metres.
const CUSP_ROUNDING: f64 = 1e-3;
/// A hop is shared with a second node only for at least this part of that node's data. The joint step moves
/// handovers by less.
const WORTH_A_HOP: f64 = 0.03;
/// The least fraction of a hop that counts as a use of it.
const LEAST_FRACTION: f64 = 0.01;
/// The least price of a node, as a share of the mean, and of a power budget.
const LEAST_NODE_PRICE: f64 = 1e-3;
const LEAST_ENERGY_PRICE: f64 = 1e-6;
/// Among more nodes than this, the programme puts nearly all of the price on a few, and the joint step would improve
/// the flight past those alone. So each node starts with this share of the mean.
const CROWD: usize = 64;
const LEAST_PRICE_IN_A_CROWD: f64 = 0.5;
/// A first estimate of the time's price is kept within this range.
const TIME_PRICE: (f64, f64) = (0.1, 5.0);

pub(super) fn is_crowded(world: &World) -> bool {
    world.nodes.len() > CROWD
}

/// The same flight with the best schedule, its hops cut wherever the node or the state of its link changes.
pub(super) fn assign(coverage: &Coverage, course: &Course) -> Course {
    let (obstacles, world) = (coverage.obstacles, coverage.obstacles.world);
    let (times, candidates): (Vec<_>, _) =
        (course.hops.iter().map(|hop| hop.time).collect(), candidates(coverage, course));
    obstacles.work.add(Task::Offer, candidates.iter().map(Vec::len).sum::<usize>() * world.power_ladder(0).count());
    let sharing = share_out(world, &times, candidates, TOLERANCE, |index, node| {
        let (hop, a, b) = course.leg(index);
        let hidden: f64 = obstacles.hidden_spans(node, a, b, 0.0).iter().map(|span| span.1 - span.0).sum();
        move |power_ratio| {
            let states = [(true, 1.0 - hidden), (false, hidden)].into_iter().filter(|state| state.1 > 0.0);
            states.map(|(clear, share)| share * mean_rate(world, &Hop { node, clear, power_ratio, ..hop }, a, b)).sum()
        }
    });
    let mut assigned = lay_out(obstacles, course, &sharing.grants);
    let least_price =
        if is_crowded(world) { LEAST_PRICE_IN_A_CROWD } else { LEAST_NODE_PRICE } / world.nodes.len() as f64;
    assigned.prices = sharing.prices.iter().map(|price| price.max(least_price)).collect();
    match course.prices.get(world.nodes.len()..) {
        Some(known) => assigned.prices.extend(known),
        None => assigned.prices.extend(budget_prices(world, &assigned)),
    }
    assigned
}

fn link<'a>(world: &'a World, hop: &Hop) -> SmoothLink<'a> {
    let log_budget = world.nodes[hop.node].log_budget + hop.power_ratio.ln();
    SmoothLink { channel: &world.channel, log_budget, clear: hop.clear, rounding: CUSP_ROUNDING }
}

fn mean_rate(world: &World, hop: &Hop, a: Vec3, b: Vec3) -> f64 {
    let (link, offset) = (link(world, hop), a - world.nodes[hop.node].position);
    GAUSS_2.iter().map(|&(at, share)| share * link.rate(&(offset + (b - a) * at))).sum()
}

/// Cuts each hop among the nodes that keep a share of it. A share too small to keep is carried forward as a debt.
fn lay_out(obstacles: &Obstacles, course: &Course, grants: &[Vec<Grant>]) -> Course {
    let nodes = &obstacles.world.nodes;
    let main_node =
        |grants: &Vec<Grant>| grants.iter().max_by(|p, q| p.fraction.total_cmp(&q.fraction)).map(|grant| grant.node);
    let mut largest = vec![0.0; nodes.len()];
    grants.iter().flatten().for_each(|grant| largest[grant.node] = grant.data.max(largest[grant.node]));
    let (mut laid, mut owed) = (course.emptied(), vec![0.0; nodes.len()]);
    for (index, (whole, a, b)) in course.legs().enumerate() {
        // Keep the hop's main grant, each node's largest, and any that is due.
        let (main, mut kept) = (main_node(&grants[index]), Vec::new());
        for &grant in &grants[index] {
            owed[grant.node] += grant.data;
            let is_due =
                grant.data > WORTH_A_HOP || (owed[grant.node] > WORTH_A_HOP && grant.fraction > LEAST_FRACTION);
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
        for Grant { node, fraction, power_ratio, .. } in kept {
            so_far += fraction;
            // Time that the power budget left idle is spread over the hop, at the same energy.
            let power_ratio =
                if obstacles.world.budget_count() > 0 { power_ratio * used.max(LEAST_FRACTION) } else { 1.0 };
            let hop = Hop { node, clear: true, time: whole.time * fraction / used, power_ratio };
            laid.push_by_state(obstacles, hop, if so_far < used { a.lerp(&b, so_far / used) } else { b });
        }
    }
    laid
}

/// First estimates of the prices of the time and of each power budget, for a course that has only its nodes' prices.
fn budget_prices(world: &World, course: &Course) -> Vec<f64> {
    let at_middle = |(hop, a, b): (Hop, Vec3, Vec3)| {
        (hop, link(world, &hop).expand(&(a.lerp(&b, 0.5) - world.nodes[hop.node].position)))
    };
    let samples: Vec<_> = course.legs().map(at_middle).collect();
    let mut data = vec![f64::MIN_POSITIVE; world.nodes.len()];
    samples.iter().for_each(|(hop, link)| data[hop.node] += hop.time * link.rate);
    // Energy is worth what scaling the power would bring, and time what the best hop would bring by lasting longer.
    let (mut time, mut energies) = (0.0_f64, vec![LEAST_ENERGY_PRICE; world.budget_count()]);
    for (hop, link) in &samples {
        let worth = course.prices[hop.node] / data[hop.node];
        time = time.max(worth * link.rate * course.duration);
        if let Some(budget) = world.budget_of(hop.node) {
            energies[budget] += worth * hop.time * link.gradient[LOG_POWER];
        }
    }
    // A longer hop also spends more energy.
    let time = (time.min(TIME_PRICE.1) - energies.iter().sum::<f64>()).max(TIME_PRICE.0);
    [time].into_iter().chain(energies).collect()
}
