//! Which nodes each hop is offered to in the schedule's linear programme.

use super::course::Course;
use super::coverage::Coverage;

/// With up to this many nodes, every hop is offered to all.
const FEW_NODES: usize = 6;
/// With more, it is offered to this many, whose data is worth the most there.
const LIKELIEST: usize = 5;
/// They are among this many on either side, in the order of the visits. That keeps the programme's system and the
/// joint step's banded, so that time grows only in proportion to the nodes.
const WINDOW: usize = 32;
/// A node with data to spare is ranked as if it had this share of the mean price, since it may soon have none.
const LEAST_PRICE: f64 = 0.3;

/// For each hop, the nodes that may have it. Its present node is one, and every node may have the hop that suits it.
pub(super) fn candidates(coverage: &Coverage, course: &Course) -> Vec<Vec<usize>> {
    let nodes = coverage.obstacles.world.nodes.len();
    if nodes <= FEW_NODES {
        return vec![(0..nodes).collect(); course.hops.len()];
    }
    let rate = |node: usize, hop: usize| coverage.rate(node, course.points[hop].lerp(&course.points[hop + 1], 0.5));

    // Each node's home is the best of its own hops or, if it has none, the best of all.
    let (mut homes, mut data) = (vec![(0.0, 0); nodes], vec![0.0; nodes]);
    for (index, hop) in course.hops.iter().enumerate() {
        let here = rate(hop.node, index);
        data[hop.node] += here * hop.time;
        if here > homes[hop.node].0 {
            homes[hop.node] = (here, index);
        }
    }
    for (node, home) in homes.iter_mut().enumerate().filter(|(node, _)| data[*node] == 0.0) {
        let all = (0..course.hops.len()).map(|index| (rate(node, index), index));
        *home = all.max_by(|p, q| p.0.total_cmp(&q.0)).unwrap_or(*home);
    }
    let mut order: Vec<_> = (0..nodes).collect();
    order.sort_unstable_by_key(|&node| (homes[node].1, node));

    // What a unit of each node's data is worth. Before there are prices, each is worth the same time at its home.
    let worth = |node: usize| match course.prices.get(node) {
        Some(price) if data[node] > 0.0 => price.max(LEAST_PRICE / nodes as f64) / data[node],
        _ => 1.0 / (homes[node].0 * course.duration),
    };
    let worths: Vec<_> = (0..nodes).map(worth).collect();

    let mut ranked = Vec::new();
    let mut likeliest = |index: usize| {
        let first = order.partition_point(|&node| homes[node].1 < index).saturating_sub(WINDOW);
        let window = order[first.min(nodes.saturating_sub(2 * WINDOW))..].iter().take(2 * WINDOW);
        ranked.clear();
        ranked.extend(window.map(|&node| (-worths[node] * rate(node, index), node)));
        ranked.select_nth_unstable_by(LIKELIEST, |p, q| p.0.total_cmp(&q.0));
        ranked[..LIKELIEST].iter().map(|pair| pair.1).chain([course.hops[index].node]).collect::<Vec<_>>()
    };
    let mut all: Vec<_> = (0..course.hops.len()).map(&mut likeliest).collect();
    homes.iter().enumerate().for_each(|(node, home)| all[home.1].push(node));
    all
}
