//! Handing a problem to Clarabel, with retry and back-off.

use clarabel::algebra::CscMatrix;
use clarabel::solver::{DefaultSettings, DefaultSolver, IPSolver, SolverStatus, SupportedConeT as Cone};

use super::{Affine, Problem};

/// The shares of a step that [`Problem::improve`] offers. The second is often enough to undo a solver's error.
const BACK_OFF: [f64; 8] = [1.0, 0.99, 0.5, 0.25, 0.125, 0.0625, 0.031_25, 0.015_625];

/// The relative accuracy of [`Problem::maximize`].
const TOLERANCE: f64 = 1e-6;

/// That of [`Problem::improve`], whose caller judges the answer itself.
pub(crate) const STEP_TOLERANCE: f64 = 1e-5;

/// What the back-off made of a solver's answer.
#[derive(Debug)]
pub(crate) struct Improvement<T> {
    /// What the caller accepted, if anything.
    pub taken: Option<T>,
    /// The part of the answer's gain that was given up, as a share of the present objective.
    pub forgone: f64,
}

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
    /// The point at which `objective` is greatest.
    pub(crate) fn maximize(&self, objective: &Affine) -> Result<Solution, Failure> {
        self.solve(objective, TOLERANCE)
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

    /// Maximises `objective`, which is `present` now. Then offers `accept` the answer, and points ever nearer to the
    /// variables' present values, until it takes one.
    pub(crate) fn improve<T>(
        &self,
        objective: &Affine,
        present: f64,
        mut accept: impl FnMut(&Solution) -> Option<T>,
    ) -> Result<Improvement<T>, Failure> {
        let answer = self.solve(objective, STEP_TOLERANCE)?;
        let promised = (answer.value(objective) - present).max(0.0) / present.abs().max(f64::MIN_POSITIVE);
        let offer = |&share: &f64| {
            let taken = accept(&Solution(answer.0.iter().map(|change| change * share).collect()))?;
            Some(Improvement { taken: Some(taken), forgone: promised * (1.0 - share) })
        };
        Ok(BACK_OFF.iter().find_map(offer).unwrap_or(Improvement { taken: None, forgone: promised }))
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
