//! Handing a problem to Clarabel, with retry and back-off.

use clarabel::algebra::CscMatrix;
use clarabel::solver::{DefaultSettings, DefaultSolver, IPSolver, SolverStatus, SupportedConeT as Cone};

use super::{Affine, Problem};

/// The shares of a step that [`Problem::improve`] offers. The second is often enough to undo a solver's error.
const BACK_OFF: [f64; 8] = [1.0, 0.99, 0.5, 0.25, 0.125, 0.0625, 0.031_25, 0.015_625];

/// Why a problem has no solution.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Failure {
    /// No point meets the constraints.
    Infeasible,
    /// The objective has no limit.
    Unbounded,
    /// Every attempt stalled, or the problem holds a number that is not finite.
    Stalled,
}

/// A value for every variable of a problem.
#[derive(Clone, Debug)]
pub(crate) struct Solution(Vec<f64>);

impl Solution {
    /// The value of an expression.
    pub(crate) fn value(&self, expression: &Affine) -> f64 {
        expression.offset + expression.terms.iter().map(|&(column, weight)| weight * self.0[column]).sum::<f64>()
    }
}

impl Problem {
    /// The point at which `objective` is greatest, to about one part in a million.
    pub(crate) fn maximize(&self, objective: &Affine) -> Result<Solution, Failure> {
        self.solve(objective, 1e-6)
    }

    fn solve(&self, objective: &Affine, tolerance: f64) -> Result<Solution, Failure> {
        if self.contradictory {
            return Err(Failure::Infeasible);
        }
        if self.columns == 0 {
            return Ok(Solution(Vec::new()));
        }
        let mut costs = vec![0.0; self.columns];
        let largest = objective.largest_coefficient();
        for &(column, weight) in &objective.terms {
            costs[column] -= weight / largest;
        }
        let (matrix, limits, cones) = self.standard_form();
        if !costs.iter().chain(&limits).chain(&matrix.nzval).all(|value| value.is_finite()) {
            return Err(Failure::Stalled);
        }
        let no_quadratic = CscMatrix::zeros((self.columns, self.columns));
        for settings in attempts(tolerance) {
            let mut solver = DefaultSolver::new(&no_quadratic, &costs, &matrix, &limits, &cones, settings)
                .map_err(|_| Failure::Stalled)?;
            solver.solve();
            match solver.solution.status {
                SolverStatus::Solved | SolverStatus::AlmostSolved => return Ok(Solution(solver.solution.x)),
                SolverStatus::PrimalInfeasible => return Err(Failure::Infeasible),
                SolverStatus::DualInfeasible => return Err(Failure::Unbounded),
                _ => {}
            }
        }
        Err(Failure::Stalled)
    }

    /// Maximises `objective`, then offers `accept` the answer, and points ever nearer to the variables' present values.
    /// Returns the first that it takes: none if it takes none, or the solve fails.
    pub(crate) fn improve<T>(&self, objective: &Affine, mut accept: impl FnMut(&Solution) -> Option<T>) -> Option<T> {
        // The caller judges the answer itself, so it need not be as exact.
        let Solution(changes) = self.solve(objective, 1e-5).ok()?;
        BACK_OFF.iter().find_map(|share| accept(&Solution(changes.iter().map(|change| change * share).collect())))
    }

    /// `A`, `b` and the cones of Clarabel's form, `b − Ax ∈ cones`.
    fn standard_form(&self) -> (CscMatrix<f64>, Vec<f64>, Vec<Cone<f64>>) {
        let (mut rows, mut columns, mut values, mut limits) = (Vec::new(), Vec::new(), Vec::new(), Vec::new());
        for (row, expression) in self.zeros.iter().chain(&self.nonnegatives).chain(&self.cone_rows).enumerate() {
            for &(column, weight) in &expression.terms {
                rows.push(row);
                columns.push(column);
                values.push(-weight);
            }
            limits.push(expression.offset);
        }
        let mut cones = vec![Cone::ZeroConeT(self.zeros.len()), Cone::NonnegativeConeT(self.nonnegatives.len())];
        cones.extend(self.cones.iter().cloned());
        (CscMatrix::new_from_triplets(limits.len(), self.columns, rows, columns, values), limits, cones)
    }
}

/// Settings from the quickest to the most careful. The problem arrives scaled, so only the last attempt pays for
/// iterative refinement; shorter steps get through the stalls of exponential cones.
fn attempts(tolerance: f64) -> [DefaultSettings<f64>; 3] {
    let careful = DefaultSettings {
        verbose: false,
        max_iter: 100,
        tol_gap_abs: tolerance,
        tol_gap_rel: tolerance,
        tol_feas: tolerance / 10.0,
        ..DefaultSettings::default()
    };
    let quick = DefaultSettings { iterative_refinement_enable: false, max_iter: 60, ..careful.clone() };
    let short_steps = DefaultSettings { max_step_fraction: 0.8, ..quick.clone() };
    [quick, short_steps, DefaultSettings { max_step_fraction: 0.7, ..careful }]
}
