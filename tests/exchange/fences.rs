//! QGroundControl plans as sources of fences.

use crate::support::*;
use approx::assert_abs_diff_eq;
use serde_json::{Value, json};
use skyharvest::scenario::Zone;
use skyharvest::{PlanOptions, World, plan};

fn polygon(inclusion: bool, corners: &[[f64; 2]]) -> Value {
    let corners = Vec::from_iter(corners.iter().map(|&[x, y]| lat_lon(x, y)));
    json!({ "version": 1, "inclusion": inclusion, "polygon": corners })
}

fn circle(inclusion: bool, x: f64, y: f64, radius: f64) -> Value {
    json!({ "version": 1, "inclusion": inclusion, "circle": { "center": lat_lon(x, y), "radius": radius } })
}

#[test]
fn exclusions_become_zones_the_inclusion_the_flight_area_and_the_site_plans() {
    let (zone, area) = ([[50.0, 90.0], [120.0, 90.0], [90.0, 30.0]], [[-99.0, -99.0], [-99.0, 400.0], [500.0, 0.0]]);
    let fences = json!({
        "version": 2, "circles": [circle(false, 150.0, -10.0, 30.0)],
        "polygons": [polygon(false, &zone), polygon(true, &area)],
    });
    let nodes = sensors(&[[250.0, 0.0], [100.0, 150.0], [0.0, 200.0], [150.0, -10.0]]);
    let (scenario, summary) = imported(&[qgc_plan(fences), nodes]);
    let zones = [
        Zone::Circle { name: None, x: 150.0, y: -10.0, radius: 30.0 },
        Zone::Polygon { name: None, footprint: zone.into(), holes: vec![] },
    ];
    assert_eq!(scenario.no_fly_zones, zones);
    assert_eq!(scenario.flight_area.as_ref().unwrap().footprint, area);
    assert_eq!((scenario.origin, scenario.uav.start), (Some(HOME), Some([0.0, 0.0, 30.0])));
    assert_says(&summary, "1 mission item");
    assert_says(&summary, "1 node where the UAV may not fly, served from afar: \"S3\"");
    let report = plan(&World::new(scenario).unwrap(), &PlanOptions::default()).unwrap().report.unwrap();
    assert!(report.is_valid() && report.min_rate > 1.0, "{report:?}");
}

#[test]
fn a_round_inclusion_becomes_a_polygon_inside_it() {
    let (scenario, summary) = imported(&[qgc_plan(json!({ "circles": [circle(true, 0.0, 0.0, 200.0)] }))]);
    let footprint = scenario.flight_area.unwrap().footprint;
    assert!(footprint.iter().all(|corner| corner[0].hypot(corner[1]) <= 200.0));
    assert_abs_diff_eq!(signed_area(&footprint) / (std::f64::consts::PI * 4e4), 1.0, epsilon = 0.002);
    assert!(scenario.nodes.iter().all(|node| node.x.hypot(node.y) < 200.0));
    assert_says(summary, "4 example nodes");
}

#[test]
fn the_first_fence_format_is_an_inclusion() {
    let old =
        json!({ "version": 1, "polygon": polygon(true, &[[-50.0, -50.0], [0.0, 90.0], [90.0, -50.0]])["polygon"] });
    assert_eq!(imported(&[qgc_plan(old)]).0.flight_area.unwrap().footprint.len(), 3);
}

#[test]
fn a_home_inside_a_zone_is_not_the_start() {
    let (scenario, summary) = imported(&[qgc_plan(json!({ "circles": [circle(false, 0.0, 0.0, 60.0)] }))]);
    let [x, y, _] = scenario.uav.start.unwrap();
    assert!(x.hypot(y) > 65.0);
    assert_says(summary, "the home position, which is fenced off");
}

#[test]
fn a_broken_fence_is_never_dropped_silently() {
    let tangled = polygon(true, &[[0.0, 0.0], [90.0, 90.0], [90.0, 0.0], [0.0, 90.0]]);
    let cases = [
        (json!({ "circles": [{ "circle": { "center": [47, 8], "radius": 5 } }] }), "geoFence.circles[0].inclusion"),
        (json!({ "circles": [circle(false, 0.0, 0.0, -5.0)] }), "circle.radius"),
        (json!({ "polygons": [polygon(false, &[[0.0, 0.0], [9.0, 9.0]])] }), "three or more corners"),
        (json!({ "polygons": [tangled] }), "crosses another side"),
        (json!({ "version": 3 }), "newer"),
    ];
    for (fences, cause) in cases {
        assert_says(refusal(&[qgc_plan(fences)]), cause);
    }
}
