//! Refusing, in good time, a plan that would take minutes to check.

use crate::error::{Error, Result};
use crate::geometry::Obstacle;
use crate::plan::{Leg, Plan};
use crate::world::World;

/// The most work in one check. Its unit is the test of one corner of an obstacle against one leg or its rays.
const MOST_WORK: usize = 100_000_000;

/// The work of integrating a rate over a leg, for each doubling of its length in metres.
const WORK_A_DOUBLING: usize = 30;
/// The most doublings that a leg can have.
const MOST_DOUBLINGS: usize = 33;

/// Overlapping transmissions may cut the flight into this many pieces more than others could.
const MOST_EXTRA_PIECES: usize = 100_000;

/// Counts the work of checking `plan`, which is flown as `flown`, and stops as soon as it is too much.
pub(super) fn limit(world: &World, plan: &Plan, flown: &Plan) -> Result<()> {
    // Each part of a leg over which one node talks.
    let pieces = || {
        let sends = plan.transmissions.iter().filter(|sent| sent.start < sent.end);
        sends.flat_map(|sent| flown.legs_between(sent.start, sent.end).map(|leg| (sent.node, leg)))
    };
    let most_pieces = plan.waypoints.len() + 2 * plan.transmissions.len() + MOST_EXTRA_PIECES;
    let piece_count = pieces().take(most_pieces).count();
    if piece_count == most_pieces {
        return Err(Error::input("transmissions", "they overlap too much to score; let one node talk at a time"));
    }

    // Most plans would pass even if every leg were near every obstacle, and need no search to show it.
    let airspace = &world.airspace;
    let most_each = corners(airspace.obstacles.iter()) + WORK_A_DOUBLING * MOST_DOUBLINGS;
    if (plan.waypoints.len() + piece_count).saturating_mul(most_each) <= MOST_WORK {
        return Ok(());
    }
    let to_hear = |(node, leg): (usize, Leg)| {
        let rays = [world.nodes[node].position, leg.from, leg.to].map(|corner| corner.xy());
        let shadows = if world.channel.has_shadows() { corners(airspace.near(rays, 0.0)) } else { 0 };
        shadows + WORK_A_DOUBLING * (2.0 + (leg.to - leg.from).norm()).log2() as usize
    };
    let to_fly = |leg: Leg| corners(airspace.near([leg.from.xy(), leg.to.xy()], airspace.clearance));
    let mut work = pieces().map(to_hear).chain(plan.legs().map(to_fly));
    if work.try_fold(MOST_WORK, usize::checked_sub).is_none() {
        let message = "there are too many long legs, or too many among the obstacles, to check in good time; \
                       use fewer waypoints, or crop the site";
        return Err(Error::input("waypoints", message));
    }
    Ok(())
}

fn corners<'a>(obstacles: impl Iterator<Item = &'a Obstacle>) -> usize {
    obstacles.map(Obstacle::corners).sum()
}
