//! Missions for ground stations.

use crate::support::*;
use approx::assert_abs_diff_eq;
use serde_json::{Value, json};
use skyharvest::exchange::{ExportOptions, Format, export};
use skyharvest::scenario::presets;
use skyharvest::{ErrorKind, Plan, PlanOptions, Scenario, World, best_schedule, plan};

/// The twelve numbers of each line of a waypoints file.
fn lines(text: &str) -> Vec<[f64; 12]> {
    let numbers = |line: &str| Vec::<f64>::from_iter(line.split('\t').flat_map(str::parse)).try_into().unwrap();
    text.strip_prefix("QGC WPL 110\n").unwrap().lines().map(numbers).collect()
}

/// The waypoints of an autopilot with no inertia that obeys the file's speeds and hover times.
fn autopilot(text: &str) -> Vec<[f64; 4]> {
    let (mut speeds, mut flown) = ([f64::INFINITY; 4], Vec::<[f64; 4]>::new());
    for [_, _, _, command, first, second, _, _, latitude, longitude, z, _] in lines(text).into_iter().skip(1) {
        if command == 178.0 {
            speeds[first as usize] = second;
        } else if command == 16.0 {
            let [x, y] = metres(latitude, longitude);
            let time = flown.last().map_or(0.0, |from| {
                let vertical = (z - from[3]).abs() / speeds[if z > from[3] { 2 } else { 3 }];
                from[0] + vertical.max((x - from[1]).hypot(y - from[2]) / speeds[1])
            });
            flown.push([time, x, y, z]);
            flown.extend((first > 0.0).then_some([time + first, x, y, z]));
        }
    }
    flown
}

/// Ten times round a circle of 40 m at about 8 m/s, in 5,000 legs.
fn orbit(world: &World) -> Plan {
    let waypoint = |step: i32| {
        let angle = std::f64::consts::TAU * f64::from(step) / 500.0;
        [f64::from(step) * 0.06, 40.0 * angle.cos() - 40.0, 40.0 * angle.sin(), 20.0]
    };
    best_schedule(world, &Plan::new((0..=5000).map(waypoint).collect(), Vec::new())).unwrap()
}

fn orbit_site(zones: Value) -> World {
    site(json!({ "no_fly_zones": zones, "mission": { "goal": "max_min_rate", "duration": 300 } }))
}

#[test]
fn a_mission_takes_off_changes_speed_hovers_and_lands() {
    let world = site(Value::Null);
    let mission = exported(&world, &round(&world), Format::Waypoints);
    // Frame, command, the first two parameters, and altitude.
    let expected = [
        [0.0, 16.0, 0.0, 0.0, 0.0],
        [3.0, 22.0, 0.0, 0.0, 20.0],
        [3.0, 16.0, 0.0, 0.0, 20.0],
        [2.0, 178.0, 1.0, 10.0, 0.0],
        [3.0, 16.0, 20.0, 0.0, 20.0],
        [2.0, 178.0, 1.0, 5.0, 0.0],
        [3.0, 16.0, 0.0, 0.0, 20.0],
        [2.0, 178.0, 2.0, 2.0, 0.0],
        [2.0, 178.0, 1.0, 0.2, 0.0],
        [3.0, 16.0, 0.0, 0.0, 40.0],
        [2.0, 178.0, 1.0, 3.536, 0.0],
        [3.0, 16.0, 0.0, 0.0, 20.0],
        [3.0, 21.0, 0.0, 0.0, 0.0],
    ];
    let lines = lines(&mission.text);
    assert_eq!(Vec::from_iter(lines.iter().map(|line| [line[2], line[3], line[4], line[5], line[10]])), expected);
    assert!(
        lines.iter().enumerate().all(|(at, line)| [line[0], line[1], line[11]] == [at as f64, f64::from(at == 0), 1.0])
    );
    assert_abs_diff_eq!(metres(lines[6][8], lines[6][9])[..], [100.0, 100.0][..], epsilon = 1e-3);
    assert_eq!((mission.items, mission.waypoints, mission.hover_time, mission.top_altitude), (Some(12), 6, 20.0, 40.0));
    assert_says(mission.warning, "acceleration, wind and terrain");
}

