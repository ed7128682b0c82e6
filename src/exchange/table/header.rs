//! Finding a table's header and its separator, and reading a table that has none.

use super::columns::{Heading, Role, heading};
use super::numbers::{self, is_blank};
use super::{Row, Table, limit_size};
use crate::error::Result;

/// How far down the header may be.
const MAX_TITLE_LINES: usize = 100;
pub(super) const SEPARATORS: [u8; 5] = [b'\t', b';', b',', b'|', b' '];
/// What starts a comment in the files of NumPy and MATLAB.
const COMMENT: [char; 2] = ['#', '%'];

/// Where a header stands.
pub(in crate::exchange) struct Header {
    pub(super) offset: usize,
    pub(super) line: usize,
    separator: u8,
}

pub(super) fn rows(text: &str, first_line: usize, separator: u8) -> impl Iterator<Item = Row> + '_ {
    let mut builder = csv::ReaderBuilder::new();
    let records = builder.has_headers(false).flexible(true).delimiter(separator).from_reader(text.as_bytes());
    records.into_records().map_while(std::result::Result::ok).map(move |cells| {
        // The parser counts the blank lines before a record as part of it.
        let (byte, line) = cells.position().map_or((0, 1), |at| (at.byte() as usize, at.line() as usize));
        let blank = text.as_bytes().iter().skip(byte).take_while(|&&byte| byte == b'\n').count();
        let cells = if separator == b' ' { cells.iter().filter(|cell| !cell.is_empty()).collect() } else { cells };
        Row { line: first_line + line - 1 + blank, cells }
    })
}

pub(super) fn headings(row: &Row) -> Vec<Option<Heading>> {
    (0..row.cells.len()).map(|column| heading(row.cell(column))).collect()
}

/// Finds the first line that, under some separator, has every role of one of the `wanted` sets.
pub(in crate::exchange) fn find_header(text: &str, wanted: &[&[Role]]) -> Option<Header> {
    let starts = || std::iter::once(0).chain(text.match_indices('\n').map(|found| found.0 + 1)).take(MAX_TITLE_LINES);
    let search = |separators: &[u8]| {
        starts().enumerate().filter(|start| !text[start.1..].starts_with('\n')).find_map(|(index, offset)| {
            let end = (0..=text.len().min(offset + 20_000)).rev().find(|&end| text.is_char_boundary(end))?;
            let fits = |&separator: &u8| {
                let found =
                    Header { offset, line: 1, separator }.row(&text[..end]).map_or_else(Vec::new, |row| headings(&row));
                let has = |role: &Role| found.iter().flatten().any(|heading| heading.role == *role);
                wanted.iter().any(|roles| roles.iter().all(has))
            };
            separators.iter().copied().find(fits).map(|separator| Header { offset, line: index + 1, separator })
        })
    };
    // Spaces come last, or a title that speaks of "x and y" would pass for the header.
    search(&SEPARATORS[..4]).or_else(|| search(&SEPARATORS[4..]))
}

/// The first line, taken for a header whatever it says.
pub(in crate::exchange) fn first_line(text: &str) -> Header {
    let offset = text.len() - text.trim_start_matches('\n').len();
    let line = text[offset..].lines().next().unwrap_or_default();
    let separator = SEPARATORS.into_iter().find(|&separator| line.contains(char::from(separator))).unwrap_or(b',');
    Header { offset, line: offset + 1, separator }
}

impl Header {
    pub(super) fn row(&self, text: &str) -> Option<Row> {
        let mut row = rows(&text[self.offset..], self.line, self.separator).next()?;
        if self.separator == b' ' {
            // A comment's mark heads no column, and a unit in brackets belongs to the word before it.
            let mut names: Vec<String> = Vec::new();
            for cell in row.cells.iter().skip_while(|cell| cell.trim_matches(COMMENT).is_empty()) {
                match names.last_mut().filter(|_| cell.starts_with(['(', '['])) {
                    Some(name) => name.push_str(cell),
                    None => names.push(cell.into()),
                }
            }
            row.cells = names.into();
        }
        Some(row)
    }

    /// A header in a comment is free text, as `numpy.savetxt` writes it, so the data may have another separator.
    pub(super) fn data_separator(&self, text: &str, width: usize) -> u8 {
        let mut lines = text[self.offset..].lines().filter(|line| !line.trim().is_empty());
        let is_comment = lines.next().is_some_and(|line| line.starts_with(COMMENT));
        let Some(first) = lines.find(|line| !line.starts_with(COMMENT)).filter(|_| is_comment) else {
            return self.separator;
        };
        let fits = |&separator: &u8| rows(first, 1, separator).next().is_some_and(|row| row.cells.len() == width);
        std::iter::once(self.separator).chain(SEPARATORS).find(fits).unwrap_or(self.separator)
    }
}

/// The rows of a text that has nothing but numbers and comments. An empty cell is NaN.
pub(in crate::exchange) fn numbers_only(text: &str) -> Result<Option<Vec<Vec<f64>>>> {
    limit_size(text)?;
    let lines = text.lines().map(str::trim).filter(|line| !line.is_empty() && !line.starts_with(COMMENT));
    let read = |separator: u8| {
        let mark = if separator == b';' { ',' } else { '.' };
        let number = |cell: &str| match cell.trim() {
            cell if is_blank(cell.trim_matches('"')) => Some(f64::NAN),
            cell => numbers::quantity(cell, Some(mark)).ok().map(|(number, unit)| number * unit.unwrap_or(1.0)),
        };
        let row = |line: &str| -> Option<Vec<f64>> {
            let cells = line.trim_end_matches(char::from(separator)).split(char::from(separator));
            cells.filter(|cell| separator != b' ' || !cell.is_empty()).map(number).collect()
        };
        let rows: Vec<_> = lines.clone().map(row).collect::<Option<_>>()?;
        Some(rows.into_iter().filter(|row| row.iter().any(|number| !number.is_nan())).collect::<Vec<_>>())
    };
    let is_used = |&separator: &u8| separator == b' ' || lines.clone().any(|line| line.contains(char::from(separator)));
    Ok(SEPARATORS.into_iter().filter(is_used).find_map(read).filter(|rows| !rows.is_empty()))
}

impl Table {
    /// Reads a file that has no header, if its first line is all numbers, as though `names` stood above it.
    pub fn with_assumed_header(text: &str, names: &[&str], least: usize) -> Option<Result<Self>> {
        let first = text.lines().find(|line| !line.trim().is_empty()).filter(|line| line.len() < 1000)?;
        let (separator, count) = SEPARATORS.into_iter().find_map(|separator| {
            let row = rows(first, 1, separator).next()?;
            let is_numeric = (0..least).all(|column| numbers::quantity(row.cell(column), Some('.')).is_ok());
            (is_numeric && row.cells.len() <= names.len()).then_some((separator, row.cells.len()))
        })?;
        let header = names[..count].join(&char::from(separator).to_string());
        Some(Self::new(&format!("{header}\n{text}"), &Header { offset: 0, line: 0, separator }))
    }
}
