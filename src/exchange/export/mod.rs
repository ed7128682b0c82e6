//! Writing a plan for ground stations, spreadsheets and maps.

mod features;
mod geojson;
mod kml;
mod mission;
mod station;
mod table;
mod thin;

use super::geodesy::{ELEVATIONS, Frame, REACH};
use super::terrain;
use crate::check::check;
use crate::error::{Error, Result, rounded};
use crate::geometry::{Source, raised};
use crate::model::{Origin, Zone};
use crate::plan::{Leg, Plan, Report};
use crate::world::World;
use serde::{Deserialize, Serialize};

/// How many mission items PX4 stores by default.
const PX4_ITEMS: usize = 500;
/// What every export says.
const WARNING: &str = "Plans ignore acceleration, wind and terrain: a real UAV slows for each turn, drifts, and holds \
                       its altitude above the take-off point, not above the ground below. Check the mission in your \
                       ground station before you fly it.";

/// A kind of file to write.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[cfg_attr(not(target_arch = "wasm32"), derive(clap::ValueEnum))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Format {
    /// A QGroundControl .plan: the mission and its fences.
    Qgc,
    /// A QGC WPL 110 mission, for Mission Planner and MAVProxy.
    Waypoints,
    /// The whole flight and its schedule, a row for each change.
    Csv,
    /// The flight and the site, for GIS programs.
    Geojson,
    /// The flight and the site, for Google Earth.
    Kml,
}

/// How to export.
#[derive(Clone, Copy, Debug, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct ExportOptions {
    /// The kind of file.
    pub format: Format,
    /// Where x = y = 0 lies, in place of the scenario's origin.
    #[serde(default)]
    pub origin: Option<Origin>,
    /// The ground's height above the sea, in metres, for the home position and GeoJSON. The default is the origin's
    /// elevation, or else 0.
    #[serde(default)]
    pub ground_elevation: Option<f64>,
    /// The most items in a mission. The default is 500.
    #[serde(default)]
    pub max_items: Option<usize>,
}

impl ExportOptions {
    /// The defaults for `format`.
    pub fn new(format: Format) -> Self {
        Self { format, origin: None, ground_elevation: None, max_items: None }
    }
}

/// A written file, and what it will fly.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Exported {
    /// The file.
    pub text: String,
    /// The checker's verdict on the flight in the file. A mission's has been thinned.
    pub report: Report,
    /// The least rate of the plan as it was given, in bit/s/Hz.
    pub planned_rate: f64,
    /// How many waypoints that flight has.
    pub waypoints: usize,
    /// How many items the mission has, if the file is one.
    pub items: Option<usize>,
    /// How long the flight hovers in all, in seconds.
    pub hover_time: f64,
    /// Its highest altitude, in metres.
    pub top_altitude: f64,
    /// What to know about this file.
    pub notes: Vec<String>,
    /// What no plan takes into account.
    pub warning: &'static str,
}

/// Writes `plan` in another format. A plan that breaks a constraint is still written: see the result's `report`.
pub fn export(world: &World, plan: &Plan, options: &ExportOptions) -> Result<Exported> {
    let planned = check(world, plan)?;
    if plan.legs().any(|leg| leg.end <= leg.start) {
        return Err(Error::input("waypoints", "the times must rise; `check` shows where they do not"));
    }
    let ground =
        options.ground_elevation.or_else(|| options.origin.or(world.scenario.origin)?.elevation).unwrap_or(0.0);
    if !ELEVATIONS.contains(&ground) {
        return Err(Error::input("ground_elevation", "must be from -500 to 9000 m"));
    }
    let (frame, planned_rate, mut notes) = (frame(world, plan, options), planned.min_rate, Vec::new());
    let (text, flight, report, items) = match options.format {
        Format::Csv => (table::write(world, plan, frame.ok().as_ref()), plan.clone(), planned, None),
        Format::Geojson => (geojson::write(world, plan, &planned, &frame?, ground), plan.clone(), planned, None),
        Format::Kml => (kml::write(world, plan, &frame?), plan.clone(), planned, None),
        Format::Qgc | Format::Waypoints => {
            let (frame, most) = (frame?, options.max_items.unwrap_or(PX4_ITEMS));
            let (thinned, report) = thin::thin(world, plan, &planned, most)?;
            let items = mission::items(&thinned);
            notes = mission_notes(world, plan, &thinned, options.format);
            let text = match options.format {
                Format::Qgc => station::qgc(world, &items, &frame, ground),
                _ => station::waypoints(&items, &frame, ground),
            };
            (text, thinned, report, Some(items.len()))
        }
    };
    notes.splice(..0, terrain::warning(&world.scenario).map(|warning| format!("Warning: {warning}.")));
    Ok(Exported {
        text,
        report,
        planned_rate,
        waypoints: flight.waypoints.len(),
        items,
        hover_time: flight.legs().filter(mission::is_hover).fold(0.0, |sum, leg| sum + leg.end - leg.start),
        top_altitude: flight.waypoints.iter().map(|waypoint| waypoint[3]).fold(f64::NEG_INFINITY, f64::max),
        notes,
        warning: WARNING,
    })
}

