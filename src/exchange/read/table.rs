//! A CSV file as spreadsheets really save it: any separator, with titles above the header and notes below the data.

use super::columns::{Heading, Role, heading};
use super::numbers::{self, Unreadable, is_blank};
use crate::error::{Error, Result};
use crate::exchange::summary::{counted, listed, quoted};
use crate::model::Origin;

/// The most lines in a table: a plan's most waypoints and transmissions.
const MAX_LINES: usize = 500_000;
const MAX_CELLS: usize = 5_000_000;
/// As many as a spreadsheet has.
const MAX_COLUMNS: usize = 16_384;
/// How far down the header may be.
const MAX_TITLE_LINES: usize = 100;
const SEPARATORS: [u8; 5] = [b'\t', b';', b',', b'|', b' '];

/// A line of data.
pub(super) struct Row {
    /// Counting from 1.
    pub line: usize,
    cells: csv::StringRecord,
}

impl Row {
    pub fn cell(&self, column: usize) -> &str {
        let cell = self.cells.get(column).unwrap_or_default().trim();
        // After "a, " a quote is no longer at the start of its cell, so the parser leaves it.
        cell.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).unwrap_or(cell)
    }

    fn filled(&self) -> impl Iterator<Item = usize> + '_ {
        (0..self.cells.len()).filter(|&column| !self.cell(column).is_empty())
    }
}

/// The rows under a header.
pub(super) struct Table {
    header: Row,
    headings: Vec<Option<Heading>>,
    separator: u8,
    decimal_mark: Option<char>,
    pub rows: Vec<Row>,
}

/// Where a header stands.
pub(super) struct Header {
    offset: usize,
    line: usize,
    separator: u8,
}

fn rows(text: &str, first_line: usize, separator: u8) -> impl Iterator<Item = Row> + '_ {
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

fn headings(row: &Row) -> Vec<Option<Heading>> {
    (0..row.cells.len()).map(|column| heading(row.cell(column))).collect()
}

