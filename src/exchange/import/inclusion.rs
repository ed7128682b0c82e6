//! The flight area: what all the inclusion fences have in common, since autopilots enforce every one.

use super::ONE_SITE;
use super::area::WIDEST;
use super::shapes::{Ring, fault, limit_corners, regular, rings};
use super::site::Inclusion;
use crate::error::{Error, Result, rounded};
use crate::exchange::Summary;
use crate::exchange::geodesy::{Frame, to_decimals};
use crate::exchange::read::Geometry;
use crate::exchange::summary::Tally;
use crate::geometry::{Footprint, Vec2};
use crate::model::{FlightArea, Scenario};
use geo::BooleanOps;

/// The sides of the polygon inside a circular inclusion fence.
const CIRCLE_SIDES: u32 = 64;
/// The least margin, in metres. Waypoints on the fence itself fall outside it once an autopilot has rounded them.
const LEAST_MARGIN: f64 = 1.0;
const MAX_INCLUSIONS: usize = 100;

/// Sets the flight area, and says whether the fences have one in common.
pub(super) fn set(
    scenario: &mut Scenario,
    inclusions: &[Inclusion],
    home: Option<Vec2>,
    frame: &Frame,
    summary: &mut Summary,
) -> Result<bool> {
    let shapes = || inclusions.iter().flat_map(|inclusion| &inclusion.parts).map(|part| &part.shape);
    if shapes().count() > MAX_INCLUSIONS {
        return Ok(false);
    }
    limit_corners(shapes(), "flight_area")?;
    let nodes: Vec<_> = scenario.nodes.iter().map(|node| node.position().xy()).collect();
    let mut remarks = Tally::default();
    // A flight cannot cross from one piece to another, so it gets the one round the home and the most nodes.
    let mut best = |pieces: Vec<FlightArea>| {
        (1..pieces.len()).for_each(|_| {
            remarks.add("separate piece", "of the flight area, besides the one round the home and the most nodes")
        });
        pieces.into_iter().rev().max_by_key(|piece| {
            let footprint = Footprint::new(&piece.footprint, &piece.holes);
            (
                home.is_some_and(|home| footprint.contains(home)),
                nodes.iter().filter(|&&at| footprint.contains(at)).count(),
            )
        })
    };
    let mut common: Option<FlightArea> = None;
    for inclusion in inclusions {
        let own = best(inclusion.parts.iter().map(|part| flight_area(&part.shape, frame)).collect::<Result<_>>()?);
        common = match (common, own) {
            (Some(common), Some(own)) => best(intersection(&common, &own)),
            (_, own) => own,
        };
        if common.is_none() {
            return Ok(false);
        }
    }
    let Some(mut area) = common else { return Ok(true) };

    let footprint = Footprint::new(&area.footprint, &area.holes);
    let gap = nodes.iter().map(|&node| footprint.signed_distance(node)).reduce(f64::min);
    let gap = gap.unwrap_or_else(|| footprint.signed_distance(Vec2::zeros()));
    if gap > WIDEST {
        let message = format!("the fence is {} km away, too far for one flight; {ONE_SITE}", rounded(gap / 1e3));
        return Err(Error::input("flight_area", message));
    }
    let stated =
        inclusions.iter().filter_map(|inclusion| inclusion.margin).filter(|margin| (0.0..=1e4).contains(margin));
    let margin = stated.reduce(f64::max).unwrap_or(scenario.uav.clearance.unwrap_or(0.0).max(LEAST_MARGIN));
    area.margin = Some(margin);
    scenario.flight_area = Some(area);
    if shapes().any(|shape| matches!(shape, Geometry::Circle(..))) {
        summary.assumed.push(format!("a circular inclusion fence is the {CIRCLE_SIDES}-sided polygon inside it"));
    }
    if inclusions.len() > 1 {
        summary
            .assumed
            .push(format!("the flight area is the intersection of the {} inclusion fences", inclusions.len()));
    }
    summary.assumed.push(format!("the flight keeps a margin of {margin} m inside the flight area"));
    summary.skipped.extend(remarks.lines());
    Ok(true)
}

fn flight_area(shape: &Geometry, frame: &Frame) -> Result<FlightArea> {
    let (footprint, holes) = match *shape {
        Geometry::Circle(centre, radius) => (regular(centre.in_frame(frame), radius - 0.001, CIRCLE_SIDES), Vec::new()),
        _ => rings(shape, frame),
    };
    match fault(&footprint, &holes) {
        Some(fault) => Err(Error::input("flight_area", format!("the inclusion fence cannot be used: {fault}"))),
        None => Ok(FlightArea { holes, ..FlightArea::new(footprint) }),
    }
}

/// The pieces that two areas share.
fn intersection(one: &FlightArea, other: &FlightArea) -> Vec<FlightArea> {
    let polygon = |area: &FlightArea| {
        geo::Polygon::new(area.footprint.clone().into(), area.holes.iter().map(|hole| hole.clone().into()).collect())
    };
    let ring = |line: &geo::LineString| -> Ring {
        line.coords().skip(1).map(|corner| [corner.x, corner.y].map(|metres| to_decimals(metres, 3))).collect()
    };
    let piece = |shared: geo::Polygon| FlightArea {
        holes: shared.interiors().iter().map(ring).collect(),
        ..FlightArea::new(ring(shared.exterior()))
    };
    let pieces = polygon(one).intersection(&polygon(other)).into_iter().map(piece);
    pieces.filter(|piece| fault(&piece.footprint, &piece.holes).is_none()).collect()
}
