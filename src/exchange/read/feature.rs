//! What every map format comes down to: shapes with properties.

use super::{Band, Tags};
use crate::error::{Error, Result};
use crate::exchange::file::Member;
use crate::exchange::geodesy::Frame;
use crate::geometry::{Footprint, Vec2, Vec3};
use crate::model::{Node, Origin};

pub(super) const REPROJECT: &str = "save it again in WGS 84 longitude and latitude (EPSG:4326), for instance with \
                                    ogr2ogr -t_srs EPSG:4326";
/// The radii that a zone may have, in metres.
pub(super) const RADII: std::ops::RangeInclusive<f64> = 0.01..=1e6;

/// A point as a file gives it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::exchange) enum Place {
    Earth(Origin),
    Local([f64; 2]),
}

impl Place {
    /// The place at a longitude and a latitude, in the order of GeoJSON, KML and shapefiles.
    pub fn from_degrees(longitude: f64, latitude: f64, field: &str) -> Result<Self> {
        Origin::checked(latitude, longitude).map(Self::Earth).ok_or_else(|| {
            let cause = match Origin::checked(longitude, latitude) {
                Some(_) => {
                    "has a latitude beyond 90°: the coordinates are swapped, or projected; longitude comes first".into()
                }
                None => format!("is not in degrees: the coordinates are projected; {REPROJECT}"),
            };
            Error::input(field, format!("the position [{longitude:?}, {latitude:?}] {cause}"))
        })
    }

    /// The same place with the ground's height above the sea, if it is on Earth.
    pub fn at_elevation(self, elevation: Option<f64>) -> Self {
        match self {
            Self::Earth(place) => Self::Earth(place.at_elevation(elevation)),
            Self::Local(_) => self,
        }
    }

    pub fn on_earth(self) -> Option<Origin> {
        if let Self::Earth(place) = self { Some(place) } else { None }
    }

    /// As a point in space, so that distances hold across the date line and the poles.
    pub fn in_space(self) -> Vec3 {
        match self {
            Self::Earth(place) => place.geocentric(),
            Self::Local([x, y]) => Vec3::new(x, y, 0.0),
        }
    }

    /// Metres east and north of the origin of `frame`.
    pub fn in_frame(self, frame: &Frame) -> Vec2 {
        match self {
            Self::Earth(place) => frame.local(place),
            Self::Local(point) => point.into(),
        }
    }
}

/// The corners of a line or an outline, in order. It is never empty.
pub(in crate::exchange) type Ring = Vec<Place>;

/// One shape.
#[derive(Clone, Debug)]
pub(in crate::exchange) enum Geometry {
    Point(Place),
    /// With its radius in metres.
    Circle(Place, f64),
    Line(Ring),
    /// Its outline, then its holes.
    Polygon(Vec<Ring>),
}

impl Geometry {
    /// The polygon of `rings`, unless it has no outline.
    pub fn polygon(mut rings: Vec<Ring>) -> Option<Self> {
        let has_outline = rings.first().is_some_and(|outline| !outline.is_empty());
        rings.retain(|ring| !ring.is_empty());
        has_outline.then_some(Self::Polygon(rings))
    }

    pub fn line(corners: Ring) -> Option<Self> {
        (!corners.is_empty()).then_some(Self::Line(corners))
    }

    pub fn places_mut(&mut self) -> Vec<&mut Place> {
        match self {
            Self::Point(place) | Self::Circle(place, _) => vec![place],
            Self::Line(corners) => corners.iter_mut().collect(),
            Self::Polygon(rings) => rings.iter_mut().flatten().collect(),
        }
    }

    /// Its outline's corners, or its one point.
    pub fn corners(&self) -> &[Place] {
        match self {
            Self::Point(place) | Self::Circle(place, _) => std::slice::from_ref(place),
            Self::Line(corners) => corners,
            Self::Polygon(rings) => &rings[0],
        }
    }
}