#[test]
fn a_qgc_plan_has_the_same_items_and_clockwise_fences_that_import_back() {
    let world = site(Value::Null);
    let [text, plain] = [Format::Qgc, Format::Waypoints].map(|format| exported(&world, &round(&world), format).text);
    let file: Value = serde_json::from_str(&text).unwrap();
    let versions =
        ["/version", "/mission/version", "/geoFence/version", "/rallyPoints/version", "/geoFence/circles/0/version"];
    assert_eq!(versions.map(|path| file.pointer(path).unwrap().clone()), [1, 2, 2, 2, 1]);
    assert_eq!(file["mission"]["plannedHomePosition"], json!([HOME.latitude, HOME.longitude, 0.0]));
    let items = file["mission"]["items"].as_array().unwrap();
    assert_eq!(items.len() + 1, lines(&plain).len());
    for (item, line) in items.iter().zip(&lines(&plain)[1..]) {
        let fields = [&item["doJumpId"], &item["frame"], &item["command"]].map(|field| field.as_f64().unwrap());
        let params: Vec<_> = item["params"].as_array().unwrap().iter().map(|p| p.as_f64().unwrap_or(0.0)).collect();
        assert_eq!(
            (fields, &params[..], &item["type"]),
            ([line[0], line[2], line[3]], &line[4..11], &json!("SimpleItem"))
        );
    }
    for fence in file["geoFence"]["polygons"].as_array().unwrap() {
        let corners: Vec<[f64; 2]> = serde_json::from_value(fence["polygon"].clone()).unwrap();
        assert_eq!(fence["version"], 1);
        assert!(signed_area(&Vec::from_iter(corners.iter().map(|&[north, east]| metres(north, east)))) < 0.0);
    }
    let (back, _) = imported(&[text]);
    assert_eq!((back.origin, &back.no_fly_zones[0]), (Some(HOME), &world.scenario().no_fly_zones[0]));
    assert_eq!((back.no_fly_zones.len(), signed_area(&back.flight_area.unwrap().footprint)), (2, -250_000.0));
}

#[test]
fn every_preset_exports_as_a_valid_mission_that_takes_the_planned_time() {
    for preset in presets() {
        let world = World::new(Scenario { origin: Some(HOME), ..preset.scenario }).unwrap();
        let best = plan(&world, &PlanOptions::default()).unwrap();
        let mission = exported(&world, &best, Format::Waypoints);
        assert!(mission.report.is_valid() && mission.report.min_rate >= 0.999 * mission.planned_rate, "{}", preset.id);
        assert!(mission.waypoints <= best.waypoints.len(), "{}", preset.id);
        let landing = autopilot(&mission.text).pop().unwrap()[0];
        assert_abs_diff_eq!(landing / best.duration(), 1.0, epsilon = 0.003);
    }
}

#[test]
fn a_long_path_is_thinned_to_500_items_and_still_keeps_out() {
    let world = orbit_site(json!([{ "x": -40, "y": 0, "radius": 39.5 }]));
    let mission = exported(&world, &orbit(&world), Format::Waypoints);
    assert!(lines(&mission.text).len() <= 500 && mission.report.is_valid());
    for pair in autopilot(&mission.text).windows(2) {
        let [x, y] = [1, 2].map(|axis| (pair[0][axis] + pair[1][axis]) / 2.0);
        assert!((x + 40.0).hypot(y) > 39.499);
    }
}

#[test]
fn a_path_that_cannot_be_thinned_is_refused_until_more_items_are_allowed() {
    let world = orbit_site(json!([{ "x": -40, "y": 0, "radius": 39.98 }]));
    let (plan, mut options) = (orbit(&world), ExportOptions::new(Format::Qgc));
    let error = export(&world, &plan, &options).unwrap_err();
    assert_eq!(error.kind, ErrorKind::NoPlan);
    assert_says(error, "does not fit 500 mission items");
    options.max_items = Some(3000);
    assert!(export(&world, &plan, &options).unwrap().report.is_valid());
}

#[test]
fn a_creep_becomes_a_slow_leg_and_a_hover() {
    let world = site(Value::Null);
    let waypoints = vec![[0.0, 0.0, 0.0, 20.0], [90.0, 2.0, 0.0, 20.0], [100.0, 0.0, 0.0, 20.0]];
    let plan = best_schedule(&world, &Plan::new(waypoints, Vec::new())).unwrap();
    let times: Vec<_> = autopilot(&exported(&world, &plan, Format::Waypoints).text).iter().map(|at| at[0]).collect();
    assert_abs_diff_eq!(times[..], [0.0, 10.0, 90.0, 100.0][..], epsilon = 0.01);
}

#[test]
fn a_take_off_from_a_roof_is_pointed_out() {
    let world = site(json!({ "buildings": [{ "x": 0, "y": 0, "width": 9, "length": 9, "height": 9 }] }));
    assert_says(
        exported(&world, &round(&world), Format::Qgc).notes.concat(),
        "take-off is on the roof of buildings[0]",
    );
}

#[test]
fn only_the_csv_can_do_without_an_origin() {
    let world = site(json!({ "origin": null }));
    assert!(exported(&world, &round(&world), Format::Csv).text.starts_with("t,x,y,z,node,"));
    for format in [Format::Qgc, Format::Waypoints, Format::Geojson, Format::Kml] {
        assert_says(export(&world, &round(&world), &ExportOptions::new(format)).unwrap_err(), "origin: is missing");
    }
}
