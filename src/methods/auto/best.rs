//! The best valid plan so far. Only the checker's verdict lets a plan in.

use super::frame::Frame;
use crate::check::check;
use crate::error::{Error, Result, rounded};
use crate::methods::{Progress, Step};
use crate::plan::Plan;
use crate::world::World;

/// A plan for the scenario itself, and what the checker found.
#[derive(Clone)]
pub(super) struct Judged {
    plan: Plan,
    /// The logarithm of its rate, or less that of its time, if it is valid.
    pub score: Option<f64>,
    /// The nodes' rates as flown, in the search's order.
    pub rates: Vec<f64>,
}

pub(super) struct Best<'a, 'b> {
    world: &'a World,
    /// How the world that is searched lies against `world`, if it is another.
    frame: Option<&'a Frame>,
    progress: &'a mut Progress<'b>,
    plan: Option<Plan>,
    /// The plan's score, or −∞ while there is none.
    pub score: f64,
    improvements: usize,
    /// For saying why no plan was valid: the highest rate of any flight that could be flown, the least time of any
    /// path, and the first fault in a flight.
    highest_rate: Option<f64>,
    least_time: f64,
    fault: Option<String>,
}

impl<'a, 'b> Best<'a, 'b> {
    pub fn new(world: &'a World, frame: Option<&'a Frame>, progress: &'a mut Progress<'b>) -> Self {
        let (score, least_time) = (f64::NEG_INFINITY, f64::INFINITY);
        Self { world, frame, progress, plan: None, score, improvements: 0, highest_rate: None, least_time, fault: None }
    }

    pub fn is_empty(&self) -> bool {
        self.plan.is_none()
    }

    /// Notes how long a path from start to end takes.
    pub fn note_path_time(&mut self, time: f64) {
        self.least_time = self.least_time.min(time);
    }

    /// Has `plan` checked. It counts as valid only if it meets the mission's needs without the checker's tolerance.
    pub fn judge(&mut self, mut plan: Plan) -> Option<Judged> {
        if let Some(frame) = self.frame {
            plan = frame.restore(plan);
        }
        let report = check(self.world, &plan).ok()?;
        let is_need = |constraint: &str| matches!(constraint, "min_rate" | "min_data_mbit");
        match report.violations.iter().find(|violation| !is_need(&violation.constraint)) {
            Some(violation) => _ = self.fault.get_or_insert_with(|| violation.message.clone()),
            None => self.highest_rate = Some(report.min_rate.max(self.highest_rate.unwrap_or(0.0))),
        }
        let (objective, score, suffices) = match self.world.demand() {
            None => (report.min_rate, report.min_rate.ln(), true),
            Some(demand) => {
                let needed = demand.rate.max(demand.data / report.duration);
                (report.duration, -report.duration.ln(), report.min_rate >= needed)
            }
        };
        let score = (suffices && report.is_valid()).then_some(score);
        let rates = match self.frame {
            Some(frame) => frame.nodes.iter().map(|&node| report.rates[node]).collect(),
            None => report.rates.clone(),
        };
        (plan.estimate, plan.estimated_rates) = (Some(objective), report.rates);
        Some(Judged { plan, score, rates })
    }

    /// Keeps and reports a plan if it is valid and the best so far, and says whether it was.
    pub fn keep(&mut self, judged: &Judged, block: &'static str) -> Result<bool> {
        let Some(score) = judged.score.filter(|&score| score > self.score || self.is_empty()) else { return Ok(false) };
        (self.score, self.plan) = (score, Some(judged.plan.clone()));
        let objective = judged.plan.estimate.unwrap_or_default();
        self.progress.report(Step::new(self.improvements, block, objective, judged.plan.clone()))?;
        self.improvements += 1;
        Ok(true)
    }

    /// The plan or, if there is none, what kept the search from finding one. That is never a proof.
    pub fn into_plan(self) -> Result<Plan> {
        if let Some(plan) = self.plan {
            return Ok(plan);
        }
        let duration = self.world.scenario.mission.duration();
        Err(match (self.world.demand().zip(self.highest_rate), self.fault) {
            (Some((demand, highest_rate)), _) if demand.rate > highest_rate => {
                let message = format!(
                    "no plan was found that reaches {}: even a very long flight gave only {} bit/s/Hz; lower min_rate, \
                     raise the power, or let the UAV come nearer to the nodes",
                    demand.rate,
                    rounded(highest_rate)
                );
                Error::no_plan("mission.min_rate", message)
            }
            (Some(_), _) => Error::no_plan(
                "mission.min_data_mbit",
                "no plan was found that collects this much in 10⁸ s; ask for less, or raise the power or the bandwidth",
            ),
            _ if self.least_time.is_finite() && duration.is_some_and(|duration| self.least_time > duration) => {
                self.world.too_slow(self.least_time)
            }
            (None, Some(fault)) => {
                let cure = "leave more room round the start, the end and the obstacles";
                Error::no_plan("uav", format!("no valid plan was found: the flight that was tried {fault}; {cure}"))
            }
            (None, None) => Error::no_plan(
                "uav",
                "no way through the obstacles was found, though a very narrow one may exist; remove some, lower \
                 uav.clearance, widen the flight area or raise max_altitude",
            ),
        })
    }
}
