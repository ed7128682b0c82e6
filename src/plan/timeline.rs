//! Turning shares of slots into transmissions.

use super::{Plan, Transmission};
use crate::geometry::Vec3;
use crate::model::Dbm;

/// One node's part of a slot.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Share {
    pub node: usize,
    /// Of the slot's length.
    pub fraction: f64,
    pub power: Option<Dbm>,
}

impl Plan {
    /// The plan that flies `path`, taking `lengths[n]` seconds from point `n` to the next and splitting that time
    /// among `shares[n]`.
    pub(crate) fn from_slots(path: &[Vec3], lengths: &[f64], shares: &[Vec<Share>]) -> Self {
        let mut times = vec![0.0];
        lengths.iter().for_each(|length| times.push(times[times.len() - 1] + length));
        let waypoints = times.iter().zip(path).map(|(&time, point)| [time, point.x, point.y, point.z]).collect();
        Self::new(waypoints, transmissions(&times, shares))
    }
}

/// Lays out each slot's shares between its two `times`, in the order that lets neighbours merge.
pub(super) fn transmissions(times: &[f64], shares: &[Vec<Share>]) -> Vec<Transmission> {
    let is_real = |share: &Share| share.fraction > 1e-9;
    let mut sent: Vec<Transmission> = Vec::new();
    for (slot, (span, here)) in times.windows(2).zip(shares).enumerate() {
        let mut here: Vec<_> = here.iter().copied().filter(is_real).collect();
        let next = shares.get(slot + 1).map_or(&[][..], Vec::as_slice);
        let goes_on = |node| next.iter().any(|share| share.node == node && is_real(share));
        here.sort_by_key(|share| (sent.last().is_none_or(|last| last.node != share.node), goes_on(share.node)));
        let total: f64 = here.iter().map(|share| share.fraction).sum();
        // Shares that fill the slot but for a solver's rounding fill it exactly.
        let scale = if total > 1.0 - 1e-6 { total } else { 1.0 };
        let (mut start, mut used) = (span[0], 0.0);
        for share in here {
            used += share.fraction;
            let end = if used >= scale { span[1] } else { (span[0] + (span[1] - span[0]) * used / scale).min(span[1]) };
            match sent.last_mut() {
                Some(last) if (last.node, last.power_dbm, last.end) == (share.node, share.power, start) => {
                    last.end = end
                }
                _ if end > start => sent.push(Transmission { node: share.node, start, end, power_dbm: share.power }),
                _ => {}
            }
            start = end;
        }
    }
    sent
}
