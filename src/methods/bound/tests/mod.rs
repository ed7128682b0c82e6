//! Soundness: each argument is set against real flights, of every method, and must allow them all.

mod parts;
pub(super) mod scenarios;

use super::goal::Goal;
use super::relaxation::Relaxation;
use super::travel::Travel;
use super::{EFFORT, bound, effort_for, prove, search, tour};
use crate::model::{Preset, presets};
use crate::{Plan, Report, World, best_schedule, check, methods};
use scenarios::{crowded_scenario, plans, random_scenario, simple, world_of};
use serde_json::{Value, json};

fn figure(world: &World, report: &Report) -> f64 {
    if world.demand().is_some() { report.duration } else { report.min_rate }
}

/// Asserts that no argument rules out a plan, even when told to aim beyond it. Returns how many plans there were.
fn assert_sound(scenario: &Value, ids: &[&str], effort: u64) -> usize {
    let Ok(world) = world_of(scenario) else { return 0 };
    let plans = plans(&world, ids);
    let sense = if world.demand().is_some() { -1.0 } else { 1.0 };
    let figures = plans.iter().map(|plan| figure(&world, &plan.1));
    let Some(flown) = figures.max_by(|a, b| (sense * a).total_cmp(&(sense * b))) else { return 0 };
    let assert_allows = |argument: &str, proved: f64| {
        assert!(sense * proved >= sense * flown, "{argument} proves {proved}, but {flown} is flown in {scenario}");
    };
    let goal = Goal::new(&world, Some(flown * (1.0 - 0.2 * sense)));
    let relaxation = Relaxation::new(&world, goal.longest, 2 * effort);
    let (hover, travel) = (goal.under(relaxation.ceiling), Travel::new(&relaxation));
    assert_allows("hover", hover);
    assert_allows("travel", goal.sharpen(hover, |claim| travel.refutes(claim)));
    assert_allows("the tour", tour::sharpen(&relaxation, &goal, hover, effort as f64));
    assert_allows("the search", search::sharpen(&relaxation, &goal, hover));
    assert_allows("a proof without a plan", prove(&world, None, 0));
    plans.len()
}

fn every_method() -> Vec<&'static str> {
    methods().iter().map(|method| method.id).collect()
}

/// The long suite: few nodes under every method, and many under `auto`. Returns how many plans there were.
fn assert_sound_over(seeds: std::ops::Range<u64>, effort: u64) -> usize {
    let few: usize = seeds.clone().map(|seed| assert_sound(&random_scenario(seed), &every_method(), effort)).sum();
    few + seeds.step_by(3).map(|seed| assert_sound(&crowded_scenario(seed / 3), &["auto"], 2 * effort)).sum::<usize>()
}

#[test]
fn no_plan_of_any_method_beats_the_bound() {
    let plans = assert_sound_over(0..18, 10_000_000);
    assert!(plans > 25, "only {plans} plans were tried");
}

#[test]
fn no_plan_beats_a_sharp_bound_on_a_few_scenarios() {
    assert!(assert_sound_over(40..43, 100_000_000) > 2);
}

#[test]
#[ignore = "takes minutes"]
fn no_plan_beats_a_sharp_bound_on_many_scenarios() {
    assert!(assert_sound_over(40..160, 100_000_000) > 180);
}

#[test]
fn the_bound_meets_the_closed_forms_of_a_hover() {
    let assert_just_above = |scenario: &Value, exact: f64, within: f64| {
        let ratio = bound(&world_of(scenario).unwrap(), None).unwrap() / exact;
        assert!((1.0..within).contains(&ratio), "{ratio} of {exact}");
    };
    let mission = || json!({ "goal": "max_min_rate", "duration": 60 });
    let mut scenario = simple(json!([{ "x": 0, "y": 0 }, { "x": 0, "y": 0, "weight": 3 }]), mission());
    assert_just_above(&scenario, 1001_f64.log2() / 4.0, 1.001);
    scenario["no_fly_zones"] = json!([{ "x": 0, "y": 0, "radius": 200 }]);
    assert_just_above(&scenario, 201_f64.log2() / 4.0, 1.001);
    let mut scenario = simple(json!([{ "x": 0, "y": 0 }, { "x": 0, "y": 0 }]), mission());
    for (budget, snr) in [("shared", 1001.0_f64), ("per_node", 2001.0)] {
        scenario["radio"]["power_control"] = json!({ "peak_dbm": 30, "budget": budget });
        assert_just_above(&scenario, snr.log2() / 2.0, 1.002);
    }
    let scenario = simple(json!([{ "x": 0, "y": 0 }]), json!({ "goal": "min_time", "min_data_mbit": 500 }));
    assert_just_above(&scenario, 0.999 * 500.0 / 1001_f64.log2(), 1.001);
}

#[test]
fn the_bound_allows_a_plan_that_leans_on_the_checkers_tolerances() {
    let mut scenario = simple(json!([{ "x": 0, "y": 0 }]), json!({ "goal": "max_min_rate", "duration": 60 }));
    (scenario["uav"]["min_altitude"], scenario["radio"]["power_dbm"]) = (json!(1.5), json!(-70));
    let world = world_of(&scenario).unwrap();
    let send = json!({ "node": 0, "start": 0, "end": 60, "power_dbm": -69.999_901 });
    let plan =
        json!({ "version": 1, "waypoints": [[0, 0, 0, 1.499_901], [60, 0, 0, 1.499_901]], "transmissions": [send] });
    let report = check(&world, &Plan::read(plan.to_string()).unwrap()).unwrap();
    assert!(report.is_valid() && report.min_rate > world.rate_ceiling());
    assert!(report.min_rate <= bound(&world, None).unwrap());
}

