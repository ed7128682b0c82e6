//! An Excel workbook (ECMA-376), as one table of text for each sheet.

use super::archive::{Budget, Zip, too_large};
use super::xml::{self, children, is, text_of};
use crate::error::{Error, Result};
use crate::exchange::table::{MAX_COLUMNS, MAX_LINES, too_long};
use crate::json::{self, MAX_FILE_BYTES};
use roxmltree::Node;
use std::collections::{BTreeMap, BTreeSet};

/// The entry that makes a zip archive a workbook.
pub(super) const INDEX: &str = "xl/workbook.xml";
const MAX_SHEETS: usize = 100;
const SECONDS_IN_A_DAY: f64 = 86_400.0;

/// A sheet that is not hidden, and not empty.
pub(in crate::exchange) struct Sheet {
    pub name: String,
    /// Its cells with tabs between them, each row on the line of its number. Dates and times are in seconds.
    pub text: String,
}

/// What all sheets' cells refer to.
#[derive(Default)]
struct Shared {
    strings: Vec<String>,
    /// Whether each style shows a number as a time.
    is_time: Vec<bool>,
}

pub(super) fn read(bytes: &[u8], budget: &mut Budget) -> Result<Vec<Sheet>> {
    let mut zip = Zip::open(bytes)?;
    let mut part = |name: &str| -> Result<Option<String>> {
        let Some(index) = zip.names.iter().position(|entry| entry.eq_ignore_ascii_case(name)) else { return Ok(None) };
        Ok(Some(json::decode(&zip.read(index, budget)?)?.text))
    };
    let damaged = || Error::input("", "the workbook lacks one of its parts; open it, and save it again");
    let paths = xml::parse(part("xl/_rels/workbook.xml.rels")?.ok_or_else(damaged)?, |root| Ok(sheet_paths(root)))?;
    let listed = xml::parse(part(INDEX)?.ok_or_else(damaged)?, |root| Ok(visible_sheets(root)))?;
    if listed.len() > MAX_SHEETS {
        return Err(Error::input("", format!("the workbook is over the limit of {MAX_SHEETS} sheets; remove some")));
    }
    let mut shared = Shared::default();
    if let Some(text) = part("xl/sharedStrings.xml")? {
        shared.strings = xml::parse(text, |root| Ok(children(root, "si").map(rich_text).collect()))?;
    }
    if let Some(text) = part("xl/styles.xml")? {
        shared.is_time = xml::parse(text, |root| Ok(time_styles(root)))?;
    }
    let (mut sheets, mut room) = (Vec::new(), MAX_FILE_BYTES);
    for (name, id) in listed {
        let markup = part(paths.get(&id).ok_or_else(damaged)?)?.ok_or_else(damaged)?;
        let text = xml::parse(markup, |root| sheet_text(root, &shared, room))?;
        room = room.saturating_sub(text.len());
        sheets.extend((!text.trim().is_empty()).then_some(Sheet { name, text }));
    }
    if sheets.is_empty() {
        return Err(Error::input("", "the workbook is empty, or its sheets are hidden"));
    }
    Ok(sheets)
}

/// The entry that each relationship's ID stands for.
fn sheet_paths(root: Node) -> BTreeMap<String, String> {
    let path = |link: Node| {
        let target = link.attribute("Target")?;
        Some((link.attribute("Id")?.into(), target.strip_prefix('/').map_or(format!("xl/{target}"), Into::into)))
    };
    root.children().filter_map(path).collect()
}

/// Each sheet's name, and the ID of its relationship.
fn visible_sheets(root: Node) -> Vec<(String, String)> {
    let sheets = children(root, "sheets").flat_map(|list| children(list, "sheet"));
    let entry = |sheet: Node| {
        let id = sheet.attributes().find(|attribute| attribute.name() == "id")?;
        Some((sheet.attribute("name")?.chars().take(60).collect(), id.value().into()))
    };
    sheets.filter(|sheet| sheet.attribute("state").is_none_or(|state| state == "visible")).filter_map(entry).collect()
}

