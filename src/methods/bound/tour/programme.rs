//! The linear programme whose variables are the potentials, and the proof that any values of them give.
//!
//! Each node has a potential φ ≥ 0, linear on every triangle. Along a flight φ must fall from its value at the start to
//! its least, and rise to its value at the end. The least is at most the mean of φ over the node's data. So
//!
//! > Σ (φ(start) + φ(end)) / 2 ≤ mean over the flight of (reach / 2 × Σ |slope of φ| + max φ / (rate × airtime)),
//!
//! and a claim is refuted if the right side's terms come to less in every triangle and direction.

use super::super::goal::Claim;
use super::super::relaxation::Relaxation;
use super::airtime::{AIRTIMES, airtimes};
use super::lanes::{LANES, Lanes, Table, add_scaled, sum};
use super::mesh::{Mesh, Triangle};
use std::f32::consts::PI;

/// How many directions, over half a turn, slopes are taken along.
pub(super) const DIRECTIONS: usize = 8;
/// Covers what single precision may lose in a sum over the nodes.
const ROUNDING: f64 = 1.0 + 1e-4;
/// Covers what it may lose where potentials are vanishingly small.
const UNDERFLOW: f64 = 1e-12;

/// The programme on one mesh. Its lanes are the nodes, and then the end if that is not the start.
pub(super) struct Programme {
    pub mesh: Mesh,
    /// By vertex and lane. A lane that stands for nothing has none.
    pub airtimes: Table,
    /// The vertices round the start and the end, with weights that sum to 1. A loop has none.
    pub ends: Vec<(usize, f32)>,
    /// Whether each vertex belongs to a triangle.
    pub is_open: Vec<bool>,
    /// Corners of a polygon round the unit circle, so that every velocity is a mix of them and their opposites.
    pub directions: [[f32; 2]; DIRECTIONS],
}

/// What some potentials prove.
pub(super) struct Proof {
    side: f64,
    /// The left side of the inequality.
    pub value: f64,
    /// For each triangle: the steepest total slope, per cell, and the highest potential over its airtime.
    terms: Vec<(f32, f32)>,
}

impl Programme {
    pub fn new(relaxation: &Relaxation, mesh: Mesh, nodes: &[usize]) -> Self {
        let mut lanes: Vec<_> = nodes.iter().map(|&node| airtimes(relaxation, &mesh, node)).collect();
        let mut ends = Vec::new();
        if let Some((start, end)) = relaxation.world.scenario.uav.ends() {
            let [first, last] = [start, end].map(|point| mesh.locate(point.xy()).1);
            ends.extend(first.into_iter().chain(last).map(|(vertex, weight)| (vertex, weight / 2.0)));
            if start.xy() != end.xy() {
                // The end is like a node that takes no time there, and that can be served from nowhere else.
                let mut lane = vec![AIRTIMES.1; mesh.vertices()];
                last.iter().for_each(|corner| lane[corner.0] = AIRTIMES.0);
                lanes.push(lane);
            }
        }
        let mut table = Table::zeros(mesh.vertices(), lanes.len().div_ceil(LANES));
        for (lane, airtimes) in lanes.iter().enumerate() {
            for (vertex, &airtime) in airtimes.iter().enumerate() {
                table.row_mut(vertex)[lane / LANES].as_array_mut()[lane % LANES] = airtime;
            }
        }
        let mut is_open = vec![false; mesh.vertices()];
        mesh.triangles.iter().flat_map(|triangle| triangle.corners).for_each(|vertex| is_open[vertex] = true);
        let turn = PI / DIRECTIONS as f32;
        let corner = |index| [f32::cos, f32::sin].map(|wave| wave((index as f32 + 0.5) * turn) / (turn / 2.0).cos());
        Self { mesh, airtimes: table, ends, is_open, directions: std::array::from_fn(corner) }
    }

