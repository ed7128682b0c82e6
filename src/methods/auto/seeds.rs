//! First courses, before there are any prices: a short tour of the nodes, and the direct flight.

use super::assign::is_crowded;
use super::course::{Course, Hop, SHORTEST_HOP, largest_share};
use super::joint::{LONGEST_MISSION, SHORTEST_MISSION};
use super::stops::{self, margin, within_band};
use crate::geometry::{Vec3, raised};
use crate::routing::{Annealing, Costs, Random, Tour, anneal, drawn_in, shortest_order, smoothed};
use crate::world::{Demand, NARROW_MARGINS, World};
use rand::SeedableRng;
use std::collections::BTreeMap;

/// The search for a short order makes up to this many moves for each stop. Each move passes over all the stops, which
/// is done no more often than the second figure.
const MOVES_A_STOP: usize = 40;
const MOST_SCANS: usize = 10_000_000;
/// Its first temperature, as a share of the mean leg.
const TEMPERATURE: f64 = 0.3;
/// The order is searched again, up to this many times in all, while obstacles add this share to its time.
const MOST_REROUTINGS: usize = 3;
const WORTH_REROUTING: f64 = 0.02;
/// Drawing a tour in leaves its far nodes behind, and of a crowd the search cannot fetch them all. So their tour is
/// first smoothed, up to this many times, and tried at these multiples of the lowest altitude.
const MOST_SMOOTHINGS: usize = 5000;
const LEVELS: [f64; 7] = [1.0, 1.4, 2.0, 2.8, 4.0, 8.0, 16.0];
/// The bisections for how far a tour that takes too long is drawn in.
const BISECTIONS: i32 = 11;
/// A tour hovers for at least this share of its duration, so that every node has a hop to grow.
const LEAST_HOVERING: f64 = 1e-3;
/// A first guess at a `min_time` mission flies for at least this share of its time.
const LEAST_FLYING: f64 = 0.02;
/// It is longer by this share than it must be, which puts every hop strictly within its speed limit.
const ROOM: f64 = 1e-6;

/// A place to pass through, and the node to serve from it.
#[derive(Clone, Copy)]
pub(super) struct Stop {
    place: Vec3,
    node: usize,
}

/// Makes first courses, remembering the routes that it has found.
pub(super) struct Seeder<'a> {
    world: &'a World,
    /// The start, a stop for each node that can be approached, and the end. A loop starts and ends at a node's stop.
    stops: Vec<Stop>,
    /// The routes that have been looked for, by their ends.
    routes: BTreeMap<[u64; 6], Option<Vec<Vec3>>>,
}

/// A leg costs the time of its route where one has been found, and otherwise that of the straight flight.
impl Costs for Seeder<'_> {
    type Stop = Stop;

    fn leg(&self, from: &Stop, to: &Stop) -> f64 {
        let uav = &self.world.scenario.uav;
        let known = [key(from.place, to.place), key(to.place, from.place)].map(|key| self.routes.get(&key));
        let routed = known.into_iter().flatten().flatten().map(|route| uav.path_time(route));
        routed.fold(uav.flight_time(to.place - from.place), f64::max)
    }

    fn place(&self, stop: &Stop) -> Vec3 {
        stop.place
    }
}

