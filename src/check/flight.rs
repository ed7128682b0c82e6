//! The constraints on the flight, each tested on whole segments.

use super::SLACK;
use super::findings::{Findings, Rule};
use crate::geometry::{Source, Vec3};
use crate::plan::{Leg, Plan, place};
use crate::world::World;

pub(super) fn check(world: &World, plan: &Plan, findings: &mut Findings) {
    ends(world, plan, findings);
    for leg in plan.legs() {
        if leg.end <= leg.start {
            let rule = Rule::new("time order", "a waypoint is no later than the one before", "s");
            findings.add_at(rule, (leg.end, leg.start), leg.to, leg.start - leg.end);
        }
        altitude(world, &leg, findings);
        speed(world, &leg, findings);
        obstacles(world, &leg, findings);
    }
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
    for (constraint, deed, unit, waypoint, amount) in misses.into_iter().filter(|miss| miss.4 > SLACK) {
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

fn speed(world: &World, leg: &Leg, findings: &mut Findings) {
    let (uav, step, time) = (&world.scenario.uav, leg.to - leg.from, leg.end - leg.start);
    let limits = [
        ("max_speed", "flies too fast", uav.max_speed, step.norm()),
        ("max_horizontal_speed", "flies too fast over the ground", uav.max_horizontal_speed, step.xy().norm()),
        ("max_vertical_speed", "climbs or descends too fast", uav.max_vertical_speed, step.z.abs()),
    ];
    for (constraint, deed, limit, distance) in limits {
        if let Some(limit) = limit.filter(|limit| distance > limit * time + SLACK) {
            let excess = (distance / time.max(1e-9) - limit).max(0.0);
            findings.add_at(Rule::new(constraint, deed, "m/s"), (leg.start, leg.end), leg.part(0.0, 0.5).to, excess);
        }
    }
}

fn obstacles(world: &World, leg: &Leg, findings: &mut Findings) {
    for (obstacle, (first, last)) in world.airspace.intrusions(leg.from, leg.to, -SLACK) {
        let (part, clearance) = (leg.part(first, last), world.airspace.clearance_of(obstacle));
        let (position, depth) = deepest(part, |point| obstacle.depth(point, clearance));
        let name = world.scenario.describe(obstacle.source);
        let deed = match obstacle.source {
            Source::FlightArea if clearance > 0.0 => "enters the margin of the flight area".into(),
            Source::FlightArea => "leaves the flight area".into(),
            _ if clearance > 0.0 => format!("enters the clearance of {name}"),
            _ => format!("enters {name}"),
        };
        findings.add_at(Rule::new(obstacle.source.to_string(), deed, "m"), (part.start, part.end), position, depth);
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
