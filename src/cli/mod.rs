//! The command-line skin. Results go to standard output; progress and messages to standard error.

mod check;
mod export;
mod fly;
mod grade;
mod import;
mod io;
mod list;
mod plan;
mod sweep;

use clap::{Parser, Subcommand};
use skyharvest::ErrorKind;
use std::process::ExitCode;

/// Plans and checks UAV data-harvesting flights.
#[derive(Parser)]
#[command(name = "skyharvest", version, after_help = AFTER_HELP)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

const AFTER_HELP: &str = "\
A SCENARIO is a JSON file, - for standard input, or the name of a preset.

Exit status: 0 done; 1 the plan breaks a constraint, or none was found; 2 the input is wrong.";

#[derive(Subcommand)]
enum Command {
    Plan(plan::Arguments),
    Check(check::Arguments),
    Grade(grade::Arguments),
    Fly(fly::Arguments),
    Sweep(sweep::Arguments),
    Import(import::Arguments),
    Export(export::Arguments),
    /// Lists the methods.
    Methods,
    Presets(list::Presets),
}

pub fn run() -> ExitCode {
    let outcome = match Arguments::parse().command {
        Command::Plan(arguments) => plan::run(arguments),
        Command::Check(arguments) => check::run(arguments),
        Command::Grade(arguments) => grade::run(arguments),
        Command::Fly(arguments) => fly::run(arguments),
        Command::Sweep(arguments) => sweep::run(arguments),
        Command::Import(arguments) => import::run(arguments),
        Command::Export(arguments) => export::run(arguments),
        Command::Methods => list::methods(),
        Command::Presets(arguments) => list::presets(arguments),
    };
    outcome.unwrap_or_else(|error| {
        let is_wrong = matches!(error.kind, ErrorKind::Input | ErrorKind::Unsupported);
        for problem in &error.problems {
            io::tell(&format!("{}: {problem}", if is_wrong { "error" } else { "no plan" }));
        }
        ExitCode::from(if is_wrong { 2 } else { 1 })
    })
}
