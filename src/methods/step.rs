//! How a method tells of its progress.

use crate::error::{Error, ErrorKind, Result};
use crate::plan::Plan;
use serde::Serialize;
use std::collections::BTreeMap;
use std::ops::ControlFlow;

/// Where a method stands after one of its blocks has run.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Step {
    /// The round of the method's outer loop; 0 is its starting point.
    pub iteration: usize,
    /// The block that ran, such as "schedule" or "altitude".
    pub block: &'static str,
    /// The method's own objective: a rate, or under `min_time` a time.
    pub objective: f64,
    /// The path and schedule so far.
    pub plan: Plan,
    /// The method's inner state, by name, for showing how it works.
    #[cfg_attr(target_arch = "wasm32", tsify(type = "Record<string, number[]>"))]
    pub details: BTreeMap<&'static str, Vec<f64>>,
}

impl Step {
    pub(crate) fn new(iteration: usize, block: &'static str, objective: f64, plan: Plan) -> Self {
        Self { iteration, block, objective, plan, details: BTreeMap::new() }
    }

    pub(crate) fn with(mut self, name: &'static str, values: Vec<f64>) -> Self {
        self.details.insert(name, values);
        self
    }
}

/// Passes a method's steps to whoever is watching, and keeps the last in case they stop it.
pub(crate) struct Progress<'a> {
    observer: &'a mut dyn FnMut(&Step) -> ControlFlow<()>,
    pub last: Option<Step>,
}

impl<'a> Progress<'a> {
    pub fn new(observer: &'a mut dyn FnMut(&Step) -> ControlFlow<()>) -> Self {
        Self { observer, last: None }
    }

    /// Reports a step. The error, which a method passes on, means that it should stop.
    pub fn report(&mut self, step: Step) -> Result<()> {
        match (self.observer)(self.last.insert(step)) {
            ControlFlow::Continue(()) => Ok(()),
            ControlFlow::Break(()) => Err(Error::new(ErrorKind::Cancelled, "", "cancelled")),
        }
    }
}
