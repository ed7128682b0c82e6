use super::{Curve, Skyline, integrate};
use approx::{assert_abs_diff_eq, assert_relative_eq};
use nalgebra::{DMatrix, DVector};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

#[test]
fn a_curve_follows_its_function_and_its_derivatives_to_both_ends() {
    let curve = Curve::sample(-1.0, 2.0, 60, f64::sin);
    for x in (0..=1000).map(|index| -1.0 + 0.003 * f64::from(index)) {
        let [value, slope, bend] = curve.at(x);
        assert_abs_diff_eq!(value, x.sin(), epsilon = 1e-7);
        assert_abs_diff_eq!(slope, x.cos(), epsilon = 1e-5);
        assert_abs_diff_eq!(bend, -x.sin(), epsilon = 1e-3);
    }
}

#[test]
fn integrals_meet_their_closed_forms() {
    assert_relative_eq!(integrate(&|x| 1.0 / (1.0 + x * x), -3.0, 20.0), 20_f64.atan() + 3_f64.atan(), epsilon = 1e-6);
    assert_relative_eq!(integrate(&f64::sqrt, 0.0, 9.0), 18.0, max_relative = 1e-6);
    assert_relative_eq!(integrate(&|x| 1.0 + (x - 0.3).abs(), 0.0, 1.0), 1.29, max_relative = 1e-5);
}

#[test]
fn a_skyline_solves_as_a_dense_matrix_does_and_counts_negative_eigenvalues() {
    let mut random = ChaCha8Rng::seed_from_u64(3);
    for size in 1..30_usize {
        let start = |row: usize| if row + 2 >= size { 0 } else { row.saturating_sub(random.random_range(0..5)) };
        let first: Vec<_> = (0..size).map(start).collect();
        let (mut skyline, mut dense) = (Skyline::new(first.clone()), DMatrix::zeros(size, size));
        for (i, j) in (0..size).flat_map(|i| (first[i]..=i).map(move |j| (i, j))) {
            // A dominant diagonal has the eigenvalues' signs.
            let value = if i == j { [40.0, 40.0, -40.0][i % 3] } else { random.random_range(-1.0..1.0) };
            skyline.add(j, i, value);
            (dense[(i, j)], dense[(j, i)]) = (value, value);
        }
        assert_eq!(skyline.clone().factor(0).is_none(), size >= 3);
        assert_eq!(skyline.factor(size), Some(size / 3));
        let wanted = DVector::from_fn(size, |_, _| random.random_range(-1.0..1.0));
        let mut solution = &dense * &wanted;
        skyline.solve(solution.as_mut_slice());
        assert!((solution - wanted).norm() < 1e-12);
    }
    assert_eq!(Skyline::new(vec![0, 0]).factor(2), None);
}
