//! A plan flown many times over drawn channels, as a check on the expectations.

use crate::channel::fading::{draw_rician, draw_shadowing};
use crate::channel::{Model, State, elevation};
use crate::error::{Error, Result};
use crate::geometry::Vec3;
use crate::model::{Channel, Db};
use crate::plan::Plan;
use crate::world::World;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use serde::Serialize;
use std::f64::consts::{FRAC_PI_2, LOG2_E};

/// The most flights that one validation draws.
const MAX_DRAWS: usize = 1_000_000;
/// How many times a flight's channel is drawn over all its transmissions, besides once for each node.
const SAMPLES: f64 = 160.0;

/// Rates averaged over drawn channels.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct MonteCarlo {
    /// How many flights were drawn.
    pub draws: usize,
    /// The least of `rates`, each over its weight.
    pub min_rate: f64,
    /// Each node's mean rate, in bit/s/Hz.
    pub rates: Vec<f64>,
    /// Half the width of each rate's 95% confidence interval.
    pub margins: Vec<f64>,
    /// Under `rician_outage`, the share of draws that could not carry the planned rate.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub outage: Option<f64>,
}

/// Flies `plan` `draws` times, drawing the link's state and fading at random instants of its transmissions.
pub fn monte_carlo(world: &World, plan: &Plan, draws: usize, seed: u64) -> Result<MonteCarlo> {
    plan.validate(world)?;
    if !(2..=MAX_DRAWS).contains(&draws) {
        return Err(Error::input("draws", format!("is {draws}; ask for 2 to {MAX_DRAWS}")));
    }
    let (mut random, flown) = (ChaCha8Rng::seed_from_u64(seed), super::in_time_order(plan));
    let (mut rates, mut margins, mut outages, mut samples) = (Vec::new(), Vec::new(), 0.0, 0.0);
    for node in 0..world.nodes.len() {
        let sends: Vec<_> =
            plan.transmissions.iter().filter(|sent| sent.node == node && sent.start < sent.end).collect();
        let mut ends = vec![0.0];
        sends.iter().for_each(|sent| ends.push(ends[ends.len() - 1] + sent.end - sent.start));
        let airtime = ends[sends.len()];
        let share = airtime / plan.duration();
        // One instant from each equal part of the airtime keeps the mean unbiased.
        let parts = (SAMPLES * share.min(1.0 / world.nodes.len() as f64)).ceil();
        let (mut sum, mut squares) = (0.0, 0.0);
        for _ in 0..draws {
            let mut flight = 0.0;
            for part in 0..parts as usize {
                let on_air = (part as f64 + random.random::<f64>()) / parts * airtime;
                let index = ends.partition_point(|&end| end <= on_air).clamp(1, sends.len()) - 1;
                let uav = flown.position_at(sends[index].start + on_air - ends[index]);
                let (rate, in_outage) =
                    draw(world, node, uav, world.power_ratio_of(node, sends[index].power_dbm), &mut random);
                flight += rate * share / parts;
                (outages, samples) = (outages + f64::from(in_outage), samples + 1.0);
            }
            (sum, squares) = (sum + flight, squares + flight * flight);
        }
        let count = draws as f64;
        rates.push(sum / count);
        margins.push(1.96 * ((squares - sum * sum / count).max(0.0) / (count - 1.0) / count).sqrt());
    }
    let outage = matches!(world.channel.model, Model::Outage(_)).then(|| outages / f64::max(samples, 1.0));
    Ok(MonteCarlo { draws, min_rate: super::least_rate(world, &rates), rates, margins, outage })
}

/// One draw of a link's rate, and whether it is in outage.
fn draw(world: &World, node: usize, uav: Vec3, power_ratio: f64, random: &mut impl Rng) -> (f64, bool) {
    let offset = uav - world.nodes[node].position;
    let log_budget = world.nodes[node].log_budget + power_ratio.ln();
    let rate = |state: &State, fade: f64| (state.log_snr(log_budget, offset.norm()).exp() * fade).ln_1p() * LOG2_E;
    let (nlos, is_clear, fading) = match (&world.channel.model, world.scenario.channel) {
        (Model::Blockage { nlos }, Channel::Blockage { fading, .. }) => (nlos, world.is_visible(node, uav), fading),
        (Model::Probabilistic { nlos, probability }, Channel::ProbabilisticLos { fading, .. }) => {
            (nlos, random.random::<f64>() < probability.at(elevation(offset))[0], fading)
        }
        (Model::Outage(power), Channel::RicianOutage { k_min_db, k_max_db, .. }) => {
            let k = Db(k_min_db.0 + (k_max_db.0 - k_min_db.0) * elevation(offset) / FRAC_PI_2);
            let counted_on = power.log_at(elevation(offset))[0].exp();
            return (rate(&world.channel.los, counted_on), draw_rician(k.linear(), random) < counted_on);
        }
        _ => return (rate(&world.channel.los, 1.0), false),
    };
    let fade = match fading {
        Some(fading) if is_clear => draw_rician(fading.rician_k_db.linear(), random),
        Some(fading) => draw_rician(0.0, random) * draw_shadowing(fading.shadowing_db.ln(), random),
        None => 1.0,
    };
    (rate(if is_clear { &world.channel.los } else { nlos }, fade), false)
}
