//! A set of flights, as the block of cells that they are in at each step, and the best of them at given prices.

use super::field::{Block, Cell, DEAD, Field};
use super::grid::Grid;
use super::prices::Prices;
use super::reward::rewards;
use std::rc::Rc;

/// How many units stand for the best worth expected. The rest of a 16-bit number is headroom.
const UNITS: f64 = 26_000.0;

/// The most cells that a tube may have over all its steps. A sweep keeps four bytes for each.
const MOST_CELLS: u64 = 12_000_000;

/// A block for each of a grid's times. None is empty.
#[derive(Clone, Debug)]
pub(super) struct Tube(pub Vec<Block>);

/// The best flight in a tube.
pub(super) struct Best {
    /// No flight in the tube is worth more.
    pub worth: f64,
    pub path: Vec<Cell>,
}

impl Tube {
    /// The flights through `blocks` that keep to the speed limit and the arena, and whose ends are in `ends`.
    pub fn new(grid: &Grid, mut blocks: Vec<Block>, ends: [Block; 2]) -> Option<Self> {
        let last = grid.steps;
        blocks[0] = blocks[0].within(ends[0]);
        blocks[last] = blocks[last].within(ends[1]);
        if grid.relaxation.world.scenario.uav.start.is_none() {
            blocks[0] = blocks[0].within(blocks[last]);
            blocks[last] = blocks[0];
        }
        blocks.iter_mut().for_each(|block| *block = block.within(grid.arena));
        for (from, to) in (0..last).map(|step| (step, step + 1)).chain((0..last).rev().map(|step| (step + 1, step))) {
            blocks[to] = blocks[to].within(blocks[from].grown(grid.radius));
        }
        blocks.iter().all(|block| !block.is_empty()).then_some(Self(blocks))
    }

    /// The same blocks on the next grid, whose cells are half as wide and which may have twice the steps.
    pub fn refined(&self, finer: &Grid) -> Vec<Block> {
        let stride = finer.steps / (self.0.len() - 1);
        let block =
            |step: usize| if step.is_multiple_of(stride) { self.0[step / stride].halved() } else { finer.arena };
        (0..=finer.steps).map(block).collect()
    }

    /// Whether a sweep would fit in memory, and its forward pass in the effort that is left.
    pub fn is_affordable(&self, grid: &Grid) -> bool {
        let sum = |of: &dyn Fn(&Block) -> usize| self.0.iter().map(|block| of(block) as u64).sum::<u64>();
        sum(&Block::cells) <= MOST_CELLS && sum(&|&block| grid.spread_effort(0, block)) < grid.relaxation.effort_left()
    }

    pub fn holds(&self, path: &[Cell]) -> bool {
        self.0.iter().zip(path).all(|(block, &cell)| block.holds(cell))
    }

    /// Where the run of steps from `first` that can share their rewards ends, and the block that holds them all.
    fn alike(&self, grid: &Grid, first: usize) -> (usize, Block) {
        let (mut until, mut union) = (first + 1, self.0[first]);
        while first > 0 && until < grid.steps && grid.layer(until) == grid.layer(first) {
            let wider = union.joined(self.0[until]);
            if wider.cells() > union.cells() + self.0[until].cells() {
                break;
            }
            (until, union) = (until + 1, wider);
        }
        (until, union)
    }

    /// Finds the best flight by dynamic programming, and shrinks to the flights that are worth more than `target`.
    /// Returns `None` if there are none. `expected` is about the most that the best could be worth.
    pub fn sweep(&mut self, grid: &Grid, prices: &Prices, target: f64, expected: f64) -> Option<Best> {
        let (unit, budgets) = (expected.max(target) / UNITS, prices.energy.iter().sum::<f64>());
        let needed = ((target - budgets) / unit).floor().max(-1.0) as i16;
        let spread = |field: &Field, source: Block, target: Block| {
            grid.relaxation.spend(grid.spread_effort(source.side(1), target));
            field.spread(source, target, &grid.chords)
        };
        // At each step: its reward, and the most that a flight can have gathered up to and including it.
        let mut fields: Vec<(Rc<Field>, Field)> = Vec::with_capacity(self.0.len());
        let mut shared_until = 0;
        for (step, &block) in self.0.iter().enumerate() {
            let reward = match fields.last() {
                Some(last) if step < shared_until => last.0.clone(),
                _ => {
                    let (until, union) = self.alike(grid, step);
                    shared_until = until;
                    Rc::new(rewards(grid, prices, unit, step, union))
                }
            };
            let mut so_far =
                fields.last().map_or_else(|| Field::filled(block, 0), |last| spread(&last.1, last.1.block, block));
            so_far.add(&reward);
            fields.push((reward, so_far));
        }
        let (end, total) = fields[grid.steps].1.best(self.0[grid.steps], |_| true).filter(|best| best.1 > needed)?;
        let mut path = vec![end; self.0.len()];
        for step in (0..grid.steps).rev() {
            let next = path[step + 1];
            let around = Block { low: next, high: next }.grown(grid.radius);
            path[step] = fields[step].1.best(around, |cell| grid.joins(cell, next))?.0;
        }

        let mut ahead = Field::filled(self.0[grid.steps], 0);
        for (step, (reward, so_far)) in fields.iter().enumerate().rev() {
            let block = ahead.block;
            for (y, row) in ahead.rows_mut() {
                for (ahead, &so_far) in row.iter_mut().zip(so_far.row(y, &block)) {
                    let is_live = (*ahead | so_far) >= 0 && ahead.saturating_add(so_far) > needed;
                    *ahead = if is_live { *ahead } else { DEAD };
                }
            }
            self.0[step] = ahead.live()?;
            if step > 0 {
                ahead.add(reward);
                ahead = spread(&ahead, self.0[step], self.0[step - 1].within(self.0[step].grown(grid.radius)));
            }
        }
        let worth = if total == i16::MAX { f64::INFINITY } else { f64::from(total) * unit + budgets };
        Some(Best { worth, path })
    }
}
