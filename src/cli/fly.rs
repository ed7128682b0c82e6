//! `skyharvest fly`.

use super::io;
use serde_json::json;
use skyharvest::online::model::{fly, los_curve};
use skyharvest::online::{Environment, Policy, compare_policies};
use skyharvest::{PlanOptions, Result};
use std::path::PathBuf;
use std::process::ExitCode;

/// Flies a plan through random cities, adapting on the way, and prints each policy's score.
#[derive(clap::Args)]
pub struct Arguments {
    /// A scenario file, - for standard input, or the name of a preset. Its channel must be probabilistic_los.
    #[arg(required_unless_present = "los_curve")]
    scenario: Option<PathBuf>,
    /// A plan file. Without one, the `hybrid` method makes the plan.
    plan: Option<PathBuf>,
    /// The kind of city.
    #[arg(long, value_enum, default_value_t)]
    environment: Environment,
    /// The seed of the first city.
    #[arg(long, default_value_t = 1)]
    seed: u64,
    /// How many cities to average over [default: 1, or 200 with --los-curve].
    #[arg(long, value_name = "COUNT")]
    cities: Option<usize>,
    /// Print this policy's flight through one city instead, as a plan.
    #[arg(long, value_enum, conflicts_with_all = ["cities", "city"])]
    policy: Option<Policy>,
    /// Print the city instead, as a scenario in which `check` can score those flights.
    #[arg(long, conflicts_with = "cities")]
    city: bool,
    /// Print the chance of line of sight against elevation instead, and the curve fitted to it.
    #[arg(long, conflicts_with_all = ["scenario", "policy", "city"])]
    los_curve: bool,
}

pub fn run(arguments: Arguments) -> Result<ExitCode> {
    let Arguments { environment, seed, cities, .. } = arguments;
    let Some(scenario) = &arguments.scenario else {
        io::print_json(&los_curve(environment, cities.unwrap_or(200), seed)?)?;
        return Ok(ExitCode::SUCCESS);
    };
    let world = io::read_world(scenario)?;
    let plan = match &arguments.plan {
        Some(path) => io::read_any_plan(&world, path)?,
        None => skyharvest::plan(&world, &PlanOptions::method("hybrid"))?,
    };
    if arguments.city {
        io::print_json(&fly(&world, &plan, environment, seed, &[])?.city)?;
        return Ok(ExitCode::SUCCESS);
    }
    if let Some(policy) = arguments.policy {
        let flown = &fly(&world, &plan, environment, seed, &[policy])?.flights[0].plan;
        io::print_json(flown)?;
        return Ok(flown.report.as_ref().map_or(ExitCode::SUCCESS, io::verdict));
    }
    let cities = cities.unwrap_or(1);
    let scores = compare_policies(&world, &plan, environment, cities, seed)?;
    io::print_json(&json!({ "environment": environment, "seed": seed, "cities": cities, "policies": scores }))?;
    if scores.iter().all(|score| score.valid == cities) {
        return Ok(ExitCode::SUCCESS);
    }
    io::tell("violation: some flights break a constraint; --policy shows which");
    Ok(ExitCode::FAILURE)
}
