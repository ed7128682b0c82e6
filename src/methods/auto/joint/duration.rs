//! What an iterate is worth to the mission, and under `min_time` the outer Newton iteration on the duration.

use super::iterate::Iterate;
use crate::methods::auto::course::Course;
use crate::world::World;

/// The shortest mission that is planned, in seconds. A loop that needs no movement could be as short as one likes.
pub(in crate::methods::auto) const SHORTEST_MISSION: f64 = 0.01;
/// The longest, in seconds.
pub(in crate::methods::auto) const LONGEST_MISSION: f64 = 1e8;

/// Near the highest possible rate, more time brings next to nothing. The slope is taken as no less than this.
const LEAST_SLOPE: f64 = 1e-3;
/// The range of leverage by which a gap is scaled into a share of the data. Below it μ is too small for the
/// arithmetic, and above it the slope does not hold.
pub(super) const LEVERAGE: (f64, f64) = (0.01, 10.0);
/// The largest step in the logarithm of the duration.
const LONGEST_STEP: f64 = 1.0;
/// One step scales the hops' spare time by a factor in this range.
const SLACK_FACTOR: (f64, f64) = (0.3, 3.0);
/// The duration to aim at stays within this range of multiples of the hops' present time.
const TRUSTED_DURATION: (f64, f64) = (0.85, 1.5);
/// A correction beyond this is a guess, and counts against a course this many times over.
const LARGE_CORRECTION: f64 = 0.1;
const DISTRUST: f64 = 10.0;

/// A course that overruns a fixed duration by this share, though time has this price, will never fit.
const HOPELESS_OVERRUN: f64 = 0.005;
const HOPELESS_PRICE: f64 = 200.0;
/// Its true price of time is endless. This one ranks it below good courses that fit, and leads to shorter tours.
pub(super) const PRICE_OF_OVERRUN: f64 = 8.0;

pub(super) fn is_too_long(world: &World, iterate: &Iterate) -> bool {
    let overruns = |duration: f64| iterate.time() > duration * (1.0 + HOPELESS_OVERRUN);
    world.scenario.mission.duration().is_some_and(overruns) && iterate.course.prices[world.nodes.len()] > HOPELESS_PRICE
}

/// The logarithm of the rate, or less that of the time, that the iterate would reach with its totals in balance.
pub(super) fn promise(world: &World, iterate: &Iterate, correction: f64, gap: f64) -> f64 {
    match world.scenario.mission.duration() {
        Some(duration) => iterate.log_data_within(duration) - duration.ln(),
        // A correction may count against a course, but hardly for it.
        None if correction > LARGE_CORRECTION => -iterate.time().ln() - DISTRUST * correction,
        None => -iterate.time().ln() - correction.max(-gap),
    }
}

/// By what share a node's data gains on its need, for each share of extra time. It is 1 where the duration is fixed.
pub(in crate::methods::auto) fn leverage(world: &World, course: &Course) -> f64 {
    let Some(demand) = world.demand() else { return 1.0 };
    // The prices of time and energy are the slope of log data against log duration.
    let supply_slope: f64 = course.prices.iter().skip(world.nodes.len()).sum();
    // A demand for a rate grows with the duration, and a demand for data does not.
    let demand_slope = f64::from(demand.rate * course.duration > demand.data);
    (supply_slope - demand_slope).max(LEAST_SLOPE)
}

/// Under `min_time`, Newton's step in the logarithm of the time towards where the nodes get just what they need,
/// with the share `gap` of the time to spare.
pub(super) fn correction(world: &World, iterate: &Iterate, gap: f64) -> f64 {
    let Some(demand) = world.demand() else { return 0.0 };
    let (time, leverage) = (iterate.time(), leverage(world, &iterate.course));
    let needed = demand.data.max(demand.rate * time);
    let shortfall = needed.ln() + gap * leverage.min(LEVERAGE.1) - iterate.log_data_within(time);
    (shortfall / leverage).clamp((SHORTEST_MISSION / time).ln(), (LONGEST_MISSION / time).ln())
}

/// Applies a correction to the duration. As much of it as they can spare comes straight out of the slow hops; the
/// rest is left to the time's price.
pub(super) fn retime(world: &World, course: &mut Course, correction: f64) {
    let (time, flying) = (course.time(), world.scenario.uav.path_time(&course.points));
    let wanted = time * correction.clamp(-LONGEST_STEP, LONGEST_STEP).exp();
    course.stretch_slack(world, ((wanted - flying) / (time - flying)).clamp(SLACK_FACTOR.0, SLACK_FACTOR.1));
    course.duration = wanted.clamp(course.time() * TRUSTED_DURATION.0, course.time() * TRUSTED_DURATION.1);
}
