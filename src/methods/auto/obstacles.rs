//! The convex bodies that a hop must keep out of: obstacles and, where it counts on line of sight, shadows.

use super::course::Hop;
use super::work::Work;
use crate::geometry::{Convex, Pieces, Vec3};
use crate::world::World;
use std::cell::RefCell;
use std::collections::BTreeMap;
use std::ops::Deref;
use std::rc::Rc;

/// A flight this near to a shadow, in metres, counts as in it.
const TOUCHING: f64 = 1e-7;

/// An obstacle's piece, or the shadow of one.
#[derive(Clone)]
pub(super) enum Body<'a> {
    Solid(&'a Convex),
    Shadow(Rc<Convex>),
}

impl Deref for Body<'_> {
    type Target = Convex;

    fn deref(&self) -> &Convex {
        match self {
            Self::Solid(body) => body,
            Self::Shadow(body) => body,
        }
    }
}

/// A world's obstacles, with the shadows worked out so far.
pub(super) struct Obstacles<'a> {
    pub world: &'a World,
    /// The work done in this world so far.
    pub work: Work,
    /// The buildings, where they block the signal.
    pub opaque: Option<Pieces>,
    /// For each node, whether it is inside a building and so never in sight.
    buried: Vec<bool>,
    /// For each node, its shadows by piece.
    shadows: RefCell<Vec<BTreeMap<usize, Option<Rc<Convex>>>>>,
}

impl<'a> Obstacles<'a> {
    pub fn new(world: &'a World) -> Self {
        let opaque =
            world.channel.has_shadows().then(|| world.airspace.opaque()).filter(|pieces| !pieces.all.is_empty());
        let buried = (0..world.nodes.len()).map(|node| !world.is_visible(node, world.nodes[node].position)).collect();
        Self { world, work: Work::default(), opaque, buried, shadows: vec![BTreeMap::new(); world.nodes.len()].into() }
    }

    pub fn has_shadows(&self) -> bool {
        self.opaque.is_some()
    }

    /// Whether there is nothing to keep out of.
    pub fn is_open(&self) -> bool {
        !self.has_shadows() && self.world.keep_out().all.is_empty()
    }

    /// Calls `visit` with each shadow of `node` that `a`–`b` comes within `reach` of.
    fn each_shadow(&self, node: usize, a: Vec3, b: Vec3, reach: f64, mut visit: impl FnMut(&Rc<Convex>)) {
        let (Some(opaque), source) = (&self.opaque, self.world.nodes[node].position) else { return };
        let known = &mut self.shadows.borrow_mut()[node];
        for index in opaque.index.near([source.xy(), a.xy(), b.xy()], reach) {
            let shadow = known.entry(index).or_insert_with(|| opaque.all[index].shadow(source).map(Rc::new));
            shadow.iter().filter(|shadow| shadow.within(&a, &b, reach).is_some()).for_each(&mut visit);
        }
    }

    /// The bodies within `reach` of a hop from `a` to `b`.
    pub fn bodies_near(&self, hop: &Hop, a: Vec3, b: Vec3, reach: f64) -> Vec<Body<'a>> {
        let pieces = self.world.keep_out();
        let solids = pieces.index.near([a.xy(), b.xy()], 1.5 * reach).map(|index| &pieces.all[index].body);
        let mut bodies: Vec<_> = solids.filter(|body| body.within(&a, &b, reach).is_some()).map(Body::Solid).collect();
        if hop.clear {
            self.each_shadow(hop.node, a, b, reach, |shadow| bodies.push(Body::Shadow(shadow.clone())));
        }
        bodies
    }

    /// Whether a hop from `a` to `b` keeps more than `margin` from every body, or half as far as its ends are.
    pub fn allows(&self, hop: &Hop, a: Vec3, b: Vec3, margin: f64) -> bool {
        let misses = |body: &Body| body.least_gap(&a, &b) > 0.5 * body.gap(&a).min(body.gap(&b)).max(0.0);
        self.bodies_near(hop, a, b, margin).iter().all(misses)
    }

    /// The parts of `a`–`b` from which `node` is hidden, in order, each widened to where it is `margin` from the
    /// shadow. A shadow that is only passed near adds nothing.
    pub fn hidden_spans(&self, node: usize, a: Vec3, b: Vec3, margin: f64) -> Vec<(f64, f64)> {
        if self.buried[node] {
            return vec![(0.0, 1.0)];
        }
        let mut spans = Vec::new();
        self.each_shadow(node, a, b, TOUCHING, |shadow| spans.extend(shadow.within(&a, &b, margin.max(TOUCHING))));
        crate::geometry::merged(spans)
    }
}
