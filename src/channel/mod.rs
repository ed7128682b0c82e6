//! Exact rates under the four channel models.

mod capacity;
pub(crate) mod fading;
mod last_table;
mod outage;
mod probability;
#[cfg(test)]
mod tests;

pub(crate) use capacity::Capacity;
pub(crate) use outage::OutagePower;

use crate::geometry::Vec3;
use crate::model::{Channel, Db, Fading, LosProbability};

/// One state of a link: with line of sight, or without.
#[derive(Clone, Debug)]
pub(crate) struct State {
    /// The natural logarithm of the gain at 1 m.
    pub log_gain: f64,
    pub exponent: f64,
    pub capacity: Capacity,
}

impl State {
    /// The natural logarithm of the mean SNR. `log_budget` is that of power / (noise × gap).
    pub fn log_snr(&self, log_budget: f64, distance: f64) -> f64 {
        log_budget + self.log_gain - self.exponent * distance.max(1.0).ln()
    }

    /// The rate in this state, averaged over fading where the channel has it.
    pub fn rate(&self, log_budget: f64, distance: f64) -> f64 {
        self.capacity.rate(self.log_snr(log_budget, distance))
    }
}

/// What decides a link's quality besides distance.
#[derive(Clone, Debug)]
pub(crate) enum Model {
    LineOfSight,
    Blockage { nlos: State },
    Probabilistic { nlos: State, probability: LosProbability },
    Outage(OutagePower),
}

/// A scenario's channel, with its tables built.
#[derive(Clone, Debug)]
pub(crate) struct Propagation {
    pub los: State,
    pub model: Model,
}

/// The elevation in radians of a UAV at `offset` from a node. Distance counts as at least 1 m.
pub(crate) fn elevation(offset: Vec3) -> f64 {
    (offset.z / offset.norm().max(1.0)).clamp(0.0, 1.0).asin()
}

impl Propagation {
    pub fn new(channel: &Channel) -> Self {
        let state = |gain: Db, exponent, capacity| State { log_gain: gain.ln(), exponent, capacity };
        let clear = |fading: Option<Fading>| fading.map_or(Capacity::Shannon, |f| Capacity::rician(f.rician_k_db));
        let hidden = |fading: Option<Fading>| fading.map_or(Capacity::Shannon, |f| Capacity::shadowed(f.shadowing_db));
        match *channel {
            Channel::LineOfSight { gain_db, exponent } => {
                Self { los: state(gain_db, exponent, Capacity::Shannon), model: Model::LineOfSight }
            }
            Channel::Blockage { gain_db, exponent, nlos_gain_db, nlos_exponent, fading } => Self {
                los: state(gain_db, exponent, clear(fading)),
                model: Model::Blockage { nlos: state(nlos_gain_db, nlos_exponent, hidden(fading)) },
            },
            Channel::ProbabilisticLos { gain_db, exponent, nlos_gain_db, nlos_exponent, los_probability, fading } => {
                let nlos = state(nlos_gain_db, nlos_exponent, hidden(fading));
                let model = Model::Probabilistic { nlos, probability: los_probability };
                Self { los: state(gain_db, exponent, clear(fading)), model }
            }
            Channel::RicianOutage { gain_db, exponent, k_min_db, k_max_db, outage } => Self {
                los: state(gain_db, exponent, Capacity::Shannon),
                model: Model::Outage(OutagePower::new(k_min_db, k_max_db, outage)),
            },
        }
    }

    /// Whether buildings block the signal.
    pub fn has_shadows(&self) -> bool {
        matches!(self.model, Model::Blockage { .. })
    }

    /// The rate in bit/s/Hz at a distance and an elevation in radians. `visible` matters only under blockage.
    pub fn rate(&self, log_budget: f64, distance: f64, elevation: f64, visible: bool) -> f64 {
        match &self.model {
            Model::Blockage { nlos } if !visible => nlos.rate(log_budget, distance),
            Model::LineOfSight | Model::Blockage { .. } => self.los.rate(log_budget, distance),
            Model::Probabilistic { nlos, probability } => {
                let clear = probability.at(elevation)[0];
                clear * self.los.rate(log_budget, distance) + (1.0 - clear) * nlos.rate(log_budget, distance)
            }
            Model::Outage(power) => self.los.rate(log_budget + power.log_at(elevation)[0], distance),
        }
    }

    /// The rate of a UAV at `offset` from the node.
    pub fn rate_at(&self, log_budget: f64, offset: Vec3, visible: bool) -> f64 {
        let angled = matches!(self.model, Model::Probabilistic { .. } | Model::Outage(_));
        self.rate(log_budget, offset.norm(), if angled { elevation(offset) } else { 0.0 }, visible)
    }

    /// The highest rate at `distance` or more, over every elevation and state.
    pub fn best_rate(&self, log_budget: f64, distance: f64) -> f64 {
        // Every model is monotone in elevation, so the best is at one end.
        let cases = [(0.0, true), (std::f64::consts::FRAC_PI_2, true), (0.0, false)];
        cases
            .map(|(elevation, visible)| self.rate(log_budget, distance, elevation, visible))
            .into_iter()
            .fold(0.0, f64::max)
    }
}
