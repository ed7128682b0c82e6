//! A plan against time.

use crate::error::Result;
use crate::plan::{Leg, Plan, Transmission};
use crate::world::World;
use serde::Serialize;

/// No two samples are further apart than the flight's duration over this.
const RESOLUTION: f64 = 400.0;

/// Samples of a flight, to be joined by straight lines. Where a value jumps, two samples have the same time.
#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct Trace {
    /// In seconds.
    pub time: Vec<f64>,
    /// In metres.
    pub altitude: Vec<f64>,
    /// In three dimensions, in m/s.
    pub speed: Vec<f64>,
    /// Of the node being served, in bit/s/Hz; 0 in silence.
    pub rate: Vec<f64>,
    /// Of the transmission, in dBm.
    #[cfg_attr(target_arch = "wasm32", tsify(type = "(number | null)[]"))]
    pub power_dbm: Vec<Option<f64>>,
    /// The node being served.
    #[cfg_attr(target_arch = "wasm32", tsify(type = "(number | null)[]"))]
    pub node: Vec<Option<usize>>,
    /// For each node, pairs of a time and the data that it has sent by then, from the start of the flight to its end.
    pub collected: Vec<Vec<[f64; 2]>>,
    /// The unit of `collected`: Mbit where the radio has a bandwidth, else bit/Hz.
    pub data_unit: &'static str,
}

/// Samples `plan` as flown. Where transmissions overlap, the earlier one keeps the channel.
pub(crate) fn trace(world: &World, plan: &Plan) -> Result<Trace> {
    plan.validate(world)?;
    let (duration, bandwidth) = (plan.duration(), world.scenario.radio.bandwidth_hz);
    let mut trace = Trace {
        collected: vec![vec![[0.0, 0.0]]; world.nodes.len()],
        data_unit: if bandwidth.is_some() { "Mbit" } else { "bit/Hz" },
        ..Trace::default()
    };
    let mut sends = plan.transmissions.clone();
    sends.sort_by(|a, b| a.start.total_cmp(&b.start));
    // A plan whose times do not rise could be walked many times over, so the legs are counted.
    let (mut legs_left, mut now) = (plan.waypoints.len() + 2 * sends.len(), 0.0);
    let mut advance = |until: f64, sent: Option<&Transmission>| {
        if until > now + 1e-9 * duration {
            let mut reached = now;
            for leg in plan.legs_between(now, until).take(legs_left) {
                legs_left -= 1;
                if leg.start >= reached - 1e-9 * duration && leg.end > leg.start {
                    trace.add(world, leg, sent, duration / RESOLUTION);
                    reached = leg.end;
                }
            }
            now = until;
        }
    };
    for sent in &sends {
        advance(sent.start.min(duration), None);
        advance(sent.end.min(duration), Some(sent));
    }
    advance(duration, None);
    for curve in &mut trace.collected {
        curve.push([duration, total(curve)]);
        curve.iter_mut().for_each(|point| point[1] *= bandwidth.map_or(1.0, |hertz| hertz / 1e6));
    }
    Ok(trace)
}

fn total(curve: &[[f64; 2]]) -> f64 {
    curve.last().map_or(0.0, |point| point[1])
}

impl Trace {
    /// Samples one straight leg, at most `stride` seconds apart, and on both sides of each shadow's edge.
    fn add(&mut self, world: &World, leg: Leg, sent: Option<&Transmission>, stride: f64) {
        let speed = (leg.to - leg.from).norm() / (leg.end - leg.start);
        let states = sent.map_or(vec![((0.0, 1.0), true)], |sent| world.states_along(sent.node, leg.from, leg.to));
        for ((first, last), visible) in states {
            let part = leg.part(first, last);
            let count = ((part.end - part.start) / stride).ceil().clamp(1.0, RESOLUTION);
            for index in 0..=count as u32 {
                let step = part.part(f64::from(index.saturating_sub(1)) / count, f64::from(index) / count);
                self.time.push(step.end);
                self.altitude.push(step.to.z);
                self.speed.push(speed);
                self.node.push(sent.map(|sent| sent.node));
                self.power_dbm.push(sent.map(|sent| sent.power_dbm.unwrap_or(world.nodes[sent.node].power).0));
                let rate = sent.map_or(0.0, |sent| self.collect(world, step, sent, visible));
                self.rate.push(rate);
            }
        }
    }

    /// Adds the data sent over `step` to the node's curve, and gives the rate at the step's end.
    fn collect(&mut self, world: &World, step: Leg, sent: &Transmission, visible: bool) -> f64 {
        let (station, gain) = (&world.nodes[sent.node], world.power_ratio_of(sent.node, sent.power_dbm));
        let curve = &mut self.collected[sent.node];
        let data = world.mean_rate(sent.node, step.from, step.to, gain) * (step.end - step.start);
        curve.push([step.end, total(curve) + data]);
        world.channel.rate_at(station.log_budget + gain.ln(), step.to - station.position, visible)
    }
}
