use approx::assert_relative_eq;
use serde_json::json;

use crate::support::{edited, preset, run, valid};

#[test]
fn the_proposed_scheme_keeps_every_constraint_of_the_paper() {
    let run = valid(preset("no-fly-zones"), "no-fly");
    assert!(run.report.min_rate >= 2.04);
    assert_eq!(run.blocks(1), ["path and slot lengths", "schedule", "power"]);
    assert_relative_eq!(run.details("penalty")[3], 1.2);

    // (7): both ends of each segment lie outside the circle expanded for that slot.
    let waypoints = &run.plan.waypoints;
    for (leg, length) in waypoints.windows(2).zip(run.slot_lengths()) {
        for (x, y) in [(200.0, 60.0), (340.0, 200.0), (195.0, 335.0)] {
            assert!(leg.iter().all(|end| (end[1] - x).hypot(end[2] - y) >= 40.0_f64.hypot(15.0 * length)));
        }
    }
    // (10): no transmission begins or ends inside a slot.
    for time in run.plan.transmissions.iter().flat_map(|sent| [sent.start, sent.end]) {
        assert!(waypoints.iter().any(|waypoint| waypoint[0] == time));
    }
    let lengths = run.slot_lengths();
    assert!(lengths.iter().any(|&length| length < 0.97) && lengths.iter().any(|&length| length > 1.03));
}

#[test]
fn the_conventional_scheme_is_caught_between_two_legal_waypoints() {
    let run = run(preset("no-fly-zones"), "no-fly-waypoints-only");
    assert!(run.breaks("no_fly_zones"));
    for (x, y) in [(200.0, 60.0), (340.0, 200.0), (195.0, 335.0)] {
        assert!(run.plan.waypoints.iter().all(|at| (at[1] - x).hypot(at[2] - y) >= 40.0));
    }
}

#[test]
fn a_budget_for_each_node_lets_it_send_at_its_peak() {
    let shared = valid(preset("no-fly-zones"), "no-fly");
    let own = valid(edited("no-fly-zones", json!({"radio": {"power_control": {"budget": "per_node"}}})), "no-fly");
    // Each node talks for a quarter of the time at four times the power: two more bits in each of those slots.
    assert_relative_eq!(own.report.min_rate - shared.report.min_rate, 2.0 / 4.0, epsilon = 0.02);
}

#[test]
fn a_start_inside_the_expanded_circle_still_gets_a_plan() {
    let ends = json!({"uav": {"start": [159.9, 60, 30], "end": [240.1, 60, 30]}});
    assert!(valid(edited("no-fly-zones", ends), "no-fly").report.min_rate > 1.9);
}
