//! The two shapes that the papers avoid, and how far each must be expanded to keep a whole segment clear.

use std::f64::consts::SQRT_2;

use crate::geometry::{Plane, Vec3};

/// An upright cylinder of unlimited height.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Cylinder {
    /// On the ground.
    pub centre: Vec3,
    pub radius: f64,
}

impl Cylinder {
    /// Theorem 1 and (6) of Heo, Park and Lee: a segment no longer than `step`, with neither end inside the expanded
    /// cylinder, misses this one.
    pub(crate) fn expanded(&self, step: f64) -> Self {
        Self { radius: libm::hypot(self.radius, step / 2.0), ..*self }
    }

    /// The tangent plane that faces `point`.
    pub(crate) fn separating_plane(&self, point: Vec3) -> Plane {
        let outward = Vec3::new(point.x - self.centre.x, point.y - self.centre.y, 0.0);
        let normal = outward.try_normalize(1e-9).unwrap_or_else(Vec3::y);
        Plane { normal, offset: normal.dot(&self.centre) + self.radius }
    }
}

/// A box that stands on the ground with its walls along the axes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Cuboid {
    /// The centre of its footprint, on the ground.
    pub base: Vec3,
    /// Half its width, half its length, and its height, which is infinite for a zone.
    pub size: Vec3,
}

impl Cuboid {
    /// Theorem 1 of Park, Heo and Lee: a segment no longer than `step`, with both ends at least this far beyond some
    /// face, misses the box. That is `step / 2√2`, or more where one step could leap the box, which the paper rules out.
    pub(crate) fn margin(&self, step: f64) -> f64 {
        (step / (2.0 * SQRT_2)).max(step / 2.0 - self.size.x.min(self.size.y))
    }

    /// The box of (31) for segments no longer than `step`.
    pub(crate) fn expanded(&self, step: f64) -> Self {
        self.grown(self.margin(step))
    }

    /// The box with its walls and roof moved out by `margin`.
    pub(crate) fn grown(&self, margin: f64) -> Self {
        Self { size: self.size.add_scalar(margin), ..*self }
    }

    /// How far out `point` lies on one axis. It is beyond that face when this reaches `size[axis]`.
    pub(crate) fn reach(&self, point: Vec3, axis: usize) -> f64 {
        if axis == 2 { point.z } else { (point[axis] - self.base[axis]).abs() }
    }

    /// Whether the box comes within `range`, on every axis, of the one from `low` to `high`.
    pub(crate) fn is_near(&self, low: Vec3, high: Vec3, range: f64) -> bool {
        let nearest = self.base.sup(&low).inf(&high);
        (0..3).all(|axis| self.reach(nearest, axis) < self.size[axis] + range)
    }

    /// (32) and (33): the plane through the box's nearest point to `point`. For a point on or in the box, where that
    /// plane vanishes, it is the nearest face.
    pub(crate) fn separating_plane(&self, point: Vec3) -> Plane {
        let beyond = Vec3::from_fn(|axis, _| self.reach(point, axis) - self.size[axis]);
        let outward = beyond.sup(&Vec3::zeros()).try_normalize(1e-9).unwrap_or_else(|| Vec3::ith(beyond.imax(), 1.0));
        let side = Vec3::new((point.x - self.base.x).signum(), (point.y - self.base.y).signum(), 1.0);
        let normal = outward.component_mul(&side);
        let support: f64 = (0..3).filter(|&axis| outward[axis] > 0.0).map(|axis| outward[axis] * self.size[axis]).sum();
        Plane { normal, offset: normal.dot(&self.base) + support }
    }
}

/// Something to stay out of, already grown by the UAV's clearance.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Obstacle {
    Cylinder(Cylinder),
    Cuboid(Cuboid),
}

impl Obstacle {
    /// The shape whose outside keeps segments no longer than `step` clear of this one.
    pub(crate) fn expanded(&self, step: f64) -> Self {
        match self {
            Self::Cylinder(cylinder) => Self::Cylinder(cylinder.expanded(step)),
            Self::Cuboid(cuboid) => Self::Cuboid(cuboid.expanded(step)),
        }
    }

    /// The plane that touches the obstacle nearest to `point`.
    pub(crate) fn separating_plane(&self, point: Vec3) -> Plane {
        match self {
            Self::Cylinder(cylinder) => cylinder.separating_plane(point),
            Self::Cuboid(cuboid) => cuboid.separating_plane(point),
        }
    }

    /// The distance to the surface, negative inside.
    pub(crate) fn gap(&self, point: Vec3) -> f64 {
        self.separating_plane(point).gap(&point)
    }

