//! The best schedule for a given flight, and the Monte Carlo check of a plan.

use crate::common::{plan_of, world};
use approx::assert_relative_eq;
use serde_json::{Value, json};
use skyharvest::scenario::presets;
use skyharvest::{PlanOptions, World, best_schedule, check, monte_carlo, plan};

/// The least rate under the best schedule, when the UAV hovers 100 m above the origin.
fn hovering(nodes: Value, power_control: Value) -> f64 {
    let uav = json!({ "start": null, "end": null });
    let world = world(json!({ "nodes": nodes, "uav": uav, "radio": { "power_control": power_control } }));
    let hover = plan_of(json!([[0, 0, 0, 100], [40, 0, 0, 100]]), json!([]));
    let report = check(&world, &best_schedule(&world, &hover).unwrap()).unwrap();
    assert_eq!(report.violations, []);
    report.min_rate
}

#[test]
fn a_hover_shares_time_in_inverse_proportion_to_rate() {
    let rate = hovering(json!([{ "x": 0, "y": 0, "weight": 3 }, { "x": 300, "y": 0 }]), Value::Null);
    assert_relative_eq!(rate, 1.0 / (3.0 / 1001_f64.log2() + 1.0 / 101_f64.log2()), max_relative = 1e-4);
}

#[test]
fn like_nodes_spend_their_budgets_evenly() {
    let nodes = || json!([{ "x": 300, "y": 0 }, { "x": -300, "y": 0 }]);
    let control = |budget: &str| json!({ "peak_dbm": 30, "budget": budget });
    assert_relative_eq!(hovering(nodes(), control("shared")), 101_f64.log2() / 2.0, max_relative = 1e-3);
    assert_relative_eq!(hovering(nodes(), control("per_node")), 201_f64.log2() / 2.0, max_relative = 1e-3);
}

#[test]
fn drawn_channels_average_to_the_checkers_rates_on_every_preset() {
    for preset in presets() {
        let world = World::new(preset.scenario).unwrap();
        let plan = plan(&world, &PlanOptions::default()).unwrap();
        let drawn = monte_carlo(&world, &plan, 1500, 7).unwrap();
        for ((rate, mean), margin) in plan.report.as_ref().unwrap().rates.iter().zip(&drawn.rates).zip(&drawn.margins) {
            assert!((rate - mean).abs() < 2.0 * margin + 1e-6 && *margin < 0.01 * rate, "{}: {drawn:?}", preset.id);
        }
        assert!(drawn.outage.is_none_or(|outage| (outage - 0.01).abs() < 0.001), "{}: {drawn:?}", preset.id);
        assert_eq!(monte_carlo(&world, &plan, 5, 7), monte_carlo(&world, &plan, 5, 7));
    }
}
