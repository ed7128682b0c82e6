use serde_json::json;
use skyharvest::ErrorKind;
use skyharvest::scenario::Building;

use crate::support::{Run, edited, preset, run, try_run, valid};

/// Asserts that the last step's indicators are 0 or 1, and 1 only where 2,000 points along the ray miss every box.
pub fn assert_honest_indicators(run: &Run) {
    let (scenario, slots) = (run.world.scenario(), run.plan.waypoints.len() - 1);
    let indicators = &run.steps.last().unwrap().details["indicators"];
    assert_eq!(indicators.len(), scenario.nodes.len() * slots);
    for (pair, &indicator) in indicators.iter().enumerate() {
        let (node, [_, uav @ ..]) = (&scenario.nodes[pair / slots], run.plan.waypoints[pair % slots + 1]);
        let node = [node.x, node.y, node.z.unwrap_or(0.0)];
        let is_inside = |building: &Building, along: f64| {
            let Building::Box { x, y, width, length, height, .. } = building else { unreachable!() };
            let at = [0, 1, 2].map(|axis| node[axis] + along * (uav[axis] - node[axis]));
            (at[0] - x).abs() < width / 2.0 && (at[1] - y).abs() < length / 2.0 && at[2] < *height
        };
        let is_blocked = scenario.buildings.iter().any(|b| (1..=2000).any(|i| is_inside(b, f64::from(i) / 2000.0)));
        assert!(indicator == 0.0 || (indicator == 1.0 && !is_blocked), "pair {pair} has {indicator}");
    }
    assert!(indicators.contains(&1.0));
}

#[test]
fn the_proposed_scheme_beats_its_baselines() {
    let own = valid(preset("two-buildings"), "blockage");
    assert!(own.report.min_rate >= 5.35);
    for id in ["blockage-los", "blockage-fixed-altitude", "blockage-fixed-path"] {
        assert!(own.report.min_rate > valid(preset("two-buildings"), id).report.min_rate, "{id}");
    }
    assert_honest_indicators(&own);

    assert_eq!(own.blocks(1), ["schedule", "path"]);
    assert!(own.details("sharpness").is_sorted());
    assert!(own.steps[0].details["indicators"].iter().any(|indicator| (0.01..0.99).contains(indicator)));
}

#[test]
fn the_conventional_avoidance_is_caught_inside_a_building() {
    assert!(run(preset("two-buildings"), "blockage-waypoints-only").breaks("buildings"));
}

#[test]
fn the_fixed_altitude_scheme_flies_at_sixty_metres() {
    let run = valid(preset("two-buildings"), "blockage-fixed-altitude");
    for [time, _, _, altitude] in run.plan.waypoints {
        assert!((altitude - (30.0 + 5.0 * time.min(25.0 - time)).min(60.0)).abs() < 0.01, "{altitude} m at {time} s");
    }
}

#[test]
fn the_fixed_path_needs_time_to_visit_every_node() {
    let short = edited("two-buildings", json!({"mission": {"duration": 20}}));
    let error = try_run(short.clone(), "blockage-fixed-path").err().unwrap();
    assert_eq!((error.kind, error.problems[0].field.as_str()), (ErrorKind::NoPlan, "mission.duration"));
    valid(short, "blockage");
}

#[test]
fn nodes_on_a_roof_or_against_a_wall_are_served_in_sight() {
    let nodes = json!({"nodes": [{"x": 18, "y": 52, "z": 40}, {"x": 82.2, "y": 40}]});
    let run = valid(edited("two-buildings", nodes), "blockage");
    assert_honest_indicators(&run);
    // Out of sight, neither could get half of log₂(1 + 10⁷/30²·⁷) = 10.
    assert!(run.report.min_rate > 10.0);
}
