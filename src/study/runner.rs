//! Running a study, a point at a time.

use super::model::Study;
use super::validate::{method_of, validate_sweep};
use super::variant::{Variant, as_json};
use crate::error::{Error, Result, rounded};
use crate::model::{Mission, Scenario};
use crate::online::{Policy, model::fly};
use crate::{Plan, PlanOptions, World, check, plan};
use serde::{Deserialize, Serialize};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

/// The most runs in one study: values × methods × seeds.
pub(super) const MAX_RUNS: usize = 20_000;
/// The most times that a margin is raised.
const MAX_MARGIN_STEPS: u32 = 100;

/// How a run ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Verdict {
    /// The checker passes its plan.
    Valid,
    /// Its plan breaks a constraint.
    Invalid,
    /// It has no plan, and so no figures.
    NoPlan,
}

/// One method at one value for one seed.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Run {
    /// Of the swept field.
    pub value: f64,
    /// As the study names it.
    pub method: String,
    /// Of the layout and the city.
    pub seed: u32,
    /// How it ended.
    pub verdict: Verdict,
    /// The least of the nodes' rates as flown, each over its weight, in bit/s/Hz.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub rate: Option<f64>,
    /// The same under the method's own model.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub estimated_rate: Option<f64>,
    /// Of the mission, in seconds.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub duration: Option<f64>,
    /// The time taken to plan it, and to fly it online.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub seconds: Option<f64>,
    /// Why there is no plan, or the first constraint broken, or the margin that it needed.
    pub note: String,
}

/// A plan, checked against the mission as it was set.
#[derive(Clone, Debug)]
struct Planned {
    plan: Plan,
    margin: f64,
    seconds: f64,
}

type SharedPlan = Arc<OnceLock<Result<Planned>>>;

/// A study that has passed validation. Its runs may be made in any order, from any threads.
#[derive(Debug)]
pub struct Runner {
    pub(super) study: Study,
    pub(super) base: Scenario,
    /// For each of the study's methods, its planner and how the plan is flown.
    pub(super) methods: Vec<(String, Policy)>,
    /// For each value and planner, the latest layout's seed and plan. That serves every city and policy.
    shared_plans: Vec<Mutex<(Option<u32>, SharedPlan)>>,
}

impl Runner {
    /// Validates `study`, naming the field that is wrong and its cure.
    pub fn new(study: Study) -> Result<Self> {
        if let Some(index) = study.sweep.values.iter().position(|value| !value.is_finite()) {
            return Err(Error::input(format!("sweep.values[{index}]"), "is not a finite number; replace it"));
        }
        // Its fields are public, so they may have changed since it was read.
        let study = Study::from_value(as_json(&study))?;
        let base = study.base()?;
        base.validate_fields()?;
        let methods = (0..study.methods.len()).map(|index| method_of(&study, index)).collect::<Result<Vec<_>>>()?;
        let (points, seeds) = (study.sweep.values.len() * methods.len(), study.seeds.unwrap_or(1) as usize);
        if points.saturating_mul(seeds) > MAX_RUNS {
            let most = MAX_RUNS / points;
            let message = format!(
                "{seeds} seeds of {points} points are over the limit of {MAX_RUNS} runs; take {most} seeds at a time"
            );
            return Err(Error::input("seeds", message));
        }
        validate_sweep(&study, &base)?;
        Ok(Self { study, base, methods, shared_plans: (0..points).map(|_| Mutex::default()).collect() })
    }

    /// The study that it was made from.
    pub fn study(&self) -> &Study {
        &self.study
    }

    /// How many runs there are. They go seed by seed, so that any first part covers the whole sweep.
    pub fn count(&self) -> usize {
        self.shared_plans.len() * self.study.seeds.unwrap_or(1) as usize
    }

