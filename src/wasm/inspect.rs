//! Exports of `crate::inspect`.
