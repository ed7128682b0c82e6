//! What stands on the ground, as first released.

use super::Dbm;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// A ground node that the UAV talks to.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Node {
    /// A label, as free text.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[schemars(length(max = 200))]
    pub name: Option<String>,
    /// Position east, in metres.
    #[schemars(range(min = -1e8, max = 1e8))]
    pub x: f64,
    /// Position north, in metres.
    #[schemars(range(min = -1e8, max = 1e8))]
    pub y: f64,
    /// Height above the ground, in metres. The default is 0.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[schemars(range(min = -1e4, max = 1e5))]
    pub z: Option<f64>,
    /// Transmit power, in dBm. The default is the radio's.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub power_dbm: Option<Dbm>,
    /// A node of weight 2 needs twice the rate. The default is 1.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[schemars(range(min = 0.001, max = 1000))]
    pub weight: Option<f64>,
}

/// A building: always an obstacle, and opaque to radio under the `blockage` channel.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(untagged, deny_unknown_fields)]
pub enum Building {
    /// A box along the axes.
    Box {
        /// A label, as free text.
        #[serde(default, skip_serializing_if = "Option::is_none")]
        #[schemars(length(max = 200))]
        name: Option<String>,
        /// Centre east, in metres.
        #[schemars(range(min = -1e8, max = 1e8))]
        x: f64,
        /// Centre north, in metres.
        #[schemars(range(min = -1e8, max = 1e8))]
        y: f64,
        /// Size along x, in metres.
        #[schemars(range(min = 0.01, max = 1e6))]
        width: f64,
        /// Size along y, in metres.
        #[schemars(range(min = 0.01, max = 1e6))]
        length: f64,
        /// Height of the roof, in metres.
        #[schemars(range(min = 0.01, max = 1e5))]
        height: f64,
    },
    /// A prism on any simple polygon.
    Prism {
        /// A label, as free text.
        #[serde(default, skip_serializing_if = "Option::is_none")]
        #[schemars(length(max = 200))]
        name: Option<String>,
        /// The corners in order, as [x, y] in metres.
        #[schemars(length(min = 3))]
        footprint: Vec<[f64; 2]>,
        /// Courtyards, each a list of corners.
        #[serde(default, skip_serializing_if = "Vec::is_empty")]
        holes: Vec<Vec<[f64; 2]>>,
        /// Height of the roof, in metres.
        #[schemars(range(min = 0.01, max = 1e5))]
        height: f64,
    },
}

/// A no-fly zone: unlimited in height, and transparent to radio.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(untagged, deny_unknown_fields)]
pub enum Zone {
    /// A disc.
    Circle {
        /// A label, as free text.
        #[serde(default, skip_serializing_if = "Option::is_none")]
        #[schemars(length(max = 200))]
        name: Option<String>,
        /// Centre east, in metres.
        #[schemars(range(min = -1e8, max = 1e8))]
        x: f64,
        /// Centre north, in metres.
        #[schemars(range(min = -1e8, max = 1e8))]
        y: f64,
        /// Radius, in metres.
        #[schemars(range(min = 0.01, max = 1e6))]
        radius: f64,
    },
    /// Any simple polygon.
    Polygon {
        /// A label, as free text.
        #[serde(default, skip_serializing_if = "Option::is_none")]
        #[schemars(length(max = 200))]
        name: Option<String>,
        /// The corners in order, as [x, y] in metres.
        #[schemars(length(min = 3))]
        footprint: Vec<[f64; 2]>,
        /// Open areas within it, each a list of corners.
        #[serde(default, skip_serializing_if = "Vec::is_empty")]
        holes: Vec<Vec<[f64; 2]>>,
    },
}

/// The area that the flight must stay inside.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct FlightArea {
    /// The corners in order, as [x, y] in metres.
    #[schemars(length(min = 3))]
    pub footprint: Vec<[f64; 2]>,
    /// Parts left out of it, each a list of corners.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub holes: Vec<Vec<[f64; 2]>>,
}

/// Where x = y = 0 lies on Earth (WGS 84).
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Origin {
    /// Degrees north.
    #[schemars(range(min = -90, max = 90))]
    pub latitude: f64,
    /// Degrees east.
    #[schemars(range(min = -180, max = 180))]
    pub longitude: f64,
}

impl Node {
    /// An unnamed node on the ground.
    pub fn at(x: f64, y: f64) -> Self {
        Self { name: None, x, y, z: None, power_dbm: None, weight: None }
    }
}

impl Building {
    /// Height of the roof, in metres.
    pub fn height(&self) -> f64 {
        let (Self::Box { height, .. } | Self::Prism { height, .. }) = self;
        *height
    }
}
