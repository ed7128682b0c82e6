//! Branch and bound over tubes, to refute a claim.
//!
//! Prices alone cannot tell a flight that serves every node from a mix of flights that each favour some. Splitting a
//! tube where such flights are farthest apart breaks up the mix; a finer grid takes back what rounding gave away.

use super::super::prices::Prices;
use super::blend::{Blend, Cut};
use super::field::{Block, Cell};
use super::levels::{Level, Levels};
use super::mix::best_mix;
use super::path::Path;
use super::sweep::Sweep;
use super::tube::Tube;
use std::rc::Rc;

/// A tube is expected to be worth no more than this many times its last bound.
const HEADROOM: f64 = 1.3;
/// How many paths a branch remembers, and how many rounds it may spend on its prices, for each price.
const PATHS: usize = 4;
const ROUNDS: usize = 2;
/// How far prices move towards those of the best mix in a round.
const DAMPING: f64 = 0.35;
/// Prices are settled when better ones could gain only this share of the excess, plus this share of the claimed rate.
const SETTLED: (f64, f64) = (0.6, 0.003);
/// The discount on a node's surplus, and how far a layered tube's prices move towards the hover's to apply it.
const DISCOUNT: f64 = 0.3;
const EVENING: f64 = 0.3;
/// Rounding adds about this many cells to each step.
const OVERSPEED: f64 = 1.0;
/// Beside what rounding gives away: how much the excess and the gain by mixing must be for a tube to be split, and how
/// much the gain by jumping in altitude must be for it to get layers.
const SPLIT_EXCESS: f64 = 0.4;
const SPLIT_MIXING: f64 = 1.2;
const LAYERS_GAIN: f64 = 0.2;
/// More steps cost more than smaller cells, so they must have this many times as much to gain.
const STEPS_GAIN: f64 = 1.5;
/// From this level of steps on, paths are sure enough to set the handovers.
const SURE_STEPS: usize = 2;

/// Flights that have not been ruled out.
#[derive(Clone)]
pub(super) struct Branch {
    level: Level,
    tube: Tube,
    /// No flight in the tube gives every node more.
    pub bound: f64,
    prices: Prices,
    /// Paths that were once the best in the tube: the cutting planes.
    paths: Vec<Rc<Path>>,
    /// The two ways on from here, and which to try first.
    cut: Option<Cut>,
    finer: Option<Level>,
    prefers_cut: bool,
}

impl Branch {
    /// Every flight, unless there is none.
    pub fn root(levels: &Levels) -> Option<Self> {
        let (level, relaxation) = (Level::default(), levels.relaxation);
        let (tube, prices) = (Tube::between(levels.grid(level), levels.ends)?, relaxation.prices.clone());
        let (bound, paths) = (relaxation.ceiling, Vec::new());
        Some(Self { level, tube, bound, prices, paths, cut: None, finer: None, prefers_cut: false })
    }

    /// The same flights on the grids of a claim that asks more. Those that bear it out bear out the other too.
    pub fn carried(&self, from: &Levels, to: &Levels) -> Option<Self> {
        self.moved(from, to, self.level)
    }

    fn moved(&self, from: &Levels, to: &Levels, level: Level) -> Option<Self> {
        let tube = self.tube.moved(from.grid(self.level), to.grid(level), to.ends)?;
        Some(Self { level, tube, paths: Vec::new(), ..self.clone() })
    }

    /// The branches that replace this one, or `None` if they would be too costly.
    fn children(&self, levels: &Levels) -> Option<Vec<Self>> {
        let split = || {
            let Cut { step, axis, last } = self.cut?;
            let mut halves = [self.tube.clone(), self.tube.clone()];
            halves[0].blocks[step].high[axis] = last;
            halves[1].blocks[step].low[axis] = last + 1;
            let tubes = halves.into_iter().filter_map(|half| half.trimmed(levels.grid(self.level)));
            Some(tubes.map(|tube| Self { tube, ..self.clone() }).collect())
        };
        let refined = || {
            let child = self.moved(levels, levels, self.finer?);
            let is_affordable = child.as_ref().is_none_or(|child| child.tube.is_affordable(levels.grid(child.level)));
            is_affordable.then(|| child.into_iter().collect())
        };
        if self.prefers_cut { split().or_else(refined) } else { refined().or_else(split) }
    }

