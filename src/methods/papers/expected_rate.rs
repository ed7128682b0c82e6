//! Park and Lee, "Beyond Average-Channel-Based Rate Approximations: UAV Trajectory and Scheduling Optimization With
//! Expected Rate Consideration".

mod baselines;
mod setting;

pub(super) use baselines::{average, average_with_margin, fixed_altitude, fixed_path, fixed_slot};
pub(crate) use setting::{average_channel, quantile_bound};

use crate::error::{Error, Result, rounded};
use crate::methods::Progress;
use crate::methods::blocks::rates::{Axes, ExpectedRate};
use crate::methods::blocks::{Descent, Task, Timing};
use crate::plan::Plan;
use crate::world::World;
use setting::Setting;

/// η⁰, ε and ηmax of Table I: the penalty on the slack, its growth and its limit, in [`Setting::penalty_unit`]s.
const FIRST_PENALTY: f64 = 1.0;
const PENALTY_GROWTH: f64 = 1.5;
const LAST_PENALTY: f64 = 1e5;

/// A round that changes the duration by less than this share ends the descent.
const TOLERANCE: f64 = 1e-3;
const MOST_ROUNDS: usize = 80;

/// The proposed scheme.
pub(super) fn proposed(world: &World, progress: &mut Progress) -> Result<Plan> {
    let (task, setting) = (Task::new(world)?, Setting::new(world)?);
    let run = Descent::start(&task, quantile_bound(world), setting.first_path(&task)?, progress)?;
    Search::new(run, &setting, Axes::All, Timing::EachUpTo(setting.longest_slot)).solve()
}

/// A run of Algorithm 1, and what it may change.
struct Search<'a, 'p> {
    run: Descent<'a, 'p, ExpectedRate>,
    setting: &'a Setting<'a>,
    axes: Axes,
    timing: Timing,
    penalty: f64,
}

impl<'a, 'p> Search<'a, 'p> {
    fn new(run: Descent<'a, 'p, ExpectedRate>, setting: &'a Setting<'a>, axes: Axes, timing: Timing) -> Self {
        Self { run, setting, axes, timing, penalty: FIRST_PENALTY }
    }

    /// Algorithm 1: schedule (SP1), then path and slot lengths (SP2-1), then a higher penalty. It aims `margin`, a
    /// share, above the mission's demand, and says whether the model has met that.
    fn descend(&mut self, margin: f64) -> Result<bool> {
        let (run, demand) = (&mut self.run, self.setting.demand(margin));
        run.note("margin", margin);
        let mut is_met = false;
        for _ in 0..MOST_ROUNDS {
            let slack = run.slack(demand);
            run.next_round();
            run.schedule()?;
            run.shorten(self.axes, self.timing, demand, self.penalty * self.setting.penalty_unit)?;
            is_met = run.slack(demand) <= 1e-6 * self.setting.rate_needed(&run.flight);
            let is_stuck = self.penalty == LAST_PENALTY && run.slack(demand) > 0.99 * slack;
            self.penalty = (PENALTY_GROWTH * self.penalty).min(LAST_PENALTY);
            if run.has_settled(TOLERANCE) && (is_met || is_stuck) {
                break;
            }
        }
        run.schedule_along_path()?;
        Ok(is_met)
    }

    /// Descends, and where taking rates at the waypoints has left the flight short, aims that much higher.
    fn solve(mut self) -> Result<Plan> {
        let mut margin = 0.0;
        for _ in 0..6 {
            let is_met = self.descend(margin)?;
            let delivered = self.setting.delivered(&self.run.plan())?;
            if delivered >= 1.0 {
                return Ok(self.run.plan());
            } else if !is_met {
                break;
            }
            margin = (1.0 + margin) * 1.001 / delivered.max(0.5) - 1.0;
        }
        Err(self.shortfall()?)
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
