//! Distances from a node, rounded so that a table can be read without a root or a logarithm.

/// By what share single precision may misplace a squared distance.
const ROUNDING: f64 = 1e-6;

/// Rings round a node that widen with distance. A ring's number is the leading bits of its squared radius.
#[derive(Clone, Copy, Debug)]
pub(super) struct Rings {
    /// Added to every squared distance, so that the first rings are not needlessly thin.
    pub core: f32,
    /// The squared distance, with the core, beyond which all is one ring.
    pub rim: f32,
    /// How many of a float's trailing bits are dropped.
    pub shift: u32,
}

impl Rings {
    pub fn count(&self) -> usize {
        self.of_square(f32::INFINITY) + 1
    }

    /// The ring that holds a squared distance.
    #[inline]
    pub fn of_square(&self, square: f32) -> usize {
        (((square + self.core).to_bits().min(self.rim.to_bits()) - self.core.to_bits()) >> self.shift) as usize
    }

    pub fn of(&self, distance: f64) -> usize {
        self.of_square(distance.max(0.0).powi(2) as f32)
    }

    /// A distance that nothing in the ring is nearer than, even after rounding.
    pub fn inner(&self, ring: usize) -> f64 {
        self.edge(ring, 1.0 - ROUNDING)
    }

    /// A distance that nothing in the ring is farther than, even after rounding.
    pub fn outer(&self, ring: usize) -> f64 {
        if ring + 1 < self.count() { self.edge(ring + 1, 1.0 + ROUNDING) } else { f64::INFINITY }
    }

    fn edge(&self, ring: usize, allowance: f64) -> f64 {
        let square = f64::from(f32::from_bits(self.core.to_bits() + ((ring as u32) << self.shift)));
        (square * allowance - f64::from(self.core)).max(0.0).sqrt()
    }
}
