//! A small modelling layer over Clarabel.
//!
//! Write a [`Problem`] in ordinary units from [`Affine`] expressions. Three things happen here and nowhere else:
//!
//! - **Scaling.** A variable is declared with its present value and the size of a typical change, so the solver
//!   sees numbers near 1 however far the scene is from the origin. Every constraint is normalised too.
//! - **Retry.** A solve that stalls is repeated with more careful settings.
//! - **Back-off.** [`Problem::improve`] walks back from the solver's answer until the caller accepts it.
//!
//! A function of constants folds to a constant, so the code that builds a surrogate also evaluates it.

mod affine;
mod atoms;
mod problem;
mod solve;
#[cfg(test)]
mod tests;

pub(crate) use affine::Affine;
pub(crate) use problem::Problem;
pub(crate) use solve::{Failure, Improvement, STEP_TOLERANCE, Solution};
