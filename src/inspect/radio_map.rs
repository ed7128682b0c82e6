//! A node's rate over a level plane.

use super::{require_metres, require_node};
use crate::error::{Error, Result};
use crate::geometry::Vec3;
use crate::world::World;
use serde::{Deserialize, Serialize};

/// The most cells along one side of a map.
const MAX_CELLS: usize = 512;

/// Which node to map, and over what.
#[derive(Clone, Copy, Debug, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(deny_unknown_fields)]
pub(crate) struct MapRequest {
    /// The node's place in the scenario, counting from 0.
    pub node: usize,
    /// Of the plane, in metres.
    pub altitude: f64,
    /// West, south, east and north, in metres.
    pub bounds: [f64; 4],
    /// How many cells lie along the longer side.
    pub cells: usize,
}

/// Rates in bit/s/Hz at the centres of a grid's cells.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct RadioMap {
    /// Cells from west to east.
    pub columns: usize,
    /// Cells from south to north.
    pub rows: usize,
    /// Row by row, from the south-west corner.
    pub rates: Vec<f32>,
    /// The lowest rate.
    pub min: f32,
    /// The highest rate.
    pub max: f32,
}

/// The exact rate at the node's own power in each cell, shadows included.
pub(crate) fn radio_map(world: &World, request: &MapRequest) -> Result<RadioMap> {
    let MapRequest { node, altitude, bounds: [west, south, east, north], cells } = *request;
    require_node(world, node)?;
    require_metres("altitude", &[altitude])?;
    require_metres("bounds", &request.bounds)?;
    let (width, length) = (east - west, north - south);
    if width <= 0.0 || length <= 0.0 {
        return Err(Error::input("bounds", "they enclose nothing; give west, south, east and north in that order"));
    }
    if !(1..=MAX_CELLS).contains(&cells) {
        return Err(Error::input("cells", format!("is {cells}; ask for 1 to {MAX_CELLS}")));
    }
    let count = |side: f64| ((cells as f64 * side / width.max(length)).round() as usize).max(1);
    let (columns, rows) = (count(width), count(length));
    let centre = |index: usize, count: usize| (index as f64 + 0.5) / count as f64;
    let rate = |cell: usize| {
        let (x, y) = (west + width * centre(cell % columns, columns), south + length * centre(cell / columns, rows));
        world.rate(node, Vec3::new(x, y, altitude), 1.0) as f32
    };
    let rates: Vec<_> = (0..rows * columns).map(rate).collect();
    let (min, max) = rates.iter().fold((f32::INFINITY, 0f32), |(min, max), &rate| (min.min(rate), max.max(rate)));
    Ok(RadioMap { columns, rows, rates, min, max })
}
