//! Each node's rate at any place, from tables: right to about 1%, and quick enough to judge millions of legs.

use super::obstacles::Obstacles;
use super::work::Task;
use crate::channel::Propagation;
use crate::geometry::{Bounds, Piece, Pieces, Vec2, Vec3, raised};
use crate::world::World;
use std::cell::OnceCell;
use std::collections::BTreeMap;
use std::rc::Rc;

/// The rows of a table are the squared distances that have only this many bits of mantissa: 8 rows a doubling.
const ROW_BITS: u32 = 3;
const DROPPED_BITS: u32 = f64::MANTISSA_DIGITS - 1 - ROW_BITS;
/// The rows reach from 1 m² over this many doublings, which is beyond any coordinate.
const DOUBLINGS: usize = 60;
/// The columns divide the sine of the elevation into this many steps.
const ELEVATION_STEPS: usize = 24;
/// A node's horizon is known in this many directions in each quadrant.
const BEARINGS: usize = 96;

/// The rate at one distance: against the sine of the elevation or, under blockage, hidden and then in sight.
type Row = [f64; ELEVATION_STEPS + 1];

/// One link budget's rates. A row is filled in when it is first read.
struct Table {
    log_budget: f64,
    rows: Vec<OnceCell<Box<Row>>>,
}

impl Table {
    fn row(&self, channel: &Propagation, index: usize) -> &Row {
        self.rows[index].get_or_init(|| {
            let distance = f64::from_bits(1f64.to_bits() + ((index as u64) << DROPPED_BITS)).sqrt();
            Box::new(std::array::from_fn(|column| {
                let elevation = (column as f64 / ELEVATION_STEPS as f64).asin();
                channel.rate(self.log_budget, distance, elevation, column > 0)
            }))
        })
    }

    /// Bilinear interpolation, with `column` between 0 and the number of steps.
    fn rate(&self, channel: &Propagation, distance_squared: f64, column: f64) -> f64 {
        // Within a doubling, a float's bits rise evenly with its value.
        let bits = distance_squared.max(1.0).to_bits() - 1f64.to_bits();
        let index = ((bits >> DROPPED_BITS) as usize).min(self.rows.len() - 2);
        let along = (bits & ((1 << DROPPED_BITS) - 1)) as i64 as f64 / (1u64 << DROPPED_BITS) as f64;
        let left = (column as usize).min(ELEVATION_STEPS - 1);
        let [near, far] = [index, index + 1].map(|index| {
            let row = self.row(channel, index);
            row[left] + (row[left + 1] - row[left]) * (column - left as f64)
        });
        near + (far - near) * along
    }
}

/// The skyline from a node in one direction: each distance at which it rises, and its slope from there on.
type Horizon = Box<[(f32, f32)]>;

pub(super) struct Coverage<'a> {
    pub obstacles: &'a Obstacles<'a>,
    /// Each node's table. Nodes of the same power share one.
    tables: Vec<Rc<Table>>,
    /// Each node's horizons by bearing, worked out when they are first read.
    horizons: Vec<OnceCell<Vec<OnceCell<Horizon>>>>,
    /// The ground that the buildings which cast shadows stand on.
    town: OnceCell<Bounds>,
}

impl<'a> Coverage<'a> {
    pub fn new(obstacles: &'a Obstacles<'a>) -> Self {
        let (world, mut known) = (obstacles.world, BTreeMap::new());
        let table = |node: usize| {
            let log_budget = world.nodes[node].log_budget + usual_power_ratio(world, node).ln();
            let new = || Rc::new(Table { log_budget, rows: vec![OnceCell::new(); DOUBLINGS << ROW_BITS] });
            known.entry(log_budget.to_bits()).or_insert_with(new).clone()
        };
        let tables = (0..world.nodes.len()).map(table).collect();
        Self { obstacles, tables, horizons: vec![OnceCell::new(); world.nodes.len()], town: OnceCell::new() }
    }

