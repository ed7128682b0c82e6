//! A timed path as MAVLink mission items: waypoints, hover times and speed changes.

use crate::exchange::geodesy::to_decimals;
use crate::geometry::Vec3;
use crate::model::Uav;
use crate::plan::{Leg, Plan, place};

/// A move shorter than this, in metres, is a hover: a mission's coordinates come in steps of about a centimetre.
const STILL: f64 = 0.02;
/// The slowest speed asked of an autopilot, in m/s.
const CREEP: f64 = 0.2;
/// A speed within this share of the one in force needs no item.
const SAME_SPEED: f64 = 2e-3;

/// Which speed a change sets. The numbers are MAVLink's `SPEED_TYPE`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Speed {
    Ground = 1,
    Climb = 2,
    Descent = 3,
}

/// One step of a mission.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Item {
    TakeOff(Vec3),
    /// Fly there, then hover for so many seconds.
    Waypoint(Vec3, f64),
    /// In m/s, from here on.
    ChangeSpeed(Speed, f64),
    Land(Vec3),
}

pub(super) fn is_hover(leg: &Leg) -> bool {
    (leg.to - leg.from).norm() < STILL
}

/// The same path, with each leg that is too slow to command flown at the slowest speed that is not, then a hover.
pub(super) fn without_creeping(waypoints: &[[f64; 4]], uav: &Uav) -> Vec<[f64; 4]> {
    let mut flown = vec![waypoints[0]];
    for pair in waypoints.windows(2) {
        let ([start, ..], [end, x, y, z]) = (pair[0], pair[1]);
        let step = place(&pair[1]) - place(&pair[0]);
        let arrival = start + (step.norm() / CREEP).max(uav.flight_time(step));
        if step.norm() >= STILL && arrival < end - 1e-3 {
            flown.push([arrival, x, y, z]);
        }
        flown.push(pair[1]);
    }
    flown
}

/// Take-off, the flight, and landing.
pub(super) fn items(plan: &Plan) -> Vec<Item> {
    let mut here = place(&plan.waypoints[0]);
    let (mut items, mut speeds) = (vec![Item::TakeOff(here), Item::Waypoint(here, 0.0)], Speeds::default());
    for leg in plan.legs() {
        let leg = Leg { from: here, ..leg };
        match items.last_mut() {
            Some(Item::Waypoint(_, hover)) if is_hover(&leg) => *hover += leg.end - leg.start,
            _ => {
                speeds.set(&mut items, (leg.to - leg.from) / (leg.end - leg.start));
                items.push(Item::Waypoint(leg.to, 0.0));
                here = leg.to;
            }
        }
    }
    items.push(Item::Land(here));
    items
}

/// The speeds in force, once set: over the ground, up and down.
#[derive(Default)]
struct Speeds([Option<f64>; 3]);

impl Speeds {
    /// Adds the changes that make the next leg take its time. The ground speed paces a shallow leg, and the climb or
    /// descent speed a steep one.
    fn set(&mut self, items: &mut Vec<Item>, velocity: Vec3) {
        let (level, vertical) = (velocity.xy().norm(), velocity.z.abs());
        let kind = if velocity.z > 0.0 { Speed::Climb } else { Speed::Descent };
        let differs = |now: Option<f64>, wanted: f64| now.is_none_or(|now| (now - wanted).abs() > SAME_SPEED * wanted);
        let now = self.0[kind as usize - 1];
        let sets_vertical = differs(now, vertical) && (vertical > level || now.is_some_and(|now| now < vertical));
        let level = if vertical > level { level.max(CREEP) } else { level };
        let sets_level = differs(self.0[0], level);
        // PX4 takes any change for one of ground speed, so that always comes last.
        for (kind, speed, is_set) in
            [(kind, vertical, sets_vertical), (Speed::Ground, level, sets_level || sets_vertical)]
        {
            if is_set {
                self.0[kind as usize - 1] = Some(speed);
                items.push(Item::ChangeSpeed(kind, to_decimals(speed, 3).max(0.001)));
            }
        }
    }
}
