//! Tours against brute force and closed forms.

use super::{Annealing, Costs, Random, Tour, anneal, shortest_order};
use crate::geometry::Vec3;
use approx::assert_relative_eq;
use rand::{Rng, SeedableRng};
use std::f64::consts::TAU;

/// Each stop is a target and a place, which may be anywhere on the ground within this distance of the target.
struct Discs(f64);

impl Costs for Discs {
    type Stop = (Vec3, Vec3);

    fn leg(&self, from: &Self::Stop, to: &Self::Stop) -> f64 {
        (to.1 - from.1).norm()
    }

    fn place(&self, stop: &Self::Stop) -> Vec3 {
        stop.1
    }

    fn target(&self, stop: &Self::Stop) -> Vec3 {
        stop.0
    }

    fn moved(&self, stop: &Self::Stop, place: Vec3) -> Option<Self::Stop> {
        (self.0 > 0.0).then(|| (stop.0, stop.0 + (place - stop.0).xy().cap_magnitude(self.0).push(0.0)))
    }
}

/// The least cost that a search from the order given finds. Every tour on the way must be whole, and know its cost.
fn searched(costs: &Discs, points: &[Vec3], is_loop: bool, moves: usize) -> f64 {
    let tour = Tour::new(costs, points.iter().map(|&point| (point, point)).collect(), is_loop);
    let (mut least, annealing) = (tour.cost(), Annealing { moves, temperature: 0.05, focus: None });
    anneal(costs, tour, annealing, &mut Random::seed_from_u64(0), |tour| {
        let stops = tour.stops();
        assert!(stops.len() == points.len() && points.iter().all(|&point| stops.iter().any(|stop| stop.0 == point)));
        let ends = (stops[0].1, stops[stops.len() - 1].1);
        assert_eq!(ends, if is_loop { (ends.1, ends.0) } else { (points[0], points[points.len() - 1]) });
        assert_relative_eq!(tour.cost(), Tour::new(costs, stops.to_vec(), is_loop).cost(), max_relative = 1e-12);
        least = least.min(tour.cost());
    });
    least
}

/// The shortest way on from `here` through all of `left` to `end`.
fn brute_force(here: Vec3, left: &[Vec3], end: Vec3) -> f64 {
    let via = |next: usize| {
        (left[next] - here).norm() + brute_force(left[next], &[&left[..next], &left[next + 1..]].concat(), end)
    };
    (0..left.len()).map(via).reduce(f64::min).unwrap_or((end - here).norm())
}

#[test]
fn small_tours_are_the_shortest() {
    let mut random = Random::seed_from_u64(2);
    for (stops, is_loop) in (0..=8).flat_map(|stops| [(stops, false), (stops, false), (stops, true)]) {
        let mut points: Vec<_> = (0..stops + 2).map(|_| Vec3::new(random.random(), random.random(), 0.0)).collect();
        if is_loop {
            points[stops + 1] = points[0];
        }
        let shortest = brute_force(points[0], &points[1..=stops], points[stops + 1]);
        assert_relative_eq!(searched(&Discs(0.0), &points, is_loop, 200), shortest, max_relative = 1e-9);
    }
}

/// The shortest loop through a grid with an even number of points joins only neighbours.
#[test]
fn a_grid_is_toured_in_unit_steps() {
    let point = |index: i32| Vec3::new(f64::from(index * 17 % 48 % 8), f64::from(index * 17 % 48 / 8), 0.0);
    let points: Vec<_> = (0..=48).map(point).collect();
    assert_relative_eq!(searched(&Discs(0.0), &points, true, 3000), 48.0, max_relative = 1e-9);
}

/// The shortest loop that touches discs round a circle is the regular polygon on their inner points.
#[test]
fn stops_move_to_where_the_tour_is_shortest() {
    let corner = |index: i32| f64::from(index * 3 % 7) * TAU / 7.0;
    let points: Vec<_> = (0..=7).map(|index| Vec3::new(corner(index).cos(), corner(index).sin(), 0.0)).collect();
    let polygon = 14.0 * 0.7 * (TAU / 14.0).sin();
    assert_relative_eq!(searched(&Discs(0.3), &points, true, 1000), polygon, max_relative = 2e-3);
}

#[test]
fn points_on_a_circle_are_visited_round_it() {
    let on_circle = |step: &i32| Vec3::new(f64::from(*step).cos(), f64::from(*step).sin(), 0.0);
    let stops = vec![3, 1, 5, 2, 4];
    assert_eq!(shortest_order(stops.clone(), Some((0, 6)), on_circle), [1, 2, 3, 4, 5]);
    let tour = shortest_order(stops, None, on_circle);
    assert!(tour == [4, 5, 1, 2, 3] || tour == [4, 3, 2, 1, 5]);
}
