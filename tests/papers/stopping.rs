//! Why each method says that it stopped, and what it does without our safeguards.

use std::ops::ControlFlow;

use serde_json::json;
use skyharvest::{Plan, PlanOptions, Scenario, StopReason, World, methods, plan, plan_with};

use crate::support::{PAPERS, edited, preset, run};

fn reason(plan: &Plan) -> StopReason {
    plan.stopped.as_ref().expect("a reason").reason
}

fn unguarded(scenario: Scenario, method: &str) -> Plan {
    let mut options = PlanOptions::method(method);
    options.unguarded = true;
    plan(&World::new(scenario).unwrap(), &options).unwrap()
}

#[test]
fn every_method_says_why_it_stopped() {
    for info in methods() {
        let id = PAPERS.iter().find(|paper| paper.0 == info.family).map_or("rician-one", |paper| paper.1);
        let max_slot = (id == "fastest-mission").then_some(4.0);
        let run = run(edited(id, json!({"mission": {"slots": 24, "max_slot": max_slot}})), info.id);
        assert!(run.plan.stopped.is_some_and(|stopped| stopped.message.ends_with('.')), "{}", info.id);
    }
}

#[test]
fn convergence_means_that_the_last_round_gained_next_to_nothing() {
    let run = run(preset("urban-hybrid"), "hybrid");
    assert_eq!(reason(&run.plan), StopReason::Converged);
    let rounds: Vec<_> = run.steps.iter().filter(|step| step.block == "altitude").map(|step| step.objective).collect();
    let is_small: Vec<_> = rounds.windows(2).map(|pair| pair[1] / pair[0] - 1.0 <= 1e-4).collect();
    assert_eq!(is_small.iter().position(|&is_small| is_small), Some(is_small.len() - 1));
}

#[test]
fn a_subproblem_with_no_solution_is_not_convergence() {
    // The paper's constraint puts both ends of a leg outside the expanded box, and this start cannot move.
    let start = json!({"buildings": [{"x": 10.1, "y": 150, "width": 20, "length": 20, "height": 400}]});
    let plan = unguarded(edited("urban-hybrid", start), "hybrid");
    assert_eq!(reason(&plan), StopReason::SolverFailed);
    assert!(plan.stopped.unwrap().message.contains("horizontal path"));
}

#[test]
fn a_cancelled_run_says_so() {
    let world = World::new(preset("rician-one")).unwrap();
    for method in ["auto", "rician"] {
        let plan = plan_with(&world, &PlanOptions::method(method), |_| ControlFlow::Break(())).unwrap();
        assert_eq!(reason(&plan), StopReason::Cancelled);
    }
}

#[test]
fn the_expanded_circles_keep_a_flight_clear_without_the_veto() {
    let report = unguarded(preset("no-fly-zones"), "no-fly").report.unwrap();
    assert!(report.violations.iter().all(|violation| !violation.constraint.starts_with("no_fly_zones")));
    assert!(report.min_rate >= 2.04);
}

#[test]
fn with_long_slots_only_the_safeguards_meet_the_rate() {
    let scenario = || edited("fastest-mission", json!({"mission": {"slots": 20, "max_slot": 4}}));
    assert!(run(scenario(), "expected-rate").report.is_valid());
    let plan = unguarded(scenario(), "expected-rate");
    assert!(plan.estimated_rates.iter().all(|&rate| rate > 2.399) && plan.report.unwrap().min_rate < 2.39);
}
