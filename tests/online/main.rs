//! Random cities, and flights through them.

use approx::assert_relative_eq;
use proptest::prelude::*;
use skyharvest::online::{Environment, Flight, Policy, compare_policies, fly, los_curve};
use skyharvest::scenario::{Budget, Building, Dbm, LosProbability, Mission, Node, PowerControl, preset};
use skyharvest::{ErrorKind, Plan, PlanOptions, Report, Scenario, World, best_schedule, check, plan};

const ENVIRONMENTS: [Environment; 4] =
    [Environment::Suburban, Environment::Urban, Environment::DenseUrban, Environment::HighRise];

fn urban(duration: f64, slots: usize) -> Scenario {
    Scenario { mission: Mission::MaxMinRate { duration, slots: Some(slots) }, ..preset("urban-hybrid").unwrap() }
}

/// The straight flight from start to end, with its best schedule.
fn straight(world: &World) -> Plan {
    let duration = world.scenario().mission.duration().unwrap();
    best_schedule(world, &Plan::new(vec![[0.0, 0.0, 150.0, 50.0], [duration, 300.0, 150.0, 50.0]], vec![])).unwrap()
}

fn report(flight: &Flight) -> &Report {
    flight.plan.report.as_ref().unwrap()
}

#[test]
fn cities_have_the_density_and_heights_of_their_environment() {
    let site = Scenario { nodes: vec![Node::at(0.0, 0.0), Node::at(3000.0, 3000.0)], ..urban(20.0, 50) };
    let figures = [(0.1, 750.0, 8.0), (0.3, 500.0, 15.0), (0.5, 300.0, 20.0), (0.5, 300.0, 50.0)];
    for (environment, (share, per_square_km, scale)) in ENVIRONMENTS.into_iter().zip(figures) {
        let city = site.with_random_city(environment, 7).unwrap();
        let inside = city.buildings.iter().filter_map(|building| match *building {
            Building::Box { x, y, width, length, height, .. } if x.min(y) > 0.0 && x.max(y) < 3000.0 => {
                Some((width * length, height))
            }
            _ => None,
        });
        let (areas, heights): (Vec<f64>, Vec<f64>) = inside.unzip();
        assert_relative_eq!(areas.len() as f64 / 9.0, per_square_km, max_relative = 0.05);
        assert_relative_eq!(areas.iter().sum::<f64>() / 9e6, share, max_relative = 0.05);
        let rayleigh_mean = scale * std::f64::consts::FRAC_PI_2.sqrt();
        assert_relative_eq!(heights.iter().sum::<f64>() / heights.len() as f64, rayleigh_mean, max_relative = 0.03);
    }
}

#[test]
fn a_site_too_large_for_a_city_is_refused() {
    let site = Scenario { nodes: vec![Node::at(-1e8, -1e8), Node::at(1e8, 1e8)], ..urban(20.0, 50) };
    assert!(site.with_random_city(Environment::Urban, 1).unwrap_err().to_string().contains("km² at most"));
}

#[test]
fn the_urban_curve_matches_an_independent_simulation_and_the_paper() {
    let curve = los_curve(Environment::Urban, 2000, 1).unwrap();
    for (degrees, expected) in [(10.0, 0.16), (20.0, 0.41), (30.0, 0.59), (45.0, 0.71), (60.0, 0.83), (75.0, 0.92)] {
        let index = curve.elevations.iter().position(|&elevation| elevation == degrees).unwrap();
        let paper = -0.63 + 1.63 / (1.0 + f64::exp(0.4568 - 0.047 * degrees));
        assert!((curve.simulated[index] - expected).abs() < 0.035, "{degrees}°: {}", curve.simulated[index]);
        assert!((curve.fitted[index] - paper).abs() < 0.05, "{degrees}°: {}", curve.fitted[index]);
    }
}

#[test]
fn every_environment_has_a_close_fit_and_denser_ones_hide_more() {
    let curves = ENVIRONMENTS.map(|environment| los_curve(environment, 200, 1).unwrap());
    for curve in &curves {
        let LosProbability::GeneralizedLogistic { b3, b4, .. } = curve.fit else { panic!("{:?}", curve.fit) };
        assert_relative_eq!(b3 + b4, 1.0, epsilon = 1e-9);
        assert!(curve.rms_error < 0.04, "{curve:?}");
        assert!(curve.simulated.is_sorted() && curve.simulated[17] > 0.99, "{curve:?}");
    }
    assert!(curves.is_sorted_by(|open, dense| open.simulated[5] > dense.simulated[5]));
}

#[test]
fn over_100_cities_each_policy_beats_the_one_that_knows_less() {
    // In 10.6 s the plan has no time to spare, so JA is ACS but for the solver's rounding. In 25.6 s every step gains.
    for (duration, slots, least_gain) in [(10.6, 53, -1e-5), (25.6, 32, 1e-3)] {
        let world = World::new(urban(duration, slots)).unwrap();
        let offline = plan(&world, &PlanOptions::method("hybrid")).unwrap();
        let scores = compare_policies(&world, &offline, Environment::Urban, 100, 1).unwrap();
        assert!(scores.is_sorted_by(|less, more| less.min_rate + least_gain <= more.min_rate), "{scores:#?}");
        assert!(scores.iter().all(|score| score.valid == 100), "{scores:#?}");
    }
}

