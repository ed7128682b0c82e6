//! Small files of the shapes that users bring. Their degrees come from `geo`'s geodesics, not from the code under test.

use geo::{Bearing, Destination, Distance, Geodesic, Point};
use proptest::test_runner::{Config, RngSeed};
use serde_json::{Value, json};
use skyharvest::exchange::{ExportOptions, Exported, Format, Import, ImportOptions, Summary, export, import};
use skyharvest::scenario::{Building, Origin};
use skyharvest::{Plan, Scenario, World, exchange, model};

pub const HOME: Origin = Origin { latitude: 47.3977, longitude: 8.5456 };

pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(7), failure_persistence: None, ..Config::default() }
}

/// [longitude, latitude] of the place `x` metres east and `y` north of `origin`.
pub fn degrees_from(origin: Origin, x: f64, y: f64) -> [f64; 2] {
    let start = Point::new(origin.longitude, origin.latitude);
    Geodesic.destination(start, x.atan2(y).to_degrees(), x.hypot(y)).into()
}

pub fn lon_lat(x: f64, y: f64) -> [f64; 2] {
    degrees_from(HOME, x, y)
}

pub fn lat_lon(x: f64, y: f64) -> [f64; 2] {
    let [longitude, latitude] = lon_lat(x, y);
    [latitude, longitude]
}

/// Metres east and north of `HOME`.
pub fn metres(latitude: f64, longitude: f64) -> [f64; 2] {
    let (home, place) = (Point::new(HOME.longitude, HOME.latitude), Point::new(longitude, latitude));
    let (bearing, distance) = (Geodesic.bearing(home, place).to_radians(), Geodesic.distance(home, place));
    [distance * bearing.sin(), distance * bearing.cos()]
}

pub fn ring(corners: &[[f64; 2]]) -> Vec<[f64; 2]> {
    corners.iter().chain(corners.first()).map(|&[x, y]| lon_lat(x, y)).collect()
}

pub fn square(x: f64, y: f64, side: f64) -> Vec<[f64; 2]> {
    ring(&[[x, y], [x + side, y], [x + side, y + side], [x, y + side]])
}

pub fn feature(kind: &str, coordinates: Value, properties: Value) -> Value {
    json!({ "type": "Feature", "properties": properties, "geometry": { "type": kind, "coordinates": coordinates } })
}

pub fn collection(features: impl IntoIterator<Item = Value>) -> String {
    json!({ "type": "FeatureCollection", "features": Vec::from_iter(features) }).to_string()
}

/// A CSV of nodes at so many metres from `HOME`.
pub fn sensors(points: &[[f64; 2]]) -> String {
    let row = |(index, &[x, y]): (usize, &[f64; 2])| format!("S{index},{},{}\n", lat_lon(x, y)[0], lat_lon(x, y)[1]);
    "name,lat,lon\n".to_owned() + &points.iter().enumerate().map(row).collect::<String>()
}

/// A `.plan` with its home at `HOME`.
pub fn qgc_plan(geofence: Value) -> String {
    let mission = json!({ "plannedHomePosition": [HOME.latitude, HOME.longitude, 489], "items": [{ "command": 22 }] });
    json!({ "fileType": "Plan", "version": 1, "mission": mission, "geoFence": geofence }).to_string()
}

pub fn attempt(files: &[impl AsRef<[u8]>], options: &ImportOptions) -> skyharvest::Result<Import> {
    import(&files.iter().map(|bytes| ("site", bytes.as_ref())).collect::<Vec<_>>(), options)
}

pub fn imported_with(files: &[impl AsRef<[u8]>], options: &ImportOptions) -> (Scenario, Summary) {
    match attempt(files, options) {
        Ok(Import::Done { scenario, summary }) => (*scenario, summary),
        other => panic!("{other:?}"),
    }
}

pub fn imported(files: &[impl AsRef<[u8]>]) -> (Scenario, Summary) {
    imported_with(files, &ImportOptions::default())
}

