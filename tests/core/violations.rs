//! Each kind of violation, with when, where and by how much, worked out by hand.

use crate::common::{assert_names, plan_of, world};
use approx::assert_abs_diff_eq;
use serde_json::{Value, json};
use skyharvest::{Violation, check};

/// The flight along the x axis at 10 m/s.
fn straight() -> Value {
    json!([[0, 0, 0, 50], [40, 400, 0, 50]])
}

fn violations(changes: Value, waypoints: Value, transmissions: Value) -> Vec<Violation> {
    check(&world(changes), &plan_of(waypoints, transmissions)).unwrap().violations
}

fn flying(changes: Value, waypoints: Value) -> Vec<Violation> {
    violations(changes, waypoints, json!([]))
}

/// Asserts that `found` is one violation, with the given constraint, times, position, amount and unit.
#[track_caller]
fn assert_only(found: &[Violation], constraint: &str, during: [f64; 2], at: [f64; 3], by: (f64, &str)) {
    let [only] = found else { panic!("not one violation: {found:#?}") };
    let numbers = [only.start, only.end, only.amount].into_iter().chain(only.position);
    let are_near = numbers.zip([during[0], during[1], by.0].into_iter().chain(at)).all(|(a, b)| (a - b).abs() < 0.01);
    assert!(only.constraint == constraint && only.unit == by.1 && are_near, "{only:#?}");
}

#[test]
fn a_valid_plan_is_scored_by_the_integral_along_its_path() {
    let sends = json!([{ "node": 0, "start": 0, "end": 40 }]);
    let report = check(&world(json!({ "nodes": [{ "x": 200, "y": 0, "weight": 4 }] })), &plan_of(straight(), sends));
    let report = report.unwrap();
    // The integral of ln(x² + c²) is x ln(x² + c²) − 2x + 2c atan(x / c).
    let integral = |c: f64| 200.0 * (4e4 + c * c).ln() + 2.0 * c * (200.0 / c).atan();
    let rate = (integral((1e7_f64 + 2500.0).sqrt()) - integral(50.0)) / 200.0 / 2_f64.ln();
    assert_abs_diff_eq!(report.rates[0], rate, epsilon = 1e-6);
    assert_abs_diff_eq!(report.min_rate, rate / 4.0, epsilon = 1e-6);
    assert_eq!((report.is_valid(), report.duration, report.distance), (true, 40.0, 400.0));
}

#[test]
fn ends_and_times() {
    let none = || json!({});
    let found = flying(none(), json!([[0, 3, 4, 50], [40, 400, 0, 50]]));
    assert_only(&found, "start", [0.0, 0.0], [3.0, 4.0, 50.0], (5.0, "m"));
    let found = flying(none(), json!([[0, 0, 0, 50], [40, 400, 0, 52]]));
    assert_only(&found, "end", [40.0, 40.0], [400.0, 0.0, 52.0], (2.0, "m"));
    let found = flying(none(), json!([[0, 0, 0, 50], [37, 400, 0, 50]]));
    assert_only(&found, "duration", [37.0, 37.0], [400.0, 0.0, 50.0], (3.0, "s"));
    let found = flying(none(), json!([[2, 0, 0, 50], [40, 400, 0, 50]]));
    assert_only(&found, "time order", [2.0, 2.0], [0.0, 0.0, 50.0], (2.0, "s"));
    let found = flying(none(), json!([[0, 0, 0, 50], [20, 200, 0, 50], [20, 200, 0, 50], [40, 400, 0, 50]]));
    assert_only(&found, "time order", [20.0, 20.0], [200.0, 0.0, 50.0], (0.0, "s"));
    let open = flying(json!({ "uav": { "start": null, "end": null } }), straight());
    assert!(open[0].amount == 400.0 && open[0].message.contains("close the loop"), "{open:#?}");
}

