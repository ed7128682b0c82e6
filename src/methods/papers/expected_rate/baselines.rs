//! The schemes that Park and Lee compare with.

use super::{Search, Setting, average_channel, quantile_bound};
use crate::error::Result;
use crate::methods::Progress;
use crate::methods::blocks::rates::Axes;
use crate::methods::blocks::{Descent, Task, Timing};
use crate::plan::Plan;
use crate::world::World;

/// The search for a margin ends once the demand is exceeded by less than this share.
const SURPLUS: f64 = 4e-3;

/// The average-channel scheme as it stands, which believes that it has met the demand.
pub(crate) fn average(world: &World, progress: &mut Progress) -> Result<Plan> {
    let (task, setting) = (Task::new(world)?, Setting::new(world)?);
    let run = Descent::start(&task, average_channel(world), setting.first_path(&task)?, progress)?;
    let mut search = Search::new(run, &setting, Axes::All, Timing::EachUpTo(setting.longest_slot));
    if search.descend(0.0)? { Ok(search.run.plan()) } else { Err(search.shortfall()?) }
}

/// The average-channel scheme with the least margin on its target that meets the true demand.
///
/// Each trial goes on from the last, and halves the bracket unless the shortfall or surplus points inside it.
pub(crate) fn average_with_margin(world: &World, progress: &mut Progress) -> Result<Plan> {
    let (task, setting) = (Task::new(world)?, Setting::new(world)?);
    let run = Descent::start(&task, average_channel(world), setting.first_path(&task)?, progress)?;
    let mut search = Search::new(run, &setting, Axes::All, Timing::EachUpTo(setting.longest_slot));
    let (mut margin, mut too_little, mut enough, mut best) = (0.0, 0.0, f64::INFINITY, None);
    for _ in 0..12 {
        let is_met = search.descend(margin)?;
        let delivered = setting.delivered(&search.run.plan())?;
        if delivered >= 1.0 {
            (enough, best) = (margin, Some((margin, search.run.flight.clone())));
        } else if is_met {
            too_little = margin;
        } else {
            break;
        }
        if (1.0..1.0 + SURPLUS).contains(&delivered) || enough - too_little <= SURPLUS {
            break;
        }
        let in_proportion = (1.0 + margin) * (1.0 + SURPLUS / 2.0) / delivered.max(0.8) - 1.0;
        margin =
            if (too_little..enough).contains(&in_proportion) { in_proportion } else { (too_little + enough) / 2.0 };
    }
    let Some((margin, flight)) = best else { return search.fall_back() };
    search.run.note("margin", margin);
    search.run.take("least margin", Some(flight))?;
    Ok(search.run.plan())
}

/// One common slot length.
pub(crate) fn fixed_slot(world: &World, progress: &mut Progress) -> Result<Plan> {
    let (task, setting) = (Task::new(world)?, Setting::new(world)?);
    let run = Descent::start(&task, quantile_bound(world), setting.first_path(&task)?, progress)?;
    Search::new(run, &setting, Axes::All, Timing::AllUpTo(setting.longest_slot)).solve()
}

/// At the lowest altitude.
pub(crate) fn fixed_altitude(world: &World, progress: &mut Progress) -> Result<Plan> {
    let (task, setting) = (Task::new(world)?, Setting::new(world)?);
    let mut run = Descent::start(&task, quantile_bound(world), setting.first_path(&task)?, progress)?;
    run.level(task.uav().min_altitude)?;
    Search::new(run, &setting, Axes::Horizontal, Timing::EachUpTo(setting.longest_slot)).solve()
}

/// Hover and fly, with only the schedule and the slot lengths free.
pub(crate) fn fixed_path(world: &World, progress: &mut Progress) -> Result<Plan> {
    let (task, setting) = (Task::new(world)?, Setting::new(world)?);
    let run = Descent::start(&task, quantile_bound(world), setting.hover_and_fly(&task)?, progress)?;
    Search::new(run, &setting, Axes::Fixed, Timing::EachUpTo(setting.longest_slot)).solve()
}
