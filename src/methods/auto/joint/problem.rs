//! The smooth function that Newton's method minimises, for a course whose hops keep their nodes.
//!
//! It is −ln(least data), plus a barrier for all that must never be broken (speed, altitude, peak power, obstacles,
//! shadows), plus an augmented Lagrangian for the totals (each node's data, the time, the power budgets). The totals
//! enter by their logarithms, so nothing depends on the scenario's units or size.

use super::layout::{Layout, totals_of};
use super::limits::{Limits, SLOTS};
use super::local::{GAIN, Local, TIME};
use super::repulsion;
use crate::geometry::Vec3;
use crate::methods::auto::course::{Course, Hop, range};
use crate::methods::auto::link::Link;
use crate::methods::auto::terrain::{Body, Terrain};
use crate::numeric::{GAUSS_2, GAUSS_3, Skyline};

/// A course with what the merit needs of it.
#[derive(Clone)]
pub(super) struct Point {
    pub course: Course,
    /// The logarithm of the data that every node should get.
    pub aim: f64,
    /// Each node's data over its weight, the time, and each budget's energy.
    pub totals: Vec<f64>,
    pub barrier: f64,
}

/// What stays the same about a hop from step to step.
struct Setting<'a> {
    range: f64,
    rule: &'static [(f64, f64)],
    /// The bodies near it, which hold while its ends stay within the reach of `anchor`.
    bodies: Vec<Body<'a>>,
    anchor: Option<[Vec3; 2]>,
}

pub(super) struct Problem<'a> {
    terrain: &'a Terrain<'a>,
    pub limits: Limits,
    pub layout: Layout,
    settings: Vec<Setting<'a>>,
    /// The barrier's weight.
    pub weight: f64,
    /// How steeply a total's price rises as it is missed.
    pub steepness: f64,
    /// Each limit's multiplier, hop by hop.
    pub forces: Vec<[f64; SLOTS]>,
    /// What each node's data is multiplied by.
    scales: Vec<f64>,
    /// The share of the UAV's least height over which the cusp above a node is rounded off.
    rounding: f64,
}

impl<'a> Problem<'a> {
    /// `trust` scales each node's modelled data.
    pub fn new(
        terrain: &'a Terrain<'a>,
        limits: Limits,
        course: &Course,
        rounding: f64,
        trust: &[f64],
    ) -> (Self, Skyline) {
        let world = terrain.world;
        let (layout, matrix) = Layout::new(world, &limits, course);
        let setting = |(hop, a, b): (Hop, Vec3, Vec3)| {
            let range = range(world, hop.node, a, b);
            let rule: &[_] = if (b - a).norm() > 0.15 * range { &GAUSS_3 } else { &GAUSS_2 };
            Setting { range, rule, bodies: Vec::new(), anchor: None }
        };
        let settings = course.legs().map(setting).collect();
        let scales = world.nodes.iter().zip(trust).map(|(node, trust)| trust / node.weight).collect();
        let forces = vec![[0.0; SLOTS]; course.hops.len()];
        (Self { terrain, limits, layout, settings, weight: 0.0, steepness: 0.0, forces, scales, rounding }, matrix)
    }

    pub fn range(&self, index: usize) -> f64 {
        self.settings[index].range
    }

    /// How far from a hop bodies are felt.
    fn reach(&self, index: usize) -> f64 {
        0.1 * self.settings[index].range.clamp(5.0, 300.0)
    }

    pub fn end_moves(&self, index: usize) -> bool {
        self.layout.hops[index][3].is_some()
    }

    fn link(&self, course: &Course, index: usize) -> (Link<'a>, [Vec3; 2]) {
        let (world, hop) = (self.terrain.world, &course.hops[index]);
        let (node, a) = (&world.nodes[hop.node], course.points[index]);
        let log_budget = if self.limits.peaks.is_some() { node.log_budget + hop.gain.ln() } else { node.log_budget };
        let height = (world.scenario.uav.min_altitude - node.position.z).max(1.0);
        let link = Link { channel: &world.channel, log_budget, clear: hop.clear, rounding: self.rounding * height };
        (link, [a - node.position, course.points[index + 1] - a])
    }

    /// Looks again for the bodies near a hop, if it has moved too far for those found before.
    fn survey(&mut self, course: &Course, index: usize) {
        let (ends, reach) = ([course.points[index], course.points[index + 1]], self.reach(index));
        let setting = &mut self.settings[index];
        if setting
            .anchor
            .is_none_or(|anchor| (0..2).any(|end| (anchor[end] - ends[end]).norm_squared() > reach * reach))
        {
            setting.bodies = self.terrain.bodies_near(&course.hops[index], ends[0], ends[1], 2.0 * reach);
            setting.anchor = Some(ends);
        }
    }

    /// Works out the point's totals and barrier, and says whether it is strictly within every limit.
    pub fn measure(&mut self, point: &mut Point) -> bool {
        let (course, is_open) = (&point.course, self.terrain.is_open());
        point.barrier = 0.0;
        for (index, (hop, a, b)) in course.legs().enumerate() {
            let mut product = hop.time.signum().max(0.0);
            self.limits.each(&hop, &a, &b, self.end_moves(index), |limit| product *= limit.slack.max(0.0));
            if product > 0.0 && !is_open {
                self.survey(course, index);
                product /= repulsion::pressure(&self.settings[index].bodies, &a, &b, self.reach(index));
            }
            if !product.is_normal() {
                return false;
            }
            point.barrier -= product.ln();
        }
        point.totals.fill(0.0);
        for (index, hop) in course.hops.iter().enumerate() {
            let (link, [offset, step]) = self.link(course, index);
            let rate: f64 =
                self.settings[index].rule.iter().map(|(at, share)| share * link.rate(&(offset + step * *at))).sum();
            let (data, time, budget) = totals_of(self.terrain.world, hop.node);
            point.totals[data] += hop.time * rate * self.scales[data];
            point.totals[time] += hop.time;
            budget.into_iter().for_each(|budget| point.totals[budget] += hop.time * hop.gain);
        }
        point.totals.iter().all(|total| total.is_normal())
    }

