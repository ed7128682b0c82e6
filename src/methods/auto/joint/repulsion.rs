//! The barrier that keeps a whole hop, not just its ends, out of convex bodies.
//!
//! Along a hop, the gap φ to a body is piecewise linear, so the integral of 1/φ² has a closed form. It is smooth in
//! the hop's ends, and infinite as soon as any point of the hop touches. Less its tangent at φ = reach, it vanishes
//! beyond that reach. The barrier is the logarithm of one plus that integral, summed over the bodies.

use super::local::{Local, START, TIME};
use crate::geometry::{Stretch, Vec3};
use crate::methods::auto::obstacles::Body;
use nalgebra::{Matrix6, Vector6};

/// Scales the integral so that the barrier is felt over most of its reach.
const STRENGTH: f64 = 10.0;
/// Guards the division where a hop runs along an edge.
const LEAST_SHARPNESS: f64 = 1e-12;
/// A pivot under this share of what has been taken from its place is rounding error.
const LEAST_PIVOT: f64 = 1e-9;

/// Calls `visit` with each stretch of `a`–`b` within `reach` of a body, with the one before it along the same body.
fn each_stretch(bodies: &[Body], a: &Vec3, b: &Vec3, reach: f64, mut visit: impl FnMut(&Stretch, Option<&Stretch>)) {
    for body in bodies {
        let Some((first, last)) = body.within(a, b, reach) else { continue };
        let (from, to, mut before) = (a + (b - a) * first, a + (b - a) * last, None);
        for mut stretch in body.profile(&from, &to) {
            stretch.fractions = stretch.fractions.map(|fraction| first + fraction * (last - first));
            stretch.gaps = stretch.gaps.map(|gap| gap / reach);
            visit(&stretch, before.as_ref());
            before = Some(stretch);
        }
    }
}

/// The integral of 1/φ² − 3 + 2φ over a stretch, with φ in reaches.
fn integral(stretch: &Stretch) -> f64 {
    let ([p, q], share) = (stretch.gaps, stretch.fractions[1] - stretch.fractions[0]);
    if p > 0.0 && q > 0.0 { STRENGTH * share * (1.0 / (p * q) - 3.0 + p + q) } else { f64::INFINITY }
}

/// The exponential of the barrier: at least 1, and infinite where the hop touches a body.
pub(super) fn pressure(bodies: &[Body], a: &Vec3, b: &Vec3, reach: f64) -> f64 {
    let mut total = 1.0;
    each_stretch(bodies, a, b, reach, |stretch, _| total += integral(stretch));
    total
}

/// Adds the barrier's gradient times `mu`, and the convex part of its Hessian times `curvature_mu`.
pub(super) fn add(local: &mut Local, bodies: &[Body], [a, b]: [&Vec3; 2], reach: f64, mu: f64, curvature_mu: f64) {
    // The pressure, and its derivatives in the six coordinates of the hop's ends.
    let (mut total, mut gradient, mut hessian) = (1.0, Vector6::zeros(), Matrix6::zeros());
    // How the gap in reaches changes with the hop's ends, at a fraction along it.
    let lever = |normal: Vec3, at: f64| {
        let (start, end) = (normal * ((1.0 - at) / reach), normal * (at / reach));
        Vector6::new(start.x, start.y, start.z, end.x, end.y, end.z)
    };
    each_stretch(bodies, a, b, reach, |stretch, before| {
        // The stretch adds share × (1/pq − 3 + p + q), where the gaps p and q at its ends have the gradients u and v.
        let ([p, q], share) = (stretch.gaps, STRENGTH * (stretch.fractions[1] - stretch.fractions[0]));
        let [u, v] = stretch.fractions.map(|at| lever(stretch.plane.normal, at));
        let core = share / (p * q);
        total += integral(stretch);
        gradient += u * (share - core / p) + v * (share - core / q);
        let (uu, uv, vv) = (2.0 * core / (p * p), core / (p * q), 2.0 * core / (q * q));
        hessian.ger(1.0, &(u * uu + v * uv), &u, 1.0);
        hessian.ger(1.0, &(u * uv + v * vv), &v, 1.0);
        // The place where one plane gives way to the next moves too, which frees the hop to slide past an edge.
        if let Some(before) = before {
            let turn = stretch.plane.normal - before.plane.normal;
            let sharpness = (turn.dot(&(b - a)) / reach).max(LEAST_SHARPNESS);
            let shift = lever(turn, stretch.fractions[0]);
            let weight = 2.0 * STRENGTH * (1.0 - 1.0 / (p * p * p)) / sharpness;
            hessian.ger(weight.min(0.0), &shift, &shift, 1.0);
        }
    });
    if total > 1.0 {
        // The chain rule through the logarithm.
        hessian.ger(-1.0 / total, &gradient, &gradient, 1.0);
        let convex = convex_part(hessian);
        for i in START..TIME {
            local.gradient[i] += mu * gradient[i] / total;
            (START..=i).for_each(|j| local.hessian[i][j] += curvature_mu * convex[(i, j)] / total);
        }
    }
}

