//! What a shape's size and its company say about it.

use super::heights;
use super::marks::Marks;
use crate::exchange::geodesy::Frame;
use crate::exchange::read::{Feature, Geometry, Source};
use crate::geometry::Bounds;
use crate::model::Origin;

/// The largest building, in square metres, that is believed on its size alone,
pub(super) const PLAIN_BUILDING: f64 = 5e3;
/// on a name, or on the company of many plain ones,
pub(super) const NAMED_BUILDING: f64 = 30e3;
/// and on a height. Airspace has heights too.
pub(super) const MEASURED_BUILDING: f64 = 100e3;
/// How many plain buildings make a layer one of footprints.
const MANY: usize = 20;

/// What a source says about each of its features.
pub(super) struct Context<'a> {
    /// The marks of all its titles.
    pub titles: Marks,
    /// The marks of its innermost title that speaks of areas.
    pub nearest: Marks,
    /// Whether its no-fly title covers all its shapes: it names no buildings, and no shape declares itself a zone.
    pub is_all_no_fly: bool,
    pub has_areas: bool,
    pub is_footprints: bool,
    pub height_field: Option<&'a heights::Field>,
}

impl<'a> Context<'a> {
    pub fn of(source: &Source, height_field: Option<&'a heights::Field>) -> Self {
        let titles = Marks::of(source.titles.iter().map(String::as_str));
        let nearest =
            source.titles.iter().map(|title| Marks::of([title.as_str()])).find(|marks| marks.speaks_of_areas());
        let shapes = || source.features.iter().flat_map(|feature| &feature.parts).map(|part| &part.0);
        let sizes: Vec<_> =
            shapes().filter(|shape| matches!(shape, Geometry::Polygon(_))).map(|shape| Size::of(shape).area).collect();
        let plain = sizes.iter().filter(|&&area| area <= PLAIN_BUILDING).count();
        let declares_a_zone = |feature: &Feature| Marks::of(feature.tags.all("kind")).no_fly;
        Self {
            titles,
            nearest: nearest.unwrap_or_default(),
            is_all_no_fly: titles.no_fly && !titles.building && !source.features.iter().any(declares_a_zone),
            has_areas: !sizes.is_empty(),
            is_footprints: plain >= MANY && 10 * plain >= 9 * sizes.len(),
            height_field,
        }
    }
}

/// How large a shape is.
pub(super) struct Size {
    /// In square metres. A long strip counts as a fifth as wide as it is long, since few buildings are thinner.
    pub area: f64,
    /// In metres.
    pub width: f64,
}

impl Size {
    pub fn of(shape: &Geometry) -> Self {
        if let Geometry::Circle(_, radius) = *shape {
            return Self { area: std::f64::consts::PI * radius * radius, width: 2.0 * radius };
        }
        let frame = Frame::new(shape.corners()[0].on_earth().unwrap_or(Origin::new(0.0, 0.0)));
        let corners: Vec<_> = shape.corners().iter().map(|place| place.in_frame(&frame)).collect();
        let twice_area: f64 = corners.windows(2).map(|side| (side[0] - corners[0]).perp(&(side[1] - corners[0]))).sum();
        let width = Bounds::around(corners).size().max();
        Self { area: (twice_area.abs() / 2.0).max(width * width / 5.0), width }
    }
}
