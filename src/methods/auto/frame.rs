//! One standard placing for a scenario and all its shifted, mirrored and reordered copies.
//!
//! A local search can turn a difference in the last digit into a different optimum. Searching the standard placing
//! gives every copy the same plan, and keeps far-off coordinates from costing precision.

use crate::geometry::Vec2;
use crate::model::{Building, Node, Scenario, Zone};
use crate::plan::Plan;
use std::cmp::Ordering;

/// Placed coordinates are whole multiples of one over this, in metres.
const STEPS_A_METRE: f64 = 1e6;

/// How a scenario lies against its standard placing.
pub(super) struct Frame {
    origin: Vec2,
    signs: Vec2,
    swaps_axes: bool,
    /// The scenario's node at each place in the standard order.
    pub nodes: Vec<usize>,
}

fn compare(a: &[f64], b: &[f64]) -> Ordering {
    a.partial_cmp(b).unwrap_or(Ordering::Equal)
}

fn traits(node: &Node) -> [f64; 5] {
    [node.x, node.y, node.z.unwrap_or(0.0), node.weight.unwrap_or(1.0), node.power_dbm.map_or(0.0, |power| power.0)]
}

impl Frame {
    /// Centres the scenario and, of its eight turns and mirror images, takes the one whose coordinates sort first.
    pub fn of(scenario: &Scenario) -> Self {
        let placing = |symmetry: u8| {
            let signs =
                Vec2::new(if symmetry & 1 == 0 { 1.0 } else { -1.0 }, if symmetry & 2 == 0 { 1.0 } else { -1.0 });
            let mut frame =
                Self { origin: scenario.extent().centre(), signs, swaps_axes: symmetry >= 4, nodes: Vec::new() };
            let nodes: Vec<_> = scenario.nodes.iter().map(|node| traits(&frame.node(node))).collect();
            frame.nodes = (0..nodes.len()).collect();
            frame.nodes.sort_unstable_by(|&p, &q| compare(&nodes[p], &nodes[q]));
            let ends = scenario.uav.start.into_iter().chain(scenario.uav.end).map(|end| [end[0], end[1]]);
            let corners = ends.chain(landmarks(scenario)).flat_map(|point| frame.point(point));
            (frame.nodes.iter().flat_map(|&node| nodes[node]).chain(corners).collect::<Vec<_>>(), frame)
        };
        (1..8).map(placing).fold(placing(0), |best, next| if compare(&next.0, &best.0).is_lt() { next } else { best }).1
    }

    /// A point in the standard placing, to the micrometre, which drops what a shift has rounded.
    fn point(&self, point: [f64; 2]) -> [f64; 2] {
        // Adding zero turns −0 into 0.
        let placed = (Vec2::from(point) - self.origin)
            .component_mul(&self.signs)
            .map(|at| (at * STEPS_A_METRE).round() / STEPS_A_METRE + 0.0);
        if self.swaps_axes { [placed.y, placed.x] } else { placed.into() }
    }

    fn node(&self, node: &Node) -> Node {
        let [x, y] = self.point([node.x, node.y]);
        Node { x, y, name: None, ..*node }
    }

    /// The scenario in its standard placing.
    pub fn place(&self, scenario: &Scenario) -> Scenario {
        let centre = |x: &mut f64, y: &mut f64| [*x, *y] = self.point([*x, *y]);
        let rings = |outline: &mut Vec<[f64; 2]>, holes: &mut Vec<Vec<[f64; 2]>>| {
            outline.iter_mut().chain(holes.iter_mut().flatten()).for_each(|corner| *corner = self.point(*corner));
        };
        let mut placed = scenario.clone();
        placed.nodes = self.nodes.iter().map(|&node| self.node(&scenario.nodes[node])).collect();
        placed.uav.start.iter_mut().chain(&mut placed.uav.end).for_each(|[x, y, _]| centre(x, y));
        placed.flight_area.iter_mut().for_each(|area| rings(&mut area.footprint, &mut area.holes));
        for building in &mut placed.buildings {
            match building {
                Building::Prism { footprint, holes, .. } => rings(footprint, holes),
                Building::Box { x, y, width, length, .. } => {
                    centre(x, y);
                    if self.swaps_axes {
                        std::mem::swap(width, length);
                    }
                }
            }
        }
        for zone in &mut placed.no_fly_zones {
            match zone {
                Zone::Polygon { footprint, holes, .. } => rings(footprint, holes),
                Zone::Circle { x, y, .. } => centre(x, y),
            }
        }
        placed
    }

    /// A plan for the standard placing, as a plan for the scenario itself.
    pub fn restore(&self, mut plan: Plan) -> Plan {
        for [_, x, y, _] in &mut plan.waypoints {
            let placed = if self.swaps_axes { Vec2::new(*y, *x) } else { Vec2::new(*x, *y) };
            [*x, *y] = (placed.component_mul(&self.signs) + self.origin).into();
        }
        plan.transmissions.iter_mut().for_each(|sent| sent.node = self.nodes[sent.node]);
        plan
    }
}

/// A point of each obstacle, to tell placings apart where the nodes and ends are symmetric.
fn landmarks(scenario: &Scenario) -> impl Iterator<Item = [f64; 2]> + '_ {
    let buildings = scenario.buildings.iter().map(|building| match building {
        Building::Box { x, y, .. } => [*x, *y],
        Building::Prism { footprint, .. } => footprint[0],
    });
    let zones = scenario.no_fly_zones.iter().map(|zone| match zone {
        Zone::Circle { x, y, .. } => [*x, *y],
        Zone::Polygon { footprint, .. } => footprint[0],
    });
    buildings.chain(zones).chain(scenario.flight_area.iter().map(|area| area.footprint[0]))
}
