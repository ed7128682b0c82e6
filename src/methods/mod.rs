//! The planners, and the one way to run them.

mod auto;
pub(crate) mod blocks;
mod bound;
mod catalogue;
pub(crate) mod papers;
mod step;

pub use bound::bound;
pub(crate) use catalogue::Method;
pub use catalogue::{MethodInfo, methods};
pub(crate) use step::Progress;
pub use step::Step;

use crate::check::check;
use crate::error::{ErrorKind, Result};
use crate::plan::{Plan, StopReason, Stopped};
use crate::world::World;
use blocks::Task;
use serde::Deserialize;
use std::ops::ControlFlow;

/// How to plan. The default is `auto` from scratch, with no bound.
#[derive(Clone, Debug, Default, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct PlanOptions {
    /// The method's ID.
    pub method: Option<String>,
    /// An earlier plan for `auto` to start from, after an edit. The published methods ignore it.
    pub start_from: Option<Plan>,
    /// Whether to add a figure that no plan can beat.
    pub bound: bool,
    /// How long `auto` searches, as a multiple of its usual search: 1 if not given, and 0 for its first good plan.
    pub effort: Option<f64>,
    /// Whether a published method runs without the safeguards that its paper lacks. Its plan may then be invalid.
    pub unguarded: bool,
}

impl PlanOptions {
    /// The options that run the method called `id`.
    pub fn method(id: &str) -> Self {
        Self { method: Some(id.into()), ..Self::default() }
    }
}

/// Says why the method called `id` cannot plan this scenario, if it cannot, without solving.
pub fn supports(world: &World, id: &str) -> Result<()> {
    let method = catalogue::published(id)?;
    world.check_feasible()?;
    method.map_or(Ok(()), |method| (method.supports)(world))
}

/// Plans a flight and has the checker score it. A plan that breaks a constraint is still returned: see its `report`.
pub fn plan(world: &World, options: &PlanOptions) -> Result<Plan> {
    plan_with(world, options, |_| ControlFlow::Continue(()))
}

/// Like [`plan`], showing each step to `observer`. If that breaks, the last step's plan is the result.
pub fn plan_with(
    world: &World,
    options: &PlanOptions,
    mut observer: impl FnMut(&Step) -> ControlFlow<()>,
) -> Result<Plan> {
    let id = options.method.as_deref().unwrap_or(auto::INFO.id);
    supports(world, id)?;
    let mut progress = Progress::new(&mut observer);
    let solved = match catalogue::published(id)? {
        Some(method) => (method.solve)(&Task { is_guarded: !options.unguarded, ..Task::new(world)? }, &mut progress),
        None => auto::solve(world, options, &mut progress),
    };
    let mut plan = match (solved, progress.last) {
        (Err(error), Some(last)) if error.kind == ErrorKind::Cancelled => {
            let stopped = Stopped::new(StopReason::Cancelled, "It was cancelled, so this is the plan so far.");
            Plan { estimate: Some(last.objective), stopped: Some(stopped), ..last.plan }
        }
        (solved, _) => solved?,
    };
    plan.method = Some(id.into());
    plan.report = Some(check(world, &plan)?);
    if options.bound {
        plan.bound = Some(bound(world, Some(&plan))?);
    }
    Ok(plan)
}
