//! What the buildings hide.

use super::footprint::sides;
use super::seams::Seams;
use super::spans::{self, Span};
use super::{Airspace, Footprint, Obstacle, Shape, Vec2, Vec3};

/// A ray is blocked only by a building's interior: it must pass this far inside, in metres.
pub(super) const GRAZING: f64 = 1e-6;

/// A ray within this angle of a wall's end, in radians, may meet that wall.
const BESIDE: f64 = 1e-6;

impl Airspace {
    /// What may hide `node` from a point, segment or triangle that holds it: the buildings that rise above `floor`, and
    /// then their seams. A node that stands where two corners touch sees out of both sides.
    fn screens<const N: usize>(&self, node: Vec3, points: [Vec2; N], floor: f64) -> impl Iterator<Item = &Obstacle> {
        let is_building = |obstacle: &&Obstacle| obstacle.top.is_finite();
        let seams = self.sight_seams.get_or_init(|| Seams::new(self.obstacles.iter().filter(is_building), GRAZING));
        let seams =
            seams.near(points).filter(move |seam| !seam.is_pinch || seam.solid.ground_distance(node.xy()) > 0.0);
        let solids = self.near(points, 0.0).filter(is_building).chain(seams.map(|seam| &seam.solid));
        solids.filter(move |solid| solid.top > floor)
    }

    /// Whether the ray between two points misses every building.
    pub fn is_visible(&self, node: Vec3, uav: Vec3) -> bool {
        !self.screens(node, [node.xy(), uav.xy()], node.z.min(uav.z)).any(|building| blocks(building, node, uav))
    }

    /// The parts of the ray from `node` to `uav` that lie inside buildings.
    #[cfg(any(target_arch = "wasm32", test))]
    pub fn blocked_spans(&self, node: Vec3, uav: Vec3) -> Vec<Span> {
        let buildings = self.screens(node, [node.xy(), uav.xy()], node.z.min(uav.z));
        spans::merged(buildings.flat_map(|building| building.spans(node, uav, -GRAZING)).collect())
    }

    /// The parts of the flight from `a` to `b` during which buildings hide `node`.
    pub fn shadow_spans(&self, node: Vec3, a: Vec3, b: Vec3) -> Vec<Span> {
        let (mut hidden, mut cuts) = (Vec::new(), Vec::new());
        for building in self.screens(node, [node.xy(), a.xy(), b.xy()], node.z.min(a.z).min(b.z)) {
            let Shape::Inside(footprint) = &building.shape else { continue };
            if passes_over(building, node, a, b) {
                continue;
            }
            cuts.clear();
            cuts.extend([0.0, 1.0]);
            push_events(footprint, building.top, node, a, b, &mut cuts);
            cuts.sort_by(f64::total_cmp);
            cuts.dedup();
            let parts = cuts.windows(2).map(|pair| (pair[0], pair[1]));
            hidden.extend(parts.filter(|part| blocks(building, node, a + (b - a) * ((part.0 + part.1) / 2.0))));
            hidden = spans::merged(hidden);
            if hidden == [(0.0, 1.0)] {
                break;
            }
        }
        hidden
    }
}

fn blocks(building: &Obstacle, node: Vec3, uav: Vec3) -> bool {
    !building.spans(node, uav, -GRAZING).is_empty()
}

/// A quick test that every ray is above the roof by the time it reaches the building.
fn passes_over(building: &Obstacle, node: Vec3, a: Vec3, b: Vec3) -> bool {
    let bounds = building.bounds();
    let nearest = (node.xy().sup(&bounds.min).inf(&bounds.max) - node.xy()).norm();
    let clears = |uav: Vec3| (uav.z - node.z) * nearest > (building.top - node.z) * (uav - node).xy().norm();
    building.top > node.z && clears(a) && clears(b)
}

/// Adds each fraction of `a`–`b` at which the building may begin or cease to hide `node`: where the ray sweeps over
/// an upright edge of its outline or a roof edge, and where the UAV itself passes a wall or the roof.
fn push_events(footprint: &Footprint, top: f64, node: Vec3, a: Vec3, b: Vec3, cuts: &mut Vec<f64>) {
    let crossing = |through: Vec3, normal: Vec3| {
        let (first, last) = (normal.dot(&(a - through)), normal.dot(&(b - through)));
        (first * last < 0.0).then(|| first / (first - last))
    };
    cuts.extend(crossing(Vec3::z() * top, Vec3::z()));
    // Positive where the node is on the wall's inner side.
    let side_of = |p: Vec2, q: Vec2| (q - p).perp(&(node.xy() - p));
    for ring in &footprint.rings {
        let mut side_before = side_of(ring[ring.len() - 1], ring[0]);
        for (p, q) in sides(ring) {
            let side = side_of(p, q);
            let (p, q) = (p.push(top), q.push(top));
            // An upright edge is on the outline unless both of its walls face the node, or both face away.
            if side * side_before <= 0.0 {
                cuts.extend(crossing(node, (p - node).cross(&Vec3::z())));
            }
            side_before = side;
            // The planes of a roof edge and of a wall matter only while the ray points at that wall.
            let points_at_wall = |fraction: &f64| {
                let ray = (a - node + (b - a) * *fraction).xy();
                let [one, other] = [p, q].map(|end| (end - node).xy());
                let beside = BESIDE * ray.amax() * one.amax().max(other.amax());
                let (left, right) = (ray.perp(&one), ray.perp(&other));
                left.min(right) <= beside && left.max(right) >= -beside
            };
            let planes = [crossing(node, (p - node).cross(&(q - p))), crossing(p, (q - p).cross(&Vec3::z()))];
            cuts.extend(planes.into_iter().flatten().filter(points_at_wall));
        }
    }
}
