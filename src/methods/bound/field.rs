//! Blocks of cells, and a small whole number for each, so that eight are handled in one instruction.

/// A cell's column and row.
pub(super) type Cell = [i32; 2];

/// The value of a cell that no flight can be in.
pub(super) const DEAD: i16 = i16::MIN;

/// The cells from `low` to `high`, both included.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Block {
    pub low: Cell,
    pub high: Cell,
}

impl Block {
    pub fn is_empty(&self) -> bool {
        self.low[0] > self.high[0] || self.low[1] > self.high[1]
    }

    pub fn side(&self, axis: usize) -> usize {
        (self.high[axis] - self.low[axis] + 1).max(0) as usize
    }

    pub fn cells(&self) -> usize {
        self.side(0).saturating_mul(self.side(1))
    }

    pub fn holds(&self, cell: Cell) -> bool {
        (0..2).all(|axis| (self.low[axis]..=self.high[axis]).contains(&cell[axis]))
    }

    pub fn grown(self, cells: i32) -> Self {
        Self { low: self.low.map(|at| at - cells), high: self.high.map(|at| at + cells) }
    }

    pub fn within(self, other: Self) -> Self {
        Self {
            low: [0, 1].map(|axis| self.low[axis].max(other.low[axis])),
            high: [0, 1].map(|axis| self.high[axis].min(other.high[axis])),
        }
    }

    pub fn joined(self, other: Self) -> Self {
        Self {
            low: [0, 1].map(|axis| self.low[axis].min(other.low[axis])),
            high: [0, 1].map(|axis| self.high[axis].max(other.high[axis])),
        }
    }

    /// The same ground in cells of half the side.
    pub fn halved(self) -> Self {
        Self { low: self.low.map(|at| 2 * at), high: self.high.map(|at| 2 * at + 1) }
    }
}

/// A value for each cell of a block that is not empty, row by row. A negative one is as good as [`DEAD`].
#[derive(Clone, Debug)]
pub(super) struct Field {
    pub block: Block,
    pub values: Vec<i16>,
}

impl Field {
    pub fn filled(block: Block, value: i16) -> Self {
        Self { block, values: vec![value; block.cells()] }
    }

    /// The values in row `y` over the columns of `part`.
    pub fn row(&self, y: i32, part: &Block) -> &[i16] {
        let first = (y - self.block.low[1]) as usize * self.block.side(0) + (part.low[0] - self.block.low[0]) as usize;
        &self.values[first..first + part.side(0)]
    }

    pub fn rows_mut(&mut self) -> impl Iterator<Item = (i32, &mut [i16])> {
        (self.block.low[1]..).zip(self.values.chunks_exact_mut(self.block.side(0)))
    }

    /// Adds `rewards`, whose block must hold this one. A cell that is dead in either is dead.
    pub fn add(&mut self, rewards: &Self) {
        let block = self.block;
        for (y, row) in self.rows_mut() {
            for (value, &reward) in row.iter_mut().zip(rewards.row(y, &block)) {
                *value = if (*value | reward) < 0 { DEAD } else { value.saturating_add(reward) };
            }
        }
    }

    /// The least block that holds every live cell, if there is one.
    pub fn live(&self) -> Option<Block> {
        let mut live = Block { low: self.block.high, high: self.block.low };
        let (mut columns, mut any) = (vec![DEAD; self.block.side(0)], false);
        for y in self.block.low[1]..=self.block.high[1] {
            let row = self.row(y, &self.block);
            if row.iter().fold(DEAD, |most, &value| most.max(value)) >= 0 {
                raise(&mut columns, row);
                (live.low[1], live.high[1], any) = (live.low[1].min(y), y, true);
            }
        }
        live.low[0] = self.block.low[0] + columns.iter().position(|&value| value >= 0)? as i32;
        live.high[0] = self.block.low[0] + columns.iter().rposition(|&value| value >= 0)? as i32;
        any.then_some(live)
    }

    /// The live cell with the highest value among those of `part` that are `allowed`.
    pub fn best(&self, part: Block, allowed: impl Fn(Cell) -> bool) -> Option<(Cell, i16)> {
        let part = Some(part.within(self.block)).filter(|part| !part.is_empty())?;
        let (mut best, mut most) = (None, -1);
        for y in part.low[1]..=part.high[1] {
            for (x, &value) in (part.low[0]..).zip(self.row(y, &part)) {
                if value > most && allowed([x, y]) {
                    (best, most) = (Some(([x, y], value)), value);
                }
            }
        }
        best
    }

    /// For each cell of `target`, the highest value within a disc round it, among the cells of `source`.
    ///
    /// `chords[n]` is how far the disc reaches along the row `n` rows from its centre. They shrink as `n` rises.
    pub fn spread(&self, source: Block, target: Block, chords: &[i32]) -> Self {
        let radius = chords.len() as i32 - 1;
        let mut spread = Self::filled(target, DEAD);
        let padded = target.grown(radius);
        let source = source.within(padded);
        if source.is_empty() {
            return spread;
        }
        // Rows are padded to one stride, so that each pass below is one long loop.
        let stride = padded.side(0);
        let mut runs = vec![DEAD; stride * (source.side(1) + 1)];
        for (y, row) in (source.low[1]..=source.high[1]).zip(runs.chunks_exact_mut(stride)) {
            row[(source.low[0] - padded.low[0]) as usize..][..source.side(0)].copy_from_slice(self.row(y, &source));
        }
        let (mut longer, mut most, mut run) = (runs.clone(), vec![DEAD; stride * target.side(1)], 1);
        for (rise, &chord) in chords.iter().enumerate().rev() {
            let rise = rise as i32;
            for rise in [rise, -rise].into_iter().take(if rise == 0 { 1 } else { 2 }) {
                let (first, last) =
                    (target.low[1].max(source.low[1] - rise), target.high[1].min(source.high[1] - rise));
                if first > last {
                    continue;
                }
                // `runs` holds the highest of `run` values from each cell eastwards.
                while run <= 2 * chord {
                    let step = run.min(2 * chord + 1 - run);
                    let pairs = runs.iter().zip(&runs[step as usize..]);
                    longer.iter_mut().zip(pairs).for_each(|(longer, (&a, &b))| *longer = a.max(b));
                    std::mem::swap(&mut runs, &mut longer);
                    run += step;
                }
                let rows = (first - target.low[1]) as usize * stride..(last + 1 - target.low[1]) as usize * stride;
                raise(
                    &mut most[rows],
                    &runs[(first + rise - source.low[1]) as usize * stride + (radius - chord) as usize..],
                );
            }
        }
        for ((_, row), most) in spread.rows_mut().zip(most.chunks_exact(stride)) {
            row.copy_from_slice(&most[..row.len()]);
        }
        spread
    }
}

fn raise(values: &mut [i16], others: &[i16]) {
    values.iter_mut().zip(others).for_each(|(value, &other)| *value = other.max(*value));
}
