//! Who talks in each row of a table: one node by its number or name, or each node for its share of the slot.

use super::slots::{Schedule, Slots};
use crate::error::{Error, Result};
use crate::exchange::read::label;
use crate::exchange::summary::listed;
use crate::exchange::table::{Role, Row, Table, is_among, is_blank, unguarded, words};
use crate::model::Dbm;
use crate::plan::{Share, Transmission};
use crate::world::World;
use std::collections::BTreeMap;

/// What authors call the shares of a slot.
const SHARES: &str =
    "a alpha α b beta s share shares sched schedule tau τ lambda λ rho theta fraction node sensor user sn gn";
/// How far a solver's or a file's rounding may take a share out of 0 to 1.
pub(super) const ROUNDING: f64 = 0.005;

/// Reads the schedule in the columns besides those of the `path`, and says which columns are left.
///
/// If the table `is_log`, its other columns are readings, and are never suspected of being a schedule.
pub(super) fn read(
    world: &World,
    table: &Table,
    path: &[usize],
    is_log: bool,
    is_matlab: bool,
    notes: &mut Vec<String>,
) -> Result<Option<Schedule>> {
    let mut used: Vec<_> =
        path.iter().copied().chain(table.first(Role::Time)).chain(table.first(Role::Slot)).map(Some).collect();
    let power = table.column(Role::Power)?;
    let named = |names| {
        (0..table.width()).find(|&column| is_among(words(table.name(column)).first().map_or("", |word| word), names))
    };
    let node = node_column(table, is_log).filter(|&column| table.rows.iter().any(|row| !row.cell(column).is_empty()));
    let schedule = if let Some(columns) = share_columns(world, table, path, is_log)? {
        used.extend(columns.iter().copied().map(Some));
        let titles: Vec<_> = columns.iter().map(|&column| table.title(column)).collect();
        notes.extend(
            (!path.is_empty()).then(|| format!("{} were read as the nodes' shares of each slot", listed(&titles))),
        );
        Some(Schedule::Slots(shares(table, &columns, power)?))
    } else if let (Some(node), Some(start), Some(end), []) =
        (node, named("start begin from"), named("end stop to"), path)
    {
        used.extend([node, start, end].map(Some));
        let sent = |(row, node): (&Row, usize)| {
            let power_dbm = table.optional(row, power)?.map(Dbm);
            Ok(Transmission { node, start: table.number(row, start)?, end: table.number(row, end)?, power_dbm })
        };
        let talkers = table.rows.iter().zip(talkers(world, table, node, is_matlab, notes)?);
        Some(Schedule::Timed(talkers.filter_map(|(row, node)| Some((row, node?))).map(sent).collect::<Result<_>>()?))
    } else if let Some(node) = node {
        used.push(Some(node));
        let slot = |(row, node): (&Row, Option<usize>)| {
            let power = table.optional(row, power)?.map(Dbm);
            Ok(node.map(|node| Share { node, fraction: 1.0, power }).into_iter().collect())
        };
        let slots = table.rows.iter().zip(talkers(world, table, node, is_matlab, notes)?).map(slot);
        Some(Schedule::Slots(slots.collect::<Result<_>>()?))
    } else {
        refuse_lookalikes(world, table, &used, is_log)?;
        None
    };
    used.extend([power.filter(|_| schedule.is_some()), table.first(Role::Name).filter(|_| schedule.is_some())]);
    notes.extend(table.unused(&used).map(|columns| format!("skipped {columns}")));
    Ok(schedule)
}

/// Whether a column only numbers the rows.
fn counts_rows(table: &Table, column: usize) -> bool {
    let numbers =
        |first: u32| (first..).zip(&table.rows).all(|(count, row)| row.cell(column).parse() == Ok(f64::from(count)));
    numbers(0) || numbers(1)
}

/// The column that names the node that talks. If the table `is_log`, its heading must speak of a node.
pub(super) fn node_column(table: &Table, is_log: bool) -> Option<usize> {
    let names_a_node = |&column: &usize| table.heading(column).is_some_and(|heading| heading.names_a_node);
    let columns = || table.columns(Role::Id).chain(table.columns(Role::Name));
    columns().find(names_a_node).or_else(|| columns().find(|&column| !is_log && !counts_rows(table, column)))
}

/// A heading such as `alpha_2`, as its word and its number.
pub(super) fn numbered(heading: &str) -> Option<(String, usize)> {
    let text = words(heading).concat();
    let word = text.trim_end_matches(|c: char| c.is_ascii_digit());
    Some((word.into(), text[word.len()..].parse().ok()?))
}

pub(super) fn names_shares(word: &str) -> bool {
    is_among(word, SHARES)
}

fn holds_shares(table: &Table, column: usize) -> bool {
    let is_share = |row| {
        table
            .optional(row, Some(column))
            .is_ok_and(|share| share.is_none_or(|share| (-ROUNDING..=1.0 + ROUNDING).contains(&share)))
    };
    table.rows.iter().all(is_share)
}

