//! Obstacles cut into convex prisms, which is the form that planners need.

use super::airspace::TOUCHING;
use super::footprint::sides;
use super::sight::GRAZING;
use super::{Airspace, Bounds, Convex, Footprint, Index, Obstacle, Plane, Shape, Source, Vec2, Vec3, nearest_point};
use std::f64::consts::{FRAC_PI_2, TAU};

/// How far a piece may fall short of its obstacle, in metres.
const SHAVED: f64 = 3e-5;

/// A convex prism that holds part of an obstacle.
#[derive(Clone, Debug)]
pub(crate) struct Piece {
    pub source: Source,
    /// The walls, anticlockwise, and then the roof if it has one.
    pub body: Convex,
    /// The height of the roof, or infinity.
    pub top: f64,
}

/// Pieces, indexed.
#[derive(Debug)]
pub(crate) struct Pieces {
    pub all: Vec<Piece>,
    pub index: Index,
}

impl Piece {
    /// The convex polygon `corners` (or one point) widened by `radius`, with its arcs replaced by tangents.
    ///
    /// Each of `spared` that is outside that shape, or touches it, is left strictly outside the piece.
    fn new(source: Source, corners: &[Vec2], radius: f64, top: f64, spared: &[Vec3]) -> Self {
        let heading = |direction: Vec2| libm::atan2(direction.y, direction.x);
        let nearest = |point: Vec2| {
            let candidates = sides(corners).map(|(p, q)| nearest_point(p, q, point));
            candidates.min_by(|p, q| (p - point).norm().total_cmp(&(q - point).norm())).unwrap_or(point)
        };
        let mut normals: Vec<_> =
            sides(corners).filter_map(|(p, q)| Vec2::new(q.y - p.y, p.x - q.x).try_normalize(0.0)).collect();
        if normals.is_empty() {
            normals.push(Vec2::x());
        }
        let widest = widest_turn(corners, radius);
        let mut walls = Vec::new();
        for (normal, next) in sides(&normals) {
            let turn = if normals.len() == 1 { TAU } else { libm::atan2(normal.perp(&next), normal.dot(&next)).abs() };
            let count = (turn / widest - 1e-6).ceil();
            let angles = (1..count as usize).map(|step| heading(normal) + turn * step as f64 / count);
            walls.extend(std::iter::once(normal).chain(angles.map(|at| Vec2::new(libm::cos(at), libm::sin(at)))));
        }
        let offsets = spared.iter().map(|point| point.xy() - nearest(point.xy()));
        walls.extend(
            offsets.filter(|offset| offset.norm() < 1.1 * radius).filter_map(|offset| offset.try_normalize(1e-9)),
        );
        walls.sort_by(|p, q| heading(*p).total_cmp(&heading(*q)));
        walls.dedup_by(|next, kept| (*next - *kept).norm() < 1e-7);
        if (walls[0] - walls[walls.len() - 1]).norm() < 1e-7 {
            walls.pop();
        }
        let wall = |normal: Vec2| Plane {
            normal: normal.push(0.0),
            offset: corners.iter().map(|corner| normal.dot(corner)).fold(f64::NEG_INFINITY, f64::max) + radius,
        };
        let roof = top.is_finite().then_some(Plane { normal: Vec3::z(), offset: top });
        let mut piece =
            Self { source, body: Convex { planes: walls.into_iter().map(wall).chain(roof).collect() }, top };
        if spared.iter().any(|point| piece.body.gap(point) < TOUCHING) {
            piece.body.planes.iter_mut().for_each(|plane| plane.offset -= 3.0 * TOUCHING);
        }
        piece
    }

    fn walls(&self) -> &[Plane] {
        &self.body.planes[..self.body.planes.len() - usize::from(self.top.is_finite())]
    }

    /// Each corner once the walls are moved out by `margin`, with the normals of the two walls that meet there.
    pub fn corners(&self, margin: f64) -> impl Iterator<Item = (Vec2, [Vec2; 2])> + '_ {
        let walls = self.walls();
        walls.iter().zip(walls.iter().cycle().skip(1)).map(move |(wall, next)| {
            let (m, n) = (wall.normal.xy(), next.normal.xy());
            let foot = m * (wall.offset + margin);
            (foot + Vec2::new(-m.y, m.x) * ((next.offset + margin - n.dot(&foot)) / m.perp(&n)), [m, n])
        })
    }

    /// The space that the piece hides from `node`, or `None` where the node is inside it and sees nothing.
    ///
    /// It lies behind the faces that the node sees, and within the planes through the node and their outline.
    pub fn shadow(&self, node: Vec3) -> Option<Convex> {
        let faces = &self.body.planes;
        let facing = |face: &Plane| face.gap(&node) > -GRAZING;
        let mut planes: Vec<_> = faces.iter().copied().filter(facing).collect();
        if planes.is_empty() {
            return None;
        }
        let walls = self.walls();
        let upright = walls.iter().zip(walls.iter().cycle().skip(1));
        let eaves = faces[walls.len()..].iter().flat_map(|roof| walls.iter().map(move |wall| (wall, roof)));
        for (p, q) in upright.chain(eaves).filter(|(p, q)| facing(p) != facing(q)) {
            let normal = p.normal * q.gap(&node).abs() + q.normal * p.gap(&node).abs();
            planes.extend(normal.try_normalize(0.0).map(|normal| Plane { normal, offset: normal.dot(&node) }));
        }
        Some(Convex { planes })
    }
}

