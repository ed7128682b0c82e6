//! The path and the slot lengths as variables, under the limits of speed, altitude and airspace.

use super::rates::{Axes, Move};
use super::{Flight, Task, keep_out};
use crate::check::{SLACK, TOTAL_SLACK};
use crate::conic::{Affine, Problem, Solution};
use crate::geometry::Vec3;

/// Metres by which an accepted step may miss a limit, on one leg and on all: a fifth of what the checker allows.
const TOLERANCE: f64 = SLACK / 5.0;
const TOTAL_TOLERANCE: f64 = TOTAL_SLACK / 5.0;

/// δmin, in seconds, unless the slots are nearly that short themselves.
const SHORTEST: f64 = 1e-3;

/// What a path step may do to the slot lengths.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Timing {
    /// Nothing.
    Fixed,
    /// Move time between slots, keeping their sum.
    SameTotal,
    /// Change each, up to this many seconds.
    EachUpTo(f64),
    /// Change them all alike, up to this many seconds.
    AllUpTo(f64),
}

/// A flight's waypoints and slot lengths within one problem. What may not change is a constant.
pub(super) struct Motion<'a> {
    task: &'a Task<'a>,
    present: &'a Flight,
    axes: Axes,
    timing: Timing,
    pub path: Vec<[Affine; 3]>,
    pub lengths: Vec<Affine>,
    /// Each slot's present length over its new one.
    hastes: Vec<Affine>,
}

impl<'a> Motion<'a> {
    pub fn new(problem: &mut Problem, task: &'a Task<'a>, present: &'a Flight, axes: Axes, timing: Timing) -> Self {
        let (path, lengths) = (waypoints(problem, task, present, axes), lengths(problem, present, timing));
        let mut haste = |slot: usize| problem.inverse(&lengths[slot] / present.lengths[slot]);
        let hastes = match timing {
            Timing::AllUpTo(_) => vec![haste(0); lengths.len()],
            _ => (0..lengths.len()).map(haste).collect(),
        };
        let motion = Self { task, present, axes, timing, path, lengths, hastes };
        for (slot, &length) in present.lengths.iter().enumerate() {
            motion.limit_speed(problem, slot);
            if axes != Axes::Fixed {
                let ends = [slot, slot + 1].map(|index| (present.path[index], &motion.path[index]));
                keep_out::constrain(problem, task, ends, length, &(&motion.lengths[slot] / length));
            }
        }
        motion
    }

    fn limit_speed(&self, problem: &mut Problem, slot: usize) {
        let uav = self.task.uav();
        let step = [0, 1, 2].map(|axis| &self.path[slot + 1][axis] - &self.path[slot][axis]);
        // A little speed is kept back for the solver's error; less where some of the step is already decided.
        let usable = match self.axes {
            Axes::All => 1.0 - 2e-5,
            Axes::Horizontal => 1.0 - 1e-5,
            Axes::Vertical | Axes::Fixed => 1.0 - 5e-6,
        };
        let limits = [(uav.max_speed, 0..3), (uav.max_horizontal_speed, 0..2), (uav.max_vertical_speed, 2..3)];
        for (speed, axes) in limits {
            let can_change =
                step[axes.clone()].iter().chain([&self.lengths[slot]]).any(|part| part.constant().is_none());
            if let Some(speed) = speed.filter(|_| can_change) {
                problem.norm_at_most(&step[axes], &self.lengths[slot] * (speed * usable));
            }
        }
    }

    /// Where the step may take the link to the node at `node` in `slot`.
    pub fn link(&self, node: Vec3, slot: usize) -> Move {
        let offset = [0, 1, 2].map(|axis| &self.path[slot + 1][axis] - node[axis]);
        Move { offset, length: self.lengths[slot].clone(), haste: self.hastes[slot].clone(), axes: self.axes }
    }

