//! The search's parts against brute force and real flights.

use super::super::goal::Goal;
use super::super::prices::Prices;
use super::super::relaxation::Relaxation;
use super::super::tests::scenarios::{crowded_scenario, plans, random_scenario, world_of};
use super::clock::QUARTERS;
use super::field::{Block, DEAD, Field};
use super::levels::{Level, Levels};
use super::mix::{Harvest, best_mix};
use super::stencil::{RADII, Stencil};
use super::sweep::Sweep;
use super::tube::Tube;
use crate::geometry::{Bounds, Vec3};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

/// A tube one cell wide leaves the sweep no other flight to make up for a reward that is too low.
#[test]
fn the_cells_of_a_flight_are_worth_what_it_harvests_at_any_prices() {
    let (mut random, mut tried) = (ChaCha8Rng::seed_from_u64(1), 0);
    for scenario in (100..140).map(random_scenario).chain([2, 3].map(crowded_scenario)) {
        let Ok(world) = world_of(&scenario) else { continue };
        let Some((plan, report)) = plans(&world, &["auto"]).pop() else { continue };
        let goal = Goal::new(&world, Some(report.duration));
        let mut relaxation = Relaxation::new(&world, goal.longest, u64::MAX);
        let flown =
            plan.path().iter().map(Vec3::xy).chain([relaxation.arena.min, relaxation.arena.max]).collect::<Vec<_>>();
        relaxation.arena = Bounds::around(flown).grown(1.0);
        let levels = Levels::new(&relaxation, goal.claim(report.duration));
        for (steps, radius, is_layered) in [(0, 0, true), (1, 4, false), (3, 2, true)] {
            let level = Level { steps, radius, is_layered };
            let (grid, band) = (levels.grid(level), relaxation.band);
            let cell = |instant: usize| {
                let at = plan.position_at(report.duration * instant as f64 / grid.clock.steps as f64);
                grid.cover([at.xy().push(at.z.clamp(band.0, band.1)); 2])
            };
            let handover = |_| if grid.has_shadows() { QUARTERS / 2 } else { random.random_range(0..=QUARTERS) };
            let handovers = (0..grid.clock.steps).map(handover).collect();
            let mut tube = Tube { blocks: (0..=grid.clock.steps).map(cell).collect(), handovers };
            let mut jittered =
                |prices: &[f64]| prices.iter().map(|price| price * random.random_range(0.7..1.4)).collect();
            let prices = Prices::normalised(jittered(&relaxation.prices.data), jittered(&relaxation.prices.energy));
            let worth: f64 = report.rates.iter().enumerate().map(|(node, rate)| prices.of(&world, node).0 * rate).sum();
            let best = Sweep::new(grid, &prices, None, 0.0, 2.0 * worth).run(&mut tube);
            assert!(best.is_some_and(|best| best.worth >= worth), "level {level:?} of {scenario}");
            let capped = Sweep::new(grid, &prices, Some(random.random_range(0.1..0.9)), report.min_rate, 2.0 * worth)
                .run(&mut tube);
            assert!(capped.is_some(), "discounts at level {level:?} of {scenario}");
            tried += 1;
        }
    }
    assert!(tried > 60, "only {tried} flights were tried");
}

#[test]
fn a_stencil_reaches_every_cell_that_a_step_can() {
    for radius in (1..RADII[0]).chain(RADII) {
        let (stencil, centre) = (Stencil::new(radius), Block { low: [0; 3], high: [0; 3] });
        let mut reached = stencil.dilate(&Field::filled(centre, 1), centre, centre.grown([radius + 1, radius + 1, 0]));
        for ((y, _), row) in reached.rows_mut() {
            for (x, value) in (-radius - 1..).zip(row) {
                let nearest = f64::from((x.abs() - 1).max(0)).hypot(f64::from((y.abs() - 1).max(0)));
                assert_eq!(*value == 1, nearest < f64::from(radius) - 1e-9, "radius {radius}, cell {x}, {y}");
            }
        }
    }
}

#[test]
fn dilation_takes_the_best_of_every_cell_within_a_step() {
    let mut random = ChaCha8Rng::seed_from_u64(3);
    for case in 0..200 {
        let stencil = Stencil::new(1 + case % 20);
        let [whole, target] = [0; 2].map(|_| {
            let low = [20, 20, 2].map(|most| random.random_range(-most..most));
            Block { low, high: [0, 1, 2].map(|axis| low[axis] + random.random_range(0..[24, 24, 4][axis])) }
        });
        let mut field = Field::filled(whole, DEAD);
        field.values.iter_mut().for_each(|value| *value = random.random_range(-9000..9000).max(-1));
        let source = whole.grown([-(case % 2), 0, 0]);
        for ((y, z), row) in stencil.dilate(&field, source, target).rows_mut() {
            for (x, value) in (target.low[0]..).zip(row) {
                let best = field.best(source, |cell| stencil.joins(cell, [x, y, z]));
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