/// The widest angle between two walls of the piece that widens `corners` by `radius`.
fn widest_turn(corners: &[Vec2], radius: f64) -> f64 {
    // A tangent every 1/64 of a turn overshoots an arc by 0.12% of its radius, and one every 1/16 by 2%.
    if corners.len() == 1 {
        TAU / 64.0
    } else if radius > 0.0 {
        TAU / 16.0
    } else {
        FRAC_PI_2 * 1.2
    }
}

impl Pieces {
    fn new(all: Vec<Piece>) -> Self {
        let bounds = all.iter().map(|piece| Bounds::around(piece.corners(0.0).map(|corner| corner.0)));
        Self { index: Index::new(bounds), all }
    }
}

impl Airspace {
    /// Pieces that cover every obstacle and its clearance between two altitudes, and leave `spared` outside.
    ///
    /// The outside of the flight area is covered by a band round it. A roof at the ceiling, and every clearance, is
    /// shaved by a third of the checker's tolerance, so that a passage with no room to spare is open.
    pub fn keep_out(&self, (floor, ceiling): (f64, f64), spared: &[Vec3]) -> Pieces {
        let mut all = Vec::new();
        for obstacle in &self.obstacles {
            let top = obstacle.top + self.clearance;
            let top = if top <= ceiling + TOUCHING { top.min(ceiling - SHAVED) } else { top };
            if top > floor {
                let (parts, radius) = self.convex_parts(obstacle);
                all.extend(
                    parts.iter().map(|part| Piece::new(obstacle.source, part, (radius - SHAVED).max(0.0), top, spared)),
                );
            }
        }
        Pieces::new(all)
    }

    /// Pieces that lie within the obstacles which no flight can pass over, even by `tolerance` at the ceiling and at
    /// the roof. Whatever they rule out is impossible.
    pub fn impassable(&self, ceiling: f64, tolerance: f64, spared: &[Vec3]) -> Pieces {
        let mut all = Vec::new();
        for obstacle in
            self.obstacles.iter().filter(|obstacle| obstacle.top + self.clearance > ceiling + 2.0 * tolerance)
        {
            let (parts, radius) = self.convex_parts(obstacle);
            // Tangents to this smaller arc meet on the true one.
            let inscribed = |part: &[Vec2]| (radius - tolerance).max(0.0) * (widest_turn(part, radius) / 2.0).cos();
            all.extend(
                parts.iter().map(|part| Piece::new(obstacle.source, part, inscribed(part), f64::INFINITY, spared)),
            );
        }
        Pieces::new(all)
    }

    /// Convex polygons, or one point, and the radius by which they are widened to make an obstacle and its clearance.
    fn convex_parts(&self, obstacle: &Obstacle) -> (Vec<Vec<Vec2>>, f64) {
        let clearance = self.clearance_of(obstacle);
        match &obstacle.shape {
            Shape::Disc { centre, radius } => (vec![vec![*centre]], radius + clearance),
            Shape::Inside(footprint) => (footprint.convex_parts(), clearance),
            Shape::Outside(footprint) => (surroundings(footprint), clearance),
        }
    }

    /// Pieces that make up the buildings exactly.
    pub fn opaque(&self) -> Pieces {
        let mut all = Vec::new();
        for obstacle in self.obstacles.iter().filter(|obstacle| obstacle.top.is_finite()) {
            if let Shape::Inside(footprint) = &obstacle.shape {
                all.extend(
                    footprint
                        .convex_parts()
                        .iter()
                        .map(|part| Piece::new(obstacle.source, part, 0.0, obstacle.top, &[])),
                );
            }
        }
        Pieces::new(all)
    }
}

/// Convex polygons that fill the holes of `area` and a wide band outside it.
fn surroundings(area: &Footprint) -> Vec<Vec<Vec2>> {
    let reversed = |ring: &Vec<Vec2>| ring.iter().rev().copied().collect::<Vec<_>>();
    let bounds = area.bounds();
    let mut band = Footprint::rectangle(bounds.centre(), bounds.size().add_scalar(4.0 * bounds.size().max()));
    band.rings.push(reversed(&area.rings[0]));
    let holes = area.rings[1..].iter().map(|hole| Footprint { rings: vec![reversed(hole)] });
    holes.chain([band]).flat_map(|shape| shape.convex_parts()).collect()
}
