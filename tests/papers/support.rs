//! Building scenarios, and running a method with its steps kept.

use std::ops::ControlFlow;

use serde_json::Value;
use skyharvest::{Plan, PlanOptions, Report, Result, Scenario, Step, World, plan_with, scenario};

/// Each paper's proposed method, and a preset for it.
pub const PAPERS: [(&str, &str); 5] = [
    ("rician", "rician-four"),
    ("hybrid", "urban-hybrid"),
    ("no-fly", "no-fly-zones"),
    ("blockage", "two-buildings"),
    ("expected-rate", "fastest-mission"),
];

pub fn preset(id: &str) -> Scenario {
    scenario::preset(id).expect("a preset")
}

/// A preset with `patch` merged in, as in RFC 7396: objects merge, null removes, anything else replaces.
pub fn edited(id: &str, patch: Value) -> Scenario {
    fn merge(target: &mut Value, patch: Value) {
        match (target.as_object_mut(), patch) {
            (Some(fields), Value::Object(changes)) => {
                for (name, change) in changes {
                    merge(fields.entry(name).or_insert(Value::Null), change);
                }
                fields.retain(|_, value| !value.is_null());
            }
            (_, patch) => *target = patch,
        }
    }
    let mut value = serde_json::to_value(preset(id)).unwrap();
    merge(&mut value, patch);
    Scenario::read(value.to_string()).unwrap()
}

/// What a method did.
pub struct Run {
    pub world: World,
    pub plan: Plan,
    pub report: Report,
    pub steps: Vec<Step>,
}

pub fn try_run(scenario: Scenario, method: &str) -> Result<Run> {
    let (world, mut steps) = (World::new(scenario)?, Vec::new());
    let plan = plan_with(&world, &PlanOptions::method(method), |step| {
        steps.push(step.clone());
        ControlFlow::Continue(())
    })?;
    Ok(Run { world, report: plan.report.clone().expect("a report"), plan, steps })
}

pub fn run(scenario: Scenario, method: &str) -> Run {
    try_run(scenario, method).unwrap_or_else(|error| panic!("{method}: {error}"))
}

/// A run whose plan breaks no constraint.
pub fn valid(scenario: Scenario, method: &str) -> Run {
    let run = run(scenario, method);
    assert!(run.report.is_valid(), "{method}: {:?}", run.report.violations);
    run
}

impl Run {
    pub fn estimate(&self) -> f64 {
        self.plan.estimate.expect("an estimate")
    }

    /// The blocks that ran in one round.
    pub fn blocks(&self, round: usize) -> Vec<&str> {
        self.steps.iter().filter(|step| step.iteration == round).map(|step| step.block).collect()
    }

    /// The first figure called `name` in each step that has one.
    pub fn details(&self, name: &str) -> Vec<f64> {
        self.steps.iter().filter_map(|step| step.details.get(name)?.first().copied()).collect()
    }

    pub fn slot_lengths(&self) -> Vec<f64> {
        self.plan.waypoints.windows(2).map(|leg| leg[1][0] - leg[0][0]).collect()
    }

    pub fn highest(&self) -> f64 {
        self.plan.waypoints.iter().map(|waypoint| waypoint[3]).fold(0.0, f64::max)
    }

    /// Whether some violation's constraint starts with `constraint`.
    pub fn breaks(&self, constraint: &str) -> bool {
        self.report.violations.iter().any(|violation| violation.constraint.starts_with(constraint))
    }

    /// Asserts that no block lowered the objective by more than a solver's error.
    pub fn assert_rising(&self) {
        for pair in self.steps.windows(2) {
            assert!(pair[1].objective >= pair[0].objective * (1.0 - 1e-5), "{} lost ground", pair[1].block);
        }
    }
}
