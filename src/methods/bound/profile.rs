//! The best rate that a node can get against distance over the ground.

use super::limits::{RATE_MARGIN, Speed};
use super::power::{Rung, ladder};
use super::rings::Rings;
use crate::channel::{Model, elevation};
use crate::geometry::Vec3;
use crate::world::{Station, World};
use std::cell::OnceCell;

/// The ratio between the powers that are tabulated, and the most of them.
const LADDER: (f64, usize) = (1.5, 20);
/// How many of a float's bits the thinnest rings drop, and the widest. The first leaves 128 rings to an octave.
const SHIFTS: (u32, u32) = (16, 22);
/// The innermost ring's core is no less than this share of the range.
const LEAST_CORE: f64 = 0.002;
/// Rings double in width whenever the work of tabulating doubles beyond that of this many plain curves.
const PLAIN_CURVES: usize = 256;
/// How many plain curves it takes to match the work of one whose best altitude must be searched for.
const SEARCHED_CURVE: usize = 16;
/// By what share a rate in the thinnest rings may lie above the best over their altitudes.
const TOLERANCE: f64 = 0.002;
/// Altitudes closer than this are not told apart, in metres.
const THINNEST: f64 = 1e-3;
/// How many slabs of altitude all curves have between them.
const SLABS: usize = 160;

/// Rates by rung and ring. They never rise with distance.
pub(super) type Curves = Vec<Vec<f32>>;

/// The rates of the nodes that share a height, a power and a standoff.
pub(super) struct Profile {
    station: Station,
    standoff: f64,
    pub rungs: Vec<Rung>,
    /// At the best altitude, in the better state of the link.
    pub best: Curves,
    /// At the best altitude, behind a building. Empty where buildings hide nothing.
    pub hidden: Curves,
    /// Within each slab of altitudes.
    slabs: Vec<OnceCell<Curves>>,
}

/// Every node's profile. They are read at the ideal flight's place, and allow for the real one's drift.
pub(super) struct Profiles<'a> {
    world: &'a World,
    band: (f64, f64),
    tolerance: f64,
    pub rings: Rings,
    /// Into how many even slabs the altitudes are cut.
    pub slabs: usize,
    pub all: Vec<Profile>,
    /// The place in `all` of each node's.
    pub of_node: Vec<usize>,
}

impl<'a> Profiles<'a> {
    /// Profiles for altitudes in `band` and distances up to `range`. They coarsen as they get many.
    pub fn new(world: &'a World, band: (f64, f64), standoffs: &[f64], range: f64) -> Self {
        let mut all: Vec<Profile> = Vec::new();
        let traits = |station: &Station, standoff: f64| (station.position.z, station.power, standoff);
        let classify = |(&station, &standoff): (&Station, &f64)| {
            let is_alike = |other: &Profile| traits(&other.station, other.standoff) == traits(&station, standoff);
            all.iter().position(is_alike).unwrap_or_else(|| {
                let rungs = ladder(&station, LADDER.0, LADDER.1);
                all.push(Profile { station, standoff, rungs, best: Vec::new(), hidden: Vec::new(), slabs: Vec::new() });
                all.len() - 1
            })
        };
        let of_node = world.nodes.iter().zip(standoffs).map(classify).collect();

        let curves: usize = all.iter().map(|profile| profile.rungs.len()).sum();
        let work = curves * if is_angled(world) && band.1 - band.0 > THINNEST { SEARCHED_CURVE } else { 1 };
        let coarseness = (work / PLAIN_CURVES).max(1).ilog2().min(SHIFTS.1 - SHIFTS.0);
        // Rates change little within half of the least height above a node, and not at all within a metre.
        let height = all.iter().map(|profile| band.0 - profile.station.position.z).fold(f64::INFINITY, f64::min);
        let core = (height.max(1.0) / 2.0).max(LEAST_CORE * range).powi(2) as f32;
        let rings = Rings { core, rim: core + range.powi(2) as f32, shift: SHIFTS.0 + coarseness };
        let (tolerance, slabs) = (TOLERANCE * f64::from(1 + 2 * coarseness), (SLABS / curves).max(1));

        let profiles = Self { world, band, tolerance, rings, slabs, all: Vec::new(), of_node };
        for profile in &mut all {
            profile.best = profiles.tabulate(profile, band, false);
            if world.channel.has_shadows() {
                profile.hidden = profiles.tabulate(profile, band, true);
            }
            profile.slabs = vec![OnceCell::new(); slabs];
        }
        Self { all, ..profiles }
    }

    pub fn of(&self, node: usize) -> &Profile {
        &self.all[self.of_node[node]]
    }

    /// The rates of `node` at its highest power and best altitude, by ring.
    pub fn best(&self, node: usize) -> &[f32] {
        &self.of(node).best[0]
    }

