//! The tour against the exact channel, and against flights whose length is known.

use super::super::goal::Goal;
use super::super::relaxation::Relaxation;
use super::super::tests::scenarios::{crowded_scenario, random_point, random_scenario, simple, world_of};
use super::super::{EFFORT, prove};
use super::airtime::airtimes;
use super::mesh::Mesh;
use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;
use serde_json::{Value, json};
use std::f64::consts::{PI, TAU};

#[test]
fn the_mesh_holds_every_allowed_place_and_never_overstates_its_airtime() {
    let mut random = ChaCha8Rng::seed_from_u64(6);
    for (case, scenario) in (0..8).map(crowded_scenario).chain((301..340).map(random_scenario)).enumerate() {
        let Ok(world) = world_of(&scenario) else { continue };
        let relaxation = Relaxation::new(&world, 1e4, u64::MAX);
        let (mesh, node) = (Mesh::new(&relaxation, [30.0, 400.0, 5000.0][case % 3]), case % world.nodes.len());
        let (airtimes, station) = (airtimes(&relaxation, &mesh, node), world.nodes[node]);
        for at in (0..2000).map(|_| random_point(&world, &mut random)) {
            if world.airspace.obstacle_at(at).is_none() {
                let (triangle, corners) = mesh.locate(at.xy());
                let airtime: f32 = corners.iter().map(|&(vertex, weight)| weight * airtimes[vertex]).sum();
                let exact = station.weight / world.rate(node, at, station.peak_ratio);
                assert!(triangle.is_some() && f64::from(airtime) <= exact, "case {case}: {airtime} over {exact}");
            }
        }
    }
}

/// Asserts that the tour proves a time between `share` of `exact` and all of it, though it is aimed far beyond.
fn assert_proves(scenario: &Value, exact: f64, share: f64) {
    let world = world_of(scenario).unwrap();
    let goal = Goal::new(&world, Some(1.5 * exact));
    let relaxation = Relaxation::new(&world, goal.longest, u64::MAX);
    let proved = super::sharpen(&relaxation, &goal, prove(&world, None, 0), 1e8);
    assert!((share..1.0).contains(&(proved / exact)), "{proved} against {exact}");
}

/// The shortest way between two points 1,000 m apart, round a zone midway: two tangents and the arc between them.
fn round_a_zone(scenario: &mut Value) -> f64 {
    scenario["no_fly_zones"] = json!([{ "x": 0, "y": 0, "radius": 480 }]);
    2.0 * 140.0 + 480.0 * (PI - 2.0 * 0.96_f64.acos())
}

#[test]
fn a_detour_to_the_end_is_charged_for() {
    let nodes = json!([{ "x": -500, "y": 0 }, { "x": 500, "y": 0 }]);
    let mut scenario = simple(nodes, json!({ "goal": "min_time", "min_data_mbit": 0.01 }));
    (scenario["uav"]["start"], scenario["uav"]["end"]) = (json!([0, -500, 100]), json!([0, 500, 100]));
    let length = round_a_zone(&mut scenario);
    assert_proves(&scenario, length / 10.0, 0.99);
}

#[test]
fn a_detour_to_faint_nodes_is_charged_for_in_part() {
    let node =
        |step: i32| json!({ "x": 500.0 * (0.02 * f64::from(step)).sin(), "y": 500.0 * (0.02 * f64::from(step)).cos() });
    let mut scenario = simple((-4..=4).map(node).collect(), json!({ "goal": "min_time", "min_data_mbit": 0.1 }));
    (scenario["uav"]["start"], scenario["uav"]["end"]) = (json!([0, -500, 1]), json!([0, -500, 1]));
    (scenario["uav"]["min_altitude"], scenario["uav"]["max_altitude"]) = (json!(1), json!(1));
    scenario["channel"] = json!({ "model": "line_of_sight", "gain_db": -130, "exponent": 4 });
    let length = round_a_zone(&mut scenario);
    // Out and back past the zone. With no zone, flying to the 80 m row of nodes, along it and back would do.
    let (exact, straight) = (2.0 * length / 10.0, (2.0 * 1000.0 + 80.0) / 10.0);
    let proved = prove(&world_of(&scenario).unwrap(), Some(1.01 * exact), EFFORT);
    assert!((straight..exact).contains(&proved), "{proved} against {straight} and {exact}");
}

#[test]
fn a_loop_round_faint_nodes_is_charged_in_full() {
    let corner = |index: u32| [f64::cos, f64::sin].map(|wave| 1000.0 * wave(f64::from(index) * TAU / 6.0));
    let nodes: Vec<_> = (0..6).map(corner).map(|[x, y]| json!({ "x": x, "y": y })).collect();
    let mut scenario = simple(json!(nodes), json!({ "goal": "min_time", "min_data_mbit": 0.1 }));
    // The rate is 1 bit/s/Hz overhead, and next to none from 20 m away. Flying the hexagon gathers enough.
    (scenario["uav"]["min_altitude"], scenario["uav"]["max_altitude"]) = (json!(1), json!(1));
    scenario["channel"] = json!({ "model": "line_of_sight", "gain_db": -130, "exponent": 4 });
    assert_proves(&scenario, 600.0, 0.88);
}
