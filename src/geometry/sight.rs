//! What the buildings hide.

use super::spans::{self, Span};
use super::{Airspace, Footprint, Obstacle, Shape, Vec2, Vec3};

/// A ray is blocked only by a building's interior: it must pass this far inside, in metres.
pub(super) const GRAZING: f64 = 1e-6;

impl Airspace {
    /// The buildings near a point, segment or triangle that rise above `floor`.
    fn buildings_near<const N: usize>(&self, points: [Vec2; N], floor: f64) -> impl Iterator<Item = &Obstacle> {
        self.near(points, 0.0).filter(move |obstacle| obstacle.top.is_finite() && obstacle.top > floor)
    }

    /// Whether the ray between two points misses every building.
    pub fn is_visible(&self, node: Vec3, uav: Vec3) -> bool {
        !self.buildings_near([node.xy(), uav.xy()], node.z.min(uav.z)).any(|building| blocks(building, node, uav))
    }

    /// The parts of the ray from `node` to `uav` that lie inside buildings.
    #[cfg(any(target_arch = "wasm32", test))]
    pub fn blocked_spans(&self, node: Vec3, uav: Vec3) -> Vec<Span> {
        let buildings = self.buildings_near([node.xy(), uav.xy()], node.z.min(uav.z));
        spans::merged(buildings.flat_map(|building| building.spans(node, uav, -GRAZING)).collect())
    }

    /// The parts of the flight from `a` to `b` during which buildings hide `node`.
    pub fn shadow_spans(&self, node: Vec3, a: Vec3, b: Vec3) -> Vec<Span> {
        let (mut hidden, mut cuts) = (Vec::new(), Vec::new());
        for building in self.buildings_near([node.xy(), a.xy(), b.xy()], node.z.min(a.z).min(b.z)) {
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
/// an upright edge or a roof edge, and where the UAV itself passes a wall or the roof.
fn push_events(footprint: &Footprint, top: f64, node: Vec3, a: Vec3, b: Vec3, cuts: &mut Vec<f64>) {
    let mut crossing = |through: Vec3, normal: Vec3| {
        let (first, last) = (normal.dot(&(a - through)), normal.dot(&(b - through)));
        if first * last < 0.0 {
            cuts.push(first / (first - last));
        }
    };
    crossing(Vec3::z() * top, Vec3::z());
    for (p, q) in footprint.edges() {
        let (p, q) = (p.push(top), q.push(top));
        crossing(node, (p - node).cross(&Vec3::z()));
        crossing(node, (p - node).cross(&(q - p)));
        crossing(p, (q - p).cross(&Vec3::z()));
    }
}