/// A column for each node, in the nodes' order: under their names, or under one word and their numbers.
fn share_columns(world: &World, table: &Table, path: &[usize], is_log: bool) -> Result<Option<Vec<usize>>> {
    let free = || (0..table.width()).filter(|column| !path.contains(column));
    let titled: BTreeMap<_, _> = free().map(|column| (table.name(column), column)).collect();
    let by_name = world.scenario.nodes.iter().map(|node| titled.get(node.name.as_deref()?).copied());
    if let Some(columns) = by_name.collect::<Option<Vec<_>>>() {
        return Ok(Some(columns));
    }
    let mut families = BTreeMap::<String, BTreeMap<usize, usize>>::new();
    for (column, (word, number)) in free().filter_map(|column| Some((column, numbered(table.name(column))?))) {
        families.entry(word).or_default().insert(number, column);
    }
    let count = world.nodes.len();
    let is_bounded = |family: &BTreeMap<usize, usize>| family.values().all(|&column| holds_shares(table, column));
    let (named, others): (Vec<_>, Vec<_>) =
        families.into_iter().partition(|family| names_shares(&family.0) && (!is_log || is_bounded(&family.1)));
    let unnamed = others
        .into_iter()
        .filter(|(word, family)| !is_log && word != "p" && family.len() == count && is_bounded(family));
    let mut candidates = if named.is_empty() { unnamed.collect() } else { named };
    if let [(one, _), (other, _), ..] = &candidates[..] {
        return Err(Error::input(
            "",
            format!("the columns {one}… and {other}… could both be the schedule; remove one set"),
        ));
    }
    let Some((word, family)) = candidates.pop() else { return Ok(None) };
    if family.len() != count {
        let message = format!(
            "its {} columns {word}… look like a schedule, but the scenario has {count} nodes; give one for each",
            family.len()
        );
        return Err(Error::input("", message));
    }
    Ok(Some(family.into_values().collect()))
}

fn shares(table: &Table, columns: &[usize], power: Option<usize>) -> Result<Slots> {
    let slot = |row: &Row| {
        let (power, mut slot) = (table.optional(row, power)?.map(Dbm), Vec::new());
        for (node, &column) in columns.iter().enumerate() {
            // A spreadsheet may leave its zeros empty, but NaN is a solver's failure.
            match if row.cell(column).is_empty() { 0.0 } else { table.number(row, column)? } {
                fraction if fraction < -ROUNDING => {
                    return Err(table.fault(row, column, "is no share of a slot; give 0 to 1"));
                }
                fraction if fraction > 0.0 => slot.push(Share { node, fraction, power }),
                _ => {}
            }
        }
        Ok(slot)
    };
    table.rows.iter().map(slot).collect()
}

/// Refuses columns that may be the author's schedule, sooner than score ours in its place.
fn refuse_lookalikes(world: &World, table: &Table, used: &[Option<usize>], is_log: bool) -> Result<()> {
    let is_filled = |column| table.rows.iter().any(|row| !is_blank(row.cell(column)));
    let unknown = (0..table.width()).filter(|&column| !used.contains(&Some(column)) && table.heading(column).is_none());
    let names = node_names(world);
    let is_a_node = |row: &Row, column| {
        let is_number = |number: f64| number.fract() == 0.0 && (-1.0..=world.nodes.len() as f64).contains(&number);
        row.cell(column).parse().is_ok_and(is_number)
            || is_blank(row.cell(column))
            || names.contains_key(&label(row.cell(column)))
    };
    let is_motion = |column| words(table.name(column)).first().is_some_and(|word| is_among(word, MOTION));
    let suspect = |&column: &usize| {
        let could_be = holds_shares(table, column) || table.rows.iter().all(|row| is_a_node(row, column));
        could_be && is_filled(column) && !is_motion(column) && !counts_rows(table, column)
    };
    match unknown.filter(|_| !is_log).find(suspect) {
        Some(column) => {
            let cure = "may say who talks; name it node, or a1, a2… for each node's share, or else remove it";
            Err(Error::input(format!("column {}", table.title(column)), cure))
        }
        None => Ok(()),
    }
}

/// What the headings of a path's other quantities start with.
const MOTION: &str = "v vx vy vz ax ay az speed velocity acceleration yaw pitch roll heading rate energy dt delta";

/// Each node's place under its name. A name that two nodes share names neither.
fn node_names(world: &World) -> BTreeMap<Option<String>, Option<usize>> {
    let mut by_name = BTreeMap::new();
    for (index, node) in world.scenario.nodes.iter().enumerate() {
        by_name.entry(node.name.as_deref().and_then(label)).and_modify(|only| *only = None).or_insert(Some(index));
    }
    by_name
}

/// Who talks in each row, by number or by name.
fn talkers(
    world: &World,
    table: &Table,
    column: usize,
    is_matlab: bool,
    notes: &mut Vec<String>,
) -> Result<Vec<Option<usize>>> {
    let count = world.nodes.len();
    let number = |row: &Row| table.number(row, column).ok().filter(|number| number.fract() == 0.0);
    let numbers: Vec<_> = table.rows.iter().filter_map(number).collect();
    let has = |wanted: usize| numbers.contains(&(wanted as f64));
    let first = usize::from(has(count) || (is_matlab && !numbers.contains(&-1.0)));
    if first == 1 {
        notes.push(format!("the nodes were taken to count from 1{}", if has(0) { ", with 0 for silence" } else { "" }));
    } else if !has(0) && numbers.iter().any(|&number| number > 0.0) {
        notes.push(format!("no row names node 0 or node {count}; the nodes were taken to count from 0"));
    }
    let by_name = node_names(world);
    let talker = |row: &Row| {
        let named = || by_name.get(&label(unguarded(row.cell(column)))).copied().flatten();
        match number(row).map(|number| number - first as f64) {
            Some(index) if (0.0..count as f64).contains(&index) => Ok(Some(index as usize)),
            Some(-1.0) => Ok(None),
            _ if is_blank(row.cell(column)) || number(row) == Some(-1.0) => Ok(None),
            _ => named().map(Some).ok_or_else(|| {
                let cure =
                    format!("is no one node; give a name, a number from 0 to {}, or nothing for silence", count - 1);
                table.fault(row, column, &cure)
            }),
        }
    };
    table.rows.iter().map(talker).collect()
}
