//! The altitudes that a zone fills, and EUROCAE's ED-269 list of zones.

use super::feature::RADII;
use super::{Feature, Found, Geometry, Tags, geojson, number};
use crate::error::{Error, Result};
use crate::exchange::table::{FOOT, is_among};
use serde_json::Value;

/// How far a height on the ellipsoid, or a flight level, may be from the same figure above the sea, in metres.
const DATUM_SLACK: f64 = 300.0;

/// An altitude, in metres.
#[derive(Clone, Copy, Debug)]
pub(in crate::exchange) enum Level {
    AboveGround(f64),
    AboveSea(f64),
}

/// The altitudes that a zone fills. Whatever a file leaves open is settled so that the zone is larger.
#[derive(Clone, Copy, Debug)]
pub(in crate::exchange) struct Band {
    pub floor: Level,
    /// In metres above the ground: infinite unless the file gives it so.
    pub top: f64,
    /// Whether its floor is the ceiling of a cell on the FAA's facility maps, under which one may fly.
    pub is_ceiling: bool,
}

impl Band {
    /// Every altitude.
    pub const WHOLE: Self = Self { floor: Level::AboveGround(0.0), top: f64::INFINITY, is_ceiling: false };

    /// The band in the properties of ED-269, ED-318, openAIP, or the FAA's airspace and facility maps.
    pub fn of(tags: &Tags) -> Option<Self> {
        let is_metric = |keys| tags.has(keys, "m metre metres meter meters");
        if tags.get("ceiling").and(tags.get("floor base lower lowerlimit")).is_some() {
            // Beside a floor, a ceiling is the top of what is closed, and not of what is open.
            return Some(Self::WHOLE);
        } else if let Some(ceiling) = tags.number("ceiling") {
            let floor = Level::AboveGround(ceiling * if is_metric("unit units uom") { 1.0 } else { FOOT });
            return Some(Self { floor, top: f64::INFINITY, is_ceiling: true });
        }
        let lower = "lower lowerlimit lowerval lowerceilingvalue lowerlimitvalue";
        let upper = "upper upperlimit upperval upperceilingvalue upperlimitvalue";
        tags.get(lower).or(tags.get(upper))?;

        let units = "uom uomdimensions loweruom lowerceilingunit";
        let height = tags.number(lower).unwrap_or(0.0) * if is_metric(units) { 1.0 } else { FOOT };
        let reference = tags.get("lowerreference lowerverticalreference lowercode lowerceilingreferencedatum");
        let floor = match reference.map(Tags::key).unwrap_or_default().as_str() {
            _ if tags.has(units, "fl") => Level::AboveSea(100.0 * height - DATUM_SLACK),
            word if height <= 0.0 || is_among(word, "agl sfc gnd") => Level::AboveGround(height),
            "amsl" | "msl" => Level::AboveSea(height),
            _ => Level::AboveSea(height - DATUM_SLACK),
        };
        let is_above_ground = tags.has("upperreference upperverticalreference", "agl");
        let scale = if tags.has("uom uomdimensions", "ft") { FOOT } else { 1.0 };
        let top =
            tags.number(upper).filter(|&top| is_above_ground && top > 0.0).map_or(f64::INFINITY, |top| top * scale);
        Some(Self { floor, top, is_ceiling: false })
    }
}

/// The zones of an ED-269 file. Countries wrap the list in different ways.
pub(super) fn ed_269_zones(value: &Value) -> Option<&[Value]> {
    let is_zone = |zone: &Value| volumes(zone).iter().any(|volume| volume.get("horizontalProjection").is_some());
    let wrapped = value.as_object().into_iter().flat_map(|fields| fields.values());
    let lists = [value].into_iter().chain(wrapped).filter_map(|list| Some(&list.as_array()?[..]));
    lists.chain([std::slice::from_ref(value)]).find(|zones| zones.iter().any(is_zone))
}

fn volumes(zone: &Value) -> &[Value] {
    zone["geometry"].as_array().map_or(std::slice::from_ref(&zone["geometry"]), Vec::as_slice)
}

pub(super) fn read_ed_269(zones: &[Value], found: &mut Found) -> Result<()> {
    for (index, zone) in zones.iter().enumerate() {
        let (mut tags, mut parts) = (Tags::from_json(zone), Vec::new());
        // A zone that does not state its restriction is taken to have one.
        tags.add("restriction", "CONDITIONAL");
        for volume in volumes(zone) {
            let (field, outline) = (format!("zones[{index}].geometry"), &volume["horizontalProjection"]);
            let limits = Tags::from_json(volume);
            let shapes = if outline["type"].as_str().is_some_and(|kind| kind.eq_ignore_ascii_case("circle")) {
                // The radius is in the volume's unit, as its limits are.
                let scale = if limits.has("uomdimensions", "ft") { FOOT } else { 1.0 };
                vec![circle(&outline["center"], &outline["radius"], scale, &field)?]
            } else {
                geojson::shapes(outline, &field)?
            };
            if shapes.is_empty() {
                return Err(Error::input(field, "needs a horizontalProjection, as a Circle or a Polygon"));
            }
            let band = Band::of(&limits);
            parts.extend(shapes.into_iter().map(|shape| (shape, band)));
        }
        found.add(Feature::layered(tags, parts));
    }
    Ok(())
}

/// The circle about `centre`, whose `radius` is in units of `scale` metres.
pub(super) fn circle(centre: &Value, radius: &Value, scale: f64, field: &str) -> Result<Geometry> {
    let radius = number(radius).map(|radius| radius * scale).filter(|radius| RADII.contains(radius));
    let radius = radius.ok_or_else(|| Error::input(field, "is a circle, and needs a radius from 0.01 to 1000000 m"))?;
    Ok(Geometry::Circle(geojson::position(centre, field)?, radius))
}
