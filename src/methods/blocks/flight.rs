//! The papers' variables: waypoints, slot lengths, shares and powers.

use super::rates::{Link, RateModel};
use super::schedule::Table;
use crate::geometry::Vec3;
use crate::plan::{Plan, Share};
use crate::world::World;

/// Slot `n` runs from waypoint `n` to waypoint `n + 1`. As in the papers, its rate is taken at the second of them.
#[derive(Clone, Debug)]
pub(crate) struct Flight {
    /// Q: one more waypoint than there are slots.
    pub path: Vec<Vec3>,
    /// Δ, in seconds.
    pub lengths: Vec<f64>,
    /// S: each node's share of each slot.
    pub shares: Table,
    /// P: each slot's power, as a multiple of the served node's own.
    pub gains: Vec<f64>,
    /// The shares to fly in place of S, once set on rates along the path. The model's figures still follow S.
    pub final_shares: Option<Table>,
}

impl Flight {
    /// `path` flown in equal slots, each shared equally, at the nodes' own powers.
    pub(super) fn evenly(world: &World, path: Vec<Vec3>, duration: f64) -> Self {
        let (nodes, slots) = (world.nodes.len(), path.len() - 1);
        let shares = vec![vec![1.0 / nodes as f64; slots]; nodes];
        Self {
            path,
            lengths: vec![duration / slots as f64; slots],
            shares,
            gains: vec![1.0; slots],
            final_shares: None,
        }
    }

    /// T.
    pub(crate) fn duration(&self) -> f64 {
        self.lengths.iter().sum()
    }

    /// Whether no slot is split between nodes.
    pub(crate) fn has_whole_slots(&self) -> bool {
        self.served().all(|(_, _, share)| share == 1.0)
    }

    /// The power at which `node` would send in `slot`, as a multiple of its own.
    pub(super) fn gain(&self, world: &World, node: usize, slot: usize) -> f64 {
        self.gains[slot].min(world.nodes[node].peak_ratio)
    }

    pub(super) fn link(&self, world: &World, node: usize, slot: usize) -> Link {
        let station = &world.nodes[node];
        let power = libm::exp(station.log_budget) * self.gain(world, node, slot);
        Link { node: station.position, uav: self.path[slot + 1], length: self.lengths[slot], power }
    }

    /// The node, slot and share of every pair that is scheduled. Only these need variables.
    pub(super) fn served(&self) -> impl Iterator<Item = (usize, usize, f64)> + '_ {
        pairs(&self.shares)
    }

    /// What each whole slot would add to each node's average rate over its weight, given the rate of a slot's link.
    pub(super) fn worth(&self, world: &World, rate: impl Fn(usize, Link) -> f64) -> Table {
        let duration = self.duration();
        let worth = |node: usize, slot: usize| {
            rate(slot, self.link(world, node, slot)) * self.lengths[slot] / (duration * world.nodes[node].weight)
        };
        (0..world.nodes.len()).map(|node| (0..self.lengths.len()).map(|slot| worth(node, slot)).collect()).collect()
    }

    /// Each node's average rate under `model`.
    pub(super) fn rates(&self, world: &World, model: &impl RateModel) -> Vec<f64> {
        let (mut rates, duration) = (vec![0.0; world.nodes.len()], self.duration());
        for (node, slot, share) in self.served() {
            rates[node] += model.rate(&self.link(world, node, slot)) * share * self.lengths[slot] / duration;
        }
        rates
    }

    /// η: the least average rate under `model`, each over its node's weight.
    pub(super) fn least_rate(&self, world: &World, model: &impl RateModel) -> f64 {
        let weighted = self.rates(world, model).into_iter().zip(&world.nodes).map(|(rate, node)| rate / node.weight);
        weighted.fold(f64::INFINITY, f64::min)
    }

    /// The plan that flies this, with shared slots split in time.
    pub(crate) fn to_plan(&self, world: &World) -> Plan {
        let mut shares = vec![Vec::new(); self.lengths.len()];
        for (node, slot, fraction) in pairs(self.final_shares.as_ref().unwrap_or(&self.shares)) {
            shares[slot].push(Share { node, fraction, power: world.power_of(node, self.gain(world, node, slot)) });
        }
        Plan::from_slots(&self.path, &self.lengths, &shares)
    }
}

fn pairs(shares: &Table) -> impl Iterator<Item = (usize, usize, f64)> + '_ {
    let rows = shares.iter().enumerate();
    let pairs = rows.flat_map(|(node, row)| row.iter().enumerate().map(move |(slot, &share)| (node, slot, share)));
    pairs.filter(|pair| pair.2 > 0.0)
}
