//! `auto`, through the public interface.

mod anytime;
mod awkward;
mod closed_forms;
mod hard;
mod invariance;
mod quality;
mod random;

use serde_json::{Value, json};
use skyharvest::{Plan, PlanOptions, Report, Scenario, World};

fn world(scenario: &Value) -> World {
    World::new(Scenario::read(scenario.to_string()).unwrap()).unwrap()
}

fn preset(id: &str) -> Value {
    json!(skyharvest::scenario::preset(id).unwrap())
}

/// The plan of `auto`, which must be valid.
fn planned(scenario: &Value) -> Plan {
    planned_with_effort(scenario, 1.0)
}

fn planned_with_effort(scenario: &Value, effort: f64) -> Plan {
    let mut options = PlanOptions::default();
    options.effort = Some(effort);
    let plan = skyharvest::plan(&world(scenario), &options);
    let plan = plan.unwrap_or_else(|error| panic!("{error}\n{scenario}"));
    assert_eq!(report(&plan).violations, [], "{scenario}");
    plan
}

fn report(plan: &Plan) -> &Report {
    plan.report.as_ref().unwrap()
}

/// The rate, or under `min_time` one over the time: higher is better.
fn merit(scenario: &Value, report: &Report) -> f64 {
    if scenario["mission"]["goal"] == "min_time" { 1.0 / report.duration } else { report.min_rate }
}

fn best_merit(scenario: &Value) -> f64 {
    merit(scenario, report(&planned(scenario)))
}
