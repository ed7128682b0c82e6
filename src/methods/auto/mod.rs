//! `auto`: one planner for every scenario. `docs/auto.md` explains it.

mod assign;
mod best;
mod course;
mod frame;
mod joint;
mod link;
mod mesh;
mod race;
mod seeds;
mod stops;
mod terrain;
#[cfg(test)]
mod tests;
mod tours;
mod warm;

use super::{MethodInfo, Progress};
use crate::error::Result;
use crate::plan::Plan;
use crate::world::World;
use best::Best;
use course::Course;
use frame::Frame;
use race::Race;
use seeds::Seeder;
use terrain::Terrain;

pub(super) const INFO: MethodInfo = MethodInfo {
    id: "auto",
    title: "Auto",
    summary: "Moves path, timing, schedule and power together, on the rate as flown. It takes any scenario.",
    family: "auto",
    baseline: false,
};

/// Plans from scratch, or from an earlier plan if that leads to a valid one.
pub(super) fn solve(world: &World, start_from: Option<&Plan>, progress: &mut Progress) -> Result<Plan> {
    if let Some(earlier) = start_from {
        let terrain = Terrain::new(world);
        let mut race = Race::new(&terrain, Best::new(world, None, progress));
        warm::course_from(&terrain, earlier).iter().try_for_each(|course| race.enter(course, &race::WARM))?;
        race.settle(&race::WARM)?;
        if !race.best.is_empty() {
            return race.best.into_plan();
        }
    }
    // Rounding may tip over a mission with no room at all, which is then planned where it lies.
    let frame = Frame::of(&world.scenario);
    let placed = World::from_model(frame.place(&world.scenario)).ok();
    let terrain = Terrain::new(placed.as_ref().unwrap_or(world));
    let mut race = Race::new(&terrain, Best::new(world, placed.as_ref().map(|_| &frame), progress));
    if let Some(seeder) = Seeder::new(&terrain) {
        search(terrain.world, seeder, &mut race)?;
    }
    race.best.into_plan()
}

/// Races tours of the nodes against each other on a coarse mesh, and refines the best.
fn search(world: &World, mut seeder: Seeder, race: &mut Race) -> Result<()> {
    let [rough, coarse, fine, finest] = race::ROUNDS;
    // Each start costs in proportion to the nodes, and with many nodes their order matters less.
    let starts = (48 / world.nodes.len()).clamp(1, 6);
    let orders = seeder.orders(starts);
    let (first, direct) = (seeder.tour(&orders[0], 0.0, true), seeder.direct());

    // The simplest courses give a valid plan before any optimising.
    first.iter().try_for_each(|course| race.offer_rescheduled(course))?;
    let direct_suffices = match &direct {
        Some(course) if race.best.is_empty() || world.demand().is_some() => race.offer_direct(course)?,
        _ => false,
    };
    if direct_suffices && world.demand().is_some() {
        // All that is left is to shorten it.
        direct.iter().try_for_each(|course| race.enter(course, &fine))?;
        return race.settle(&fine);
    }

    first.iter().try_for_each(|course| race.enter(course, &rough))?;
    seeder.duration = seeder.duration.or(race.leader().map(Course::time));
    let mut seeds: Vec<_> = orders[1..].iter().map(|order| seeder.tour(order, 0.0, true)).collect();
    // Left to tighten by itself, a full tour stays longest with the nodes that need it most.
    let others = &orders[..starts.div_ceil(3).min(orders.len())];
    seeds.extend(others.iter().map(|order| seeder.tour(order, 0.0, false)));
    if let Some(roof) = world.scenario.buildings.iter().map(|building| building.height()).reduce(f64::max) {
        seeds.extend(others.iter().map(|order| seeder.tour(order, 1.2 * roof + world.airspace.clearance, true)));
    }
    let is_tight =
        |course: &Course| seeder.duration.is_some_and(|time| time < 1.5 * world.scenario.uav.path_time(&course.points));
    if direct.as_ref().is_some_and(is_tight) {
        seeds.push(seeder.direct());
    }
    seeds.iter().flatten().try_for_each(|course| race.enter(course, &rough))?;
    race.run(&coarse, starts.max(2))?;

    if let Some(leader) = race.leader() {
        seeder.follow(leader);
        seeder.duration = world.scenario.mission.duration().or(Some(leader.time()));
        for order in seeder.orders(starts.div_ceil(2)) {
            seeder.tour(&order, 0.0, false).iter().try_for_each(|course| race.enter(course, &rough))?;
        }
    }
    race.run(&fine, starts.div_ceil(2))?;
    race.run(&finest, 1)?;
    race.settle(&finest)
}
