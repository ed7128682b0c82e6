//! Solids that touch are one solid.
//!
//! Each query shrinks every obstacle by a tolerance, so that grazing one is allowed. That would open a crack wherever
//! two meet. A seam is a thin prism that fills such a crack: along a shared wall, or round a shared point.

use super::boundary::{Boundaries, Curve, Side};
use super::spans::{Span, where_negative};
use super::{Footprint, Index, Obstacle, Shape, Source, Vec2};
use std::collections::BTreeMap;
use std::f64::consts::TAU;

/// Solids no farther apart than this touch, in metres. It is the checker's tolerance.
pub(super) const CONTACT: f64 = 1e-4;

/// Corners and walls within this of a point meet there, if their solids touch it. Its seam reaches as far. In metres.
pub(super) const JUNCTION: f64 = 1e-3;

/// Walls that meet at less than this angle, in radians, share whatever part of them is in contact.
const PARALLEL: f64 = 0.01;

/// In tolerances: how far a wall's seam reaches into the solids, and how far short of the wall's ends it stops so as
/// not to stand out of a slanted front.
const OVERLAP: f64 = 2.5;
const SETBACK: f64 = 4.0;

/// The filling between two obstacles.
#[derive(Debug)]
pub(crate) struct Seam {
    /// It has the source of the first of the two, and is as high as the lower.
    pub solid: Obstacle,
    pub other: Source,
    /// Whether it closes a point with open air on two sides, as between two squares of a chessboard.
    pub is_pinch: bool,
}

/// Seams, indexed.
#[derive(Debug)]
pub(super) struct Seams {
    all: Vec<Seam>,
    index: Index,
}

impl Seams {
    /// The seams that join `obstacles`, for queries that shrink both by up to `tolerance`.
    pub fn new<'a>(obstacles: impl Iterator<Item = &'a Obstacle>, tolerance: f64) -> Self {
        let boundaries = Boundaries::new(obstacles);
        let mut all = Vec::new();
        for (index, side) in boundaries.sides.iter().enumerate() {
            match side.curve {
                Curve::Line { from, to } => {
                    all.extend(shared_walls(&boundaries, index, (from, to), tolerance));
                    // Of the sides that begin at one corner, the first stands for all.
                    let begins_here = |side: Side| matches!(side.curve, Curve::Line { from: corner, .. } if (corner - from).norm() < tolerance);
                    if !boundaries.near([from], tolerance).any(|(other, side)| other < index && begins_here(side)) {
                        all.extend(junction(&boundaries, from));
                    }
                }
                Curve::Circle { centre, radius } => {
                    let others = boundaries.index.near([centre], radius + JUNCTION).filter(|&other| {
                        other < index || { matches!(boundaries.sides[other].curve, Curve::Line { .. }) }
                    });
                    let nearest = others.map(|other| boundaries.sides[other].curve.nearest(centre));
                    let tangents = nearest.filter(|&point| side.curve.distance(point) < JUNCTION);
                    all.extend(tangents.flat_map(|point| junction(&boundaries, point)));
                }
            }
        }
        Self { index: Index::new(all.iter().map(|seam| seam.solid.bounds())), all }
    }

    /// Those that may touch a point, segment or triangle on the ground.
    pub fn near<const N: usize>(&self, points: [Vec2; N]) -> impl Iterator<Item = &Seam> {
        self.index.near(points, 0.0).map(|index| &self.all[index])
    }
}

/// The seams between side number `index` and the longer sides that face it.
fn shared_walls(boundaries: &Boundaries, index: usize, (from, to): (Vec2, Vec2), tolerance: f64) -> Vec<Seam> {
    let (owner, length) = (boundaries.sides[index].owner, (to - from).norm());
    let (along, across) = ((to - from) / length, Vec2::new(from.y - to.y, to.x - from.x) / length);
    let mut seams: Vec<(Span, Seam)> = Vec::new();
    for (other_index, other) in boundaries.near([from, to], JUNCTION) {
        let Curve::Line { from: p, to: q } = other.curve else { continue };
        if ((q - p).norm(), other_index) <= (length, index) {
            continue;
        }
        let Some((span, gap)) = contact((from, to), (p, q), OVERLAP * tolerance) else { continue };
        let top = owner.top.min(other.owner.top);
        if seams.iter().any(|(filled, seam)| filled.0 <= span.0 && span.1 <= filled.1 && top <= seam.solid.top) {
            continue;
        }
        let setback = (SETBACK * tolerance).min((span.1 - span.0) * length / 4.0);
        let (first, last) = (from + along * (span.0 * length + setback), from + along * (span.1 * length - setback));
        let side = across * (gap + OVERLAP * tolerance);
        let shape =
            Shape::Inside(Footprint { rings: vec![vec![first - side, last - side, last + side, first + side]] });
        let (source, other) = (owner.source.min(other.owner.source), owner.source.max(other.owner.source));
        seams.push((span, Seam { solid: Obstacle { source, shape, top }, other, is_pinch: false }));
    }
    seams.into_iter().map(|(_, seam)| seam).collect()
}

