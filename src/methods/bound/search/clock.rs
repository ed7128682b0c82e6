//! The mission in steps: the layers of altitude that go with them, and the rates that hold between them.

use super::super::goal::Claim;
use super::super::limits::Speed;
use super::super::profile::Curves;
use super::super::relaxation::Relaxation;
use super::super::rings::Rings;
use std::cell::OnceCell;
use std::ops::RangeInclusive;

/// Each step is shared between the cells at its two ends, in quarters.
pub(super) const QUARTERS: usize = 4;
/// Into how many parts a step is cut, at least and at most, to bound the rate over it.
const PARTS: (usize, usize) = (16, 64);
/// Altitude is followed only where it makes at least this many layers.
const FEWEST_LAYERS: f64 = 3.0;
/// The start's layer ends this far above the start, in metres, so that a climb from it gains no head start.
const HEADROOM: f64 = 1e-6;
/// Rings drop this many bits, less two for each doubling of the steps. They are then far thinner than a stride.
const RING_SHIFT: u32 = 27;
/// The most lines that one clock may need. Rings widen until they fit.
const MOST_LINES: usize = 250_000;
/// The effort of one part of a line, and of one rate in a slab.
const EFFORT: (usize, usize) = (8, 300);

/// A straight line above a rate, against the time before or after the UAV is in a cell: its value then, and at the end
/// of its span. Nodes can be compared at just those two times, as the best of some lines is convex.
pub(super) type Line = [f32; 2];
/// By rung, ring and the quarters of a step that are spanned, less one.
pub(super) type Lines = Vec<Vec<[Line; QUARTERS]>>;

/// The UAV's cell is known at `steps + 1` even times.
pub(super) struct Clock<'a> {
    pub relaxation: &'a Relaxation<'a>,
    pub steps: usize,
    /// How far the UAV can fly over the ground in a step, in metres.
    pub stride: f64,
    /// The altitude at which layer 0 begins.
    pub base: f64,
    /// A layer's thickness. The UAV climbs no more in a step, so rounding to layers adds nothing to its speed.
    pub thickness: f64,
    /// How far the real altitude may lie outside the layer of the ideal one.
    pub drift: f64,
    pub rings: Rings,
    /// In a flat clock: the lower and the higher of the ends' altitudes, and how far the UAV can climb in a step.
    ramp: Option<([f64; 2], f64)>,
    /// The tiers that a flight needs.
    tiers: RangeInclusive<i32>,
    /// By profile: for each tier, and then for a hidden node.
    lines: Vec<Vec<OnceCell<Lines>>>,
}

impl<'a> Clock<'a> {
    /// A clock that follows altitude in layers if `is_layered`, and if there is room for them. A flat one has a single
    /// layer, in which the UAV takes the best altitude that it can have reached from its ends.
    pub fn new(relaxation: &'a Relaxation, claim: Claim, steps: usize, is_layered: bool) -> Self {
        let Relaxation { world, profiles, band: (floor, ceiling), .. } = relaxation;
        let (height, speed, ends) = (ceiling - floor, Speed::vertical(world), world.scenario.uav.ends());
        let climb = speed.reach(claim.duration) / steps as f64;
        let (mut thickness, mut drift) = (climb.max(height / steps as f64), speed.drift());
        let mut base = ends.map_or(*floor, |ends| ends.0.z + HEADROOM);
        let [lowest, highest] = [floor, ceiling].map(|altitude| ((altitude - base) / thickness).floor() as i32);
        let (mut tiers, mut ramp) = (lowest..=highest, None);
        let has_room = thickness * FEWEST_LAYERS < height && profiles.slabs as f64 >= FEWEST_LAYERS;
        if !(is_layered && has_room) {
            ramp = ends.filter(|_| has_room).map(|(a, b)| ([a.z.min(b.z) - drift, a.z.max(b.z) + drift], climb));
            tiers = 0..=if ramp.is_some() { (height / climb).min(steps as f64 / 2.0) as i32 } else { 0 };
            (thickness, base, drift) = (3.0 * height, floor - height, 0.0);
        }

        let curves: usize = profiles.all.iter().map(|profile| profile.rungs.len() * tiers.clone().count()).sum();
        let widening = (curves * profiles.rings.count()).div_ceil(MOST_LINES).next_power_of_two().ilog2();
        let shift = (profiles.rings.shift + widening).max(RING_SHIFT - 2 * steps.ilog2());
        let (rings, stride) = (Rings { shift, ..profiles.rings }, claim.reach / steps as f64);
        let lines = vec![vec![OnceCell::new(); tiers.clone().count() + 1]; profiles.all.len()];
        Self { relaxation, steps, stride, base, thickness, drift, rings, ramp, tiers, lines }
    }

