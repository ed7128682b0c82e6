//! Blocks of cells, and a small whole number for each, so that eight are handled in one instruction.

use std::array::from_fn;
use std::ops::RangeInclusive;

/// A cell's column, row and layer.
pub(super) type Cell = [i32; 3];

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
        (0..3).any(|axis| self.low[axis] > self.high[axis])
    }

    pub fn along(&self, axis: usize) -> RangeInclusive<i32> {
        self.low[axis]..=self.high[axis]
    }

    pub fn side(&self, axis: usize) -> usize {
        (self.high[axis] - self.low[axis] + 1).max(0) as usize
    }

    pub fn cells(&self) -> u64 {
        (0..3).map(|axis| self.side(axis) as u64).product()
    }

    /// The row and layer of each line of cells, in the order in which a field stores them.
    pub fn rows(self) -> impl Iterator<Item = (i32, i32)> {
        self.along(2).flat_map(move |z| self.along(1).map(move |y| (y, z)))
    }

    pub fn holds(&self, cell: Cell) -> bool {
        (0..3).all(|axis| self.along(axis).contains(&cell[axis]))
    }

    pub fn grown(self, by: Cell) -> Self {
        Self { low: from_fn(|axis| self.low[axis] - by[axis]), high: from_fn(|axis| self.high[axis] + by[axis]) }
    }

    pub fn within(self, other: Self) -> Self {
        Self {
            low: from_fn(|axis| self.low[axis].max(other.low[axis])),
            high: from_fn(|axis| self.high[axis].min(other.high[axis])),
        }
    }

    pub fn joined(self, other: Self) -> Self {
        Self {
            low: from_fn(|axis| self.low[axis].min(other.low[axis])),
            high: from_fn(|axis| self.high[axis].max(other.high[axis])),
        }
    }
}

/// A value for each cell of a block that is not empty. A negative one is as good as [`DEAD`].
#[derive(Clone, Debug)]
pub(super) struct Field {
    pub block: Block,
    pub values: Vec<i16>,
}

impl Field {
    pub fn filled(block: Block, value: i16) -> Self {
        Self { block, values: vec![value; block.cells() as usize] }
    }

    /// The values in one row and layer, over the columns of `part`.
    #[inline]
    pub fn row(&self, (y, z): (i32, i32), part: &Block) -> &[i16] {
        let Block { low, .. } = self.block;
        let row = (z - low[2]) as usize * self.block.side(1) + (y - low[1]) as usize;
        &self.values[row * self.block.side(0) + (part.low[0] - low[0]) as usize..][..part.side(0)]
    }

    pub fn rows_mut(&mut self) -> impl Iterator<Item = ((i32, i32), &mut [i16])> {
        self.block.rows().zip(self.values.chunks_exact_mut(self.block.side(0)))
    }

    /// Each layer's number and values.
    pub fn layers_mut(&mut self) -> impl Iterator<Item = (i32, &mut [i16])> {
        self.block.along(2).zip(self.values.chunks_exact_mut(self.block.side(0) * self.block.side(1)))
    }

    /// Replaces each value by `combine` of it and the value of `other`, whose block must hold this one.
    pub fn combine(&mut self, other: &Self, combine: impl Fn(i16, i16) -> i16) {
        let block = self.block;
        let merge = |own: &mut [i16], others: &[i16]| {
            own.iter_mut().zip(others).for_each(|(own, &other)| *own = combine(*own, other));
        };
        if block == other.block {
            return merge(&mut self.values, &other.values);
        }
        self.rows_mut().for_each(|(at, row)| merge(row, other.row(at, &block)));
    }

    /// Adds `rewards`. A cell that is dead in either is dead.
    pub fn add(&mut self, rewards: &Self) {
        self.combine(rewards, |value, reward| if (value | reward) < 0 { DEAD } else { value.saturating_add(reward) });
    }

    /// The least block that holds every live cell, if there is one.
    pub fn live(&self) -> Option<Block> {
        let Block { low, high } = self.block;
        // The highest value in each column and row, over all layers.
        let mut plan = vec![DEAD; self.block.side(0) * self.block.side(1)];
        let is_live = |values: &[i16]| values.iter().fold(DEAD, |most, &value| most.max(value)) >= 0;
        let mut layers = Vec::new();
        for layer in self.values.chunks_exact(plan.len()) {
            layers.push(is_live(layer));
            raise(&mut plan, layer);
        }
        let (mut columns, mut rows) = (vec![DEAD; self.block.side(0)], Vec::new());
        for row in plan.chunks_exact(columns.len()) {
            rows.push(is_live(row));
            raise(&mut columns, row);
        }
        let mut live = Block { low, high };
        for (axis, flags) in [columns.iter().map(|&value| value >= 0).collect(), rows, layers].iter().enumerate() {
            live.low[axis] = low[axis] + flags.iter().position(|&flag| flag)? as i32;
            live.high[axis] = low[axis] + flags.iter().rposition(|&flag| flag)? as i32;
        }
        Some(live)
    }

    /// The live cell with the highest value among those of `part` that are `allowed`.
    pub fn best(&self, part: Block, allowed: impl Fn(Cell) -> bool) -> Option<(Cell, i16)> {
        let part = Some(part.within(self.block)).filter(|part| !part.is_empty())?;
        let (mut best, mut most) = (None, -1);
        for (y, z) in part.rows() {
            for (x, &value) in (part.low[0]..).zip(self.row((y, z), &part)) {
                if value > most && allowed([x, y, z]) {
                    (best, most) = (Some(([x, y, z], value)), value);
                }
            }
        }
        best
    }
}

#[inline]
pub(super) fn raise(values: &mut [i16], others: &[i16]) {
    values.iter_mut().zip(others).for_each(|(value, &other)| *value = other.max(*value));
}
