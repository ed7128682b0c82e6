//! A shape in a table's cell, as GIS programs and PostGIS write it: well-known text or binary, or GeoJSON.

use super::geojson::{self, IN_DEGREES};
use super::{Found, Geometry, Place, Ring};
use crate::error::Error;
use crate::exchange::table::Table;
use crate::geometry::Bounds;
use crate::model::{MAX_COORDINATE, Origin};
use wkt::Wkt;
use wkt::types::{Coord, LineString, Polygon};

/// How deep collections may nest.
const MAX_DEPTH: usize = 16;
const UNREADABLE: &str = "is no shape; write one such as POINT(8.5456 47.3977), with longitude first";
const PROJECTED: &str = "is projected, or on another datum; select ST_AsText(ST_Transform(geom, 4326)) instead";

/// A cell's shapes. Well-known text need not say whether it is in degrees, so its places come out as plain numbers.
#[derive(Default)]
pub(super) struct Shapes {
    pub shapes: Vec<Geometry>,
    /// The third coordinate of a point.
    z: Option<f64>,
    /// Whether it names a system in degrees.
    says_degrees: bool,
}

/// The shapes in each row of a column: on Earth if they say so, or if their numbers can only be degrees.
pub(super) fn read_column(table: &Table, column: usize, found: &mut Found) -> Result<Vec<Vec<Geometry>>, Error> {
    let cells =
        table.rows.iter().map(|row| read(row.cell(column)).map_err(|complaint| table.fault(row, column, complaint)));
    let mut cells: Vec<_> = cells.collect::<Result<_, _>>()?;
    let corners = || cells.iter().flat_map(|cell| &cell.shapes).flat_map(Geometry::corners);
    let numbers: Vec<_> =
        corners().filter_map(|place| if let Place::Local(at) = place { Some(*at) } else { None }).collect();
    let seems_degrees = are_degrees(&numbers);
    let says_degrees = cells.iter().any(|cell| cell.says_degrees);
    if !says_degrees && !numbers.is_empty() {
        let units = if seems_degrees { "longitude and latitude" } else { "metres; put SRID=4326; before degrees" };
        found.summary.assumed.push(format!("the shapes under {} are in {units}", table.title(column)));
    }
    for (row, cell) in table.rows.iter().zip(&mut cells) {
        for place in cell.shapes.iter_mut().flat_map(Geometry::places_mut) {
            let Place::Local([x, y]) = *place else { continue };
            if says_degrees || seems_degrees {
                let on_earth = Origin::checked(y, x).map(|place| Place::Earth(place.at_elevation(cell.z)));
                *place = on_earth.ok_or_else(|| table.fault(row, column, "is not a longitude and then a latitude"))?;
            } else if !(x.abs() <= MAX_COORDINATE && y.abs() <= MAX_COORDINATE) {
                return Err(table.fault(row, column, "is out of range; move the origin nearer"));
            }
        }
    }
    Ok(cells.into_iter().map(|cell| cell.shapes).collect())
}

/// Whether a GIS program's `points` are degrees: within their range, and finer than centimetres or all within a metre.
pub(super) fn are_degrees(points: &[[f64; 2]]) -> bool {
    let bounds = Bounds::around(points.iter().map(|&point| point.into()));
    let is_finer_than =
        |step: f64| points.iter().flatten().any(|number| (number / step - (number / step).round()).abs() > 1e-6);
    let is_in_range = bounds.min.abs().sup(&bounds.max.abs()).max() <= 180.0;
    is_in_range && (is_finer_than(0.01) || (is_finer_than(1.0) && bounds.size().max() < 1.0))
}

/// Reads a cell, or says what is wrong with it.
pub(super) fn read(cell: &str) -> Result<Shapes, &'static str> {
    let mut read = Shapes::default();
    let system = if cell.starts_with('{') {
        let value = crate::json::parse_text(cell).map_err(|_| UNREADABLE)?;
        read.shapes = geojson::shapes(&value, "").map_err(|_| UNREADABLE)?;
        None
    } else if let Some(bytes) = hexadecimal(cell.trim_start_matches("\\x")) {
        let mut binary = Binary { rest: &bytes, is_big_endian: false, system: None };
        binary.shape(&mut read, 0).ok_or(UNREADABLE)?;
        binary.system.map(|code| code.to_string())
    } else {
        let (system, text) = cell.split_once(';').map_or((None, cell), |(system, text)| (Some(system), text));
        if text.to_uppercase().matches("COLLECTION").count() > MAX_DEPTH {
            return Err(UNREADABLE);
        }
        add_text(&text.trim().parse().map_err(|_| UNREADABLE)?, &mut read);
        system.map(|system| system.trim_start_matches(|c: char| !c.is_ascii_digit()).into())
    };
    read.says_degrees = system.as_deref().is_some_and(|code| IN_DEGREES.contains(&code));
    if read.says_degrees || system.is_none_or(|code| code == "0") { Ok(read) } else { Err(PROJECTED) }
}

