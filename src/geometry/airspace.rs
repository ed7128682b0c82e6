//! Where the UAV may fly.

use super::{Index, Obstacle, Source, Span, Vec2, Vec3};

/// How far a start or end may lie inside an obstacle and still count as touching it, in metres.
pub(super) const TOUCHING: f64 = 2e-5;

/// Every obstacle, indexed: the buildings in their order, then the zones, then the outside of the flight area.
#[derive(Debug)]
pub(crate) struct Airspace {
    pub obstacles: Vec<Obstacle>,
    pub clearance: f64,
    /// How far inside the flight area the UAV keeps.
    area_margin: f64,
    index: Index,
}

impl Airspace {
    pub fn new(obstacles: Vec<Obstacle>, clearance: f64) -> Self {
        Self { index: Index::new(obstacles.iter().map(Obstacle::bounds)), obstacles, clearance, area_margin: 0.0 }
    }

    pub fn with_area_margin(self, area_margin: f64) -> Self {
        Self { area_margin, ..self }
    }

    /// The obstacles that may come within `margin` of a point, segment or triangle on the ground.
    pub fn near<const N: usize>(&self, points: [Vec2; N], margin: f64) -> impl Iterator<Item = &Obstacle> {
        self.index.near(points, margin).map(|index| &self.obstacles[index])
    }

    /// The clearance that applies to `obstacle`. The flight area's is its margin.
    pub fn clearance_of(&self, obstacle: &Obstacle) -> f64 {
        if obstacle.source == Source::FlightArea { self.area_margin } else { self.clearance }
    }

    /// The first obstacle that `point` lies inside, or within the clearance of.
    pub fn obstacle_at(&self, point: Vec3) -> Option<&Obstacle> {
        let holds = |obstacle: &&Obstacle| obstacle.depth(point, self.clearance_of(obstacle)) > TOUCHING;
        self.near([point.xy()], self.clearance).filter(holds).min_by_key(|obstacle| obstacle.source)
    }

    /// Each part of `a`–`b` that comes nearer to an obstacle than the clearance plus `margin`, which may be negative.
    pub fn intrusions(&self, a: Vec3, b: Vec3, margin: f64) -> impl Iterator<Item = (&Obstacle, Span)> {
        self.near([a.xy(), b.xy()], self.clearance + margin.max(0.0)).flat_map(move |obstacle| {
            obstacle.spans(a, b, self.clearance_of(obstacle) + margin).into_iter().map(move |span| (obstacle, span))
        })
    }

    /// Whether all of `a`–`b` keeps the clearance plus `margin` from every obstacle.
    pub fn is_clear(&self, a: Vec3, b: Vec3, margin: f64) -> bool {
        self.intrusions(a, b, margin).next().is_none()
    }
}
