//! Other programs' files: sites in, missions out.
//!
//! ```
//! use skyharvest::exchange::Format;
//! use skyharvest::exchange::model::{ExportOptions, Import, ImportOptions, export, import};
//! use skyharvest::{PlanOptions, World, plan};
//!
//! let sensors = "Name;Lat;Lon\nGate;47,3977;8,5456\nBarn;47,3990;8,5470\n";
//! let Import::Done { scenario, .. } = import(&[("sensors.csv", sensors.as_bytes())], &ImportOptions::default())?
//! else {
//!     unreachable!("the two are 180 m apart")
//! };
//! let world = World::from_model(*scenario)?;
//! let mission = export(&world, &plan(&world, &PlanOptions::default())?, &ExportOptions::new(Format::Waypoints))?;
//! assert!(mission.text.starts_with("QGC WPL 110") && mission.report.is_valid());
//! # Ok::<(), skyharvest::Error>(())
//! ```

mod export;
mod file;
mod geodesy;
mod import;
mod plans;
mod read;
mod summary;
mod table;
mod terrain;

pub use crate::scenario::exchange::{ExportOptions, Import, ImportOptions, export, import};
pub use export::{Exported, Format};
pub use import::{Area, Layer, LayerChoice, LayerKind, Suggestion};
#[cfg(target_arch = "wasm32")]
pub(crate) use plans::kind_of;
pub use plans::{ForeignPlan, read_plan, read_plan_files};
pub use summary::Summary;

/// The items of this module that name a scenario's types, as those of [`crate::model`].
pub mod model {
    pub use super::export::{ExportOptions, export};
    pub use super::import::{Import, ImportOptions, import};
}
