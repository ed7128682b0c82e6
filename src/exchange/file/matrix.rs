//! A matrix of numbers, as MATLAB and NumPy save one.

use crate::error::{Error, Result};
use crate::exchange::table::MAX_CELLS;

/// A named matrix. A variable that is no matrix of numbers has no rows.
#[derive(Clone, Debug, Default)]
pub(in crate::exchange) struct Matrix {
    pub name: String,
    pub rows: usize,
    pub columns: usize,
    /// Row by row. NaN stands for an empty cell.
    pub values: Vec<f64>,
}

impl Matrix {
    /// A variable that could not be read.
    pub fn unread(name: String) -> Self {
        Self { name, ..Self::default() }
    }

    /// The matrix of an array with at most two axes longer than 1, whose last axis runs fastest.
    pub fn from_array(name: String, shape: &[usize], values: Vec<f64>) -> Self {
        let long: Vec<_> = shape.iter().copied().filter(|&length| length != 1).collect();
        let (rows, columns) = match long[..] {
            [] => (1, 1),
            [length] => (length, 1),
            [rows, columns] => (rows, columns),
            _ => return Self::unread(name),
        };
        if values.is_empty() || rows.checked_mul(columns) != Some(values.len()) {
            return Self::unread(name);
        }
        Self { name, rows, columns, values }
    }

    /// The matrix of `rows`, with the short ones filled with NaN.
    pub fn from_rows(name: String, rows: &[Vec<f64>]) -> Result<Self> {
        let columns = rows.iter().map(Vec::len).max().unwrap_or(0);
        limit_cells(rows.len().saturating_mul(columns))?;
        let filled = rows.iter().flat_map(|row| row.iter().copied().chain(std::iter::repeat(f64::NAN)).take(columns));
        Ok(Self::from_array(name, &[rows.len(), columns], filled.collect()))
    }

    pub fn column(&self, column: usize) -> impl Iterator<Item = f64> + Clone + '_ {
        self.values.iter().copied().skip(column).step_by(self.columns.max(1))
    }

    pub fn transposed(&self) -> Self {
        let values = (0..self.columns).flat_map(|column| self.column(column)).collect();
        Self { name: self.name.clone(), rows: self.columns, columns: self.rows, values }
    }
}

pub(super) fn limit_cells(count: usize) -> Result<()> {
    if count > MAX_CELLS {
        let message = format!("the arrays are over the limit of {MAX_CELLS} numbers; save only the path and schedule");
        return Err(Error::input("", message));
    }
    Ok(())
}

/// How a number is stored: as NumPy's kind (`f`loat, `i`nteger, `u`nsigned or `b`oolean) in so many bytes.
#[derive(Clone, Copy)]
pub(super) struct Storage {
    pub kind: u8,
    pub size: usize,
    pub is_big_endian: bool,
}

impl Storage {
    /// The numbers in `bytes`, if they are of a known kind.
    pub fn numbers(self, bytes: &[u8]) -> Option<Vec<f64>> {
        let unused_bits = 64 - 8 * self.size.min(8);
        let convert: fn(u64, usize) -> f64 = match (self.kind, self.size) {
            (b'f', 8) => |bits, _| f64::from_bits(bits),
            (b'f', 4) => |bits, _| f32::from_bits(bits as u32).into(),
            (b'u' | b'b', 1 | 2 | 4 | 8) => |bits, _| bits as f64,
            (b'i', 1 | 2 | 4 | 8) => |bits, unused| ((bits << unused) as i64 >> unused) as f64,
            _ => return None,
        };
        let push = |bits: u64, &byte: &u8| bits << 8 | u64::from(byte);
        let bits = |bytes: &[u8]| {
            if self.is_big_endian { bytes.iter().fold(0, push) } else { bytes.iter().rev().fold(0, push) }
        };
        Some(bytes.chunks_exact(self.size).take(MAX_CELLS + 1).map(|bytes| convert(bits(bytes), unused_bits)).collect())
    }
}
