//! One link: its budget, and its rate as the UAV moves along a line.

use super::{graph, peak};
use crate::channel::{Model, State, elevation};
use crate::error::Result;
use crate::geometry::Vec3;
use crate::model::Db;
use crate::world::World;
use serde::Serialize;

/// The first node's SNR at 1 m.
#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct BudgetFigure {
    /// γ, with line of sight.
    pub gamma: f64,
    pub gamma_db: f64,
    /// The same for a blocked link, where the channel has such links.
    pub blocked_gamma: Option<f64>,
}

/// Folds the power, the gain, the noise and the SNR gap into γ.
pub(crate) fn budget(world: &World) -> Result<BudgetFigure> {
    let at_a_metre = |state: &State| state.log_snr(world.nodes[0].log_budget, 1.0).exp();
    let gamma = at_a_metre(&world.channel.los);
    let blocked_gamma = match &world.channel.model {
        Model::Blockage { nlos } | Model::Probabilistic { nlos, .. } => Some(at_a_metre(nlos)),
        _ => None,
    };
    Ok(BudgetFigure { gamma, gamma_db: Db::from_linear(gamma).0, blocked_gamma })
}

/// The first node's link at one place, and along a line through that place.
#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct SweepFigure {
    pub distance: f64,
    /// In degrees.
    pub elevation: f64,
    /// The mean SNR with line of sight.
    pub snr_db: f64,
    pub rate: f64,
    /// The rate that a pure line-of-sight model would promise.
    pub clear_rate: f64,
    pub rates: Vec<[f64; 2]>,
    pub clear_rates: Vec<[f64; 2]>,
    /// The highest point of `rates`.
    pub best: [f64; 2],
}

/// Moves the UAV from `uav` over `range`, eastwards or, if `upwards`, in altitude.
pub(crate) fn sweep(world: &World, uav: [f64; 3], upwards: bool, range: [f64; 2]) -> Result<SweepFigure> {
    let (station, los, uav) = (&world.nodes[0], &world.channel.los, Vec3::from(uav));
    let moved = |to: f64| if upwards { Vec3::new(uav.x, uav.y, to) } else { Vec3::new(to, uav.y, uav.z) };
    let clear_rate = |at: Vec3| los.rate(station.log_budget, (at - station.position).norm());
    let rate_at = |to: f64| world.rate(0, moved(to), 1.0);
    let offset = uav - station.position;
    Ok(SweepFigure {
        distance: offset.norm(),
        elevation: elevation(offset).to_degrees(),
        snr_db: Db::from_linear(los.log_snr(station.log_budget, offset.norm()).exp()).0,
        rate: world.rate(0, uav, 1.0),
        clear_rate: clear_rate(uav),
        rates: graph(range, &rate_at),
        clear_rates: graph(range, &|to| clear_rate(moved(to))),
        best: peak(range, &rate_at),
    })
}
