//! The flights that a tube's prices mix, and where to split the tube so as to part them.

use super::field::Cell;
use super::tube::Tube;

/// Splits the block at `step` along `axis`, after column or row `last`.
#[derive(Clone, Copy)]
pub(super) struct Cut {
    pub step: usize,
    pub axis: usize,
    pub last: i32,
}

/// Paths of equal length, with shares that sum to 1.
pub(super) struct Blend<'a> {
    paths: Vec<(&'a [Cell], f64)>,
}

impl<'a> Blend<'a> {
    pub fn new(paths: impl Iterator<Item = &'a [Cell]>, shares: &[f64]) -> Self {
        let total = shares.iter().sum::<f64>().max(1e-12);
        Self { paths: paths.zip(shares.iter().map(|share| share / total)).collect() }
    }

    fn mean(&self, of: impl Fn(&[Cell]) -> f64) -> f64 {
        self.paths.iter().map(|(path, share)| share * of(path)).sum()
    }

    pub fn mean_path(&self) -> Vec<Cell> {
        let cell = |step: usize| [0, 1].map(|axis| self.mean(|path| path[step][axis].into()).round() as i32);
        (0..self.paths[0].0.len()).map(cell).collect()
    }

    /// Where the paths are farthest apart, or a loop's two ends are, if that is more than a cell or so.
    pub fn cut(&self, tube: &Tube, is_loop: bool) -> Option<Cut> {
        let (mut widest, mut cut) = (1.0, None);
        for (step, block) in tube.0.iter().enumerate() {
            let twin = if step == 0 && is_loop { tube.0.len() - 1 } else { step };
            for axis in (0..2).filter(|&axis| block.side(axis) > 1) {
                let middle = self.mean(|path| f64::from(path[step][axis] + path[twin][axis]) / 2.0);
                let apart = |at: i32| (f64::from(at) - middle).abs() / 2.0;
                let width = self.mean(|path| apart(path[step][axis]) + apart(path[twin][axis]));
                if width > widest {
                    let last = (middle.floor() as i32).clamp(block.low[axis], block.high[axis] - 1);
                    (widest, cut) = (width, Some(Cut { step, axis, last }));
                }
            }
        }
        cut
    }
}
