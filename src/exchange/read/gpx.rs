//! GPX 1.0 and 1.1: its waypoints, routes and tracks.

use super::{Feature, Found, Geometry, Place, Ring, Tags, decimal};
use crate::error::{Error, Result};
use crate::exchange::file::xml::{children, text_of};
use crate::exchange::summary::quoted;
use roxmltree::Node;

pub(super) fn read(root: Node, found: &mut Found) -> Result<()> {
    for element in root.children() {
        let named = ["name", "desc", "type"].map(|name| (name, text_of(element, name).unwrap_or_default()));
        let mut tags = Tags::from_iter(named);
        let line = |parent, name| -> Result<Option<Geometry>> {
            Ok(Geometry::line(children(parent, name).map(place).collect::<Result<Ring>>()?))
        };
        let shapes = match element.tag_name().name() {
            "wpt" => {
                // Garmin's proximity alarm is a circle round the waypoint.
                let alarm =
                    element.descendants().find(|inner| inner.tag_name().name().eq_ignore_ascii_case("proximity"));
                tags.add("radius", alarm.and_then(|alarm| alarm.text()).unwrap_or_default());
                vec![Some(Geometry::Point(place(element)?.at_elevation(text_of(element, "ele").and_then(decimal))))]
            }
            "rte" => vec![line(element, "rtept")?],
            "trk" => children(element, "trkseg").map(|segment| line(segment, "trkpt")).collect::<Result<_>>()?,
            _ => continue,
        };
        found.add(Feature::new(tags, shapes.into_iter().flatten()));
    }
    Ok(())
}

fn place(point: Node) -> Result<Place> {
    let field = text_of(point, "name").map_or(point.tag_name().name().into(), quoted);
    let [latitude, longitude] = ["lat", "lon"].map(|name| point.attribute(name).and_then(decimal));
    let cure = "needs lat and lon in degrees; export the file again";
    let (latitude, longitude) = latitude.zip(longitude).ok_or_else(|| Error::input(&field, cure))?;
    Place::from_degrees(longitude, latitude, &field)
}