    /// The slab that holds `altitude`, or the nearest.
    pub fn slab_at(&self, altitude: f64) -> usize {
        (((altitude - self.band.0) / (self.band.1 - self.band.0) * self.slabs as f64) as usize).min(self.slabs - 1)
    }

    /// The rates of `node` within a slab. `charge` is called if they have yet to be worked out.
    pub fn in_slab(&self, node: usize, slab: usize, charge: impl FnOnce()) -> &Curves {
        let edge = |slab: usize| self.band.0 + (self.band.1 - self.band.0) * slab as f64 / self.slabs as f64;
        self.of(node).slabs[slab].get_or_init(|| {
            charge();
            self.tabulate(self.of(node), (edge(slab), edge(slab + 1)), false)
        })
    }

    fn tabulate(&self, profile: &Profile, band: (f64, f64), is_hidden: bool) -> Curves {
        let drift = Speed::level(self.world).drift();
        let curve = |rung: &Rung| {
            let sender = Sender { world: self.world, station: &profile.station, gain: rung.gain, is_hidden };
            let (mut rates, mut best) = (vec![0.0; self.rings.count()], 0.0);
            // Each ring starts from the best of those outside it.
            for (ring, rate) in rates.iter_mut().enumerate().rev() {
                let ground = [self.rings.inner(ring) - drift, self.rings.outer(ring) + drift];
                let [near, far] = ground.map(|distance| distance.max(profile.standoff));
                best = sender.best_over((near, far), band, best, self.tolerance);
                *rate = ((best * RATE_MARGIN) as f32).next_up();
            }
            rates
        };
        profile.rungs.iter().map(curve).collect()
    }
}

/// Whether elevation counts as well as distance.
pub(super) fn is_angled(world: &World) -> bool {
    matches!(world.channel.model, Model::Probabilistic { .. } | Model::Outage(_))
}

/// A node that sends at one power.
pub(super) struct Sender<'a> {
    pub world: &'a World,
    pub station: &'a Station,
    pub gain: f64,
    /// Whether a building is known to block the link. If not, the link takes the better of its states.
    pub is_hidden: bool,
}

impl Sender<'_> {
    /// `known`, or a rate that is not exceeded at any distance in `ground` and any altitude in `band` if that is more.
    ///
    /// The band is halved until each part is within `tolerance` of a rate that can be had, or no better than `known`.
    pub fn best_over(&self, ground: (f64, f64), band: (f64, f64), known: f64, tolerance: f64) -> f64 {
        let (log_budget, base) = (self.station.log_budget + self.gain.ln(), self.station.position.z);
        let ceiling = |low: f64, high: f64| self.ceiling(log_budget, ground, (low - base, high - base));
        let whole = ceiling(band.0, band.1);
        if whole <= known || !is_angled(self.world) {
            return whole.max(known);
        }
        let mut enough = ceiling(band.0, band.0).max(ceiling(band.1, band.1)) * (1.0 + tolerance);
        let (mut best, mut parts) = (known, vec![(band.0, band.1, whole)]);
        while let Some((low, high, most)) = parts.pop() {
            if most <= enough.max(best) || high - low < THINNEST {
                best = best.max(most);
                continue;
            }
            let middle = (low + high) / 2.0;
            enough = enough.max(ceiling(middle, middle) * (1.0 + tolerance));
            // The more promising half goes on top, so that the other may need no halving.
            let mut halves = [(low, middle, ceiling(low, middle)), (middle, high, ceiling(middle, high))];
            if halves[0].2 > halves[1].2 {
                halves.reverse();
            }
            parts.extend(halves);
        }
        best
    }

    /// A rate that is not exceeded between two distances over the ground and two heights above the node.
    ///
    /// Every model falls with distance at a fixed elevation, and is monotone in elevation at a fixed distance.
    fn ceiling(&self, log_budget: f64, ground: (f64, f64), heights: (f64, f64)) -> f64 {
        let channel = &self.world.channel;
        let distance = (ground.0.powi(2) + 0.0_f64.clamp(heights.0, heights.1).powi(2)).sqrt();
        let angles = || [(ground.1, heights.0), (ground.0, heights.1)].map(|(x, z)| elevation(Vec3::new(x, 0.0, z)));
        match &channel.model {
            Model::LineOfSight => channel.los.rate(log_budget, distance),
            Model::Blockage { nlos } if self.is_hidden => nlos.rate(log_budget, distance),
            Model::Blockage { nlos } => channel.los.rate(log_budget, distance).max(nlos.rate(log_budget, distance)),
            Model::Probabilistic { nlos, probability } => {
                let (clear, hidden) = (channel.los.rate(log_budget, distance), nlos.rate(log_budget, distance));
                let [low, high] = angles().map(|angle| hidden + probability.at(angle)[0] * (clear - hidden));
                low.max(high)
            }
            Model::Outage(power) => {
                let [low, high] = angles().map(|angle| power.log_at(angle)[0]);
                channel.los.rate(log_budget + low.max(high), distance)
            }
        }
    }
}
