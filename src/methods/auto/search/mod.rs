//! The neighbourhood search: other orders of visits, and other places to serve from.
//!
//! The leading course is cut into a tour of [`visits`]. Its prices say what each node's data is worth in seconds, which
//! gives every leg a cost ([`priced`]). Annealing a neighbourhood of that tour finds the cheapest one that has not been
//! [`tried`]. It is spliced into the leader, and races it.

mod priced;
mod sketch;
mod tried;
mod visits;

use super::course::Course;
use super::coverage::Coverage;
use super::joint::Solved;
use super::race::Race;
use super::work::{Task, work_of};
use crate::error::Result;
use crate::geometry::Vec3;
use crate::routing::{Annealing, Random, Tour, anneal};
use crate::world::World;
use priced::Priced;
use rand::{Rng, SeedableRng};
use sketch::Sketcher;
use tried::Tried;
use visits::{Visit, Visits};

/// The first search takes this many neighbourhoods over the number of nodes, up to a limit, since each costs in
/// proportion to the nodes. It takes at least one, unless there are more nodes than the last figure.
const FIRST_BY_NODES: usize = 24;
const MOST_FIRST: usize = 5;
const MOST_NODES_FOR_FIRST: usize = 200;
/// The full search takes this many, and more by the square of the nodes, as the local optima multiply.
const FULL_AT_LEAST: f64 = 3.0;
const FULL_BY_PAIRS: f64 = 0.6;
/// The most work in the first search, and in the full one.
const FIRST_WORK: f64 = 1.0;
const FULL_WORK: f64 = 4.0;
/// A neighbourhood that gains this share is not counted, since the search is then far from done.
const BREAKTHROUGH: f64 = 0.3;

/// The most moves for each visit in a part of the tour. A search of the whole makes this many times as many.
const MOVES_A_VISIT: usize = 8;
const WHOLE_FACTOR: usize = 8;
/// One annealing takes no more than this share of the work.
const MOST_A_NEIGHBOURHOOD: f64 = 0.15;
/// The share of the work that goes on the whole tour. Among shadows the prices foretell less, and small changes pay.
const ON_WHOLE: f64 = 0.5;
const ON_WHOLE_AMONG_SHADOWS: f64 = 0.3;
/// A part has at least this many visits, and this share of all.
const SMALLEST_PART: f64 = 2.0;
const SMALLEST_SHARE: f64 = 0.05;
/// The first temperature for the whole tour and for a part, as a share of what a move can gain.
const HOT: f64 = 0.8;
const MILD: f64 = 0.2;
/// A tour is not raced if it is judged this share worse than the leader.
const TOLERATED_LOSS: f64 = 0.03;

/// How long a search goes on.
#[derive(Clone, Copy)]
pub(super) struct Budget {
    neighbourhoods: usize,
    moves_a_visit: usize,
    /// As [`super::work::Work`] counts it.
    work: f64,
}

impl Budget {
    /// The search behind the first good plan.
    pub fn first(world: &World) -> Self {
        let fewest = usize::from(world.nodes.len() <= MOST_NODES_FOR_FIRST);
        let neighbourhoods = (FIRST_BY_NODES / world.nodes.len()).clamp(fewest, MOST_FIRST);
        Self { neighbourhoods, moves_a_visit: 1, work: FIRST_WORK }
    }

    /// The full search, times `effort`.
    pub fn full(world: &World, effort: f64) -> Self {
        let usual = FULL_AT_LEAST + FULL_BY_PAIRS * (world.nodes.len() as f64).powi(2);
        let moves_a_visit = MOVES_A_VISIT.min(world.nodes.len() / 2 + 1);
        Self { neighbourhoods: (effort * usual).ceil() as usize, moves_a_visit, work: effort * FULL_WORK }
    }
}

pub(super) struct Search<'a> {
    coverage: &'a Coverage<'a>,
    sketcher: Sketcher<'a>,
    tried: Tried,
    random: Random,
    /// What a move of the last annealing cost.
    work_a_move: f64,
}

impl<'a> Search<'a> {
    pub fn new(coverage: &'a Coverage<'a>) -> Self {
        let sketcher = Sketcher::new(coverage.obstacles);
        Self { coverage, sketcher, tried: Tried::default(), random: Random::seed_from_u64(1), work_a_move: 0.0 }
    }

