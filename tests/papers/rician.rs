use approx::assert_relative_eq;
use serde_json::json;
use skyharvest::monte_carlo;

use crate::support::{edited, preset, valid};

#[test]
fn one_node_gets_about_one_and_a_half_times_what_the_los_design_delivers() {
    let (own, naive) = (valid(preset("rician-one"), "rician"), valid(preset("rician-one"), "rician-los"));
    assert!(own.report.min_rate >= 1.41);
    assert!((1.45..=1.56).contains(&(own.report.min_rate / naive.report.min_rate)));
    assert_relative_eq!(own.estimate(), own.report.min_rate, max_relative = 0.02);
    assert_relative_eq!(naive.estimate(), 3.08, max_relative = 0.005);
}

#[test]
fn four_nodes_gain_from_the_fading_model_and_more_from_altitude() {
    let [own, level, naive] =
        ["rician", "rician-fixed-altitude", "rician-los"].map(|id| valid(preset("rician-four"), id));
    assert!(own.report.min_rate >= 0.545);
    assert!(own.report.min_rate > level.report.min_rate && level.report.min_rate > naive.report.min_rate);
    assert!(own.highest() > 150.0);
    assert_eq!([level.highest(), naive.highest()], [100.0; 2]);

    assert_eq!(own.blocks(1), ["schedule", "horizontal path", "altitude"]);
    own.assert_rising();
    assert_relative_eq!(monte_carlo(&own.world, &own.plan, 30_000, 1).unwrap().outage.unwrap(), 0.01, epsilon = 0.002);
}

#[test]
fn the_logistic_is_fitted_to_the_scenario() {
    let run = valid(edited("rician-one", json!({"channel": {"outage": 0.1, "k_min_db": 5, "k_max_db": 20}})), "rician");
    assert_relative_eq!(run.estimate(), run.report.min_rate, max_relative = 0.02);
}

#[test]
fn altitude_buys_nothing_when_fading_ignores_elevation() {
    let run = valid(edited("rician-one", json!({"channel": {"k_max_db": 0}})), "rician");
    assert!(run.highest() < 101.0);
}

#[test]
fn the_fixed_altitude_scheme_comes_down_from_a_high_start_at_once() {
    let run = valid(edited("rician-one", json!({"uav": {"start": [0, 500, 180]}})), "rician-fixed-altitude");
    for [time, _, _, altitude] in run.plan.waypoints {
        assert_relative_eq!(altitude, (180.0 - 20.0 * time).max(100.0), epsilon = 0.01);
    }
}

/// Here the worst-served node soon has nothing to gain from a path step, and the others go on gaining for 50 rounds.
#[test]
fn a_node_with_nothing_to_gain_does_not_end_the_descent() {
    let nodes = [[157.8, 251.0], [704.3, 686.9], [601.3, 400.3], [83.1, 782.4], [364.5, 892.2]]
        .map(|[x, y]| json!({"x": x, "y": y}));
    let run = valid(edited("rician-four", json!({"nodes": nodes, "mission": {"duration": 70, "slots": 70}})), "rician");
    // The CVXPY peer reaches 0.918.
    assert!(run.report.min_rate > 0.98 * 0.918, "{}", run.report.min_rate);
}
