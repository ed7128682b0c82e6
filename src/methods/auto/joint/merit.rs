//! The merit function that Newton's method minimises, for a course whose hops keep their nodes.
//!
//! It is −ln(least data), plus μ times a barrier for all that must never be broken (speed, altitude, peak power,
//! obstacles, shadows), plus an augmented Lagrangian for the totals (each node's data, the time, the power budgets).
//! The totals enter by their logarithms, so nothing depends on the scenario's units or size.

use super::iterate::{Iterate, Penalty};
use super::layout::{Layout, totals_of};
use super::limits::{Limits, SLOTS};
use super::local::{END, Local, POWER, START, TIME, VARIABLES};
use super::repulsion;
use crate::geometry::Vec3;
use crate::methods::auto::course::{Course, Hop, range};
use crate::methods::auto::link::SmoothLink;
use crate::methods::auto::obstacles::{Body, Obstacles};
use crate::methods::auto::work::Task;
use crate::numeric::{GAUSS_2, GAUSS_3, Skyline};

/// With little time to spare, a fixed duration's price is far higher than any guess, and would take too long to get
/// there. So its penalty parameter grows by this factor, up to a limit, whenever this share of its residual is left.
const STEEPENING: f64 = 4.0;
const MOST_STEEPNESS: f64 = 1e6;
const SLOW_PROGRESS: f64 = 0.4;
/// The range of a price. One that fell to nothing could never rise again.
const PRICES: (f64, f64) = (1e-6, 1e4);
/// A hop longer than this share of its range needs a third point of quadrature.
const LONG_HOP: f64 = 0.15;
/// Bodies are felt from this share of a hop's range, but within these limits in metres.
const REACH_SHARE: f64 = 0.1;
const REACH: (f64, f64) = (0.5, 30.0);
/// A multiplier stays within this factor of its value on the central path.
const CENTRALITY: f64 = 30.0;

/// What stays the same about a hop from step to step.
struct Setting<'a> {
    range: f64,
    quadrature: &'static [(f64, f64)],
    /// The bodies near it, which hold while its ends stay within the reach of `anchor`.
    bodies: Vec<Body<'a>>,
    anchor: Option<[Vec3; 2]>,
}

/// The Newton system at an iterate.
#[derive(Clone)]
pub(super) struct System {
    /// The Hessian, bordered by a row for each total so that it stays sparse.
    pub matrix: Skyline,
    pub gradient: Vec<f64>,
    /// The diagonal of the norm that measures a step's length.
    pub metric: Vec<f64>,
}

pub(super) struct Merit<'a> {
    obstacles: &'a Obstacles<'a>,
    pub limits: Limits,
    pub layout: Layout,
    settings: Vec<Setting<'a>>,
    /// The barrier parameter μ.
    pub mu: f64,
    /// Each limit's Lagrange multiplier, hop by hop. Zero stands for its value on the central path.
    pub multipliers: Vec<[f64; SLOTS]>,
    /// How far the time was from rest when it was last priced.
    time_residual: f64,
    /// What each node's data is multiplied by.
    scales: Vec<f64>,
    /// The share of the UAV's least height over which the cusp above a node is rounded off.
    rounding: f64,
}

impl<'a> Merit<'a> {
    /// The merit, and an empty system of its shape. `trust` scales each node's modelled data.
    pub fn new(
        obstacles: &'a Obstacles<'a>,
        limits: Limits,
        course: &Course,
        rounding: f64,
        trust: &[f64],
    ) -> (Self, System) {
        let world = obstacles.world;
        let (layout, matrix) = Layout::new(world, &limits, course);
        let setting = |(hop, a, b): (Hop, Vec3, Vec3)| {
            let range = range(world, hop.node, a, b);
            let quadrature: &[_] = if (b - a).norm() > LONG_HOP * range { &GAUSS_3 } else { &GAUSS_2 };
            Setting { range, quadrature, bodies: Vec::new(), anchor: None }
        };
        let settings = course.legs().map(setting).collect();
        let scales = world.nodes.iter().zip(trust).map(|(node, trust)| trust / node.weight).collect();
        let multipliers = vec![[0.0; SLOTS]; course.hops.len()];
        let zeros = vec![0.0; layout.epigraph + 1];
        let system = System { matrix, gradient: zeros.clone(), metric: zeros };
        (
            Self {
                obstacles,
                limits,
                layout,
                settings,
                mu: 0.0,
                multipliers,
                time_residual: f64::INFINITY,
                scales,
                rounding,
            },
            system,
        )
    }

    pub fn range(&self, index: usize) -> f64 {
        self.settings[index].range
    }

    /// How far from a hop bodies are felt.
    fn reach(&self, index: usize) -> f64 {
        (REACH_SHARE * self.settings[index].range).clamp(REACH.0, REACH.1)
    }

