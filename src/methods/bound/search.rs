//! Branch and bound over tubes, to show that no flight of a given duration exceeds a given rate.
//!
//! Prices alone cannot tell a flight that serves every node from a mix of flights that each favour some. Splitting a
//! tube where such flights are farthest apart breaks up the mix; a finer grid takes back what rounding gave away.

use super::blend::{Blend, Cut};
use super::field::{Block, Cell};
use super::grid::Grid;
use super::limits::{end_slack, reach};
use super::prices::{Harvest, Prices, best_mix};
use super::relaxation::Relaxation;
use super::reward::harvest;
use super::tube::Tube;
use crate::geometry::Bounds;
use std::cell::OnceCell;
use std::collections::BTreeMap;
use std::rc::Rc;

/// How many grids there are, each with cells half as wide as the last.
const LEVELS: usize = 13;

/// A flight that was once the best in its tube.
struct Flight {
    path: Vec<Cell>,
    harvest: Harvest,
}

/// Flights that have not been ruled out.
#[derive(Clone)]
struct Branch {
    level: usize,
    tube: Tube,
    /// No flight in the tube gives every node more.
    bound: f64,
    prices: Prices,
    flights: Vec<Rc<Flight>>,
    /// Where to split it, or `None` to refine it.
    cut: Option<Cut>,
}

/// The search among flights of one duration.
pub(super) struct Search<'a> {
    relaxation: &'a Relaxation<'a>,
    reach: f64,
    grids: [OnceCell<Grid<'a>>; LEVELS],
}

impl<'a> Search<'a> {
    pub fn new(relaxation: &'a Relaxation, duration: f64) -> Self {
        let reach = reach(relaxation.world.scenario.uav.level_speed(), duration);
        Self { relaxation, reach, grids: Default::default() }
    }

    /// A rate that no flight can exceed: `target` if that is proved before the effort runs out, and else a higher one.
    /// `known` is such a rate already, and `reserve` is effort to leave unspent.
    pub fn prove(&self, target: f64, known: f64, reserve: u64) -> f64 {
        let ends = self.ends(target);
        let grid = self.grid(0);
        self.relaxation.spend(10_000);
        let Some(tube) = self.tube(0, vec![grid.arena; grid.steps + 1], ends) else { return target };
        let root = Branch {
            level: 0,
            tube,
            // Not `known`: coarse tubes are worth far more than that, and their sums would overflow on its scale.
            bound: self.relaxation.ceiling,
            prices: self.relaxation.prices.clone(),
            flights: Vec::new(),
            cut: None,
        };
        // The bits of a positive float sort as the float does.
        let (mut open, mut children, mut count) = (BTreeMap::new(), vec![root], 0);
        loop {
            for branch in children.into_iter().filter_map(|child| self.tightened(child, target)) {
                open.insert((branch.bound.to_bits(), count), branch);
                count += 1;
            }
            let Some((_, branch)) = open.pop_last() else { return target };
            match self.children(&branch, ends).filter(|_| self.relaxation.effort_left() > reserve) {
                Some(next) => children = next,
                None => return branch.bound.min(known).max(target),
            }
        }
    }

