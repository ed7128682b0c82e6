//! `skyharvest fly`.

use skyharvest::{Error, Result};
use std::process::ExitCode;

/// Flies a plan through a drawn city, adapting on the way.
#[derive(clap::Args)]
pub struct Arguments {}

pub fn run(_: Arguments) -> Result<ExitCode> {
    Err(Error::input("", "not available"))
}
