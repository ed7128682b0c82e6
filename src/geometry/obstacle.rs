//! One building, zone or flight-area boundary.

use super::spans::{self, Span};
use super::{Bounds, Footprint, Vec2, Vec3};
use std::fmt;

/// The entry of the scenario that an obstacle comes from. It displays as that field's path.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Source {
    Building(usize),
    Zone(usize),
    FlightArea,
}

impl fmt::Display for Source {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Building(index) => write!(f, "buildings[{index}]"),
            Self::Zone(index) => write!(f, "no_fly_zones[{index}]"),
            Self::FlightArea => f.write_str("flight_area"),
        }
    }
}

/// The ground that an obstacle covers.
#[derive(Clone, Debug)]
pub(crate) enum Shape {
    Disc { centre: Vec2, radius: f64 },
    Inside(Footprint),
    Outside(Footprint),
}

/// A prism that reaches down without end.
#[derive(Clone, Debug)]
pub(crate) struct Obstacle {
    pub source: Source,
    pub shape: Shape,
    /// Infinite for all but buildings.
    pub top: f64,
}

impl Obstacle {
    pub fn bounds(&self) -> Bounds {
        match &self.shape {
            Shape::Disc { centre, radius } => Bounds::around([*centre]).grown(*radius),
            Shape::Inside(footprint) => footprint.bounds(),
            Shape::Outside(_) => Bounds::around([Vec2::zeros()]).grown(1e10),
        }
    }

    /// How many corners a query must look at. A disc counts as one.
    pub fn corners(&self) -> usize {
        match &self.shape {
            Shape::Disc { .. } => 1,
            Shape::Inside(footprint) | Shape::Outside(footprint) => footprint.rings.iter().map(Vec::len).sum(),
        }
    }

    /// Distance over the ground to its edge: negative inside.
    pub fn ground_distance(&self, point: Vec2) -> f64 {
        match &self.shape {
            Shape::Disc { centre, radius } => (point - centre).norm() - radius,
            Shape::Inside(footprint) => footprint.signed_distance(point),
            Shape::Outside(footprint) => -footprint.signed_distance(point),
        }
    }

    /// How far `point` is inside once the obstacle is grown sideways and upwards: negative outside.
    pub fn depth(&self, point: Vec3, grow: f64) -> f64 {
        grow - self.ground_distance(point.xy()).max(point.z - self.top)
    }

    /// The parts of `a`–`b` inside once the obstacle is grown sideways and upwards by `grow`, which may be negative.
    pub fn spans(&self, a: Vec3, b: Vec3, grow: f64) -> Vec<Span> {
        let top = self.top + grow;
        let Some(below) = spans::where_negative((0.0, 1.0), a.z - top, b.z - top) else { return Vec::new() };
        let (a, b) = (a.xy(), b.xy());
        let mut over = match &self.shape {
            Shape::Disc { centre, radius } => spans::in_disc(a, b, *centre, radius + grow).into_iter().collect(),
            Shape::Inside(footprint) => footprint.spans(a, b, grow),
            Shape::Outside(footprint) => spans::complement(footprint.spans(a, b, -grow)),
        };
        over.retain_mut(|span| {
            *span = (span.0.max(below.0), span.1.min(below.1));
            span.0 < span.1
        });
        over
    }
}
