//! Numerical tools that know nothing of UAVs.

mod curve;
mod quadrature;
mod skyline;
#[cfg(test)]
mod tests;

pub(crate) use curve::Curve;
pub(crate) use quadrature::{GAUSS_2, GAUSS_3, integrate};
pub(crate) use skyline::Skyline;
