//! Which scenarios each paper covers, and where to turn otherwise.

use crate::channel::Model;
use crate::error::{Error, Result};
use crate::methods::blocks::Task;
use crate::methods::blocks::logistic::Logistic;
use crate::world::World;

/// The most nodes that the published methods take.
const MAX_NODES: usize = 200;

/// The most nodes times slots.
const MAX_PAIRS: usize = 40_000;

/// Refuses a scenario outside the paper whose proposed method is `family`, and names a method that covers it.
pub(super) fn check(world: &World, family: &str) -> Result<()> {
    let Some((field, reason)) = objection(world, family) else { return fits(world, family) };
    let families = ["no-fly", "rician", "hybrid", "blockage", "expected-rate"];
    let other = families.into_iter().find(|other| objection(world, other).is_none() && fits(world, other).is_ok());
    let cure = other.map_or_else(|| "auto".into(), |other| format!("{other} or auto"));
    Err(Error::unsupported(field, format!("{family} {reason}; use {cure}")))
}

/// The field that puts a scenario outside a paper, and why. Plain line of sight is a limit of every paper's channel.
fn objection(world: &World, family: &str) -> Option<(&'static str, &'static str)> {
    let model = &world.channel.model;
    let (own_channel, reason) = match family {
        "rician" => (matches!(model, Model::Outage(_)), "needs the rician_outage or line_of_sight channel"),
        "blockage" => (matches!(model, Model::Blockage { .. }), "needs the blockage or line_of_sight channel"),
        "no-fly" => (false, "needs the line_of_sight channel"),
        _ => (matches!(model, Model::Probabilistic { .. }), "needs the probabilistic_los or line_of_sight channel"),
    };
    match (family == "expected-rate", world.demand().is_some()) {
        (true, false) => Some(("mission.goal", "shortens a min_time mission, and cannot maximise a rate")),
        (false, true) => Some(("mission.goal", "maximises the least rate, and cannot shorten a min_time mission")),
        _ if !own_channel && !matches!(model, Model::LineOfSight) => Some(("channel.model", reason)),
        _ if family != "no-fly" && world.budget_count() > 0 => Some(("radio.power_control", "has no power control")),
        _ if los_probability(world).slope < 0.0 => {
            Some(("channel.los_probability", "needs a chance of line of sight that rises with elevation"))
        }
        _ if family == "no-fly" && world.scenario.mission.slots() < world.nodes.len() => {
            Some(("mission.slots", "gives each slot to one node, so it needs at least as many slots as nodes"))
        }
        _ => None,
    }
}

/// The limits of size and shape that the papers share.
fn fits(world: &World, family: &str) -> Result<()> {
    let (nodes, slots) = (world.nodes.len(), world.scenario.mission.slots());
    if nodes > MAX_NODES {
        return Err(Error::unsupported("nodes", format!("{family} takes at most {MAX_NODES} nodes; use auto")));
    }
    if nodes * slots > MAX_PAIRS {
        let message =
            format!("{family} takes at most {} slots with {nodes} nodes; lower it, or use auto", MAX_PAIRS / nodes);
        return Err(Error::unsupported("mission.slots", message));
    }
    let task = Task::new(world)?;
    if world.channel.has_shadows() {
        task.buildings()?;
    }
    Ok(())
}

/// Pᴸ against the elevation in radians: 1 under any channel that has no such chance.
pub(super) fn los_probability(world: &World) -> Logistic {
    match world.channel.model {
        Model::Probabilistic { probability, .. } => probability.into(),
        _ => Logistic::ONE,
    }
}

/// T of a `max_min_rate` mission.
pub(super) fn duration(world: &World) -> Result<f64> {
    world
        .scenario
        .mission
        .duration()
        .ok_or_else(|| Error::unsupported("mission.goal", "must be max_min_rate; use auto"))
}
