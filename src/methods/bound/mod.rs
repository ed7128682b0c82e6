//! A figure that no plan can beat.

use crate::error::Result;
use crate::plan::Plan;
use crate::world::World;

/// A rate that no plan can exceed or, under `min_time`, a time that none can undercut.
pub fn bound(world: &World, _hint: Option<&Plan>) -> Result<f64> {
    world.check_feasible()?;
    Ok(world.demand().map_or_else(|| world.rate_ceiling(), |demand| demand.data / world.rate_ceiling()))
}
