//! The schemes that Park and Lee compare with.

use super::{Search, Setting, average_channel, quantile_bound};
use crate::error::Result;
use crate::methods::Progress;
use crate::methods::blocks::rates::Axes;
use crate::methods::blocks::{Descent, Task, Timing};
use crate::plan::{Plan, StopReason, Stopped};

/// The search for a margin ends once the demand is exceeded by less than this share.
const SURPLUS: f64 = 4e-3;
/// It tries at most this many margins.
const MOST_TRIALS: usize = 12;

/// The average-channel scheme as it stands, which believes that it has met the demand.
pub(crate) fn average(task: &Task, progress: &mut Progress) -> Result<Plan> {
    let setting = Setting::new(task)?;
    let run = Descent::start(task, average_channel(task.world), setting.first_path()?, progress)?;
    let mut search = Search::new(run, &setting, Axes::All, Timing::EachUpTo(setting.longest_slot));
    let (is_met, stopped) = search.descend(0.0)?;
    if is_met { Ok(search.run.finish(stopped)) } else { Err(search.shortfall()?) }
}

/// The average-channel scheme with the least margin on its target that meets the true demand.
///
/// Each trial goes on from the last, and halves the bracket unless the shortfall or surplus points inside it.
pub(crate) fn average_with_margin(task: &Task, progress: &mut Progress) -> Result<Plan> {
    let setting = Setting::new(task)?;
    let run = Descent::start(task, average_channel(task.world), setting.first_path()?, progress)?;
    let mut search = Search::new(run, &setting, Axes::All, Timing::EachUpTo(setting.longest_slot));
    let (mut margin, mut too_little, mut enough, mut best) = (0.0, 0.0, f64::INFINITY, None);
    let mut is_tight = false;
    for _ in 0..MOST_TRIALS {
        let (is_met, stopped) = search.descend(margin)?;
        let delivered = setting.delivered(&search.run.plan())?;
        if delivered >= 1.0 {
            (enough, best) = (margin, Some((margin, search.run.flight.clone(), stopped)));
        } else if is_met {
            too_little = margin;
        } else {
            break;
        }
        is_tight = (1.0..1.0 + SURPLUS).contains(&delivered) || enough - too_little <= SURPLUS;
        if is_tight {
            break;
        }
        let in_proportion = (1.0 + margin) * (1.0 + SURPLUS / 2.0) / delivered.max(0.8) - 1.0;
        margin =
            if (too_little..enough).contains(&in_proportion) { in_proportion } else { (too_little + enough) / 2.0 };
    }
    let Some((margin, flight, mut stopped)) = best else { return search.fall_back() };
    search.run.note("margin", margin);
    search.run.take("least margin", flight)?;
    if !is_tight {
        let message = "The search for the least margin ended early, so a smaller one may be enough.";
        stopped = Stopped::new(StopReason::IterationLimit, message);
    }
    Ok(search.run.finish(stopped))
}

/// One common slot length.
pub(crate) fn fixed_slot(task: &Task, progress: &mut Progress) -> Result<Plan> {
    let setting = Setting::new(task)?;
    let run = Descent::start(task, quantile_bound(task.world), setting.first_path()?, progress)?;
    Search::new(run, &setting, Axes::All, Timing::AllUpTo(setting.longest_slot)).solve()
}

/// At the lowest altitude.
pub(crate) fn fixed_altitude(task: &Task, progress: &mut Progress) -> Result<Plan> {
    let setting = Setting::new(task)?;
    let mut run = Descent::start(task, quantile_bound(task.world), setting.first_path()?, progress)?;
    run.level(task.uav().min_altitude)?;
    Search::new(run, &setting, Axes::Horizontal, Timing::EachUpTo(setting.longest_slot)).solve()
}

/// Hover and fly, with only the schedule and the slot lengths free.
pub(crate) fn fixed_path(task: &Task, progress: &mut Progress) -> Result<Plan> {
    let setting = Setting::new(task)?;
    let run = Descent::start(task, quantile_bound(task.world), setting.hover_and_fly()?, progress)?;
    Search::new(run, &setting, Axes::Fixed, Timing::EachUpTo(setting.longest_slot)).solve()
}
