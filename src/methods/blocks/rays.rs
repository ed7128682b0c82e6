//! Whether a ray is clear, as Park, Heo and Lee decide it: samples along it against expanded buildings, a big-M
//! variable for each sample, and an indicator that sharpens into a step.

use std::collections::BTreeMap;

use super::keep_least;
use super::obstacle::Cuboid;
use super::rates::Link;
use crate::conic::{Affine, Problem};
use crate::geometry::Vec3;

/// U: the pieces that the paper cuts a ray into.
pub(crate) const PIECES: usize = 10;

/// β is measured against a box larger by this share, so that a β short of 1 by as much is still safe to round up.
const ROUNDING: f64 = 1e-3;

/// A step is constrained by this many of a ray's samples, the tightest. The back-off sees to the rest.
const TIGHTEST: usize = 12;

/// Φₐ of (27), for a sharpness `a ≥ 1`; the step (25) when that is infinite.
pub(crate) fn sharpened(beta: f64, sharpness: f64) -> f64 {
    let beta = beta.clamp(0.0, 1.0);
    if sharpness.is_infinite() {
        return f64::from(beta >= 1.0 - ROUNDING);
    }
    (sharpness * (beta - 1.0) + 1.0).max(beta / sharpness)
}

/// The buildings that may block a ray, and how strictly they are judged.
#[derive(Clone, Debug)]
pub(crate) struct Shadows {
    pub buildings: Vec<Cuboid>,
    /// U.
    pub pieces: usize,
    /// a.
    pub sharpness: f64,
}

/// One point of a ray against one expanded building, on the axis where it is nearest to being outside.
struct Sample {
    building: usize,
    /// u/U.
    along: f64,
    axis: usize,
    /// How far the building is expanded.
    margin: f64,
    /// The largest β that (26) allows, were it not capped at 1. M is the value that makes it 0 at the centre.
    beta: f64,
    /// Metres outside the expanded building on this axis.
    gap: f64,
}

impl Shadows {
    /// c̄: the largest indicator that (17), (26) and (27) allow. At infinite sharpness, 1 proves the ray clear.
    pub(crate) fn indicator(&self, node: Vec3, uav: Vec3) -> f64 {
        let (low, high) = (node.inf(&uav), node.sup(&uav));
        let reach = (uav - node).norm() / self.pieces as f64;
        let near = (0..self.buildings.len()).filter(|&index| self.buildings[index].is_near(low, high, reach));
        let beta = near.flat_map(|index| self.samples(index, node, uav)).map(|sample| sample.beta).fold(1.0, f64::min);
        sharpened(beta, self.sharpness)
    }

    /// c̄ as a variable under (29), (30) and (26c), given the new offset and the distance over its present value.
    pub(crate) fn indicator_bound(
        &self,
        problem: &mut Problem,
        link: &Link,
        offset: &[Affine; 3],
        distance: &Affine,
    ) -> Affine {
        let mut samples: Vec<_> =
            (0..self.buildings.len()).flat_map(|index| self.samples(index, link.node, link.uav)).collect();
        keep_least(&mut samples, TIGHTEST, |sample| sample.gap / sample.along);

        let sharpness = self.sharpness;
        let mut limits = vec![Affine::from(1.0)];
        let mut squared_extents = BTreeMap::new();
        for sample in samples {
            let (axis, building) = (sample.axis, &self.buildings[sample.building]);
            let extent = inflated_extent(building, axis, sample.margin);
            let growth = (distance - 1.0) * (sample.margin / (1.0 - ROUNDING) / extent);
            let shift = (&offset[axis] - (link.uav - link.node)[axis]) * (sample.along / extent);
            let beta = if axis == 2 {
                shift - growth + sample.beta
            } else {
                let side = (link.node.lerp(&link.uav, sample.along) - building.base)[axis] / extent;
                let squared = squared_extents.entry((sample.building, axis));
                shift * (2.0 * side) + (sample.beta + 1.0)
                    - &*squared.or_insert_with(|| problem.squares(&[growth + 1.0]))
            };
            if sharpness.is_infinite() {
                problem.at_least(beta, sample.beta.min(1.0));
            } else if sample.beta >= sharpness / (sharpness + 1.0) {
                limits.push((beta - 1.0) * sharpness + 1.0);
            } else {
                limits.push(beta / sharpness);
            }
        }
        problem.least(limits, self.indicator(link.node, link.uav))
    }

