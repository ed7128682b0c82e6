use crate::model::{Scenario, preset};
use crate::online::{Environment, Policy, fly};
use crate::teach::online::{DecisionFigure, decision, town};
use crate::{Plan, PlanOptions, Result, World, plan};
use approx::assert_abs_diff_eq;
use serde_json::json;

/// JA's flight through one city, and its decision at a waypoint with some nodes' sight flipped.
fn flight() -> (Plan, impl Fn(usize, Vec<usize>) -> Result<DecisionFigure>) {
    let mission = serde_json::from_value(json!({ "goal": "max_min_rate", "duration": 26, "slots": 20 })).unwrap();
    let forecast = Scenario { mission, ..preset("urban-hybrid").unwrap() };
    let world = World::from_model(forecast.clone()).unwrap();
    let offline = plan(&world, &PlanOptions::method("hybrid")).unwrap();
    let race = fly(&world, &offline, Environment::Urban, 4, &[Policy::Ja]).unwrap();
    let (city, flown) = (World::new(race.city).unwrap(), race.flights[0].plan.clone());
    (flown.clone(), move |at, flipped| decision(&city, forecast.clone(), offline.clone(), flown.clone(), at, flipped))
}

#[test]
fn the_decision_shown_is_the_one_that_was_flown_and_follows_the_prices() {
    let (flown, decide) = flight();
    let legs: Vec<_> = flown.legs().collect();
    for (waypoint, leg) in legs.iter().enumerate().take(legs.len() - 1) {
        let figure = decide(waypoint, Vec::new()).unwrap();
        assert_abs_diff_eq!([figure.clock, figure.time][..], [leg.start, leg.end - leg.start][..], epsilon = 1e-3);
        let highest = figure.accounts.iter().map(|account| account.price * account.rate).fold(0.0, f64::max);
        for (node, account) in figure.accounts.iter().enumerate() {
            let turns = flown.transmissions.iter().filter(|sent| sent.node == node);
            let talked: f64 = turns.map(|sent| (sent.end.min(leg.end) - sent.start.max(leg.start)).max(0.0)).sum();
            assert_abs_diff_eq!(account.airtime, talked, epsilon = 1e-3);
            assert!(account.airtime < 0.01 || account.price * account.rate > highest - 0.02, "{figure:?}");
        }
    }
    assert_eq!(decide(legs.len(), Vec::new()).unwrap_err().problems[0].field, "waypoint");
}

#[test]
fn hiding_the_node_that_talks_takes_its_turn_away() {
    let decide = flight().1;
    let seen = decide(3, Vec::new()).unwrap().accounts;
    let talker = (0..seen.len()).max_by(|&a, &b| seen[a].airtime.total_cmp(&seen[b].airtime)).unwrap();
    let hidden = decide(3, vec![talker]).unwrap().accounts;
    assert!(seen[talker].is_clear && !hidden[talker].is_clear);
    assert!(hidden[talker].terms[1] < 0.05 * seen[talker].terms[1]);
}

#[test]
fn a_towns_numbers_are_those_of_the_papers_urban_setting() {
    let figure = town(&super::preset("urban-hybrid"), Environment::Urban).unwrap();
    assert_eq!([figure.built_share, figure.per_square_km, figure.height_scale], [0.3, 500.0, 15.0]);
}
