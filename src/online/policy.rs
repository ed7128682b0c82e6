//! The four ways to fly a fixed path (Sections V and VI-B).

use super::programme::{Link, Programme, Slot};
use crate::check::check;
use crate::error::{Error, Result};
use crate::geometry::Vec3;
use crate::plan::{Leg, Plan, Transmission};
use crate::world::World;
use serde::{Deserialize, Serialize};

/// Limits on a flight that solves a programme at every waypoint.
const MAX_NODES: usize = 100;
const MAX_SEGMENTS: usize = 1000;
const MAX_CHOICES: usize = 20_000;

/// Less than this share of the duration is a solver's rounding, and not time to spare. Sharing it out would only break
/// ties another way.
const LEAST_SPARE: f64 = 1e-4;

/// The clairvoyant cuts each segment in which it decides something into this many parts, and decides again.
const REFINEMENT: f64 = 16.0;
/// A segment shorter than this, in metres, is as good as a hover, and is left whole.
const SHORTEST_REFINED: f64 = 0.05;

/// How the UAV answers to what it sees.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, schemars::JsonSchema)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[cfg_attr(not(target_arch = "wasm32"), derive(clap::ValueEnum))]
#[serde(rename_all = "snake_case")]
pub enum Policy {
    /// Keeps to the plan.
    None,
    /// Adaptive communication scheduling: chooses again who talks, at every waypoint.
    Acs,
    /// Joint adaptation: chooses again who talks and how fast to fly, at every waypoint.
    Ja,
    /// Chooses both once, knowing the whole city: the paper's OJA. No other policy does better.
    Clairvoyant,
}

impl Policy {
    /// All four, from the least informed to the most.
    pub const ALL: [Self; 4] = [Self::None, Self::Acs, Self::Ja, Self::Clairvoyant];
}

/// What the UAV knows before take-off.
pub(super) struct Briefing<'a> {
    /// The world with the probabilistic channel.
    world: &'a World,
    plan: &'a Plan,
    links: Vec<Link>,
    segments: Vec<Leg>,
    /// Each link's expected rate on each segment (14).
    expected: Vec<Vec<f64>>,
}

impl<'a> Briefing<'a> {
    /// Cuts the path into segments no longer in time than the mission's slots.
    pub fn new(world: &'a World, plan: &'a Plan) -> Result<Self> {
        let nodes = world.nodes.len();
        if nodes > MAX_NODES {
            return Err(Error::input(
                "nodes",
                format!("an online flight serves {MAX_NODES} nodes at most; remove some"),
            ));
        }
        let ladder = |node| world.power_ladder(node).map(move |gain| Link { node, gain });
        let links: Vec<_> = (0..nodes).flat_map(ladder).collect();
        let most = MAX_SEGMENTS.min(MAX_CHOICES / links.len());
        let Some(room) = most.checked_sub(plan.waypoints.len() - 1) else {
            let message = format!("with these nodes an online flight has {most} legs at most; use fewer slots");
            return Err(Error::input("waypoints", message));
        };
        let slots = world.scenario.mission.slots().min(room) as f64;
        let segments: Vec<_> = plan.legs().flat_map(|leg| cut_evenly(leg, plan.duration() / slots)).collect();
        let expected = segments.iter().map(|segment| mean_rates(world, &links, segment)).collect();
        Ok(Self { world, plan, links, segments, expected })
    }

    /// The flight that each of `policies` makes in `city`, with the checker's report.
    pub fn fly(&self, policies: &[Policy], city: &World) -> Result<Vec<Plan>> {
        let is_needed = |policy: &Policy| policies.contains(policy) || policies.contains(&Policy::Clairvoyant);
        let mut flights = Vec::new();
        for policy in Policy::ALL.into_iter().filter(is_needed) {
            let mut plan = self.follow(policy, city);
            let report = check(city, &plan)?;
            let merit = (report.is_valid(), report.min_rate);
            plan.report = Some(report);
            flights.push((policy, merit, plan));
        }
        // The programme is only as fine as its segments and its steps of power. Knowing the city, the clairvoyant also
        // knows how each other policy would fare, and copies one that is a hair better.
        let best = flights.iter().reduce(|best, next| if next.1 >= best.1 { next } else { best });
        let flight_of = |policy: Policy| match policy {
            Policy::Clairvoyant => best,
            _ => flights.iter().find(|flight| flight.0 == policy),
        };
        Ok(policies.iter().filter_map(|&policy| flight_of(policy)).map(|flight| flight.2.clone()).collect())
    }

