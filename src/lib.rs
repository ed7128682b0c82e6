//! Skyharvest.
