//! Courses competing: each round reschedules and improves the leaders on a finer mesh, and drops the rest.

use super::assign::assign;
use super::best::Best;
use super::course::Course;
use super::joint::{Precision, Solved, improve};
use super::mesh::remesh;
use super::terrain::Terrain;
use super::tune;
use crate::error::Result;
use crate::plan::schedule;

/// How finely a course is worked.
pub(super) struct Round {
    /// The longest hop, as a share of its distance from its node.
    fineness: f64,
    precision: Precision,
    /// A course takes part only if it promises within this share of the leader.
    within: f64,
}

pub(super) fn rounds() -> [Round; 4] {
    let round = |fineness, first, last, within| Round { fineness, precision: Precision { first, last }, within };
    [
        round(tune("F1", 1.0), tune("A1", 0.1), tune("B1", 4e-3), 0.0),
        round(tune("F2", 0.8), tune("A2", 0.01), tune("B2", 2e-3), tune("W2", 0.1)),
        round(tune("F3", 0.5), tune("A3", 5e-3), tune("B3", 1e-3), tune("W3", 0.02)),
        round(tune("F4", 0.35), tune("A4", 2e-3), tune("B4", 1e-4), 0.0),
    ]
}

pub(super) fn warm() -> Round {
    Round {
        fineness: tune("FW", 0.8),
        precision: Precision { first: tune("AW", 0.01), last: tune("BW", 1e-3) },
        within: 0.0,
    }
}

pub(super) struct Race<'a, 'b> {
    terrain: &'a Terrain<'a>,
    pub best: Best<'a, 'b>,
    /// The courses still in, the most promising first.
    field: Vec<Solved>,
    /// The paths that have been entered.
    entered: Vec<Vec<crate::geometry::Vec3>>,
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
            for _ in 0..tune("REP", 3.0) as usize {
                let Some(next) = self.work(&solved.course, round)? else { break };
                let gain = next.promise - solved.promise;
                // A finer mesh may show that a promise was slightly too high, but a real loss is a wrong turn.
                if gain > -0.005 {
                    solved = next;
                }
                if gain < tune("GAIN", 0.005) {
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
        let solved = improve(self.terrain, course, round.precision, &vec![1.0; self.terrain.world.nodes.len()]);
        if tune("LOG", 0.0) > 0.0
            && let Some(solved) = &solved
        {
            let mut seq: Vec<_> =
                solved.course.hops.iter().map(|h| format!("{}{}", h.node, if h.clear { "" } else { "x" })).collect();
            seq.dedup();
            eprintln!(
                "round {} hops {} promise {:.5} best {:.5} {:?} {}",
                round.fineness,
                solved.course.hops.len(),
                solved.promise.exp(),
                self.best.score.exp(),
                super::COUNTS.with_borrow(|c| c[0]),
                seq.join(" ")
            );
        }
        if tune("COUNT", 0.0) > 0.0 && solved.is_none() {
            eprintln!("FAILED");
        }
        if let Some(solved) = solved.as_ref().filter(|solved| solved.promise > self.best.score + round.precision.last) {
            self.offer(&solved.course, "joint step")?;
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
