//! A plan made elsewhere: our JSON, a table or a flight log, or the matrices of MATLAB and NumPy.

mod clock;
#[cfg(target_arch = "wasm32")]
mod kind;
mod layout;
mod schedule;
mod slots;
mod track;
mod variables;

#[cfg(target_arch = "wasm32")]
pub(crate) use kind::kind_of;

use super::file::{self, Budget, Content, Matrix, Member, in_file};
use super::read::{is_fence, is_scenario};
use super::table::{Role, Table, find_header, first_line, numbers_only};
use crate::error::{Error, Result};
use crate::plan::{Plan, best_schedule};
use crate::world::World;
use serde::Serialize;
use serde_json::Value;

const PATH_HEADERS: [&[Role]; 2] = [&[Role::X, Role::Y], &[Role::Latitude, Role::Longitude]];
const NO_PATH: &str = "no header names the columns; put a row t,x,y,z or t,x,y,z,node above the data";

/// A plan from a file.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct ForeignPlan {
    /// The flight and its schedule.
    pub plan: Plan,
    /// What was assumed or skipped in reading it.
    pub notes: Vec<String>,
}

/// [`read_plan_files`], for one file.
pub fn read_plan(world: &World, bytes: &[u8]) -> Result<ForeignPlan> {
    read_plan_files(world, &[("", bytes)])
}

/// Reads a plan in any form, from a file and perhaps a second with its schedule, each as its name and its bytes.
///
/// Only a flight that comes with no schedule at all gets the best one, and the notes then say so.
pub fn read_plan_files(world: &World, files: &[(&str, &[u8])]) -> Result<ForeignPlan> {
    let Some(&(first, _)) = files.first().filter(|_| files.len() <= 2) else {
        return Err(Error::input("", "give a plan, and at most one more file with its schedule"));
    };
    let (mut pieces, mut notes, mut budget) = (Pieces::default(), Vec::new(), Budget::default());
    let members = file::unpack(files, &mut budget, &mut notes)?;
    notes.iter_mut().for_each(|files| *files = format!("skipped {}", files.trim_start_matches(": ")));
    for member in &members {
        pieces.add(member, &mut budget, &mut notes).map_err(|error| in_file(&member.name, error))?;
    }
    let names: Vec<_> = files.iter().map(|file| file.0).filter(|name| !name.is_empty()).collect();
    let place = if files.len() == 1 { first.into() } else { names.join(" and ") };
    let plan = pieces.assemble(world, files.len() > 1, &mut notes).map_err(|error| in_file(&place, error))?;
    Ok(ForeignPlan { plan, notes })
}

/// What the files hold that may be part of a plan.
#[derive(Default)]
struct Pieces {
    /// Plans in our own format, each with whether it has a schedule.
    plans: Vec<(Plan, bool)>,
    /// Tables that are headed like a path.
    paths: Vec<Table>,
    /// Other tables with a header.
    tables: Vec<Table>,
    matrices: Vec<Matrix>,
    /// Whether any comes from MATLAB, which counts from 1.
    is_matlab: bool,
}

impl Pieces {
    fn add(&mut self, member: &Member, budget: &mut Budget, notes: &mut Vec<String>) -> Result<()> {
        let untimed = |format: &str| Error::input("", format!("{format}; give a Skyharvest plan, or a CSV of t,x,y,z"));
        self.is_matlab |= member.bytes.starts_with(b"MATLAB");
        match file::content(member, budget, notes)? {
            Content::Text(text) if is_fence(&text, member) => Err(untimed("Mission Planner's files have no times")),
            Content::Json(value) if value.get("fileType").is_some() => {
                Err(untimed("a QGroundControl .plan has no times"))
            }
            Content::Xml(_) => Err(untimed("KML, GPX and other XML are read as sites, not as plans")),
            Content::Text(text) => self.add_text(member.stem(), &text, notes),
            Content::Workbook(sheets) => {
                sheets.iter().try_for_each(|sheet| self.add_text(&sheet.name, &sheet.text, notes))
            }
            Content::Json(value) => self.add_json(member.stem(), value),
            Content::Matrices(matrices) => {
                self.matrices.extend(matrices);
                Ok(())
            }
        }
    }

