use super::axes::axes;
use super::model::{Runner, Study, ready_studies};
use super::summary::summarise;
use super::variant::{Variant, as_json};
use super::{Run, Verdict};
use crate::model::{Zone, preset};
use crate::online::{Environment, Policy, model::fly};
use crate::{PlanOptions, World, model::Scenario, plan};
use approx::assert_relative_eq;
use proptest::prelude::*;
use serde_json::{Value, json};

/// A study of a UAV that starts and ends 100 m above its one node, where the SNR is the power in mW.
fn hover(changes: Value) -> Value {
    let mut study = json!({
        "version": 1,
        "scenario": {
            "version": 1,
            "nodes": [{"x": 0, "y": 0}],
            "uav": {"start": [0, 0, 100], "end": [0, 0, 100], "min_altitude": 100, "max_altitude": 100, "max_speed": 10},
            "radio": {"power_dbm": 20, "noise_dbm": -80},
            "channel": {"model": "line_of_sight", "gain_db": -40, "exponent": 2},
            "mission": {"goal": "max_min_rate", "duration": 10, "slots": 10}
        },
        "sweep": {"field": "radio.power_dbm", "values": [0, 10, 20]},
        "methods": ["auto"]
    });
    changes.as_object().unwrap().iter().for_each(|(name, value)| study[name] = value.clone());
    study
}

fn runner(study: Value) -> crate::Result<Runner> {
    Runner::new(Study::from_value(study)?)
}

fn all_runs(runner: &Runner) -> Vec<Run> {
    (0..runner.count()).map(|index| runner.run(index, || 0.0)).collect()
}

fn scenario_at(study: &Study, value: f64, seed: u32) -> Scenario {
    Variant::new(study, value).unwrap().scenario(&study.base().unwrap(), seed).unwrap()
}

fn ready(id: &str) -> Study {
    ready_studies().into_iter().find(|ready| ready.id == id).unwrap().study
}

#[test]
fn a_sweep_of_power_follows_shannon() {
    for field in ["radio.power_dbm", "nodes[*].power_dbm", "nodes[0].power_dbm"] {
        let runs = all_runs(&runner(hover(json!({"sweep": {"field": field, "values": [0, 10, 20]}}))).unwrap());
        assert_eq!(runs.len(), 3);
        for (run, snr) in runs.iter().zip([1.0f64, 10.0, 100.0]) {
            assert_eq!(run.verdict, Verdict::Valid);
            assert_relative_eq!(run.rate.unwrap(), (1.0 + snr).log2(), max_relative = 1e-4);
        }
    }
}

#[test]
fn an_impossible_point_is_a_gap_with_its_reason() {
    let runner = runner(hover(json!({"sweep": {"field": "uav.end[0]", "values": [500, 50]}}))).unwrap();
    let runs = all_runs(&runner);
    assert_eq!((runs[0].verdict, runs[0].rate, runs[1].verdict), (Verdict::NoPlan, None, Verdict::Valid));
    assert!(runs[0].to_csv().starts_with("500,auto,1,no_plan,,,,,") && runs[0].note.contains("duration"));
    assert!(runner.summary_csv(&runs).contains("\n500,auto,1,0,0,,,,,,,,,,,"));
}

#[test]
fn means_pass_over_gaps_and_carry_the_standard_error() {
    let runner = runner(hover(json!({}))).unwrap();
    let made = |verdict, rate| Run { verdict, rate: Some(rate), ..runner.gap(0, String::new()) };
    let gap = runner.gap(0, "too far".into());
    let runs = [made(Verdict::Valid, 1.0), gap, made(Verdict::Invalid, 2.0), made(Verdict::Valid, 6.0)];
    let [point] = &summarise(runner.study(), &runs)[..] else { panic!("one point has runs") };
    assert_eq!((point.runs, point.planned, point.valid, point.note.as_str()), (4, 3, 2, "too far"));
    assert_eq!(point.rate.unwrap().mean, 3.0);
    assert_relative_eq!(point.rate.unwrap().error.unwrap(), (7.0f64 / 3.0).sqrt());
    assert_relative_eq!(point.violations.unwrap().mean, 1.0 / 3.0);
}