/// The part of the side `from`–`to` that faces the side `p`–`q` and touches it, or enters it by under `overlap`, and
/// the greatest distance between the two there.
fn contact((from, to): (Vec2, Vec2), (p, q): (Vec2, Vec2), overlap: f64) -> Option<(Span, f64)> {
    let (own, along) = ((to - from).normalize(), (q - p).normalize());
    if own.dot(&along) > 0.0 || own.perp(&along).abs() > PARALLEL {
        return None;
    }
    let outward = Vec2::new(along.y, -along.x);
    let limits = [(along, (q - p).norm()), (-along, 0.0), (outward, CONTACT), (-outward, overlap)];
    let span = limits.iter().try_fold((0.0, 1.0), |span, (normal, offset)| {
        where_negative(span, normal.dot(&(from - p)) - offset, normal.dot(&(to - p)) - offset)
    })?;
    let gap = |fraction: f64| outward.dot(&(from - p + (to - from) * fraction)).abs();
    // Anything shorter is a point, and left to its junction.
    ((span.1 - span.0) * (to - from).norm() > JUNCTION).then(|| (span, gap(span.0).max(gap(span.1))))
}

/// The seams at `point`: up to the height at which solids surround it, and to that at which they pinch the air in two.
fn junction(boundaries: &Boundaries, point: Vec2) -> Vec<Seam> {
    let near = boundaries.near([point], JUNCTION).map(|(_, side)| side);
    let mut sides: Vec<_> = near.filter(|side| side.curve.distance(point) < JUNCTION).collect();
    let nearby = sides.clone();
    sides.retain(|side| {
        let touches = |other: &Side| other.owner.source == side.owner.source && other.curve.distance(point) <= CONTACT;
        nearby.iter().any(touches) || side.owner.ground_distance(point) < 0.0
    });
    if sides.len() <= 2 && sides.iter().all(|side| side.owner.source == sides[0].owner.source) {
        return Vec::new();
    }
    let tops = skyline(&sides, point);
    let runs_up_to = |height: f64| {
        let before = tops.iter().cycle().skip(tops.len() - 1);
        tops.iter().zip(before).filter(|&(&top, &before)| top >= height && before < height).count()
    };
    let surrounded = tops.iter().copied().reduce(f64::min).filter(|&top| top > f64::NEG_INFINITY);
    let pinched = tops.iter().copied().filter(|&top| runs_up_to(top) >= 2).reduce(f64::max);
    let seam = |(top, is_pinch): (Option<f64>, bool)| {
        let top = top?;
        let sources = || sides.iter().filter(|side| side.owner.top >= top).map(|side| side.owner.source);
        let shape = Shape::Inside(Footprint::rectangle(point, Vec2::repeat(2.0 * JUNCTION)));
        Some(Seam { solid: Obstacle { source: sources().min()?, shape, top }, other: sources().max()?, is_pinch })
    };
    [(surrounded, false), (pinched, true)].into_iter().filter_map(seam).collect()
}

/// Going round `point`, the height of the tallest solid in each sector between the `sides` that meet there, or −∞ for
/// open ground. Sectors between parallel walls are left out.
fn skyline(sides: &[Side], point: Vec2) -> Vec<f64> {
    // Anticlockwise, a side that leaves the point leads into its solid, and one that arrives leads out of it.
    let mut crossings = Vec::new();
    for side in sides {
        for (way, entry) in side.curve.exits(point, JUNCTION).into_iter().zip([1, -1]) {
            crossings.extend(way.map(|way| (libm::atan2(way.y, way.x), side.owner.source, entry)));
        }
    }
    crossings.sort_by(|a, b| a.0.total_cmp(&b.0));
    let ends = crossings.iter().skip(1).map(|next| next.0).chain(crossings.first().map(|first| first.0 + TAU));
    let is_wide: Vec<_> = crossings.iter().zip(ends).map(|(start, end)| end - start.0 > PARALLEL).collect();

    let mut tops = vec![f64::NEG_INFINITY; is_wide.iter().filter(|&&is_wide| is_wide).count()];
    let owners: BTreeMap<_, _> = sides.iter().map(|side| (side.owner.source, side.owner.top)).collect();
    for (source, height) in owners {
        // A solid fills the sectors where it has been entered the most times more than left.
        let counts = crossings.iter().scan(0, |count, crossing| {
            *count += if crossing.1 == source { crossing.2 } else { 0 };
            Some(*count)
        });
        let counts: Vec<i32> = counts.zip(&is_wide).filter(|sector| *sector.1).map(|sector| sector.0).collect();
        let inside = counts.iter().max();
        for (top, _) in tops.iter_mut().zip(&counts).filter(|sector| Some(sector.1) == inside) {
            *top = top.max(height);
        }
    }
    tops
}
