//! The `skyharvest` command.
fn main() {}
