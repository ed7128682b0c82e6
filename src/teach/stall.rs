//! Why block descent stalls: two nodes, one hovering position x and one share of time s.

use super::sharing::{fair_share, pair_rates};
use super::{graph, peak, spaced, within};
use crate::conic::Problem;
use crate::error::Result;
use crate::world::World;
use serde::Serialize;

/// How many contours are drawn.
const LEVELS: usize = 9;
/// The first trust region, as a share of each variable's range.
const REACH: f64 = 0.06;

/// The landscape of the lesser rate over (x, s), and two ways up it. Each point of a way is [x, s, lesser rate].
#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct StallFigure {
    /// Polygons, from the lowest level up. Each encloses where the lesser rate is above its level.
    pub contours: Vec<Vec<[f64; 2]>>,
    /// Where the two rates are equal.
    pub ridge: Vec<[f64; 2]>,
    /// The share, then the position, each made the best for the other.
    pub alternating: Vec<[f64; 3]>,
    /// From where that ends, both at once, by linear programmes in a trust region.
    pub joint: Vec<[f64; 3]>,
}

/// The two nodes' rates against the position.
type Rates<'a> = &'a dyn Fn(f64) -> [f64; 2];

/// Climbs from `start`, which is [x, s], with x kept in `range`.
pub(crate) fn stall(world: &World, start: [f64; 2], range: [f64; 2]) -> Result<StallFigure> {
    within("start[0]", start[0], range[0]..=range[1])?;
    within("start[1]", start[1], 0.0..=1.0)?;
    pair_rates(world, start[0])?;
    let rates = &|x: f64| pair_rates(world, x).unwrap_or_default();

    let summit = peak(range, &|x| point(rates, x, fair_share(rates(x)))[2])[1];
    let levels = spaced([0.3 * summit, 0.99 * summit], LEVELS - 1);
    let alternating = alternate(rates, point(rates, start[0], start[1]), range);
    Ok(StallFigure {
        contours: levels.map(|level| contour(rates, range, level)).collect(),
        ridge: graph(range, &|x| fair_share(rates(x))),
        joint: climb_jointly(rates, alternating[alternating.len() - 1], range),
        alternating,
    })
}

fn point(rates: Rates, x: f64, share: f64) -> [f64; 3] {
    let [first, second] = rates(x);
    [x, share, (share * first).min((1.0 - share) * second)]
}

/// The first node reaches `level` above one curve, and the second below another. Where they cross, the polygon
/// narrows to the ridge.
fn contour(rates: Rates, range: [f64; 2], level: f64) -> Vec<[f64; 2]> {
    let mut outline = graph(range, &|x| (level / rates(x)[0]).min(fair_share(rates(x))));
    outline.extend(graph([range[1], range[0]], &|x| (1.0 - level / rates(x)[1]).max(fair_share(rates(x)))));
    outline
}

fn alternate(rates: Rates, start: [f64; 3], range: [f64; 2]) -> Vec<[f64; 3]> {
    let mut way = vec![start];
    for _ in 0..20 {
        let before = way[way.len() - 1];
        let scheduled = point(rates, before[0], fair_share(rates(before[0])));
        way.push(scheduled);
        let [x, value] = peak(range, &|x| point(rates, x, scheduled[1])[2]);
        if value <= scheduled[2] * (1.0 + 1e-6) {
            break;
        }
        way.push([x, scheduled[1], value]);
    }
    way
}

fn climb_jointly(rates: Rates, start: [f64; 3], range: [f64; 2]) -> Vec<[f64; 3]> {
    let (mut way, mut reach) = (vec![start], REACH);
    for _ in 0..40 {
        let here = way[way.len() - 1];
        match joint_step(rates, here, range, reach).filter(|next| next[2] > here[2]) {
            Some(next) => way.push(next),
            None if reach > 1e-3 => reach /= 3.0,
            None => break,
        }
    }
    way
}

/// The position that is best for the two averages linearised in x and s together, with the share that suits it.
fn joint_step(rates: Rates, [x, share, _]: [f64; 3], range: [f64; 2], reach: f64) -> Option<[f64; 3]> {
    let width = range[1] - range[0];
    let (here, ahead) = (rates(x), rates(x + 1e-6 * width));
    let mut problem = Problem::new();
    let [east, more, least] = [reach, 1.0, 1.0].map(|scale| problem.variable(0.0, scale));
    problem.at_least(east.clone(), (-reach).max((range[0] - x) / width));
    problem.at_most(east.clone(), reach.min((range[1] - x) / width));
    for (node, held, sign) in [(0, share, 1.0), (1, 1.0 - share, -1.0)] {
        let slope = (ahead[node] - here[node]) / 1e-6;
        let linearised = &east * (held * slope) + &more * (sign * here[node]) + held * here[node];
        problem.at_least(linearised, least.clone());
    }
    let next = x + width * problem.maximize(&least).ok()?.value(&east);
    Some(point(rates, next, fair_share(rates(next))))
}
