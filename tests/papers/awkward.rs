//! Scenarios of the kinds that stall or mislead a conic solver. Every method gives a valid plan or a clear refusal.

use approx::assert_relative_eq;
use serde_json::{Value, json};
use skyharvest::{ErrorKind, Scenario, methods};

use crate::support::{Run, edited, try_run};

/// A level flight over a line-of-sight channel whose SNR is 10⁷ at 1 m, with `more` fields on top.
fn level(
    nodes: Value,
    [from, to, altitude, speed]: [f64; 4],
    (duration, slots): (f64, usize),
    more: Value,
) -> Scenario {
    let mut scenario = json!({
        "version": 1,
        "nodes": nodes,
        "uav": {
            "start": [from, 0, altitude], "end": [to, 0, altitude],
            "min_altitude": altitude, "max_altitude": altitude, "max_speed": speed,
        },
        "radio": {"power_dbm": 20, "noise_dbm": -110},
        "channel": {"model": "line_of_sight", "gain_db": -60, "exponent": 2},
        "mission": {"goal": "max_min_rate", "duration": duration, "slots": slots},
    });
    scenario.as_object_mut().unwrap().extend(more.as_object().unwrap().clone());
    Scenario::read(scenario.to_string()).unwrap()
}

/// The valid runs of the four proposed methods that maximise a rate, having checked their baselines too.
fn proposed_runs(scenario: &Scenario) -> Vec<Run> {
    let mut runs = Vec::new();
    for info in methods().into_iter().filter(|info| !["auto", "expected-rate"].contains(&info.family)) {
        match try_run(scenario.clone(), info.id) {
            Ok(run) => {
                assert!(run.report.is_valid() || info.id.ends_with("waypoints-only"), "{}", info.id);
                runs.extend((!info.baseline).then_some(run));
            }
            Err(error) => assert_eq!((info.id, error.kind), ("blockage-fixed-path", ErrorKind::NoPlan)),
        }
    }
    assert_eq!(runs.len(), 4);
    runs
}

#[test]
fn with_no_time_to_spare_the_flight_is_straight() {
    for run in proposed_runs(&level(json!([{"x": 0, "y": 100}]), [-200.0, 200.0, 80.0, 10.0], (40.0, 40), json!({}))) {
        assert_relative_eq!(run.report.distance, 400.0, epsilon = 1e-3);
    }
}

#[test]
fn twenty_kilometres_pass_over_both_nodes() {
    let nodes = json!([{"x": 4000, "y": 3000}, {"x": 15000, "y": -2500}]);
    let radio = json!({"radio": {"power_dbm": 20, "noise_dbm": -130}});
    for run in proposed_runs(&level(nodes, [0.0, 20_000.0, 100.0, 40.0], (900.0, 100), radio)) {
        for node in &run.world.scenario().nodes {
            assert!(run.plan.waypoints.iter().any(|at| (at[1] - node.x).hypot(at[2] - node.y) < 10.0));
        }
    }
}

#[test]
fn a_hover_overhead_gives_shannon_s_rate() {
    for slots in [1, 20] {
        for run in proposed_runs(&level(json!([{"x": 0, "y": 0}]), [0.0, 0.0, 100.0, 10.0], (10.0, slots), json!({}))) {
            assert_relative_eq!(run.report.min_rate, 1001.0_f64.log2(), max_relative = 1e-5);
        }
    }
}

#[test]
fn a_node_at_the_centre_of_a_zone_is_served_from_its_edge() {
    let zone = json!({"no_fly_zones": [{"x": 200, "y": 0, "radius": 80}]});
    for run in proposed_runs(&level(json!([{"x": 200, "y": 0}]), [0.0, 400.0, 50.0, 20.0], (60.0, 60), zone)) {
        assert!((9.7..(1.0 + 1e7 / 8900.0_f64).log2()).contains(&run.report.min_rate));
    }
}

#[test]
fn missions_with_no_plan_are_refused_before_any_step() {
    let walls = [[60, 0], [-60, 0], [0, 60], [0, -60]].map(|[x, y]| json!({"x": x, "y": y, "radius": 45}));
    let walled_in =
        level(json!([{"x": 200, "y": 0}]), [0.0, 400.0, 50.0, 20.0], (60.0, 60), json!({"no_fly_zones": walls}));
    let greedy = edited("fastest-mission", json!({"mission": {"min_rate": 4.5}}));
    for info in methods() {
        for (scenario, words) in [(&walled_in, "no route"), (&greedy, "4.14")] {
            let error = try_run(scenario.clone(), info.id).err().unwrap();
            assert!(error.kind == ErrorKind::NoPlan && error.to_string().contains(words), "{error}");
        }
    }
}

#[test]
fn too_few_slots_to_turn_are_named() {
    let zone = json!({"no_fly_zones": [{"x": 200, "y": 0, "radius": 80}]});
    let scenario = level(json!([{"x": 0, "y": 0}]), [0.0, 400.0, 50.0, 20.0], (60.0, 1), zone);
    assert_eq!(try_run(scenario, "no-fly").err().unwrap().problems[0].field, "mission.slots");
}
