//! A polygon with holes.

use super::spans::{self, Span};
use super::{Bounds, Vec2, nearest_point};
use geo::TriangulateEarcut;
use std::collections::BTreeMap;

/// The most corners of a convex part. Work on a part grows with the square of this.
const MOST_CORNERS: usize = 64;

/// An outline and its holes, each without repeated corners and with the interior on its left.
#[derive(Clone, Debug)]
pub(crate) struct Footprint {
    pub rings: Vec<Vec<Vec2>>,
}

/// The sides of a ring, in order.
pub(super) fn sides(ring: &[Vec2]) -> impl Iterator<Item = (Vec2, Vec2)> + '_ {
    ring.iter().copied().zip(ring.iter().copied().skip(1).chain(ring.first().copied()))
}

fn signed_area(ring: &[Vec2]) -> f64 {
    sides(ring).map(|(p, q)| (p - ring[0]).perp(&(q - ring[0]))).sum::<f64>() / 2.0
}

fn encloses(edges: impl Iterator<Item = (Vec2, Vec2)>, point: Vec2) -> bool {
    let crossed = |&(p, q): &(Vec2, Vec2)| {
        (p.y > point.y) != (q.y > point.y) && ((q - p).perp(&(point - p)) > 0.0) == (q.y > p.y)
    };
    edges.filter(crossed).count() % 2 == 1
}

impl Footprint {
    /// Takes either winding, and rings that repeat a corner or their first point.
    pub fn new(outline: &[[f64; 2]], holes: &[Vec<[f64; 2]>]) -> Self {
        let tidy = |corners: &[[f64; 2]], is_hole: bool| {
            let mut ring: Vec<Vec2> = corners.iter().map(|&corner| corner.into()).collect();
            ring.dedup_by(|next, kept| (*next - *kept).norm() < 1e-7);
            if ring.len() > 1 && (ring[0] - ring[ring.len() - 1]).norm() < 1e-7 {
                ring.pop();
            }
            if (signed_area(&ring) > 0.0) == is_hole {
                ring.reverse();
            }
            ring
        };
        Self { rings: std::iter::once(tidy(outline, false)).chain(holes.iter().map(|hole| tidy(hole, true))).collect() }
    }

    pub fn rectangle(centre: Vec2, size: Vec2) -> Self {
        let corners = [(-0.5, -0.5), (0.5, -0.5), (0.5, 0.5), (-0.5, 0.5)];
        Self { rings: vec![corners.map(|(x, y)| centre + Vec2::new(x * size.x, y * size.y)).into()] }
    }

