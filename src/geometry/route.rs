//! Shortest routes round obstacles.

use super::{Piece, Pieces, Vec2, Vec3, raised};
use std::cmp::Reverse;
use std::collections::{BTreeSet, BinaryHeap};

/// A place where a route may turn, with the normals of the walls that it turns round.
type Turn = (Vec3, Option<[Vec2; 2]>);

impl Pieces {
    /// The pieces that `a`–`b` passes within `margin` of. Where an end is nearer than that, less is asked.
    pub fn in_the_way(&self, a: Vec3, b: Vec3, margin: f64) -> impl Iterator<Item = usize> + '_ {
        self.index
            .near([a.xy(), b.xy()], 2.0 * margin)
            .filter(move |&index| obstructs(&self.all[index], &a, &b, margin))
    }

    /// Whether `a`–`b` passes strictly outside every piece, by `margin` where its ends allow.
    pub fn allow(&self, a: Vec3, b: Vec3, margin: f64) -> bool {
        self.in_the_way(a, b, margin).next().is_none()
    }

    /// The shortest level route at `altitude` from `from` to `to`, turning `margin` outside the corners.
    ///
    /// It is found among the pieces met so far; those that it then runs into are added, until there are none. So a
    /// route through a city looks at only the buildings along it.
    pub fn level_route(&self, from: Vec2, to: Vec2, altitude: f64, margin: f64) -> Option<Vec<Vec3>> {
        let mut route = vec![raised(from, altitude), raised(to, altitude)];
        let mut turns: Vec<Turn> = vec![(route[0], None), (route[1], None)];
        if !route.iter().all(|&end| self.allow(end, end, 0.0)) {
            return None;
        }
        let mut met = BTreeSet::new();
        loop {
            let hit: BTreeSet<_> =
                route.windows(2).flat_map(|leg| self.in_the_way(leg[0], leg[1], margin / 2.0)).collect();
            if hit.is_empty() {
                return Some(route);
            }
            // A piece's neighbours in the same obstacle are nearly always needed too.
            let mut added = Vec::new();
            for &index in &hit {
                let same = |other: &usize| self.all[*other].source == self.all[index].source;
                let kin = (0..index).rev().take_while(same).chain((index..self.all.len()).take_while(same));
                added.extend(kin.filter(|&other| met.insert(other)));
            }
            if added.is_empty() {
                return None;
            }
            let corners = added.iter().flat_map(|&index| self.all[index].corners(margin));
            let corners = corners.map(|(corner, normals)| (raised(corner, altitude), Some(normals)));
            // A corner inside a piece that has not been met is kept: a route through it is how that piece is found.
            turns.extend(corners);
            let is_buried = |at: Vec3| self.in_the_way(at, at, 0.0).any(|index| met.contains(&index));
            turns.retain(|turn| !is_buried(turn.0));
            route = shortest(&turns, |a, b| {
                let mut near = self.index.near([a.xy(), b.xy()], margin).filter(|index| met.contains(index));
                !near.any(|index| obstructs(&self.all[index], a, b, margin / 2.0))
            })?;
        }
    }
}

fn obstructs(piece: &Piece, a: &Vec3, b: &Vec3, margin: f64) -> bool {
    let least = piece.body.least_gap(a, b);
    least <= 0.0 || (least < margin && least < 0.5 * piece.body.gap(a).min(piece.body.gap(b)))
}

/// A* from the first turn to the second, over legs that are open and that wrap round the corners they join.
fn shortest(turns: &[Turn], is_open: impl Fn(&Vec3, &Vec3) -> bool) -> Option<Vec<Vec3>> {
    let wraps =
        |turn: &Turn, step: Vec2| turn.1.is_none_or(|[m, n]| m.dot(&step) * n.dot(&step) <= 1e-7 * step.norm_squared());
    let mut reached = vec![(f64::INFINITY, 0); turns.len()];
    let mut settled = vec![false; turns.len()];
    reached[0].0 = 0.0;
    // The bits of a non-negative float sort as the float does.
    let mut queue = BinaryHeap::from([Reverse((0, 0))]);
    while let Some(Reverse((_, here))) = queue.pop() {
        if here == 1 {
            let trail = std::iter::successors(Some(1), |&at| (at != 0).then_some(reached[at].1));
            let mut route: Vec<_> = trail.map(|at| turns[at].0).collect();
            route.reverse();
            return Some(route);
        }
        if std::mem::replace(&mut settled[here], true) {
            continue;
        }
        for (next, turn) in turns.iter().enumerate().filter(|turn| !settled[turn.0]) {
            let step = (turn.0 - turns[here].0).xy();
            // An end may lie within the margin, from where no leg wraps.
            let useful = here == 0 || next == 1 || (wraps(turn, step) && wraps(&turns[here], step));
            let length = reached[here].0 + step.norm();
            if useful && length < reached[next].0 && is_open(&turns[here].0, &turn.0) {
                reached[next] = (length, here);
                queue.push(Reverse(((length + (turns[1].0 - turn.0).norm()).to_bits(), next)));
            }
        }
    }
    None
}
