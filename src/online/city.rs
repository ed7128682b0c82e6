//! Manhattan cities (Appendix A): a square grid whose cells are built on at random, to Rayleigh heights.

use crate::error::{Error, Result, rounded};
use crate::geometry::{Airspace, Bounds, Obstacle, Shape, Source, Vec2, Vec3};
use crate::model::{Building, MAX_BUILDINGS, Scenario};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use serde::{Deserialize, Serialize};
use std::collections::BTreeSet;

/// How far below the UAV's clearance a lowered roof ends, in metres.
const HEADROOM: f64 = 1.0;

/// A kind of built-up area.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, schemars::JsonSchema)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[cfg_attr(not(target_arch = "wasm32"), derive(clap::ValueEnum), value(rename_all = "snake_case"))]
#[serde(rename_all = "snake_case")]
pub enum Environment {
    /// A tenth of the ground built on, 750 buildings a km², most often 8 m high.
    Suburban,
    /// Three tenths built on, 500 buildings a km², most often 15 m high.
    #[default]
    Urban,
    /// Half built on, 300 buildings a km², most often 20 m high.
    DenseUrban,
    /// Half built on, 300 buildings a km², most often 50 m high.
    HighRise,
}

impl Environment {
    /// The share of the ground that is built on, the buildings on a km², and their heights' Rayleigh scale in metres.
    pub(crate) fn statistics(self) -> (f64, f64, f64) {
        match self {
            Self::Suburban => (0.1, 750.0, 8.0),
            Self::Urban => (0.3, 500.0, 15.0),
            Self::DenseUrban => (0.5, 300.0, 20.0),
            Self::HighRise => (0.5, 300.0, 50.0),
        }
    }
}

/// A cell of the grid, counted east and north.
pub(super) type Cell = [i64; 2];

/// An endless city. Each cell is drawn from the seed and its own place, so every part of it is the same whatever else
/// is looked at.
pub(super) struct City {
    /// The side of a cell, in metres.
    pub side: f64,
    /// The south-west corner of cell [0, 0].
    pub corner: Vec2,
    built_share: f64,
    /// The Rayleigh scale of the heights, in metres.
    pub height_scale: f64,
    random: ChaCha8Rng,
}

impl City {
    pub fn new(environment: Environment, seed: u64) -> Self {
        let (built_share, per_square_km, height_scale) = environment.statistics();
        let side = to_decimetre(1000.0 * (built_share / per_square_km).sqrt());
        let mut random = ChaCha8Rng::seed_from_u64(seed);
        // Shifting the grid puts a node anywhere in its cell with equal chance.
        let corner = Vec2::new(random.random(), random.random()).map(|share: f64| -share * side);
        let corner = corner.map(|metres| to_decimetre(metres + side / 2.0) - side / 2.0);
        Self { side, corner, built_share, height_scale, random }
    }

    pub fn cell_of(&self, point: Vec2) -> Cell {
        ((point - self.corner) / self.side).map(|cells| cells.floor() as i64).into()
    }

    /// The height of the building on `cell`, if there is one.
    pub fn height(&mut self, [east, north]: Cell) -> Option<f64> {
        self.random.set_stream(east as u64 ^ (1 << 63));
        self.random.set_word_pos(4 * u128::from(north as u64));
        let (built, tail): (f64, f64) = self.random.random();
        let height = self.height_scale * (-2.0 * libm::log(1.0 - tail)).sqrt();
        (built < self.built_share).then(|| to_decimetre(height).max(0.1))
    }

    /// The buildings in and just round `area`, but for those on the cells of `nodes`.
    pub fn buildings(&mut self, area: Bounds, nodes: impl Iterator<Item = Vec2>) -> Result<Vec<Building>> {
        let area = area.grown(self.side);
        let ([west, south], [east, north]) = (self.cell_of(area.min), self.cell_of(area.max));
        let most_cells = 0.95 * MAX_BUILDINGS as f64 / self.built_share;
        if (east - west + 1) as f64 * (north - south + 1) as f64 > most_cells {
            let message = format!(
                "the site is {} by {} km, and a city of this kind can cover {} km² at most; bring the nodes closer",
                rounded(area.size().x / 1e3),
                rounded(area.size().y / 1e3),
                rounded(most_cells * self.side * self.side / 1e6)
            );
            return Err(Error::input("nodes", message));
        }
        let free: BTreeSet<_> = nodes.map(|node| self.cell_of(node)).collect();
        let cells = (west..=east).flat_map(|x| (south..=north).map(move |y| [x, y]));
        let built = cells.filter(|cell| !free.contains(cell)).filter_map(|cell| {
            let height = self.height(cell)?;
            let centre = |axis: usize| to_decimetre(self.corner[axis] + (cell[axis] as f64 + 0.5) * self.side);
            Some(Building::Box { name: None, x: centre(0), y: centre(1), width: self.side, length: self.side, height })
        });
        Ok(built.collect())
    }
}

fn to_decimetre(metres: f64) -> f64 {
    (metres * 10.0).round() / 10.0
}

/// Lowers each building that a leg would hit until the leg passes over it, and says how many there were.
pub(super) fn lower_under(
    buildings: &mut Vec<Building>,
    legs: impl Iterator<Item = [Vec3; 2]>,
    clearance: f64,
) -> usize {
    let shafts = buildings.iter().enumerate().map(|(index, building)| Obstacle {
        source: Source::Building(index),
        shape: Shape::Inside(building.footprint()),
        top: f64::INFINITY,
    });
    let shafts = Airspace::new(shafts.collect(), clearance);
    let mut lowered = BTreeSet::new();
    for [from, to] in legs {
        for (shaft, (first, last)) in shafts.intrusions(from, to, 0.01) {
            let Source::Building(index) = shaft.source else { continue };
            let (Building::Box { height, .. } | Building::Prism { height, .. }) = &mut buildings[index];
            let roof = from.lerp(&to, first).z.min(from.lerp(&to, last).z) - clearance;
            if *height >= roof {
                *height = to_decimetre(roof - HEADROOM);
                lowered.insert(index);
            }
        }
    }
    buildings.retain(|building| building.height() > 0.0);
    lowered.len()
}

impl Scenario {
    /// The same scenario with a random city in place of its buildings.
    ///
    /// The nodes' cells stay free, and a tower that would hold the start or the end is lowered beneath it.
    pub fn with_random_city(&self, environment: Environment, seed: u64) -> Result<Self> {
        self.validate_fields()?;
        let nodes = self.nodes.iter().map(|node| node.position().xy());
        let mut buildings = City::new(environment, seed).buildings(self.extent(), nodes)?;
        let ends = self.uav.ends().into_iter().flat_map(|(start, end)| [[start; 2], [end; 2]]);
        lower_under(&mut buildings, ends, self.uav.clearance.unwrap_or(0.0));
        Ok(Self { buildings, ..self.clone() })
    }
}
