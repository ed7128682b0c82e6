//! The published methods, one recipe a paper.

pub(super) static METHODS: &[super::Method] = &[];