    fn follow(&self, policy: Policy, city: &World) -> Plan {
        let least_times = self.least_times(&self.segments);
        let has_spare_time = least_times.iter().sum::<f64>() < (1.0 - LEAST_SPARE) * self.plan.duration();
        match policy {
            Policy::None => Plan::new(self.plan.waypoints.clone(), self.plan.transmissions.clone()),
            Policy::Ja if has_spare_time => self.adapt(city, least_times),
            Policy::Acs | Policy::Ja => self.adapt(city, self.segments.iter().map(|leg| leg.end - leg.start).collect()),
            Policy::Clairvoyant => self.foresee(city),
        }
    }

    /// (35), but never slower than the plan, so that its duration is always enough.
    fn least_times(&self, segments: &[Leg]) -> Vec<f64> {
        let uav = &self.world.scenario.uav;
        segments.iter().map(|leg| uav.flight_time(leg.to - leg.from).min(leg.end - leg.start)).collect()
    }

    /// Remark 1: at each waypoint look, solve (P11), and fly one segment.
    fn adapt(&self, city: &World, least_times: Vec<f64>) -> Plan {
        let (mut log, mut rates) = (Log::new(city, &self.links, self.plan), self.expected.clone());
        for (now, segment) in self.segments.iter().enumerate() {
            let is_clear: Vec<_> = (0..city.nodes.len()).map(|node| city.is_visible(node, segment.from)).collect();
            rates[now] = self.links.iter().map(|link| rate_if(city, link, segment, is_clear[link.node])).collect();
            let slots = log.programme(&rates[now..], &least_times[now..]).solve();
            log.fly(segment.to, &slots[0], now + 1 == self.segments.len());
        }
        log.into_plan()
    }

    /// (P11) with the true rates, on segments cut wherever a link changes state.
    ///
    /// The programme knows only a segment's mean rates, so it cannot give a node the better end of one, nor linger at
    /// its best point. It is therefore solved again with finer segments wherever it hands over or lingers.
    fn foresee(&self, city: &World) -> Plan {
        let mut log = Log::new(city, &self.links, self.plan);
        let solve = |segments: &[Leg]| {
            let rates: Vec<_> = segments.iter().map(|segment| mean_rates(city, &self.links, segment)).collect();
            log.programme(&rates, &self.least_times(segments)).solve()
        };
        let coarse: Vec<_> = self.segments.iter().flat_map(|&leg| cut_at_shadows(city, leg)).collect();
        let (slots, least_times) = (solve(&coarse), self.least_times(&coarse));
        let talkers = |index: usize| slots[index].airtimes.iter().map(|&airtime| airtime > 0.0);
        let decides = |index: usize| {
            let mut neighbours = index.saturating_sub(1)..(index + 2).min(slots.len());
            let is_moving = (coarse[index].to - coarse[index].from).norm() > SHORTEST_REFINED;
            is_moving
                && neighbours.any(|other| slots[other].time > least_times[other] || talkers(other).ne(talkers(index)))
        };
        // With very many nodes and shadows, the programme's size limits the parts.
        let decisive = (0..coarse.len()).filter(|&index| decides(index)).count().max(1);
        let parts = REFINEMENT.min((MAX_CHOICES / (self.links.len() * decisive)).max(1) as f64);
        let refine = |(index, &leg): (usize, &Leg)| {
            cut_evenly(leg, (leg.end - leg.start) / if decides(index) { parts } else { 1.0 })
        };
        let fine: Vec<_> = coarse.iter().enumerate().flat_map(refine).collect();
        for (index, (segment, slot)) in fine.iter().zip(&solve(&fine)).enumerate() {
            log.fly(segment.to, slot, index + 1 == fine.len());
        }
        log.into_plan()
    }
}

/// `leg` cut wherever a link changes state.
fn cut_at_shadows(city: &World, leg: Leg) -> Vec<Leg> {
    let changes = (0..city.nodes.len()).flat_map(|node| city.states_along(node, leg.from, leg.to));
    let mut cuts: Vec<_> = changes.map(|(span, _)| span.0).filter(|&cut| cut < 1.0 - 1e-6).collect();
    cuts.sort_by(f64::total_cmp);
    cuts.dedup_by(|next, kept| *next - *kept < 1e-6);
    cuts.push(1.0);
    cuts.windows(2).map(|pair| leg.part(pair[0], pair[1])).collect()
}

