//! A plan made elsewhere: our JSON, or a CSV of t, x, y, z.

use super::columns::Role;
use super::numbers::is_blank;
use super::table::{Row, Table, find_header, unguarded};
use super::{Content, content, label};
use crate::error::{Error, Result};
use crate::exchange::geodesy::Frame;
use crate::model::Dbm;
use crate::plan::{Plan, Transmission, best_schedule};
use crate::world::World;
use serde::Serialize;
use serde_json::Value;
use std::collections::BTreeMap;

const HEADERS: [&[Role]; 4] = [
    &[Role::Time, Role::X, Role::Y, Role::Z],
    &[Role::Time, Role::X, Role::Y, Role::Altitude],
    &[Role::Time, Role::Latitude, Role::Longitude, Role::Z],
    &[Role::Time, Role::Latitude, Role::Longitude, Role::Altitude],
];

/// A plan from a file.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct ForeignPlan {
    /// The flight and its schedule.
    pub plan: Plan,
    /// What was assumed or skipped in reading it.
    pub notes: Vec<String>,
}

/// Reads a plan file, or a CSV of t, x, y, z with an optional node column. A flight that comes with no schedule gets
/// the best one.
pub fn read_plan(world: &World, bytes: &[u8]) -> Result<ForeignPlan> {
    let mut notes = Vec::new();
    let (mut plan, has_schedule) = match content(bytes, &mut notes)? {
        Content::Text(text) => read_table(world, &text, &mut notes)?,
        Content::Json(value) if value.get("fileType").is_some() => {
            return Err(Error::input("", "a QGroundControl .plan has no times; give a Skyharvest plan, or a CSV"));
        }
        Content::Json(mut value) => {
            // Any other list or object beside the waypoints may be the schedule under a wrong name.
            let has_schedule = value.as_object().is_none_or(|fields| {
                fields.iter().any(|(name, field)| name != "waypoints" && field.get(0).is_some_and(Value::is_object))
                    || fields.get("transmissions").is_some_and(|sent| !sent.is_null())
            });
            if !has_schedule {
                value["transmissions"] = Value::Array(Vec::new());
            }
            (Plan::from_value(value)?, has_schedule)
        }
    };
    plan.validate(world)?;
    if !has_schedule {
        plan = best_schedule(world, &plan)?;
        notes.push("it does not say who talks when, so it was given the best schedule for its path".into());
    }
    Ok(ForeignPlan { plan, notes })
}

/// Whether `text` is headed like a flight.
#[cfg(target_arch = "wasm32")]
pub(super) fn has_header(text: &str) -> bool {
    find_header(text, &HEADERS).is_some()
}

/// The plan, and whether the table gave its schedule.
fn read_table(world: &World, text: &str, notes: &mut Vec<String>) -> Result<(Plan, bool)> {
    let no_header =
        || Error::input("", "no header names the columns; put a row t,x,y,z or t,x,y,z,node above the data");
    let mut table = match find_header(text, &HEADERS) {
        Some(header) => Table::new(text, &header)?,
        None => {
            notes.push("it has no header, so its columns were read as t, x, y, z and node".into());
            Table::with_assumed_header(text, &["t", "x", "y", "z", "node"], 4).ok_or_else(no_header)??
        }
    };
    let time = table.column(Role::Time)?.ok_or_else(no_header)?;
    let height = table.column(Role::Z)?.or(table.first(Role::Altitude)).ok_or_else(no_header)?;
    let (position, frame) = match (table.pair(Role::X, Role::Y)?, world.scenario.origin) {
        (Some(columns), _) => (columns, None),
        (None, Some(origin)) => {
            (table.pair(Role::Latitude, Role::Longitude)?.ok_or_else(no_header)?, Some(Frame::new(origin)))
        }
        (None, None) => {
            return Err(Error::input("origin", "the flight is in degrees, so the scenario needs an origin; add one"));
        }
    };
    notes.extend(table.keep_data(&[time, position[0], position[1], height])?.map(|rows| format!("skipped {rows}")));
    let waypoint = |row: &Row| {
        let [x, y] = match &frame {
            Some(frame) => frame.local(table.place(row, position)?).into(),
            None => [table.number(row, position[0])?, table.number(row, position[1])?],
        };
        Ok([table.number(row, time)?, x, y, table.number(row, height)?])
    };
    let waypoints: Vec<_> = table.rows.iter().map(waypoint).collect::<Result<_>>()?;
    if let Some(index) = waypoints.windows(2).position(|pair| pair[1][0] <= pair[0][0]) {
        return Err(table.fault(&table.rows[index + 1], time, "is no later than the time before; times must rise"));
    }

    let (node, power) = (table.column(Role::Id)?.or(table.first(Role::Name)), table.column(Role::Power)?);
    let also_ours = [Role::Latitude, Role::Longitude, Role::Name].map(|role| table.first(role));
    let used = [[time, position[0], position[1], height].map(Some).as_slice(), &[node, power], &also_ours].concat();
    notes.extend(table.unused(&used).map(|columns| format!("skipped {columns}")));
    let node = node.filter(|&column| table.rows.iter().any(|row| !row.cell(column).is_empty()));
    let Some(node) = node else { return Ok((Plan::new(waypoints, Vec::new()), false)) };
    let mut sent: Vec<Transmission> = Vec::new();
    for ((row, times), node) in table.rows.iter().zip(waypoints.windows(2)).zip(talkers(world, &table, node, notes)?) {
        let Some(node) = node else { continue };
        let (start, end, power_dbm) = (times[0][0], times[1][0], table.optional(row, power)?.map(Dbm));
        match sent.last_mut() {
            Some(last) if (last.node, last.power_dbm, last.end) == (node, power_dbm, start) => last.end = end,
            _ => sent.push(Transmission { node, start, end, power_dbm }),
        }
    }
    Ok((Plan::new(waypoints, sent), true))
}

/// Who talks from each row to the next, by number or by name.
fn talkers(world: &World, table: &Table, column: usize, notes: &mut Vec<String>) -> Result<Vec<Option<usize>>> {
    let count = world.nodes.len();
    let number = |row: &Row| table.number(row, column).ok().filter(|number| number.fract() == 0.0);
    let has = |wanted: usize| table.rows.iter().any(|row| number(row) == Some(wanted as f64));
    let first = usize::from(has(count) && !has(0));
    if !has(0) && (1..=count).any(has) {
        notes.push(format!("no row names node 0; the nodes were taken to count from {first}"));
    }
    let mut by_name = BTreeMap::new();
    for (index, node) in world.scenario.nodes.iter().enumerate() {
        // A name that two nodes share names neither.
        by_name.entry(node.name.as_deref().and_then(label)).and_modify(|only| *only = None).or_insert(Some(index));
    }
    let talker = |row: &Row| {
        let named = || by_name.get(&label(unguarded(row.cell(column)))).copied().flatten();
        match number(row).map(|number| number - first as f64) {
            Some(index) if (0.0..count as f64).contains(&index) => Ok(Some(index as usize)),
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
