//! The paths that a tube's prices mix, and what they say about how to go on.

use super::clock::QUARTERS;
use super::field::Cell;
use super::grid::Grid;
use super::path::Path;
use super::tube::Tube;

/// How far a cut moves from the paths' mean towards the middle of the block, so that both halves shrink.
const CENTRING: f64 = 0.2;

/// Splits the block at `step` along `axis`, after the column, row or layer `last`.
#[derive(Clone, Copy)]
pub(super) struct Cut {
    pub step: usize,
    pub axis: usize,
    pub last: i32,
}

/// Paths of equal length, with shares that sum to 1.
pub(super) struct Blend<'a> {
    paths: Vec<(&'a Path, f64)>,
}

impl<'a> Blend<'a> {
    /// The last path stands alone if no other has a share.
    pub fn new(paths: impl Iterator<Item = &'a Path> + Clone, shares: &[f64]) -> Self {
        let total: f64 = shares.iter().sum();
        let mut shared: Vec<_> = paths.clone().zip(shares.iter().map(|share| share / total)).collect();
        shared.retain(|path| path.1 > 0.0);
        if shared.is_empty() {
            shared.extend(paths.last().map(|path| (path, 1.0)));
        }
        Self { paths: shared }
    }

    pub fn mean(&self, of: impl Fn(&Path) -> f64) -> f64 {
        self.paths.iter().map(|(path, share)| share * of(path)).sum()
    }

    pub fn mean_cells(&self) -> Vec<Cell> {
        let cell = |step: usize| [0, 1, 2].map(|axis| self.mean(|path| path.cells[step][axis].into()).round() as i32);
        (0..self.paths[0].0.cells.len()).map(cell).collect()
    }

    /// How many quarters of `step` should count towards the instant before it, for the paths to be worth least.
    ///
    /// A step straight towards a node is bounded exactly from its first instant, and one straight away from its last.
    pub fn handover(&self, step: usize) -> usize {
        let worth = |quarters: usize| self.mean(|path| path.step_worth(step, quarters));
        (0..=QUARTERS).fold(QUARTERS / 2, |best, other| if worth(other) < worth(best) { other } else { best })
    }

    /// Where the paths are farthest apart, or a loop's two ends are, if that is more than a cell or so.
    pub fn cut(&self, grid: &Grid, tube: &Tube) -> Option<Cut> {
        let is_loop = grid.clock.relaxation.world.scenario.uav.start.is_none();
        let (mut widest, mut cut) = (0.0, None);
        for (step, block) in tube.blocks.iter().enumerate() {
            let twin = if step == 0 && is_loop { grid.clock.steps } else { step };
            for axis in (0..3).filter(|&axis| block.side(axis) > 1) {
                let places = |path: &Path| [step, twin].map(|step| f64::from(path.cells[step][axis]));
                let middle = self.mean(|path| places(path).iter().sum::<f64>() / 2.0);
                let cells = self.mean(|path| places(path).iter().map(|at| (at - middle).abs()).sum::<f64>() / 2.0);
                let width = cells * grid.size[axis];
                if cells > 1.0 && width > widest {
                    let centre = f64::from(block.low[axis] + block.high[axis]) / 2.0;
                    let last = ((middle + CENTRING * (centre - middle)).floor() as i32)
                        .clamp(block.low[axis], block.high[axis] - 1);
                    (widest, cut) = (width, Some(Cut { step, axis, last }));
                }
            }
        }
        cut
    }
}
