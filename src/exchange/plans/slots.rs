//! An author's slots as transmissions.

use super::schedule::ROUNDING;
use crate::error::{Error, Result, rounded};
use crate::plan::{MAX_WAYPOINTS, Plan, Share, Transmission};

/// A shared slot is cut into rounds in which the UAV flies about this far, in metres, so that the order of the nodes in
/// it does not matter.
const ROUND_LENGTH: f64 = 2.0;

/// Each slot's shares.
pub(super) type Slots = Vec<Vec<Share>>;

/// A schedule as a table gives it.
pub(super) enum Schedule {
    Slots(Slots),
    Timed(Vec<Transmission>),
}

impl Schedule {
    /// The transmissions on the flight of `plan`, which `is_timed` unless it was spread over equal slots.
    pub fn laid_out(self, plan: &Plan, is_timed: bool, notes: &mut Vec<String>) -> Result<Vec<Transmission>> {
        let mut slots = match self {
            Self::Timed(sent) => return Ok(sent),
            Self::Slots(slots) => slots,
        };
        let times = slot_times(plan, &slots, is_timed, notes)?;
        slots.truncate(times.len() - 1);
        to_fractions(&mut slots, &times, notes)?;
        let shares: usize = slots.iter().map(Vec::len).sum();
        let most_rounds = (MAX_WAYPOINTS / 2 / shares.max(1)).max(1);
        let mut sent = Vec::new();
        for (slot, span) in slots.iter_mut().zip(times.windows(2)) {
            let is_whole = slot.iter().all(|share| share.fraction >= 1.0);
            let length: f64 = plan.legs_between(span[0], span[1]).map(|leg| (leg.to - leg.from).norm()).sum();
            let rounds = if is_whole { 1 } else { ((length / ROUND_LENGTH).ceil() as usize).clamp(1, most_rounds) };
            let time = |round: usize| {
                if round == rounds { span[1] } else { span[0] + (span[1] - span[0]) * round as f64 / rounds as f64 }
            };
            for round in 0..rounds {
                add_round(&mut sent, slot, time(round), time(round + 1));
                // Going back and forth cancels the first-order effect of the order.
                slot.reverse();
            }
        }
        if sent.len() > MAX_WAYPOINTS {
            return Err(Error::input(
                "",
                format!("the schedule is over the limit of {MAX_WAYPOINTS} transmissions; use fewer slots"),
            ));
        }
        Ok(sent)
    }
}

/// The bounds of the slots. A row lasts until the next waypoint; where the path has no times, every row gets a slot.
fn slot_times(plan: &Plan, slots: &Slots, is_timed: bool, notes: &mut Vec<String>) -> Result<Vec<f64>> {
    let (count, points) = (slots.len(), plan.waypoints.len());
    if count + 1 == points || (count == points && (is_timed || slots[count - 1].is_empty())) {
        return Ok(plan.waypoints.iter().map(|waypoint| waypoint[0]).collect());
    } else if count == 0 || (count != points && count + 2 != points) {
        let message =
            format!("the schedule has {count} slots, but the path {points} points; give one for each point or leg");
        return Err(Error::input("", message));
    }
    notes.push(format!("each of the schedule's {count} rows was given {} s", rounded(plan.duration() / count as f64)));
    Ok((0..=count).map(|slot| plan.duration() * (slot as f64 / count as f64)).collect())
}

fn total(slot: &[Share]) -> f64 {
    slot.iter().map(|share| share.fraction).sum()
}

/// Turns shares in seconds or per cent into fractions, and takes the rounding out of those that fill their slots.
fn to_fractions(slots: &mut Slots, times: &[f64], notes: &mut Vec<String>) -> Result<()> {
    let lengths = || times.windows(2).map(|span| span[1] - span[0]);
    let is_full = |fullest: f64| (fullest - 1.0).abs() <= 2.0 * ROUNDING;
    let fullest = slots.iter().map(|slot| total(slot)).fold(0.0, f64::max);
    let fullest_in_seconds = slots.iter().zip(lengths()).map(|(slot, length)| total(slot) / length).fold(0.0, f64::max);
    let are_binary = slots.iter().flatten().all(|share| share.fraction == 1.0);
    let unit = match () {
        _ if is_full(fullest) || are_binary => None,
        _ if is_full(fullest_in_seconds) => Some("seconds"),
        _ => is_full(fullest / 100.0).then_some("per cent"),
    };
    notes.extend(unit.map(|unit| format!("the shares fill their slots as {unit}, and were read so")));
    for (index, (slot, length)) in slots.iter_mut().zip(lengths()).enumerate() {
        let whole = unit.map_or(1.0, |unit| if unit == "seconds" { length } else { 100.0 });
        let whole = if total(slot) > whole && is_full(total(slot) / whole) { total(slot) } else { whole };
        slot.iter_mut().for_each(|share| share.fraction /= whole);
        if let Some(share) = slot.iter().find(|share| share.fraction > 1.0 + ROUNDING) {
            let message =
                format!("slot {} of the schedule has a share of {}; give 0 to 1", index + 1, rounded(share.fraction));
            return Err(Error::input("", message));
        }
    }
    Ok(())
}

/// Lays out one round. Shares that add up to more than it overlap, and the checker then says so.
fn add_round(sent: &mut Vec<Transmission>, shares: &[Share], start: f64, end: f64) {
    let time = |fraction: f64| if fraction > 1.0 - 1e-12 { end } else { start + (end - start) * fraction };
    let mut used: f64 = 0.0;
    for &Share { node, fraction, power: power_dbm } in shares {
        let first = if used + fraction > 1.0 + 1e-9 { (1.0 - fraction).max(0.0) } else { used };
        used = first + fraction;
        match sent.last_mut() {
            Some(last) if (last.node, last.power_dbm, last.end) == (node, power_dbm, time(first)) => {
                last.end = time(used)
            }
            _ if time(used) > time(first) => {
                sent.push(Transmission { node, start: time(first), end: time(used), power_dbm })
            }
            _ => {}
        }
    }
}
