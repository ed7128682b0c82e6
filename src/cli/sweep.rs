//! `skyharvest sweep`.

use super::io;
use indicatif::{ProgressBar, ProgressStyle};
use skyharvest::online::Environment;
use skyharvest::study::model::{Runner, Study, ready_studies};
use skyharvest::study::{Run, Verdict};
use skyharvest::{Error, Result};
use std::collections::BTreeMap;
use std::io::Write;
use std::num::NonZeroUsize;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc;
use std::time::Instant;

const EXAMPLES: &str = "\
Examples:
  skyharvest sweep rician-duration
  skyharvest sweep hybrid-nodes --seeds 101-200 > part-2.csv
  skyharvest sweep site.json --field radio.power_dbm --values 10,20,30 --nodes 6 --seeds 1-20 --summary

A point with no plan is a line with empty figures. Exit status: 0 done; 1 no point has a plan; 2 the input is wrong.";

/// Sweeps a field over methods and seeds, and prints CSV as it goes.
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// A study file or the name of a ready study; with --field, a scenario file or the name of a preset.
    #[arg(required_unless_present = "list")]
    study: Option<PathBuf>,
    /// List the ready studies.
    #[arg(long, exclusive = true)]
    list: bool,
    /// The scenario's field to sweep, such as mission.duration.
    #[arg(long, value_name = "PATH", requires = "values")]
    field: Option<String>,
    /// The values to give it, with commas between.
    #[arg(long, value_name = "LIST", value_delimiter = ',', allow_hyphen_values = true)]
    values: Option<Vec<f64>>,
    /// The methods to run, with commas between. With --field the default is auto.
    #[arg(long, value_name = "LIST", value_delimiter = ',')]
    methods: Option<Vec<String>>,
    /// Draw this many nodes at random for each seed.
    #[arg(long, value_name = "COUNT")]
    nodes: Option<usize>,
    /// Fly each plan through a city of this kind, drawn for each seed.
    #[arg(long, value_name = "KIND")]
    city: Option<Environment>,
    /// The seeds to run, with both ends included, such as 1-100.
    #[arg(long, value_name = "FIRST-LAST", value_parser = seed_range)]
    seeds: Option<(u32, u32)>,
    /// Print means and standard errors at the end, in place of each run.
    #[arg(long)]
    summary: bool,
    /// How many runs to make at once. The default is the number of cores.
    #[arg(long, value_name = "COUNT")]
    jobs: Option<NonZeroUsize>,
}

fn seed_range(text: &str) -> std::result::Result<(u32, u32), &'static str> {
    // A lone number could mean that seed or so many seeds.
    let (first, last) = text.split_once('-').unwrap_or((text, ""));
    let range = first.trim().parse().ok().zip(last.trim().parse().ok());
    let range = range.filter(|&(first, last)| first <= last && last <= 1_000_000_000);
    range.ok_or("give a rising range up to 1000000000, such as 1-100 for a hundred seeds or 7-7 for one")
}

/// Reads a study file or, where there is no such file, the ready study of that name.
fn read_study(path: &Path) -> Result<Study> {
    if !path.is_file() && path != Path::new("-") && path.extension().is_none() {
        if let Some(ready) = ready_studies().into_iter().find(|ready| path == Path::new(ready.id)) {
            return Ok(ready.study);
        } else if !path.exists() {
            let cure = "--list shows the ready studies, and a scenario needs --field and --values";
            return Err(Error::input(path.display().to_string(), format!("there is no such file or study; {cure}")));
        }
    }
    Study::read(io::read_bytes(path)?).map_err(|error| io::in_file(path, error))
}

fn study_of(path: &Path, arguments: &Arguments) -> Result<Study> {
    let mut study = match &arguments.field {
        Some(field) => Study::new(io::read_scenario(path)?, field.clone(), Vec::new(), vec!["auto".into()]),
        None => read_study(path)?,
    };
    study.sweep.values = arguments.values.clone().unwrap_or(study.sweep.values);
    study.methods = arguments.methods.clone().unwrap_or(study.methods);
    study.draw.nodes = arguments.nodes.or(study.draw.nodes);
    study.draw.city = arguments.city.or(study.draw.city);
    if let Some((first, last)) = arguments.seeds {
        (study.first_seed, study.seeds) = (Some(first), Some(last - first + 1));
    }
    Ok(study)
}

pub fn run(arguments: Arguments) -> Result<ExitCode> {
    let Some(path) = &arguments.study else {
        let lines = ready_studies().into_iter().map(|ready| format!("{:<26}{}\n", ready.id, ready.study.name));
        return io::print(&lines.collect::<String>()).map(|()| ExitCode::SUCCESS);
    };
    let runner = Runner::new(study_of(path, &arguments)?)?;
    let jobs = arguments.jobs.or_else(|| std::thread::available_parallelism().ok()).map_or(1, NonZeroUsize::get);
    let style = ProgressStyle::with_template("{bar:30} {pos}/{len} runs, {eta} left");
    let bar =
        ProgressBar::new(runner.count() as u64).with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()));
    if !arguments.summary {
        io::print(&runner.csv_header())?;
    }
    let mut runs = Vec::new();
    let written = run_in_order(&runner, jobs, |run| {
        bar.inc(1);
        let line = run.to_csv();
        runs.push(run);
        if arguments.summary { Ok(()) } else { bar.suspend(|| std::io::stdout().write_all(line.as_bytes())) }
    });
    bar.finish_and_clear();
    match written {
        // The reader, such as `head`, has all that it wants.
        Err(error) if error.kind() == std::io::ErrorKind::BrokenPipe => return Ok(ExitCode::SUCCESS),
        Err(error) => return Err(Error::input("standard output", error.to_string())),
        Ok(()) if arguments.summary => io::print(&runner.summary_csv(&runs))?,
        Ok(()) => {}
    }
    let gaps: Vec<_> = runs.iter().filter(|run| run.verdict == Verdict::NoPlan).collect();
    if let Some(Run { method, value, note, .. }) = gaps.first() {
        io::tell(&format!(
            "{} of {} runs have no plan; the first is {method} at {value}: {note}",
            gaps.len(),
            runs.len()
        ));
    }
    Ok(if gaps.len() == runs.len() { ExitCode::FAILURE } else { ExitCode::SUCCESS })
}

/// Makes every run on `jobs` threads, and hands each to `take` as soon as all before it are done.
fn run_in_order(runner: &Runner, jobs: usize, mut take: impl FnMut(Run) -> std::io::Result<()>) -> std::io::Result<()> {
    let (next, started) = (AtomicUsize::new(0), Instant::now());
    let make = |index: usize| {
        let run = catch_unwind(AssertUnwindSafe(|| runner.run(index, || started.elapsed().as_secs_f64())));
        (index, run.unwrap_or_else(|_| runner.gap(index, "the solver crashed".into())))
    };
    std::thread::scope(|scope| {
        let (sender, receiver) = mpsc::channel();
        for sender in vec![sender; jobs.min(runner.count()).min(1024)] {
            let indices = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
            let mut runs = indices.take_while(|&index| index < runner.count()).map(&make);
            scope.spawn(move || runs.all(|run| sender.send(run).is_ok()));
        }
        let (mut early, mut due) = (BTreeMap::new(), 0);
        for (index, run) in receiver {
            early.insert(index, run);
            while let Some(run) = early.remove(&due) {
                take(run)?;
                due += 1;
            }
        }
        Ok(())
    })
}
