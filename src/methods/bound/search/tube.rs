//! A set of flights, as the block of cells that they are in at each instant.

use super::clock::QUARTERS;
use super::field::{Block, Cell};
use super::grid::{Corners, Grid};
use super::reward::Window;

/// The most cells that a tube may have over all its instants. A sweep keeps four bytes for each.
const MOST_CELLS: u64 = 12_000_000;

#[derive(Clone, Debug)]
pub(super) struct Tube {
    /// One for each of a grid's instants. None is empty.
    pub blocks: Vec<Block>,
    /// For each step, how many of its quarters count towards the instant before it. The rest go to the one after.
    pub handovers: Vec<usize>,
}

impl Tube {
    /// Every flight between two `ends`.
    pub fn between(grid: &Grid, ends: [Corners; 2]) -> Option<Self> {
        let mut blocks = vec![grid.arena; grid.clock.steps + 1];
        [blocks[0], blocks[grid.clock.steps]] = ends.map(|end| grid.cover(end));
        Self { blocks, handovers: vec![QUARTERS / 2; grid.clock.steps] }.trimmed(grid)
    }

    /// The same flights on another grid, which has as many steps or a multiple of them.
    pub fn moved(&self, from: &Grid, to: &Grid, ends: [Corners; 2]) -> Option<Self> {
        let (mut tube, ratio) = (Self::between(to, ends)?, to.clock.steps / from.clock.steps);
        for (block, &known) in tube.blocks.iter_mut().step_by(ratio).zip(&self.blocks) {
            *block = block.within(to.cover(from.corners(known)));
        }
        tube.handovers = (0..to.clock.steps).map(|step| self.handovers[step / ratio]).collect();
        tube.trimmed(to)
    }

    /// Drops the cells that the arena, the speed limit or the closing of a loop plainly rule out.
    pub fn trimmed(mut self, grid: &Grid) -> Option<Self> {
        let (blocks, last) = (&mut self.blocks, grid.clock.steps);
        if grid.clock.relaxation.world.scenario.uav.start.is_none() {
            blocks[0] = blocks[0].within(blocks[last]);
            blocks[last] = blocks[0];
        }
        blocks.iter_mut().for_each(|block| *block = block.within(grid.arena));
        for (from, to) in (0..last).map(|step| (step, step + 1)).chain((0..last).rev().map(|step| (step + 1, step))) {
            blocks[to] = blocks[to].within(blocks[from].grown(grid.stencil.extent));
        }
        blocks.iter().all(|block| !block.is_empty()).then_some(self)
    }

    /// Whether a sweep would fit in memory, and its forward pass in the effort that is left.
    pub fn is_affordable(&self, grid: &Grid) -> bool {
        let effort: u64 = self.blocks.iter().map(|&block| grid.stencil.effort(block)).sum();
        self.blocks.iter().map(Block::cells).sum::<u64>() <= MOST_CELLS && effort < grid.clock.relaxation.effort_left()
    }

    pub fn holds(&self, cells: &[Cell]) -> bool {
        self.blocks.iter().zip(cells).all(|(block, &cell)| block.holds(cell))
    }

    /// The time that counts towards the reward of an instant.
    pub fn window(&self, grid: &Grid, instant: usize) -> Window {
        let before = instant.checked_sub(1).map_or(0, |step| QUARTERS - self.handovers[step]);
        Window { quarters: [before, self.handovers.get(instant).copied().unwrap_or(0)], tier: grid.clock.tier(instant) }
    }
}
