//! Scenarios with many local optima, and missions with little time to spare.

use super::{best_merit, merit, planned, planned_with_effort, preset, report, world};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use serde_json::{Value, json};
use skyharvest::{ErrorKind, Plan, PlanOptions, StopReason, best_schedule, check};

/// Nodes at random in a square field, with time to fly about three quarters of the way round them.
fn field(nodes: usize, seed: u64) -> Value {
    let (random, side) = (&mut ChaCha8Rng::seed_from_u64(seed), 220.0 * (nodes as f64).sqrt());
    let node = |_| json!({ "x": random.random_range(0.0..side), "y": random.random_range(0.0..side) });
    json!({
        "version": 1,
        "nodes": (0..nodes).map(node).collect::<Vec<_>>(),
        "uav": {
            "start": [0, 0, 30], "end": [0, 0, 30], "min_altitude": 30, "max_altitude": 120,
            "max_horizontal_speed": 15, "max_vertical_speed": 4, "clearance": 2,
        },
        "radio": { "power_dbm": 10, "noise_dbm": -100, "bandwidth_hz": 1e6 },
        "channel": {
            "model": "probabilistic_los", "gain_db": -60, "exponent": 2.5, "nlos_gain_db": -80, "nlos_exponent": 3.5,
            "los_probability": { "form": "logistic", "a": 9.61, "b": 0.16 },
        },
        "mission": { "goal": "max_min_rate", "duration": 9 * nodes },
    })
}

/// Nodes in the streets of a town of `blocks` by `blocks`, most of whose buildings are too tall to fly over.
fn town(nodes: usize, blocks: u32, seed: u64) -> Value {
    let (mut scenario, random) = (field(nodes, seed), &mut ChaCha8Rng::seed_from_u64(seed));
    let mut draw = |low: f64, high: f64| random.random_range(low..high);
    let building = |plot: u32| {
        let (x, y) = (30 + 60 * (plot % blocks), 30 + 60 * (plot / blocks));
        json!({ "x": x, "y": y, "width": draw(25.0, 45.0), "length": draw(25.0, 45.0), "height": draw(15.0, 110.0) })
    };
    scenario["buildings"] = (0..blocks * blocks).map(building).collect();
    let node = |index: usize| {
        let (across, along) = (60.0 * draw(0.0, blocks.into()).floor(), 60.0 * draw(0.0, blocks.into()));
        if index.is_multiple_of(2) { json!({ "x": across, "y": along }) } else { json!({ "x": along, "y": across }) }
    };
    scenario["nodes"] = (0..nodes).map(node).collect();
    scenario["uav"]["max_altitude"] = json!(60);
    scenario["channel"] =
        json!({ "model": "blockage", "gain_db": -50, "exponent": 2.2, "nlos_gain_db": -75, "nlos_exponent": 3 });
    scenario["mission"] = json!({ "goal": "min_time", "min_data_mbit": 10 });
    scenario
}

fn turns(plan: &Plan) -> usize {
    plan.transmissions.chunk_by(|a, b| a.node == b.node).count()
}

/// The best of the plans for copies with every node moved a little, each then fitted to the scenario itself.
fn best_of_jittered_starts(scenario: &Value, count: u64) -> f64 {
    let restarted = |seed: u64| {
        let (mut copy, mut random) = (scenario.clone(), ChaCha8Rng::seed_from_u64(seed));
        for node in copy["nodes"].as_array_mut().unwrap() {
            for axis in ["x", "y"] {
                node[axis] = json!(node[axis].as_f64().unwrap() + random.random_range(-5.0..5.0));
            }
        }
        let mut options = PlanOptions::default();
        options.start_from = Some(planned_with_effort(&copy, 0.0));
        merit(scenario, report(&skyharvest::plan(&world(scenario), &options).unwrap()))
    };
    (0..count).map(restarted).fold(0.0, f64::max)
}

fn assert_restarts_gain_nothing(scenario: &Value, count: u64) {
    let (ours, restarts) = (best_merit(scenario), best_of_jittered_starts(scenario, count));
    assert!(ours >= 0.99 * restarts, "{ours} against {restarts}: {scenario}");
}

#[test]
fn restarting_from_jittered_copies_gains_nothing() {
    assert_restarts_gain_nothing(&field(12, 1), 4);
    assert_restarts_gain_nothing(&town(8, 5, 1), 3);
}

#[test]
#[ignore = "takes minutes"]
fn restarting_from_jittered_copies_gains_nothing_on_larger_scenarios() {
    for seed in 2..5 {
        [field(30, seed), field(60, seed), town(16, 9, seed)]
            .iter()
            .for_each(|hard| assert_restarts_gain_nothing(hard, 8));
    }
}

