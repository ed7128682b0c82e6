//! The barrier that keeps a whole hop, not just its ends, out of convex bodies.
//!
//! Along a hop, the gap φ to a body is piecewise linear, so the integral of 1/φ² has a closed form. It is smooth in
//! the hop's ends, and infinite as soon as any point of the hop touches. Less its tangent at φ = reach, it vanishes
//! beyond that reach. The barrier is the logarithm of one plus that integral, summed over the bodies.

use super::local::Local;
use crate::geometry::{Stretch, Vec3};
use crate::methods::auto::terrain::Body;

/// Scales the integral so that the barrier is felt over most of its reach.
const STRENGTH: f64 = 10.0;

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

/// Adds the barrier's gradient times `force`, and the convex part of its Hessian times `stiffness`.
pub(super) fn add(local: &mut Local, bodies: &[Body], [a, b]: [&Vec3; 2], reach: f64, force: f64, stiffness: f64) {
    let (mut total, mut gradient, mut hessian) = (1.0, [0.0; 6], [[0.0; 6]; 6]);
    // How the gap in reaches changes with the hop's ends, at a fraction along it.
    let lever = |normal: Vec3, at: f64| -> [f64; 6] {
        std::array::from_fn(|i| if i < 3 { normal[i] * (1.0 - at) / reach } else { normal[i - 3] * at / reach })
    };
    each_stretch(bodies, a, b, reach, |stretch, before| {
        let ([p, q], share) = (stretch.gaps, STRENGTH * (stretch.fractions[1] - stretch.fractions[0]));
        let [u, v] = stretch.fractions.map(|at| lever(stretch.plane.normal, at));
        let core = share / (p * q);
        total += integral(stretch);
        let (uu, uv, vv) = (2.0 * core / (p * p), core / (p * q), 2.0 * core / (q * q));
        for i in 0..6 {
            gradient[i] += (share - core / p) * u[i] + (share - core / q) * v[i];
            let (by_u, by_v) = (uu * u[i] + uv * v[i], uv * u[i] + vv * v[i]);
            (0..6).for_each(|j| hessian[i][j] += by_u * u[j] + by_v * v[j]);
        }
        // The place where one plane gives way to the next moves too, which frees the hop to slide past an edge.
        if let Some(before) = before {
            let turn = stretch.plane.normal - before.plane.normal;
            let sharpness = (turn.dot(&(b - a)) / reach).max(1e-12);
            let (shift, weight) =
                (lever(turn, stretch.fractions[0]), 2.0 * STRENGTH * (1.0 - 1.0 / (p * p * p)) / sharpness);
            outer(&mut hessian, &shift, weight.min(0.0));
        }
    });
    if total > 1.0 {
        outer(&mut hessian, &gradient, -1.0 / total);
        let convex = convex_part(hessian);
        for i in 0..6 {
            local.gradient[i] += force * gradient[i] / total;
            (0..=i).for_each(|j| local.hessian[i][j] += stiffness * convex[i][j] / total);
        }
    }
}

fn outer(matrix: &mut [[f64; 6]; 6], vector: &[f64; 6], weight: f64) {
    for (row, entry) in matrix.iter_mut().zip(vector) {
        row.iter_mut().zip(vector).for_each(|(sum, other)| *sum += weight * entry * other);
    }
}

/// What a pivoted Cholesky factorisation can take out of a symmetric matrix before only negative curvature is left.
fn convex_part(mut rest: [[f64; 6]; 6]) -> [[f64; 6]; 6] {
    let mut part = [[0.0; 6]; 6];
    for _ in 0..6 {
        let pivot = (1..6).fold(0, |best, i| if rest[i][i] > rest[best][best] { i } else { best });
        let column = rest[pivot];
        if column[pivot] <= 1e-9 * part[pivot][pivot] {
            break;
        }
        let size = column.iter().fold(0.0, |most: f64, entry| most.max(entry.abs()));
        outer(&mut part, &column, 1.0 / size);
        outer(&mut rest, &column, -1.0 / size);
        (0..6).for_each(|i| (rest[i][pivot], rest[pivot][i]) = (0.0, 0.0));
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
