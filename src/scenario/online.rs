//! What [`online`](crate::online) first released with a frozen type in it.

use super::convert::narrow;
use super::{LosProbability, Scenario};
use crate::error::Result;
use crate::online::{Environment, Flight, Policy, model};
use crate::{Plan, World};
use serde::Serialize;

/// One city, and the flights through it.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct CityFlight {
    /// The scenario with the city added to its buildings, under the `blockage` channel.
    pub city: Scenario,
    /// How many towers stood in the path, and were lowered beneath it.
    pub lowered: usize,
    /// A flight for each policy asked for.
    pub flights: Vec<Flight>,
}

/// How often a node sees the UAV in one kind of city.
#[derive(Clone, Debug, PartialEq, Serialize)]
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

/// [`model::fly`], with the city as a frozen type.
pub fn fly(world: &World, plan: &Plan, environment: Environment, seed: u64, policies: &[Policy]) -> Result<CityFlight> {
    let model::CityFlight { city, lowered, flights, .. } = model::fly(world, plan, environment, seed, policies)?;
    Ok(CityFlight { city: city.try_into()?, lowered, flights })
}

/// [`model::los_curve`], with the fit as a frozen type.
pub fn los_curve(environment: Environment, cities: usize, seed: u64) -> Result<LosCurve> {
    let model::LosCurve { elevations, simulated, fit, fitted, rms_error, .. } =
        model::los_curve(environment, cities, seed)?;
    Ok(LosCurve { elevations, simulated, fit: narrow(&fit)?, fitted, rms_error })
}
