//! Each type of the model from its required fields, with every optional one left out.

use super::{
    Budget, Building, Channel, Db, Dbm, Fading, FlightArea, LosProbability, Mission, Node, Origin, PowerControl, Radio,
    Scenario, Uav, Zone,
};
use crate::json::VERSION;

impl Scenario {
    /// A nameless scenario on open ground.
    pub fn new(nodes: Vec<Node>, uav: Uav, radio: Radio, channel: Channel, mission: Mission) -> Self {
        Self {
            version: VERSION,
            name: String::new(),
            nodes,
            buildings: Vec::new(),
            no_fly_zones: Vec::new(),
            flight_area: None,
            origin: None,
            uav,
            radio,
            channel,
            mission,
        }
    }
}

impl Node {
    /// An unnamed node on the ground.
    pub fn at(x: f64, y: f64) -> Self {
        Self { name: None, x, y, z: None, power_dbm: None, weight: None, elevation: None }
    }
}

impl Building {
    /// A box about the centre `x`, `y`.
    pub fn cuboid(x: f64, y: f64, width: f64, length: f64, height: f64) -> Self {
        Self::Box { name: None, x, y, width, length, height }
    }

    /// A prism with no courtyards.
    pub fn prism(footprint: Vec<[f64; 2]>, height: f64) -> Self {
        Self::Prism { name: None, footprint, holes: Vec::new(), height }
    }
}

impl Zone {
    /// A disc.
    pub fn circle(x: f64, y: f64, radius: f64) -> Self {
        Self::Circle { name: None, x, y, radius }
    }

    /// A polygon with no holes.
    pub fn polygon(footprint: Vec<[f64; 2]>) -> Self {
        Self::Polygon { name: None, footprint, holes: Vec::new() }
    }
}

impl FlightArea {
    /// A polygon with no holes and no margin.
    pub fn new(footprint: Vec<[f64; 2]>) -> Self {
        Self { footprint, holes: Vec::new(), margin: None }
    }
}

impl Origin {
    /// A place of unknown elevation.
    pub const fn new(latitude: f64, longitude: f64) -> Self {
        Self { latitude, longitude, elevation: None }
    }
}

impl Uav {
    /// A vehicle that flies a closed loop, with one limit on its speed in three dimensions.
    pub const fn new(min_altitude: f64, max_altitude: f64, max_speed: f64) -> Self {
        Self {
            start: None,
            end: None,
            min_altitude,
            max_altitude,
            max_speed: Some(max_speed),
            max_horizontal_speed: None,
            max_vertical_speed: None,
            clearance: None,
        }
    }
}

impl Mission {
    /// The highest least rate in `duration` seconds.
    pub fn max_min_rate(duration: f64) -> Self {
        Self::MaxMinRate { duration, slots: None }
    }

    /// The shortest mission that gives each node a rate, an amount of data, or both.
    pub fn min_time(min_rate: Option<f64>, min_data_mbit: Option<f64>) -> Self {
        Self::MinTime { min_rate, min_data_mbit, slots: None, max_slot: None }
    }
}

impl Radio {
    /// A radio of fixed power that reaches capacity.
    pub fn new(power_dbm: Dbm, noise_dbm: Dbm) -> Self {
        Self { power_dbm, noise_dbm, snr_gap_db: None, bandwidth_hz: None, power_control: None }
    }
}

impl PowerControl {
    /// Power up to `peak_dbm`, with the average limited by `budget`.
    pub fn new(peak_dbm: Dbm, budget: Budget) -> Self {
        Self { peak_dbm, budget }
    }
}

impl Channel {
    /// Every link is clear.
    pub fn line_of_sight(gain_db: Db, exponent: f64) -> Self {
        Self::LineOfSight { gain_db, exponent }
    }

    /// Buildings block links, with no fading.
    pub fn blockage(gain_db: Db, exponent: f64, nlos_gain_db: Db, nlos_exponent: f64) -> Self {
        Self::Blockage { gain_db, exponent, nlos_gain_db, nlos_exponent, fading: None }
    }

    /// Links are clear by chance, with no fading.
    pub fn probabilistic_los(
        gain_db: Db,
        exponent: f64,
        nlos_gain_db: Db,
        nlos_exponent: f64,
        los_probability: LosProbability,
    ) -> Self {
        Self::ProbabilisticLos { gain_db, exponent, nlos_gain_db, nlos_exponent, los_probability, fading: None }
    }

    /// Rician fading, at the rate that meets an `outage` target.
    pub fn rician_outage(gain_db: Db, exponent: f64, k_min_db: Db, k_max_db: Db, outage: f64) -> Self {
        Self::RicianOutage { gain_db, exponent, k_min_db, k_max_db, outage }
    }
}

impl Fading {
    /// Rician fading with line of sight, and shadowing without.
    pub fn new(rician_k_db: Db, shadowing_db: Db) -> Self {
        Self { rician_k_db, shadowing_db }
    }
}
