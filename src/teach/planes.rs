//! The straight lines that stand in for an obstacle during one round of SCA, seen from above.

use super::buildings::{corners, first_box};
use super::zones::first_circle;
use super::{FAR, graph, within};
use crate::error::Result;
use crate::geometry::{Plane, Vec2, raised};
use crate::methods::blocks::obstacle::Cuboid;
use crate::world::World;
use serde::Serialize;

/// A waypoint, the line that holds it this round, and where it can go.
#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct Fence {
    /// The waypoint, moved out of the expanded obstacle if it was inside.
    pub at: [f64; 2],
    /// The line's nearest point to it.
    pub nearest: [f64; 2],
    /// The far side of the line, as a polygon.
    pub forbidden: [[f64; 2]; 4],
    /// The allowed point nearest to the first node.
    pub next: [f64; 2],
    /// From the waypoint to the line.
    pub gap: f64,
    /// From the waypoint to the node, along the ground.
    pub remaining: f64,
}

/// The nearest point to `point` on the allowed side of `plane`.
fn allowed(plane: &Plane, point: Vec2) -> Vec2 {
    point - plane.normal.xy() * plane.gap(&raised(point, 0.0)).min(0.0)
}

fn fence(world: &World, plane: &Plane, at: Vec2) -> Fence {
    let (normal, gap, goal) = (plane.normal.xy(), plane.gap(&raised(at, 0.0)), world.nodes[0].position.xy());
    let (nearest, along) = (at - normal * gap, Vec2::new(-normal.y, normal.x));
    Fence {
        at: at.into(),
        nearest: nearest.into(),
        forbidden: [along, -along, -along - normal, along - normal].map(|way| (nearest + way * FAR).into()),
        next: allowed(plane, goal).into(),
        gap,
        remaining: (goal - at).norm(),
    }
}

/// The plane (33) of Park, Heo and Lee, whose nearest point is χ of (32).
#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct PlaneFigure {
    pub fence: Fence,
    /// The lowest and highest corner of the box (31).
    pub expanded: [[f64; 3]; 2],
    /// How far that reaches beyond the building.
    pub margin: f64,
}

/// The plane that keeps a waypoint at `at` out of the box, when slots last `slot` seconds.
pub(crate) fn plane(world: &World, at: [f64; 2], slot: f64) -> Result<PlaneFigure> {
    within("slot", slot, 1e-3..=1e3)?;
    let building = first_box(world)?;
    let margin = building.margin(world.scenario.uav.level_speed() * slot);
    let expanded = building.grown(margin);
    // The view is from above, so the way over the roof is closed.
    let tower = Cuboid { size: raised(expanded.size.xy(), f64::INFINITY), ..expanded };
    let plane = tower.separating_plane(raised(at.into(), 0.0));
    Ok(PlaneFigure { fence: fence(world, &plane, allowed(&plane, at.into())), expanded: corners(&expanded), margin })
}

/// The linearised circle (20) of Heo, Park and Lee. Its curves are against the distance from the zone's centre, on the
/// line through the waypoint.
#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct ZoneTangentFigure {
    pub fence: Fence,
    /// The expanded radius.
    pub radius: f64,
    /// From the centre to the waypoint.
    pub range: f64,
    /// From the centre to the line.
    pub line: f64,
    /// The squared distance.
    pub squares: Vec<[f64; 2]>,
    /// Its tangent at the waypoint.
    pub tangent: Vec<[f64; 2]>,
}

/// The line that keeps a waypoint at `at` out of the first zone, when slots last `slot` seconds. The curves reach out
/// to `furthest`.
pub(crate) fn zone_tangent(world: &World, at: [f64; 2], slot: f64, furthest: f64) -> Result<ZoneTangentFigure> {
    within("slot", slot, 1e-3..=1e3)?;
    let expanded = first_circle(world)?.1.expanded(world.scenario.uav.level_speed() * slot);
    let touching = expanded.separating_plane(raised(at.into(), 0.0));
    let at = allowed(&touching, at.into());
    let (radius, range) = (expanded.radius, (at - expanded.centre.xy()).norm());
    // The tangent of ρ² is 2ρ₀ρ − ρ₀². It reaches R² outside the rim, unless the waypoint is on the rim.
    let line = (radius * radius + range * range) / (2.0 * range);
    Ok(ZoneTangentFigure {
        fence: fence(world, &Plane { offset: touching.offset + line - radius, ..touching }, at),
        radius,
        range,
        line,
        squares: graph([0.0, furthest], &|distance| distance * distance),
        tangent: graph([0.0, furthest], &|distance| range * (2.0 * distance - range)),
    })
}
