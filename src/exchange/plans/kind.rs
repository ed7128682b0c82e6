//! Which reader a dropped file is for.

use super::{PATH_HEADERS, schedule, track, variables};
use crate::exchange::file::{self, Budget, Content, Matrix, Member};
use crate::exchange::read::{is_fence, is_scenario};
use crate::exchange::table::{Role, Table, find_header, first_line, numbers_only};

/// Whether a file is a `"plan"`, only a plan's `"schedule"`, a `"scenario"`, or for the importer to make out: a `"site"`.
pub(crate) fn kind_of(bytes: &[u8]) -> &'static str {
    let of_matrices = |matrices: &[Matrix]| if matrices.iter().all(variables::is_shares) { "schedule" } else { "plan" };
    let of_text = |text: &str| match (find_header(text, &PATH_HEADERS), numbers_only(text)) {
        (Some(header), _) if Table::new(text, &header).is_ok_and(|table| is_a_flight(&table)) => "plan",
        (None, Ok(Some(rows))) => match Matrix::from_rows(String::new(), &rows) {
            // Two columns are more often a list of nodes that lacks its header.
            Ok(matrix) if matrix.columns != 2 || variables::is_shares(&matrix) => of_matrices(&[matrix]),
            _ => "site",
        },
        (None, _) if Table::new(text, &first_line(text)).is_ok_and(|table| is_a_schedule(&table)) => "schedule",
        _ => "site",
    };
    let mut budget = Budget::default();
    let members = file::unpack(&[("", bytes)], &mut budget, &mut Vec::new()).unwrap_or_default();
    let kind = |member: &Member| match file::content(member, &mut budget, &mut Vec::new()) {
        Ok(Content::Json(value)) if value.get("waypoints").is_some() || value[0][0].is_number() => "plan",
        Ok(Content::Json(value)) if is_scenario(&value) && member.bytes == bytes => "scenario",
        Ok(Content::Text(text)) if !is_fence(&text, member) => of_text(&text),
        Ok(Content::Workbook(sheets)) if sheets.iter().any(|sheet| of_text(&sheet.text) == "plan") => "plan",
        Ok(Content::Matrices(matrices)) => of_matrices(&matrices),
        _ => "site",
    };
    let kinds: Vec<_> = members.iter().map(kind).collect();
    ["site", "plan", "scenario", "schedule"].into_iter().find(|kind| kinds.contains(kind)).unwrap_or("site")
}

/// A list of nodes may have times too, or number its rows under n. But it has names, or lacks altitudes.
fn is_a_flight(table: &Table) -> bool {
    let has = |role| table.first(role).is_some();
    let has_times =
        has(Role::Time) || table.columns(Role::Slot).any(|column| !table.name(column).eq_ignore_ascii_case("n"));
    let (has_altitudes, has_names) = (track::ALTITUDES.into_iter().any(has), has(Role::Name));
    let fits = if has(Role::X) { has_altitudes || !has_names } else { has_altitudes && !has_names };
    (has_times && fits) || (!has_names && has_shares(table))
}

fn is_a_schedule(table: &Table) -> bool {
    has_shares(table) || (table.width() <= 4 && schedule::node_column(table, false).is_some())
}

fn has_shares(table: &Table) -> bool {
    (0..table.width())
        .filter(|&column| schedule::numbered(table.name(column)).is_some_and(|name| schedule::names_shares(&name.0)))
        .count()
        > 1
}
