//! The max-min schedule as a linear programme, solved by an interior-point method that uses its structure.
//!
//! Each cell of time can be shared among a few offers. Eliminating the cells leaves one small system, with a row for
//! each node and each power budget, so an iteration costs little more than a pass over the offers.

use crate::numeric::Skyline;

/// The most iterations. Twenty or so are usual.
const MOST_ITERATIONS: usize = 80;
/// The fraction-to-boundary rule: a step may use up this share of a variable or a reduced cost.
const TO_BOUNDARY: f64 = 0.995;
/// The start uses this share of what each constraint allows.
const START_SHARE: f64 = 0.5;
/// At the start, no cell is priced below this share of the mean.
const LEAST_CELL_WORTH: f64 = 0.1;
/// Keeps the row of a node that can get nothing from being divided by zero.
const LEAST_SCALE: f64 = 1e-200;

/// What giving a whole cell to one node would bring.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Offer {
    pub cell: usize,
    pub node: usize,
    /// The data that the node would get, over its weight.
    pub data: f64,
    /// The power budget that it draws on, and the share of that budget that it would use.
    pub cost: Option<(usize, f64)>,
}

/// The best sharing of the cells.
#[derive(Clone, Debug)]
pub(crate) struct Allocation {
    /// The fraction of its cell that each offer gets.
    pub fractions: Vec<f64>,
    /// The least data of any node.
    pub least: f64,
    /// What more data for each node would be worth. They sum to 1.
    pub prices: Vec<f64>,
}

/// A variable's entries in the constraints: 1 in its cell's row, if it has one, and two in the shared rows.
#[derive(Clone, Copy)]
struct Column {
    cell: Option<usize>,
    entries: [(usize, f64); 2],
}

/// Maximises the least data of any node, to a relative `tolerance`. `offers` must be sorted by cell.
pub(crate) fn max_min(offers: &[Offer], nodes: usize, tolerance: f64) -> Allocation {
    let mut programme = Programme::new(offers, nodes);
    for _ in 0..MOST_ITERATIONS {
        // The duality gap, against the objective, which is the last variable.
        let gap: f64 = programme.x.iter().zip(&programme.z).map(|(x, z)| x * z).sum();
        if gap < tolerance * programme.x[programme.x.len() - 1] || programme.step(gap).is_none() {
            break;
        }
    }
    let fractions = programme.x[..offers.len()].to_vec();
    let mut totals = vec![0.0; nodes];
    offers.iter().zip(&fractions).for_each(|(offer, fraction)| totals[offer.node] += offer.data * fraction);
    // A node's price is the reduced cost of its slack.
    let mut prices: Vec<_> = (0..nodes).map(|node| programme.z[offers.len() + node] / programme.scales[node]).collect();
    let sum: f64 = prices.iter().sum();
    prices.iter_mut().for_each(|price| *price /= sum);
    Allocation { fractions, least: totals.into_iter().fold(f64::INFINITY, f64::min), prices }
}

/// The programme in standard form, at a strictly feasible primal point `x` with reduced costs `z`.
///
/// The variables are the offers, the slacks of the nodes, budgets and cells, and last the least data.
struct Programme {
    columns: Vec<Column>,
    /// The columns in each cell.
    cells: Vec<Vec<usize>>,
    /// The last variable's entry in each shared row.
    least: Vec<f64>,
    /// What each node's row was divided by.
    scales: Vec<f64>,
    x: Vec<f64>,
    z: Vec<f64>,
    system: Skyline,
}

