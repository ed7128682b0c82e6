//! Against other planners.

use super::{best_merit, merit, preset, random, report, world};
use serde_json::{Value, json};
use skyharvest::{Plan, PlanOptions};

#[test]
fn it_matches_the_best_of_eight_ipopt_starts_on_every_preset() {
    let ipopt = [
        ("rician-one", 1.4249),
        ("rician-four", 0.6789),
        ("urban-hybrid", 0.6358),
        ("no-fly-zones", 2.0802),
        ("two-buildings", 5.7438),
        ("fastest-mission", 1.0 / 35.30),
    ];
    for (id, peer) in ipopt {
        let ours = best_merit(&preset(id));
        assert!(ours >= 0.999 * peer, "{id}: {ours} against {peer}");
    }
}

/// The published method must give a valid plan, or there would be nothing to beat.
fn assert_beats(method: &str, scenario: &Value) {
    let published = skyharvest::plan(&world(scenario), &PlanOptions::method(method));
    let plan = published.unwrap_or_else(|error| panic!("{method}: {error} on {scenario}"));
    assert_eq!(report(&plan).violations, [], "{method} on {scenario}");
    assert_no_worse(scenario, &plan);
}

fn assert_no_worse(scenario: &Value, published: &Plan) {
    let (ours, theirs) = (best_merit(scenario), merit(scenario, report(published)));
    assert!(ours >= 0.999 * theirs, "{ours} against {theirs} of {:?} on {scenario}", published.method);
}

/// These scenarios mix features that the papers lack, so a method may refuse one. Enough must be left to compare.
fn assert_beats_on_mixtures(seeds: std::ops::Range<u64>) {
    let mut compared = 0;
    for scenario in seeds.clone().map(random::scenario) {
        for method in skyharvest::methods().iter().skip(1).filter(|method| !method.baseline) {
            let published = skyharvest::plan(&world(&scenario), &PlanOptions::method(method.id));
            if let Some(plan) = published.ok().filter(|plan| report(plan).is_valid()) {
                assert_no_worse(&scenario, &plan);
                compared += 1;
            }
        }
    }
    assert!(10 * compared >= seeds.count(), "only {compared} plans were compared");
}

fn assert_beats_on_layouts(seeds: std::ops::Range<u64>) {
    let papers = [
        ("rician", "rician-four"),
        ("hybrid", "urban-hybrid"),
        ("no-fly", "no-fly-zones"),
        ("blockage", "two-buildings"),
        ("expected-rate", "fastest-mission"),
    ];
    for (method, id) in papers {
        for seed in seeds.clone() {
            let scenario = world(&preset(id)).scenario().with_random_nodes(1 + seed as usize % 6, seed).unwrap();
            assert_beats(method, &json!(scenario));
        }
    }
}

#[test]
fn it_is_no_worse_than_the_published_methods() {
    assert_beats_on_layouts(0..2);
    assert_beats_on_mixtures(0..10);
}

#[test]
#[ignore = "takes minutes"]
fn it_is_no_worse_than_the_published_methods_on_many_scenarios() {
    assert_beats_on_layouts(2..20);
    assert_beats_on_mixtures(10..100);
}
