//! The derivatives against finite differences, and the tours against brute force.

use super::link::Link;
use super::tours;
use crate::channel::Propagation;
use crate::geometry::Vec3;
use crate::model::presets;
use approx::assert_relative_eq;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

#[test]
fn the_smooth_link_is_the_exact_one_and_its_derivatives_are_right() {
    let mut random = ChaCha8Rng::seed_from_u64(1);
    for channel in presets().iter().map(|preset| Propagation::new(&preset.scenario.channel)) {
        for clear in [true, false].repeat(20) {
            let mut draw = |low: f64, high: f64| random.random_range(low..high);
            let at = [draw(-200.0, 200.0), draw(-200.0, 200.0), draw(10.0, 150.0), draw(22.0, 28.0)];
            let expand = |at: [f64; 4]| {
                Link { channel: &channel, log_budget: at[3], clear, rounding: 1e-6 }
                    .expand(&Vec3::new(at[0], at[1], at[2]))
            };
            let here = expand(at);
            assert_relative_eq!(
                here.rate,
                channel.rate_at(at[3], Vec3::new(at[0], at[1], at[2]), clear),
                max_relative = 1e-4
            );
            for axis in 0..4 {
                let [below, above] =
                    [-1e-5, 1e-5].map(|step| expand(std::array::from_fn(|i| at[i] + step * f64::from(i == axis))));
                assert_relative_eq!(
                    here.gradient[axis],
                    (above.rate - below.rate) / 2e-5,
                    max_relative = 1e-4,
                    epsilon = 1e-9
                );
                for other in 0..4 {
                    let expected = (above.gradient[other] - below.gradient[other]) / 2e-5;
                    assert_relative_eq!(here.hessian[axis][other], expected, max_relative = 1e-3, epsilon = 1e-9);
                }
            }
        }
    }
}

/// The shortest way on from `here` through all of `left` to the last stop.
fn brute_force(times: &tours::Times, here: usize, left: &[usize]) -> f64 {
    let via = |&next: &usize| {
        times[here][next]
            + brute_force(times, next, &left.iter().copied().filter(|&stop| stop != next).collect::<Vec<_>>())
    };
    left.iter().map(via).reduce(f64::min).unwrap_or(times[here][times.len() - 1])
}

#[test]
fn small_tours_are_the_shortest() {
    let mut random = ChaCha8Rng::seed_from_u64(2);
    for stops in (0..=8).flat_map(|stops| [stops; 3]) {
        let places: Vec<_> = (0..stops + 2).map(|_| Vec3::new(random.random(), random.random(), 0.0)).collect();
        let times = places.iter().map(|from| places.iter().map(|to| (to - from).norm()).collect()).collect();
        let tour = &tours::shortest(&times, 1)[0];
        let length: f64 = tour.windows(2).map(|leg| times[leg[0]][leg[1]]).sum();
        assert_relative_eq!(length, brute_force(&times, 0, &(1..=stops).collect::<Vec<_>>()), max_relative = 1e-9);
    }
}
