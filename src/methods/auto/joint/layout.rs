//! The order of the unknowns in the Newton system.
//!
//! Points, times and powers follow the flight, so neighbours couple within a narrow band. Each total (a node's data,
//! the time, a power budget) has a row just after the last hop that adds to it, and the epigraph variable is last.
//! A node that is served in one stretch thus adds a row no longer than that stretch, and the cost of a step grows
//! with the number of hops alone.

use super::limits::Limits;
use super::local::{END, START, VARIABLES};
use crate::methods::auto::course::Course;
use crate::numeric::Skyline;
use crate::world::World;

pub(super) struct Layout {
    /// For each hop, the place of each of its own variables that is free.
    pub hops: Vec<[Option<u32>; VARIABLES]>,
    /// The place of each total's row.
    pub totals: Vec<usize>,
    /// The place of the epigraph variable, which is the last.
    pub epigraph: usize,
}

/// The totals that a hop serving `node` adds to: its data, the time and, under power control, its budget.
pub(super) fn totals_of(world: &World, node: usize) -> (usize, usize, Option<usize>) {
    let time = world.nodes.len();
    (node, time, world.budget_of(node).map(|budget| time + 1 + budget))
}

impl Layout {
    /// The layout for `course`, in which every node must be served, and a zero matrix of its shape.
    pub fn new(world: &World, limits: &Limits, course: &Course) -> (Self, Skyline) {
        let (count, is_loop) = (course.hops.len(), world.scenario.uav.ends().is_none());
        let each_total = |node: usize| {
            let (data, time, budget) = totals_of(world, node);
            [data].into_iter().chain(budget).chain([time])
        };
        let mut last_hop = vec![0; course.prices.len()];
        for (index, hop) in course.hops.iter().enumerate() {
            each_total(hop.node).for_each(|total| last_hop[total] = index);
        }
        // Number the unknowns hop by hop. Fixed ends, a fixed altitude and a fixed power get no place.
        let (mut hops, mut totals, mut size) = (vec![[None; VARIABLES]; count], vec![0; last_hop.len()], 0);
        let mut next = |is_free: bool| {
            size += u32::from(is_free);
            is_free.then(|| size - 1)
        };
        for (index, hop) in course.hops.iter().enumerate() {
            let moves = index + 1 < count || is_loop;
            let (time, power) = (next(true), next(limits.peaks.is_some()));
            let end = [next(moves), next(moves), next(moves && limits.band.is_some())];
            hops[index][END..].copy_from_slice(&[end[0], end[1], end[2], time, power]);
            if moves {
                hops[(index + 1) % count][START..END].copy_from_slice(&end);
            }
            for total in each_total(hop.node).filter(|&total| last_hop[total] == index) {
                totals[total] = next(true).unwrap_or(0) as usize;
            }
        }
        // Each row reaches back to the first unknown that shares a hop with it.
        let epigraph = size as usize;
        let mut first: Vec<_> = (0..=epigraph).collect();
        let mut couple = |i: usize, j: usize| first[i.max(j)] = first[i.max(j)].min(i.min(j));
        for (places, hop) in hops.iter().zip(&course.hops) {
            let free = || places.iter().flatten().map(|&place| place as usize);
            let lowest = free().min().unwrap_or(0);
            for place in free() {
                couple(place, lowest);
                each_total(hop.node).for_each(|total| couple(place, totals[total]));
            }
        }
        totals[..world.nodes.len()].iter().for_each(|&row| couple(epigraph, row));
        (Self { hops, totals, epigraph }, Skyline::new(first))
    }
}
