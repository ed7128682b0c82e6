//! What one path through the grid yields. This steers the search, and plays no part in the proof.

use super::super::prices::Prices;
use super::clock::QUARTERS;
use super::field::Cell;
use super::grid::Grid;
use super::mix::Harvest;
use super::tube::Tube;

/// The effort of trying one node at one power.
const EFFORT: usize = 12;

/// The best use of an instant.
#[derive(Clone, Copy, Default)]
struct Choice {
    worth: f64,
    node: usize,
    rate: f64,
    cost: f64,
}

/// The best use of both ends of each line from `cell`, by the quarters of a step that it spans, less one.
fn choices(grid: &Grid, prices: &Prices, [x, y, z]: Cell, tier: i32) -> [[Choice; 2]; QUARTERS] {
    let (clock, relaxation) = (&grid.clock, grid.clock.relaxation);
    let mut best = [[Choice::default(); 2]; QUARTERS];
    for node in 0..prices.data.len() {
        let (data, energy) = prices.of(relaxation.world, node);
        let ring = clock.rings.of_square(grid.square(node, 0, x) + grid.square(node, 1, y));
        let lines = clock.lines(node, (z >= grid.lowest_view(node, x, y)).then_some(tier + z));
        relaxation.spend(EFFORT * (1 + lines.len()));
        for (rung, lines) in relaxation.profiles.of(node).rungs.iter().zip(lines) {
            for (best, &rate) in best.as_flattened_mut().iter_mut().zip(lines[ring].as_flattened()) {
                let worth = data * f64::from(rate) - energy * rung.cost;
                if worth > best.worth {
                    *best = Choice { worth, node, rate: rate.into(), cost: rung.cost };
                }
            }
        }
    }
    best
}

/// A path, with the schedule that some prices favour.
pub(super) struct Path {
    pub cells: Vec<Cell>,
    pub harvest: Harvest,
    /// How much of its worth comes from supposing that the UAV closes on the nodes between instants.
    pub optimism: f64,
    /// For each instant, what the time before or after it is worth, by the quarters of a step that are spanned.
    spans: Vec<[f32; QUARTERS + 1]>,
}

impl Path {
    pub fn new(grid: &Grid, prices: &Prices, tube: &Tube, cells: Vec<Cell>) -> Self {
        let (world, steps) = (grid.clock.relaxation.world, grid.clock.steps);
        let mut harvest = Harvest { data: vec![0.0; prices.data.len()], energy: vec![0.0; prices.energy.len()] };
        let (mut optimism, mut spans) = (0.0, Vec::with_capacity(cells.len()));
        for (step, &cell) in cells.iter().enumerate() {
            let window = tube.window(grid, step);
            let choices = choices(grid, prices, cell, window.tier);
            for quarters in window.quarters.into_iter().filter(|&quarters| quarters > 0) {
                let time = quarters as f64 / (2 * QUARTERS * steps) as f64;
                for choice in choices[quarters - 1] {
                    harvest.data[choice.node] += time * choice.rate / world.nodes[choice.node].weight;
                    if let Some(budget) = world.budget_of(choice.node) {
                        harvest.energy[budget] += time * choice.cost;
                    }
                    optimism += time * choice.worth;
                }
            }
            // The trapezoid rule stands for what the path is really worth.
            optimism -= choices[0][0].worth * if step == 0 || step == steps { 0.5 } else { 1.0 } / steps as f64;
            let worth = |[near, far]: [Choice; 2]| (near.worth + far.worth) as f32;
            spans.push(std::array::from_fn(|quarters| quarters as f32 * worth(choices[quarters.max(1) - 1])));
        }
        Self { cells, harvest, optimism, spans }
    }

    /// What `step` is worth, to some scale, when so many `quarters` of it count towards the instant before it.
    pub fn step_worth(&self, step: usize, quarters: usize) -> f64 {
        f64::from(self.spans[step][quarters] + self.spans[step + 1][QUARTERS - quarters])
    }
}
