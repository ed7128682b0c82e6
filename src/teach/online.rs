//! The online half of You and Zhang (2020): what describes a town, and one decision of joint adaptation.

use super::{few_nodes, needs, within};
use crate::error::{Error, Result};
use crate::model::Scenario;
use crate::online::Environment;
use crate::online::programme::{Link, Programme, Slot};
use crate::plan::{Leg, Plan};
use crate::world::World;
use serde::Serialize;

/// The most legs in a plan whose decisions are shown.
const MAX_LEGS: usize = 200;

/// The gift of data, in bit/Hz, by which a node's price is measured. It is small beside a leg's data.
const GIFT: f64 = 0.02;

/// The three numbers that a city is drawn from.
#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct TownFigure {
    pub built_share: f64,
    pub per_square_km: f64,
    /// The Rayleigh scale of the heights, which is the commonest height, in metres.
    pub height_scale: f64,
}

/// What describes a kind of town.
pub(crate) fn town(_: &World, environment: Environment) -> Result<TownFigure> {
    let (built_share, per_square_km, height_scale) = environment.statistics();
    Ok(TownFigure { built_share, per_square_km, height_scale })
}

/// One node's part in a decision. Data is in bit/Hz.
#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct Account {
    /// Whether the UAV takes it to be in sight.
    pub is_clear: bool,
    /// Its rate on the next leg, if that stays so.
    pub rate: f64,
    /// What a little more of its data would add to the least total.
    pub price: f64,
    /// The seconds that it is given on the next leg.
    pub airtime: f64,
    /// Its data so far, on the next leg, and expected on the later ones.
    pub terms: [f64; 3],
}

/// The programme (P11) at one waypoint, and its answer.
#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct DecisionFigure {
    pub accounts: Vec<Account>,
    /// The time now.
    pub clock: f64,
    /// The ends of the next leg.
    pub leg: [[f64; 3]; 2],
    /// The seconds that the leg takes at full speed, and those that it is given.
    pub least_time: f64,
    pub time: f64,
    /// The time left, less what the rest of the path takes at full speed.
    pub spare_time: f64,
    /// The node that the offline plan has talking half-way along the leg.
    pub planned: Option<usize>,
}

/// Solves again the programme that JA solved at `waypoint` of `flown`, its flight along `plan` through `city`.
///
/// `forecast` is the scenario that `plan` was made for, in equal slots. The nodes in `flipped` are taken to be hidden
/// if they are in sight, and in sight if they are hidden.
pub(crate) fn decision(
    city: &World,
    forecast: Scenario,
    plan: Plan,
    flown: Plan,
    waypoint: usize,
    flipped: Vec<usize>,
) -> Result<DecisionFigure> {
    few_nodes(city)?;
    let (forecast, nodes) = (World::from_model(forecast)?, city.nodes.len());
    if forecast.nodes.len() != nodes || city.budget_count() > 0 {
        return Err(needs("forecast", "the city's own nodes, at a fixed power"));
    }
    let (ahead, clock) = legs_ahead(city, &plan, &flown, waypoint)?;
    let next = ahead[0];

    // The three terms: data so far, the rates seen now, and the rates expected later.
    let received: Vec<_> = (0..nodes).map(|node| collected(city, &flown, node, clock)).collect();
    let is_clear = |node: usize| city.is_visible(node, next.from) != flipped.contains(&node);
    let seen = |node: usize| {
        let station = &city.nodes[node];
        city.channel.rate_at(station.log_budget, next.from.lerp(&next.to, 0.5) - station.position, is_clear(node))
    };
    let expected = |leg: &Leg| (0..nodes).map(|node| forecast.mean_rate(node, leg.from, leg.to, 1.0)).collect();
    let rates: Vec<Vec<_>> =
        [(0..nodes).map(seen).collect()].into_iter().chain(ahead[1..].iter().map(expected)).collect();

    let at_full_speed = |leg: &Leg| city.scenario.uav.flight_time(leg.to - leg.from).min(leg.end - leg.start);
    let least_times: Vec<_> = ahead.iter().map(at_full_speed).collect();
    let spare_time = (plan.duration() - clock - least_times.iter().sum::<f64>()).max(0.0);
    let links: Vec<_> = (0..nodes).map(|node| Link { node, gain: 1.0 }).collect();
    let (links, rates, least_times) = (&links[..], &rates[..], &least_times[..]);
    let solve = |received: &[f64]| {
        Programme { world: city, links, rates, least_times, spare_time, received, energy: &[] }.solve()
    };
    let data = |slots: &[Slot], rates: &[Vec<f64>], node: usize| -> f64 {
        slots.iter().zip(rates).map(|(slot, rates)| slot.airtimes[node] * rates[node]).sum()
    };
    let least_total = |received: &[f64]| {
        let slots = solve(received);
        (0..nodes).map(|node| received[node] + data(&slots, rates, node)).fold(f64::INFINITY, f64::min)
    };

    let (slots, least) = (solve(&received), least_total(&received));
    let account = |node: usize| {
        let mut richer = received.clone();
        richer[node] += GIFT;
        Account {
            is_clear: is_clear(node),
            rate: rates[0][node],
            price: ((least_total(&richer) - least) / GIFT).clamp(0.0, 1.0),
            airtime: slots[0].airtimes[node],
            terms: [received[node], data(&slots[..1], rates, node), data(&slots[1..], &rates[1..], node)],
        }
    };
    let half_way = (next.start + next.end) / 2.0;
    Ok(DecisionFigure {
        accounts: (0..nodes).map(account).collect(),
        clock,
        leg: [next.from.into(), next.to.into()],
        least_time: least_times[0],
        time: slots[0].time,
        spare_time,
        planned: plan
            .transmissions
            .iter()
            .find(|sent| (sent.start..sent.end).contains(&half_way))
            .map(|sent| sent.node),
    })
}

/// The legs of `plan` that are still to fly at `waypoint` of `flown`, and the time there. There is at least one.
fn legs_ahead(city: &World, plan: &Plan, flown: &Plan, waypoint: usize) -> Result<(Vec<Leg>, f64)> {
    plan.validate(city)?;
    flown.validate(city)?;
    within("plan.waypoints.length", plan.waypoints.len() as f64, 2.0..=(MAX_LEGS + 1) as f64)?;
    within("waypoint", waypoint as f64, 0.0..=(flown.waypoints.len() - 2) as f64)?;
    // A hover that JA gave no time leaves no waypoint, so the two lists are matched by place.
    let (mut legs, mut next) = (plan.legs(), None);
    for step in flown.legs().take(waypoint + 1) {
        next = legs.find(|leg| (leg.to - step.to).norm() < 1e-9);
    }
    let next = next.ok_or_else(|| Error::input("flown", "does not follow the plan's waypoints; give JA's flight"))?;
    Ok(([next].into_iter().chain(legs).collect(), flown.waypoints[waypoint][0]))
}

/// The data that `node` has delivered by the time `clock`.
fn collected(city: &World, flown: &Plan, node: usize, clock: f64) -> f64 {
    let turns = flown.transmissions.iter().filter(|sent| sent.node == node && sent.start < clock);
    let legs = turns.flat_map(|sent| flown.legs_between(sent.start, sent.end.min(clock)));
    legs.map(|leg| city.mean_rate(node, leg.from, leg.to, 1.0) * (leg.end - leg.start)).sum()
}
