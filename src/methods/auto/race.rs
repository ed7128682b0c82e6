//! Courses competing: each round reschedules and improves the leaders on a finer mesh, and drops the rest.

use super::assign::assign;
use super::best::Best;
use super::course::Course;
use super::joint::{Precision, Solved, improve};
use super::mesh::remesh;
use super::terrain::Terrain;
use crate::error::Result;
use crate::geometry::Vec3;
use crate::plan::schedule;

/// How finely a course is worked.
pub(super) struct Round {
    /// The longest hop, as a share of its distance from its node.
    fineness: f64,
    precision: Precision,
    /// A course takes part only if it promises within this share of the leader.
    within: f64,
}

const fn round(fineness: f64, first: f64, last: f64, within: f64) -> Round {
    Round { fineness, precision: Precision { first, last }, within }
}

/// The rounds of a cold search, from rough to finest.
pub(super) const ROUNDS: [Round; 4] = [
    round(1.0, 0.06, 4e-3, 0.0),
    round(0.8, 0.01, 2e-3, 0.1),
    round(0.5, 5e-3, 1e-3, 0.02),
    round(0.35, 2e-3, 1e-4, 0.0),
];

/// The one round of a warm start.
pub(super) const WARM: Round = round(0.9, 0.01, 1.5e-3, 0.0);

/// A course is worked again in the same round, up to this many times, while its promise changes by this share.
const REPEATS: (usize, f64) = (3, 0.005);

pub(super) struct Race<'a, 'b> {
    terrain: &'a Terrain<'a>,
    pub best: Best<'a, 'b>,
    /// The courses still in, the most promising first.
    field: Vec<Solved>,
    /// The paths that have been entered.
    entered: Vec<Vec<Vec3>>,
}

impl<'a, 'b> Race<'a, 'b> {
    pub fn new(terrain: &'a Terrain<'a>, best: Best<'a, 'b>) -> Self {
        Self { terrain, best, field: Vec::new(), entered: Vec::new() }
    }

    pub fn leader(&self) -> Option<&Course> {
        self.field.first().map(|solved| &solved.course)
    }

    /// Improves a new course and adds it to the field.
    pub fn enter(&mut self, course: &Course, round: &Round) -> Result<()> {
        if !self.entered.contains(&course.points) {
            self.entered.push(course.points.clone());
            let solved = self.work(course, round)?;
            solved.into_iter().for_each(|solved| self.rank(solved, round));
        }
        Ok(())
    }

    /// Works up to `count` of the leading courses, each again for as long as a new schedule brings it much.
    pub fn run(&mut self, round: &Round, count: usize) -> Result<()> {
        let mut field = std::mem::take(&mut self.field);
        field.truncate(count);
        let bar = field.first().map_or(0.0, |leader| leader.promise - round.within);
        for mut solved in field.into_iter().filter(|solved| solved.promise >= bar) {
            for _ in 0..REPEATS.0 {
                let Some(next) = self.work(&solved.course, round)? else { break };
                let gain = next.promise - solved.promise;
                // A finer mesh may show that a promise was slightly too high, but a real loss is a wrong turn.
                let is_done = gain < REPEATS.1 && !next.misjudged;
                if gain > -REPEATS.1 {
                    solved = next;
                }
                if is_done {
                    break;
                }
            }
            self.rank(solved, round);
        }
        Ok(())
    }

    /// Reschedules a course on the round's mesh and takes the joint step.
    fn work(&mut self, course: &Course, round: &Round) -> Result<Option<Solved>> {
        let course = assign(self.terrain, &remesh(self.terrain, course, round.fineness));
        let mut solved = improve(self.terrain, course, round.precision, &vec![1.0; self.terrain.world.nodes.len()]);
        if let Some(solved) = solved.as_mut().filter(|solved| solved.promise > self.best.score + round.precision.last) {
            // A hop that grew long may have fooled the quadrature, so a leader promises no more than the checker finds.
            if let Some(flown) = self.offer(&solved.course, "joint step")? {
                let errors = flown.iter().zip(&solved.rates).map(|(flown, modelled)| (flown / modelled).ln());
                let error: f64 = errors.zip(&solved.course.prices).map(|(error, price)| error * price).sum();
                solved.promise += error.min(0.0) / solved.leverage;
                solved.misjudged = error < -2.0 * round.precision.last * solved.leverage;
            }
        }
        Ok(solved)
    }

    /// Places a course in the field, unless another promises the same: then they have met in one optimum.
    fn rank(&mut self, solved: Solved, round: &Round) {
        if self.field.iter().all(|other| (other.promise - solved.promise).abs() > 0.05 * round.precision.last) {
            let place = self.field.partition_point(|other| other.promise > solved.promise);
            self.field.insert(place, solved);
        }
    }

    /// Corrects the model by the checker's figures, until the leader as flown keeps its promise. The field is emptied.
    pub fn settle(&mut self, round: &Round) -> Result<()> {
        let Some(mut solved) = self.field.drain(..).next() else { return Ok(()) };
        let (mut trust, mut last) = (vec![1.0; solved.rates.len()], round.precision.last);
        let is_kept = |best: &Best, solved: &Solved, gap: f64| best.score > solved.promise - 2.0 * gap;
        for attempt in 0..6 {
            if is_kept(&self.best, &solved, last) {
                break;
            }
            let flown = self.offer(&solved.course, "calibration")?;
            if is_kept(&self.best, &solved, last) {
                break;
            }
            for (trust, (flown, modelled)) in trust.iter_mut().zip(flown.iter().flatten().zip(&solved.rates)) {
                *trust *= flown / modelled;
            }
            // Under `min_time`, a wider gap leaves more to spare.
            last *= if attempt == 0 { 1.0 } else { 3.0 };
            let Some(next) = improve(self.terrain, solved.course, Precision { first: last, last }, &trust) else {
                break;
            };
            solved = next;
        }
        Ok(())
    }

    /// Offers a course as it is, but for the best schedule.
    pub fn offer_rescheduled(&mut self, course: &Course) -> Result<()> {
        self.offer(&assign(self.terrain, &remesh(self.terrain, course, 1.0)), "first tour").map(drop)
    }

    /// Offers the direct flight with its best schedule, and says whether that is the best plan so far.
    pub fn offer_direct(&mut self, course: &Course) -> Result<bool> {
        let (world, before) = (self.terrain.world, self.best.score);
        if let Some(flight) = course.to_plan(world) {
            self.best.offer(schedule(world, flight, 60, 1e-5), "direct flight")?;
        }
        Ok(self.best.score > before)
    }

    /// Offers the course's plan, if it can be flown in time, and returns the nodes' rates as flown.
    fn offer(&mut self, course: &Course, block: &'static str) -> Result<Option<Vec<f64>>> {
        let world = self.terrain.world;
        self.best.note_path_time(world.scenario.uav.path_time(&course.points));
        course.to_plan(world).map_or(Ok(None), |plan| self.best.offer(plan, block))
    }
}
