//! The rate models against the papers' figures, and their surrogates against the rates.

use approx::{assert_abs_diff_eq, assert_relative_eq};
use proptest::prelude::*;
use std::sync::LazyLock;

use super::*;
use crate::methods::blocks::Task;
use crate::methods::blocks::logistic::Logistic;
use crate::methods::blocks::quantile::{StateRate, rician_gains, shadowed_gains, staircase_rate};
use crate::methods::blocks::surrogate::quadratic_transform;
use crate::methods::papers::{blockage, expected_rate, hybrid, rician};
use crate::model::{Db, preset};
use crate::world::World;

fn world(id: &str) -> World {
    World::from_model(preset(id).unwrap()).unwrap()
}

static RICIAN: LazyLock<OutageRate> = LazyLock::new(|| rician::model(&world("rician-one")));
static HYBRID: LazyLock<LosStateRate> = LazyLock::new(|| hybrid::model(&world("urban-hybrid")));
static EXPECTED: LazyLock<ExpectedRate> = LazyLock::new(|| expected_rate::quantile_bound(&world("fastest-mission")));

/// From a node at the origin, with `budget_db` of power over noise.
fn link(uav: Vec3, budget_db: f64) -> Link {
    Link { node: Vec3::zeros(), uav, length: 0.5, power: Db(budget_db).linear() }
}

/// Asserts that the surrogate has the rate's value at `link`, and its slope towards `to`.
fn assert_touches(model: &impl RateModel, link: &Link, to: Vec3, axes: Axes) {
    let rate = model.rate(link);
    assert_relative_eq!(model.surrogate_at(link, link.uav, axes), rate, max_relative = 1e-9, epsilon = 1e-12);
    let uav = link.uav.lerp(&to, 1e-6);
    let change = model.rate(&Link { uav, ..*link }) - rate;
    assert_relative_eq!(model.surrogate_at(link, uav, axes) - rate, change, max_relative = 0.02, epsilon = 1e-8);
}

/// How far the surrogate built at `link` lies above the rate at `to`.
fn excess(model: &impl RateModel, link: &Link, to: Vec3, axes: Axes) -> f64 {
    model.surrogate_at(link, to, axes) - model.rate(&Link { uav: to, ..*link })
}

/// A place, and another up to its own distance away along `axes`, both at least 10 m up.
fn step(axes: Axes) -> impl Strategy<Value = (Vec3, Vec3)> {
    let (level, climbs) = (f64::from(axes != Axes::Vertical), f64::from(axes != Axes::Horizontal));
    (5.0..400.0, -100.0..100.0, 10.0..120.0, prop::array::uniform3(-1.0..1.0_f64)).prop_map(move |(x, y, z, shift)| {
        let from = Vec3::new(x, y, z);
        let to =
            from + Vec3::new(shift[0] * level, shift[1] * level, shift[2] * climbs).map(|t| t.powi(3)) * from.norm();
        (from, Vec3::new(to.x, to.y, to.z.max(10.0)))
    })
}

