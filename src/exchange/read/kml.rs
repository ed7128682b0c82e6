//! KML 2.2, as Google Earth and GIS programs save it.

use super::{Feature, Found, Geometry, Place, Ring, Tags, label};
use crate::error::{Error, Result};
use crate::exchange::file::xml::{children, is, text_of};
use crate::exchange::summary::quoted;
use roxmltree::Node;

/// How many of the innermost folders' names are kept.
const MAX_TITLES: usize = 8;
const MAX_POSITIONS: usize = 1_000_000;

pub(super) fn read(root: Node, found: &mut Found) -> Result<()> {
    let lists = root.descendants().filter(|element| is(element, "coordinates")).filter_map(|list| list.text());
    if lists.flat_map(str::split_ascii_whitespace).nth(MAX_POSITIONS).is_some() {
        return Err(Error::input("", format!("it is over the limit of {MAX_POSITIONS} positions; cut it down")));
    }
    if is(&root, "Placemark") { placemark(root, found) } else { folder(root, Vec::new(), found) }
}

fn folder(container: Node, mut path: Vec<String>, found: &mut Found) -> Result<()> {
    path.extend(text_of(container, "name").and_then(label));
    path.drain(..path.len().saturating_sub(MAX_TITLES));
    if children(container, "Placemark").next().is_some() {
        found.folders.push((path.clone(), Vec::new()));
    }
    children(container, "Placemark").try_for_each(|element| placemark(element, found))?;
    for element in container.children() {
        match element.tag_name().name() {
            "Document" | "Folder" => folder(element, path.clone(), found)?,
            "NetworkLink" => found.warnings.add(
                "link",
                "to another file, which is not followed: in Google Earth, use Save Place As on what it shows",
            ),
            "GroundOverlay" => found.warnings.add("picture", "laid on the ground: any zones in it are not read"),
            _ => {}
        }
    }
    Ok(())
}

fn placemark(element: Node, found: &mut Found) -> Result<()> {
    let mut tags = properties(element);
    let field = format!("placemark {}", quoted(tags.get("name").unwrap_or_default()));
    let (mut shapes, mut above_ground, mut above_sea) = (Vec::new(), 0.0f64, 0.0f64);
    for shape in element.descendants() {
        let (mut top, mode) = (0.0, || text_of(shape, "altitudeMode").unwrap_or_default());
        let mut ring = |holder| coordinates(holder, &field, &mut top);
        let geometry = match shape.tag_name().name() {
            "Point" => ring(shape)?.first().copied().map(Geometry::Point),
            "LineString" => Geometry::line(ring(shape)?),
            "LinearRing" if shape.parent().is_some_and(|parent| parent.tag_name().name().ends_with("BoundaryIs")) => {
                continue;
            }
            "LinearRing" => Geometry::polygon(vec![ring(shape)?]),
            "Polygon" => {
                let boundaries = |name| children(shape, name).flat_map(|boundary| children(boundary, "LinearRing"));
                let rings = boundaries("outerBoundaryIs").take(1).chain(boundaries("innerBoundaryIs"));
                Geometry::polygon(rings.map(ring).collect::<Result<_>>()?)
            }
            "Model" => {
                found.warnings.add("3D model", "(not read): draw its outline as a polygon, and give that a height");
                continue;
            }
            _ => continue,
        };
        // A shape that is clamped to the ground may still carry the ground's elevation.
        shapes.extend(match (mode(), geometry) {
            ("relativeToGround" | "relativeToSeaFloor", geometry) => {
                above_ground = above_ground.max(top);
                geometry
            }
            (_, Some(Geometry::Point(place))) => Some(Geometry::Point(place.at_elevation(Some(top)))),
            (mode, geometry) => {
                above_sea = if mode == "absolute" { above_sea.max(top) } else { above_sea };
                geometry
            }
        });
    }
    for (name, metres) in [("agl", above_ground), ("altitude above the sea", above_sea)] {
        if metres > 0.0 {
            tags.add(name, &metres.to_string());
        }
    }
    // GIS programs put a point beside a polygon, to hang its label on.
    if shapes.iter().any(|shape| matches!(shape, Geometry::Polygon(_))) {
        shapes.retain(|shape| !matches!(shape, Geometry::Point(_)));
    }
    found.add(Feature::new(tags, shapes));
    Ok(())
}

/// Its name, style and description, its extended data, and the table that ArcGIS writes into a description.
fn properties(placemark: Node) -> Tags {
    let text = |name| text_of(placemark, name).unwrap_or_default();
    let mut tags = Tags::from_iter(["name", "styleUrl"].map(|name| (name, text(name))));
    for data in children(placemark, "ExtendedData").flat_map(|data| data.descendants()) {
        let value = if is(&data, "Data") { text_of(data, "value") } else { data.text() };
        tags.add(
            data.attribute("name").unwrap_or_default(),
            value.filter(|_| data.has_attribute("name")).unwrap_or_default(),
        );
    }
    let description = text("description");
    for row in description.split("<tr").skip(1) {
        let cells: Vec<_> = row
            .split('<')
            .filter_map(|rest| Some(rest.split_once('>')?.1.trim()))
            .filter(|text| !text.is_empty())
            .take(3)
            .collect();
        if let [name, value] = cells[..] {
            tags.add(name, value);
        }
    }
    tags.add("description", if description.contains("<tr") { "" } else { description });
    tags
}

/// The places in the `coordinates` of `holder`. `top` rises to the highest of their altitudes.
fn coordinates(holder: Node, field: &str, top: &mut f64) -> Result<Ring> {
    // White space separates the tuples, but people also put it beside the commas.
    let text: Vec<_> = text_of(holder, "coordinates").unwrap_or_default().split(',').map(str::trim).collect();
    let place = |tuple: &str| {
        let numbers: Option<Vec<f64>> =
            tuple.trim_end_matches(',').split(',').take(4).map(|number| number.parse().ok()).collect();
        let Some(&[longitude, latitude, ref altitude @ ..]) = numbers.as_deref().filter(|numbers| numbers.len() <= 3)
        else {
            let cure = "write each as longitude,latitude with decimal points, and spaces between them";
            return Err(Error::input(field, format!("has the coordinates {}; {cure}", quoted(tuple))));
        };
        *top = top.max(altitude.first().copied().unwrap_or(0.0));
        Place::from_degrees(longitude, latitude, field)
    };
    text.join(",").split_whitespace().map(place).collect()
}
