//! The master problem of the cutting-plane method: the best mix of the flights found so far, and its prices.

use super::super::prices::Prices;

/// A reduced cost above this counts as optimal.
const OPTIMAL: f64 = -1e-10;
const LEAST_PIVOT: f64 = 1e-9;
/// How many pivots there may be for each row and column, in case the method cycles.
const PIVOTS: usize = 4;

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
    for _ in 0..PIVOTS * (columns + rows) {
        // Dantzig's rule picks the column, and the ratio test the row.
        let entering = (0..columns).min_by(|&a, &b| table[rows][a].total_cmp(&table[rows][b]));
        let Some(column) = entering.filter(|&column| table[rows][column] < OPTIMAL) else { break };
        let ratio = |row: usize| table[row][columns] / table[row][column];
        let leaving =
            (0..rows).filter(|&row| table[row][column] > LEAST_PIVOT).min_by(|&a, &b| ratio(a).total_cmp(&ratio(b)));
        let Some(row) = leaving else { break };
        exchange(&mut table, row, column);
        labels.swap(column, columns + row);
    }
    // The basic columns are the prices, and the reduced costs of the rows are the shares.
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
