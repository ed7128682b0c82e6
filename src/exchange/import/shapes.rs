//! Outlines on Earth become footprints in metres.

use super::ONE_SITE;
use super::area::WIDEST;
use crate::error::{Error, Result, rounded};
use crate::exchange::Summary;
use crate::exchange::geodesy::{Frame, REACH, to_decimals};
use crate::exchange::read::{Fence, Height, Outline, Site};
use crate::exchange::summary::{Tally, counted};
use crate::geometry::{Bounds, Footprint, Vec2};
use crate::model::{Building, FlightArea, MAX_CORNERS, MAX_FOOTPRINT_CORNERS, MAX_ZONES, Origin, Scenario, Zone};
use geo::ConvexHull;

/// The height of one level of a building, in metres.
const LEVEL_HEIGHT: f64 = 3.0;
const DEFAULT_HEIGHT: f64 = 10.0;
/// The sides of the polygon inside a circular inclusion fence.
const CIRCLE_SIDES: u32 = 64;

type Ring = Vec<[f64; 2]>;

fn local(place: Origin, frame: &Frame) -> [f64; 2] {
    frame.local(place).map(|metres| to_decimals(metres, 2)).into()
}

pub(super) fn bounds(outline: &Outline, frame: &Frame) -> Bounds {
    Bounds::around(outline.rings[0].iter().map(|&corner| frame.local(corner)))
}

/// The outline and its holes to the centimetre, with no corner repeated.
fn rings(outline: &Outline, frame: &Frame) -> (Ring, Vec<Ring>) {
    let mut rings = outline.rings.iter().map(|ring| {
        let mut ring: Ring = ring.iter().map(|&corner| local(corner, frame)).collect();
        ring.dedup();
        ring.truncate(ring.len() - usize::from(ring.len() > 1 && ring.first() == ring.last()));
        ring
    });
    (rings.next().unwrap_or_default(), rings.filter(|hole| hole.len() >= 3).collect())
}

fn fault(outline: &Ring, holes: &[Ring]) -> Option<String> {
    let corners = outline.len() + holes.iter().map(Vec::len).sum::<usize>();
    if corners > MAX_FOOTPRINT_CORNERS {
        return Some(format!("has {corners} corners, over the limit of {MAX_FOOTPRINT_CORNERS}; simplify it"));
    }
    Footprint::new(outline, holes).fault()
}

/// An obstacle's footprint. One that is no simple polygon is mended by growing it, since that is the safe way.
fn solid(outline: &Outline, frame: &Frame, noun: &'static str, mended: &mut Tally) -> Option<(Ring, Vec<Ring>)> {
    let (outline, holes) = rings(outline, frame);
    if fault(&outline, &holes).is_none() {
        return Some((outline, holes));
    }
    if !holes.is_empty() && fault(&outline, &[]).is_none() {
        mended.add(noun, "with holes that are broken or too detailed: filled in");
        return Some((outline, Vec::new()));
    }
    let hull = geo::LineString::from(outline.clone()).convex_hull();
    let mut hull: Ring = hull.exterior().coords().skip(1).map(|corner| [corner.x, corner.y]).collect();
    if hull.len() > MAX_FOOTPRINT_CORNERS {
        let Bounds { min, max } = Bounds::around(outline.into_iter().map(Vec2::from));
        hull = vec![min.into(), [max.x, min.y], max.into(), [min.x, max.y]];
    }
    fault(&hull, &[]).is_none().then(|| {
        mended.add(noun, "with an outline that crosses itself or has too many corners: a convex shape round it");
        (hull, Vec::new())
    })
}

/// Refuses, before any costly test of their shapes, more corners than a scenario may have.
fn limit_corners<'a>(outlines: impl Iterator<Item = &'a Outline>, field: &str) -> Result<()> {
    let corners: usize = outlines.flat_map(|outline| &outline.rings).map(|ring| ring.len() - 1).sum();
    if corners > MAX_CORNERS {
        let message = format!("they have {corners} corners, over the limit of {MAX_CORNERS}; pick a smaller area");
        return Err(Error::input(field, message));
    }
    Ok(())
}

pub(super) fn add_buildings(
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
    limit_corners(site.buildings.iter().map(|building| &building.0), "buildings")?;
    let (mut mended, mut flat, mut by_levels, mut by_default) = (Tally::default(), Tally::default(), 0, 0);
    for (outline, height) in &site.buildings {
        let Some((footprint, holes)) = solid(outline, frame, "building", &mut mended) else {
            flat.add("building", "with no area");
            continue;
        };
        by_levels += usize::from(matches!(height, Height::Levels(_)));
        by_default += usize::from(*height == Height::Unknown);
        let height = match *height {
            Height::Metres(metres) => to_decimals(metres, 4),
            Height::Levels(levels) => to_decimals(levels * LEVEL_HEIGHT, 4),
            Height::Unknown => default_height,
        };
        scenario.buildings.push(Building::Prism { name: outline.name.clone(), footprint, holes, height });
    }
    let heights = [
        (by_levels, format!("with levels but no height: {LEVEL_HEIGHT} m a level")),
        (by_default, format!("with neither height nor levels: {default_height} m high by default")),
    ];
    let heights = heights.into_iter().filter(|kind| kind.0 > 0);
    summary.assumed.extend(heights.map(|(count, remark)| format!("{} {remark}", counted(count, "building"))));
    summary.assumed.extend(mended.lines());
    summary.skipped.extend(flat.lines());
    Ok(())
}

