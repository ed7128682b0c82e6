//! GeoJSON (RFC 7946): polygons are buildings, and points are nodes.

use super::tags::Tags;
use super::{Fence, Outline, Place, Site, items, number};
use crate::error::{Error, Result};
use crate::exchange::Summary;
use crate::exchange::summary::{Tally, counted, quoted};
use crate::model::{Dbm, Node, Origin};
use serde_json::Value;

/// A polygon wider than this, in metres, is a district and no building.
const WIDEST_BUILDING: f64 = 10e3;
const REPROJECT: &str = "save it again in WGS 84 longitude and latitude (EPSG:4326), for instance with \
                         ogr2ogr -t_srs EPSG:4326";

pub(super) fn read(value: &Value, site: &mut Site, summary: &mut Summary) -> Result<()> {
    check_reference_system(value)?;
    let counts = |site: &Site| [site.buildings.len(), site.nodes.len(), site.zones.len(), site.flight_areas.len()];
    let before = counts(site);
    let mut reader = Reader { site, assumed: Tally::default(), skipped: Tally::default() };
    reader.object(value, &Tags::new(&Value::Null), "")?;
    let Reader { assumed, skipped, .. } = reader;
    let added = counts(site).into_iter().zip(before).map(|(after, before)| after - before);
    let kinds = added.zip(["building", "node", "no-fly zone", "flight area"]).filter(|kind| kind.0 > 0);
    let found: Vec<_> = kinds.map(|(count, noun)| counted(count, noun)).collect();
    summary.assumed.extend(assumed.lines());
    summary.skipped.extend(skipped.lines());
    if found.is_empty() {
        let only =
            if summary.skipped.is_empty() { String::new() } else { format!(", only {}", summary.skipped.join("; ")) };
        return Err(Error::input("", format!("it has no polygons for buildings and no points for nodes{only}")));
    }
    summary.read.push(found.join(", "));
    Ok(())
}

/// Files from before the RFC may name their system. Those in degrees are within a metre or two of WGS 84.
fn check_reference_system(value: &Value) -> Result<()> {
    let Some(name) = value["crs"]["properties"]["name"].as_str() else { return Ok(()) };
    let in_degrees = ["CRS84", "CRS83", "4326", "4979", "4269", "4258", "4283", "4167", "4490", "4674", "6668", "7844"];
    if in_degrees.iter().any(|code| name.to_uppercase().ends_with(code)) {
        return Ok(());
    }
    Err(Error::input(
        "crs",
        format!("the coordinates are projected, or on another datum ({}); {REPROJECT}", quoted(name)),
    ))
}

struct Reader<'a> {
    site: &'a mut Site,
    assumed: Tally,
    skipped: Tally,
}

