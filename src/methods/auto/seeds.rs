//! First courses: tours of the nodes in several orders and at several heights, routed round the obstacles.

use super::course::{Course, Hop};
use super::joint::{LONGEST_MISSION, SHORTEST_MISSION};
use super::stops::{self, margin, within_band};
use super::terrain::Terrain;
use super::tours::{self, Times};
use crate::geometry::{Vec3, raised};
use crate::world::{Demand, LEAST_MARGIN, World};
use std::collections::BTreeMap;

/// A place to pass through, and the node to serve from it.
#[derive(Clone, Copy)]
struct Stop {
    place: Vec3,
    node: usize,
}

/// Makes first courses, remembering the routes that it has found.
pub(super) struct Seeder<'a> {
    terrain: &'a Terrain<'a>,
    /// The start, a stop for each node that can be approached, and the end. A loop starts and ends at a node's stop.
    stops: Vec<Stop>,
    routes: BTreeMap<[u64; 6], Option<Vec<Vec3>>>,
    /// How long the courses should take. Under `min_time` it is unknown at first.
    pub duration: Option<f64>,
}

impl<'a> Seeder<'a> {
    /// `None` where there is no open air at all.
    pub fn new(terrain: &'a Terrain<'a>) -> Option<Self> {
        let world = terrain.world;
        let mut seeder =
            Self { terrain, stops: Vec::new(), routes: BTreeMap::new(), duration: world.scenario.mission.duration() };
        let nearest_node = |point: Vec3| {
            let distance = |node: &usize| (world.nodes[*node].position - point).norm();
            (0..world.nodes.len()).min_by(|p, q| distance(p).total_cmp(&distance(q))).unwrap_or(0)
        };
        let centre = world.nodes.iter().map(|node| node.position).sum::<Vec3>() / world.nodes.len() as f64;
        let ends = world.scenario.uav.ends();
        let [start, end] = match ends {
            Some(ends) => <[Vec3; 2]>::from(ends).map(|place| Stop { place, node: nearest_node(place) }),
            None => {
                let node = nearest_node(centre);
                [Stop { place: *stops::serving_places(world, node, centre).first()?, node }; 2]
            }
        };
        let towards = (start.place + end.place + centre) / 3.0;
        seeder.stops.push(start);
        // Each stop is tried from the nearest one known to be in reach, which keeps those routes short.
        let mut nodes: Vec<_> = (0..world.nodes.len()).filter(|&node| ends.is_some() || node != start.node).collect();
        let distance = |node: &usize| (world.nodes[*node].position - start.place).norm();
        nodes.sort_by(|p, q| distance(p).total_cmp(&distance(q)));
        for node in nodes {
            let places = stops::serving_places(world, node, towards);
            let tries = [0, places.len() / 8, places.len() / 2].into_iter().filter_map(|index| places.get(index));
            let reachable = tries.copied().find(|&place| {
                let known = seeder.stops.iter().map(|stop| stop.place);
                let nearest = known.min_by(|p, q| (p - place).norm_squared().total_cmp(&(q - place).norm_squared()));
                nearest.is_some_and(|from| seeder.route(from, place).is_some())
            });
            seeder.stops.extend(reachable.map(|place| Stop { place, node }));
        }
        seeder.stops.push(end);
        Some(seeder)
    }

    /// Moves each stop to where `course` spends the most time on its node. Tours of these places can find other orders,
    /// and other ways round the obstacles, that suit a flight which does not reach the nodes.
    pub fn follow(&mut self, course: &Course) {
        let world = self.terrain.world;
        let (mut times, mut centres) = (vec![0.0; world.nodes.len()], vec![Vec3::zeros(); world.nodes.len()]);
        for (hop, a, b) in course.legs() {
            times[hop.node] += hop.time;
            centres[hop.node] += (a.lerp(&b, 0.5) - world.nodes[hop.node].position) * hop.time;
        }
        let movable = movable(world, self.stops.len());
        for stop in &mut self.stops[movable] {
            let centre = world.nodes[stop.node].position + centres[stop.node] / times[stop.node];
            let served = course.legs().filter(|leg| leg.0.node == stop.node).map(|(_, a, b)| a.lerp(&b, 0.5));
            let nearest = served.min_by(|p, q| (p - centre).norm().total_cmp(&(q - centre).norm()));
            stop.place = nearest.unwrap_or(stop.place);
        }
    }

    fn route(&mut self, from: Vec3, to: Vec3) -> Option<&Vec<Vec3>> {
        let world = self.terrain.world;
        self.routes.entry(key(from, to)).or_insert_with(|| world.route(from, to, margin(world))).as_ref()
    }

    /// Up to `count` short orders of the stops. Straight legs are replaced by routes as tours come to use them.
    pub fn orders(&mut self, count: usize) -> Vec<Vec<usize>> {
        let uav = self.terrain.world.scenario.uav;
        let row = |from: &Stop| self.stops.iter().map(|to| uav.flight_time(to.place - from.place)).collect();
        let mut times: Times = self.stops.iter().map(row).collect();
        let mut orders = tours::shortest(&times, count);
        for _ in 0..3 {
            let (mut added, mut total) = (0.0, 0.0);
            for leg in orders.iter().flat_map(|order| order.windows(2)) {
                let routed =
                    self.route(self.stops[leg[0]].place, self.stops[leg[1]].place).map(|route| uav.path_time(route));
                let time = routed.unwrap_or(0.0).max(times[leg[0]][leg[1]]);
                (added, total) = (added + time - times[leg[0]][leg[1]], total + time);
                (times[leg[0]][leg[1]], times[leg[1]][leg[0]]) = (time, time);
            }
            if added <= 0.02 * total {
                break;
            }
            orders = tours::shortest(&times, count);
        }
        orders
    }

