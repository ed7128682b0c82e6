//! The derivatives against finite differences, and the tables against the exact channel.

use super::coverage::Coverage;
use super::link::SmoothLink;
use super::obstacles::Obstacles;
use crate::channel::Propagation;
use crate::geometry::Vec3;
use crate::model::presets;
use crate::world::World;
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
                SmoothLink { channel: &channel, log_budget: at[3], clear, rounding: 1e-6 }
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

#[test]
fn the_tables_give_the_exact_rate_but_at_the_edges_of_shadows() {
    let mut random = ChaCha8Rng::seed_from_u64(2);
    for mut scenario in presets().into_iter().map(|preset| preset.scenario) {
        // Among the two buildings, this puts one node on a roof and one above it.
        for (node, z) in scenario.nodes.iter_mut().zip([40.0, 45.0]) {
            (node.x, node.y, node.z) = (18.0, 52.0, Some(z));
        }
        let world = World::from_model(scenario).unwrap();
        let obstacles = Obstacles::new(&world);
        let (coverage, mut tried, mut wrong) = (Coverage::new(&obstacles), 0, 0);
        while tried < 4000 {
            let mut draw = |low: f64, high: f64| random.random_range(low..high);
            let place = Vec3::new(draw(-100.0, 200.0), draw(-100.0, 200.0), draw(10.0, 80.0));
            if world.airspace.obstacle_at(place).is_none() {
                let node = tried % world.nodes.len();
                wrong += usize::from((coverage.rate(node, place) / world.rate(node, place, 1.0) - 1.0).abs() > 0.03);
                tried += 1;
            }
        }
        assert!(wrong < 40, "{}: {wrong} of {tried}", world.scenario.name);
    }
}