pub fn refusal(files: &[impl AsRef<[u8]>]) -> String {
    attempt(files, &ImportOptions::default()).expect_err("it should be refused").to_string()
}

#[track_caller]
pub fn assert_says(text: impl ToString, words: &str) {
    assert!(text.to_string().contains(words), "{words:?} is not in: {}", text.to_string());
}

pub fn rings(building: &Building) -> (&[[f64; 2]], &[Vec<[f64; 2]>]) {
    let Building::Prism { footprint, holes, .. } = building else { panic!("{building:?}") };
    (footprint, holes)
}

/// Positive for an anticlockwise ring.
pub fn signed_area(ring: &[[f64; 2]]) -> f64 {
    let next = ring.iter().cycle().skip(1);
    ring.iter().zip(next).map(|(p, q)| p[0] * q[1] - p[1] * q[0]).sum::<f64>() / 2.0
}

/// A site at `HOME` with one of everything, as changed by `patch`.
pub fn site(patch: Value) -> World {
    let mut scenario = json!({
        "version": 1,
        "name": "Test site",
        "origin": HOME,
        "nodes": [{ "name": "A", "x": 100, "y": 0 }, { "name": "B", "x": 100, "y": 100, "z": 2, "weight": 2 }],
        "buildings": [{
            "name": "Hall", "footprint": [[20, 30], [60, 30], [60, 60], [20, 60]],
            "holes": [[[30, 40], [40, 40], [40, 50]]], "height": 12,
        }],
        "no_fly_zones": [{ "x": 200, "y": 50, "radius": 25 }, { "footprint": [[-90, 0], [-50, 0], [-50, 40]] }],
        "flight_area": { "footprint": [[-200, -200], [300, -200], [300, 300], [-200, 300]] },
        "uav": { "start": [0, 0, 20], "end": [0, 0, 20], "min_altitude": 20, "max_altitude": 100, "max_speed": 10 },
        "radio": { "power_dbm": 0, "noise_dbm": -80 },
        "channel": { "model": "line_of_sight", "gain_db": -40, "exponent": 2 },
        "mission": { "goal": "max_min_rate", "duration": 100 },
    });
    patch.as_object().into_iter().flatten().for_each(|(field, value)| scenario[field] = value.clone());
    World::new(Scenario::read(scenario.to_string()).unwrap()).unwrap()
}

/// A round of [`site`]: east at 10 m/s, a hover of 20 s, north at 5 m/s, a climb, and home.
pub fn round(world: &World) -> Plan {
    let waypoints = vec![
        [0.0, 0.0, 0.0, 20.0],
        [5.0, 50.0, 0.0, 20.0],
        [10.0, 100.0, 0.0, 20.0],
        [18.0, 100.0, 0.0, 20.0],
        [30.0, 100.0, 0.0, 20.0],
        [50.0, 100.0, 100.0, 20.0],
        [60.0, 100.0, 100.0, 40.0],
        [100.0, 0.0, 0.0, 20.0],
    ];
    skyharvest::best_schedule(world, &Plan::new(waypoints, Vec::new())).unwrap()
}

pub fn exported(world: &World, plan: &Plan, format: Format) -> Exported {
    export(world, plan, &ExportOptions::new(format)).unwrap()
}

/// Imports `files` after two nodes 300 m west and east of `HOME`, with `HOME` as the origin unless a file has a home.
pub fn beside_two_nodes(
    files: &[(&str, &[u8])],
    options: &exchange::model::ImportOptions,
) -> skyharvest::Result<exchange::model::Import> {
    let nodes = sensors(&[[-300.0, 0.0], [300.0, 0.0]]);
    exchange::model::import(&[&[("list.csv", nodes.as_bytes())], files].concat(), options)
}

#[track_caller]
pub fn done(outcome: skyharvest::Result<exchange::model::Import>) -> (model::Scenario, Summary) {
    match outcome {
        Ok(exchange::model::Import::Done { scenario, summary, .. }) => (*scenario, summary),
        other => panic!("{other:?}"),
    }
}

