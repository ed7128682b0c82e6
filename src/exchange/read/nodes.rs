//! A table of nodes or other places: as x and y, as latitude and longitude, or with a column of shapes.

use super::tags::MAX_TAGS;
use super::{Feature, Found, Geometry, Place, Tags, label, well_known};
use crate::error::{Error, Result};
use crate::exchange::geodesy::ELEVATIONS;
use crate::exchange::summary::quoted;
use crate::exchange::table::{Role, Row, Table, find_header, is_among, unguarded};
use crate::geometry::Bounds;
use crate::model::{Dbm, MAX_COORDINATE, Node};
use std::ops::RangeInclusive;

/// A greater height than this, in metres, is taken for one above the sea.
pub(in crate::exchange) const TALLEST: f64 = 1000.0;
/// Coordinates beyond this, in metres, are a map's and not a made-up site's.
const PROJECTED: f64 = 50e3;
const HEADERS: [&[Role]; 4] =
    [&[Role::Latitude, Role::Longitude], &[Role::X, Role::Y], &[Role::Coordinates], &[Role::Geometry]];

pub(super) fn has_header(text: &str) -> bool {
    find_header(text, &HEADERS).is_some()
}

pub(super) fn read(text: &str, found: &mut Found) -> Result<()> {
    // A word such as "shape" in a title must not pass for the header.
    let header =
        find_header(text, &HEADERS[..3]).or_else(|| find_header(text, &HEADERS)).ok_or_else(|| no_header(text))?;
    let mut table = Table::new(text, &header)?;
    let position = position_columns(&table)?.ok_or_else(|| no_header(text))?;
    found.summary.skipped.extend(table.keep_data(&position[usize::from(position[0] == position[1])..])?);
    if table.rows.is_empty() {
        return Err(Error::input("", "there are no nodes under the header; add a row for each"));
    }
    let shapes = shapes(&table, position, found)?;
    let is_on_a_map = |place: &Place| place.on_earth().is_some() || place.in_space().norm() > PROJECTED;
    let is_on_a_map = shapes.iter().flatten().any(|shape| is_on_a_map(&shape.corners()[0]));
    let (height, elevation) = height_columns(&table, is_on_a_map, found)?;
    let (name, radius) = (table.first(Role::Name).or(table.first(Role::Id)), table.column(Role::Radius)?);
    let (weight, power) = (table.column(Role::Weight)?, table.column(Role::Power)?);
    let has_areas = shapes.iter().flatten().any(|shape| !matches!(shape, Geometry::Point(_)));
    // A plain list may be very long, so its rows keep only the cells that could make them something other than nodes.
    let is_telling = |column: usize| {
        let is_a_kind = is_among(&Tags::key(table.name(column)), "kind type restriction");
        has_areas || radius.is_some() || is_a_kind || [name, height].contains(&Some(column))
    };
    let is_a_property = |&column: &usize| !position.contains(&column) && Some(column) != radius && is_telling(column);
    let properties: Vec<_> = (0..table.width()).filter(is_a_property).take(MAX_TAGS).collect();

    for (row, shapes) in table.rows.iter().zip(shapes) {
        let mut tags: Tags = properties.iter().map(|&column| (table.name(column), row.cell(column))).collect();
        tags.add("radius", &table.optional(row, radius)?.map(|metres| metres.to_string()).unwrap_or_default());
        let node = || -> Result<Node> {
            Ok(Node {
                name: name.and_then(|column| label(unguarded(row.cell(column)))),
                z: within(&table, row, height, -TALLEST..=TALLEST)?,
                weight: within(&table, row, weight, 0.001..=1000.0)?,
                power_dbm: within(&table, row, power, -300.0..=300.0)?.map(Dbm),
                elevation: table.optional(row, elevation).ok().flatten().filter(|metres| ELEVATIONS.contains(metres)),
                ..Node::at(0.0, 0.0)
            })
        };
        found.add(Feature { row: (!has_areas).then(node).transpose()?, ..Feature::new(tags, shapes) });
    }
    let used = [Some(position[0]), Some(position[1]), name, height, elevation, radius, weight, power];
    found.summary.skipped.extend(table.unused(&used).filter(|_| !has_areas));
    Ok(())
}

/// The number in a cell that may be blank, which must lie in `range`.
fn within(table: &Table, row: &Row, column: Option<usize>, range: RangeInclusive<f64>) -> Result<Option<f64>> {
    match (table.optional(row, column)?, column) {
        (Some(number), Some(column)) if !range.contains(&number) => Err(table.fault(
            row,
            column,
            &format!("is out of range; keep it from {} to {}", range.start(), range.end()),
        )),
        (number, _) => Ok(number),
    }
}

