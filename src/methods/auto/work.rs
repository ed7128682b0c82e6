//! Effort, counted in operations so that the same input always gets the same plan.

use std::cell::Cell;

const NANOSECONDS: f64 = 1e9;

/// The operations that take the time.
#[derive(Clone, Copy)]
pub(super) enum Task {
    /// One hop's part in one Newton step.
    HopStep,
    /// Measuring a hop against one body.
    Body,
    /// One offer in the schedule's linear programme.
    Offer,
    /// Looking up a rate in a table.
    Lookup,
    /// Looking for the obstacles on a segment.
    Probe,
    /// Passing over one stop of a tour in one move.
    Scan,
}

impl Task {
    /// Roughly the nanoseconds that it takes.
    fn weight(self) -> u64 {
        match self {
            Self::HopStep => 2500,
            Self::Body => 200,
            Self::Offer => 4000,
            Self::Lookup => 40,
            Self::Probe => 400,
            Self::Scan => 80,
        }
    }
}

/// A running total of weighted operations.
#[derive(Default)]
pub(super) struct Work(Cell<u64>);

impl Work {
    pub fn add(&self, task: Task, count: usize) {
        self.0.set(self.0.get() + task.weight() * count as u64);
    }

    /// The total, in units of roughly a second.
    pub fn done(&self) -> f64 {
        self.0.get() as f64 / NANOSECONDS
    }
}

/// The work of `count` tasks.
pub(super) fn work_of(task: Task, count: usize) -> f64 {
    (task.weight() * count as u64) as f64 / NANOSECONDS
}
