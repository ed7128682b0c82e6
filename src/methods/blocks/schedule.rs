//! Who talks when: the linear programmes over slot shares.
//!
//! Tables are indexed `[node][slot]`. `worth` is what the whole slot would add to the node's rate over its weight.

use crate::conic::{Affine, Failure, Problem};
use crate::plan::allocate::{self, Offer};

/// A table by node, then slot.
pub(crate) type Table = Vec<Vec<f64>>;

/// An interior-point solver leaves shares of about its tolerance where it means none.
const LEAST_SHARE: f64 = 1e-4;

/// The shares that maximise the least total, with a slot divisible among the nodes.
pub(crate) fn max_min(worth: &Table) -> Table {
    let (nodes, slots) = (worth.len(), worth[0].len());
    let offer = |index: usize| {
        let (cell, node) = (index / nodes, index % nodes);
        Offer { cell, node, data: worth[node][cell], cost: None }
    };
    let fractions = allocate::max_min(&(0..nodes * slots).map(offer).collect::<Vec<_>>(), nodes, 1e-8).fractions;
    tidied((0..nodes).map(|node| fractions.iter().skip(node).step_by(nodes).copied().collect()).collect())
}

/// One step of the penalty convex-concave procedure towards whole slots: (P1-2) of Heo, Park and Lee.
///
/// It takes `penalty` (η) times the tangent of `Σ s(1 − s)` at `previous` off the objective. That tangent, (18), is
/// never negative on [0, 1], so the paper's slack φ equals it and needs no variable.
pub(crate) fn penalised(worth: &Table, previous: &Table, penalty: f64) -> Result<Table, Failure> {
    let mut problem = Problem::new();
    let least = problem.variable(0.0, 1.0);
    let shares: Vec<Vec<Affine>> =
        worth.iter().map(|row| row.iter().map(|_| problem.nonnegative(1.0)).collect()).collect();
    let mut objective = least.clone();
    for ((shares, worth), previous) in shares.iter().zip(worth).zip(previous) {
        problem.at_least(shares.iter().zip(worth).map(|(share, worth)| share * *worth).sum::<Affine>(), &least);
        objective +=
            shares.iter().zip(previous).map(|(share, was)| share * (penalty * (2.0 * was - 1.0))).sum::<Affine>();
    }
    for slot in 0..worth[0].len() {
        problem.equal(shares.iter().map(|row| &row[slot]).sum::<Affine>(), 1.0);
    }
    let solution = problem.maximize(&objective)?;
    Ok(tidied(shares.iter().map(|row| row.iter().map(|share| solution.value(share)).collect()).collect()))
}

/// Gives every slot wholly to the node with the largest share of it, but leaves no node without a slot.
pub(crate) fn whole_slots(shares: &Table) -> Table {
    let largest = |slot: usize| (0..shares.len()).max_by(|&a, &b| shares[a][slot].total_cmp(&shares[b][slot]));
    let mut owners: Vec<usize> = (0..shares[0].len()).filter_map(largest).collect();
    for (node, wanted) in shares.iter().enumerate() {
        let held = |owner: usize| owners.iter().filter(|&&other| other == owner).count();
        if held(node) == 0 {
            let spare = (0..owners.len()).filter(|&slot| held(owners[slot]) > 1);
            if let Some(slot) = spare.max_by(|&a, &b| wanted[a].total_cmp(&wanted[b])) {
                owners[slot] = node;
            }
        }
    }
    (0..shares.len()).map(|node| owners.iter().map(|&owner| f64::from(owner == node)).collect()).collect()
}

/// Drops the solver's dust, and stretches what is left to fill each slot.
fn tidied(mut shares: Table) -> Table {
    for row in &mut shares {
        let dust = LEAST_SHARE * row.iter().copied().fold(0.0, f64::max);
        row.iter_mut().filter(|share| **share < dust).for_each(|share| *share = 0.0);
    }
    for slot in 0..shares[0].len() {
        let total: f64 = shares.iter().map(|row| row[slot]).sum();
        shares.iter_mut().filter(|row| row[slot] > 0.0).for_each(|row| row[slot] /= total);
    }
    shares
}

#[cfg(test)]
mod tests {
    use approx::assert_abs_diff_eq;

    use super::{max_min, penalised, whole_slots};

    #[test]
    fn one_slot_is_split_in_inverse_proportion_to_the_rates() {
        for unit in [1e-9, 1.0, 1e6] {
            let shares = max_min(&vec![vec![unit], vec![2.0 * unit], vec![4.0 * unit]]);
            assert_abs_diff_eq!(shares.concat()[..], [4.0 / 7.0, 2.0 / 7.0, 1.0 / 7.0][..], epsilon = 1e-5);
        }
    }

    #[test]
    fn each_node_takes_the_slots_where_it_has_the_advantage() {
        let shares = max_min(&vec![vec![3.0, 2.0, 1.0], vec![1.0, 2.0, 4.0]]);
        assert_abs_diff_eq!(shares.concat()[..], [1.0, 0.75, 0.0, 0.0, 0.25, 1.0][..], epsilon = 1e-5);
    }

    #[test]
    fn a_large_penalty_makes_shares_whole() {
        let worth = vec![vec![3.0, 2.0, 1.0], vec![1.0, 2.0, 4.0]];
        let relaxed = max_min(&worth);
        assert_abs_diff_eq!(penalised(&worth, &relaxed, 0.01).unwrap()[0][1], 0.75, epsilon = 1e-4);
        assert_eq!(penalised(&worth, &relaxed, 10.0).unwrap(), [[1.0, 1.0, 0.0], [0.0, 0.0, 1.0]]);
    }

    #[test]
    fn rounding_starves_no_node() {
        let shares = vec![vec![1.0, 0.7, 0.9], vec![0.0, 0.3, 0.1]];
        assert_eq!(whole_slots(&shares), [[1.0, 0.0, 1.0], [0.0, 1.0, 0.0]]);
    }
}
