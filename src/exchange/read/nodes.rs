//! A CSV of nodes, as x and y or as latitude and longitude.

use super::columns::Role;
use super::table::{Row, Table, find_header, unguarded};
use super::{Place, Site, label};
use crate::error::{Error, Result};
use crate::exchange::Summary;
use crate::exchange::summary::{counted, quoted};
use crate::geometry::Bounds;
use crate::model::{Dbm, MAX_COORDINATE, Node};
use std::ops::RangeInclusive;

/// A greater height than this, in metres, is taken for one above the sea.
pub(super) const TALLEST: f64 = 1000.0;

pub(super) fn read(text: &str, site: &mut Site, summary: &mut Summary) -> Result<()> {
    let wanted: [&[Role]; 3] = [&[Role::Latitude, Role::Longitude], &[Role::X, Role::Y], &[Role::Coordinates]];
    let header = find_header(text, &wanted).ok_or_else(|| no_header(text))?;
    let mut table = Table::new(text, &header)?;
    let on_earth = table.pair(Role::Latitude, Role::Longitude)?.or(table.first(Role::Coordinates).map(|at| [at; 2]));
    let position = match on_earth {
        Some(columns) => columns,
        None => table.pair(Role::X, Role::Y)?.ok_or_else(|| no_header(text))?,
    };
    summary.skipped.extend(table.keep_data(&position[usize::from(position[0] == position[1])..])?);
    if table.rows.is_empty() {
        return Err(Error::input("", "there are no nodes under the header; add a row for each"));
    }
    let name = table.first(Role::Name).or(table.first(Role::Id));
    let height = height_column(&table, on_earth.is_some(), summary)?;
    let (weight, power) = (table.column(Role::Weight)?, table.column(Role::Power)?);
    let within =
        |row: &Row, column: Option<usize>, range: RangeInclusive<f64>| match (table.optional(row, column)?, column) {
            (Some(number), Some(column)) if !range.contains(&number) => Err(table.fault(
                row,
                column,
                &format!("is out of range; keep it from {} to {}", range.start(), range.end()),
            )),
            (number, _) => Ok(number),
        };

    let (first, mut points) = (site.nodes.len(), Vec::new());
    for row in &table.rows {
        let place = if on_earth.is_some() {
            Place::Earth(table.place(row, position)?)
        } else {
            let metres = |column| {
                within(row, Some(column), -MAX_COORDINATE..=MAX_COORDINATE)?
                    .map_or_else(|| table.number(row, column), Ok)
            };
            points.push([metres(position[0])?, metres(position[1])?]);
            Place::Local(points[points.len() - 1])
        };
        let node = Node {
            name: name.and_then(|column| label(unguarded(row.cell(column)))),
            z: within(row, height, -TALLEST..=TALLEST)?,
            weight: within(row, weight, 0.001..=1000.0)?,
            power_dbm: within(row, power, -300.0..=300.0)?.map(Dbm),
            ..Node::at(0.0, 0.0)
        };
        site.nodes.push((place, node));
    }
    let [across, along] = position.map(|column| table.title(column));
    if !table.names_a_unit(position[0]) && look_like_degrees(&points) {
        let message = format!(
            "the columns {across} and {along} look like degrees, not metres; name them longitude and latitude or, if \
             they are metres, x_m and y_m"
        );
        return Err(Error::input("", message));
    }
    let kind = if on_earth.is_some() { "latitude and longitude" } else { "x and y" };
    summary.read.push(format!("{}, by {kind}", counted(site.nodes.len() - first, "node")));
    summary.skipped.extend(table.unused(&[Some(position[0]), Some(position[1]), name, height, weight, power]));
    Ok(())
}

/// The column of heights above the ground. Beside latitudes, an altitude is nearly always above the sea instead.
fn height_column(table: &Table, on_earth: bool, summary: &mut Summary) -> Result<Option<usize>> {
    let (height, altitude) = (table.column(Role::Z)?, table.first(Role::Altitude));
    let Some(column) = height.or(altitude) else { return Ok(None) };
    let is_lofty = |row: &Row| table.number(row, column).is_ok_and(|metres| metres > TALLEST);
    if (on_earth && height.is_none()) || table.rows.iter().any(is_lofty) {
        summary.assumed.push(format!(
            "{} is above sea level, and the nodes are on the ground; a column named height gives metres above it",
            table.title(column)
        ));
        return Ok(None);
    }
    Ok(Some(column))
}

/// GIS programs head degrees X and Y. Those are small, close together for their size, and finely given.
fn look_like_degrees(points: &[[f64; 2]]) -> bool {
    let bounds = Bounds::around(points.iter().map(|&point| point.into()));
    let is_fine = |number: &f64| ((number * 1e3).round() - number * 1e3).abs() > 1e-6;
    let (size, spread) = (bounds.min.abs().sup(&bounds.max.abs()), bounds.size().max());
    let is_tiny = spread > 0.0 && spread < 0.1;
    let is_huddled = spread < 10.0 && size.max() > 4.0 * spread && points.iter().flatten().any(is_fine);
    size.max() <= 180.0 && size.min() <= 90.0 && (is_tiny || is_huddled)
}

fn no_header(text: &str) -> Error {
    let first = quoted(text.trim_start().lines().next().unwrap_or_default());
    let message = format!(
        "no header names the position columns (the file begins {first}); put a row such as name,latitude,longitude \
         or name,x,y above the data"
    );
    Error::input("", message)
}
