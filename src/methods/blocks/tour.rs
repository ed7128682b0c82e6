//! The order in which a first path visits the nodes.

use super::keep_least;
use crate::geometry::Vec3;

/// `stops` in a short order from the first of `ends` to the second, or round a loop: cheapest insertion, then 2-opt.
pub(super) fn shortest_order(mut stops: Vec<Vec3>, ends: Option<(Vec3, Vec3)>) -> Vec<Vec3> {
    let Some((start, end)) = ends.or_else(|| stops.pop().map(|home| (home, home))) else { return stops };
    let mut tour = vec![start, end];
    for stop in stops {
        let detour = |at: usize| gap(tour[at - 1], stop) + gap(stop, tour[at]) - gap(tour[at - 1], tour[at]);
        let best = (1..tour.len()).min_by(|&a, &b| detour(a).total_cmp(&detour(b))).unwrap_or(1);
        tour.insert(best, stop);
    }
    while let Some((i, j)) = reversals(&tour).find(|&(i, j)| lengthening(&tour, i, j) < -1e-6) {
        tour[i..=j].reverse();
    }
    tour[usize::from(ends.is_some())..tour.len() - 1].to_vec()
}

/// The `count` shortest orders that reverse one stretch of `order`.
pub(super) fn other_orders(order: &[Vec3], ends: Option<(Vec3, Vec3)>, count: usize) -> Vec<Vec<Vec3>> {
    let tour = match ends {
        Some((start, end)) => [&[start], order, &[end]].concat(),
        None => [order, &order[..1]].concat(),
    };
    let mut stretches: Vec<_> = reversals(&tour).map(|(i, j)| (lengthening(&tour, i, j), (i, j))).collect();
    let reversed = |(i, j): (usize, usize)| {
        let mut other = tour.clone();
        other[i..=j].reverse();
        other[usize::from(ends.is_some())..tour.len() - 1].to_vec()
    };
    keep_least(&mut stretches, count, |stretch| stretch.0);
    stretches.into_iter().map(|stretch| reversed(stretch.1)).collect()
}

/// The first and last index of every stretch that lies between a tour's ends.
fn reversals(tour: &[Vec3]) -> impl Iterator<Item = (usize, usize)> + use<> {
    let last = tour.len() - 1;
    (1..last).flat_map(move |i| (i + 1..last).map(move |j| (i, j)))
}

/// Metres added by reversing a stretch.
fn lengthening(tour: &[Vec3], i: usize, j: usize) -> f64 {
    let (before, after) = (tour[i - 1], tour[j + 1]);
    gap(before, tour[j]) + gap(tour[i], after) - gap(before, tour[i]) - gap(tour[j], after)
}

fn gap(a: Vec3, b: Vec3) -> f64 {
    (a - b).norm()
}

#[cfg(test)]
mod tests {
    use super::{Vec3, shortest_order};

    #[test]
    fn points_on_a_circle_are_visited_round_it() {
        let on_circle = |step: i32| Vec3::new(f64::from(step).cos(), f64::from(step).sin(), 0.0);
        let stops = [3, 1, 5, 2, 4].map(on_circle).to_vec();
        assert_eq!(shortest_order(stops.clone(), Some((on_circle(0), on_circle(6)))), [1, 2, 3, 4, 5].map(on_circle));
        let tour = shortest_order(stops, None);
        assert!(tour == [4, 5, 1, 2, 3].map(on_circle) || tour == [4, 3, 2, 1, 5].map(on_circle));
    }
}
