//! The flight and the site as KML 2.2.

use super::WARNING;
use super::features::{Kind, Shape, shapes};
use crate::exchange::geodesy::{Frame, to_decimals};
use crate::geometry::{Vec2, Vec3};
use crate::plan::Plan;
use crate::world::World;

/// Each style's name, then its line and fill colours as alpha, blue, green and red.
const STYLES: [(&str, &str, &str); 4] = [
    ("flight", "ff00a5ff", "00000000"),
    ("building", "ff808080", "c0c8c8c8"),
    ("no_fly_zone", "ff3030e0", "503030e0"),
    ("flight_area", "ff50b040", "00000000"),
];
const ABOVE_GROUND: &str = "<altitudeMode>relativeToGround</altitudeMode>";

pub(super) fn write(world: &World, plan: &Plan, frame: &Frame) -> String {
    let mut lines = vec![
        r#"<?xml version="1.0" encoding="UTF-8"?>"#.to_owned(),
        r#"<kml xmlns="http://www.opengis.net/kml/2.2"><Document>"#.to_owned(),
        format!("<name>{}</name><description>{WARNING}</description>", escaped(&world.scenario.name)),
    ];
    lines.extend(STYLES.map(|(id, line, fill)| {
        let line = format!("<LineStyle><color>{line}</color><width>2</width></LineStyle>");
        format!(r#"<Style id="{id}">{line}<PolyStyle><color>{fill}</color></PolyStyle></Style>"#)
    }));
    let path = format!("<LineString>{ABOVE_GROUND}{}</LineString>", coordinates(frame, plan.path()));
    lines.push(placemark("Flight", Some("flight"), &path));
    lines.push("<Folder><name>Nodes</name>".into());
    for (index, node) in world.scenario.nodes.iter().enumerate() {
        let point = format!("<Point>{ABOVE_GROUND}{}</Point>", coordinates(frame, [node.position()]));
        lines.push(placemark(&node.name.clone().unwrap_or_else(|| format!("Node {}", index + 1)), None, &point));
    }
    lines.push("</Folder>\n<Folder><name>Site</name>".into());
    for shape in shapes(&world.scenario) {
        lines.push(placemark(shape.name.unwrap_or_default(), Some(shape.kind.id()), &polygon(&shape, frame)));
    }
    lines.push("</Folder>\n</Document></kml>\n".into());
    lines.join("\n")
}

fn placemark(name: &str, style: Option<&str>, geometry: &str) -> String {
    let style = style.map(|id| format!("<styleUrl>#{id}</styleUrl>")).unwrap_or_default();
    format!("<Placemark><name>{}</name>{style}{geometry}</Placemark>", escaped(name))
}

/// A building is its roof, drawn down to the ground; anything else lies on the ground.
fn polygon(shape: &Shape, frame: &Frame) -> String {
    let (height, solid) = match shape.kind {
        Kind::Building { height } => (height, format!("<extrude>1</extrude>{ABOVE_GROUND}")),
        _ => (0.0, String::new()),
    };
    let boundary = |(index, ring): (usize, &Vec<Vec2>)| {
        let tag = if index == 0 { "outerBoundaryIs" } else { "innerBoundaryIs" };
        format!("<{tag}><LinearRing>{}</LinearRing></{tag}>", coordinates(frame, ring.iter().map(|at| at.push(height))))
    };
    format!("<Polygon>{solid}{}</Polygon>", shape.rings.iter().enumerate().map(boundary).collect::<String>())
}

fn coordinates(frame: &Frame, points: impl IntoIterator<Item = Vec3>) -> String {
    let tuple = |point: Vec3| {
        let place = frame.place(point.xy()).rounded(9);
        format!("{},{},{}", place.longitude, place.latitude, to_decimals(point.z, 4))
    };
    format!("<coordinates>{}</coordinates>", points.into_iter().map(tuple).collect::<Vec<_>>().join(" "))
}

/// Text that stays text. Characters that XML forbids even when escaped become spaces.
fn escaped(text: &str) -> String {
    let allowed = text.replace(|c: char| c.is_control() || c == '\u{fffe}' || c == '\u{ffff}', " ");
    allowed.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}
