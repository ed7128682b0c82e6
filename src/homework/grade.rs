//! One hand-in, flown by the checker in the lecturer's scenario.

use super::{is_assignment, is_hand_in, link, under};
use crate::check::check;
use crate::error::{Error, Result};
use crate::exchange::{ForeignPlan, read_plan, read_plan_files};
use crate::json;
use crate::model::Mission;
use crate::plan::Plan;
use crate::spreadsheet::{number, text};
use crate::world::World;
use serde::{Deserialize, Serialize};
use serde_json::Value;
use std::hash::{DefaultHasher, Hash, Hasher};

/// A longer name is cut to this many letters.
const MAX_NAME: usize = 200;
/// A score may miss the target by this share, which is the arithmetic's rounding.
const ROUNDING: f64 = 1e-9;
/// The CSV lists this many problems of a hand-in, and counts the rest.
const LISTED_PROBLEMS: usize = 5;

/// The verdict on one hand-in.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Grade {
    /// The file's name.
    pub file: String,
    /// The name inside it, as free text. A bare plan has none.
    pub name: String,
    /// Whether it could be read, and breaks no constraint.
    pub valid: bool,
    /// The checker's figure in the goal's unit, if the plan could be flown.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub score: Option<f64>,
    /// Whether it is valid and meets the target.
    pub passed: bool,
    /// Why it could not be read, or what it breaks.
    pub problems: Vec<String>,
    /// What was assumed in reading it.
    pub notes: Vec<String>,
    /// Equal for plans with the same waypoints, to a millimetre and a millisecond. It may differ between releases.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub fingerprint: Option<String>,
    /// Its flight and schedule, with the checker's report and none of its own figures.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub plan: Option<Plan>,
}

impl Grade {
    /// The grade of a file that could not be read.
    pub fn unreadable(file: &str, error: &Error) -> Self {
        let problems = error
            .problems
            .iter()
            .map(|problem| if problem.field == file { problem.message.clone() } else { problem.to_string() });
        Self { file: file.into(), problems: problems.collect(), ..Self::default() }
    }
}

/// Grades a hand-in, a text file with its link, or a bare plan in any form. Only its name and its plan are read.
pub fn grade(world: &World, target: Option<f64>, file: &str, bytes: &[u8]) -> Grade {
    let (name, read) = match link::find(bytes, link::HAND_IN) {
        Some(Ok(content)) => read_hand_in(world, file, &content),
        Some(Err(error)) => (String::new(), Err(error)),
        None => read_hand_in(world, file, bytes),
    };
    let graded = read.and_then(|read| judge(world, target, read));
    Grade { file: file.into(), name, ..graded.unwrap_or_else(|error| Grade::unreadable(file, &error)) }
}

/// The name, which is kept even if the plan cannot be read, and the plan.
fn read_hand_in(world: &World, file: &str, bytes: &[u8]) -> (String, Result<ForeignPlan>) {
    let value = json::parse(bytes).unwrap_or_default();
    if is_assignment(&value) || link::find(bytes, link::ASSIGNMENT).is_some() {
        return (String::new(), Err(Error::input("", "this is an assignment, but a hand-in or a plan is needed here")));
    } else if !is_hand_in(&value) {
        return (String::new(), read_plan_files(world, &[(file, bytes)]));
    }
    let name = match &value["name"] {
        Value::String(name) => name.trim().chars().take(MAX_NAME).collect(),
        Value::Number(student_number) => student_number.to_string(),
        _ => String::new(),
    };
    let plan = json::refuse_newer(&value)
        .and_then(|()| read_plan(world, value["plan"].to_string().as_bytes()).map_err(|error| under("plan", error)));
    (name, plan)
}

fn judge(world: &World, target: Option<f64>, read: ForeignPlan) -> Result<Grade> {
    let plan = Plan::new(read.plan.waypoints, read.plan.transmissions);
    let report = check(world, &plan)?;
    // The sign makes more of the score better.
    let (score, sign) = match world.scenario.mission {
        Mission::MaxMinRate { .. } => (report.min_rate, 1.0),
        Mission::MinTime { .. } => (report.duration, -1.0),
    };
    let meets = |target: f64| sign * (score - target) >= -ROUNDING * target;
    Ok(Grade {
        valid: report.is_valid(),
        score: Some(score),
        passed: report.is_valid() && target.is_none_or(meets),
        problems: report.violations.iter().map(|violation| violation.message.clone()).collect(),
        notes: read.notes,
        fingerprint: Some(fingerprint(&plan)),
        plan: Some(Plan { report: Some(report), ..plan }),
        ..Grade::default()
    })
}

fn fingerprint(plan: &Plan) -> String {
    let mut hasher = DefaultHasher::new();
    plan.waypoints.iter().flatten().for_each(|number| ((number * 1e3).round() as i64).hash(&mut hasher));
    format!("{:016x}", hasher.finish())
}

/// The grades as CSV, in order, in which no name can become a formula.
pub fn to_csv(grades: &[Grade]) -> String {
    let row = |grade: &Grade| {
        let mut problems: Vec<_> = grade.problems.iter().take(LISTED_PROBLEMS).cloned().collect();
        if grade.problems.len() > LISTED_PROBLEMS {
            problems.push(format!("and {} more", grade.problems.len() - LISTED_PROBLEMS));
        }
        let (file, name, problems) = (text(&grade.file), text(&grade.name), text(&problems.join(" | ")));
        format!("{file},{name},{},{},{},{problems}\n", grade.valid, number(grade.score), grade.passed)
    };
    ["file,name,valid,score,passed,problems\n".into()].into_iter().chain(grades.iter().map(row)).collect()
}
