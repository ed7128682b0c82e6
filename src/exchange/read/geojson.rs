//! GeoJSON (RFC 7946), with the circles and layers that ED-318 adds to it.

use super::feature::{RADII, REPROJECT};
use super::{Band, Feature, Found, Geometry, Place, Ring, Tags, airspace, items, number};
use crate::error::{Error, Result};
use crate::exchange::summary::quoted;
use crate::model::Origin;
use serde_json::Value;

/// The EPSG codes of systems in degrees that are within a metre or two of WGS 84.
pub(super) const IN_DEGREES: [&str; 12] =
    ["CRS84", "CRS83", "4326", "4979", "4269", "4258", "4283", "4167", "4490", "4674", "6668", "7844"];

pub(super) fn read(value: &Value, found: &mut Found) -> Result<()> {
    check_reference_system(value)?;
    // GIS programs write the layer's name here.
    let name = value["name"].as_str().filter(|_| value.get("features").is_some()).and_then(super::label);
    found.folders.push((name.into_iter().collect(), Vec::new()));
    object(value, "", found)
}

/// Files from before the RFC may name their system.
fn check_reference_system(value: &Value) -> Result<()> {
    let Some(name) = value["crs"]["properties"]["name"].as_str() else { return Ok(()) };
    if IN_DEGREES.iter().any(|code| name.to_uppercase().ends_with(code)) {
        return Ok(());
    }
    let message = format!("the coordinates are projected, or on another datum ({}); {REPROJECT}", quoted(name));
    Err(Error::input("crs", message))
}

fn kind(value: &Value) -> String {
    value["type"].as_str().unwrap_or_default().to_lowercase()
}

/// Reads any GeoJSON object. `field` is the path of the feature that it belongs to.
fn object(value: &Value, field: &str, found: &mut Found) -> Result<()> {
    let mut each = |list: &Value| {
        let mut features = items(list, "features")?.iter().enumerate();
        features.try_for_each(|(index, feature)| object(feature, &format!("features[{index}]"), found))
    };
    let (geometry, mut tags) = match kind(value).as_str() {
        _ if value.is_array() => return each(value),
        "featurecollection" => return each(&value["features"]),
        "topology" => {
            return Err(Error::input(
                "",
                "this is TopoJSON, which is not read; convert it to GeoJSON at mapshaper.org",
            ));
        }
        "feature" => (&value["geometry"], Tags::from_json(&value["properties"])),
        _ => (value, Tags::default()),
    };
    tags.add("@id", value["id"].as_str().filter(|id| id.contains('/')).unwrap_or_default());
    let mut parts = Vec::new();
    add_parts(geometry, None, field, &mut parts)?;
    let mut feature = Feature::layered(tags, parts);
    if let ([(shape @ Geometry::Polygon(_), _)], Some(circle)) = (&mut feature.parts[..], own_circle(&feature.tags)) {
        *shape = circle;
    }
    found.add(feature);
    Ok(())
}

/// The circle that one of our own exported zones stands for.
fn own_circle(tags: &Tags) -> Option<Geometry> {
    let centre = Origin::checked(tags.number("latitude")?, tags.number("longitude")?)?;
    let radius = tags.number("radius").filter(|radius| RADII.contains(radius) && tags.has("kind", "noflyzone"))?;
    Some(Geometry::Circle(Place::Earth(centre), radius))
}

/// The shapes of a geometry.
pub(super) fn shapes(geometry: &Value, field: &str) -> Result<Vec<Geometry>> {
    let mut parts = Vec::new();
    add_parts(geometry, None, field, &mut parts)?;
    Ok(parts.into_iter().map(|part| part.0).collect())
}

/// Adds the shapes of a geometry, each in its own layer or else in `band`.
fn add_parts(value: &Value, band: Option<Band>, field: &str, parts: &mut Vec<(Geometry, Option<Band>)>) -> Result<()> {
    let band = Band::of(&Tags::from_json(&value["layer"])).or(band);
    let coordinates = &value["coordinates"];
    let point = |position_of: &Value| {
        let elevation = number(&position_of[2]);
        Ok(Some(Geometry::Point(position(position_of, field)?.at_elevation(elevation))))
    };
    let line = |corners: &Value| Ok(Geometry::line(ring(corners, field)?));
    let polygon = |rings: &Value| {
        Ok(Geometry::polygon(items(rings, field)?.iter().map(|corners| ring(corners, field)).collect::<Result<_>>()?))
    };
    let each = |read: &dyn Fn(&Value) -> Result<Option<Geometry>>| -> Result<Vec<_>> {
        items(coordinates, field)?.iter().map(read).collect()
    };
    let shapes = match kind(value).as_str() {
        _ if value.is_null() => Vec::new(),
        "geometrycollection" => {
            return items(&value["geometries"], field)?.iter().try_for_each(|part| add_parts(part, band, field, parts));
        }
        "point" if items(coordinates, field)?.is_empty() => Vec::new(),
        "point" if !value["extent"].is_null() => {
            vec![Some(airspace::circle(coordinates, &value["extent"]["radius"], 1.0, field)?)]
        }
        "point" | "circle" if !value["radius"].is_null() => {
            vec![Some(airspace::circle(coordinates, &value["radius"], 1.0, field)?)]
        }
        "point" => vec![point(coordinates)?],
        "multipoint" => each(&point)?,
        "linestring" => vec![line(coordinates)?],
        "multilinestring" => each(&line)?,
        "polygon" => vec![polygon(coordinates)?],
        "multipolygon" => each(&polygon)?,
        _ => {
            let kind = quoted(value["type"].as_str().unwrap_or_default());
            return Err(Error::input(field, format!("has the type {kind}, which GeoJSON lacks; export it again")));
        }
    };
    parts.extend(shapes.into_iter().flatten().map(|shape| (shape, band)));
    Ok(())
}

fn ring(corners: &Value, field: &str) -> Result<Ring> {
    items(corners, field)?.iter().filter(|corner| !corner.is_null()).map(|corner| position(corner, field)).collect()
}

pub(super) fn position(value: &Value, field: &str) -> Result<Place> {
    let cure = "has a position that is not [longitude, latitude]; check its brackets and numbers";
    let (longitude, latitude) = number(&value[0]).zip(number(&value[1])).ok_or_else(|| Error::input(field, cure))?;
    Place::from_degrees(longitude, latitude, field)
}
