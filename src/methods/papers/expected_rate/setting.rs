//! What Park and Lee take as given: the rate model, the demand, the slot limit and the first path.

use super::super::scope::los_probability;
use crate::channel::Model;
use crate::check::check;
use crate::error::{Error, Result};
use crate::methods::blocks::quantile::{STEPS, StateRate, rician_gains, shadowed_gains};
use crate::methods::blocks::rates::{ExpectedRate, PathLoss};
use crate::methods::blocks::{Flight, Task, first_path};
use crate::model::{Channel, Mission};
use crate::plan::Plan;
use crate::world::{Demand, World};

/// The lower bound (29). Without fading it is exact.
pub(crate) fn quantile_bound(world: &World) -> ExpectedRate {
    let mut model = average_channel(world);
    if let Channel::ProbabilisticLos { fading: Some(fading), .. } = world.scenario.channel {
        model.states[0].1 = StateRate::staircase(&rician_gains(fading.rician_k_db, STEPS));
        model.states[1].1 = StateRate::staircase(&shadowed_gains(fading.shadowing_db, STEPS));
    }
    model
}

/// The overestimate (20).
pub(crate) fn average_channel(world: &World) -> ExpectedRate {
    let los = &world.channel.los;
    let nlos = if let Model::Probabilistic { nlos, .. } = &world.channel.model { nlos } else { los };
    let states = [los, nlos].map(|state| (PathLoss::from(state), StateRate::AtMeanGain));
    ExpectedRate { states, probability: los_probability(world) }
}

/// The mission's terms.
pub(super) struct Setting<'a> {
    pub task: &'a Task<'a>,
    demand: Demand,
    /// δmax.
    pub longest_slot: f64,
    /// How long the first path takes.
    first_duration: f64,
    /// Seconds per bit/s/Hz: 1 at the paper's 80 s and 2.4 bit/s/Hz, and in proportion for other missions.
    pub penalty_unit: f64,
}

impl<'a> Setting<'a> {
    pub fn new(task: &'a Task<'a>) -> Result<Self> {
        let world = task.world;
        let (Some(demand), Mission::MinTime { max_slot, .. }) = (world.demand(), world.scenario.mission) else {
            return Err(Error::unsupported("mission.goal", "must be min_time; use auto"));
        };
        let (slots, ample) = (world.scenario.mission.slots() as f64, ample_duration(task, demand));
        let longest_slot = max_slot.unwrap_or(ample / slots);
        let first_duration = (longest_slot * slots).min(ample);
        let penalty_unit = first_duration / 80.0 * 2.4 / demand.rate.max(demand.data / first_duration);
        Ok(Self { task, demand, longest_slot, first_duration, penalty_unit })
    }

    /// A tour of the nodes at the lowest altitude.
    pub fn first_path(&self) -> Result<Flight> {
        first_path::towards(self.task, &first_path::tour(self.task, self.task.uav().min_altitude), self.first_duration)
    }

    /// The fixed-trajectory scheme's path.
    pub fn hover_and_fly(&self) -> Result<Flight> {
        first_path::hover_and_fly(self.task, self.first_duration)
    }

    /// The mission's demand, raised by the share `margin`.
    pub fn demand(&self, margin: f64) -> Demand {
        Demand { rate: self.demand.rate * (1.0 + margin), data: self.demand.data * (1.0 + margin) }
    }

    /// The field to name when the demand is not met.
    pub fn demand_field(&self) -> &'static str {
        if self.demand.rate > 0.0 { "mission.min_rate" } else { "mission.min_data_mbit" }
    }

    /// Rmin, for a flight of this duration.
    pub fn rate_needed(&self, flight: &Flight) -> f64 {
        self.demand.rate.max(self.demand.data / flight.duration())
    }

    /// The share of its demand that the worst-served node gets under the true channel, as flown.
    pub fn delivered(&self, plan: &Plan) -> Result<f64> {
        Ok(check(self.task.world, plan)?.min_rate / self.demand.rate.max(self.demand.data / plan.duration()))
    }
}

/// Twice what hovering over each node in turn would take, if nothing were collected on the way between them.
fn ample_duration(task: &Task, demand: Demand) -> f64 {
    let (world, uav) = (task.world, task.uav());
    let stops = first_path::tour(task, uav.min_altitude);
    let (start, end) = uav.ends().unwrap_or((stops[0], stops[0]));
    let flying = uav.path_time(&[&[start], &stops[..], &[end]].concat()).max(0.1);
    let hovering_per_bit = 1.0 / world.rate_ceiling().max(1e-9);
    let for_rate = flying / (1.0 - demand.rate * hovering_per_bit).max(0.05);
    (2.0 * for_rate.max(flying + demand.data * hovering_per_bit)).min(1e8)
}
