//! The best flight in a tube at given prices, by dynamic programming.

use super::super::prices::Prices;
use super::field::{Block, Cell, DEAD, Field};
use super::grid::Grid;
use super::reward::rewards;
use super::tube::Tube;
use std::rc::Rc;

/// How many units stand for the best worth expected. The rest of a 16-bit number is headroom.
const UNITS: f64 = 28_000.0;

/// The best path through a tube.
pub(super) struct Best {
    pub worth: f64,
    pub cells: Vec<Cell>,
}

/// What flights have gathered by some instant, at one set of prices.
struct Account {
    prices: Prices,
    /// The most by which a flight can have gathered more at the full prices, in units.
    rebate: i16,
    /// The latest rewards, and the instants that they serve.
    rewards: Option<(Rc<Field>, usize)>,
    gathered: Option<Field>,
}

/// One pass over a tube, forwards and back.
pub(super) struct Sweep<'a> {
    grid: &'a Grid<'a>,
    /// The worth of 1 in a field.
    unit: f64,
    /// What all budgets are worth.
    budgets: f64,
    /// A flight that is worth more than the target gathers more than this.
    needed: i16,
    /// The full prices, and then those with one node's discounted.
    accounts: Vec<Account>,
}

impl<'a> Sweep<'a> {
    /// A sweep for flights that give every node more than `target`. `expected` is about the most that one is worth.
    ///
    /// With a `discount`, the schedule is taken to stop serving a node once that has its target. What a flight has gathered
    /// at any instant is then at most what it has gathered with that node's price discounted, plus the discount on the
    /// whole target. So a surplus at one node cannot make up for a shortfall at another.
    pub fn new(grid: &'a Grid, prices: &Prices, discount: Option<f64>, target: f64, expected: f64) -> Self {
        let (unit, budgets) = (expected.max(target) / UNITS, prices.energy.iter().sum::<f64>());
        let account = |node: usize, discount: f64| {
            let (mut prices, cut) = (prices.clone(), discount * prices.data[node]);
            prices.data[node] -= cut;
            Account { prices, rebate: (cut * target / unit) as i16 + 1, rewards: None, gathered: None }
        };
        let mut accounts = vec![account(0, 0.0)];
        for node in (0..prices.data.len()).filter(|&node| prices.data[node] > 0.0) {
            accounts.extend(discount.map(|discount| account(node, discount)));
        }
        Self { grid, unit, budgets, needed: ((target - budgets) / unit).floor().max(-1.0) as i16, accounts }
    }

    /// Shrinks `tube` to the flights that may beat the target, and returns the best path if there are any. Without
    /// a discount, no flight in the tube is worth more than that path.
    pub fn run(mut self, tube: &mut Tube) -> Option<Best> {
        let (stencil, last, needed) = (&self.grid.stencil, self.grid.clock.steps, self.needed);

        // Forwards. At each instant: its reward, and the most that a flight has gathered, that included.
        let mut fields = Vec::with_capacity(last + 1);
        for instant in 0..=last {
            self.advance(tube, instant, tube.blocks[instant], &mut (instant + 1..=last), None);
            let Account { rewards, gathered, .. } = &self.accounts[0];
            fields.push((rewards.clone()?.0, gathered.clone()?));
        }

        // The best path, traced back from its end.
        let (end, total) = fields[last].1.best(tube.blocks[last], |_| true).filter(|best| best.1 > needed)?;
        let mut cells = vec![end; last + 1];
        for instant in (0..last).rev() {
            let next = cells[instant + 1];
            let around = Block { low: next, high: next }.grown(stencil.extent);
            self.grid.clock.relaxation.spend(around.within(tube.blocks[instant]).cells() as usize);
            cells[instant] = fields[instant].1.best(around, |cell| stencil.joins(cell, next))?.0;
        }

        // Backwards. A cell lives if what can be gathered up to it and from it, its reward counted once, is enough.
        for account in &mut self.accounts {
            (account.rewards, account.gathered) = (None, None);
        }
        let mut live = tube.blocks[last];
        for (instant, (reward, so_far)) in fields.into_iter().enumerate().rev() {
            let block =
                Some(tube.blocks[instant].within(live.grown(stencil.extent))).filter(|block| !block.is_empty())?;
            self.accounts[0].rewards = Some((reward, 1));
            live = self.advance(tube, instant, block, &mut (0..instant).rev(), Some((live, &so_far)))?;
            tube.blocks[instant] = live;
        }
        let worth = if total == i16::MAX { f64::INFINITY } else { f64::from(total) * self.unit + self.budgets };
        Some(Best { worth, cells })
    }

    /// Moves every account on to `instant`, over `block`. `later` are the instants that are still to come.
    ///
    /// Going backwards, `pruning` has the block that was live at the last instant and what flights have gathered going
    /// forwards. The block that is live at this one is then returned.
    fn advance(
        &mut self,
        tube: &Tube,
        instant: usize,
        block: Block,
        later: &mut dyn Iterator<Item = usize>,
        pruning: Option<(Block, &Field)>,
    ) -> Option<Block> {
        let (grid, needed, mut live, mut run) = (self.grid, self.needed, None, None);
        for (index, account) in self.accounts.iter_mut().enumerate() {
            let mut gathered = account.gathered.take().map_or_else(
                || Field::filled(block, 0),
                |last| {
                    grid.clock.relaxation.spend(grid.stencil.effort(block) as usize);
                    grid.stencil.dilate(&last, pruning.map_or(last.block, |pruning| pruning.0), block)
                },
            );
            match pruning {
                Some((_, so_far)) if index == 0 => {
                    let is_live = |a: i16, b: i16| (a | b) >= 0 && a.saturating_add(b) > needed;
                    gathered.combine(so_far, |ahead, so_far| if is_live(ahead, so_far) { ahead } else { DEAD });
                    live = Some(gathered.live()?);
                }
                None if index == 0 => grid.close_unreachable(&mut gathered, instant),
                _ => {}
            }
            let (reward, uses) = account.rewards.take().filter(|kept| kept.1 > 0).unwrap_or_else(|| {
                let (uses, union) = *run.get_or_insert_with(|| alike(grid, tube, instant, later));
                (rewards(grid, &account.prices, self.unit, tube.window(grid, instant), union).into(), uses)
            });
            gathered.add(&reward);
            (account.rewards, account.gathered) = (Some((reward, uses - 1)), Some(gathered));
        }
        // Each discounted account caps the full one, and the full one caps them all.
        let (full, discounted) = self.accounts.split_first_mut()?;
        let full = full.gathered.as_mut()?;
        for Account { rebate, gathered, .. } in discounted.iter() {
            full.combine(gathered.as_ref()?, |full, discounted| full.min(discounted.saturating_add(*rebate)));
        }
        for gathered in discounted.iter_mut().flat_map(|account| &mut account.gathered) {
            gathered.combine(full, i16::min);
        }
        live
    }
}

/// How many instants, from `first` on through `later`, can share their rewards, and the block that holds them all.
fn alike(grid: &Grid, tube: &Tube, first: usize, later: &mut dyn Iterator<Item = usize>) -> (usize, Block) {
    let (mut count, mut union) = (1, tube.blocks[first]);
    for instant in later.take_while(|&instant| tube.window(grid, instant) == tube.window(grid, first)) {
        let wider = union.joined(tube.blocks[instant]);
        if wider.cells() > union.cells() + tube.blocks[instant].cells() {
            break;
        }
        (count, union) = (count + 1, wider);
    }
    (count, union)
}
