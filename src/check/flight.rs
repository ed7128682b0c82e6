//! The constraints on the flight, each tested on whole segments.

use super::findings::{Findings, Rule};
use super::{INSTANT, SLACK, TOTAL_SLACK};
use crate::geometry::{Source, Vec3};
use crate::plan::{Leg, Plan, place};
use crate::world::World;

/// The deepest point of an intrusion is searched for until obstacles with this many corners in all have been entered.
/// After that, its middle stands for it.
const MOST_SOUNDINGS: usize = 200_000;

pub(super) fn check(world: &World, plan: &Plan, findings: &mut Findings) {
    ends(world, plan, findings);
    for leg in plan.legs() {
        if leg.end <= leg.start {
            let rule = Rule::new("time order", "a waypoint is no later than the one before", "s");
            findings.add_at(rule, (leg.end, leg.start), leg.to, leg.start - leg.end);
        }
        altitude(world, &leg, findings);
    }
    speeds(world, plan, findings);
    obstacles(world, plan, findings);
}

fn ends(world: &World, plan: &Plan, findings: &mut Findings) {
    let (first, last) = (&plan.waypoints[0], &plan.waypoints[plan.waypoints.len() - 1]);
    let ends = world.scenario.uav.ends();
    let (start, end) = ends.unwrap_or((place(last), place(first)));
    let deed = |fixed| if ends.is_some() { fixed } else { "fails to close the loop" };
    let duration = world.scenario.mission.duration().unwrap_or(last[0]);
    let misses = [
        ("time order", "misses a start at time 0", "s", first, first[0].abs()),
        ("start", deed("misses the start"), "m", first, (place(first) - start).norm()),
        ("end", deed("misses the end"), "m", last, (place(last) - end).norm()),
        ("duration", "misses the mission's duration", "s", last, (last[0] - duration).abs()),
    ];
    // In a mission of under a second, a fixed tolerance on time would be a gain worth having.
    let slack_in = |unit: &str| if unit == "s" { SLACK * duration.min(1.0) } else { SLACK };
    for (constraint, deed, unit, waypoint, amount) in misses.into_iter().filter(|miss| miss.4 > slack_in(miss.2)) {
        findings.add_at(Rule::new(constraint, deed, unit), (waypoint[0], waypoint[0]), place(waypoint), amount);
    }
}

fn altitude(world: &World, leg: &Leg, findings: &mut Findings) {
    let uav = &world.scenario.uav;
    let limits = [
        ("min_altitude", "flies too low", uav.min_altitude, -1.0),
        ("max_altitude", "flies too high", uav.max_altitude, 1.0),
    ];
    for (constraint, deed, limit, sign) in limits {
        let (first, last) = (sign * (leg.from.z - limit), sign * (leg.to.z - limit));
        if first.max(last) > SLACK {
            let crossing = first / (first - last);
            let part = leg.part(if first < 0.0 { crossing } else { 0.0 }, if last < 0.0 { crossing } else { 1.0 });
            let worst = if first > last { leg.from } else { leg.to };
            findings.add_at(Rule::new(constraint, deed, "m"), (part.start, part.end), worst, first.max(last));
        }
    }
}

/// Each speed limit, on every leg and then on the sum of what the legs get away with.
fn speeds(world: &World, plan: &Plan, findings: &mut Findings) {
    let uav = &world.scenario.uav;
    let limits = [
        ("max_speed", "flies too fast", uav.max_speed, Vec3::repeat(1.0)),
        ("max_horizontal_speed", "flies too fast over the ground", uav.max_horizontal_speed, Vec3::new(1.0, 1.0, 0.0)),
        ("max_vertical_speed", "climbs or descends too fast", uav.max_vertical_speed, Vec3::z()),
    ];
    for (constraint, deed, limit, axes) in limits {
        let Some(limit) = limit else { continue };
        let (mut gained, mut during) = (0.0, (f64::INFINITY, f64::NEG_INFINITY));
        for leg in plan.legs() {
            let (distance, time) = ((leg.to - leg.from).component_mul(&axes).norm(), leg.end - leg.start);
            let overrun = distance - limit * time;
            if overrun > SLACK {
                let excess = (distance / time.max(INSTANT) - limit).max(0.0);
                let rule = Rule::new(constraint, deed, "m/s");
                findings.add_at(rule, (leg.start, leg.end), leg.part(0.0, 0.5).to, excess);
            } else if overrun > 0.0 {
                (gained, during) = (gained + overrun, (during.0.min(leg.start), during.1.max(leg.end)));
            }
        }
        if gained > TOTAL_SLACK {
            let rule = Rule::new(constraint, format!("{deed} on many short legs, which gets it ahead"), "m");
            findings.add_apart(rule, during, gained);
        }
    }
}

fn obstacles(world: &World, plan: &Plan, findings: &mut Findings) {
    let (airspace, scenario) = (&world.airspace, &world.scenario);
    let (mut entered, mut soundings_left) = (Vec::new(), MOST_SOUNDINGS);
    for leg in plan.legs() {
        entered.clear();
        for (obstacle, span) in airspace.intrusions(leg.from, leg.to, -SLACK) {
            let (part, clearance) = (leg.part(span.0, span.1), airspace.clearance_of(obstacle));
            let depth_at = |point| obstacle.depth(point, clearance);
            soundings_left = soundings_left.saturating_sub(obstacle.corners());
            let middle = part.part(0.0, 0.5).to;
            let (position, depth) =
                if soundings_left > 0 { deepest(part, depth_at) } else { (middle, depth_at(middle)) };
            let name = scenario.describe(obstacle.source);
            let deed = match obstacle.source {
                Source::FlightArea if clearance > 0.0 => "enters the margin of the flight area".into(),
                Source::FlightArea => "leaves the flight area".into(),
                _ if clearance > 0.0 => format!("enters the clearance of {name}"),
                _ => format!("enters {name}"),
            };
            findings.add_at(Rule::new(obstacle.source.to_string(), deed, "m"), (part.start, part.end), position, depth);
            entered.push((obstacle.source, span));
        }
        for (seam, span) in airspace.squeezes(leg.from, leg.to, -SLACK) {
            // A flight through both solids crosses their seam too, which is nothing new.
            let source = seam.solid.source;
            if entered.iter().any(|&(solid, within)| solid == source && within.0 <= span.1 && span.0 <= within.1) {
                continue;
            }
            let (one, other) = (scenario.describe(source), scenario.describe(seam.other));
            let part = leg.part(span.0, span.1);
            let rule = Rule::new(source.to_string(), format!("goes in where {one} touches {other}"), "m");
            findings.add_at(rule, (part.start, part.end), part.part(0.0, 0.5).to, (part.to - part.from).norm());
        }
    }
}

/// The deepest point of `leg`, by sampling it and closing in on the deepest sample.
fn deepest(mut leg: Leg, depth: impl Fn(Vec3) -> f64) -> (Vec3, f64) {
    let mut best = (leg.from, depth(leg.from));
    for _ in 0..4 {
        let mut at = 0.5;
        for fraction in (0..=16).map(|index| f64::from(index) / 16.0) {
            let point = leg.part(0.0, fraction).to;
            let here = depth(point);
            if here >= best.1 {
                (at, best) = (fraction, (point, here));
            }
        }
        leg = leg.part((at - 0.0625).max(0.0), (at + 0.0625).min(1.0));
    }
    best
}