    /// Writes the rise of each potential across a cell, along x and y, into `gradients`.
    ///
    /// A loop is taken to begin where the first node's potential is least, so that one need not fall or rise.
    #[inline]
    pub fn gradients(&self, potentials: &Table, triangle: &Triangle, gradients: &mut [[Lanes; 2]]) {
        let [corner, along_x, along_y] = triangle.corners.map(|vertex| potentials.row(vertex));
        for (gradient, (&corner, (&x, &y))) in gradients.iter_mut().zip(corner.iter().zip(along_x.iter().zip(along_y)))
        {
            *gradient = [(x - corner) * triangle.signs[0], (y - corner) * triangle.signs[1]];
        }
        if self.ends.is_empty() {
            gradients[0] = gradients[0].map(|rise| rise * Lanes::new([0.0, 1.0, 1.0, 1.0]));
        }
    }

    /// Along each direction, the sum of the potentials' absolute slopes.
    #[inline]
    pub fn total_slopes(&self, gradients: &[[Lanes; 2]]) -> [f32; DIRECTIONS] {
        let mut totals = [Lanes::ZERO; DIRECTIONS];
        for &[east, north] in gradients {
            // Directions come in mirrored pairs, which share their products.
            for (way, &[x, y]) in self.directions[..DIRECTIONS / 2].iter().enumerate() {
                totals[way] += (north * y + east * x).abs();
                totals[DIRECTIONS - 1 - way] += (north * y - east * x).abs();
            }
        }
        totals.map(sum)
    }

    /// `potentials`, raised everywhere by `total` in all. Each node's part goes by its least airtime.
    pub fn lifted(&self, potentials: &Table, total: f32) -> Table {
        let mut least = self.airtimes.row(0).to_vec();
        for row in self.airtimes.values.chunks_exact(least.len()) {
            least.iter_mut().zip(row).for_each(|(least, &airtime)| *least = least.fast_min(airtime));
        }
        let (mut lifted, scale) = (potentials.clone(), total / sum(least.iter().sum()));
        lifted.values.chunks_exact_mut(least.len()).for_each(|row| add_scaled(row, scale, &least));
        lifted
    }

    /// What `potentials` prove. Any will do that are not negative.
    pub fn proof(&self, potentials: &Table) -> Proof {
        let vertices = 0..self.mesh.vertices();
        let total = |vertex: usize| f64::from(potentials.total(vertex));
        let value = if self.ends.is_empty() {
            vertices.clone().filter(|&vertex| self.is_open[vertex]).map(total).fold(f64::INFINITY, f64::min)
        } else {
            self.ends.iter().map(|&(vertex, weight)| f64::from(weight) * total(vertex)).sum()
        };
        // A ratio of two linear functions is highest at a corner.
        let price = |vertex: usize| {
            let lanes = potentials.row(vertex).iter().zip(self.airtimes.row(vertex));
            let ratios =
                lanes.map(|(&potential, airtime)| potential / airtime.fast_max(Lanes::splat(f32::MIN_POSITIVE)));
            ratios.fold(Lanes::ZERO, Lanes::fast_max).to_array().into_iter().fold(0.0, f32::max)
        };
        let prices: Vec<_> = vertices.clone().map(price).collect();
        let mut gradients = vec![[Lanes::ZERO; 2]; potentials.width];
        let terms = |triangle: &Triangle| {
            self.gradients(potentials, triangle, &mut gradients);
            let slopes = self.total_slopes(&gradients);
            [slopes.as_slice(), &triangle.corners.map(|vertex| prices[vertex])]
                .map(|values| values.iter().copied().fold(0.0, f32::max))
                .into()
        };
        // Comparisons pass over what is not a number, so one that strays in must spoil the value.
        let value = value + 0.0 * vertices.map(total).sum::<f64>();
        Proof { side: self.mesh.side, value, terms: self.mesh.triangles.iter().map(terms).collect() }
    }
}

impl Proof {
    /// The highest that the right side of the inequality can be.
    pub fn load(&self, claim: Claim) -> f64 {
        let (per_slope, per_price) = (claim.reach / (2.0 * self.side), 1.0 / claim.rate);
        let loads =
            self.terms.iter().map(|&(slope, price)| per_slope * f64::from(slope) + per_price * f64::from(price));
        ROUNDING * loads.fold(0.0, f64::max) + UNDERFLOW
    }

    pub fn refutes(&self, claim: Claim) -> bool {
        self.value.is_finite() && self.value > self.load(claim)
    }
}
