//! What a shape is taken for, and on what grounds.

use super::layers::Kind;

/// How sure a verdict is.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Basis {
    /// The feature's properties say so.
    Declared,
    /// A name or a height points to it.
    Inferred,
    /// Little or nothing does, so the user is warned.
    Guessed,
}

/// What a shape is taken for, and why.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Verdict {
    pub kind: Kind,
    pub basis: Basis,
    /// To follow "3 polygons".
    pub reason: &'static str,
}

pub(super) const NAMED_AS_NODES: &str = "named as nodes";

impl Verdict {
    /// Whether the shape is a node by its own account, and not just by default.
    pub fn names_a_node(self) -> bool {
        self.reason == NAMED_AS_NODES
    }
}

pub(super) fn declared(kind: Kind, reason: &'static str) -> Verdict {
    Verdict { kind, basis: Basis::Declared, reason }
}

pub(super) fn inferred(kind: Kind, reason: &'static str) -> Verdict {
    Verdict { kind, basis: Basis::Inferred, reason }
}

pub(super) fn guessed(kind: Kind, reason: &'static str) -> Verdict {
    Verdict { kind, basis: Basis::Guessed, reason }
}
