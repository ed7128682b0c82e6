//! Exports of `crate::exchange`.
