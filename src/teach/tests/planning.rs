use super::{field, rate, uniform};
use crate::teach::{ascent, link, sharing, sketch, stall};
use approx::assert_abs_diff_eq;
use serde_json::Value;

#[test]
fn a_sweep_follows_shannon() {
    let figure = link::sweep(&field(&[100.0], Value::Null), [220.0, 0.0, 50.0], false, [0.0, 600.0]).unwrap();
    assert_abs_diff_eq!(figure.distance, 130.0, epsilon = 1e-9);
    assert_abs_diff_eq!(figure.snr_db, 50.0 - 20.0 * 130.0_f64.log10(), epsilon = 1e-9);
    assert_abs_diff_eq!(figure.best[..], [100.0, 41.0_f64.log2()][..], epsilon = 1e-3);
    figure.rates.iter().for_each(|[x, value]| assert_abs_diff_eq!(*value, rate(x - 100.0), epsilon = 1e-9));
}

#[test]
fn the_fairest_share_gives_half_the_harmonic_mean() {
    let figure = sharing::share(&field(&[0.0, 300.0], Value::Null), 60.0, 0.75).unwrap();
    assert_abs_diff_eq!(figure.least, rate(240.0) / 4.0, epsilon = 1e-9);
    assert_abs_diff_eq!(figure.fairest[1], 1.0 / (1.0 / rate(60.0) + 1.0 / rate(240.0)), epsilon = 1e-9);
}

#[test]
fn the_programme_meets_its_dual_and_beats_any_handovers() {
    let (world, mut draw) = (field(&[50.0, 200.0, 560.0], Value::Null), uniform());
    for _ in 0..10 {
        let first = 30.0 * draw();
        let figure = sharing::schedule(&world, vec![first, first + 30.0 * draw()]).unwrap();
        let (best, by_hand) = (figure.best.report.unwrap(), figure.by_hand.report.unwrap());
        assert!(best.is_valid() && by_hand.is_valid() && best.min_rate >= by_hand.min_rate);
        let priced = |x: f64| [50.0, 200.0, 560.0].into_iter().zip(&figure.prices).map(move |(at, p)| p * rate(x - at));
        let dual = (0..600).map(|x| priced(f64::from(x) + 0.5).fold(0.0, f64::max)).sum::<f64>() / 600.0;
        assert_abs_diff_eq!(best.min_rate, dual, epsilon = 1e-3);
    }
}

#[test]
fn a_sketch_hovers_where_it_pays() {
    let figure = sketch::sketch(&field(&[300.0], Value::Null), vec![[100.0, 0.0, 50.0], [300.0, 0.0, 50.0]]).unwrap();
    let passing = (0..600).map(|x| rate(f64::from(x) - 299.5)).sum::<f64>() / 600.0;
    assert_abs_diff_eq!(figure.travel, 30.0, epsilon = 1e-9);
    assert_abs_diff_eq!(figure.hovers[..], [0.0, 30.0][..], epsilon = 1e-9);
    assert_abs_diff_eq!(figure.plan.report.unwrap().min_rate, (passing + rate(0.0)) / 2.0, epsilon = 1e-4);
}

#[test]
fn a_sketch_is_valid_exactly_when_it_fits_the_time() {
    let (world, mut draw) = (field(&[100.0, 500.0], Value::Null), uniform());
    for count in (0..60).map(|trial| trial % 6) {
        let mut points: Vec<_> = (0..count).map(|_| [600.0 * draw(), 200.0 * draw(), 50.0]).collect();
        points.extend(points.last().copied());
        let figure = sketch::sketch(&world, points).unwrap();
        let report = figure.plan.report.unwrap();
        assert_abs_diff_eq!(report.duration, 60.0, epsilon = 1e-9);
        assert_eq!(report.is_valid(), report.distance <= 1200.0, "{:?}", report.violations);
    }
}

#[test]
fn the_tangent_has_the_derivative_in_the_squared_distance() {
    let figure = ascent::tangent(&field(&[0.0], Value::Null), 100.0, [-300.0, 300.0]).unwrap();
    assert_abs_diff_eq!(figure.squared, 12_500.0);
    assert_abs_diff_eq!(figure.slope, -std::f64::consts::LOG2_E * 1e5 / (12_500.0 * 112_500.0), epsilon = 1e-12);
}

#[test]
fn surrogates_lie_below_and_never_lead_downhill() {
    let (world, mut draw) = (field(&[100.0, 420.0, 500.0], Value::Null), uniform());
    for _ in 0..20 {
        let ratio = ascent::ratio(&world, 0.001 + draw(), 0.1, [0.0, 1.0]).unwrap();
        for step in [ascent::sca(&world, 600.0 * draw(), [0.0, 600.0]).unwrap(), ratio.step] {
            assert!(step.surrogate.iter().zip(&step.objective).all(|(below, above)| below[1] <= above[1] + 1e-9));
            assert!(step.value <= step.next[1] + 1e-9 && step.next[1] <= step.reached + 1e-9);
        }
    }
}

#[test]
fn the_quadratic_transform_is_shen_and_yus() {
    let figure = ascent::ratio(&field(&[0.0], Value::Null), 0.4, 0.1, [0.0, 1.0]).unwrap();
    let numerator = |watts: f64| (1.0 + 400.0 * watts).log2();
    let lambda = numerator(0.4).sqrt() / 0.5;
    assert_abs_diff_eq!(figure.lambda, lambda, epsilon = 1e-9);
    for &[watts, value] in &figure.step.surrogate[1..] {
        assert_abs_diff_eq!(
            value,
            2.0 * lambda * numerator(watts).sqrt() - lambda * lambda * (watts + 0.1),
            epsilon = 1e-8
        );
    }
}

#[test]
fn block_descent_stalls_where_joint_steps_reach_the_middle() {
    let figure = stall::stall(&field(&[0.0, 500.0], Value::Null), [60.0, 0.8], [0.0, 500.0]).unwrap();
    let (stalled, joint) = (figure.alternating.last().unwrap(), figure.joint.last().unwrap());
    assert_abs_diff_eq!(stalled[0], 60.0);
    assert_abs_diff_eq!(stalled[2], 1.0 / (1.0 / rate(60.0) + 1.0 / rate(440.0)), epsilon = 1e-9);
    assert_abs_diff_eq!(joint[2], rate(250.0) / 2.0, epsilon = 1e-4);
}

#[test]
fn figures_name_what_they_cannot_use() {
    let world = field(&[0.0], Value::Null);
    assert_eq!(sharing::share(&world, 0.0, 0.5).unwrap_err().problems[0].field, "nodes");
    assert_eq!(sharing::schedule(&world, vec![1.0]).unwrap_err().problems[0].field, "handovers");
    assert_eq!(sketch::sketch(&world, vec![[0.0; 3]; 201]).unwrap_err().problems[0].field, "points.length");
    assert_eq!(stall::stall(&world, [5.0, 0.5], [9.0, 1.0]).unwrap_err().problems[0].field, "start[0]");
}
