//! The fields that the page offers to sweep.

use super::model::Study;
use super::path::number_at;
use super::variant::as_json;
use crate::error::Result;
use serde::Serialize;

/// A field that a study can sweep.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct StudyAxis {
    /// Its path.
    pub field: &'static str,
    /// Its name for people.
    pub label: &'static str,
    /// Empty for a plain number.
    pub unit: &'static str,
    /// Its present value, or a usual one.
    pub value: f64,
}

/// Path, label and unit of the fields worth offering wherever a scenario has them.
const FIELDS: [(&str, &str, &str); 31] = [
    ("mission.duration", "Mission time", "s"),
    ("mission.min_rate", "Required rate", "bit/s/Hz"),
    ("mission.min_data_mbit", "Required data", "Mbit"),
    ("mission.slots", "Time slots", ""),
    ("mission.max_slot", "Longest slot", "s"),
    ("uav.max_speed", "Top speed", "m/s"),
    ("uav.max_horizontal_speed", "Top horizontal speed", "m/s"),
    ("uav.max_vertical_speed", "Top vertical speed", "m/s"),
    ("uav.min_altitude", "Lowest altitude", "m"),
    ("uav.max_altitude", "Highest altitude", "m"),
    ("radio.power_dbm", "Transmit power", "dBm"),
    ("radio.power_control.peak_dbm", "Peak power", "dBm"),
    ("radio.noise_dbm", "Noise power", "dBm"),
    ("radio.snr_gap_db", "SNR gap", "dB"),
    ("radio.bandwidth_hz", "Bandwidth", "Hz"),
    ("channel.gain_db", "Gain at 1 m", "dB"),
    ("channel.exponent", "Path-loss exponent", ""),
    ("channel.nlos_gain_db", "NLoS gain at 1 m", "dB"),
    ("channel.nlos_exponent", "NLoS path-loss exponent", ""),
    ("channel.k_min_db", "K-factor at the horizon", "dB"),
    ("channel.k_max_db", "K-factor overhead", "dB"),
    ("channel.outage", "Tolerated outage", ""),
    ("channel.fading.rician_k_db", "Rician K-factor", "dB"),
    ("channel.fading.shadowing_db", "Shadowing", "dB"),
    ("channel.los_probability.a", "LoS curve: a", ""),
    ("channel.los_probability.b", "LoS curve: b", ""),
    ("channel.los_probability.b1", "LoS curve: b1", ""),
    ("channel.los_probability.b2", "LoS curve: b2", ""),
    ("buildings[*].height", "Height of every building", "m"),
    ("no_fly_zones[*].radius", "Radius of every zone", "m"),
    ("uav.clearance", "Clearance", "m"),
];

/// The usual axes for `study`. It may sweep any other number of its scenario too.
pub(crate) fn axes(study: &Study) -> Result<Vec<StudyAxis>> {
    let base = study.base()?;
    let (scenario, draw) = (as_json(&base), study.draw);
    let present = FIELDS.map(|(field, label, unit)| (field, label, unit, number_at(&scenario, field)));
    let margin = number_at(&scenario, "mission.min_rate").map(|rate| study.margin_step.unwrap_or(rate / 10.0));
    let radius = draw.zone_radius.unwrap_or((base.extent().size().max() / 10.0).round().max(1.0));
    let own = [
        ("draw.nodes", "Number of random nodes", "", Some(draw.nodes.unwrap_or(base.nodes.len()) as f64)),
        ("draw.zones", "Number of random zones", "", Some(draw.zones.unwrap_or(3) as f64)),
        ("draw.zone_radius", "Radius of random zones", "m", Some(radius)),
        ("margin_step", "Margin step", "bit/s/Hz", margin),
    ];
    let axis =
        |(field, label, unit, value): (_, _, _, Option<f64>)| Some(StudyAxis { field, label, unit, value: value? });
    Ok(present.into_iter().chain(own).filter_map(axis).collect())
}
