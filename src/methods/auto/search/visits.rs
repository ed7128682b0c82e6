//! A course as a tour of visits, and a changed tour as a course again.

use super::priced::Priced;
use crate::geometry::Vec3;
use crate::methods::auto::course::{Course, Hop, SHORTEST_HOP};
use crate::methods::auto::coverage::{Coverage, usual_power_ratio};
use crate::methods::auto::stops::margin;
use crate::routing::Tour;
use crate::world::World;
use std::ops::Range;

/// A node's visits bring at least this share of its need. Its smaller turns are left out.
const COVERED: f64 = 0.7;
/// A node with data to spare is priced at this share of the mean, since a change may leave it short.
const LEAST_PRICE: f64 = 0.1;
/// Each new visit hovers for at least this share of the mean hop's time, so that its node has a hop to grow.
const LEAST_HOVER: f64 = 1e-3;

/// A place from which a node is served, on the way in and on the way out.
#[derive(Clone, Copy)]
pub(super) struct Visit {
    pub node: usize,
    pub place: Vec3,
    /// The node's rate there.
    pub rate: f64,
    /// The data to collect on each of the two legs. It is 0 at a fixed start or end.
    pub need: f64,
    /// Its place in the course's own tour, until it is moved.
    pub anchor: Option<usize>,
}

impl Visit {
    /// Its node's position, or at a fixed start or end its own.
    pub fn target(&self, world: &World) -> Vec3 {
        if self.need > 0.0 { world.nodes[self.node].position } else { self.place }
    }
}

/// A course, cut at its visits.
pub(super) struct Visits {
    /// With the start and the end or, on a loop, with the first visit again at the end.
    pub stops: Vec<Visit>,
    pub is_loop: bool,
    /// The part of the course from each stop to the next.
    legs: Vec<Course>,
    /// What a unit of each node's data is worth, in seconds.
    pub prices: Vec<f64>,
    /// The share of the rate that a second is worth.
    pub worth_of_time: f64,
    /// The course without its hops, and the time that it spends flying and its mean hop takes.
    blank: Course,
    flying: f64,
    mean_hop: f64,
}

impl Visits {
    pub fn of(coverage: &Coverage, course: &Course) -> Self {
        let world = coverage.obstacles.world;
        let nodes = world.nodes.len();
        let rate = |(hop, a, b): (Hop, Vec3, Vec3)| coverage.rate_in_state(hop.node, a.lerp(&b, 0.5), hop.clear);
        let data: Vec<_> = course.legs().map(|leg| leg.0.time * rate(leg)).collect();

        // Each node's data, and how much of that it needs.
        let mut totals = vec![f64::MIN_POSITIVE; nodes];
        course.hops.iter().zip(&data).for_each(|(hop, data)| totals[hop.node] += data);
        let shares = || totals.iter().zip(&world.nodes).map(|(total, node)| total / node.weight);
        let level: f64 = shares().zip(&course.prices).map(|(share, price)| share * price).sum();
        let has_spare = |node: usize| course.prices[node] < LEAST_PRICE / nodes as f64;
        let needs: Vec<_> = (0..nodes)
            .map(|node| if has_spare(node) { totals[node].min(level * world.nodes[node].weight) } else { totals[node] })
            .collect();

        // A node's largest turns are its visits, as many as it takes to bring most of its need. They share that need.
        let with_data = |(node, hops): (usize, Range<usize>)| (node, data[hops.clone()].iter().sum::<f64>(), hops);
        let mut turns: Vec<_> = course.turns().into_iter().map(with_data).collect();
        turns.sort_by(|p, q| q.1.total_cmp(&p.1));
        let mut counted = vec![0.0; nodes];
        turns.retain(|&(node, data, _)| {
            (counted[node] < COVERED * needs[node]).then(|| counted[node] += data).is_some()
        });
        turns.sort_by_key(|turn| turn.2.start);

        // Cut the course where each has brought half of its data.
        let end = |place: Vec3| Visit { node: 0, place, rate: 1.0, need: 0.0, anchor: None };
        let (mut stops, mut legs) = (vec![end(course.points[0])], Vec::new());
        let (mut leg, mut turns, mut collected) =
            (Course::starting_at(course.points[0], 0.0), turns.iter().peekable(), 0.0);
        for (index, (mut hop, a, b)) in course.legs().enumerate() {
            if let Some(&&(node, whole, _)) = turns.peek().filter(|turn| turn.2.contains(&index)) {
                collected += data[index];
                if collected >= whole / 2.0 {
                    let after = (collected - whole / 2.0) / data[index];
                    let (place, need) = (b.lerp(&a, after), needs[node] * whole / counted[node] / 2.0);
                    leg.push(Hop { time: hop.time * (1.0 - after), ..hop }, place);
                    legs.push(std::mem::replace(&mut leg, Course::starting_at(place, 0.0)));
                    let rate = coverage.rate_in_state(node, place, hop.clear);
                    stops.push(Visit { node, place, rate, need, anchor: None });
                    (hop.time, collected, _) = (hop.time * after, 0.0, turns.next());
                }
            }
            leg.push(hop, b);
        }
        // On a loop, the part after the last visit runs on into the part before the first.
        let is_loop = world.scenario.uav.ends().is_none() && !legs.is_empty();
        if is_loop {
            legs.remove(0).legs().for_each(|(hop, _, to)| leg.push(hop, to));
            stops.remove(0);
        }
        legs.push(leg);
        stops.iter_mut().enumerate().for_each(|(index, stop)| stop.anchor = Some(index));
        stops.push(if is_loop { stops[0] } else { Visit { anchor: Some(legs.len()), ..end(course.end()) } });

        // The course's prices are for shares of each total. Dividing by the time's turns them into seconds.
        let worth_of_time = course.prices[nodes] / course.time();
        let price = |node: usize| course.prices[node].max(LEAST_PRICE / nodes as f64) / needs[node] / worth_of_time;
        let (flying, mean_hop) =
            (world.scenario.uav.path_time(&course.points), course.time() / course.hops.len() as f64);
        let prices = (0..nodes).map(price).collect();
        Self { stops, is_loop, legs, prices, worth_of_time, blank: course.emptied(), flying, mean_hop }
    }

