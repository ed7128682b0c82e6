//! The channels against published and closed-form figures, and against draws made here.

use super::fading::{rician_distribution, rician_quantile};
use super::{Capacity, Model, OutagePower, Propagation};
use crate::geometry::Vec3;
use crate::model::{Channel, Db, Fading, LosProbability, preset};
use crate::world::World;
use approx::{assert_abs_diff_eq, assert_relative_eq};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use std::f64::consts::{FRAC_PI_2, LN_10, LOG2_E, TAU};

/// A Rician gain: a steady wave plus a scattered one of exponential power and even phase.
fn rician(k: f64, random: &mut ChaCha8Rng) -> f64 {
    let (scattered, phase) = (-(1.0 - random.random::<f64>()).ln(), TAU * random.random::<f64>());
    (k + scattered + 2.0 * (k * scattered).sqrt() * phase.cos()) / (k + 1.0)
}

/// Asserts that `expected` is within four standard errors of the mean of 60,000 draws.
fn assert_mean(expected: f64, mut draw: impl FnMut(&mut ChaCha8Rng) -> f64) {
    let mut random = ChaCha8Rng::seed_from_u64(1);
    let draws: Vec<_> = (0..60_000).map(|_| draw(&mut random)).collect();
    let mean = draws.iter().sum::<f64>() / 6e4;
    let error = draws.iter().map(|draw| (draw - mean).powi(2)).sum::<f64>().sqrt() / 6e4;
    assert!((mean - expected).abs() < 4.0 * error + 1e-6 * mean, "{expected} against {mean} ± {error}");
}

/// The rate of a preset's first node with the UAV at `distance` and `altitude`.
fn preset_rate(id: &str, distance: f64, altitude: f64) -> f64 {
    let world = World::from_model(preset(id).unwrap()).unwrap();
    let offset = Vec3::new((distance.powi(2) - altitude.powi(2)).sqrt(), 0.0, altitude);
    world.rate(0, world.nodes[0].position + offset, 1.0)
}

#[test]
fn line_of_sight_is_shannons_formula_with_distance_at_least_a_metre() {
    let channel = Propagation::new(&Channel::LineOfSight { gain_db: Db(-60.0), exponent: 2.0 });
    let rate = |x: f64, z: f64| channel.rate_at(13.0 * LN_10, Vec3::new(x, 0.0, z), true);
    assert_relative_eq!(rate(0.0, 100.0), 1001.0_f64.log2(), max_relative = 1e-12);
    assert_relative_eq!(rate(80.0, 50.0), (1.0 + 1e7 / 8900.0_f64).log2(), max_relative = 1e-12);
    assert_relative_eq!(rate(0.0, 0.0), (1.0 + 1e7_f64).log2(), max_relative = 1e-12);
    assert_relative_eq!(rate(1e12, 0.0), 1e-17 * LOG2_E, max_relative = 1e-9);
}

#[test]
fn a_building_switches_the_link_to_its_other_state() {
    let world = World::from_model(preset("two-buildings").unwrap()).unwrap();
    let rate = |y: f64| world.rate(0, Vec3::new(10.0, y, 30.0), 1.0);
    assert_relative_eq!(rate(-60.0), (1.0 + 1e10 / 7300.0_f64).log2(), max_relative = 1e-12);
    assert_relative_eq!(rate(100.0), (1.0 + 1e7 / 7300.0_f64.powf(1.35)).log2(), max_relative = 1e-12);
}

#[test]
fn the_outage_power_has_its_known_values() {
    let power = OutagePower::new(Db(0.0), Db(30.0), 0.01);
    for (sine, expected) in [(0.0, 0.013592), (0.5, 0.240790), (1.0, 0.898257)] {
        assert_abs_diff_eq!(power.log_at(f64::asin(sine))[0].exp(), expected, epsilon = 1e-6);
    }
    let snr = 10.0_f64.powf(6.08) / 200.0_f64.powi(2);
    assert_abs_diff_eq!(preset_rate("rician-one", 200.0, 100.0), (1.0 + 0.240790 * snr).log2(), epsilon = 1e-5);
}

#[test]
fn the_quantile_meets_its_closed_forms_and_inverts_the_distribution() {
    for chance in [1e-9, 1e-4, 0.01, 0.5, 0.999] {
        assert_relative_eq!(rician_quantile(0.0, chance), -(-chance).ln_1p(), max_relative = 1e-6);
        for k in [1e-5, 0.3, 1.0, 10.0, 50.0, 1e3, 1e5] {
            assert_relative_eq!(rician_distribution(k, rician_quantile(k, chance)).0, chance, max_relative = 1e-5);
        }
    }
    // With a strong steady wave the amplitude is normal, and 2.326348 is that distribution's 1% point.
    assert_relative_eq!(rician_quantile(1e5, 0.01), (1.0 - 2.326348 / 2e5_f64.sqrt()).powi(2), max_relative = 2e-5);
}

