//! How boldly each search aims. A wide gap is cheap to prove, and its cost tells what a narrower one would take.

use super::super::CLOSE_ENOUGH;

/// The widest gap that is aimed at, and the share of a gap that the first aim keeps.
const WIDEST: f64 = 2.0;
const FIRST: f64 = 0.8;
/// Effort grows as about this power of the gap's inverse.
const STEEPNESS: f64 = 9.0;
/// The share of the effort that is left which an aim is meant to take.
const SPENDING: f64 = 0.7;
/// That law is rough, so an aim keeps at least this share of the gap.
const BOLDEST: f64 = 0.75;
/// After a failure, the aim goes this share of the way back to what is proved.
const RETREAT: f64 = 0.5;
/// An aim that keeps more than this share of the gap is not worth a search.
const MILDEST: f64 = 0.98;
/// Covers the rounding of a gap that is turned into a figure and back.
const ROUNDING: f64 = 1.0001;

/// Chooses the gap that each search aims at, so that the last one uses up the effort.
#[derive(Default)]
pub(super) struct Pace {
    /// The last search's aim, and the effort that was left before it.
    last: Option<(f64, u64)>,
    /// The widest gap that a search has failed to prove. No later aim is as narrow.
    failed: Option<f64>,
}

impl Pace {
    /// The gap to aim at now that `proved` is proved, unless it is time to stop.
    pub fn next(&mut self, proved: f64, effort_left: u64) -> Option<f64> {
        let (gap, mut kept) = (proved.min(WIDEST), FIRST);
        match self.last {
            Some((aim, _)) if gap > aim * ROUNDING => self.failed = Some(aim),
            Some((_, before)) => {
                let share = (before - effort_left) as f64 / effort_left as f64;
                kept = (share / SPENDING).powf(1.0 / STEEPNESS).max(BOLDEST);
            }
            None => {}
        }
        let aim = self.failed.map_or(gap * kept, |failed| failed + RETREAT * (gap - failed));
        self.last = Some((aim, effort_left));
        (effort_left > 0 && gap > CLOSE_ENOUGH && aim < MILDEST * gap).then_some(aim)
    }
}
