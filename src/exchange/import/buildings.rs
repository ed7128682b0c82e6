//! Buildings and masts near the mission.

use super::ONE_SITE;
use super::area::WIDEST;
use super::heights::{Height, LEVEL_HEIGHT};
use super::shapes::{bounds, gap, limit_corners, regular, solid};
use super::site::Site;
use super::sort::Part;
use crate::error::{Error, Result};
use crate::exchange::Summary;
use crate::exchange::geodesy::{Frame, to_decimals};
use crate::exchange::read::{Geometry, Tags, metres};
use crate::exchange::summary::{Tally, counted};
use crate::geometry::Bounds;
use crate::model::{Building, MAX_BUILDINGS, Scenario};

const DEFAULT_HEIGHT: f64 = 10.0;
/// Up to this many buildings are all kept, however far they stand from the nodes within one flight's reach.
const FEW_BUILDINGS: usize = 100;
/// The least ground kept round the mission when a larger file is cropped, in metres.
const CROP_MARGIN: f64 = 250.0;
/// How wide a mast and a wind turbine's rotor are unless they say, in metres.
const MAST_WIDTH: f64 = 4.0;
const ROTOR_WIDTH: f64 = 150.0;
/// The sides of the polygon round a mast.
const MAST_SIDES: u32 = 8;

/// The ground that a building or a mast covers.
pub(super) fn body(part: &Part, tags: &Tags) -> Geometry {
    let Geometry::Point(centre) = *part.shape else { return part.shape.clone() };
    let usual = if tags.has("generatorsource", "wind") { ROTOR_WIDTH } else { MAST_WIDTH };
    let stated = tags.all("rotordiameter diameter diametercrown width").find_map(metres);
    Geometry::Circle(centre, stated.filter(|width| (0.1..=500.0).contains(width)).unwrap_or(usual) / 2.0)
}

/// Drops the buildings that are far from the `mission` and the zones in its way.
pub(super) fn crop(
    site: &mut Site,
    scenario: &Scenario,
    mission: Option<Bounds>,
    frame: &Frame,
    summary: &mut Summary,
) -> Result<()> {
    let count = site.buildings.len();
    if let Some(mission) = mission.filter(|_| count > 0) {
        let margin = if count <= FEW_BUILDINGS { WIDEST } else { CROP_MARGIN.max(mission.size().max() / 4.0).round() };
        // The way round a zone may lead well outside the nodes.
        let zones = Scenario { buildings: Vec::new(), flight_area: None, ..scenario.clone() }.airspace().obstacles;
        let in_the_way = zones.iter().map(|zone| zone.bounds()).filter(|&zone| gap(zone, mission) == 0.0);
        let kept = Bounds::around(in_the_way.chain([mission]).flat_map(|part| [part.min, part.max])).grown(margin);
        site.buildings.retain(|(outline, _)| gap(bounds(&outline.shape, frame), kept) == 0.0);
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

pub(super) fn add(
    scenario: &mut Scenario,
    site: &Site,
    frame: &Frame,
    default_height: Option<f64>,
    summary: &mut Summary,
) -> Result<()> {
    let default_height = default_height.unwrap_or(DEFAULT_HEIGHT);
    if !(0.01..=1e5).contains(&default_height) {
        return Err(Error::input("default_height", "must be from 0.01 to 100000 m"));
    }
    limit_corners(site.buildings.iter().map(|building| &building.0.shape), "buildings")?;
    let lofty_height = scenario.uav.max_altitude.max(default_height);
    let (mut mended, mut flat, mut guesses) = (Tally::default(), Tally::default(), [0; 3]);
    for (outline, height) in &site.buildings {
        let rings = match outline.shape {
            Geometry::Circle(centre, radius) => {
                let to_a_corner = radius / libm::cos(std::f64::consts::PI / f64::from(MAST_SIDES));
                Some((regular(centre.in_frame(frame), to_a_corner, MAST_SIDES), Vec::new()))
            }
            _ => solid(&outline.shape, frame, "building", &mut mended),
        };
        let Some((footprint, holes)) = rings else {
            flat.add("building", "with no area");
            continue;
        };
        let (height, guess) = match *height {
            Height::Metres(metres) => (metres, None),
            Height::Levels(metres) => (metres, Some(0)),
            Height::Unknown => (default_height, Some(1)),
            Height::Lofty => (lofty_height, Some(2)),
        };
        guess.into_iter().for_each(|kind| guesses[kind] += 1);
        scenario.buildings.push(Building::Prism {
            name: outline.name.clone(),
            footprint,
            holes,
            height: to_decimals(height, 4),
        });
    }
    let remarks = [
        ("building", format!("with levels but no height: {LEVEL_HEIGHT} m a level, and the roof where it is given")),
        ("building", format!("with neither height nor levels: {default_height} m high by default")),
        ("tower", format!("of unknown height: {lofty_height} m, too high to fly over")),
    ];
    let remarks = remarks.into_iter().zip(guesses).filter(|kind| kind.1 > 0);
    summary.assumed.extend(remarks.map(|((noun, remark), count)| format!("{} {remark}", counted(count, noun))));
    summary.assumed.extend(mended.lines());
    summary.skipped.extend(flat.lines());
    Ok(())
}