/// Exclusion fences become zones, and an inclusion fence the flight area.
pub(super) fn add_fences(scenario: &mut Scenario, site: &Site, frame: &Frame, summary: &mut Summary) -> Result<()> {
    if site.zones.len() + site.flight_areas.len() > MAX_ZONES + 1 {
        return Err(Error::input("no_fly_zones", format!("there are over {MAX_ZONES} fences; remove some")));
    }
    let outlines = site.zones.iter().chain(&site.flight_areas).filter_map(|fence| match fence {
        Fence::Polygon(outline) => Some(outline),
        Fence::Circle { .. } => None,
    });
    limit_corners(outlines, "no_fly_zones")?;
    let (mut mended, mut skipped) = (Tally::default(), Tally::default());
    let is_near = |zone: &&Fence| match zone {
        Fence::Circle { centre, radius, .. } => frame.local(*centre).norm() - radius < REACH,
        Fence::Polygon(outline) => {
            let Bounds { min, max } = bounds(outline, frame);
            Vec2::zeros().sup(&min).inf(&max).norm() < REACH
        }
    };
    let (near, far): (Vec<_>, Vec<_>) = site.zones.iter().partition(is_near);
    if near.is_empty() && !far.is_empty() {
        return Err(Error::input("no_fly_zones", format!("none is within {} km; {ONE_SITE}", REACH / 1e3)));
    }
    far.iter().for_each(|_| skipped.add("no-fly zone", "over 100 km from the site"));
    for zone in near {
        match zone {
            Fence::Circle { name, centre, radius } => {
                let [x, y] = local(*centre, frame);
                scenario.no_fly_zones.push(Zone::Circle { name: name.clone(), x, y, radius: *radius });
            }
            Fence::Polygon(outline) => match solid(outline, frame, "no-fly zone", &mut mended) {
                Some((footprint, holes)) => {
                    scenario.no_fly_zones.push(Zone::Polygon { name: outline.name.clone(), footprint, holes });
                }
                None => skipped.add("no-fly zone", "with no area"),
            },
        }
    }
    let areas = site.flight_areas.iter().map(|fence| flight_area(fence, frame, &mut mended));
    let areas: Vec<_> = areas.collect::<Result<_>>()?;
    let nodes: Vec<_> = scenario.nodes.iter().map(|node| node.position().xy()).collect();
    let home = site.home.map(|home| frame.local(home));
    let holds = |area: &FlightArea| {
        let footprint = Footprint::new(&area.footprint, &area.holes);
        (home.is_some_and(|home| footprint.contains(home)), nodes.iter().filter(|&&at| footprint.contains(at)).count())
    };
    (1..areas.len()).for_each(|_| skipped.add("inclusion fence", "besides the one round the home and the most nodes"));
    if let Some(area) = areas.into_iter().rev().max_by_key(holds) {
        let footprint = Footprint::new(&area.footprint, &area.holes);
        let gap = nodes.iter().map(|&node| footprint.signed_distance(node)).reduce(f64::min);
        let gap = gap.unwrap_or_else(|| footprint.signed_distance(Vec2::zeros()));
        if gap > WIDEST {
            let message = format!("the fence is {} km away, too far for one flight; {ONE_SITE}", rounded(gap / 1e3));
            return Err(Error::input("flight_area", message));
        }
        scenario.flight_area = Some(area);
    }
    summary.assumed.extend(mended.lines());
    summary.skipped.extend(skipped.lines());
    Ok(())
}

fn flight_area(fence: &Fence, frame: &Frame, mended: &mut Tally) -> Result<FlightArea> {
    let (footprint, holes) = match fence {
        Fence::Polygon(outline) => rings(outline, frame),
        Fence::Circle { centre, radius, .. } => {
            mended.add("circular inclusion fence", "taken as the 64-sided polygon inside it");
            let corner = |index: u32| {
                let (north, east) = libm::sincos(std::f64::consts::TAU * f64::from(index) / f64::from(CIRCLE_SIDES));
                let corner = frame.local(*centre) + Vec2::new(east, north) * (radius - 0.001);
                corner.map(|metres| to_decimals(metres, 3)).into()
            };
            ((0..CIRCLE_SIDES).map(corner).collect(), Vec::new())
        }
    };
    match fault(&footprint, &holes) {
        Some(fault) => Err(Error::input("flight_area", format!("the inclusion fence cannot be used: {fault}"))),
        None => Ok(FlightArea { holes, ..FlightArea::new(footprint) }),
    }
}
