//! Ways in which a hand-in could turn the checker's tolerances, or its patience, into a better grade.

use crate::common::{assert_names, world};
use approx::assert_relative_eq;
use serde_json::{Value, json};
use skyharvest::scenario::Dbm;
use skyharvest::{Plan, Report, StopReason, Transmission, check};

fn send(node: usize, start: f64, end: f64) -> Transmission {
    Transmission { node, start, end, power_dbm: None }
}

fn report(changes: Value, waypoints: Vec<[f64; 4]>, sends: Vec<Transmission>) -> Report {
    check(&world(changes), &Plan::new(waypoints, sends)).unwrap()
}

fn broken(report: &Report) -> Vec<&str> {
    report.violations.iter().map(|violation| violation.constraint.as_str()).collect()
}

fn straight() -> Vec<[f64; 4]> {
    vec![[0.0, 0.0, 0.0, 50.0], [40.0, 400.0, 0.0, 50.0]]
}

/// A hover over the node.
fn hover(start: f64, end: f64) -> Vec<[f64; 4]> {
    vec![[start, 200.0, 0.0, 50.0], [end, 200.0, 0.0, 50.0]]
}

/// `count` legs of a nanosecond, each `step` long, and then a steady flight to the end.
fn dash(count: u32, [x, z]: [f64; 2]) -> Vec<[f64; 4]> {
    let steps = (0..=count).map(f64::from).map(|leg| [leg * 1e-9, leg * x, 0.0, 50.0 + leg * z]);
    steps.chain([straight()[1]]).collect()
}

#[test]
fn tiny_legs_may_gain_ten_millimetres_in_all() {
    let found = report(json!({}), dash(150_000, [1e-4, 0.0]), Vec::new());
    assert_eq!((broken(&found), found.violations[0].unit.as_str()), (vec!["max_speed"], "m"));
    assert_relative_eq!(found.violations[0].amount, 15.0 - 20.0 * 1.5e-4, max_relative = 1e-6);

    let limits = json!({ "uav": { "max_speed": null, "max_horizontal_speed": 20, "max_vertical_speed": 5 } });
    for (step, constraint) in [([1e-4, 0.0], "max_horizontal_speed"), ([0.0, 1e-4], "max_vertical_speed")] {
        assert!(report(limits.clone(), dash(99, step), Vec::new()).is_valid());
        assert_eq!(broken(&report(limits.clone(), dash(101, step), Vec::new())), [constraint]);
    }
}

#[test]
fn tiny_legs_do_not_tunnel_through_a_wall() {
    let wall = json!({ "buildings": [{ "x": 200, "y": 0, "width": 0.01, "length": 50, "height": 90 }] });
    let creep = (0..=2000).map(f64::from).map(|leg| [19.0 + leg * 1e-3, 199.99 + leg * 1e-5, 0.0, 50.0]);
    let waypoints = [straight()[0]].into_iter().chain(creep).chain([straight()[1]]).collect();
    assert_eq!(broken(&report(wall, waypoints, Vec::new())), ["buildings[0]"]);
}

#[test]
fn overlaps_of_an_instant_do_not_add_up_to_airtime() {
    let nodes = json!([{ "x": 200, "y": 0 }, { "x": 200, "y": 0 }]);
    let mission = json!({ "goal": "min_time", "duration": null, "min_rate": 5 });
    let changes = json!({ "nodes": nodes, "uav": { "start": null, "end": null }, "mission": mission });
    let at_once = report(changes.clone(), hover(0.0, 1e-9), vec![send(0, 0.0, 1e-9), send(1, 0.0, 1e-9)]);
    assert_eq!(broken(&at_once), ["transmissions overlap"]);

    let in_turn = || vec![send(0, 0.0, 0.005), send(1, 0.005 - 5e-10, 0.01)];
    assert!(report(changes.clone(), hover(0.0, 0.01), in_turn()).is_valid());
    for extra in [send(0, 0.007, 0.007 + 9e-10), send(0, -9e-10, 0.0), send(0, 0.01, 0.01 + 9e-10)] {
        let padded = report(changes.clone(), hover(0.0, 0.01), [in_turn(), vec![extra; 1000]].concat());
        assert_eq!(broken(&padded), ["transmissions overlap"]);
    }
}

