//! Plans from MATLAB and NumPy, and schedules as matrices. The author's schedule is the one that is scored.

use crate::support::*;
use crate::writers::Variable::{Dense, Sparse, Struct};
use crate::writers::*;
use approx::assert_relative_eq;
use serde_json::{Value, json};
use skyharvest::exchange::{read_plan, read_plan_files};
use skyharvest::{Transmission, check};

fn path() -> Vec<Vec<f64>> {
    OUT_AND_BACK.iter().map(|waypoint| waypoint[1..].into()).collect()
}

#[test]
fn shares_of_90_and_10_are_scored_in_every_form() {
    let shares = vec![vec![0.9, 0.1]; 3];
    let (across, by_node) = (transposed(&path()), transposed(&shares));
    let nodes = [vec![0.0, 100.0], vec![0.0, 0.0]];
    let table = |header: &str, cells: &str| {
        format!("t,x,y,z,{header}\n0,0,0,40,{cells}\n10,100,0,40,{cells}\n20,0,0,40,{cells}\n").into_bytes()
    };
    let bare = b"x,y,z\n0,0,40\n100,0,40\n0,0,40\n".to_vec();
    let sheet: &[&[&str]] = &[&["0", "0", "40"], &["100", "0", "40"], &["0", "0", "40"]];
    let cases = [
        vec![table("a1,a2", "0.9,0.1")],
        vec![table("alpha_1,alpha_0", "0.1,0.9")],
        vec![table("B,A", "0.1,0.9")],
        vec![table("tau1,tau2", "9,1")],
        vec![b"0 0 0 40 0.9 0.1\n10 100 0 40 0.9 0.1\n20 0 0 40 0 0\n".into()],
        vec![bare.clone(), b"0.9,0.9,0.9\n0.1,0.1,0.1\n".into()],
        vec![bare.clone(), b"slot;node1;node2\n1;0,9;0,1\n2;0,9;0,1\n".into()],
        vec![npy(&path(), false), npy(&by_node, true)],
        vec![zip(&[("arr_0.npy", &npy(&across, true)), ("arr_1.npy", &npy(&shares, false))])],
        vec![mat(
            &[Dense("w", &nodes), Dense("Q", &across[..2]), Dense("H", &[vec![40.0]]), Dense("A", &by_node)],
            false,
        )],
        vec![mat(&[Struct("sol", &[Dense("q_opt", &across), Sparse("alpha", &shares)]), Dense("q0", &across)], true)],
        vec![mat(
            &[Dense("x", &across[..1]), Dense("y", &across[1..2]), Dense("z", &across[2..]), Dense("S", &shares)],
            true,
        )],
        vec![workbook(&[("Path", sheet), ("Shares", &[&["0.9", "0.1"], &["0.9", "0.1"]])])],
        vec![json!({ "version": 1, "waypoints": OUT_AND_BACK, "schedule": shares }).to_string().into()],
    ];
    let world = pair(Value::Null);
    for (index, files) in cases.iter().enumerate() {
        let files = Vec::from_iter(files.iter().map(|bytes| ("", bytes.as_slice())));
        let read = read_plan_files(&world, &files).unwrap_or_else(|error| panic!("{index}: {error}"));
        let report = check(&world, &read.plan).unwrap();
        assert!(report.is_valid() && read.plan.waypoints == OUT_AND_BACK, "{index}: {:?} {report:?}", read.notes);
        assert_relative_eq!(
            report.rates[..],
            [0.9, 0.1].map(|share| share * mean_rate(0.0, 100.0))[..],
            max_relative = 2e-3
        );
    }
}

#[test]
fn a_path_in_the_plane_is_flown_at_the_lowest_altitude() {
    let read = read_plan(&pair(Value::Null), &mat(&[Dense("Q", &transposed(&path())[..2])], false)).unwrap();
    assert_eq!(read.plan.waypoints, OUT_AND_BACK.map(|[t, x, y, _]| [t, x, y, 30.0]));
    assert_says(read.notes.concat(), "flown at 30 m");
}

#[test]
fn nodes_may_count_from_1_with_0_for_silence() {
    let sent = |node, start, end| Transmission { node, start, end, power_dbm: None };
    let from_one =
        json!({ "version": 1, "waypoints": OUT_AND_BACK, "transmissions": [sent(1, 0.0, 5.0), sent(2, 10.0, 20.0)] });
    let (bare, from_one) = (b"x,y,z\n0,0,40\n100,0,40\n0,0,40\n", from_one.to_string());
    let cases: [&[&[u8]]; 3] = [
        &[b"t,x,y,z,node\n0,0,0,40,1\n5,50,0,40,0\n10,100,0,40,2\n20,0,0,40,0\n"],
        &[from_one.as_bytes()],
        &[bare, b"node,start,end\n1,0,5\n2,10,20\n"],
    ];
    for files in cases {
        let read =
            read_plan_files(&pair(Value::Null), &Vec::from_iter(files.iter().map(|&bytes| ("", bytes)))).unwrap();
        assert_eq!(read.plan.transmissions, [sent(0, 0.0, 5.0), sent(1, 10.0, 20.0)]);
        assert_says(read.notes.concat(), "count from 1");
    }
}

#[test]
fn times_at_the_ends_of_slots_keep_the_authors_slots() {
    let plan = read_plan(&pair(Value::Null), b"t,x,y,z,node\n10,0,0,40,1\n20,100,0,40,2\n").unwrap().plan;
    assert_eq!(
        Vec::from_iter(plan.transmissions.iter().map(|sent| (sent.node, sent.start, sent.end))),
        [(0, 0.0, 10.0), (1, 10.0, 20.0)]
    );
}

#[test]
fn a_schedule_that_cannot_be_read_is_never_replaced_by_ours() {
    let table =
        |header: &str, cells: &str| format!("t,x,y,z,{header}\n0,0,0,40,{cells}\n20,0,0,40,{cells}\n").into_bytes();
    let shares = vec![vec![0.5, 0.5]; 3];
    let cases = [
        (table("a1,a2,a3", "0.5,0.5,0"), "the scenario has 2 nodes"),
        (table("who", "1"), "column \"who\": may say who talks"),
        (table("a1,a2", "3,0"), "has a share of 3"),
        (mat(&[Dense("Q", &path()), Dense("A", &vec![vec![0.25; 4]; 3])], false), "\"A\" is named like a schedule"),
        (mat(&[Dense("Q", &path()), Dense("A", &vec![vec![0.5; 2]; 9])], false), "9 slots, but the path 3 points"),
        (mat(&[Dense("Q", &path()), Dense("u", &shares), Dense("v", &shares)], false), "could be the schedule"),
        (mat(&[Dense("ours", &path()), Dense("theirs", &path())], false), "could be the path"),
    ];
    for (bytes, cause) in cases {
        assert_says(read_plan(&pair(Value::Null), &bytes).unwrap_err(), cause);
    }
    let both_at_once = read_plan(&pair(Value::Null), &table("a1,a2", "0.8,0.8")).unwrap().plan;
    assert_eq!(check(&pair(Value::Null), &both_at_once).unwrap().violations[0].constraint, "transmissions overlap");
}
