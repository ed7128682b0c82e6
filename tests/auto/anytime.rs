//! Stopping early, and starting from an earlier plan.

use super::{best_merit, merit, planned, preset, random, report, world};
use serde_json::{Value, json};
use skyharvest::{Plan, PlanOptions, check, plan_with};
use std::ops::ControlFlow;

#[test]
fn every_step_is_a_valid_plan_and_better_than_the_last() {
    let presets = ["rician-four", "no-fly-zones", "two-buildings", "fastest-mission"].map(preset);
    for scenario in presets.into_iter().chain((0..6).map(random::scenario)) {
        let (world, mut merits) = (world(&scenario), Vec::new());
        let plan = plan_with(&world, &PlanOptions::default(), |step| {
            let report = check(&world, &step.plan).unwrap();
            assert_eq!(report.violations, []);
            merits.push(merit(&scenario, &report));
            ControlFlow::Continue(())
        });
        assert!(merits.is_sorted(), "{merits:?}");
        assert_eq!(merits.last(), Some(&merit(&scenario, report(&plan.unwrap()))));
    }
}

#[test]
fn cancelling_keeps_the_best_so_far() {
    let (world, mut seen) = (world(&preset("two-buildings")), Vec::new());
    let plan = plan_with(&world, &PlanOptions::default(), |step| {
        seen.push(step.plan.waypoints.clone());
        if seen.len() < 2 { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    });
    let plan = plan.unwrap();
    assert!(seen.len() == 2 && plan.waypoints == seen[1] && report(&plan).is_valid());
}

#[test]
fn the_same_input_gives_the_same_plan() {
    assert_eq!(planned(&preset("two-buildings")), planned(&preset("two-buildings")));
}

fn replanned(scenario: &Value, earlier: &Plan) -> f64 {
    let mut options = PlanOptions::default();
    options.start_from = Some(earlier.clone());
    let plan = skyharvest::plan(&world(scenario), &options).unwrap();
    assert_eq!(report(&plan).violations, []);
    merit(scenario, report(&plan))
}

#[test]
fn a_warm_start_follows_a_moved_node() {
    for id in ["rician-one", "rician-four", "urban-hybrid", "no-fly-zones", "two-buildings", "fastest-mission"] {
        let mut scenario = preset(id);
        let earlier = planned(&scenario);
        scenario["nodes"][0]["y"] = json!(scenario["nodes"][0]["y"].as_f64().unwrap() + 8.0);
        let (warm, cold) = (replanned(&scenario, &earlier), best_merit(&scenario));
        assert!(warm > 0.99 * cold, "{id}: {warm} against {cold}");
    }
}

#[test]
fn a_warm_start_survives_any_edit() {
    let edits: [fn(&mut Value); 6] = [
        |scenario| scenario["no_fly_zones"] = json!([{ "x": 200, "y": 200, "radius": 60 }]),
        |scenario| scenario["nodes"] = json!([{ "x": 100, "y": 100 }]),
        |scenario| scenario["uav"]["end"] = json!([250, 50, 80]),
        |scenario| scenario["uav"]["max_altitude"] = json!(50),
        |scenario| scenario["mission"]["duration"] = json!(8),
        |scenario| scenario["mission"] = json!({ "goal": "min_time", "min_rate": 0.7 }),
    ];
    let earlier = planned(&preset("urban-hybrid"));
    for edit in edits {
        let mut scenario = preset("urban-hybrid");
        edit(&mut scenario);
        assert!(replanned(&scenario, &earlier) > 0.8 * best_merit(&scenario), "{scenario}");
    }
    // A plan for another place altogether is still a start.
    (0..8).for_each(|seed| assert!(replanned(&random::scenario(seed), &earlier) > 0.0));
}
