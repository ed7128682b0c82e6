//! Esri shapefiles: shapes in a `.shp`, their properties in a `.dbf`, and the coordinate system in a `.prj`.

use super::feature::{REPROJECT, polygons};
use super::{Feature, Found, Geometry, Place, Ring, Tags};
use crate::error::{Error, Result};
use crate::exchange::file::{Member, guessed};
use crate::exchange::summary::quoted;
use crate::exchange::table::{MAX_CELLS, is_among, too_long};
use crate::json;
use shapefile::record::traits::HasXY;
use shapefile::{PolygonRing, Shape, ShapeReader};

/// The file code, with which a `.shp` and its index both start.
const MAGIC: &[u8] = b"\0\0\x27\x0a";
const COMPANIONS: &str = "shx dbf prj cpg sbn sbx qix qpj qmd";
const GIVE_ALL: &str = "give its .shp, .dbf and .prj together, or zipped";

fn is_main(member: &Member) -> bool {
    member.bytes.starts_with(MAGIC) && member.extension() != "shx"
}

pub(super) fn is_part(member: &Member) -> bool {
    is_main(member) || is_among(&member.extension(), COMPANIONS)
}

/// Whether `member` is read with a `.shp` among `members`.
pub(super) fn is_companion(member: &Member, members: &[Member]) -> bool {
    is_part(member) && !is_main(member) && members.iter().any(|main| is_main(main) && main.base() == member.base())
}

pub(super) fn read(main: &Member, members: &[Member], found: &mut Found) -> Result<()> {
    if !is_main(main) {
        return Err(Error::input("", format!("this is one part of a shapefile, and its .shp is missing; {GIVE_ALL}")));
    }
    let part =
        |extension: &str| members.iter().find(|part| part.base() == main.base() && part.extension() == extension);
    let text = |extension| part(extension).map(|part| String::from_utf8_lossy(&part.bytes).trim().to_uppercase());
    let Some(table) = part("dbf") else {
        let missing = if part("prj").is_some() { ".dbf is" } else { ".dbf and .prj are" };
        return Err(Error::input(
            "",
            format!("this is one part of a shapefile, and its {missing} missing; {GIVE_ALL}"),
        ));
    };
    match text("prj") {
        Some(system) => check_reference_system(&system)?,
        None => found.summary.assumed.push("it has no .prj, and was read as WGS 84 longitude and latitude".into()),
    }
    let records = records(&table.bytes, text("cpg"), found)?;
    let shapes =
        ShapeReader::new(std::io::Cursor::new(&main.bytes[..])).and_then(ShapeReader::read).map_err(damaged)?;
    if shapes.len() != records.len() {
        return Err(damaged(format!("{} shapes, but {} records", shapes.len(), records.len())));
    }
    for (shape, tags) in shapes.iter().zip(records) {
        if let Some(tags) = tags {
            found.add(Feature::new(tags, geometry(shape)?));
        }
    }
    Ok(())
}

fn damaged(cause: impl std::fmt::Display) -> Error {
    Error::input("", format!("this shapefile is damaged ({cause}); export it again"))
}

/// Takes degrees on the ellipsoid of WGS 84 and GRS 80. Older datums are hundreds of metres off.
fn check_reference_system(system: &str) -> Result<()> {
    if system.contains("PROJCS") || system.contains("PROJCRS") || !system.contains("6378137") {
        let name = quoted(system.split('"').nth(1).unwrap_or(system));
        return Err(Error::input(
            "",
            format!("the coordinates are projected, or on another datum ({name}); {REPROJECT}"),
        ));
    }
    Ok(())
}

fn place(point: &impl HasXY) -> Result<Place> {
    Place::from_degrees(point.x(), point.y(), "")
}

fn ring(points: &[impl HasXY]) -> Result<Ring> {
    points.iter().map(place).collect()
}

fn lines(parts: &[Vec<impl HasXY>]) -> Result<Vec<Geometry>> {
    parts.iter().filter_map(|part| ring(part).map(Geometry::line).transpose()).collect()
}

/// Outlines run clockwise, and holes the other way.
fn areas(rings: &[PolygonRing<impl HasXY>]) -> Result<Vec<Geometry>> {
    let of_kind = |is_hole: bool| -> Result<Vec<Ring>> {
        let chosen = rings.iter().filter(|one| matches!(one, PolygonRing::Inner(_)) == is_hole && !one.is_empty());
        chosen.map(|one| ring(one.points())).collect()
    };
    Ok(polygons(of_kind(false)?, of_kind(true)?))
}