    /// Races new tours against the leader until the budget is spent.
    pub fn run(&mut self, race: &mut Race, budget: Budget) -> Result<()> {
        let obstacles = self.coverage.obstacles;
        let share = if obstacles.has_shadows() { ON_WHOLE_AMONG_SHADOWS } else { ON_WHOLE };
        let (mut left, mut spent, mut on_whole) = (budget.neighbourhoods, 0.0, 0.0);
        while let Some(leader) = race.field.first().filter(|_| left > 0 && spent < budget.work) {
            let (lead, before, is_whole) = (leader.promise, obstacles.work.done(), on_whole <= share * spent);
            if let Some(course) = self.propose(leader, is_whole, budget) {
                race.enter(&course, "neighbourhood search")?;
            }
            let work = obstacles.work.done() - before;
            spent += work;
            on_whole += if is_whole { work } else { 0.0 };
            left -= usize::from(race.lead() < lead + BREAKTHROUGH);
        }
        Ok(())
    }

    /// The leader, with the best untried change that annealing finds in the whole of its tour or in a random part.
    fn propose(&mut self, leader: &Solved, is_whole: bool, budget: Budget) -> Option<Course> {
        let (work, visits) = (&self.coverage.obstacles.work, Visits::of(self.coverage, &leader.course));
        let annealing = self.annealing(&visits, is_whole, budget);
        let priced = Priced::new(self.coverage, &self.sketcher, &visits);
        let tour = Tour::new(&priced, visits.stops.clone(), visits.is_loop);
        self.tried.add(&priced, &tour);

        // The leader's own tour costs less once its visits have settled, so that is the cost to compare with.
        let (before, mut familiar, mut untried) = (work.done(), tour.cost(), None::<Tour<Visit>>);
        anneal(&priced, tour, annealing, &mut self.random, |tour| {
            if untried.as_ref().is_none_or(|untried| tour.cost() < untried.cost()) {
                match self.tried.has(&priced, tour) {
                    true => familiar = familiar.min(tour.cost()),
                    false => untried = Some(tour.clone()),
                }
            }
        });
        work.add(Task::Scan, annealing.moves * visits.stops.len());
        self.work_a_move = (work.done() - before) / annealing.moves.max(1) as f64;

        let loss = |tour: &Tour<Visit>| (tour.cost() - familiar) * visits.worth_of_time / leader.leverage;
        let tour = untried.filter(|tour| loss(tour) < TOLERATED_LOSS)?;
        self.tried.add(&priced, &tour);
        visits.splice(&priced, &tour)
    }

    /// Draws a neighbourhood, and a temperature for it.
    fn annealing(&mut self, visits: &Visits, is_whole: bool, budget: Budget) -> Annealing {
        let (count, random) = (visits.stops.len(), &mut self.random);
        // Parts of every order of size are equally likely.
        let smallest = SMALLEST_PART.max(SMALLEST_SHARE * count as f64);
        let size = (smallest * (count as f64 / smallest).powf(random.random())).round() as usize;
        let (size, factor, heat) = if is_whole { (count, WHOLE_FACTOR, HOT) } else { (size, 1, MILD) };
        let affordable = MOST_A_NEIGHBOURHOOD * budget.work / self.work_a_move.max(work_of(Task::Scan, count));
        // Mostly a move is about a leg's flying time, but where time is dear it may be about a visit's data.
        let data_share = (visits.mean_visit() / visits.mean_leg()).min(1.0);
        Annealing {
            moves: (size * factor * budget.moves_a_visit).min(affordable as usize),
            temperature: heat * visits.mean_leg() * data_share.powf(random.random::<f64>().powi(2)),
            focus: Some(neighbourhood(self.coverage.obstacles.world, &visits.stops, size, random)),
        }
    }
}

/// The disc round a random visit's node that holds the nodes of `size` visits.
fn neighbourhood(world: &World, visits: &[Visit], size: usize, random: &mut Random) -> (Vec3, f64) {
    let centre = visits[random.random_range(0..visits.len())].target(world);
    let mut distances: Vec<_> = visits.iter().map(|visit| (visit.target(world) - centre).xy().norm()).collect();
    (centre, *distances.select_nth_unstable_by(size - 1, f64::total_cmp).1)
}
