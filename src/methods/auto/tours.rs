//! Short orders in which to visit the stops.

use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

/// Up to this many stops, every order is tried.
const EXHAUSTIVE: usize = 6;

/// The times between stops. The first stop is the start and the last the end, which on a loop is the same place.
pub(super) type Times = Vec<Vec<f64>>;

fn length(times: &Times, tour: &[usize]) -> f64 {
    tour.windows(2).map(|leg| times[leg[0]][leg[1]]).sum()
}

/// Up to `count` short tours from the first stop to the last, shortest first.
///
/// The search looks only at times and at places within a tour, so the order of the stops does not sway it.
pub(super) fn shortest(times: &Times, count: usize) -> Vec<Vec<usize>> {
    let stops = times.len() - 2;
    let mut tours = Vec::new();
    if stops <= EXHAUSTIVE {
        permute(&mut (0..times.len()).collect::<Vec<_>>(), 1, &mut tours);
    } else {
        let mut best = untangle(times, nearest_first(times));
        let mut random = ChaCha8Rng::seed_from_u64(0);
        for _ in 0..(300_000 / (stops * stops)).min(4 * stops) {
            // Swap two neighbouring stretches, which no single reversal undoes.
            let mut cuts = [0; 3].map(|_| random.random_range(1..=stops as u32 + 1) as usize);
            cuts.sort_unstable();
            let mut kicked = best.clone();
            kicked[cuts[0]..cuts[2]].rotate_left(cuts[1] - cuts[0]);
            let settled = untangle(times, kicked.clone());
            if length(times, &settled) < length(times, &best) * (1.0 - 1e-9) {
                best.clone_from(&settled);
            }
            tours.extend([kicked, settled]);
        }
        tours.push(best);
    }
    let mut ranked: Vec<_> = tours.into_iter().map(|tour| (length(times, &tour), tour)).collect();
    ranked.sort_by(|p, q| p.0.total_cmp(&q.0));
    // A tour of the same length is the same one, or its reverse or mirror image.
    ranked.dedup_by(|next, kept| next.0 <= kept.0 * (1.0 + 1e-9));
    ranked.into_iter().take(count).map(|pair| pair.1).collect()
}

fn permute(tour: &mut [usize], from: usize, all: &mut Vec<Vec<usize>>) {
    if from + 2 >= tour.len() {
        return all.push(tour.to_vec());
    }
    for other in from..tour.len() - 1 {
        tour.swap(from, other);
        permute(tour, from + 1, all);
        tour.swap(from, other);
    }
}

fn nearest_first(times: &Times) -> Vec<usize> {
    let mut tour: Vec<_> = (0..times.len()).collect();
    for place in 1..tour.len() - 1 {
        let from = &times[tour[place - 1]];
        let nearest = (place..tour.len() - 1).min_by(|&p, &q| from[tour[p]].total_cmp(&from[tour[q]]));
        tour.swap(place, nearest.unwrap_or(place));
    }
    tour
}

/// Reverses stretches (2-opt) and moves short ones elsewhere (Or-opt) for as long as that shortens the tour.
fn untangle(times: &Times, mut tour: Vec<usize>) -> Vec<usize> {
    let (last, worthwhile) = (tour.len() - 1, 1e-9 * length(times, &tour));
    for _ in 0..50 {
        let mut changed = false;
        for first in 1..last {
            for end in first + 1..last {
                let (a, b, c, d) = (tour[first - 1], tour[first], tour[end], tour[end + 1]);
                if times[a][c] + times[b][d] < times[a][b] + times[c][d] - worthwhile {
                    tour[first..=end].reverse();
                    changed = true;
                }
            }
            for end in first..last.min(first + 3) {
                let (a, b, c, d) = (tour[first - 1], tour[first], tour[end], tour[end + 1]);
                let saved = times[a][b] + times[c][d] - times[a][d] - worthwhile;
                let costs = |at: usize| {
                    let (p, q) = (tour[at], tour[at + 1]);
                    [times[b][p] + times[c][q] - times[p][q], times[c][p] + times[b][q] - times[p][q]]
                };
                let Some(at) =
                    (0..first - 1).chain(end + 1..last).find(|&at| costs(at).iter().any(|&cost| cost < saved))
                else {
                    continue;
                };
                if costs(at)[1] < costs(at)[0] {
                    tour[first..=end].reverse();
                }
                let size = end + 1 - first;
                if at < first {
                    tour[at + 1..=end].rotate_right(size)
                } else {
                    tour[first..=at].rotate_left(size)
                }
                changed = true;
            }
        }
        if !changed {
            break;
        }
    }
    tour
}
