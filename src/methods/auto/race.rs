//! Courses competing: each is rescheduled and improved on a coarse mesh for as long as it may catch the leader.

use super::assign::assign;
use super::best::{Best, Judged};
use super::course::Course;
use super::coverage::Coverage;
use super::handovers::with_fewer_turns;
use super::joint::{Gap, Solved, improve, leverage};
use super::mesh::remesh;
use crate::error::Result;
use crate::plan::schedule;

/// How finely a course is worked.
#[derive(Clone, Copy)]
pub(super) struct Round {
    /// The longest hop, as a share of its distance from its node.
    pub fineness: f64,
    pub gap: Gap,
}

/// A new course's first round.
const ROUGH: Round = Round { fineness: 1.0, gap: Gap { first: 0.06, last: 4e-3 } };
const ROUGH_WITH_PRICES: Round = Round { gap: Gap { first: 0.03, ..ROUGH.gap }, ..ROUGH };
/// The round in which courses are compared.
const COARSE: Round = Round { fineness: 0.8, gap: Gap { first: 0.01, last: 2e-3 } };

/// A course is worked again in the same round, up to this many times, while its promise grows by this share.
const MOST_REPEATS: usize = 4;
const WORTH_REPEATING: f64 = 0.002;
/// A finer mesh may show that a promise was slightly too high, but a loss of this share is a wrong turn.
const WRONG_TURN: f64 = 0.005;
/// After its rough round, a course drops out if it trails the leader by this share more than the rebound.
const LEAST_WITHIN: f64 = 0.002;
/// The rebound is at most this, and keeps this share of itself from one course to the next.
const MOST_REBOUND: f64 = 0.06;
const REBOUND_MEMORY: f64 = 0.9;
/// Dropping turns before a joint step may cost this share of its last gap.
const TURNS_ALLOWANCE: f64 = 0.25;
/// A model that is off by this many gaps calls for a new mesh.
const MISJUDGED: f64 = 2.0;
/// Promises that differ by under this share belong to one optimum.
const SAME_OPTIMUM: f64 = 1e-4;
/// The most courses in the field.
const FIELD: usize = 4;
/// The cells and the tolerance of the direct flight's schedule.
const DIRECT_CELLS: usize = 60;
const DIRECT_TOLERANCE: f64 = 1e-5;

pub(super) struct Race<'a, 'b> {
    pub coverage: &'a Coverage<'a>,
    pub best: Best<'a, 'b>,
    /// The courses still in, the most promising first.
    pub field: Vec<Solved>,
    /// The most that recent courses have gained after their rough round. Among shadows it is several per cent.
    rebound: f64,
    /// What the joint step promised of the last course that was finished.
    pub promised: Option<f64>,
}

impl<'a, 'b> Race<'a, 'b> {
    pub fn new(coverage: &'a Coverage<'a>, best: Best<'a, 'b>) -> Self {
        Self { coverage, best, field: Vec::new(), rebound: MOST_REBOUND, promised: None }
    }

    /// The leader's promise.
    pub fn lead(&self) -> f64 {
        self.field.first().map_or(f64::NEG_INFINITY, |leader| leader.promise)
    }

    /// Works a new course and, if it comes near the leader, adds it to the field. Better plans are reported as `block`.
    pub fn enter(&mut self, course: &Course, block: &'static str) -> Result<()> {
        // A course that comes with prices is nearer to its optimum.
        let rough = self.work(course, if course.prices.is_empty() { &ROUGH } else { &ROUGH_WITH_PRICES });
        let bar = self.lead() - self.rebound - LEAST_WITHIN;
        let Some(mut solved) = rough.filter(|solved| solved.promise > bar) else { return Ok(()) };
        if solved.promise > self.lead() {
            self.verify(&mut solved, &ROUGH, block)?;
        }
        let (lead, rough_promise, mut cancelled) = (self.lead(), solved.promise, Ok(()));
        solved = self.converge(solved, &COARSE, lead, |race, solved| {
            if solved.promise > lead && cancelled.is_ok() {
                cancelled = race.verify(solved, &COARSE, block);
            }
        });
        self.rebound = (solved.promise - rough_promise).max(REBOUND_MEMORY * self.rebound).min(MOST_REBOUND);
        if self.field.iter().all(|other| (other.promise - solved.promise).abs() > SAME_OPTIMUM) {
            self.field.insert(self.field.partition_point(|other| other.promise > solved.promise), solved);
            self.field.truncate(FIELD);
        }
        cancelled
    }

