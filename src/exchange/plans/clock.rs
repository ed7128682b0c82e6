//! When the UAV is at each row: from seconds, slot numbers, a computer's clock or a calendar's.

use crate::error::{Error, Result, rounded};
use crate::exchange::summary::counted;
use crate::exchange::table::{Role, Table};
use crate::geometry::Vec3;
use crate::world::World;

const SECONDS_IN_A_DAY: f64 = 86_400.0;
/// Whole numbers that run this many times longer than the mission count a smaller unit than seconds.
const FAR_TOO_LONG: f64 = 200.0;
/// A first time of this or more is a clock's reading, and not a time into the mission.
const LATE: f64 = 1e6;
/// The units below the second, with the size from which a count of each since 1970 cannot be one of a larger unit.
const SMALL_UNITS: [(&str, f64, f64); 3] =
    [("milliseconds", 1e-3, 1e11), ("microseconds", 1e-6, 1e14), ("nanoseconds", 1e-9, 1e17)];

/// The rising numbers in a column of times.
pub(super) struct Stamps {
    values: Vec<f64>,
    /// Whether they are known to be seconds.
    has_unit: bool,
    /// Whether they number slots.
    are_slots: bool,
    /// Whether they are a clock's readings.
    pub is_a_clock: bool,
}

/// Reads a column of times. A coarse clock repeats its readings, and such rows are dropped.
pub(super) fn read(table: &mut Table, column: usize, notes: &mut Vec<String>) -> Result<Stamps> {
    let has_dates = table.rows.first().is_some_and(|row| row.cell(column).contains(':'));
    let mut values = Vec::new();
    for row in &table.rows {
        let cure = "is no date and time; write them as 2024-01-31 14:05:09.5, or give seconds";
        values.push(match has_dates {
            true => date_time(row.cell(column)).ok_or_else(|| table.fault(row, column, cure))?,
            false => table.number(row, column)?,
        });
    }
    if has_dates {
        pass_midnight(&mut values);
    }
    let name = table.name(column).to_lowercase();
    let is_a_clock = has_dates
        || ["stamp", "boot", "epoch", "unix"].iter().any(|word| name.contains(word))
        || values.first() >= Some(&LATE);
    let is_wrong = |pair: &[f64]| pair[1] < pair[0] || (pair[1] == pair[0] && !is_a_clock);
    if let Some(index) = values.windows(2).position(is_wrong) {
        return Err(table.fault(&table.rows[index + 1], column, "is no later than the time before; times must rise"));
    }
    let (count, mut is_new) = (values.len(), (0..values.len()).map(|at| at == 0 || values[at] > values[at - 1]));
    table.rows.retain(|_| is_new.next() == Some(true));
    values.dedup();
    notes.extend(
        (values.len() < count)
            .then(|| format!("skipped {} with the same time as the one before", counted(count - values.len(), "row"))),
    );
    let cell_has_unit = table.rows.first().is_some_and(|row| row.cell(column).ends_with(char::is_alphabetic));
    let are_slots = table.heading(column).is_some_and(|heading| heading.role == Role::Slot);
    Ok(Stamps { values, has_unit: has_dates || cell_has_unit || table.names_a_unit(column), are_slots, is_a_clock })
}

/// Seconds from `2024-01-31T14:05:09.5+01:00`, `31.1.2024 2:05:09 PM`, `14:05:09` or `05:09.5`.
///
/// Only differences matter. So a date that does not start with its year, and may have its day or its month first, is
/// passed over: [`pass_midnight`] makes up for it.
fn date_time(cell: &str) -> Option<f64> {
    let text = cell.to_uppercase();
    let clock_start = text[..text.find(':')?].rfind([' ', 'T', '_']).map_or(0, |at| at + 1);
    let (date, rest) = text.split_at(clock_start);
    let (clock, suffix) =
        rest.split_at(rest.find(|c: char| !c.is_ascii_digit() && !":.,".contains(c)).unwrap_or(rest.len()));
    let parts: Vec<f64> = clock.split(':').map(|part| part.replace(',', ".").parse().ok()).collect::<Option<_>>()?;
    let (hours, minutes, seconds) = match parts[..] {
        [hours, minutes, seconds] => (hours, minutes, seconds),
        [minutes, seconds] if date.is_empty() => (0.0, minutes, seconds),
        [hours, minutes] => (hours, minutes, 0.0),
        _ => return None,
    };
    let hours = match suffix.trim_start().get(..2) {
        Some("AM") => hours % 12.0,
        Some("PM") => hours % 12.0 + 12.0,
        _ => hours,
    };
    let numbers: Vec<i32> = date.split(|c: char| !c.is_ascii_digit()).filter_map(|part| part.parse().ok()).collect();
    let days = match numbers[..] {
        [year @ 1900..=9999, month @ 1..=12, day @ 1..=31] => day_number(year, month, day) - day_number(2000, 1, 1),
        _ => 0,
    };
    let time = f64::from(days) * SECONDS_IN_A_DAY + 3600.0 * hours + 60.0 * minutes + seconds - zone_offset(suffix);
    time.is_finite().then_some(time)
}

