//! Quick routes for pricing legs: round or over whatever is in the way, one obstacle at a time.
//!
//! Such a route is clear but need not be the shortest, and in a maze none may be found.

use crate::geometry::{Piece, Pieces, Span, Vec2, Vec3, raised};
use crate::methods::auto::obstacles::Obstacles;
use crate::methods::auto::stops::margin;
use crate::methods::auto::work::Task;
use std::cell::OnceCell;

/// The most points in a route.
const MOST_POINTS: usize = 10;
/// The most pieces, touching one another, that one detour goes round.
const LONGEST_WALL: usize = 6;

/// A route with the time at each of its points, at full speed.
pub(super) struct Sketch {
    points: [Vec3; MOST_POINTS],
    times: [f64; MOST_POINTS],
    count: usize,
    /// Whether no way was found, so that it is just the straight line.
    pub is_blocked: bool,
}

impl Sketch {
    pub fn points(&self) -> &[Vec3] {
        &self.points[..self.count]
    }

    pub fn time(&self) -> f64 {
        self.times[self.count - 1]
    }

    pub fn place_at(&self, time: f64) -> Vec3 {
        let next = (1..self.count - 1).find(|&next| self.times[next] > time).unwrap_or(self.count - 1);
        let share = (time - self.times[next - 1]) / (self.times[next] - self.times[next - 1]).max(f64::MIN_POSITIVE);
        self.points[next - 1].lerp(&self.points[next], share.clamp(0.0, 1.0))
    }

    fn insert(&mut self, index: usize, point: Vec3) -> Option<()> {
        *self.points.get_mut(self.count)? = point;
        self.count += 1;
        self.points[index..self.count].rotate_right(1);
        Some(())
    }
}

pub(super) struct Sketcher<'a> {
    obstacles: &'a Obstacles<'a>,
    pieces: &'a Pieces,
    margin: f64,
    /// Each piece's corners, a margin outside it.
    corners: Vec<OnceCell<Vec<Vec2>>>,
}

impl<'a> Sketcher<'a> {
    pub fn new(obstacles: &'a Obstacles<'a>) -> Self {
        let pieces = obstacles.world.keep_out();
        Self { obstacles, pieces, margin: margin(obstacles.world), corners: vec![OnceCell::new(); pieces.all.len()] }
    }

    pub fn route(&self, from: Vec3, to: Vec3) -> Sketch {
        let mut sketch = Sketch { points: [to; MOST_POINTS], times: [0.0; MOST_POINTS], count: 2, is_blocked: false };
        sketch.points[0] = from;
        if !self.pieces.all.is_empty() && self.clear_the_way(&mut sketch).is_none() {
            (sketch.points[1], sketch.count, sketch.is_blocked) = (to, 2, true);
        }
        for next in 1..sketch.count {
            sketch.times[next] = sketch.times[next - 1] + self.time([sketch.points[next - 1], sketch.points[next]]);
        }
        sketch
    }

    fn time<const N: usize>(&self, path: [Vec3; N]) -> f64 {
        self.obstacles.world.scenario.uav.path_time(&path)
    }

    /// Adds the quickest detour to each obstructed leg, until none is left.
    fn clear_the_way(&self, sketch: &mut Sketch) -> Option<()> {
        let mut next = 1;
        while next < sketch.count {
            let (a, b) = (sketch.points[next - 1], sketch.points[next]);
            let Some((piece, _)) = self.obstruction(a, b) else {
                next += 1;
                continue;
            };
            let sides = [1.0, -1.0].map(|side| self.beside(piece, a, b, side).map(|corner| [corner; 2]));
            let detours = sides.into_iter().chain([self.over(&self.pieces.all[piece], a, b)]).flatten();
            let timed = detours.map(|[first, second]| (self.time([a, first, second, b]), first, second));
            let (_, first, second) = timed.min_by(|p, q| p.0.total_cmp(&q.0))?;
            sketch.insert(next, second)?;
            if first != second {
                sketch.insert(next, first)?;
            }
        }
        Some(())
    }

    /// The piece that holds the longest part of `a`–`b`, and that part.
    fn obstruction(&self, a: Vec3, b: Vec3) -> Option<(usize, Span)> {
        self.obstacles.work.add(Task::Probe, 1);
        let held = |index: usize| {
            let Piece { body, top, .. } = &self.pieces.all[index];
            let span = (a.z.min(b.z) <= *top).then(|| body.within(&a, &b, self.margin / 4.0))??;
            // Where an end is itself that near, only contact counts.
            let span = if span.0 > 0.0 && span.1 < 1.0 { span } else { body.within(&a, &b, 0.0)? };
            Some((index, span))
        };
        let all = self.pieces.index.near([a.xy(), b.xy()], self.margin).filter_map(held);
        all.max_by(|(_, p), (_, q)| (p.1 - p.0).total_cmp(&(q.1 - q.0)))
    }

    /// The corner that lies farthest to the left of `a`–`b`, or with `side` at −1 to the right, of a piece or of
    /// those that adjoin it.
    fn beside(&self, mut piece: usize, a: Vec3, b: Vec3, side: f64) -> Option<Vec3> {
        let outward = Vec2::new(a.y - b.y, b.x - a.x) * side;
        for _ in 0..LONGEST_WALL {
            let corners = || self.pieces.all[piece].corners(self.margin).map(|corner| corner.0).collect();
            let corners = self.corners[piece].get_or_init(corners).iter();
            let corner = *corners.max_by(|p, q| outward.dot(p).total_cmp(&outward.dot(q)))?;
            // Climb evenly along the detour.
            let (before, after) = ((corner - a.xy()).norm(), (b.xy() - corner).norm());
            let corner = raised(corner, a.z + (b.z - a.z) * before / (before + after));
            match self.obstruction(corner, corner) {
                Some((neighbour, _)) => piece = neighbour,
                None => return Some(corner).filter(|&corner| corner != a && corner != b),
            }
        }
        None
    }

    /// The two points between which `a`–`b` would cross a piece just above its roof, if the UAV may fly that high.
    fn over(&self, piece: &Piece, a: Vec3, b: Vec3) -> Option<[Vec3; 2]> {
        let ceiling = self.obstacles.world.scenario.uav.max_altitude;
        let level = Some((piece.top + self.margin).min((piece.top + ceiling) / 2.0)).filter(|_| piece.top < ceiling)?;
        let (first, last) = piece.body.within(&raised(a.xy(), piece.top), &raised(b.xy(), piece.top), self.margin)?;
        let points = [first, last].map(|at| a.lerp(&b, at)).map(|point| raised(point.xy(), point.z.max(level)));
        // Where the leg is high enough at one edge, the other is all that it needs.
        Some(match points.map(|point| point.z > level) {
            [true, _] => [points[1]; 2],
            [_, true] => [points[0]; 2],
            _ => points,
        })
    }
}
