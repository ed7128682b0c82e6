//! The mission in steps and the ground in cells, rounded always in the UAV's favour.

use super::field::{Block, Cell};
use super::limits::end_slack;
use super::profile::Rings;
use super::relaxation::Relaxation;
use crate::geometry::{Bounds, Obstacle, Shape, Vec2};
use std::cell::OnceCell;

/// Into how many parts half a step is cut, to bound the rate over it.
const PARTS: usize = 16;

/// A straight line above a node's rate, against the time from the middle of a step: by rung and ring, its value
/// there and half a step away. Nodes can be compared at just those two times, as the best of some lines is convex.
pub(super) type Lines = Vec<[Vec<f32>; 2]>;

/// One fineness of the relaxation. The UAV's cell is known at `steps + 1` even times.
pub(super) struct Grid<'a> {
    pub relaxation: &'a Relaxation<'a>,
    pub steps: usize,
    /// How far the UAV can fly in a step, in metres.
    stride: f64,
    /// How many rows or columns a step can cross.
    pub radius: i32,
    /// A cell's side, in metres.
    pub side: f64,
    /// The corner of cell [0, 0].
    pub origin: Vec2,
    /// How many columns a step can cross, by how many rows it crosses.
    pub chords: Vec<i32>,
    pub rings: Rings,
    /// The cells that a flight needs.
    pub arena: Block,
    /// By profile and layer.
    lines: Vec<OnceCell<Lines>>,
    /// By row of the arena, the first and last column of each run of cells that lie wholly inside an obstacle.
    solid: Vec<OnceCell<Vec<(i32, i32)>>>,
}

impl<'a> Grid<'a> {
    /// The grid for flights of `reach` metres, after `level` halvings of the cells' side.
    pub fn new(relaxation: &'a Relaxation, reach: f64, level: usize) -> Self {
        let world = relaxation.world;
        // Short steps flatter the speed, and long ones the distance to each node. This keeps the two in balance.
        let balance = 0.66 * world.nodes.len().min(8) as f64;
        let (mut steps, mut sides) = (8_usize, 4);
        let first = (steps * sides) as f64;
        for _ in 0..level {
            *(if (steps as f64) < balance * sides as f64 { &mut steps } else { &mut sides }) *= 2;
        }
        let (mut arena, mut span) = (relaxation.arena.grown(end_slack(world)), reach);
        let centre = world.scenario.uav.ends().map_or(arena.centre(), |ends| ends.0.xy());
        if world.scenario.uav.start.is_some() {
            let within = Bounds::around([centre]).grown(reach + end_slack(world));
            arena = Bounds { min: arena.min.sup(&within.min), max: arena.max.inf(&within.max) };
        } else {
            // A short loop may lie anywhere on a large site.
            span = span.max(arena.size().max() / 4.0);
        }
        let (side, sides) = (span / (steps * sides) as f64, sides as f64 * (reach / span));
        let radius = sides.ceil() as i32;
        // Two points whose cells are n columns apart are more than n - 1 sides apart.
        let fits =
            |across: i32, up: i32| f64::from((across - 1).max(0).pow(2) + (up - 1).max(0).pow(2)) < sides * sides;
        let chord = |up: i32| (0..=radius).rfind(|&across| fits(across, up)).unwrap_or(0);
        let profiles = &relaxation.profiles;
        let shift = profiles.rings.shift.max(19_u32.saturating_sub(level as u32));
        let mut grid = Self {
            relaxation,
            steps,
            radius,
            stride: reach / steps as f64,
            side,
            // No halving puts a cell's edge a third of the way across, so the start is never on one.
            origin: centre.add_scalar(-span / first / 3.0),
            chords: (0..=radius).map(chord).collect(),
            rings: Rings { shift, ..profiles.rings },
            arena: Block { low: [0; 2], high: [0; 2] },
            lines: vec![OnceCell::new(); profiles.all.len() * profiles.layers],
            solid: Vec::new(),
        };
        grid.arena = grid.cover(arena);
        grid.solid = vec![OnceCell::new(); if relaxation.solids.is_empty() { 0 } else { grid.arena.side(1) }];
        grid
    }

    /// The cells that hold `bounds`.
    pub fn cover(&self, bounds: Bounds) -> Block {
        let cell =
            |point: Vec2| ((point - self.origin) / self.side).map(|at| at.floor().clamp(-1e9, 1e9) as i32).into();
        Block { low: cell(bounds.min), high: cell(bounds.max) }
    }

    /// Whether the UAV can get from some point of one cell to some point of the other in a step.
    pub fn joins(&self, a: Cell, b: Cell) -> bool {
        self.chords.get(a[1].abs_diff(b[1]) as usize).is_some_and(|&chord| (a[0] - b[0]).abs() <= chord)
    }

    /// The effort of finding, for each cell of `target`, the best cell within a step among `rows` rows.
    pub fn spread_effort(&self, rows: usize, target: Block) -> usize {
        let padded = target.grown(self.radius).side(0).saturating_mul(rows.max(target.side(1)));
        (padded.saturating_mul(4 + self.chords.len()) / 5) + 300 + 30 * self.chords.len()
    }

