//! Combining files into one scenario that plans as it is.

mod area;
mod defaults;
mod shapes;

pub use area::{Area, Suggestion};

use super::Summary;
use super::geodesy::{Frame, REACH, to_decimals};
use super::read::{Place, Site, read_into};
use super::summary::counted;
use crate::error::{Error, Result, rounded};
use crate::geometry::{Bounds, Vec2};
use crate::model::{MAX_BUILDINGS, MAX_NODES, Node, Origin, Scenario};
use crate::world::World;
use serde::Serialize;

/// The most files in one import.
const MAX_FILES: usize = 100;
/// Up to this many buildings are all kept, however far they stand from the nodes within one flight's reach.
const FEW_BUILDINGS: usize = 100;
/// The least ground kept round the mission when a larger file is cropped, in metres.
const CROP_MARGIN: f64 = 250.0;
/// The cure for files that lie far apart.
const ONE_SITE: &str = "check that the files are of one site, and that latitude and longitude are not swapped";

/// How to import.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ImportOptions {
    /// The scenario that gives whatever the files lack. Each kind of thing that they bring replaces its own.
    pub into: Option<Scenario>,
    /// Whether that scenario keeps its nodes, buildings and zones beside the files'.
    pub add: bool,
    /// The part of the files to take.
    pub area: Option<Area>,
    /// The height of a building with neither height nor levels, in metres. The default is 10.
    pub default_height: Option<f64>,
}

/// What came of an import.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(tag = "outcome", rename_all = "snake_case")]
#[non_exhaustive]
pub enum Import {
    /// The files make one scenario.
    #[non_exhaustive]
    Done {
        /// It is valid, and ready to plan.
        scenario: Box<Scenario>,
        /// What was read, assumed and skipped.
        summary: Summary,
    },
    /// The files cover more than one flight can. Import them again with an area.
    #[non_exhaustive]
    TooWide {
        /// How wide they are, in words.
        message: String,
        /// Where they are densest, best first.
        areas: Vec<Suggestion>,
    },
}

/// Makes one scenario of GeoJSON, CSV and QGroundControl files, each given as its name and its bytes.
///
/// A Skyharvest scenario among them is added to.
pub fn import(files: &[(&str, &[u8])], options: &ImportOptions) -> Result<Import> {
    let (mut site, mut summary) = read_all(files)?;
    let add = options.add || options.into.is_none();
    site.scenarios.extend(options.into.clone());
    if site.scenarios.len() > 1 {
        return Err(Error::input("", "there is more than one scenario here; import into one at a time"));
    }
    let base = site.scenarios.pop();
    base.iter().try_for_each(Scenario::validate_fields)?;
    let known_origin = base.as_ref().and_then(|base| base.origin);
    if let Some(area) = options.area {
        area.select(&mut site, &mut summary)?;
    }
    // A scenario on the map already says where the mission is.
    if (known_origin.is_none() || !site.nodes.is_empty())
        && let Some(too_wide) = area::too_wide(&site, options.area.is_some(), base.is_some())
    {
        return Ok(too_wide);
    }

    let mut scenario = base.clone().unwrap_or_else(|| defaults::blank(files[0].0));
    let origin = known_origin.or_else(|| choose_origin(&site, &mut summary));
    scenario.origin = origin;
    let frame = Frame::new(origin.unwrap_or(Origin::new(0.0, 0.0)));
    make_room(&mut scenario, &site, add, &mut summary);
    add_nodes(&mut scenario, &site, &frame, &mut summary)?;
    shapes::add_fences(&mut scenario, &site, &frame, &mut summary)?;
    let home = site.home.map(|home| frame.local(home).map(|metres| to_decimals(metres, 2)));
    crop(&mut site, &scenario, home, &frame, &mut summary)?;
    shapes::add_buildings(&mut scenario, &site, &frame, options.default_height, &mut summary)?;
    defaults::complete(&mut scenario, base.is_none(), home, &mut summary)?;
    let scenario = Box::new(World::from_model(scenario)?.scenario);
    Ok(Import::Done { scenario, summary })
}

fn read_all(files: &[(&str, &[u8])]) -> Result<(Site, Summary)> {
    if !(1..=MAX_FILES).contains(&files.len()) {
        return Err(Error::input("", format!("give 1 to {MAX_FILES} files")));
    }
    let (mut site, mut summary) = (Site::default(), Summary::default());
    for &(name, bytes) in files {
        let file = read_into(&mut site, bytes).map_err(|mut error| {
            for problem in &mut error.problems {
                problem.field =
                    if problem.field.is_empty() { name.into() } else { format!("{name}, {}", problem.field) };
            }
            error
        })?;
        summary.add_file(name, file);
    }
    Ok((site, summary))
}

