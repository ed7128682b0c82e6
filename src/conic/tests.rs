use approx::assert_abs_diff_eq;
use proptest::prelude::*;

use super::solve::Failure;
use super::{Affine, Problem};

#[test]
fn finds_the_best_corner_of_a_linear_programme() {
    let mut problem = Problem::new();
    let (x, y) = (problem.nonnegative(1.0), problem.nonnegative(1.0));
    problem.at_most(&x + &y * 2.0, 4.0);
    problem.at_most(&x + &x + &x + &y, 6.0);
    let solution = problem.maximize(&(&x + &y)).unwrap();
    assert_abs_diff_eq!(solution.value(&x), 1.6, epsilon = 1e-5);
    assert_abs_diff_eq!(solution.value(&y), 1.2, epsilon = 1e-5);
}

#[test]
fn solves_to_a_millimetre_far_from_the_origin() {
    let mut problem = Problem::new();
    let (x, y) = (problem.variable(5e6, 100.0), problem.variable(-3e6, 100.0));
    problem.norm_at_most(&[&x - 5e6, &y + 3e6], 50.0);
    let solution = problem.maximize(&(&x * 3.0 + &y * 4.0)).unwrap();
    assert_abs_diff_eq!(solution.value(&x), 5e6 + 30.0, epsilon = 1e-3);
    assert_abs_diff_eq!(solution.value(&y), -3e6 + 40.0, epsilon = 1e-3);
}

#[test]
fn logarithms_give_water_filling() {
    let mut problem = Problem::new();
    let (first, second) = (problem.nonnegative(1.0), problem.nonnegative(1.0));
    problem.equal(&first + &second, 3.0);
    let total = problem.ln(&first + 1.0) + problem.ln(&second + 2.0);
    assert_abs_diff_eq!(problem.maximize(&total).unwrap().value(&first), 2.0, epsilon = 1e-2);
}

#[test]
fn says_why_there_is_no_solution() {
    let mut problem = Problem::new();
    let x = problem.nonnegative(1.0);
    assert_eq!(problem.maximize(&x).unwrap_err(), Failure::Unbounded);
    problem.at_most(&x, -1.0);
    assert_eq!(problem.maximize(&x).unwrap_err(), Failure::Infeasible);
    problem.at_most(&x, f64::NAN);
    assert_eq!(problem.maximize(&x).unwrap_err(), Failure::Stalled);
    problem.at_most(2.0, 1.0);
    assert_eq!(problem.maximize(&x).unwrap_err(), Failure::Infeasible);
}

#[test]
fn backs_off_towards_the_present_value() {
    let mut problem = Problem::new();
    let x = problem.variable(10.0, 5.0);
    problem.at_most(&x, 18.0);
    let below = |limit: f64| problem.improve(&x, 10.0, |at| Some(at.value(&x)).filter(|value| *value < limit)).unwrap();
    assert_abs_diff_eq!(below(20.0).taken.unwrap(), 18.0, epsilon = 1e-3);
    assert_abs_diff_eq!(below(13.0).taken.unwrap(), 12.0, epsilon = 1e-3);
    assert_eq!(below(10.0).taken, None);
    assert_abs_diff_eq!([20.0, 13.0, 10.0].map(|limit| below(limit).forgone)[..], [0.0, 0.6, 0.8][..], epsilon = 1e-3);
    problem.at_least(&x, 19.0);
    assert_eq!(problem.improve(&x, 10.0, |_| Some(())).unwrap_err(), Failure::Infeasible);
}

/// The extreme that the solver finds for `atom` at a variable pinned to `at`, and its value folded from a constant.
fn solved_and_folded(at: f64, sign: f64, atom: impl Fn(&mut Problem, Affine) -> Affine) -> [f64; 2] {
    let mut problem = Problem::new();
    let x = problem.variable(1.0, 1.0);
    problem.equal(&x, at);
    let result = atom(&mut problem, x);
    let solved = problem.maximize(&(&result * sign)).unwrap().value(&result);
    [solved, atom(&mut problem, at.into()).constant().unwrap()]
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 32, rng_seed: prop::test_runner::RngSeed::Fixed(1), ..Default::default() })]

    #[test]
    fn atoms_equal_their_functions(x in 0.2..3.0_f64) {
        let cases = [
            (solved_and_folded(x, -1.0, |p, x| p.norm(&[x, 2.0.into()])), x.hypot(2.0)),
            (solved_and_folded(x, -1.0, |p, x| p.squares(&[x, 2.0.into()])), x * x + 4.0),
            (solved_and_folded(x, -1.0, Problem::inverse), 1.0 / x),
            (solved_and_folded(x, 1.0, Problem::sqrt), x.sqrt()),
            (solved_and_folded(x, 1.0, Problem::ln), x.ln()),
            (solved_and_folded(x, -1.0, Problem::exp), x.exp()),
        ];
        for (values, expected) in cases {
            prop_assert!(values.iter().all(|value| (value - expected).abs() < 1e-4), "{values:?}, not {expected}");
        }
    }

    #[test]
    fn stand_ins_lie_on_the_safe_side_and_touch(x in 0.01..5.0_f64, p in 0.5..6.0_f64) {
        let gaps = |x: f64| {
            let problem = &mut Problem::new();
            [
                x.ln() - problem.ln_minorant(x.into()).constant().unwrap(),
                problem.power_majorant(x.into(), p).constant().unwrap() - x.powf(p),
            ]
        };
        prop_assert!(gaps(x).iter().all(|gap| *gap > -1e-12));
        prop_assert!(gaps(1.0 + 1e-5).iter().all(|gap| gap.abs() < 1e-8));
    }
}
