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
fn several_inclusions_mean_their_intersection_with_a_margin_and_the_home_keeps_its_elevation() {
    let strip = |[x, y]: [f64; 2]| polygon(true, &[[-x, -y], [x, -y], [x, y], [-x, y]]);
    let (scenario, summary) =
        mapped("a.plan", qgc_plan(json!({ "polygons": [strip([400.0, 100.0]), strip([150.0, 300.0])] })));
    let area = scenario.flight_area.as_ref().unwrap();
    assert_eq!((sides(area), area.margin), ([-150.0, 150.0, -100.0, 100.0], Some(5.0)));
    assert_says(summary, "intersection of the 2 inclusion fences");

    let world = World::from_model(scenario).unwrap();
    let best = plan(&world, &PlanOptions::default()).unwrap();
    assert_abs_diff_eq!(best.waypoints.iter().map(|at| at[1].abs()).fold(0.0, f64::max), 145.0, epsilon = 0.1);
    let mission: Value =
        serde_json::from_str(&exported(&world, &best, skyharvest::exchange::Format::Qgc).text).unwrap();
    assert_eq!(mission["mission"]["plannedHomePosition"][2], 489.0);

    let apart = json!({ "circles": [circle(true, -300.0, 0.0, 90.0), circle(true, 300.0, 0.0, 90.0)] });
    assert_says(refusal(&[qgc_plan(apart)]), "do not overlap");
}

#[test]
fn mission_planners_fences_are_read() {
    let corners = rectangle(FIELD);
    let item = |command, size, [east, north]: [f64; 2]| {
        format!("1\t0\t3\t{command}\t{size}\t0\t0\t0\t{north}\t{east}\t0\t1\r\n")
    };
    let home = format!("QGC WPL 110\r\n0\t1\t0\t16\t0\t0\t0\t0\t{}\t{}\t412\t1\r\n", HOME.latitude, HOME.longitude);
    let outline = String::from_iter(corners[..4].iter().map(|&corner| item(5001, 4, corner)));
    let (scenario, _) =
        mapped("a.waypoints", [&home, &outline, &item(5004, 80, lon_lat(150.0, 0.0))].map(String::as_str).concat());
    assert_eq!((sides(&scenario.flight_area), zone_sides(&scenario)), (FIELD, vec![[70.0, 230.0, -80.0, 80.0]]));
    assert_eq!(scenario.origin.unwrap().elevation, Some(412.0));
    assert_says(refusal(&[home + &item(5002, 4, corners[0])]), "lacks some of its corners");

    let lines =
        |corners: &[[f64; 2]]| String::from_iter(corners.iter().map(|[east, north]| format!("{north} {east}\n")));
    let poly = format!("#saved by Mission Planner 1.3.80\n{}", lines(&corners));
    assert_eq!(sides(&mapped("a.poly", &poly).0.flight_area), FIELD);
    assert_eq!(sides(&mapped("a.fen", lines(&[lon_lat(0.0, 0.0)]) + &lines(&corners)).0.flight_area), FIELD);
    assert_eq!(zone_sides(&mapped("keep-out.poly", lines(&rectangle(BLOCK))).0), [BLOCK]);
}

#[test]
fn a_home_beside_a_wall_is_warned_of() {
    let wall = collection([area([0.3, 30.0, -20.0, 20.0], json!({ "height": 20 }))]);
    assert_says(imported(&[qgc_plan(json!({})), wall]).1.warnings.concat(), "take-off at the home position is within");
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
