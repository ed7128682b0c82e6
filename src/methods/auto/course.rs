//! The form in which `auto` holds a plan: straight hops, each with its own length of time and one node to serve.

use crate::geometry::Vec3;
use crate::plan::{Plan, Share};
use crate::world::World;

/// What happens between two points of a course.
#[derive(Clone, Copy, Debug)]
pub(super) struct Hop {
    pub node: usize,
    /// Whether the hop counts on line of sight, and so must keep out of the node's shadows.
    pub clear: bool,
    pub time: f64,
    pub gain: f64,
}

/// A flight that keeps clear of every obstacle, but may still overrun its time or its power.
#[derive(Clone, Debug)]
pub(super) struct Course {
    /// One more than the hops. On a closed loop the last repeats the first.
    pub points: Vec<Vec3>,
    pub hops: Vec<Hop>,
    /// The time that it should take. Under `min_time` this is the present guess.
    pub duration: f64,
    /// The Lagrange multipliers of each node's data, the time, and each power budget, on logarithmic scales.
    pub prices: Vec<f64>,
}

impl Course {
    pub fn starting_at(point: Vec3, duration: f64) -> Self {
        Self { points: vec![point], hops: Vec::new(), duration, prices: Vec::new() }
    }

    /// A course with the same start, duration and prices, and no hops yet.
    pub fn emptied(&self) -> Self {
        Self { prices: self.prices.clone(), ..Self::starting_at(self.points[0], self.duration) }
    }

    pub fn push(&mut self, hop: Hop, to: Vec3) {
        self.hops.push(hop);
        self.points.push(to);
    }

    pub fn end(&self) -> Vec3 {
        self.points[self.hops.len()]
    }

    /// Each hop with its two ends.
    pub fn legs(&self) -> impl Iterator<Item = (Hop, Vec3, Vec3)> + '_ {
        self.hops.iter().zip(self.points.windows(2)).map(|(hop, ends)| (*hop, ends[0], ends[1]))
    }

    pub fn time(&self) -> f64 {
        self.hops.iter().map(|hop| hop.time).sum()
    }

    /// Multiplies the time that each hop takes beyond what it needs at full speed.
    pub fn stretch_slack(&mut self, world: &World, factor: f64) {
        for (hop, ends) in self.hops.iter_mut().zip(self.points.windows(2)) {
            let least = world.scenario.uav.flight_time(ends[1] - ends[0]);
            hop.time = (least + (hop.time - least) * factor).max(1e-12 * self.duration);
        }
    }

    /// The plan that flies this course within its power budgets and, where the mission fixes one, in exactly its
    /// duration. There is none if the path is too long for that.
    pub fn to_plan(&self, world: &World) -> Option<Plan> {
        let (mut fitted, time, flying) = (self.clone(), self.time(), world.scenario.uav.path_time(&self.points));
        let duration = world.scenario.mission.duration().unwrap_or(time);
        if flying > duration * (1.0 + 1e-9) || time <= flying {
            return None;
        }
        fitted.stretch_slack(world, (duration - flying) / (time - flying));
        let lengths: Vec<_> = fitted.hops.iter().map(|hop| hop.time).collect();
        let mut spent = vec![0.0; world.budget_count()];
        for (hop, length) in self.hops.iter().zip(&lengths) {
            world.budget_of(hop.node).into_iter().for_each(|budget| spent[budget] += hop.gain * length / duration);
        }
        let share = |hop: &Hop| {
            let excess = world.budget_of(hop.node).map_or(1.0, |budget| spent[budget].max(1.0));
            vec![Share { node: hop.node, fraction: 1.0, power: world.power_of(hop.node, hop.gain / excess) }]
        };
        Some(Plan::from_slots(&self.points, &lengths, &self.hops.iter().map(share).collect::<Vec<_>>()))
    }
}

/// The distance over which the rate to `node` changes much, anywhere on `a`–`b`: the least distance to the node.
pub(super) fn range(world: &World, node: usize, a: Vec3, b: Vec3) -> f64 {
    let (offset, step) = (a - world.nodes[node].position, b - a);
    let nearest = (-offset.dot(&step) / step.norm_squared().max(1e-30)).clamp(0.0, 1.0);
    (offset + step * nearest).norm().max(1.0)
}
