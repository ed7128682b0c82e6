//! A figure that no plan can beat. `docs/bound.md` argues why.
//!
//! Four arguments are made, and the sharpest figure stands. [`hover`] ignores travel, and [`travel`] charges for the
//! least of it. [`tour`] charges for the way round dozens of nodes, and [`search`] rules out flights past a few, set
//! by set.

mod goal;
mod hover;
mod limits;
mod power;
mod prices;
mod profile;
mod relaxation;
mod rings;
mod search;
mod shadow;
#[cfg(test)]
mod tests;
mod tour;
mod travel;

use super::{PlanOptions, auto, plan};
use crate::check::check;
use crate::error::Result;
use crate::plan::{Plan, Report};
use crate::world::World;
use goal::Goal;
use relaxation::Relaxation;
use travel::Travel;

/// The effort that a proof may spend. A unit is about a nanosecond's work.
const EFFORT: u64 = 2_500_000_000;
/// Under `min_rate` a little rate is worth a lot of time, so a search must resolve it far more finely.
const MIN_RATE_EFFORT: u64 = 7_150_000_000;
/// Below this rate, single-precision tables would not do.
const FAINTEST: f64 = 1e-20;
/// A gap that is not worth narrowing.
const CLOSE_ENOUGH: f64 = 0.01;
/// The search is the sharper argument up to the first number of nodes, and the tour from the second.
const CROSSOVER: (usize, usize) = (5, 9);
/// The share of the effort that the tour gets where the search is the sharper.
const LEAST_TOUR_SHARE: f64 = 0.03;

/// A rate that no plan can exceed or, under `min_time`, a time that none can undercut.
///
/// The proof is aimed just beyond `auto`'s plan. Pass that plan as `hint` to save finding it again.
pub fn bound(world: &World, hint: Option<&Plan>) -> Result<f64> {
    world.check_feasible()?;
    let hint = hint.filter(|hint| hint.method.as_deref() == Some(auto::INFO.id));
    let report = hint.and_then(|hint| check(world, hint).ok()).filter(Report::is_valid);
    let report = report.or_else(|| plan(world, &PlanOptions::default()).ok()?.report.filter(Report::is_valid));
    let achieved = report.map(|report| if world.demand().is_some() { report.duration } else { report.min_rate });
    Ok(prove(world, achieved, effort_for(world)))
}

fn effort_for(world: &World) -> u64 {
    let is_searched = world.nodes.len() <= CROSSOVER.0;
    if is_searched && world.demand().is_some_and(|demand| demand.rate > 0.0) { MIN_RATE_EFFORT } else { EFFORT }
}

/// The sharpest figure that `effort` proves. It is true whatever is said to be `achieved`, which only guides it.
fn prove(world: &World, achieved: Option<f64>, effort: u64) -> f64 {
    let goal = Goal::new(world, achieved);
    let relaxation = Relaxation::new(world, goal.longest, effort);
    let travel = Travel::new(&relaxation);
    let proved = goal.sharpen(goal.under(relaxation.ceiling), |claim| travel.refutes(claim));
    if achieved.is_none_or(|achieved| achieved < FAINTEST) || goal.gap(proved) < CLOSE_ENOUGH {
        return proved;
    }
    let many = world.nodes.len().saturating_sub(CROSSOVER.0) as f64 / (CROSSOVER.1 - CROSSOVER.0) as f64;
    let tour_share = many.clamp(LEAST_TOUR_SHARE, 1.0);
    let proved = tour::sharpen(&relaxation, &goal, proved, tour_share * effort as f64);
    if tour_share < 1.0 { search::sharpen(&relaxation, &goal, proved) } else { proved }
}
