//! Small scenarios and plans, written as JSON.

use serde_json::{Value, json};
use skyharvest::{Error, Plan, Result, World, model::Scenario};

/// A flight of 400 m past one node, whose SNR is 10⁷ over the squared distance, with `changes` merged in.
pub fn scenario(changes: Value) -> Value {
    let mut scenario = json!({
        "version": 1,
        "nodes": [{ "x": 200, "y": 0 }],
        "uav": { "start": [0, 0, 50], "end": [400, 0, 50], "min_altitude": 50, "max_altitude": 100, "max_speed": 20 },
        "radio": { "power_dbm": 20, "noise_dbm": -110 },
        "channel": { "model": "line_of_sight", "gain_db": -60, "exponent": 2 },
        "mission": { "goal": "max_min_rate", "duration": 40 },
    });
    merge(&mut scenario, changes);
    scenario
}

/// A JSON merge patch: objects are merged, `null` removes a field, and anything else replaces it.
fn merge(value: &mut Value, changes: Value) {
    let (Some(fields), Value::Object(changes)) = (value.as_object_mut(), &changes) else { return *value = changes };
    for (name, change) in changes {
        match change {
            Value::Null => drop(fields.remove(name)),
            _ => merge(fields.entry(name).or_insert(Value::Null), change.clone()),
        }
    }
}

pub fn read(scenario: &Value) -> Result<World> {
    World::from_model(Scenario::read(scenario.to_string())?)
}

pub fn world(changes: Value) -> World {
    read(&scenario(changes)).unwrap()
}

pub fn plan_of(waypoints: Value, transmissions: Value) -> Plan {
    Plan::read(json!({ "version": 1, "waypoints": waypoints, "transmissions": transmissions }).to_string()).unwrap()
}

/// Asserts that the first problem is at `field`, and that its message has each of `words`.
#[track_caller]
pub fn assert_names(error: &Error, field: &str, words: &[&str]) {
    let problem = &error.problems[0];
    assert!(problem.field == field && words.iter().all(|word| problem.message.contains(word)), "{field}? {error}");
}
