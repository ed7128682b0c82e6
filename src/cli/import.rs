//! `skyharvest import`.

use super::io;
use skyharvest::exchange::Area;
use skyharvest::exchange::model::{Import, ImportOptions, import};
use skyharvest::{Error, Result};
use std::path::PathBuf;
use std::process::ExitCode;

/// Makes one scenario of GeoJSON, CSV and QGroundControl files, and says what it read, assumed and skipped.
#[derive(clap::Args)]
pub struct Arguments {
    /// GeoJSON of buildings and nodes, a CSV of nodes, or a .plan with fences; - for standard input.
    #[arg(required = true, value_name = "FILE", num_args = 1..=100)]
    files: Vec<PathBuf>,
    /// Take whatever the files lack from this scenario or preset. Each kind of thing they bring replaces its own.
    #[arg(long, value_name = "SCENARIO")]
    into: Option<PathBuf>,
    /// Keep that scenario's nodes, buildings and zones too.
    #[arg(long, requires = "into")]
    add: bool,
    /// Take only what lies within RADIUS metres of a point (X,Y for nodes in metres).
    #[arg(long, value_name = "LAT,LON,RADIUS", allow_hyphen_values = true, value_parser = io::numbers::<3>)]
    area: Option<[f64; 3]>,
    /// The height of a building with neither height nor levels [default: 10].
    #[arg(long, value_name = "METRES")]
    default_height: Option<f64>,
}

pub fn run(arguments: Arguments) -> Result<ExitCode> {
    let read = |path: &PathBuf| Ok((path.display().to_string(), io::read_bytes(path)?));
    let files: Vec<_> = arguments.files.iter().map(read).collect::<Result<_>>()?;
    let files: Vec<_> = files.iter().map(|(name, bytes)| (name.as_str(), bytes.as_slice())).collect();
    let mut options = ImportOptions::default();
    options.into = arguments.into.as_deref().map(io::read_scenario).transpose()?;
    options.add = arguments.add;
    options.area = arguments.area.map(|[first, second, radius]| Area { centre: [first, second], radius });
    options.default_height = arguments.default_height;
    match import(&files, &options)? {
        Import::Done { scenario, summary, .. } => {
            io::print_json(&scenario)?;
            io::tell(summary.to_string().trim_end());
            Ok(ExitCode::SUCCESS)
        }
        Import::TooWide { message, areas, .. } => {
            let choices = areas.iter().map(|choice| {
                let Area { centre: [first, second], radius } = choice.area;
                format!("\n  {:32} {}", format!("--area {first},{second},{radius}"), choice.holds)
            });
            Err(Error::input("", format!("{message}, such as:{}", choices.collect::<String>())))
        }
        _ => Err(Error::input("", "the files leave a question open")),
    }
}