fn assert_minorant(model: &impl RateModel, budget_db: f64, (from, to): (Vec3, Vec3), axes: Axes) {
    assert_touches(model, &link(from, budget_db), to, axes);
    assert!(excess(model, &link(from, budget_db), to, axes) <= 1e-9);
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: prop::test_runner::RngSeed::Fixed(3), ..Default::default() })]

    #[test]
    fn the_quadratic_transform_lies_below_the_ratio(above in 0.0..9.0_f64, below in 0.01..9.0_f64) {
        let transform = |a: f64, b: f64| quadratic_transform(&mut Problem::new(), a.into(), b.into()).constant().unwrap();
        prop_assert!(transform(above, below) <= above / below + 1e-12);
        prop_assert_eq!(transform(1.0, 1.0), 1.0);
    }

    #[test]
    fn line_of_sight_surrogates_touch_and_lie_below(step in step(Axes::All), exponent in 1.0..4.0) {
        let loss = PathLoss { gain: 1e-3, exponent };
        assert_minorant(&LineOfSightRate(loss), 90.0, step, Axes::All);
        assert_minorant(&SplitLogRate(loss), 90.0, step, Axes::All);
    }

    #[test]
    fn rician_surrogates_touch_and_lie_below(level in step(Axes::Horizontal), climb in step(Axes::Vertical)) {
        assert_minorant(&*RICIAN, 120.8, level, Axes::Horizontal);
        assert_minorant(&*RICIAN, 120.8, climb, Axes::Vertical);
    }

    #[test]
    fn hybrid_surrogates_touch_and_lie_below_where_lemma_1_holds(
        level in step(Axes::Horizontal), climb in step(Axes::Vertical),
    ) {
        assert_touches(&*HYBRID, &link(level.0, 120.8), level.1, Axes::Horizontal);
        assert_touches(&*HYBRID, &link(climb.0, 120.8), climb.1, Axes::Vertical);
        let probability = Logistic { floor: 0.05, span: 0.95, ..HYBRID.probability };
        assert_minorant(&LosStateRate { probability, ..*HYBRID }, 120.8, level, Axes::Horizontal);
    }

    #[test]
    fn expected_rate_surrogate_touches_and_lies_below(step in step(Axes::All)) {
        prop_assume!(link(step.0, 0.0).elevation() < expected::STEEPEST);
        assert_minorant(&*EXPECTED, 100.0, step, Axes::All);
    }

    #[test]
    fn slot_length_surrogates_touch_and_lie_below(step in step(Axes::All), length in 0.05..3.0_f64) {
        let link = link(step.0, 100.0);
        let offset = [step.1.x, step.1.y, step.1.z].map(Affine::from);
        let to = Move { offset, length: length.into(), haste: (link.length / length).into(), axes: Axes::All };
        let split = SplitLogRate(EXPECTED.states[0].0);
        let moved = Link { uav: step.1, ..link };
        let problem = &mut Problem::new();
        prop_assert!(split.surrogate(problem, &link, &to).constant().unwrap() <= length * split.rate(&moved) + 1e-9);
        prop_assert!(EXPECTED.surrogate(problem, &link, &to).constant().unwrap() <= length * EXPECTED.rate(&moved) + 1e-9);
    }

    /// The gain's transform, with the indicator held: the building is far behind the node.
    #[test]
    fn blockage_surrogate_touches_and_lies_below(step in step(Axes::All), exponent in 1.0..5.0, blocked: bool) {
        let world = world("two-buildings");
        let mut model = blockage::model(&Task::new(&world).unwrap(), f64::INFINITY).unwrap();
        (model.los.exponent, model.nlos.exponent) = (exponent, exponent + 0.7);
        // Either no building, or one that holds the node and every place that the UAV might go.
        model.shadows.buildings.truncate(usize::from(blocked));
        model.shadows.buildings.iter_mut().for_each(|building| building.size = Vec3::repeat(1e4));
        assert_minorant(&model, 100.0, step, Axes::All);
    }

    #[test]
    fn the_staircase_rises_towards_the_expectation(log_snr in -8.0..16.0_f64) {
        let channel = world("fastest-mission").channel;
        let crate::channel::Model::Probabilistic { nlos, .. } = &channel.model else { unreachable!() };
        let los = [5, 10, 40].map(|steps| staircase_rate(&rician_gains(Db(15.0), steps), log_snr.exp()));
        prop_assert!([los[0], los[1], los[2], channel.los.capacity.rate(log_snr)].is_sorted());
        let hidden = [5, 10, 40].map(|steps| staircase_rate(&shadowed_gains(Db(10.0), steps), log_snr.exp()));
        prop_assert!([hidden[0], hidden[1], hidden[2], nlos.capacity.rate(log_snr)].is_sorted());
    }
}

#[test]
fn the_fading_logistic_matches_an_independent_least_squares_fit() {
    let Logistic { offset, slope, floor, span } = RICIAN.fading_power;
    assert_abs_diff_eq!([offset, slope, floor, span][..], [-4.145, 5.838, 0.0, 1.0][..], epsilon = 2e-3);
}

#[test]
fn the_hybrid_bound_matches_the_paper_s_example() {
    let model = LosStateRate { probability: Logistic { floor: 0.5, ..Logistic::ONE }, ..*HYBRID };
    assert_abs_diff_eq!(model.rate(&link(Vec3::new(30.0, 0.0, 40.0), 120.0)), 2.92, epsilon = 0.005);
}

#[test]
fn lemma_1_of_hybrid_is_false_at_low_elevation() {
    // ψ(x, y), where x is one plus e⁻ˢ and y the squared distance. This is at about 2° and 100 m.
    let psi = |x: f64, y: f64| {
        let elevation = (-(x - 1.0).ln() - HYBRID.probability.offset) / HYBRID.probability.slope;
        HYBRID.rate(&link(Vec3::new(elevation.cos(), 0.0, elevation.sin()) * y.sqrt(), 120.8))
    };
    assert!(psi(2.45, 10_000.0) > (psi(2.5, 8000.0) + psi(2.4, 12_000.0)) / 2.0 + 1e-4);
}

#[test]
fn the_hybrid_altitude_tangent_overshoots() {
    let link = link(Vec3::new(100.0, 0.0, 50.0), 120.8);
    assert!((1..200).any(|z| excess(&*HYBRID, &link, Vec3::new(100.0, 0.0, f64::from(z)), Axes::Vertical) > 1e-4));
}

#[test]
fn the_quantile_bound_and_the_average_channel_match_independent_sums() {
    let average = expected_rate::average_channel(&world("fastest-mission"));
    for (distance, altitude, bound, mean) in
        [(10.0, 10.0, 16.1375, 16.6002), (50.0, 35.0, 9.3195, 10.2902), (100.0, 30.0, 1.8805, 3.3306_f64)]
    {
        let link = link(Vec3::new(f64::sqrt(distance * distance - altitude * altitude), 0.0, altitude), 100.0);
        assert_abs_diff_eq!([EXPECTED.rate(&link), average.rate(&link)][..], [bound, mean][..], epsilon = 2e-4);
    }
}

#[test]
fn the_table_follows_the_staircase_beyond_both_its_ends() {
    let gains = shadowed_gains(Db(10.0), 10);
    let table = StateRate::staircase(&gains);
    for snr in (-30..60).map(|log_snr| (f64::from(log_snr) + 0.3).exp()) {
        assert_relative_eq!(table.at(snr).0, staircase_rate(&gains, snr), max_relative = 1e-4);
    }
}
