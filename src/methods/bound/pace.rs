//! How boldly each search aims. A wide gap is cheap to prove, and its cost tells what a narrower one would take.

/// A gap that is not worth narrowing.
const CLOSE_ENOUGH: f64 = 0.01;

/// Chooses the gap that each search aims at, so that the last one uses up the effort.
pub(super) struct Pace {
    /// Effort grows as about this power of the gap's inverse.
    steepness: f64,
    /// The last search's aim, and the effort that was left before it.
    last: Option<(f64, u64)>,
    /// The widest gap that a search has failed to prove.
    failed: Option<f64>,
}

impl Pace {
    pub fn new(steepness: f64) -> Self {
        Self { steepness, last: None, failed: None }
    }

    /// The gap to aim at now that `proved` is proved, unless it is time to stop.
    pub fn next(&mut self, proved: f64, effort_left: u64) -> Option<f64> {
        let (gap, mut kept) = (proved.min(2.0), 0.8);
        match self.last {
            Some((aim, _)) if gap > aim * 1.0001 => self.failed = Some(aim),
            Some((_, before)) => {
                let share = (before - effort_left) as f64 / effort_left as f64;
                // The law is rough and a search that fails proves little, so long strides are taken only while cheap.
                kept = (share / 0.65).powf(1.0 / self.steepness).max(if share < 0.02 { 0.65 } else { 0.78 });
            }
            None => {}
        }
        let aim = (gap * kept).max(self.failed.map_or(0.0, |failed| failed + 0.6 * (gap - failed)));
        self.last = Some((aim, effort_left));
        (effort_left > 0 && gap > CLOSE_ENOUGH && aim < 0.98 * gap).then_some(aim)
    }
}