/// The home position if it is near, or else the middle of the nodes, or of whatever else is on the map.
fn choose_origin(site: &Site, summary: &mut Summary) -> Option<Origin> {
    let middle = area::middle(site);
    let is_near = |home: &Origin| middle.is_none_or(|middle| (middle.geocentric() - home.geocentric()).norm() < 5e3);
    let (origin, what) = match site.home.filter(is_near) {
        Some(home) => (home, "the home position"),
        None => (middle?.rounded(6), "the middle of the site"),
    };
    summary.assumed.push(format!("x = y = 0 is {what}, at {}, {}", origin.latitude, origin.longitude));
    Some(origin)
}

/// Clears what the files replace. Example nodes always give way to real ones.
fn make_room(scenario: &mut Scenario, site: &Site, add: bool, summary: &mut Summary) {
    fn clear<T>(list: &mut Vec<T>, is_replaced: bool, noun: &str) -> Option<String> {
        let count = if is_replaced { std::mem::take(list).len() } else { 0 };
        (count > 0).then(|| format!("the scenario's own {}, which the files replace", counted(count, noun)))
    }
    let has_examples = scenario.nodes.iter().all(defaults::is_example);
    let lines = [
        clear(&mut scenario.nodes, !site.nodes.is_empty() && (!add || has_examples), "node"),
        clear(&mut scenario.buildings, !site.buildings.is_empty() && !add, "building"),
        clear(&mut scenario.no_fly_zones, !site.zones.is_empty() && !add, "no-fly zone"),
        clear(&mut Vec::from_iter(&scenario.flight_area), !site.flight_areas.is_empty(), "flight area"),
    ];
    summary.skipped.extend(lines.into_iter().flatten());
}

fn add_nodes(scenario: &mut Scenario, site: &Site, frame: &Frame, summary: &mut Summary) -> Result<()> {
    if scenario.nodes.len() + site.nodes.len() > MAX_NODES {
        let count = scenario.nodes.len() + site.nodes.len();
        return Err(Error::input(
            "nodes",
            format!("there are {count}, over the limit of {MAX_NODES}; pick a smaller area"),
        ));
    }
    for (place, node) in &site.nodes {
        let [x, y] = match *place {
            Place::Earth(place) => frame.local(place).map(|metres| to_decimals(metres, 2)).into(),
            Place::Local(point) => point,
        };
        let distance = x.hypot(y);
        if scenario.origin.is_some() && distance > REACH {
            let cure = match place {
                Place::Earth(_) => "check that latitude and longitude are not swapped, or import into a new scenario",
                Place::Local(_) => "if its x and y are projected coordinates, give latitude and longitude instead",
            };
            return Err(Error::input(
                "nodes",
                format!("a node is {} km from the origin; {cure}", rounded(distance / 1e3)),
            ));
        }
        scenario.nodes.push(Node { x, y, ..node.clone() });
    }
    if scenario.origin.is_some() && site.nodes.iter().any(|node| matches!(node.0, Place::Local(_))) {
        summary.assumed.push("the nodes' x and y are metres east and north of the scenario's origin".into());
    }
    Ok(())
}

/// Drops the buildings that are far from the nodes, the ends, the home and the zones in between.
fn crop(site: &mut Site, scenario: &Scenario, home: Option<Vec2>, frame: &Frame, summary: &mut Summary) -> Result<()> {
    let count = site.buildings.len();
    if !scenario.nodes.is_empty() && count > 0 {
        let extent = scenario.extent();
        let home = home.filter(|home| (home - extent.centre()).norm() < area::WIDEST);
        let mut mission = Bounds::around([extent.min, extent.max].into_iter().chain(home));
        let margin =
            if count <= FEW_BUILDINGS { area::WIDEST } else { CROP_MARGIN.max(mission.size().max() / 4.0).round() };
        // The way round a zone may lead well outside the nodes.
        let zones = Scenario { buildings: Vec::new(), flight_area: None, ..scenario.clone() }.airspace().obstacles;
        let in_the_way: Vec<_> =
            zones.iter().map(|zone| zone.bounds()).filter(|&zone| overlap(zone, mission)).collect();
        mission = Bounds::around(in_the_way.iter().chain([&mission]).flat_map(|part| [part.min, part.max]));
        site.buildings.retain(|(outline, _)| overlap(shapes::bounds(outline, frame), mission.grown(margin)));
        if site.buildings.is_empty() {
            return Err(Error::input("buildings", format!("none is within {margin} m of the nodes; {ONE_SITE}")));
        }
        let dropped = count - site.buildings.len();
        let line = || format!("{} over {margin} m outside the area of the mission", counted(dropped, "building"));
        summary.skipped.extend((dropped > 0).then(line));
    }
    if scenario.buildings.len() + site.buildings.len() > MAX_BUILDINGS {
        let count = scenario.buildings.len() + site.buildings.len();
        let message =
            format!("there are {count} near the mission, over the limit of {MAX_BUILDINGS}; pick a smaller area");
        return Err(Error::input("buildings", message));
    }
    Ok(())
}

fn overlap(one: Bounds, other: Bounds) -> bool {
    one.min <= other.max && other.min <= one.max
}
