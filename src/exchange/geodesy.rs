//! Between latitude and longitude on WGS 84 and metres east and north of an origin.
//!
//! Local metres lie in the plane that touches the ellipsoid at the origin. At 5 km they are within a millimetre of the
//! distance over the ground.

use crate::geometry::{Vec2, Vec3};
use crate::model::Origin;

const EQUATORIAL_RADIUS: f64 = 6_378_137.0;
const FLATTENING: f64 = 1.0 / 298.257_223_563;
/// (Polar radius / equatorial radius)², or 1 − e².
const SQUASH: f64 = (1.0 - FLATTENING) * (1.0 - FLATTENING);

/// How far from the origin the plane stands for the ground, in metres. Distances there are 4 m short.
pub(super) const REACH: f64 = 100e3;
/// The heights above the sea at which there is ground, in metres.
pub(super) const ELEVATIONS: std::ops::RangeInclusive<f64> = -500.0..=9000.0;

impl Origin {
    /// The place, if the numbers can be degrees. Longitudes from 180° to 360° are west.
    pub(super) fn checked(latitude: f64, longitude: f64) -> Option<Self> {
        let is_on_earth = latitude.abs() <= 90.0 && (-180.0..=360.0).contains(&longitude);
        is_on_earth.then_some(Self::new(latitude, if longitude > 180.0 { longitude - 360.0 } else { longitude }))
    }

    /// The same place at `elevation`, if ground can lie there. Files write 0 where they do not know it.
    pub(super) fn at_elevation(self, elevation: Option<f64>) -> Self {
        Self { elevation: elevation.filter(|metres| *metres != 0.0 && ELEVATIONS.contains(metres)), ..self }
    }

    /// Metres from the centre of the Earth.
    pub(super) fn geocentric(self) -> Vec3 {
        let up = self.up();
        let radius = EQUATORIAL_RADIUS / (1.0 - (1.0 - SQUASH) * up.z * up.z).sqrt();
        Vec3::new(up.x, up.y, SQUASH * up.z) * radius
    }

    /// The place on or close to the ground at `point`.
    pub(super) fn from_geocentric(point: Vec3) -> Self {
        let latitude = libm::atan2(point.z, SQUASH * point.xy().norm()).to_degrees();
        Self::new(latitude, libm::atan2(point.y, point.x).to_degrees())
    }

    pub(super) fn rounded(self, decimals: i32) -> Self {
        Self {
            latitude: to_decimals(self.latitude, decimals),
            longitude: to_decimals(self.longitude, decimals),
            ..self
        }
    }

    fn up(self) -> Vec3 {
        let (north, level) = libm::sincos(self.latitude.to_radians());
        let (east, greenwich) = libm::sincos(self.longitude.to_radians());
        Vec3::new(level * greenwich, level * east, north)
    }
}

/// `value` to so many decimal places, and never −0.
pub(super) fn to_decimals(value: f64, decimals: i32) -> f64 {
    let scale = 10f64.powi(decimals);
    (value * scale).round() / scale + 0.0
}

/// The local axes at an origin.
pub(super) struct Frame {
    centre: Vec3,
    east: Vec3,
    north: Vec3,
    up: Vec3,
}

impl Frame {
    pub fn new(origin: Origin) -> Self {
        let (sine, cosine) = libm::sincos(origin.longitude.to_radians());
        let (east, up) = (Vec3::new(-sine, cosine, 0.0), origin.up());
        Self { centre: origin.geocentric(), east, north: up.cross(&east), up }
    }

    /// Metres east and north. A place far out of [`REACH`] keeps its straight-line distance, so that the other side of
    /// the Earth does not fold back onto the origin.
    pub fn local(&self, place: Origin) -> Vec2 {
        let offset = place.geocentric() - self.centre;
        let level = Vec2::new(offset.dot(&self.east), offset.dot(&self.north));
        if offset.norm() < 2.0 * REACH { level } else { level.try_normalize(1e-9).unwrap_or(Vec2::x()) * offset.norm() }
    }

    /// The place under `point`, which must be within [`REACH`].
    pub fn place(&self, point: Vec2) -> Origin {
        let above = self.centre + self.east * point.x + self.north * point.y;
        // Where the line down from the plane meets the ellipsoid: the nearer root of a quadratic.
        let product = |a: Vec3, b: Vec3| a.x * b.x + a.y * b.y + a.z * b.z / SQUASH;
        let (half_slope, excess) = (product(above, self.up), product(above, above) - EQUATORIAL_RADIUS.powi(2));
        let drop = excess / (half_slope + (half_slope.powi(2) - product(self.up, self.up) * excess).sqrt());
        Origin::from_geocentric(above - self.up * drop)
    }
}
