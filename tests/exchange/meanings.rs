//! What a shape is taken for. A no-fly zone is never a shed.

use crate::support::*;
use serde_json::{Value, json};
use skyharvest::exchange::model::{Import, ImportOptions};
use skyharvest::exchange::{LayerChoice, LayerKind};

const SHED: [f64; 4] = [0.0, 20.0, 50.0, 70.0];

fn choosing(layer: &str, kind: LayerKind) -> ImportOptions {
    let mut options = ImportOptions::default();
    options.layers.push(LayerChoice::new(layer, kind));
    options
}

#[test]
fn any_sign_of_no_fly_makes_a_zone_even_of_a_small_shape_with_a_height() {
    let cases = [
        ("a.geojson", json!({ "kind": "no-fly-zone" })),
        ("a.geojson", json!({ "Type": "NoFlyZone", "building": "yes" })),
        ("a.geojson", json!({ "name": "No-fly zone A", "height": 120 })),
        ("a.geojson", json!({ "name": "NFZ2" })),
        ("a.geojson", json!({ "name": "校园禁飞区" })),
        ("a.geojson", json!({ "description": "Drones prohibited", "leisure": "park" })),
        ("a.geojson", json!({ "no_fly": true })),
        ("a.geojson", json!({ "landuse": "military" })),
        ("a.geojson", json!({ "name": "Airport boundary" })),
        ("maps/restricted_areas.json", json!({ "height": 120 })),
        ("a.geojson", json!({ "kind": "restricted", "ceiling": 500 })),
        ("a.geojson", json!({ "Floor": "Surface", "Ceiling": 500 })),
        ("zones.geojson", Value::Null),
    ];
    for (name, properties) in cases {
        let scenario = mapped(name, collection([area(SHED, properties.clone())])).0;
        assert_eq!((zone_sides(&scenario), scenario.buildings.len()), (vec![SHED], 0), "{name}: {properties}");
    }
}

#[test]
fn marked_buildings_stay_buildings() {
    let cases = [
        ("no-fly/a.geojson", json!({ "height": 9 })),
        ("a.geojson", json!({ "building": "yes", "name": "Airport terminal" })),
        ("a.geojson", json!({ "name": "Unrestricted Zone Cafe", "height": 9 })),
        ("buildings.geojson", Value::Null),
    ];
    for (name, properties) in cases {
        let (scenario, summary) = mapped(name, collection([area(SHED, properties.clone())]));
        assert_eq!((scenario.buildings.len(), summary.warnings.len()), (1, 0), "{name}: {properties}");
    }
}

#[test]
fn an_unmarked_shape_is_judged_by_its_size_and_never_silently() {
    let (scenario, summary) = mapped("a.geojson", collection([area(BLOCK, Value::Null), area(SHED, Value::Null)]));
    assert_eq!((zone_sides(&scenario), sides(&scenario.buildings[0])), (vec![BLOCK], SHED));
    assert_says(&summary.warnings[0], "too large for a building: taken for a no-fly zone");
    assert_says(&summary.warnings[1], "of a building's size: taken for a building");
    let airspace = [0.0, 900.0, 50.0, 900.0];
    assert_eq!(zone_sides(&mapped("a.geojson", collection([area(airspace, json!({ "height": 120 }))])).0), [airspace]);
}

#[test]
fn a_line_round_a_zone_is_that_zone_whether_closed_or_not() {
    for corners in [5, 4] {
        let line = feature("LineString", json!(rectangle(BLOCK)[..corners]), json!({ "kind": "no_fly_zone" }));
        let scenario = mapped("no-fly.geojson", collection([line, area(SHED, json!({ "height": 5 }))])).0;
        assert_eq!((zone_sides(&scenario), heights(&scenario)), (vec![BLOCK], vec![5.0]));
    }
}

