//! The bound's parts against brute force.

use super::super::field::{Block, DEAD, Field};
use super::super::grid::Grid;
use super::super::power::ladder;
use super::super::prices::{Harvest, best_mix};
use super::super::relaxation::Relaxation;
use super::scenarios::{random_scenario, world_of};
use crate::World;
use crate::model::preset;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

#[test]
fn profiles_lie_above_the_exact_rate_everywhere() {
    let mut random = ChaCha8Rng::seed_from_u64(2);
    for seed in (201..280).step_by(2) {
        let Ok(world) = world_of(&random_scenario(seed)) else { continue };
        let (profiles, uav) = (Relaxation::new(&world, 1e4, 0).profiles, world.scenario.uav);
        for _ in 0..2000 {
            let node = random.random_range(0..world.nodes.len());
            let (distance, angle) = (random.random_range(-3.0..7.0_f64).exp(), random.random_range(0.0..6.3_f64));
            let ground = world.nodes[node].position.xy() + nalgebra::Vector2::new(angle.cos(), angle.sin()) * distance;
            let at = ground.push(random.random_range(uav.min_altitude..=uav.max_altitude));
            let rate = world.rate(node, at, world.nodes[node].peak_gain);
            let most = f64::from(profiles.best(node)[profiles.rings.of(distance)]);
            assert!(rate <= most || world.airspace.obstacle_at(at).is_some(), "seed {seed}: {rate} over {most}");
        }
    }
}

#[test]
fn a_mix_of_two_rungs_does_as_well_as_any_power_between() {
    let mut station = World::from_model(preset("no-fly-zones").unwrap()).unwrap().nodes[0];
    for (peak, most) in [(1.01, 20), (4.0, 20), (1e6, 20), (40.0, 3)] {
        station.peak_gain = peak;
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

#[test]
fn spreading_takes_the_best_of_every_cell_within_a_step() {
    let world = World::from_model(preset("rician-four").unwrap()).unwrap();
    let (relaxation, mut random) = (Relaxation::new(&world, 26.0, 0), ChaCha8Rng::seed_from_u64(3));
    for case in 0..120 {
        let grid = Grid::new(&relaxation, 1300.0, case % 7);
        let [whole, target] = [0; 2].map(|_| {
            let low = [0; 2].map(|_| random.random_range(-20..20));
            Block { low, high: low.map(|at| at + random.random_range(0..24)) }
        });
        let mut field = Field::filled(whole, DEAD);
        field.values.iter_mut().for_each(|value| *value = random.random_range(-9000..9000).max(-1));
        let source = whole.grown(-(case as i32 % 2));
        let mut spread = field.spread(source, target, &grid.chords);
        for (y, row) in spread.rows_mut() {
            for (x, value) in (target.low[0]..).zip(row) {
                let best = field.best(source, |cell| grid.joins(cell, [x, y]));
                assert_eq!((*value).max(-1), best.map_or(-1, |best| best.1), "case {case}");
            }
        }
    }
}

#[test]
fn the_best_mix_and_its_prices_prove_each_other_best() {
    let mut random = ChaCha8Rng::seed_from_u64(4);
    for case in 0..200 {
        let (nodes, budgets) = (1 + case % 7, case % 3);
        let mut draws = |count: usize| (0..count).map(|_| random.random_range(-1.0..2.0_f64).max(0.0)).collect();
        let harvests: Vec<_> =
            (0..=case % 11).map(|_| Harvest { data: draws(nodes), energy: draws(budgets) }).collect();
        let mix = best_mix(&harvests.iter().collect::<Vec<_>>(), 1.7);
        let mixed =
            |of: &dyn Fn(&Harvest) -> f64| harvests.iter().zip(&mix.shares).map(|(h, s)| s * of(h)).sum::<f64>();
        assert!(mixed(&|_| 1.0) < 1.0 + 1e-9 && (0..budgets).all(|b| mixed(&|h| h.energy[b]) < 1.0 + 1e-9));
        assert!((0..nodes).all(|node| mixed(&|harvest| harvest.data[node]) > mix.rate - 1e-9), "case {case}");
        assert!(harvests.iter().all(|harvest| harvest.worth(&mix.prices) < mix.rate + 1e-9), "case {case}");
    }
}
