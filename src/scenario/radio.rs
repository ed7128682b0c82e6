//! The radio and the channel, as first released.

use super::{Db, Dbm};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// The link budget.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Radio {
    /// Transmit power, in dBm. With power control, the limit on its average over the mission.
    pub power_dbm: Dbm,
    /// Noise power at the receiver, in dBm.
    pub noise_dbm: Dbm,
    /// How far the modulation and coding fall short of capacity, in dB. The default is 0.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub snr_gap_db: Option<Db>,
    /// Bandwidth, in Hz.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[schemars(range(min = 1, max = 1e12))]
    pub bandwidth_hz: Option<f64>,
    /// Lets the plan choose each transmission's power.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub power_control: Option<PowerControl>,
}

/// Limits on power where a plan may vary it.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct PowerControl {
    /// The most power at any instant, in dBm.
    pub peak_dbm: Dbm,
    /// Who the average limit applies to: "shared" or "per_node".
    pub budget: Budget,
}

/// Who the limit on average power applies to.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum Budget {
    /// All links together, as in a UAV's downlink.
    Shared,
    /// Each node by itself.
    PerNode,
}

/// How the signal travels.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(tag = "model", rename_all = "snake_case", deny_unknown_fields)]
pub enum Channel {
    /// Every link is clear.
    LineOfSight {
        /// Gain at 1 m, in dB.
        gain_db: Db,
        /// Path-loss exponent.
        #[schemars(range(min = 1, max = 10))]
        exponent: f64,
    },
    /// A link is blocked wherever its ray crosses a building.
    Blockage {
        /// Gain at 1 m, in dB.
        gain_db: Db,
        /// Path-loss exponent.
        #[schemars(range(min = 1, max = 10))]
        exponent: f64,
        /// Gain at 1 m without line of sight, in dB.
        nlos_gain_db: Db,
        /// Path-loss exponent without line of sight.
        #[schemars(range(min = 1, max = 10))]
        nlos_exponent: f64,
        /// Makes each state's rate its expectation over fading.
        #[serde(default, skip_serializing_if = "Option::is_none")]
        fading: Option<Fading>,
    },
    /// A link is clear with a probability that depends on its elevation.
    ProbabilisticLos {
        /// Gain at 1 m, in dB.
        gain_db: Db,
        /// Path-loss exponent.
        #[schemars(range(min = 1, max = 10))]
        exponent: f64,
        /// Gain at 1 m without line of sight, in dB.
        nlos_gain_db: Db,
        /// Path-loss exponent without line of sight.
        #[schemars(range(min = 1, max = 10))]
        nlos_exponent: f64,
        /// The chance of line of sight against elevation.
        los_probability: LosProbability,
        /// Makes each state's rate its expectation over fading.
        #[serde(default, skip_serializing_if = "Option::is_none")]
        fading: Option<Fading>,
    },
    /// Rician fading whose K-factor depends on elevation, at the rate that meets an outage target.
    RicianOutage {
        /// Gain at 1 m, in dB.
        gain_db: Db,
        /// Path-loss exponent.
        #[schemars(range(min = 1, max = 10))]
        exponent: f64,
        /// K-factor at the horizon, in dB.
        #[schemars(range(min = -50, max = 100))]
        k_min_db: Db,
        /// K-factor overhead, in dB.
        #[schemars(range(min = -50, max = 100))]
        k_max_db: Db,
        /// The chance of outage that is tolerated, between 0 and 1.
        #[schemars(range(min = 1e-9, max = 0.999))]
        outage: f64,
    },
}

/// The chance of line of sight against elevation θ in degrees.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(tag = "form", rename_all = "snake_case", deny_unknown_fields)]
pub enum LosProbability {
    /// 1 / (1 + a exp(−b (θ − a))).
    Logistic {
        /// Sets where the curve rises.
        #[schemars(range(min = 0.001, max = 100))]
        a: f64,
        /// Steepness, per degree.
        #[schemars(range(min = 0, max = 5))]
        b: f64,
    },
    /// b3 + b4 / (1 + exp(−(b1 + b2 θ))), clamped to lie between 0 and 1.
    GeneralizedLogistic {
        /// Offset of the logistic's argument.
        #[schemars(range(min = -500, max = 500))]
        b1: f64,
        /// Steepness, per degree.
        #[schemars(range(min = -5, max = 5))]
        b2: f64,
        /// The curve's floor.
        #[schemars(range(min = -1e4, max = 1e4))]
        b3: f64,
        /// The curve's rise.
        #[schemars(range(min = -1e4, max = 1e4))]
        b4: f64,
    },
}

/// Rician fading with line of sight; Rayleigh fading and unit-mean log-normal shadowing without.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Fading {
    /// K-factor with line of sight, in dB.
    #[schemars(range(min = -50, max = 50))]
    pub rician_k_db: Db,
    /// Standard deviation of the shadowing, in dB.
    #[schemars(range(min = 0, max = 20))]
    pub shadowing_db: Db,
}