#[test]
fn a_range_of_seeds_is_a_slice_of_the_whole() {
    let study = |first: u32, seeds: u32| hover(json!({"draw": {"nodes": 2}, "first_seed": first, "seeds": seeds}));
    let (whole, part) = (all_runs(&runner(study(1, 3)).unwrap()), all_runs(&runner(study(3, 1)).unwrap()));
    assert_eq!(whole[6..], part);
    assert_ne!(whole[0].rate, whole[3].rate);
}

#[test]
fn followers_keep_their_ratio() {
    assert_eq!(scenario_at(&ready("rician-duration"), 20.2, 1).mission.slots(), 101);
    assert_eq!(scenario_at(&ready("expected-rate-speed"), 14.0, 1).uav.max_vertical_speed, Some(7.0));
}

#[test]
fn a_star_passes_over_shapes_without_the_field() {
    let mut study = hover(json!({"sweep": {"field": "no_fly_zones[*].radius", "values": [7]}}));
    study["scenario"]["no_fly_zones"] =
        json!([{"footprint": [[50, 0], [60, 0], [60, 9]]}, {"x": 0, "y": 90, "radius": 1}]);
    let zones = scenario_at(runner(study).unwrap().study(), 7.0, 1).no_fly_zones;
    assert!(matches!(zones[..], [Zone::Polygon { .. }, Zone::Circle { radius: 7.0, .. }]));
}

#[test]
fn a_policy_is_scored_in_the_city_of_its_seed() {
    let mut study = ready("hybrid-duration-online");
    (study.sweep.values, study.first_seed, study.seeds) = (vec![10.6], Some(4), Some(2));
    let runs = all_runs(&Runner::new(study).unwrap());
    let world = World::from_model(preset("urban-hybrid").unwrap()).unwrap();
    let offline = plan(&world, &PlanOptions::method("hybrid")).unwrap();
    let flights = fly(&world, &offline, Environment::Urban, 5, &Policy::ALL).unwrap().flights;
    for (run, flight) in runs[4..].iter().zip(flights) {
        assert_eq!((run.seed, run.rate), (5, flight.plan.report.map(|report| report.min_rate)));
    }
}

#[test]
fn a_margin_makes_the_average_channel_meet_its_rate() {
    let mut study = ready("expected-rate-margin");
    let mut scenario = as_json(&study.base().unwrap());
    scenario["mission"] = json!({"goal": "min_time", "min_rate": 2.0, "slots": 40, "max_slot": 2});
    (study.preset, study.scenario) = (None, Some(Scenario::from_value(scenario).unwrap()));
    (study.sweep.values, study.methods) = (vec![0.4], vec!["expected-rate-average".into()]);
    let run = Runner::new(study).unwrap().run(0, || 0.0);
    assert!(run.verdict == Verdict::Valid && run.rate > Some(2.0) && run.note.contains("margin"), "{run:?}");
}

#[test]
fn mistakes_name_the_field_and_the_cure() {
    let sweep = |field: &str, values: Value| json!({"sweep": {"field": field, "values": values}});
    let cases = [
        (sweep("mission.duraton", json!([1])), "sweep.field", "duration"),
        (sweep("misson.duration", json!([1])), "sweep.field", "did you mean \"mission\""),
        (sweep("channel.model", json!([1])), "sweep.field", "not a number"),
        (sweep("nodes[3].x", json!([1])), "sweep.field", "has no"),
        (sweep("", json!([1])), "sweep.field", "name a field"),
        (sweep("mission.duration", json!([1, -5])), "sweep.values[1]", "at least"),
        (sweep("mission.duration", json!([1, 1])), "sweep.values[1]", "twice"),
        (sweep("draw.nodes", json!([2.5])), "sweep.values[0]", "whole number"),
        (sweep("draw.zones", json!([2])), "draw", "zone_radius"),
        (sweep("margin_step", json!([0.1])), "margin_step", "min_rate"),
        (sweep("mission.duration", json!(vec![1; 201])), "sweep.values", "limit of 200"),
        (json!({"methods": ["atuo"]}), "methods[0]", "did you mean \"auto\""),
        (json!({"methods": ["auto+ja"]}), "methods[0]", "draw.city"),
        (json!({"methods": ["auto+best"], "draw": {"city": "urban"}}), "methods[0]", "+clairvoyant"),
        (json!({"seeds": 5}), "seeds", "nothing is drawn"),
        (json!({"seeds": 7000, "draw": {"nodes": 2}}), "seeds", "6666 seeds at a time"),
        (json!({"draw": {"nodes": 2, "area": [9, 0, 0, 9]}}), "draw.area", "west, south"),
        (json!({"preset": "rician-one"}), "scenario", "not both"),
        (json!({"version": 2}), "version", "newer"),
    ];
    for (changes, field, cure) in cases {
        let problem = runner(hover(changes)).unwrap_err().problems.remove(0);
        assert!(problem.field == field && problem.message.contains(cure), "{problem}");
    }
}

