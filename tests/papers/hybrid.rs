use approx::assert_relative_eq;
use serde_json::json;

use crate::support::{edited, preset, valid};

#[test]
fn the_offline_design_beats_its_baselines_in_the_paper_s_order() {
    let runs =
        ["hybrid", "hybrid-fixed-altitude", "hybrid-los", "hybrid-static"].map(|id| valid(preset("urban-hybrid"), id));
    let [own, level, naive, hovering] = runs.each_ref().map(|run| run.report.min_rate);
    assert!(own >= 0.58);
    assert!(own > level && level > naive && level > hovering);
    assert_eq!(runs[0].blocks(1), ["schedule", "horizontal path", "altitude"]);
    runs[0].assert_rising();
}

#[test]
fn with_time_to_spare_it_comes_down_over_every_node() {
    let run = valid(edited("urban-hybrid", json!({"mission": {"duration": 60, "slots": 60}})), "hybrid");
    for node in &run.world.scenario().nodes {
        let is_over = |&[_, x, y, z]: &[f64; 4]| (x - node.x).hypot(y - node.y) < 2.0 && z < 52.0;
        assert!(run.plan.waypoints.iter().any(is_over), "{node:?}");
    }
}

#[test]
fn without_fixed_ends_the_static_scheme_never_leaves_the_centroid() {
    let run = valid(edited("urban-hybrid", json!({"uav": {"start": null, "end": null}})), "hybrid-static");
    for &[_, x, y, z] in &run.plan.waypoints {
        assert_relative_eq!([x, y, z][..], [157.5, 152.5, run.highest()][..], epsilon = 1e-9);
    }
    assert!(run.highest() > 50.0, "the nodes are some 120 m off, so a steeper link pays");
}