/// The amplitude is then normal, with mean 1 and deviation 1/√(2k); 2.326348 deviations leave 1% below.
#[test]
fn the_quantile_of_a_nearly_steady_link_is_the_normal_one() {
    for k in [1.9e5_f64, 2.1e5, 1e7, 1e10] {
        let shortfall = 1.0 - super::fading::rician_quantile(k, 0.01).sqrt();
        assert_relative_eq!(shortfall, 2.326_348 / (2.0 * k).sqrt(), max_relative = 1e-3);
    }
}

#[test]
fn drawn_gains_fall_below_the_quantile_as_often_as_it_says() {
    for (k, chance) in [(1e-5, 0.01), (1.0, 0.1), (10.0, 0.01), (1e3, 0.3), (1e5, 0.002), (3.0, 0.999)] {
        let quantile = rician_quantile(k, chance);
        assert_mean(chance, |random| f64::from(rician(k, random) < quantile));
    }
}

#[test]
fn the_outage_table_follows_the_quantile_at_extreme_parameters() {
    for (low, high, outage) in [(-50.0, 50.0, 1e-9), (50.0, -50.0, 1e-3), (7.0, 7.0, 0.05), (-10.0, 30.0, 0.6)] {
        let power = OutagePower::new(Db(low), Db(high), outage);
        for share in (0..=97).map(|index| f64::from(index) / 97.0) {
            let exact = rician_quantile(Db(low + (high - low) * share).linear(), outage).min(1.0);
            assert_relative_eq!(power.log_at(share * FRAC_PI_2)[0].exp(), exact, max_relative = 2e-4);
        }
    }
}

/// The worked example of You and Zhang (2020): 50 m away, with an even chance of line of sight.
#[test]
fn the_probabilistic_channel_gives_the_worked_example() {
    let even = LosProbability::GeneralizedLogistic { b1: 0.0, b2: 0.0, b3: 0.0, b4: 1.0 };
    let channel = Propagation::new(&Channel::ProbabilisticLos {
        gain_db: Db(0.0),
        exponent: 2.5,
        nlos_gain_db: Db(-20.0),
        nlos_exponent: 3.5,
        los_probability: even,
        fading: None,
    });
    let Model::Probabilistic { nlos, .. } = &channel.model else { panic!("the wrong model") };
    assert_abs_diff_eq!(channel.los.rate(6.0 * LN_10, 50.0), 5.85, epsilon = 0.005);
    assert_abs_diff_eq!(nlos.rate(6.0 * LN_10, 50.0), 0.016, epsilon = 0.0005);
    assert_abs_diff_eq!(channel.rate(6.0 * LN_10, 50.0, 1.0, true), 2.93, epsilon = 0.005);
}

#[test]
fn both_forms_of_probability_are_in_degrees_and_clamped() {
    let at = |form: LosProbability, degrees: f64| form.at(degrees.to_radians())[0];
    let logistic = LosProbability::Logistic { a: 9.61, b: 0.16 };
    assert_relative_eq!(at(logistic, 9.61), 1.0 / 10.61, max_relative = 1e-12);
    assert_relative_eq!(at(logistic, 40.0), 1.0 / (1.0 + 9.61 * (-0.16 * 30.39_f64).exp()), max_relative = 1e-12);
    let steep = LosProbability::GeneralizedLogistic { b1: -225.0, b2: 5.0, b3: -1.0, b4: 2.5 };
    assert_eq!([0.0, 90.0].map(|degrees| at(steep, degrees)), [0.0, 1.0]);
    assert_abs_diff_eq!(at(steep, 45.0), 0.25, epsilon = 1e-9);
}

#[test]
fn expected_rates_over_fading_have_their_known_values() {
    for (distance, altitude, expected) in [(10.0, 10.0, 16.5479), (50.0, 35.0, 9.5822), (100.0, 30.0, 2.0006)] {
        assert_abs_diff_eq!(preset_rate("fastest-mission", distance, altitude), expected, epsilon = 1e-4);
    }
    // Under Rayleigh fading the rate at an SNR of 1 is Gompertz's constant, and far above it loses Euler's.
    let rayleigh = Capacity::shadowed(Db(0.0));
    assert_relative_eq!(rayleigh.rate(0.0), 0.596_347_362 * LOG2_E, max_relative = 1e-6);
    assert_relative_eq!(rayleigh.rate(200.0), (200.0 - 0.577_215_665) * LOG2_E, max_relative = 1e-6);
}

