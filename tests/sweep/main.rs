//! `skyharvest sweep`, as a user runs it.

use std::process::Command;

/// The exit status, standard output and standard error of a sweep.
fn sweep(arguments: &str) -> (i32, String, String) {
    let output =
        Command::new(env!("CARGO_BIN_EXE_skyharvest")).arg("sweep").args(arguments.split(' ')).output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (output.status.code().unwrap(), text(output.stdout), text(output.stderr))
}

/// Each line's cells up to the solve time, which alone differs between two runs.
fn rows(table: &str) -> Vec<Vec<&str>> {
    table.lines().skip(1).map(|line| line.split(',').take(7).collect()).collect()
}

const CITIES: &str = "hybrid-duration-offline --values 10.6 --methods hybrid-los,hybrid-los+acs";

#[test]
fn ranges_of_seeds_join_into_the_whole_on_any_number_of_cores() {
    let table = |rest: &str| sweep(&format!("{CITIES} {rest}")).1;
    let (whole, first, last) = (table("--seeds 1-3 --jobs 4"), table("--seeds 1-2 --jobs 1"), table("--seeds 3-3"));
    assert!(whole.starts_with("mission.duration,method,seed,verdict,rate,"));
    assert_eq!(rows(&whole).len(), 6);
    assert_eq!(rows(&whole), [rows(&first), rows(&last)].concat());

    let mean = rows(&whole).iter().step_by(2).map(|row| row[4].parse::<f64>().unwrap() / 3.0).sum::<f64>();
    let summary = table("--seeds 1-3 --summary");
    assert_eq!(rows(&summary)[0][..5], ["10.6", "hybrid-los", "3", "3", "3"]);
    assert!((rows(&summary)[0][5].parse::<f64>().unwrap() - mean).abs() < 1e-12);
}

#[test]
fn a_gap_is_an_empty_cell_and_only_all_gaps_are_a_failure() {
    // The ends are 1,000 m apart, and the UAV flies at 50 m/s.
    let (status, table, told) = sweep("rician-one --field mission.duration --values 19,21");
    assert_eq!((status, &rows(&table)[0][3..5], rows(&table)[1][3]), (0, &["no_plan", ""][..], "valid"));
    assert!(told.contains("1 of 2 runs have no plan"), "{told}");
    assert_eq!(sweep("rician-one --field mission.duration --values 19").0, 1);
}

#[test]
fn wrong_input_is_refused_before_any_output() {
    let cases = [
        ("rician-duraton", "--list"),
        ("scenarios/rician-one.json", "this is a scenario"),
        ("rician-one --field radio.power --values -10,0", "power_dbm"),
        ("rician-outage --values nan", "finite"),
        ("hybrid-nodes --seeds 100", "1-100"),
        ("hybrid-nodes --seeds 9-3", "rising range"),
        ("hybrid-nodes --seeds 0-1000000000", "seeds"),
    ];
    for (arguments, cure) in cases {
        let (status, table, told) = sweep(arguments);
        assert!(status == 2 && table.is_empty() && told.contains(cure), "{arguments}: {told}");
    }
}