    pub fn end_moves(&self, index: usize) -> bool {
        self.layout.hops[index][END].is_some()
    }

    /// A hop's link, the offset of its start from its node, and its step.
    fn link(&self, course: &Course, index: usize) -> (SmoothLink<'a>, [Vec3; 2]) {
        let (world, hop) = (self.obstacles.world, &course.hops[index]);
        let (node, a) = (&world.nodes[hop.node], course.points[index]);
        let log_budget = node.log_budget + if self.limits.peaks.is_some() { hop.power_ratio.ln() } else { 0.0 };
        let rounding = self.rounding * (world.scenario.uav.min_altitude - node.position.z).max(1.0);
        let link = SmoothLink { channel: &world.channel, log_budget, clear: hop.clear, rounding };
        (link, [a - node.position, course.points[index + 1] - a])
    }

    /// Looks again for the bodies near a hop, if it has moved too far for those found before.
    fn survey(&mut self, course: &Course, index: usize) {
        let (ends, reach) = ([course.points[index], course.points[index + 1]], self.reach(index));
        let setting = &mut self.settings[index];
        let has_left = |anchor: [Vec3; 2]| (0..2).any(|end| (anchor[end] - ends[end]).norm_squared() > reach * reach);
        if setting.anchor.is_none_or(has_left) {
            setting.bodies = self.obstacles.bodies_near(&course.hops[index], ends[0], ends[1], 2.0 * reach);
            setting.anchor = Some(ends);
        }
        self.obstacles.work.add(Task::Body, setting.bodies.len());
    }

    /// Measures a new or retimed iterate, and sets its epigraph variable to match.
    pub fn restart(&mut self, iterate: &mut Iterate) -> Option<()> {
        iterate.nodes = self.scales.len();
        self.measure(iterate).then(|| iterate.epigraph = iterate.balanced_log_data())
    }

    /// Works out the iterate's totals and barrier, and says whether it is strictly within every limit.
    pub fn measure(&mut self, iterate: &mut Iterate) -> bool {
        let (course, is_open) = (&iterate.course, self.obstacles.is_open());
        iterate.barrier = 0.0;
        for (index, (hop, a, b)) in course.legs().enumerate() {
            // One logarithm of the product of the hop's slacks stands for the sum of their logarithms.
            let mut product = hop.time.signum().max(0.0);
            self.limits.each(&hop, &a, &b, self.end_moves(index), |limit| product *= limit.slack.max(0.0));
            if product > 0.0 && !is_open {
                self.survey(course, index);
                product /= repulsion::pressure(&self.settings[index].bodies, &a, &b, self.reach(index));
            }
            if !product.is_normal() {
                return false;
            }
            iterate.barrier -= product.ln();
        }
        iterate.totals.fill(0.0);
        for (index, hop) in course.hops.iter().enumerate() {
            let (link, [offset, step]) = self.link(course, index);
            let samples = self.settings[index].quadrature.iter();
            let rate: f64 = samples.map(|(at, share)| share * link.rate(&(offset + step * *at))).sum();
            let (data, time, budget) = totals_of(self.obstacles.world, hop.node);
            iterate.totals[data] += hop.time * rate * self.scales[data];
            iterate.totals[time] += hop.time;
            budget.into_iter().for_each(|budget| iterate.totals[budget] += hop.time * hop.power_ratio);
        }
        iterate.totals.iter().all(|total| total.is_normal())
    }

    /// The merit of a measured iterate.
    pub fn value(&self, iterate: &Iterate) -> f64 {
        let penalties: f64 = (0..iterate.totals.len()).map(|total| iterate.penalty(total).value).sum();
        self.mu * iterate.barrier - iterate.epigraph + penalties
    }

    /// The step of the method of multipliers: each price becomes what the penalty now charges. Returns the worst
    /// breach of feasibility or of complementary slackness among the totals, as a share of the data.
    ///
    /// `solved_to` is the tolerance to which the merit has been minimised, if it has been.
    pub fn reprice(&mut self, iterate: &mut Iterate, solved_to: Option<f64>) -> f64 {
        let (mut worst, has_duration) = (0.0_f64, self.obstacles.world.scenario.mission.duration().is_some());
        for total in 0..iterate.totals.len() {
            let (price, surplus) = (iterate.penalty(total).multiplier, iterate.surplus(total));
            iterate.course.prices[total] = price.clamp(PRICES.0, PRICES.1);
            let residual = (-surplus).max(surplus.abs() * price);
            if total == iterate.nodes && has_duration {
                let before = std::mem::replace(&mut self.time_residual, residual);
                if solved_to.is_some_and(|tolerance| residual > tolerance.max(SLOW_PROGRESS * before)) {
                    iterate.time_steepness = (iterate.time_steepness * STEEPENING).min(MOST_STEEPNESS);
                }
            }
            worst = worst.max(residual);
        }
        worst
    }

