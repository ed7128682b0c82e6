//! Tours: in which order to make the stops, and where to make them.
//!
//! [`shortest_order`] builds a tour of fixed points. [`anneal`] improves any tour by large-neighbourhood search, for
//! whatever [`Costs`] its caller has: distances, times round obstacles, or what a leg costs in data not collected.

mod anneal;
mod order;
mod placing;
#[cfg(test)]
mod tests;
mod tour;

pub(crate) use anneal::{Annealing, anneal};
pub(crate) use order::{drawn_in, other_orders, shortest_order, smoothed};
pub(crate) use tour::Tour;

use crate::geometry::Vec3;

/// The generator behind every random choice of a search. Its seed is part of the input.
pub(crate) type Random = rand_chacha::ChaCha8Rng;

/// What a tour's stops are, and what the legs between them cost.
pub(crate) trait Costs {
    /// A stop, with the place at which it is made.
    type Stop: Copy;

    /// The cost of the leg between two stops, which is the same both ways.
    fn leg(&self, from: &Self::Stop, to: &Self::Stop) -> f64;

    /// Where the stop is made.
    fn place(&self, stop: &Self::Stop) -> Vec3;

    /// The point that the stop is there to serve.
    fn target(&self, stop: &Self::Stop) -> Vec3 {
        self.place(stop)
    }

    /// The same stop made at `place`, or as near as the rules allow, if it can be moved there.
    fn moved(&self, _stop: &Self::Stop, _place: Vec3) -> Option<Self::Stop> {
        None
    }
}
