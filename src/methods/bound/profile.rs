//! The best rate that a node can get against distance over the ground, whatever the altitude.

use super::limits::{RATE_MARGIN, altitudes};
use super::power::{Rung, ladder};
use crate::channel::{Model, elevation};
use crate::geometry::Vec3;
use crate::world::{Station, World};

/// Rings round a node that widen with distance. A ring's number is the leading bits of its squared radius.
#[derive(Clone, Copy, Debug)]
pub(super) struct Rings {
    /// Added to every squared distance, so that the first rings are not needlessly thin.
    pub core: f32,
    /// The squared distance, with the core, beyond which all is one ring.
    pub rim: f32,
    /// How many of a float's trailing bits are dropped.
    pub shift: u32,
}

impl Rings {
    pub fn count(&self) -> usize {
        self.of_square(f32::INFINITY) + 1
    }

    /// The ring that holds a squared distance.
    #[inline]
    pub fn of_square(&self, square: f32) -> usize {
        (((square + self.core).to_bits().min(self.rim.to_bits()) - self.core.to_bits()) >> self.shift) as usize
    }

    pub fn of(&self, distance: f64) -> usize {
        self.of_square(distance.max(0.0).powi(2) as f32)
    }

    /// A distance that nothing in the ring is nearer than, even after rounding.
    pub fn inner(&self, ring: usize) -> f64 {
        let square = f64::from(f32::from_bits(self.core.to_bits() + ((ring as u32) << self.shift)));
        (square * (1.0 - 1e-6) - f64::from(self.core)).max(0.0).sqrt()
    }

    /// A distance that nothing in the rings before this one is farther than, even after rounding.
    pub fn outer(&self, ring: usize) -> f64 {
        (self.inner(ring).powi(2) * (1.0 + 3e-6) + 3e-6 * f64::from(self.core)).sqrt()
    }
}

/// The rates of the nodes that share a height, a power and a standoff.
pub(super) struct Profile {
    pub rungs: Vec<Rung>,
    /// By layer, rung and ring. They never rise with distance, and never fall with the layer.
    pub rates: Vec<Vec<Vec<f32>>>,
}

/// Every node's profile, in layers: each has the altitudes that can be reached by a later part of the mission.
pub(super) struct Profiles {
    pub rings: Rings,
    pub layers: usize,
    pub all: Vec<Profile>,
    /// The place in `all` of each node's.
    pub of_node: Vec<usize>,
}

