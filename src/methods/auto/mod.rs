//! `auto`: one planner for every scenario.

use super::{MethodInfo, Progress};
use crate::error::{Error, Result};
use crate::plan::{Plan, best_schedule};
use crate::world::World;

pub(super) const INFO: MethodInfo = MethodInfo {
    id: "auto",
    title: "Auto",
    summary: "Moves path, timing, schedule and power together, on the rate as flown. It takes any scenario.",
    family: "auto",
    baseline: false,
};

pub(super) fn solve(world: &World, _start_from: Option<&Plan>, progress: &mut Progress) -> Result<Plan> {
    let uav = &world.scenario.uav;
    let (start, end) = uav.ends().ok_or_else(|| Error::unsupported("uav.start", "give a start and an end"))?;
    let path = world.route(start, end, 0.1).ok_or_else(|| Error::no_plan("uav", "no route"))?;
    let stretch = world.scenario.mission.duration().map_or(1.0, |duration| duration / uav.path_time(&path));
    let lengths: Vec<_> = path.windows(2).map(|leg| uav.path_time(leg) * stretch).collect();
    let plan = best_schedule(world, &Plan::from_slots(&path, &lengths, &[]))?;
    progress.report(super::Step::new(0, "route", crate::check(world, &plan)?.min_rate, plan.clone()))?;
    Ok(plan)
}
