//! The constraints that keep a path out of the obstacles and inside the flight area.

use super::keep_least;
use super::obstacle::Obstacle;
use super::task::{Avoidance, Task};
use crate::conic::{Affine, Problem};
use crate::geometry::{Plane, Vec3};

/// Metres left to spare for the solver's error.
const SPARE: f64 = 1e-3;

/// Each segment is constrained by this many obstacles, the nearest. The back-off sees to the rest.
const NEAREST: usize = 8;

/// A waypoint: where it is, and where the step may put it.
pub(super) type End<'a> = (Vec3, &'a [Affine; 3]);

/// Keeps one segment clear. Its slot lasts `length` seconds now, and `stretch` times that after the step.
pub(super) fn constrain(problem: &mut Problem, task: &Task, ends: [End; 2], length: f64, stretch: &Affine) {
    for fence in &task.fences {
        hold(problem, task, fence, ends[1], Affine::default());
    }
    let mut nearest: Vec<_> = task.obstacles.iter().map(|obstacle| (obstacle.gap(ends[1].0), obstacle)).collect();
    keep_least(&mut nearest, NEAREST, |near| near.0);
    let mut squared_stretch = None;
    for (_, obstacle) in nearest {
        if task.avoidance == Avoidance::Waypoints {
            hold(problem, task, &obstacle.separating_plane(ends[1].0), ends[1], Affine::default());
            continue;
        }
        let step = task.longest_step(obstacle, length);
        let expanded = obstacle.expanded(step);
        if task.is_guarded && !ends.iter().all(|end| expanded.gap(end.0) >= 0.0) {
            // A start beside a wall, or a narrow gap, leaves no room for the expansion. Hold the segment itself.
            let plane = obstacle.separating_plane(obstacle.closest_approach(ends[0].0, ends[1].0));
            ends.into_iter().for_each(|end| hold(problem, task, &plane, end, Affine::default()));
            continue;
        }
        for end in ends {
            let mut plane = expanded.separating_plane(end.0);
            let growth = match obstacle {
                // (20) of Heo, Park and Lee, divided by twice the waypoint's distance from the centre.
                Obstacle::Cylinder(cylinder) => {
                    let range = (end.0 - cylinder.centre).xy().norm();
                    plane.offset += plane.gap(&end.0).powi(2) / (2.0 * range);
                    let squared = squared_stretch.get_or_insert_with(|| problem.squares(std::slice::from_ref(stretch)));
                    (&*squared - 1.0) * (step * step / (8.0 * range))
                }
                // (33) of Park, Heo and Lee.
                Obstacle::Cuboid(cuboid) => (stretch - 1.0) * (cuboid.margin(step) * plane.normal.lp_norm(1)),
            };
            hold(problem, task, &plane, end, growth);
        }
    }
}

/// Keeps a waypoint `growth` beyond a plane. Guarded, it never asks for more room than the waypoint has now.
fn hold(problem: &mut Problem, task: &Task, plane: &Plane, (present, moved): End, growth: Affine) {
    let gap = moved.iter().zip(&plane.normal).map(|(part, along)| part * *along).sum::<Affine>() - plane.offset;
    problem.at_least(gap - growth, if task.is_guarded { plane.gap(&present).min(SPARE) } else { SPARE });
}

/// Whether a segment is inside the flight area and clear of the obstacles, as the task's avoidance means that.
pub(super) fn allows(task: &Task, from: Vec3, to: Vec3, tolerance: f64) -> bool {
    let from = if task.avoidance == Avoidance::Segments { from } else { to };
    let airspace = &task.world.airspace;
    airspace.obstacle_at(to).is_none() && (from == to || airspace.is_clear(from, to, -tolerance))
}