/// The seconds by which `+01:00` or `-0530` is ahead of UTC.
fn zone_offset(suffix: &str) -> f64 {
    let Some(at) = suffix.find(['+', '-']) else { return 0.0 };
    let digits: Vec<_> = suffix[at..].chars().filter_map(|digit| digit.to_digit(10)).map(f64::from).take(4).collect();
    let seconds: f64 = digits.iter().zip([36_000.0, 3600.0, 600.0, 60.0]).map(|(digit, worth)| digit * worth).sum();
    if suffix[at..].starts_with('-') { -seconds } else { seconds }
}

/// The days since the start of the Gregorian calendar. Its years are counted from March, so that a leap day ends one.
fn day_number(year: i32, month: i32, day: i32) -> i32 {
    let (year, month) = if month < 3 { (year - 1, month + 9) } else { (year, month - 3) };
    365 * year + year / 4 - year / 100 + year / 400 + (153 * month + 2) / 5 + day
}

/// Adds a day wherever the time of day falls back by most of one.
fn pass_midnight(times: &mut [f64]) {
    let mut days = 0.0;
    for index in 1..times.len() {
        let fall = times[index - 1] - (times[index] + days);
        days += if (0.9 * SECONDS_IN_A_DAY..SECONDS_IN_A_DAY).contains(&fall) { SECONDS_IN_A_DAY } else { 0.0 };
        times[index] += days;
    }
}

/// The waypoints of two or more `points`, and whether their times were given.
pub(super) fn waypoints(
    world: &World,
    stamps: Option<Stamps>,
    points: &[Vec3],
    notes: &mut Vec<String>,
) -> Result<(Vec<[f64; 4]>, bool)> {
    let waypoint = |(time, point): (f64, &Vec3)| [time, point.x, point.y, point.z];
    let duration = world.scenario.mission.duration();
    let Some(stamps) = stamps.filter(|stamps| !numbers_slots(stamps, duration)) else {
        let cure = "it has no times, and a min_time mission no duration to spread it over; add a column t, in seconds";
        let (duration, slots) = (duration.ok_or_else(|| Error::input("", cure))?, points.len() - 1);
        let length = rounded(duration / slots as f64);
        notes.push(format!(
            "it has no times in seconds, so it was flown in {} of {length} s",
            counted(slots, "equal slot")
        ));
        let times = (0..=slots).map(|slot| duration * (slot as f64 / slots as f64));
        return Ok((times.zip(points).map(waypoint).collect(), false));
    };
    let (times, first) = (&stamps.values, stamps.values[0]);
    if ends_slots(times, duration) {
        notes.push(format!(
            "its times are the ends of slots, so the UAV waits at the first point for the first {first} s"
        ));
        let times = std::iter::once((0.0, &points[0])).chain(times.iter().copied().zip(points));
        return Ok((times.map(waypoint).collect(), true));
    }
    let expected = duration.unwrap_or_else(|| world.scenario.uav.path_time(points).max(10.0));
    let unit = small_unit(&stamps, expected).filter(|_| duration.is_some() || stamps.is_a_clock);
    notes.extend(unit.map(|(name, _)| format!("its times were read as {name}")));
    notes.extend((first != 0.0).then(|| "time was counted from its first row".into()));
    // A clock's large readings have lost their last digits, so the differences are kept to the microsecond.
    let seconds = |time: &f64| {
        let seconds = (time - first) * unit.map_or(1.0, |unit| unit.1);
        if stamps.is_a_clock { (seconds * 1e6).round() / 1e6 } else { seconds }
    };
    Ok((times.iter().map(seconds).zip(points).map(waypoint).collect(), true))
}

fn is_near(time: f64, other: f64) -> bool {
    (time - other).abs() <= 1e-6 * other.abs()
}

/// Whether the times are MATLAB's `(1:N) * delta`, which reach the mission's end but start one slot late.
fn ends_slots(times: &[f64], duration: Option<f64>) -> bool {
    is_near(times[1], 2.0 * times[0]) && duration.is_some_and(|duration| is_near(times[times.len() - 1], duration))
}

/// Whether the column numbers slots: by its heading, or by running 1, 2, 3 over what is not the mission's duration.
fn numbers_slots(stamps: &Stamps, duration: Option<f64>) -> bool {
    let counts_from_one = (1..).zip(&stamps.values).all(|(slot, &value)| value == f64::from(slot));
    let count = stamps.values.len() as f64;
    let misfits = |duration: f64| !is_near(count, duration) && !is_near(count - 1.0, duration);
    stamps.are_slots || (counts_from_one && !stamps.has_unit && duration.is_some_and(misfits))
}

/// The unit of times that name none, if it is not the second, for a flight of about `expected` seconds.
fn small_unit(stamps: &Stamps, expected: f64) -> Option<(&'static str, f64)> {
    let (first, last) = (stamps.values[0], stamps.values[stamps.values.len() - 1]);
    let are_whole = stamps.values.iter().all(|value| value.fract() == 0.0);
    let is_needed = |&&(_, scale, since_1970): &&(_, f64, f64)| {
        first >= since_1970 || (are_whole && (last - first) * scale * 1e3 >= FAR_TOO_LONG * expected)
    };
    SMALL_UNITS.iter().rfind(is_needed).filter(|_| !stamps.has_unit).map(|unit| (unit.0, unit.1))
}
