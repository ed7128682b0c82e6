//! Block coordinate descent: one flight, improved a block at a time, with every block reported.

use std::collections::BTreeMap;

use super::ending::Setbacks;
use super::rates::{Axes, Link, RateModel, SplitLogRate};
use super::{Flight, Outcome, Task, Timing, path_step, power, schedule};
use crate::conic::{Failure, Improvement};
use crate::error::Result;
use crate::methods::{Progress, Step};
use crate::numeric::GAUSS_3;
use crate::plan::{Plan, StopReason, Stopped};
use crate::world::Demand;

/// The block that brings a path to a baseline's altitude.
const LEVELLING: &str = "fixed altitude";

/// A method's run.
pub(crate) struct Descent<'a, 'p, M> {
    task: &'a Task<'a>,
    progress: &'a mut Progress<'p>,
    pub model: M,
    pub flight: Flight,
    /// r: the round of the outer loop. 0 is the starting point.
    pub round: usize,
    /// The objective when this round began.
    before: f64,
    /// Those of this round.
    setbacks: Setbacks,
    /// Why the path could not be brought to a baseline's altitude. No later round makes up for that.
    unlevelled: Option<Failure>,
    /// Figures that go into every step's details.
    notes: BTreeMap<&'static str, Vec<f64>>,
}

impl<'a, 'p, M: RateModel> Descent<'a, 'p, M> {
    /// Starts from `flight`, and reports it.
    pub(crate) fn start(task: &'a Task<'a>, model: M, flight: Flight, progress: &'a mut Progress<'p>) -> Result<Self> {
        let flight = power::within_budget(task.world, flight);
        let (setbacks, unlevelled, notes) = Default::default();
        let mut run = Self { task, progress, model, flight, round: 0, before: f64::NAN, setbacks, unlevelled, notes };
        run.report("first path")?;
        Ok(run)
    }

    /// The least rate under the model, or the duration where that is the goal.
    pub(crate) fn objective(&self) -> f64 {
        match self.task.world.demand() {
            Some(_) => self.flight.duration(),
            None => self.flight.least_rate(self.task.world, &self.model),
        }
    }

    /// Begins a round.
    pub(crate) fn next_round(&mut self) {
        (self.round, self.before) = (self.round + 1, self.objective());
        self.setbacks = Setbacks { failed: self.unlevelled.map(|failure| (LEVELLING, failure)), ..Setbacks::default() };
    }

    /// Whether the last round changed the objective by less than the share `tolerance`.
    pub(crate) fn has_settled(&self, tolerance: f64) -> bool {
        (self.objective() - self.before).abs() <= tolerance * self.before
    }

    /// Why the rounds have ended. `is_done` says whether the stopping rule, at `tolerance`, was met.
    pub(crate) fn ending(&self, is_done: bool, tolerance: f64) -> Stopped {
        if is_done {
            return self.setbacks.ending(self.round, tolerance);
        }
        let message = format!("The method had not settled after {} rounds, which is its limit.", self.round);
        Stopped::new(StopReason::IterationLimit, message)
    }

    /// The result of a method that chooses nothing but the schedule.
    pub(crate) fn schedule_only(mut self) -> Result<Plan> {
        self.next_round();
        self.schedule()?;
        Ok(self.finish(Stopped::new(StopReason::Converged, "The path is given, and one round finds its schedule.")))
    }

    /// Puts a figure into the details of this and every later step.
    pub(crate) fn note(&mut self, name: &'static str, value: f64) {
        self.notes.insert(name, vec![value]);
    }

    /// The best shares for the path as it is.
    pub(crate) fn schedule(&mut self) -> Result<()> {
        (self.flight.shares, self.flight.final_shares) = (schedule::max_min(&self.worth()), None);
        self.report("schedule")
    }

    /// The best shares for the model's rate averaged along each slot, where the others take it at a waypoint.
    pub(crate) fn schedule_along_path(&mut self) -> Result<()> {
        let along = |slot: usize, link: Link| {
            let rate = |fraction: f64| {
                self.model.rate(&Link { uav: self.flight.path[slot].lerp(&link.uav, fraction), ..link })
            };
            GAUSS_3.iter().map(|&(fraction, weight)| weight * rate(fraction)).sum()
        };
        self.flight.final_shares = Some(schedule::max_min(&self.flight.worth(self.task.world, along)));
        self.report("schedule along the path")
    }

    /// One step towards whole slots, under `penalty`.
    pub(crate) fn schedule_with_penalty(&mut self, penalty: f64) -> Result<()> {
        self.note("penalty", penalty);
        let shares = schedule::penalised(&self.worth(), &self.flight.shares, penalty);
        let whole_step = |shares| Improvement { taken: Some(self.with_shares(shares)), forgone: 0.0 };
        self.step("schedule", shares.map(whole_step))
    }