    /// The rate of `node` at its usual power, with the UAV at `place`.
    pub fn rate(&self, node: usize, place: Vec3) -> f64 {
        let is_visible = self.obstacles.opaque.as_ref().is_none_or(|opaque| self.is_visible(opaque, node, place));
        self.rate_in_state(node, place, is_visible)
    }

    /// The same where it is known whether the link is clear, which matters only under blockage.
    pub fn rate_in_state(&self, node: usize, place: Vec3, clear: bool) -> f64 {
        let world = self.obstacles.world;
        self.obstacles.work.add(Task::Lookup, 1);
        let offset = place - world.nodes[node].position;
        let distance_squared = offset.norm_squared();
        let column = if world.channel.has_shadows() {
            f64::from(clear)
        } else {
            (offset.z / distance_squared.max(1.0).sqrt()).max(0.0) * ELEVATION_STEPS as f64
        };
        self.tables[node].rate(&world.channel, distance_squared, column).max(f64::MIN_POSITIVE)
    }

    fn is_visible(&self, opaque: &Pieces, node: usize, place: Vec3) -> bool {
        let source = self.obstacles.world.nodes[node].position;
        let offset = place - source;
        let bearing = bearing(offset.xy());
        let horizons = self.horizons[node].get_or_init(|| vec![OnceCell::new(); 4 * BEARINGS]);
        let horizon = horizons[bearing].get_or_init(|| self.horizon(opaque, source, direction(bearing)));
        let ground = offset.xy().norm();
        let passed = horizon.iter().take_while(|rise| f64::from(rise.0) <= ground).last();
        passed.is_none_or(|rise| offset.z >= f64::from(rise.1) * ground)
    }

    fn horizon(&self, opaque: &Pieces, source: Vec3, direction: Vec2) -> Horizon {
        let corners = opaque.all.iter().flat_map(|piece| piece.corners(0.0));
        let town = self.town.get_or_init(|| Bounds::around(corners.map(|corner| corner.0)));
        let length = (town.centre() - source.xy()).norm() + town.size().norm();
        let far = source.xy() + direction * length;
        // A roof above the node hides by its near edge, and one below by its far edge.
        let rise = |index: usize| {
            let Piece { body, top, .. } = &opaque.all[index];
            let (near_edge, far_edge) = body.within(&raised(source.xy(), top - 1.0), &raised(far, top - 1.0), 0.0)?;
            let distance = length * if *top > source.z { near_edge } else { far_edge };
            Some((distance, (top - source.z) / distance))
        };
        let mut rises: Vec<_> = opaque.index.near([source.xy(), far], 0.0).filter_map(rise).collect();
        rises.sort_by(|p, q| p.0.total_cmp(&q.0));
        rises.dedup_by(|next, kept| next.1 <= kept.1);
        rises.into_iter().map(|(distance, slope)| (distance as f32, slope as f32)).collect()
    }
}

/// The power at which a node is likely to talk. With a budget of its own, it spends that in its share of the time.
pub(super) fn usual_power_ratio(world: &World, node: usize) -> f64 {
    world.nodes[node].peak_ratio.min(world.budget_count().max(1) as f64)
}

/// The sector that `offset` lies in. Sectors divide the sides of the diamond |x| + |y| = 1 evenly, which needs no
/// arc tangent.
fn bearing(offset: Vec2) -> usize {
    let step = (offset.y.abs() / (offset.x.abs() + offset.y.abs()) * BEARINGS as f64) as usize;
    4 * step.min(BEARINGS - 1) + 2 * usize::from(offset.y < 0.0) + usize::from(offset.x < 0.0)
}

/// The direction of a sector's middle.
fn direction(bearing: usize) -> Vec2 {
    let north = ((bearing / 4) as f64 + 0.5) / BEARINGS as f64;
    let sign = |bit: usize| if bearing & bit == 0 { 1.0 } else { -1.0 };
    Vec2::new(sign(1) * (1.0 - north), sign(2) * north).normalize()
}