    /// The samples (23) against one building, but for the node itself, which no step can move.
    ///
    /// A node on the roof or against a wall is inside the expanded building, so every ray from it would count as
    /// blocked. It has one sample instead: the UAV, which must be beyond a face that the node is beyond too.
    fn samples(&self, index: usize, node: Vec3, uav: Vec3) -> impl Iterator<Item = Sample> {
        let building = &self.buildings[index];
        let margin = building.margin((uav - node).norm() / self.pieces as f64);
        let outside = |axis: usize, margin: f64| building.reach(node, axis) >= inflated_extent(building, axis, margin);
        let hugs = !(0..3).any(|axis| outside(axis, margin));
        let (first, margin) = if hugs { (self.pieces, 0.0) } else { (1, margin) };
        let shares_face = move |axis: usize| {
            let same_side = axis == 2 || (node - building.base)[axis] * (uav - building.base)[axis] > 0.0;
            same_side && building.reach(node, axis) >= building.size[axis]
        };
        (first..=self.pieces).map(move |piece| {
            let along = piece as f64 / self.pieces as f64;
            let on = |axis: usize| {
                let (reach, extent) =
                    (building.reach(node.lerp(&uav, along), axis), inflated_extent(building, axis, margin));
                let beta = if axis == 2 { reach / extent } else { (reach / extent).powi(2) };
                Sample { building: index, along, axis, margin, beta, gap: reach - extent }
            };
            let merit = |sample: &Sample| if sample.beta >= 1.0 { sample.gap } else { sample.beta - 1.0 };
            let usable = (0..3).filter(|&axis| !hugs || shares_face(axis)).map(on);
            usable.max_by(|a, b| merit(a).total_cmp(&merit(b))).unwrap_or(Sample { beta: 0.0, gap: -1.0, ..on(2) })
        })
    }
}

fn inflated_extent(building: &Cuboid, axis: usize, margin: f64) -> f64 {
    (building.size[axis] + margin) / (1.0 - ROUNDING)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::{Cuboid, PIECES, Shadows, Vec3, sharpened};

    #[test]
    fn the_indicator_sharpens_from_a_ramp_into_a_step() {
        assert_eq!([0.0, 0.5, 1.0].map(|beta| sharpened(beta, 1.0)), [0.0, 0.5, 1.0]);
        assert_eq!([0.5, 0.75, 0.875, 1.0].map(|beta| sharpened(beta, 4.0)), [0.125, 0.1875, 0.5, 1.0]);
        assert_eq!([0.0, 0.99, 1.0].map(|beta| sharpened(beta, f64::INFINITY)), [0.0, 0.0, 1.0]);
    }

    #[test]
    fn a_corner_that_falls_between_two_samples_is_not_missed() {
        let building = Cuboid { base: Vec3::zeros(), size: Vec3::new(10.0, 10.0, 40.0) };
        let shadows = Shadows { buildings: vec![building], pieces: PIECES, sharpness: f64::INFINITY };
        // Samples fall at (4.5, 14.5) and (14.5, 4.5), with (9.5, 9.5) between them.
        let (node, uav) = (Vec3::new(-35.5, 54.5, 0.0), Vec3::new(64.5, -45.5, 30.0));
        assert_eq!(shadows.indicator(node, uav), 0.0);
        assert_eq!(shadows.indicator(node + Vec3::x() * 15.0, uav + Vec3::x() * 15.0), 1.0);
    }

    proptest! {
        #![proptest_config(ProptestConfig { cases: 2000, rng_seed: prop::test_runner::RngSeed::Fixed(4), ..Default::default() })]

        /// Rays are drawn through a point inside the building, from nodes that may be on its roof or against a wall.
        #[test]
        fn a_blocked_ray_is_never_called_clear(
            size in prop::array::uniform3(0.3..30.0_f64), depth in prop::array::uniform3(0.0..1.0_f64),
            direction in prop::array::uniform3(-1.0..1.0_f64), before in 0.0..9.0_f64, after in 0.0..200.0_f64,
        ) {
            let building = Cuboid { base: Vec3::zeros(), size: size.into() };
            let inside = building.size.component_mul(&Vec3::from(depth).map(|depth| 0.9999 - depth.powi(4)));
            let (node, uav) = (inside - Vec3::from(direction) * before * before, inside + Vec3::from(direction) * after);
            let shadows = Shadows { buildings: vec![building], pieces: PIECES, sharpness: f64::INFINITY };
            prop_assert_eq!(shadows.indicator(node, uav), 0.0);
        }
    }
}