    /// The share of the mission that is nearer in time to `step` than to any other.
    pub fn share(&self, step: usize) -> f64 {
        (if step == 0 || step == self.steps { 0.5 } else { 1.0 }) / self.steps as f64
    }

    /// The squared distance along an axis from `node` to the nearest point of the column or row `at`.
    pub fn square(&self, node: usize, axis: usize, at: i32) -> f32 {
        let offset = self.origin[axis] - self.relaxation.world.nodes[node].position[axis] + f64::from(at) * self.side;
        offset.max(-offset - self.side).max(0.0).powi(2) as f32
    }

    /// The least and the greatest ring round `node` of any cell in `block`.
    pub fn ring_range(&self, node: usize, block: Block) -> (usize, usize) {
        let at = self.relaxation.world.nodes[node].position.xy();
        let own = self.cover(Bounds { min: at, max: at }).low;
        let square = |axis: usize, at: i32| self.square(node, axis, at);
        // Rounding may put the node in the cell next to its own.
        let nearest = |axis: usize| {
            let near = [-1, 0, 1].map(|step| square(axis, (own[axis] + step).clamp(block.low[axis], block.high[axis])));
            near.into_iter().fold(f32::INFINITY, f32::min)
        };
        let farthest = |axis: usize| square(axis, block.low[axis]).max(square(axis, block.high[axis]));
        (self.rings.of_square(nearest(0) + nearest(1)), self.rings.of_square(farthest(0) + farthest(1)))
    }

    /// The layer of altitudes that holds the UAV throughout `step`.
    pub fn layer(&self, step: usize) -> usize {
        self.relaxation.profiles.layer((step.min(self.steps - step) as f64 + 0.5) / self.steps as f64)
    }

    /// The lines of `node` at `step`. They suppose that the UAV closes on it at full speed, before the step and after.
    pub fn lines(&self, node: usize, step: usize) -> &Lines {
        let profiles = &self.relaxation.profiles;
        let (profile, layer) = (profiles.of_node[node], self.layer(step));
        self.lines[profile * profiles.layers + layer].get_or_init(|| {
            let curves = &profiles.all[profile].rates[layer];
            let stride = self.stride / (2 * PARTS) as f64;
            let mut lines = vec![[Vec::new(), Vec::new()]; curves.len()];
            self.relaxation.spend(40 * PARTS * self.rings.count() * (1 + curves.len()) / 8);
            for distance in (0..self.rings.count()).map(|ring| self.rings.inner(ring)) {
                let reached: [usize; PARTS] =
                    std::array::from_fn(|part| profiles.rings.of(distance - (part + 1) as f64 * stride));
                for (rates, [middle, edge]) in curves.iter().zip(&mut lines) {
                    let line = line_above(reached.map(|ring| rates[ring]));
                    middle.push(line[0]);
                    edge.push(line[1]);
                }
            }
            lines
        })
    }

    /// The runs of cells in row `y` of the arena that lie wholly inside an obstacle.
    pub fn solid_runs(&self, y: i32) -> &[(i32, i32)] {
        let Some(row) = self.solid.get((y - self.arena.low[1]) as usize) else { return &[] };
        row.get_or_init(|| {
            let (first, last) = (self.arena.low[0] - 1, self.arena.high[0] + 1);
            let centre = |x: i32| self.origin + Vec2::new(f64::from(x) + 0.5, f64::from(y) + 0.5) * self.side;
            let (west, east) = (centre(first), centre(last));
            let column = |fraction: f64| f64::from(first) + fraction * f64::from(last - first);
            let mut runs = Vec::new();
            for (solid, clearance) in &self.relaxation.solids {
                let (bounds, corners) = (solid.bounds().grown(*clearance), corners(solid));
                self.relaxation.spend(4 * corners);
                if (bounds.min.y..bounds.max.y).contains(&west.y) {
                    self.relaxation.spend(200 + 60 * corners);
                    // A cell is inside if its centre is inside by more than half its diagonal.
                    let spans = solid.spans(west.push(-1e12), east.push(-1e12), clearance - 0.7072 * self.side);
                    runs.extend(spans.iter().map(|span| (column(span.0).ceil() as i32, column(span.1).floor() as i32)));
                }
            }
            runs
        })
    }
}

fn corners(obstacle: &Obstacle) -> usize {
    match &obstacle.shape {
        Shape::Disc { .. } => 1,
        Shape::Inside(footprint) | Shape::Outside(footprint) => footprint.rings.iter().map(Vec::len).sum(),
    }
}

/// The ends of a low line that lies above rising `steps`, each of which holds for an equal part of the way.
fn line_above(steps: [f32; PARTS]) -> [f32; 2] {
    let slope = |from: usize, to: usize| (steps[to] - steps[from]) * PARTS as f32 / (to - from) as f32;
    let line = |slope: f32| {
        let starts = steps.iter().enumerate().map(|(part, rate)| rate - slope * (part as f32 / PARTS as f32));
        let start = starts.fold(0.0, |most, start| if start > most { start } else { most });
        [start, start + slope]
    };
    let others = [slope(0, PARTS - 1), slope(PARTS / 4, 3 * PARTS / 4)].map(line);
    others.into_iter().fold(line(0.0), |best, line| if line[0] + line[1] < best[0] + best[1] { line } else { best })
}
