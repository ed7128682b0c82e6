//! The bound on a UAV that needs no time to get anywhere.

use super::limits::{RATE_MARGIN, altitudes};
use super::power::ladder;
use super::prices::Prices;
use super::profile::best_over;
use crate::world::World;

/// A rate that no plan can exceed even if it served every node from that node's best place, and the prices that
/// prove it. `standoffs` are the distances that obstacles keep the UAV from the nodes.
pub(super) fn bound(world: &World, duration: f64, standoffs: &[f64]) -> (f64, Prices) {
    let band = altitudes(world, duration, 0.5);
    let offers: Vec<Vec<(f64, f64)>> = (world.nodes.iter().zip(standoffs))
        .map(|(station, &standoff)| {
            let rate = |gain| best_over(world, station, gain, (standoff, f64::INFINITY), band, 0.0, 1e-3);
            let rungs = ladder(station, 1.1, (4000 / world.nodes.len()).max(16));
            rungs.iter().map(|rung| ((rate(rung.gain) / station.weight).max(1e-250), rung.cost)).collect()
        })
        .collect();
    // What a unit of a node's data costs at least, in time and in energy at the price `energy`.
    let outlay = |node: usize, energy: f64| {
        offers[node].iter().map(|(rate, cost)| (1.0 + energy * cost) / rate).fold(f64::INFINITY, f64::min)
    };
    let nodes = 0..world.nodes.len();
    let priced = |energy: Vec<f64>| {
        let data: Vec<_> = nodes.clone().map(|k| outlay(k, world.budget_of(k).map_or(0.0, |b| energy[b]))).collect();
        let rate = (1.0 + energy.iter().sum::<f64>()) / data.iter().sum::<f64>();
        (rate, Prices::normalised(data, energy))
    };
    // Dinkelbach's method: the best prices of energy against one rate prove a lower rate.
    let mut best = priced(vec![0.0; world.budget_count()]);
    for _ in 0..6 {
        let price_of = |budget: usize| {
            let users: Vec<_> = nodes.clone().filter(|&node| world.budget_of(node) == Some(budget)).collect();
            best_price(|energy| best.0 * users.iter().map(|&node| outlay(node, energy)).sum::<f64>() - energy)
        };
        let next = priced((0..world.budget_count()).map(price_of).collect());
        if next.0 < best.0 {
            best = next;
        }
    }
    (best.0 * RATE_MARGIN, best.1)
}

/// The price, from 10⁻⁶ to 10⁴, at which a concave `worth` is highest.
fn best_price(worth: impl Fn(f64) -> f64) -> f64 {
    let (mut low, mut high) = (-14.0_f64, 9.0_f64);
    for _ in 0..16 {
        let middle = (low + high) / 2.0;
        *(if worth((middle + 1e-4).exp()) > worth(middle.exp()) { &mut low } else { &mut high }) = middle;
    }
    low.exp()
}
