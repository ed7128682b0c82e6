//! The schedule's linear programme against Clarabel, and shares against the transmissions made of them.

use super::allocate::{Offer, max_min};
use super::{Plan, Share};
use crate::conic::{Affine, Problem};
use crate::geometry::Vec3;
use approx::{assert_abs_diff_eq, assert_relative_eq};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

/// Offers for every node, with none, one or a budget for each. Some cells repeat, as they do in a hover.
fn random_offers(random: &mut ChaCha8Rng, nodes: usize, cells: usize, budgets: usize) -> Vec<Offer> {
    let mut offers: Vec<Offer> = Vec::new();
    for cell in 0..cells {
        if cell > 0 && random.random_bool(0.2) {
            let last: Vec<_> = offers.iter().filter(|offer| offer.cell == cell - 1).copied().collect();
            offers.extend(last.into_iter().map(|offer| Offer { cell, ..offer }));
            continue;
        }
        for node in 0..nodes {
            let snr = random.random_range(-5.0..5.0_f64).exp();
            let gains = if budgets > 0 { &[0.5, 2.0, 8.0][..] } else { &[1.0] };
            for gain in gains.iter().filter(|_| cell == 0 || random.random_bool(0.7)) {
                let cost = (budgets > 0).then(|| (node % budgets, gain / cells as f64));
                offers.push(Offer { cell, node, data: (snr * gain).ln_1p(), cost });
            }
        }
    }
    offers
}

/// What `offer` adds to each row: its node's data, its cell's time and its budget's energy.
fn entries(offer: &Offer, nodes: usize, cells: usize) -> impl Iterator<Item = (usize, f64)> {
    let energy = offer.cost.map(|(budget, cost)| (nodes + cells + budget, cost));
    [(offer.node, offer.data), (nodes + offer.cell, 1.0)].into_iter().chain(energy)
}

fn by_clarabel(offers: &[Offer], nodes: usize, cells: usize) -> f64 {
    let (mut problem, mut rows) = (Problem::new(), vec![Affine::from(0.0); 2 * nodes + cells]);
    for offer in offers {
        let fraction = problem.nonnegative(1.0);
        entries(offer, nodes, cells).for_each(|(row, entry)| rows[row] = &rows[row] + &fraction * entry);
    }
    let least = problem.nonnegative(1.0);
    for (index, row) in rows.iter().enumerate() {
        if index < nodes { problem.at_least(row, &least) } else { problem.at_most(row, 1.0) }
    }
    problem.maximize(&least).unwrap().value(&least)
}

#[test]
fn the_schedule_is_feasible_and_as_good_as_clarabels() {
    let mut random = ChaCha8Rng::seed_from_u64(4);
    for case in 0..120 {
        let (nodes, cells) = (random.random_range(1..9), random.random_range(1..40));
        let offers = random_offers(&mut random, nodes, cells, [0, 1, nodes][case % 3]);
        let allocation = max_min(&offers, nodes, 1e-7);
        let mut rows = vec![0.0; 2 * nodes + cells];
        for (offer, &fraction) in offers.iter().zip(&allocation.fractions) {
            assert!(fraction >= 0.0);
            entries(offer, nodes, cells).for_each(|(row, entry)| rows[row] += entry * fraction);
        }
        assert!(rows[..nodes].iter().all(|&data| data >= allocation.least * (1.0 - 1e-12)), "case {case}");
        assert!(rows[nodes..].iter().all(|&used| used <= 1.0 + 1e-7), "case {case}");
        assert_relative_eq!(allocation.least, by_clarabel(&offers, nodes, cells), max_relative = 1e-4, epsilon = 1e-5);
    }
}

#[test]
fn its_prices_prove_it_best_at_any_scale() {
    let mut random = ChaCha8Rng::seed_from_u64(5);
    for case in 0..60 {
        let (nodes, cells) = (random.random_range(1..30), random.random_range(1..100));
        let mut offers = random_offers(&mut random, nodes, cells, 0);
        let scales: Vec<_> =
            (0..nodes).map(|_| 10_f64.powi(random.random_range(0..5) + [0, -30, 12][case % 3])).collect();
        offers.iter_mut().for_each(|offer| offer.data *= scales[offer.node]);
        let allocation = max_min(&offers, nodes, 1e-7);
        let best = |cell: &[Offer]| cell.iter().map(|o| allocation.prices[o.node] * o.data).fold(0.0, f64::max);
        let dual: f64 = offers.chunk_by(|a, b| a.cell == b.cell).map(best).sum();
        assert_relative_eq!(allocation.least / dual, 1.0, max_relative = 1e-5);
    }
}

#[test]
fn a_node_that_can_get_nothing_gives_no_nan() {
    let offers = [(0, 2.0), (1, 0.0)].map(|(node, data)| Offer { cell: 0, node, data, cost: None });
    let allocation = max_min(&offers, 2, 1e-7);
    assert_eq!(allocation.least, 0.0);
    assert!(allocation.fractions.iter().all(|fraction| (0.0..=1.0).contains(fraction)));
}

#[test]
fn shares_become_transmissions_that_keep_their_airtime_and_merge() {
    let share = |node, fraction| Share { node, fraction, power: None };
    let shares = [vec![share(1, 0.25), share(0, 0.75)], vec![share(2, 0.5), share(1, 0.5)], vec![share(2, 0.5)]];
    let plan = Plan::from_slots(&[Vec3::zeros(); 4], &[4.0, 2.0, 2.0], &shares);
    let sent: Vec<_> = plan.transmissions.iter().map(|sent| (sent.node, sent.start, sent.end)).collect();
    assert_eq!(sent, [(0, 0.0, 3.0), (1, 3.0, 5.0), (2, 5.0, 7.0)]);
}

#[test]
fn the_position_is_interpolated_and_held_beyond_the_ends() {
    let plan = Plan::new(vec![[0.0, 0.0, 0.0, 10.0], [2.0, 8.0, 0.0, 10.0], [6.0, 8.0, 4.0, 30.0]], Vec::new());
    let expected =
        [(-1.0, [0.0, 0.0, 10.0]), (0.5, [2.0, 0.0, 10.0]), (5.0, [8.0, 3.0, 25.0]), (9.0, [8.0, 4.0, 30.0])];
    for (time, position) in expected {
        assert_abs_diff_eq!((plan.position_at(time) - Vec3::from(position)).norm(), 0.0);
    }
}
