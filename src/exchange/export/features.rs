//! The site as polygons, for the map formats.

use crate::geometry::{Footprint, Vec2};
use crate::model::{Scenario, Zone};

/// The sides of the polygon round a circular zone.
const CIRCLE_SIDES: u32 = 64;

/// What a polygon stands for.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    Building { height: f64 },
    Circle { centre: Vec2, radius: f64 },
    Zone,
    FlightArea,
}

/// A building, a zone or the flight area.
pub(super) struct Shape<'a> {
    pub kind: Kind,
    pub name: Option<&'a str>,
    /// The outline anticlockwise, then the holes clockwise, each ending where it began.
    pub rings: Vec<Vec<Vec2>>,
}

impl Kind {
    /// Its name in a file.
    pub fn id(self) -> &'static str {
        match self {
            Self::Building { .. } => "building",
            Self::Circle { .. } | Self::Zone => "no_fly_zone",
            Self::FlightArea => "flight_area",
        }
    }
}

pub(super) fn shapes(scenario: &Scenario) -> Vec<Shape<'_>> {
    let buildings = scenario.buildings.iter().map(|b| (Kind::Building { height: b.height() }, b.name(), b.footprint()));
    let zones = scenario.no_fly_zones.iter().map(|zone| match *zone {
        Zone::Polygon { ref footprint, ref holes, .. } => (Kind::Zone, zone.name(), Footprint::new(footprint, holes)),
        Zone::Circle { x, y, radius, .. } => {
            let centre = Vec2::new(x, y);
            (Kind::Circle { centre, radius }, zone.name(), around_circle(centre, radius))
        }
    });
    let area = scenario.flight_area.iter().map(|a| (Kind::FlightArea, None, Footprint::new(&a.footprint, &a.holes)));
    let closed = |(kind, name, Footprint { mut rings })| {
        rings.iter_mut().for_each(|ring| ring.push(ring[0]));
        Shape { kind, name, rings }
    };
    buildings.chain(zones).chain(area).map(closed).collect()
}

fn around_circle(centre: Vec2, radius: f64) -> Footprint {
    let step = std::f64::consts::TAU / f64::from(CIRCLE_SIDES);
    let corner = |index: u32| {
        let (north, east) = libm::sincos(step * f64::from(index));
        centre + Vec2::new(east, north) * radius / libm::cos(step / 2.0)
    };
    Footprint { rings: vec![(0..CIRCLE_SIDES).map(corner).collect()] }
}
