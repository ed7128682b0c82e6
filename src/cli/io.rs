//! Reading the commands' files and writing their results.

use serde::Serialize;
use skyharvest::model::{Scenario, preset, presets};
use skyharvest::{Error, MAX_FILE_BYTES, Plan, Report, Result, World};
use std::io::{ErrorKind, Read, Write};
use std::path::Path;
use std::process::ExitCode;

/// The bytes of a file, or of standard input for `-`. It stops just past the size limit, which the readers refuse.
pub fn read_bytes(path: &Path) -> Result<Vec<u8>> {
    let read = || -> std::io::Result<Vec<u8>> {
        let source: Box<dyn Read> =
            if path == Path::new("-") { Box::new(std::io::stdin()) } else { Box::new(std::fs::File::open(path)?) };
        let mut bytes = Vec::new();
        source.take(MAX_FILE_BYTES as u64 + 1).read_to_end(&mut bytes)?;
        Ok(bytes)
    };
    read()
        .map_err(|error| Error::input(path.display().to_string(), format!("cannot be read ({error}); check the path")))
}

/// Names the file in the problems that name no field.
pub fn in_file(path: &Path, mut error: Error) -> Error {
    let unplaced = error.problems.iter_mut().filter(|problem| problem.field.is_empty());
    unplaced.for_each(|problem| problem.field = path.display().to_string());
    error
}

/// Reads a scenario file or, where there is no such file, the preset of that name.
pub fn read_scenario(path: &Path) -> Result<Scenario> {
    if !path.is_file() && path != Path::new("-") && path.extension().is_none() {
        if let Some(scenario) = path.to_str().and_then(preset) {
            return Ok(scenario);
        } else if !path.exists() {
            return Err(no_such_preset(&path.display().to_string(), "file or preset"));
        }
    }
    Scenario::read(read_bytes(path)?).map_err(|error| in_file(path, error))
}

pub fn no_such_preset(name: &str, kind: &str) -> Error {
    let ids: Vec<_> = presets().iter().map(|preset| preset.id).collect();
    Error::input(name, format!("there is no such {kind}; the presets are {}", ids.join(", ")))
}

pub fn read_world(path: &Path) -> Result<World> {
    World::from_model(read_scenario(path)?)
}

pub fn read_plan(path: &Path) -> Result<Plan> {
    Plan::read(read_bytes(path)?).map_err(|error| in_file(path, error))
}

/// Each file's name and bytes.
pub fn read_files<'a>(paths: impl IntoIterator<Item = &'a Path>) -> Result<Vec<(String, Vec<u8>)>> {
    paths.into_iter().map(|path| Ok((path.display().to_string(), read_bytes(path)?))).collect()
}

/// The files as the core takes them.
pub fn borrowed(files: &[(String, Vec<u8>)]) -> Vec<(&str, &[u8])> {
    files.iter().map(|(name, bytes)| (name.as_str(), bytes.as_slice())).collect()
}

/// Reads a plan in any form, and tells what had to be assumed.
pub fn read_any_plan(world: &World, path: &Path) -> Result<Plan> {
    read_scheduled_plan(world, path, None)
}

/// Like [`read_any_plan`], for a plan whose `schedule` may be in a file of its own.
pub fn read_scheduled_plan(world: &World, path: &Path, schedule: Option<&Path>) -> Result<Plan> {
    let files = read_files([path].into_iter().chain(schedule))?;
    let read = skyharvest::exchange::read_plan_files(world, &borrowed(&files))?;
    read.notes.iter().for_each(|note| tell(&format!("{}: {note}", path.display())));
    Ok(read.plan)
}

/// Parses an option's value of `N` numbers with commas between them.
pub fn numbers<const N: usize>(text: &str) -> std::result::Result<[f64; N], String> {
    let numbers: Option<Vec<f64>> = text.split(',').map(|part| part.trim().parse().ok()).collect();
    let numbers = numbers.and_then(|numbers| numbers.try_into().ok());
    numbers.ok_or_else(|| format!("give {N} numbers with decimal points, and commas between them"))
}

/// Writes to standard output. A reader that has gone away, such as `head`, is no error.
pub fn print(text: &str) -> Result<()> {
    let mut output = std::io::stdout().lock();
    match output.write_all(text.as_bytes()).and_then(|()| output.flush()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => Err(Error::input("standard output", error.to_string())),
        _ => Ok(()),
    }
}

/// Prints JSON with a line for each field, and for each item of a list of lists or objects.
pub fn print_json(value: &impl Serialize) -> Result<()> {
    let value = serde_json::to_value(value).map_err(|error| Error::input("", error.to_string()))?;
    print(&(laid_out(&value, "") + "\n"))
}

fn laid_out(value: &serde_json::Value, indent: &str) -> String {
    use serde_json::Value::{Array, Object, String};
    let inner = format!("{indent}  ");
    let (open, lines, close): (_, Vec<_>, _) = match value {
        Object(fields) if !fields.is_empty() => {
            let line = |(name, field): (&std::string::String, _)| {
                format!("{}: {}", String(name.clone()), laid_out(field, &inner))
            };
            ('{', fields.iter().map(line).collect(), '}')
        }
        Array(items) if items.iter().any(|item| item.is_array() || item.is_object()) => {
            ('[', items.iter().map(ToString::to_string).collect(), ']')
        }
        _ => return value.to_string(),
    };
    format!("{open}\n{inner}{}\n{indent}{close}", lines.join(&format!(",\n{inner}")))
}

/// Writes a line to standard error, with control characters from users' text made harmless.
pub fn tell(message: &str) {
    let safe: String = message.chars().map(|c| if c.is_control() && c != '\n' { '\u{fffd}' } else { c }).collect();
    // With standard error closed there is nobody left to tell.
    let _ = writeln!(std::io::stderr(), "{safe}");
}

/// Tells of a report's violations, and gives the exit status that it calls for.
pub fn verdict(report: &Report) -> ExitCode {
    report.violations.iter().for_each(|violation| tell(&format!("violation: {}", violation.message)));
    if report.is_valid() { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}
