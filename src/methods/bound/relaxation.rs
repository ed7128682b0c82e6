//! A looser problem than the scenario's, and the effort that may be spent on it.

use super::hover;
use super::limits::{arena, solids, standoff};
use super::prices::Prices;
use super::profile::Profiles;
use crate::geometry::{Bounds, Obstacle};
use crate::world::World;
use std::cell::Cell;

/// The scenario with a UAV that takes the best altitude at once, and with no building hiding a node.
pub(super) struct Relaxation<'a> {
    pub world: &'a World,
    pub profiles: Profiles,
    /// The obstacles that cannot be flown over, each with its clearance.
    pub solids: Vec<(&'a Obstacle, f64)>,
    /// A box that no flight gains by leaving.
    pub arena: Bounds,
    /// The hover bound.
    pub ceiling: f64,
    /// The prices that prove it.
    pub prices: Prices,
    effort: Cell<u64>,
}

impl<'a> Relaxation<'a> {
    /// The relaxation of missions up to `duration` long. A unit of `effort` is about a nanosecond's work.
    pub fn new(world: &'a World, duration: f64, effort: u64) -> Self {
        let solids = solids(world, duration);
        let standoffs: Vec<_> = world.nodes.iter().map(|node| standoff(&solids, node.position.xy())).collect();
        let (ceiling, prices) = hover::bound(world, duration, &standoffs);
        let (arena, extent) = (arena(world, &solids), world.scenario.extent());
        let range = Bounds::around([arena.min, arena.max, extent.min, extent.max]).size().norm();
        let profiles = Profiles::new(world, duration, &standoffs, range.min(4.0 * extent.size().norm() + 1000.0));
        Self { world, profiles, solids, arena, ceiling, prices, effort: Cell::new(effort) }
    }

    pub fn spend(&self, effort: usize) {
        self.effort.set(self.effort.get().saturating_sub(effort as u64));
    }

    pub fn effort_left(&self) -> u64 {
        self.effort.get()
    }
}
