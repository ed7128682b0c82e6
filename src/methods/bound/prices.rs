//! Lagrange multipliers, and the search for good ones. Any prices give a true bound; good ones give a low one.

use crate::world::World;

/// What each node's data and each budget's energy are worth.
#[derive(Clone, Debug)]
pub(super) struct Prices {
    /// By node, for its rate over its weight. They sum to 1.
    pub data: Vec<f64>,
    /// By budget, for all of it.
    pub energy: Vec<f64>,
}

/// What one flight and its schedule yield.
#[derive(Clone, Debug)]
pub(super) struct Harvest {
    /// Each node's rate over its weight.
    pub data: Vec<f64>,
    /// The share of each budget that it uses, which may be over 1.
    pub energy: Vec<f64>,
}

impl Harvest {
    /// Its data, and the energy that it leaves, at `prices`.
    pub fn worth(&self, prices: &Prices) -> f64 {
        let data = self.data.iter().zip(&prices.data).map(|(data, price)| data * price);
        data.chain(self.energy.iter().zip(&prices.energy).map(|(used, price)| (1.0 - used) * price)).sum()
    }
}

impl Prices {
    /// Scales both so that `data` sums to 1. Where rounding has left no such prices, even ones stand in.
    pub fn normalised(mut data: Vec<f64>, mut energy: Vec<f64>) -> Self {
        let sum: f64 = data.iter().sum();
        data.iter_mut().chain(&mut energy).for_each(|price| *price /= sum);
        if !sum.is_normal() || !data.iter().chain(&energy).all(|price| (0.0..1e9).contains(price)) {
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

/// The best mix of some harvests.
pub(super) struct Mix {
    /// The least rate of any node under it. No prices can prove less.
    pub rate: f64,
    /// Each harvest's share.
    pub shares: Vec<f64>,
    /// The prices at which no harvest is worth more than `rate`.
    pub prices: Prices,
}

/// Solves the matrix game between prices and `harvests` by the simplex method. `scale` is a typical rate.
///
/// It runs thousands of times on a few dozen numbers, where setting up a general solver would cost more than solving.
pub(super) fn best_mix(harvests: &[&Harvest], scale: f64) -> Mix {
    let (nodes, budgets) = (harvests[0].data.len(), harvests[0].energy.len());
    let columns = nodes + budgets;
    // Adding 1 to every rate keeps the game's value positive, and a flight that stays silent bounds energy's price.
    let row = |harvest: &&Harvest| {
        let data = harvest.data.iter().map(|data| data / scale + 1.0);
        data.chain(harvest.energy.iter().map(|used| 1.0 - used)).chain([1.0]).collect()
    };
    let mut table: Vec<Vec<f64>> = harvests.iter().map(row).collect();
    table.push(vec![1.0; columns + 1]);
    let rows = table.len();
    table.push((0..=columns).map(|column| if column < nodes { -1.0 } else { 0.0 }).collect());
    let mut labels: Vec<usize> = (0..columns + rows).collect();
    for _ in 0..4 * (columns + rows) {
        let entering = (0..columns).min_by(|&a, &b| table[rows][a].total_cmp(&table[rows][b]));
        let Some(column) = entering.filter(|&column| table[rows][column] < -1e-10) else { break };
        let ratio = |row: usize| table[row][columns] / table[row][column];
        let leaving = (0..rows).filter(|&row| table[row][column] > 1e-9).min_by(|&a, &b| ratio(a).total_cmp(&ratio(b)));
        let Some(row) = leaving else { break };
        exchange(&mut table, row, column);
        labels.swap(column, columns + row);
    }
    let (total, mut values) = (table[rows][columns], vec![0.0; columns + rows]);
    for (place, &label) in labels.iter().enumerate() {
        values[label] = match (place < columns, label < columns) {
            (false, true) => table[place - columns][columns].max(0.0),
            (true, false) => table[rows][place].max(0.0) / total,
            _ => 0.0,
        };
    }
    let energy = values[nodes..columns].iter().map(|price| price * scale).collect();
    Mix {
        rate: (1.0 / total - 1.0) * scale,
        shares: values[columns..columns + harvests.len()].to_vec(),
        prices: Prices::normalised(values[..nodes].to_vec(), energy),
    }
}

/// Swaps the variables of a row and a column of a simplex table.
fn exchange(table: &mut [Vec<f64>], row: usize, column: usize) {
    let mut pivots = std::mem::take(&mut table[row]);
    let pivot = std::mem::replace(&mut pivots[column], 1.0);
    pivots.iter_mut().for_each(|entry| *entry /= pivot);
    for other in table.iter_mut().filter(|other| !other.is_empty()) {
        let factor = std::mem::take(&mut other[column]);
        other.iter_mut().zip(&pivots).for_each(|(entry, pivot)| *entry -= factor * pivot);
    }
    table[row] = pivots;
}
