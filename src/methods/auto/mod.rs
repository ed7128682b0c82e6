//! `auto`: one planner for every scenario. `docs/auto.md` explains it.

mod assign;
mod best;
mod course;
mod joint;
mod link;
mod mesh;
mod seeds;
mod stops;
mod terrain;
mod tours;
mod warm;

use super::{MethodInfo, Progress};
use crate::error::Result;
use crate::plan::{Plan, best_schedule};
use crate::world::World;
use best::Best;
use course::Course;
use joint::{Precision, Solved};
use seeds::Seeder;
use terrain::Terrain;

pub(super) const INFO: MethodInfo = MethodInfo {
    id: "auto",
    title: "Auto",
    summary: "Moves path, timing, schedule and power together, on the rate as flown. It takes any scenario.",
    family: "auto",
    baseline: false,
};

// TUNE
fn tune(name: &'static str, default: f64) -> f64 {
    thread_local!(static ALL: Vec<(String, f64)> = if cfg!(target_arch = "wasm32") { Vec::new() } else { std::env::vars().filter_map(|(k, v)| Some((k.strip_prefix("T_")?.to_owned(), v.parse().ok()?))).collect() });
    ALL.with(|all| all.iter().find(|p| p.0 == name).map_or(default, |p| p.1))
}
thread_local!(static COUNTS: std::cell::RefCell<[usize; 6]> = const { std::cell::RefCell::new([0; 6]) });
fn count(which: usize, by: usize) {
    COUNTS.with_borrow_mut(|c| c[which] += by);
}
// END

/// One pass over the courses still in the race.
struct Round {
    /// The longest hop, as a share of its distance from its node.
    fineness: f64,
    precision: Precision,
    /// The most courses that go on to the next round.
    survivors: usize,
    /// A course goes on only if it promises within this share of the best.
    within: f64,
}

fn rounds() -> Vec<Round> {
    vec![
        Round {
            fineness: tune("F1", 1.0),
            precision: Precision { first: tune("A1", 0.1), last: tune("B1", 4e-3) },
            survivors: 6,
            within: 0.1,
        },
        Round {
            fineness: tune("F2", 0.8),
            precision: Precision { first: tune("A2", 0.01), last: tune("B2", 2e-3) },
            survivors: 2,
            within: 0.01,
        },
        Round {
            fineness: tune("F3", 0.5),
            precision: Precision { first: tune("A3", 5e-3), last: tune("B3", 1e-3) },
            survivors: 1,
            within: 0.0,
        },
        Round {
            fineness: tune("F4", 0.35),
            precision: Precision { first: tune("A4", 2e-3), last: tune("B4", 1e-4) },
            survivors: 1,
            within: 0.0,
        },
    ]
}

struct Search<'a, 'b> {
    terrain: &'a Terrain<'a>,
    best: Best<'a, 'b>,
}

/// Plans from scratch, or from an earlier plan if that leads to a valid one.
pub(super) fn solve(world: &World, start_from: Option<&Plan>, progress: &mut Progress) -> Result<Plan> {
    let terrain = Terrain::new(world);
    let mut search = Search { terrain: &terrain, best: Best::new(world, progress) };
    if let Some(course) = start_from.and_then(|plan| warm::course_from(&terrain, plan)) {
        let round =
            Round { fineness: 0.6, precision: Precision { first: 0.01, last: 5e-4 }, survivors: 1, within: 0.0 };
        search.race(vec![course], &[round])?;
    }
    if search.best.is_empty() {
        let seeds = search.seeds()?;
        search.race(seeds, &rounds())?;
    }
    if tune("COUNT", 0.0) > 0.0 {
        eprintln!("COUNTS {:?}", COUNTS.with_borrow(|c| *c));
    }
    search.best.into_plan()
}

impl Search<'_, '_> {
    /// The courses to start from. On the way, the simplest of them give a first valid plan.
    fn seeds(&mut self) -> Result<Vec<Course>> {
        let (world, Some(mut seeder)) = (self.terrain.world, Seeder::new(self.terrain)) else { return Ok(Vec::new()) };
        let orders =
            seeder.orders((tune("ORD", 32.0) as usize / world.nodes.len()).clamp(1, tune("ORDMAX", 6.0) as usize));
        let mut seeds: Vec<_> = orders.iter().filter_map(|order| seeder.tour(order, 0.0, true)).collect();
        if let Some(first) = seeds.first() {
            self.offer(&assign::assign(self.terrain, &mesh::remesh(self.terrain, first, 1.0)), "first tour")?;
        }
        if let Some(direct) = seeder.direct().filter(|_| self.best.is_empty() || world.demand().is_some()) {
            let before = self.best.score;
            if let Some(plan) = direct.to_plan(world).and_then(|flight| best_schedule(world, &flight).ok()) {
                self.best.offer(plan, "direct flight")?;
            }
            match (world.demand(), self.best.score > before) {
                // The direct flight already collects enough, so all that is left is to shorten it.
                (Some(_), true) => return Ok(vec![direct]),
                (Some(_), false) => {}
                (None, _) => seeds.push(direct),
            }
        }
        let roof = world.scenario.buildings.iter().map(|building| building.height()).fold(0.0, f64::max);
        for order in orders.iter().take(tune("FULL", 2.0) as usize) {
            seeds.extend(seeder.tour(order, 0.0, false));
        }
        for order in orders.iter().take(tune("HIGH", 2.0) as usize).filter(|_| roof > 0.0) {
            seeds.extend(seeder.tour(order, 1.2 * roof + world.airspace.clearance, true));
        }
        let mut distinct: Vec<Course> = Vec::new();
        for seed in seeds {
            if distinct.iter().all(|other| other.points != seed.points) {
                distinct.push(seed);
            }
        }
        Ok(distinct)
    }

