//! `skyharvest export`.

use super::io;
use skyharvest::Result;
use skyharvest::exchange::model::{ExportOptions, export};
use skyharvest::exchange::{Exported, Format};
use skyharvest::model::Origin;
use std::path::PathBuf;
use std::process::ExitCode;

/// Writes a plan for a ground station, a spreadsheet or a map. Plans ignore acceleration, wind and terrain.
#[derive(clap::Args)]
pub struct Arguments {
    /// A scenario file, - for standard input, or the name of a preset.
    scenario: PathBuf,
    /// A plan file or CSV, or - for standard input.
    plan: PathBuf,
    /// The kind of file to write.
    #[arg(long, value_enum)]
    format: Format,
    /// Where on Earth x = y = 0 is, in place of the scenario's origin.
    #[arg(long, value_name = "LAT,LON", allow_hyphen_values = true, value_parser = io::numbers::<2>)]
    origin: Option<[f64; 2]>,
    /// The ground's height above the sea, for the home position and GeoJSON [default: origin.elevation, or 0].
    #[arg(long, value_name = "METRES", allow_negative_numbers = true)]
    ground_elevation: Option<f64>,
    /// The most items in a mission [default: 500].
    #[arg(long, value_name = "COUNT")]
    max_items: Option<usize>,
}

pub fn run(arguments: Arguments) -> Result<ExitCode> {
    let world = io::read_world(&arguments.scenario)?;
    let plan = io::read_any_plan(&world, &arguments.plan)?;
    let mut options = ExportOptions::new(arguments.format);
    options.origin = arguments.origin.map(|[latitude, longitude]| Origin::new(latitude, longitude));
    options.ground_elevation = arguments.ground_elevation;
    options.max_items = arguments.max_items;
    let exported = export(&world, &plan, &options).map_err(|mut error| {
        for problem in &mut error.problems {
            match problem.field.as_str() {
                "origin" if problem.message.starts_with("is missing") => problem.message += " with --origin LAT,LON",
                "ground_elevation" | "max_items" => problem.field = format!("--{}", problem.field.replace('_', "-")),
                _ => {}
            }
        }
        error
    })?;
    io::print(&exported.text)?;
    let Exported { report, planned_rate, waypoints, hover_time, top_altitude, .. } = &exported;
    if let Some(items) = exported.items {
        io::tell(&format!(
            "{items} mission items: {:.0} m in {:.1} s, of which {hover_time:.1} s hovering, up to {top_altitude:.0} m \
             above home\nthinned from {} waypoints to {waypoints}: rate {:.4} bit/s/Hz, against \
             {planned_rate:.4} as planned",
            report.distance,
            report.duration,
            plan.waypoints.len(),
            report.min_rate
        ));
    }
    exported.notes.iter().for_each(|note| io::tell(note));
    io::tell(exported.warning);
    Ok(io::verdict(report))
}
