//! The airspace in cells, rounded always in the UAV's favour.

use super::super::limits::Speed;
use super::clock::Clock;
use super::field::{Block, Cell, DEAD, Field};
use super::stencil::Stencil;
use crate::geometry::{Bounds, Vec2, Vec3};
use std::cell::OnceCell;
use std::rc::Rc;

/// A loop's cells are sized as if it could cross at least this share of the arena, since it may lie anywhere in it.
const LEAST_SPAN: f64 = 0.25;
/// A box that reaches no more than this share of a cell into it does not count as in it.
const SLIVER: f64 = 1e-9;
/// Shadows are looked up in square patches, about this many to a stride.
const PATCHES: i32 = 4;
/// The effort of a patch, and of each sector of a horizon that crosses it.
const EFFORT: (usize, usize) = (200, 15);

/// The least and the greatest corner of a box in space.
pub(super) type Corners = [Vec3; 2];

/// Cells that lie wholly inside an obstacle: those of one row between two columns, up to a layer.
#[derive(Clone)]
pub(super) struct Run {
    pub first: i32,
    pub last: i32,
    pub top: i32,
}

/// One fineness of the relaxation.
pub(super) struct Grid<'a> {
    pub clock: Rc<Clock<'a>>,
    pub stencil: Stencil,
    /// A cell's size, in metres.
    pub size: Vec3,
    /// The corner of cell [0, 0, 0].
    origin: Vec3,
    /// The cells that a flight needs.
    pub arena: Block,
    /// By row of the arena.
    solid: Vec<OnceCell<Vec<Run>>>,
    /// How many cells wide a patch is.
    patch: i32,
    /// By node, and by row and column of patches: the lowest layer from which the node may be seen.
    views: Vec<Vec<OnceCell<Vec<i32>>>>,
}

impl<'a> Grid<'a> {
    /// The grid on which a step is `radius` cells long.
    pub fn new(clock: Rc<Clock<'a>>, radius: i32) -> Self {
        let relaxation = clock.relaxation;
        let (mut arena, reach) = (relaxation.arena, clock.stride * clock.steps as f64);
        let (mut centre, mut span) = (arena.centre(), reach.max(LEAST_SPAN * arena.size().max()));
        if let Some((start, _)) = relaxation.world.scenario.uav.ends() {
            (centre, span) = (start.xy(), reach);
            arena = Bounds {
                min: arena.min.sup(&centre.add_scalar(-reach)),
                max: arena.max.inf(&centre.add_scalar(reach)),
            };
        }
        let side = span / clock.steps as f64 / f64::from(radius);
        let radius = (f64::from(radius) * (reach / span)).ceil() as i32;
        let mut grid = Self {
            stencil: Stencil::new(radius),
            size: Vec3::new(side, side, clock.thickness),
            origin: centre.add_scalar(-side / 2.0).push(clock.base),
            arena: Block { low: [0; 3], high: [0; 3] },
            solid: Vec::new(),
            patch: (radius / PATCHES).max(1),
            views: Vec::new(),
            clock,
        };
        grid.arena = grid.cover([arena.min.push(relaxation.band.0), arena.max.push(relaxation.band.1)]);
        grid.solid = vec![OnceCell::new(); grid.arena.side(1)];
        if relaxation.horizon(0).is_some() {
            let rows = grid.arena.side(1).div_ceil(grid.patch as usize);
            grid.views = vec![vec![OnceCell::new(); rows]; relaxation.world.nodes.len()];
        }
        grid
    }

    /// The cells that hold a box.
    pub fn cover(&self, [min, max]: Corners) -> Block {
        /// Keeps sums of cells' numbers from overflowing.
        const FARTHEST: f64 = 1e9;
        let cell = |point: Vec3, nudge: f64| {
            (point - self.origin)
                .component_div(&self.size)
                .map(|at| (at + nudge).floor().clamp(-FARTHEST, FARTHEST) as i32)
        };
        let (low, high) = (cell(min, SLIVER), cell(max, -SLIVER));
        Block { low: low.into(), high: high.sup(&low).into() }
    }

    /// The box that `block` fills.
    pub fn corners(&self, block: Block) -> Corners {
        let corner = |cell: Cell| self.origin + Vec3::from(cell.map(f64::from)).component_mul(&self.size);
        [corner(block.low), corner(block.high) + self.size]
    }

