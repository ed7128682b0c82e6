//! A figure that no plan can beat. `docs/bound.md` argues why.
//!
//! Three arguments give ever sharper figures: [`hover`] ignores travel, [`travel`] charges for the least of it, and
//! [`search`] rules out flights set by set.

mod blend;
mod field;
mod grid;
mod hover;
mod limits;
mod pace;
mod power;
mod prices;
mod profile;
mod relaxation;
mod reward;
mod search;
#[cfg(test)]
mod tests;
mod travel;
mod tube;

use super::{PlanOptions, auto, plan};
use crate::check::check;
use crate::error::Result;
use crate::plan::{Plan, Report};
use crate::world::World;
use limits::{quickest, reach};
use pace::Pace;
use relaxation::Relaxation;
use search::Search;
use travel::Travel;

/// The effort that the search may spend: about a second's.
const EFFORT: u64 = 800_000_000;
/// Below this rate, the search's single-precision tables would not do.
const FAINTEST: f64 = 1e-20;
/// Stands in for the duration of a `min_time` mission that has no known plan, in seconds.
const LONGEST: f64 = 1e12;

/// A rate that no plan can exceed or, under `min_time`, a time that none can undercut.
///
/// The proof is aimed just beyond `auto`'s plan. Pass that plan as `hint` to save finding it again.
pub fn bound(world: &World, hint: Option<&Plan>) -> Result<f64> {
    world.check_feasible()?;
    let hint = hint.filter(|hint| hint.method.as_deref() == Some(auto::INFO.id));
    let report = hint.and_then(|hint| check(world, hint).ok()).filter(Report::is_valid);
    let report = report.or_else(|| plan(world, &PlanOptions::default()).ok()?.report.filter(Report::is_valid));
    let achieved = report.map(|report| if world.demand().is_some() { report.duration } else { report.min_rate });
    Ok(prove(world, achieved, EFFORT))
}

/// The sharpest figure that `effort` proves. It is true whatever is said to be `achieved`, which only guides it.
fn prove(world: &World, achieved: Option<f64>, effort: u64) -> f64 {
    let (demand, speed) = (world.demand(), world.scenario.uav.level_speed());
    let longest = world.scenario.mission.duration().or(achieved).unwrap_or(LONGEST);
    let relaxation = Relaxation::new(world, longest, effort);
    // A figure holds if no flight of this duration exceeds this rate. A quicker plan, slowed down, would.
    let claim = |figure: f64| demand.map_or((longest, figure), |need| (figure, need.rate.max(need.data / figure)));
    let mut proved =
        demand.map_or(relaxation.ceiling, |need| quickest(world).max(need.data / relaxation.ceiling).min(longest));

    let travel = Travel::new(world, &relaxation.profiles, &relaxation.prices);
    let mut unproved = achieved.unwrap_or(if demand.is_some() { LONGEST } else { 0.0 });
    while (unproved - proved).abs() > 1e-4 * proved + 1e-9 {
        let middle = (proved + unproved) / 2.0;
        let (duration, rate) = claim(middle);
        let is_sharper = (middle > proved) == demand.is_some();
        *(if is_sharper && travel.refutes(reach(speed, duration), rate) { &mut proved } else { &mut unproved }) =
            middle;
    }

    let Some(achieved) = achieved.filter(|&achieved| achieved > FAINTEST) else { return proved };
    // The gap is the logarithm of the ratio between a figure and what is achieved.
    let sign = if demand.is_some() { -1.0 } else { 1.0 };
    let (mut pace, search) = (Pace::new(if demand.is_some() { 8.0 } else { 5.0 }), Search::new(&relaxation, longest));
    while let Some(gap) = pace.next(sign * (proved / achieved).ln(), relaxation.effort_left()) {
        let aim = achieved * (sign * gap).exp();
        let (duration, rate) = claim(aim);
        if let Some(demand) = demand {
            // A search that fails says little about the time, so some effort is kept for an easier one.
            let most = Search::new(&relaxation, duration).prove(rate, relaxation.ceiling, relaxation.effort_left() / 4);
            proved = if most <= rate { aim } else { proved.max(demand.data / most) };
        } else {
            proved = search.prove(rate, proved, 0);
            if proved > rate {
                break;
            }
        }
    }
    proved
}