/// What a pivoted Cholesky factorisation can take out of a symmetric matrix before only negative curvature is left.
fn convex_part(mut rest: Matrix6<f64>) -> Matrix6<f64> {
    let mut part = Matrix6::zeros();
    for _ in 0..rest.nrows() {
        let pivot = rest.diagonal().imax();
        let column = rest.column(pivot).into_owned();
        if column[pivot] <= LEAST_PIVOT * part[(pivot, pivot)] {
            break;
        }
        // Dividing by the column's largest entry, which need not be the pivot, keeps the factors bounded.
        let taken = column * (column / column.amax()).transpose();
        part += taken;
        rest -= taken;
        rest.fill_row(pivot, 0.0);
        rest.fill_column(pivot, 0.0);
    }
    part
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::world::World;
    use approx::assert_relative_eq;
    use rand::{Rng, SeedableRng};

    #[test]
    fn the_barrier_is_its_integral_and_its_gradient_is_right() {
        let world = World::from_model(crate::model::preset("two-buildings").unwrap()).unwrap();
        let bodies: Vec<_> = world.keep_out().all.iter().map(|piece| Body::Solid(&piece.body)).collect();
        let (mut random, reach, mut felt) = (rand_chacha::ChaCha8Rng::seed_from_u64(3), 8.0, 0);
        for _ in 0..200 {
            let ends: [f64; 6] = std::array::from_fn(|i| {
                if i % 3 == 2 { random.random_range(30.0..50.0) } else { random.random_range(0.0..100.0) }
            });
            let points = |ends: [f64; 6]| (Vec3::from_column_slice(&ends[..3]), Vec3::from_column_slice(&ends[3..]));
            let barrier = |ends: [f64; 6]| pressure(&bodies, &points(ends).0, &points(ends).1, reach).ln();
            let (a, b) = points(ends);
            assert_eq!(barrier(ends).is_finite(), world.airspace.is_clear(a, b, 0.0));
            if !world.airspace.is_clear(a, b, 0.5) || barrier(ends) == 0.0 {
                continue;
            }
            let samples = (0..4000).map(|step| a.lerp(&b, (f64::from(step) + 0.5) / 4000.0));
            let gaps = samples.flat_map(|point| bodies.iter().map(move |body| (body.gap(&point) / reach).min(1.0)));
            let sum: f64 = gaps.map(|gap| (gap.powi(-2) - 3.0 + 2.0 * gap) / 4000.0).sum();
            assert_relative_eq!(barrier(ends), (STRENGTH * sum).ln_1p(), epsilon = 1e-3);
            let mut local = Local::default();
            add(&mut local, &bodies, [&a, &b], reach, 1.0, 1.0);
            for axis in 0..6 {
                let [below, above] =
                    [-1e-6, 1e-6].map(|step| barrier(std::array::from_fn(|i| ends[i] + step * f64::from(i == axis))));
                assert_relative_eq!(local.gradient[axis], (above - below) / 2e-6, epsilon = 1e-6);
            }
            felt += 1;
        }
        assert!(felt > 30);
    }
}
