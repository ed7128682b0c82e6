//! Convex regions of space, bounded by planes.

use super::Vec3;
use super::spans::{Span, where_negative};

/// The half-space `normal · point ≤ offset`, with a unit normal.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Plane {
    pub normal: Vec3,
    pub offset: f64,
}

impl Plane {
    /// How far `point` is outside: negative inside.
    pub fn gap(&self, point: &Vec3) -> f64 {
        self.normal.x * point.x + self.normal.y * point.y + self.normal.z * point.z - self.offset
    }
}

/// The space inside all of its planes, of which there is at least one.
#[derive(Clone, Debug)]
pub(crate) struct Convex {
    pub planes: Vec<Plane>,
}

/// A part of a segment over which one plane is the farthest.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Stretch<'a> {
    pub plane: &'a Plane,
    /// The fractions of the segment at which it begins and ends.
    pub fractions: [f64; 2],
    /// The gap at those fractions.
    pub gaps: [f64; 2],
    /// The gap's change over the whole segment.
    pub slope: f64,
}

impl Convex {
    /// The gap to the farthest plane: negative inside, and outside no more than the distance.
    pub fn gap(&self, point: &Vec3) -> f64 {
        self.planes.iter().map(|plane| plane.gap(point)).fold(f64::NEG_INFINITY, f64::max)
    }

    /// The part of `a`–`b` whose gap is under `reach`.
    pub fn within(&self, a: &Vec3, b: &Vec3, reach: f64) -> Option<Span> {
        self.planes
            .iter()
            .try_fold((0.0, 1.0), |span, plane| where_negative(span, plane.gap(a) - reach, plane.gap(b) - reach))
    }

    /// The gap along `a`–`b`, which is convex and piecewise linear, piece by piece.
    pub fn profile<'a>(&'a self, a: &'a Vec3, b: &'a Vec3) -> impl Iterator<Item = Stretch<'a>> {
        let mut next = self.planes.iter().max_by(|p, q| p.gap(a).total_cmp(&q.gap(a)));
        let (mut from, step) = (0.0, b - a);
        std::iter::from_fn(move || {
            let plane = next.take()?;
            let (first, slope) = (plane.gap(a), plane.normal.dot(&step));
            let mut to = 1.0;
            for other in &self.planes {
                let gain = other.normal.dot(&step) - slope;
                if gain > 0.0 && first - other.gap(a) < to * gain {
                    (to, next) = ((first - other.gap(a)) / gain, Some(other));
                }
            }
            let fractions = [from, to.max(from)];
            from = fractions[1];
            Some(Stretch { plane, fractions, gaps: fractions.map(|at| first + slope * at), slope })
        })
    }

    /// The least gap along `a`–`b`: negative exactly when the segment passes through.
    pub fn least_gap(&self, a: &Vec3, b: &Vec3) -> f64 {
        let mut least = f64::INFINITY;
        for stretch in self.profile(a, b) {
            least = least.min(stretch.gaps[0]).min(stretch.gaps[1]);
            if stretch.slope >= 0.0 {
                break;
            }
        }
        least
    }
}
