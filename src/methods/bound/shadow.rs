//! Where buildings are sure to hide a node.

use super::limits::Solid;
use crate::geometry::{Bounds, Vec2, Vec3};
use crate::world::World;
use std::f64::consts::TAU;

/// Into how many sectors the view from a node is cut.
const SECTORS: usize = 1024;
const SECTOR_ANGLE: f64 = TAU / SECTORS as f64;
/// A ray counts as blocked once it is this far inside a building, in metres. The checker asks for less.
const DEPTH: f64 = 1e-3;
/// A node's horizon takes in the nearest buildings, until it has looked at this many corners.
const MOST_CORNERS: usize = 100_000;
/// Stands in for a side of a patch that is open, in metres.
const FAR: f64 = 1e12;

/// The buildings that cast shadows.
pub(super) struct Skyline<'a>(Vec<Solid<'a>>);

/// What is hidden from one node.
#[derive(Clone)]
pub(super) struct Horizon {
    node: Vec3,
    sectors: Vec<Sector>,
}

/// A narrow wedge of the ground round a node.
#[derive(Clone)]
struct Sector {
    direction: Vec2,
    /// Each is a range and a slope: beyond that range, every ray of the wedge that rises less steeply is blocked.
    screens: Vec<(f64, f64)>,
}

impl Sector {
    /// The slope below which every ray that reaches `range` is blocked, or 0.
    fn slope(&self, range: f64) -> f64 {
        self.screens.iter().filter(|screen| screen.0 <= range).fold(0.0, |most, screen| screen.1.max(most))
    }
}

impl<'a> Skyline<'a> {
    pub fn new(world: &'a World) -> Self {
        let buildings = world.airspace.obstacles.iter().filter(|obstacle| obstacle.top.is_finite());
        Self(buildings.filter(|_| world.channel.has_shadows()).map(|building| Solid::new(building, 0.0)).collect())
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// What is hidden from `node`. `charge` is called for each query of a building.
    pub fn horizon(&self, node: Vec3, charge: impl Fn(&Solid)) -> Horizon {
        let angles = (0..SECTORS).map(|sector| (sector as f64 + 0.5) * SECTOR_ANGLE);
        let sector = |angle: f64| Sector { direction: Vec2::new(angle.cos(), angle.sin()), screens: Vec::new() };
        let mut sectors: Vec<_> = angles.map(sector).collect();
        let taller = self.0.iter().filter(|building| building.top() > node.z + DEPTH);
        let mut buildings: Vec<_> = taller.map(|building| (gap(node.xy(), building.bounds).norm(), building)).collect();
        buildings.sort_by(|a, b| a.0.total_cmp(&b.0));

        let mut corners = 0;
        for (nearest, building) in buildings {
            let (height, farthest) = (building.top() - node.z - DEPTH, nearest + building.bounds.size().norm());
            // Where a sector's middle ray is inside by more than the sector's half-width, all of its rays are.
            let depth = farthest * SECTOR_ANGLE / 2.0 + DEPTH;
            for index in facing(node.xy(), building.bounds) {
                let sector = &mut sectors[index];
                if corners > MOST_CORNERS || sector.slope(nearest) * nearest >= height {
                    continue;
                }
                charge(building);
                corners += building.obstacle.corners();
                if let Some(span) = building.spans(node.xy(), node.xy() + sector.direction * farthest, depth).first() {
                    let range = (span.0 * farthest).max(DEPTH / 2.0);
                    sector.screens.push((range, height / range));
                }
            }
        }
        Horizon { node, sectors }
    }
}

impl Horizon {
    /// For each sector that meets `patch`, a range and an altitude that every view of the node from there is beyond.
    ///
    /// The patch holds flights that are pressed onto `arena`, so where it reaches the edge it goes on outwards.
    pub fn views(&self, mut patch: Bounds, arena: Bounds) -> impl Iterator<Item = (f64, f64)> {
        patch.min = patch.min.zip_map(&arena.min, |own, edge| if own <= edge { -FAR } else { own });
        patch.max = patch.max.zip_map(&arena.max, |own, edge| if own >= edge { FAR } else { own });
        let gap = gap(self.node.xy(), patch).abs();
        facing(self.node.xy(), patch).map(move |index| {
            // A ray must close the gap along both axes before it enters the patch.
            let sector = &self.sectors[index];
            let range = gap.component_div(&sector.direction.abs().add_scalar(SECTOR_ANGLE / 2.0)).max().max(gap.norm());
            let slope = sector.slope(range);
            (range, if slope > 0.0 { self.node.z + slope * range } else { f64::NEG_INFINITY })
        })
    }
}

/// The step from `point` to the nearest point of `bounds`.
pub(super) fn gap(point: Vec2, bounds: Bounds) -> Vec2 {
    point.sup(&bounds.min).inf(&bounds.max) - point
}

/// The sectors round `point` that meet `bounds`.
fn facing(point: Vec2, bounds: Bounds) -> impl Iterator<Item = usize> {
    let (ahead, Bounds { min, max }) = (gap(point, bounds), bounds);
    let (mut first, mut last) = (0.0, TAU - SECTOR_ANGLE / 2.0);
    if ahead.norm() > 0.0 {
        // The whole box lies within a right angle of its nearest point, so these turns do not wrap.
        let corners = [min, max, Vec2::new(min.x, max.y), Vec2::new(max.x, min.y)].map(|corner| corner - point);
        let turns = corners.map(|corner| ahead.perp(&corner).atan2(ahead.dot(&corner)));
        let bearing = ahead.y.atan2(ahead.x) + TAU;
        first = bearing + turns.into_iter().fold(0.0, f64::min);
        last = bearing + turns.into_iter().fold(0.0, f64::max);
    }
    ((first / SECTOR_ANGLE) as usize..=(last / SECTOR_ANGLE) as usize).map(|sector| sector % SECTORS)
}