#[test]
fn expected_rates_match_drawn_ones_at_extreme_parameters() {
    for log_snr in [-4.0, 0.0, 7.0, 25.0, 70.0] {
        let rate = |gain: f64| (gain * f64::exp(log_snr)).ln_1p() * LOG2_E;
        for k in [-50.0, 0.0, 15.0, 17.1, 50.0].map(Db) {
            assert_mean(Capacity::rician(k).rate(log_snr), |random| rate(rician(k.linear(), random)));
        }
        for deviation in [0.0, 4.0, 20.0].map(Db) {
            let sigma = deviation.0 * LN_10 / 10.0;
            assert_mean(Capacity::shadowed(deviation).rate(log_snr), |random| {
                let normal = (2.0 * rician(0.0, random)).sqrt() * (TAU * random.random::<f64>()).cos();
                rate(rician(0.0, random) * (sigma * normal - sigma * sigma / 2.0).exp())
            });
        }
    }
}

#[test]
fn a_faint_signal_gives_a_rate_in_proportion_whatever_the_fading() {
    for capacity in [Capacity::Shannon, Capacity::rician(Db(3.0)), Capacity::shadowed(Db(20.0))] {
        for log_snr in [-45.0, -300.0] {
            assert_relative_eq!(capacity.rate(log_snr) / f64::exp(log_snr), LOG2_E, max_relative = 1e-3);
        }
    }
}

/// The planner leans on the derivatives, and the bound on the rate being rising and convex in the SNR's logarithm.
#[test]
fn capacity_is_rising_and_convex_and_knows_its_slope() {
    for capacity in [Capacity::Shannon, Capacity::rician(Db(15.0)), Capacity::shadowed(Db(10.0))] {
        for log_snr in (-600..600).map(|tenths| f64::from(tenths) / 10.0 + 0.013) {
            let [before, here, after] = [-0.01, 0.0, 0.01].map(|step| capacity.rate(log_snr + step));
            assert!(before < here && before + after > 2.0 * here * (1.0 - 1e-7), "at {log_snr}");
            assert_relative_eq!(capacity.at(log_snr)[1], (after - before) / 0.02, max_relative = 1e-3, epsilon = 0.0);
        }
    }
}

/// The bound leans on these too.
#[test]
fn every_rate_falls_with_distance_and_is_monotone_in_elevation() {
    let mut random = ChaCha8Rng::seed_from_u64(2);
    for case in 0..40 {
        let mut draw = |low: f64, high: f64| random.random_range(low..high);
        let (gain_db, exponent) = (Db(draw(-60.0, 0.0)), draw(1.0, 4.0));
        let channel = Propagation::new(&if case % 2 == 0 {
            let (k_min_db, k_max_db) = (Db(draw(-20.0, 30.0)), Db(draw(-20.0, 30.0)));
            Channel::RicianOutage { gain_db, exponent, k_min_db, k_max_db, outage: draw(0.01, 0.9).powi(1 + case % 4) }
        } else {
            let (b1, b2, b3, b4) = (draw(-5.0, 5.0), draw(-0.3, 0.3), draw(-1.0, 1.0), draw(-2.0, 2.0));
            Channel::ProbabilisticLos {
                gain_db,
                exponent,
                nlos_gain_db: Db(draw(-80.0, 0.0)),
                nlos_exponent: draw(1.0, 4.0),
                los_probability: LosProbability::GeneralizedLogistic { b1, b2, b3, b4 },
                fading: (case % 4 == 1).then_some(Fading { rician_k_db: Db(10.0), shadowing_db: Db(6.0) }),
            }
        });
        for distance in [0.5, 30.0, 1e4] {
            let rate =
                |distance: f64, degrees: u32| channel.rate(20.0, distance, f64::from(degrees).to_radians(), true);
            let sign = (rate(distance, 90) - rate(distance, 0)).signum();
            for degrees in 0..90 {
                let here = rate(distance, degrees);
                assert!(sign * (rate(distance, degrees + 1) - here) >= -1e-6 * here, "case {case}, {degrees}°");
                assert!(rate(distance * 1.01, degrees) <= here && here <= channel.best_rate(20.0, distance) * 1.000001);
            }
        }
    }
}
