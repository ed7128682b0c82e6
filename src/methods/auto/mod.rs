//! `auto`: one planner for every scenario. `docs/auto.md` explains it, and has a glossary.

mod assign;
mod best;
mod candidates;
mod course;
mod coverage;
mod finish;
mod frame;
mod handovers;
mod joint;
mod link;
mod mesh;
mod obstacles;
mod race;
mod search;
mod seeds;
mod stops;
#[cfg(test)]
mod tests;
mod warm;
mod work;

use super::{MethodInfo, PlanOptions, Progress};
use crate::error::{Error, Result};
use crate::plan::{Plan, StopReason, Stopped};
use crate::world::World;
use best::Best;
use coverage::Coverage;
use frame::Frame;
use obstacles::Obstacles;
use race::Race;
use search::{Budget, Search};
use seeds::Seeder;

pub(super) const INFO: MethodInfo = MethodInfo {
    id: "auto",
    title: "Auto",
    summary: "Moves path, timing, schedule and power together, on the rate as flown. It takes any scenario.",
    family: "auto",
    baseline: false,
};

/// The highest effort that may be asked for.
const MOST_EFFORT: f64 = 1000.0;
/// The direct flight is raced too if the mission is under this multiple of its time.
const TIGHT: f64 = 1.5;
/// How many courses are refined after the first search, and after the full one.
const FIRST_FINALISTS: usize = 2;
const FINALISTS: usize = 3;
/// A plan this share short of what the joint step promised is not called converged.
const BROKEN_PROMISE: f64 = 0.01;

/// Plans from an earlier plan if that leads to a valid one, or else from scratch.
pub(super) fn solve(world: &World, options: &PlanOptions, progress: &mut Progress) -> Result<Plan> {
    let effort = options.effort.unwrap_or(1.0);
    if !(0.0..=MOST_EFFORT).contains(&effort) {
        let cure = "give 0 for the first good plan, 1 for the usual search, or more for a longer one";
        return Err(Error::input("effort", format!("is {effort}, but must be from 0 to {MOST_EFFORT}; {cure}")));
    }
    if let Some(earlier) = &options.start_from {
        let obstacles = Obstacles::new(world);
        let coverage = Coverage::new(&obstacles);
        let mut race = Race::new(&coverage, Best::new(world, None, progress));
        warm::course_from(&obstacles, earlier).iter().try_for_each(|course| race.touch_up(course))?;
        if !race.best.is_empty() {
            // An earlier plan is searched from only if that is asked for.
            if let Some(effort) = options.effort {
                search_on(&mut race, &mut Search::new(&coverage), effort)?;
            }
            return conclude(race);
        }
    }
    // Rounding may tip over a mission with no room at all, which is then planned where it lies.
    let frame = Frame::of(&world.scenario);
    let placed = World::from_model(frame.place(&world.scenario)).ok();
    let obstacles = Obstacles::new(placed.as_ref().unwrap_or(world));
    let coverage = Coverage::new(&obstacles);
    let mut race = Race::new(&coverage, Best::new(world, placed.as_ref().map(|_| &frame), progress));
    if let Some(seeder) = Seeder::new(obstacles.world) {
        start(&mut race, seeder)?;
    }
    // The first good plan comes of a short search. A longer one goes on from there, so it can only do better.
    let mut search = Search::new(&coverage);
    search.run(&mut race, Budget::first(world))?;
    race.finish(FIRST_FINALISTS)?;
    search_on(&mut race, &mut search, effort)?;
    conclude(race)
}

/// Gets a valid plan before any optimising, and puts the first courses in the race.
fn start(race: &mut Race, mut seeder: Seeder) -> Result<()> {
    let world = race.coverage.obstacles.world;
    let (tours, direct) = (seeder.tours(), seeder.direct());
    tours.iter().take(1).try_for_each(|course| race.offer_rescheduled(course))?;
    if let Some(direct) = direct.as_ref().filter(|_| race.best.is_empty() || world.demand().is_some()) {
        // No flight is quicker than the direct one. If it meets the demand, all that is left is to shorten it.
        if race.offer_direct(direct)? && world.demand().is_some() {
            return race.shorten(direct);
        }
    }
    // Drawing a tour in may hide its nodes. Left to tighten by itself, the full tour keeps them in sight.
    let count = if race.coverage.obstacles.has_shadows() { tours.len() } else { 1 };
    tours.iter().take(count).try_for_each(|course| race.enter(course, "joint step"))?;
    let duration = race.field.iter().find(|solved| !solved.is_too_long).map(|leader| leader.course.duration);
    let is_tight = |time: f64| duration.is_none_or(|duration| duration < TIGHT * time);
    let direct = direct.filter(|course| is_tight(world.scenario.uav.path_time(&course.points)));
    direct.iter().try_for_each(|course| race.enter(course, "joint step"))
}

/// Searches with the given effort, and finishes whatever takes the lead.
fn search_on(race: &mut Race, search: &mut Search, effort: f64) -> Result<()> {
    let lead = race.lead();
    search.run(race, Budget::full(race.coverage.obstacles.world, effort))?;
    if race.lead() > lead { race.finish(FINALISTS) } else { Ok(()) }
}

/// The best plan, with why the search stopped.
fn conclude(race: Race) -> Result<Plan> {
    let stopped = match race.promised {
        Some(promised) if race.best.score >= promised - BROKEN_PROMISE => {
            Stopped::new(StopReason::Converged, "The search ran to its end.")
        }
        Some(_) => Stopped::new(
            StopReason::Stalled,
            "The joint step did not settle on its best flight, so this is the best valid plan found on the way.",
        ),
        None => Stopped::new(
            StopReason::SolverFailed,
            "The joint step found no room to start in, so this is a first flight with its best schedule.",
        ),
    };
    Ok(Plan { stopped: Some(stopped), ..race.best.into_plan()? })
}
