//! Assignments and `skyharvest grade`. The frozen assignment has one node 50 m under the UAV, where the SNR is 40.

use crate::command_line::run;
use serde_json::{Value, json};
use skyharvest::homework::{Assignment, Grade, grade, to_csv};

fn frozen(name: &str) -> String {
    format!("{}/tests/fixtures/homework-v1/{name}", env!("CARGO_MANIFEST_DIR"))
}

fn contents(name: &str) -> String {
    std::fs::read_to_string(frozen(name)).unwrap()
}

fn graded(text: &str) -> Grade {
    let assignment = Assignment::read(contents("assignment.json")).unwrap();
    grade(&assignment.world().unwrap(), assignment.target, "file", text.as_bytes())
}

fn hover(talking: f64) -> Value {
    let transmissions = json!([{ "node": 0, "start": 0, "end": talking }]);
    json!({ "version": 1, "waypoints": [[0, 0, 0, 50], [10, 0, 0, 50]], "transmissions": transmissions })
}

#[test]
fn the_frozen_files_and_links_are_graded_in_order_and_a_missing_file_fails_alone() {
    for assignment in ["assignment.json", "assignment-link.txt"] {
        let files = [assignment, "hand-in.json", "missing.json", "hand-in-link.txt"].map(frozen);
        let (status, table, messages) = run(&["grade", &files[0], &files[1], &files[2], &files[3]], "");
        let rows: Vec<Vec<_>> = table.lines().map(|row| row.split(',').collect()).collect();
        assert_eq!((status, rows.len()), (0, 4));
        assert_eq!(rows[0], ["file", "name", "valid", "score", "passed", "problems"]);
        assert_eq!(rows[2][..5], [files[2].as_str(), "", "false", "", "false"]);
        for row in [&rows[1], &rows[3]] {
            assert_eq!([row[1], row[2], row[4], row[5]], ["Group 1", "true", "true", ""]);
            assert!((row[3].parse::<f64>().unwrap() - 41_f64.log2()).abs() < 1e-9);
        }
        assert!(messages.contains("hand-in-link.txt: the same flight as"), "{messages}");
    }
}

#[test]
fn a_hand_in_is_believed_in_nothing_but_its_name_and_flight() {
    let mut plan = hover(5.0);
    (plan["estimate"], plan["report"]) = (json!(99), json!({ "min_rate": 99, "violations": [] }));
    let forged = json!({ "version": 1, "name": "=1+1", "plan": plan, "score": 99, "target": 0, "scenario": {} });
    let grade = graded(&forged.to_string());
    assert!(grade.valid && !grade.passed && (grade.score.unwrap() - 41_f64.log2() / 2.0).abs() < 1e-9);
    assert!(to_csv(&[grade]).contains("\nfile,'=1+1,true,"));
    let overlong = graded(&hover(20.0).to_string());
    assert!(!overlong.valid && !overlong.passed && !overlong.problems.is_empty());
}

#[test]
fn a_bare_table_is_read_as_check_reads_it() {
    let grade = graded("t,x,y,z\n0,0,0,50\n10,0,0,50\n");
    assert!(grade.passed && grade.name.is_empty());
    assert_eq!(grade.fingerprint, graded(&contents("hand-in.json")).fingerprint);
}

#[test]
fn no_cut_file_or_link_passes_and_each_says_why() {
    for whole in ["hand-in.json", "hand-in-link.txt"].map(contents) {
        // The last letters of a link are only its checksum.
        for grade in (0..whole.len() - 10).map(|length| graded(&whole[..length])) {
            assert!(!grade.valid && !grade.passed && !grade.problems.is_empty());
        }
    }
    let newer = graded(&json!({ "version": 2, "name": "Group 2", "plan": hover(10.0) }).to_string());
    assert!(newer.name == "Group 2" && newer.problems[0].contains("newer"));
}

#[test]
fn a_time_passes_at_or_under_its_target() {
    let mut assignment: Value = serde_json::from_str(&contents("assignment.json")).unwrap();
    assignment["scenario"]["mission"] = json!({ "goal": "min_time", "min_rate": 1 });
    let world = Assignment::read(assignment.to_string()).unwrap().world().unwrap();
    let passes = |target| grade(&world, Some(target), "", hover(10.0).to_string().as_bytes()).passed;
    assert_eq!([9.9, 10.0, 11.0].map(passes), [false, true, true]);
    assignment["taget"] = json!(3);
    assert_eq!(Assignment::read(assignment.to_string()).unwrap_err().problems[0].field, "taget");
}
