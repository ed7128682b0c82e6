//! Where the UAV may fly.

use super::seams::{CONTACT, JUNCTION, Seam, Seams};
use super::{Index, Obstacle, Source, Span, Vec2, Vec3};
use std::sync::OnceLock;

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
    /// Where obstacles touch, for the UAV; and where buildings do, for rays.
    flight_seams: OnceLock<Seams>,
    pub(super) sight_seams: OnceLock<Seams>,
}

impl Airspace {
    pub fn new(obstacles: Vec<Obstacle>, clearance: f64) -> Self {
        let index = Index::new(obstacles.iter().map(Obstacle::bounds));
        Self {
            obstacles,
            clearance,
            area_margin: 0.0,
            index,
            flight_seams: OnceLock::new(),
            sight_seams: OnceLock::new(),
        }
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

    /// The seams near a point or segment. There are none where the clearance closes every crack by itself.
    fn seams_near<const N: usize>(&self, points: [Vec2; N]) -> impl Iterator<Item = &Seam> {
        let seams = || self.flight_seams.get_or_init(|| Seams::new(self.obstacles.iter(), CONTACT));
        (self.clearance < JUNCTION).then(seams).into_iter().flat_map(move |seams| seams.near(points))
    }

    /// The first obstacle that `point` lies inside, or within the clearance of, or else the seam that it lies in.
    pub fn obstacle_at(&self, point: Vec3) -> Option<&Obstacle> {
        let holds = |obstacle: &&Obstacle| obstacle.depth(point, self.clearance_of(obstacle)) > TOUCHING;
        let seam =
            || self.seams_near([point.xy()]).map(|seam| &seam.solid).find(|solid| solid.depth(point, 0.0) > TOUCHING);
        self.near([point.xy()], self.clearance).filter(holds).min_by_key(|obstacle| obstacle.source).or_else(seam)
    }

    /// Each part of `a`–`b` that comes nearer to an obstacle than the clearance plus `margin`, which may be negative.
    pub fn intrusions(&self, a: Vec3, b: Vec3, margin: f64) -> impl Iterator<Item = (&Obstacle, Span)> {
        self.near([a.xy(), b.xy()], self.clearance + margin.max(0.0)).flat_map(move |obstacle| {
            obstacle.spans(a, b, self.clearance_of(obstacle) + margin).into_iter().map(move |span| (obstacle, span))
        })
    }

    /// Each part of `a`–`b` that slips between obstacles that touch, as it can only where `margin` is not positive.
    pub fn squeezes(&self, a: Vec3, b: Vec3, margin: f64) -> impl Iterator<Item = (&Seam, Span)> {
        let seams = (margin <= 0.0).then(|| self.seams_near([a.xy(), b.xy()])).into_iter().flatten();
        seams.flat_map(move |seam| {
            seam.solid.spans(a, b, margin.max(-CONTACT)).into_iter().map(move |span| (seam, span))
        })
    }

    /// Whether all of `a`–`b` keeps the clearance plus `margin` from every obstacle, and passes between none that touch.
    pub fn is_clear(&self, a: Vec3, b: Vec3, margin: f64) -> bool {
        self.intrusions(a, b, margin).next().is_none() && self.squeezes(a, b, margin).next().is_none()
    }
}