#[test]
fn a_note_cannot_become_a_formula() {
    let line = runner(hover(json!({}))).unwrap().gap(0, "=HYPERLINK(\"x\",1)\nmore".into()).to_csv();
    let mut reader = csv::ReaderBuilder::new().has_headers(false).from_reader(line.as_bytes());
    assert_eq!(&reader.records().next().unwrap().unwrap()[8], "'=HYPERLINK(\"x\",1) more");
}

#[test]
fn every_ready_study_is_listed_sound_and_has_a_named_axis() {
    let files = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/studies")).unwrap().count();
    assert_eq!(ready_studies().len(), files);
    for ready in ready_studies() {
        assert!(axes(&ready.study).unwrap().iter().any(|axis| axis.field == ready.study.sweep.field), "{}", ready.id);
        let runner = Runner::new(ready.study).unwrap_or_else(|error| panic!("{}: {error}", ready.id));
        let world =
            World::from_model(scenario_at(runner.study(), *runner.study().sweep.values.last().unwrap(), 1)).unwrap();
        for (planner, _) in &runner.methods {
            assert_eq!(crate::supports(&world, planner), Ok(()), "{}", ready.id);
        }
    }
}

#[test]
fn a_version_1_file_keeps_its_meaning() {
    let study = Study::read(include_str!("../../tests/fixtures/study-v1.json")).unwrap();
    let runner = Runner::new(study).unwrap();
    let last = runner.gap(runner.count() - 1, String::new());
    assert_eq!((runner.count(), last.value, last.method.as_str(), last.seed), (12, 21.2, "hybrid+ja", 9));
    let scenario = scenario_at(runner.study(), 21.2, 9);
    assert_eq!((scenario.nodes.len(), scenario.no_fly_zones.len(), scenario.mission.slots()), (3, 1, 106));
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 64, rng_seed: prop::test_runner::RngSeed::Fixed(1), ..Default::default() })]

    #[test]
    fn drawn_zones_spare_the_nodes_and_stay_as_more_are_added(seed in 0..1000u32, count in 1..7usize) {
        let study = ready("no-fly-count");
        let (fewer, more) = (scenario_at(&study, count as f64, seed), scenario_at(&study, count as f64 + 1.0, seed));
        prop_assert_eq!(&fewer.nodes, &more.nodes);
        prop_assert_eq!(&fewer.no_fly_zones[..], &more.no_fly_zones[..count]);
        for zone in &more.no_fly_zones {
            let Zone::Circle { x, y, .. } = zone else { panic!("zones are drawn as circles") };
            prop_assert!((0.0..=400.0).contains(x) && (0.0..=400.0).contains(y));
            prop_assert!(more.nodes.iter().all(|node| (node.x - x).hypot(node.y - y) > 40.0));
        }
    }

    #[test]
    fn no_path_or_value_panics(
        field in r"((nodes|uav|start|draw|radio|version|x|area|[0-9]{1,22}|\*|é)[.\[\]]{0,2}){0,4}",
        follower in r"(nodes\[\*\]\.x|mission\.slots|uav|~/|)",
        value in prop_oneof![any::<f64>(), -5.0..5.0],
    ) {
        let sweep = json!({"field": field, "values": [value], "in_proportion": [follower]});
        if let Err(error) = runner(hover(json!({"sweep": sweep}))) {
            prop_assert!(error.problems[0].field.starts_with("sweep"), "{}", error);
        }
    }
}
