use super::preset;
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
        let stairs = averages::staircase(&world, distance, height, 40).unwrap();
        assert_abs_diff_eq!([stairs.bound, stairs.expected, stairs.average][..], rates[..], epsilon = 2e-4);
        let figure = averages::expectation(&world, distance, height, 200.0).unwrap();
        assert_abs_diff_eq!([figure.expected, figure.average][..], rates[1..], epsilon = 2e-4);
    }
}

#[test]
fn the_staircase_rises_with_its_steps_and_stays_below() {
    let world = preset("fastest-mission");
    let figures = [1, 2, 4, 8, 64].map(|steps| averages::staircase(&world, 80.0, 40.0, steps).unwrap());
    assert_eq!(figures[0].bound, 0.0);
    assert!(figures.windows(2).all(|pair| pair[0].bound < pair[1].bound && pair[1].bound < pair[1].expected));
    assert_eq!(averages::staircase(&world, 80.0, 40.0, 0).unwrap_err().problems[0].field, "steps");
}
