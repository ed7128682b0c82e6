//! The ground in triangles, over which potentials are linear.

use super::super::relaxation::Relaxation;
use crate::geometry::{Bounds, Vec2};

/// The mesh reaches no farther round an obstacle than this share of the site's width.
const DETOUR_ROOM: f64 = 0.3;
/// A site counts as at least this share as wide as it is long, and this many metres.
const LEAST_WIDTH: (f64, f64) = (0.05, 1.0);

/// Half of a square cell.
#[derive(Clone, Copy)]
pub(super) struct Triangle {
    /// Its vertices: at the right angle, beside that along x, and beside it along y.
    pub corners: [usize; 3],
    /// 1 along each axis on which it extends forwards from the right angle, and else −1.
    pub signs: [f32; 2],
}

/// Square cells, each cut in two along alternate diagonals. Vertices and cells are numbered row by row.
///
/// A flight is pressed onto the mesh, which holds every node and end, so it gets no faster and no farther from a node.
pub(super) struct Mesh {
    pub origin: Vec2,
    pub side: f64,
    /// How many vertices there are along each axis.
    pub size: [usize; 2],
    /// The cells that the UAV may be in, each by its south-western vertex, in rising order.
    pub cells: Vec<usize>,
    /// Two for each of `cells`.
    pub triangles: Vec<Triangle>,
}

impl Mesh {
    /// A mesh of about `count` cells. The start, if there is one, is a vertex.
    pub fn new(relaxation: &Relaxation, count: f64) -> Self {
        let site = site(relaxation);
        let least = LEAST_WIDTH.0 * site.size().max() + LEAST_WIDTH.1;
        let side = (site.size().map(|length| length.max(least)).product() / count).sqrt();
        let pivot = relaxation.world.scenario.uav.ends().map_or(site.min, |ends| ends.0.xy());
        let origin = pivot + ((site.min - pivot) / side).map(|cells| (cells - 0.5).floor()) * side;
        let size = ((site.max - origin) / side).map(|cells| (cells + 0.5).ceil() as usize + 1).into();
        let mut mesh = Self { origin, side, size, cells: Vec::new(), triangles: Vec::new() };

        let [columns, rows] = size.map(|vertices| vertices - 1);
        for y in 0..rows {
            let mut is_open = vec![true; columns];
            for (first, last, top) in relaxation.solid_runs(mesh.cell(y * size[0]).centre(), side, columns) {
                if top > relaxation.band.1 {
                    is_open[first..=last].fill(false);
                }
            }
            // A pressed flight runs along the edge, whatever stands there.
            for x in (0..columns).filter(|&x| is_open[x] || x == 0 || y == 0 || x + 1 == columns || y + 1 == rows) {
                mesh.cells.push(y * size[0] + x);
                mesh.triangles.extend(mesh.halves(x, y));
            }
        }
        mesh
    }

    pub fn vertices(&self) -> usize {
        self.size[0] * self.size[1]
    }

    pub fn place(&self, vertex: usize) -> Vec2 {
        self.origin + Vec2::new((vertex % self.size[0]) as f64, (vertex / self.size[0]) as f64) * self.side
    }

    /// The cell whose south-western vertex this is.
    pub fn cell(&self, vertex: usize) -> Bounds {
        Bounds { min: self.place(vertex), max: self.place(vertex).add_scalar(self.side) }
    }

    pub fn bounds(&self) -> Bounds {
        Bounds { min: self.origin, max: self.place(self.vertices() - 1) }
    }

    /// The triangle that holds `point` once that is pressed onto the mesh, and the weights of its corners there. The
    /// triangle's number is given too, unless its cell is closed.
    pub fn locate(&self, point: Vec2) -> (Option<usize>, [(usize, f32); 3]) {
        let point = point.sup(&self.origin).inf(&self.bounds().max);
        let [x, y] = [0, 1].map(|axis| (((point - self.origin)[axis] / self.side) as usize).min(self.size[axis] - 2));
        let weights = |Triangle { corners, .. }: Triangle| {
            let along = ((point - self.place(corners[0])) / self.side).abs();
            let shares = [1.0 - along.sum(), along.x, along.y];
            [0, 1, 2].map(|corner| (corners[corner], shares[corner] as f32))
        };
        let halves = self.halves(x, y).map(weights);
        let half = usize::from(halves[0][0].1 < 0.0);
        (self.cells.binary_search(&(y * self.size[0] + x)).ok().map(|cell| 2 * cell + half), halves[half])
    }

    /// The southern and the northern half of a cell.
    fn halves(&self, x: usize, y: usize) -> [Triangle; 2] {
        let vertex = |east: usize, north: usize| (y + north) * self.size[0] + x + east;
        [0, 1].map(|north| {
            let east = (x + y + north) % 2;
            let corners = [vertex(east, north), vertex(1 - east, north), vertex(east, 1 - north)];
            Triangle { corners, signs: [east, north].map(|far| 1.0 - 2.0 * far as f32) }
        })
    }
}

/// The box round the nodes and ends, with room to pass the obstacles that reach into it.
fn site(relaxation: &Relaxation) -> Bounds {
    let extent = relaxation.world.scenario.extent();
    let in_the_way = relaxation.solids.iter().filter(|solid| {
        solid.top() > relaxation.band.1 && solid.bounds.min <= extent.max && extent.min <= solid.bounds.max
    });
    let boxes = in_the_way.map(|solid| solid.outline()).chain([extent]);
    let wanted = Bounds::around(boxes.flat_map(|bounds| [bounds.min, bounds.max]));
    let allowed = extent.grown(DETOUR_ROOM * extent.size().max());
    Bounds { min: wanted.min.sup(&allowed.min), max: wanted.max.inf(&allowed.max) }
}
