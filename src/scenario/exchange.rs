//! What [`exchange`](crate::exchange) first released with a frozen type in it.

use super::convert::{CURE, narrow_in_part, widen};
use super::{Origin, Scenario};
use crate::error::{Error, Result};
use crate::exchange::{Area, Exported, Format, Suggestion, Summary, model};
use crate::{Plan, World};
use serde::{Deserialize, Serialize};

/// How to import.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ImportOptions {
    /// The scenario that gives whatever the files lack. Each kind of thing that they bring replaces its own.
    pub into: Option<Scenario>,
    /// Whether that scenario keeps its nodes, buildings and zones beside the files'.
    pub add: bool,
    /// The part of the files to take.
    pub area: Option<Area>,
    /// The height of a building with neither height nor levels, in metres. The default is 10.
    pub default_height: Option<f64>,
}

/// What came of an import.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(tag = "outcome", rename_all = "snake_case")]
pub enum Import {
    /// The files make one scenario.
    Done {
        /// It is valid, and ready to plan.
        scenario: Box<Scenario>,
        /// What was read, assumed and skipped.
        summary: Summary,
    },
    /// The files cover more than one flight can. Import them again with an area.
    TooWide {
        /// How wide they are, in words.
        message: String,
        /// Where they are densest, best first.
        areas: Vec<Suggestion>,
    },
}

/// [`model::import`], with the scenario as a frozen type. The summary lists what that cannot hold as skipped.
pub fn import(files: &[(&str, &[u8])], options: &ImportOptions) -> Result<Import> {
    let ImportOptions { ref into, add, area, default_height } = *options;
    let into = into.as_ref().map(widen).transpose()?;
    let options = model::ImportOptions { into, add, area, default_height, ..Default::default() };
    match model::import(files, &options)? {
        model::Import::Done { scenario, mut summary, .. } => {
            let (scenario, left_out) = narrow_in_part(&scenario)?;
            let lost = |field| format!("{field}, which is newer than this program's types; {CURE}");
            summary.skipped.extend(left_out.into_iter().map(lost));
            Ok(Import::Done { scenario, summary })
        }
        model::Import::Undecided { message, .. } => {
            Err(Error::input("", format!("{message}, with exchange::model::import")))
        }
        model::Import::TooWide { message, areas, .. } => Ok(Import::TooWide { message, areas }),
    }
}

/// How to export.
#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct ExportOptions {
    /// The kind of file.
    pub format: Format,
    /// Where x = y = 0 lies, in place of the scenario's origin.
    #[serde(default)]
    pub origin: Option<Origin>,
    /// The ground's height above the sea, in metres, for the home position and GeoJSON. The default is 0.
    #[serde(default)]
    pub ground_elevation: Option<f64>,
    /// The most items in a mission. The default is 500.
    #[serde(default)]
    pub max_items: Option<usize>,
}

impl ExportOptions {
    /// The defaults for `format`.
    pub fn new(format: Format) -> Self {
        Self { format, origin: None, ground_elevation: None, max_items: None }
    }
}

/// [`model::export`], with the origin as a frozen type.
pub fn export(world: &World, plan: &Plan, options: &ExportOptions) -> Result<Exported> {
    let ExportOptions { format, origin, ground_elevation, max_items } = *options;
    let mut options = model::ExportOptions::new(format);
    options.origin = origin.map(|origin| crate::model::Origin::new(origin.latitude, origin.longitude));
    (options.ground_elevation, options.max_items) = (ground_elevation, max_items);
    model::export(world, plan, &options)
}
