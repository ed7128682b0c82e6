//! The checker: scores any plan as flown, on the exact channel and geometry. It knows no method.

mod findings;
mod flight;
mod monte_carlo;
mod radio;

pub use monte_carlo::{MonteCarlo, monte_carlo};

use crate::error::{Error, Result};
use crate::plan::{Plan, Report};
use crate::world::World;
use findings::Findings;

/// By how much a constraint may be missed: in metres, seconds, dB or as a share, by constraint.
pub(crate) const SLACK: f64 = 1e-4;

/// Scores `plan` and lists every constraint that it breaks. Fails only where the plan cannot be scored at all.
pub fn check(world: &World, plan: &Plan) -> Result<Report> {
    plan.validate(world)?;
    let rates = flown_rates(world, plan)?;
    let mut findings = Findings::new(plan);
    flight::check(world, plan, &mut findings);
    radio::check(world, plan, &rates, &mut findings);
    Ok(Report {
        min_rate: least_rate(world, &rates).1,
        rates,
        duration: plan.duration(),
        distance: plan.legs().map(|leg| (leg.to - leg.from).norm()).sum(),
        violations: findings.into_violations(),
    })
}

/// Each node's rate: the channel integrated along the path over its transmissions, divided by the duration.
fn flown_rates(world: &World, plan: &Plan) -> Result<Vec<f64>> {
    // Transmissions that do not overlap cut the flight into no more pieces than this.
    let mut pieces_left = 100_000 + plan.waypoints.len() + 2 * plan.transmissions.len();
    let mut rates = vec![0.0; world.nodes.len()];
    for sent in plan.transmissions.iter().filter(|sent| sent.start < sent.end) {
        let gain = world.gain_of(sent.node, sent.power_dbm);
        for leg in plan.legs_between(sent.start, sent.end) {
            pieces_left = pieces_left.checked_sub(1).ok_or_else(|| {
                Error::input("transmissions", "they overlap too much to score; let one node talk at a time")
            })?;
            rates[sent.node] +=
                world.mean_rate(sent.node, leg.from, leg.to, gain) * (leg.end - leg.start) / plan.duration();
        }
    }
    Ok(rates)
}

/// The worst-served node, and its rate over its weight.
fn least_rate(world: &World, rates: &[f64]) -> (usize, f64) {
    let weighted = rates.iter().zip(&world.nodes).map(|(rate, node)| rate / node.weight);
    weighted.enumerate().min_by(|a, b| a.1.total_cmp(&b.1)).unwrap_or_default()
}
