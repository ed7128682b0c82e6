//! Exports of `crate::online`.
