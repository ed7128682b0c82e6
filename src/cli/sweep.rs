//! `skyharvest sweep`.

use skyharvest::{Error, Result};
use std::process::ExitCode;

/// Sweeps a field over methods.
#[derive(clap::Args)]
pub struct Arguments {}

pub fn run(_: Arguments) -> Result<ExitCode> {
    Err(Error::input("", "not available"))
}