/// The two columns of the position, which may be one and the same. Outlines come before their centres.
fn position_columns(table: &Table) -> Result<Option<[usize; 2]>> {
    let geometry = table.first(Role::Geometry);
    let has_outlines = |&column: &usize| {
        let shapes = table.rows.first().and_then(|row| well_known::read(row.cell(column)).ok());
        shapes.is_some_and(|read| read.shapes.iter().any(|shape| matches!(shape, Geometry::Polygon(_))))
    };
    let one = |column: Option<usize>| column.map(|column| [column; 2]);
    let on_earth = one(geometry.filter(has_outlines)).or(table.pair(Role::Latitude, Role::Longitude)?);
    match on_earth.or(one(table.first(Role::Coordinates))) {
        None => Ok(table.pair(Role::X, Role::Y)?.or(one(geometry))),
        columns => Ok(columns),
    }
}

/// The shapes in each row.
fn shapes(table: &Table, position: [usize; 2], found: &mut Found) -> Result<Vec<Vec<Geometry>>> {
    let points = |places: Vec<Place>| places.into_iter().map(|place| vec![Geometry::Point(place)]).collect();
    match table.heading(position[0]).map(|heading| heading.role) {
        Some(Role::Geometry) => return well_known::read_column(table, position[0], found),
        Some(Role::X) => {}
        _ => {
            return table
                .rows
                .iter()
                .map(|row| table.place(row, position).map(Place::Earth))
                .collect::<Result<_>>()
                .map(points);
        }
    }
    let metres = |row, column| {
        within(table, row, Some(column), -MAX_COORDINATE..=MAX_COORDINATE)?
            .map_or_else(|| table.number(row, column), Ok)
    };
    let pairs = table.rows.iter().map(|row| Ok([metres(row, position[0])?, metres(row, position[1])?]));
    let pairs: Vec<_> = pairs.collect::<Result<_>>()?;
    // A person may put latitude under x, but PostGIS and ArcGIS never do.
    let is_from_a_gis = ["stx", "pointx"].contains(&Tags::key(table.name(position[0])).as_str());
    let are_degrees = if is_from_a_gis { well_known::are_degrees(&pairs) } else { look_like_degrees(&pairs) };
    if table.names_a_unit(position[0]) || !are_degrees {
        return Ok(points(pairs.into_iter().map(Place::Local).collect()));
    }
    let [across, along] = position.map(|column| table.title(column));
    if !is_from_a_gis {
        let message = format!(
            "the columns {across} and {along} look like degrees, not metres; name them longitude and latitude or, if \
             they are metres, x_m and y_m"
        );
        return Err(Error::input("", message));
    }
    found.summary.assumed.push(format!("{across} and {along} are longitude and latitude"));
    pairs.into_iter().map(|[east, north]| Place::from_degrees(east, north, "")).collect::<Result<_>>().map(points)
}

/// The column of the nodes' heights above the ground, and that of the ground's above the sea.
fn height_columns(table: &Table, is_on_a_map: bool, found: &mut Found) -> Result<(Option<usize>, Option<usize>)> {
    let (mut height, mut elevation) = (None, None);
    for role in [Role::AboveGround, Role::Height, Role::Elevation, Role::Z, Role::Altitude] {
        let is_vague = matches!(role, Role::Elevation | Role::Altitude);
        let Some(column) = (if is_vague { table.first(role) } else { table.column(role)? }) else { continue };
        let metres: Vec<_> = table.rows.iter().filter_map(|row| table.number(row, column).ok()).collect();
        let title = table.title(column);
        if is_above_sea(role, is_on_a_map, &metres) && elevation.is_none() {
            elevation = Some(column);
            let rest = if height.is_some() {
                ""
            } else {
                ", and the nodes are on the ground; a column named agl gives metres above it"
            };
            found.summary.assumed.push(format!("{title} is above sea level{rest}"));
        } else if !is_above_sea(role, is_on_a_map, &metres) && height.is_none() {
            height = Some(column);
            let doubt = format!("{title} is above the ground; name it elevation if it is above the sea");
            found.summary.assumed.extend((role == Role::Z && is_on_a_map).then_some(doubt));
        }
    }
    Ok((height, elevation))
}

/// Whether the nodes' `heights`, under a heading of `role`, are above the sea and not above the ground.
pub(in crate::exchange) fn is_above_sea(role: Role, is_on_a_map: bool, heights: &[f64]) -> bool {
    /// Few sensors stand higher than this above the ground, in metres.
    const LOW: f64 = 30.0;
    /// No whole network stands higher than this, in metres.
    const HIGH: f64 = 100.0;
    let any_over = |limit: f64| heights.iter().any(|&height| height > limit);
    let all_high = !heights.is_empty() && heights.iter().all(|&height| height > HIGH);
    match role {
        Role::AboveGround => any_over(TALLEST),
        Role::Elevation => true,
        Role::Altitude if is_on_a_map => true,
        Role::Z if is_on_a_map => any_over(LOW),
        _ => all_high || any_over(TALLEST),
    }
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