    /// The squared distance along an axis from `node` to the nearest point of the column or row `at`.
    pub fn square(&self, node: usize, axis: usize, at: i32) -> f32 {
        let place = self.clock.relaxation.world.nodes[node].position[axis];
        let offset = self.origin[axis] - place + f64::from(at) * self.size[axis];
        offset.max(-offset - self.size[axis]).max(0.0).powi(2) as f32
    }

    /// Closes the cells of `field` that are out of reach of the start or the end at `instant`.
    ///
    /// Each step's rounding adds a little to the UAV's speed. Measured from the ends, that does not add up.
    pub fn close_unreachable(&self, field: &mut Field, instant: usize) {
        let (clock, block) = (&self.clock, field.block);
        let Some((start, end)) = clock.relaxation.world.scenario.uav.ends() else { return };
        let layer_size = block.side(0) * block.side(1);
        for (centre, steps) in [(start, instant), (end, clock.steps - instant)] {
            // In cells, with a sliver to spare.
            let (centre, radius) = ((centre - self.origin) / self.size.x, steps as f64 * clock.stride / self.size.x);
            let column = |x: f64| (x.floor() - f64::from(block.low[0])).clamp(0.0, block.side(0) as f64) as usize;
            for (row, y) in block.along(1).map(f64::from).enumerate() {
                let spare = (radius + SLIVER).powi(2) - (centre.y - centre.y.clamp(y, y + 1.0)).powi(2);
                let (first, past) = match spare.sqrt() {
                    half if spare >= 0.0 => (column(centre.x - half), column(centre.x + half + 1.0)),
                    _ => (0, 0),
                };
                if past - first < block.side(0) {
                    for layer in field.values.chunks_exact_mut(layer_size) {
                        let row = &mut layer[row * block.side(0)..][..block.side(0)];
                        row[..first].fill(DEAD);
                        row[past..].fill(DEAD);
                    }
                }
            }
        }
    }

    pub fn has_shadows(&self) -> bool {
        !self.views.is_empty()
    }

    /// The lowest layer over a place from which `node` may be seen within half a step.
    pub fn lowest_view(&self, node: usize, x: i32, y: i32) -> i32 {
        let Some(rows) = self.views.get(node) else { return i32::MIN };
        let [column, row] = [x - self.arena.low[0], y - self.arena.low[1]].map(|offset| offset / self.patch);
        let survey = || {
            let columns = self.arena.along(0).step_by(self.patch as usize);
            columns.map(|x| self.survey(node, [x, self.arena.low[1] + row * self.patch, 0])).collect()
        };
        rows[row as usize].get_or_init(survey)[column as usize]
    }

    /// The lowest layer from which `node` may be seen, for the patch that begins at the cell `low`.
    fn survey(&self, node: usize, low: Cell) -> i32 {
        let (clock, relaxation) = (&self.clock, self.clock.relaxation);
        let [min, max] = self.corners(Block { low, high: low.map(|at| at + self.patch - 1) });
        let margin = clock.stride / 2.0 + Speed::level(relaxation.world).drift();
        let patch = Bounds { min: min.xy(), max: max.xy() }.grown(margin);
        relaxation.spend(EFFORT.0);
        let views = relaxation.horizon(node).into_iter().flat_map(|horizon| horizon.views(patch, relaxation.arena));
        let altitude = views.inspect(|_| relaxation.spend(EFFORT.1)).map(|view| view.1).fold(f64::INFINITY, f64::min);
        if altitude > relaxation.band.1 {
            return i32::MAX;
        }
        ((altitude - clock.drift - clock.base) / clock.thickness - 0.5).floor() as i32
    }

    /// The cells in row `y` of the arena that lie wholly inside an obstacle.
    pub fn solid_runs(&self, y: i32) -> &[Run] {
        self.solid[(y - self.arena.low[1]) as usize].get_or_init(|| {
            let (clock, west) = (&self.clock, self.arena.low[0]);
            let centre = self.origin.xy() + Vec2::new(f64::from(west) + 0.5, f64::from(y) + 0.5) * self.size.x;
            let run = |(first, last, top): (usize, usize, f64)| {
                let under = ((top - clock.drift - clock.base) / clock.thickness - 1.0).floor() as i32;
                let top = if top > clock.relaxation.band.1 { i32::MAX } else { under };
                Run { first: west + first as i32, last: west + last as i32, top }
            };
            clock.relaxation.solid_runs(centre, self.size.x, self.arena.side(0)).into_iter().map(run).collect()
        })
    }
}
