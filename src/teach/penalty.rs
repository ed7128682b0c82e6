//! Paying for a broken constraint instead of obeying it: a slack, and a penalty on the slack.

use super::{graph, needs, peak, straight_flight, within};
use crate::error::{Error, Result};
use crate::geometry::raised;
use crate::methods::blocks::{Task, schedule};
use crate::world::World;
use serde::Serialize;

/// The largest penalty in either paper.
const MAX_PENALTY: f64 = 1e6;

/// The quickest flight that meets a required rate, relaxed as Park and Lee relax it. Curves are against its time T.
#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct SlackFigure {
    /// The least time: that of flying over the node without stopping.
    pub travel: f64,
    /// The data collected in that time, in bit/Hz.
    pub passing: f64,
    /// The rate while hovering over the node.
    pub overhead: f64,
    /// The time at which the mean rate reaches the required one.
    pub needed: f64,
    /// The mean rate.
    pub rates: Vec<[f64; 2]>,
    /// T plus the penalty times the slack.
    pub costs: Vec<[f64; 2]>,
    /// The lowest point of `costs`.
    pub best: [f64; 2],
    /// The mean rate there, and the slack ρ: what it lacks.
    pub rate: f64,
    pub slack: f64,
}

/// Flies over the first node at full speed, and hovers there for the rest of a time of up to `longest` seconds.
pub(crate) fn slack(world: &World, penalty: f64, longest: f64) -> Result<SlackFigure> {
    within("penalty", penalty, 0.0..=MAX_PENALTY)?;
    let uav = &world.scenario.uav;
    let (start, end) = uav.ends().ok_or_else(|| needs("uav.start", "a start and an end"))?;
    let above = raised(world.nodes[0].position.xy(), uav.min_altitude);
    let overhead = world.rate(0, above, 1.0);
    let required = world.demand().map(|demand| demand.rate).filter(|&rate| rate < overhead);
    let required = required.ok_or_else(|| needs("mission.min_rate", "a required rate below the rate overhead"))?;

    let legs = [[start, above], [above, end]];
    let travel = uav.path_time(&[start, above, end]);
    within("longest", longest, travel..=f64::MAX)?;
    let passing: f64 =
        legs.iter().map(|&[from, to]| world.mean_rate(0, from, to, 1.0) * uav.flight_time(to - from)).sum();
    let rate = |time: f64| (passing + overhead * (time - travel)) / time;
    let slack = |time: f64| (required - rate(time)).max(0.0);
    let cost = |time: f64| time + penalty * slack(time);
    let range = [travel, longest];
    let time = peak(range, &|time| -cost(time))[0];
    Ok(SlackFigure {
        travel,
        passing,
        overhead,
        needed: ((overhead * travel - passing) / (overhead - required)).max(travel),
        rates: graph(range, &rate),
        costs: graph(range, &cost),
        best: [time, cost(time)],
        rate: rate(time),
        slack: slack(time),
    })
}

/// One step towards whole slots, (P1-2) of Heo, Park and Lee. Curves are against s, the first node's share of the slot
/// that the linear programme splits.
#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct WholeFigure {
    /// Each node's rate in each slot.
    pub rates: Vec<Vec<f64>>,
    /// The split slot, counted from 0.
    pub slot: usize,
    /// s(1 − s), which is zero only for a whole slot.
    pub impurity: Vec<[f64; 2]>,
    /// Its tangent (18) at the linear programme's share: the least slack φ.
    pub tangent: Vec<[f64; 2]>,
    /// The lesser of the two mean rates.
    pub least: Vec<[f64; 2]>,
    /// That, less the penalty on both nodes' slacks.
    pub objective: Vec<[f64; 2]>,
    /// The linear programme's share, the slack there and the lesser rate.
    pub before: [f64; 3],
    /// The same after the penalised step.
    pub after: [f64; 3],
    /// The objective after it.
    pub reached: f64,
}

/// Schedules two nodes on the straight flight, and takes one step from there under `penalty`.
pub(crate) fn whole(world: &World, penalty: f64) -> Result<WholeFigure> {
    within("penalty", penalty, 0.0..=MAX_PENALTY)?;
    if world.nodes.len() != 2 {
        return Err(needs("nodes", "two nodes"));
    }
    let waypoints = straight_flight(&Task::new(world)?)?.path.split_off(1);
    let slots = waypoints.len();
    let along = |node: usize| waypoints.iter().map(|&uav| world.rate(node, uav, 1.0)).collect::<Vec<_>>();
    let rates = vec![along(0), along(1)];
    let worth: Vec<Vec<_>> = rates.iter().map(|row| row.iter().map(|rate| rate / slots as f64).collect()).collect();

    let relaxed = schedule::max_min(&worth);
    let impurity = |share: f64| share * (1.0 - share);
    let slot = (0..slots).max_by(|&a, &b| impurity(relaxed[0][a]).total_cmp(&impurity(relaxed[0][b]))).unwrap_or(0);
    let start = relaxed[0][slot];
    let slack = |share: f64| share * (1.0 - 2.0 * start) + start * start;
    let total = |node: usize| worth[node].iter().zip(&relaxed[node]).map(|(worth, share)| worth * share).sum::<f64>();
    let least =
        |share: f64| (total(0) + (share - start) * worth[0][slot]).min(total(1) - (share - start) * worth[1][slot]);
    // The second node's share is 1 − s, and its slack comes to the same as the first's.
    let objective = |share: f64| least(share) - penalty * 2.0 * slack(share);

    let stepped = schedule::penalised(&worth, &relaxed, penalty);
    let share = stepped.map_err(|_| Error::no_plan("penalty", "is too large to solve with; lower it"))?[0][slot];
    let [before, after] = [start, share].map(|share| [share, slack(share), least(share)]);
    Ok(WholeFigure {
        rates,
        slot,
        impurity: graph([0.0, 1.0], &impurity),
        tangent: graph([0.0, 1.0], &slack),
        least: graph([0.0, 1.0], &least),
        objective: graph([0.0, 1.0], &objective),
        before,
        after,
        reached: objective(share),
    })
}
