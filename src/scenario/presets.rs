//! The ready scenarios and channels that the frozen types can hold.

use super::convert::narrow;
use super::{Channel, Scenario};
use crate::model;
use serde::Serialize;

/// A ready scenario.
#[derive(Clone, Debug, Serialize)]
pub struct Preset {
    /// Its name in links and on the command line.
    pub id: &'static str,
    /// The scenario.
    pub scenario: Scenario,
}

/// A ready channel for one kind of built-up area.
#[derive(Clone, Debug, Serialize)]
pub struct ChannelPreset {
    /// A stable name.
    pub id: &'static str,
    /// Its name for people.
    pub title: &'static str,
    /// The channel.
    pub channel: Channel,
}

/// The ready scenario called `id`, if this type can hold it. [`model::preset`] has them all.
pub fn preset(id: &str) -> Option<Scenario> {
    model::preset(id)?.try_into().ok()
}

/// Every ready scenario that this type can hold. [`model::presets`] has them all.
pub fn presets() -> Vec<Preset> {
    let frozen = |ready: model::Preset| Some(Preset { id: ready.id, scenario: ready.scenario.try_into().ok()? });
    model::presets().into_iter().filter_map(frozen).collect()
}

/// See [`model::channel_presets`].
pub fn channel_presets() -> Vec<ChannelPreset> {
    let frozen = |ready: model::ChannelPreset| {
        Some(ChannelPreset { id: ready.id, title: ready.title, channel: narrow(&ready.channel).ok()? })
    };
    model::channel_presets().into_iter().filter_map(frozen).collect()
}
