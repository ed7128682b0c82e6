//! Large-neighbourhood search under simulated annealing: spoil a part of the tour, repair it, and keep the result if
//! it is not much worse.

use super::placing::{insert, settle};
use super::{Costs, Random, Tour};
use crate::geometry::Vec3;
use rand::Rng;
use rand::seq::{IndexedRandom, SliceRandom};

/// A move concerns a stop and this many of its nearest.
const NEIGHBOURHOOD: usize = 10;
/// The temperature falls to this share of its first value.
const COOLING: f64 = 0.05;
/// A repaired tour is not worth settling if it is this many first temperatures too dear.
const HOPELESS: f64 = 10.0;

/// The moves. Each is as likely as it is frequent here.
const MOVES: [Move; 8] = {
    use Move::*;
    [Reinsert, Reinsert, ReinsertStretch, ReinsertStretch, Reverse, Exchange, Exchange, Shift]
};

#[derive(Clone, Copy)]
enum Move {
    /// Ruin and recreate: take out stops that lie near each other, and put each back where it costs least.
    Reinsert,
    /// The same for stops that follow each other.
    ReinsertStretch,
    /// 2-opt: reverse a stretch.
    Reverse,
    /// 3-opt: swap two stretches that follow each other, which no single reversal does.
    Exchange,
    /// Move a stretch bodily, up, down or sideways. No stop could go there alone.
    Shift,
}

/// How long and how boldly to search, and where.
#[derive(Clone, Copy)]
pub(crate) struct Annealing {
    pub moves: usize,
    /// The rise in cost that the first moves are likely to accept.
    pub temperature: f64,
    /// A point and a distance over the ground. If given, only stops whose targets lie that near are moved.
    pub focus: Option<(Vec3, f64)>,
}

/// Searches from `tour`, and shows every tour that it settles to `visit`.
pub(crate) fn anneal<C: Costs>(
    costs: &C,
    mut tour: Tour<C::Stop>,
    Annealing { moves, temperature, focus }: Annealing,
    random: &mut Random,
    mut visit: impl FnMut(&Tour<C::Stop>),
) {
    let is_in_focus = |stop: &C::Stop| focus.is_none_or(|(at, reach)| (costs.target(stop) - at).xy().norm() <= reach);
    for count in 0..moves {
        tour.rotate(random.random_range(0..tour.stops().len() - 1));
        let centres: Vec<_> = tour.inner().filter(|&index| is_in_focus(&tour.stops()[index])).collect();
        let Some(&centre) = centres.choose(random) else { continue };
        // The Metropolis rule, with its random threshold drawn first.
        let cooled = temperature * COOLING.powf(count as f64 / moves as f64);
        let threshold = tour.cost() - cooled * (1.0 - random.random::<f64>()).ln();
        let mut changed = tour.clone();
        change(costs, &mut changed, centre, &centres, random);
        if changed.cost() < threshold + HOPELESS * temperature {
            settle(costs, &mut changed, is_in_focus, random);
            visit(&changed);
            if changed.cost() < threshold {
                tour = changed;
            }
        }
    }
}

/// Makes one move, chosen at random, round the stop at `centre`. It moves only stops whose indices are in `free`.
fn change<C: Costs>(costs: &C, tour: &mut Tour<C::Stop>, centre: usize, free: &[usize], random: &mut Random) {
    let near = nearest(costs, tour, centre, free);
    let size = random.random_range(1..=near.len());
    // Up to that many free stops that follow each other, with the centre among them.
    let is_free = |index: &usize| free.binary_search(index).is_ok();
    let first = (0..=centre).rev().take(random.random_range(1..=size)).take_while(is_free).last().unwrap_or(centre);
    let stretch = first..first + (first..first + size).take_while(is_free).count();
    // A cut falls just before or just after one of the nearest stops. It is named by the stop that follows it.
    let mut cuts = [centre, near[random.random_range(0..near.len())], near[random.random_range(0..near.len())]]
        .map(|index| index + usize::from(random.random::<bool>()));
    let mut reverse = |from: usize, to: usize| {
        if from + 1 < to {
            tour.reverse(costs, from, to - 1);
        }
    };
    match MOVES[random.random_range(0..MOVES.len())] {
        Move::Reinsert => reinsert(costs, tour, near[..size].to_vec(), random),
        Move::ReinsertStretch => reinsert(costs, tour, stretch.collect(), random),
        Move::Reverse => reverse(cuts[0].min(cuts[1]), cuts[0].max(cuts[1])),
        Move::Exchange => {
            // Reversing both stretches as one swaps them. Each is then turned back, or one is left reversed.
            cuts.sort_unstable();
            let (middle, left_reversed) = (cuts[0] + cuts[2] - cuts[1], random.random_range(0..3));
            reverse(cuts[0], cuts[2]);
            for (part, (from, to)) in [(cuts[0], middle), (middle, cuts[2])].into_iter().enumerate() {
                if part != left_reversed {
                    reverse(from, to);
                }
            }
        }
        Move::Shift => {
            let stop = tour.stops()[centre];
            let range = (costs.place(&stop) - costs.target(&stop)).norm();
            let sideways = f64::from(random.random::<bool>());
            let axes = Vec3::new(sideways, sideways, 1.0);
            let step = axes.map(|share| share * range * random.random_range(-1.0..1.0));
            let shifted = |stop: &C::Stop| costs.moved(stop, costs.place(stop) + step).unwrap_or(*stop);
            tour.map(costs, stretch.start, stretch.end - 1, shifted);
        }
    }
}

/// The indices of the `free` stops nearest to the one at `centre`, nearest first.
fn nearest<C: Costs>(costs: &C, tour: &Tour<C::Stop>, centre: usize, free: &[usize]) -> Vec<usize> {
    let here = costs.place(&tour.stops()[centre]);
    let mut ranked = Vec::<(f64, usize)>::with_capacity(NEIGHBOURHOOD + 1);
    for &index in free {
        let distance = (costs.place(&tour.stops()[index]) - here).xy().norm_squared();
        if ranked.len() < NEIGHBOURHOOD || distance < ranked[NEIGHBOURHOOD - 1].0 {
            ranked.insert(ranked.partition_point(|other| other.0 <= distance), (distance, index));
            ranked.truncate(NEIGHBOURHOOD);
        }
    }
    ranked.into_iter().map(|pair| pair.1).collect()
}

/// Takes out the stops at `indices`, and puts them back in a random order.
fn reinsert<C: Costs>(costs: &C, tour: &mut Tour<C::Stop>, mut indices: Vec<usize>, random: &mut Random) {
    indices.sort_unstable();
    let mut removed: Vec<_> = indices.into_iter().rev().map(|index| tour.remove(costs, index)).collect();
    removed.shuffle(random);
    removed.into_iter().for_each(|stop| insert(costs, tour, stop, random));
}
