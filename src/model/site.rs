//! What stands on the ground: nodes, buildings, zones and the flight area.

use super::Dbm;
use crate::geometry::{Footprint, Vec2, Vec3};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// A ground node that the UAV talks to.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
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
    /// The ground's height above the sea there, in metres. Plans take the ground as flat; exports warn if it is not.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[schemars(range(min = -500, max = 9000))]
    pub elevation: Option<f64>,
}

impl Node {
    pub(crate) fn position(&self) -> Vec3 {
        Vec3::new(self.x, self.y, self.z.unwrap_or(0.0))
    }
}

/// A building: always an obstacle, and opaque to radio under the `blockage` channel.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(untagged, deny_unknown_fields)]
#[non_exhaustive]
pub enum Building {
    /// A box along the axes.
    #[non_exhaustive]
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
    #[non_exhaustive]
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

impl Building {
    /// Height of the roof, in metres.
    pub fn height(&self) -> f64 {
        let (Self::Box { height, .. } | Self::Prism { height, .. }) = self;
        *height
    }

    pub(crate) fn name(&self) -> Option<&str> {
        let (Self::Box { name, .. } | Self::Prism { name, .. }) = self;
        name.as_deref()
    }

    pub(crate) fn footprint(&self) -> Footprint {
        match self {
            Self::Box { x, y, width, length, .. } => {
                Footprint::rectangle(Vec2::new(*x, *y), Vec2::new(*width, *length))
            }
            Self::Prism { footprint, holes, .. } => Footprint::new(footprint, holes),
        }
    }
}

/// A no-fly zone: unlimited in height, and transparent to radio.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(untagged, deny_unknown_fields)]
#[non_exhaustive]
pub enum Zone {
    /// A disc.
    #[non_exhaustive]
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
    #[non_exhaustive]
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

impl Zone {
    pub(crate) fn name(&self) -> Option<&str> {
        let (Self::Circle { name, .. } | Self::Polygon { name, .. }) = self;
        name.as_deref()
    }
}

/// The area that the flight must stay inside.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct FlightArea {
    /// The corners in order, as [x, y] in metres.
    #[schemars(length(min = 3))]
    pub footprint: Vec<[f64; 2]>,
    /// Parts left out of it, each a list of corners.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub holes: Vec<Vec<[f64; 2]>>,
    /// How far inside its edge the flight keeps, in metres. The default is 0.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[schemars(range(min = 0, max = 1e4))]
    pub margin: Option<f64>,
}

/// Where x = y = 0 lies on Earth (WGS 84).
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Origin {
    /// Degrees north.
    #[schemars(range(min = -90, max = 90))]
    pub latitude: f64,
    /// Degrees east.
    #[schemars(range(min = -180, max = 180))]
    pub longitude: f64,
    /// The ground's height above the sea there, in metres.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[schemars(range(min = -500, max = 9000))]
    pub elevation: Option<f64>,
}
