//! Symmetric linear systems that are banded but for a few long rows.

/// A symmetric matrix that stores each row from its first non-zero column to the diagonal.
///
/// Its LDLᵀ factors fit in the same space, and a long row costs only its length times the band's width.
#[derive(Clone, Debug, Default)]
pub(crate) struct Skyline {
    first: Vec<usize>,
    diagonal: Vec<usize>,
    values: Vec<f64>,
    inverse_pivots: Vec<f64>,
}

impl Skyline {
    /// A zero matrix whose row `i` starts at column `first[i]`.
    pub fn new(first: Vec<usize>) -> Self {
        let mut size = 0;
        let rows = first.iter().enumerate().map(|(row, start)| {
            size += row - start + 1;
            size - 1
        });
        let diagonal = rows.collect();
        Self { inverse_pivots: vec![0.0; first.len()], first, diagonal, values: vec![0.0; size] }
    }

    pub fn clear(&mut self) {
        self.values.fill(0.0);
    }

    /// Takes the entries of a matrix of the same shape.
    pub fn copy_from(&mut self, other: &Self) {
        self.values.copy_from_slice(&other.values);
    }

    /// Adds to the entry at (`i`, `j`), which is also the entry at (`j`, `i`).
    #[inline]
    pub fn add(&mut self, i: usize, j: usize, value: f64) {
        let (row, column) = (i.max(j), i.min(j));
        debug_assert!(column >= self.first[row]);
        self.values[self.diagonal[row] + column - row] += value;
    }

    /// The entry at (`i`, `j`).
    #[cfg(test)]
    pub fn get(&self, i: usize, j: usize) -> f64 {
        let (row, column) = (i.max(j), i.min(j));
        if column < self.first[row] { 0.0 } else { self.values[self.diagonal[row] + column - row] }
    }

    /// Replaces the matrix by its factors, without pivoting. Returns how many eigenvalues are negative, or `None`
    /// once there are more than `most_negative` or the matrix is singular.
    pub fn factor(&mut self, most_negative: usize) -> Option<usize> {
        let mut negative = 0;
        for i in 0..self.first.len() {
            let start = self.first[i];
            let (earlier, rest) = self.values.split_at_mut(self.diagonal[i] + start - i);
            let (row, pivot) = rest.split_at_mut(i - start);
            for j in start + 1..i {
                let shared = j - start.max(self.first[j]);
                let other = &earlier[self.diagonal[j] - shared..self.diagonal[j]];
                row[j - start] -= dot(&row[j - start - shared..j - start], other);
            }
            let mut pivot = pivot[0];
            for (entry, inverse) in row.iter_mut().zip(&self.inverse_pivots[start..]) {
                let scaled = *entry * inverse;
                pivot -= *entry * scaled;
                *entry = scaled;
            }
            negative += usize::from(pivot < 0.0);
            if negative > most_negative || !pivot.is_normal() {
                return None;
            }
            self.inverse_pivots[i] = 1.0 / pivot;
        }
        Some(negative)
    }

    /// Overwrites a right-hand side with its solution. The matrix must be factored.
    pub fn solve(&self, x: &mut [f64]) {
        let row = |i: usize| &self.values[self.diagonal[i] + self.first[i] - i..self.diagonal[i]];
        for i in 0..x.len() {
            x[i] -= dot(row(i), &x[self.first[i]..i]);
        }
        x.iter_mut().zip(&self.inverse_pivots).for_each(|(value, inverse)| *value *= inverse);
        for i in (0..x.len()).rev() {
            let known = x[i];
            x[self.first[i]..i].iter_mut().zip(row(i)).for_each(|(value, entry)| *value -= entry * known);
        }
    }
}

#[inline]
fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}
