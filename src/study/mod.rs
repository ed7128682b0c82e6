//! Studies: one number swept over some methods, averaged over seeded layouts or cities.
//!
//! ```
//! use skyharvest::study::model::{Runner, Study};
//!
//! let text = r#"{"version": 1, "preset": "rician-one", "methods": ["rician"],
//!                "sweep": {"field": "mission.duration", "values": [10, 26]}}"#;
//! let runner = Runner::new(Study::read(text)?)?;
//! let runs: Vec<_> = (0..runner.count()).map(|index| runner.run(index, || 0.0)).collect();
//! assert!(runs[0].rate.is_none() && runs[1].rate > Some(1.4));
//! # Ok::<(), skyharvest::Error>(())
//! ```

#[cfg(any(target_arch = "wasm32", test))]
pub(crate) mod axes;
mod description;
mod draw;
mod path;
mod ready;
mod runner;
pub(crate) mod summary;
mod table;
#[cfg(test)]
mod tests;
mod validate;
mod variant;

pub use crate::scenario::study::{ReadyStudy, Runner, Study, ready_studies};
pub use description::{Draw, Measure, Sweep};
pub use runner::{Run, Verdict};

/// The items of this module that name a scenario's types, as those of [`crate::model`].
pub mod model {
    pub use super::description::Study;
    pub use super::ready::{ReadyStudy, ready_studies};
    pub use super::runner::Runner;
}
