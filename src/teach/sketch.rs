//! A path drawn by hand, made into the best plan that follows it.

use super::sharing::{checked, shares_of};
use super::{few_nodes, needs, within};
use crate::error::Result;
use crate::geometry::Vec3;
use crate::plan::Plan;
use crate::plan::allocate::{Offer, max_min};
use crate::world::World;
use serde::Serialize;

/// The most points in a sketch.
const MAX_POINTS: usize = 64;
/// About how many cells the time in motion is scheduled in.
const CELLS: f64 = 150.0;

/// A sketch as flown.
#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct SketchFigure {
    /// With the checker's report.
    pub plan: Plan,
    /// The seconds that the path takes at full speed.
    pub travel: f64,
    /// The seconds spent hovering at each of the points.
    pub hovers: Vec<f64>,
}

/// Flies from the start through `points` to the end at full speed. One linear programme chooses who talks, and at
/// which corners the spare time is spent. A path too long for the mission is flown too fast, and the checker says so.
pub(crate) fn sketch(world: &World, points: Vec<[f64; 3]>) -> Result<SketchFigure> {
    few_nodes(world)?;
    within("points.length", points.len() as f64, 0.0..=MAX_POINTS as f64)?;
    let (uav, nodes) = (&world.scenario.uav, world.nodes.len());
    let (start, end) = uav.ends().ok_or_else(|| needs("uav.start", "a start and an end"))?;
    let duration = world.scenario.mission.duration().ok_or_else(|| needs("mission", "a fixed duration"))?;
    let corners: Vec<_> = [start].into_iter().chain(points.into_iter().map(Vec3::from)).chain([end]).collect();
    let travel = uav.path_time(&corners);
    let (spare, haste) = ((duration - travel).max(0.0), (travel / duration).max(1.0));

    // Each leg is cut into cells. `arrivals` holds how many cells come before each corner.
    let (mut track, mut lengths, mut arrivals) = (vec![start], Vec::new(), vec![0]);
    for leg in corners.windows(2) {
        let time = uav.flight_time(leg[1] - leg[0]);
        let cells = if time > 1e-9 * duration { (CELLS * time / travel).ceil() } else { 0.0 };
        track.extend((1..=cells as usize).map(|cell| leg[0].lerp(&leg[1], cell as f64 / cells)));
        lengths.extend((0..cells as usize).map(|_| time / cells / haste));
        arrivals.push(lengths.len());
    }

    // The spare time is one more cell, which every corner bids for.
    let moving = (0..lengths.len()).map(|cell| (cell, track[cell], track[cell + 1], lengths[cell]));
    let waiting = corners.iter().map(|&corner| (lengths.len(), corner, corner, spare));
    let mut offers = Vec::new();
    for (cell, from, to, time) in moving.chain(waiting) {
        let data = |node: usize| world.mean_rate(node, from, to, 1.0) * time / world.nodes[node].weight;
        offers.extend((0..nodes).map(|node| Offer { cell, node, data: data(node), cost: None }));
    }
    let fractions = max_min(&offers, nodes, 1e-8).fractions;
    let (in_motion, at_corners) = fractions.split_at(lengths.len() * nodes);
    let mut shares: Vec<_> = in_motion.chunks(nodes).map(shares_of).collect();

    let bids = at_corners.chunks(nodes).map(|corner| corner.iter().sum::<f64>());
    let bids: Vec<_> = bids.map(|bid| if bid > 1e-3 { bid } else { 0.0 }).collect();
    let total = bids.iter().sum::<f64>().max(f64::MIN_POSITIVE);
    let hovers: Vec<_> = bids.iter().map(|bid| spare * bid / total).collect();
    for (corner, &cell) in arrivals.iter().enumerate().rev().filter(|(corner, _)| hovers[*corner] > 0.0) {
        track.insert(cell, track[cell]);
        lengths.insert(cell, hovers[corner]);
        shares.insert(cell, shares_of(&at_corners[corner * nodes..][..nodes]));
    }
    let plan = checked(world, Plan::from_slots(&track, &lengths, &shares))?;
    Ok(SketchFigure { plan, travel, hovers: hovers[1..hovers.len() - 1].to_vec() })
}
