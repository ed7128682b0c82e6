//! `skyharvest export`.

use skyharvest::{Error, Result};
use std::process::ExitCode;

/// Writes a plan for other programs.
#[derive(clap::Args)]
pub struct Arguments {}

pub fn run(_: Arguments) -> Result<ExitCode> {
    Err(Error::input("", "not available"))
}
