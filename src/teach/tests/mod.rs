//! Expected values come from closed forms, brute force and the papers.

mod blocks;
mod channels;
mod obstacles;
mod online;
mod planning;

use crate::{World, model::Scenario};
use serde_json::{Value, json};

fn preset(id: &str) -> World {
    World::from_model(crate::model::preset(id).unwrap()).unwrap()
}

/// Nodes on the line y = 0 under a UAV at 50 m, with an SNR of 10⁵ at 1 m. `changes` replace whole fields.
fn field(nodes: &[f64], changes: Value) -> World {
    let mut scenario = json!({
        "version": 1,
        "nodes": nodes.iter().map(|x| json!({ "x": x, "y": 0 })).collect::<Vec<_>>(),
        "uav": { "start": [0, 0, 50], "end": [600, 0, 50], "min_altitude": 50, "max_altitude": 50, "max_speed": 20 },
        "radio": { "power_dbm": 20, "noise_dbm": -80 },
        "channel": { "model": "line_of_sight", "gain_db": -50, "exponent": 2 },
        "mission": { "goal": "max_min_rate", "duration": 60 },
    });
    scenario.as_object_mut().unwrap().extend(changes.as_object().cloned().unwrap_or_default());
    World::from_model(Scenario::read(scenario.to_string()).unwrap()).unwrap()
}

/// The rate in that field at a distance along the ground.
fn rate(ground: f64) -> f64 {
    (1.0 + 1e5 / (ground * ground + 2500.0)).log2()
}

/// Reproducible numbers from 0 to 1.
fn uniform() -> impl FnMut() -> f64 {
    use rand::{Rng, SeedableRng};
    let mut random = rand_chacha::ChaCha8Rng::seed_from_u64(7);
    move || random.random()
}
