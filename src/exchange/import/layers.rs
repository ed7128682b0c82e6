//! Layers: the shapes of one file or folder that were taken for the same thing, and that the user may say are another.

use super::verdict::{Basis, Verdict};
use crate::exchange::read::Geometry;
use serde::{Deserialize, Serialize};

/// What a layer's shapes are.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[cfg_attr(not(target_arch = "wasm32"), derive(clap::ValueEnum))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum LayerKind {
    /// No-fly zones.
    Zones,
    /// The flight area.
    Boundary,
    /// Buildings or, if they are points, masts.
    Buildings,
    /// Nodes.
    Nodes,
    /// Nothing that the scenario needs.
    Skip,
}

pub(super) use LayerKind as Kind;

/// The user's word on what some shapes are.
#[derive(Clone, Debug, PartialEq, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct LayerChoice {
    /// The ID of a layer, or the name of a file.
    pub layer: String,
    /// What its shapes are.
    pub kind: LayerKind,
}

impl LayerChoice {
    /// Says that the shapes of a layer, or of a whole file, are of `kind`.
    pub fn new(layer: impl Into<String>, kind: LayerKind) -> Self {
        Self { layer: layer.into(), kind }
    }
}

/// Shapes from one place that were taken for the same thing, for the same reason.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Layer {
    /// Its name in a [`LayerChoice`].
    pub id: String,
    /// The file that it is in.
    pub file: String,
    /// That file, and the folder or sheet in it.
    pub source: String,
    /// What it holds, in words.
    pub holds: String,
    /// What it was taken for.
    pub kind: LayerKind,
    /// What it could be taken for.
    pub kinds: Vec<LayerKind>,
    /// Whether that was a guess, which the user should check.
    pub is_doubtful: bool,
    /// Its shapes nearest to the site, as corners in metres, for a map. A point has one corner.
    pub outlines: Vec<Vec<[f64; 2]>>,
}

/// A sort of shape.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Form {
    Point,
    Circle,
    Line,
    Polygon,
}

impl Form {
    pub fn of(shape: &Geometry) -> Self {
        match shape {
            Geometry::Point(_) => Self::Point,
            Geometry::Circle(..) => Self::Circle,
            Geometry::Line(_) => Self::Line,
            Geometry::Polygon(_) => Self::Polygon,
        }
    }

    pub fn noun(self) -> &'static str {
        match self {
            Self::Point => "point",
            Self::Circle => "circle",
            Self::Line => "line",
            Self::Polygon => "polygon",
        }
    }

    /// What such a shape can be.
    pub fn kinds(self) -> &'static [Kind] {
        match self {
            Self::Point => &[Kind::Nodes, Kind::Buildings, Kind::Skip],
            Self::Circle => &[Kind::Zones, Kind::Boundary, Kind::Buildings, Kind::Nodes, Kind::Skip],
            Self::Line | Self::Polygon => &[Kind::Zones, Kind::Boundary, Kind::Buildings, Kind::Skip],
        }
    }
}

impl LayerKind {
    /// What one shape of this kind is called.
    pub(super) fn noun(self, form: Form) -> &'static str {
        match self {
            Self::Zones => "no-fly zone",
            Self::Boundary => "flight area",
            Self::Buildings if form == Form::Point => "mast",
            Self::Buildings => "building",
            Self::Nodes => "node",
            Self::Skip => form.noun(),
        }
    }

    /// What the user's word that a whole file is of this kind makes of one layer in it, if anything.
    ///
    /// In a file that `is_mixed`, the word is meant for the shapes that do not declare what they are.
    pub(super) fn for_layer(self, form: Form, verdict: Verdict, is_mixed: bool) -> Option<Self> {
        let is_declared = verdict.basis == Basis::Declared;
        match (self, form) {
            (Self::Skip, _) => Some(self),
            (Self::Nodes, _) => form.kinds().contains(&self).then_some(self),
            // The centre of a zone is the last place to fly to.
            (Self::Zones, Form::Point) if verdict.kind == Self::Nodes && !verdict.names_a_node() => Some(Self::Skip),
            (Self::Buildings, Form::Point) if !is_mixed => Some(self),
            (_, Form::Point) => None,
            (Self::Zones, Form::Polygon) if verdict.kind == Self::Skip => Some(self),
            (_, Form::Line) if is_mixed && verdict.kind == Self::Skip => None,
            _ => (!is_mixed || !is_declared).then_some(self),
        }
    }
}
