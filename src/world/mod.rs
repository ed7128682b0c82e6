//! A validated scenario, ready for planning and checking.

mod feasibility;
mod routes;

pub(crate) use routes::NARROW_MARGINS;

use crate::channel::Propagation;
use crate::error::Result;
use crate::geometry::{Airspace, Pieces, Span, Vec3, nearest_fraction};
use crate::model::{Budget, Db, Dbm, Mission, Scenario};
use crate::numeric::integrate;
use std::sync::OnceLock;

/// A scenario that has passed validation, with its channel tables and spatial index built.
#[derive(Debug)]
pub struct World {
    pub(crate) scenario: Scenario,
    pub(crate) nodes: Vec<Station>,
    pub(crate) channel: Propagation,
    pub(crate) airspace: Airspace,
    keep_out: OnceLock<Pieces>,
    feasibility: OnceLock<Result<()>>,
    /// What [`World::scenario`] lends.
    pub(crate) frozen: OnceLock<crate::scenario::Scenario>,
}

/// A node with its defaults filled in.
///
/// Throughout the crate, a transmission's `power_ratio` is its power as a linear multiple of the node's `power`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Station {
    pub position: Vec3,
    pub weight: f64,
    pub power: Dbm,
    /// The natural logarithm of power / (noise × gap).
    pub log_budget: f64,
    /// The highest power ratio allowed: 1 without power control.
    pub peak_ratio: f64,
}

/// What each node of weight 1 must get in a `min_time` mission. A part that is not asked for is 0.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Demand {
    /// The average rate, in bit/s/Hz.
    pub rate: f64,
    /// The total data, in bit/Hz.
    pub data: f64,
}

impl World {
    /// Validates `scenario`, naming every field that is wrong and its cure.
    pub fn from_model(scenario: Scenario) -> Result<Self> {
        scenario.validate_fields()?;
        let airspace = scenario.airspace();
        scenario.validate_ends(&airspace)?;
        let radio = &scenario.radio;
        let stations = scenario.nodes.iter().map(|node| {
            let power = node.power_dbm.unwrap_or(radio.power_dbm);
            Station {
                position: node.position(),
                weight: node.weight.unwrap_or(1.0),
                power,
                log_budget: (power - radio.noise_dbm).ln() - radio.snr_gap_db.map_or(0.0, Db::ln),
                peak_ratio: radio.power_control.map_or(1.0, |control| (control.peak_dbm - power).linear()),
            }
        });
        let (nodes, channel) = (stations.collect(), Propagation::new(&scenario.channel));
        Ok(Self {
            nodes,
            channel,
            airspace,
            scenario,
            keep_out: OnceLock::new(),
            feasibility: OnceLock::new(),
            frozen: OnceLock::new(),
        })
    }

    /// The scenario that it was made from.
    pub fn model(&self) -> &Scenario {
        &self.scenario
    }

    /// What a `min_time` mission asks for.
    pub(crate) fn demand(&self) -> Option<Demand> {
        let Mission::MinTime { min_rate, min_data_mbit, .. } = self.scenario.mission else { return None };
        let data = min_data_mbit.zip(self.scenario.radio.bandwidth_hz).map(|(megabits, hertz)| megabits * 1e6 / hertz);
        Some(Demand { rate: min_rate.unwrap_or(0.0), data: data.unwrap_or(0.0) })
    }

    /// Which budget of average power `node` draws on, if there is power control.
    pub(crate) fn budget_of(&self, node: usize) -> Option<usize> {
        self.scenario.radio.power_control.map(|control| if control.budget == Budget::Shared { 0 } else { node })
    }

    /// How many budgets of average power there are.
    pub(crate) fn budget_count(&self) -> usize {
        self.budget_of(self.nodes.len() - 1).map_or(0, |last| last + 1)
    }

    /// The power ratios worth offering `node`, a few dB apart: only 1 without power control.
    pub(crate) fn power_ladder(&self, node: usize) -> impl Iterator<Item = f64> {
        let top = self.nodes[node].peak_ratio.min(16.0 * self.nodes.len() as f64);
        // With a budget of its own, a node that talks only part of the time can afford more than its average.
        let lowest = if self.budget_count() > 1 { 0.5 } else { 0.25 };
        let span = (top / lowest).max(2.0).log2();
        let rungs = if self.budget_of(node).is_some() { span.round().min(5.0) } else { 0.0 };
        (0..=rungs as u32).map(move |rung| top * (-span * f64::from(rung) / rungs.max(1.0)).exp2())
    }

    /// The `power_dbm` of a transmission at `power_ratio`: none without power control.
    pub(crate) fn power_of(&self, node: usize, power_ratio: f64) -> Option<Dbm> {
        let power = |_| Dbm((self.nodes[node].power + Db::from_linear(power_ratio)).0.max(-300.0));
        self.scenario.radio.power_control.map(power)
    }

    /// The power ratio of a transmission with the given `power_dbm`.
    pub(crate) fn power_ratio_of(&self, node: usize, power: Option<Dbm>) -> f64 {
        power.map_or(1.0, |power| (power - self.nodes[node].power).linear())
    }

    /// Whether the channel counts the link as clear. Only under blockage is it ever not.
    pub(crate) fn is_visible(&self, node: usize, uav: Vec3) -> bool {
        !self.channel.has_shadows() || self.airspace.is_visible(self.nodes[node].position, uav)
    }

    /// The exact rate of `node` with the UAV at one point, in bit/s/Hz.
    pub(crate) fn rate(&self, node: usize, uav: Vec3, power_ratio: f64) -> f64 {
        let station = &self.nodes[node];
        self.channel.rate_at(station.log_budget + power_ratio.ln(), uav - station.position, self.is_visible(node, uav))
    }

    /// The flight from `a` to `b` cut where the link to `node` changes state, with whether each part is clear.
    pub(crate) fn states_along(&self, node: usize, a: Vec3, b: Vec3) -> Vec<(Span, bool)> {
        let (mut parts, mut from) = (Vec::with_capacity(1), 0.0);
        if self.channel.has_shadows() {
            for hidden in self.airspace.shadow_spans(self.nodes[node].position, a, b) {
                parts.extend([((from, hidden.0), true), (hidden, false)]);
                from = hidden.1;
            }
        }
        parts.push(((from, 1.0), true));
        parts.retain(|(span, _)| span.0 < span.1);
        parts
    }

    /// The exact rate of `node`, averaged over a straight flight from `a` to `b`.
    pub(crate) fn mean_rate(&self, node: usize, a: Vec3, b: Vec3, power_ratio: f64) -> f64 {
        let station = &self.nodes[node];
        let (log_budget, offset, step) = (station.log_budget + power_ratio.ln(), a - station.position, b - a);
        // Elevation has a cusp overhead, and a long leg could step over the node's peak altogether.
        let abreast = nearest_fraction(a.xy(), b.xy(), station.position.xy());
        let mut total = 0.0;
        for ((mut from, to), visible) in self.states_along(node, a, b) {
            let rate = |fraction: f64| self.channel.rate_at(log_budget, offset + step * fraction, visible);
            while from < to {
                let stride = (0.7 * (offset + step * from).norm().max(1.0) / step.norm()).max(1e-12);
                let next = (from + stride).min(if from < abreast { abreast.min(to) } else { to });
                total += integrate(&rate, from, next);
                from = next;
            }
        }
        total
    }
}
