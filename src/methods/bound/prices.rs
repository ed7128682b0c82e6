//! Lagrange multipliers. Any prices give a true bound; good ones give a low one.

use crate::world::World;

/// A price beyond this comes of rounding.
const HIGHEST: f64 = 1e9;

/// What each node's data and each budget's energy are worth.
#[derive(Clone, Debug)]
pub(super) struct Prices {
    /// By node, for its rate over its weight. They sum to 1.
    pub data: Vec<f64>,
    /// By budget, for all of it.
    pub energy: Vec<f64>,
}

impl Prices {
    /// Scales both so that `data` sums to 1. Where rounding has left no such prices, even ones stand in.
    pub fn normalised(mut data: Vec<f64>, mut energy: Vec<f64>) -> Self {
        let sum: f64 = data.iter().sum();
        data.iter_mut().chain(&mut energy).for_each(|price| *price /= sum);
        if !sum.is_normal() || !data.iter().chain(&energy).all(|price| (0.0..HIGHEST).contains(price)) {
            return Self { data: vec![1.0 / data.len() as f64; data.len()], energy: vec![0.0; energy.len()] };
        }
        Self { data, energy }
    }

    /// The price of `node`'s rate, and of its energy.
    pub fn of(&self, world: &World, node: usize) -> (f64, f64) {
        (self.data[node] / world.nodes[node].weight, world.budget_of(node).map_or(0.0, |budget| self.energy[budget]))
    }

    /// The prices `share` of the way to `other`.
    pub fn towards(&self, other: &Self, share: f64) -> Self {
        let mix = |from: &[f64], to: &[f64]| from.iter().zip(to).map(|(a, b)| a + share * (b - a)).collect();
        Self::normalised(mix(&self.data, &other.data), mix(&self.energy, &other.energy))
    }
}