/// `leg` in the fewest equal parts that last `longest` seconds at most.
fn cut_evenly(leg: Leg, longest: f64) -> impl Iterator<Item = Leg> {
    let parts = ((leg.end - leg.start) / longest - 1e-6).ceil().max(1.0);
    (0..parts as usize).map(move |part| leg.part(part as f64 / parts, (part + 1) as f64 / parts))
}

fn mean_rates(world: &World, links: &[Link], segment: &Leg) -> Vec<f64> {
    links.iter().map(|link| world.mean_rate(link.node, segment.from, segment.to, link.gain)).collect()
}

/// The rate at the middle of `segment` if the link is still in the given state (11). No building is looked at.
fn rate_if(world: &World, link: &Link, segment: &Leg, is_clear: bool) -> f64 {
    let station = &world.nodes[link.node];
    let offset = segment.from.lerp(&segment.to, 0.5) - station.position;
    world.channel.rate_at(station.log_budget + link.gain.ln(), offset, is_clear)
}

/// The flight so far.
struct Log<'a> {
    city: &'a World,
    links: &'a [Link],
    duration: f64,
    clock: f64,
    position: Vec3,
    flown: Plan,
    received: Vec<f64>,
    energy: Vec<f64>,
}

impl<'a> Log<'a> {
    fn new(city: &'a World, links: &'a [Link], plan: &Plan) -> Self {
        let (duration, position) = (plan.duration(), plan.position_at(0.0));
        let flown = Plan::new(vec![[0.0, position.x, position.y, position.z]], Vec::new());
        let (received, energy) = (vec![0.0; city.nodes.len()], vec![duration; city.budget_count()]);
        Self { city, links, duration, clock: 0.0, position, flown, received, energy }
    }

    fn programme<'b>(&'b self, rates: &'b [Vec<f64>], least_times: &'b [f64]) -> Programme<'b> {
        let spare_time = self.duration - self.clock - least_times.iter().sum::<f64>();
        Programme {
            world: self.city,
            links: self.links,
            rates,
            least_times,
            spare_time: if spare_time > 1e-9 * self.duration { spare_time } else { 0.0 },
            received: &self.received,
            energy: &self.energy,
        }
    }

    /// Flies to `to` and counts the data that really arrives. The last segment takes all the time that is left.
    fn fly(&mut self, to: Vec3, slot: &Slot, is_last: bool) {
        let end = if is_last { self.duration } else { (self.clock + slot.time).min(self.duration) };
        if end <= self.clock {
            return;
        }
        let leg = Leg { start: self.clock, end, from: self.position, to };
        let talking = self.flown.transmissions.last().map(|sent| sent.node);
        let mut turns: Vec<_> = self.links.iter().zip(&slot.airtimes).filter(|turn| *turn.1 > 0.0).collect();
        turns.sort_by_key(|(link, _)| Some(link.node) != talking);
        // Silence gains nothing unless it saves power, so the turns stretch to fill the segment.
        let airtime: f64 = slot.airtimes.iter().sum();
        let whole = if self.energy.is_empty() { airtime } else { airtime.max(end - self.clock) };
        let mut used = 0.0;
        for (link, time) in turns {
            let mut turn = leg.part(used / whole, (used + time) / whole);
            used += time;
            if turn.end > end - 1e-12 * self.duration {
                turn.end = end;
            }
            self.transmit(link, turn);
        }
        self.flown.waypoints.push([end, to.x, to.y, to.z]);
        (self.clock, self.position) = (end, to);
    }

    fn transmit(&mut self, &Link { node, gain }: &Link, Leg { start, end, from, to }: Leg) {
        self.received[node] += self.city.mean_rate(node, from, to, gain) * (end - start);
        self.city.budget_of(node).into_iter().for_each(|budget| self.energy[budget] -= gain * (end - start));
        let power_dbm = self.city.power_of(node, gain);
        match self.flown.transmissions.last_mut() {
            Some(last) if (last.node, last.power_dbm, last.end) == (node, power_dbm, start) => last.end = end,
            _ if end > start => self.flown.transmissions.push(Transmission { node, start, end, power_dbm }),
            _ => {}
        }
    }

    fn into_plan(self) -> Plan {
        self.flown
    }
}