#[test]
fn altitude_is_reported_from_where_the_limit_is_crossed() {
    let by_way_of = |z: f64| flying(json!({}), json!([[0, 0, 0, 50], [20, 200, 0, z], [40, 400, 0, 50]]));
    assert_only(&by_way_of(150.0), "max_altitude", [10.0, 30.0], [200.0, 0.0, 150.0], (50.0, "m"));
    assert_only(&by_way_of(43.0), "min_altitude", [0.0, 40.0], [200.0, 0.0, 43.0], (7.0, "m"));
    assert_eq!((by_way_of(100.00009).len(), by_way_of(100.00011).len()), (0, 1));
}

#[test]
fn each_speed_limit_measures_its_own_axes() {
    let dash = || json!([[0, 0, 0, 50], [2, 40, 0, 80], [40, 400, 0, 50]]);
    let (during, at) = ([0.0, 2.0], [20.0, 0.0, 65.0]);
    assert_only(&flying(json!({}), dash()), "max_speed", during, at, (5.0, "m/s"));
    let found = flying(json!({ "uav": { "max_speed": null, "max_horizontal_speed": 18 } }), dash());
    assert_only(&found, "max_horizontal_speed", during, at, (2.0, "m/s"));
    let found = flying(json!({ "uav": { "max_speed": 25, "max_vertical_speed": 4 } }), dash());
    assert_only(&found, "max_vertical_speed", during, at, (11.0, "m/s"));
}

