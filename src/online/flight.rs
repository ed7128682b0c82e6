//! Flying a plan through drawn cities, and scoring it there.

use super::city::{City, Environment, lower_under};
use super::policy::{Briefing, Policy};
use super::sight::seeds;
use crate::error::{Error, Result};
use crate::geometry::Bounds;
use crate::model::{Channel, Scenario};
use crate::plan::Plan;
use crate::world::World;
use serde::Serialize;

/// One city, and the flights through it.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct CityFlight {
    /// The scenario with the city added to its buildings, under the `blockage` channel.
    pub city: Scenario,
    /// How many towers stood in the path, and were lowered beneath it.
    pub lowered: usize,
    /// A flight for each policy asked for.
    pub flights: Vec<Flight>,
}

/// What one policy did.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Flight {
    /// The policy.
    pub policy: Policy,
    /// The flight and schedule, with the checker's report in the city.
    pub plan: Plan,
    /// For each node, the [start, end] times between which buildings hid it.
    pub hidden: Vec<Vec<[f64; 2]>>,
}

/// How one policy did over many cities.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct PolicyScore {
    /// The policy.
    pub policy: Policy,
    /// The mean over the cities of the least rate as flown, in bit/s/Hz.
    pub min_rate: f64,
    /// The standard error of that mean: 0 for one city.
    pub standard_error: f64,
    /// In how many cities the flight broke no constraint.
    pub valid: usize,
}

/// Flies the path of `plan` through the city of `seed`, once under each of `policies`.
///
/// The world's channel must be `probabilistic_los`: it is all that the UAV knows of the city beforehand.
pub fn fly(world: &World, plan: &Plan, environment: Environment, seed: u64, policies: &[Policy]) -> Result<CityFlight> {
    let (briefing, channel) = brief(world, plan)?;
    let (city, lowered) = draw(world, plan, channel, City::new(environment, seed))?;
    let flights = policies.iter().zip(briefing.fly(policies, &city)?).map(|(&policy, plan)| {
        let hidden = (0..city.nodes.len()).map(|node| hidden_times(&city, &plan, node)).collect();
        Flight { policy, plan, hidden }
    });
    Ok(CityFlight { flights: flights.collect(), city: city.scenario, lowered })
}

/// Scores all four policies over `cities` cities, whose seeds count up from `seed`.
pub fn compare_policies(
    world: &World,
    plan: &Plan,
    environment: Environment,
    cities: usize,
    seed: u64,
) -> Result<Vec<PolicyScore>> {
    let (briefing, channel) = brief(world, plan)?;
    let mut outcomes = Policy::ALL.map(|policy| (policy, Vec::new(), 0));
    for seed in seeds(seed, cities)? {
        let (city, _) = draw(world, plan, channel, City::new(environment, seed))?;
        let reports = briefing.fly(&Policy::ALL, &city)?.into_iter().filter_map(|flown| flown.report);
        for ((_, rates, valid), report) in outcomes.iter_mut().zip(reports) {
            rates.push(report.min_rate);
            *valid += usize::from(report.is_valid());
        }
    }
    let count = cities as f64;
    let scores = outcomes.map(|(policy, rates, valid)| {
        let min_rate = rates.iter().sum::<f64>() / count;
        let variance = rates.iter().map(|rate| (rate - min_rate).powi(2)).sum::<f64>() / (count - 1.0).max(1.0);
        PolicyScore { policy, min_rate, standard_error: (variance / count).sqrt(), valid }
    });
    Ok(scores.into())
}

/// What the UAV knows beforehand, and the channel that it will really meet.
fn brief<'a>(world: &'a World, plan: &'a Plan) -> Result<(Briefing<'a>, Channel)> {
    let Channel::ProbabilisticLos { gain_db, exponent, nlos_gain_db, nlos_exponent, fading, .. } =
        world.scenario.channel
    else {
        let message = "an online flight weighs what it sees against the chance of line of sight further on, so it \
                       needs the probabilistic_los model; switch to that, or try the urban-hybrid preset";
        return Err(Error::unsupported("channel.model", message));
    };
    plan.validate(world)?;
    if plan.waypoints[0][0].abs() > 1e-4 || plan.legs().any(|leg| leg.end <= leg.start) {
        return Err(Error::input("waypoints", "the times must rise from 0; `check` shows where they do not"));
    }
    Ok((Briefing::new(world, plan)?, Channel::Blockage { gain_db, exponent, nlos_gain_db, nlos_exponent, fading }))
}

/// The world with `city` built under the path, and how many towers were lowered for it.
fn draw(world: &World, plan: &Plan, channel: Channel, mut city: City) -> Result<(World, usize)> {
    let nodes = || world.nodes.iter().map(|node| node.position.xy());
    let area = Bounds::around(nodes().chain(plan.path().iter().map(|point| point.xy())));
    let mut drawn = city.buildings(area, nodes())?;
    let ends = world.scenario.uav.ends().into_iter().flat_map(|(start, end)| [[start; 2], [end; 2]]);
    let lowered =
        lower_under(&mut drawn, plan.legs().map(|leg| [leg.from, leg.to]).chain(ends), world.airspace.clearance);
    let mut scenario = Scenario { channel, ..world.scenario.clone() };
    scenario.buildings.extend(drawn);
    Ok((World::from_model(scenario)?, lowered))
}

fn hidden_times(city: &World, plan: &Plan, node: usize) -> Vec<[f64; 2]> {
    let mut times: Vec<[f64; 2]> = Vec::new();
    for leg in plan.legs() {
        for ((first, last), _) in city.states_along(node, leg.from, leg.to).into_iter().filter(|state| !state.1) {
            let part = leg.part(first, last);
            match times.last_mut() {
                Some(before) if part.start - before[1] < 1e-6 => before[1] = part.end,
                _ => times.push([part.start, part.end]),
            }
        }
    }
    times
}