    /// Fills in the Newton system. `repulsion_mu` stands for μ in the curvature of the repulsion.
    ///
    /// Eliminating a total's row adds its penalty's curvature times the outer product of its surplus's gradient. The
    /// logarithm's own curvature, which is that product again but smaller by the penalty parameter, is left out.
    pub fn linearise(&mut self, iterate: &Iterate, repulsion_mu: f64, system: &mut System) {
        let (course, epigraph) = (&iterate.course, self.layout.epigraph);
        self.obstacles.work.add(Task::HopStep, course.hops.len());
        system.matrix.clear();
        system.gradient.fill(0.0);
        system.metric.fill(0.0);

        // The epigraph variable is maximised, and lowers every node's surplus.
        system.gradient[epigraph] = -1.0;
        let mut prices = Vec::with_capacity(iterate.totals.len());
        for (total, &row) in self.layout.totals.iter().enumerate() {
            let Penalty { multiplier, curvature, .. } = iterate.penalty(total);
            prices.push(multiplier);
            system.matrix.add(row, row, -1.0 / curvature);
            if total < iterate.nodes {
                system.matrix.add(epigraph, row, -1.0);
                system.gradient[epigraph] += multiplier;
            }
        }

        for (index, (hop, a, b)) in course.legs().enumerate() {
            // The hop's own terms: the curvature of its data, and its barriers.
            let mut local = Local::default();
            let (data, time, budget) = totals_of(self.obstacles.world, hop.node);
            let (link, line) = self.link(course, index);
            let per_data = self.scales[data] / iterate.totals[data];
            let data_gradient =
                local.add_data(&link, line, &hop, self.settings[index].quadrature, -prices[data] * per_data);
            self.add_limits(&mut local, course, index);
            if !self.obstacles.is_open() {
                self.survey(course, index);
                let bodies = &self.settings[index].bodies;
                repulsion::add(&mut local, bodies, [&a, &b], self.reach(index), self.mu, repulsion_mu);
            }

            // The gradients of the surpluses go into the totals' rows and, times their prices, into the gradient.
            let places = &self.layout.hops[index];
            let mut add_to_total = |total: usize, variable: usize, slope: f64| {
                if let Some(place) = places[variable] {
                    system.matrix.add(self.layout.totals[total], place as usize, slope);
                    local.gradient[variable] -= prices[total] * slope;
                }
            };
            (0..VARIABLES).for_each(|variable| add_to_total(data, variable, data_gradient[variable] * per_data));
            add_to_total(time, TIME, -1.0 / iterate.totals[time]);
            if let Some(budget) = budget {
                // Energy is time × power.
                add_to_total(budget, TIME, -hop.power_ratio / iterate.totals[budget]);
                add_to_total(budget, POWER, -hop.time / iterate.totals[budget]);
                local.hessian[POWER][TIME] += prices[budget] / iterate.totals[budget];
            }

            // A hop matters as much as its share of the time. Its places are measured against its range, and its time
            // and power against themselves.
            let share = hop.time / iterate.totals[time];
            let mut sizes = [self.range(index); VARIABLES];
            (sizes[TIME], sizes[POWER]) = (hop.time, hop.power_ratio);
            for (i, place) in places.iter().enumerate().filter_map(|(i, place)| Some((i, (*place)? as usize))) {
                system.gradient[place] += local.gradient[i];
                system.metric[place] += share / (sizes[i] * sizes[i]);
                for (other, &entry) in places[..=i].iter().zip(&local.hessian[i]) {
                    other.iter().for_each(|&other| system.matrix.add(place, other as usize, entry));
                }
            }
        }
    }

    /// Adds the barrier of a hop's limits. Its curvature uses their multipliers, as in a primal-dual method.
    fn add_limits(&mut self, local: &mut Local, course: &Course, index: usize) {
        let (mu, end_moves) = (self.mu, self.end_moves(index));
        let multipliers = &mut self.multipliers[index];
        self.limits.each(&course.hops[index], &course.points[index], &course.points[index + 1], end_moves, |limit| {
            let (central, multiplier) = (mu / limit.slack, &mut multipliers[limit.slot]);
            *multiplier =
                if *multiplier > 0.0 { multiplier.clamp(central / CENTRALITY, central * CENTRALITY) } else { central };
            limit.gradient.iter().for_each(|&(variable, slope)| local.gradient[variable] -= central * slope);
            local.add_outer(limit.gradient, *multiplier / limit.slack);
            // Only a speed cone's slack is itself curved.
            if let Some(cone) = limit.cone {
                local.hessian[TIME][TIME] -= 2.0 * *multiplier;
                for axis in 0..3 {
                    local.add_outer(&[(START + axis, 1.0), (END + axis, -1.0)], 2.0 * *multiplier * cone[axis]);
                }
            }
        });
    }
}