    /// The mean time that a leg takes at full speed.
    pub fn mean_leg(&self) -> f64 {
        self.flying / self.legs.len() as f64
    }

    /// The seconds that the mean visit's data is worth.
    pub fn mean_visit(&self) -> f64 {
        1.0 / (self.worth_of_time * self.legs.len() as f64)
    }

    /// The part of the course between two unmoved visits that were neighbours, and whether it runs backwards.
    pub fn kept_leg(&self, from: &Visit, to: &Visit) -> Option<(&Course, bool)> {
        let (from, to) = (from.anchor?, to.anchor?);
        let count = self.legs.len() + usize::from(!self.is_loop);
        let onward = |from: usize, to: usize| self.legs.get(from).filter(|_| to == (from + 1) % count);
        onward(from, to).map(|leg| (leg, false)).or_else(|| onward(to, from).map(|leg| (leg, true)))
    }

    /// The course that flies `tour`. It keeps every leg that the tour has left alone, and the prices.
    pub fn splice(&self, priced: &Priced, tour: &Tour<Visit>) -> Option<Course> {
        let mut course = Course { points: vec![tour.stops()[0].place], ..self.blank.clone() };
        for pair in tour.stops().windows(2) {
            match self.kept_leg(&pair[0], &pair[1]) {
                Some((leg, false)) => leg.legs().for_each(|(hop, _, to)| course.push(hop, to)),
                Some((leg, true)) => leg.legs().rev().for_each(|(hop, to, _)| course.push(hop, to)),
                None => self.push_new_leg(priced, &mut course, [&pair[0], &pair[1]])?,
            }
        }
        course.hops.iter_mut().for_each(|hop| hop.time = hop.time.max(SHORTEST_HOP * course.duration));
        Some(course)
    }

    /// Adds a leg as it was priced: a hover, a flight with one handover, and another hover.
    fn push_new_leg(&self, priced: &Priced, course: &mut Course, [from, to]: [&Visit; 2]) -> Option<()> {
        let obstacles = priced.coverage.obstacles;
        let (world, sketch) = (obstacles.world, priced.sketcher.route(from.place, to.place));
        let service = priced.serve([from, to], &sketch);
        let path =
            if sketch.is_blocked { world.route(from.place, to.place, margin(world))? } else { sketch.points().into() };
        let mut push = |visit: &Visit, other: &Visit, time: f64, end: Vec3| {
            let node = if visit.need > 0.0 { visit.node } else { other.node };
            let hop = Hop { node, clear: true, time, power_ratio: usual_power_ratio(world, node) };
            course.push_by_state(obstacles, hop, end);
        };
        let hovers = service.hovers.map(|hover| hover.clamp(LEAST_HOVER * self.mean_hop, self.blank.duration));
        push(from, to, hovers[0], from.place);
        let mut until_handover = service.handover * world.scenario.uav.path_time(&path);
        for ends in path.windows(2).filter(|ends| ends[0] != ends[1]) {
            let time = world.scenario.uav.flight_time(ends[1] - ends[0]);
            let before = (until_handover / time).clamp(0.0, 1.0);
            if before > 0.0 {
                push(from, to, time * before, if before < 1.0 { ends[0].lerp(&ends[1], before) } else { ends[1] });
            }
            if before < 1.0 {
                push(to, from, time * (1.0 - before), ends[1]);
            }
            until_handover -= time;
        }
        push(to, from, hovers[1], to.place);
        Some(())
    }
}
