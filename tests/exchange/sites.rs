//! Several files as one site.

use crate::support::*;
use serde_json::{Value, json};
use skyharvest::exchange::{Area, Import, ImportOptions};
use skyharvest::scenario::preset;
use skyharvest::{PlanOptions, Scenario, World, plan};

/// 400 buildings, 100 m apart.
fn town() -> String {
    let corner = |index: i32| f64::from(index) * 100.0;
    collection(
        (0..400).map(|at| feature("Polygon", json!([square(corner(at % 20), corner(at / 20), 30.0)]), Value::Null)),
    )
}

fn into(scenario: Scenario, add: bool) -> ImportOptions {
    let mut options = ImportOptions::default();
    (options.into, options.add) = (Some(scenario), add);
    options
}

#[test]
fn a_large_file_is_cropped_to_the_mission_and_plans_as_it_is() {
    let (scenario, summary) = imported(&[town(), sensors(&[[915.0, 915.0], [1060.0, 1140.0], [945.0, 1060.0]])]);
    // 665 to 1310 m east and 665 to 1390 m north: seven columns of seven.
    assert_eq!(scenario.buildings.len(), 49);
    assert_says(&summary, "351 buildings over 250 m outside the area of the mission");
    for default in ["UAV: 30 to 120 m", "radio: 0 dBm", "mission: the best least rate", "starts and ends 30 m above"] {
        assert_says(&summary, default);
    }
    let report = plan(&World::new(scenario).unwrap(), &PlanOptions::default()).unwrap().report.unwrap();
    assert!(report.is_valid() && report.min_rate > 2.0, "{report:?}");
}

#[test]
fn buildings_alone_are_all_kept_and_their_example_nodes_give_way_to_real_ones() {
    let (first, _) = imported(&[town()]);
    assert_eq!((first.buildings.len(), first.nodes.len()), (400, 4));
    let (second, _) = imported_with(&[sensors(&[[15.0, 15.0]])], &into(first, true));
    assert_eq!((second.buildings.len(), second.nodes.len(), second.nodes[0].z), (400, 1, Some(10.0)));
}

#[test]
fn nodes_too_far_apart_get_areas_to_pick_from() {
    let file = [sensors(&[[0.0, 0.0], [300e3, 0.0], [200.0, 0.0], [300e3, 90.0], [0.0, 400.0], [0.0, -90e3]])];
    let Ok(Import::TooWide { message, areas }) = attempt(&file, &ImportOptions::default()) else { panic!() };
    assert_says(message, "the 6 nodes lie up to 313 km apart, too wide for one flight");
    let holdings: Vec<_> = areas.iter().map(|choice| choice.holds.as_str()).collect();
    assert_eq!(holdings, ["3 nodes (S0, S2, S4)", "2 nodes (S1, S3)", "1 node (S5)"]);

    let mut options = ImportOptions::default();
    options.area = Some(areas[0].area);
    let (scenario, summary) = imported_with(&file, &options);
    assert_eq!(scenario.nodes.len(), 3);
    assert_says(summary, "3 nodes not within");
    options.area = Some(Area { centre: lon_lat(0.0, 0.0), radius: 500.0 });
    assert_says(attempt(&file, &options).unwrap_err(), "latitude, then longitude");
}

#[test]
fn files_of_different_places_are_refused() {
    let antipode = format!("lat,lon\n{},{}\n", -HOME.latitude, HOME.longitude - 180.0);
    assert_says(refusal(&[town(), antipode]), "of one site");
    for inclusion in [true, false] {
        let fence = json!({ "inclusion": inclusion, "circle": { "center": [40, -3], "radius": 500 } });
        assert_says(refusal(&[town(), qgc_plan(json!({ "circles": [fence] }))]), "of one site");
    }
    assert_says(refusal(&[town(), "x,y\n465000,5249000\n".into()]), "projected");
}

#[test]
fn a_scenario_gives_what_the_files_lack() {
    let base = preset("two-buildings").unwrap();
    let (replaced, summary) = imported_with(&["x,y\n18,52\n"], &into(base.clone(), false));
    assert_eq!(Scenario { nodes: base.nodes.clone(), ..replaced.clone() }, base);
    assert_eq!((replaced.nodes.len(), replaced.nodes[0].z), (1, Some(40.0)));
    assert_says(summary, "the scenario's own 4 nodes, which the files replace");
    assert_eq!(imported_with(&["x,y\n5,5\n"], &into(base.clone(), true)).0.nodes[..4], base.nodes);
    assert_eq!(imported(&[serde_json::to_string(&base).unwrap(), "x,y\n5,5\n".into()]).0.nodes.len(), 5);
}

#[test]
fn a_start_that_a_new_building_covers_is_moved() {
    let tower = feature("Polygon", json!([square(-10.0, -10.0, 20.0)]), json!({ "height": 200 }));
    let (scenario, summary) = imported_with(&[collection([tower])], &into(site(Value::Null).scenario().clone(), true));
    assert_ne!(scenario.uav.start, Some([0.0, 0.0, 20.0]));
    assert_says(summary, "start and end, which do not fit");
}