#[test]
fn obstacles_are_found_between_waypoints() {
    let zone = json!([{ "name": "School", "x": 100, "y": 30, "radius": 50 }]);
    let found = flying(json!({ "no_fly_zones": zone }), straight());
    assert_only(&found, "no_fly_zones[0]", [6.0, 14.0], [100.0, 0.0, 50.0], (20.0, "m"));
    assert_eq!(found[0].message, r#"enters no_fly_zones[0] ("School") by 20 m, from 6 to 14 s, at (100.0, 0.0, 50.0)"#);

    let block = |height: f64| json!({ "x": 300, "y": 0, "width": 10, "length": 60, "height": height });
    let found = flying(json!({ "buildings": [block(50.0), block(70.0)] }), straight());
    assert_only(&found, "buildings[1]", [29.5, 30.5], [300.0, 0.0, 50.0], (5.0, "m"));

    let notched = json!([[-10, -90], [410, -90], [410, 90], [300, 90], [200, -10], [100, 90], [-10, 90]]);
    let found = flying(json!({ "flight_area": { "footprint": notched } }), straight());
    assert_only(&found, "flight_area", [19.0, 21.0], [200.0, 0.0, 50.0], (50_f64.sqrt(), "m"));
}

#[test]
fn clearance_grows_obstacles_sideways_and_upwards() {
    let zone = json!([{ "footprint": [[100, 3], [120, 60], [80, 60]] }]);
    let found = flying(json!({ "no_fly_zones": zone, "uav": { "clearance": 5 } }), straight());
    assert_only(&found, "no_fly_zones[0]", [9.6, 10.4], [100.0, 0.0, 50.0], (2.0, "m"));
    let over = |height: f64| {
        let block = json!([{ "x": 300, "y": 0, "width": 10, "length": 60, "height": height }]);
        flying(json!({ "buildings": block, "uav": { "clearance": 5 } }), straight())
    };
    assert!(over(45.0).is_empty());
    let found = &over(48.0)[0];
    assert_abs_diff_eq!([found.start, found.end, found.amount][..], [29.0, 31.0, 3.0], epsilon = 1e-3);
}

#[test]
fn a_courtyard_is_open_air_and_each_wall_is_its_own_violation() {
    let square = |r: i32| json!([[200 - r, -r], [200 + r, -r], [200 + r, r], [200 - r, r]]);
    let found =
        flying(json!({ "buildings": [{ "footprint": square(50), "holes": [square(30)], "height": 99 }] }), straight());
    assert_eq!(found.len(), 2);
    assert_only(&found[..1], "buildings[0]", [15.0, 17.0], [160.0, 0.0, 50.0], (10.0, "m"));
    assert_only(&found[1..], "buildings[0]", [23.0, 25.0], [240.0, 0.0, 50.0], (10.0, "m"));
}

#[test]
fn transmissions_keep_apart_and_within_the_flight() {
    let sending = |spans: &[[f64; 2]]| {
        let sends = spans.iter().map(|[start, end]| json!({ "node": 0, "start": start, "end": end }));
        violations(json!({}), straight(), sends.collect())
    };
    let overlap = "transmissions overlap";
    assert!(sending(&[[10.0, 40.0], [0.0, 10.0]]).is_empty());
    assert_only(&sending(&[[0.0, 12.0], [9.0, 40.0]]), overlap, [9.0, 12.0], [90.0, 0.0, 50.0], (3.0, "s"));
    assert_only(&sending(&[[0.0, 30.0], [9.0, 11.0]]), overlap, [9.0, 11.0], [90.0, 0.0, 50.0], (2.0, "s"));
    assert_only(&sending(&[[30.0, 42.0]]), overlap, [40.0, 42.0], [400.0, 0.0, 50.0], (2.0, "s"));
    assert_only(&sending(&[[-1.0, 5.0]]), overlap, [-1.0, 0.0], [0.0, 0.0, 50.0], (1.0, "s"));
    assert_only(&sending(&[[8.0, 5.0]]), overlap, [5.0, 8.0], [50.0, 0.0, 50.0], (3.0, "s"));
}

#[test]
fn power_is_held_to_its_peak_and_to_either_budget() {
    let sending = |control: Value, power: f64| {
        let nodes = json!([{ "x": 0, "y": 0 }, { "x": 400, "y": 0 }]);
        let send =
            |node: u32| json!({ "node": node, "start": 10 + 8 * node, "end": 18 + 8 * node, "power_dbm": power });
        violations(
            json!({ "nodes": nodes, "radio": { "power_control": control } }),
            straight(),
            json!([send(0), send(1)]),
        )
    };
    let control = |budget: &str| json!({ "peak_dbm": 30, "budget": budget });
    let (start, whole) = ([0.0, 0.0, 50.0], [0.0, 40.0]);
    assert_only(&sending(Value::Null, 23.0), "peak power", [10.0, 26.0], [100.0, 0.0, 50.0], (3.0, "dB"));
    assert_only(&sending(control("shared"), 30.0), "average power", whole, start, (10.0 * 4_f64.log10(), "dB"));
    assert_only(&sending(control("per_node"), 30.0), "average power", whole, start, (10.0 * 2_f64.log10(), "dB"));
    assert_eq!((sending(control("shared"), 26.0).len(), sending(control("per_node"), 26.0).len()), (1, 0));
}

#[test]
fn a_shortfall_is_in_the_demands_own_unit() {
    let hovering = |mission: Value| {
        let changes = json!({
            "nodes": [{ "x": 0, "y": 0, "weight": 2 }],
            "uav": { "start": null, "end": null },
            "radio": { "bandwidth_hz": 2e6 },
            "mission": mission,
        });
        violations(changes, json!([[0, 0, 0, 100], [10, 0, 0, 100]]), json!([{ "node": 0, "start": 0, "end": 10 }]))
    };
    let (rate, at) = (1001_f64.log2(), [0.0, 0.0, 100.0]);
    let found = hovering(json!({ "goal": "min_time", "duration": null, "min_rate": 5.5 }));
    assert_only(&found, "min_rate", [0.0, 10.0], at, (11.0 - rate, "bit/s/Hz"));
    let found = hovering(json!({ "goal": "min_time", "duration": null, "min_data_mbit": 120 }));
    assert_only(&found, "min_data_mbit", [0.0, 10.0], at, (240.0 - 20.0 * rate, "Mbit"));
}

#[test]
fn a_plan_that_cannot_be_scored_is_refused() {
    let refusal = |waypoints, sends| check(&world(json!({})), &plan_of(waypoints, sends)).unwrap_err();
    let stranger = json!([{ "node": 1, "start": 0, "end": 1 }]);
    assert_names(&refusal(straight(), stranger), "transmissions[0].node", &["from 0 to 0"]);
    assert_names(&refusal(json!([[0, 0, 0, 50], [0, 0, 0, 50]]), json!([])), "waypoints", &["above 0"]);
    assert_names(&refusal(json!([[0, 0, 0, 50], [40, 1e300, 0, 50]]), json!([])), "waypoints[1]", &["local metres"]);
}
