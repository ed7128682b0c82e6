//! The scenarios and channels that ship with Skyharvest.

use super::{Channel, Db, LosProbability, Scenario};
use serde::Serialize;

const FILES: [(&str, &str); 6] = [
    ("rician-four", include_str!("../../scenarios/rician-four.json")),
    ("rician-one", include_str!("../../scenarios/rician-one.json")),
    ("urban-hybrid", include_str!("../../scenarios/urban-hybrid.json")),
    ("no-fly-zones", include_str!("../../scenarios/no-fly-zones.json")),
    ("two-buildings", include_str!("../../scenarios/two-buildings.json")),
    ("fastest-mission", include_str!("../../scenarios/fastest-mission.json")),
];

/// A ready scenario.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Preset {
    /// Its name in links and on the command line.
    pub id: &'static str,
    /// The scenario.
    pub scenario: Scenario,
}

/// The ready scenario called `id`.
pub fn preset(id: &str) -> Option<Scenario> {
    FILES.iter().find(|file| file.0 == id).and_then(|file| Scenario::read(file.1).ok())
}

/// Every ready scenario.
pub fn presets() -> Vec<Preset> {
    FILES.iter().filter_map(|&(id, _)| Some(Preset { id, scenario: preset(id)? })).collect()
}

/// A ready channel for one kind of built-up area.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct ChannelPreset {
    /// A stable name.
    pub id: &'static str,
    /// Its name for people.
    pub title: &'static str,
    /// The channel.
    pub channel: Channel,
}

/// Probabilistic channels for the four standard environments at 2 GHz.
///
/// The curves and the losses over free space are those of Al-Hourani, Kandeepan and Lardner, "Optimal LAP Altitude
/// for Maximum Coverage" (2014).
pub fn channel_presets() -> Vec<ChannelPreset> {
    const FREE_SPACE_GAIN_DB: f64 = -38.5;
    let environments = [
        ("suburban", "Suburban", 4.88, 0.43, 0.1, 21.0),
        ("urban", "Urban", 9.61, 0.16, 1.0, 20.0),
        ("dense_urban", "Dense urban", 12.08, 0.11, 1.6, 23.0),
        ("high_rise", "High-rise", 27.23, 0.08, 2.3, 34.0),
    ];
    let presets = environments.map(|(id, title, a, b, los_loss, nlos_loss)| ChannelPreset {
        id,
        title,
        channel: Channel::ProbabilisticLos {
            gain_db: Db(FREE_SPACE_GAIN_DB - los_loss),
            exponent: 2.0,
            nlos_gain_db: Db(FREE_SPACE_GAIN_DB - nlos_loss),
            nlos_exponent: 2.0,
            los_probability: LosProbability::Logistic { a, b },
            fading: None,
        },
    });
    presets.into()
}
