//! Exports of `crate::teach`.
