//! Official zones: ED-269, ED-318 and the FAA's ceilings.

use crate::support::*;
use serde_json::{Value, json};

const DISC: [f64; 4] = [70.0, 230.0, -80.0, 80.0];

pub fn ed_269(limits: Value) -> String {
    let mut volume = json!({ "uomDimensions": "M", "horizontalProjection": { "type": "Circle", "center": lon_lat(150.0, 0.0), "radius": 80 } });
    limits.as_object().unwrap().iter().for_each(|(field, value)| volume[field] = value.clone());
    json!({ "UASZoneList": [{ "identifier": "Z1", "restriction": "REQ_AUTHORISATION", "geometry": [volume] }] })
        .to_string()
}

pub fn ed_318(kind: &str, layer: Value) -> String {
    let mut zone = feature(
        "Point",
        json!(lon_lat(150.0, 0.0)),
        json!({ "name": [{ "text": "Dam", "lang": "en" }], "type": kind }),
    );
    zone["geometry"]["extent"] = json!({ "subType": "Circle", "radius": 80 });
    zone["geometry"]["layer"] = layer;
    collection([zone])
}

#[test]
fn a_layer_that_reaches_the_flights_altitudes_is_a_zone() {
    let layer = |lower: f64, upper: f64, reference: &str, uom: &str| json!({ "lower": lower, "upper": upper, "lowerReference": reference, "upperReference": reference, "uom": uom });
    let cases = [
        (layer(0.0, 120.0, "AGL", "m"), true),
        (layer(100.0, 900.0, "AGL", "m"), true),
        (layer(150.0, 900.0, "AGL", "m"), false),
        (layer(150.0, 900.0, "AGL", "ft"), true),
        (layer(0.0, 20.0, "AGL", "m"), false),
        (layer(900.0, 2000.0, "AMSL", "m"), true),
    ];
    for (layer, is_a_zone) in cases {
        let scenario = mapped("a.json", ed_318("PROHIBITED", layer.clone())).0;
        assert_eq!((scenario.nodes.len(), zone_sides(&scenario) == [DISC]), (2, is_a_zone), "{layer}");
    }
    assert_eq!(json!(mapped("a.json", ed_318("CONDITIONAL", Value::Null)).0.no_fly_zones)[0]["name"], "Dam");
    assert!(mapped("a.json", ed_318("NO_RESTRICTION", layer(0.0, 120.0, "AGL", "m"))).0.no_fly_zones.is_empty());
}

#[test]
fn a_floor_above_the_sea_counts_from_the_homes_elevation() {
    for (floor, zones) in [(600, 1), (620, 0)] {
        let (home, file) =
            (qgc_plan(json!({})), ed_269(json!({ "lowerLimit": floor, "lowerVerticalReference": "AMSL" })));
        let files = [("home.plan", home.as_bytes()), ("a.json", file.as_bytes())];
        assert_eq!(done(beside_two_nodes(&files, &Default::default())).0.no_fly_zones.len(), zones);
    }
}

#[test]
fn ed_269_has_circles_in_its_own_unit_and_polygons() {
    assert_eq!(zone_sides(&mapped("a.json", ed_269(json!({ "lowerLimit": 0, "upperLimit": 120 }))).0), [DISC]);
    assert_eq!(
        zone_sides(&mapped("a.json", ed_269(json!({ "uomDimensions": "FT" }))).0),
        [[126.0, 174.0, -24.0, 24.0]]
    );
    let polygon = json!({ "horizontalProjection": { "type": "Polygon", "coordinates": [rectangle(BLOCK)] } });
    assert_eq!(zone_sides(&mapped("a.json", ed_269(polygon).replace("UASZoneList", "features")).0), [BLOCK]);
    assert_says(refusal(&[ed_269(json!({})).replace("radius", "size")]), "needs a radius");
}

#[test]
fn a_ceiling_of_0_is_a_zone_and_any_other_over_the_mission_caps_it() {
    let cell = |sides, feet: u32| area(sides, json!({ "CEILING": feet, "UNIT": "Feet" }));
    let (closed, low_and_aside) = ([100.0, 500.0, -400.0, 400.0], [-500.0, 100.0, 400.0, 800.0]);
    let grid =
        |feet| collection([cell(closed, 0), cell([-500.0, 100.0, -400.0, 400.0], feet), cell(low_and_aside, 100)]);
    let scenario = mapped("a.geojson", grid(100)).0;
    assert_eq!((zone_sides(&scenario), scenario.uav.max_altitude), (vec![closed], 30.48));
    let scenario = mapped("a.geojson", grid(200)).0;
    assert_eq!((zone_sides(&scenario), scenario.uav.max_altitude), (vec![closed, low_and_aside], 60.96));
}

#[test]
fn of_a_whole_countrys_zones_the_near_ones_are_kept() {
    let zone = |at: u32| {
        feature("Point", json!(lon_lat(f64::from(at) * 50.0, 500.0)), json!({ "type": "PROHIBITED", "radius": 10 }))
    };
    let (scenario, summary) = mapped("a.geojson", collection((0..1500).map(zone)));
    assert!((490..520).contains(&scenario.no_fly_zones.len()));
    assert_says(summary.warnings.concat(), "over 25 km from the site");
}
