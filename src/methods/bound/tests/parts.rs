//! What the arguments share, against the exact channel and geometry.

use super::super::power::ladder;
use super::super::relaxation::Relaxation;
use super::scenarios::{crowded_scenario, random_point, random_scenario, world_of};
use crate::World;
use crate::geometry::{Bounds, Vec2};
use crate::model::preset;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

#[test]
fn profiles_lie_above_the_exact_rate_everywhere() {
    let mut random = ChaCha8Rng::seed_from_u64(2);
    for seed in (201..260).step_by(2) {
        let Ok(world) = world_of(&random_scenario(seed)) else { continue };
        let Relaxation { profiles, band, .. } = Relaxation::new(&world, 1e4, 0);
        let altitudes = [0; 4].map(|_| random.random_range(band.0..=band.1));
        for altitude in altitudes.into_iter().cycle().take(1000) {
            let node = random.random_range(0..world.nodes.len());
            let (distance, angle) = (random.random_range(-3.0..7.0_f64).exp(), random.random_range(0.0..6.3_f64));
            let at = (world.nodes[node].position.xy() + Vec2::new(angle.cos(), angle.sin()) * distance).push(altitude);
            let mut tables = vec![&profiles.of(node).best, profiles.in_slab(node, profiles.slab_at(altitude), || ())];
            tables.extend((!world.is_visible(node, at)).then_some(&profiles.of(node).hidden));
            let rate = world.rate(node, at, world.nodes[node].peak_ratio);
            for most in tables.iter().map(|table| f64::from(table[0][profiles.rings.of(distance)])) {
                assert!(rate <= most || world.airspace.obstacle_at(at).is_some(), "seed {seed}: {rate} over {most}");
            }
        }
    }
}

#[test]
fn a_horizon_hides_most_of_what_the_buildings_do_and_nothing_more() {
    let (mut random, mut hidden, mut known) = (ChaCha8Rng::seed_from_u64(5), 0, 0);
    for seed in [2, 3, 6, 7] {
        let world = world_of(&crowded_scenario(seed)).unwrap();
        let relaxation = Relaxation::new(&world, 1e4, u64::MAX);
        for _ in 0..4000 {
            let (node, at) = (random.random_range(0..4), random_point(&world, &mut random));
            // A patch that holds the point, or what the point is pressed onto.
            let pressed = at.xy().sup(&relaxation.arena.min).inf(&relaxation.arena.max);
            let patch = Bounds::around(
                [0; 2].map(|_| pressed.map(|at| at + random.random_range(-3.0..3.0))).into_iter().chain([pressed]),
            );
            let range = (at - world.nodes[node].position).xy().norm();
            let mut views = relaxation.horizon(node).unwrap().views(patch, relaxation.arena);
            let may_be_seen = views.any(|view| view.0 <= range + 1e-9 && view.1 <= at.z);
            assert!(may_be_seen || !world.is_visible(node, at), "seed {seed}, node {node}, at {at:?}");
            hidden += usize::from(!world.is_visible(node, at));
            known += usize::from(!may_be_seen);
        }
    }
    assert!(hidden > 4000 && 4 * known > 3 * hidden, "{known} of {hidden}");
}

#[test]
fn a_mix_of_two_rungs_does_as_well_as_any_power_between() {
    let mut station = World::from_model(preset("no-fly-zones").unwrap()).unwrap().nodes[0];
    for (peak, most) in [(1.01, 20), (4.0, 20), (1e6, 20), (40.0, 3)] {
        station.peak_ratio = peak;
        let rungs = ladder(&station, 1.5, most);
        assert!(rungs.len() <= most && rungs[0].cost == peak && rungs[rungs.len() - 1].cost == 0.0);
        for (snr, gain) in
            [1e-6, 1.0, 1e9].into_iter().flat_map(|snr| (1..400).map(move |n| (snr, peak * 0.95_f64.powi(n))))
        {
            let pair = rungs.windows(2).find(|pair| pair[1].cost <= gain).unwrap();
            let share = (gain - pair[1].cost) / (pair[0].cost - pair[1].cost);
            let mixed = share * (snr * pair[0].gain).ln_1p() + (1.0 - share) * (snr * pair[1].gain).ln_1p();
            assert!(mixed >= (snr * gain).ln_1p(), "peak {peak}, gain {gain}");
        }
    }
}
