//! Soundness: each argument is set against real flights, of every method, and must allow them all.

mod parts;
mod scenarios;

use super::grid::Grid;
use super::limits::reach;
use super::prices::Prices;
use super::relaxation::Relaxation;
use super::search::Search;
use super::travel::Travel;
use super::tube::Tube;
use super::{EFFORT, bound, prove};
use crate::geometry::{Bounds, Vec3};
use crate::model::{Preset, presets};
use crate::{Plan, PlanOptions, Report, World, best_schedule, check, methods, plan};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use scenarios::{random_scenario, world_of};
use serde_json::{Value, json};

/// The valid plans of the methods that take `world`, with their reports.
fn plans(world: &World, ids: &[&str]) -> Vec<(Plan, Report)> {
    let planned = ids.iter().filter_map(|id| plan(world, &PlanOptions::method(id)).ok());
    planned.filter_map(|plan| Some((plan.clone(), plan.report.filter(Report::is_valid)?))).collect()
}

fn figure(world: &World, report: &Report) -> f64 {
    if world.demand().is_some() { report.duration } else { report.min_rate }
}

/// Asserts that no argument rules out a plan, even when told to aim beyond it. Returns how many plans there were.
fn assert_sound(seed: u64, ids: &[&str], effort: u64) -> usize {
    let Ok(world) = world_of(&random_scenario(seed)) else { return 0 };
    let plans = plans(&world, ids);
    let sign = if world.demand().is_some() { -1.0 } else { 1.0 };
    let merit = |report: &Report| sign * figure(&world, report);
    let Some((_, best)) = plans.iter().max_by(|a, b| merit(&a.1).total_cmp(&merit(&b.1))) else { return 0 };
    let relaxation = Relaxation::new(&world, best.duration, effort);
    let travel = Travel::new(&world, &relaxation.profiles, &relaxation.prices);
    assert!(relaxation.ceiling >= best.min_rate, "seed {seed}: hover");
    assert!(
        !travel.refutes(reach(world.scenario.uav.level_speed(), best.duration), best.min_rate),
        "seed {seed}: travel"
    );
    let most = Search::new(&relaxation, best.duration).prove(0.999 * best.min_rate, relaxation.ceiling, 0);
    assert!(most >= best.min_rate, "seed {seed}: the search proves {most}, but {} is flown", best.min_rate);
    for achieved in [None, Some(figure(&world, best) * (1.0 - 0.2 * sign))] {
        let proved = prove(&world, achieved, effort / 2);
        assert!(sign * proved >= merit(best), "seed {seed}: {proved} is proved, but {} is flown", figure(&world, best));
    }
    plans.len()
}

fn every_method() -> Vec<&'static str> {
    methods().iter().map(|method| method.id).collect()
}

#[test]
fn no_plan_of_any_method_beats_the_bound() {
    let plans: usize = (0..24).map(|seed| assert_sound(seed, &every_method(), 20_000_000)).sum();
    assert!(plans > 30, "only {plans} plans were tried");
}

#[test]
#[ignore = "takes minutes"]
fn no_plan_beats_a_sharp_bound_on_many_scenarios() {
    let plans: usize = (40..160).map(|seed| assert_sound(seed, &every_method(), 100_000_000)).sum();
    println!("{plans} plans were tried");
    assert!(plans > 150);
}

/// A tube one cell wide leaves the sweep no other flight to make up for a reward that is too low.
#[test]
fn the_cells_of_a_flight_are_worth_what_it_harvests_at_any_prices() {
    let (mut random, mut tried) = (ChaCha8Rng::seed_from_u64(1), 0);
    for seed in 100..160 {
        let Ok(world) = world_of(&random_scenario(seed)) else { continue };
        let Some((plan, report)) = plans(&world, &["auto"]).pop() else { continue };
        let mut relaxation = Relaxation::new(&world, report.duration, u64::MAX);
        let flown =
            Bounds::around(plan.path().iter().map(Vec3::xy).chain([relaxation.arena.min, relaxation.arena.max]));
        relaxation.arena = flown;
        for level in [0, 3, 6, 9] {
            let grid = Grid::new(&relaxation, reach(world.scenario.uav.level_speed(), report.duration), level);
            let at = |step: usize| plan.position_at(report.duration * step as f64 / grid.steps as f64).xy();
            let mut tube = Tube((0..=grid.steps).map(|step| grid.cover(Bounds::around([at(step)]))).collect());
            let mut jittered =
                |prices: &[f64]| prices.iter().map(|price| price * random.random_range(0.7..1.4)).collect();
            let prices = Prices::normalised(jittered(&relaxation.prices.data), jittered(&relaxation.prices.energy));
            let worth: f64 = report.rates.iter().enumerate().map(|(node, rate)| prices.of(&world, node).0 * rate).sum();
            let best = tube.sweep(&grid, &prices, 0.0, 2.0 * worth);
            assert!(best.is_some_and(|best| best.worth >= worth), "seed {seed}, level {level}");
            tried += 1;
        }
    }
    assert!(tried > 100, "only {tried} flights were tried");
}

/// A level loop at 100 m, where the SNR is 10⁷ over the squared distance.
fn simple(nodes: Value, mission: Value) -> Value {
    json!({
        "version": 1, "nodes": nodes, "mission": mission,
        "uav": { "min_altitude": 100, "max_altitude": 100, "max_speed": 10 },
        "radio": { "power_dbm": 20, "noise_dbm": -110, "bandwidth_hz": 1e6 },
        "channel": { "model": "line_of_sight", "gain_db": -60, "exponent": 2 },
    })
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
fn the_median_gap_over_the_presets_is_under_15_percent_and_repeatable() {
    let gap = |preset: Preset| {
        let world = World::from_model(preset.scenario).unwrap();
        let achieved = figure(&world, &plans(&world, &["auto"])[0].1);
        assert_eq!(prove(&world, Some(achieved), EFFORT / 100), prove(&world, Some(achieved), EFFORT / 100));
        (prove(&world, Some(achieved), EFFORT) / achieved).ln().abs().exp_m1()
    };
    let mut gaps: Vec<_> = presets().into_iter().map(gap).collect();
    gaps.sort_by(f64::total_cmp);
    assert!((gaps[2] + gaps[3]) / 2.0 < 0.15, "{gaps:?}");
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
