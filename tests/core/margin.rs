//! The margin inside the flight area.

use crate::common::*;
use approx::assert_abs_diff_eq;
use serde_json::{Value, json};
use skyharvest::{PlanOptions, bound, check, plan};

/// A corridor 30 m to each side of the straight flight, with the node 100 m to the north.
fn corridor(margin: f64) -> Value {
    let footprint = json!([[-50, -30], [450, -30], [450, 30], [-50, 30]]);
    json!({ "nodes": [{ "x": 200, "y": 100 }], "flight_area": { "footprint": footprint, "margin": margin } })
}

#[test]
fn the_checker_measures_how_far_a_flight_enters_it() {
    let swerve = plan_of(json!([[0, 0, 0, 50], [20, 200, 25, 50], [40, 400, 0, 50]]), json!([]));
    assert!(check(&world(corridor(5.0)), &swerve).unwrap().is_valid());
    let violations = check(&world(corridor(12.0)), &swerve).unwrap().violations;
    assert_eq!((violations.len(), violations[0].constraint.as_str()), (1, "flight_area"));
    assert_abs_diff_eq!(violations[0].amount, 7.0, epsilon = 1e-3);
}

#[test]
fn planners_fly_up_to_it_and_no_further() {
    let world = world(corridor(12.0));
    for method in ["auto", "no-fly"] {
        let best = plan(&world, &PlanOptions::method(method)).unwrap();
        let report = best.report.as_ref().unwrap();
        assert!(report.is_valid(), "{method}: {:?}", report.violations);
        assert_abs_diff_eq!(best.waypoints.iter().map(|at| at[2]).fold(0.0, f64::max), 18.0, epsilon = 0.2);
        assert!(bound(&world, Some(&best)).unwrap() >= report.min_rate);
    }
}

#[test]
fn auto_keeps_it_round_a_concave_corner() {
    let notched = json!([[-50, -30], [180, -30], [200, 40], [220, -30], [450, -30], [450, 90], [-50, 90]]);
    let area = json!({ "footprint": notched, "margin": 10 });
    let world = world(json!({ "nodes": [{ "x": 200, "y": -20 }], "flight_area": area }));
    let report = plan(&world, &PlanOptions::default()).unwrap().report.unwrap();
    assert!(report.is_valid(), "{:?}", report.violations);
}

#[test]
fn ends_within_it_and_a_margin_with_no_room_are_refused() {
    let mut near_the_edge = corridor(12.0);
    near_the_edge["uav"] = json!({ "start": [0, 20, 50] });
    assert_names(&read(&scenario(near_the_edge)).unwrap_err(), "uav.start", &["lower flight_area.margin"]);
    assert_names(&read(&scenario(corridor(31.0))).unwrap_err(), "flight_area.margin", &["60 m wide"]);
}