fn add_text(shape: &Wkt<f64>, read: &mut Shapes) {
    let place = |at: &Coord<f64>| Place::Local([at.x, at.y]);
    let ring = |line: &LineString<f64>| line.coords().iter().map(place).collect::<Ring>();
    let polygon = |area: &Polygon<f64>| Geometry::polygon(area.rings().iter().map(ring).collect());
    match shape {
        Wkt::Point(point) => {
            read.z = point.coord().and_then(|at| at.z);
            read.shapes.extend(point.coord().map(place).map(Geometry::Point));
        }
        Wkt::MultiPoint(many) => {
            read.shapes.extend(many.points().iter().filter_map(|point| point.coord()).map(place).map(Geometry::Point))
        }
        Wkt::LineString(line) => read.shapes.extend(Geometry::line(ring(line))),
        Wkt::MultiLineString(many) => {
            read.shapes.extend(many.line_strings().iter().map(ring).filter_map(Geometry::line))
        }
        Wkt::Polygon(area) => read.shapes.extend(polygon(area)),
        Wkt::MultiPolygon(many) => read.shapes.extend(many.polygons().iter().filter_map(polygon)),
        Wkt::GeometryCollection(all) => all.geometries().iter().for_each(|part| add_text(part, read)),
    }
}

fn hexadecimal(text: &str) -> Option<Vec<u8>> {
    let digit = |byte: u8| char::from(byte).to_digit(16);
    text.as_bytes().chunks(2).map(|pair| Some((16 * digit(pair[0])? + digit(*pair.get(1)?)?) as u8)).collect()
}

/// Well-known binary, with PostGIS's flags or ISO's thousands for the further coordinates.
struct Binary<'a> {
    rest: &'a [u8],
    is_big_endian: bool,
    system: Option<u32>,
}

impl Binary<'_> {
    /// The next `N` bytes, least significant first.
    fn take<const N: usize>(&mut self) -> Option<[u8; N]> {
        let (&(mut bytes), rest) = self.rest.split_first_chunk()?;
        self.rest = rest;
        if self.is_big_endian {
            bytes.reverse();
        }
        Some(bytes)
    }

    fn count(&mut self) -> Option<u32> {
        self.take().map(u32::from_le_bytes)
    }

    fn numbers(&mut self, dimensions: usize) -> Option<Vec<f64>> {
        (0..dimensions).map(|_| self.take().map(f64::from_le_bytes)).collect()
    }

    fn ring(&mut self, dimensions: usize) -> Option<Ring> {
        (0..self.count()?).map(|_| self.numbers(dimensions).map(|at| Place::Local([at[0], at[1]]))).collect()
    }

    fn shape(&mut self, read: &mut Shapes, depth: usize) -> Option<()> {
        const HAS_Z: u32 = 1 << 31;
        const HAS_M: u32 = 1 << 30;
        const HAS_SYSTEM: u32 = 1 << 29;
        self.is_big_endian = self.take()? == [0];
        let code = self.count()?;
        let (thousands, kind) = ((code & 0xffff) / 1000, (code & 0xffff) % 1000);
        let (has_z, has_m) = (code & HAS_Z != 0 || thousands & 1 != 0, code & HAS_M != 0 || thousands & 2 != 0);
        let dimensions = 2 + usize::from(has_z) + usize::from(has_m);
        if code & HAS_SYSTEM != 0 {
            self.system = Some(self.count()?);
        }
        match kind {
            1 => {
                let at = self.numbers(dimensions)?;
                read.z = has_z.then(|| at[2]);
                read.shapes.push(Geometry::Point(Place::Local([at[0], at[1]])));
            }
            2 => read.shapes.extend(Geometry::line(self.ring(dimensions)?)),
            3 => read
                .shapes
                .extend(Geometry::polygon((0..self.count()?).map(|_| self.ring(dimensions)).collect::<Option<_>>()?)),
            4..=7 if depth < MAX_DEPTH => (0..self.count()?).try_for_each(|_| self.shape(read, depth + 1))?,
            _ => return None,
        }
        Some(())
    }
}