#[test]
fn adaptation_cannot_see_a_wall_before_it_hides_anything() {
    let open = urban(20.0, 40);
    // It hides the last node, at (260, 90), only once the UAV is east of about x = 230.
    let wall = Building::Box { name: None, x: 278.0, y: 96.0, width: 42.0, length: 2.0, height: 45.0 };
    let worlds = [open.clone(), Scenario { buildings: vec![wall], ..open }].map(|site| World::new(site).unwrap());
    let offline = straight(&worlds[0]);
    let [before, after] = worlds.map(|world| fly(&world, &offline, Environment::Suburban, 3, &Policy::ALL).unwrap());
    let early = |flight: &Flight| {
        let waypoints: Vec<_> = flight.plan.waypoints.iter().copied().filter(|waypoint| waypoint[1] < 220.0).collect();
        let until = waypoints[waypoints.len() - 1][0];
        (waypoints, flight.plan.transmissions.iter().copied().filter(|sent| sent.end < until).collect::<Vec<_>>())
    };
    for causal in [1, 2] {
        assert_eq!(early(&before.flights[causal]), early(&after.flights[causal]));
        assert_ne!(report(&before.flights[causal]).rates, report(&after.flights[causal]).rates);
    }
    assert_ne!(early(&before.flights[3]), early(&after.flights[3]), "the clairvoyant does see it");
}

#[test]
fn with_one_node_the_clairvoyant_spends_all_spare_time_overhead() {
    let world = World::new(Scenario { nodes: vec![Node::at(150.0, 150.0)], ..urban(1000.0, 300) }).unwrap();
    let flown = fly(&world, &straight(&world), Environment::Urban, 1, &[Policy::Clairvoyant]).unwrap();
    let overhead = f64::log2(1.0 + 10f64.powf((20.0 + 109.0 - 8.2 - 60.0) / 10.0) / 50f64.powf(2.5));
    // Crossing takes 7.5 s of the 1000.
    assert!((0.992 * overhead..overhead).contains(&report(&flown.flights[0]).min_rate));
}

#[test]
fn the_clairvoyant_gets_all_that_the_path_can_give() {
    // This plan flies at full speed, so the most that its path can give is the best schedule for it in the city.
    let world = World::new(urban(10.6, 53)).unwrap();
    let offline = plan(&world, &PlanOptions::method("hybrid")).unwrap();
    for seed in 1..=6 {
        let flown = fly(&world, &offline, Environment::Urban, seed, &Policy::ALL).unwrap();
        let city = World::new(flown.city).unwrap();
        let scheduled = best_schedule(&city, &Plan::new(offline.waypoints.clone(), vec![])).unwrap();
        let most = check(&city, &scheduled).unwrap().min_rate;
        let rates: Vec<_> = flown.flights.iter().map(|flight| report(flight).min_rate).collect();
        assert!(rates[3] >= 0.999 * most, "city {seed}: {rates:?} against {most}");
        assert!(rates.iter().all(|&rate| rate <= rates[3]), "city {seed}: {rates:?}");
    }
}

#[test]
fn towers_in_the_path_are_lowered_and_the_others_stand() {
    let world = World::new(urban(20.0, 20)).unwrap();
    let offline = straight(&world);
    let cities = [1, 2, 3].map(|seed| fly(&world, &offline, Environment::HighRise, seed, &[Policy::None]).unwrap());
    assert!(cities.iter().any(|flown| flown.lowered > 0));
    for flown in cities {
        assert!(report(&flown.flights[0]).is_valid());
        assert!(flown.city.buildings.iter().any(|building| building.height() > 100.0));
    }
}

#[test]
fn other_channels_are_refused_with_the_cure() {
    let world = World::new(preset("rician-one").unwrap()).unwrap();
    let hover = Plan::new(vec![[0.0, 0.0, 0.0, 100.0], [1.0, 0.0, 0.0, 100.0]], vec![]);
    let error = fly(&world, &hover, Environment::Urban, 1, &Policy::ALL).unwrap_err();
    assert_eq!((error.kind, error.problems[0].field.as_str()), (ErrorKind::Unsupported, "channel.model"));
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 24,
        rng_seed: prop::test_runner::RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn every_policy_lands_on_time_and_none_beats_the_clairvoyant(
        seed in 0..1000u64,
        nodes in 1..6usize,
        duration in 7.5..60.0,
        environment in 0..4usize,
        budget in prop::option::of(prop::sample::select(&[Budget::Shared, Budget::PerNode][..])),
    ) {
        let mut site = urban(duration, 30).with_random_nodes(nodes, seed).unwrap();
        site.uav.clearance = Some((seed % 3) as f64 * 4.0);
        site.radio.power_control = budget.map(|budget| PowerControl { peak_dbm: Dbm(26.0), budget });
        let world = World::new(site).unwrap();
        let flown = fly(&world, &straight(&world), ENVIRONMENTS[environment], seed, &Policy::ALL).unwrap();
        let city = World::new(flown.city).unwrap();
        for flight in &flown.flights {
            prop_assert_eq!(flight.plan.duration(), duration);
            prop_assert_eq!(&check(&city, &flight.plan).unwrap(), report(flight));
            prop_assert!(report(flight).is_valid(), "{:?}: {:?}", flight.policy, report(flight).violations);
            prop_assert!(report(flight).min_rate <= report(&flown.flights[3]).min_rate, "{:?}", flight.policy);
        }
    }
}
