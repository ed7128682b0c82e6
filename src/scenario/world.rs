//! The released ways into and out of a [`World`].

use super::convert::narrow;
use super::{Channel, Db, Dbm, Mission, Radio, Scenario, Uav};
use crate::error::Result;
use crate::world::World;

impl World {
    /// Validates `scenario`, naming every field that is wrong and its cure. See also [`World::from_model`].
    pub fn new(scenario: Scenario) -> Result<Self> {
        Self::from_model(scenario.try_into()?)
    }

    /// The scenario that [`World::new`] was given.
    ///
    /// After [`World::from_model`], use [`World::model`]. A scenario that this type cannot hold whole is not given in
    /// part: in its place is one with no nodes, which nothing accepts, and whose name says why.
    pub fn scenario(&self) -> &Scenario {
        self.frozen.get_or_init(|| narrow(self.model()).unwrap_or_else(|refusal| stand_in(refusal.to_string())))
    }
}

fn stand_in(reason: String) -> Scenario {
    Scenario {
        version: 1,
        name: reason,
        nodes: Vec::new(),
        buildings: Vec::new(),
        no_fly_zones: Vec::new(),
        flight_area: None,
        origin: None,
        uav: Uav {
            start: None,
            end: None,
            min_altitude: 0.0,
            max_altitude: 0.0,
            max_speed: None,
            max_horizontal_speed: None,
            max_vertical_speed: None,
            clearance: None,
        },
        radio: Radio {
            power_dbm: Dbm(0.0),
            noise_dbm: Dbm(0.0),
            snr_gap_db: None,
            bandwidth_hz: None,
            power_control: None,
        },
        channel: Channel::LineOfSight { gain_db: Db(0.0), exponent: 0.0 },
        mission: Mission::MaxMinRate { duration: 0.0, slots: None },
    }
}
