//! Flying past one circular no-fly zone.

use super::{MAX_SLOTS, needs, spaced, within};
use crate::conic::{Affine, Problem};
use crate::error::{Error, Result};
use crate::geometry::{Obstacle, Shape, Vec2, nearest_point, raised};
use crate::methods::blocks::obstacle::Cylinder;
use crate::world::World;
use nalgebra::Rotation2;
use serde::Serialize;

/// The scenario's first circular zone.
pub(super) fn first_circle(world: &World) -> Result<(&Obstacle, Cylinder)> {
    let disc = world.airspace.obstacles.iter().find_map(|obstacle| match obstacle.shape {
        Shape::Disc { centre, radius } => Some((obstacle, Cylinder { centre: raised(centre, 0.0), radius })),
        _ => None,
    });
    disc.ok_or_else(|| needs("no_fly_zones", "a circular zone"))
}

/// Two legal waypoints and the flight between them.
#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct SegmentFigure {
    pub ends: [[f64; 2]; 2],
    /// The radius of the circle that the waypoints are kept out of.
    pub radius: f64,
    /// The longest step, Vδ.
    pub step: f64,
    /// The segment's nearest point to the centre.
    pub nearest: [f64; 2],
    /// From there to the zone's edge: negative inside.
    pub clearance: f64,
    /// The part inside the zone: two points, or none.
    pub cut: Vec<[f64; 2]>,
}

/// Makes two waypoints legal for a slot of `slot` seconds: outside the first zone or, if `expand`, outside the circle
/// (6) of Heo, Park and Lee, and at most one step apart. The end numbered `held` pulls the other after it.
pub(crate) fn segment(
    world: &World,
    ends: [[f64; 2]; 2],
    held: usize,
    slot: f64,
    expand: bool,
) -> Result<SegmentFigure> {
    within("held", held as f64, 0.0..=1.0)?;
    within("slot", slot, 1e-3..=1e3)?;
    let (obstacle, zone) = first_circle(world)?;
    let (centre, step) = (zone.centre.xy(), world.scenario.uav.level_speed() * slot);
    let radius = if expand { zone.expanded(step).radius } else { zone.radius };

    let outside = |offset: Vec2| offset.try_normalize(1e-9).unwrap_or_else(Vec2::y) * offset.norm().max(radius);
    let order = [held, 1 - held];
    let [held, other] = order.map(|end| outside(Vec2::from(ends[end]) - centre));
    let mut other = held + (other - held).cap_magnitude(step);
    if other.norm() < radius * (1.0 - 1e-12) {
        // Pulled into the circle, it slides round the rim to where it is one step away.
        let cosine = (held.norm_squared() + radius * radius - step * step) / (2.0 * held.norm() * radius);
        other = Rotation2::new(cosine.clamp(-1.0, 1.0).acos().copysign(held.perp(&other))) * held.normalize() * radius;
    }

    let (held, other) = (centre + held, centre + other);
    let nearest = nearest_point(held, other, centre);
    let spans = obstacle.spans(raised(held, 0.0), raised(other, 0.0), -1e-6);
    Ok(SegmentFigure {
        ends: order.map(|end| [held, other][end].into()),
        radius,
        step,
        nearest: nearest.into(),
        clearance: obstacle.ground_distance(nearest),
        cut: spans.into_iter().flat_map(<[f64; 2]>::from).map(|along| held.lerp(&other, along).into()).collect(),
    })
}

/// The quickest way past the zone that the expanded circles allow.
#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct DetourFigure {
    pub waypoints: Vec<[f64; 2]>,
    /// Each slot's length, in seconds.
    pub slots: Vec<f64>,
    /// Each slot's expanded radius.
    pub radii: Vec<f64>,
    /// The length of the path, in metres.
    pub distance: f64,
}

/// Flies from start to end in `slots` slots, with the zone on the right, by SCA on (20) of Heo, Park and Lee. The
/// slots are equal unless `free`.
pub(crate) fn detour(world: &World, slots: usize, free: bool) -> Result<DetourFigure> {
    within("slots", slots as f64, 3.0..=MAX_SLOTS as f64)?;
    let (zone, uav) = (first_circle(world)?.1, &world.scenario.uav);
    let (start, end) = uav.ends().ok_or_else(|| needs("uav.start", "a start and an end"))?;
    // The zone becomes the unit circle, and the first path a half circle from start to end.
    let [start, end] = [start, end].map(|point| (point - zone.centre).xy() / zone.radius);
    let arc = |angle: f64| (start + end + Rotation2::new(-angle) * (start - end)) / 2.0;
    let mut path: Vec<_> = spaced([0.0, std::f64::consts::PI], slots).map(arc).collect();
    let (mut steps, mut total) = (Vec::new(), f64::INFINITY);
    for _ in 0..30 {
        let no_way = || Error::no_plan("slots", "are too few to get round the zone; add more");
        (path, steps) = shorten(&path, free).ok_or_else(no_way)?;
        let before = std::mem::replace(&mut total, steps.iter().sum());
        if before - total < 1e-5 * total {
            break;
        }
    }
    Ok(DetourFigure {
        waypoints: path.iter().map(|point| (zone.centre.xy() + point * zone.radius).into()).collect(),
        slots: steps.iter().map(|step| step * zone.radius / uav.level_speed()).collect(),
        radii: steps.iter().map(|step| zone.expanded(step * zone.radius).radius).collect(),
        distance: total * zone.radius,
    })
}

/// One round of SCA past the unit circle: the new path, and the longest step Vδ of each slot.
fn shorten(path: &[Vec2], free: bool) -> Option<(Vec<Vec2>, Vec<f64>)> {
    let (mut problem, slots) = (Problem::new(), path.len() - 1);
    let mut moved = Vec::new();
    for (index, point) in path.iter().enumerate() {
        let is_end = index == 0 || index == slots;
        moved.push([point.x, point.y].map(|part| if is_end { part.into() } else { problem.variable(part, 1.0) }));
    }
    let mut steps = vec![problem.nonnegative(1.0)];
    for _ in 1..slots {
        steps.push(if free { problem.nonnegative(1.0) } else { steps[0].clone() });
    }
    for (slot, step) in steps.iter().enumerate() {
        let (from, to): (&[Affine; 2], _) = (&moved[slot], &moved[slot + 1]);
        problem.norm_at_most(&[&to[0] - &from[0], &to[1] - &from[1]], step.clone());
        let expanded_squared = problem.squares(&[step * 0.5]) + 1.0;
        for (present, [x, y]) in [(path[slot], from), (path[slot + 1], to)] {
            let tangent = x * (2.0 * present.x) + y * (2.0 * present.y) - present.norm_squared();
            problem.at_least(tangent, expanded_squared.clone());
        }
    }
    let solution = problem.maximize(&-steps.iter().cloned().sum::<Affine>()).ok()?;
    let path = moved.iter().map(|[x, y]| Vec2::new(solution.value(x), solution.value(y))).collect();
    Some((path, steps.iter().map(|step| solution.value(step)).collect()))
}