    /// The point of a segment with the least gap, by ternary search: the gap of a convex shape is convex.
    pub(crate) fn closest_approach(&self, mut from: Vec3, mut to: Vec3) -> Vec3 {
        for _ in 0..50 {
            let (early, late) = (from.lerp(&to, 1.0 / 3.0), from.lerp(&to, 2.0 / 3.0));
            if self.gap(early) < self.gap(late) { to = late } else { from = early }
        }
        from
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::{Cuboid, Cylinder, Obstacle, Vec3};

    fn direction() -> impl Strategy<Value = Vec3> {
        prop::array::uniform3(-1.0..1.0_f64).prop_filter_map("too short", |parts| Vec3::from(parts).try_normalize(0.1))
    }

    /// The length of the shortest segment through `inside`, along `direction`, with neither end in the shape.
    fn chord(inside: Vec3, direction: Vec3, contains: impl Fn(Vec3) -> bool) -> f64 {
        let exit =
            |sign: f64| (0..40_000).map(|i| f64::from(i) * 0.005).find(|t| !contains(inside + direction * sign * *t));
        exit(1.0).unwrap_or(200.0) + exit(-1.0).unwrap_or(200.0)
    }

    fn in_box(cuboid: &Cuboid, point: Vec3) -> bool {
        point.x.abs() < cuboid.size.x && point.y.abs() < cuboid.size.y && point.z < cuboid.size.z
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: prop::test_runner::RngSeed::Fixed(2), ..Default::default() })]

        /// Any segment that enters the circle, with both ends outside the expanded one, is longer than the step.
        #[test]
        fn the_expanded_circle_keeps_segments_clear(
            radius in 1.0..50.0_f64, step in 0.5..100.0_f64, depth in 0.0..1.0_f64, direction in direction(),
        ) {
            let expanded = Cylinder { centre: Vec3::zeros(), radius }.expanded(step);
            let inside = Vec3::new(radius * (1.0 - depth.powi(4)), 0.0, 30.0);
            prop_assert!(chord(inside, direction, |point| point.xy().norm() < expanded.radius) >= step);
        }

        /// The same for the box, thin ones included, through points that crowd towards its edges.
        #[test]
        fn the_expanded_box_keeps_segments_clear(
            size in prop::array::uniform3(0.2..30.0_f64), step in 0.5..100.0_f64,
            depth in prop::array::uniform3(0.0..1.0_f64), direction in direction(),
        ) {
            let cuboid = Cuboid { base: Vec3::zeros(), size: size.into() };
            let inside = cuboid.size.component_mul(&Vec3::from(depth).map(|depth| 1.0 - depth.powi(4)));
            let expanded = cuboid.expanded(step);
            prop_assert!(chord(inside, direction, |point| in_box(&expanded, point)) >= step);
        }

        #[test]
        fn the_plane_has_the_whole_box_behind_it_and_the_point_in_front(
            size in prop::array::uniform3(1.0..30.0_f64), point in prop::array::uniform3(-60.0..60.0_f64),
        ) {
            let (cuboid, point) = (Cuboid { base: Vec3::zeros(), size: size.into() }, Vec3::from(point));
            let plane = cuboid.separating_plane(point);
            let corners = [(1.0, 1.0), (1.0, -1.0), (-1.0, 1.0), (-1.0, -1.0)];
            let gaps = corners.map(|(x, y)| plane.gap(&cuboid.size.component_mul(&Vec3::new(x, y, 1.0))));
            prop_assert!(gaps.into_iter().fold(f64::MIN, f64::max).abs() < 1e-9);
            prop_assert_eq!(plane.gap(&point) < 0.0, in_box(&cuboid, point));
        }
    }

    #[test]
    fn neither_expansion_could_be_smaller() {
        let circle = Cylinder { centre: Vec3::zeros(), radius: 4.0 };
        assert_eq!(circle.expanded(6.0).radius, 5.0);
        let cuboid = Cuboid { base: Vec3::zeros(), size: Vec3::new(10.0, 10.0, 40.0) };
        let margin = cuboid.margin(5.0);
        let (from, to) = (Vec3::new(10.0 + margin, 10.0 - margin, 30.0), Vec3::new(10.0 - margin, 10.0 + margin, 30.0));
        let obstacle = Obstacle::Cuboid(cuboid);
        assert!(((to - from).norm() - 5.0).abs() < 1e-9);
        assert!(obstacle.gap(obstacle.closest_approach(from, to)).abs() < 1e-6);
    }

    #[test]
    fn a_point_on_a_face_gets_that_face() {
        let zone = Cuboid { base: Vec3::new(5.0, 0.0, 0.0), size: Vec3::new(10.0, 20.0, f64::INFINITY) };
        let plane = zone.separating_plane(Vec3::new(-5.0, 3.0, 100.0));
        assert_eq!((plane.normal, plane.offset), (-Vec3::x(), 5.0));
    }
}
