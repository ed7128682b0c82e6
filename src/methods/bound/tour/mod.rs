//! What the way round many nodes must cost, past obstacles and shadows.
//!
//! This is the dual of the subtour relaxation of the travelling salesman's problem (Held and Karp), on the open ground
//! and with airtime: the UAV may serve a node from anywhere, for as long as that takes. [`programme`] has the proof.

mod airtime;
mod lanes;
mod mesh;
mod programme;
mod solver;
#[cfg(test)]
mod tests;

use super::goal::Goal;
use super::relaxation::Relaxation;
use crate::world::World;
use lanes::LANES;
use mesh::Mesh;
use programme::Programme;
use solver::Solver;

/// The most nodes that get a potential. The rest are left out, which only loosens the bound.
const MOST_NODES: usize = 96;
/// The effort of a step for one triangle, as a fixed part and a part for each group of lanes: when all of its
/// directions are idle, and what is added when none is.
const STEP_EFFORT: [(f64, f64); 2] = [(30.0, 8.0), (60.0, 25.0)];
/// The finest mesh is as fine as leaves this many idle steps for each cell of its width.
const STEPS_PER_WIDTH: f64 = 70.0;
/// The fewest cells of a mesh, how many times as many the next has, and the share of its effort that this one gets.
const FEWEST_CELLS: f64 = 30.0;
const REFINEMENT: f64 = 4.0;
const COARSER_EFFORT: f64 = 0.3;
/// How many steps are taken between one proof and the next.
const ROUND: usize = 25;
/// The potentials' first step on a mesh, beside the ratio of their size to the flows'.
const FIRST_STEP: f64 = 0.2;
/// By what factor that step has shrunk when a mesh is done with: the finest, and the others.
const COOLING: [f64; 2] = [0.004, 0.3];
/// The aim supposes that the load will come down to this at least, and leaves this margin over it.
const EXPECTED_LOAD: f64 = 1.025;
const MARGIN: f64 = 0.002;
/// How far the aim moves in a round for each unit of margin, and the most margin that it heeds.
const STEERING: (f64, f64) = (0.3, 0.1);

/// A figure at least as sharp as `proved`, for about `effort`.
pub(super) fn sharpen(relaxation: &Relaxation, goal: &Goal, proved: f64, effort: f64) -> f64 {
    let nodes = spread_out(relaxation.world);
    let groups = (nodes.len() + 1).div_ceil(LANES) as f64;
    let step_effort = STEP_EFFORT.map(|(fixed, per_group)| fixed + per_group * groups);
    // A cell has two triangles, and a mesh is the root of its cells wide.
    let cells = (effort / (2.0 * step_effort[0] * STEPS_PER_WIDTH)).powf(2.0 / 3.0);
    let aim = goal.gap(proved).min(1.0) / 2.0;
    let (mut ascent, mut last) = (Ascent { goal, nodes: nodes.len(), step_effort, proved, aim }, None::<Solver>);
    for coarseness in (0..=(cells / FEWEST_CELLS).log(REFINEMENT).floor() as i32).rev() {
        let programme = Programme::new(relaxation, Mesh::new(relaxation, cells / REFINEMENT.powi(coarseness)), &nodes);
        let mut solver = match last {
            Some(coarse) => coarse.refined(programme),
            None => Solver::new(programme),
        };
        let share = effort * (1.0 - COARSER_EFFORT) * COARSER_EFFORT.powi(coarseness);
        ascent.run(&mut solver, share, COOLING[usize::from(coarseness > 0)]);
        relaxation.spend(share as usize);
        last = Some(solver);
    }
    ascent.proved
}

/// Solves the programme while steering its claim to the boldest that it can refute.
struct Ascent<'a> {
    goal: &'a Goal<'a>,
    nodes: usize,
    step_effort: [f64; 2],
    proved: f64,
    /// The gap of the claim that the potentials are being fitted to.
    aim: f64,
}

impl Ascent<'_> {
    fn run(&mut self, solver: &mut Solver, effort: f64, cooling: f64) {
        let (goal, mesh) = (self.goal, &solver.programme.mesh);
        let (side, triangles, mut spent) = (mesh.side, mesh.triangles.len() as f64, 0.0);
        while spent < effort && goal.gap(self.proved) > super::CLOSE_ENOUGH {
            // Long steps find the shape of the potentials, and short ones make them feasible.
            let claim = goal.claim(goal.at(self.aim));
            let unit_load = claim.reach / (2.0 * side);
            let size = (unit_load * triangles / 2.0).sqrt() / self.nodes as f64;
            let step = FIRST_STEP * size * cooling.powf(spent / effort);
            let busy = solver.iterate(ROUND, (claim.rate * unit_load) as f32, step as f32);
            spent += ROUND as f64 * triangles * (self.step_effort[0] + self.step_effort[1] * busy);

            let Solver { programme, average, .. } = &*solver;
            let proof = programme.proof(average);
            let (value, load) = (proof.value, proof.load(claim));
            self.proved = goal.sharpen(self.proved, |claim| proof.refutes(claim));
            // Potentials that fall short refute a milder claim once they are raised.
            if value < load {
                let lifted = programme.proof(&programme.lifted(average, (load - value) as f32));
                self.proved = goal.sharpen(self.proved, |claim| lifted.refutes(claim));
            }

            let margin = (value / load.min(EXPECTED_LOAD * unit_load)).ln() - MARGIN;
            self.aim =
                (self.aim - STEERING.0 * margin.clamp(-STEERING.1, STEERING.1)).min(goal.gap(self.proved)).max(0.0);
        }
    }
}

/// Up to [`MOST_NODES`] of the nodes: first the one farthest from the middle, then each the farthest from those before.
fn spread_out(world: &World) -> Vec<usize> {
    let place = |node: usize| world.nodes[node].position.xy();
    let middle = world.scenario.extent().centre();
    let mut waiting: Vec<_> = (0..world.nodes.len()).map(|node| ((place(node) - middle).norm(), node)).collect();
    let mut chosen = Vec::new();
    while let Some(index) = (0..waiting.len()).max_by(|&a, &b| waiting[a].0.total_cmp(&waiting[b].0)) {
        let newest = waiting.swap_remove(index).1;
        chosen.push(newest);
        if chosen.len() == MOST_NODES {
            break;
        }
        waiting.iter_mut().for_each(|(gap, node)| *gap = gap.min((place(*node) - place(newest)).norm()));
    }
    chosen
}
