//! The power block of Heo, Park and Lee, which for one node is water-filling.

use super::{link_of, needs, straight_flight};
use crate::error::Result;
use crate::methods::blocks::{Descent, Task};
use crate::methods::papers::no_fly;
use crate::methods::{Progress, Step};
use crate::world::World;
use serde::Serialize;
use std::ops::ControlFlow;

/// The best powers along a straight flight. Powers and floors are multiples of the limit on average power.
#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct WaterFigure {
    /// How far east each slot's waypoint is.
    pub places: Vec<f64>,
    /// The power at which each slot's SNR would be 1.
    pub floors: Vec<f64>,
    /// The solution of (P2).
    pub powers: Vec<f64>,
    /// The limit on each.
    pub peak: f64,
    /// Floor plus power, in the slots where the power is neither zero nor at its limit.
    pub level: Option<f64>,
    /// The mean rate at an even power.
    pub before: f64,
    /// The mean rate at the best powers.
    pub after: f64,
}

/// Runs the method's own power block once, on the straight flight past a single node.
pub(crate) fn water(world: &World) -> Result<WaterFigure> {
    /// A power within this of a limit counts as on it.
    const ON_LIMIT: f64 = 1e-3;

    if world.nodes.len() != 1 || world.budget_count() == 0 {
        return Err(needs("radio.power_control", "power control, and a single node"));
    }
    let mut unwatched = |_: &Step| ControlFlow::Continue(());
    let (task, mut progress) = (Task::new(world)?, Progress::new(&mut unwatched));
    let mut run = Descent::start(&task, no_fly::model(world), straight_flight(&task)?, &mut progress)?;
    let before = run.objective();
    run.allocate_power()?;

    let (waypoints, powers, peak) = (&run.flight.path[1..], run.flight.gains.clone(), world.nodes[0].peak_ratio);
    let floors: Vec<_> = waypoints.iter().map(|&uav| run.model.0.snr(&link_of(world, 0, uav)).recip()).collect();
    let free = (0..powers.len()).filter(|&slot| (ON_LIMIT..peak - ON_LIMIT).contains(&powers[slot]));
    let levels: Vec<_> = free.map(|slot| floors[slot] + powers[slot]).collect();
    Ok(WaterFigure {
        places: waypoints.iter().map(|uav| uav.x).collect(),
        level: (!levels.is_empty()).then(|| levels.iter().sum::<f64>() / levels.len() as f64),
        floors,
        powers,
        peak,
        before,
        after: run.objective(),
    })
}
