//! Outlines on Earth become footprints in metres.

use crate::error::{Error, Result};
use crate::exchange::geodesy::{Frame, to_decimals};
use crate::exchange::read::{Geometry, Place};
use crate::exchange::summary::Tally;
use crate::geometry::{Bounds, Footprint, Vec2};
use crate::model::{MAX_CORNERS, MAX_FOOTPRINT_CORNERS, Origin};
use geo::ConvexHull;
use std::f64::consts::TAU;

/// The longest side, in metres, that is taken as straight. A side of 5 km along a parallel bends by half a metre.
const LONGEST_SIDE: f64 = 5e3;
/// The most pieces into which a longer side is cut.
const MAX_PIECES: f64 = 50.0;

pub(super) type Ring = Vec<[f64; 2]>;

/// A place to the centimetre, unless it was given in metres.
pub(super) fn local(place: Place, frame: &Frame) -> [f64; 2] {
    match place {
        Place::Earth(place) => frame.local(place).map(|metres| to_decimals(metres, 2)).into(),
        Place::Local(point) => point,
    }
}

pub(super) fn bounds(shape: &Geometry, frame: &Frame) -> Bounds {
    let radius = if let Geometry::Circle(_, radius) = *shape { radius } else { 0.0 };
    Bounds::around(shape.corners().iter().map(|corner| corner.in_frame(frame))).grown(radius)
}

/// The distance between two boxes: 0 if they overlap.
pub(super) fn gap(one: Bounds, other: Bounds) -> f64 {
    (one.min - other.max).sup(&(other.min - one.max)).sup(&Vec2::zeros()).norm()
}

/// The regular polygon whose corners lie `radius` from `centre`, to the millimetre.
pub(super) fn regular(centre: Vec2, radius: f64, sides: u32) -> Ring {
    let corner = |index: u32| {
        let (north, east) = libm::sincos(TAU * f64::from(index) / f64::from(sides));
        (centre + Vec2::new(east, north) * radius).map(|metres| to_decimals(metres, 3)).into()
    };
    (0..sides).map(corner).collect()
}

/// The corners of the side from `from`, without its end. Maps and autopilots draw it straight in degrees.
fn side(from: Place, to: Place) -> Vec<Place> {
    let (Place::Earth(start), Place::Earth(end)) = (from, to) else { return vec![from] };
    let pieces = ((from.in_space() - to.in_space()).norm() / LONGEST_SIDE).ceil().clamp(1.0, MAX_PIECES);
    let (north, east) =
        (end.latitude - start.latitude, (end.longitude - start.longitude + 180.0).rem_euclid(360.0) - 180.0);
    let at = |share: f64| Place::Earth(Origin::new(start.latitude + share * north, start.longitude + share * east));
    (0..pieces as u32).map(|piece| at(f64::from(piece) / pieces)).collect()
}

fn ring(corners: &[Place], frame: &Frame) -> Ring {
    let is_short = corners.len() <= MAX_FOOTPRINT_CORNERS;
    let sides = corners.iter().zip(corners.iter().cycle().skip(1));
    let places = sides.flat_map(|(&from, &to)| if is_short { side(from, to) } else { vec![from] });
    let mut ring: Ring = places.map(|corner| local(corner, frame)).collect();
    ring.dedup();
    ring.truncate(ring.len() - usize::from(ring.len() > 1 && ring.first() == ring.last()));
    ring
}

/// The outline and the holes of a polygon or a line, with no corner repeated.
pub(super) fn rings(shape: &Geometry, frame: &Frame) -> (Ring, Vec<Ring>) {
    let holes = if let Geometry::Polygon(rings) = shape { &rings[1..] } else { &[] };
    (ring(shape.corners(), frame), holes.iter().map(|hole| ring(hole, frame)).filter(|hole| hole.len() >= 3).collect())
}

pub(super) fn fault(outline: &Ring, holes: &[Ring]) -> Option<String> {
    let corners = outline.len() + holes.iter().map(Vec::len).sum::<usize>();
    if corners > MAX_FOOTPRINT_CORNERS {
        return Some(format!("has {corners} corners, over the limit of {MAX_FOOTPRINT_CORNERS}; simplify it"));
    }
    Footprint::new(outline, holes).fault()
}

/// An obstacle's footprint. One that is no simple polygon is mended by growing it, since that is the safe way.
pub(super) fn solid(
    shape: &Geometry,
    frame: &Frame,
    noun: &'static str,
    mended: &mut Tally,
) -> Option<(Ring, Vec<Ring>)> {
    let (outline, holes) = rings(shape, frame);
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

pub(super) fn corner_count(shape: &Geometry) -> usize {
    if let Geometry::Polygon(rings) = shape {
        rings.iter().map(|ring| ring.len() - 1).sum()
    } else {
        shape.corners().len()
    }
}

/// Refuses, before any costly test of their shapes, more corners than a scenario may have.
pub(super) fn limit_corners<'a>(shapes: impl Iterator<Item = &'a Geometry>, field: &str) -> Result<()> {
    let corners: usize = shapes.map(corner_count).sum();
    if corners > MAX_CORNERS {
        let message = format!("they have {corners} corners, over the limit of {MAX_CORNERS}; pick a smaller area");
        return Err(Error::input(field, message));
    }
    Ok(())
}

/// Whether `point` lies in a circle, a polygon or a line once it is closed.
pub(super) fn holder(shape: &Geometry, frame: &Frame) -> impl Fn(Vec2) -> bool + use<> {
    let circle =
        if let Geometry::Circle(centre, radius) = *shape { Some((centre.in_frame(frame), radius)) } else { None };
    let ((outline, holes), extent) = (rings(shape, frame), bounds(shape, frame));
    let footprint = Footprint::new(&outline, &holes);
    move |point| match circle {
        Some((centre, radius)) => (point - centre).norm() < radius,
        None => extent.min <= point && point <= extent.max && footprint.contains(point),
    }
}
