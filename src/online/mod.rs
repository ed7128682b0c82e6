//! The online half of You and Zhang (2020): random cities, their line-of-sight curve, and flights through them that
//! adapt to what they see.
//!
//! ```
//! use skyharvest::online::{Environment, Policy, model::fly};
//! use skyharvest::{PlanOptions, World, model::preset, plan};
//!
//! let world = World::from_model(preset("urban-hybrid").expect("a preset"))?;
//! let offline = plan(&world, &PlanOptions::default())?;
//! let flown = fly(&world, &offline, Environment::Urban, 1, &[Policy::Ja])?;
//! assert_eq!(flown.flights[0].plan.duration(), offline.duration());
//! # Ok::<(), skyharvest::Error>(())
//! ```

mod city;
mod flight;
mod policy;
pub(crate) mod programme;
mod sight;

pub use crate::scenario::online::{CityFlight, LosCurve, fly, los_curve};
pub use city::Environment;
pub use flight::{Flight, PolicyScore, compare_policies};
pub use policy::Policy;

/// The items of this module that name a scenario's types, as those of [`crate::model`].
pub mod model {
    pub use super::flight::{CityFlight, fly};
    pub use super::sight::{LosCurve, los_curve};
}