    /// The flight at `solution`, unless the safeguards find that it cannot be flown.
    pub fn flight(&self, solution: &Solution) -> Option<Flight> {
        let uav = self.task.uav();
        let place = |[x, y, z]: &[Affine; 3]| {
            Vec3::new(solution.value(x), solution.value(y), solution.value(z).clamp(uav.min_altitude, uav.max_altitude))
        };
        let path: Vec<Vec3> = self.path.iter().map(place).collect();
        let mut lengths: Vec<f64> = self.lengths.iter().map(|length| solution.value(length)).collect();
        if self.timing == Timing::SameTotal {
            let correction = self.present.duration() / lengths.iter().sum::<f64>();
            lengths.iter_mut().for_each(|length| *length *= correction);
        }
        let flight = Flight { path, lengths, ..self.present.clone() };
        let has_times = flight.lengths.iter().all(|&length| length > 0.0);
        (has_times && (!self.task.is_guarded || can_fly(self.task, &flight))).then_some(flight)
    }
}

/// Whether a flight keeps to the limits of speed and airspace.
fn can_fly(task: &Task, flight: &Flight) -> bool {
    let mut total_overrun = 0.0;
    flight.path.windows(2).zip(&flight.lengths).all(|(leg, length)| {
        // The metres of this leg that are left when its slot ends.
        let step = leg[1] - leg[0];
        let overrun = step.norm() * (1.0 - length / task.uav().flight_time(step)).max(0.0);
        total_overrun += overrun;
        overrun <= TOLERANCE && total_overrun <= TOTAL_TOLERANCE && keep_out::allows(task, leg[0], leg[1], TOLERANCE)
    })
}

/// The fixed ends are constants, so no solver error can move them; a closed loop ends on its first variables.
fn waypoints(problem: &mut Problem, task: &Task, present: &Flight, axes: Axes) -> Vec<[Affine; 3]> {
    let (uav, last) = (task.uav(), present.lengths.len());
    let (level, climbs) = (matches!(axes, Axes::Horizontal | Axes::All), matches!(axes, Axes::Vertical | Axes::All));
    let free = [level, level, climbs && uav.min_altitude < uav.max_altitude];
    let spread = |(node, slot, share): (usize, usize, f64)| share * present.link(task.world, node, slot).distance();
    let scale = (present.served().map(spread).sum::<f64>() / last as f64).max(1.0);
    let mut path: Vec<[Affine; 3]> = Vec::with_capacity(last + 1);
    for (index, point) in present.path.iter().enumerate() {
        let waypoint = match (uav.ends(), index) {
            (None, _) if index == last => path[0].clone(),
            (Some(_), _) if index == 0 || index == last => [point.x, point.y, point.z].map(Affine::from),
            _ => {
                [0, 1, 2].map(|axis| if free[axis] { problem.variable(point[axis], scale) } else { point[axis].into() })
            }
        };
        if index < last {
            problem.at_least(&waypoint[2], uav.min_altitude);
            problem.at_most(&waypoint[2], uav.max_altitude);
        }
        path.push(waypoint);
    }
    path
}

fn lengths(problem: &mut Problem, present: &Flight, timing: Timing) -> Vec<Affine> {
    let mean = present.duration() / present.lengths.len() as f64;
    let mut variable = |length: f64, longest: Option<f64>| {
        let variable = problem.variable(length, length);
        problem.at_least(&variable, SHORTEST.min(longest.unwrap_or(mean) / 100.0).min(length));
        longest.inspect(|&longest| problem.at_most(&variable, longest));
        variable
    };
    match timing {
        Timing::Fixed => present.lengths.iter().map(|&length| length.into()).collect(),
        Timing::AllUpTo(longest) => vec![variable(mean, Some(longest)); present.lengths.len()],
        Timing::EachUpTo(longest) => present.lengths.iter().map(|&length| variable(length, Some(longest))).collect(),
        Timing::SameTotal => {
            let lengths: Vec<_> = present.lengths.iter().map(|&length| variable(length, None)).collect();
            problem.equal(lengths.iter().sum::<Affine>(), present.duration());
            lengths
        }
    }
}
