//! Seeded random layouts.

use super::{MAX_NODES, Node, Scenario};
use crate::error::{Error, Result};
use crate::geometry::{Vec2, Vec3};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

impl Scenario {
    /// The same scenario with `count` nodes drawn evenly on open ground.
    ///
    /// They fall in the box round its nodes and ends, widened where it is thin. A larger count with the same seed
    /// keeps the nodes of a smaller one.
    pub fn with_random_nodes(&self, count: usize, seed: u64) -> Result<Self> {
        if !(1..=MAX_NODES).contains(&count) {
            return Err(Error::input("nodes", format!("cannot draw {count} nodes; ask for 1 to {MAX_NODES}")));
        }
        self.validate_fields()?;
        let (extent, airspace) = (self.extent(), self.airspace());
        let size = extent.size().map(|side| side.max(extent.size().max() / 2.0).max(50.0));
        let mut random = ChaCha8Rng::seed_from_u64(seed);
        let draws = std::iter::repeat_with(|| {
            let offset = Vec2::new(random.random::<f64>() - 0.5, random.random::<f64>() - 0.5);
            (extent.centre() + offset.component_mul(&size)).map(|metres| (metres * 10.0).round() / 10.0)
        });
        let open =
            draws.take(1000 + 100 * count).filter(|at| airspace.obstacle_at(Vec3::new(at.x, at.y, 0.0)).is_none());
        let named = |(index, at): (usize, Vec2)| Node { name: Some(format!("N{}", index + 1)), ..Node::at(at.x, at.y) };
        let nodes: Vec<_> = open.take(count).enumerate().map(named).collect();
        if nodes.len() < count {
            return Err(Error::input("nodes", "obstacles cover nearly all the ground here; remove some to make room"));
        }
        Ok(Self { nodes, ..self.clone() })
    }
}
