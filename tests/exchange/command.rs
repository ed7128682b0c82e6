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

#[test]
fn the_command_names_the_flags_that_settle_a_doubt_and_obeys_them() {
    let nodes = saved("two.csv", &sensors(&[[-300.0, 0.0], [300.0, 0.0]]));
    let outline = saved("outline.geojson", &collection([area(FIELD, Value::Null)]));
    let (status, _, question) = run(&["import", &nodes, &outline]);
    assert_eq!(status, 2);
    assert_says(question, &format!("--zones {outline}, --boundary {outline} or --buildings {outline}"));
    assert_eq!(field(&run(&["import", &nodes, "--boundary", &outline]).1, "/flight_area/margin"), 5.0);
    assert_says(run(&["import", &nodes, &outline, "--zones", &outline]).2, "1 no-fly zone");
    assert_says(run(&["import", &nodes, &outline, "--list-layers"]).1, &format!("{outline}#1=zones"));
    assert_says(run(&["import", &nodes, &outline, "--layer", &format!("{outline}#1=skip")]).2, "Skipped:\n");

    let tower =
        saved("tall.geojson", &collection([area([0.0, 20.0, 50.0, 70.0], serde_json::json!({ "BLD_HGT": 400 }))]));
    assert_says(run(&["import", &nodes, &tower]).2, "--height-field 'BLD_HGT'");
    assert_eq!(
        field(&run(&["import", &nodes, &tower, "--height-field", "BLD_HGT:ft"]).1, "/buildings/0/height"),
        121.92
    );
}

#[test]
fn check_takes_the_schedule_from_a_second_file() {
    let scenario = saved("pair.json", &serde_json::to_string(pair(Value::Null).model()).unwrap());
    let (path, shares) = (saved("q.txt", "0 0 40\n100 0 40\n0 0 40\n"), saved("a.txt", "1 0\n1 0\n"));
    let (status, report, _) = run(&["check", &scenario, &path, "--schedule", &shares]);
    assert_eq!((status, field(&report, "/rates/1")), (0, 0.0));
}
