//! GeoJSON files of buildings and nodes.

use crate::support::*;
use approx::assert_abs_diff_eq;
use serde_json::{Value, json};

fn building(properties: Value) -> Value {
    feature("Polygon", json!([square(0.0, 0.0, 20.0)]), properties)
}

#[test]
fn heights_come_from_any_usual_spelling_then_levels_then_the_default() {
    let cases = [
        (json!({ "height": 12 }), 12.0),
        (json!({ "height": "12" }), 12.0),
        (json!({ "height": "12 m" }), 12.0),
        (json!({ "height": "12,5" }), 12.5),
        (json!({ "height": "40'" }), 12.192),
        (json!({ "height": "7'4\"" }), 2.2352),
        (json!({ "height": "40 ft" }), 12.192),
        (json!({ "height": "9;15" }), 15.0),
        (json!({ "HEIGHT": 8, "building:levels": 9 }), 8.0),
        (json!({ "tags": { "height": "21m" } }), 21.0),
        (json!({ "tags": { "building:levels": "4" } }), 12.0),
        (json!({ "height": null, "building_levels": 2 }), 6.0),
        (json!({ "building_l": "5" }), 15.0),
        (json!({ "num_floors": 7 }), 21.0),
        (json!({ "other_tags": "\"roof:shape\"=>\"flat\",\"building:levels\"=>\"6\"" }), 18.0),
        (json!({ "height": "tall", "levels": 2 }), 6.0),
        (json!({ "height": -4 }), 10.0),
        (json!({ "building:levels:underground": 6, "roof:height": 2 }), 10.0),
        (Value::Null, 10.0),
    ];
    let (scenario, summary) = imported(&[collection(cases.iter().map(|case| building(case.0.clone())))]);
    assert_eq!(Vec::from_iter(scenario.buildings.iter().map(|b| b.height())), cases.map(|case| case.1));
    assert_says(&summary, "6 buildings with levels but no height: 3 m a level");
    assert_says(&summary, "3 buildings with neither height nor levels: 10 m");
    assert_says(&summary, "2 heights that could not be read");
}

#[test]
fn concave_walls_holes_and_parts_survive_either_winding_and_repeated_points() {
    let corner = [[0.0, 0.0], [0.0, 60.0], [0.0, 60.0], [30.0, 60.0], [30.0, 30.0], [60.0, 30.0], [60.0, 0.0]];
    let terminal = feature("Polygon", json!([ring(&corner), square(5.0, 5.0, 10.0)]), json!({ "name": "T2" }));
    let touching = feature("MultiPolygon", json!([[square(60.0, 0.0, 10.0)], [square(70.0, 0.0, 10.0)]]), Value::Null);
    let (scenario, _) = imported(&[collection([terminal, touching])]);
    let (outline, holes) = rings(&scenario.buildings[0]);
    assert_eq!((scenario.buildings.len(), outline.len(), holes.len()), (3, 6, 1));
    assert_abs_diff_eq!(signed_area(outline).abs(), 2700.0, epsilon = 2.0);
    assert_abs_diff_eq!(signed_area(&holes[0]).abs(), 100.0, epsilon = 0.5);
}

#[test]
fn what_is_no_building_is_skipped_and_a_tangled_one_is_grown() {
    let bow_tie = ring(&[[0.0, 0.0], [20.0, 20.0], [20.0, 0.0], [0.0, 20.0]]);
    let (scenario, summary) = imported(&[collection([
        json!({ "type": "Feature", "properties": null, "geometry": null }),
        Value::Null,
        feature("LineString", json!([lon_lat(0.0, 0.0), lon_lat(9.0, 9.0)]), json!({ "highway": "path" })),
        building(json!({ "leisure": "park" })),
        feature("Polygon", json!([ring(&[[0.0, 0.0], [5.0, 0.0]])]), Value::Null),
        feature("Polygon", json!([bow_tie]), Value::Null),
    ])]);
    assert_eq!(scenario.buildings.len(), 1);
    assert_abs_diff_eq!(signed_area(rings(&scenario.buildings[0]).0).abs(), 400.0, epsilon = 1.0);
    for words in
        ["2 features with no geometry", "1 line", "1 polygon tagged as land", "1 building with no area", "crosses"]
    {
        assert_says(&summary, words);
    }
}

#[test]
fn points_are_nodes_and_those_inside_a_footprint_go_on_the_roof() {
    let point = |name: &str, x, y| feature("Point", json!(lon_lat(x, y)), json!({ "name": name }));
    let hall = feature("Polygon", json!([square(0.0, 0.0, 50.0), square(30.0, 30.0, 10.0)]), json!({ "height": 18 }));
    let features = [hall, building(json!({ "height": 25 })), point("Tower", 5.0, 5.0), point("Hall", 25.0, 5.0)];
    let (scenario, summary) = imported(&[collection(features.into_iter().chain([point("Yard", 35.0, 35.0)]))]);
    assert_eq!(Vec::from_iter(scenario.nodes.iter().map(|node| node.z)), [Some(25.0), Some(18.0), None]);
    assert_says(summary, "2 nodes inside a footprint, put on the roof: \"Tower\" at 25 m, \"Hall\" at 18 m");
}

#[test]
fn what_spoils_the_json_is_named() {
    let cases = [("// saved\n{}", "no comments"), ("```json\n{}\n```", "remove the ```"), ("{\"a\": NaN}", "no NaN")];
    for (text, cause) in cases {
        assert_says(refusal(&[text]), cause);
    }
}

#[test]
fn projected_coordinates_are_named_as_the_cause() {
    let polygon = |x: f64, y: f64| json!([[[x, y], [x + 20.0, y], [x, y + 20.0], [x, y]]]);
    let declared = json!({
        "type": "FeatureCollection", "features": [building(Value::Null)],
        "crs": { "type": "name", "properties": { "name": "urn:ogc:def:crs:EPSG::25830" } },
    });
    let files =
        [polygon(465e3, 5249e3), polygon(10.0, 10.0)].map(|rings| collection([feature("Polygon", rings, Value::Null)]));
    for file in files.into_iter().chain([declared.to_string()]) {
        assert_says(refusal(&[file]), "projected");
    }
}
