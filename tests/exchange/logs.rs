//! Flight logs, and paths with other clocks.

use crate::support::*;
use approx::assert_abs_diff_eq;
use serde_json::{Value, json};
use skyharvest::check;
use skyharvest::exchange::read_plan;

/// A log of [`OUT_AND_BACK`] in degrees, with three `times`.
fn log(header: &str, times: [&str; 3], altitude: f64) -> String {
    let row = |(time, x): (&str, f64)| format!("{time},{},{},{altitude}\n", lat_lon(x, 0.0)[0], lat_lon(x, 0.0)[1]);
    format!("{header}\n{}", String::from_iter(times.into_iter().zip([0.0, 100.0, 0.0]).map(row)))
}

#[test]
fn every_clock_unit_and_frame_gives_the_same_flight() {
    let timed = |times| log("time,Latitude,Longitude,Altitude", times, 40.0);
    let texts = [
        timed(["2024-01-01 10:00:00.000", "2024-01-01 10:00:10.000", "2024-01-01 10:00:20.000"]),
        timed(["2024-02-29T23:59:55Z", "2024-03-01T01:00:05+01:00", "2024-02-29T19:00:15-0500"]),
        timed(["1/31/2024 11:59:50 PM", "2/1/2024 12:00:00 AM", "2/1/2024 12:00:10 AM"]),
        timed(["1704103200.25", "1704103210.25", "1704103220.25"]),
        timed(["1704103200000", "1704103210000", "1704103220000"]),
        timed(["1704103200000000000", "1704103210000000000", "1704103220000000000"]),
        log("time(millisecond),latitude,longitude,height_above_takeoff(feet)", ["0", "10000", "20000"], 40.0 / 0.3048),
        log("TimeUS,Lat,Lng,Alt", ["5000000", "15000000", "25000000"], 452.0),
        "timestamp,x,y,z\n50000000,0,0,-40\n60000000,0,100,-40\n60000000,0,100,-40\n70000000,0,0,-40\n".into(),
        format!(
            "timestamp,x,y,z,ref_lat,ref_lon\n{}",
            [(5, -50), (15, 50), (25, -50)]
                .map(|(time, east)| {
                    format!("{time}000000,0,{east},-40,{},{}\n", lat_lon(50.0, 0.0)[0], lat_lon(50.0, 0.0)[1])
                })
                .concat()
        ),
        "id,timestamp,x,y,z,name\n7,5000000,0,0,40,Run\n9,15000000,100,0,40,Run\n12,25000000,0,0,40,Run\n".into(),
        "t,east,north,down\n0,0,0,-40\n10,100,0,-40\n20,0,0,-40\n".into(),
        "t,x,y,z\n1,0,0,40\n11,100,0,40\n21,0,0,40\n".into(),
        "t,x,y,z\n1,0,0,40\n2,100,0,40\n3,0,0,40\n".into(),
        "slot,x,y,z\n0,0,0,40\n1,100,0,40\n2,0,0,40\n".into(),
        ",x,y,z\n0,0,0,40\n1,100,0,40\n2,0,0,40\n".into(),
        "0 0 40\n100 0 40\n0 0 40\n".into(),
        "0,100,0\n0,0,0\n40,40,40\n".into(),
        "[[0, 0, 40], [100, 0, 40], [0, 0, 40]]".into(),
    ];
    let world = pair(json!({ "origin": { "latitude": HOME.latitude, "longitude": HOME.longitude, "elevation": 412 } }));
    for text in texts {
        let plan = read_plan(&world, text.as_bytes()).expect(&text).plan;
        assert_abs_diff_eq!(plan.waypoints.concat()[..], OUT_AND_BACK.concat()[..], epsilon = 2e-3);
        // Each node talks during the half of the flight that is nearer to it.
        let report = check(&world, &plan).unwrap();
        assert!(report.is_valid() && (report.min_rate - mean_rate(0.0, 50.0) / 2.0).abs() < 1e-3, "{text}: {report:?}");
    }
}

#[test]
fn a_flight_of_the_wrong_length_is_not_made_to_fit() {
    for (text, duration) in
        [("t,x,y,z\n0,0,0,40\n1,9,0,40\n2,0,0,40\n", 2.0), ("t,x,y,z\n0,0,0,40\n2000,0,0,40\n", 2000.0)]
    {
        assert_eq!(read_plan(&pair(Value::Null), text.as_bytes()).unwrap().plan.duration(), duration);
    }
}

#[test]
fn what_cannot_be_known_is_asked_for() {
    let above_the_sea = log("time,lat,lon,alt", ["0", "10", "20"], 452.0);
    assert_says(read_plan(&pair(Value::Null), above_the_sea.as_bytes()).unwrap_err(), "origin.elevation");
    let open_ended = pair(json!({ "mission": { "goal": "min_time", "min_rate": 1 } }));
    assert_says(read_plan(&open_ended, b"x,y,z\n0,0,40\n9,0,40\n").unwrap_err(), "add a column t");
}

#[test]
fn rounding_is_blamed_in_one_line_and_a_real_fault_is_not() {
    let world = pair(
        json!({ "uav": { "start": [100, 100, 40], "end": [329.45, 293.27, 40], "min_altitude": 30, "max_altitude": 120, "max_speed": 15 }, "mission": { "goal": "min_time", "min_rate": 1e-9 } }),
    );
    let violations = |speed: f64| {
        let row = |slot: u32| {
            let (time, (north, east)) = (f64::from(slot) / 2.0, 0.7f64.sin_cos());
            format!("{time},{:.2},{:.2},40\n", 100.0 + speed * time * east, 100.0 + speed * time * north)
        };
        let plan = read_plan(&pair(Value::Null), String::from_iter((0..=40).map(row)).as_bytes()).unwrap().plan;
        check(&world, &plan).unwrap().violations
    };
    let rounded = violations(15.0);
    assert_eq!(Vec::from_iter(rounded.iter().map(|violation| violation.constraint.as_str())), ["max_speed"]);
    assert_says(&rounded[0].message, "rounding to five digits (0.01 m)");
    assert!(violations(15.2).iter().all(|violation| !violation.message.contains("rounding")));
}

#[test]
fn every_node_that_falls_short_is_named() {
    let world = pair(json!({ "mission": { "goal": "min_time", "min_rate": 4 } }));
    let plan = read_plan(&world, b"t,x,y,z,node\n0,0,0,40,A\n10,100,0,40,\n20,0,0,40,\n").unwrap().plan;
    let violations = check(&world, &plan).unwrap().violations;
    assert_eq!(
        Vec::from_iter(violations.iter().map(|violation| &violation.message[..14])),
        ["nodes[1] (\"B\")", "nodes[0] (\"A\")"]
    );
    assert_abs_diff_eq!(violations[1].amount, 4.0 - mean_rate(0.0, 100.0) / 2.0, epsilon = 1e-4);
}
