//! What the page draws of a plan and its world: time series, radio maps, single links and expanded obstacles.

mod expanded;
mod link;
mod radio_map;
#[cfg(target_arch = "wasm32")]
mod settings;
#[cfg(test)]
mod tests;
mod trace;

pub(crate) use expanded::expanded_obstacles;
pub(crate) use link::link;
pub(crate) use radio_map::{MapRequest, radio_map};
#[cfg(target_arch = "wasm32")]
pub(crate) use settings::method_settings;
pub(crate) use trace::trace;

use crate::error::{Error, Result};
use crate::model::{Building, Channel, MAX_COORDINATE, Scenario};
use crate::world::World;

/// `scenario` among the `buildings` of a drawn city, which decide line of sight in place of its probability.
pub(crate) fn in_city(mut scenario: Scenario, buildings: Vec<Building>) -> Result<World> {
    if let Channel::ProbabilisticLos { gain_db, exponent, nlos_gain_db, nlos_exponent, fading, .. } = scenario.channel {
        scenario.channel = Channel::Blockage { gain_db, exponent, nlos_gain_db, nlos_exponent, fading };
    }
    World::from_model(Scenario { buildings, ..scenario })
}

fn require_node(world: &World, node: usize) -> Result<()> {
    let last = world.nodes.len() - 1;
    if node <= last {
        Ok(())
    } else {
        Err(Error::input("node", format!("is {node}; the nodes count from 0 to {last}")))
    }
}

fn require_metres(field: &str, numbers: &[f64]) -> Result<()> {
    let is_sane = numbers.iter().all(|number| number.abs() <= 10.0 * MAX_COORDINATE);
    if is_sane { Ok(()) } else { Err(Error::input(field, "is missing or beyond 10⁹; use local metres")) }
}
