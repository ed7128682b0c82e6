//! MATLAB's Level 5 MAT-file, which `save` writes for `-v6` and, compressed, for `-v7`.
//!
//! The file is a list of elements, each a type, a length and the data. A variable is an element that holds more.

use super::archive::Budget;
use super::matrix::{Matrix, Storage, limit_cells};
use crate::error::{Error, Result};

const HEADER_BYTES: usize = 128;
const MI_MATRIX: usize = 14;
const MI_COMPRESSED: usize = 15;
const STRUCT_CLASS: u32 = 2;
const SPARSE_CLASS: u32 = 5;
const NUMERIC_CLASSES: std::ops::RangeInclusive<u32> = 6..=15;
const COMPLEX_FLAG: u32 = 0x800;
/// How many structures deep variables are looked for.
const MAX_DEPTH: usize = 3;
const MAX_VARIABLES: usize = 10_000;

pub(super) fn is_level_5(bytes: &[u8]) -> bool {
    matches!(bytes.get(HEADER_BYTES - 4..HEADER_BYTES), Some(b"\0\x01IM" | b"\x01\0MI"))
}

/// Every variable, and each field of a structure as a variable of its own.
pub(super) fn read(bytes: &[u8], budget: &mut Budget) -> Result<Vec<Matrix>> {
    let mut file = Elements { rest: &bytes[HEADER_BYTES..], is_big_endian: bytes[HEADER_BYTES - 2] == b'M' };
    let mut found = Variables::default();
    while !file.rest.is_empty() {
        let (kind, data) = file.next()?;
        if kind == MI_COMPRESSED {
            let inflated = budget.inflate(flate2::read::ZlibDecoder::new(data))?;
            found.add(file.within(file.within(&inflated).next()?.1), None, 0)?;
        } else if kind == MI_MATRIX {
            found.add(file.within(data), None, 0)?;
        }
    }
    Ok(found.matrices)
}

fn damaged() -> Error {
    Error::input("", "this MATLAB file is damaged or cut short; save it again with save('plan.mat', '-v7')")
}

#[derive(Clone, Copy)]
struct Elements<'a> {
    rest: &'a [u8],
    is_big_endian: bool,
}

impl<'a> Elements<'a> {
    fn within<'b>(&self, data: &'b [u8]) -> Elements<'b> {
        Elements { rest: data, is_big_endian: self.is_big_endian }
    }

    fn word(&mut self) -> Result<usize> {
        let (&word, rest) = self.rest.split_first_chunk().ok_or_else(damaged)?;
        self.rest = rest;
        Ok(if self.is_big_endian { u32::from_be_bytes(word) } else { u32::from_le_bytes(word) } as usize)
    }

    /// The next element's type and data.
    fn next(&mut self) -> Result<(usize, &'a [u8])> {
        // An element of up to four bytes has its length in the upper half of its type, and is padded to four.
        let first = self.word()?;
        let (kind, length, alignment) = match first >> 16 {
            0 => (first, self.word()?, if first == MI_COMPRESSED { 1 } else { 8 }),
            length => (first & 0xffff, length, 4),
        };
        let data = self.rest.get(..length).ok_or_else(damaged)?;
        self.rest = self.rest.get(length.next_multiple_of(alignment)..).unwrap_or_default();
        Ok((kind, data))
    }

    /// The next element's numbers. MATLAB stores each array in the smallest type that holds it.
    fn numbers(&mut self) -> Result<Vec<f64>> {
        let (kind, data) = self.next()?;
        let (kind, size) = match kind {
            1 => (b'i', 1),
            2 => (b'u', 1),
            3 => (b'i', 2),
            4 => (b'u', 2),
            5 => (b'i', 4),
            6 => (b'u', 4),
            7 => (b'f', 4),
            9 => (b'f', 8),
            12 => (b'i', 8),
            13 => (b'u', 8),
            _ => return Err(damaged()),
        };
        let numbers = Storage { kind, size, is_big_endian: self.is_big_endian }.numbers(data).ok_or_else(damaged)?;
        limit_cells(numbers.len())?;
        Ok(numbers)
    }

    fn counts(&mut self) -> Result<Vec<usize>> {
        Ok(self.numbers()?.into_iter().map(|number| number as usize).collect())
    }
}

/// A name, which zeros may pad.
fn name_of(bytes: &[u8]) -> String {
    bytes.iter().take(64).take_while(|&&byte| byte != 0).map(|&byte| char::from(byte)).collect()
}

#[derive(Default)]
struct Variables {
    matrices: Vec<Matrix>,
    cells: usize,
}

impl Variables {
    /// Adds the variable whose elements are `parts`. A structure's `field` has no name of its own.
    fn add(&mut self, mut parts: Elements, field: Option<String>, depth: usize) -> Result<()> {
        if self.matrices.len() >= MAX_VARIABLES {
            return Err(Error::input(
                "",
                format!("the file is over the limit of {MAX_VARIABLES} variables; save fewer"),
            ));
        } else if parts.rest.is_empty() {
            return Ok(());
        }
        let flags = parts.counts()?.first().map_or(0, |&flags| flags as u32);
        let class = flags & 0xff;
        if class > *NUMERIC_CLASSES.end() {
            // An object, such as a table, has its name straight after its flags.
            self.matrices.push(Matrix::unread(field.unwrap_or(name_of(parts.next()?.1))));
            return Ok(());
        }
        let mut shape = parts.counts()?;
        let name = field.unwrap_or(name_of(parts.next()?.1));
        let count = shape.iter().fold(1usize, |count, &length| count.saturating_mul(length));
        if class == STRUCT_CLASS && count == 1 && depth < MAX_DEPTH {
            let name_length = parts.counts()?.first().copied().filter(|&length| length > 0).ok_or_else(damaged)?;
            for field in parts.next()?.1.chunks(name_length) {
                let data = parts.next()?.1;
                self.add(parts.within(data), Some(format!("{name}.{}", name_of(field))), depth + 1)?;
            }
            return Ok(());
        } else if class != SPARSE_CLASS && !NUMERIC_CLASSES.contains(&class) {
            self.matrices.push(Matrix::unread(name));
            return Ok(());
        }
        self.cells = self.cells.saturating_add(count);
        limit_cells(self.cells)?;
        let mut values = if class == SPARSE_CLASS { dense(&mut parts, &shape, count)? } else { parts.numbers()? };
        if flags & COMPLEX_FLAG != 0 && class != SPARSE_CLASS {
            // A path in the plane may be kept as x + iy. The imaginary parts become a second column.
            values.extend(parts.numbers()?);
            shape.push(2);
        }
        // The first axis runs fastest.
        shape.reverse();
        let matrix = Matrix::from_array(name, &shape, values);
        self.matrices.push(if matrix.columns > 1 { matrix.transposed() } else { matrix });
        Ok(())
    }
}

/// A sparse matrix in full, column by column. It is stored as each value's row, each column's start, and the values.
fn dense(parts: &mut Elements, shape: &[usize], count: usize) -> Result<Vec<f64>> {
    let (rows, starts, stored) = (parts.counts()?, parts.counts()?, parts.numbers()?);
    let (&[height, width], true) = (shape, starts.is_sorted()) else { return Err(damaged()) };
    let mut values = vec![0.0; count];
    for (column, range) in starts.windows(2).enumerate().take(width) {
        for index in range[0]..range[1] {
            let row = rows.get(index).filter(|&&row| row < height).ok_or_else(damaged)?;
            values[column * height + row] = *stored.get(index).ok_or_else(damaged)?;
        }
    }
    Ok(values)
}
