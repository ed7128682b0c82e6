//! Combining files into one scenario that plans as it is.

mod area;
mod buildings;
mod classify;
mod context;
mod defaults;
mod doubts;
mod heights;
mod inclusion;
mod layers;
mod marks;
mod points;
mod shapes;
mod site;
mod sort;
mod verdict;
mod zones;

pub use area::{Area, Suggestion};
pub use layers::{Layer, LayerChoice, LayerKind};

use super::geodesy::{Frame, REACH, to_decimals};
use super::read::{Files, Place, read_all};
use super::summary::counted;
use super::{Summary, terrain};
use crate::error::{Error, Result, rounded};
use crate::geometry::{Bounds, Vec2};
use crate::model::{MAX_NODES, Node, Origin, Scenario};
use crate::world::World;
use serde::Serialize;
use site::Site;

/// The most files in one import.
const MAX_FILES: usize = 100;
/// How near the middle of the site the home must be to become the origin, in metres.
const NEAR_HOME: f64 = 5e3;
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
    /// The property that holds buildings' heights, as `NAME` or, in feet, `NAME:ft`.
    pub height_field: Option<String>,
    /// What the shapes of some files or layers are.
    pub layers: Vec<LayerChoice>,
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
        /// What each layer was taken for.
        layers: Vec<Layer>,
        /// The buildings' properties that look like heights, besides the usual ones.
        height_fields: Vec<String>,
    },
    /// No guess at what some shapes are would be safe. Import the files again with a choice for their layers.
    #[non_exhaustive]
    Undecided {
        /// The question, in words.
        message: String,
        /// Every layer. Those in question are doubtful.
        layers: Vec<Layer>,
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

/// Makes one scenario of maps, lists of nodes and fences, each given as its name and its bytes.
///
/// A Skyharvest scenario among them is added to.
pub fn import(files: &[(&str, &[u8])], options: &ImportOptions) -> Result<Import> {
    if !(1..=MAX_FILES).contains(&files.len()) {
        return Err(Error::input("", format!("give 1 to {MAX_FILES} files")));
    }
    let mut summary = Summary::default();
    let Files { sources, home, mut scenarios } = read_all(files, &mut summary)?;
    scenarios.extend(options.into.clone());
    if scenarios.len() > 1 {
        return Err(Error::input("", "there is more than one scenario here; import into one at a time"));
    }
    let base = scenarios.pop();
    base.iter().try_for_each(Scenario::validate_fields)?;
    let groups = sort::groups(&sources, options)?;
    let mut site = Site { home, ..sort::site(&groups, options, &mut summary)? };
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

    // The nodes come first: they say where the mission is, and so which shapes matter.
    let is_new = base.is_none();
    let mut scenario = base.unwrap_or_else(|| defaults::blank(files[0].0));
    scenario.origin = known_origin.or_else(|| choose_origin(&site, &mut summary));
    let any_place = || groups.iter().find_map(|group| group.parts[0].shape.corners()[0].on_earth());
    let frame = Frame::new(scenario.origin.or_else(any_place).unwrap_or(Origin::new(0.0, 0.0)));
    make_room(&mut scenario, &site, options.add || options.into.is_none(), &mut summary);
    add_nodes(&mut scenario, &site, &frame, &mut summary)?;
    let home = place_home(&mut scenario, &site, &frame);
    let mission = mission_bounds(&scenario, home);
    let focus = mission.unwrap_or(Bounds::around([Vec2::zeros()]));

    let mut layers = doubts::mapped(&groups, focus, &frame);
    let real_nodes = scenario.nodes.iter().filter(|node| !defaults::is_example(node));
    let mut doubt = doubts::find(&site, &real_nodes.map(|node| node.position().xy()).collect::<Vec<_>>(), &frame);
    if doubt.is_none() && !inclusion::set(&mut scenario, &site.inclusions, home, &frame, &mut summary)? {
        doubt = Some(doubts::disjoint(&site));
    }
    if let Some(doubt) = doubt {
        return Ok(Import::Undecided { message: doubt.ask(&mut layers), layers });
    } else if is_new && site.is_empty() {
        let message =
            format!("there is nothing to import, only {}", [summary.warnings, summary.skipped].concat().join("; "));
        return Ok(Import::Undecided { message, layers });
    }
    let ceiling = zones::add(&mut scenario, &site, focus, &frame, &mut summary)?;
    buildings::crop(&mut site, &scenario, mission, &frame, &mut summary)?;
    buildings::add(&mut scenario, &site, &frame, options.default_height, &mut summary)?;
    defaults::complete(&mut scenario, is_new.then_some(ceiling), home, &mut summary)?;
    summary.warnings.extend(terrain::warning(&scenario));
    let scenario = Box::new(World::from_model(scenario)?.scenario);
    Ok(Import::Done { scenario, summary, layers, height_fields: site.height_fields })
}

/// The home position if it is near, or else the middle of the nodes, or of whatever else is on the map.
fn choose_origin(site: &Site, summary: &mut Summary) -> Option<Origin> {
    let middle = area::middle(site);
    let is_near =
        |home: &Origin| middle.is_none_or(|middle| (middle.geocentric() - home.geocentric()).norm() < NEAR_HOME);
    let (origin, what) = match site.home.filter(is_near) {
        Some(home) => (home, "the home position"),
        None => (middle?.rounded(6), "the middle of the site"),
    };
    let elevation = origin.elevation.map(|metres| format!(", {metres} m above the sea")).unwrap_or_default();
    summary.assumed.push(format!("x = y = 0 is {what}, at {}, {}{elevation}", origin.latitude, origin.longitude));
    Some(origin)
}

/// The home in metres. Altitudes count from there, so the origin takes its elevation.
fn place_home(scenario: &mut Scenario, site: &Site, frame: &Frame) -> Option<Vec2> {
    let home = site.home?;
    let at = frame.local(home).map(|metres| to_decimals(metres, 2));
    if let Some(origin) = scenario.origin.as_mut().filter(|_| at.norm() < area::WIDEST) {
        origin.elevation = home.elevation.or(origin.elevation);
    }
    Some(at)
}

/// The box round the nodes, the ends and a home that is near them, if there are nodes.
fn mission_bounds(scenario: &Scenario, home: Option<Vec2>) -> Option<Bounds> {
    let extent = (!scenario.nodes.is_empty()).then(|| scenario.extent())?;
    let home = home.filter(|home| (home - extent.centre()).norm() < area::WIDEST);
    Some(Bounds::around([extent.min, extent.max].into_iter().chain(home)))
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
        clear(&mut Vec::from_iter(&scenario.flight_area), !site.inclusions.is_empty(), "flight area"),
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
        let [x, y] = shapes::local(*place, frame);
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
