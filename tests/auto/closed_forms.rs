//! Missions whose best plan can be worked out by hand.

use super::{planned, report};
use approx::assert_relative_eq;
use serde_json::{Value, json};

/// Line of sight from 100 m, where the SNR overhead is 100.
fn scenario(nodes: Value, mission: Value) -> Value {
    json!({
        "version": 1, "nodes": nodes, "mission": mission,
        "uav": { "min_altitude": 100, "max_altitude": 200, "max_speed": 20 },
        "radio": { "power_dbm": 20, "noise_dbm": -100, "bandwidth_hz": 1e6 },
        "channel": { "model": "line_of_sight", "gain_db": -60, "exponent": 2 },
    })
}

fn overhead(gain: f64) -> f64 {
    (1.0 + 100.0 * gain).log2()
}

/// So long that the flying between hovers counts for nothing.
fn endless() -> Value {
    json!({ "goal": "max_min_rate", "duration": 1e6 })
}

#[test]
fn weights_and_powers_set_each_nodes_share_of_a_long_mission() {
    let nodes =
        json!([{ "x": 0, "y": 0, "weight": 3 }, { "x": 300, "y": 0, "power_dbm": 10 }, { "x": 0, "y": 400, "z": 50 }]);
    let expected = 1.0 / (3.0 / overhead(1.0) + 1.0 / overhead(0.1) + 1.0 / overhead(4.0));
    assert_relative_eq!(report(&planned(&scenario(nodes, endless()))).min_rate, expected, max_relative = 5e-4);
}

#[test]
fn a_node_with_its_own_budget_spends_it_in_its_share_of_the_time() {
    let nodes = json!([{ "x": 0, "y": 0 }, { "x": 300, "y": 0 }, { "x": 0, "y": 400 }]);
    for (budget, peak_dbm, gain) in
        [("shared", 30.0, 1.0), ("per_node", 30.0, 3.0), ("per_node", 23.0, 10f64.powf(0.3))]
    {
        let mut scenario = scenario(nodes.clone(), endless());
        scenario["radio"]["power_control"] = json!({ "peak_dbm": peak_dbm, "budget": budget });
        assert_relative_eq!(report(&planned(&scenario)).min_rate, overhead(gain) / 3.0, max_relative = 5e-4);
    }
}

#[test]
fn collecting_data_from_one_node_takes_the_data_over_the_rate() {
    let scenario = scenario(json!([{ "x": 5, "y": 7 }]), json!({ "goal": "min_time", "min_data_mbit": 500 }));
    assert_relative_eq!(report(&planned(&scenario)).duration, 500.0 / overhead(1.0), max_relative = 5e-4);
}

/// With the node on the straight line, the best plan flies there at full speed, hovers, and flies on.
#[test]
fn fly_hover_fly_is_found_for_both_goals() {
    let data_in_flight: f64 = (0..10_000)
        .map(|step| (f64::from(step) + 0.5) * 0.1 - 500.0)
        .map(|x| overhead(1e4 / (1e4 + x * x)) * 0.1 / 20.0)
        .sum();
    let rate = (data_in_flight + 30.0 * overhead(1.0)) / 80.0;
    let missions = [
        json!({ "goal": "max_min_rate", "duration": 80 }),
        json!({ "goal": "min_time", "min_rate": rate }),
        json!({ "goal": "min_time", "min_data_mbit": rate * 80.0 }),
        json!({ "goal": "min_time", "min_rate": rate, "min_data_mbit": 1 }),
    ];
    for mission in missions {
        let mut scenario = scenario(json!([{ "x": 500, "y": 0 }]), mission);
        (scenario["uav"]["start"], scenario["uav"]["end"]) = (json!([0, 0, 100]), json!([1000, 0, 100]));
        let plan = planned(&scenario);
        assert_relative_eq!(report(&plan).min_rate, rate, max_relative = 3e-4);
        assert_relative_eq!(report(&plan).duration, 80.0, max_relative = 1e-3);
    }
}

#[test]
fn an_easy_demand_is_met_on_the_straight_flight() {
    let mut scenario = scenario(json!([{ "x": 500, "y": 300 }]), json!({ "goal": "min_time", "min_rate": 0.1 }));
    (scenario["uav"]["start"], scenario["uav"]["end"]) = (json!([0, 0, 100]), json!([1000, 0, 100]));
    assert_relative_eq!(report(&planned(&scenario)).duration, 50.0, max_relative = 1e-5);
}

#[test]
fn a_node_in_a_courtyard_is_served_from_straight_above() {
    let mut scenario = scenario(json!([{ "x": 0, "y": 0 }, { "x": 200, "y": 0 }]), endless());
    let square = |half: i32| json!([[-half, -half], [half, -half], [half, half], [-half, half]]);
    scenario["buildings"] = json!([{ "footprint": square(60), "holes": [square(10)], "height": 150 }]);
    scenario["channel"] =
        json!({ "model": "blockage", "gain_db": -60, "exponent": 2, "nlos_gain_db": -90, "nlos_exponent": 3 });
    assert_relative_eq!(report(&planned(&scenario)).min_rate, overhead(1.0) / 2.0, max_relative = 5e-4);
}