    /// The quickest way from start to end, or a hover at the loop's start.
    pub fn direct(&mut self) -> Option<Course> {
        let (world, [start, end]) = (self.terrain.world, [self.stops[0], self.stops[self.stops.len() - 1]]);
        let time = world.scenario.uav.path_time(self.route(start.place, end.place)?);
        if self.duration.is_some_and(|duration| time > duration) {
            // With no time for a margin, shave the corners.
            self.routes.insert(key(start.place, end.place), world.route(start.place, end.place, LEAST_MARGIN));
        }
        self.course(&[start, end])
    }

    /// The tour in `order`, with its stops no lower than `altitude`. If `shrink` and it takes too long, the stops are
    /// drawn towards the straight flight until it would fit.
    pub fn tour(&mut self, order: &[usize], altitude: f64, shrink: bool) -> Option<Course> {
        let (world, uav) = (self.terrain.world, self.terrain.world.scenario.uav);
        let mut stops: Vec<_> = order.iter().map(|&index| self.stops[index]).collect();
        let movable = movable(world, stops.len());
        for stop in &mut stops[movable.clone()] {
            stop.place.z = stop.place.z.max(within_band(world, altitude, margin(world)));
        }
        let full: Vec<_> = stops.iter().map(|stop| stop.place).collect();
        let allowed = self.duration.filter(|&duration| shrink && uav.path_time(&full) > duration);
        if let Some(duration) = allowed {
            let centre = full[1..].iter().sum::<Vec3>() / (full.len() - 1) as f64;
            let (from, to) = uav.ends().unwrap_or((centre, centre));
            let drawn = |share: f64| -> Vec<Vec3> {
                let base = |index: usize| from.lerp(&to, index as f64 / (full.len() - 1) as f64);
                full.iter().enumerate().map(|(index, place)| base(index).lerp(place, share)).collect()
            };
            let mut share = 0.0;
            for step in (1..12).map(|power| 0.5f64.powi(power)) {
                share += if uav.path_time(&drawn(share + step)) < duration { step } else { 0.0 };
            }
            for (stop, place) in stops[movable.clone()].iter_mut().zip(&drawn(share)[movable]) {
                let place = raised(place.xy(), within_band(world, place.z, margin(world)));
                stop.place = stops::nearest_open(world, place).unwrap_or(stop.place);
            }
        }
        self.course(&stops)
    }

    /// Flies through `stops` at full speed, and hovers at each for its node's share of the time that is left.
    fn course(&mut self, stops: &[Stop]) -> Option<Course> {
        let (world, uav) = (self.terrain.world, self.terrain.world.scenario.uav);
        let mut course = Course::starting_at(stops[0].place, 0.0);
        let mut hovers = Vec::new();
        for (index, pair) in stops.windows(2).enumerate() {
            let is_end = index + 2 == stops.len();
            let route = match self.route(course.end(), pair[1].place) {
                None if !is_end => continue,
                route => route?,
            };
            let hop =
                |node: usize, time: f64| Hop { node, clear: false, time, gain: world.nodes[node].peak_gain.min(1.0) };
            for leg in route.windows(2).filter(|leg| leg[0] != leg[1]) {
                for to in [leg[0].lerp(&leg[1], 0.5), leg[1]] {
                    let (from, distance) =
                        (course.end(), |stop: &Stop| (course.end().lerp(&to, 0.5) - stop.place).norm());
                    let nearer = if distance(&pair[0]) < distance(&pair[1]) { pair[0] } else { pair[1] };
                    course.push(hop(nearer.node, uav.flight_time(to - from)), to);
                }
            }
            if !is_end || uav.ends().is_none() || course.hops.is_empty() {
                let hover = hop(pair[1].node, 0.0);
                let rate = world.rate(hover.node, course.end(), hover.gain).max(1e-30);
                hovers.push((course.hops.len(), world.nodes[hover.node].weight / rate));
                course.push(hover, course.end());
            }
        }
        let (flying, per_data) = (course.time(), hovers.iter().map(|hover| hover.1).sum::<f64>());
        course.duration = self.duration.unwrap_or_else(|| time_by_hovering(world, flying, per_data));
        let spare = (course.duration - flying).max(1e-3 * course.duration);
        hovers.iter().for_each(|&(index, slowness)| course.hops[index].time = spare * slowness / per_data);
        // With no hover to take up the time to spare, fly slower.
        let (stretch, shortest) = ((course.duration / course.time()).max(1.0 + 1e-9), 1e-9 * course.duration);
        course.hops.iter_mut().for_each(|hop| hop.time = (hop.time * stretch).max(shortest));
        Some(course)
    }
}

fn key(from: Vec3, to: Vec3) -> [u64; 6] {
    [from.x, from.y, from.z, to.x, to.y, to.z].map(f64::to_bits)
}

/// Which of `count` stops may be moved: all but fixed ends.
fn movable(world: &World, count: usize) -> std::ops::Range<usize> {
    if world.scenario.uav.ends().is_some() { 1..count - 1 } else { 0..count }
}

/// How long a `min_time` mission takes if only its hovers count, given the seconds that a unit of data each takes.
fn time_by_hovering(world: &World, flying: f64, per_data: f64) -> f64 {
    let by_hovering =
        |demand: Demand| (flying + demand.data * per_data).max(flying / (1.0 - demand.rate * per_data).max(0.02));
    (world.demand().map_or(flying, by_hovering) * (1.0 + 1e-6)).clamp(SHORTEST_MISSION, LONGEST_MISSION)
}
