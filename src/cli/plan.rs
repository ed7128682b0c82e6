//! `skyharvest plan`.

use super::io;
use indicatif::{ProgressBar, ProgressStyle};
use skyharvest::{PlanOptions, Result, StopReason};
use std::io::IsTerminal;
use std::ops::ControlFlow;
use std::path::PathBuf;
use std::process::ExitCode;

/// Plans a flight, and prints the plan with its report.
#[derive(clap::Args)]
pub struct Arguments {
    /// A scenario file, - for standard input, or the name of a preset.
    scenario: PathBuf,
    /// The method to run; `skyharvest methods` lists them.
    #[arg(long, value_name = "ID", default_value = "auto")]
    method: String,
    /// Add a figure that no plan can beat.
    #[arg(long)]
    bound: bool,
    /// An earlier plan for `auto` to start from.
    #[arg(long, value_name = "PLAN")]
    start_from: Option<PathBuf>,
    /// How long `auto` searches, as a multiple of its usual search; 0 stops at its first good plan.
    #[arg(long, value_name = "MULTIPLE", allow_negative_numbers = true)]
    effort: Option<f64>,
    /// Run a published method without the safeguards that its paper lacks.
    #[arg(long)]
    unguarded: bool,
}

pub fn run(arguments: Arguments) -> Result<ExitCode> {
    let world = io::read_world(&arguments.scenario)?;
    let mut options = PlanOptions::method(&arguments.method);
    options.start_from = arguments.start_from.as_deref().map(io::read_plan).transpose()?;
    options.bound = arguments.bound;
    options.effort = arguments.effort;
    options.unguarded = arguments.unguarded;
    let unit = if world.model().mission.duration().is_some() { "bit/s/Hz" } else { "s" };

    // No method knows how many steps it will take, so the bar closes a share of what is left at each.
    let style =
        ProgressStyle::with_template("{bar:30} {elapsed:>4} {msg}").unwrap_or_else(|_| ProgressStyle::default_bar());
    let bar = ProgressBar::new(1000).with_style(style);
    let planned = skyharvest::plan_with(&world, &options, |step| {
        bar.inc((1000 - bar.position()) / 20);
        bar.set_message(format!("iteration {}, {}: {:.4} {unit}", step.iteration, step.block, step.objective));
        ControlFlow::Continue(())
    });
    bar.finish_and_clear();

    let plan = planned?;
    io::print_json(&plan)?;
    if let Some(stopped) = plan.stopped.as_ref().filter(|stopped| stopped.reason != StopReason::Converged) {
        io::tell(&format!("not converged: {}", stopped.message));
    }
    let Some(report) = &plan.report else { return Ok(ExitCode::SUCCESS) };
    if std::io::stderr().is_terminal() {
        let bound = plan.bound.map(|bound| format!("; no plan can beat {bound:.4} {unit}")).unwrap_or_default();
        io::tell(&format!(
            "as flown: {:.4} bit/s/Hz or more for each node, in {:.2} s{bound}",
            report.min_rate, report.duration
        ));
    }
    Ok(io::verdict(report))
}