    /// Run number `index` as a gap, for the given reason.
    pub fn gap(&self, index: usize, note: String) -> Run {
        let (point, seed) = (index % self.shared_plans.len(), index / self.shared_plans.len());
        Run {
            value: self.study.sweep.values[point / self.methods.len()],
            method: self.study.methods[point % self.methods.len()].clone(),
            seed: self.study.first_seed.unwrap_or(1).wrapping_add(seed as u32),
            verdict: Verdict::NoPlan,
            rate: None,
            estimated_rate: None,
            duration: None,
            seconds: None,
            note,
        }
    }

    /// Makes run number `index`. `clock` reads the time in seconds, which is reported and decides nothing.
    pub fn run(&self, index: usize, clock: impl Fn() -> f64) -> Run {
        self.try_run(index, &clock).unwrap_or_else(|error| self.gap(index, error.problems[0].to_string()))
    }

    fn shared_plan(&self, point: usize, layout: Option<u32>) -> SharedPlan {
        let mut latest = self.shared_plans[point].lock().unwrap_or_else(PoisonError::into_inner);
        if latest.0 != layout {
            *latest = (layout, SharedPlan::default());
        }
        latest.1.clone()
    }

    fn try_run(&self, index: usize, clock: &dyn Fn() -> f64) -> Result<Run> {
        let run = self.gap(index, String::new());
        let variant = Variant::new(&self.study, run.value)?;
        let world = World::from_model(variant.scenario(&self.base, run.seed)?)?;
        let (point, column) = (index % self.shared_plans.len(), index % self.methods.len());
        let (planner, policy) = &self.methods[column];
        let solve = || plan_with_margin(&world, planner, variant.margin_step, clock);
        let first = self.methods.iter().position(|method| method.0 == *planner).unwrap_or(column);
        let shared = self.shared_plan(point - column + first, variant.draw.has_layout().then_some(run.seed));
        let Planned { plan, margin, mut seconds } = shared.get_or_init(solve).clone()?;
        let estimates = plan.estimated_rates.iter().zip(&world.nodes).map(|(rate, node)| rate / node.weight);
        let estimated_rate = estimates.reduce(f64::min);
        let report = match variant.draw.city {
            None => plan.report,
            Some(city) => {
                let started = clock();
                let flown = fly(&world, &plan, city, run.seed.into(), &[*policy])?;
                seconds += clock() - started;
                flown.flights.into_iter().find_map(|flight| flight.plan.report)
            }
        };
        let report = report.ok_or_else(|| Error::no_plan("", "the plan could not be scored"))?;
        let (verdict, note) = match report.violations.first() {
            Some(violation) => (Verdict::Invalid, violation.message.clone()),
            None if margin > 0.0 => (Verdict::Valid, format!("needed a margin of {} bit/s/Hz", rounded(margin))),
            None => (Verdict::Valid, String::new()),
        };
        let (rate, duration) = (Some(report.min_rate), Some(report.duration));
        Ok(Run { verdict, rate, estimated_rate, duration, seconds: Some(seconds), note, ..run })
    }
}

/// Plans, and with a `step` asks for more and more until the mission's rate is met as flown (Park and Lee, Fig. 3c).
fn plan_with_margin(world: &World, method: &str, step: Option<f64>, clock: &dyn Fn() -> f64) -> Result<Planned> {
    let (started, options) = (clock(), PlanOptions::method(method));
    let (mut best, mut margin) = (plan(world, &options)?, 0.0);
    for raise in step.iter().flat_map(|step| (1..=MAX_MARGIN_STEPS).map(move |count| step * f64::from(count))) {
        let mut violations = best.report.iter().flat_map(|report| &report.violations);
        if !violations.any(|violation| violation.constraint == "min_rate") {
            break;
        }
        let mut stricter = world.scenario.clone();
        if let Mission::MinTime { min_rate: Some(rate), .. } = &mut stricter.mission {
            *rate += raise;
        }
        (best, margin) = (plan(&World::from_model(stricter)?, &options)?, raise);
        best.report = Some(check(world, &best)?);
    }
    Ok(Planned { plan: best, margin, seconds: clock() - started })
}