    pub fn edges(&self) -> impl Iterator<Item = (Vec2, Vec2)> + '_ {
        self.rings.iter().flat_map(|ring| sides(ring))
    }

    pub fn bounds(&self) -> Bounds {
        Bounds::around(self.rings[0].iter().copied())
    }

    /// Why this is no simple polygon, if it is none.
    pub fn fault(&self) -> Option<String> {
        let mut edges: Vec<_> = self.edges().collect();
        let west = |edge: &(Vec2, Vec2)| edge.0.x.min(edge.1.x);
        edges.sort_unstable_by(|a, b| west(a).total_cmp(&west(b)));
        let splits = |(p, q): (Vec2, Vec2), (a, b): (Vec2, Vec2)| {
            let (left, right, touching) = ((q - p).perp(&(a - p)), (q - p).perp(&(b - p)), 1e-6 * (q - p).abs().max());
            left.min(right) < -touching && left.max(right) > touching
        };
        for (index, &edge) in edges.iter().enumerate() {
            let mut abreast = edges[index + 1..].iter().take_while(|other| west(other) <= edge.0.x.max(edge.1.x));
            if abreast.any(|&other| splits(edge, other) && splits(other, edge)) {
                let corner = edge.0;
                return Some(format!(
                    "the side from [{}, {}] crosses another side; list the corners in order round the shape",
                    corner.x, corner.y
                ));
            }
        }
        if self.rings.iter().any(|ring| signed_area(ring).abs() < 1e-6) {
            return Some("encloses no area; give it, and each hole, three or more corners that are not in line".into());
        }
        // A hole may touch another ring, so test a point just inside it.
        let misplaced = |&(index, hole): &(usize, &Vec<Vec2>)| {
            let side = (hole[1] - hole[0]).normalize();
            let within = (hole[0] + hole[1]) / 2.0 + Vec2::new(side.y, -side.x) * 1e-5;
            let mut others = self.rings.iter().enumerate().filter(|ring| ring.0 != index);
            others.any(|(other, ring)| encloses(sides(ring), within) != (other == 0))
        };
        let (index, _) = self.rings.iter().enumerate().skip(1).find(misplaced)?;
        Some(format!("holes[{}] lies outside the footprint or in another hole; move or remove it", index - 1))
    }

    pub fn contains(&self, point: Vec2) -> bool {
        encloses(self.edges(), point)
    }

    /// Distance to the boundary: negative inside.
    pub fn signed_distance(&self, point: Vec2) -> f64 {
        let squares = self.edges().map(|(p, q)| (nearest_point(p, q, point) - point).norm_squared());
        squares.fold(f64::INFINITY, f64::min).sqrt() * if self.contains(point) { -1.0 } else { 1.0 }
    }

    /// The parts of `a`–`b` inside the footprint once it is grown by `grow`, which may be negative.
    pub fn spans(&self, a: Vec2, b: Vec2, grow: f64) -> Vec<Span> {
        let mut inside = self.inside_spans(a, b);
        if grow <= 0.0 && inside.is_empty() {
            return inside;
        }
        let near = self.edges().flat_map(|(p, q)| {
            [spans::in_disc(a, b, p, grow.abs()), spans::beside_edge(a, b, p, q, grow.abs())].into_iter().flatten()
        });
        if grow > 0.0 {
            inside.extend(near);
            spans::merged(inside)
        } else {
            spans::complement(spans::complement(inside).into_iter().chain(near).collect())
        }
    }

    /// Pairs up the boundary's crossings of the line through `a` and `b`.
    fn inside_spans(&self, a: Vec2, b: Vec2) -> Vec<Span> {
        let step = b - a;
        if step.norm_squared() < 1e-20 {
            return if self.contains(a) { vec![(0.0, 1.0)] } else { Vec::new() };
        }
        let crossing = |(p, q): (Vec2, Vec2)| {
            let (left, right) = (step.perp(&(p - a)), step.perp(&(q - a)));
            let fraction = || (p - a + (q - p) * (left / (left - right))).dot(&step) / step.norm_squared();
            ((left > 0.0) != (right > 0.0)).then(fraction)
        };
        let mut crossings: Vec<_> = self.edges().filter_map(crossing).collect();
        crossings.sort_by(f64::total_cmp);
        crossings
            .chunks_exact(2)
            .map(|pair| (pair[0].max(0.0), pair[1].min(1.0)))
            .filter(|span| span.0 < span.1)
            .collect()
    }

    /// Convex polygons, anticlockwise, that together make up the footprint.
    ///
    /// Triangles are joined across every diagonal whose removal keeps them convex (Hertel and Mehlhorn).
    pub fn convex_parts(&self) -> Vec<Vec<Vec2>> {
        if self.rings.len() == 1 && self.rings[0].len() <= MOST_CORNERS && is_convex(&self.rings[0]) {
            return self.rings.clone();
        }
        let line = |ring: &Vec<Vec2>| ring.iter().map(|corner| (corner.x, corner.y)).collect::<geo::LineString>();
        let polygon = geo::Polygon::new(line(&self.rings[0]), self.rings[1..].iter().map(line).collect());
        // A part that has been joined to another is left empty.
        let (mut parts, mut owners) = (Vec::<Vec<Vec2>>::new(), BTreeMap::<_, usize>::new());
        let key = |p: Vec2, q: Vec2| [p.x, p.y, q.x, q.y].map(f64::to_bits);
        for triangle in polygon.earcut_triangles_iter() {
            let mut part: Vec<_> = triangle.to_array().map(|corner| Vec2::new(corner.x, corner.y)).into();
            if signed_area(&part) < 0.0 {
                part.reverse();
            }
            if signed_area(&part) <= 1e-12 {
                continue;
            }
            let neighbours: Vec<_> = sides(&part).filter_map(|(p, q)| owners.get(&key(q, p)).copied()).collect();
            for index in neighbours {
                if let Some(union) = convex_union(&part, &parts[index]).filter(|union| union.len() <= MOST_CORNERS) {
                    part = union;
                    parts[index].clear();
                }
            }
            owners.extend(sides(&part).map(|(p, q)| (key(p, q), parts.len())));
            parts.push(part);
        }
        parts.retain(|part| !part.is_empty());
        parts
    }
}

fn is_convex(ring: &[Vec2]) -> bool {
    let next = ring.iter().cycle().skip(2);
    sides(ring).zip(next).all(|((p, q), r)| (q - p).perp(&(r - q)) >= -1e-9 * (q - p).norm() * (r - q).norm())
}

/// The union of two convex polygons, where they share a side and it is convex too.
fn convex_union(one: &[Vec2], other: &[Vec2]) -> Option<Vec<Vec2>> {
    let shared = |(i, (p, q)): (usize, (Vec2, Vec2))| Some((i, sides(other).position(|side| side == (q, p))?));
    let (i, j) = sides(one).enumerate().find_map(shared)?;
    let after = |ring: &[Vec2], side: usize| ring.iter().cycle().skip(side + 1).take(ring.len() - 1).copied().collect();
    let union = [after(one, i), after(other, j)].map(|part: Vec<Vec2>| part).concat();
    is_convex(&union).then_some(union)
}