/// Finds the first line that, under some separator, has every role of one of the `wanted` sets.
pub(super) fn find_header(text: &str, wanted: &[&[Role]]) -> Option<Header> {
    let starts = || std::iter::once(0).chain(text.match_indices('\n').map(|found| found.0 + 1)).take(MAX_TITLE_LINES);
    let search = |separators: &[u8]| {
        starts().enumerate().filter(|start| !text[start.1..].starts_with('\n')).find_map(|(index, offset)| {
            let end = (0..=text.len().min(offset + 20_000)).rev().find(|&end| text.is_char_boundary(end))?;
            let fits = |&separator: &u8| {
                let found = rows(&text[offset..end], 1, separator).next().map_or_else(Vec::new, |row| headings(&row));
                let has = |role: &Role| found.iter().flatten().any(|heading| heading.role == *role);
                wanted.iter().any(|roles| roles.iter().all(has))
            };
            separators.iter().copied().find(fits).map(|separator| Header { offset, line: index + 1, separator })
        })
    };
    // Spaces come last, or a title that speaks of "x and y" would pass for the header.
    search(&SEPARATORS[..4]).or_else(|| search(&SEPARATORS[4..]))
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

    pub fn new(text: &str, at: &Header) -> Result<Self> {
        let count = |wanted: u8| text.bytes().filter(|&byte| byte == wanted).count();
        if count(b'\n') > MAX_LINES || count(at.separator) > MAX_CELLS {
            let message = format!("the table is over the limit of {MAX_LINES} lines or {MAX_CELLS} cells; cut it down");
            return Err(Error::input("", message));
        }
        let mut lines = rows(&text[at.offset..], at.line, at.separator);
        let mut header = lines.next().ok_or_else(|| Error::input("", "the file has no header"))?;
        if header.cells.len() > MAX_COLUMNS {
            return Err(Error::input("", format!("the table is over the limit of {MAX_COLUMNS} columns; remove some")));
        }
        if at.separator == b' ' && header.cell(0) == "#" {
            header.cells = header.cells.iter().skip(1).collect();
        }
        let is_data = |row: &Row| row.filled().next().is_some() && row.cells != header.cells;
        let rows: Vec<_> = lines.filter(is_data).collect();
        let mut table = Self { headings: headings(&header), header, separator: at.separator, decimal_mark: None, rows };
        table.decimal_mark = table.find_decimal_mark();
        Ok(table)
    }

    /// The mark that the numbers which leave no doubt agree on; failing those, the one that goes with the separator.
    fn find_decimal_mark(&self) -> Option<char> {
        let is_numeric = |heading: Heading| !matches!(heading.role, Role::Name | Role::Id);
        let columns: Vec<_> =
            (0..self.headings.len()).filter(|&at| self.headings[at].is_some_and(is_numeric)).collect();
        let cells = || self.rows.iter().flat_map(|row| columns.iter().take(20).map(|&column| row.cell(column)));
        let shows = |mark| cells().any(|cell| cell.contains(mark) && numbers::decimal_mark(cell) == Some(mark));
        let lacks = |mark| !cells().any(|cell| cell.contains(mark));
        match (shows('.'), shows(',')) {
            (true, false) => Some('.'),
            (false, true) => Some(','),
            (false, false) if self.separator == b';' && lacks('.') => Some(','),
            (false, false) if self.separator != b';' && lacks(',') => Some('.'),
            _ => None,
        }
    }

    fn columns(&self, role: Role) -> impl Iterator<Item = usize> + '_ {
        (0..self.headings.len()).filter(move |&at| self.headings[at].is_some_and(|heading| heading.role == role))
    }

    /// The first column of a role in which any would do.
    pub fn first(&self, role: Role) -> Option<usize> {
        self.columns(role).next()
    }

    /// The one column of a role.
    pub fn column(&self, role: Role) -> Result<Option<usize>> {
        let mut found = self.columns(role);
        let (first, Some(second)) = (found.next(), found.next()) else { return Ok(self.first(role)) };
        let names = format!("{} and {}", self.title(first.unwrap_or(second)), self.title(second));
        let message = format!("the columns {names} mean the same; remove or rename one");
        Err(Error::input(format!("line {}", self.header.line), message))
    }

    /// Both columns of a pair, or neither.
    pub fn pair(&self, first: Role, second: Role) -> Result<Option<[usize; 2]>> {
        if self.first(first).is_none() || self.first(second).is_none() {
            return Ok(None);
        }
        Ok(self.column(first)?.zip(self.column(second)?).map(<[usize; 2]>::from))
    }

    pub fn title(&self, column: usize) -> String {
        quoted(self.header.cell(column))
    }

    pub fn names_a_unit(&self, column: usize) -> bool {
        self.headings[column].is_some_and(|heading| heading.scale.is_some())
    }

    /// The refusal of one cell.
    pub fn fault(&self, row: &Row, column: usize, complaint: &str) -> Error {
        let message = match row.cell(column) {
            "" => "is empty; fill it in, or delete the row".into(),
            cell => format!("{} {complaint}", quoted(cell)),
        };
        Error::input(format!("line {}, column {}", row.line, self.title(column)), message)
    }

    /// The number in a cell, in metres or seconds where it or its heading names a unit.
    pub fn number(&self, row: &Row, column: usize) -> Result<f64> {
        match numbers::quantity(row.cell(column), self.decimal_mark) {
            Ok((number, unit)) => Ok(number * unit.or(self.headings[column].and_then(|h| h.scale)).unwrap_or(1.0)),
            Err(Unreadable::NotANumber) => Err(self.fault(row, column, "is not a number; write one such as 12.5")),
            Err(Unreadable::Ambiguous) => Err(self.fault(
                row,
                column,
                "is ambiguous: its mark may be a decimal or may separate thousands; drop the mark, or add a \
                 decimal place",
            )),
        }
    }

    /// The number in a cell that may be blank, of a column that may be absent.
    pub fn optional(&self, row: &Row, column: Option<usize>) -> Result<Option<f64>> {
        column.filter(|&column| !is_blank(row.cell(column))).map(|column| self.number(row, column)).transpose()
    }

    /// The place in a latitude and a longitude column, which may be one and the same.
    pub fn place(&self, row: &Row, columns: [usize; 2]) -> Result<Origin> {
        let mut cells = columns.map(|column| row.cell(column));
        if columns[0] == columns[1] {
            let halves = [";", ", ", ",", " "].into_iter().find_map(|mark| cells[0].split_once(mark));
            cells = halves.map_or([cells[0], ""], |(first, second)| [first.trim(), second.trim()]);
        }
        let angle = |index: usize, sides| {
            let cure = "is not in degrees; write them as 47.3977 or 47°23'52\"N";
            numbers::degrees(cells[index], sides).ok_or_else(|| self.fault(row, columns[index], cure))
        };
        let (latitude, longitude) = (angle(0, ['N', 'S'])?, angle(1, ['E', 'W'])?);
        Origin::checked(latitude, longitude).ok_or_else(|| match Origin::checked(longitude, latitude) {
            Some(_) => self.fault(row, columns[0], "is beyond 90°; the latitude and longitude columns seem swapped"),
            None => self.fault(
                row,
                columns[usize::from(latitude.abs() <= 90.0)],
                "is too large for degrees; restore its decimal mark or, for projected coordinates in metres, name the \
                 columns x and y",
            ),
        })
    }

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
            (says_nothing && !first.contains('\n'))
                || (is_prose && is_one_cell && required.len() > 1)
                || (is_units && required.iter().all(is_plain_unit))
                || is_total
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

    /// Says which columns with anything in them are not among the `used`.
    pub fn unused(&self, used: &[Option<usize>]) -> Option<String> {
        let mut is_filled = vec![false; self.headings.len()];
        self.rows.iter().flat_map(Row::filled).for_each(|column| is_filled[column] = true);
        let unused = (0..is_filled.len()).filter(|&column| is_filled[column] && !used.contains(&Some(column)));
        let titles: Vec<_> = unused.map(|column| self.title(column)).collect();
        (!titles.is_empty()).then(|| format!("{}: {}", counted(titles.len(), "column"), listed(&titles)))
    }
}

/// Undoes the apostrophe that keeps a spreadsheet from running text as a formula.
pub(super) fn unguarded(cell: &str) -> &str {
    cell.strip_prefix('\'').filter(|rest| rest.starts_with(['=', '+', '-', '@'])).unwrap_or(cell)
}
