//! Damped Newton steps on the merit, in every variable at once.

use super::iterate::Iterate;
use super::local::{END, POWER, START, TIME, VARIABLES};
use super::merit::{Merit, System};
use crate::geometry::Vec3;
use crate::numeric::Skyline;

/// The fraction-to-boundary rule: a step may use up this share of a slack or a multiplier.
const TO_BOUNDARY: f64 = 0.9;
/// Armijo's rule: a step must bring this share of what its slope promises.
const SUFFICIENT_DECREASE: f64 = 0.05;
const MOST_HALVINGS: usize = 12;

/// The Levenberg–Marquardt damping at first, and its range between steps. About 1 makes any hop's term convex.
const FIRST_DAMPING: f64 = 0.1;
const DAMPING: (f64, f64) = (1e-5, 1e4);
/// A step longer than the first share eases the damping, and one shorter than the second stiffens it.
const LONG_STEP: f64 = 0.5;
const SHORT_STEP: f64 = 0.2;
const EASING: f64 = 0.3;
const STIFFENING: f64 = 3.0;
/// While the inertia is wrong, the damping grows by this factor, from at least the first figure to the second.
const DAMPING_GROWTH: f64 = 5.0;
const CORRECTIVE_DAMPING: (f64, f64) = (1e-3, 1e6);

/// Why no step was taken.
pub(super) enum Stall {
    /// No damping gave the system the inertia of a minimum.
    Inertia,
    /// No length of the step lowered the merit.
    LineSearch,
}

pub(super) struct Newton<'a> {
    pub merit: Merit<'a>,
    pub iterate: Iterate,
    trial: Iterate,
    system: System,
    factors: Skyline,
    direction: Vec<f64>,
    damping: f64,
    /// The μ that the hops' distances from bodies were last in balance with.
    repulsion_mu: f64,
}

impl<'a> Newton<'a> {
    /// `iterate` must have been measured.
    pub fn new(merit: Merit<'a>, system: System, iterate: Iterate) -> Self {
        let (factors, direction, trial) = (system.matrix.clone(), system.gradient.clone(), iterate.clone());
        Self { merit, iterate, trial, system, factors, direction, damping: FIRST_DAMPING, repulsion_mu: 0.0 }
    }

    /// Takes one step. Returns the Newton decrement: the fall in merit that a full step promised.
    pub fn step(&mut self) -> Result<f64, Stall> {
        self.repulsion_mu = self.repulsion_mu.max(self.merit.mu);
        self.merit.linearise(&self.iterate, self.repulsion_mu, &mut self.system);
        self.find_direction()?;
        let slopes = self.system.gradient.iter().zip(&self.direction);
        let decrement = -slopes.map(|(slope, change)| slope * change).sum::<f64>();

        // Backtrack from the longest step that the limits allow.
        let (value, mut length) = (self.merit.value(&self.iterate), self.longest_step());
        for halvings in 0..MOST_HALVINGS {
            self.move_trial(length);
            let wanted = value - SUFFICIENT_DECREASE * length * decrement;
            if self.merit.measure(&mut self.trial) && self.merit.value(&self.trial) <= wanted {
                // Trust the quadratic model as far as it has just proved good.
                self.damping *= match halvings {
                    0 if length > LONG_STEP => EASING,
                    0 | 1 if length > SHORT_STEP => 1.0,
                    _ => STIFFENING,
                };
                self.damping = self.damping.clamp(DAMPING.0, DAMPING.1);
                self.repulsion_mu += length * (self.merit.mu - self.repulsion_mu);
                std::mem::swap(&mut self.iterate, &mut self.trial);
                return Ok(decrement);
            }
            length /= 2.0;
        }
        Err(Stall::LineSearch)
    }

