//! Every method, by name.

use super::blocks::Task;
use super::{Progress, auto, papers};
use crate::error::{Error, Result};
use crate::json::nearest;
use crate::plan::Plan;
use crate::world::World;
use serde::Serialize;

/// What a picker shows of a method.
#[derive(Clone, Copy, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct MethodInfo {
    /// Its name in links and on the command line.
    pub id: &'static str,
    /// Its name for people.
    pub title: &'static str,
    /// One sentence on what it does.
    pub summary: &'static str,
    /// The ID of its paper's proposed method, or `auto`.
    pub family: &'static str,
    /// Whether the paper gives it only for comparison.
    pub baseline: bool,
}

/// A published method or one of its baselines.
pub(crate) struct Method {
    pub info: MethodInfo,
    /// Says why the method cannot take a scenario, and which can.
    pub supports: fn(&World) -> Result<()>,
    /// Plans a supported scenario, setting the plan's `estimate`, `estimated_rates` and `stopped`.
    pub solve: fn(&Task, &mut Progress) -> Result<Plan>,
}

/// Every method: `auto`, then each paper's own followed by its baselines.
pub fn methods() -> Vec<MethodInfo> {
    std::iter::once(auto::INFO).chain(papers::METHODS.iter().map(|method| method.info)).collect()
}

/// The published method called `id`, or `None` for `auto`.
pub(super) fn published(id: &str) -> Result<Option<&'static Method>> {
    let found = papers::METHODS.iter().find(|method| method.info.id == id);
    if found.is_some() || id == auto::INFO.id {
        return Ok(found);
    }
    let ids: Vec<_> = methods().iter().map(|info| info.id).collect();
    let cure = match nearest(id, ids.iter().copied()) {
        Some(meant) => format!("did you mean \"{meant}\"?"),
        None => format!("use one of: {}", ids.join(", ")),
    };
    Err(Error::input("method", format!("there is no method {id:?}; {cure}")))
}
