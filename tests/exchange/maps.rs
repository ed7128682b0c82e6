//! GeoJSON and KML for maps.

use crate::support::*;
use approx::assert_abs_diff_eq;
use proptest::prelude::*;
use serde_json::{Value, json};
use skyharvest::exchange::{Format, ImportOptions};

#[test]
fn geojson_has_longitude_first_and_closed_right_handed_rings() {
    let world = site(Value::Null);
    let file: Value = serde_json::from_str(&exported(&world, &round(&world), Format::Geojson).text).unwrap();
    let coordinates = |index: usize| file["features"][index]["geometry"]["coordinates"].clone();
    let path: Vec<[f64; 3]> = serde_json::from_value(coordinates(0)).unwrap();
    assert_abs_diff_eq!(path[6][..], [&lon_lat(100.0, 100.0)[..], &[40.0]].concat()[..], epsilon = 1e-8);
    let hall: Vec<Vec<[f64; 2]>> = serde_json::from_value(coordinates(3)).unwrap();
    assert!(hall.iter().all(|ring| ring.first() == ring.last()));
    assert!(signed_area(&hall[0]) > 0.0 && signed_area(&hall[1]) < 0.0);
}

#[test]
fn names_cannot_become_markup_in_kml() {
    let name = "<b>]]></name>&amp;\u{1}";
    let world = site(json!({ "name": name, "nodes": [{ "name": name, "x": 0, "y": 0, "z": 3 }] }));
    let text = exported(&world, &round(&world), Format::Kml).text;
    assert_eq!(text.matches("<name>&lt;b&gt;]]&gt;&lt;/name&gt;&amp;amp; </name>").count(), 2);
    assert_says(
        &text,
        "<Point><altitudeMode>relativeToGround</altitudeMode><coordinates>8.5456,47.3977,3</coordinates>",
    );
    let mut open = Vec::new();
    for tag in text.split('<').skip(2).map(|rest| rest.split(['>', ' ']).next().unwrap()) {
        match tag.strip_prefix('/') {
            Some(closed) => assert_eq!(open.pop(), Some(closed)),
            None => open.push(tag),
        }
    }
    assert!(open.is_empty());
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn our_geojson_imports_back_as_the_same_site(
        latitude in -89.0..89.0f64,
        longitude in -180.0..180.0,
        nodes in prop::collection::vec((7000..300_000, -300_000..300_000, "[!-~é]{1,9}"), 1..5),
    ) {
        let node = |(x, y, name): (i32, i32, String)| {
            let [x, y] = [x, y].map(|centimetres| f64::from(centimetres) / 100.0);
            json!({ "name": name, "x": x, "y": y, "z": 1.5, "weight": 2, "power_dbm": 3 })
        };
        let origin = json!({ "latitude": latitude, "longitude": longitude });
        let nodes = Vec::from_iter(nodes.into_iter().map(node));
        let holed = json!([{
            "footprint": [[20, 30], [60, 30], [60, 60]], "holes": [[[50, 35], [55, 40], [55, 35]]], "height": 12.5,
        }]);
        let world = site(json!({ "origin": origin, "nodes": nodes, "buildings": holed }));
        let mut options = ImportOptions::default();
        let bare = json!({ "origin": origin, "buildings": [], "no_fly_zones": [], "flight_area": null });
        options.into = Some(site(bare).scenario().clone());
        let text = exported(&world, &skyharvest::Plan::new(vec![[0.0; 4], [1.0; 4]], vec![]), Format::Geojson).text;
        prop_assert_eq!(&imported_with(&[text], &options).0, world.scenario());
    }
}