fn geometry(shape: &Shape) -> Result<Vec<Geometry>> {
    let points = |places: Ring| places.into_iter().map(Geometry::Point).collect();
    match shape {
        Shape::NullShape => Ok(Vec::new()),
        Shape::Point(point) => Ok(points(vec![place(point)?])),
        Shape::PointM(point) => Ok(points(vec![place(point)?])),
        Shape::PointZ(point) => Ok(points(vec![place(point)?.at_elevation(Some(point.z))])),
        Shape::Multipoint(many) => ring(many.points()).map(points),
        Shape::MultipointM(many) => ring(many.points()).map(points),
        Shape::MultipointZ(many) => ring(many.points()).map(points),
        Shape::Polyline(line) => lines(line.parts()),
        Shape::PolylineM(line) => lines(line.parts()),
        Shape::PolylineZ(line) => lines(line.parts()),
        Shape::Polygon(area) => areas(area.rings()),
        Shape::PolygonM(area) => areas(area.rings()),
        Shape::PolygonZ(area) => areas(area.rings()),
        Shape::Multipatch(_) => Err(Error::input(
            "",
            "it holds 3D models (multipatches), which are not read; export their footprints as polygons",
        )),
    }
}

/// The properties in each record of a dBASE table, or none where it is marked as deleted.
///
/// Every cell is text of a fixed width. All are decoded as one, since a code page cannot be told from a few bytes.
fn records(table: &[u8], code_page: Option<String>, found: &mut Found) -> Result<Vec<Option<Tags>>> {
    const DESCRIPTOR: usize = 32;
    const END_OF_FIELDS: u8 = 0x0d;
    let cut_short = || damaged("its .dbf is cut short");
    let number = |range| {
        table.get(range).map(|bytes: &[u8]| bytes.iter().rev().fold(0, |sum, &byte| sum << 8 | usize::from(byte)))
    };
    let (Some(count), Some(start), Some(length @ 1..)) = (number(4..8), number(8..10), number(10..12)) else {
        return Err(cut_short());
    };
    let descriptors = table.get(DESCRIPTOR..start).ok_or_else(cut_short)?.chunks_exact(DESCRIPTOR);
    let fields: Vec<_> = descriptors
        .take_while(|field| field[0] != END_OF_FIELDS)
        .map(|field| (&field[..11], usize::from(field[16])))
        .collect();
    let rows = table[start..].get(..count.saturating_mul(length)).ok_or_else(cut_short)?.chunks(length);
    if count.saturating_mul(fields.len().max(1)) > MAX_CELLS {
        return Err(too_long());
    }

    let mut bytes = Vec::new();
    let mut add = |cell: &[u8]| {
        let cell = cell.split(|&byte| byte == 0).next().unwrap_or_default().trim_ascii();
        bytes.extend(cell.iter().map(|&byte| byte.max(b' ')).chain([b'\n']));
    };
    fields.iter().for_each(|field| add(field.0));
    for row in rows.clone() {
        let mut rest = &row[1..];
        for &(_, width) in &fields {
            add(rest.split_off(..width).ok_or_else(cut_short)?);
        }
    }
    let text = decode(&bytes, code_page, found)?;
    let mut cells = text.split('\n');
    let names: Vec<_> = cells.by_ref().take(fields.len()).collect();
    Ok(rows.map(|row| Some(names.iter().zip(cells.by_ref()).collect()).filter(|_| row[0] != b'*')).collect())
}

/// Decodes a table in the code page that its `.cpg` names.
fn decode(bytes: &[u8], code_page: Option<String>, found: &mut Found) -> Result<String> {
    let label = match code_page.as_deref().map(|name| name.trim_start_matches("ANSI ").trim_start_matches("CP")) {
        // A field's width may have cut a character in two.
        Some("UTF-8" | "UTF8" | "65001") => return Ok(String::from_utf8_lossy(bytes).into()),
        Some("932") => Some("shift_jis".into()),
        Some("936") => Some("gbk".into()),
        Some("950") => Some("big5".into()),
        Some(number) if number.parse::<u16>().is_ok() => Some(format!("windows-{number}")),
        other => other.map(String::from),
    };
    let decoded = json::decode_declared(bytes, label.as_deref())?;
    found.summary.assumed.extend(decoded.guessed_code_page.map(guessed));
    Ok(decoded.text)
}