#[test]
fn a_reversed_transmission_refunds_no_energy() {
    let control = json!({ "radio": { "power_control": { "peak_dbm": 150, "budget": "shared" } } });
    let at = |power: f64, sent: Transmission| Transmission { power_dbm: Some(Dbm(power)), ..sent };
    let sends = vec![at(30.0, send(0, 0.0, 39.0)), at(150.0, send(0, 39.5, 39.5 - 9e-10))];
    assert_eq!(broken(&report(control, straight(), sends)), ["average power"]);
}

#[test]
fn a_short_mission_gets_no_extra_time_at_either_end() {
    let lasting = |duration: f64, start: f64, end: f64| {
        let changes = json!({ "uav": { "start": null, "end": null }, "mission": { "duration": duration } });
        report(changes, hover(start, end), Vec::new())
    };
    assert!(lasting(40.0, -9e-5, 40.000_09).is_valid());
    assert_eq!(broken(&lasting(1e-3, -9e-5, 1e-3)), ["time order"]);
    assert_eq!(broken(&lasting(1e-3, 0.0, 1.09e-3)), ["duration"]);
}

#[test]
fn extreme_numbers_are_refused_or_give_finite_figures() {
    let refusal = |waypoints, sends| check(&world(json!({})), &Plan::new(waypoints, sends)).unwrap_err();
    assert_names(&refusal(hover(0.0, 5e-324), vec![send(0, 0.0, 5e-324)]), "waypoints", &["nanosecond"]);
    assert_names(&refusal(hover(f64::NAN, 1.0), Vec::new()), "waypoints[0]", &["missing"]);
    assert_names(&refusal(straight(), vec![send(0, 0.0, f64::INFINITY)]), "transmissions[0]", &["beyond"]);
    for power in [-1000.0, 1000.0] {
        let waypoints = vec![[-1e9, -1e9, 1e9, -1e9], [1e-300, 200.0, 0.0, 0.0], [1e-9, 1e9, 1e9, 1e9]];
        let found =
            report(json!({}), waypoints, vec![Transmission { power_dbm: Some(Dbm(power)), ..send(0, -1e9, 1e9) }]);
        assert!(!found.is_valid() && found.min_rate.is_finite(), "{found:?}");
        assert!(found.violations.iter().all(|violation| violation.amount.is_finite()), "{found:?}");
    }
}

/// Each of these would take a pass over the waypoints for every transmission: 10¹⁰ steps.
#[test]
fn times_that_stand_still_or_run_back_do_not_stall_the_check() {
    for step in [0.0, -1e-5] {
        let stuck = (0..100_000).map(|leg| [20.0 + f64::from(leg) * step, 200.0, 0.0, 50.0]);
        let waypoints = [straight()[0]].into_iter().chain(stuck).chain([straight()[1]]).collect();
        let found = report(json!({}), waypoints, vec![send(0, 19.5, 20.5); 80_000]);
        assert!(broken(&found).contains(&"time order"));
    }
}

#[test]
fn a_plan_that_would_take_minutes_to_check_is_refused() {
    let zigzag = |reach: f64| (0..200_000).map(f64::from).map(|leg| [leg, reach * (leg % 2.0), 0.0, 50.0]).collect();
    let refusal = |changes, waypoints, sends| check(&world(changes), &Plan::new(waypoints, sends)).unwrap_err();
    assert_names(&refusal(json!({}), zigzag(1e9), vec![send(0, 0.0, 2e5)]), "waypoints", &["fewer waypoints"]);
    assert_names(&refusal(json!({}), zigzag(1.0), vec![send(0, 0.0, 2e5); 9]), "transmissions", &["overlap"]);
    let round: Vec<_> =
        (0..2000).map(|step| (f64::from(step) * 0.003).sin_cos()).map(|(y, x)| [200.0 + 50.0 * x, 50.0 * y]).collect();
    let tower = json!({ "buildings": [{ "footprint": round, "height": 90 }] });
    assert_names(&refusal(tower, zigzag(400.0), Vec::new()), "waypoints", &["among the obstacles"]);
}

#[test]
fn another_program_s_field_called_stopped_is_ignored() {
    let read = |stopped: Value| {
        let file = json!({ "version": 1, "waypoints": straight(), "transmissions": [], "stopped": stopped, "stop": 1 });
        Plan::read(file.to_string()).unwrap().stopped.map(|stopped| stopped.reason)
    };
    for foreign in [json!(true), json!("at noon"), json!([1, 2]), json!({ "reason": "rain", "message": "" })] {
        assert_eq!(read(foreign), None);
    }
    assert_eq!(read(json!({ "reason": "solver_failed", "message": "" })), Some(StopReason::SolverFailed));
}
