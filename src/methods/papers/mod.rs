//! The published methods, one recipe a paper.

pub(crate) mod blockage;
pub(crate) mod expected_rate;
pub(crate) mod hybrid;
pub(crate) mod no_fly;
pub(crate) mod rician;
mod scope;

use super::{Method, MethodInfo};

/// Lists each paper's proposed method, then its baselines. All take the same scenarios as the proposed one.
macro_rules! catalogue {
    ($($family:literal { $($id:literal, $title:literal, $solve:path, $summary:literal;)+ })+) => {
        &[$($(Method {
            info: MethodInfo { id: $id, title: $title, summary: $summary, family: $family, baseline: $id.len() != $family.len() },
            supports: |world| scope::check(world, $family),
            solve: $solve,
        },)+)+]
    };
}

pub(super) static METHODS: &[Method] = catalogue! {
    "rician" {
        "rician", "Rician fading", rician::proposed,
            "Climbs for a steeper, steadier link, under an outage limit (You and Zhang, 2019).";
        "rician-los", "Rician: assume no fading", rician::line_of_sight,
            "Plans at the lowest altitude as if links never faded.";
        "rician-fixed-altitude", "Rician: fixed altitude", rician::fixed_altitude,
            "Allows for fading, but stays at the lowest altitude.";
    }
    "hybrid" {
        "hybrid", "Hybrid, offline phase", hybrid::proposed,
            "Trades distance against the chance of line of sight in a city (You and Zhang, 2020).";
        "hybrid-los", "Hybrid: assume line of sight", rician::line_of_sight,
            "Plans at the lowest altitude as if links were always clear.";
        "hybrid-fixed-altitude", "Hybrid: fixed altitude", hybrid::fixed_altitude,
            "Allows for blocked links, but stays at the lowest altitude.";
        "hybrid-static", "Hybrid: static placement", hybrid::static_placement,
            "Hovers over the middle of the nodes for as long as it can.";
    }
    "no-fly" {
        "no-fly", "No-fly zones", no_fly::proposed,
            "Keeps whole segments out of the zones, and chooses slot lengths and power (Heo, Park and Lee).";
        "no-fly-waypoints-only", "No-fly: waypoints only", no_fly::waypoints_only,
            "Keeps only the waypoints out, so the flight between them may cut a zone.";
    }
    "blockage" {
        "blockage", "Building blockage", blockage::proposed,
            "Flies round or over buildings, and serves nodes that are in sight (Park, Heo and Lee).";
        "blockage-los", "Blockage: assume line of sight", blockage::line_of_sight,
            "Avoids the buildings, but plans as if they cast no shadow.";
        "blockage-waypoints-only", "Blockage: waypoints only", blockage::waypoints_only,
            "Ignores shadows and keeps only the waypoints out, so the flight may cut a building.";
        "blockage-fixed-altitude", "Blockage: fixed altitude", blockage::fixed_altitude,
            "Allows for shadows, from 20 m above the tallest roof.";
        "blockage-fixed-path", "Blockage: hover and fly", blockage::fixed_path,
            "Hovers over each node in turn, and chooses only the schedule.";
    }
    "expected-rate" {
        "expected-rate", "Expected rate", expected_rate::proposed,
            "Finishes soonest on a lower bound of the expected rate under fading (Park and Lee).";
        "expected-rate-average", "Expected rate: average channel", expected_rate::average,
            "Plans on the mean gain, which promises more than fading delivers.";
        "expected-rate-average-margin", "Expected rate: average with margin", expected_rate::average_with_margin,
            "Plans on the mean gain, raising its target until the true rate is met.";
        "expected-rate-fixed-slot", "Expected rate: equal slots", expected_rate::fixed_slot,
            "Gives every slot the same length.";
        "expected-rate-fixed-altitude", "Expected rate: fixed altitude", expected_rate::fixed_altitude,
            "Stays at the lowest altitude.";
        "expected-rate-fixed-path", "Expected rate: hover and fly", expected_rate::fixed_path,
            "Hovers over each node in turn, and chooses only the schedule and the slot lengths.";
    }
};
