//! The chance of line of sight against elevation, by simulation (Appendix A), and the curve fitted to it (5).

use super::city::{City, Environment};
use crate::error::{Error, Result};
use crate::geometry::Vec2;
use crate::methods::blocks::logistic::Logistic;
use crate::model::LosProbability;
use serde::Serialize;

/// The most cities in one simulation or comparison.
pub(super) const MAX_CITIES: usize = 10_000;
const AZIMUTHS: u32 = 12;
const ALTITUDES: [f64; 10] = [30.0, 60.0, 90.0, 120.0, 150.0, 180.0, 210.0, 240.0, 270.0, 300.0];
const ELEVATION_STEP: f64 = 5.0;
const ELEVATIONS: u32 = 18;

/// How often a node sees the UAV in one kind of city.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct LosCurve {
    /// From 5° to 90°, in degrees.
    pub elevations: Vec<f64>,
    /// The share of clear rays at each elevation.
    pub simulated: Vec<f64>,
    /// The generalised logistic nearest to them in least squares, with b3 + b4 = 1.
    pub fit: LosProbability,
    /// That curve at each elevation.
    pub fitted: Vec<f64>,
    /// Its root-mean-square distance from the simulation.
    pub rms_error: f64,
}

/// The seeds of `cities` cities, from `seed` on.
pub(super) fn seeds(seed: u64, cities: usize) -> Result<impl Iterator<Item = u64>> {
    if !(1..=MAX_CITIES).contains(&cities) {
        return Err(Error::input("cities", format!("is {cities}; ask for 1 to {MAX_CITIES}")));
    }
    Ok((0..cities as u64).map(move |index| seed.wrapping_add(index)))
}

/// Casts rays from a node on open ground in each of `cities` cities, to a UAV at every 5° of elevation, 30° of
/// azimuth and 30 m of altitude up to 300 m.
pub fn los_curve(environment: Environment, cities: usize, seed: u64) -> Result<LosCurve> {
    let elevations: Vec<_> = (1..=ELEVATIONS).map(|step| f64::from(step) * ELEVATION_STEP).collect();
    let slopes: Vec<_> = elevations.iter().map(|degrees| libm::tan(degrees.to_radians())).collect();
    let mut clear = vec![0; elevations.len()];
    for seed in seeds(seed, cities)? {
        let mut city = City::new(environment, seed);
        // One building in 65 million is over six scales high.
        let reach = ALTITUDES[ALTITUDES.len() - 1].min(6.0 * city.height_scale) / slopes[0];
        for azimuth in 0..AZIMUTHS {
            let (north, east) = libm::sincos(std::f64::consts::TAU * f64::from(azimuth) / f64::from(AZIMUTHS));
            let walls = skyline(&mut city, Vec2::new(east, north), reach);
            for (count, &slope) in clear.iter_mut().zip(&slopes) {
                let blocked_at = first_hit(&walls, slope);
                *count += ALTITUDES.iter().filter(|&&altitude| altitude <= blocked_at).count();
            }
        }
    }
    let rays = (cities * AZIMUTHS as usize * ALTITUDES.len()) as f64;
    let simulated: Vec<_> = clear.into_iter().map(|count| count as f64 / rays).collect();
    let samples: Vec<_> =
        elevations.iter().zip(&simulated).map(|(degrees, &chance)| (degrees / 90.0, chance)).collect();
    // Where the curve is a plain exponential the floor runs off without end, and gains nothing below this.
    let curve = Logistic::fit(&samples, -100.0);
    let fit = LosProbability::GeneralizedLogistic {
        b1: curve.offset,
        b2: curve.slope / 90.0,
        b3: curve.floor,
        b4: curve.span,
    };
    let fitted = elevations.iter().map(|degrees| fit.at(degrees.to_radians())[0]).collect();
    Ok(LosCurve { elevations, simulated, fit, fitted, rms_error: curve.rms_error(&samples) })
}

/// A wall that faces the node.
struct Wall {
    distance: f64,
    height: f64,
}

/// The walls met on the way from the origin along `direction`, nearest first. One walk over the grid serves every
/// elevation and altitude.
fn skyline(city: &mut City, direction: Vec2, reach: f64) -> Vec<Wall> {
    let (mut cell, mut walls) = (city.cell_of(Vec2::zeros()), Vec::new());
    loop {
        let exit = |axis: usize| {
            let edge = city.corner[axis] + (cell[axis] + i64::from(direction[axis] > 0.0)) as f64 * city.side;
            if direction[axis] == 0.0 { f64::INFINITY } else { edge / direction[axis] }
        };
        let axis = usize::from(exit(1) < exit(0));
        let distance = exit(axis);
        if distance > reach {
            return walls;
        }
        cell[axis] += direction[axis].signum() as i64;
        walls.extend(city.height(cell).map(|height| Wall { distance, height }));
    }
}

/// The altitude at which a ray of the given slope first meets a wall: infinite if it meets none.
fn first_hit(walls: &[Wall], slope: f64) -> f64 {
    walls.iter().find(|wall| wall.distance * slope < wall.height).map_or(f64::INFINITY, |wall| wall.distance * slope)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::{Bounds, Vec3};
    use crate::model::{Scenario, preset};

    #[test]
    fn the_grid_walk_agrees_with_exact_rays_through_the_same_buildings() {
        let mut blocked = 0;
        for seed in 0..10 {
            let mut city = City::new(Environment::HighRise, seed);
            let area = Bounds::around([Vec2::zeros()]).grown(400.0);
            let buildings = city.buildings(area, [Vec2::zeros()].into_iter()).unwrap();
            let airspace = Scenario { buildings, ..preset("urban-hybrid").unwrap() }.airspace();
            for step in 0..100 {
                let (azimuth, slope, altitude) =
                    (f64::from(step), 0.3 + f64::from(step % 7), 30.0 + f64::from(step % 80));
                let direction = Vec2::new(azimuth.cos(), azimuth.sin());
                let is_clear = airspace.is_visible(Vec3::zeros(), (direction * altitude / slope).push(altitude));
                assert_eq!(altitude <= first_hit(&skyline(&mut city, direction, 400.0), slope), is_clear);
                blocked += usize::from(!is_clear);
            }
        }
        assert!((200..800).contains(&blocked), "{blocked} of 1000 rays were blocked");
    }
}