impl<'a> Seeder<'a> {
    /// `None` where there is no open air at all.
    pub fn new(world: &'a World) -> Option<Self> {
        let mut seeder = Self { world, stops: Vec::new(), routes: BTreeMap::new() };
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

    fn route(&mut self, from: Vec3, to: Vec3) -> Option<Vec<Vec3>> {
        let world = self.world;
        if world.keep_out().allow(from, to, margin(world) / 2.0) && !self.routes.contains_key(&key(from, to)) {
            return Some(vec![from, to]);
        }
        self.routes.entry(key(from, to)).or_insert_with(|| world.route(from, to, margin(world))).clone()
    }

    fn ends(&self) -> (Stop, Stop) {
        (self.stops[0], self.stops[self.stops.len() - 1])
    }

    /// The stops in a quick order. Only the legs of good orders are routed round the obstacles.
    fn order(&mut self) -> Vec<Stop> {
        let ((start, end), count) = (self.ends(), self.stops.len());
        let between = shortest_order(self.stops[1..count - 1].to_vec(), Some((start, end)), |stop| stop.place);
        let (mut order, mut random) = ([&[start], &between[..], &[end]].concat(), Random::seed_from_u64(0));
        for _ in 0..MOST_REROUTINGS {
            let tour = Tour::new(self, order.clone(), false);
            let (mut least, moves) = (tour.cost(), (count.min(MOVES_A_STOP) * count).min(MOST_SCANS / count));
            let annealing = Annealing { moves, temperature: TEMPERATURE * least / count as f64, focus: None };
            anneal(self, tour, annealing, &mut random, |tour| {
                if tour.cost() < least {
                    (least, order) = (tour.cost(), tour.stops().to_vec());
                }
            });
            order.windows(2).for_each(|leg| drop(self.route(leg[0].place, leg[1].place)));
            if Tour::new(self, order.clone(), false).cost() <= least * (1.0 + WORTH_REROUTING) {
                break;
            }
        }
        order
    }

    /// The quickest way from start to end, or a hover at the loop's start.
    pub fn direct(&mut self) -> Option<Course> {
        let (world, (start, end)) = (self.world, self.ends());
        // With no time for a margin, shave the corners.
        for margin in NARROW_MARGINS {
            let time = world.scenario.uav.path_time(&self.route(start.place, end.place)?);
            if world.scenario.mission.duration().is_some_and(|duration| time > duration) {
                self.routes.insert(key(start.place, end.place), world.route(start.place, end.place, margin));
            }
        }
        self.course(&[start, end])
    }

    /// A short tour of all the stops. If it takes too long, it comes second, after one whose stops are drawn towards
    /// the straight flight until it fits.
    pub fn tours(&mut self) -> Vec<Course> {
        let stops = self.order();
        self.shrunk(&stops).into_iter().chain([stops]).filter_map(|stops| self.course(&stops)).collect()
    }

    fn shrunk(&self, stops: &[Stop]) -> Option<Vec<Stop>> {
        let (world, uav) = (self.world, &self.world.scenario.uav);
        let path_time = |stops: &[Stop]| uav.path_time(&stops.iter().map(|stop| stop.place).collect::<Vec<_>>());
        let duration = world.scenario.mission.duration().filter(|&duration| path_time(stops) > duration)?;
        let movable = if uav.ends().is_some() { 1..stops.len() - 1 } else { 0..stops.len() };
        let mut places: Vec<_> = stops.iter().map(|stop| stop.place).collect();
        if is_crowded(world) {
            places = self.sweep(stops, duration);
        }
        let places = &places[movable.clone()];
        let drawn = |reach: f64, settle: &dyn Fn(Vec3) -> Option<Vec3>| {
            let mut drawn = stops.to_vec();
            let moved = drawn[movable.clone()].iter_mut().zip(drawn_in(places, uav.ends(), reach));
            moved.for_each(|(stop, place)| stop.place = settle(place).unwrap_or(stop.place));
            drawn
        };
        let reach = largest_share(BISECTIONS, |reach| path_time(&drawn(reach, &Some)) < duration);
        let in_band = |place: Vec3| raised(place.xy(), within_band(world, place.z, margin(world)));
        Some(drawn(reach, &|place| stops::nearest_open(world, in_band(place))))
    }

    /// The stops' places, smoothed until the tour fits, and raised to the level that then serves their nodes best.
    fn sweep(&self, stops: &[Stop], duration: f64) -> Vec<Vec3> {
        let (world, uav) = (self.world, &self.world.scenario.uav);
        let smooth = |places: Vec<Vec3>| {
            let passes = std::iter::successors(Some(places), |places| {
                (uav.path_time(places) >= duration).then(|| smoothed(places))
            });
            passes.take(MOST_SMOOTHINGS).last().unwrap_or_default()
        };
        let mut places = smooth(stops.iter().map(|stop| stop.place).collect());
        let airtime = |level: f64| -> f64 {
            let rate = |stop: &Stop, place: &Vec3| world.rate(stop.node, raised(place.xy(), place.z.max(level)), 1.0);
            stops.iter().zip(&places).map(|(stop, place)| world.nodes[stop.node].weight / rate(stop, place)).sum()
        };
        let levels = LEVELS.map(|multiple| within_band(world, multiple * uav.min_altitude.max(1.0), margin(world)));
        let best = levels.map(|level| (airtime(level), level)).into_iter().min_by(|p, q| p.0.total_cmp(&q.0));
        let last = places.len() - 1;
        places[1..last].iter_mut().for_each(|place| place.z = best.map_or(place.z, |best| place.z.max(best.1)));
        smooth(places)
    }

    /// Flies through `stops` at full speed, and hovers at each for its node's share of the time that is left.
    fn course(&mut self, stops: &[Stop]) -> Option<Course> {
        let (world, uav) = (self.world, self.world.scenario.uav);
        let hop = |node, time| Hop { node, clear: false, time, power_ratio: world.nodes[node].peak_ratio.min(1.0) };
        let mut course = Course::starting_at(stops[0].place, 0.0);
        // Each hover's hop, and the seconds that a unit of data takes there.
        let mut hovers = Vec::new();
        for (index, pair) in stops.windows(2).enumerate() {
            let is_end = index + 2 == stops.len();
            let route = match self.route(course.end(), pair[1].place) {
                None if !is_end => continue,
                route => route?,
            };
            for leg in route.windows(2).filter(|leg| leg[0] != leg[1]) {
                for to in [leg[0].lerp(&leg[1], 0.5), leg[1]] {
                    let from = course.end();
                    let distance = |stop: &Stop| (from.lerp(&to, 0.5) - stop.place).norm();
                    let nearer = if distance(&pair[0]) < distance(&pair[1]) { pair[0] } else { pair[1] };
                    course.push(hop(nearer.node, uav.flight_time(to - from)), to);
                }
            }
            if !is_end || uav.ends().is_none() || course.hops.is_empty() {
                let hover = hop(pair[1].node, 0.0);
                let rate = world.rate(hover.node, course.end(), hover.power_ratio).max(f64::from(f32::MIN_POSITIVE));
                hovers.push((course.hops.len(), world.nodes[hover.node].weight / rate));
                course.push(hover, course.end());
            }
        }
        let (flying, per_data) = (course.time(), hovers.iter().map(|hover| hover.1).sum::<f64>());
        course.duration =
            world.scenario.mission.duration().unwrap_or_else(|| time_by_hovering(world, flying, per_data));
        let spare = (course.duration - flying).max(LEAST_HOVERING * course.duration);
        hovers.iter().for_each(|&(index, slowness)| course.hops[index].time = spare * slowness / per_data);
        // With no hover to take up the time to spare, fly slower.
        let stretch = (course.duration / course.time()).max(1.0 + SHORTEST_HOP);
        course.hops.iter_mut().for_each(|hop| hop.time = (hop.time * stretch).max(SHORTEST_HOP * course.duration));
        Some(course)
    }
}

fn key(from: Vec3, to: Vec3) -> [u64; 6] {
    [from.x, from.y, from.z, to.x, to.y, to.z].map(f64::to_bits)
}

/// How long a `min_time` mission takes if only its hovers count, given the seconds that a unit of data each takes.
fn time_by_hovering(world: &World, flying: f64, per_data: f64) -> f64 {
    let for_data = |demand: Demand| flying + demand.data * per_data;
    let for_rate = |demand: Demand| flying / (1.0 - demand.rate * per_data).max(LEAST_FLYING);
    let time = world.demand().map_or(flying, |demand| for_data(demand).max(for_rate(demand)));
    (time * (1.0 + ROOM)).clamp(SHORTEST_MISSION, LONGEST_MISSION)
}