impl Reader<'_> {
    /// Reads any GeoJSON object. `field` is the path of the feature that it belongs to.
    fn object(&mut self, value: &Value, tags: &Tags, field: &str) -> Result<()> {
        let coordinates = &value["coordinates"];
        let parts = || items(coordinates, field).map(<[Value]>::iter);
        match value["type"].as_str().unwrap_or_default().to_lowercase().as_str() {
            _ if value.is_null() => self.skipped.add("feature", "with no geometry"),
            _ if value.is_array() => self.features(value)?,
            "featurecollection" => self.features(&value["features"])?,
            "feature" => self.object(&value["geometry"], &Tags::new(&value["properties"]), field)?,
            "geometrycollection" => {
                items(&value["geometries"], field)?.iter().try_for_each(|part| self.object(part, tags, field))?;
            }
            "topology" => return Err(Error::input("", "this is TopoJSON; convert it to GeoJSON")),
            "point" | "multipoint" | "polygon" | "multipolygon" if parts()?.len() == 0 => {
                self.skipped.add("feature", "with no geometry");
            }
            "point" => self.point(coordinates, tags, field)?,
            "multipoint" => parts()?.try_for_each(|point| self.point(point, tags, field))?,
            "polygon" => self.polygon(items(coordinates, field)?, tags, field)?,
            "multipolygon" => parts()?.try_for_each(|rings| self.polygon(items(rings, field)?, tags, field))?,
            "linestring" if tags.says_building() && parts()?.next() == parts()?.next_back() => {
                self.polygon(std::slice::from_ref(coordinates), tags, field)?;
            }
            "linestring" | "multilinestring" => self.skipped.add("line", "(only polygons and points are read)"),
            _ => {
                let kind = quoted(value["type"].as_str().unwrap_or_default());
                return Err(Error::input(field, format!("has the type {kind}, which GeoJSON lacks; export it again")));
            }
        }
        Ok(())
    }

    fn features(&mut self, list: &Value) -> Result<()> {
        let mut features = items(list, "features")?.iter().enumerate();
        let untagged = Tags::new(&Value::Null);
        features.try_for_each(|(index, feature)| self.object(feature, &untagged, &format!("features[{index}]")))
    }

    fn point(&mut self, coordinates: &Value, tags: &Tags, field: &str) -> Result<()> {
        let is_mapped = tags.get("id").is_some_and(|id| id.starts_with("node/"));
        if is_mapped && tags.get("building entrance").is_some() {
            self.skipped.add("point", "marking a building or an entrance in OpenStreetMap");
            return Ok(());
        }
        let node = Node {
            name: tags.name("name label title id ref"),
            z: tags.node_height(),
            weight: tags.number("weight").filter(|weight| (0.001..=1000.0).contains(weight)),
            power_dbm: tags.number("powerdbm").filter(|power| power.abs() <= 300.0).map(Dbm),
            ..Node::at(0.0, 0.0)
        };
        let given = [("z height", node.z), ("weight", node.weight), ("powerdbm", node.power_dbm.map(|power| power.0))];
        if given.iter().any(|(keys, read)| read.is_none() && tags.get(keys).is_some()) {
            self.assumed.add("point", "with a height, weight or power that is no number in range: the default");
        }
        if node.z.is_none() && number(&coordinates[2]).is_some_and(|elevation| elevation != 0.0) {
            self.assumed.add("point", "with an elevation: on the ground; a height property gives metres above it");
        }
        self.site.nodes.push((Place::Earth(position(coordinates, field)?), node));
        Ok(())
    }

    fn polygon(&mut self, rings: &[Value], tags: &Tags, field: &str) -> Result<()> {
        let ring = |ring: &Value| -> Result<Vec<Origin>> {
            items(ring, field)?
                .iter()
                .filter(|corner| !corner.is_null())
                .map(|corner| position(corner, field))
                .collect()
        };
        let mut rings: Vec<_> = rings.iter().map(ring).collect::<Result<_>>()?;
        let Some(first) = rings.first().and_then(|outline| outline.first()).map(|corner| corner.geocentric()) else {
            self.skipped.add("feature", "with no geometry");
            return Ok(());
        };
        rings.retain(|ring| !ring.is_empty());
        let outline = Outline { name: tags.name("name"), rings };
        match tags.get("kind") {
            Some("no_fly_zone") => self.site.zones.push(circle(tags).unwrap_or(Fence::Polygon(outline))),
            Some("flight_area") => self.site.flight_areas.push(Fence::Polygon(outline)),
            _ if tags.says_ground() => self.skipped.add("polygon", "tagged as land, not as a building"),
            _ if outline.rings[0].iter().any(|corner| (corner.geocentric() - first).norm() > WIDEST_BUILDING) => {
                self.skipped.add("polygon", "over 10 km across: a district, or projected metres in place of degrees");
            }
            _ => {
                let (height, is_unreadable) = tags.height();
                if is_unreadable {
                    self.skipped.add("height", "that could not be read as 0.01 to 1000 m");
                }
                if tags.number("minheight").is_some_and(|height| height > 0.0) {
                    self.assumed.add("building", "with a min_height: solid down to the ground");
                }
                self.site.buildings.push((outline, height));
            }
        }
        Ok(())
    }
}

/// The circle that one of our own exported zones stands for.
fn circle(tags: &Tags) -> Option<Fence> {
    let centre = Origin::checked(tags.number("latitude")?, tags.number("longitude")?)?;
    let radius = tags.number("radius").filter(|radius| (0.01..=1e6).contains(radius))?;
    Some(Fence::Circle { name: tags.name("name"), centre, radius })
}

fn position(value: &Value, field: &str) -> Result<Origin> {
    let (Some(longitude), Some(latitude)) = (number(&value[0]), number(&value[1])) else {
        return Err(Error::input(
            field,
            "has a position that is not [longitude, latitude]; check its brackets and numbers",
        ));
    };
    Origin::checked(latitude, longitude).ok_or_else(|| {
        let cause = match Origin::checked(longitude, latitude) {
            Some(_) => {
                "has a latitude beyond 90°: the coordinates are swapped, or projected; GeoJSON puts longitude first"
                    .into()
            }
            None => format!("is not in degrees: the coordinates are projected; {REPROJECT}"),
        };
        Error::input(field, format!("the position [{longitude:?}, {latitude:?}] {cause}"))
    })
}
