//! Park, Heo and Lee, "Blockage-Aware UAV-Assisted Wireless Data Harvesting With Building Avoidance".

use super::scope::duration;
use crate::channel::Model;
use crate::error::Result;
use crate::methods::Progress;
use crate::methods::blocks::rates::{Axes, BlockageRate, LineOfSightRate, PathLoss, RateModel};
use crate::methods::blocks::rays::{PIECES, Shadows};
use crate::methods::blocks::{Avoidance, Descent, Flight, Task, Timing, first_path};
use crate::plan::Plan;

/// The sharpness a starts at 1, and grows by this factor for this many rounds. Then Φ becomes the step itself.
pub(crate) const SHARPENING: f64 = 2.0;
pub(crate) const SOFT_ROUNDS: i32 = 15;

/// ε, as a share of the objective.
pub(crate) const TOLERANCE: f64 = 1e-4;
pub(crate) const MOST_ROUNDS: usize = 50;

/// How far above the tallest roof the fixed-altitude scheme flies, in metres: the paper's 60 m over roofs at 40 m.
pub(crate) const HEADROOM: f64 = 20.0;

/// The proposed scheme.
pub(super) fn proposed(task: &Task, progress: &mut Progress) -> Result<Plan> {
    let run = Descent::start(task, model(task, 1.0)?, tour(task, task.uav().min_altitude)?, progress)?;
    sharpen(run, Axes::All)
}

/// Algorithm 1: schedule (P2), then path and indicators (P3-1), then a sharper indicator.
fn sharpen(mut run: Descent<BlockageRate>, axes: Axes) -> Result<Plan> {
    for sharpness in (0..SOFT_ROUNDS).map(|round| SHARPENING.powi(round)) {
        run.model.shadows.sharpness = sharpness;
        round(&mut run, axes)?;
    }
    run.model.shadows.sharpness = f64::INFINITY;
    settle(run, axes)
}

fn round(run: &mut Descent<impl RateModel>, axes: Axes) -> Result<()> {
    run.next_round();
    run.schedule()?;
    run.improve(axes, Timing::Fixed)
}

fn settle(mut run: Descent<impl RateModel>, axes: Axes) -> Result<Plan> {
    round(&mut run, axes)?;
    while run.round < MOST_ROUNDS && !run.has_settled(TOLERANCE) {
        round(&mut run, axes)?;
    }
    let stopped = run.ending(run.has_settled(TOLERANCE), TOLERANCE);
    run.schedule()?;
    Ok(run.finish(stopped))
}

/// The LoS-based scheme: every ray taken to be clear.
pub(super) fn line_of_sight(task: &Task, progress: &mut Progress) -> Result<Plan> {
    assume_clear(task, progress)
}

/// The LoS-based scheme with the conventional avoidance (7), as in the paper's Fig. 5.
pub(super) fn waypoints_only(task: &Task, progress: &mut Progress) -> Result<Plan> {
    assume_clear(&Task { avoidance: Avoidance::Waypoints, ..task.clone() }, progress)
}

fn assume_clear(task: &Task, progress: &mut Progress) -> Result<Plan> {
    let model = LineOfSightRate((&task.world.channel.los).into());
    let flight = first_path::best_tour(task, &model, task.uav().min_altitude, duration(task.world)?)?;
    settle(Descent::start(task, model, flight, progress)?, Axes::All)
}

/// The fixed-altitude scheme: above every roof, with only the horizontal path free.
pub(super) fn fixed_altitude(task: &Task, progress: &mut Progress) -> Result<Plan> {
    let (world, uav) = (task.world, task.uav());
    let above_roofs =
        world.scenario.buildings.iter().map(|building| building.height() + world.airspace.clearance + HEADROOM);
    let altitude = above_roofs.fold(uav.min_altitude, f64::max).min(uav.max_altitude);
    let mut run = Descent::start(task, model(task, 1.0)?, tour(task, altitude)?, progress)?;
    run.level(altitude)?;
    sharpen(run, Axes::Horizontal)
}

/// The fixed-trajectory scheme: hover and fly, with only the schedule free.
pub(super) fn fixed_path(task: &Task, progress: &mut Progress) -> Result<Plan> {
    let flight = first_path::hover_and_fly(task, duration(task.world)?)?;
    Descent::start(task, model(task, f64::INFINITY)?, flight, progress)?.schedule_only()
}

/// A tour at `altitude`, in the order that the model does best on when its rays are judged strictly.
fn tour(task: &Task, altitude: f64) -> Result<Flight> {
    first_path::best_tour(task, &model(task, f64::INFINITY)?, altitude, duration(task.world)?)
}

/// The rate (19) at the given sharpness. Buildings block rays only under the `blockage` channel.
pub(crate) fn model(task: &Task, sharpness: f64) -> Result<BlockageRate> {
    let los = PathLoss::from(&task.world.channel.los);
    let (nlos, buildings) = match &task.world.channel.model {
        Model::Blockage { nlos } => (nlos.into(), task.buildings()?),
        _ => (los, Vec::new()),
    };
    Ok(BlockageRate { los, nlos, shadows: Shadows { buildings, pieces: PIECES, sharpness } })
}
