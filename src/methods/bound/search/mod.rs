//! Rules out flights set by set, following the UAV through time and space. It is the sharpest argument for a few nodes.

mod blend;
mod branch;
mod clock;
mod field;
mod grid;
mod levels;
mod mix;
mod pace;
mod path;
mod reward;
mod stencil;
mod sweep;
#[cfg(test)]
mod tests;
mod tube;

use super::goal::Goal;
use super::relaxation::Relaxation;
use branch::{Branch, explore};
use levels::Levels;
use pace::Pace;

/// One part in this many of the effort is kept back from each aim, to retreat with.
const RESERVE: u64 = 7;

/// A figure at least as sharp as `proved`, for the effort that is left.
pub(super) fn sharpen(relaxation: &Relaxation, goal: &Goal, mut proved: f64) -> f64 {
    let mut pace = Pace::default();
    // The last aim that failed, and what it left open. A milder aim starts from there.
    let mut unfinished: Option<(f64, Levels, Vec<Branch>)> = None;
    while let Some(gap) = pace.next(goal.gap(proved), relaxation.effort_left()) {
        let levels = Levels::new(relaxation, goal.claim(goal.at(gap)));
        unfinished = unfinished.filter(|failure| failure.0 < gap);
        let fresh = match &unfinished {
            Some((_, bolder, open)) => open.iter().filter_map(|branch| branch.carried(bolder, &levels)).collect(),
            None => Branch::root(&levels).into_iter().collect(),
        };
        let reserve = if unfinished.is_some() { 0 } else { relaxation.effort_left() / RESERVE };
        let open = explore(&levels, fresh, reserve);
        if open.is_empty() {
            proved = goal.at(gap);
        } else {
            let figure = goal.under(open.iter().map(|branch| branch.bound).fold(levels.claim.rate, f64::max));
            // A time follows from a rate only up to the duration that was searched.
            if goal.gap(figure) < goal.gap(proved) {
                proved = goal.at(goal.gap(figure).max(gap));
            }
            unfinished = Some((gap, levels, open));
        }
    }
    proved
}