impl Programme {
    fn new(offers: &[Offer], nodes: usize) -> Self {
        let budgets = offers.iter().filter_map(|offer| offer.cost).map(|cost| cost.0 + 1).max().unwrap_or(0);
        let mut cells = vec![Vec::new(); offers.last().map_or(0, |offer| offer.cell + 1)];
        offers.iter().enumerate().for_each(|(index, offer)| cells[offer.cell].push(index));

        // The primal start shares each cell evenly with its slack, scaled down until every budget has room.
        let mut x: Vec<_> = offers.iter().map(|offer| 1.0 / (cells[offer.cell].len() + 1) as f64).collect();
        let sums = |x: &[f64]| {
            let mut sums = vec![0.0; nodes + budgets];
            for (offer, x) in offers.iter().zip(x) {
                sums[offer.node] += offer.data * x;
                offer.cost.into_iter().for_each(|(budget, cost)| sums[nodes + budget] += cost * x);
            }
            sums
        };
        let excess = sums(&x)[nodes..].iter().fold(START_SHARE, |most: f64, &spent| most.max(spent)) / START_SHARE;
        x.iter_mut().for_each(|x| *x /= excess);
        // Each node's row is scaled so that its data at the start is 1.
        let sums = sums(&x);
        let scales: Vec<_> = sums[..nodes].iter().map(|total| total.max(LEAST_SCALE)).collect();
        let smallest = scales.iter().copied().fold(f64::INFINITY, f64::min);

        let row = row_order(offers, nodes, budgets);
        let mut least = vec![0.0; nodes + budgets];
        (0..nodes).for_each(|node| least[row[node]] = -smallest / scales[node]);
        // The dual start gives every shared row one price, which leaves the objective a reduced cost of 1.
        let price = -2.0 / least.iter().sum::<f64>();
        let mut columns: Vec<_> = (offers.iter())
            .map(|offer| {
                let data = (row[offer.node], offer.data / scales[offer.node]);
                let cost = offer.cost.map_or((data.0, 0.0), |(budget, cost)| (row[nodes + budget], cost));
                Column { cell: Some(offer.cell), entries: [data, cost] }
            })
            .collect();
        let mut z = vec![0.0; offers.len()];
        // The slacks of the nodes and the budgets.
        for (shared, &row) in row.iter().enumerate() {
            let is_node = shared < nodes;
            columns.push(Column { cell: None, entries: [(row, if is_node { -1.0 } else { 1.0 }), (row, 0.0)] });
            x.push(if is_node { 1.0 + START_SHARE * least[row] } else { 1.0 - sums[shared] });
            z.push(price);
        }
        // Each cell is priced at twice its best offer, so that every reduced cost is positive. Its rows all couple.
        let mut first: Vec<_> = (0..row.len()).chain([0]).collect();
        let cell_count = cells.len() as f64;
        for (cell, members) in cells.iter_mut().enumerate() {
            let worth =
                members.iter().map(|&index| columns[index].entries[0].1).fold(LEAST_CELL_WORTH / cell_count, f64::max);
            let rows = || members.iter().flat_map(|&index| columns[index].entries.map(|entry| entry.0));
            let lowest = rows().min().unwrap_or(0);
            rows().for_each(|row| first[row] = first[row].min(lowest));
            for &index in members.iter() {
                z[index] = price * (2.0 * worth - columns[index].entries[0].1 + columns[index].entries[1].1);
            }
            x.push(1.0 - members.iter().map(|&index| x[index]).sum::<f64>());
            z.push(price * 2.0 * worth);
            members.push(columns.len());
            columns.push(Column { cell: Some(cell), entries: [(lowest, 0.0); 2] });
        }
        x.push(START_SHARE);
        z.push(1.0);
        Self { columns, cells, least, scales, x, z, system: Skyline::new(first) }
    }

    /// One predictor-corrector step (Mehrotra), or `None` where rounding has made the system singular.
    fn step(&mut self, gap: f64) -> Option<()> {
        let weights: Vec<_> = self.x.iter().zip(&self.z).map(|(x, z)| x / z).collect();
        let cell_weights = self.factor(&weights)?;
        let reach = |values: &[f64], changes: &[f64]| {
            let falls = values.iter().zip(changes).map(|(value, change)| -change / value);
            1.0 / falls.fold(TO_BOUNDARY, f64::max) * TO_BOUNDARY
        };
        // Predictor: the affine-scaling direction, which aims at a gap of zero.
        let mut wanted: Vec<_> = self.x.iter().map(|x| -x).collect();
        let (dx, dz) = self.direction(&weights, &cell_weights, &wanted);
        let (primal, dual) = (reach(&self.x, &dx), reach(&self.z, &dz));
        let predicted: f64 = (0..dx.len()).map(|j| (self.x[j] + primal * dx[j]) * (self.z[j] + dual * dz[j])).sum();
        // Corrector: centre by as much as the predictor fell short, and cancel its second-order term.
        let target = (predicted / gap).powi(2) * gap / dx.len() as f64;
        (0..dx.len()).for_each(|j| wanted[j] += (target - dx[j] * dz[j]) / self.z[j]);
        let (dx, dz) = self.direction(&weights, &cell_weights, &wanted);
        dx.iter().all(|change| change.is_finite()).then_some(())?;
        let (primal, dual) = (reach(&self.x, &dx), reach(&self.z, &dz));
        self.x.iter_mut().zip(dx).for_each(|(x, change)| *x += primal * change);
        self.z.iter_mut().zip(dz).for_each(|(z, change)| *z += dual * change);
        Some(())
    }