#[test]
fn the_bound_allows_a_plan_that_gains_on_the_speed_limit_by_many_short_legs() {
    // A metre at 10 m/s, in 9 mm less than that takes.
    let mut scenario = simple(json!([{ "x": 0, "y": 0 }]), json!({ "goal": "min_time", "min_rate": 1 }));
    (scenario["uav"]["start"], scenario["uav"]["end"]) = (json!([0, 0, 100]), json!([1, 0, 100]));
    let world = world_of(&scenario).unwrap();
    let waypoints = (0..=100).map(|leg| f64::from(leg) / 100.0).map(|way| [0.0991 * way, way, 0.0, 100.0]);
    let plan = best_schedule(&world, &Plan::new(waypoints.collect(), Vec::new())).unwrap();
    assert!(check(&world, &plan).unwrap().is_valid());
    assert!((0.097..=0.0991).contains(&prove(&world, Some(0.2), EFFORT / 100)));
}

#[test]
fn crowded_scenarios_are_proved_far_nearer_than_travel_alone_can() {
    for seed in [0, 1, 6] {
        let world = world_of(&crowded_scenario(seed)).unwrap();
        let achieved = Some(figure(&world, &plans(&world, &["auto"])[0].1));
        let [loose, sharp] =
            [0, EFFORT / 20].map(|effort| Goal::new(&world, achieved).gap(prove(&world, achieved, effort)));
        assert!((0.0..0.8 * loose).contains(&sharp), "seed {seed}: {sharp} against {loose}");
    }
}

#[test]
fn travel_is_charged_for_among_many_nodes() {
    // Thirty nodes round a circle, which takes most of the mission to fly.
    let on_circle =
        |n: u32| [f64::cos, f64::sin].map(|wave| 1500.0 * wave(f64::from(n) * std::f64::consts::TAU / 30.0));
    let nodes: Vec<_> = (0..30).map(on_circle).map(|[x, y]| json!({ "x": x, "y": y })).collect();
    let world = world_of(&simple(json!(nodes), json!({ "goal": "max_min_rate", "duration": 1200 }))).unwrap();
    let stop = |n: u32| [0.0, 8.0].map(|wait| [40.0 * f64::from(n) + wait, on_circle(n)[0], on_circle(n)[1], 100.0]);
    let tour = Plan::new((0..=30).flat_map(stop).take(61).collect(), Vec::new());
    let flown = check(&world, &best_schedule(&world, &tour).unwrap()).unwrap();
    let proved = prove(&world, Some(flown.min_rate), 0);
    assert!(flown.is_valid() && 1001_f64.log2() / 30.0 > 1.06 * flown.min_rate);
    assert!((1.0..1.025).contains(&(proved / flown.min_rate)), "{proved} against {}", flown.min_rate);
}

#[test]
fn the_gap_over_the_presets_is_under_7_percent_in_the_median_and_25_at_worst() {
    let gap = |preset: Preset| {
        let world = World::from_model(preset.scenario).unwrap();
        let achieved = figure(&world, &plans(&world, &["auto"])[0].1);
        assert_eq!(prove(&world, Some(achieved), EFFORT / 100), prove(&world, Some(achieved), EFFORT / 100));
        -(-(prove(&world, Some(achieved), effort_for(&world)) / achieved).ln().abs()).exp_m1()
    };
    let mut gaps: Vec<_> = presets().into_iter().map(gap).collect();
    gaps.sort_by(f64::total_cmp);
    assert!((gaps[2] + gaps[3]) / 2.0 < 0.07 && gaps[5] < 0.25, "{gaps:?}");
}

#[test]
fn extreme_scenarios_get_a_finite_bound() {
    let many: Vec<_> = (0..300).map(|n| json!({ "x": n * 37 % 1000, "y": n * 91 % 1000, "z": n % 40 })).collect();
    let changes = [
        ("/nodes", json!(many)),
        ("/nodes/0/x", json!(-1e8)),
        ("/nodes/0/z", json!(1e5)),
        ("/nodes/0/weight", json!(0.001)),
        ("/radio/noise_dbm", json!(300)),
        ("/radio/noise_dbm", json!(-300)),
        ("/radio/power_control", json!({ "peak_dbm": 300, "budget": "per_node" })),
        ("/uav/max_altitude", json!(1e5)),
        ("/uav/min_altitude", json!(0)),
        ("/mission", json!({ "goal": "max_min_rate", "duration": 1e7 })),
        ("/mission", json!({ "goal": "max_min_rate", "duration": 0.001 })),
        ("/mission", json!({ "goal": "min_time", "min_rate": 1e-9 })),
        ("/mission", json!({ "goal": "min_time", "min_data_mbit": 1e9 })),
    ];
    let mut tried = 0;
    for (seed, (field, value)) in (1..4).flat_map(|round| (round * 101..).zip(&changes)) {
        let mut scenario = random_scenario(seed);
        *scenario.pointer_mut(field).unwrap() = value.clone();
        let Ok(world) = world_of(&scenario) else { continue };
        let unguided = prove(&world, None, 0);
        let guided = prove(
            &world,
            Some(if world.demand().is_some() { 2.0 * unguided + 1.0 } else { unguided / 2.0 }),
            EFFORT / 100,
        );
        assert!([unguided, guided].iter().all(|figure| (0.0..f64::INFINITY).contains(figure)), "seed {seed}, {field}");
        tried += 1;
    }
    assert!(tried > 20, "only {tried} scenarios were tried");
}
