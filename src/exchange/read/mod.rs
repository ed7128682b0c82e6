//! Readers: each turns one file into a [`Site`], or into a plan.

mod columns;
mod fence;
mod geojson;
mod nodes;
mod numbers;
mod path;
mod table;
mod tags;

pub use path::{ForeignPlan, read_plan};

use super::Summary;
use crate::error::{Error, Result};
use crate::json;
use crate::model::{Node, Origin, Scenario};
use serde_json::Value;

/// A point as a file gives it.
#[derive(Clone, Copy, Debug)]
pub(super) enum Place {
    Earth(Origin),
    Local([f64; 2]),
}

/// A polygon on Earth: its outline, then its holes. No ring is empty.
pub(super) struct Outline {
    pub name: Option<String>,
    pub rings: Vec<Vec<Origin>>,
}

/// Where a building's height comes from.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Height {
    Metres(f64),
    Levels(f64),
    Unknown,
}

/// An area to keep out of, or inside.
pub(super) enum Fence {
    Circle { name: Option<String>, centre: Origin, radius: f64 },
    Polygon(Outline),
}

/// What the files hold, before any of it has local coordinates.
#[derive(Default)]
pub(super) struct Site {
    /// Each node's x and y are still to be set from its place.
    pub nodes: Vec<(Place, Node)>,
    pub buildings: Vec<(Outline, Height)>,
    pub zones: Vec<Fence>,
    pub flight_areas: Vec<Fence>,
    pub home: Option<Origin>,
    pub scenarios: Vec<Scenario>,
}

const EXPECTED: &str = "import reads GeoJSON, a CSV of nodes, a QGroundControl .plan and Skyharvest scenarios";

/// Adds a file to `site`, whatever it is called: its content says what it is.
pub(super) fn read_into(site: &mut Site, bytes: &[u8]) -> Result<Summary> {
    let mut summary = Summary::default();
    match content(bytes, &mut summary.assumed)? {
        Content::Text(text) => nodes::read(&text, site, &mut summary)?,
        Content::Json(value) if value.get("fileType").is_some() => fence::read(&value, site, &mut summary)?,
        Content::Json(value) if is_geojson(&value) => geojson::read(&value, site, &mut summary)?,
        Content::Json(value) if value.get("elements").is_some() => {
            return Err(Error::input("", "this is raw Overpass data; export it from Overpass Turbo as GeoJSON"));
        }
        Content::Json(value) if value.get("waypoints").is_some() => {
            return Err(Error::input("", format!("this is a plan, which can be checked or exported; {EXPECTED}")));
        }
        Content::Json(value) if is_scenario(&value) => {
            site.scenarios.push(Scenario::from_value(value)?);
            summary.read.push("a Skyharvest scenario".into());
        }
        Content::Json(_) => return Err(Error::input("", format!("this JSON is of no known kind; {EXPECTED}"))),
    }
    Ok(summary)
}

/// Whether a file is a `"plan"`, a `"scenario"`, or for the importer to make out: a `"site"`.
#[cfg(target_arch = "wasm32")]
pub(crate) fn kind_of(bytes: &[u8]) -> &'static str {
    match content(bytes, &mut Vec::new()) {
        Ok(Content::Json(value)) if value.get("waypoints").is_some() => "plan",
        Ok(Content::Json(value)) if is_scenario(&value) => "scenario",
        Ok(Content::Text(text)) if path::has_header(&text) => "plan",
        _ => "site",
    }
}

fn is_scenario(value: &Value) -> bool {
    ["nodes", "uav", "radio"].iter().any(|field| value.get(field).is_some())
}

fn is_geojson(value: &Value) -> bool {
    value.get(0).unwrap_or(value)["type"].is_string()
}

enum Content {
    Json(Value),
    /// With every line ending in a line feed.
    Text(String),
}

fn content(bytes: &[u8], assumed: &mut Vec<String>) -> Result<Content> {
    if bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"\xd0\xcf\x11\xe0") {
        return Err(Error::input("", "this is a workbook or an archive; save the sheet as CSV, or unpack it"));
    }
    let decoded = json::decode(bytes)?;
    if decoded.guessed_code_page {
        assumed.push("it is not Unicode, and was read as Windows-1252; if names look wrong, save it as UTF-8".into());
    }
    let text = decoded.text.trim_start();
    // JSON under a comment or a code fence is still meant as JSON, and its parser has the cure.
    let is_remark = |line: &&str| ["//", "/*", "```"].iter().any(|mark| line.starts_with(mark));
    let is_object = text.lines().find(|line| !is_remark(line)).is_some_and(|line| line.starts_with('{'));
    let is_list = text.strip_prefix('[').is_some_and(|rest| rest.trim_start().starts_with(['{', '[', ']']));
    if text.is_empty() {
        Err(Error::input("", "the file is empty"))
    } else if is_object || is_list {
        json::parse_text(&decoded.text).map(Content::Json)
    } else if text.starts_with("<?xml") || text.starts_with("<kml") {
        Err(Error::input("", "this is XML, such as KML or GPX; convert it to GeoJSON or CSV"))
    } else if text.starts_with("QGC WPL") {
        Err(Error::input("", "a waypoints file holds neither fences nor times; use the .plan or a CSV"))
    } else {
        Ok(Content::Text(decoded.text.replace("\r\n", "\n").replace('\r', "\n")))
    }
}

/// A name as a scenario can hold it: on one line, of 200 characters at most, and not blank.
fn label(text: &str) -> Option<String> {
    let words: Vec<_> = text.split(|c: char| c.is_whitespace() || c.is_control()).filter(|w| !w.is_empty()).collect();
    Some(words.join(" ").chars().take(200).collect()).filter(|name: &String| !name.is_empty())
}

/// A JSON number, or one in quotes.
fn number(value: &Value) -> Option<f64> {
    value.as_f64().or_else(|| value.as_str()?.trim().parse().ok()).filter(|number| number.is_finite())
}

/// The items of a JSON list: none if it is null or absent.
fn items<'a>(value: &'a Value, field: &str) -> Result<&'a [Value]> {
    match value {
        Value::Array(items) => Ok(items),
        Value::Null => Ok(&[]),
        _ => Err(Error::input(field, "must be a list in square brackets; export the file again")),
    }
}
