//! `skyharvest import`, `export`, `check` and `fly`, end to end.

use crate::support::*;
use serde_json::Value;
use std::path::PathBuf;
use std::process::Command;

/// The exit status, standard output and standard error.
fn run(arguments: &[&str]) -> (i32, String, String) {
    let output = Command::new(env!("CARGO_BIN_EXE_skyharvest")).args(arguments).output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (output.status.code().unwrap(), text(output.stdout), text(output.stderr))
}

fn saved(name: &str, text: &str) -> String {
    let path = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join(format!("exchange-{name}"));
    std::fs::write(&path, text).unwrap();
    path.display().to_string()
}

fn field(json: &str, pointer: &str) -> f64 {
    serde_json::from_str::<Value>(json).unwrap().pointer(pointer).unwrap().as_f64().unwrap()
}

#[test]
fn from_a_wide_sensor_list_to_a_mission() {
    let list = saved("sensors.csv", &sensors(&[[0.0, 0.0], [150.0, 90.0], [200e3, 0.0]]));
    let (status, output, message) = run(&["import", &list]);
    assert_eq!((status, output.as_str()), (2, ""));
    let area = message.split("--area ").nth(1).unwrap().split(' ').next().unwrap();

    let (status, scenario, summary) = run(&["import", &list, "--area", area]);
    assert_eq!(status, 0);
    ["Read:", "Assumed:", "Skipped:", "1 node not within"].iter().for_each(|words| assert_says(&summary, words));
    let scenario = saved("site.json", &scenario);
    let planned = run(&["plan", &scenario]).1;
    let plan = saved("plan.json", &planned);

    let (status, mission, message) = run(&["export", &scenario, &plan, "--format", "qgc", "--ground-elevation", "-20"]);
    assert_eq!((status, field(&mission, "/mission/plannedHomePosition/2")), (0, -20.0));
    ["thinned from", "bit/s/Hz", "acceleration, wind and terrain"]
        .iter()
        .for_each(|words| assert_says(&message, words));

    let table = saved("plan.csv", &run(&["export", &scenario, &plan, "--format", "csv"]).1);
    let (status, report, _) = run(&["check", &scenario, &table]);
    assert_eq!(status, 0);
    approx::assert_relative_eq!(field(&report, "/min_rate"), field(&planned, "/report/min_rate"), max_relative = 1e-6);
}

#[test]
fn a_plan_that_breaks_a_constraint_is_still_exported_with_status_1() {
    let plan = saved("low.csv", "t,x,y,z\n0,0,0,5\n25,100,0,5\n");
    let (status, _, message) = run(&["export", "two-buildings", &plan, "--format", "kml"]);
    assert_eq!(status, 2);
    assert_says(message, "--origin LAT,LON");
    let (status, output, message) =
        run(&["export", "two-buildings", &plan, "--format", "waypoints", "--origin", "-33.5,-70"]);
    assert_eq!(status, 1);
    assert_says(output, "\t-33.5\t-70\t");
    assert_says(message, "flies too low");
}

#[test]
fn check_gives_a_flight_the_score_that_fly_gave_it() {
    let scores = run(&["fly", "urban-hybrid", "--seed", "4"]).1;
    let city = saved("city.json", &run(&["fly", "urban-hybrid", "--seed", "4", "--city"]).1);
    let flight = saved("flight.json", &run(&["fly", "urban-hybrid", "--seed", "4", "--policy", "ja"]).1);
    let (status, report, _) = run(&["check", &city, &flight]);
    assert_eq!((status, field(&report, "/min_rate")), (0, field(&scores, "/policies/2/min_rate")));
}
