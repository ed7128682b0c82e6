//! Seeded scenarios that mix every feature of the format.

use super::{planned, preset, report};
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use serde_json::{Value, json};
use std::f64::consts::TAU;

/// A concave polygon within `radius` of a point.
fn star(random: &mut ChaCha8Rng, x: f64, y: f64, radius: f64) -> Value {
    let count = random.random_range(5..10);
    let corner = |index: i32| {
        let angle = TAU * (f64::from(index) + random.random_range(0.0..0.6)) / f64::from(count);
        let reach = radius * random.random_range(0.4..1.0);
        json!([x + reach * angle.cos(), y + reach * angle.sin()])
    };
    (0..count).map(corner).collect()
}

/// A `max_min_rate` scenario that always has a plan: its obstacles keep clear of a way along the southern edge.
pub fn scenario(seed: u64) -> Value {
    let random = &mut ChaCha8Rng::seed_from_u64(seed);
    let sites = [
        ("two-buildings", 150.0),
        ("rician-four", 800.0),
        ("urban-hybrid", 300.0),
        ("no-fly-zones", 400.0),
        ("fastest-mission", 300.0),
    ];
    let (id, side) = sites[seed as usize % sites.len()];
    let mut scenario = preset(id);
    let (floor, power) =
        (scenario["uav"]["min_altitude"].as_f64().unwrap(), scenario["radio"]["power_dbm"].as_f64().unwrap());
    let (mut nodes, mut buildings, mut zones) = (Vec::new(), Vec::new(), Vec::new());
    for _ in 0..random.random_range(0..7) {
        let (x, y) = (side * random.random_range(0.2..0.8), side * random.random_range(0.25..0.9));
        let (size, height) = (side * random.random_range(0.04..0.14), floor * random.random_range(0.4..2.2));
        match random.random_range(0..5) {
            0 => zones.push(json!({ "x": x, "y": y, "radius": size })),
            1 => zones.push(json!({ "footprint": star(random, x, y, size) })),
            2 => buildings.push(json!({ "footprint": star(random, x, y, size), "height": height })),
            kind => {
                buildings.push(json!({ "x": x, "y": y, "width": 1.5 * size, "length": size, "height": height }));
                nodes.extend((kind == 3).then(|| json!({ "x": x, "y": y, "z": height })));
            }
        }
    }
    for _ in 0..random.random_range(1..7) {
        let mut node = json!({ "x": side * random.random::<f64>(), "y": side * random.random::<f64>() });
        if random.random_bool(0.3) {
            node["weight"] = json!(random.random_range(0.5..3.0));
            node["power_dbm"] = json!(power + random.random_range(-6.0..3.0));
        }
        nodes.push(node);
    }
    (scenario["nodes"], scenario["buildings"], scenario["no_fly_zones"]) =
        (json!(nodes), json!(buildings), json!(zones));
    let is_loop = random.random_bool(0.3);
    let uav = &mut scenario["uav"];
    (uav["start"], uav["end"]) =
        if is_loop { (json!(null), json!(null)) } else { (json!([0, 0, floor]), json!([side, 0, floor])) };
    uav["clearance"] = json!([0, 0, 2, 5].choose(random));
    uav["max_altitude"] = json!(floor * [1.0, 1.5, 6.0, 6.0].choose(random).unwrap());
    let speed = uav["max_speed"].as_f64().or(uav["max_horizontal_speed"].as_f64()).unwrap();
    if random.random_bool(0.25) {
        let corners = [[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [0.7, 1.0], [0.5, 0.5], [0.3, 1.0], [0.0, 1.0]];
        scenario["flight_area"] = json!({ "footprint": corners.map(|corner| corner.map(|share| share * side)) });
    }
    let control = json!({ "peak_dbm": power + 6.0, "budget": (["shared", "per_node"].choose(random)) });
    scenario["radio"]["power_control"] = if random.random_bool(0.3) { control } else { json!(null) };
    scenario["radio"]["bandwidth_hz"] = json!(1e6);
    scenario["mission"] = json!({ "goal": "max_min_rate", "duration": side / speed * [1.2, 2.0, 3.0, 5.0, 50.0].choose(random).unwrap() });
    scenario["name"] = json!(format!("seed {seed}"));
    scenario
}

/// What a plan achieves in a given time, the other goal must achieve in about that time or less.
fn assert_goals_agree(seeds: std::ops::Range<u64>) {
    for seed in seeds {
        let mut scenario = scenario(seed);
        let fixed = planned(&scenario);
        let (rate, duration) = (0.98 * report(&fixed).min_rate, report(&fixed).duration);
        let (field, demand) = if seed % 2 == 0 { ("min_rate", rate) } else { ("min_data_mbit", rate * duration) };
        scenario["mission"] = json!({ "goal": "min_time", field: demand });
        let fastest = planned(&scenario);
        assert!(
            report(&fastest).duration < 1.01 * duration,
            "{} s against {duration} s: {scenario}",
            report(&fastest).duration
        );
    }
}

#[test]
fn both_goals_give_valid_plans_that_agree() {
    assert_goals_agree(0..30);
}

#[test]
#[ignore = "takes a minute"]
fn both_goals_give_valid_plans_that_agree_on_many_scenarios() {
    assert_goals_agree(30..300);
}
