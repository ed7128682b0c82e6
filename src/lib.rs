//! Plans and checks UAV data-harvesting flights: where the drone should fly, and which ground node talks when.
//!
//! A [`model::Scenario`] is validated into a [`World`]. A method turns that into a [`Plan`], and one checker, which
//! knows no method, scores any plan as flown.
//!
//! ```
//! use skyharvest::{PlanOptions, World, check, model::preset, plan};
//!
//! let world = World::from_model(preset("rician-one").expect("a preset"))?;
//! let best = plan(&world, &PlanOptions::default())?;
//! let report = check(&world, &best)?;
//! assert!(report.is_valid() && report.min_rate > 1.42);
//! # Ok::<(), skyharvest::Error>(())
//! ```

mod channel;
mod check;
mod conic;
mod error;
pub mod exchange;
mod geometry;
pub mod homework;
#[cfg(any(target_arch = "wasm32", test))]
mod inspect;
mod json;
mod methods;
pub mod model;
mod numeric;
pub mod online;
mod plan;
mod routing;
pub mod scenario;
mod spreadsheet;
pub mod study;
#[cfg(any(target_arch = "wasm32", test))]
mod teach;
#[cfg(target_arch = "wasm32")]
mod wasm;
mod world;

pub use check::{MonteCarlo, check, monte_carlo};
pub use error::{Error, ErrorKind, Problem, Result};
pub use methods::{MethodInfo, PlanOptions, Step, bound, methods, plan, plan_with, supports};
pub use plan::{Plan, Report, StopReason, Stopped, Transmission, Violation, best_schedule};
pub use scenario::Scenario;
pub use world::World;

/// The largest file that any reader takes, in bytes.
pub const MAX_FILE_BYTES: usize = json::MAX_FILE_BYTES;
