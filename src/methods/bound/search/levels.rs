//! The grids of one claim, from coarse to fine, each built when it is first needed.

use super::super::goal::Claim;
use super::super::relaxation::Relaxation;
use super::clock::Clock;
use super::grid::{Corners, Grid};
use super::stencil::RADII;
use crate::geometry::Vec2;
use std::cell::OnceCell;
use std::rc::Rc;

/// How many steps a grid may have.
const STEPS: [usize; 7] = [8, 16, 32, 64, 128, 256, 512];
/// Stands in for the distance within which a loop begins, where nothing limits it.
const ANYWHERE: f64 = 1e10;

/// A grid's place in [`STEPS`] and in [`RADII`], and whether it follows altitude.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Level {
    pub steps: usize,
    pub radius: usize,
    pub is_layered: bool,
}

impl Level {
    /// Twice the steps, over cells that are a little smaller.
    pub fn with_more_steps(self) -> Option<Self> {
        Some(Self { steps: self.steps + 1, radius: self.radius.saturating_sub(1), ..self })
            .filter(|next| next.steps < STEPS.len())
    }

    pub fn with_smaller_cells(self) -> Option<Self> {
        Some(Self { radius: self.radius + 1, ..self }).filter(|next| next.radius < RADII.len())
    }
}

pub(super) struct Levels<'a> {
    pub relaxation: &'a Relaxation<'a>,
    pub claim: Claim,
    /// Where a flight that bears out the claim begins and ends.
    pub ends: [Corners; 2],
    clocks: [[OnceCell<Rc<Clock<'a>>>; 2]; STEPS.len()],
    grids: [[[OnceCell<Grid<'a>>; 2]; RADII.len()]; STEPS.len()],
}

impl<'a> Levels<'a> {
    pub fn new(relaxation: &'a Relaxation, claim: Claim) -> Self {
        let fixed = relaxation.world.scenario.uav.ends().map(|(start, end)| [[start; 2], [end; 2]]);
        let ends = fixed.unwrap_or_else(|| [loop_start(relaxation, claim.rate); 2]);
        Self { relaxation, claim, ends, clocks: Default::default(), grids: Default::default() }
    }

    pub fn grid(&self, Level { steps, radius, is_layered }: Level) -> &Grid<'a> {
        let clock = || Rc::new(Clock::new(self.relaxation, self.claim, STEPS[steps], is_layered));
        let grid = || Grid::new(self.clocks[steps][usize::from(is_layered)].get_or_init(clock).clone(), RADII[radius]);
        self.grids[steps][radius][usize::from(is_layered)].get_or_init(grid)
    }
}

/// A loop can be taken to begin where it is nearest to the first node. That must be near enough to give it `rate` in the
/// time that the others leave.
fn loop_start(relaxation: &Relaxation, rate: f64) -> Corners {
    let Relaxation { world, profiles, band, .. } = relaxation;
    let airtime = |node: usize, ring: usize| rate * world.nodes[node].weight / f64::from(profiles.best(node)[ring]);
    let left = 1.0 - (1..world.nodes.len()).map(|node| airtime(node, 0)).sum::<f64>();
    let farthest = (0..profiles.rings.count()).rfind(|&ring| airtime(0, ring) <= left).unwrap_or(0);
    let (first, radius) = (world.nodes[0].position.xy(), Vec2::repeat(profiles.rings.outer(farthest).min(ANYWHERE)));
    [(first - radius).push(band.0), (first + radius).push(band.1)]
}
