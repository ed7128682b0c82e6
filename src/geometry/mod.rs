//! Exact shapes and queries, and the convex pieces and routes that planners build on them.

mod airspace;
mod boundary;
mod bounds;
mod convex;
mod footprint;
mod obstacle;
mod piece;
mod route;
mod seams;
mod sight;
mod spans;
#[cfg(test)]
mod tests;

pub(crate) use airspace::Airspace;
pub(crate) use bounds::{Bounds, Index};
pub(crate) use convex::{Convex, Plane, Stretch};
pub(crate) use footprint::Footprint;
pub(crate) use obstacle::{Obstacle, Shape, Source};
pub(crate) use piece::{Piece, Pieces};
pub(crate) use spans::{Span, merged};

/// A point or direction on the ground, in metres.
pub(crate) type Vec2 = nalgebra::Vector2<f64>;
/// A point or direction in space, in metres.
pub(crate) type Vec3 = nalgebra::Vector3<f64>;

/// The fraction along `a`–`b` at which it comes nearest to `point`.
pub(crate) fn nearest_fraction(a: Vec2, b: Vec2, point: Vec2) -> f64 {
    let length_squared = (b - a).norm_squared();
    if length_squared > 0.0 { ((point - a).dot(&(b - a)) / length_squared).clamp(0.0, 1.0) } else { 0.0 }
}

/// The point of `a`–`b` nearest to `point`.
pub(crate) fn nearest_point(a: Vec2, b: Vec2, point: Vec2) -> Vec2 {
    a + (b - a) * nearest_fraction(a, b, point)
}

/// `point` at `altitude`.
pub(crate) fn raised(point: Vec2, altitude: f64) -> Vec3 {
    Vec3::new(point.x, point.y, altitude)
}
