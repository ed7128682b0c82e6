//! The order in which a first path visits the nodes.

use crate::geometry::Vec3;

/// `stops` in a short order from the first of `ends` to the second, or round a loop: cheapest insertion, then 2-opt.
pub(super) fn shortest_order(mut stops: Vec<Vec3>, ends: Option<(Vec3, Vec3)>) -> Vec<Vec3> {
    let Some((start, end)) = ends.or_else(|| stops.pop().map(|home| (home, home))) else { return stops };
    let mut tour = vec![start, end];
    let gap = |a: Vec3, b: Vec3| (a - b).norm();
    for stop in stops {
        let detour = |at: usize| gap(tour[at - 1], stop) + gap(stop, tour[at]) - gap(tour[at - 1], tour[at]);
        let best = (1..tour.len()).min_by(|&a, &b| detour(a).total_cmp(&detour(b))).unwrap_or(1);
        tour.insert(best, stop);
    }
    let last = tour.len() - 1;
    let shortens = |tour: &[Vec3], i: usize, j: usize| {
        let (before, after) = (tour[i - 1], tour[j + 1]);
        gap(before, tour[j]) + gap(tour[i], after) < (gap(before, tour[i]) + gap(tour[j], after)) * (1.0 - 1e-9)
    };
    let pairs = || (1..last).flat_map(|i| (i + 1..last).map(move |j| (i, j)));
    while let Some((i, j)) = pairs().find(|&(i, j)| shortens(&tour, i, j)) {
        tour[i..=j].reverse();
    }
    tour[usize::from(ends.is_some())..last].to_vec()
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