/// What one map file makes beside the two nodes.
#[track_caller]
pub fn mapped(name: &str, bytes: impl AsRef<[u8]>) -> (model::Scenario, Summary) {
    done(beside_two_nodes(&[(name, bytes.as_ref())], &Default::default()))
}

/// What one file makes by itself.
#[track_caller]
pub fn alone(name: &str, bytes: impl AsRef<[u8]>) -> (model::Scenario, Summary) {
    done(exchange::model::import(&[(name, bytes.as_ref())], &Default::default()))
}

/// The closed ring of the box from `west` to `east` and from `south` to `north`.
pub fn rectangle([west, east, south, north]: [f64; 4]) -> Vec<[f64; 2]> {
    ring(&[[west, south], [east, south], [east, north], [west, north]])
}

/// A zone between the two nodes, and a field round them.
pub const BLOCK: [f64; 4] = [100.0, 200.0, -80.0, 80.0];
pub const FIELD: [f64; 4] = [-400.0, 400.0, -200.0, 200.0];

pub fn area(sides: [f64; 4], properties: Value) -> Value {
    feature("Polygon", json!([rectangle(sides)]), properties)
}

/// The west, east, south and north of a footprint or a circle, to the metre.
pub fn sides(shape: &impl serde::Serialize) -> [f64; 4] {
    let shape = json!(shape);
    let corners: Vec<[f64; 2]> = serde_json::from_value(shape["footprint"].clone()).unwrap_or_else(|_| {
        let [x, y, radius] = ["x", "y", "radius"].map(|field| shape[field].as_f64().unwrap());
        vec![[x - radius, y - radius], [x + radius, y + radius]]
    });
    let extreme =
        |axis: usize, pick: fn(f64, f64) -> f64| corners.iter().map(|at| at[axis]).reduce(pick).unwrap().round();
    [extreme(0, f64::min), extreme(0, f64::max), extreme(1, f64::min), extreme(1, f64::max)]
}

pub fn zone_sides(scenario: &model::Scenario) -> Vec<[f64; 4]> {
    scenario.no_fly_zones.iter().map(sides).collect()
}

pub fn heights(scenario: &model::Scenario) -> Vec<f64> {
    scenario.buildings.iter().map(model::Building::height).collect()
}

/// Two nodes 100 m apart at `HOME`, 20 s, and an SNR of 10^5.5 over the squared distance; as changed by `patch`.
pub fn pair(patch: Value) -> World {
    let mut scenario = json!({
        "version": 1,
        "origin": HOME,
        "nodes": [{ "name": "A", "x": 0, "y": 0 }, { "name": "B", "x": 100, "y": 0 }],
        "uav": { "min_altitude": 30, "max_altitude": 120, "max_speed": 15 },
        "radio": { "power_dbm": 0, "noise_dbm": -95 },
        "channel": { "model": "line_of_sight", "gain_db": -40, "exponent": 2 },
        "mission": { "goal": "max_min_rate", "duration": 20 },
    });
    patch.as_object().into_iter().flatten().for_each(|(field, value)| scenario[field] = value.clone());
    World::from_model(model::Scenario::read(scenario.to_string()).unwrap()).unwrap()
}

/// From the first node of [`pair`] to the second and back, at 40 m.
pub const OUT_AND_BACK: [[f64; 4]; 3] = [[0.0, 0.0, 0.0, 40.0], [10.0, 100.0, 0.0, 40.0], [20.0, 0.0, 0.0, 40.0]];

/// A node's rate on that flight, averaged by the midpoint rule from `near` to `far` metres beside it.
pub fn mean_rate(near: f64, far: f64) -> f64 {
    let rate = |step: u32| {
        (1.0 + 10f64.powf(5.5) / ((near + (far - near) * (f64::from(step) + 0.5) / 1e3).powi(2) + 1600.0)).log2()
    };
    (0..1000).map(rate).sum::<f64>() / 1e3
}
