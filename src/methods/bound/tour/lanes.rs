//! A number for each node, in groups that one instruction handles.

pub(super) const LANES: usize = 4;
pub(super) type Lanes = wide::f32x4;

/// A row of numbers for each vertex, or for each triangle and direction.
#[derive(Clone)]
pub(super) struct Table {
    /// How many groups a row has.
    pub width: usize,
    pub values: Vec<Lanes>,
}

impl Table {
    pub fn zeros(rows: usize, width: usize) -> Self {
        Self { width, values: vec![Lanes::ZERO; rows * width] }
    }

    #[inline]
    pub fn row(&self, row: usize) -> &[Lanes] {
        &self.values[row * self.width..][..self.width]
    }

    #[inline]
    pub fn row_mut(&mut self, row: usize) -> &mut [Lanes] {
        &mut self.values[row * self.width..][..self.width]
    }

    pub fn total(&self, row: usize) -> f32 {
        sum(self.row(row).iter().sum())
    }
}

/// Adds `factor` times `other` to `row`.
#[inline]
pub(super) fn add_scaled(row: &mut [Lanes], factor: f32, other: &[Lanes]) {
    row.iter_mut().zip(other).for_each(|(own, &other)| *own += other * factor);
}

/// The sum of a group, in an order that is the same on every machine.
#[inline]
pub(super) fn sum(lanes: Lanes) -> f32 {
    let [a, b, c, d] = lanes.to_array();
    (a + c) + (b + d)
}
