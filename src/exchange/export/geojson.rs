//! The flight and the site as GeoJSON (RFC 7946), which imports back as the same site.

use super::WARNING;
use super::features::{Kind, shapes};
use crate::exchange::geodesy::{Frame, to_decimals};
use crate::geometry::Vec2;
use crate::plan::{Plan, Report};
use crate::world::World;
use serde_json::{Value, json};

pub(super) fn write(world: &World, plan: &Plan, report: &Report, frame: &Frame, ground: f64) -> String {
    let position = |point: Vec2| {
        let place = frame.place(point).rounded(9);
        vec![place.longitude, place.latitude]
    };
    let path = plan.path().into_iter().map(|at| [position(at.xy()), vec![to_decimals(ground + at.z, 4)]].concat());
    let about = json!({
        "kind": "flight",
        "name": world.scenario.name,
        "times": plan.waypoints.iter().map(|waypoint| waypoint[0]).collect::<Vec<_>>(),
        "ground_elevation": ground,
        "min_rate": report.min_rate,
        "warning": WARNING,
    });
    let mut features = vec![feature("LineString", path.collect(), about)];
    for (node, rate) in world.scenario.nodes.iter().zip(&report.rates) {
        let about = json!({
            "kind": "node", "name": node.name, "height": node.z, "weight": node.weight, "power_dbm": node.power_dbm,
            "elevation": node.elevation, "rate": rate,
        });
        features.push(feature("Point", position(node.position().xy()).into(), about));
    }
    for shape in shapes(&world.scenario) {
        let mut about = json!({ "kind": shape.kind.id(), "name": shape.name });
        match shape.kind {
            Kind::Building { height } => about["height"] = height.into(),
            Kind::Circle { centre, radius } => {
                let centre = position(centre);
                (about["longitude"], about["latitude"]) = (centre[0].into(), centre[1].into());
                about["radius"] = radius.into();
            }
            Kind::FlightArea => {
                about["margin"] = json!(world.scenario.flight_area.as_ref().and_then(|area| area.margin))
            }
            Kind::Zone => {}
        }
        let rings = shape.rings.iter().map(|ring| ring.iter().copied().map(position).collect::<Value>());
        features.push(feature("Polygon", rings.collect(), about));
    }
    format!("{{\"type\":\"FeatureCollection\",\"features\":[\n{}\n]}}\n", features.join(",\n"))
}

fn feature(kind: &str, coordinates: Value, mut properties: Value) -> String {
    if let Some(fields) = properties.as_object_mut() {
        fields.retain(|_, value| !value.is_null());
    }
    let geometry = json!({ "type": kind, "coordinates": coordinates });
    json!({ "type": "Feature", "properties": properties, "geometry": geometry }).to_string()
}
