//! Damped Newton steps on the merit, in every variable at once.

use super::local::{GAIN, TIME};
use super::problem::{Point, Problem};
use crate::geometry::Vec3;
use crate::numeric::Skyline;

/// A step may use up this share of a limit's slack.
const TO_BOUNDARY: f64 = 0.9;

pub(super) struct Newton<'a> {
    pub problem: Problem<'a>,
    pub point: Point,
    trial: Point,
    matrix: Skyline,
    factors: Skyline,
    gradient: Vec<f64>,
    metric: Vec<f64>,
    direction: Vec<f64>,
    /// The Levenberg–Marquardt damping. About 1 makes any hop's term convex.
    damping: f64,
    /// The barrier weight that the hops' distances from bodies were last in balance with.
    stiffness: f64,
}

impl<'a> Newton<'a> {
    /// `point` must have been measured.
    pub fn new(problem: Problem<'a>, matrix: Skyline, point: Point) -> Self {
        let zeros = vec![0.0; problem.layout.objective + 1];
        Self {
            problem,
            trial: point.clone(),
            point,
            factors: matrix.clone(),
            matrix,
            gradient: zeros.clone(),
            metric: zeros.clone(),
            direction: zeros,
            damping: 0.1,
            stiffness: 0.0,
        }
    }

    /// Takes one step. Returns the fall in merit that a full step promised, or `None` where no step helps.
    pub fn step(&mut self) -> Option<f64> {
        self.stiffness = self.stiffness.max(self.problem.weight);
        self.problem.linearise(&self.point, self.stiffness, &mut self.matrix, &mut self.gradient, &mut self.metric);
        self.find_direction()?;
        let promised = -self.gradient.iter().zip(&self.direction).map(|(slope, change)| slope * change).sum::<f64>();
        let (merit, longest) = (self.problem.merit(&self.point), self.longest_step());
        let mut length = longest;
        for halvings in 0..12 {
            self.move_trial(length);
            if self.problem.measure(&mut self.trial)
                && self.problem.merit(&self.trial) <= merit - 0.05 * length * promised
            {
                self.damping *= match halvings {
                    0 if length > 0.5 => 0.3,
                    0 | 1 if length > 0.2 => 1.0,
                    _ => 3.0,
                };
                self.damping = self.damping.clamp(1e-5, 1e4);
                self.stiffness += length * (self.problem.weight - self.stiffness);
                std::mem::swap(&mut self.point, &mut self.trial);
                return Some(promised);
            }
            length /= 2.0;
        }
        None
    }

    /// Solves the Newton system, damped until it has the inertia of a minimum: one negative eigenvalue a total.
    fn find_direction(&mut self) -> Option<()> {
        let totals = self.point.totals.len();
        loop {
            self.factors.copy_from(&self.matrix);
            self.metric
                .iter()
                .enumerate()
                .for_each(|(place, size)| self.factors.add(place, place, self.damping * size));
            if self.factors.factor(totals) == Some(totals) {
                break;
            }
            self.damping = Some(self.damping * 5.0).filter(|&damping| damping < 1e6)?.max(1e-3);
        }
        self.direction.iter_mut().zip(&self.gradient).for_each(|(change, slope)| *change = -slope);
        self.factors.solve(&mut self.direction);
        Some(())
    }

    fn changes(&self, index: usize) -> [f64; 8] {
        self.problem.layout.hops[index].map(|place| place.map_or(0.0, |place| self.direction[place as usize]))
    }

    /// The longest step, up to 1, that stays inside the limits and moves no hop further than its range. The limits'
    /// multipliers take their own Newton step on the way.
    fn longest_step(&mut self) -> f64 {
        let mut overshoot: f64 = 1.0;
        for (index, (hop, a, b)) in self.point.course.legs().enumerate() {
            let (changes, end_moves) = (self.changes(index), self.problem.end_moves(index));
            let shift = Vec3::from_column_slice(&changes[3..TIME]).norm();
            overshoot = overshoot
                .max(shift / (self.problem.range(index) + (b - a).norm()))
                .max(-changes[TIME] / hop.time / TO_BOUNDARY);
            let (weight, forces) = (self.problem.weight, &mut self.problem.forces[index]);
            self.problem.limits.each(&hop, &a, &b, end_moves, |limit| {
                let growth = limit.gradient.iter().map(|&(variable, slope)| slope * changes[variable]).sum::<f64>()
                    / limit.slack;
                // Along the cone, a shrinking hop's slack falls less than its tangent says.
                let easing = limit.cone.map_or(0.0, |cone| {
                    let turn = Vec3::from_fn(|axis, _| changes[axis + 3] - changes[axis]);
                    (changes[TIME] * changes[TIME] - cone.component_mul(&turn).dot(&turn)).max(0.0) / limit.slack
                });
                // The first root of TO_BOUNDARY + growth·t + easing·t².
                let discriminant = growth * growth - 4.0 * easing * TO_BOUNDARY;
                if discriminant > 0.0 {
                    overshoot = overshoot.max((discriminant.sqrt() - growth) / (2.0 * TO_BOUNDARY));
                }
                let force = &mut forces[limit.slot];
                *force = (weight / limit.slack - *force * growth).max(0.1 * *force);
            });
        }
        1.0 / overshoot
    }

    fn move_trial(&mut self, length: f64) {
        let count = self.point.course.hops.len();
        for index in 0..count {
            let changes = self.changes(index).map(|change| change * length);
            let (from, to) = (Vec3::from_column_slice(&changes[..3]), Vec3::from_column_slice(&changes[3..TIME]));
            let (old, new) = (&self.point.course, &mut self.trial.course);
            new.points[index] = old.points[index] + from;
            new.points[index + 1] = old.points[index + 1] + to;
            new.hops[index].time = self.problem.limits.time_after(old.hops[index].time, changes[TIME], to - from);
            new.hops[index].gain = old.hops[index].gain + changes[GAIN];
        }
        self.trial.aim = self.point.aim + length * self.direction[self.problem.layout.objective];
        self.trial.course.duration = self.point.course.duration;
        self.trial.course.prices.copy_from_slice(&self.point.course.prices);
    }
}
