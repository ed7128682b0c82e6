//! Fewer handovers: each turn that is worth little at the present prices goes to the node before or after it.

use super::course::{Course, Hop};
use super::obstacles::Obstacles;
use super::work::Task;
use std::ops::Range;

/// A node that loses the share s of its data must make it up in its other turns, which costs this times its price
/// times s², besides what the prices say.
const STIFFNESS: f64 = 0.1;
/// In that cost, a node's price counts as at least this share of the mean.
const LEAST_PRICE: f64 = 0.3;
/// A node with this multiple of the least data has enough, and cannot pass on any more.
const PLENTY: f64 = 1.5;
/// No node is left with less than this share of the least data.
const LEAST_LEFT: f64 = 0.3;
/// The most passes. One takes no two turns that touch, since each changes the other's neighbours.
const MOST_PASSES: usize = 8;

/// Giving one turn to a neighbour.
struct Gift {
    turn: usize,
    to: usize,
    /// The data that the two nodes would lose and gain, as shares of the least that any node has.
    lost: f64,
    gained: f64,
    /// How many handovers it saves.
    saved: f64,
}

/// The course without as many turns as can go for an estimated loss of `allowance`, as a share of the rate.
/// There is none if no turn can go.
pub(super) fn with_fewer_turns(obstacles: &Obstacles, course: &Course, mut allowance: f64) -> Option<Course> {
    let mut fewer = None;
    for _ in 0..MOST_PASSES {
        match pass(obstacles, fewer.as_ref().unwrap_or(course), &mut allowance) {
            Some(next) => fewer = Some(next),
            None => break,
        }
    }
    fewer
}

fn pass(obstacles: &Obstacles, course: &Course, allowance: &mut f64) -> Option<Course> {
    let (world, turns) = (obstacles.world, course.turns());
    let (nodes, prices) = (world.nodes.len(), &course.prices);
    if turns.len() <= nodes {
        return None;
    }
    let data = |node: usize, hops: &Range<usize>| {
        obstacles.work.add(Task::Offer, hops.len());
        let each = hops.clone().map(|index| course.leg(index));
        let collected =
            each.map(|(hop, a, b)| hop.time * world.mean_rate(node, a, b, power_ratio(obstacles, hop, node)));
        collected.sum::<f64>() / world.nodes[node].weight
    };
    let own: Vec<_> = turns.iter().map(|(node, hops)| data(*node, hops)).collect();
    let (mut totals, mut counts) = (vec![0.0; nodes], vec![0; nodes]);
    for ((node, _), data) in turns.iter().zip(&own) {
        totals[*node] += data;
        counts[*node] += 1;
    }
    // Between joint steps the nodes are out of balance, so the level is their mean by price.
    let level =
        totals.iter().zip(prices).map(|(data, price)| data * price).sum::<f64>() / prices[..nodes].iter().sum::<f64>();
    totals.iter_mut().for_each(|total| *total /= level);

    // Price every gift, and put the cheapest for each handover first.
    let mut gifts = Vec::new();
    for (turn, (_, hops)) in turns.iter().enumerate().filter(|(_, turn)| counts[turn.0] > 1) {
        let neighbours = [turn.wrapping_sub(1), turn + 1].map(|other| turns.get(other).map(|other| other.0));
        let saved = if neighbours[0] == neighbours[1] { 2.0 } else { 1.0 };
        for to in neighbours.into_iter().flatten().skip(saved as usize - 1) {
            let (lost, gained) = (own[turn] / level, data(to, hops) / level);
            gifts.push(Gift { turn, to, lost, gained, saved });
        }
    }
    // What it costs to leave a node with this total. Data that it has to spare is worth nothing.
    let shortfall = |node: usize, total: f64| {
        let strain = STIFFNESS * prices[node].max(LEAST_PRICE / nodes as f64) * (1.0 - total).max(0.0).powi(2);
        prices[node] * (PLENTY - total).max(0.0) + strain
    };
    let cost = |gift: &Gift, totals: &[f64]| {
        let change = |node: usize, by: f64| shortfall(node, totals[node] + by) - shortfall(node, totals[node]);
        (change(turns[gift.turn].0, -gift.lost) + change(gift.to, gift.gained)).max(0.0)
    };
    gifts.sort_by(|p, q| (cost(p, &totals) / p.saved).total_cmp(&(cost(q, &totals) / q.saved)));

    let mut takers = vec![None; turns.len()];
    for gift in gifts {
        let (from, cost) = (turns[gift.turn].0, cost(&gift, &totals));
        let is_free = takers[gift.turn.saturating_sub(1)..].iter().take(3).all(Option::is_none);
        if is_free && cost <= *allowance && counts[from] > 1 && totals[from] - gift.lost > LEAST_LEFT {
            *allowance -= cost;
            counts[from] -= 1;
            totals[from] -= gift.lost;
            totals[gift.to] += gift.gained;
            takers[gift.turn] = Some(gift.to);
        }
    }
    takers.iter().any(Option::is_some).then(|| {
        let mut fewer = course.emptied();
        for ((_, hops), taker) in turns.into_iter().zip(takers) {
            for (hop, _, to) in hops.map(|index| course.leg(index)) {
                let given = |node: usize| Hop { node, power_ratio: power_ratio(obstacles, hop, node), ..hop };
                match taker {
                    Some(node) => fewer.push_by_state(obstacles, given(node), to),
                    None => fewer.push(hop, to),
                }
            }
        }
        fewer
    })
}

/// The power of a hop once it is given to `node`.
fn power_ratio(obstacles: &Obstacles, hop: Hop, node: usize) -> f64 {
    hop.power_ratio.min(obstacles.world.nodes[node].peak_ratio)
}
