//! `skyharvest grade`.

use super::io;
use skyharvest::Result;
use skyharvest::homework::{Assignment, Grade, grade, to_csv};
use std::collections::HashMap;
use std::path::PathBuf;
use std::process::ExitCode;

/// Grades hand-ins against an assignment, and prints a CSV with a row for each.
#[derive(clap::Args)]
pub struct Arguments {
    /// An assignment file, or a text file that holds its link.
    assignment: PathBuf,
    /// Hand-ins, text files that each hold a hand-in's link, or plans in any form that `check` reads.
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
}

pub fn run(arguments: Arguments) -> Result<ExitCode> {
    let path = &arguments.assignment;
    let assignment = Assignment::read(io::read_bytes(path)?).map_err(|error| io::in_file(path, error))?;
    let world = assignment.world()?;
    let (mut grades, mut first_with) = (Vec::new(), HashMap::new());
    for path in &arguments.files {
        let file = path.display().to_string();
        let mut graded = match io::read_bytes(path) {
            Ok(bytes) => grade(&world, assignment.target, &file, &bytes),
            Err(error) => Grade::unreadable(&file, &error),
        };
        graded.notes.iter().for_each(|note| io::tell(&format!("{file}: {note}")));
        if let Some(fingerprint) = graded.fingerprint.clone() {
            first_with
                .entry(fingerprint)
                .and_modify(|first| io::tell(&format!("{file}: the same flight as {first}")))
                .or_insert_with(|| file.clone());
        }
        // A class's flights need not all stay in memory.
        graded.plan = None;
        grades.push(graded);
    }
    io::print(&to_csv(&grades))?;
    Ok(ExitCode::SUCCESS)
}
