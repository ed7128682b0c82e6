use super::{MapRequest, expanded_obstacles, in_city, link, radio_map, trace};
use crate::model::{Building, Dbm, Zone, preset};
use crate::{Plan, Transmission, World, check, model::Scenario};
use approx::assert_relative_eq;
use proptest::prelude::*;

/// A node at the origin with a wall to its east: x from 40 to 60, y within ±10, 30 m high. The SNR is 10⁶/d² in the
/// clear and 10⁴/d³ in shadow.
fn walled() -> World {
    let text = r#"{"version": 1, "nodes": [{"x": 0, "y": 0}, {"x": 200, "y": 0}],
        "buildings": [{"x": 50, "y": 0, "width": 20, "length": 20, "height": 30}],
        "uav": {"min_altitude": 40, "max_altitude": 100, "max_speed": 20},
        "radio": {"power_dbm": 20, "noise_dbm": -80, "bandwidth_hz": 2e6},
        "channel": {"model": "blockage", "gain_db": -40, "exponent": 2, "nlos_gain_db": -60, "nlos_exponent": 3},
        "mission": {"goal": "max_min_rate", "duration": 20}}"#;
    World::from_model(Scenario::read(text).unwrap()).unwrap()
}

fn clear(distance: f64) -> f64 {
    (1.0 + 1e6 / distance.powi(2)).log2()
}

fn hidden(distance: f64) -> f64 {
    (1.0 + 1e4 / distance.powi(3)).log2()
}

fn send(node: usize, start: f64, end: f64) -> Transmission {
    Transmission { node, start, end, power_dbm: None }
}

#[test]
fn a_hover_collects_rate_times_time_times_bandwidth() {
    let quiet = Transmission { power_dbm: Some(Dbm(0.0)), ..send(0, 12.0, 20.0) };
    let plan = Plan::new(vec![[0.0, 0.0, 0.0, 50.0], [20.0, 0.0, 0.0, 50.0]], vec![quiet, send(0, 0.0, 5.0)]);
    let trace = trace(&walled(), &plan).unwrap();
    let at = |time: f64| trace.time.partition_point(|&sample| sample < time);
    assert_relative_eq!(trace.rate[at(2.0)], clear(50.0), max_relative = 1e-9);
    assert_eq!((trace.node[at(8.0)], trace.power_dbm[at(8.0)], trace.rate[at(8.0)]), (None, None, 0.0));
    assert_eq!((trace.power_dbm[at(2.0)], trace.power_dbm[at(15.0)]), (Some(20.0), Some(0.0)));
    let [end, megabits] = *trace.collected[0].last().unwrap();
    assert_eq!((end, trace.data_unit), (20.0, "Mbit"));
    assert_relative_eq!(megabits, 2.0 * (5.0 * clear(50.0) + 8.0 * clear(500.0)), max_relative = 1e-9);
    assert_eq!(trace.collected[1], [[0.0, 0.0], [20.0, 0.0]]);
}

#[test]
fn the_rate_jumps_at_the_edge_of_a_shadow() {
    // At 45 m the ray grazes the near roof edge when the UAV is at x = 40 × 45 / 30 = 60, after 6 s.
    let plan = Plan::new(vec![[0.0, 0.0, 0.0, 45.0], [10.0, 100.0, 0.0, 45.0]], vec![send(0, 0.0, 10.0)]);
    let trace = trace(&walled(), &plan).unwrap();
    let edge: Vec<_> = (0..trace.time.len()).filter(|&index| (trace.time[index] - 6.0).abs() < 1e-6).collect();
    assert_eq!(edge.len(), 2);
    assert_relative_eq!(trace.rate[edge[0]], clear(75.0), max_relative = 1e-6);
    assert_relative_eq!(trace.rate[edge[1]], hidden(75.0), max_relative = 1e-6);
    assert!(trace.speed.iter().all(|speed| (speed - 10.0).abs() < 1e-9));
}

#[test]
fn a_link_is_blocked_from_the_wall_to_the_roof() {
    let blocked = link(&walled(), 0, [100.0, 0.0, 60.0]).unwrap();
    assert_eq!(blocked.blocked.len(), 1);
    assert_relative_eq!(blocked.blocked[0].0, 0.4, epsilon = 1e-6);
    assert_relative_eq!(blocked.blocked[0].1, 0.5, epsilon = 1e-6);
    assert_relative_eq!(blocked.rate, hidden(100f64.hypot(60.0)), max_relative = 1e-9);
    let open = link(&walled(), 0, [0.0, 50.0, 50.0]).unwrap();
    assert!(open.blocked.is_empty());
    assert_relative_eq!(open.elevation, 45.0, epsilon = 1e-9);
}

#[test]
fn a_drawn_city_stands_in_for_the_buildings() {
    let tower = Building::Box { name: None, x: 0.0, y: 25.0, width: 10.0, length: 10.0, height: 90.0 };
    let mut scenario = walled().scenario;
    let channel = r#"{"model": "probabilistic_los", "gain_db": -40, "exponent": 2, "nlos_gain_db": -60,
        "nlos_exponent": 3, "los_probability": {"form": "logistic", "a": 10, "b": 0.1}}"#;
    scenario.channel = serde_json::from_str(channel).unwrap();
    let city = in_city(scenario, vec![tower]).unwrap();
    let seen = |uav| link(&city, 0, uav).unwrap();
    assert_relative_eq!(seen([0.0, 40.0, 30.0]).rate, hidden(50.0), max_relative = 1e-9);
    assert!(seen([100.0, 0.0, 60.0]).blocked.is_empty());
}

