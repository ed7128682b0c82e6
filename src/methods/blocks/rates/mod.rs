//! What each paper believes a link carries, and the concave bound on it that its path step maximises.

mod blockage;
mod expected;
mod line_of_sight;
mod los_state;
mod outage;
pub(crate) mod split_log;
#[cfg(test)]
mod tests;

use std::f64::consts::LOG2_E;

pub(crate) use blockage::BlockageRate;
pub(crate) use expected::ExpectedRate;
pub(crate) use line_of_sight::LineOfSightRate;
pub(crate) use los_state::LosStateRate;
pub(crate) use outage::OutageRate;
pub(crate) use split_log::SplitLogRate;

use crate::channel::State;
use crate::conic::{Affine, Problem};
use crate::geometry::Vec3;

/// Which coordinates a path step may change.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Axes {
    /// None: the path is given.
    Fixed,
    Horizontal,
    Vertical,
    All,
}

/// One node heard from one place for one slot.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Link {
    /// w.
    pub node: Vec3,
    /// q.
    pub uav: Vec3,
    /// δ, in seconds.
    pub length: f64,
    /// Transmit power over noise and SNR gap, linear.
    pub power: f64,
}

impl Link {
    /// d, which the channel takes to be at least 1 m.
    pub(crate) fn distance(&self) -> f64 {
        (self.uav - self.node).norm().max(1.0)
    }

    /// Distance along the ground.
    pub(crate) fn ground(&self) -> f64 {
        (self.uav - self.node).xy().norm()
    }

    /// Height above the node.
    pub(crate) fn height(&self) -> f64 {
        self.uav.z - self.node.z
    }

    /// v = sin θ, the angle indicator.
    pub(crate) fn sine(&self) -> f64 {
        (self.height() / self.distance()).clamp(0.0, 1.0)
    }

    /// θ, in radians.
    pub(crate) fn elevation(&self) -> f64 {
        libm::asin(self.sine())
    }

    /// Whether the elevation answers to a move. It does not at or below the node's own level, or within a metre.
    fn has_elevation(&self) -> bool {
        self.sine() > 1e-3 && self.distance() > 1.0
    }
}

/// Where a path step may take a link.
#[derive(Clone, Debug)]
pub(crate) struct Move {
    /// q − w.
    pub offset: [Affine; 3],
    /// δ.
    pub length: Affine,
    /// 1/δ over its present value; convex.
    pub haste: Affine,
    /// The coordinates that are variables.
    pub axes: Axes,
}

impl Move {
    /// The offset over the link's present distance.
    fn relative(&self, link: &Link) -> [Affine; 3] {
        self.offset.each_ref().map(|part| part / link.distance())
    }

    /// The squared distance over its present value; convex.
    fn stretch(&self, problem: &mut Problem, link: &Link) -> Affine {
        let within_a_metre = (1.0 - (link.uav - link.node).norm_squared()).max(0.0);
        problem.squares(&self.relative(link)) + within_a_metre
    }
}

/// A paper's model of the channel.
pub(crate) trait RateModel {
    /// The rate of a link, in bit/s/Hz.
    fn rate(&self, link: &Link) -> f64;

    /// A concave stand-in for slot length times rate after a move, which touches it at `link`.
    fn surrogate(&self, problem: &mut Problem, link: &Link, to: &Move) -> Affine;

    /// The model's inner state for a step's `details`, given every link by node, then slot.
    fn details(&self, _links: impl Iterator<Item = Link>) -> Vec<(&'static str, Vec<f64>)> {
        Vec::new()
    }

    /// The surrogate built at `link`, as a rate, with the UAV moved along `axes` to `uav`. It is not finite where the
    /// step may not go.
    #[cfg(any(target_arch = "wasm32", test))]
    fn surrogate_at(&self, link: &Link, uav: Vec3, axes: Axes) -> f64 {
        let offset = uav - link.node;
        let offset = [offset.x, offset.y, offset.z].map(Affine::from);
        let to = Move { offset, length: link.length.into(), haste: 1.0.into(), axes };
        self.surrogate(&mut Problem::new(), link, &to).constant().unwrap_or(f64::NEG_INFINITY) / link.length
    }
}

/// The mean gain of one channel state.
#[derive(Clone, Copy, Debug)]
pub(crate) struct PathLoss {
    /// β₀: the gain at 1 m, linear.
    pub gain: f64,
    /// α.
    pub exponent: f64,
}

impl From<&State> for PathLoss {
    fn from(state: &State) -> Self {
        Self { gain: libm::exp(state.log_gain), exponent: state.exponent }
    }
}

impl PathLoss {
    /// The mean SNR of a link.
    pub(crate) fn snr(&self, link: &Link) -> f64 {
        link.power * self.gain * libm::pow(link.distance(), -self.exponent)
    }
}

/// Shannon's `log₂(1 + snr)`, and its derivative in `ln snr`.
pub(crate) fn shannon(snr: f64) -> (f64, f64) {
    (LOG2_E * libm::log1p(snr), LOG2_E * snr / (1.0 + snr))
}
