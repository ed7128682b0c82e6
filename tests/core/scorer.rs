//! The checker against the independent scorer, `benches/peers/score.py`.

use crate::common::read;
use serde_json::Value;
use skyharvest::{Plan, check};
use std::collections::BTreeSet;

/// Asserts that both find the same constraints broken, and rates within 0.1%. Returns what was broken.
fn assert_agreement(cases: &str) -> BTreeSet<String> {
    let (mut broken, mut differences, mut worst) = (BTreeSet::new(), Vec::new(), 0.0_f64);
    for (line, text) in (1..).zip(cases.lines()) {
        let case: Value = serde_json::from_str(text).unwrap();
        let world = read(&case["scenario"]).unwrap_or_else(|error| panic!("line {line}: {error}"));
        let (ours, theirs) = (check(&world, &Plan::read(case["plan"].to_string()).unwrap()).unwrap(), &case["report"]);
        let rates = ours.rates.iter().zip(theirs["rates"].as_array().unwrap());
        for (one, other) in rates.chain([(&ours.min_rate, &theirs["min_rate"]), (&ours.duration, &theirs["duration"])])
        {
            let difference = (one / other.as_f64().unwrap() - 1.0).abs();
            worst = worst.max(difference);
            if difference.is_nan() || difference > 1e-3 {
                differences.push(format!("line {line}: {one} against {other}"));
            }
        }
        let found: BTreeSet<_> = ours.violations.iter().map(|violation| violation.constraint.clone()).collect();
        if found != serde_json::from_value(theirs["violations"].clone()).unwrap() {
            differences.push(format!("line {line}: {found:?} against {}", theirs["violations"]));
        }
        broken.extend(found.iter().map(|name| name.split('[').next().unwrap().to_owned()));
        broken.extend(found.is_empty().then(|| "nothing".into()));
    }
    println!("{} cases, whose rates differ by {worst:.1e} at most", cases.lines().count());
    assert!(differences.is_empty(), "{}", differences.join("\n"));
    broken
}

/// The cases are those of `benches/peers/scored_cases.py 120`.
#[test]
fn the_checker_agrees_with_the_scorers_saved_answers() {
    let broken = assert_agreement(include_str!("scored.jsonl"));
    let kinds = "nothing, start, end, duration, min_altitude, max_altitude, max_speed, max_horizontal_speed, \
                 max_vertical_speed, buildings, no_fly_zones, flight_area, transmissions overlap, peak power, \
                 average power, min_rate, min_data_mbit";
    assert_eq!(broken, kinds.split(", ").map(String::from).collect());
}

#[test]
#[ignore = "set SCORED_CASES to a file that benches/peers/scored_cases.py wrote"]
fn the_checker_agrees_with_the_scorer_on_fresh_cases() {
    let cases = std::fs::read_to_string(std::env::var("SCORED_CASES").unwrap()).unwrap();
    assert!(assert_agreement(&cases).contains("nothing"));
}
