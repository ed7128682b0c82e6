//! Boxes on the ground, and a spatial index of them.

use super::Vec2;
use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, RTree, SelectionFunction};

/// A box along the axes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Bounds {
    pub min: Vec2,
    pub max: Vec2,
}

impl Bounds {
    pub fn around(points: impl IntoIterator<Item = Vec2>) -> Self {
        let empty = Self { min: Vec2::repeat(f64::INFINITY), max: Vec2::repeat(f64::NEG_INFINITY) };
        points
            .into_iter()
            .fold(empty, |bounds, point| Self { min: bounds.min.inf(&point), max: bounds.max.sup(&point) })
    }

    pub fn grown(self, margin: f64) -> Self {
        Self { min: self.min.add_scalar(-margin), max: self.max.add_scalar(margin) }
    }

    pub fn size(&self) -> Vec2 {
        self.max - self.min
    }

    pub fn centre(&self) -> Vec2 {
        (self.min + self.max) / 2.0
    }
}

type Entry = GeomWithData<Rectangle<[f64; 2]>, usize>;

/// Finds which of many boxes may touch a point, a segment or a triangle.
#[derive(Debug)]
pub(crate) struct Index(RTree<Entry>);

impl Index {
    pub fn new(boxes: impl Iterator<Item = Bounds>) -> Self {
        let entry = |(index, bounds): (usize, Bounds)| {
            Entry::new(Rectangle::from_corners(bounds.min.into(), bounds.max.into()), index)
        };
        Self(RTree::bulk_load(boxes.enumerate().map(entry).collect()))
    }

    /// The boxes that may come within `margin` of the convex hull of up to three `points`.
    pub fn near<const N: usize>(&self, points: [Vec2; N], margin: f64) -> impl Iterator<Item = usize> + '_ {
        let slabs = std::array::from_fn::<_, N, _>(|index| {
            let side = points[(index + 1) % N] - points[index];
            let axis = Vec2::new(side.y, -side.x);
            let along = points.map(|point| axis.dot(&point));
            let reach = margin * axis.abs().sum();
            let (low, high) = along.iter().fold((along[0], along[0]), |(low, high), &at| (low.min(at), high.max(at)));
            (axis, low - reach, high + reach)
        });
        let hull = Hull { bounds: Bounds::around(points).grown(margin), slabs };
        self.0.locate_with_selection_function(hull).map(|entry| entry.data)
    }
}

/// A convex region as its extents along the axes and across each of its sides.
struct Hull<const N: usize> {
    bounds: Bounds,
    slabs: [(Vec2, f64, f64); N],
}

impl<const N: usize> Hull<N> {
    fn touches(&self, min: [f64; 2], max: [f64; 2]) -> bool {
        let other = Bounds { min: min.into(), max: max.into() };
        (0..2).all(|axis| min[axis] <= self.bounds.max[axis] && max[axis] >= self.bounds.min[axis])
            && self.slabs.iter().all(|(axis, low, high)| {
                let (middle, half) = (axis.dot(&other.centre()), axis.abs().dot(&other.size()) / 2.0);
                middle + half >= *low && middle - half <= *high
            })
    }
}

impl<const N: usize> SelectionFunction<Entry> for Hull<N> {
    fn should_unpack_parent(&self, envelope: &AABB<[f64; 2]>) -> bool {
        self.touches(envelope.lower(), envelope.upper())
    }

    fn should_unpack_leaf(&self, leaf: &Entry) -> bool {
        self.touches(leaf.geom().lower(), leaf.geom().upper())
    }
}