#[test]
fn more_effort_never_gives_a_worse_plan() {
    for scenario in [field(9, 2), town(6, 4, 2)] {
        let [first, longer] =
            [0.0, 0.5].map(|effort| merit(&scenario, report(&planned_with_effort(&scenario, effort))));
        assert!(longer >= first, "{longer} against {first}");
    }
}

#[test]
fn an_effort_out_of_range_is_refused() {
    for effort in [-1.0, f64::NAN, 1e9] {
        let mut options = PlanOptions::default();
        options.effort = Some(effort);
        let error = skyharvest::plan(&world(&preset("rician-one")), &options).unwrap_err();
        assert_eq!((error.kind, error.problems[0].field.as_str()), (ErrorKind::Input, "effort"));
    }
}

#[test]
fn a_town_of_thirty_nodes_gets_under_two_turns_a_node() {
    let plan = planned_with_effort(&town(30, 10, 3), 0.0);
    assert!(turns(&plan) < 60, "{} turns", turns(&plan));
}

/// The linear programme may hand over as often as it likes. The mesh and the barrier may cost as much again.
#[test]
fn few_handovers_cost_no_more_than_a_thousandth() {
    for scenario in [preset("no-fly-zones"), preset("two-buildings"), field(10, 4)] {
        let (world, plan) = (world(&scenario), planned_with_effort(&scenario, 0.0));
        let free = check(&world, &best_schedule(&world, &plan).unwrap()).unwrap().min_rate;
        assert!(report(&plan).min_rate > 0.998 * free, "{} against {free}", report(&plan).min_rate);
    }
}

fn lasting(id: &str, duration: f64) -> Value {
    let mut scenario = preset(id);
    scenario["mission"] = json!({ "goal": "max_min_rate", "duration": duration });
    scenario
}

/// The figures are those of the paper's method, as flown.
#[test]
fn with_little_time_to_spare_it_climbs() {
    for (id, duration, published) in [("rician-one", 20.2, 0.449), ("rician-four", 20.0, 0.404)] {
        let plan = planned_with_effort(&lasting(id, duration), 0.0);
        assert!(report(&plan).min_rate > 0.995 * published, "{id}: {}", report(&plan).min_rate);
        assert_eq!(plan.stopped.unwrap().reason, StopReason::Converged);
    }
}

/// Any flight can be slowed down, so the best rate never falls with the duration.
#[test]
fn more_time_never_costs_rate() {
    for (id, least) in [("rician-one", 20.0), ("urban-hybrid", 7.5), ("two-buildings", 10.0), ("fastest-mission", 15.0)]
    {
        let mut highest: f64 = 0.0;
        for factor in [1.0, 1.001, 1.01, 1.1, 1.5] {
            let rate = report(&planned(&lasting(id, least * factor))).min_rate;
            assert!(rate > 0.99 * highest, "{id} at {factor}: {rate} after {highest}");
            highest = highest.max(rate);
        }
    }
}

/// Its own roof hides the node from a flight below, and nothing near that flight hints at the gain from climbing.
#[test]
fn it_climbs_to_see_a_node_on_a_roof() {
    let mut scenario = lasting("two-buildings", 11.0);
    scenario["nodes"] = json!([{ "x": 72, "y": 52, "z": 40 }, { "x": 50, "y": 0 }]);
    let plan = planned(&scenario);
    assert!(plan.waypoints.iter().any(|waypoint| waypoint[3] >= 40.0), "{:?}", plan.waypoints);
}

/// Lanes across the field pass within about 200 m of every node.
#[test]
fn a_crowd_with_little_time_is_first_served_about_as_well_as_by_mowing_the_field() {
    let mut scenario = field(30, 5);
    let node = |index: u32| json!({ "x": index * 499 % 1200, "y": index * 173 % 1201 });
    scenario["nodes"] = (0..210).map(node).collect();
    let lanes = [
        (0, 0),
        (0, 150),
        (1050, 150),
        (1050, 1050),
        (150, 1050),
        (150, 750),
        (750, 750),
        (750, 450),
        (0, 450),
        (0, 0),
    ];
    let (mut waypoints, mut time) = (vec![[0.0, 0.0, 0.0, 30.0]], 0.0);
    for (index, leg) in lanes.windows(2).enumerate() {
        let [(x0, y0), (x, y)] = [leg[0], leg[1]].map(|(x, y)| (f64::from(x), f64::from(y)));
        time += (x - x0).hypot(y - y0) / 15.0;
        waypoints.push([time, x, y, if index == 0 || index == 8 { 30.0 } else { 120.0 }]);
    }
    scenario["mission"]["duration"] = json!(time);
    let world = world(&scenario);
    let mown = check(&world, &best_schedule(&world, &Plan::new(waypoints, Vec::new())).unwrap()).unwrap();
    let ours = report(&planned_with_effort(&scenario, 0.0)).min_rate;
    assert!(mown.is_valid() && ours > 0.9 * mown.min_rate, "{ours} against {}", mown.min_rate);
}
