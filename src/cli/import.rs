//! `skyharvest import`.

use skyharvest::{Error, Result};
use std::process::ExitCode;

/// Makes a scenario of other files.
#[derive(clap::Args)]
pub struct Arguments {}

pub fn run(_: Arguments) -> Result<ExitCode> {
    Err(Error::input("", "not available"))
}
