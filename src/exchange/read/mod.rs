//! Readers of sites. Each turns one file into [`Feature`]s, and leaves it to the importer to say what they are.

mod airspace;
mod feature;
mod fence;
mod geojson;
mod gpx;
mod kml;
mod nodes;
mod osm;
mod planner;
mod shapefile;
mod tags;
mod well_known;

pub(super) use airspace::{Band, Level};
pub(super) use feature::{Feature, Geometry, Place, Ring, Source};
pub(super) use nodes::{TALLEST, is_above_sea};
pub(super) use tags::{Tags, decimal, metres};

use super::Summary;
use super::file::{self, Budget, Content, Member, Sheet, in_file, xml};
use super::summary::{Tally, quoted};
use crate::error::{Error, Result};
use crate::model::{Origin, Scenario};
use serde_json::Value;

const EXPECTED: &str = "import reads GeoJSON, KML, GPX, OpenStreetMap, shapefiles, airspace zones, fences, lists of \
                        nodes and Skyharvest scenarios";

/// What the files hold.
#[derive(Default)]
pub(super) struct Files {
    pub sources: Vec<Source>,
    pub home: Option<Origin>,
    pub scenarios: Vec<Scenario>,
}

/// What a reader has found in one file so far.
#[derive(Default)]
struct Found {
    /// The features of each folder or sheet, under its path. A file that has none has one, with an empty path.
    folders: Vec<(Vec<String>, Vec<Feature>)>,
    home: Option<Origin>,
    scenario: Option<Scenario>,
    summary: Summary,
    skipped: Tally,
    warnings: Tally,
}

impl Found {
    /// Adds a feature to the latest folder.
    fn add(&mut self, feature: Feature) {
        match self.folders.last_mut() {
            _ if feature.parts.is_empty() => self.skipped.add("feature", "with no geometry"),
            Some(folder) => folder.1.push(feature),
            None => self.folders.push((Vec::new(), vec![feature])),
        }
    }
}

/// Reads each file, whatever it is called: its content says what it is.
pub(super) fn read_all(files: &[(&str, &[u8])], summary: &mut Summary) -> Result<Files> {
    let (mut all, mut budget) = (Files::default(), Budget::default());
    let members = file::unpack(files, &mut budget, &mut summary.skipped)?;
    for member in members.iter().filter(|member| !shapefile::is_companion(member, &members)) {
        let mut found = Found::default();
        read(member, &members, &mut budget, &mut found).map_err(|error| in_file(&member.name, error))?;
        found.summary.skipped.extend(found.skipped.lines());
        found.summary.warnings.extend(found.warnings.lines());
        found.folders.retain(|folder| !folder.1.is_empty());
        if found.folders.is_empty() && found.home.is_none() && found.scenario.is_none() {
            let only = [found.summary.skipped, found.summary.warnings].concat().join("; ");
            let only = if only.is_empty() { only } else { format!(", only {only}") };
            return Err(Error::input(&member.name, format!("it has no polygons and no points{only}")));
        }
        found.summary.read.extend(found.home.map(|_| "the home position".into()));
        summary.add_file(&member.name, found.summary);
        let is_alone = found.folders.len() == 1;
        all.sources
            .extend(found.folders.into_iter().map(|(path, features)| Source::new(member, path, features, is_alone)));
        all.home = all.home.or(found.home);
        all.scenarios.extend(found.scenario);
    }
    Ok(all)
}

fn read(member: &Member, members: &[Member], budget: &mut Budget, found: &mut Found) -> Result<()> {
    if shapefile::is_part(member) {
        return shapefile::read(member, members, found);
    }
    match file::content(member, budget, &mut found.summary.assumed)? {
        Content::Text(text) if planner::is_waypoints(&text) => planner::read_waypoints(&text, found),
        Content::Text(text) if planner::is_polygon(&text, member) => planner::read_polygon(&text, member, found),
        Content::Text(text) => nodes::read(&text, found),
        Content::Workbook(sheets) => read_sheets(&sheets, found),
        Content::Json(value) => read_json(value, found),
        Content::Xml(text) => xml::parse(text, |root| match root.tag_name().name() {
            "kml" | "Document" | "Folder" | "Placemark" => kml::read(root, found),
            "gpx" => gpx::read(root, found),
            "osm" => osm::read_xml(root, found),
            _ => Err(xml::unknown(root)),
        }),
        Content::Matrices(_) => {
            let cure = "check it as a plan or, if it lists nodes, save it as CSV under a row x,y";
            Err(Error::input("", format!("a MATLAB or NumPy file does not say what its columns are; {cure}")))
        }
    }
}

fn read_json(value: Value, found: &mut Found) -> Result<()> {
    if value.get("fileType").is_some() {
        fence::read(&value, found)
    } else if let Some(zones) = airspace::ed_269_zones(&value) {
        airspace::read_ed_269(zones, found)
    } else if value["features"][0].get("attributes").is_some() {
        Err(Error::input("", "this is Esri JSON, which is not read; ask the service for f=geojson and outSR=4326"))
    } else if value.get(0).unwrap_or(&value)["type"].is_string() {
        geojson::read(&value, found)
    } else if value.get("elements").is_some() {
        osm::read_overpass(&value, found)
    } else if value.get("waypoints").is_some() {
        Err(Error::input("", format!("this is a plan, which can be checked or exported; {EXPECTED}")))
    } else if is_scenario(&value) {
        found.scenario = Some(Scenario::from_value(value)?);
        found.summary.read.push("a Skyharvest scenario".into());
        Ok(())
    } else {
        Err(Error::input("", format!("this JSON is of no known kind; {EXPECTED}")))
    }
}

/// Reads each sheet that is headed like a list of places.
fn read_sheets(sheets: &[Sheet], found: &mut Found) -> Result<()> {
    let has_a_list = sheets.iter().any(|sheet| nodes::has_header(&sheet.text));
    for Sheet { name, text } in sheets {
        if has_a_list && !nodes::has_header(text) {
            found.summary.skipped.push(format!("the sheet {}, which has no position columns", quoted(name)));
            continue;
        }
        found.folders.push((vec![name.clone()], Vec::new()));
        nodes::read(text, found).map_err(|error| in_file(&format!("sheet {}", quoted(name)), error))?;
    }
    Ok(())
}

pub(super) fn is_scenario(value: &Value) -> bool {
    ["nodes", "uav", "radio"].iter().any(|field| value.get(field).is_some())
}

/// Whether a text is one of Mission Planner's, which are nothing but numbers and yet no plans.
pub(super) fn is_fence(text: &str, member: &Member) -> bool {
    planner::is_waypoints(text) || planner::is_polygon(text, member)
}

/// A name as a scenario can hold it: on one line, of 200 characters at most, and not blank.
pub(super) fn label(text: &str) -> Option<String> {
    let words = text.split(|c: char| c.is_whitespace() || c.is_control()).filter(|word| !word.is_empty());
    Some(words.take(200).collect::<Vec<_>>().join(" ").chars().take(200).collect())
        .filter(|name: &String| !name.is_empty())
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
