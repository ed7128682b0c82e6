//! What a leg between two visits costs at the present prices, in seconds.
//!
//! The leg is flown at full speed. It serves the first visit's node, and then the second's. Each of the two should
//! collect its need, and the leg costs its flying time plus what their shortfalls cost, less what their surpluses
//! are worth.

use super::sketch::{Sketch, Sketcher};
use super::visits::{Visit, Visits};
use crate::geometry::{Vec3, raised};
use crate::methods::auto::coverage::Coverage;
use crate::methods::auto::stops::{is_open, margin, within_band};
use crate::methods::auto::work::Task;
use crate::routing::Costs;

/// A leg is sampled in at least this many cells: in open sight, and among shadows.
const CELLS: f64 = 6.0;
const CELLS_AMONG_SHADOWS: f64 = 12.0;
/// No cell is longer than this share of its distance from the node.
const FINENESS: f64 = 0.5;
/// Data beyond this multiple of the need is worth next to nothing.
const SATED: f64 = 3.0;
/// No visit moves to where its rate is under this share of what it was, which mostly means into a shadow.
const LEAST_RATE: f64 = 0.02;
/// A leg that no quick route was found for costs this many times its straight flight and the mean leg.
const BLOCKED: f64 = 2.0;

pub(super) struct Priced<'a> {
    pub coverage: &'a Coverage<'a>,
    pub sketcher: &'a Sketcher<'a>,
    visits: &'a Visits,
    cells: f64,
    speed: f64,
}

/// How a leg is shared between its two visits.
pub(super) struct Service {
    /// The share of the flight after which the second takes over.
    pub handover: f64,
    /// How long each should hover at its place.
    pub hovers: [f64; 2],
    /// The cost of their shortfalls, with the hovering.
    cost: f64,
}

/// One visit's claim on a leg, which grows from its own end.
struct Claim<'a> {
    visit: &'a Visit,
    /// Seconds for a unit of its data, when it has just its need.
    price: f64,
    /// The seconds of flight that it has, and its data from them as a multiple of its need.
    time: f64,
    filled: f64,
    /// The seconds and the rate of the next cell.
    next: (f64, f64),
}

impl Claim<'_> {
    fn is_sated(&self) -> bool {
        self.filled >= SATED
    }

    /// Seconds saved by each second of the next cell.
    ///
    /// The rest of the flight can make up a small shortfall at the price, but not a large one, so the marginal cost
    /// is price / filled⁴. It is never more than hovering for the same data would take.
    fn bid(&self) -> f64 {
        if self.is_sated() { -1.0 } else { (self.price / self.filled.powi(4)).min(1.0 / self.visit.rate) * self.next.1 }
    }

    /// The best time to hover, and the cost of the shortfall with that hover.
    fn settle(&self) -> (f64, f64) {
        if self.visit.need == 0.0 {
            return (0.0, 0.0);
        }
        // Hovering pays until the marginal cost has fallen to 1 / rate.
        let filled = (self.price * self.visit.rate).sqrt().sqrt().max(self.filled);
        let hover = (filled - self.filled) * self.visit.need / self.visit.rate;
        // The integral of the marginal cost, from there to the need.
        (hover, hover + self.price * self.visit.need * (filled.min(SATED).powi(-3) - 1.0) / 3.0)
    }
}

impl<'a> Priced<'a> {
    pub fn new(coverage: &'a Coverage<'a>, sketcher: &'a Sketcher<'a>, visits: &'a Visits) -> Self {
        let cells = if coverage.obstacles.has_shadows() { CELLS_AMONG_SHADOWS } else { CELLS };
        Self { coverage, sketcher, visits, cells, speed: coverage.obstacles.world.scenario.uav.level_speed() }
    }

    /// Shares out the flight along `route`, cell by cell from both ends, to whichever visit bids more.
    pub fn serve(&self, visits: [&Visit; 2], route: &Sketch) -> Service {
        let (flight, nodes) = (route.time(), &self.coverage.obstacles.world.nodes);
        let mut claims = visits.map(|visit| {
            let filled = if visit.need > 0.0 { 0.0 } else { SATED };
            Claim { visit, price: self.visits.prices[visit.node], time: 0.0, filled, next: (0.0, 0.0) }
        });
        // Each side's distance from its node and its rate, at the far end of its next cell.
        let mut fronts = visits.map(|visit| ((visit.place - nodes[visit.node].position).norm(), visit.rate));
        let mut look_ahead = |side: usize, claim: &mut Claim| {
            if !claim.is_sated() {
                let (range, rate) = fronts[side];
                let time = (flight / self.cells).min(FINENESS * range.max(1.0) / self.speed);
                let place = route.place_at(if side == 0 { claim.time + time } else { flight - claim.time - time });
                fronts[side] =
                    ((place - nodes[claim.visit.node].position).norm(), self.coverage.rate(claim.visit.node, place));
                // The geometric mean suits a power law. It also counts a cell that ends in shadow as all but hidden, so
                // the search gains nothing by slipping shadows between the samples.
                claim.next = (time, (rate * fronts[side].1).sqrt());
            }
        };
        let mut left = flight;
        claims.iter_mut().enumerate().for_each(|(side, claim)| look_ahead(side, claim));
        while left > 0.0 && !claims.iter().all(Claim::is_sated) {
            let side = usize::from(claims[1].bid() > claims[0].bid() || claims[0].is_sated());
            let claim = &mut claims[side];
            let time = if claim.next.0 > 0.0 { claim.next.0.min(left) } else { left };
            left -= time;
            claim.time += time;
            claim.filled += time * claim.next.1 / claim.visit.need;
            if left > 0.0 {
                look_ahead(side, claim);
            }
        }
        let [first, second] = claims.each_ref().map(Claim::settle);
        let handover = if flight > 0.0 { (claims[0].time + left / 2.0) / flight } else { 0.0 };
        Service { handover, hovers: [first.0, second.0], cost: first.1 + second.1 }
    }
}

impl Costs for Priced<'_> {
    type Stop = Visit;

    fn leg(&self, from: &Visit, to: &Visit) -> f64 {
        let route = self.sketcher.route(from.place, to.place);
        if !route.is_blocked {
            return route.time() + self.serve([from, to], &route).cost;
        }
        // The course's own legs are known to have a way, and to collect their needs.
        self.visits.kept_leg(from, to).map_or_else(
            || BLOCKED * (route.time() + self.visits.mean_leg()) + self.serve([from, to], &route).cost,
            |(leg, _)| leg.time(),
        )
    }

    fn place(&self, visit: &Visit) -> Vec3 {
        visit.place
    }

    fn target(&self, visit: &Visit) -> Vec3 {
        visit.target(self.coverage.obstacles.world)
    }

    fn moved(&self, visit: &Visit, place: Vec3) -> Option<Visit> {
        let (obstacles, world) = (self.coverage.obstacles, self.coverage.obstacles.world);
        let place = raised(place.xy(), within_band(world, place.z, margin(world) / 4.0));
        let rate = self.coverage.rate(visit.node, place);
        let is_in_open_air = || {
            obstacles.work.add(Task::Probe, 1);
            is_open(world, place, margin(world))
        };
        let is_allowed = rate > LEAST_RATE * visit.rate && (obstacles.is_open() || is_in_open_air());
        (is_allowed && place != visit.place).then_some(Visit { place, rate, anchor: None, ..*visit })
    }
}
