//! A path drawn by hand, made into the best plan that follows it.

use super::within;
use crate::check::check;
use crate::error::{Error, Result};
use crate::geometry::Vec3;
use crate::model::MAX_COORDINATE;
use crate::plan::allocate::{Offer, max_min};
use crate::plan::{Plan, schedule};
use crate::world::World;
use serde::Serialize;

/// The most points in a sketch.
const MAX_POINTS: usize = 200;
/// About how many cells the time in motion is cut into, to place the hovers. The schedule has twice as many.
const CELLS: usize = 150;
/// While the hovers are placed, a cell is offered to this many of the nearest nodes.
const NEAREST: usize = 16;
/// The relative tolerance of the linear programmes.
const TOLERANCE: f64 = 1e-8;
/// A corner that wins less than this share of the spare time gets no hover.
const LEAST_HOVER: f64 = 1e-3;
/// A leg or a hover shorter than this is left out, in seconds.
const INSTANT: f64 = 1e-10;
/// The shortest flight under `min_time`, in seconds.
const SHORTEST: f64 = 1e-3;
/// Under `min_time`, the most trials that lengthen the hovers, and then the most that shorten them.
const TRIALS: usize = 12;
/// The shortening ends once the worst node has no more than this share above its demand.
const CLOSE_ENOUGH: f64 = 2e-4;

/// A sketch as flown.
#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct SketchFigure {
    /// With the checker's report.
    pub plan: Plan,
    /// The seconds that the path takes at full speed.
    pub travel: f64,
    /// The seconds spent hovering at each of the points.
    pub hovers: Vec<f64>,
}

/// Flies from the start through `points` to the end, or round them in a loop, at full speed and with the best schedule.
///
/// A mission of fixed length spends its spare time at the best corners. A path too long for it is flown too fast, and
/// the checker says so. Under `min_time` the UAV hovers for as long as the demand needs.
pub(crate) fn sketch(world: &World, points: Vec<[f64; 3]>) -> Result<SketchFigure> {
    within("points.length", points.len() as f64, 0.0..=MAX_POINTS as f64)?;
    points.iter().flatten().try_for_each(|&metres| within("points", metres, -MAX_COORDINATE..=MAX_COORDINATE))?;
    let drawn: Vec<_> = points.into_iter().map(Vec3::from).collect();
    let (corners, first_drawn) = match world.scenario.uav.ends() {
        Some((start, end)) => ([&[start], &drawn[..], &[end]].concat(), 1),
        None if drawn.is_empty() => return Err(Error::input("points", "a closed loop needs a waypoint; add one")),
        None => ([&drawn[..], &drawn[..1]].concat(), 0),
    };
    let route = Route::new(world, corners);
    let Flown { plan, hovers, .. } = match world.scenario.mission.duration() {
        Some(duration) => route.fly(duration)?,
        None => route.fly_soonest()?,
    };
    Ok(SketchFigure { plan, travel: route.travel, hovers: hovers[first_drawn..][..drawn.len()].to_vec() })
}

/// A path, with what each node could send on each part of it.
struct Route<'a> {
    world: &'a World,
    corners: Vec<Vec3>,
    /// Seconds at full speed.
    travel: f64,
    /// The seconds in each cell of the motion.
    cell_times: Vec<f64>,
    bids: Vec<Bid>,
}

/// What a node would send at one power.
struct Bid {
    /// A cell of the motion or, counting on from those, a corner.
    spot: usize,
    node: usize,
    gain: f64,
    /// Over the node's weight.
    rate: f64,
}

/// A route flown in a given time.
struct Flown {
    plan: Plan,
    /// At each corner, in seconds.
    hovers: Vec<f64>,
    /// The worst node's data beyond the demand, in bit/Hz.
    surplus: f64,
    demanded: f64,
}

impl<'a> Route<'a> {
    fn new(world: &'a World, corners: Vec<Vec3>) -> Self {
        let uav = &world.scenario.uav;
        let travel = uav.path_time(&corners);
        let (mut spots, mut cell_times) = (Vec::new(), Vec::new());
        for leg in corners.windows(2) {
            let time = uav.flight_time(leg[1] - leg[0]);
            let cells = if time > INSTANT { (CELLS as f64 * time / travel).ceil() as usize } else { 0 };
            let along = |cell: usize| leg[0].lerp(&leg[1], cell as f64 / cells as f64);
            spots.extend((0..cells).map(|cell| (along(cell), along(cell + 1))));
            cell_times.extend((0..cells).map(|_| time / cells as f64));
        }
        spots.extend(corners.iter().map(|&corner| (corner, corner)));

        // A node bids where it is among the nearest, and always at the corner nearest to it.
        let distance = |node: usize, place: Vec3| (world.nodes[node].position - place).norm_squared();
        let nearest_corner = |node: usize| {
            (cell_times.len()..spots.len())
                .min_by(|&a, &b| distance(node, spots[a].0).total_cmp(&distance(node, spots[b].0)))
        };
        let homes: Vec<_> = (0..world.nodes.len()).map(nearest_corner).collect();
        let (mut nodes, mut bids): (Vec<_>, _) = ((0..world.nodes.len()).collect(), Vec::new());
        for (spot, &(from, to)) in spots.iter().enumerate() {
            nodes.sort_by(|&a, &b| distance(a, from).total_cmp(&distance(b, from)));
            for (_, &node) in
                nodes.iter().enumerate().filter(|&(rank, &node)| rank < NEAREST || homes[node] == Some(spot))
            {
                let rate = |gain| world.mean_rate(node, from, to, gain) / world.nodes[node].weight;
                bids.extend(world.power_ladder(node).map(|gain| Bid { spot, node, gain, rate: rate(gain) }));
            }
        }
        Self { world, corners, travel, cell_times, bids }
    }

