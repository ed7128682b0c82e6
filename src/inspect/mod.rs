//! What the page draws of a plan and its world: time series, radio maps and single links.

mod link;
mod radio_map;
#[cfg(test)]
mod tests;
mod trace;

pub(crate) use link::link;
pub(crate) use radio_map::{MapRequest, radio_map};
pub(crate) use trace::trace;

use crate::error::{Error, Result};
use crate::scenario::MAX_COORDINATE;
use crate::world::World;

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
