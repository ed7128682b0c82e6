//! What a step in a cell is worth at most, when the UAV serves whichever node pays best.

use super::field::{Block, Cell, DEAD, Field};
use super::grid::Grid;
use super::prices::{Harvest, Prices};

/// Rewards are worked out in parts of a unit this small, and rounded up to whole units at the end.
const FRACTION_BITS: u32 = 8;

/// The reward of each cell of `block` at `step`, in `unit`s.
pub(super) fn rewards(grid: &Grid, prices: &Prices, unit: f64, step: usize, block: Block) -> Field {
    let (profiles, nodes) = (&grid.relaxation.profiles, prices.data.len());
    // Each end of a line counts for half.
    let scale = grid.share(step) / unit / 2.0 * f64::from(1 << FRACTION_BITS);
    let worth = |node: usize, first: usize, last: usize| {
        let (data, energy) = prices.of(grid.relaxation.world, node);
        let (mut best, data) = (vec![[0.0_f32; 2]; last + 1 - first], (data * scale) as f32);
        for (rung, [middle, edge]) in profiles.all[profiles.of_node[node]].rungs.iter().zip(grid.lines(node, step)) {
            let cost = (energy * rung.cost * scale) as f32;
            grid.relaxation.spend(10 + 2 * best.len());
            for (best, (middle, edge)) in best.iter_mut().zip(middle[first..].iter().zip(&edge[first..])) {
                let higher = |old: f32, rate: f32| if data * rate - cost > old { data * rate - cost } else { old };
                *best = [higher(best[0], *middle), higher(best[1], *edge)];
            }
        }
        best.iter().map(|ends| ends.map(|end| (end as i32).min(1 << 28) + 1)).collect::<Vec<_>>()
    };
    let ranges: Vec<_> = (0..nodes).map(|node| grid.ring_range(node, block)).collect();
    let tables: Vec<_> = ranges.iter().enumerate().map(|(node, &(first, last))| worth(node, first, last)).collect();
    // A node that is everywhere worth less than another is anywhere can be left out.
    let least = |end: usize| tables.iter().filter_map(|table| table.iter().map(|ends| ends[end]).min()).max();
    let floor = [0, 1].map(|end| least(end).unwrap_or(0));
    let columns = |node| (block.low[0]..=block.high[0]).map(|x| grid.square(node, 0, x)).collect::<Vec<_>>();
    let counts = |node: &usize| tables[*node].iter().any(|ends| ends[0] > floor[0] || ends[1] > floor[1]);
    let rivals: Vec<_> = (0..nodes).filter(counts).map(|node| (node, columns(node))).collect();

    let (mut field, mut best, rings) = (Field::filled(block, 0), vec![floor; block.side(0)], grid.rings);
    grid.relaxation.spend(200 * nodes + (field.values.len() + 10 * block.side(1)) * (1 + 2 * rivals.len()));
    for (y, row) in field.rows_mut() {
        best.fill(floor);
        for (node, across) in &rivals {
            let (table, first, up) = (&tables[*node], ranges[*node].0, grid.square(*node, 1, y));
            for (best, across) in best.iter_mut().zip(across) {
                let ends = table[rings.of_square(across + up) - first];
                *best = [best[0].max(ends[0]), best[1].max(ends[1])];
            }
        }
        for (reward, best) in row.iter_mut().zip(&best) {
            *reward = (((best[0] + best[1]) >> FRACTION_BITS) + 1).min(i16::MAX.into()) as i16;
        }
        for &(first, last) in grid.solid_runs(y) {
            let (first, last) = (first.max(block.low[0]), last.min(block.high[0]));
            if first <= last {
                row[(first - block.low[0]) as usize..=(last - block.low[0]) as usize].fill(DEAD);
            }
        }
    }
    field
}

/// What `path` yields under the schedule that `prices` favour, and how much of its worth comes from supposing that
/// the UAV closes on the nodes between steps.
pub(super) fn harvest(grid: &Grid, prices: &Prices, path: &[Cell]) -> (Harvest, f64) {
    let (world, profiles) = (grid.relaxation.world, &grid.relaxation.profiles);
    let mut harvest = Harvest { data: vec![0.0; prices.data.len()], energy: vec![0.0; prices.energy.len()] };
    let mut flattery = 0.0;
    for (step, cell) in path.iter().enumerate() {
        let (mut best, mut plain) = ([(0.0, 0, 0.0, 0.0); 2], 0.0_f64);
        for node in 0..world.nodes.len() {
            let (data, energy) = prices.of(grid.relaxation.world, node);
            let square = grid.square(node, 0, cell[0]) + grid.square(node, 1, cell[1]);
            let (profile, ring) = (&profiles.all[profiles.of_node[node]], grid.rings.of_square(square));
            let curves = grid.lines(node, step).iter().zip(&profile.rates[grid.layer(step)]);
            for (rung, (line, rates)) in profile.rungs.iter().zip(curves) {
                let worth = |rate: f32| data * f64::from(rate) - energy * rung.cost;
                plain = plain.max(worth(rates[profiles.rings.of_square(square)]));
                for (best, rate) in best.iter_mut().zip([line[0][ring], line[1][ring]]) {
                    if worth(rate) > best.0 {
                        *best = (worth(rate), node, f64::from(rate), rung.cost);
                    }
                }
            }
        }
        let half = grid.share(step) / 2.0;
        for (worth, node, rate, cost) in best {
            harvest.data[node] += half * rate / world.nodes[node].weight;
            world.budget_of(node).into_iter().for_each(|budget| harvest.energy[budget] += half * cost);
            flattery += half * (worth - plain);
        }
    }
    (harvest, flattery)
}