    /// Solves the Newton system.
    fn find_direction(&mut self) -> Result<(), Stall> {
        // Inertia correction: damp until the system is that of a minimum, with one negative eigenvalue a total.
        let totals = self.iterate.totals.len();
        loop {
            self.factors.copy_from(&self.system.matrix);
            for (place, size) in self.system.metric.iter().enumerate() {
                self.factors.add(place, place, self.damping * size);
            }
            if self.factors.factor(totals) == Some(totals) {
                break;
            }
            if self.damping * DAMPING_GROWTH >= CORRECTIVE_DAMPING.1 {
                return Err(Stall::Inertia);
            }
            self.damping = (self.damping * DAMPING_GROWTH).max(CORRECTIVE_DAMPING.0);
        }
        self.direction.iter_mut().zip(&self.system.gradient).for_each(|(change, slope)| *change = -slope);
        self.factors.solve(&mut self.direction);
        Ok(())
    }

    /// The direction in one hop's own variables.
    fn changes(&self, index: usize) -> [f64; VARIABLES] {
        self.merit.layout.hops[index].map(|place| place.map_or(0.0, |place| self.direction[place as usize]))
    }

    /// The longest step, up to 1, that stays inside the limits and moves no hop further than its range. The limits'
    /// multipliers take their own Newton step on the way.
    fn longest_step(&mut self) -> f64 {
        let mut overshoot: f64 = 1.0;
        for (index, (hop, a, b)) in self.iterate.course.legs().enumerate() {
            let (changes, end_moves) = (self.changes(index), self.merit.end_moves(index));
            let [start_change, end_change] = shifts(&changes);
            overshoot = overshoot
                .max(end_change.norm() / (self.merit.range(index) + (b - a).norm()))
                .max(-changes[TIME] / hop.time / TO_BOUNDARY);
            let (mu, multipliers) = (self.merit.mu, &mut self.merit.multipliers[index]);
            self.merit.limits.each(&hop, &a, &b, end_moves, |limit| {
                // After a step of length t, the slack has grown by the share growth·t + easing·t². Easing arises on a
                // speed cone, along which a shrinking hop's slack falls less than its tangent says.
                let slopes = limit.gradient.iter().map(|&(variable, slope)| slope * changes[variable]);
                let growth = slopes.sum::<f64>() / limit.slack;
                let easing = limit.cone.map_or(0.0, |cone| {
                    let turn = end_change - start_change;
                    (changes[TIME] * changes[TIME] - cone.component_mul(&turn).dot(&turn)).max(0.0) / limit.slack
                });
                // The first root of TO_BOUNDARY + growth·t + easing·t².
                let discriminant = growth * growth - 4.0 * easing * TO_BOUNDARY;
                if discriminant > 0.0 {
                    overshoot = overshoot.max((discriminant.sqrt() - growth) / (2.0 * TO_BOUNDARY));
                }
                // Linearised complementarity: multiplier × slack = μ.
                let multiplier = &mut multipliers[limit.slot];
                *multiplier = (mu / limit.slack - *multiplier * growth).max((1.0 - TO_BOUNDARY) * *multiplier);
            });
        }
        1.0 / overshoot
    }

    /// Sets the trial to the iterate, moved by `length` times the direction.
    fn move_trial(&mut self, length: f64) {
        for index in 0..self.iterate.course.hops.len() {
            let changes = self.changes(index).map(|change| change * length);
            let [from, to] = shifts(&changes);
            let (old, new) = (&self.iterate.course, &mut self.trial.course);
            new.points[index] = old.points[index] + from;
            new.points[index + 1] = old.points[index + 1] + to;
            new.hops[index].time = self.merit.limits.time_after(old.hops[index].time, changes[TIME], to - from);
            new.hops[index].power_ratio = old.hops[index].power_ratio + changes[POWER];
        }
        self.trial.epigraph = self.iterate.epigraph + length * self.direction[self.merit.layout.epigraph];
        self.trial.course.duration = self.iterate.course.duration;
        self.trial.time_steepness = self.iterate.time_steepness;
        self.trial.course.prices.copy_from_slice(&self.iterate.course.prices);
    }
}

/// The changes in a hop's start and end.
fn shifts(changes: &[f64; VARIABLES]) -> [Vec3; 2] {
    [START, END].map(|first| Vec3::from_column_slice(&changes[first..first + 3]))
}
