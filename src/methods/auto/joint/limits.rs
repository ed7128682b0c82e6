//! The limits that each hop meets by itself: speed, altitude and power.

use super::local::{END, POWER, START, TIME};
use crate::geometry::Vec3;
use crate::methods::auto::course::{Course, Hop};
use crate::world::World;

/// The most limits on one hop.
pub(super) const SLOTS: usize = 8;
/// The places of the altitudes of a hop's start and end.
const START_Z: usize = START + 2;
const END_Z: usize = END + 2;
/// An altitude band thinner than this, in metres, is a single level.
const THINNEST_BAND: f64 = 1e-6;
/// Room above the lowest altitude is measured against this share of it, so that it costs a like share of the rate.
const FLOOR_SCALE: f64 = 0.3;
/// The share of the highest altitude that is kept free below it.
const CEILING_ROOM: f64 = 1e-9;
/// Room above a time of zero is measured against this share of the mean hop's time.
const TIME_SCALE: f64 = 0.01;

/// One limit, as a quantity that must stay positive.
pub(super) struct Limit<'a> {
    /// Its place among the hop's limits.
    pub slot: usize,
    pub slack: f64,
    /// The slack's gradient in the hop's own variables, in rising order.
    pub gradient: &'a [(usize, f64)],
    /// For a speed cone, whose slack is time² − |step|²/speed²: 1/speed² along each axis.
    pub cone: Option<Vec3>,
}

pub(super) struct Limits {
    cones: Vec<Vec3>,
    climb: Option<f64>,
    /// The altitude band, unless it is a single level.
    pub band: Option<(f64, f64)>,
    /// Each node's highest power ratio, under power control.
    pub peaks: Option<Vec<f64>>,
}

impl Limits {
    pub fn new(world: &World) -> Self {
        let uav = &world.scenario.uav;
        let band =
            (uav.max_altitude - uav.min_altitude > THINNEST_BAND).then_some((uav.min_altitude, uav.max_altitude));
        let binds = |speed: &f64| uav.max_speed.is_none_or(|overall| *speed < overall);
        let level = uav.max_horizontal_speed.filter(binds).map(|speed| Vec3::new(1.0, 1.0, 0.0) / (speed * speed));
        Self {
            cones: uav.max_speed.map(|speed| Vec3::repeat(1.0 / (speed * speed))).into_iter().chain(level).collect(),
            climb: uav.max_vertical_speed.filter(|speed| band.is_some() && binds(speed)),
            band,
            peaks: world.budget_of(0).map(|_| world.nodes.iter().map(|node| node.peak_ratio).collect()),
        }
    }

    /// Calls `visit` with each limit on a hop from `a` to `b`. Those on altitude concern `b`, if that can move.
    #[inline(always)]
    pub fn each(&self, hop: &Hop, a: &Vec3, b: &Vec3, end_moves: bool, mut visit: impl FnMut(Limit)) {
        let step = b - a;
        for (slot, cone) in self.cones.iter().enumerate() {
            let pull = 2.0 * cone.component_mul(&step);
            let gradient = [
                (START, pull.x),
                (START + 1, pull.y),
                (START_Z, pull.z),
                (END, -pull.x),
                (END + 1, -pull.y),
                (END_Z, -pull.z),
                (TIME, 2.0 * hop.time),
            ];
            visit(Limit {
                slot,
                slack: hop.time * hop.time - 0.5 * pull.dot(&step),
                gradient: &gradient,
                cone: Some(*cone),
            });
        }
        let mut linear = |slot, slack, gradient: &[(usize, f64)]| visit(Limit { slot, slack, gradient, cone: None });
        if let Some(speed) = self.climb {
            linear(2, hop.time - step.z / speed, &[(START_Z, 1.0 / speed), (END_Z, -1.0 / speed), (TIME, 1.0)]);
            linear(3, hop.time + step.z / speed, &[(START_Z, -1.0 / speed), (END_Z, 1.0 / speed), (TIME, 1.0)]);
        }
        if let Some((low, high)) = self.band.filter(|_| end_moves) {
            linear(4, b.z - low, &[(END_Z, 1.0)]);
            linear(5, high - b.z, &[(END_Z, -1.0)]);
        }
        if let Some(peaks) = &self.peaks {
            linear(6, hop.power_ratio, &[(POWER, 1.0)]);
            linear(7, peaks[hop.node] - hop.power_ratio, &[(POWER, -1.0)]);
        }
    }

    /// A hop's time after a change, lengthened by what turning the hop costs at second order.
    ///
    /// A straight step soon leaves the curved speed cone. This one follows it, so steps stay long at full speed.
    pub fn time_after(&self, time: f64, time_change: f64, step_change: Vec3) -> f64 {
        let turning =
            self.cones.iter().map(|cone| cone.component_mul(&step_change).dot(&step_change)).fold(0.0, f64::max);
        let straight = time + time_change;
        (straight * straight + (turning - time_change * time_change).max(0.0)).sqrt().copysign(straight)
    }

    /// Moves every altitude, time and power at least the share `room` inside its limits.
    pub fn make_room(&self, world: &World, course: &mut Course, room: f64) {
        if let Some((low, high)) = self.band {
            // Climbing never leads into an obstacle or a shadow, but descending may.
            let (floor, ceiling) =
                (low + room * (FLOOR_SCALE * low.max(1.0)).min(high - low), high - CEILING_ROOM * high);
            let skip = usize::from(world.scenario.uav.ends().is_some());
            let movable = skip..course.points.len() - skip;
            course.points[movable].iter_mut().for_each(|point| point.z = point.z.max(floor).min(ceiling));
        }
        let shortest = TIME_SCALE * room * course.duration / course.hops.len() as f64;
        for (hop, ends) in course.hops.iter_mut().zip(course.points.windows(2)) {
            hop.time = hop.time.max(world.scenario.uav.flight_time(ends[1] - ends[0]) * (1.0 + room)).max(shortest);
            if let Some(peaks) = &self.peaks {
                hop.power_ratio =
                    hop.power_ratio.max(room * peaks[hop.node].min(1.0)).min(peaks[hop.node] * (1.0 - room));
            }
        }
    }
}
