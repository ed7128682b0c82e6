//! The form in which `auto` holds a plan: straight hops, each with its own length of time and one node to serve.

use super::obstacles::Obstacles;
use crate::geometry::Vec3;
use crate::plan::{Plan, Share};
use crate::world::World;
use std::ops::Range;

/// The least share of the duration that a new hop takes, since times must rise.
pub(super) const SHORTEST_HOP: f64 = 1e-9;
/// The least that any hop is squeezed to.
const SHORTEST_SQUEEZED_HOP: f64 = 1e-12;
/// A path that takes this share longer than the duration is too long only by rounding.
const ROUNDING: f64 = 1e-9;
/// The part of a hop that counts on line of sight ends this share of its range short of a shadow.
const SHADOW_MARGIN: f64 = 0.002;
/// A part in sight that is under this share of its hop is not worth cutting off.
const SLIVER: f64 = 0.01;
/// The shares of its climb that a path may keep while it is straightened, and the bisections for its sideways share.
const CLIMB_SHARES: [f64; 7] = [1.0, 0.9999, 0.999, 0.99, 0.9, 0.5, 0.0];
const BISECTIONS: i32 = 16;

/// What happens between two points of a course.
#[derive(Clone, Copy, Debug)]
pub(super) struct Hop {
    pub node: usize,
    /// Whether the hop counts on line of sight, and so must keep out of the node's shadows.
    pub clear: bool,
    pub time: f64,
    /// The power, as a multiple of the node's own.
    pub power_ratio: f64,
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

    /// Adds a hop to `to`, cut into the parts that see its node and those that do not.
    pub fn push_by_state(&mut self, obstacles: &Obstacles, hop: Hop, to: Vec3) {
        let from = self.end();
        let margin = SHADOW_MARGIN * range(obstacles.world, hop.node, from, to);
        let mut reached = 0.0;
        let mut push = |until: f64, clear: bool| {
            if until > reached {
                let point = if until < 1.0 { from.lerp(&to, until) } else { to };
                self.push(Hop { clear, time: hop.time * (until - reached), ..hop }, point);
                reached = until;
            }
        };
        for (first, last) in obstacles.hidden_spans(hop.node, from, to, margin) {
            push(if first > SLIVER { first } else { 0.0 }, true);
            push(if last < 1.0 - SLIVER { last } else { 1.0 }, false);
        }
        push(1.0, true);
    }

    pub fn end(&self) -> Vec3 {
        self.points[self.hops.len()]
    }

    /// A hop with its two ends.
    pub fn leg(&self, index: usize) -> (Hop, Vec3, Vec3) {
        (self.hops[index], self.points[index], self.points[index + 1])
    }

    /// Each hop with its two ends.
    pub fn legs(&self) -> impl DoubleEndedIterator<Item = (Hop, Vec3, Vec3)> + '_ {
        self.hops.iter().zip(self.points.windows(2)).map(|(hop, ends)| (*hop, ends[0], ends[1]))
    }

    /// The turns: each run of hops that serve one node, with that node.
    pub fn turns(&self) -> Vec<(usize, Range<usize>)> {
        let mut end = 0;
        let turn = |hops: &[Hop]| {
            end += hops.len();
            (hops[0].node, end - hops.len()..end)
        };
        self.hops.chunk_by(|a, b| a.node == b.node).map(turn).collect()
    }

    pub fn time(&self) -> f64 {
        self.hops.iter().map(|hop| hop.time).sum()
    }

    /// Multiplies the time that each hop takes beyond what it needs at full speed.
    pub fn stretch_slack(&mut self, world: &World, factor: f64) {
        for (hop, ends) in self.hops.iter_mut().zip(self.points.windows(2)) {
            let least = world.scenario.uav.flight_time(ends[1] - ends[0]);
            hop.time = (least + (hop.time - least) * factor).max(SHORTEST_SQUEEZED_HOP * self.duration);
        }
    }

    /// The plan that flies this course within its power budgets and, where the mission fixes one, in exactly its
    /// duration. A path that is too long for that is straightened, which may take it into an obstacle.
    pub fn to_plan(&self, world: &World) -> Option<Plan> {
        let (uav, time) = (&world.scenario.uav, self.time());
        let duration = world.scenario.mission.duration().unwrap_or(time);
        let mut fitted = Self { points: self.straightened(world, duration)?, ..self.clone() };
        let flying = uav.path_time(&fitted.points);
        if time <= flying {
            return None;
        }
        fitted.stretch_slack(world, (duration - flying) / (time - flying));
        let lengths: Vec<_> = fitted.hops.iter().map(|hop| hop.time).collect();
        let mut spent = vec![0.0; world.budget_count()];
        for hop in &fitted.hops {
            let energy = hop.power_ratio * hop.time;
            world.budget_of(hop.node).into_iter().for_each(|budget| spent[budget] += energy / duration);
        }
        let share = |hop: &Hop| {
            let excess = world.budget_of(hop.node).map_or(1.0, |budget| spent[budget].max(1.0));
            vec![Share { node: hop.node, fraction: 1.0, power: world.power_of(hop.node, hop.power_ratio / excess) }]
        };
        Some(Plan::from_slots(&fitted.points, &lengths, &self.hops.iter().map(share).collect::<Vec<_>>()))
    }

    /// The points, drawn towards the straight flight just as far as it takes to fly them in `duration`.
    ///
    /// With no time to spare, the feasible paths have no interior over the ground, so the joint step can only come
    /// near them. Climbing may still be free, so the climb is given up last.
    fn straightened(&self, world: &World, duration: f64) -> Option<Vec<Vec3>> {
        let uav = &world.scenario.uav;
        let fits = |points: &Vec<Vec3>| uav.path_time(points) <= duration * (1.0 + ROUNDING);
        if fits(&self.points) {
            return Some(self.points.clone());
        }
        // Where a steady straight flight is at each point's time.
        let (start, end, time, mut clock) = (self.points[0], self.end(), self.time(), 0.0);
        let mut straight = vec![start];
        straight.extend(self.hops.iter().map(|hop| {
            clock += hop.time;
            start.lerp(&end, clock / time)
        }));
        let drawn = |sideways: f64, climb: f64| {
            let shares = Vec3::new(sideways, sideways, climb);
            let pairs = straight.iter().zip(&self.points);
            pairs.map(|(base, point)| base + (point - base).component_mul(&shares)).collect::<Vec<_>>()
        };
        let climb = CLIMB_SHARES.into_iter().find(|&climb| fits(&drawn(0.0, climb)))?;
        Some(drawn(largest_share(BISECTIONS, |sideways| fits(&drawn(sideways, climb))), climb))
    }
}

/// The largest share between 0 and 1 that `fits`, by so many bisections. Zero is taken to fit.
pub(super) fn largest_share(bisections: i32, fits: impl Fn(f64) -> bool) -> f64 {
    let steps = (1..=bisections).map(|power| 0.5f64.powi(power));
    steps.fold(0.0, |share, step| if fits(share + step) { share + step } else { share })
}

/// The distance over which the rate to `node` changes much, anywhere on `a`–`b`: the least distance to the node.
pub(super) fn range(world: &World, node: usize, a: Vec3, b: Vec3) -> f64 {
    let (offset, step) = (a - world.nodes[node].position, b - a);
    let nearest = (-offset.dot(&step) / step.norm_squared().max(f64::MIN_POSITIVE)).clamp(0.0, 1.0);
    (offset + step * nearest).norm().max(1.0)
}