impl Profiles {
    /// Profiles for missions up to `duration` long and distances up to `range`. They coarsen as they get many.
    pub fn new(world: &World, duration: f64, standoffs: &[f64], range: f64) -> Self {
        let mut kinds: Vec<(Station, f64)> = Vec::new();
        let traits = |(station, standoff): &(Station, f64)| (station.position.z, station.power, *standoff);
        let classify = |kind: (Station, f64)| {
            kinds.iter().position(|other| traits(other) == traits(&kind)).unwrap_or_else(|| {
                kinds.push(kind);
                kinds.len() - 1
            })
        };
        let of_node = world.nodes.iter().copied().zip(standoffs.iter().copied()).map(classify).collect();
        let ladders: Vec<_> = kinds.iter().map(|kind| ladder(&kind.0, 1.5, 20)).collect();
        let curves: usize = ladders.iter().map(Vec::len).sum();

        let band = |share: f64| altitudes(world, duration, share);
        let is_angled = matches!(world.channel.model, Model::Probabilistic { .. } | Model::Outage(_));
        let varies = band(0.0).0 > band(0.5).0 || (is_angled && band(0.0).1 < band(0.5).1);
        let layers = if varies { (32 / curves).max(1) } else { 1 };
        let load = curves * if is_angled && band(0.5).1 - band(0.5).0 > 0.01 { 16 } else { 1 };
        let coarseness = (load / 16).max(1).ilog2().min(6);
        let heights = kinds.iter().map(|kind| band(0.5).0 - kind.0.position.z);
        let core = (heights.fold(f64::INFINITY, f64::min) / 2.0).max(range / 500.0).max(0.5).powi(2) as f32;
        let rings = Rings { core, rim: core + range.powi(2) as f32, shift: 16 + coarseness };
        let tolerance = 0.003 * f64::from(coarseness + 1);

        let bands: Vec<_> = (0..=layers).map(|layer| band(layer as f64 / (2 * layers) as f64)).collect();
        let profile = |((station, standoff), rungs): (&(Station, f64), Vec<Rung>)| {
            let mut rates = vec![vec![vec![0.0; rings.count()]; rungs.len()]; layers];
            for (index, rung) in rungs.iter().enumerate() {
                // Each ring starts from the best of those outside it.
                let (mut outer, mut outside) = (f64::INFINITY, vec![0.0_f64; layers]);
                for ring in (0..rings.count()).rev() {
                    let ground = (rings.inner(ring).max(*standoff), outer);
                    let mut best = 0.0_f64;
                    for (layer, outside) in outside.iter_mut().enumerate() {
                        let (now, before) = (bands[layer + 1], bands[layer]);
                        let added = if layer == 0 { [now, (0.0, 0.0)] } else { [(now.0, before.0), (before.1, now.1)] };
                        best = best.max(*outside);
                        for slab in added.into_iter().filter(|slab| slab.0 < slab.1) {
                            best = best_over(world, station, rung.gain, ground, slab, best, tolerance);
                        }
                        *outside = best;
                        rates[layer][index][ring] = ((best * RATE_MARGIN) as f32).next_up();
                    }
                    outer = rings.outer(ring).max(*standoff);
                }
            }
            Profile { rungs, rates }
        };
        Self { rings, layers, all: kinds.iter().zip(ladders).map(profile).collect(), of_node }
    }

    /// The layer that holds every altitude within `share` of the mission from its nearer end.
    pub fn layer(&self, share: f64) -> usize {
        ((share * (2 * self.layers) as f64).ceil() as usize).clamp(1, self.layers) - 1
    }

    /// The rates of `node` at its highest power and best altitude, by ring.
    pub fn best(&self, node: usize) -> &[f32] {
        &self.all[self.of_node[node]].rates[self.layers - 1][0]
    }
}

/// `known`, or a rate that is not exceeded at any distance in `ground` and any altitude in `band` if that is more.
///
/// The band is halved until each part is within `tolerance` of a rate that can be had, or no better than `known`.
pub(super) fn best_over(
    world: &World,
    station: &Station,
    gain: f64,
    ground: (f64, f64),
    band: (f64, f64),
    known: f64,
    tolerance: f64,
) -> f64 {
    let log_budget = station.log_budget + gain.ln();
    let ceiling =
        |low: f64, high: f64| ceiling(world, log_budget, ground, (low - station.position.z, high - station.position.z));
    let whole = ceiling(band.0, band.1);
    if whole <= known {
        return known;
    }
    let mut enough = ceiling(band.0, band.0).max(ceiling(band.1, band.1)) * (1.0 + tolerance);
    let (mut best, mut parts) = (known, vec![(band.0, band.1, whole)]);
    while let Some((low, high, most)) = parts.pop() {
        if most <= enough.max(best) || high - low < 1e-3 {
            best = best.max(most);
            continue;
        }
        let middle = (low + high) / 2.0;
        enough = enough.max(ceiling(middle, middle) * (1.0 + tolerance));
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
fn ceiling(world: &World, log_budget: f64, ground: (f64, f64), heights: (f64, f64)) -> f64 {
    let channel = &world.channel;
    let distance = (ground.0.powi(2) + 0.0_f64.clamp(heights.0, heights.1).powi(2)).sqrt();
    let angles = || [(ground.1, heights.0), (ground.0, heights.1)].map(|(x, z)| elevation(Vec3::new(x, 0.0, z)));
    match &channel.model {
        Model::LineOfSight => channel.los.rate(log_budget, distance),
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
