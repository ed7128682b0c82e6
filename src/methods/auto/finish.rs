//! From the leading courses to a finished plan: finer meshes, calibration by the checker, and fewer handovers.
//!
//! Nothing is reported on the way, since dropping handovers gives up a little rate and a step never gets worse.

use super::best::Judged;
use super::course::Course;
use super::handovers::with_fewer_turns;
use super::joint::{Gap, Solved, improve};
use super::mesh::remesh;
use super::race::{Race, Round};
use crate::error::Result;

const FINE: Round = Round { fineness: 0.5, gap: Gap { first: 5e-3, last: 1e-3 } };
const FINEST: Round = Round { fineness: 0.35, gap: Gap { first: 2e-3, last: 1e-4 } };
/// Every Newton step is as short as its worst hop needs, so a course of more hops than this gets no finer mesh, and
/// stops at this gap.
const LONG_COURSE: usize = 3000;
const LONG_COURSE_GAP: f64 = 5e-4;
/// The one round of a warm start.
const WARM: Round = Round { fineness: 0.9, gap: Gap { first: 0.01, last: 1.5e-3 } };

/// A course is refined only if it promises within this share of the leader.
const WITHIN: f64 = 0.015;
/// A plan has kept its promise if it is within this many gaps of it.
const KEPT: f64 = 2.0;
/// The most calibrations. From the second on, the gap widens by this factor, which leaves more to spare.
const MOST_CALIBRATIONS: usize = 6;
const WIDENING: f64 = 3.0;
/// The share of the rate that is given up for fewer handovers, and the most tries at dropping some.
const HANDOVER_LOSS: f64 = 1e-3;
const MOST_THINNINGS: usize = 6;
/// Once some have gone, a further try must drop this share of the turns.
const WORTH_THINNING: f64 = 0.01;

/// A course, and the best plan that has come of it.
struct Finalist {
    solved: Solved,
    judged: Option<Judged>,
}

impl Finalist {
    fn score(&self) -> Option<f64> {
        self.judged.as_ref().and_then(|judged| judged.score)
    }

    fn consider(&mut self, judged: Option<Judged>) {
        if judged.as_ref().and_then(|judged| judged.score) > self.score() {
            self.judged = judged;
        }
    }
}

/// The last round for a course.
fn finest_for(course: &Course) -> Round {
    if course.hops.len() < LONG_COURSE {
        FINEST
    } else {
        Round { gap: Gap { last: LONG_COURSE_GAP, ..FINEST.gap }, ..FINE }
    }
}

impl Race<'_, '_> {
    /// Refines up to `count` of the leading courses, and keeps the plan of the winner.
    pub fn finish(&mut self, count: usize) -> Result<()> {
        let in_time = || self.field.iter().filter(|solved| !solved.is_too_long);
        let bar = in_time().next().map_or(0.0, |leader| leader.promise - WITHIN);
        let leaders: Vec<_> = in_time().take(count).filter(|solved| solved.promise >= bar).cloned().collect();
        let mut winner = None::<Finalist>;
        for solved in leaders {
            let lead = winner.as_ref().map_or(f64::NEG_INFINITY, |winner| winner.solved.promise);
            let finalist = self.refine(Finalist { solved, judged: None }, &FINE, lead);
            winner = winner.filter(|_| lead >= finalist.solved.promise).or(Some(finalist));
        }
        let Some(winner) = winner else { return Ok(()) };
        let finest = finest_for(&winner.solved.course);
        let mut winner = self.refine(winner, &finest, f64::NEG_INFINITY);
        self.calibrate(&mut winner, finest.gap.last);
        self.promised = Some(winner.solved.promise);
        let (judged, block) = match self.thin(&winner, &finest) {
            Some(thinned) => (thinned.judged, "handovers"),
            None => (winner.judged, "calibration"),
        };
        judged.map_or(Ok(()), |judged| self.best.keep(&judged, block).map(drop))
    }