    /// Factors the normal equations with the cells eliminated, and returns each cell's total weight.
    fn factor(&mut self, weights: &[f64]) -> Option<Vec<f64>> {
        let (system, border) = (&mut self.system, self.least.len());
        system.clear();
        // A D Aᵀ on the shared rows, where D holds the weights x / z.
        for (column, weight) in self.columns.iter().zip(weights) {
            let [(i, a), (j, b)] = column.entries;
            system.add(i, i, weight * a * a);
            system.add(i, j, weight * a * b);
            system.add(j, j, weight * b * b);
        }
        // The Schur complement of each cell's row is a rank-one update.
        let mut sums: Vec<(usize, f64)> = Vec::new();
        let eliminate = |members: &Vec<usize>| {
            let total: f64 = members.iter().map(|&index| weights[index]).sum();
            sums.clear();
            for &index in members {
                for (row, entry) in self.columns[index].entries.into_iter().filter(|entry| entry.1 != 0.0) {
                    match sums.iter_mut().find(|sum| sum.0 == row) {
                        Some(sum) => sum.1 += weights[index] * entry,
                        None => sums.push((row, weights[index] * entry)),
                    }
                }
            }
            for (count, &(i, a)) in sums.iter().enumerate() {
                let scaled = a / total;
                sums[..=count].iter().for_each(|&(j, b)| system.add(i, j, -scaled * b));
            }
            total
        };
        let cell_weights = self.cells.iter().map(eliminate).collect();
        // The objective's column is dense, so it borders the system instead of filling it.
        self.least.iter().enumerate().for_each(|(row, &entry)| system.add(border, row, entry));
        system.add(border, border, -1.0 / weights[weights.len() - 1]);
        system.factor(1).map(|_| cell_weights)
    }

    /// The feasible changes with `dx + weight × dz = wanted`.
    fn direction(&self, weights: &[f64], cell_weights: &[f64], wanted: &[f64]) -> (Vec<f64>, Vec<f64>) {
        let (last, border) = (self.columns.len(), self.least.len());
        let per_cell = |value: &dyn Fn(usize) -> f64| -> Vec<f64> {
            let sums = self.cells.iter().map(|members| members.iter().map(|&index| value(index)).sum::<f64>());
            sums.zip(cell_weights).map(|(sum, weight)| sum / weight).collect()
        };
        // Reduce the right-hand side to the shared rows, and solve for the changes in their multipliers.
        let drift = per_cell(&|index| wanted[index]);
        let mut shared = vec![0.0; border + 1];
        for (index, column) in self.columns.iter().enumerate() {
            let net = wanted[index] - column.cell.map_or(0.0, |cell| weights[index] * drift[cell]);
            column.entries.iter().for_each(|&(row, entry)| shared[row] += entry * net);
        }
        shared[border] = wanted[last] / weights[last];
        self.system.solve(&mut shared);
        // Substitute back for the cells' multipliers, the reduced costs and the variables.
        let mut dz: Vec<_> =
            self.columns.iter().map(|c| c.entries.iter().map(|e| e.1 * shared[e.0]).sum::<f64>()).collect();
        let mean = per_cell(&|index| weights[index] * dz[index]);
        for (dz, column) in dz.iter_mut().zip(&self.columns) {
            *dz += column.cell.map_or(0.0, |cell| drift[cell] - mean[cell]);
        }
        let mut dx: Vec<_> = (0..last).map(|index| wanted[index] - weights[index] * dz[index]).collect();
        dx.push(-shared[border]);
        dz.push(self.least.iter().zip(&shared).map(|(entry, change)| entry * change).sum());
        (dx, dz)
    }
}

/// Each node's and budget's row: in order of their last offer, which keeps the system near its diagonal.
fn row_order(offers: &[Offer], nodes: usize, budgets: usize) -> Vec<usize> {
    let mut last_cell = vec![0; nodes + budgets];
    for offer in offers {
        last_cell[offer.node] = offer.cell;
        offer.cost.into_iter().for_each(|(budget, _)| last_cell[nodes + budget] = offer.cell);
    }
    let mut order: Vec<_> = (0..nodes + budgets).collect();
    order.sort_by_key(|&shared| last_cell[shared]);
    let mut row = vec![0; order.len()];
    order.iter().enumerate().for_each(|(place, &shared)| row[shared] = place);
    row
}
