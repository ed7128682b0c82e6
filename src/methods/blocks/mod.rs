//! The blocks that the published methods share.