    /// Improves the courses round by round, dropping those that fall behind, and settles the winner.
    fn race(&mut self, mut courses: Vec<Course>, rounds: &[Round]) -> Result<()> {
        let (terrain, trust) = (self.terrain, vec![1.0; self.terrain.world.nodes.len()]);
        let mut field: Vec<Solved> = Vec::new();
        let (mut stage, mut repeats, mut lead) = (0, tune("REP", 3.0) as usize, f64::INFINITY);
        while let Some(round) = rounds.get(stage) {
            field.clear();
            for course in &courses {
                let course = assign::assign(terrain, &mesh::remesh(terrain, course, round.fineness));
                let Some(solved) = joint::improve(terrain, course, round.precision, &trust) else {
                    if tune("COUNT", 0.0) > 0.0 {
                        eprintln!("FAILED");
                    }
                    continue;
                };
                if tune("LOG", 0.0) > 0.0 {
                    let mut seq: Vec<_> = solved
                        .course
                        .hops
                        .iter()
                        .map(|h| format!("{}{}", h.node, if h.clear { "" } else { "x" }))
                        .collect();
                    seq.dedup();
                    eprintln!(
                        "round {} hops {} promise {:.5} best {:.5} {} {:?}",
                        round.fineness,
                        solved.course.hops.len(),
                        solved.promise.exp(),
                        self.best.score.exp(),
                        seq.join(" "),
                        COUNTS.with_borrow(|c| *c)
                    );
                }
                if solved.promise > self.best.score + round.precision.last {
                    self.offer(&solved.course, "joint step")?;
                }
                field.push(solved);
            }
            field.sort_by(|p, q| q.promise.total_cmp(&p.promise));
            // Courses that promise the same have met in the same optimum.
            field.dedup_by(|next, kept| kept.promise - next.promise < 0.05 * round.precision.last);
            let gain = field.first().map_or(0.0, |leader| leader.promise - std::mem::replace(&mut lead, leader.promise));
            // A new schedule that brought much may open the way to another.
            if gain > tune("GAIN", 3.0) * round.precision.last.max(1e-3) && repeats > 0 {
                repeats -= 1;
            } else {
                stage += 1;
            }
            let leading =
                field.iter().take(round.survivors).filter(|solved| solved.promise >= field[0].promise - round.within);
            courses = leading.map(|solved| solved.course.clone()).collect();
        }
        let precision = rounds[rounds.len() - 1].precision.last;
        field.into_iter().next().map_or(Ok(()), |winner| self.settle(winner, precision))
    }

    /// Corrects the model by the checker's figures, until the plan as flown keeps the course's promise.
    fn settle(&mut self, mut solved: Solved, precision: f64) -> Result<()> {
        let mut trust = vec![1.0; solved.rates.len()];
        for _ in 0..4 {
            if self.best.score > solved.promise - 2.0 * precision {
                break;
            }
            if let Some(flown) = self.offer(&solved.course, "joint step")? {
                if self.best.score > solved.promise - 2.0 * precision {
                    break;
                }
                (0..trust.len()).for_each(|node| trust[node] *= flown[node] / solved.rates[node]);
            }
            let precision = Precision { first: precision, last: precision };
            let Some(next) = joint::improve(self.terrain, solved.course, precision, &trust) else { break };
            solved = next;
            if tune("LOG", 0.0) > 0.0 {
                eprintln!("settle promise {:.5} best {:.5} {trust:?}", solved.promise.exp(), self.best.score.exp());
            }
            self.offer(&solved.course, "calibration")?;
        }
        Ok(())
    }

    /// Offers the course's plan, if it can be flown in time, and returns the nodes' rates as flown.
    fn offer(&mut self, course: &Course, block: &'static str) -> Result<Option<Vec<f64>>> {
        let world = self.terrain.world;
        self.best.note_path_time(world.scenario.uav.path_time(&course.points));
        let Some(plan) = course.to_plan(world) else { return Ok(None) };
        Ok(self.best.offer(plan, block)?.map(|verdict| verdict.0.rates))
    }
}
