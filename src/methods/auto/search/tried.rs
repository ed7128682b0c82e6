//! The tabu list: the shapes of the tours that have been raced, since one like them would end in the same optimum.

use super::priced::Priced;
use super::visits::Visit;
use crate::geometry::Vec3;
use crate::routing::{Costs, Tour};
use std::collections::VecDeque;

/// Two tours are alike if each keeps near the other, by this share of the distance to the node that it serves.
const ALIKE: f64 = 0.3;
/// The most tours that are remembered.
const MEMORY: usize = 200;

/// A tour's places, each with how far off another tour may pass it.
struct Shape(Vec<(Vec3, f64)>);

impl Shape {
    fn of(priced: &Priced, tour: &Tour<Visit>) -> Self {
        Self(
            tour.stops()
                .iter()
                .map(|visit| (visit.place, ALIKE * (visit.place - priced.target(visit)).norm()))
                .collect(),
        )
    }

    /// Whether `other` passes near every visit of this tour, and near the middle of every leg.
    fn is_along(&self, other: &Self) -> bool {
        let (legs, mut last) = (other.0.len() - 1, 0);
        // The leg that passed the last point most likely passes this one too, or else one next to it.
        let mut is_passed = |point: Vec3, reach: f64| {
            let by_turns = (1..=legs).map(|step| if step % 2 == 0 { last + step / 2 } else { last + legs - step / 2 });
            let found =
                by_turns.map(|leg| leg % legs).find(|&leg| is_near(point, other.0[leg].0, other.0[leg + 1].0, reach));
            last = found.unwrap_or(last);
            found.is_some()
        };
        self.0.windows(2).all(|leg| {
            let ((a, from), (b, to)) = (leg[0], leg[1]);
            is_passed(a.lerp(&b, 0.5), from.max(to)) && (to == 0.0 || is_passed(b, to))
        })
    }
}

fn is_near(point: Vec3, a: Vec3, b: Vec3, reach: f64) -> bool {
    let along = ((point - a).dot(&(b - a)) / (b - a).norm_squared().max(f64::MIN_POSITIVE)).clamp(0.0, 1.0);
    (a.lerp(&b, along) - point).norm_squared() <= reach * reach
}

/// The latest first.
#[derive(Default)]
pub(super) struct Tried(VecDeque<Shape>);

impl Tried {
    pub fn add(&mut self, priced: &Priced, tour: &Tour<Visit>) {
        let shape = Shape::of(priced, tour);
        self.0.retain(|other| other.0 != shape.0);
        self.0.push_front(shape);
        self.0.truncate(MEMORY);
    }

    pub fn has(&self, priced: &Priced, tour: &Tour<Visit>) -> bool {
        let shape = Shape::of(priced, tour);
        self.0.iter().any(|other| shape.is_along(other) && other.is_along(&shape))
    }
}
