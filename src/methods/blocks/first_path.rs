//! The flights that the methods start from. Each can be flown, and keeps out of the obstacles on whole segments.

use super::obstacle::Obstacle;
use super::rates::RateModel;
use super::{Flight, Task, schedule};
use crate::error::{Error, Result, rounded_up};
use crate::geometry::Vec3;
use crate::routing::{drawn_in, other_orders, shortest_order};

/// Metres that even the narrowest margin keeps.
const LEAST_MARGIN: f64 = 5e-3;

/// How many visiting orders [`best_tour`] tries besides the shortest.
const OTHER_ORDERS: usize = 6;

/// The papers' straight flight, led round obstacles. Where that would go nowhere, a tour at the lowest altitude.
pub(crate) fn straight(task: &Task, duration: f64) -> Result<Flight> {
    match task.uav().ends() {
        Some((start, end)) if start.xy() != end.xy() => towards(task, &[], duration),
        _ => towards(task, &tour(task, task.uav().min_altitude), duration),
    }
}

/// A place at `altitude` over each node, or level with a higher node, in a short visiting order.
pub(crate) fn tour(task: &Task, altitude: f64) -> Vec<Vec3> {
    let above = |at: Vec3| Vec3::new(at.x, at.y, at.z.max(altitude).min(task.uav().max_altitude));
    shortest_order(task.world.nodes.iter().map(|node| above(node.position)).collect(), task.uav().ends(), |&stop| stop)
}

/// Flies at full speed as near to each of `stops` as `duration` allows, and hovers at each for the time left over.
pub(crate) fn towards(task: &Task, stops: &[Vec3], duration: f64) -> Result<Flight> {
    first_flyable(task, duration, |margin| {
        let course = |reach: f64| Course::through(task, &drawn_in(stops, task.uav().ends(), reach), margin);
        let in_time = |reach: f64| course(reach).filter(|course| course.time(task) <= duration);
        in_time(1.0).or_else(|| {
            let (mut best, mut reach) = (in_time(0.0).or_else(|| Course::through(task, &[], margin)), 0.0);
            for step in (1..=7).map(|halvings| 0.5_f64.powi(halvings)) {
                if let Some(course) = in_time(reach + step) {
                    (best, reach) = (Some(course), reach + step);
                }
            }
            best
        })
    })
}

/// The tour that `model` rates highest once it is scheduled, among the shortest few orders. Where buildings cast
/// shadows, the order decides which nodes are in sight together, and no small step can change it.
pub(crate) fn best_tour(task: &Task, model: &impl RateModel, altitude: f64, duration: f64) -> Result<Flight> {
    let rated = |flight: Flight| {
        let shares = schedule::max_min(&flight.worth(task.world, |_, link| model.rate(&link)));
        (Flight { shares, ..flight.clone() }.least_rate(task.world, model), flight)
    };
    let shortest = tour(task, altitude);
    let mut best = rated(towards(task, &shortest, duration)?);
    for order in other_orders(&shortest, task.uav().ends(), OTHER_ORDERS) {
        if let Some(better) = towards(task, &order, duration).ok().map(rated).filter(|rated| rated.0 > best.0) {
            best = better;
        }
    }
    Ok(best.1)
}

/// The papers' fixed path: to every node in turn at the lowest altitude and full speed, hovering over each.
pub(crate) fn hover_and_fly(task: &Task, duration: f64) -> Result<Flight> {
    let stops = tour(task, task.uav().min_altitude);
    first_flyable(task, duration, |margin| Course::through(task, &stops, margin))
}

/// The first of the courses, one for each margin, that can be flown in the task's slots.
fn first_flyable(task: &Task, duration: f64, course: impl Fn(f64) -> Option<Course>) -> Result<Flight> {
    let length = duration / task.slots() as f64;
    let is_clear = |path: &Vec<Vec3>| path.windows(2).all(|leg| task.world.airspace.is_clear(leg[0], leg[1], -2e-5));
    let mut quickest = f64::INFINITY;
    for course in margins(task, length).into_iter().filter_map(|margin| course(margin + LEAST_MARGIN)) {
        quickest = quickest.min(course.time(task));
        if course.time(task) <= duration * (1.0 + 1e-9) {
            let even = Some(course.sampled(task, duration)).filter(is_clear);
            if let Some(path) = even.or_else(|| course.by_corners(task, length).filter(is_clear)) {
                return Ok(Flight::evenly(task.world, path, duration));
            }
        }
    }
    Err(if quickest.is_infinite() {
        Error::no_plan("nodes", "this method found no open air near the nodes to start from; use auto")
    } else if quickest > duration {
        let field = if task.world.demand().is_some() { "mission.max_slot" } else { "mission.duration" };
        let (needed, allowed) = (rounded_up(quickest), rounded_up(duration));
        Error::no_plan(
            field,
            format!(
                "this method's path takes {needed} s, and its slots last {allowed} s in all; allow longer, or use auto"
            ),
        )
    } else {
        Error::no_plan("mission.slots", "there are too few slots to turn round the obstacles; add more, or use auto")
    })
}