#[test]
fn the_centre_of_a_zone_is_never_a_node() {
    let [latitude, longitude] = lat_lon(150.0, 0.0);
    let point = |properties| collection([feature("Point", json!([longitude, latitude]), properties)]);
    let files = [
        ("a.geojson", point(json!({ "radius": 80 }))),
        ("a.geojson", point(json!({ "name": "Keep out", "radius_km": 0.08 }))),
        ("nfz.csv", format!("name,lat,lon,radius (m)\nDam,{latitude},{longitude},80\n")),
    ];
    for (name, file) in files {
        let scenario = mapped(name, file).0;
        assert_eq!((scenario.nodes.len(), zone_sides(&scenario)), (2, vec![[70.0, 230.0, -80.0, 80.0]]), "{name}");
    }
    let (scenario, summary) = mapped("a.geojson", point(json!({ "type": "PROHIBITED" })));
    assert_eq!(scenario.nodes.len(), 2);
    assert_says(summary.warnings.concat(), "no radius");
    assert_eq!(mapped("sensors.geojson", point(json!({ "radius": 80 }))).0.nodes.len(), 3);
}

#[test]
fn a_named_boundary_is_the_flight_area_and_an_unnamed_one_a_question() {
    let scenario = mapped("a.geojson", collection([area(FIELD, json!({ "name": "Field boundary" }))])).0;
    assert_eq!((sides(&scenario.flight_area), scenario.nodes[0].z), (FIELD, None));

    for (sides, properties) in [(FIELD, Value::Null), (BLOCK, json!({ "name": "School boundary" }))] {
        let file = collection([area(sides, properties)]);
        let files = [("a.geojson", file.as_bytes())];
        let Ok(Import::Undecided { layers, .. }) = beside_two_nodes(&files, &Default::default()) else { panic!() };
        assert_eq!(Vec::from_iter(layers.iter().map(|layer| layer.is_doubtful)), [false, true]);
        assert_eq!(crate::support::sides(&json!({ "footprint": layers[1].outlines[0] })), sides);
        let zones = done(beside_two_nodes(&files, &choosing(&layers[1].id, LayerKind::Zones))).0;
        assert_eq!(zone_sides(&zones), [sides]);
    }
}

#[test]
fn a_word_on_a_mixed_file_spares_the_shapes_that_declare_themselves() {
    let file = collection([
        area(FIELD, Value::Null),
        area(BLOCK, json!({ "kind": "no_fly_zone" })),
        area(SHED, json!({ "building": "shed" })),
    ]);
    let scenario = done(beside_two_nodes(&[("a.json", file.as_bytes())], &choosing("a.json", LayerKind::Boundary))).0;
    assert_eq!(
        (sides(&scenario.flight_area), zone_sides(&scenario), scenario.buildings.len()),
        (FIELD, vec![BLOCK], 1)
    );

    let file = collection([area(SHED, json!({ "name": "Restricted lab" }))]);
    let (scenario, summary) =
        done(beside_two_nodes(&[("a.json", file.as_bytes())], &choosing("a.json", LayerKind::Buildings)));
    assert_eq!(scenario.buildings.len(), 1);
    assert_says(summary.warnings.concat(), "as you chose");
    assert_says(beside_two_nodes(&[], &choosing("list.csv", LayerKind::Zones)).unwrap_err(), "no points with a radius");
}

#[test]
fn a_list_of_sensors_is_nodes_whatever_they_are_called_and_one_of_obstacles_is_not() {
    let list = "name,lat,lon,type,height\nDanger Creek,47.398,8.546,tower,40\n";
    assert_eq!(mapped("a.csv", list).0.nodes.len(), 3);
    assert_eq!(heights(&mapped("obstacles.csv", list).0), [40.0]);
}

#[test]
fn a_list_of_corners_can_be_the_boundary() {
    let corners = sensors(&[[-400.0, -200.0], [400.0, -200.0], [400.0, 200.0], [-400.0, 200.0]]);
    let scenario = done(beside_two_nodes(&[("c.csv", corners.as_bytes())], &choosing("c.csv", LayerKind::Boundary))).0;
    assert_eq!((sides(&scenario.flight_area), scenario.nodes.len()), (FIELD, 2));
}