    /// Gives each slot wholly to one node.
    pub(crate) fn round_schedule(&mut self) -> Result<()> {
        self.take("whole slots", self.with_shares(schedule::whole_slots(&self.flight.shares)))
    }

    /// Moves the path along `axes`, and the slot lengths if `timing` lets it, to raise the least rate.
    pub(crate) fn improve(&mut self, axes: Axes, timing: Timing) -> Result<()> {
        self.step(block_name(axes, timing), path_step::raise_rate(self.task, &self.model, &self.flight, axes, timing))
    }

    /// Moves the path and the slot lengths to lower the duration plus `penalty` times the slack.
    pub(crate) fn shorten(&mut self, axes: Axes, timing: Timing, demand: Demand, penalty: f64) -> Result<()> {
        let outcome = path_step::shorten(self.task, &self.model, &self.flight, (axes, timing), demand, penalty);
        self.absorb(block_name(axes, timing), outcome);
        self.note("penalty", penalty);
        self.note("slack", self.slack(demand));
        self.report(block_name(axes, timing))
    }

    /// ρ: by how much the worst-served node's rate falls short of `demand` under the model.
    pub(crate) fn slack(&self, demand: Demand) -> f64 {
        path_step::lacking(self.task, &self.model, &self.flight, demand) / self.flight.duration()
    }

    /// Brings the path to `altitude`, as far as it can be.
    pub(crate) fn level(&mut self, altitude: f64) -> Result<()> {
        if self.flight.path.iter().all(|point| point.z == altitude) {
            return Ok(());
        }
        // A second pass finishes what a back-off, or a roof's separating plane, left of the first.
        let once = path_step::level(self.task, &self.flight, altitude);
        self.unlevelled = once.as_ref().err().copied();
        self.absorb(LEVELLING, once);
        self.step(LEVELLING, path_step::level(self.task, &self.flight, altitude))
    }

    /// The plan so far, with the model's own figures.
    pub(crate) fn plan(&self) -> Plan {
        let estimated_rates = self.flight.rates(self.task.world, &self.model);
        Plan { estimate: Some(self.objective()), estimated_rates, ..self.flight.to_plan(self.task.world) }
    }

    /// The method's result.
    pub(crate) fn finish(&self, stopped: Stopped) -> Plan {
        Plan { stopped: Some(stopped), ..self.plan() }
    }

    /// Goes on from `flight`, and reports it as the work of `block`.
    pub(crate) fn take(&mut self, block: &'static str, flight: Flight) -> Result<()> {
        self.flight = flight;
        self.report(block)
    }

    fn step(&mut self, block: &'static str, outcome: Outcome) -> Result<()> {
        self.absorb(block, outcome);
        self.report(block)
    }

    /// Takes a subproblem's flight, if it has one, and notes what went wrong.
    fn absorb(&mut self, block: &'static str, outcome: Outcome) {
        match outcome {
            Ok(Improvement { taken, forgone }) => {
                if let Some(flight) = taken {
                    self.flight = flight;
                }
                if forgone > self.setbacks.held_back.1 {
                    self.setbacks.held_back = (block, forgone);
                }
            }
            Err(failure) => self.setbacks.failed = self.setbacks.failed.or(Some((block, failure))),
        }
    }

    fn worth(&self) -> schedule::Table {
        self.flight.worth(self.task.world, |_, link| self.model.rate(&link))
    }

    fn with_shares(&self, shares: schedule::Table) -> Flight {
        power::within_budget(self.task.world, Flight { shares, ..self.flight.clone() })
    }

    fn report(&mut self, block: &'static str) -> Result<()> {
        let (world, slots) = (self.task.world, self.flight.lengths.len());
        let links = (0..world.nodes.len() * slots).map(|pair| self.flight.link(world, pair / slots, pair % slots));
        let details = self.notes.clone().into_iter().chain(self.model.details(links));
        let step = Step::new(self.round, block, self.objective(), self.plan());
        self.progress.report(details.fold(step, |step, (name, values)| step.with(name, values)))
    }
}

impl Descent<'_, '_, SplitLogRate> {
    /// The best powers, where the scenario has power control.
    pub(crate) fn allocate_power(&mut self) -> Result<()> {
        if self.task.world.budget_count() == 0 {
            return Ok(());
        }
        self.step("power", power::allocate(self.task.world, &self.model, &self.flight))
    }
}

fn block_name(axes: Axes, timing: Timing) -> &'static str {
    match (axes, timing) {
        (Axes::Fixed, _) => "slot lengths",
        (Axes::Horizontal, Timing::Fixed) => "horizontal path",
        (Axes::Vertical, _) => "altitude",
        (Axes::All, Timing::Fixed) => "path",
        _ => "path and slot lengths",
    }
}