/// The margins to try round the obstacles, for slots of `length` seconds.
///
/// First comes what the papers' expansion needs, twice over since a route may pass at half its margin. With very long
/// slots that would lead the path far from the nodes, so it is capped by the obstacle's size until all else fails.
fn margins(task: &Task, length: f64) -> [f64; 5] {
    let (mut needed, mut modest) = (0.0_f64, 0.0_f64);
    for obstacle in &task.obstacles {
        let step = task.longest_step(obstacle, length);
        let (expansion, size) = match obstacle {
            Obstacle::Cylinder(cylinder) => (cylinder.expanded(step).radius - cylinder.radius, cylinder.radius),
            Obstacle::Cuboid(cuboid) => (cuboid.margin(step), cuboid.size.xy().max()),
        };
        (needed, modest) = (needed.max(expansion), modest.max(expansion.min(size / 4.0)));
    }
    [2.1 * modest, 1.05 * modest, 0.5 * modest, 0.0, 2.1 * needed]
}

/// `point`, pushed `margin` out of the obstacles and into the flight area, if a few pushes do that.
fn in_open_air(task: &Task, mut point: Vec3, margin: f64) -> Option<Vec3> {
    for _ in 0..8 {
        let walls = task.obstacles.iter().map(|obstacle| obstacle.separating_plane(point));
        let Some(wall) = walls.chain(task.fences.iter().copied()).find(|wall| wall.gap(&point) < 0.99 * margin) else {
            return Some(point).filter(|point| point.z <= task.uav().max_altitude);
        };
        point += wall.normal * (1.1 * margin - wall.gap(&point));
    }
    None
}

/// A path without times.
struct Course {
    corners: Vec<Vec3>,
    /// The corners to hover at.
    stops: Vec<usize>,
}

impl Course {
    /// From start to end, or round a loop, by every one of `stops` that can be reached.
    fn through(task: &Task, stops: &[Vec3], margin: f64) -> Option<Self> {
        let stops: Vec<_> = stops.iter().filter_map(|&stop| in_open_air(task, stop, margin)).collect();
        let (start, end) = task.uav().ends().or_else(|| stops.first().map(|&home| (home, home)))?;
        let mut course = Self { corners: vec![start], stops: Vec::new() };
        for stop in stops {
            if course.extend(task, stop, margin).is_some() {
                course.stops.push(course.corners.len() - 1);
            }
        }
        course.extend(task, end, margin)?;
        Some(course)
    }

    fn extend(&mut self, task: &Task, to: Vec3, margin: f64) -> Option<()> {
        let route = task.world.route(*self.corners.last()?, to, margin)?;
        self.corners.extend(&route[1..]);
        Some(())
    }

    fn time(&self, task: &Task) -> f64 {
        task.uav().path_time(&self.corners)
    }

    /// Where the UAV is at the end of each equal slot. With no stop to hover at, it flies slowly instead.
    fn sampled(&self, task: &Task, duration: f64) -> Vec<Vec3> {
        let flying = self.time(task);
        // Just under full speed, so that the first path step starts inside its limits.
        let hovering = if self.stops.is_empty() { 0.0 } else { (duration - 1.001 * flying).max(0.0) };
        let pace = (duration - hovering) / flying.max(f64::MIN_POSITIVE);
        let (mut knots, mut time) = (vec![(0.0, self.corners[0])], 0.0);
        for (index, leg) in self.corners.windows(2).enumerate().filter(|_| flying > 0.0) {
            time += task.uav().flight_time(leg[1] - leg[0]) * pace;
            knots.push((time, leg[1]));
            if self.stops.contains(&(index + 1)) {
                time += hovering / self.stops.len() as f64;
                knots.push((time, leg[1]));
            }
        }
        let end = self.corners[self.corners.len() - 1];
        let at = |slot: usize| {
            let time = duration * slot as f64 / task.slots() as f64;
            let span = knots.windows(2).find(|span| time < span[1].0);
            span.map_or(end, |span| {
                span[0].1 + (span[1].1 - span[0].1) * ((time - span[0].0) / (span[1].0 - span[0].0))
            })
        };
        (0..task.slots()).map(at).chain([end]).collect()
    }

    /// Waypoints that include every corner, for where even samples would cut one. Each leg takes whole slots.
    fn by_corners(&self, task: &Task, length: f64) -> Option<Vec<Vec3>> {
        let slots_for = |leg: &[Vec3]| (task.uav().flight_time(leg[1] - leg[0]) / length).ceil() as usize;
        let mut spare = task.slots().checked_sub(self.corners.windows(2).map(slots_for).sum())?;
        let mut path = vec![self.corners[0]];
        for (index, leg) in self.corners.windows(2).enumerate() {
            let slots = slots_for(leg);
            path.extend((1..=slots).map(|slot| leg[1] + (leg[0] - leg[1]) * (1.0 - slot as f64 / slots as f64)));
            if let Some(done) = self.stops.iter().position(|&stop| stop == index + 1) {
                let hover = spare / (self.stops.len() - done);
                path.extend(std::iter::repeat_n(leg[1], hover));
                spare -= hover;
            }
        }
        path.extend(std::iter::repeat_n(self.corners[self.corners.len() - 1], spare));
        Some(path)
    }
}
