//! Both goals as one question: can a flight of some duration give every node some rate?

use super::limits::{Speed, quickest};
use crate::world::{Demand, World};

/// Stands in for the duration of a `min_time` mission that has no known plan, in seconds.
const LONGEST: f64 = 1e12;
/// How finely bisection finds a figure: as a share of it, and at the least.
const PRECISION: (f64, f64) = (1e-4, 1e-30);

/// What an argument refutes: that a flight of `duration` gives every node more than `rate`, over its weight.
#[derive(Clone, Copy)]
pub(super) struct Claim {
    pub duration: f64,
    /// How far the UAV can fly over the ground in that time, in metres.
    pub reach: f64,
    pub rate: f64,
}

/// A mission's figures: rates or, under `min_time`, times.
pub(super) struct Goal<'a> {
    world: &'a World,
    pub demand: Option<Demand>,
    /// The longest duration that a claim may have.
    pub longest: f64,
    /// The figure that no proof can pass.
    achieved: f64,
}

impl<'a> Goal<'a> {
    pub fn new(world: &'a World, achieved: Option<f64>) -> Self {
        let demand = world.demand();
        let achieved = achieved.unwrap_or(if demand.is_some() { LONGEST } else { 0.0 });
        Self { world, demand, longest: world.scenario.mission.duration().unwrap_or(achieved), achieved }
    }

    /// The claim to refute in order to prove `figure`. A quicker plan, slowed down, would bear it out.
    pub fn claim(&self, figure: f64) -> Claim {
        let (duration, rate) =
            self.demand.map_or((self.longest, figure), |demand| (figure, demand.rate.max(demand.data / figure)));
        Claim { duration, reach: Speed::level(self.world).reach(duration), rate }
    }

    /// The figure that follows if no flight exceeds `rate`.
    pub fn under(&self, rate: f64) -> f64 {
        self.demand.map_or(rate, |demand| quickest(self.world).max(demand.data / rate).min(self.longest))
    }

    /// The logarithm of the ratio by which `figure` is better than what is achieved.
    pub fn gap(&self, figure: f64) -> f64 {
        self.sense() * (figure / self.achieved).ln()
    }

    /// The figure that has this `gap`.
    pub fn at(&self, gap: f64) -> f64 {
        self.achieved * (self.sense() * gap).exp()
    }

    /// The sharpest figure that an argument proves, found by bisection from one that is `proved` already.
    pub fn sharpen(&self, mut proved: f64, refutes: impl Fn(Claim) -> bool) -> f64 {
        let mut unproved = self.achieved;
        while self.sense() * (proved - unproved) > PRECISION.0 * proved + PRECISION.1 {
            let middle = (proved + unproved) / 2.0;
            *(if refutes(self.claim(middle)) { &mut proved } else { &mut unproved }) = middle;
        }
        proved
    }

    /// 1 if a higher figure is a better plan's, and −1 if a lower is.
    fn sense(&self) -> f64 {
        if self.demand.is_some() { -1.0 } else { 1.0 }
    }
}
