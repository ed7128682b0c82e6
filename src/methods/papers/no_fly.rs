//! Heo, Park and Lee, "On Correcting Errors in Existing Mathematical Approaches for UAV Trajectory Design Considering
//! No-Fly-Zones".

use super::scope::duration;
use crate::error::Result;
use crate::methods::Progress;
use crate::methods::blocks::rates::{Axes, SplitLogRate};
use crate::methods::blocks::{Avoidance, Descent, Task, Timing, first_path};
use crate::plan::Plan;
use crate::world::World;

/// η¹, κ and ηmax: the penalty on fractional shares, its growth and its limit.
pub(crate) const FIRST_PENALTY: f64 = 1.0;
pub(crate) const PENALTY_GROWTH: f64 = 1.2;
pub(crate) const LAST_PENALTY: f64 = 1e6;

/// ε, as a share of the objective. Each round gains so little that the paper's 10⁻⁴ stops before the slots adapt.
pub(crate) const TOLERANCE: f64 = 1e-5;

/// With γ = 100 the quadratic transform moves the slot lengths in very small steps, and may never meet ε.
pub(crate) const MOST_ROUNDS: usize = 40;

/// The proposed scheme: waypoints outside the expanded circles (7).
pub(super) fn proposed(task: &Task, progress: &mut Progress) -> Result<Plan> {
    solve(task, progress)
}

/// The conventional scheme: waypoints outside the circles themselves (5).
pub(super) fn waypoints_only(task: &Task, progress: &mut Progress) -> Result<Plan> {
    solve(&Task { avoidance: Avoidance::Waypoints, ..task.clone() }, progress)
}

/// Algorithm 1: path and slot lengths (P3-2), penalised schedule (P1-2) and power (P2) in turn.
fn solve(task: &Task, progress: &mut Progress) -> Result<Plan> {
    let flight = first_path::towards(task, &first_path::tour(task, task.uav().min_altitude), duration(task.world)?)?;
    let mut run = Descent::start(task, model(task.world), flight, progress)?;
    run.schedule()?;
    let mut penalty = FIRST_PENALTY;
    let is_done = |run: &Descent<SplitLogRate>| run.flight.has_whole_slots() && run.has_settled(TOLERANCE);
    while run.round < MOST_ROUNDS && !is_done(&run) {
        run.next_round();
        run.improve(Axes::All, Timing::SameTotal)?;
        run.schedule_with_penalty(penalty)?;
        penalty = (PENALTY_GROWTH * penalty).min(LAST_PENALTY);
        run.allocate_power()?;
    }
    let stopped = run.ending(is_done(&run), TOLERANCE);
    if !run.flight.has_whole_slots() {
        run.round_schedule()?;
        run.allocate_power()?;
    }
    Ok(run.finish(stopped))
}

/// The rate (13).
pub(crate) fn model(world: &World) -> SplitLogRate {
    SplitLogRate((&world.channel.los).into())
}
