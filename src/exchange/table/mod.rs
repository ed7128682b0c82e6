//! A CSV file as spreadsheets really save it: any separator, with titles above the header and notes below the data.

mod columns;
mod header;
mod notes;
mod numbers;

pub(super) use columns::{FOOT, Heading, Role, is_among, unit, words};
pub(super) use header::{Header, find_header, first_line, numbers_only};
pub(super) use numbers::is_blank;

use crate::error::{Error, Result};
use crate::exchange::summary::{counted, listed, quoted};
use crate::model::Origin;
use header::{SEPARATORS, headings, rows};
use numbers::Unreadable;

/// The most lines in a table: a plan's most waypoints and transmissions.
pub(super) const MAX_LINES: usize = 500_000;
pub(super) const MAX_CELLS: usize = 5_000_000;
/// As many as a spreadsheet has.
pub(super) const MAX_COLUMNS: usize = 16_384;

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

    /// The columns that have anything in them.
    pub fn filled(&self) -> impl Iterator<Item = usize> + '_ {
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

impl Table {
    pub fn new(text: &str, at: &Header) -> Result<Self> {
        limit_size(text)?;
        let header = at.row(text).ok_or_else(|| Error::input("", "the file has no header"))?;
        if header.cells.len() > MAX_COLUMNS {
            return Err(Error::input("", format!("the table is over the limit of {MAX_COLUMNS} columns; remove some")));
        }
        let separator = at.data_separator(text, header.cells.len());
        let mut lines = rows(&text[at.offset..], at.line, separator);
        let repeated = lines.next().map(|row| row.cells);
        let rows = lines.filter(|row| row.filled().next().is_some() && Some(&row.cells) != repeated.as_ref()).collect();
        let mut table = Self { headings: headings(&header), header, separator, decimal_mark: None, rows };
        table.decimal_mark = table.find_decimal_mark();
        Ok(table)
    }

    /// The table of `numbers` under `names`. NaN is an empty cell.
    pub fn of_numbers(names: &[String], numbers: impl Iterator<Item = Vec<f64>>) -> Self {
        let cell = |number: f64| if number.is_nan() { String::new() } else { format!("{number:?}") };
        let row = |(index, row): (usize, Vec<f64>)| Row { line: index + 1, cells: row.into_iter().map(cell).collect() };
        let (header, rows) = (Row { line: 0, cells: names.iter().collect() }, numbers.enumerate().map(row).collect());
        Self { headings: headings(&header), header, separator: b',', decimal_mark: Some('.'), rows }
    }

    /// The mark that the numbers which leave no doubt agree on; failing those, the one that goes with the separator.
    fn find_decimal_mark(&self) -> Option<char> {
        let is_numeric = |heading: Heading| !matches!(heading.role, Role::Name | Role::Id | Role::Geometry);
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

    pub fn columns(&self, role: Role) -> impl Iterator<Item = usize> + '_ {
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

    pub fn width(&self) -> usize {
        self.headings.len()
    }

    pub fn heading(&self, column: usize) -> Option<Heading> {
        self.headings[column]
    }

    /// A column's heading as it is written.
    pub fn name(&self, column: usize) -> &str {
        self.header.cell(column)
    }

    /// A column's heading, for a message.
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

    /// Says which columns with anything in them are not among the `used`.
    pub fn unused(&self, used: &[Option<usize>]) -> Option<String> {
        let mut is_filled = vec![false; self.headings.len()];
        self.rows.iter().flat_map(Row::filled).for_each(|column| is_filled[column] = true);
        let unused = (0..is_filled.len()).filter(|&column| is_filled[column] && !used.contains(&Some(column)));
        let titles: Vec<_> = unused.map(|column| self.title(column)).collect();
        (!titles.is_empty()).then(|| format!("{}: {}", counted(titles.len(), "column"), listed(&titles)))
    }
}

fn limit_size(text: &str) -> Result<()> {
    let count = |wanted: u8| text.bytes().filter(|&byte| byte == wanted).count();
    // Spaces that line up the columns make no cells.
    let cells = |separator| if separator == b' ' { text.split_ascii_whitespace().count() } else { count(separator) };
    if count(b'\n') > MAX_LINES || SEPARATORS.into_iter().any(|separator| cells(separator) > MAX_CELLS) {
        return Err(too_long());
    }
    Ok(())
}

pub(super) fn too_long() -> Error {
    Error::input("", format!("the table is over the limit of {MAX_LINES} lines or {MAX_CELLS} cells; cut it down"))
}

/// Undoes the apostrophe that keeps a spreadsheet from running text as a formula.
pub(super) fn unguarded(cell: &str) -> &str {
    cell.strip_prefix('\'').filter(|rest| rest.starts_with(['=', '+', '-', '@'])).unwrap_or(cell)
}
