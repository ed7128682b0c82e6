//! Sweeps and comparisons.
