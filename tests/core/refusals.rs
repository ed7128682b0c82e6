//! Missions that cannot be flown are refused before any solving, with the reason and what would help.

use crate::common::{assert_names, read, scenario, world};
use serde_json::{Value, json};
use skyharvest::scenario::{Mission, preset};
use skyharvest::{Error, ErrorKind, PlanOptions, World, bound, plan_with, supports};

/// Why there is no plan. Planning must not take a step, and the bound must give the same reason.
fn no_plan(world: &World) -> Error {
    let error = plan_with(world, &PlanOptions::default(), |_| panic!("it began to solve")).unwrap_err();
    assert_eq!((error.kind, bound(world, None)), (ErrorKind::NoPlan, Err(error.clone())));
    error
}

fn wrong(changes: Value) -> Error {
    let error = read(&scenario(changes)).unwrap_err();
    assert_eq!(error.kind, ErrorKind::Input);
    error
}

#[test]
fn an_end_that_is_too_far_gets_the_time_and_the_speed_that_would_do() {
    let words = ["400 m away", "40 s at 5 m/s covers 200 m", "80 s or 10 m/s"];
    assert_names(&wrong(json!({ "uav": { "max_speed": 5 } })), "mission.duration", &words);
    assert_eq!(supports(&world(json!({ "uav": { "max_speed": 10 } })), "auto"), Ok(()));
    let climb = json!({ "uav": { "end": [400, 0, 100], "max_vertical_speed": 1 } });
    assert_names(&wrong(climb), "mission.duration", &["50 m", "50 s or 1.25 m/s", "max_vertical_speed"]);
}

#[test]
fn an_end_in_an_obstacle_names_both() {
    let zones = json!([{ "x": 200, "y": 0, "radius": 5 }, { "name": "Pond", "x": 10, "y": 0, "radius": 30 }]);
    assert_names(&wrong(json!({ "no_fly_zones": zones })), "uav.start", &["start", "no_fly_zones[1]", "Pond"]);
    let tower = |height: u32| json!([{ "x": 400, "y": 0, "width": 9, "length": 9, "height": height }]);
    assert_names(&wrong(json!({ "buildings": tower(60) })), "uav.end", &["inside buildings[0]"]);
    assert_names(&wrong(json!({ "buildings": tower(48), "uav": { "clearance": 3 } })), "uav.end", &["clearance"]);
    let area = json!({ "flight_area": { "footprint": [[-9, -9], [300, -9], [300, 9], [-9, 9]] } });
    assert_names(&wrong(area), "uav.end", &["outside the flight_area"]);
    assert_eq!(supports(&world(json!({ "buildings": tower(50) })), "auto"), Ok(()), "it may end on a roof");
}

#[test]
fn a_start_that_is_walled_in_has_no_route() {
    let ring = |radius: f64| {
        let zones = [(60, 0), (-60, 0), (0, 60), (0, -60)].map(|(x, y)| json!({ "x": x, "y": y, "radius": radius }));
        world(json!({ "no_fly_zones": zones }))
    };
    assert_names(&no_plan(&ring(45.0)), "no_fly_zones", &["zones leave no route from start to end"]);
    assert_eq!(supports(&ring(42.3), "auto"), Ok(()), "the gaps are 25 cm wide");

    let yard = |height: u32| {
        let square = |r: i32| json!([[-r, -r], [r, -r], [r, r], [-r, r]]);
        world(json!({ "buildings": [{ "footprint": square(30), "holes": [square(20)], "height": height }] }))
    };
    assert_names(&no_plan(&yard(101)), "buildings", &["no route", "raise uav.max_altitude"]);
    assert_eq!(supports(&yard(99), "auto"), Ok(()));
}

#[test]
fn a_detour_that_is_too_long_gets_the_time_that_it_takes() {
    // Round the wall's end is 500 m either side.
    let wall = json!([{ "footprint": [[199.99, -458.2], [200.01, -458.2], [200.01, 458.2], [199.99, 458.2]] }]);
    assert_names(&no_plan(&world(json!({ "no_fly_zones": wall }))), "mission.duration", &["takes 50 s"]);
}

#[test]
fn a_rate_out_of_reach_gets_the_most_that_could_be_had() {
    let mut scenario = preset("fastest-mission").unwrap();
    let Mission::MinTime { min_rate, .. } = &mut scenario.mission else { panic!("the wrong goal") };
    *min_rate = Some(4.5);
    let error = no_plan(&World::new(scenario).unwrap());
    assert_names(&error, "mission.min_rate", &["four nodes can get at most 4.14", "lower min_rate"]);
}
