//! `skyharvest methods` and `skyharvest presets`.

use super::io;
use skyharvest::{Result, model};
use std::process::ExitCode;

/// Lists the presets, or prints one as a scenario file to start from.
#[derive(clap::Args)]
pub struct Presets {
    /// The preset to print.
    name: Option<String>,
}

pub fn presets(arguments: Presets) -> Result<ExitCode> {
    match arguments.name {
        Some(name) => io::print_json(&model::preset(&name).ok_or_else(|| io::no_such_preset(&name, "preset"))?)?,
        None => table(model::presets().iter().map(|preset| (preset.id, preset.scenario.name.as_str())).collect())?,
    }
    Ok(ExitCode::SUCCESS)
}

pub fn methods() -> Result<ExitCode> {
    table(skyharvest::methods().iter().map(|method| (method.id, method.summary)).collect())?;
    Ok(ExitCode::SUCCESS)
}

fn table(rows: Vec<(&str, &str)>) -> Result<()> {
    let width = rows.iter().map(|row| row.0.len()).max().unwrap_or(0);
    rows.iter().try_for_each(|(id, about)| io::print(&format!("{id:width$}  {about}\n")))
}
