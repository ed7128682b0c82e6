use approx::assert_relative_eq;
use serde_json::json;
use skyharvest::{ErrorKind, Scenario, monte_carlo};

use crate::support::{edited, preset, run, try_run, valid};

/// The preset with a quarter of the slots, which solves four times as fast.
fn coarse() -> Scenario {
    edited("fastest-mission", json!({"mission": {"slots": 40, "max_slot": 2}}))
}

#[test]
fn the_proposed_scheme_meets_the_rate_under_drawn_fading() {
    let run = valid(preset("fastest-mission"), "expected-rate");
    assert!(run.report.duration <= 37.8);
    assert!(run.slot_lengths().iter().all(|&length| length <= 0.5 + 1e-6));

    assert_eq!(run.blocks(1), ["schedule", "path and slot lengths"]);
    let slack = run.details("slack");
    assert!(slack[0] > 0.1 && slack[slack.len() - 1] < 1e-4);
    assert_relative_eq!(run.details("penalty")[2], 1.5);

    let drawn = monte_carlo(&run.world, &run.plan, 30_000, 7).unwrap();
    for ((rate, margin), flown) in drawn.rates.iter().zip(&drawn.margins).zip(&run.report.rates) {
        assert!(rate + margin > 2.4 && (rate - flown).abs() < 2.0 * margin, "{rate} ± {margin}, flown {flown}");
    }
}

#[test]
fn the_average_channel_is_caught_under_the_rate_that_it_promised() {
    let run = run(preset("fastest-mission"), "expected-rate-average");
    assert!(run.breaks("min_rate") && run.report.min_rate < 2.25);
    assert!(run.plan.estimated_rates.iter().all(|&rate| rate > 2.39));
    let drawn = monte_carlo(&run.world, &run.plan, 30_000, 7).unwrap();
    assert!(drawn.rates.iter().zip(&drawn.margins).all(|(rate, margin)| rate + margin < 2.4));
}

#[test]
fn a_margin_makes_the_average_channel_just_valid() {
    let run = valid(coarse(), "expected-rate-average-margin");
    assert!(run.report.min_rate < 2.4 * 1.01);
    assert!(*run.details("margin").last().unwrap() > 0.05);
}

#[test]
fn each_restriction_costs_time() {
    let ids = ["expected-rate", "expected-rate-fixed-slot", "expected-rate-fixed-altitude", "expected-rate-fixed-path"];
    let [own, equal, level, fixed] = ids.map(|id| valid(coarse(), id));
    assert!([&equal, &level, &fixed].iter().all(|other| own.report.duration < other.report.duration));
    assert!(equal.slot_lengths().iter().all(|length| (length - equal.report.duration / 40.0).abs() < 1e-9));
    assert_eq!([level.highest(), fixed.highest()], [10.0; 2]);
    assert_eq!(fixed.plan.waypoints[20][1..], fixed.steps[0].plan.waypoints[20][1..]);
}

#[test]
fn data_from_directly_below_takes_as_long_as_shannon_says() {
    let hover = json!({
        "nodes": [{"x": 0, "y": 100}],
        "uav": {"end": [0, 100, 10]},
        "radio": {"bandwidth_hz": 1e6},
        "channel": {"model": "line_of_sight", "nlos_gain_db": null, "nlos_exponent": null, "los_probability": null, "fading": null},
        "mission": {"min_rate": null, "min_data_mbit": 5000, "slots": 10, "max_slot": null},
    });
    let run = valid(edited("fastest-mission", hover), "expected-rate");
    assert_relative_eq!(run.report.duration, 5000.0 / 100_001.0_f64.log2(), max_relative = 5e-3);
}

#[test]
fn a_rate_that_the_slots_cannot_reach_is_refused() {
    let greedy = edited("fastest-mission", json!({"mission": {"min_rate": 3.9, "slots": 20, "max_slot": 4}}));
    let error = try_run(greedy, "expected-rate").err().unwrap();
    assert_eq!((error.kind, error.problems[0].field.as_str()), (ErrorKind::NoPlan, "mission.min_rate"));
}
