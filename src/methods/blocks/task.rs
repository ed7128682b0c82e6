//! A scenario as the papers see it.

use super::obstacle::{Cuboid, Cylinder, Obstacle};
use crate::error::{Error, Result};
use crate::geometry::{self, Footprint, Plane, Shape, Source, Vec2, raised};
use crate::model::Uav;
use crate::world::World;

/// What is kept out of the obstacles.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Avoidance {
    /// Whole segments, by keeping the waypoints out of expanded obstacles.
    Segments,
    /// The waypoints alone, as in earlier work. The flight between them may cut an obstacle.
    Waypoints,
}

/// The world, with its obstacles as cylinders and boxes.
#[derive(Clone)]
pub(crate) struct Task<'a> {
    pub world: &'a World,
    /// Those that reach the lowest altitude, grown by the clearance.
    pub obstacles: Vec<Obstacle>,
    /// The sides of the flight area.
    pub fences: Vec<Plane>,
    pub avoidance: Avoidance,
    /// Whether our safeguards are on. Without them every answer of the solver is taken as it comes, only the papers'
    /// own constraints keep the path clear, and nothing is retried.
    pub is_guarded: bool,
}

impl<'a> Task<'a> {
    /// Refuses any shape in the way that the papers' constraints cannot describe.
    pub(crate) fn new(world: &'a World) -> Result<Self> {
        let avoidance = Avoidance::Segments;
        let mut task = Self { world, obstacles: Vec::new(), fences: Vec::new(), avoidance, is_guarded: true };
        let (clearance, floor) = (world.airspace.clearance, task.uav().min_altitude);
        for obstacle in world.airspace.obstacles.iter().filter(|obstacle| obstacle.top + clearance > floor) {
            match &obstacle.shape {
                Shape::Disc { centre, radius } => {
                    let cylinder = Cylinder { centre: raised(*centre, 0.0), radius: radius + clearance };
                    task.obstacles.push(Obstacle::Cylinder(cylinder));
                }
                Shape::Inside(_) => task.obstacles.push(Obstacle::Cuboid(cuboid(obstacle)?.grown(clearance))),
                Shape::Outside(area) => task.fences = fences(area, world.airspace.clearance_of(obstacle))?,
            }
        }
        Ok(task)
    }

    /// Every building, at its true size.
    pub(crate) fn buildings(&self) -> Result<Vec<Cuboid>> {
        let obstacles = self.world.airspace.obstacles.iter();
        obstacles.filter(|obstacle| matches!(obstacle.source, Source::Building(_))).map(cuboid).collect()
    }

    pub(crate) fn uav(&self) -> &'a Uav {
        &self.world.scenario.uav
    }

    /// N.
    pub(crate) fn slots(&self) -> usize {
        self.world.scenario.mission.slots()
    }

    /// The longest step in `length` seconds that matters to `obstacle`: Vδ, over the ground unless it has a roof.
    pub(crate) fn longest_step(&self, obstacle: &Obstacle, length: f64) -> f64 {
        let uav = self.uav();
        let level = uav.level_speed() * length;
        match obstacle {
            Obstacle::Cuboid(cuboid) if cuboid.size.z.is_finite() => {
                let within = |speed: Option<f64>| speed.map_or(f64::INFINITY, |speed| speed * length);
                let climb = within(uav.max_vertical_speed).min(uav.max_altitude - uav.min_altitude);
                within(uav.max_speed).min(libm::hypot(level, climb))
            }
            _ => level,
        }
    }
}

fn cuboid(obstacle: &geometry::Obstacle) -> Result<Cuboid> {
    let bounds = obstacle.bounds();
    let on_bounds = |(from, to): (Vec2, Vec2)| {
        (0..2).any(|axis| from[axis] == to[axis] && [bounds.min[axis], bounds.max[axis]].contains(&from[axis]))
    };
    match &obstacle.shape {
        Shape::Inside(footprint) if footprint.edges().all(on_bounds) => {
            Ok(Cuboid { base: raised(bounds.centre(), 0.0), size: raised(bounds.size() / 2.0, obstacle.top) })
        }
        _ => {
            let message = "the published methods know only circles, and boxes along the axes; use auto for this shape";
            Err(Error::unsupported(format!("{}.footprint", obstacle.source), message))
        }
    }
}

/// A convex area as the planes of its sides, moved in by `margin`.
fn fences(area: &Footprint, margin: f64) -> Result<Vec<Plane>> {
    let corners = || area.edges().map(|edge| raised(edge.0, 0.0));
    let side = |(from, to): (Vec2, Vec2)| {
        let across = raised(Vec2::new(from.y - to.y, to.x - from.x).normalize(), 0.0);
        let facing = [across, -across].map(|normal| Plane { normal, offset: normal.dot(&raised(from, 0.0)) });
        let inward = facing.into_iter().find(|plane| corners().all(|corner| plane.gap(&corner) > -1e-6))?;
        Some(Plane { offset: inward.offset + margin, ..inward })
    };
    area.edges().filter(|(from, to)| from != to).map(side).collect::<Option<_>>().ok_or_else(|| {
        Error::unsupported(
            "flight_area",
            "the published methods need a convex area without holes; use auto for this one",
        )
    })
}
