//! What the time round one instant in a cell is worth at most, when the UAV serves whichever node pays best.

use super::super::prices::Prices;
use super::clock::{Line, QUARTERS, higher};
use super::field::{Block, DEAD, Field};
use super::grid::Grid;
use std::array::from_fn;
use std::ops::RangeInclusive;

/// The effort of a node's table, of each of its entries at each power, and of reading it for a cell among rivals.
const EFFORT: (usize, usize, usize) = (150, 3, 2);

/// The time that counts towards an instant's reward.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Window {
    /// How many quarters of the step before it, and of the step after it.
    pub quarters: [usize; 2],
    /// The tier of layer 0 then.
    pub tier: i32,
}

/// Worths at both ends of the line before the instant, and of the line after it, each weighted by its time.
type Worths = [f32; 4];

/// How one node is seen from each place of a block, row by row.
struct Outlook {
    rings: RangeInclusive<usize>,
    /// Each place's ring, counted from the first.
    places: Vec<u16>,
    /// Each place's lowest layer from which the node may be seen. Empty if there are no shadows.
    lowest: Vec<i32>,
}

impl Outlook {
    fn new(grid: &Grid, node: usize, block: Block) -> Self {
        let rings = grid.clock.rings;
        let [columns, rows] =
            [0, 1].map(|axis| block.along(axis).map(|at| grid.square(node, axis, at)).collect::<Vec<_>>());
        let extreme = |pick: fn(f32, f32) -> f32| {
            rings.of_square([&columns, &rows].iter().filter_map(|squares| squares.iter().copied().reduce(pick)).sum())
        };
        let (first, last) = (extreme(f32::min), extreme(f32::max));
        let (mut places, mut lowest) = (Vec::with_capacity(columns.len() * rows.len()), Vec::new());
        for (y, up) in block.along(1).zip(&rows) {
            places.extend(columns.iter().map(|across| (rings.of_square(across + up) - first) as u16));
            if grid.has_shadows() {
                lowest.extend(block.along(0).map(|x| grid.lowest_view(node, x, y)));
            }
        }
        grid.clock.relaxation.spend(EFFORT.0 + places.len() / 2 + 4 * lowest.len());
        Self { rings: first..=last, places, lowest }
    }
}

/// The reward of each cell of `block`, in `unit`s and rounded up.
pub(super) fn rewards(grid: &Grid, prices: &Prices, unit: f64, window: Window, block: Block) -> Field {
    let relaxation = grid.clock.relaxation;
    let outlooks: Vec<_> = (0..prices.data.len()).map(|node| Outlook::new(grid, node, block)).collect();
    let tables = |tier: Option<i32>| {
        let table = |(node, outlook): (usize, &Outlook)| worths(grid, prices, unit, window, node, tier, outlook);
        outlooks.iter().enumerate().map(table).collect::<Vec<_>>()
    };
    let hidden = if grid.has_shadows() { tables(None) } else { vec![Vec::new(); outlooks.len()] };
    let rounded = |worths: &Worths| (((worths[0] + worths[1]) + (worths[2] + worths[3])) as i16).saturating_add(1);
    let (mut field, mut best) = (Field::filled(block, 0), Vec::new());
    for (z, layer) in field.layers_mut() {
        let seen = tables(Some(window.tier + z));
        // A node that is nowhere worth more than another is everywhere can be left out.
        let entries = |node: usize| seen[node].iter().chain(&hidden[node]).copied();
        let least = |node| entries(node).fold([f32::INFINITY; 4], |a, b| from_fn(|end| -higher(-a[end], -b[end])));
        let floor = (0..outlooks.len()).map(least).fold([0.0; 4], highest);
        let is_rival = |&node: &usize| entries(node).fold(floor, highest) != floor;
        let rivals: Vec<_> = (0..outlooks.len()).filter(is_rival).collect();

        if let (&[node], false) = (&rivals[..], grid.has_shadows()) {
            relaxation.spend(layer.len() / 2);
            let table: Vec<_> = seen[node].iter().map(|&worths| rounded(&highest(worths, floor))).collect();
            layer.iter_mut().zip(&outlooks[node].places).for_each(|(reward, &ring)| *reward = table[usize::from(ring)]);
            continue;
        }
        relaxation.spend(layer.len() * (EFFORT.2 + rivals.len() * EFFORT.2 / 2));
        best.clear();
        best.resize(layer.len(), floor);
        for node in rivals {
            let (Outlook { places, lowest, .. }, seen, hidden) = (&outlooks[node], &seen[node], &hidden[node]);
            for (place, (best, &ring)) in best.iter_mut().zip(places).enumerate() {
                let table = if lowest.get(place).is_some_and(|&lowest| z < lowest) { hidden } else { seen };
                *best = highest(*best, table[usize::from(ring)]);
            }
        }
        layer.iter_mut().zip(&best).for_each(|(reward, worths)| *reward = rounded(worths));
    }
    if !relaxation.solids.is_empty() {
        close_solids(grid, &mut field);
    }
    field
}

#[inline]
fn highest(a: Worths, b: Worths) -> Worths {
    from_fn(|end| higher(a[end], b[end]))
}

/// What `node` is worth at its best power, by ring, from a `tier` or from where it is hidden.
fn worths(
    grid: &Grid,
    prices: &Prices,
    unit: f64,
    window: Window,
    node: usize,
    tier: Option<i32>,
    outlook: &Outlook,
) -> Vec<Worths> {
    let (clock, relaxation) = (&grid.clock, grid.clock.relaxation);
    let (data, energy) = prices.of(relaxation.world, node);
    // Each end of a line counts for half of its span.
    let weights = [0, 0, 1, 1].map(|side| window.quarters[side] as f64 / (2 * QUARTERS * clock.steps) as f64 / unit);
    let (per_rate, spans) = (weights.map(|weight| (weight * data) as f32), window.quarters.map(|span| span.max(1) - 1));
    let mut best = vec![[0.0; 4]; outlook.rings.clone().count()];
    for (rung, lines) in relaxation.profiles.of(node).rungs.iter().zip(clock.lines(node, tier)) {
        let cost = weights.map(|weight| (weight * energy * rung.cost) as f32);
        relaxation.spend(EFFORT.0 / 4 + EFFORT.1 * best.len());
        for (best, lines) in best.iter_mut().zip(&lines[outlook.rings.clone()]) {
            let [before, after]: [Line; 2] = spans.map(|span| lines[span]);
            let rates = [before[0], before[1], after[0], after[1]];
            *best = highest(from_fn(|end| per_rate[end] * rates[end] - cost[end]), *best);
        }
    }
    best
}

fn close_solids(grid: &Grid, field: &mut Field) {
    let Block { low: [west, ..], high: [east, ..] } = field.block;
    for ((y, z), row) in field.rows_mut() {
        let runs = grid.solid_runs(y);
        grid.clock.relaxation.spend(4 + 2 * runs.len());
        for run in runs.iter().filter(|run| z <= run.top && run.first <= east && run.last >= west) {
            row[(run.first.max(west) - west) as usize..=(run.last.min(east) - west) as usize].fill(DEAD);
        }
    }
}
