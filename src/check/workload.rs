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
    let airspace = &world.airspace;
    let (legs, sends) = (plan.waypoints.len(), plan.transmissions.len());
    let all_corners: usize = airspace.obstacles.iter().map(Obstacle::corners).sum();
    let most_pieces = legs.saturating_mul(sends).min(legs + 2 * sends + MOST_EXTRA_PIECES);
    let is_small = (legs + most_pieces).saturating_mul(all_corners + WORK_A_DOUBLING * MOST_DOUBLINGS) <= MOST_WORK;

    let mut work_left = MOST_WORK;
    let mut spend = |work: usize| {
        work_left = work_left.checked_sub(work).ok_or_else(|| {
            let message = "there are too many long legs, or too many among the obstacles, to check in good time; \
                           use fewer waypoints, or crop the site";
            Error::input("waypoints", message)
        })?;
        Ok(())
    };
    let to_hear = |node: usize, leg: Leg| {
        let rays = [world.nodes[node].position, leg.from, leg.to].map(|corner| corner.xy());
        let shadows =
            if world.channel.has_shadows() { airspace.near(rays, 0.0).map(Obstacle::corners).sum() } else { 0 };
        shadows + WORK_A_DOUBLING * (2.0 + (leg.to - leg.from).norm()).log2() as usize
    };

    let sends = plan.transmissions.iter().filter(|sent| sent.start < sent.end);
    let pieces = sends.flat_map(|sent| flown.legs_between(sent.start, sent.end).map(|leg| (sent.node, leg)));
    for (count, (node, leg)) in pieces.enumerate() {
        if count > most_pieces {
            return Err(Error::input("transmissions", "they overlap too much to score; let one node talk at a time"));
        } else if !is_small {
            spend(to_hear(node, leg))?;
        }
    }
    for leg in plan.legs().filter(|_| !is_small) {
        spend(airspace.near([leg.from.xy(), leg.to.xy()], airspace.clearance).map(Obstacle::corners).sum())?;
    }
    Ok(())
}
