//! The parts that the published methods are built from.
//!
//! A [`Task`] is a scenario as the papers see it. A [`Descent`] holds one flight and improves it a block at a time
//! under a [`rates::RateModel`], reporting each step.

mod descent;
pub(crate) mod first_path;
mod flight;
pub(crate) mod keep_out;
pub(crate) mod logistic;
mod motion;
pub(crate) mod obstacle;
mod path_step;
mod power;
pub(crate) mod quantile;
pub(crate) mod rates;
pub(crate) mod rays;
pub(crate) mod schedule;
pub(crate) mod surrogate;
mod task;
mod tour;

pub(crate) use descent::Descent;
pub(crate) use flight::Flight;
pub(crate) use motion::Timing;
pub(crate) use task::Task;
