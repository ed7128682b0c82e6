//! The checker: scores any plan as flown, on the exact channel and geometry. It knows no method.

mod findings;
mod flight;
mod monte_carlo;
mod radio;
mod rounding;
mod workload;

pub use monte_carlo::{MonteCarlo, monte_carlo};

use crate::error::Result;
use crate::plan::{Plan, Report};
use crate::world::World;
use findings::Findings;
use std::borrow::Cow;

/// By how much a constraint may be missed: in metres, seconds, dB or as a share, by constraint.
pub(crate) const SLACK: f64 = 1e-4;

/// By how many metres a speed limit may be passed over the whole flight, however many legs it has.
pub(crate) const TOTAL_SLACK: f64 = 1e-2;

/// Times that differ by no more than this are the same, in seconds.
const INSTANT: f64 = 1e-9;

/// Scores `plan` and lists every constraint that it breaks. Fails only where the plan cannot be scored at all.
pub fn check(world: &World, plan: &Plan) -> Result<Report> {
    plan.validate(world)?;
    let flown = in_time_order(plan);
    workload::limit(world, plan, &flown)?;
    let rates = flown_rates(world, &flown, plan.duration());
    let mut findings = Findings::new(&flown);
    flight::check(world, plan, &mut findings);
    radio::check(world, plan, &rates, &mut findings);
    Ok(Report {
        min_rate: least_rate(world, &rates),
        rates,
        duration: plan.duration(),
        distance: plan.legs().map(|leg| (leg.to - leg.from).norm()).sum(),
        violations: findings.into_violations(),
    })
}

/// Each node's rate: the channel integrated along the path over its transmissions, divided by the `duration`.
fn flown_rates(world: &World, flown: &Plan, duration: f64) -> Vec<f64> {
    let mut rates = vec![0.0; world.nodes.len()];
    for sent in flown.transmissions.iter().filter(|sent| sent.start < sent.end) {
        let power_ratio = world.power_ratio_of(sent.node, sent.power_dbm);
        for leg in flown.legs_between(sent.start, sent.end) {
            let share = (leg.end - leg.start) / duration;
            rates[sent.node] += world.mean_rate(sent.node, leg.from, leg.to, power_ratio) * share;
        }
    }
    rates
}

/// `plan` without the waypoints that go back in time, and with at most two at any instant. Looking up a time in any
/// other list could take a pass over all of it.
fn in_time_order(plan: &Plan) -> Cow<'_, Plan> {
    if plan.legs().all(|leg| leg.start < leg.end) {
        return Cow::Borrowed(plan);
    }
    let mut waypoints: Vec<[f64; 4]> = Vec::new();
    for &waypoint in &plan.waypoints {
        match &mut waypoints[..] {
            [.., last] if waypoint[0] < last[0] => {}
            [.., before, last] if waypoint[0] == before[0] => *last = waypoint,
            _ => waypoints.push(waypoint),
        }
    }
    Cow::Owned(Plan::new(waypoints, plan.transmissions.clone()))
}

/// The least of the nodes' rates, each over its weight.
fn least_rate(world: &World, rates: &[f64]) -> f64 {
    rates.iter().zip(&world.nodes).map(|(rate, node)| rate / node.weight).min_by(f64::total_cmp).unwrap_or_default()
}