/// A string's runs, without the phonetic guides that Japanese Excel adds.
fn rich_text(string: Node) -> String {
    let runs = std::iter::once(string).chain(children(string, "r"));
    runs.flat_map(|run| children(run, "t")).filter_map(|text| text.text()).collect()
}

fn time_styles(root: Node) -> Vec<bool> {
    let shows_time =
        |format: &Node| format.attribute("formatCode").is_some_and(|code| code.contains(":mm") || code.contains(":ss"));
    let custom = root.descendants().filter(|node| is(node, "numFmt")).filter(shows_time);
    let custom: BTreeSet<_> = custom.filter_map(|format| format.attribute("numFmtId")).collect();
    // The built-in formats from h:mm to m/d/yy h:mm, and from mm:ss to mm:ss.0.
    let is_time = |id: &str| matches!(id.parse(), Ok(18..=22 | 45..=47)) || custom.contains(id);
    let styles = children(root, "cellXfs").flat_map(|list| children(list, "xf"));
    styles.map(|style| style.attribute("numFmtId").is_some_and(is_time)).collect()
}

/// The sheet as text of at most `room` bytes.
fn sheet_text(root: Node, shared: &Shared, room: usize) -> Result<String> {
    let (mut text, mut line) = (String::new(), 1);
    for row in children(root, "sheetData").flat_map(|data| children(data, "row")) {
        let (mut cells, mut column, mut next) = (String::new(), 0, 0);
        for cell in children(row, "c") {
            let place = cell.attribute("r").and_then(column_of).unwrap_or(next).max(next);
            next = place + 1;
            let value = cell_text(cell, shared);
            if value.trim().is_empty() {
                continue;
            } else if text.len() + cells.len() + value.len() > room || place > MAX_COLUMNS {
                return Err(too_large());
            }
            cells.extend(std::iter::repeat_n('\t', place - column));
            cells += &format!("\"{}\"", value.replace('"', "\"\"").replace(['\n', '\r'], " "));
            column = place;
        }
        // Excel lists rows that have only a format, down to the millionth.
        if !cells.is_empty() {
            let number = row.attribute("r").and_then(|number| number.parse().ok()).unwrap_or(line).max(line);
            if number > MAX_LINES {
                return Err(too_long());
            }
            text.extend(std::iter::repeat_n('\n', number - line));
            text.extend([&cells, "\n"]);
            line = number + 1;
        }
    }
    Ok(text)
}

/// The column of a reference such as `AB12`, counting from 0.
fn column_of(reference: &str) -> Option<usize> {
    let letters = reference.bytes().take_while(u8::is_ascii_uppercase).take(3);
    letters.fold(0usize, |column, letter| 26 * column + usize::from(letter - b'A') + 1).checked_sub(1)
}

fn cell_text<'a>(cell: Node<'a, '_>, shared: &'a Shared) -> std::borrow::Cow<'a, str> {
    let value = text_of(cell, "v").unwrap_or_default();
    let is_time = || shared.is_time.get(cell.attribute("s")?.parse::<usize>().ok()?).copied();
    match (cell.attribute("t").unwrap_or("n"), value.parse::<f64>()) {
        ("s", _) => {
            value.parse().ok().and_then(|index: usize| shared.strings.get(index)).map_or("", |text| text).into()
        }
        ("inlineStr", _) => children(cell, "is").map(rich_text).collect::<String>().into(),
        _ if value.is_empty() && children(cell, "f").next().is_some() && cell.attribute("t") != Some("str") => {
            "a formula that was saved without its value".into()
        }
        ("n", Ok(days)) if is_time() == Some(true) => format!("{:.4} s", days * SECONDS_IN_A_DAY).into(),
        _ => value.into(),
    }
}
