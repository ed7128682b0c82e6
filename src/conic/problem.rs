//! Variables and constraints.

use clarabel::solver::SupportedConeT as Cone;

use super::Affine;

/// A constraint between constants may miss by this much before the problem counts as infeasible.
const CONSTANT_TOLERANCE: f64 = 1e-4;

/// A convex problem under construction.
#[derive(Debug, Default)]
pub(crate) struct Problem {
    pub(super) columns: usize,
    /// Expressions that must be zero.
    pub(super) zeros: Vec<Affine>,
    /// Expressions that must not be negative.
    pub(super) nonnegatives: Vec<Affine>,
    /// The other cones, and their rows in the same order.
    pub(super) cones: Vec<Cone<f64>>,
    pub(super) cone_rows: Vec<Affine>,
    /// A constraint with no variable in it is broken.
    pub(super) contradictory: bool,
}

impl Problem {
    /// A problem with no variables and no constraints.
    pub(crate) fn new() -> Self {
        Self::default()
    }

    /// A free variable that is `present` now, and is expected to change by about `scale`.
    pub(crate) fn variable(&mut self, present: f64, scale: f64) -> Affine {
        self.columns += 1;
        Affine { offset: present, terms: vec![(self.columns - 1, scale)] }
    }

    /// A variable that is at least zero and of the order of `scale`.
    pub(crate) fn nonnegative(&mut self, scale: f64) -> Affine {
        let variable = self.variable(0.0, scale);
        self.at_least(&variable, 0.0);
        variable
    }

    /// `left = right`.
    pub(crate) fn equal(&mut self, left: impl Into<Affine>, right: impl Into<Affine>) {
        let difference = left.into() - right;
        match difference.constant() {
            Some(value) => self.contradictory |= value.abs() > CONSTANT_TOLERANCE,
            None => self.zeros.extend(normalised(vec![difference])),
        }
    }

    /// `left ≥ right`.
    pub(crate) fn at_least(&mut self, left: impl Into<Affine>, right: impl Into<Affine>) {
        let difference = left.into() - right;
        match difference.constant() {
            Some(value) => self.contradictory |= value < -CONSTANT_TOLERANCE,
            None => self.nonnegatives.extend(normalised(vec![difference])),
        }
    }

    /// `left ≤ right`.
    pub(crate) fn at_most(&mut self, left: impl Into<Affine>, right: impl Into<Affine>) {
        self.at_least(right, left);
    }

    /// `‖vector‖ ≤ limit`.
    pub(crate) fn norm_at_most(&mut self, vector: &[Affine], limit: impl Into<Affine>) {
        let limit = limit.into();
        let fixed = vector.iter().filter_map(Affine::constant).map(|value| value * value).sum::<f64>().sqrt();
        let mut moving: Vec<Affine> = vector.iter().filter(|part| part.constant().is_none()).cloned().collect();
        match moving.as_slice() {
            [] => self.at_least(limit, fixed),
            [only] if fixed == 0.0 => {
                self.at_least(&limit, only);
                self.at_least(limit, -only.clone());
            }
            _ => {
                moving.insert(0, limit);
                moving.extend((fixed > 0.0).then(|| Affine::from(fixed)));
                self.cone(Cone::SecondOrderConeT(moving.len()), moving);
            }
        }
    }

    /// `‖vector‖² ≤ left × right` with neither factor negative. Best conditioned when the two are alike in size.
    pub(crate) fn squares_at_most(&mut self, vector: &[Affine], left: impl Into<Affine>, right: impl Into<Affine>) {
        let (left, right) = (left.into(), right.into());
        let mut parts = vector.to_vec();
        parts.push((&left - &right) / 2.0);
        self.norm_at_most(&parts, (left + right) / 2.0);
    }

    pub(super) fn cone(&mut self, cone: Cone<f64>, rows: Vec<Affine>) {
        self.cones.push(cone);
        self.cone_rows.extend(normalised(rows));
    }
}

/// The rows of one cone, scaled together so that their largest coefficient is 1.
fn normalised(rows: Vec<Affine>) -> impl Iterator<Item = Affine> {
    let largest = rows.iter().map(Affine::largest_coefficient).fold(f64::MIN_POSITIVE, f64::max);
    rows.into_iter().map(move |row| row / largest)
}