    /// Gives a course that is nearly right one round, and keeps its plan.
    pub fn touch_up(&mut self, course: &Course) -> Result<()> {
        self.finish_in(course, &WARM)
    }

    /// Gives a course whose path is all but settled one fine round, and keeps its plan.
    pub fn shorten(&mut self, course: &Course) -> Result<()> {
        self.finish_in(course, &FINE)
    }

    fn finish_in(&mut self, course: &Course, round: &Round) -> Result<()> {
        let Some(solved) = self.work(course, round) else { return Ok(()) };
        let mut finalist = Finalist { solved, judged: None };
        self.calibrate(&mut finalist, round.gap.last);
        self.promised = Some(finalist.solved.promise);
        finalist.judged.map_or(Ok(()), |judged| self.best.keep(&judged, "joint step").map(drop))
    }

    fn refine(&mut self, mut finalist: Finalist, round: &Round, lead: f64) -> Finalist {
        let start = finalist.solved.clone();
        let review = |race: &mut Self, solved: &mut Solved| finalist.consider(race.judge_promise(solved, round));
        finalist.solved = self.converge(start, round, lead, review);
        finalist
    }

    /// Corrects the model by the checker's figures, until the course as flown keeps its promise.
    fn calibrate(&mut self, finalist: &mut Finalist, mut gap: f64) {
        let is_kept = |finalist: &Finalist, gap: f64| finalist.score() > Some(finalist.solved.promise - KEPT * gap);
        let mut trust = vec![1.0; finalist.solved.rates.len()];
        for attempt in 0..MOST_CALIBRATIONS {
            if is_kept(finalist, gap) {
                break;
            }
            let judged = self.judge(&finalist.solved.course);
            // Scale each node's modelled data to what it really gets.
            let flown = judged.iter().flat_map(|judged| &judged.rates);
            for (trust, (flown, modelled)) in trust.iter_mut().zip(flown.zip(&finalist.solved.rates)) {
                *trust *= flown / modelled;
            }
            finalist.consider(judged);
            if is_kept(finalist, gap) {
                break;
            }
            gap *= if attempt == 0 { 1.0 } else { WIDENING };
            let course = finalist.solved.course.clone();
            match improve(self.coverage.obstacles, course, Gap { first: gap, last: gap }, &trust) {
                Some(next) => finalist.solved = next,
                None => break,
            }
        }
    }

    /// The plan with the fewest handovers that is found within [`HANDOVER_LOSS`] of the winner's, if any can go.
    fn thin(&mut self, winner: &Finalist, round: &Round) -> Option<Finalist> {
        let (obstacles, leverage) = (self.coverage.obstacles, winner.solved.leverage);
        let floor = (winner.score()? + (1.0 - HANDOVER_LOSS).ln()).max(self.best.score);
        // The losses are estimates, so a try that loses too much is repeated with half the allowance.
        let (mut thinnest, mut boldness) = (None, 1.0);
        for _ in 0..MOST_THINNINGS {
            let last: &Finalist = thinnest.as_ref().unwrap_or(winner);
            let allowance = boldness * (last.score()? - floor) * leverage;
            let Some(fewer) = with_fewer_turns(obstacles, &last.solved.course, allowance) else { break };
            let count = last.solved.course.turns().len();
            if thinnest.is_some() && ((count - fewer.turns().len()) as f64) < WORTH_THINNING * count as f64 {
                break;
            }
            let solved = self.improve(remesh(obstacles, &fewer, round.fineness), round.gap);
            let mut next =
                solved.filter(|solved| solved.promise > floor).map(|solved| Finalist { solved, judged: None });
            next.iter_mut().for_each(|next| self.calibrate(next, round.gap.last));
            match next.filter(|next| next.score() > Some(floor)) {
                Some(next) => thinnest = Some(next),
                None => boldness /= 2.0,
            }
        }
        thinnest
    }
}
