//! `skyharvest check`.

use super::io;
use serde::Serialize;
use skyharvest::{MonteCarlo, Report, Result};
use std::path::PathBuf;
use std::process::ExitCode;

/// Scores any plan as flown, and prints the report.
#[derive(clap::Args)]
pub struct Arguments {
    /// A scenario file, - for standard input, or the name of a preset.
    scenario: PathBuf,
    /// A plan file, a table or flight log (CSV, .xlsx), matrices (.mat, .npy, .npz), or - for standard input.
    plan: PathBuf,
    /// The plan's schedule, if it is in a file of its own: each node's share of each slot, or who talks in it.
    #[arg(long, value_name = "FILE")]
    schedule: Option<PathBuf>,
    /// Also fly the plan over this many drawn channels (30000 if no number is given).
    #[arg(long, value_name = "DRAWS", num_args = 0..=1, default_missing_value = "30000")]
    monte_carlo: Option<usize>,
    /// The seed of those draws.
    #[arg(long, default_value_t = 1, requires = "monte_carlo")]
    seed: u64,
}

#[derive(Serialize)]
struct Output {
    #[serde(flatten)]
    report: Report,
    #[serde(skip_serializing_if = "Option::is_none")]
    monte_carlo: Option<MonteCarlo>,
}

pub fn run(arguments: Arguments) -> Result<ExitCode> {
    let world = io::read_world(&arguments.scenario)?;
    let plan = io::read_scheduled_plan(&world, &arguments.plan, arguments.schedule.as_deref())?;
    let validate = |draws| skyharvest::monte_carlo(&world, &plan, draws, arguments.seed);
    let output = Output {
        report: skyharvest::check(&world, &plan)?,
        monte_carlo: arguments.monte_carlo.map(validate).transpose()?,
    };
    io::print_json(&output)?;
    Ok(io::verdict(&output.report))
}
