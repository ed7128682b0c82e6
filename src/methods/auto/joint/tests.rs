//! The assembled Newton system against finite differences of the merit.

use super::iterate::Iterate;
use super::limits::{Limits, SLOTS};
use super::local::{END, POWER, START, TIME};
use super::merit::{Merit, System};
use crate::methods::auto::assign::assign;
use crate::methods::auto::coverage::Coverage;
use crate::methods::auto::mesh::remesh;
use crate::methods::auto::obstacles::Obstacles;
use crate::methods::auto::seeds::Seeder;
use crate::model::{Scenario, presets};
use crate::world::World;
use approx::assert_relative_eq;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

const STEP: f64 = 1e-6;

/// The iterate, moved by `length` along a direction in the layout's order, and its merit and system.
fn moved(merit: &mut Merit, start: &Iterate, empty: &System, direction: &[f64], length: f64) -> (Iterate, f64, System) {
    let mut iterate = start.clone();
    for (index, places) in merit.layout.hops.iter().enumerate() {
        let change = places.map(|place| place.map_or(0.0, |place| length * direction[place as usize]));
        for (point, first) in [(index, START), (index + 1, END)] {
            iterate.course.points[point] =
                start.course.points[point].map_with_location(|i, _, at| at + change[first + i]);
        }
        iterate.course.hops[index].time += change[TIME];
        iterate.course.hops[index].power_ratio += change[POWER];
    }
    iterate.epigraph += length * direction[merit.layout.epigraph];
    assert!(merit.measure(&mut iterate));
    // On the central path the primal-dual curvature is the barrier's own.
    merit.multipliers.fill([0.0; SLOTS]);
    let mut system = empty.clone();
    merit.linearise(&iterate, merit.mu, &mut system);
    let value = merit.value(&iterate);
    (iterate, value, system)
}

/// The Hessian times `direction`, with the totals' rows eliminated and the curvature of their logarithms put back.
fn hessian_times(merit: &Merit, iterate: &Iterate, system: &System, direction: &[f64]) -> Vec<f64> {
    let (size, epigraph) = (direction.len(), merit.layout.epigraph);
    let row_times = |row: usize, end: usize| (0..end).map(|j| system.matrix.get(row, j) * direction[j]).sum::<f64>();
    let mut product: Vec<_> = (0..size).map(|row| row_times(row, size)).collect();
    for (total, &row) in merit.layout.totals.iter().enumerate() {
        let penalty = -row_times(row, size) / system.matrix.get(row, row);
        let sign = if total < iterate.data().len() { 1.0 } else { -1.0 };
        let logarithm = sign * iterate.penalty(total).multiplier * row_times(row, epigraph);
        for (place, entry) in product.iter_mut().enumerate() {
            *entry += system.matrix.get(row, place) * (penalty + if place < epigraph { logarithm } else { 0.0 });
        }
    }
    product
}

fn assert_matches_differences(scenario: Scenario) {
    let (world, mut random) = (World::from_model(scenario).unwrap(), ChaCha8Rng::seed_from_u64(7));
    let (obstacles, limits) = (Obstacles::new(&world), Limits::new(&world));
    let tour = Seeder::new(&world).unwrap().tours().remove(0);
    let mut course = assign(&Coverage::new(&obstacles), &remesh(&obstacles, &tour, 1.0));
    limits.make_room(&world, &mut course, 0.05);
    let (mut merit, empty) = Merit::new(&obstacles, limits, &course, 0.05, &vec![1.0; world.nodes.len()]);
    merit.mu = 1e-3;
    let mut start = Iterate::new(course);
    merit.restart(&mut start).unwrap();
    let (_, _, system) = moved(&mut merit, &start, &empty, &empty.gradient, 0.0);

    for _ in 0..4 {
        // Each variable moves in proportion to its natural size. The totals' rows, which have none, stay still.
        let size = |metric: &f64| if *metric > 0.0 { 0.01 / metric.sqrt() } else { 0.0 };
        let mut sizes: Vec<_> = system.metric.iter().map(size).collect();
        sizes[merit.layout.epigraph] = 0.1;
        let direction: Vec<_> = sizes.iter().map(|size| size * random.random_range(-1.0..1.0)).collect();
        let [below, above] = [-STEP, STEP].map(|length| moved(&mut merit, &start, &empty, &direction, length));
        let slope: f64 = system.gradient.iter().zip(&direction).map(|(slope, change)| slope * change).sum();
        assert_relative_eq!(slope, (above.1 - below.1) / (2.0 * STEP), max_relative = 1e-4, epsilon = 1e-7);
        // Of the repulsion's curvature only the convex part is used, so the Hessian is exact only in open air.
        if obstacles.is_open() {
            for (place, entry) in hessian_times(&merit, &start, &system, &direction).into_iter().enumerate() {
                let expected = (above.2.gradient[place] - below.2.gradient[place]) / (2.0 * STEP);
                assert_relative_eq!(entry * sizes[place], expected * sizes[place], max_relative = 1e-3, epsilon = 1e-8);
            }
        }
    }
}

#[test]
fn the_newton_system_holds_the_derivatives_of_the_merit() {
    for mut scenario in presets().into_iter().map(|preset| preset.scenario) {
        assert_matches_differences(scenario.clone());
        scenario.buildings.clear();
        scenario.no_fly_zones.clear();
        assert_matches_differences(scenario);
    }
}
