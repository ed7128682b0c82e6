//! The bound on a UAV that needs no time to get anywhere.

use super::limits::RATE_MARGIN;
use super::power::{Rung, ladder};
use super::prices::Prices;
use super::profile::Sender;
use crate::world::{Station, World};

/// The ratio between the powers that are tried.
const POWER_RATIO: f64 = 1.1;
/// How many powers all nodes may have between them, and the fewest that one has.
const POWERS: (usize, usize) = (4000, 16);
/// By what share a node's rate may lie above that at its best altitude.
const TOLERANCE: f64 = 1e-3;
/// Keeps the airtime of a node that cannot be heard finite.
const LEAST_RATE: f64 = 1e-250;
const DINKELBACH_ROUNDS: usize = 6;
/// The natural logarithms of the least and the greatest price of energy, and how often that range is halved.
const LOG_PRICES: (f64, f64) = (-14.0, 9.0);
const HALVINGS: usize = 16;
/// The step in a price's logarithm over which a slope is taken.
const NUDGE: f64 = 1e-4;

/// A rate that no plan can exceed even if it served every node from that node's best place, and the prices that
/// prove it. `standoffs` are the distances that obstacles keep the UAV from the nodes.
pub(super) fn bound(world: &World, band: (f64, f64), standoffs: &[f64]) -> (f64, Prices) {
    // For each node and power: its best rate over its weight, and what that power costs.
    let offer = |(station, &standoff): (&Station, &f64)| {
        let at_power = |rung: Rung| {
            let sender = Sender { world, station, gain: rung.gain, is_hidden: false };
            let rate = sender.best_over((standoff, f64::INFINITY), band, 0.0, TOLERANCE);
            ((rate / station.weight).max(LEAST_RATE), rung.cost)
        };
        ladder(station, POWER_RATIO, (POWERS.0 / world.nodes.len()).max(POWERS.1)).into_iter().map(at_power).collect()
    };
    let offers: Vec<Vec<(f64, f64)>> = world.nodes.iter().zip(standoffs).map(offer).collect();
    // What a unit of a node's data costs at least, in time and in energy at the price `energy`.
    let outlay = |node: usize, energy: f64| {
        offers[node].iter().map(|(rate, cost)| (1.0 + energy * cost) / rate).fold(f64::INFINITY, f64::min)
    };
    // The rate is at most what there is to spend, over what a unit for every node costs.
    let nodes = 0..world.nodes.len();
    let priced = |energy: Vec<f64>| {
        let data: Vec<_> = nodes.clone().map(|k| outlay(k, world.budget_of(k).map_or(0.0, |b| energy[b]))).collect();
        let rate = (1.0 + energy.iter().sum::<f64>()) / data.iter().sum::<f64>();
        (rate, Prices::normalised(data, energy))
    };
    // Dinkelbach's method: the best prices of energy against one rate prove a lower rate.
    let mut best = priced(vec![0.0; world.budget_count()]);
    for _ in 0..DINKELBACH_ROUNDS {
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

/// The price at which a concave `worth` is highest, by bisection on its slope.
fn best_price(worth: impl Fn(f64) -> f64) -> f64 {
    let (mut low, mut high) = LOG_PRICES;
    for _ in 0..HALVINGS {
        let middle = (low + high) / 2.0;
        *(if worth((middle + NUDGE).exp()) > worth(middle.exp()) { &mut low } else { &mut high }) = middle;
    }
    low.exp()
}
