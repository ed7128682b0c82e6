//! What the arguments share: a looser problem than the scenario's, and the effort that may be spent on it.

use super::hover;
use super::limits::{Solid, Speed, altitudes, arena, solids, standoff};
use super::prices::Prices;
use super::profile::Profiles;
use super::shadow::{Horizon, Skyline};
use crate::geometry::{Bounds, Vec2};
use crate::world::World;
use std::cell::{Cell, OnceCell};

/// Profiles tell distances apart up to this many times the site's width, plus this many metres.
const RANGE: (f64, f64) = (4.0, 1000.0);
/// The effort of a query of a solid: for each call, and for each of its corners.
const QUERY_EFFORT: (usize, usize) = (200, 40);

/// The scenario, as tables that never understate a rate and solids that never overstate an obstacle.
pub(super) struct Relaxation<'a> {
    pub world: &'a World,
    /// The altitudes that a flight needs.
    pub band: (f64, f64),
    /// A box that no flight gains by leaving, unless for a view.
    pub arena: Bounds,
    pub profiles: Profiles<'a>,
    /// The obstacles that are in the way at some altitude.
    pub solids: Vec<Solid<'a>>,
    /// The hover bound.
    pub ceiling: f64,
    /// The prices that prove it.
    pub prices: Prices,
    skyline: Skyline<'a>,
    horizons: Vec<OnceCell<Horizon>>,
    effort: Cell<u64>,
}

impl<'a> Relaxation<'a> {
    /// The relaxation of missions up to `duration` long. A unit of `effort` is about a nanosecond's work.
    pub fn new(world: &'a World, duration: f64, effort: u64) -> Self {
        let band = altitudes(world, duration);
        let (tall, solids) = (solids(world, band.1), solids(world, band.0));
        let standoffs: Vec<_> = world.nodes.iter().map(|node| standoff(&tall, node.position.xy())).collect();
        let (ceiling, prices) = hover::bound(world, band, &standoffs);
        let (arena, extent) = (arena(world, &solids), world.scenario.extent());
        let range = Bounds::around([arena.min, arena.max, extent.min, extent.max]).size().norm();
        let profiles = Profiles::new(world, band, &standoffs, range.min(RANGE.0 * extent.size().norm() + RANGE.1));
        let (skyline, horizons) = (Skyline::new(world), vec![OnceCell::new(); world.nodes.len()]);
        Self { world, band, arena, profiles, solids, ceiling, prices, skyline, horizons, effort: Cell::new(effort) }
    }

    /// What the buildings hide from `node`, if they hide anything.
    pub fn horizon(&self, node: usize) -> Option<&Horizon> {
        let survey = || self.skyline.horizon(self.world.nodes[node].position, |solid| self.spend_on(solid));
        (!self.skyline.is_empty()).then(|| self.horizons[node].get_or_init(survey))
    }

    /// The runs of square cells in a row that the UAV cannot be anywhere in: the first and last column of each, and the
    /// altitude below which that holds. The row has `columns` cells, and `west` is the centre of the first.
    pub fn solid_runs(&self, west: Vec2, side: f64, columns: usize) -> Vec<(usize, usize, f64)> {
        // A cell is inside if its centre is inside by more than half its diagonal.
        let depth = side * std::f64::consts::FRAC_1_SQRT_2 + Speed::level(self.world).drift();
        let (length, mut runs) = (columns as f64, Vec::new());
        self.spend(2 * self.solids.len());
        for solid in self.solids.iter().filter(|solid| (solid.bounds.min.y..solid.bounds.max.y).contains(&west.y)) {
            // Leaving a solid out only loosens the bound.
            if self.effort_left() == 0 {
                break;
            }
            self.spend_on(solid);
            for (from, to) in solid.spans(west, west + Vec2::x() * length * side, depth) {
                let (first, last) = ((from * length).ceil() as usize, ((to * length) as usize).min(columns - 1));
                runs.extend((first <= last).then_some((first, last, solid.top())));
            }
        }
        runs
    }

    pub fn spend(&self, effort: usize) {
        self.effort.set(self.effort.get().saturating_sub(effort as u64));
    }

    fn spend_on(&self, solid: &Solid) {
        self.spend(QUERY_EFFORT.0 + QUERY_EFFORT.1 * solid.obstacle.corners());
    }

    pub fn effort_left(&self) -> u64 {
        self.effort.get()
    }
}
