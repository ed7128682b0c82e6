//! The boundaries of many obstacles, side by side in one index, for finding where they meet.

use super::{Bounds, Index, Obstacle, Shape, Vec2, nearest_point};

/// A search looks at no more sides than this, so that a heap of footprints on one spot cannot take quadratic time.
const MOST_NEIGHBOURS: usize = 256;

/// A part of a boundary, with the solid on its left.
#[derive(Clone, Copy, Debug)]
pub(super) enum Curve {
    Line { from: Vec2, to: Vec2 },
    Circle { centre: Vec2, radius: f64 },
}

impl Curve {
    pub fn nearest(&self, point: Vec2) -> Vec2 {
        match *self {
            Self::Line { from, to } => nearest_point(from, to, point),
            Self::Circle { centre, radius } => {
                centre + (point - centre).try_normalize(0.0).unwrap_or(Vec2::x()) * radius
            }
        }
    }

    pub fn distance(&self, point: Vec2) -> f64 {
        (self.nearest(point) - point).norm()
    }

    /// The directions in which it leaves the disc of radius `reach` round `point`: onwards, then backwards.
    pub fn exits(&self, point: Vec2, reach: f64) -> [Option<Vec2>; 2] {
        match *self {
            Self::Line { from, to } => {
                [(to, to - from), (from, from - to)].map(|(end, way)| ((end - point).norm() > reach).then_some(way))
            }
            Self::Circle { centre, .. } => {
                let tangent = Vec2::new(centre.y - point.y, point.x - centre.x);
                [Some(tangent), Some(-tangent)]
            }
        }
    }
}

/// A curve, and the obstacle that it bounds.
#[derive(Clone, Copy, Debug)]
pub(super) struct Side<'a> {
    pub curve: Curve,
    pub owner: &'a Obstacle,
}

pub(super) struct Boundaries<'a> {
    pub sides: Vec<Side<'a>>,
    pub index: Index,
}

impl<'a> Boundaries<'a> {
    pub fn new(obstacles: impl Iterator<Item = &'a Obstacle>) -> Self {
        let mut sides = Vec::new();
        for owner in obstacles {
            let line = |from, to| Side { curve: Curve::Line { from, to }, owner };
            match owner.shape {
                Shape::Disc { centre, radius } => sides.push(Side { curve: Curve::Circle { centre, radius }, owner }),
                Shape::Inside(ref footprint) => sides.extend(footprint.edges().map(|(p, q)| line(p, q))),
                Shape::Outside(ref footprint) => sides.extend(footprint.edges().map(|(p, q)| line(q, p))),
            }
        }
        let bounds = sides.iter().map(|side| match side.curve {
            Curve::Line { from, to } => Bounds::around([from, to]),
            Curve::Circle { .. } => side.owner.bounds(),
        });
        Self { index: Index::new(bounds), sides }
    }

    /// The sides that may come within `reach` of a point or segment, each with its place in the list.
    pub fn near<const N: usize>(&self, points: [Vec2; N], reach: f64) -> impl Iterator<Item = (usize, Side<'a>)> {
        self.index.near(points, reach).take(MOST_NEIGHBOURS).map(|index| (index, self.sides[index]))
    }
}
