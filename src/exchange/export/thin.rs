//! Fewer waypoints, as far as the checker allows.
//!
//! The waypoints are ranked as in the Douglas–Peucker algorithm, by how far the UAV would be from its planned place
//! at that waypoint's time without it. Times are kept, so no speed can rise and the schedule still applies.

use super::mission;
use crate::check::check;
use crate::error::{Error, Result};
use crate::plan::{Plan, Report, best_schedule, place};
use crate::world::World;

/// The deviations tried in turn, in metres.
const TOLERANCES: [f64; 6] = [0.5, 0.2, 0.05, 0.01, 1e-3, 0.0];
/// The share of the rate that may be given up for a shorter mission, where a longer one would fit.
const SPARE_RATE: f64 = 1e-3;
const ITEM_LIMITS: std::ops::RangeInclusive<usize> = 10..=10_000;

/// A run of waypoints that one straight leg would replace.
struct Shortcut {
    first: usize,
    last: usize,
    /// The waypoint that it misses by most.
    worst: usize,
    /// By how much: infinite if it meets an obstacle.
    miss: f64,
}

impl Shortcut {
    fn new(world: &World, waypoints: &[[f64; 4]], first: usize, last: usize) -> Option<Self> {
        let (from, to) = (&waypoints[first], &waypoints[last]);
        let miss = |at: usize| {
            let fraction = (waypoints[at][0] - from[0]) / (to[0] - from[0]);
            (place(from).lerp(&place(to), fraction) - place(&waypoints[at])).norm()
        };
        let (worst, miss) = (first + 1..last).map(|at| (at, miss(at))).max_by(|a, b| a.1.total_cmp(&b.1))?;
        let is_clear = miss < 1e-9 || world.airspace.is_clear(place(from), place(to), -5e-5);
        Some(Self { first, last, worst, miss: if is_clear { miss } else { f64::INFINITY } })
    }
}

/// Up to `most` inner waypoints, the most needed first, each with the deviation that there is until it is added.
fn ranked(world: &World, waypoints: &[[f64; 4]], most: usize) -> Vec<(usize, f64)> {
    let mut open = Vec::from_iter(Shortcut::new(world, waypoints, 0, waypoints.len() - 1));
    let mut ranked = Vec::new();
    while ranked.len() < most
        && let Some(index) = (0..open.len()).max_by(|&a, &b| open[a].miss.total_cmp(&open[b].miss))
    {
        let Shortcut { first, last, worst, miss } = open.swap_remove(index);
        ranked.push((worst, miss));
        open.extend(
            [(first, worst), (worst, last)]
                .map(|run| Shortcut::new(world, waypoints, run.0, run.1))
                .into_iter()
                .flatten(),
        );
    }
    ranked
}

/// The flight of a mission of at most `most_items` items that breaks no constraint that `plan` keeps, and its report.
pub(super) fn thin(world: &World, plan: &Plan, planned: &Report, most_items: usize) -> Result<(Plan, Report)> {
    if !ITEM_LIMITS.contains(&most_items) {
        let message = format!("must be from {} to {}", ITEM_LIMITS.start(), ITEM_LIMITS.end());
        return Err(Error::input("max_items", message));
    }
    let ranked = ranked(world, &plan.waypoints, most_items);
    let keeping = |count: usize| {
        let mut kept: Vec<_> = ranked[..count].iter().map(|rank| rank.0).chain([0, plan.waypoints.len() - 1]).collect();
        kept.sort_unstable();
        let waypoints: Vec<_> = kept.into_iter().map(|at| plan.waypoints[at]).collect();
        Plan::new(mission::without_creeping(&waypoints, &world.scenario.uav), plan.transmissions.clone())
    };
    // A waypoints file spends one more item on its home.
    let fits = |count: usize| mission::items(&keeping(count)).len() < most_items;
    let longest = Vec::from_iter(0..=ranked.len()).partition_point(|&count| fits(count)).saturating_sub(1);
    let passes = |report: &Report| {
        let is_old = |constraint: &str| planned.violations.iter().any(|old| old.constraint == constraint);
        report.violations.iter().all(|violation| is_old(&violation.constraint))
    };

    let needed = |tolerance: f64| ranked.iter().position(|rank| rank.1 <= tolerance).unwrap_or(ranked.len());
    let mut counts = TOLERANCES.map(|tolerance| needed(tolerance).min(longest)).to_vec();
    counts.dedup();
    let mut best: Option<(Plan, Report)> = None;
    for count in counts.into_iter().filter(|&count| fits(count)) {
        let thinned = keeping(count);
        let report = check(world, &thinned)?;
        if passes(&report) && report.min_rate >= planned.min_rate * (1.0 - SPARE_RATE) {
            return Ok((thinned, report));
        } else if passes(&report) && best.as_ref().is_none_or(|best| best.1.min_rate < report.min_rate) {
            best = Some((thinned, report));
        }
    }
    if let Some(best) = best {
        return Ok(best);
    }
    let rescheduled = best_schedule(world, &keeping(longest))?;
    let report = check(world, &rescheduled)?;
    if passes(&report) && fits(longest) {
        return Ok((rescheduled, report));
    }
    let reason = report.violations.first().map_or_else(String::new, |violation| format!(" ({})", violation.message));
    let message = format!(
        "the path does not fit {most_items} mission items without breaking a constraint{reason}; allow more items, \
         plan with some margin, or split the mission"
    );
    Err(Error::no_plan("max_items", message))
}
