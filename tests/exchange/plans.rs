//! Plans made elsewhere, and our own CSV.

use crate::support::*;
use approx::assert_relative_eq;
use proptest::prelude::*;
use serde_json::{Value, json};
use skyharvest::exchange::{Format, read_plan};
use skyharvest::scenario::Dbm;
use skyharvest::{Plan, Transmission, check};

fn read(text: &str) -> skyharvest::Result<Plan> {
    read_plan(&site(Value::Null), text.as_bytes()).map(|read| read.plan)
}

#[test]
fn a_node_talks_from_its_row_to_the_next_by_number_or_name() {
    let sent = |node, start, end| Transmission { node, start, end, power_dbm: None };
    let waypoints = [0.0, 1.5, 2.0, 3.0, 4.0].map(|time| [time, time, 0.0, 20.0]);
    let expected = Plan::new(waypoints.into(), vec![sent(0, 0.0, 2.0), sent(1, 3.0, 4.0)]);
    let texts = [
        "t,x,y,z,node\n0,0,0,20,0\n1.5,1.5,0,20,0\n2,2,0,20,\n3,3,0,20,1\n4,4,0,20,1\n",
        "0,0,0,20,0\n1.5,1.5,0,20,0\n2,2,0,20,-1\n3,3,0,20,1\n4,4,0,20,1\n",
        "t x y z node\n0 0 0 20 1\n1.5 1.5 0 20 1\n2 2 0 20 NaN\n3 3 0 20 2\n4 4 0 20 2\n",
        "Run 3\nNode;Time (ms);X;Y;Alt\nA;0;0;0;20\nA;1500;1,5;0;20\n;2000;2;0;20\nB;3000;3;0;20\n;4000;4;0;20\n",
    ];
    for text in texts {
        assert_eq!(read(text).as_ref(), Ok(&expected), "{text}");
    }
}

#[test]
fn a_path_alone_gets_the_best_schedule() {
    let world = site(json!({ "nodes": [{ "x": 0, "y": 0 }, { "x": 0, "y": 0, "weight": 3 }] }));
    let [latitude, longitude] = lat_lon(0.0, 0.0);
    let texts = [
        "t,x,y,z\n0,0,0,20\n100,0,0,20\n".to_owned(),
        "t,x,y,z,node\n0,0,0,20,\n100,0,0,20,\n".to_owned(),
        format!("time,lat,lon,alt\n0,{latitude},{longitude},20\n100,{latitude},{longitude},20\n"),
        r#"{"version": 1, "waypoints": [[0, 0, 0, 20], [100, 0, 0, 20]]}"#.to_owned(),
    ];
    for text in texts {
        let read = read_plan(&world, text.as_bytes()).unwrap();
        // The SNR at 20 m is 10⁴ / 400, and the lighter node gets a quarter of the time.
        assert_relative_eq!(check(&world, &read.plan).unwrap().min_rate, 26f64.log2() / 4.0, max_relative = 1e-5);
        assert_says(read.notes.concat(), "best schedule");
    }
}

#[test]
fn a_wrong_plan_is_refused_at_its_line() {
    let cases = [
        ("t,x,y,z\n0,0,0,20\n5,0,0,20\n5,1,0,20\n", "line 4, column \"t\": \"5\" is no later"),
        ("t,x,y,z,node\n0,0,0,20,C\n5,0,0,20,0\n", "line 2, column \"node\": \"C\" is no one node"),
        ("t,x,y\n0,0,0\n", "t,x,y,z"),
        ("t,x,y,z\n0,0,0,20\n", "give 2 to"),
        (r#"{"version": 1, "waypoints": [[0,0,0,20], [9,0,0,20]], "transmision": [{"node": 0}]}"#, "did you mean"),
    ];
    for (text, cause) in cases {
        assert_says(read(text).unwrap_err(), cause);
    }
}

#[test]
fn names_cannot_become_formulas() {
    let cases =
        [("=1+1", "\"'=1+1\""), (" @A1", "\" '@A1\""), ("a;-2", "\"a;'-2\""), ("\t+\"b\"\n", "\" '+\"\"b\"\" \"")];
    for (name, cell) in cases {
        let world = site(json!({ "nodes": [{ "name": name, "x": 0, "y": 0 }] }));
        assert_says(exported(&world, &round(&world), Format::Csv).text, &format!(",0,{cell},"));
    }
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn our_csv_and_json_read_back_as_the_same_plan(
        legs in prop::collection::vec((0.001..50.0f64, -2e3..2e3, -2e3..2e3, 0.0..300.0f64), 1..8),
        turns in prop::collection::vec((0.0..1.0, prop::option::of(-20.0..20.0)), 1..9),
        name in "\\PC{0,8}",
    ) {
        let world = site(json!({ "nodes": [{ "name": name, "x": 0, "y": 0 }, { "x": 9, "y": 9 }] }));
        let mut waypoints = vec![[0.0, 0.0, 0.0, 20.0]];
        legs.iter().for_each(|&(time, x, y, z)| waypoints.push([waypoints[waypoints.len() - 1][0] + time, x, y, z]));
        let slot = waypoints[legs.len()][0] / 9.0;
        let turn = |(index, &(share, power)): (usize, &(f64, Option<f64>))| {
            let start = index as f64 * slot;
            Transmission { node: index % 2, start, end: start + slot * (0.1 + 0.8 * share), power_dbm: power.map(Dbm) }
        };
        let plan = Plan::new(waypoints, turns.iter().enumerate().map(turn).collect());
        prop_assert_eq!(&read_plan(&world, &serde_json::to_vec(&plan).unwrap()).unwrap().plan, &plan);

        let back = read_plan(&world, exported(&world, &plan, Format::Csv).text.as_bytes()).unwrap().plan;
        prop_assert_eq!(&back.transmissions, &plan.transmissions);
        let is_kept = |old: &[f64; 4]| {
            back.waypoints.iter().any(|new| (0..4).all(|at| (old[at] - new[at]).abs() < 1e-9))
        };
        prop_assert!(plan.waypoints.iter().all(is_kept));
        let distance = |plan| check(&world, plan).unwrap().distance;
        prop_assert!((distance(&back) - distance(&plan)).abs() < 1e-6);
    }
}