    fn grid(&self, level: usize) -> &Grid<'a> {
        self.grids[level].get_or_init(|| Grid::new(self.relaxation, self.reach, level))
    }

    /// Where a flight that gives every node more than `target` begins and ends.
    ///
    /// A loop can be taken to begin where it is nearest to the first node. That must be near enough to serve it in the
    /// time that the others leave.
    fn ends(&self, target: f64) -> [Bounds; 2] {
        let (world, profiles) = (self.relaxation.world, &self.relaxation.profiles);
        let around = |point, radius: f64| Bounds::around([point]).grown(radius + end_slack(world));
        if let Some((start, end)) = world.scenario.uav.ends() {
            return [around(start.xy(), 0.0), around(end.xy(), 0.0)];
        }
        let airtime =
            |node: usize, ring: usize| target * world.nodes[node].weight / f64::from(profiles.best(node)[ring]);
        let left = 1.0 - (1..world.nodes.len()).map(|node| airtime(node, 0)).sum::<f64>();
        let too_far = (0..profiles.rings.count()).find(|&ring| airtime(0, ring) > left);
        let radius = too_far.map_or(1e10, |ring| profiles.rings.outer(ring));
        [around(world.nodes[0].position.xy(), radius); 2]
    }

    fn tube(&self, level: usize, blocks: Vec<Block>, ends: [Bounds; 2]) -> Option<Tube> {
        let grid = self.grid(level);
        Tube::new(grid, blocks, ends.map(|end| grid.cover(end)))
    }

    /// The branches that replace `branch`, or `None` if they would be too costly.
    fn children(&self, branch: &Branch, ends: [Bounds; 2]) -> Option<Vec<Branch>> {
        let Some(Cut { step, axis, last }) = branch.cut else {
            let level = Some(branch.level + 1).filter(|&level| level < LEVELS)?;
            let Some(tube) = self.tube(level, branch.tube.refined(self.grid(level)), ends) else { return Some(vec![]) };
            let is_affordable = tube.is_affordable(self.grid(level));
            return is_affordable.then(|| vec![Branch { level, tube, flights: Vec::new(), ..branch.clone() }]);
        };
        let mut halves = [branch.tube.0.clone(), branch.tube.0.clone()];
        halves[0][step].high[axis] = last;
        halves[1][step].low[axis] = last + 1;
        let tubes = halves.into_iter().filter_map(|blocks| self.tube(branch.level, blocks, ends));
        Some(tubes.map(|tube| Branch { tube, ..branch.clone() }).collect())
    }

    /// Lowers a branch's bound by better prices (a damped cutting-plane method), or rules it out.
    fn tightened(&self, mut branch: Branch, target: f64) -> Option<Branch> {
        let grid = self.grid(branch.level);
        let unknowns = branch.prices.data.len() + branch.prices.energy.len();
        let (mut prices, mut lowest, mut flattery) = (branch.prices.clone(), f64::INFINITY, 0.0);
        for round in 0.. {
            let best = branch.tube.sweep(grid, &prices, target, 1.5 * branch.bound)?;
            let (yielded, flattered) = harvest(grid, &prices, &best.path);
            branch.flights.retain(|flight| branch.tube.holds(&flight.path));
            branch.flights.drain(..branch.flights.len().saturating_sub(4 * unknowns));
            branch.flights.push(Rc::new(Flight { path: best.path, harvest: yielded }));
            if best.worth <= lowest {
                (lowest, flattery, branch.prices) = (best.worth, flattered, prices);
            }
            branch.bound = branch.bound.min(best.worth);
            let harvests: Vec<_> = branch.flights.iter().map(|flight| &flight.harvest).collect();
            let mix = best_mix(&harvests, branch.bound);
            self.relaxation.spend(unknowns * (100 * grid.steps + unknowns * harvests.len()));
            let is_settled = lowest - mix.rate < 0.6 * (lowest - target) + 0.003 * target;
            if is_settled || round > 2 * unknowns || self.relaxation.effort_left() == 0 {
                let blend = Blend::new(branch.flights.iter().map(|flight| &flight.path[..]), &mix.shares);
                // Roughly what rounding gives away, and what mixing flights gains over flying their mean.
                let travel = (1.0 - lowest / self.relaxation.ceiling).max(0.0);
                let rounding = flattery + 0.75 * travel * lowest / f64::from(grid.radius);
                let mixing = lowest - harvest(grid, &branch.prices, &blend.mean_path()).0.worth(&branch.prices);
                let should_split = branch.level > 0 && lowest - target > 0.75 * rounding && mixing > 0.8 * rounding;
                let is_loop = self.relaxation.world.scenario.uav.start.is_none();
                branch.cut = blend.cut(&branch.tube, is_loop).filter(|_| should_split);
                break;
            }
            prices = branch.prices.towards(&mix.prices, if round < 2 { 0.15 } else { 0.2 });
        }
        Some(branch)
    }
}