    /// Works a course again and again in one round, while new schedules bring it much and it may yet reach `lead`.
    /// Each result is shown to `review`, which may correct its promise.
    pub fn converge(
        &mut self,
        mut solved: Solved,
        round: &Round,
        lead: f64,
        mut review: impl FnMut(&mut Self, &mut Solved),
    ) -> Solved {
        for _ in 0..MOST_REPEATS {
            let Some(mut next) = self.work(&solved.course, round) else { break };
            review(self, &mut next);
            let gain = next.promise - solved.promise;
            // A further round will hardly bring more than this one did.
            let is_beaten = next.promise + gain.max(0.0) + round.gap.last < lead;
            let is_done = is_beaten || (gain < WORTH_REPEATING && !next.misjudged);
            if gain > -WRONG_TURN {
                solved = next;
            }
            if is_done {
                break;
            }
        }
        solved
    }

    /// Reschedules a course on the round's mesh and takes the joint step.
    pub fn work(&self, course: &Course, round: &Round) -> Option<Solved> {
        let obstacles = self.coverage.obstacles;
        let course = assign(self.coverage, &remesh(obstacles, course, round.fineness));
        let allowance = TURNS_ALLOWANCE * round.gap.last * leverage(obstacles.world, &course);
        let fewer = with_fewer_turns(obstacles, &course, allowance);
        self.improve(fewer.map_or(course, |fewer| remesh(obstacles, &fewer, round.fineness)), round.gap)
    }

    /// Takes the joint step on a course as it is.
    pub fn improve(&self, course: Course, gap: Gap) -> Option<Solved> {
        let obstacles = self.coverage.obstacles;
        improve(obstacles, course, gap, &vec![1.0; obstacles.world.nodes.len()])
    }

    /// Has a course checked, and keeps its plan if that is the best so far.
    fn verify(&mut self, solved: &mut Solved, round: &Round, block: &'static str) -> Result<()> {
        self.judge_promise(solved, round).map_or(Ok(()), |judged| self.best.keep(&judged, block).map(drop))
    }

    /// Has a course checked. A hop that grew long may have fooled the quadrature, so it then promises no more than
    /// the checker finds.
    pub fn judge_promise(&mut self, solved: &mut Solved, round: &Round) -> Option<Judged> {
        let judged = self.judge(&solved.course)?;
        let errors = judged.rates.iter().zip(&solved.rates).map(|(flown, modelled)| (flown / modelled).ln());
        let error: f64 = errors.zip(&solved.course.prices).map(|(error, price)| error * price).sum();
        solved.promise += error.min(0.0) / solved.leverage;
        solved.misjudged = error < -MISJUDGED * round.gap.last * solved.leverage;
        Some(judged)
    }

    /// Has the course's plan checked, if it can be flown in time.
    pub fn judge(&mut self, course: &Course) -> Option<Judged> {
        let world = self.coverage.obstacles.world;
        self.best.note_path_time(world.scenario.uav.path_time(&course.points));
        self.best.judge(course.to_plan(world)?)
    }

    /// Offers a course as it is, but for the best schedule.
    pub fn offer_rescheduled(&mut self, course: &Course) -> Result<()> {
        let course = assign(self.coverage, &remesh(self.coverage.obstacles, course, ROUGH.fineness));
        self.judge(&course).map_or(Ok(()), |judged| self.best.keep(&judged, "first tour").map(drop))
    }

    /// Offers the direct flight with its best schedule, and says whether that is the best plan so far.
    pub fn offer_direct(&mut self, course: &Course) -> Result<bool> {
        let world = self.coverage.obstacles.world;
        self.best.note_path_time(world.scenario.uav.path_time(&course.points));
        let plan = course.to_plan(world).map(|flight| schedule(world, flight, DIRECT_CELLS, DIRECT_TOLERANCE));
        plan.and_then(|plan| self.best.judge(plan)).map_or(Ok(false), |judged| self.best.keep(&judged, "direct flight"))
    }
}