/// The axes on Earth, if there is an origin and the whole site is near enough to it.
fn frame(world: &World, plan: &Plan, options: &ExportOptions) -> Result<Frame> {
    let cure = "is missing, and this format needs to know where on Earth x = y = 0 is; give its latitude and longitude";
    let origin = options.origin.or(world.scenario.origin).ok_or_else(|| Error::input("origin", cure))?;
    let origin = Origin::checked(origin.latitude, origin.longitude)
        .ok_or_else(|| Error::input("origin", "give a latitude from -90 to 90, then a longitude from -180 to 180"))?;
    let points = plan.path().into_iter().chain(world.nodes.iter().map(|node| node.position));
    let distance = points.map(|point| point.xy().norm()).fold(0.0, f64::max);
    let shapes = features::shapes(&world.scenario);
    let widest = shapes.iter().flat_map(|shape| &shape.rings[0]).map(|corner| corner.norm()).fold(0.0, f64::max);
    // Far obstacles only need a place on the map, not an exact one.
    if distance > REACH || widest > 20.0 * REACH {
        let distance = rounded(if distance > REACH { distance } else { widest } / 1e3);
        return Err(Error::input("origin", format!("the site reaches {distance} km from x = y = 0; move it nearer")));
    }
    Ok(Frame::new(origin))
}

fn mission_notes(world: &World, plan: &Plan, thinned: &Plan, format: Format) -> Vec<String> {
    let (scenario, airspace) = (&world.scenario, &world.airspace);
    let mut notes = vec![
        "The mission takes off below its first waypoint and lands below its last. It does not tell the \
                          nodes when to talk: the CSV has that schedule."
            .to_owned(),
    ];
    for (end, time) in [("take-off", 0.0), ("landing", plan.duration())] {
        let top = plan.position_at(time);
        let below = airspace.near([top.xy()], 0.0).find(|obstacle| obstacle.depth(raised(top.xy(), 0.0), 0.0) > 0.0);
        if let Some(Source::Building(index)) = below.map(|obstacle| obstacle.source) {
            let roof = scenario.describe(Source::Building(index));
            notes.push(format!(
                "The {end} is on the roof of {roof}, but altitudes count from the ground. Move that end."
            ));
        }
    }
    let grazes = |Leg { from, to, .. }| {
        airspace.near([from.xy(), to.xy()], 1.0).any(|obstacle| !obstacle.spans(from, to, 1.0).is_empty())
    };
    if thinned.legs().any(grazes) {
        let note = "The path comes within 1 m of an obstacle or fence, less than GPS errs by. Raise uav.clearance or \
                    flight_area.margin.";
        notes.push(note.into());
    }
    if thinned.transmissions != plan.transmissions {
        notes.push("The thinned path reaches this rate only with a schedule of its own.".into());
    }
    let has_fences = !scenario.no_fly_zones.is_empty() || scenario.flight_area.is_some();
    let has_holes = |zone: &Zone| matches!(zone, Zone::Polygon { holes, .. } if !holes.is_empty());
    if format == Format::Waypoints && has_fences {
        notes.push("This format has no fences; the QGroundControl plan has them.".into());
    } else if scenario.no_fly_zones.iter().any(has_holes) {
        notes.push("A fence has no holes, so the holes in no-fly zones are fenced off too.".into());
    }
    notes
}
