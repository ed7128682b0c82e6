//! The linear programme (P11): how long to take over each remaining segment, and who talks meanwhile.
//!
//! A segment's time is its least time (35) plus a part of the time to spare. Spare time that goes to a node is best
//! spent on the one segment where that node's rate is highest, so all of it is one more cell of the ordinary schedule
//! programme. The data already received (33) is a cell that only its own node can use.

use crate::plan::allocate::{Offer, max_min};
use crate::world::World;

/// A node at one of the powers that it may use.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Link {
    pub node: usize,
    pub gain: f64,
}

/// What is known at a waypoint.
pub(crate) struct Programme<'a> {
    pub world: &'a World,
    pub links: &'a [Link],
    /// Each link's rate on each remaining segment, seen or expected.
    pub rates: &'a [Vec<f64>],
    /// The least time of each remaining segment, t̂.
    pub least_times: &'a [f64],
    /// The remaining time less those.
    pub spare_time: f64,
    /// Each node's data so far, in bit/Hz.
    pub received: &'a [f64],
    /// What is left of each power budget, as seconds at the average power.
    pub energy: &'a [f64],
}

/// The decision for one segment.
#[derive(Clone, Debug)]
pub(crate) struct Slot {
    /// t, in seconds.
    pub time: f64,
    /// Each link's τ, in seconds.
    pub airtimes: Vec<f64>,
}

impl Programme<'_> {
    /// The best slot for each remaining segment.
    pub fn solve(&self) -> Vec<Slot> {
        let (segments, links) = (self.rates.len(), 0..self.links.len());
        // Each use is a cell, a segment, a link, and the seconds that the whole cell would give.
        let mut uses = Vec::new();
        for (segment, &time) in self.least_times.iter().enumerate().filter(|least| *least.1 > 0.0) {
            uses.extend(links.clone().map(|link| (segment, segment, link, time)));
        }
        if self.spare_time > 0.0 {
            let best = |link: usize| {
                let rate = |segment: &usize| self.rates[*segment][link];
                (0..segments).rev().max_by(|a, b| rate(a).total_cmp(&rate(b))).unwrap_or(0)
            };
            uses.extend(links.clone().map(|link| (segments, best(link), link, self.spare_time)));
        }
        let weighted = |node: usize, data: f64| data / self.world.nodes[node].weight;
        let coming = uses.iter().map(|&(cell, segment, link, time)| {
            let Link { node, gain } = self.links[link];
            let cost = self.world.budget_of(node).map(|budget| (budget, gain * time / self.energy[budget].max(1e-12)));
            Offer { cell, node, data: weighted(node, self.rates[segment][link] * time), cost }
        });
        let past = self.received.iter().enumerate().map(|(node, &data)| Offer {
            cell: segments + 1 + node,
            node,
            data: weighted(node, data),
            cost: None,
        });
        let fractions = max_min(&coming.chain(past).collect::<Vec<_>>(), self.received.len(), 1e-7).fractions;

        let idle = |&time: &f64| Slot { time, airtimes: vec![0.0; links.len()] };
        let mut slots: Vec<_> = self.least_times.iter().map(idle).collect();
        for ((cell, segment, link, time), fraction) in uses.into_iter().zip(fractions).filter(|pair| pair.1 > 1e-5) {
            slots[segment].airtimes[link] += fraction * time;
            if cell == segments {
                slots[segment].time += fraction * time;
            }
        }
        slots
    }
}
