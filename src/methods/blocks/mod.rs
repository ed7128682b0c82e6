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
mod tour;

pub(crate) use descent::Descent;
pub(crate) use flight::Flight;
pub(crate) use motion::Timing;
pub(crate) use task::{Avoidance, Task};

/// What a block's subproblem came to.
type Outcome = Result<crate::conic::Improvement<Flight>, crate::conic::Failure>;

/// Drops all but the `count` items with the least keys, which end up in rising order.
fn keep_least<T>(items: &mut Vec<T>, count: usize, key: impl Fn(&T) -> f64) {
    for kept in 0..count.min(items.len()) {
        let least = (kept..items.len()).min_by(|&a, &b| key(&items[a]).total_cmp(&key(&items[b])));
        items.swap(kept, least.unwrap_or(kept));
    }
    items.truncate(count);
}
