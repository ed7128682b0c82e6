//! Scenarios of the kinds that trip up hand-written solvers.

use super::{planned, report};
use approx::assert_relative_eq;
use serde_json::{Value, json};
use skyharvest::{Error, ErrorKind, PlanOptions, Scenario, World};

fn file(name: &str) -> Value {
    let path = format!("{}/tests/auto/awkward/{name}.json", env!("CARGO_MANIFEST_DIR"));
    serde_json::from_slice(&std::fs::read(path).unwrap()).unwrap()
}

fn refusal(scenario: &Value) -> Error {
    let world = Scenario::read(scenario.to_string()).and_then(World::new);
    world.and_then(|world| skyharvest::plan(&world, &PlanOptions::default())).unwrap_err()
}

#[test]
fn impossible_missions_are_refused_with_the_reason() {
    let cases = [
        ("too-far", ErrorKind::Input, "400 m away, and 40 s at 5 m/s covers 200 m; it needs 80 s or 10 m/s"),
        ("start-in-zone", ErrorKind::Input, "the start is inside no_fly_zones[0]"),
        ("walled-in", ErrorKind::NoPlan, "zones leave no route from start to end"),
        ("rate-out-of-reach", ErrorKind::NoPlan, "four nodes can get at most 4.14"),
    ];
    for (name, kind, reason) in cases {
        let error = refusal(&file(name));
        assert!(error.kind == kind && error.to_string().contains(reason), "{name}: {error:?}");
    }
}

#[test]
fn with_no_time_to_spare_it_flies_straight() {
    let plan = planned(&file("no-time-to-spare"));
    assert_relative_eq!(report(&plan).distance, 400.0, max_relative = 1e-8);
}

#[test]
fn over_twenty_kilometres_it_passes_over_both_nodes() {
    let plan = planned(&file("twenty-kilometres"));
    for (x, y) in [(4000.0, 3000.0), (15000.0, -2500.0)] {
        assert!(plan.waypoints.iter().any(|point| (point[1] - x).hypot(point[2] - y) < 10.0));
    }
}

#[test]
fn with_nowhere_to_go_it_hovers() {
    assert_relative_eq!(report(&planned(&file("hover-only"))).min_rate, 1001f64.log2(), max_relative = 1e-6);
}

#[test]
fn a_node_in_a_zone_is_served_from_the_edge() {
    let at_edge = (1.0 + 1e7 / 8900.0f64).log2();
    let mut scenario = file("node-in-zone");
    let rate = report(&planned(&scenario)).min_rate;
    assert!(rate < at_edge && rate > 0.96 * at_edge, "{rate}");
    scenario["mission"]["duration"] = json!(60_000);
    assert_relative_eq!(report(&planned(&scenario)).min_rate, at_edge, max_relative = 3e-4);
}

/// Two tangents and an arc are the shortest way round a disc.
#[test]
fn a_detour_is_flown_when_it_just_fits_and_refused_when_it_just_does_not() {
    let detour = 2.0 * (200f64.powi(2) - 80f64.powi(2)).sqrt() + 2.0 * 80.0 * 0.4f64.asin();
    let mut scenario = file("node-in-zone");
    scenario["mission"]["duration"] = json!(detour / 20.0 * 1.001);
    planned(&scenario);
    scenario["mission"]["duration"] = json!(detour / 20.0 * 0.999);
    let error = refusal(&scenario);
    assert!(error.kind == ErrorKind::NoPlan && error.to_string().contains("takes 21.7 s"), "{error}");
}

