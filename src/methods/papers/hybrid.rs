//! The offline phase of You and Zhang, "Hybrid Offline-Online Design for UAV-Enabled Data Harvesting in Probabilistic
//! LoS Channels" (2020). The online phase is in [`crate::online`].

use super::rician::{Altitude, alternate};
use super::scope::{duration, los_probability};
use crate::error::Result;
use crate::geometry::Vec3;
use crate::methods::Progress;
use crate::methods::blocks::rates::{Link, LosStateRate, RateModel};
use crate::methods::blocks::{Descent, Task, first_path};
use crate::plan::Plan;
use crate::world::{Station, World};

/// The proposed scheme, PLB: schedule (P6), horizontal path (P8) and altitude (P10) in turn.
pub(super) fn proposed(task: &Task, progress: &mut Progress) -> Result<Plan> {
    alternate(task, model(task.world), Altitude::Optimised, progress)
}

/// PLLA: the same rate, at the lowest altitude.
pub(super) fn fixed_altitude(task: &Task, progress: &mut Progress) -> Result<Plan> {
    alternate(task, model(task.world), Altitude::Lowest, progress)
}

/// Static placement: hover over the nodes' centroid, which is K-means with one cluster, at the best altitude.
pub(super) fn static_placement(task: &Task, progress: &mut Progress) -> Result<Plan> {
    let (world, model, uav) = (task.world, model(task.world), task.uav());
    let centroid = world.nodes.iter().map(|node| node.position).sum::<Vec3>() / world.nodes.len() as f64;
    // From one place, the least rate is the inverse of the airtime that a unit of rate for every node would take.
    let airtime = |place: Vec3| {
        let link =
            |node: &Station| Link { node: node.position, uav: place, length: 1.0, power: libm::exp(node.log_budget) };
        world.nodes.iter().map(|node| node.weight / model.rate(&link(node))).sum::<f64>()
    };
    // Closer together low down, where a metre matters most.
    let altitude =
        |step: i32| uav.min_altitude + (uav.max_altitude - uav.min_altitude) * (f64::from(step) / 400.0).powi(2);
    let places = (0..=400).map(|step| Vec3::new(centroid.x, centroid.y, altitude(step)));
    let best = places.min_by(|&a, &b| airtime(a).total_cmp(&airtime(b)));

    let flight = first_path::towards(task, best.as_slice(), duration(task.world)?)?;
    Descent::start(task, model, flight, progress)?.schedule_only()
}

/// The lower bound (17) on the expected rate.
pub(crate) fn model(world: &World) -> LosStateRate {
    LosStateRate { loss: (&world.channel.los).into(), probability: los_probability(world) }
}
