//! Files of format version 1, which every release must open with the same meaning. Never edit the fixtures.

use approx::assert_relative_eq;
use serde_json::Value;
use skyharvest::{Plan, Scenario, World, check};

const SCENARIO: &str = include_str!("../fixtures/v1/scenario.json");
const PLAN: &str = include_str!("../fixtures/v1/plan.json");
/// The channels, goals and budgets that one scenario cannot have at once. Each replaces those parts of it.
const ALTERNATIVES: &str = include_str!("../fixtures/v1/alternatives.json");

fn scenarios() -> Vec<Value> {
    let scenario: Value = serde_json::from_str(SCENARIO).unwrap();
    let patched = serde_json::from_str::<Vec<Value>>(ALTERNATIVES).unwrap().into_iter().map(|patch| {
        let mut scenario = scenario.clone();
        patch.as_object().unwrap().iter().for_each(|(field, value)| scenario[field] = value.clone());
        scenario
    });
    std::iter::once(scenario.clone()).chain(patched).collect()
}

#[test]
fn every_field_is_read_and_written_back() {
    for scenario in scenarios() {
        assert_eq!(serde_json::to_value(Scenario::read(scenario.to_string()).unwrap()).unwrap(), scenario);
    }
    let mut plan: Value = serde_json::from_str(PLAN).unwrap();
    plan.as_object_mut().unwrap().remove("report");
    assert_eq!(serde_json::to_value(Plan::read(PLAN).unwrap()).unwrap(), plan);
}

#[test]
fn the_plan_scores_as_an_independent_scorer_has_it() {
    let rates = [[2.27205, 4.09357], [2.99071, 5.45422], [2.94192, 5.37254], [2.52020, 4.41000], [2.84369, 5.07960]];
    for (scenario, expected) in scenarios().into_iter().zip(rates) {
        let world = World::new(Scenario::read(scenario.to_string()).unwrap()).unwrap();
        let report = check(&world, &Plan::read(PLAN).unwrap()).unwrap();
        assert!(report.is_valid(), "{:?}", report.violations);
        assert_relative_eq!(report.rates[..], expected[..], max_relative = 1e-3);
    }
}