#[test]
fn ends_may_touch_an_obstacle() {
    let edges = [
        ("no_fly_zones", json!([{ "x": 30, "y": 40, "radius": 50 }])),
        ("no_fly_zones", json!([{ "footprint": [[0, -30], [60, -30], [60, 30], [0, 30]] }])),
        ("buildings", json!([{ "x": 0, "y": 0, "width": 40, "length": 40, "height": 50 }])),
        ("flight_area", json!({ "footprint": [[0, 0], [400, 0], [400, 100], [0, 100]] })),
    ];
    for (field, obstacle) in edges {
        let mut scenario = file("node-in-zone");
        scenario["no_fly_zones"] = json!([]);
        scenario[field] = obstacle;
        // The straight flight gives 9.7, and hovering overhead 12.0.
        assert!(report(&planned(&scenario)).min_rate > 10.8, "{field}");
    }
}

#[test]
fn a_rate_that_a_zone_puts_out_of_reach_is_refused_with_what_was_reached() {
    let mut scenario = file("node-in-zone");
    scenario["mission"] = json!({ "goal": "min_time", "min_rate": 11 });
    let error = refusal(&scenario);
    assert!(error.kind == ErrorKind::NoPlan && error.to_string().contains("only 10.1 "), "{error}");
}

/// A mission of 400 m at 20 m/s, which takes 20 s, with these obstacles in place of the zone.
fn across(obstacles: Value) -> Value {
    let mut scenario = file("node-in-zone");
    (scenario["no_fly_zones"], scenario["mission"]["duration"]) = (json!([]), json!(30));
    (scenario["uav"]["min_altitude"], scenario["uav"]["max_altitude"]) = (json!(50), json!(80));
    obstacles.as_object().unwrap().iter().for_each(|(field, value)| scenario[field] = value.clone());
    scenario
}

fn wall(y: f64, height: f64) -> Value {
    json!({ "x": 200, "y": y, "width": 20, "length": 2000, "height": height })
}

#[test]
fn a_roof_at_the_ceiling_is_flown_over_and_a_higher_one_is_not() {
    let area = json!({ "footprint": [[-50, -500], [450, -500], [450, 500], [-50, 500]] });
    for (height, clearance, area) in [(80.0, 0, &area), (75.0, 5, &area), (79.9999, 0, &area), (80.0, 0, &json!(null))]
    {
        let mut scenario = across(json!({ "buildings": [wall(0.0, height)], "flight_area": area }));
        scenario["uav"]["clearance"] = json!(clearance);
        // Straight over the roof and back down gives 9.0.
        assert!(report(&planned(&scenario)).min_rate > 9.0, "{height}");
    }
    let error = refusal(&across(json!({ "buildings": [wall(0.0, 80.01)], "flight_area": area })));
    assert!(error.kind == ErrorKind::NoPlan && error.to_string().contains("no route"), "{error}");
}

#[test]
fn a_street_with_no_room_to_spare_is_flown_along() {
    let mut scenario = across(json!({ "buildings": [wall(1005.0, 200.0), wall(-1005.0, 200.0)] }));
    scenario["uav"]["clearance"] = json!(5);
    assert!(report(&planned(&scenario)).distance < 600.0);
}

/// Two discs a millimetre apart are planned as polygons that overlap, yet the checker passes a flight between them.
#[test]
fn a_gap_too_narrow_to_find_is_not_called_impossible() {
    let zone = |side: f64| json!({ "x": 200.0 + side * 30.0, "y": side * 400.0, "radius": 401.1229 });
    let area = json!({ "footprint": [[-500, -500], [900, -500], [900, 500], [-500, 500]] });
    let mut scenario = across(json!({ "no_fly_zones": [zone(1.0), zone(-1.0)], "flight_area": area }));
    (scenario["uav"]["start"], scenario["uav"]["end"]) = (json!([-400, 100, 50]), json!([800, -100, 50]));
    scenario["mission"]["duration"] = json!(100);
    let world = super::world(&scenario);
    assert_eq!(skyharvest::supports(&world, "auto"), Ok(()));
    if let Err(error) = skyharvest::plan(&world, &PlanOptions::default()) {
        assert!(error.problems[0].field == "uav" && error.to_string().contains("may exist"), "{error}");
    }
}