    /// By how much a total is better than it must be, as a logarithm.
    pub fn surplus(&self, point: &Point, total: usize) -> f64 {
        if total < self.scales.len() {
            point.totals[total].ln() - point.aim
        } else {
            (point.course.duration / point.totals[total]).ln()
        }
    }

    /// A total's term in the merit, its price, and how fast that price falls with its surplus (Polyak's modified
    /// barrier, continued as a parabola).
    pub fn penalty(&self, point: &Point, total: usize) -> [f64; 3] {
        let (surplus, steepness) = (self.surplus(point, total), self.steepness);
        let rise = steepness * surplus;
        let terms = if surplus < 0.0 {
            [surplus * (rise / 2.0 - 1.0), 1.0 - rise, steepness]
        } else {
            [-rise.ln_1p() / steepness, 1.0 / (1.0 + rise), steepness / ((1.0 + rise) * (1.0 + rise))]
        };
        terms.map(|term| term * point.course.prices[total])
    }

    pub fn merit(&self, point: &Point) -> f64 {
        self.weight * point.barrier - point.aim
            + (0..point.totals.len()).map(|total| self.penalty(point, total)[0]).sum::<f64>()
    }

    /// Fills in the Newton system, the merit's gradient, and the diagonal that measures a step's length.
    ///
    /// `stiffness` stands for the barrier's weight in the curvature of the repulsion.
    pub fn linearise(
        &mut self,
        point: &Point,
        stiffness: f64,
        matrix: &mut Skyline,
        gradient: &mut [f64],
        metric: &mut [f64],
    ) {
        let (course, nodes, is_open) = (&point.course, self.scales.len(), self.terrain.is_open());
        matrix.clear();
        gradient.fill(0.0);
        metric.fill(0.0);
        gradient[self.layout.objective] = -1.0;
        let mut prices = Vec::with_capacity(point.totals.len());
        for (total, &row) in self.layout.totals.iter().enumerate() {
            let [_, price, slope] = self.penalty(point, total);
            prices.push(price);
            matrix.add(row, row, -1.0 / slope);
            if total < nodes {
                matrix.add(self.layout.objective, row, -1.0);
                gradient[self.layout.objective] += price;
            }
        }
        for (index, (hop, a, b)) in course.legs().enumerate() {
            let mut local = Local::default();
            let (data, time, budget) = totals_of(self.terrain.world, hop.node);
            let (link, line) = self.link(course, index);
            let per_data = self.scales[data] / point.totals[data];
            let collected =
                local.add_data(&link, line, hop.time, hop.gain, self.settings[index].rule, -prices[data] * per_data);
            self.add_limits(&mut local, course, index);
            if !is_open {
                self.survey(course, index);
                repulsion::add(
                    &mut local,
                    &self.settings[index].bodies,
                    [&a, &b],
                    self.reach(index),
                    self.weight,
                    stiffness,
                );
            }
            let places = &self.layout.hops[index];
            let mut add_to_total = |total: usize, variable: usize, slope: f64| {
                if let Some(place) = places[variable] {
                    matrix.add(self.layout.totals[total], place as usize, slope);
                    local.gradient[variable] -= prices[total] * slope;
                }
            };
            (0..8).for_each(|variable| add_to_total(data, variable, collected[variable] * per_data));
            add_to_total(time, TIME, -1.0 / point.totals[time]);
            if let Some(budget) = budget {
                add_to_total(budget, TIME, -hop.gain / point.totals[budget]);
                add_to_total(budget, GAIN, -hop.time / point.totals[budget]);
                local.hessian[GAIN][TIME] += prices[budget] / point.totals[budget];
            }
            // A hop matters as much as its share of the time; its variables' natural sizes are its range and themselves.
            let share = hop.time / point.totals[time];
            let sizes: [f64; 8] = std::array::from_fn(|i| {
                if i < TIME {
                    self.range(index)
                } else if i == TIME {
                    hop.time
                } else {
                    hop.gain
                }
            });
            for (i, place) in places.iter().enumerate().filter_map(|(i, place)| Some((i, (*place)? as usize))) {
                gradient[place] += local.gradient[i];
                metric[place] += share / (sizes[i] * sizes[i]);
                for (other, &entry) in places[..=i].iter().zip(&local.hessian[i]) {
                    other.iter().for_each(|&other| matrix.add(place, other as usize, entry));
                }
            }
        }
    }

    /// Adds the barrier of a hop's limits. Its curvature uses their multipliers, as in a primal-dual method.
    fn add_limits(&mut self, local: &mut Local, course: &Course, index: usize) {
        let (weight, end_moves) = (self.weight, self.end_moves(index));
        let forces = &mut self.forces[index];
        self.limits.each(&course.hops[index], &course.points[index], &course.points[index + 1], end_moves, |limit| {
            let central = weight / limit.slack;
            let force = &mut forces[limit.slot];
            *force = if *force > 0.0 { force.clamp(central / 30.0, central * 30.0) } else { central };
            limit.gradient.iter().for_each(|&(variable, slope)| local.gradient[variable] -= central * slope);
            local.add_outer(limit.gradient, *force / limit.slack);
            if let Some(cone) = limit.cone {
                local.hessian[TIME][TIME] -= 2.0 * *force;
                (0..3).for_each(|axis| local.add_outer(&[(axis, 1.0), (axis + 3, -1.0)], 2.0 * *force * cone[axis]));
            }
        });
    }
}
