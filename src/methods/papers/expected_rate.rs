//! Park and Lee, "Beyond Average-Channel-Based Rate Approximations: UAV Trajectory and Scheduling Optimization With
//! Expected Rate Consideration".

mod baselines;
mod setting;

pub(super) use baselines::{average, average_with_margin, fixed_altitude, fixed_path, fixed_slot};
pub(crate) use setting::{average_channel, quantile_bound};

use crate::error::{Error, Result, rounded};
use crate::methods::Progress;
use crate::methods::blocks::rates::{Axes, ExpectedRate};
use crate::methods::blocks::{Descent, Flight, Task, Timing};
use crate::plan::{Plan, StopReason, Stopped};
use setting::Setting;

/// η⁰, ε and ηmax of Table I: the penalty on the slack, its growth and its limit, in [`Setting::penalty_unit`]s.
pub(crate) const FIRST_PENALTY: f64 = 1.0;
pub(crate) const PENALTY_GROWTH: f64 = 1.5;
pub(crate) const LAST_PENALTY: f64 = 1e5;

/// A round that changes the duration by less than this share ends the descent, once the slack is at most this share of
/// the rate needed. The CVXPY peer has the same rule.
pub(crate) const TOLERANCE: f64 = 1e-3;
const MOST_SLACK: f64 = 1e-5;
pub(crate) const MOST_ROUNDS: usize = 100;

/// How often the target is raised for a flight that falls short as flown.
const MOST_TARGETS: usize = 6;

/// The proposed scheme.
pub(super) fn proposed(task: &Task, progress: &mut Progress) -> Result<Plan> {
    let setting = Setting::new(task)?;
    let run = Descent::start(task, quantile_bound(task.world), setting.first_path()?, progress)?;
    Search::new(run, &setting, Axes::All, Timing::EachUpTo(setting.longest_slot)).solve()
}

/// A run of Algorithm 1, and what it may change.
struct Search<'a, 'p> {
    run: Descent<'a, 'p, ExpectedRate>,
    setting: &'a Setting<'a>,
    axes: Axes,
    timing: Timing,
    penalty: f64,
    /// The first path, until it has been used for a restart.
    first: Option<Flight>,
    /// The shortest flight so far that meets the demand as flown.
    fallback: Option<Flight>,
}

impl<'a, 'p> Search<'a, 'p> {
    fn new(run: Descent<'a, 'p, ExpectedRate>, setting: &'a Setting<'a>, axes: Axes, timing: Timing) -> Self {
        Self { first: Some(run.flight.clone()), fallback: None, run, setting, axes, timing, penalty: FIRST_PENALTY }
    }

    /// Algorithm 1: schedule (SP1), then path and slot lengths (SP2-1), then a higher penalty. It aims `margin`, a
    /// share, above the mission's demand, and says whether the model has met that, and why the rounds ended.
    fn descend(&mut self, margin: f64) -> Result<(bool, Stopped)> {
        let demand = self.setting.demand(margin);
        self.run.note("margin", margin);
        let (mut is_met, mut is_done) = (false, false);
        for _ in 0..MOST_ROUNDS {
            let slack_before = self.run.slack(demand);
            self.run.next_round();
            self.run.schedule()?;
            self.keep_if_valid()?;
            self.run.shorten(self.axes, self.timing, demand, self.penalty * self.setting.penalty_unit)?;
            let slack = self.run.slack(demand);
            let is_stuck = self.penalty == LAST_PENALTY && slack > 0.99 * slack_before;
            self.penalty = (PENALTY_GROWTH * self.penalty).min(LAST_PENALTY);
            is_met = slack <= MOST_SLACK * self.setting.rate_needed(&self.run.flight);
            is_done = self.run.has_settled(TOLERANCE) && (is_met || is_stuck);
            if is_done {
                break;
            }
        }
        let mut stopped = self.run.ending(is_done, TOLERANCE);
        if !is_met && stopped.reason == StopReason::Converged {
            stopped = Stopped::new(StopReason::Stalled, "The slack did not close, even at the highest penalty.");
        }
        if !self.setting.task.is_guarded {
            return Ok((is_met, stopped));
        }
        // The early, cheap slack can draw the path so far from a node that it never finds the way back.
        if let Some(first) = self.first.take_if(|_| !is_met) {
            self.penalty = LAST_PENALTY;
            self.run.take("restart", first)?;
            return self.descend(margin);
        }
        self.run.schedule_along_path()?;
        Ok((is_met, stopped))
    }

    /// Descends, and where taking rates at the waypoints has left the flight short, aims that much higher.
    fn solve(mut self) -> Result<Plan> {
        let mut margin = 0.0;
        for _ in 0..MOST_TARGETS {
            let (is_met, stopped) = self.descend(margin)?;
            let delivered = self.setting.delivered(&self.run.plan())?;
            if delivered >= 1.0 || !self.setting.task.is_guarded {
                return Ok(self.run.finish(stopped));
            } else if !is_met {
                break;
            }
            margin = (1.0 + margin) * 1.001 / delivered.max(0.8) - 1.0;
        }
        self.fall_back()
    }

    fn keep_if_valid(&mut self) -> Result<()> {
        let is_shorter = self.fallback.as_ref().is_none_or(|kept| self.run.flight.duration() < kept.duration());
        if is_shorter && self.setting.delivered(&self.run.plan())? >= 1.0 {
            self.fallback = Some(self.run.flight.clone());
        }
        Ok(())
    }

    fn fall_back(mut self) -> Result<Plan> {
        let Some(flight) = self.fallback.take() else { return Err(self.shortfall()?) };
        self.run.take("shortest valid round", flight)?;
        let message = "The method ended on a flight that misses the demand, so this is the shortest of its earlier \
                       rounds that meets it. A shorter plan may exist: try auto, or more slots.";
        Ok(self.run.finish(Stopped::new(StopReason::Stalled, message)))
    }

    fn shortfall(&self) -> Result<Error> {
        let (percent, duration) = (100.0 * self.setting.delivered(&self.run.plan())?, self.run.flight.duration());
        let message = format!(
            "this method got the worst-served node only {}% of its need, in {} s; ask for less, raise mission.slots \
             or mission.max_slot, or use auto",
            (percent * 10.0).floor() / 10.0,
            rounded(duration),
        );
        Ok(Error::no_plan(self.setting.demand_field(), message))
    }
}