/// One or more shapes that share their properties.
#[derive(Default)]
pub(in crate::exchange) struct Feature {
    pub tags: Tags,
    /// Each shape, and the altitudes that it fills if it is airspace.
    pub parts: Vec<(Geometry, Option<Band>)>,
    /// The node that a row of a table describes. Its x and y are still to be set.
    pub row: Option<Node>,
}

impl Feature {
    pub fn new(tags: Tags, shapes: impl IntoIterator<Item = Geometry>) -> Self {
        Self::layered(tags, shapes.into_iter().map(|shape| (shape, None)).collect())
    }

    /// The feature of `parts`. Its properties may give a point its radius, and a shape with no band its altitudes.
    pub fn layered(tags: Tags, mut parts: Vec<(Geometry, Option<Band>)>) -> Self {
        let (shared_band, radius) = (Band::of(&tags), tags.radius());
        for (shape, band) in &mut parts {
            *band = band.or(shared_band);
            if let (Geometry::Point(centre), Some(radius)) = (&shape, radius) {
                *shape = Geometry::Circle(*centre, radius);
            }
        }
        Self { tags, parts, row: None }
    }

    /// A ground station's fence.
    pub fn fence(is_inclusion: bool, shape: Geometry) -> Self {
        Self::new(Tags::from_iter([("kind", if is_inclusion { "flight_area" } else { "no_fly_zone" })]), [shape])
    }
}

/// The features of a file, or of one folder or sheet in it.
pub(in crate::exchange) struct Source {
    /// The name of the file that was given.
    pub file: String,
    /// That name and the path inside it.
    pub name: String,
    /// The names that may say what it holds, from the innermost folder out to the file that was given.
    pub titles: Vec<String>,
    pub features: Vec<Feature>,
}

impl Source {
    /// The source at the path `folders` in a file. If it `is_alone` there, the file's name is enough for it.
    pub(super) fn new(member: &Member, folders: Vec<String>, features: Vec<Feature>, is_alone: bool) -> Self {
        // The folders on the user's disk say nothing about the file.
        let inside = member.name.strip_prefix(member.file).unwrap_or_default().rsplit('/');
        let files = inside.chain(member.file.rsplit(['/', '\\']).take(1)).map(String::from);
        let titles = folders.iter().rev().cloned().chain(files).filter(|title| !title.is_empty()).collect();
        let name = folders
            .last()
            .filter(|_| !is_alone)
            .map_or(member.name.clone(), |folder| format!("{}/{folder}", member.name));
        Self { file: member.file.into(), name, titles, features }
    }
}

/// Polygons of `outlines`, each with those of `holes` that lie in it. A hole in none of them is an outline itself.
pub(super) fn polygons(outlines: Vec<Ring>, holes: Vec<Ring>) -> Vec<Geometry> {
    /// The most corners that are visited to place the holes. Past that they stay filled, which is the safe way.
    const MAX_WORK: usize = 1_000_000;
    let origin = outlines.first().and_then(|outline| outline[0].on_earth());
    let frame = Frame::new(origin.unwrap_or(Origin::new(0.0, 0.0)));
    let flat = |ring: &Ring| Footprint { rings: vec![ring.iter().map(|place| place.in_frame(&frame)).collect()] };
    let footprints: Vec<_> = outlines.iter().map(flat).collect();
    let most_holes = MAX_WORK / outlines.iter().map(Vec::len).sum::<usize>().max(1);
    let mut shapes: Vec<_> = outlines.into_iter().map(|outline| vec![outline]).collect();
    for hole in holes.into_iter().take(most_holes) {
        let corner = hole[hole.len() / 2].in_frame(&frame);
        match footprints.iter().position(|outline| outline.contains(corner)) {
            Some(index) => shapes[index].push(hole),
            None => shapes.push(vec![hole]),
        }
    }
    shapes.into_iter().map(Geometry::Polygon).collect()
}
