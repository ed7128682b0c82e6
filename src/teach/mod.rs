//! The sums behind the lessons' figures.
//!
//! Each figure is one function of a world and of the figure's controls. They call the channel, the checker and the
//! published methods' own blocks, so that a figure shows what the solvers really do.

pub(crate) mod ascent;
pub(crate) mod averages;
pub(crate) mod buildings;
pub(crate) mod fading;
pub(crate) mod link;
pub(crate) mod online;
pub(crate) mod penalty;
pub(crate) mod planes;
pub(crate) mod power;
pub(crate) mod rays;
pub(crate) mod sharing;
pub(crate) mod sketch;
pub(crate) mod stall;
#[cfg(test)]
mod tests;
pub(crate) mod zones;

use crate::error::{Error, Result};
use crate::geometry::Vec3;
use crate::methods::blocks::rates::Link;
use crate::methods::blocks::{Flight, Task, first_path};
use crate::world::World;
use std::ops::RangeInclusive;

/// The pieces that a curve is drawn in.
const PIECES: usize = 160;

/// The most nodes in a figure's scenario.
const MAX_NODES: usize = 16;

/// The most slots in a figure that draws each one.
const MAX_SLOTS: usize = 40;

/// How far a shadow or a half-plane is drawn, in metres.
const FAR: f64 = 2000.0;

/// `pieces + 1` evenly spaced values that span `range`.
fn spaced([first, last]: [f64; 2], pieces: usize) -> impl Iterator<Item = f64> {
    (0..=pieces).map(move |piece| first + (last - first) * piece as f64 / pieces as f64)
}

/// The graph of `function` over `range`.
fn graph(range: [f64; 2], function: &dyn Fn(f64) -> f64) -> Vec<[f64; 2]> {
    spaced(range, PIECES).map(|x| [x, function(x)]).collect()
}

/// The highest point of `function` over `range`: the best of a grid, refined by finer grids round it.
fn peak(range: [f64; 2], function: &dyn Fn(f64) -> f64) -> [f64; 2] {
    let (mut window, mut best) = (range, [range[0], function(range[0])]);
    for _ in 0..3 {
        best = graph(window, function).into_iter().fold(best, |best, next| if next[1] > best[1] { next } else { best });
        let spacing = (window[1] - window[0]) / PIECES as f64;
        window = [(best[0] - spacing).max(range[0]), (best[0] + spacing).min(range[1])];
    }
    best
}

/// Refuses a control that is out of range.
fn within(name: &str, value: f64, range: RangeInclusive<f64>) -> Result<()> {
    let message = || format!("is {value}; give {} to {}", range.start(), range.end());
    if range.contains(&value) { Ok(()) } else { Err(Error::input(name, message())) }
}

/// The error for a scenario that lacks what a figure is about.
fn needs(field: &str, what: &str) -> Error {
    Error::unsupported(field, format!("this figure needs {what}"))
}

/// Refuses a scenario with too many nodes for a figure that answers during a drag.
fn few_nodes(world: &World) -> Result<()> {
    let refusal = || needs("nodes", &format!("at most {MAX_NODES} nodes"));
    if world.nodes.len() <= MAX_NODES { Ok(()) } else { Err(refusal()) }
}

/// A UAV at its lowest altitude, `x` east on the line y = 0.
fn hovering(world: &World, x: f64) -> Vec3 {
    Vec3::new(x, 0.0, world.scenario.uav.min_altitude)
}

/// A link as the published methods see it, for a slot of one second.
fn link_of(world: &World, node: usize, uav: Vec3) -> Link {
    let station = &world.nodes[node];
    Link { node: station.position, uav, length: 1.0, power: station.log_budget.exp() }
}

/// The published methods' first path: straight from start to end, in equal slots.
fn straight_flight(task: &Task) -> Result<Flight> {
    within("mission.slots", task.slots() as f64, 1.0..=MAX_SLOTS as f64)?;
    let duration = task.world.scenario.mission.duration().ok_or_else(|| needs("mission", "a fixed duration"))?;
    first_path::straight(task, duration)
}
