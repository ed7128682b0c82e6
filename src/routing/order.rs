//! A first tour of fixed points, and ways to shrink one that is too long.

use crate::geometry::Vec3;

/// A reversal must save this many metres, so that rounding cannot make two undo each other for ever.
const WORTHWHILE: f64 = 1e-6;

/// `stops` in a short order from the first of `ends` to the second, or round a loop: cheapest insertion, then 2-opt.
pub(crate) fn shortest_order<S: Copy>(mut stops: Vec<S>, ends: Option<(S, S)>, place: impl Fn(&S) -> Vec3) -> Vec<S> {
    let Some((start, end)) = ends.or_else(|| stops.pop().map(|home| (home, home))) else { return stops };
    let (mut tour, mut places) = (vec![start, end], vec![place(&start), place(&end)]);
    for stop in stops {
        let here = place(&stop);
        let detour = |at: usize| gap(places[at - 1], here) + gap(here, places[at]) - gap(places[at - 1], places[at]);
        let detours = (1..tour.len()).map(|at| (detour(at), at));
        let best = detours.min_by(|a, b| a.0.total_cmp(&b.0)).map_or(1, |cheapest| cheapest.1);
        tour.insert(best, stop);
        places.insert(best, here);
    }
    let mut is_shortened = true;
    while std::mem::take(&mut is_shortened) {
        for (i, j) in reversals(places.len()) {
            if lengthening(&places, i, j) < -WORTHWHILE {
                tour[i..=j].reverse();
                places[i..=j].reverse();
                is_shortened = true;
            }
        }
    }
    tour[usize::from(ends.is_some())..tour.len() - 1].to_vec()
}

/// The `count` shortest orders that reverse one stretch of `order`.
pub(crate) fn other_orders(order: &[Vec3], ends: Option<(Vec3, Vec3)>, count: usize) -> Vec<Vec<Vec3>> {
    let tour = match ends {
        Some((start, end)) => [&[start], order, &[end]].concat(),
        None => [order, &order[..1]].concat(),
    };
    let mut stretches: Vec<_> = reversals(tour.len()).map(|(i, j)| (lengthening(&tour, i, j), (i, j))).collect();
    stretches.sort_by(|a, b| a.0.total_cmp(&b.0));
    let reversed = |(i, j): (usize, usize)| {
        let mut other = tour.clone();
        other[i..=j].reverse();
        other[usize::from(ends.is_some())..tour.len() - 1].to_vec()
    };
    stretches.into_iter().take(count).map(|stretch| reversed(stretch.1)).collect()
}

/// The stops, each moved the share `reach` of the way from a point of the straight flight, or from their centre.
pub(crate) fn drawn_in(stops: &[Vec3], ends: Option<(Vec3, Vec3)>, reach: f64) -> Vec<Vec3> {
    let centre = stops.iter().sum::<Vec3>() / stops.len() as f64;
    let (start, end) = ends.unwrap_or((centre, centre));
    let anchor = |index: usize| start.lerp(&end, (index + 1) as f64 / (stops.len() + 1) as f64);
    stops.iter().enumerate().map(|(index, stop)| stop.lerp(&anchor(index), 1.0 - reach)).collect()
}

/// The stops, each moved half way to the middle of its neighbours. The first and last stay. Repeated, this irons out a
/// tour's zigzags long before it changes the ground that the tour covers.
pub(crate) fn smoothed(stops: &[Vec3]) -> Vec<Vec3> {
    let mut smoothed = stops.to_vec();
    for (stop, three) in smoothed.iter_mut().skip(1).zip(stops.windows(3)) {
        *stop = (three[0] + 2.0 * three[1] + three[2]) / 4.0;
    }
    smoothed
}

/// The first and last index of every stretch that lies between the ends of a tour of `count` points.
fn reversals(count: usize) -> impl Iterator<Item = (usize, usize)> {
    (1..count - 1).flat_map(move |i| (i + 1..count - 1).map(move |j| (i, j)))
}

/// Metres added by reversing a stretch.
fn lengthening(tour: &[Vec3], i: usize, j: usize) -> f64 {
    let (before, after) = (tour[i - 1], tour[j + 1]);
    gap(before, tour[j]) + gap(tour[i], after) - gap(before, tour[i]) - gap(tour[j], after)
}

fn gap(a: Vec3, b: Vec3) -> f64 {
    (a - b).norm()
}
