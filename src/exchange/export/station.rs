//! The two files that ground stations open: QGroundControl's `.plan`, and `QGC WPL 110`.

use super::mission::{Item, Speed};
use crate::exchange::geodesy::{Frame, to_decimals};
use crate::geometry::{Footprint, Vec2, Vec3};
use crate::model::Zone;
use crate::world::World;
use serde_json::{Value, json};

const MAV_CMD_NAV_WAYPOINT: u16 = 16;
const MAV_CMD_NAV_LAND: u16 = 21;
const MAV_CMD_NAV_TAKEOFF: u16 = 22;
const MAV_CMD_DO_CHANGE_SPEED: u16 = 178;
const MAV_FRAME_GLOBAL: u8 = 0;
const MAV_FRAME_MISSION: u8 = 2;
const MAV_FRAME_GLOBAL_RELATIVE_ALT: u8 = 3;
const MAV_AUTOPILOT_PX4: u8 = 12;
const MAV_TYPE_QUADROTOR: u8 = 2;
/// QGroundControl's altitude mode "relative to launch".
const RELATIVE_ALTITUDE: u8 = 1;

/// A MAVLink `MISSION_ITEM`.
struct Command {
    id: u16,
    frame: u8,
    /// A yaw of NaN leaves the heading to the autopilot.
    params: [f64; 7],
}

fn degrees(frame: &Frame, point: Vec2) -> [f64; 2] {
    let place = frame.place(point).rounded(9);
    [place.latitude, place.longitude]
}

fn command(item: &Item, frame: &Frame) -> Command {
    let go = |id, hover: f64, to: Vec3| {
        let [latitude, longitude] = degrees(frame, to.xy());
        let params = [to_decimals(hover, 3), 0.0, 0.0, f64::NAN, latitude, longitude, to_decimals(to.z, 4)];
        Command { id, frame: MAV_FRAME_GLOBAL_RELATIVE_ALT, params }
    };
    match *item {
        Item::TakeOff(to) => go(MAV_CMD_NAV_TAKEOFF, 0.0, to),
        Item::Waypoint(to, hover) => go(MAV_CMD_NAV_WAYPOINT, hover, to),
        Item::Land(at) => go(MAV_CMD_NAV_LAND, 0.0, at.xy().push(0.0)),
        Item::ChangeSpeed(kind, speed) => {
            // A throttle of −1 is left as it is.
            let params = [f64::from(kind as u8), speed, -1.0, 0.0, 0.0, 0.0, 0.0];
            Command { id: MAV_CMD_DO_CHANGE_SPEED, frame: MAV_FRAME_MISSION, params }
        }
    }
}

/// Below the take-off, as latitude, longitude and height above the sea.
fn home(items: &[Item], frame: &Frame, ground: f64) -> [f64; 3] {
    let [.., latitude, longitude, _] = command(&items[0], frame).params;
    [latitude, longitude, ground]
}

/// The plain-text format. Its first line of numbers is the home.
pub(super) fn waypoints(items: &[Item], frame: &Frame, ground: f64) -> String {
    let [latitude, longitude, height] = home(items, frame, ground);
    let params = [0.0, 0.0, 0.0, 0.0, latitude, longitude, height];
    let home = Command { id: MAV_CMD_NAV_WAYPOINT, frame: MAV_FRAME_GLOBAL, params };
    let commands = std::iter::once(home).chain(items.iter().map(|item| command(item, frame)));
    let line = |(index, Command { id, frame, params }): (usize, Command)| {
        // Not every reader of this format takes NaN.
        let params = params.map(|param| if param.is_nan() { 0.0 } else { param }.to_string()).join("\t");
        format!("{index}\t{}\t{frame}\t{id}\t{params}\t1\n", u8::from(index == 0))
    };
    std::iter::once("QGC WPL 110\n".to_owned()).chain(commands.enumerate().map(line)).collect()
}

pub(super) fn qgc(world: &World, items: &[Item], frame: &Frame, ground: f64) -> String {
    let simple_item = |(index, item): (usize, &Item)| {
        let Command { id, frame, params } = command(item, frame);
        let mut entry = json!({
            "type": "SimpleItem", "command": id, "frame": frame, "params": params, "autoContinue": true,
            "doJumpId": index + 1,
        });
        if frame == MAV_FRAME_GLOBAL_RELATIVE_ALT {
            entry["Altitude"] = params[6].into();
            entry["AltitudeMode"] = RELATIVE_ALTITUDE.into();
            entry["AMSLAltAboveTerrain"] = Value::Null;
        }
        entry
    };
    let first_speed = items.iter().find_map(|item| match item {
        Item::ChangeSpeed(Speed::Ground, speed) => Some(*speed),
        _ => None,
    });
    let speed = first_speed.unwrap_or(world.scenario.uav.level_speed());
    let file = json!({
        "fileType": "Plan",
        "version": 1,
        "groundStation": "Skyharvest",
        "mission": {
            "version": 2,
            "firmwareType": MAV_AUTOPILOT_PX4,
            "vehicleType": MAV_TYPE_QUADROTOR,
            "globalPlanAltitudeMode": RELATIVE_ALTITUDE,
            "cruiseSpeed": speed,
            "hoverSpeed": speed,
            "plannedHomePosition": home(items, frame, ground),
            "items": items.iter().enumerate().map(simple_item).collect::<Vec<_>>(),
        },
        "geoFence": fences(world, frame),
        "rallyPoints": { "version": 2, "points": [] },
    });
    format!("{file:#}\n")
}

/// Zones and the flight area's holes are exclusions, and the flight area an inclusion.
fn fences(world: &World, frame: &Frame) -> Value {
    let polygon = |corners: &[[f64; 2]], is_inclusion: bool| {
        let anticlockwise = Footprint::new(corners, &[]).rings.swap_remove(0);
        let clockwise: Vec<_> = anticlockwise.into_iter().rev().map(|corner| degrees(frame, corner)).collect();
        // The format's documentation says version 2 here, but its own example and QGroundControl use 1.
        json!({ "version": 1, "inclusion": is_inclusion, "polygon": clockwise })
    };
    let (mut circles, mut polygons) = (Vec::new(), Vec::new());
    if let Some(area) = &world.scenario.flight_area {
        polygons.push(polygon(&area.footprint, true));
        polygons.extend(area.holes.iter().map(|hole| polygon(hole, false)));
    }
    for zone in &world.scenario.no_fly_zones {
        match zone {
            Zone::Polygon { footprint, .. } => polygons.push(polygon(footprint, false)),
            Zone::Circle { x, y, radius, .. } => {
                let circle = json!({ "center": degrees(frame, Vec2::new(*x, *y)), "radius": radius });
                circles.push(json!({ "version": 1, "inclusion": false, "circle": circle }));
            }
        }
    }
    json!({ "version": 2, "circles": circles, "polygons": polygons })
}