    fn add_text(&mut self, name: &str, text: &str, notes: &mut Vec<String>) -> Result<()> {
        if let Some(header) = find_header(text, &PATH_HEADERS) {
            self.paths.push(Table::new(text, &header)?);
        } else if let Some(rows) = numbers_only(text)? {
            self.matrices.push(Matrix::from_rows(name.into(), &rows)?);
        } else if let Some(table) = Table::with_assumed_header(text, &["t", "x", "y", "z", "node"], 4) {
            notes.push("it has no header, so its columns were read as t, x, y, z and node".into());
            self.paths.push(table?);
        } else {
            self.tables.push(Table::new(text, &first_line(text))?);
        }
        Ok(())
    }

    fn add_json(&mut self, name: &str, mut value: Value) -> Result<()> {
        let is_ours = value.get("waypoints").is_some();
        // Any other list of objects beside the waypoints may be the schedule under a wrong name.
        let fields = || value.as_object().into_iter().flatten().filter(|field| field.0 != "waypoints");
        let has_schedule = !value["transmissions"].is_null() || fields().any(|field| field.1[0].is_object());
        let mut matrices = Vec::new();
        for (name, field) in fields().map(|field| (field.0.as_str(), field.1)).chain([(name, &value)]) {
            let is_our_figure = is_ours && (!field.is_array() || name == "estimated_rates");
            matrices.extend(variables::from_json(name, field).filter(|_| !is_our_figure).transpose()?);
        }
        if !is_ours && !matrices.is_empty() && !is_scenario(&value) {
            self.matrices.extend(matrices);
            return Ok(());
        } else if is_ours && !has_schedule {
            value["transmissions"] = Value::Array(Vec::new());
            self.matrices.extend(matrices);
        }
        self.plans.push((Plan::from_value(value)?, has_schedule));
        Ok(())
    }

    /// The one plan that they make. A second file `promises_a_schedule`.
    fn assemble(mut self, world: &World, promises_a_schedule: bool, notes: &mut Vec<String>) -> Result<Plan> {
        // Beside a path with times, a table without is most likely the list of nodes.
        if self.paths.len() > 1 && self.paths.iter().any(track::has_times) {
            self.paths.retain(track::has_times);
        }
        if self.plans.len() + self.paths.len() > 1 {
            return Err(Error::input("", "there is more than one path here; check one at a time"));
        }
        let mut schedules = Vec::new();
        let (mut plan, mut has_schedule, is_timed) = match self.plans.pop() {
            Some((plan, has_schedule)) => (count_from_zero(world, plan, notes), has_schedule, true),
            None => {
                let mut table = match self.paths.pop() {
                    Some(table) => table,
                    None if self.matrices.is_empty() => return Err(Error::input("", NO_PATH)),
                    None => variables::path(world, &mut self.matrices, notes)?,
                };
                let track = track::read(world, &mut table, notes)?;
                schedules.extend(schedule::read(world, &table, &track.columns, track.is_log, self.is_matlab, notes)?);
                (Plan::new(track.waypoints, Vec::new()), false, track.is_timed)
            }
        };
        plan.validate(world)?;
        self.tables.extend(variables::schedule(world, &self.matrices, plan.waypoints.len(), notes)?);
        for table in &self.tables {
            schedules.extend(schedule::read(world, table, &[], false, self.is_matlab, notes)?);
        }
        if schedules.len() + usize::from(has_schedule) > 1 {
            return Err(Error::input("", "there is more than one schedule here; keep the one that you mean"));
        } else if let Some(schedule) = schedules.pop() {
            (plan.transmissions, has_schedule) = (schedule.laid_out(&plan, is_timed, notes)?, true);
        } else if promises_a_schedule {
            let cure = "give it a row for each slot, with a column of shares for each node or one column named node";
            return Err(Error::input("", format!("the second file has no schedule; {cure}")));
        }
        if !has_schedule {
            plan = best_schedule(world, &plan)?;
            notes.push("it does not say who talks when, so it was given the best schedule for its path".into());
        }
        plan.validate(world)?;
        Ok(plan)
    }
}

/// The plan with its nodes counted from 0, if they can only have been counted from 1.
fn count_from_zero(world: &World, mut plan: Plan, notes: &mut Vec<String>) -> Plan {
    let nodes = || plan.transmissions.iter().map(|sent| sent.node);
    if nodes().min() > Some(0) && nodes().max() == Some(world.nodes.len()) {
        notes.push("the nodes were taken to count from 1".into());
        plan.transmissions.iter_mut().for_each(|sent| sent.node -= 1);
    }
    plan
}
