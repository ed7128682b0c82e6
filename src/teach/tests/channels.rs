use super::{preset, uniform};
use crate::teach::{averages, fading, link};
use approx::assert_abs_diff_eq;

#[test]
fn k_is_linear_in_decibels_and_calms_the_fades() {
    let world = preset("rician-one");
    let [low, high] = [[1200.0, 0.0, 100.0], [300.0, 0.0, 100.0]].map(|uav| fading::fades(&world, uav).unwrap());
    assert_abs_diff_eq!([high.elevation, high.k_db][..], [45.0, 15.0][..], epsilon = 1e-9);
    assert!(low.deepest_db < -10.0 && high.deepest_db > -6.0);
}

#[test]
fn the_outage_quantile_is_marcums_and_loses_its_share() {
    let world = preset("rician-one");
    for (elevation, power) in [(0.0, 0.013592), (30.0, 0.240790), (90.0, 0.898257)] {
        let figure = fading::outage(&world, elevation, [-30.0, 5.0]).unwrap();
        assert_abs_diff_eq!(figure.power, power, epsilon = 1e-5);
        assert_abs_diff_eq!(figure.lost, 0.01, epsilon = 0.002);
    }
}

#[test]
fn the_fit_is_that_of_least_squares() {
    let figure = fading::fit(&preset("rician-one")).unwrap();
    assert_abs_diff_eq!(figure.coefficients[..], [-4.145, 5.838, 0.0][..], epsilon = 5e-3);
    assert_abs_diff_eq!(figure.rms_error, 0.0142, epsilon = 1e-4);
}

#[test]
fn the_best_altitude_is_above_the_floor_only_away_from_the_node() {
    let best = |x: f64| link::sweep(&preset("rician-one"), [x, 0.0, 100.0], true, [100.0, 900.0]).unwrap().best[0];
    assert_abs_diff_eq!(best(200.0), 100.0);
    assert!(best(700.0) > 300.0);
}

#[test]
fn jensens_gap_for_two_gains() {
    let figure = averages::jensen(&preset("rician-one"), 0.9, 10.0).unwrap();
    assert_abs_diff_eq!(
        [figure.average, figure.expected][..],
        [11_f64.log2(), 40_f64.log2() / 2.0][..],
        epsilon = 1e-9
    );
}

#[test]
fn the_three_rates_match_numerical_integration() {
    let world = preset("fastest-mission");
    let table = [
        (10.0, 10.0, [16.1375, 16.5479, 16.6002]),
        (50.0, 35.0, [9.3195, 9.5822, 10.2902]),
        (100.0, 30.0, [1.8805, 2.0006, 3.3306]),
    ];
    for (distance, height, rates) in table {
        let stairs = averages::staircase(&world, distance, height, 40, None).unwrap();
        assert_abs_diff_eq!([stairs.bound, stairs.expected, stairs.average][..], rates[..], epsilon = 2e-4);
        let figure = averages::expectation(&world, distance, height, 200.0).unwrap();
        assert_abs_diff_eq!([figure.expected, figure.average][..], rates[1..], epsilon = 2e-4);
    }
}

#[test]
fn the_staircase_rises_with_its_steps_and_stays_below() {
    let world = preset("fastest-mission");
    let figures = [1, 2, 4, 8, 64].map(|steps| averages::staircase(&world, 80.0, 40.0, steps, None).unwrap());
    assert_eq!(figures[0].bound, 0.0);
    assert!(figures.windows(2).all(|pair| pair[0].bound < pair[1].bound && pair[1].bound < pair[1].expected));
    assert_eq!(averages::staircase(&world, 80.0, 40.0, 0, None).unwrap_err().problems[0].field, "steps");
}

#[test]
fn each_of_the_staircases_figures_is_the_area_under_its_curve() {
    let area = |curve: &[[f64; 2]]| -> f64 {
        curve.windows(2).map(|pair| (pair[1][0] - pair[0][0]) * (pair[0][1] + pair[1][1]) / 2.0).sum()
    };
    for clear in [Some(1.0), Some(0.0), None] {
        let figure = averages::staircase(&preset("fastest-mission"), 100.0, 30.0, 7, clear).unwrap();
        assert_abs_diff_eq!(area(&figure.stairs), figure.bound, epsilon = 1e-9);
        assert_abs_diff_eq!(area(&figure.levels), figure.average, epsilon = 1e-9);
        assert_abs_diff_eq!(area(&figure.quantiles), figure.expected, epsilon = 0.005 * figure.expected);
    }
}

#[test]
fn gamma_is_power_and_gain_over_noise_and_gap() {
    let figure = link::budget(&preset("urban-hybrid")).unwrap();
    assert_abs_diff_eq!(figure.gamma_db, 20.0 - 60.0 + 109.0 - 8.2, epsilon = 1e-9);
    assert_abs_diff_eq!([figure.gamma, figure.blocked_gamma.unwrap()][..], [1_202_264.4, 12_022.6][..], epsilon = 0.1);
    assert_eq!(link::budget(&preset("rician-one")).unwrap().blocked_gamma, None);
}

#[test]
fn the_path_surrogate_is_the_tangent_in_distance_and_angle() {
    // The node is at x = 200, so the link is 400 m along and 300 m up.
    let figure = fading::path_step(&preset("rician-one"), [600.0, 0.0, 300.0], false, [200.0, 900.0]).unwrap();
    let [b1, b2, _] = figure.coefficients;
    let lowering = (-b1 - b2 * 0.6).exp();
    let rate = |squared: f64, lowering: f64| (1.0 + 10_f64.powf(6.08) / squared / (1.0 + lowering)).log2();
    let here = rate(250_000.0, lowering);
    let costs = [rate(250_000.25, lowering), rate(250_000.0, lowering * 1.000001)].map(|less| (here - less) * 1e6);
    assert_abs_diff_eq!([figure.distance_cost, figure.angle_cost][..], costs[..], epsilon = 1e-4);
    for &[x, value] in figure.step.surrogate.iter().step_by(10) {
        let stretch = ((x - 200.0).powi(2) + 90_000.0) / 250_000.0 - 1.0;
        let by_hand = here - costs[0] * stretch - costs[1] * (b2 * 0.6 * stretch / 2.0).exp_m1();
        assert_abs_diff_eq!(value, by_hand, epsilon = 1e-3);
    }
}

#[test]
fn both_path_surrogates_lie_below_and_never_lead_downhill() {
    let (world, mut draw) = (preset("rician-one"), uniform());
    for upwards in (0..20).map(|trial| trial % 2 == 0) {
        let uav = [100.0 + 800.0 * draw(), 0.0, 100.0 + 800.0 * draw()];
        let step = fading::path_step(&world, uav, upwards, [100.0, 900.0]).unwrap().step;
        let truth = |at: f64| step.objective.iter().find(|point| point[0] == at).unwrap()[1];
        assert!(step.surrogate.iter().all(|&[at, below]| below <= truth(at) + 1e-9));
        assert!(step.value <= step.next[1] + 1e-9 && step.next[1] <= step.reached + 1e-9);
    }
}
