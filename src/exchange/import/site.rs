//! What the files hold once each shape has its meaning, and before any of it has local coordinates.

use super::heights::Height;
use crate::exchange::read::{Band, Geometry, Place};
use crate::model::{Node, Origin};

/// A shape, and where it comes from.
pub(super) struct Outline {
    pub name: Option<String>,
    pub shape: Geometry,
    /// The place of its layer in the list of layers.
    pub layer: usize,
    /// Whether its meaning stands even if the nodes' places speak against it.
    pub is_certain: bool,
}

/// An area to stay inside.
pub(super) struct Inclusion {
    /// The parts of one feature, of which a flight can use only one.
    pub parts: Vec<Outline>,
    pub margin: Option<f64>,
}

#[derive(Default)]
pub(super) struct Site {
    /// Each node's x and y are still to be set from its place.
    pub nodes: Vec<(Place, Node)>,
    /// A point among them is a mast.
    pub buildings: Vec<(Outline, Height)>,
    /// A zone with no band fills every altitude.
    pub zones: Vec<(Outline, Option<Band>)>,
    pub inclusions: Vec<Inclusion>,
    pub home: Option<Origin>,
    /// The buildings' properties that look like heights.
    pub height_fields: Vec<String>,
}

impl Site {
    pub fn is_empty(&self) -> bool {
        let has_shapes = !self.buildings.is_empty() || !self.zones.is_empty() || !self.inclusions.is_empty();
        self.nodes.is_empty() && self.home.is_none() && !has_shapes
    }
}
