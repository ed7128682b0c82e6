//! Random scenarios of every kind, and plans for them.

use crate::geometry::Vec3;
use crate::model::Scenario;
use crate::{Plan, PlanOptions, Report, World, plan};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use serde_json::{Value, json};

pub fn world_of(scenario: &Value) -> crate::Result<World> {
    World::from_model(Scenario::read(scenario.to_string())?)
}

/// The valid plans of the methods that take `world`, with their reports.
pub fn plans(world: &World, ids: &[&str]) -> Vec<(Plan, Report)> {
    let planned = ids.iter().filter_map(|id| plan(world, &PlanOptions::method(id)).ok());
    planned.filter_map(|plan| Some((plan.clone(), plan.report.filter(Report::is_valid)?))).collect()
}

/// A point at an allowed altitude, over the site or up to 150 m beyond it.
pub fn random_point(world: &World, random: &mut impl Rng) -> Vec3 {
    let (site, uav) = (world.scenario.extent().grown(150.0), &world.scenario.uav);
    let ground = site.min.zip_map(&site.max, |low, high| random.random_range(low..high));
    ground.push(random.random_range(uav.min_altitude..=uav.max_altitude))
}

/// A level loop at 100 m, where the SNR is 10⁷ over the squared distance.
pub fn simple(nodes: Value, mission: Value) -> Value {
    json!({
        "version": 1, "nodes": nodes, "mission": mission,
        "uav": { "min_altitude": 100, "max_altitude": 100, "max_speed": 10 },
        "radio": { "power_dbm": 20, "noise_dbm": -110, "bandwidth_hz": 1e6 },
        "channel": { "model": "line_of_sight", "gain_db": -60, "exponent": 2 },
    })
}

/// Faint nodes in the streets of a site, too many to visit in the time: in the open, among zones, or in a dense town.
pub fn crowded_scenario(seed: u64) -> Value {
    let mut random = ChaCha8Rng::seed_from_u64(seed);
    let mut draw = |low: f64, high: f64| random.random_range(low..high);
    let (is_town, blocks) = (seed % 4 >= 2, 7_u32);
    let block = if is_town { 60.0 } else { 120.0 };
    let mut nodes = Vec::new();
    for index in 0..12 + seed * 7 % 13 {
        let (along, street) = (draw(0.0, blocks.into()) * block, draw(0.0, blocks.into()).round() * block);
        nodes.push(if index % 2 == 0 {
            json!({ "x": along, "y": street })
        } else {
            json!({ "x": street, "y": along })
        });
    }
    let (mut buildings, mut zones) = (Vec::new(), Vec::new());
    for plot in 0..blocks * blocks {
        let [x, y] = [plot % blocks, plot / blocks].map(|index| (f64::from(index) + 0.5) * block);
        if is_town && draw(0.0, 1.0) < 0.8 {
            let (width, length, height) = (draw(26.0, 44.0), draw(26.0, 44.0), draw(15.0, 110.0));
            buildings.push(json!({ "x": x, "y": y, "width": width, "length": length, "height": height }));
        } else if seed % 4 == 1 && draw(0.0, 1.0) < 0.2 {
            zones.push(json!({ "x": x, "y": y, "radius": draw(40.0, 75.0) }));
        }
    }
    let mut uav = json!({
        "min_altitude": 30, "max_altitude": draw(45.0, 120.0), "max_horizontal_speed": 15, "max_vertical_speed": 4,
        "clearance": 2,
    });
    if seed % 3 < 2 {
        (uav["start"], uav["end"]) = (json!([0, 0, 30]), json!([(seed % 3) as f64 * 5.0 * block, 0, 30]));
    }
    let channel = match seed % 4 {
        0 => json!({
            "model": "probabilistic_los", "gain_db": -60, "exponent": 2.5, "nlos_gain_db": -80, "nlos_exponent": 3.5,
            "los_probability": { "form": "logistic", "a": 9.61, "b": 0.16 },
        }),
        1 => json!({ "model": "line_of_sight", "gain_db": -60, "exponent": 2.5 }),
        _ => json!({ "model": "blockage", "gain_db": -50, "exponent": 2.2, "nlos_gain_db": -75, "nlos_exponent": 3 }),
    };
    let mission = if seed % 5 < 2 {
        json!({ "goal": "min_time", "min_data_mbit": draw(3.0, 15.0) })
    } else {
        json!({ "goal": "max_min_rate", "duration": draw(1.0, 1.6) * block })
    };
    json!({
        "version": 1, "nodes": nodes, "uav": uav, "channel": channel, "mission": mission,
        "radio": { "power_dbm": 10, "noise_dbm": -100, "bandwidth_hz": 1e6 },
        "buildings": buildings, "no_fly_zones": zones,
    })
}

