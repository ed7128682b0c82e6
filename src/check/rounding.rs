//! Which breaches come of nothing but the few digits with which a plan was saved.

use crate::error::rounded;
use crate::plan::Plan;

/// A plan with a number of more digits than this was not rounded to any effect.
const MOST_DIGITS: i32 = 8;
/// Rounding is not blamed for more than this distance, in metres,
const MOST_DISTANCE: f64 = 0.1;
/// or for more than this share of a speed.
const MOST_SHARE: f64 = 0.02;

/// How coarsely a plan's waypoints are written.
pub(super) struct Precision {
    digits: i32,
    /// The step between two coordinates that could have been written, in metres.
    step: f64,
    /// The same for its times, in seconds: 0 if they have digits to spare, and so are exact.
    time_step: f64,
}

/// The most significant digits among `numbers`, and the step of the last one in the largest of them.
fn written(numbers: impl Iterator<Item = f64>) -> Option<(i32, f64)> {
    let (mut digits, mut finest, mut largest) = (0, i32::MAX, i32::MIN);
    for number in numbers.filter(|&number| number != 0.0) {
        // The shortest text that reads back as the number, such as 1.0574e2.
        let text = format!("{:e}", number.abs());
        let (mantissa, exponent) = text.split_once('e')?;
        let (count, exponent) = (mantissa.replace('.', "").len() as i32, exponent.parse::<i32>().ok()?);
        if count > MOST_DIGITS {
            return None;
        }
        (digits, finest, largest) = (digits.max(count), finest.min(exponent + 1 - count), largest.max(exponent));
    }
    // A format fixes either the significant digits or the decimal places.
    (digits > 0).then(|| (digits, 10f64.powi(finest.max(largest + 1 - digits))))
}

impl Precision {
    /// That of `plan`, if it has been rounded.
    pub fn of(plan: &Plan) -> Option<Self> {
        let (digits, step) = written(plan.waypoints.iter().flat_map(|waypoint| waypoint[1..].iter().copied()))?;
        let times = written(plan.waypoints.iter().map(|waypoint| waypoint[0]));
        let is_as_fine = |&(time_digits, time_step): &(i32, f64)| time_digits >= digits || time_step <= step;
        Some(Self { digits, step, time_step: times.filter(is_as_fine).map_or(0.0, |times| times.1) })
    }

    /// Whether it could account for a breach of `amount` in `unit`, on a stretch of `time` seconds flown at `speed`.
    pub fn explains(&self, amount: f64, unit: &str, time: f64, speed: f64) -> bool {
        // Each coordinate is off by up to half a step.
        let error = self.step * 3f64.sqrt() / 2.0;
        match unit {
            "m" => amount <= error.min(MOST_DISTANCE),
            "m/s" => amount * time <= 2.0 * error + speed * self.time_step && amount <= MOST_SHARE * speed,
            _ => false,
        }
    }

    /// To follow what a rounded plan does wrong.
    pub fn blame(&self) -> String {
        const WORDS: [&str; MOST_DIGITS as usize] = ["one", "two", "three", "four", "five", "six", "seven", "eight"];
        let (digits, step) = (WORDS[self.digits as usize - 1], rounded(self.step));
        format!("rounding to {digits} digits ({step} m) would explain it, so save the plan with more")
    }
}