#[test]
fn the_map_runs_from_the_south_west_and_shows_the_shadow() {
    let request = MapRequest { node: 0, altitude: 50.0, bounds: [-25.0, -25.0, 175.0, 75.0], cells: 4 };
    let map = radio_map(&walled(), &request).unwrap();
    assert_eq!((map.columns, map.rows), (4, 2));
    let expected = [(0, clear(50.0)), (2, hidden(100f64.hypot(50.0))), (6, clear(15_000f64.sqrt()))];
    for (cell, rate) in expected {
        assert_relative_eq!(f64::from(map.rates[cell]), rate, max_relative = 1e-6);
    }
    assert_eq!((map.min, map.max), (map.rates[3], map.rates[0]));
}

#[test]
fn obstacles_expand_as_the_two_theorems_say() {
    // 10 m/s for 0.5 s adds 5 / 2√2 m to every face.
    let boxes =
        expanded_obstacles(&World::from_model(preset("two-buildings").unwrap()).unwrap(), None).unwrap().buildings;
    let Building::Box { width, height, .. } = boxes[0] else { panic!("a box stays a box") };
    assert_relative_eq!(width, 20.0 + 5.0 / 2f64.sqrt(), epsilon = 1e-9);
    assert_relative_eq!(height, 40.0 + 2.5 / 2f64.sqrt(), epsilon = 1e-9);

    // At 30 m/s, a radius of 40 m becomes √(40² + (15 δ)²).
    let world = World::from_model(preset("no-fly-zones").unwrap()).unwrap();
    let radius = |plan| match expanded_obstacles(&world, plan).unwrap().no_fly_zones[0] {
        Zone::Circle { radius, .. } => radius,
        Zone::Polygon { .. } => panic!("a circle stays a circle"),
    };
    assert_relative_eq!(radius(None), 40f64.hypot(15.0), epsilon = 1e-9);
    let times = (0..50).map(|slot| 0.5 * f64::from(slot)).chain([26.5]);
    let last_slot_of_2_s = Plan::new(times.map(|time| [time, 200.0, 0.0, 30.0]).collect(), Vec::new());
    assert_relative_eq!(radius(Some(&last_slot_of_2_s)), 50.0, epsilon = 1e-9);
}

#[test]
fn bad_requests_name_their_field() {
    let good = MapRequest { node: 0, altitude: 50.0, bounds: [0.0, 0.0, 1.0, 1.0], cells: 4 };
    let bad = [
        ("node", MapRequest { node: 2, ..good }),
        ("cells", MapRequest { cells: 100_000, ..good }),
        ("bounds", MapRequest { bounds: [1.0, 0.0, 0.0, 1.0], ..good }),
        ("altitude", MapRequest { altitude: f64::NAN, ..good }),
    ];
    for (field, request) in bad {
        assert_eq!(radio_map(&walled(), &request).unwrap_err().problems[0].field, field);
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 40, rng_seed: prop::test_runner::RngSeed::Fixed(1), ..Default::default() })]

    #[test]
    fn the_data_collected_is_what_the_checker_scores(
        path in prop::collection::vec((-50.0..250.0, -50.0..50.0, 40.0..100.0), 5),
        turns in prop::collection::vec((0..2usize, 0.1..1.0f64), 10),
    ) {
        let waypoints = path.iter().zip(0..).map(|(&(x, y, z), index)| [5.0 * f64::from(index), x, y, z]);
        let starts = (0..).map(|index| 2.0 * f64::from(index));
        let sends = turns.iter().zip(starts).map(|(&(node, share), start)| send(node, start, start + 2.0 * share));
        let (world, plan) = (walled(), Plan::new(waypoints.collect(), sends.collect()));
        let (trace, report) = (trace(&world, &plan).unwrap(), check(&world, &plan).unwrap());
        prop_assert!(trace.time.windows(2).all(|pair| pair[0] <= pair[1] + 1e-9));
        for (curve, rate) in trace.collected.iter().zip(report.rates) {
            assert_relative_eq!(curve.last().unwrap()[1], rate * 20.0 * 2.0, max_relative = 1e-4);
        }
    }

    #[test]
    fn a_disordered_plan_is_traced_in_rising_time(
        times in prop::collection::vec(-5.0..25.0f64, 1..8),
        sends in prop::collection::vec((0..2usize, -5.0..25.0f64, -5.0..25.0f64), 0..8),
    ) {
        let waypoints = times.into_iter().chain([20.0]).map(|time| [time, 10.0 * time, 0.0, 50.0]).collect();
        let plan = Plan::new(waypoints, sends.into_iter().map(|(node, start, end)| send(node, start, end)).collect());
        let trace = trace(&walled(), &plan).unwrap();
        prop_assert!(trace.time.windows(2).all(|pair| pair[0] <= pair[1] + 1e-6));
        prop_assert!(trace.rate.iter().chain(&trace.speed).all(|value| value.is_finite()));
    }
}
