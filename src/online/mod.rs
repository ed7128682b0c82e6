//! The online half of You and Zhang (2020): random cities, their line-of-sight curve, and flights through them that
//! adapt to what they see.
//!
//! ```
//! use skyharvest::online::{Environment, Policy, fly};
//! use skyharvest::{PlanOptions, World, plan, scenario::preset};
//!
//! let world = World::new(preset("urban-hybrid").expect("a preset"))?;
//! let offline = plan(&world, &PlanOptions::default())?;
//! let flown = fly(&world, &offline, Environment::Urban, 1, &[Policy::Ja])?;
//! assert_eq!(flown.flights[0].plan.duration(), offline.duration());
//! # Ok::<(), skyharvest::Error>(())
//! ```

mod city;
mod flight;
mod policy;
mod programme;
mod sight;

pub use city::Environment;
pub use flight::{CityFlight, Flight, PolicyScore, compare_policies, fly};
pub use policy::Policy;
pub use sight::{LosCurve, los_curve};
