//! Telling a table's data from the notes, totals and rules among it.

use super::{Row, Table, is_blank};
use crate::error::{Error, Result};
use crate::exchange::summary::{counted, listed};

impl Table {
    /// Drops the notes, totals and other rows that have nothing in the `required` columns, and says which they were.
    pub fn keep_data(&mut self, required: &[usize]) -> Result<Option<String>> {
        let is_note = |row: &Row| {
            let mut filled = row.filled();
            let first = filled.next().map_or("", |column| row.cell(column));
            let has_digit = |&column: &usize| row.cell(column).contains(|c: char| c.is_ascii_digit());
            let is_prose = first.starts_with(|c: char| c.is_alphabetic() || "#*([`".contains(c));
            let is_one_cell = filled.next().is_none() && !first.contains([';', '\t', '\n']);
            let is_units = row.line == self.header.line + 1 && !required.iter().any(has_digit);
            let is_plain_unit = |&column: &usize| {
                let unit = row.cell(column).trim_matches(['(', ')', '[', ']']);
                ["m", "s", "°", "deg", "degrees"].contains(&unit)
            };
            let says_nothing = required.iter().all(|&column| is_blank(row.cell(column)));
            let is_total = ["total", "sum", "average", "mean"].iter().any(|word| first.eq_ignore_ascii_case(word));
            let is_rule = row.cells.iter().all(|cell| cell.chars().all(|c| "-+=: ".contains(c)));
            (says_nothing && !first.contains('\n'))
                || (is_prose && is_one_cell && required.len() > 1)
                || (is_units && required.iter().all(is_plain_unit))
                || is_total
                || is_rule
                || first.starts_with("# ")
        };
        let (notes, rows): (Vec<_>, Vec<_>) = std::mem::take(&mut self.rows).into_iter().partition(is_note);
        if let Some(row) = rows.iter().find(|row| row.filled().any(|column| column >= self.headings.len())) {
            let message = format!(
                "has {} cells under {} headings; put quotes round any number or name with a \"{}\" in it, or save with \
                 another separator",
                row.cells.len(),
                self.headings.len(),
                char::from(self.separator).escape_default()
            );
            return Err(Error::input(format!("line {}", row.line), message));
        }
        if let Some(row) = rows.iter().find(|row| row.cells.iter().any(|cell| self.swallows_rows(cell))) {
            return Err(Error::input(format!("line {}", row.line), "opens a quote that takes in later rows; close it"));
        }
        self.rows = rows;
        let lines: Vec<_> = notes.iter().map(|row| row.line.to_string()).collect();
        Ok((!lines.is_empty())
            .then(|| format!("{} with no position, at line {}", counted(lines.len(), "row"), listed(&lines))))
    }

    /// Whether a cell holds what looks like a whole further row.
    fn swallows_rows(&self, cell: &str) -> bool {
        let is_row =
            |line: &str| line.bytes().filter(|&byte| byte == self.separator).count() + 1 == self.headings.len();
        cell.lines().skip(1).any(|line| is_row(line) && line.contains(|c: char| c.is_ascii_digit()))
    }
}
