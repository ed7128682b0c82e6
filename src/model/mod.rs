//! The scenario file: its types, its validation and the presets.
//!
//! The types can gain fields and variants, so start from a constructor, then set what else you need.
//!
//! ```
//! use skyharvest::World;
//! use skyharvest::model::{Channel, Db, Dbm, FlightArea, Mission, Node, Radio, Scenario, Uav};
//!
//! let mut scenario = Scenario::new(
//!     vec![Node::at(0.0, 0.0), Node::at(90.0, 40.0)],
//!     Uav::new(30.0, 60.0, 10.0),
//!     Radio::new(Dbm(20.0), Dbm(-70.0)),
//!     Channel::line_of_sight(Db(-30.0), 2.0),
//!     Mission::max_min_rate(40.0),
//! );
//! let mut area = FlightArea::new(vec![[-50.0, -50.0], [250.0, -50.0], [-50.0, 200.0]]);
//! area.margin = Some(5.0);
//! scenario.flight_area = Some(area);
//! assert_eq!(World::from_model(scenario)?.model().nodes.len(), 2);
//! # Ok::<(), skyharvest::Error>(())
//! ```

mod constructors;
mod flight;
mod presets;
mod radio;
mod random;
mod site;
mod units;
mod validate;

pub use flight::{Mission, Uav};
pub use presets::{ChannelPreset, Preset, channel_presets, preset, presets};
pub use radio::{Budget, Channel, Fading, LosProbability, PowerControl, Radio};
pub use site::{Building, FlightArea, Node, Origin, Zone};
pub use units::{Db, Dbm};

use crate::error::{Error, Result};
use crate::geometry::{Airspace, Bounds, Footprint, Obstacle, Shape, Source, Vec2};
use crate::json;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use serde_json::Value;
use std::sync::LazyLock;

/// How many time slots the published methods use, unless the mission says.
pub(crate) const DEFAULT_SLOTS: usize = 50;
/// The most nodes in a scenario.
pub(crate) const MAX_NODES: usize = 1000;
/// The most buildings in a scenario.
pub(crate) const MAX_BUILDINGS: usize = 20_000;
/// The most no-fly zones in a scenario.
pub(crate) const MAX_ZONES: usize = 1000;
/// The most corners of one footprint, with its holes.
pub(crate) const MAX_FOOTPRINT_CORNERS: usize = 2000;
/// The most corners of all footprints together.
pub(crate) const MAX_CORNERS: usize = 200_000;
/// The largest size of a coordinate, in metres.
pub(crate) const MAX_COORDINATE: f64 = 1e8;

/// A Skyharvest scenario. Units are metres, seconds, dB, dBm and bit/s/Hz; x is east, y north and z up.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Scenario {
    /// The format's version, which is 1.
    #[schemars(range(min = 1, max = 1))]
    pub version: u32,
    /// A title, as free text.
    #[serde(default)]
    #[cfg_attr(target_arch = "wasm32", tsify(type = "string"))]
    #[schemars(length(max = 200))]
    pub name: String,
    /// The ground nodes, each with x and y.
    #[schemars(length(min = 1, max = MAX_NODES))]
    pub nodes: Vec<Node>,
    /// Buildings, which may overlap.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    #[schemars(length(max = MAX_BUILDINGS))]
    pub buildings: Vec<Building>,
    /// Areas that the flight must stay out of.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    #[schemars(length(max = MAX_ZONES))]
    pub no_fly_zones: Vec<Zone>,
    /// The area that the flight must stay inside.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub flight_area: Option<FlightArea>,
    /// Where x = y = 0 lies on Earth.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub origin: Option<Origin>,
    /// The vehicle's altitude and speed limits, and where it starts and ends.
    pub uav: Uav,
    /// Transmit and noise power.
    pub radio: Radio,
    /// The propagation model and its parameters.
    pub channel: Channel,
    /// The goal and its parameters.
    pub mission: Mission,
}

impl Scenario {
    /// Reads a scenario file, checking each field by itself. [`World`](crate::World) checks them together.
    pub fn read(bytes: impl AsRef<[u8]>) -> Result<Self> {
        Self::from_value(json::parse(bytes.as_ref())?)
    }

    pub(crate) fn from_value(value: Value) -> Result<Self> {
        if value.get("waypoints").is_some() && value.get("nodes").is_none() {
            return Err(Error::input("", "this is a plan, but a scenario is needed here"));
        }
        json::read(value, Self::schema())
    }

    /// The JSON Schema of a scenario file.
    pub fn schema() -> &'static Value {
        static SCHEMA: LazyLock<Value> = LazyLock::new(json::schema_of::<Scenario>);
        &SCHEMA
    }

    /// The buildings, zones and flight area, ready for queries.
    pub(crate) fn airspace(&self) -> Airspace {
        let buildings = self.buildings.iter().enumerate().map(|(index, building)| Obstacle {
            source: Source::Building(index),
            shape: Shape::Inside(building.footprint()),
            top: building.height(),
        });
        let zones = self.no_fly_zones.iter().enumerate().map(|(index, zone)| Obstacle {
            source: Source::Zone(index),
            shape: match zone {
                Zone::Circle { x, y, radius, .. } => Shape::Disc { centre: Vec2::new(*x, *y), radius: *radius },
                Zone::Polygon { footprint, holes, .. } => Shape::Inside(Footprint::new(footprint, holes)),
            },
            top: f64::INFINITY,
        });
        let area = self.flight_area.iter().map(|area| Obstacle {
            source: Source::FlightArea,
            shape: Shape::Outside(Footprint::new(&area.footprint, &area.holes)),
            top: f64::INFINITY,
        });
        Airspace::new(buildings.chain(zones).chain(area).collect(), self.uav.clearance.unwrap_or(0.0))
            .with_area_margin(self.flight_area.as_ref().and_then(|area| area.margin).unwrap_or(0.0))
    }

    /// The box round the nodes, the start and the end.
    pub(crate) fn extent(&self) -> Bounds {
        let ends = self.uav.start.iter().chain(&self.uav.end).map(|point| Vec2::new(point[0], point[1]));
        Bounds::around(self.nodes.iter().map(|node| node.position().xy()).chain(ends))
    }

    /// An obstacle as a message names it: its field, and its label if it has one.
    pub(crate) fn describe(&self, source: Source) -> String {
        let name = match source {
            Source::Building(index) => self.buildings[index].name(),
            Source::Zone(index) => self.no_fly_zones[index].name(),
            Source::FlightArea => None,
        };
        name.map_or_else(|| source.to_string(), |name| format!("{source} ({name:?})"))
    }

    /// A node as a message names it.
    pub(crate) fn describe_node(&self, index: usize) -> String {
        let name = self.nodes[index].name.as_ref();
        name.map_or_else(|| format!("nodes[{index}]"), |name| format!("nodes[{index}] ({name:?})"))
    }
}
