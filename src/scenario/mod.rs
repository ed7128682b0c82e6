//! The scenario file: its types, its validation and the presets.

pub use crate::model::{
    Budget, Building, Channel, ChannelPreset, Db, Dbm, Fading, FlightArea, LosProbability, Mission, Node, Origin,
    PowerControl, Preset, Radio, Scenario, Uav, Zone, channel_presets, preset, presets,
};