    /// The seconds at each corner. In one linear programme, the spare time is one more cell that every corner bids for.
    fn hovers(&self, spare: f64) -> Vec<f64> {
        let (moving, mut won) = (self.cell_times.len(), vec![0.0; self.corners.len()]);
        if spare <= INSTANT {
            return won;
        }
        let offer = |&Bid { spot, node, gain, rate }: &Bid| {
            let time = self.cell_times.get(spot).copied().unwrap_or(spare);
            let cost = self.world.budget_of(node).map(|budget| (budget, gain * time / (self.travel + spare)));
            Offer { cell: spot.min(moving), node, data: rate * time, cost }
        };
        let offers: Vec<_> = self.bids.iter().map(offer).collect();
        let fractions = max_min(&offers, self.world.nodes.len(), TOLERANCE).fractions;
        for (bid, fraction) in self.bids.iter().zip(fractions).filter(|(bid, _)| bid.spot >= moving) {
            won[bid.spot - moving] += fraction;
        }
        let won: Vec<_> = won.into_iter().map(|share| if share > LEAST_HOVER { share } else { 0.0 }).collect();
        let total: f64 = won.iter().sum();
        // Where no corner is worth anything, the time must still be spent.
        won.iter().map(|share| spare * if total > 0.0 { share / total } else { 1.0 / won.len() as f64 }).collect()
    }

    fn fly(&self, duration: f64) -> Result<Flown> {
        let world = self.world;
        let (hovers, haste) = (self.hovers(duration - self.travel), (self.travel / duration).max(1.0));
        let (mut here, mut now) = (self.corners[0], 0.0);
        let mut waypoints = vec![[now, here.x, here.y, here.z]];
        for (&corner, &hover) in self.corners.iter().zip(&hovers) {
            for time in [world.scenario.uav.flight_time(corner - here) / haste, hover] {
                if now + time > now + INSTANT {
                    now += time;
                    waypoints.push([now, corner.x, corner.y, corner.z]);
                }
            }
            here = corner;
        }
        let flight = Plan::new(waypoints, Vec::new());
        flight.validate(world)?;
        let plan = schedule(world, flight, 2 * CELLS, TOLERANCE);
        let report = check(world, &plan)?;
        let demanded = world.demand().map_or(0.0, |demand| demand.data.max(demand.rate * duration));
        let surplus = report.min_rate * duration - demanded;
        Ok(Flown { plan: Plan { report: Some(report), ..plan }, hovers, surplus, demanded })
    }

    /// The shortest flight that meets the demand or, failing that, the one that comes nearest.
    fn fly_soonest(&self) -> Result<Flown> {
        let mut short = self.fly(self.travel.max(SHORTEST))?;
        // The surplus is concave in the duration, so once it stops rising it never will again.
        let mut spare = (self.travel / 4.0).max(1.0);
        for _ in 0..TRIALS {
            if short.surplus >= 0.0 {
                break;
            }
            let longer = self.fly(self.travel + spare)?;
            if longer.surplus >= 0.0 {
                return self.shorten(short, longer);
            } else if longer.surplus <= short.surplus {
                break;
            }
            (short, spare) = (longer, 3.0 * spare);
        }
        Ok(short)
    }

    /// Regula falsi between a flight that falls `short` and one that is long `enough`.
    fn shorten(&self, mut short: Flown, mut enough: Flown) -> Result<Flown> {
        for _ in 0..TRIALS {
            if enough.surplus <= CLOSE_ENOUGH * enough.demanded {
                break;
            }
            // Aiming a little above the demand keeps rounding from landing just under it.
            let aim = CLOSE_ENOUGH * enough.demanded / 2.0;
            let share = (aim - short.surplus) / (enough.surplus - short.surplus);
            let (low, high) = (short.plan.duration(), enough.plan.duration());
            let between = self.fly(low + share * (high - low))?;
            if between.surplus >= 0.0 { enough = between } else { short = between }
        }
        Ok(enough)
    }
}
