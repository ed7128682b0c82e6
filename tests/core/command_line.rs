//! `skyharvest plan` and `skyharvest check`: what goes to each stream, and the exit status.

use crate::common::scenario;
use serde_json::{Value, json};
use std::io::Write;
use std::process::{Command, Stdio};

/// Runs the command with `input` on standard input. Returns its status, standard output and standard error.
pub fn run(arguments: &[&str], input: &str) -> (i32, String, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_skyharvest"));
    command.args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
    let output = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (output.status.code().unwrap(), text(output.stdout), text(output.stderr))
}

fn parsed(text: &str) -> Value {
    serde_json::from_str(text).unwrap()
}

#[test]
fn a_plan_is_printed_alone_and_checks_to_its_own_report() {
    let file = concat!(env!("CARGO_MANIFEST_DIR"), "/scenarios/rician-one.json");
    let (status, plan, messages) = run(&["plan", file, "--method", "rician"], "");
    assert_eq!((status, messages.as_str(), &parsed(&plan)["method"]), (0, "", &json!("rician")));
    let (status, report, messages) = run(&["check", "rician-one", "-"], &plan);
    assert_eq!((status, messages.as_str(), &parsed(&report)), (0, "", &parsed(&plan)["report"]));
    assert_eq!(run(&["plan", "rician-one", "--method", "rician"], "").1, plan, "the same input gives the same plan");
}

#[test]
fn the_bound_is_added_on_request() {
    let hover = scenario(json!({ "nodes": [{ "x": 0, "y": 0 }], "uav": { "end": [0, 0, 50] } })).to_string();
    assert_eq!(parsed(&run(&["plan", "-"], &hover).1).get("bound"), None);
    let bound = parsed(&run(&["plan", "-", "--bound"], &hover).1)["bound"].as_f64().unwrap();
    assert!((1.0..1.001).contains(&(bound / 4001_f64.log2())), "{bound}");
}

#[test]
fn a_broken_plan_is_still_reported_with_status_1() {
    let plan = json!({ "version": 1, "waypoints": [[0, 0, 500, 100], [13, 1000, 500, 100]], "transmissions": [] });
    let (status, report, messages) = run(&["check", "rician-one", "-"], &plan.to_string());
    assert_eq!((status, &parsed(&report)["violations"][0]["constraint"]), (1, &json!("max_horizontal_speed")));
    assert!(messages.contains("too fast over the ground by 26.9 m/s"), "{messages}");
}

#[test]
fn no_plan_is_status_1_and_wrong_input_is_status_2() {
    let greedy = scenario(json!({ "mission": { "goal": "min_time", "duration": null, "min_rate": 99 } })).to_string();
    let slow = scenario(json!({ "uav": { "max_speed": 5 } })).to_string();
    let cases: [(&[&str], &str, i32, &str); 9] = [
        (&["plan", "-"], &greedy, 1, "mission.min_rate: 99 is out of reach"),
        (&["plan", "-"], &slow, 2, "it needs 80 s or 10 m/s"),
        (&["plan", "-"], "{", 2, "not valid JSON"),
        (&["plan", "missing.json"], "", 2, "missing.json: cannot be read"),
        (&["plan", "rician-five"], "", 2, "rician-four"),
        (&["plan", "rician-one", "--method", "ricain"], "", 2, "did you mean \"rician\""),
        (&["plan", "fastest-mission", "--method", "rician"], "", 2, "auto"),
        (&["check", "rician-one", "-"], &slow, 2, "this is a scenario"),
        (&["check", "rician-one"], "", 2, "<PLAN>"),
    ];
    for (arguments, input, expected, words) in cases {
        let (status, output, messages) = run(arguments, input);
        assert!(status == expected && output.is_empty() && messages.contains(words), "{arguments:?}: {messages}");
    }
}

#[test]
fn control_characters_in_a_file_do_not_reach_the_terminal() {
    let (status, _, messages) = run(&["plan", "-"], &scenario(json!({ "\u{1b}[2J": 1 })).to_string());
    assert!(status == 2 && messages.contains("[2J") && !messages.contains('\u{1b}'), "{messages:?}");
}

#[test]
fn every_command_has_help() {
    let (status, help, _) = run(&["--help"], "");
    assert!(status == 0 && help.contains("Exit status"), "{help}");
    for command in ["plan", "check", "fly", "sweep", "import", "export", "methods", "presets"] {
        let (status, own, _) = run(&[command, "--help"], "");
        assert!(status == 0 && help.contains(command) && own.contains(&format!(" {command}")), "{command}: {own}");
    }
    let help = run(&["plan", "--help"], "").1;
    assert!(help.contains("--method <ID>") && help.contains("--bound"), "{help}");
}

#[test]
fn a_method_that_did_not_converge_says_so() {
    let (status, plan, messages) = run(&["plan", "no-fly-zones", "--method", "no-fly"], "");
    assert_eq!((status, &parsed(&plan)["stopped"]["reason"]), (0, &json!("iteration_limit")));
    assert!(messages.starts_with("not converged: ") && messages.contains("40 rounds"), "{messages}");
}