    /// Lowers the bound by better prices (a damped cutting-plane method) and plans the way on, or rules the branch out.
    fn tightened(mut self, levels: &Levels) -> Option<Self> {
        let (grid, relaxation, target) = (levels.grid(self.level), levels.relaxation, levels.claim.rate);
        let unknowns = self.prices.data.len() + self.prices.energy.len();
        let (mut prices, mut worth, mut round) = (self.prices.clone(), f64::INFINITY, 0);
        let mix = loop {
            // The best path at these prices is a new cutting plane.
            let best = Sweep::new(grid, &prices, None, target, HEADROOM * self.bound).run(&mut self.tube)?;
            self.paths.retain(|path| self.tube.holds(&path.cells));
            self.paths.drain(..self.paths.len().saturating_sub(PATHS * unknowns));
            self.paths.push(Path::new(grid, &prices, &self.tube, best.cells).into());
            if best.worth <= worth {
                (worth, self.prices) = (best.worth, prices);
            }
            // No prices can prove less than the best mix of the paths gives.
            let harvests: Vec<_> = self.paths.iter().map(|path| &path.harvest).collect();
            let mix = best_mix(&harvests, self.bound);
            relaxation.spend(unknowns * unknowns * harvests.len());
            (self.bound, round) = (self.bound.min(best.worth), round + 1);
            let is_settled = worth - mix.rate < SETTLED.0 * (worth - target) + SETTLED.1 * target;
            if is_settled || round > ROUNDS * unknowns || relaxation.effort_left() == 0 {
                break mix;
            }
            prices = self.prices.towards(&mix.prices, DAMPING);
        };
        // Discounting surpluses goes further, though only against this very target.
        let mut capped = worth;
        if self.prices.data.len() > 1 && relaxation.effort_left() > 0 {
            let prices = self.prices.towards(&relaxation.prices, if self.level.is_layered { EVENING } else { 0.0 });
            let sweep = Sweep::new(grid, &prices, Some(DISCOUNT), target, HEADROOM * self.bound);
            capped = capped.min(sweep.run(&mut self.tube)?.worth);
        }
        self.plan_ahead(levels, &mix.shares, worth, capped);
        Some(self)
    }

    /// Goes after whichever gives away most: mixing, jumps in altitude, long steps or wide cells.
    fn plan_ahead(&mut self, levels: &Levels, shares: &[f64], worth: f64, capped: f64) {
        let (level, grid) = (self.level, levels.grid(self.level));
        let blend = Blend::new(self.paths.iter().map(Rc::as_ref), shares);
        let long_steps = blend.mean(|path| path.optimism).max(0.0);
        // Speed is worth about what travel loses against hovering.
        let travel = (1.0 - worth / levels.relaxation.ceiling).max(0.0);
        let wide_cells = travel * worth * OVERSPEED / f64::from(grid.stencil.extent[0]);
        let rounding = long_steps + wide_cells;
        let mixing = capped - Path::new(grid, &self.prices, &self.tube, blend.mean_cells()).harvest.worth(&self.prices);

        self.cut = blend.cut(grid, &self.tube);
        self.prefers_cut =
            level.steps > 0 && capped - levels.claim.rate > SPLIT_EXCESS * rounding && mixing > SPLIT_MIXING * rounding;
        let may_get_layers = !level.is_layered && level.steps > 0 && !self.prefers_cut;
        self.finer = if may_get_layers && self.jumping_gain(levels) > LAYERS_GAIN * rounding {
            Some(Level { is_layered: true, ..level })
        } else if level.steps == 0 || long_steps > STEPS_GAIN * wide_cells {
            level.with_more_steps().or(level.with_smaller_cells())
        } else {
            level.with_smaller_cells().or(level.with_more_steps())
        };
        // Shadows are looked up for half a step on either side, so under them the handovers stay halfway.
        if level.steps >= SURE_STEPS && !grid.has_shadows() {
            self.tube.handovers = (0..grid.clock.steps).map(|step| blend.handover(step)).collect();
        }
    }

    /// How much less the last path of a flat branch is worth once its altitude is followed.
    fn jumping_gain(&self, levels: &Levels) -> f64 {
        let worth = |is_layered: bool| {
            let grid = levels.grid(Level { is_layered, ..self.level });
            let column = |&[x, y, _]: &Cell| Block { low: [x, y, grid.arena.low[2]], high: [x, y, grid.arena.high[2]] };
            let (mut tube, path) = (Tube::between(grid, levels.ends)?, self.paths.last()?);
            tube.blocks.iter_mut().zip(&path.cells).for_each(|(block, cell)| *block = block.within(column(cell)));
            tube.handovers.clone_from(&self.tube.handovers);
            let sweep = Sweep::new(grid, &self.prices, None, 0.0, HEADROOM * self.bound);
            sweep.run(&mut tube.trimmed(grid)?).map(|best| best.worth)
        };
        worth(false).unwrap_or(0.0) - worth(true).unwrap_or(0.0)
    }
}

/// Works on `fresh` branches until all are ruled out or only `reserve` effort is left. Returns those that are still open.
pub(super) fn explore(levels: &Levels, mut fresh: Vec<Branch>, reserve: u64) -> Vec<Branch> {
    let mut open: Vec<Branch> = Vec::new();
    while levels.relaxation.effort_left() > reserve {
        if let Some(branch) = fresh.pop() {
            if let Some(branch) = branch.tightened(levels) {
                open.insert(open.partition_point(|other| other.bound < branch.bound), branch);
            }
        } else if let Some(children) = open.last().and_then(|best| best.children(levels)) {
            open.pop();
            fresh = children;
        } else {
            break;
        }
    }
    open.append(&mut fresh);
    open
}
