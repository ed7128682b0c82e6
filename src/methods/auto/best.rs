//! The best valid plan so far. Only the checker's verdict lets a plan in.

use super::frame::Frame;
use crate::check::check;
use crate::error::{Error, Result, rounded};
use crate::methods::{Progress, Step};
use crate::plan::Plan;
use crate::world::World;

pub(super) struct Best<'a, 'b> {
    world: &'a World,
    /// How the world that is searched lies against `world`, if it is another.
    frame: Option<&'a Frame>,
    progress: &'a mut Progress<'b>,
    plan: Option<Plan>,
    /// The logarithm of its rate, or less that of its time.
    pub score: f64,
    improvements: usize,
    /// The highest rate of any plan, and the least time of any path, for saying why none was valid.
    highest_rate: f64,
    least_time: f64,
}

impl<'a, 'b> Best<'a, 'b> {
    pub fn new(world: &'a World, frame: Option<&'a Frame>, progress: &'a mut Progress<'b>) -> Self {
        let (score, least_time) = (f64::NEG_INFINITY, f64::INFINITY);
        Self { world, frame, progress, plan: None, score, improvements: 0, highest_rate: 0.0, least_time }
    }

    pub fn is_empty(&self) -> bool {
        self.plan.is_none()
    }

    /// Notes a path that could not be flown in time.
    pub fn note_path_time(&mut self, time: f64) {
        self.least_time = self.least_time.min(time);
    }

    /// Has `plan` checked, and keeps and reports it if it is better, and valid without leaning on the checker's
    /// tolerance for the mission's needs. Returns the nodes' rates as flown, in the search's order.
    pub fn offer(&mut self, mut plan: Plan, block: &'static str) -> Result<Option<Vec<f64>>> {
        if let Some(frame) = self.frame {
            plan = frame.restore(plan);
        }
        let Ok(report) = check(self.world, &plan) else { return Ok(None) };
        self.highest_rate = self.highest_rate.max(report.min_rate);
        let (objective, score, suffices) = match self.world.demand() {
            None => (report.min_rate, report.min_rate.ln(), true),
            Some(demand) => (
                report.duration,
                -report.duration.ln(),
                report.min_rate >= demand.rate.max(demand.data / report.duration),
            ),
        };
        if suffices && report.is_valid() && (score > self.score || self.is_empty()) {
            (plan.estimate, plan.estimated_rates) = (Some(objective), report.rates.clone());
            (self.score, self.plan) = (score, Some(plan.clone()));
            self.progress.report(Step::new(self.improvements, block, objective, plan))?;
            self.improvements += 1;
        }
        Ok(Some(match self.frame {
            Some(frame) => frame.nodes.iter().map(|&node| report.rates[node]).collect(),
            None => report.rates,
        }))
    }

    pub fn into_plan(self) -> Result<Plan> {
        self.plan.ok_or_else(|| match self.world.demand() {
            Some(demand) if demand.rate > self.highest_rate && self.highest_rate > 0.0 => {
                let message = format!(
                    "no plan was found that reaches {}: even a very long flight gave only {} bit/s/Hz; lower min_rate, \
                     raise the power, or let the UAV come nearer to the nodes",
                    demand.rate,
                    rounded(self.highest_rate)
                );
                Error::no_plan("mission.min_rate", message)
            }
            Some(_) if self.highest_rate > 0.0 => Error::no_plan(
                "mission.min_data_mbit",
                "no plan was found that collects this much in 10⁸ s; ask for less, or raise the power or the bandwidth",
            ),
            None if self.least_time.is_finite() => self.world.too_slow(self.least_time),
            _ => Error::no_plan(
                "uav",
                "the obstacles leave no room to fly; remove some, widen the flight area or raise max_altitude",
            ),
        })
    }
}
