//! The parts that the published methods are built from.
//!
//! A [`Task`] is a scenario as the papers see it. A [`Descent`] holds one flight and improves it a block at a time
//! under a [`rates::RateModel`], reporting each step.

mod descent;
mod ending;
pub(crate) mod first_path;
mod flight;
mod keep_out;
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

pub(crate) use descent::Descent;
pub(crate) use flight::Flight;
pub(crate) use motion::Timing;
pub(crate) use task::{Avoidance, Task};

use crate::conic::{Failure, Improvement, STEP_TOLERANCE};

/// What a block's subproblem came to.
type Outcome = Result<Improvement<Flight>, Failure>;

/// Whether a step keeps the least rate, to the solver's accuracy.
///
/// The worst-served node often has nothing to gain from a step, and the solver's error then leaves it a hair worse off.
/// Refusing that would also refuse the other nodes' gains, which the next schedule passes on to it.
fn is_no_worse(after: f64, before: f64) -> bool {
    after >= before * (1.0 - STEP_TOLERANCE)
}

/// Drops all but the `count` items with the least keys, which end up in rising order.
fn keep_least<T>(items: &mut Vec<T>, count: usize, key: impl Fn(&T) -> f64) {
    for kept in 0..count.min(items.len()) {
        let least = (kept..items.len()).min_by(|&a, &b| key(&items[a]).total_cmp(&key(&items[b])));
        items.swap(kept, least.unwrap_or(kept));
    }
    items.truncate(count);
}