    /// The tier of layer 0 at `instant`. A tier is a layer or, on a ramp, a number of steps from the nearer end.
    pub fn tier(&self, instant: usize) -> i32 {
        self.ramp.map_or(0, |_| (instant.min(self.steps - instant) as i32).min(*self.tiers.end()))
    }

    /// The altitudes that the UAV can have within `time` steps of being in a `tier`.
    fn altitudes(&self, tier: i32, time: f64) -> [f64; 2] {
        let tier = f64::from(tier);
        match self.ramp {
            // The last tier stands for all that are farther from the ends.
            Some(_) if tier == f64::from(*self.tiers.end()) => self.relaxation.band.into(),
            Some(([low, high], climb)) => [low - (tier + time) * climb, high + (tier + time) * climb],
            None => {
                let altitude = |layers: f64| self.base + layers * self.thickness;
                [altitude(tier - time) - self.drift, altitude(tier + 1.0 + time) + self.drift]
            }
        }
    }

    /// The lines of `node` from a `tier`, or from anywhere that it is hidden if that is `None`.
    ///
    /// They suppose that the UAV closes on the node at full speed, and makes for the best altitude.
    pub fn lines(&self, node: usize, tier: Option<i32>) -> &Lines {
        let profiles = &self.relaxation.profiles;
        let (profile, known) = (profiles.of(node), &self.lines[profiles.of_node[node]]);
        known[tier.map_or(known.len() - 1, |tier| (tier - self.tiers.start()) as usize)].get_or_init(|| {
            let (parts, rings) = ((2 * self.steps).clamp(PARTS.0, PARTS.1), self.rings.count());
            self.relaxation.spend(EFFORT.0 * parts * rings * (1 + profile.rungs.len()));
            let distances: Vec<_> = (0..rings).map(|ring| self.rings.inner(ring)).collect();
            // The best rates at the altitudes within reach, which take in more slabs as time passes.
            let mut in_reach = if tier.is_some() { profile.best.clone() } else { profile.hidden.clone() };
            let (tier, mut slabs) = (tier.filter(|_| known.len() > 2), 0..0);
            // By rung, ring and part: the best rate up to the end of that part.
            let mut rising = vec![vec![0.0; rings * parts]; profile.rungs.len()];
            for part in 0..parts {
                let time = (part + 1) as f64 / parts as f64;
                if let Some(tier) = tier {
                    let [low, high] = self.altitudes(tier, time).map(|altitude| profiles.slab_at(altitude));
                    let wider = low..high + 1;
                    if part == 0 {
                        in_reach.iter_mut().for_each(|rates| rates.fill(0.0));
                    }
                    wider
                        .clone()
                        .filter(|slab| !slabs.contains(slab))
                        .for_each(|slab| self.admit(node, slab, &mut in_reach));
                    slabs = wider;
                }
                for (ring, distance) in distances.iter().enumerate() {
                    let reached = profiles.rings.of(distance - time * self.stride);
                    rising
                        .iter_mut()
                        .zip(&in_reach)
                        .for_each(|(rising, rates)| rising[ring * parts + part] = rates[reached]);
                }
            }
            let lines = |rates: &[f32]| std::array::from_fn(|last| line_above(&rates[..(last + 1) * parts / QUARTERS]));
            rising.iter().map(|rising| rising.chunks_exact(parts).map(lines).collect()).collect()
        })
    }

    /// Raises `curves` to the rates of `node` in a slab.
    fn admit(&self, node: usize, slab: usize, curves: &mut Curves) {
        let (profiles, count) = (&self.relaxation.profiles, curves.len() * curves[0].len());
        self.relaxation.spend(count / 2);
        let in_slab = profiles.in_slab(node, slab, || self.relaxation.spend(EFFORT.1 * count));
        for (rates, others) in curves.iter_mut().zip(in_slab) {
            rates.iter_mut().zip(others).for_each(|(rate, &other)| *rate = higher(*rate, other));
        }
    }
}

/// Unlike [`f32::max`], this compiles to one instruction.
#[inline]
pub(super) fn higher(a: f32, b: f32) -> f32 {
    if a > b { a } else { b }
}

/// A low line that lies above rising `rates`, each of which holds for an equal part of the way.
fn line_above(rates: &[f32]) -> Line {
    let (parts, last) = (rates.len(), rates.len() - 1);
    // The chord is lowest over a convex curve, and the tangent at the middle over a concave one.
    let line = |(from, to): (usize, usize)| {
        let slope = (rates[to] - rates[from]) / (to - from) as f32;
        let start = rates.iter().enumerate().map(|(part, rate)| rate - slope * part as f32).fold(0.0, higher);
        [start, start + slope * parts as f32]
    };
    let sloping = [(0, last), (parts / 4, last - parts / 4)].map(line);
    sloping
        .into_iter()
        .fold([rates[last]; 2], |best, line| if line[0] + line[1] < best[0] + best[1] { line } else { best })
}