/// A scenario with any channel, goal, power control, weights, heights, obstacles and ends. It may be impossible.
pub fn random_scenario(seed: u64) -> Value {
    let mut random = ChaCha8Rng::seed_from_u64(seed);
    let mut draw = |low: f64, high: f64| random.random_range(low..high);
    // Every other scenario keeps to what the published methods take.
    let odds = if seed.is_multiple_of(2) { 0.0 } else { 0.5 };
    let (corner, floor, speed) = (if draw(0.0, 1.0) < 0.2 { 4e6 } else { 0.0 }, draw(5.0, 60.0), draw(8.0, 30.0));
    let ceiling = floor + draw(-40.0, 120.0).max(0.0);
    let mut nodes = Vec::new();
    for _ in 0..=seed / 2 % 5 {
        let mut node = json!({ "x": corner + draw(0.0, 300.0), "y": draw(0.0, 300.0) });
        for (field, low, high) in [("z", -10.0, 70.0), ("weight", 0.4, 2.5), ("power_dbm", 12.0, 28.0)] {
            node[field] = json!((draw(0.0, 1.0) < odds).then_some(draw(low, high)));
        }
        nodes.push(node);
    }
    let mut uav = json!({ "min_altitude": floor, "max_altitude": ceiling, "max_vertical_speed": draw(1.0, 15.0) });
    uav[if draw(0.0, 1.0) < 0.5 { "max_speed" } else { "max_horizontal_speed" }] = json!(speed);
    uav["clearance"] = json!((draw(0.0, 1.0) < odds).then_some(draw(0.0, 8.0)));
    if draw(0.0, 1.0) < 0.75 {
        uav["start"] = json!([corner, draw(0.0, 300.0), floor + draw(-1.0, 1.0).max(0.0) * (ceiling - floor)]);
        uav["end"] = json!([corner + draw(0.0, 300.0), draw(0.0, 300.0), floor]);
    }
    let (gain, exponent) = (draw(-60.0, -25.0), draw(2.0, 2.6));
    let mut channel = match seed / 2 % 4 {
        0 => json!({ "model": "line_of_sight" }),
        1 => {
            json!({ "model": "rician_outage", "k_min_db": draw(-5.0, 15.0), "k_max_db": draw(5.0, 30.0), "outage": 0.02 })
        }
        2 => json!({ "model": "blockage", "nlos_gain_db": gain + draw(-30.0, 5.0), "nlos_exponent": draw(2.0, 3.0) }),
        _ => json!({
            "model": "probabilistic_los", "nlos_gain_db": gain - 15.0, "nlos_exponent": 2.8,
            "los_probability": { "form": "generalized_logistic", "b1": draw(-6.0, 0.0), "b2": draw(-odds * 0.1, 0.2), "b3": 0, "b4": 1 },
            "fading": (seed % 16 < 8).then(|| json!({ "rician_k_db": 15, "shadowing_db": 10 })),
        }),
    };
    (channel["gain_db"], channel["exponent"]) = (json!(gain), json!(exponent));
    let control =
        json!({ "peak_dbm": draw(18.0, 32.0), "budget": if draw(0.0, 1.0) < odds { "per_node" } else { "shared" } });
    let mission = match draw(0.0, 1.0) {
        ..0.15 => {
            json!({ "goal": "min_time", "min_rate": draw(1.0, 5.0) / nodes.len() as f64, "slots": 16, "max_slot": 9 })
        }
        ..0.3 => json!({ "goal": "min_time", "min_data_mbit": draw(5.0, 100.0), "slots": 16, "max_slot": 9 }),
        _ => json!({ "goal": "max_min_rate", "duration": draw(300.0, 1200.0) / speed, "slots": 16 }),
    };
    let (x, y) = (corner + draw(50.0, 250.0), draw(50.0, 250.0));
    let zones = [
        json!({ "x": corner + draw(50.0, 250.0), "y": draw(0.0, 300.0), "radius": draw(10.0, 70.0) }),
        json!({ "footprint": [[x - 60.0, y - 40.0], [x, y], [x + 60.0, y - 40.0], [x, y + 40.0]] }),
    ];
    let building = json!({ "x": corner + draw(50.0, 250.0), "y": draw(0.0, 300.0), "width": 50, "length": 70, "height": draw(20.0, 120.0) });
    let area = json!({ "footprint": [[corner - 20.0, -20], [corner + 320.0, 20], [corner + 220.0, 150], [corner + 320.0, 320], [corner - 20.0, 320]] });
    json!({
        "version": 1, "nodes": nodes, "uav": uav, "channel": channel, "mission": mission,
        "radio": { "power_dbm": 20, "noise_dbm": -90, "bandwidth_hz": 1e6, "power_control": (draw(0.0, 1.0) < 0.3).then_some(control) },
        "no_fly_zones": zones[..draw(0.0, 2.0 + 2.0 * odds) as usize],
        "buildings": (draw(0.0, 1.0) < odds || seed / 2 % 4 == 2).then_some([building]),
        "flight_area": (draw(0.0, 2.0) < odds).then_some(area),
    })
}
