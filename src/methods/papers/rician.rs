//! You and Zhang, "3D Trajectory Optimization in Rician Fading for UAV-Enabled Data Harvesting" (2019).

use super::scope::duration;
use crate::channel::Model;
use crate::error::Result;
use crate::methods::Progress;
use crate::methods::blocks::logistic::Logistic;
use crate::methods::blocks::rates::{Axes, LineOfSightRate, OutageRate, PathLoss, RateModel};
use crate::methods::blocks::{Descent, Task, Timing, first_path};
use crate::plan::Plan;
use crate::world::World;

/// ε: a round that gains less than this share ends the descent. The CVXPY peer has the same rule.
pub(crate) const TOLERANCE: f64 = 1e-4;
pub(crate) const MOST_ROUNDS: usize = 100;

/// Whether the altitude block runs.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Altitude {
    Optimised,
    Lowest,
}

/// Algorithm 1: schedule (P5), horizontal path (P8) and altitude (P10) in turn, from the straight flight.
///
/// The offline phase of `hybrid` is the same algorithm on another rate.
pub(super) fn alternate(
    task: &Task,
    model: impl RateModel,
    altitude: Altitude,
    progress: &mut Progress,
) -> Result<Plan> {
    let mut run = Descent::start(task, model, first_path::straight(task, duration(task.world)?)?, progress)?;
    if altitude == Altitude::Lowest {
        run.level(task.uav().min_altitude)?;
    }
    while run.round < MOST_ROUNDS && !run.has_settled(TOLERANCE) {
        run.next_round();
        run.schedule()?;
        run.improve(Axes::Horizontal, Timing::Fixed)?;
        if altitude == Altitude::Optimised {
            run.improve(Axes::Vertical, Timing::Fixed)?;
        }
    }
    let stopped = run.ending(run.has_settled(TOLERANCE), TOLERANCE);
    run.schedule()?;
    Ok(run.finish(stopped))
}

/// The proposed scheme, RFB.
pub(super) fn proposed(task: &Task, progress: &mut Progress) -> Result<Plan> {
    alternate(task, model(task.world), Altitude::Optimised, progress)
}

/// RFFA: the same rate, at the lowest altitude.
pub(super) fn fixed_altitude(task: &Task, progress: &mut Progress) -> Result<Plan> {
    alternate(task, model(task.world), Altitude::Lowest, progress)
}

/// LB, of both papers by You and Zhang: every link taken to be clear and steady, so the lowest altitude is best.
pub(super) fn line_of_sight(task: &Task, progress: &mut Progress) -> Result<Plan> {
    alternate(task, LineOfSightRate((&task.world.channel.los).into()), Altitude::Lowest, progress)
}

/// The rate (15), with the logistic (14) fitted to the scenario's own K-factors and outage.
pub(crate) fn model(world: &World) -> OutageRate {
    let loss = PathLoss::from(&world.channel.los);
    match &world.channel.model {
        Model::Outage(power) => OutageRate::fitted(loss, |elevation| libm::exp(power.log_at(elevation)[0])),
        _ => OutageRate { loss, fading_power: Logistic::ONE },
    }
}
