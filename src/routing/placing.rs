//! Choosing where a stop is made: on which leg it joins a tour, and at what place between its neighbours.

use super::{Costs, Random, Tour};
use crate::geometry::{Vec3, nearest_fraction, raised};
use rand::Rng;

/// A stop is tried in earnest on this many of the legs that look best.
const LEGS_TRIED: usize = 3;
/// In ranking the legs, a metre of distance from the target counts as this much detour.
const DISTANCE_WEIGHT: f64 = 0.1;
/// Each leg's rank is blurred by up to this share, so that a stop does not always return to where it was.
const BLUR: f64 = 0.5;
/// A compass step is the distance to the target, halved between this many times.
const HALVINGS: std::ops::Range<f64> = 1.0..5.0;
/// The most steps in one direction. Each is twice the last.
const MOST_STRIDES: usize = 4;

/// Adds `stop` to the tour on the leg, and at the place, that cost least among those tried.
pub(super) fn insert<C: Costs>(costs: &C, tour: &mut Tour<C::Stop>, stop: C::Stop, random: &mut Random) {
    let (target, former) = (costs.target(&stop), costs.place(&stop));
    let reach = (former - target).xy().norm();
    // The point of a leg that is abreast of the target, and the point on the way from there that is as near to the
    // target as the stop was.
    let approach = |a: Vec3, b: Vec3| {
        let abreast = a.lerp(&b, nearest_fraction(a.xy(), b.xy(), target.xy()));
        let distance = (abreast - target).xy().norm();
        let share = if distance > reach { reach / distance } else { 1.0 };
        (abreast, raised(target.xy().lerp(&abreast.xy(), share), abreast.z), distance)
    };
    let ends = |index: usize| (costs.place(&tour.stops()[index]), costs.place(&tour.stops()[index + 1]));

    let mut likeliest = [(f64::INFINITY, 0); LEGS_TRIED];
    for index in 0..tour.stops().len() - 1 {
        let (a, b) = ends(index);
        let (_, via, distance) = approach(a, b);
        let detour = (via - a).xy().norm() + (b - via).xy().norm() - (b - a).xy().norm();
        let rank = detour + DISTANCE_WEIGHT * distance;
        if rank < likeliest[LEGS_TRIED - 1].0 {
            let rank = rank * (1.0 + BLUR * random.random::<f64>());
            if let Some(place) = likeliest.iter().position(|other| rank < other.0) {
                likeliest[place..].rotate_right(1);
                likeliest[place] = (rank, index);
            }
        }
    }

    let mut best = None::<(f64, usize, C::Stop, [f64; 2])>;
    for &(_, index) in &likeliest[..LEGS_TRIED.min(tour.stops().len() - 1)] {
        let (a, b) = ends(index);
        let (abreast, via, _) = approach(a, b);
        let overhead = raised(target.xy(), abreast.z);
        let mut anywhere = || a.lerp(&b, random.random()).lerp(&overhead, random.random::<f64>().powi(2));
        let places = [anywhere(), anywhere(), via, abreast, via.lerp(&overhead, random.random())];
        for stop in places.into_iter().filter_map(|place| costs.moved(&stop, place)).chain([stop]) {
            let legs = [costs.leg(&tour.stops()[index], &stop), costs.leg(&stop, &tour.stops()[index + 1])];
            let added = legs[0] + legs[1] - tour.leg(index);
            if best.is_none_or(|best| added < best.0) {
                best = Some((added, index, stop, legs));
            }
        }
    }
    best.into_iter().for_each(|(_, index, stop, legs)| tour.insert(index, stop, legs));
}

/// Moves each unsettled stop that `is_free` to a cheaper place nearby, by one round of a compass search.
pub(super) fn settle<C: Costs>(
    costs: &C,
    tour: &mut Tour<C::Stop>,
    is_free: impl Fn(&C::Stop) -> bool,
    random: &mut Random,
) {
    for index in tour.inner() {
        if !std::mem::take(&mut tour.unsettled[index]) || !is_free(&tour.stops()[index]) {
            continue;
        }
        let [before, here, after] = [index - 1, index, index + 1].map(|index| costs.place(&tour.stops()[index]));
        let inward = costs.target(&tour.stops()[index]) - here;
        let unit = |direction: Vec3| direction.try_normalize(0.0).unwrap_or_default();
        // The directions in which the cost changes most simply: the one that shortens both legs, the one along the
        // tour, the one to the target, and up.
        let (back, onward) = (unit(before - here), unit(after - here));
        for direction in [back + onward, onward - back, raised(inward.xy(), 0.0), Vec3::z()] {
            let step = unit(direction) * inward.norm() * (-random.random_range(HALVINGS)).exp2();
            if step != Vec3::zeros() && !stride(costs, tour, index, step) {
                stride(costs, tour, index, -step);
            }
        }
    }
}

/// Moves a stop by ever longer steps for as long as that pays, and says whether it did at all.
fn stride<C: Costs>(costs: &C, tour: &mut Tour<C::Stop>, index: usize, mut step: Vec3) -> bool {
    for count in 0..MOST_STRIDES {
        let [before, stop, after] = [index - 1, index, index + 1].map(|index| tour.stops()[index]);
        let Some(moved) = costs.moved(&stop, costs.place(&stop) + step) else { return count > 0 };
        let legs = [costs.leg(&before, &moved), costs.leg(&moved, &after)];
        if legs[0] + legs[1] >= tour.leg(index - 1) + tour.leg(index) {
            return count > 0;
        }
        tour.replace(index, moved, legs);
        step *= 2.0;
    }
    true
}
