//! NumPy's `.npy` format. An `.npz` is a zip archive of these.

use super::matrix::{Matrix, Storage, limit_cells};
use crate::error::{Error, Result};

pub(super) const MAGIC: &[u8] = b"\x93NUMPY";

pub(super) fn read(name: &str, bytes: &[u8]) -> Result<Matrix> {
    let damaged = || Error::input("", "this NumPy file is damaged or cut short; save it again with numpy.save");
    let (header, data) = split(bytes).ok_or_else(damaged)?;
    // The header is a Python dictionary: {'descr': '<f8', 'fortran_order': False, 'shape': (3, 4), }.
    let entry = |key: &str| Some(header.split_once(key)?.1.split_once(':')?.1.trim_start());
    let axes = entry("shape").and_then(|rest| rest.strip_prefix('(')?.split(')').next()).ok_or_else(damaged)?;
    let shape = axes.split(',').map(str::trim).filter(|axis| !axis.is_empty()).map(|axis| axis.parse().ok());
    let mut shape: Vec<usize> = shape.collect::<Option<_>>().ok_or_else(damaged)?;
    let count = shape.iter().fold(1usize, |count, &length| count.saturating_mul(length));
    limit_cells(count)?;

    // Objects, which are pickles, and records have no such description.
    let storage = match entry("descr").ok_or_else(damaged)?.as_bytes() {
        &[b'\'', order, kind, size @ b'1'..=b'8', b'\'', ..] => {
            Some(Storage { kind, size: usize::from(size - b'0'), is_big_endian: order == b'>' })
        }
        _ => None,
    };
    let Some(mut values) = storage.and_then(|storage| storage.numbers(data)) else {
        return Ok(Matrix::unread(name.into()));
    };
    if values.len() < count {
        return Err(damaged());
    }
    values.truncate(count);
    if entry("fortran_order").is_some_and(|order| order.starts_with("True")) {
        shape.reverse();
        let matrix = Matrix::from_array(name.into(), &shape, values);
        return Ok(if matrix.columns > 1 { matrix.transposed() } else { matrix });
    }
    Ok(Matrix::from_array(name.into(), &shape, values))
}

/// The header and the data. Version 1 gives the header's length in two bytes, and later ones in four.
fn split(bytes: &[u8]) -> Option<(&str, &[u8])> {
    let (length, rest) = bytes.get(MAGIC.len() + 2..)?.split_at_checked(if bytes[MAGIC.len()] == 1 { 2 } else { 4 })?;
    let (header, data) =
        rest.split_at_checked(length.iter().rev().fold(0, |sum, &byte| sum << 8 | usize::from(byte)))?;
    Some((std::str::from_utf8(header).ok()?, data))
}
