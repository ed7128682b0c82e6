//! CSV files of nodes.

use crate::support::*;
use proptest::prelude::*;
use serde_json::json;
use skyharvest::scenario::{Dbm, Node, Origin};

fn nodes(file: impl AsRef<[u8]>) -> Vec<Node> {
    imported(&[file]).0.nodes
}

fn named(name: &str, x: f64, y: f64) -> Node {
    Node { name: Some(name.into()), ..Node::at(x, y) }
}

#[test]
fn every_way_of_saving_a_sheet_gives_the_same_nodes() {
    let expected = [named("Café", 1250.5, -20.0), named("Barn, north", 0.25, 300.0)];
    let clean = "name,x,y\nCafé,1250.5,-20\n\"Barn, north\",0.25,300\n";
    let texts = [
        clean.to_owned(),
        clean.replace('\n', "\r\n"),
        clean.replace('\n', "\r"),
        format!("\u{feff}{clean}"),
        format!("Sensors, with x and y in metres\n\n,,\n{clean},,\n\nSurveyed in May\n"),
        "Name;X;Y\nCafé;1.250,5;-20\nBarn, north;0,25;300".into(),
        "sep=;\nName;Easting (m);Northing (m);\nCafé;1 250,5;−20;\n;;;\nBarn, north;0,25;300;\n".into(),
        "Y\tSensor name\tX\n-20\tCafé\t1,250.5\n300\tBarn, north\t.25\n".into(),
        "label | pos_x | pos_y\nCafé | 1250.5 m | -20\nBarn, north | 2.5E-01 | +300\n".into(),
        "name,x [km],y [cm]\nCafé,\"1,2505\",-2000\n\"Barn, north\",\"0,00025\",30000\nTotal,1,2\n".into(),
        "# name x y\nCafé   1250.5  -20\n\"Barn, north\"  0.25  300\n".into(),
    ];
    for text in texts {
        assert_eq!(nodes(&text), expected, "{text}");
    }
    let units = || clean.encode_utf16();
    let encodings: [Vec<u8>; 4] = [
        [0xfeff].into_iter().chain(units()).flat_map(u16::to_le_bytes).collect(),
        [0xfeff].into_iter().chain(units()).flat_map(u16::to_be_bytes).collect(),
        units().flat_map(u16::to_le_bytes).collect(),
        units().map(|unit| unit as u8).collect(),
    ];
    for bytes in &encodings {
        assert_eq!(nodes(bytes), expected);
    }
    assert_says(imported(&[&encodings[3]]).1, "Windows-1252");
}

#[test]
fn every_way_of_writing_degrees_gives_the_same_place() {
    let texts = [
        "latitude,longitude\n-33.51,-70.255\n",
        "LON;LAT\n-70,255;-33,51\n",
        "Lat (°),Long (°)\n33.51 S,70.255° W\n",
        "gps_lat\tgps_lng\n33°30'36\"S\t70°15'18\"W\n",
        "id,lat/lon\n1,\"-33.51, -70.255\"\n",
        "decimalLatitude,decimalLongitude\n-33.51,289.745\n",
    ];
    for text in texts {
        assert_eq!(imported(&[text]).0.origin, Some(Origin { latitude: -33.51, longitude: -70.255 }), "{text}");
    }
}

#[test]
fn what_is_ambiguous_or_broken_is_refused_with_its_cause() {
    let cases = [
        ("x,y\n\"1,250\",20\n", "line 2, column \"x\": \"1,250\" is ambiguous"),
        ("x;y\n1.250;20\n", "is ambiguous"),
        ("x,y\n1,5,2,5\n", "line 2: has 4 cells under 2 headings"),
        ("name,x,y\nA,1,2\n\n\nB,3,\n", "line 5, column \"y\": is empty"),
        ("x,y\n1,2\n3,4o\n", "\"4o\" is not a number"),
        ("X,Y\n8.5456,47.3977\n8.5470,47.3990\n", "look like degrees"),
        ("lat,lon\n-105.5,40.6\n", "seem swapped"),
        ("lat,lon\n5249000,465000\n", "projected coordinates"),
        ("lat,lon,Latitude\n1,2,3\n", "mean the same"),
        ("10,20\n30,40\n", "no header"),
        ("x,y\n", "no nodes"),
        ("x,y,weight\n1,2,0\n", "out of range"),
        ("x,y,name\n1,2,\"A\n3,4,B\n", "line 2: opens a quote"),
        ("PK\x03\x04", "save the sheet as CSV"),
    ];
    for (text, cause) in cases {
        assert_says(refusal(&[text]), cause);
    }
}

#[test]
fn optional_columns_are_read_and_the_rest_is_accounted_for() {
    let (scenario, summary) =
        imported(&["id,x,y,height_ft,weight,power_dbm,owner\n7,1,2,10,2,-3,Ann\n8,NA,NA,,,,\n9,5,6\n"]);
    let full = Node { z: Some(3.048), weight: Some(2.0), power_dbm: Some(Dbm(-3.0)), ..named("7", 1.0, 2.0) };
    assert_eq!(scenario.nodes, [full, named("9", 5.0, 6.0)]);
    assert_eq!(summary.skipped, ["site: 1 row with no position, at line 3", "site: 1 column: \"owner\""]);
}

#[test]
fn an_elevation_beside_degrees_is_not_a_height_above_the_ground() {
    let (scenario, summary) = imported(&["lat,lon,elevation\n47.4,8.5,489\n"]);
    assert_eq!(scenario.nodes[0].z, None);
    assert_says(summary, "above sea level");
}

#[test]
fn heights_above_the_sea_leave_the_nodes_on_the_ground() {
    for heading in ["z", "height", "Alt (m)", "海拔"] {
        let (scenario, summary) = alone("a.csv", format!("lon,lat,{heading}\n8.001,47.001,432\n8.004,47.002,441\n"));
        assert_eq!(
            (scenario.nodes[1].z, scenario.nodes[1].elevation, scenario.uav.max_altitude),
            (None, Some(441.0), 120.0)
        );
        assert!(summary.warnings.is_empty());
        assert_says(summary, "above sea level, and the nodes are on the ground");
    }
    let both = alone("a.csv", "lon,lat,z,height\n8.001,47.001,432,2\n").0.nodes.remove(0);
    assert_eq!((both.z, both.elevation), (Some(2.0), Some(432.0)));
    let point = feature("Point", json!([8.0, 47.0]), json!({ "z": 432 }));
    assert_eq!(alone("a.geojson", collection([point])).0.nodes[0].z, None);
}

#[test]
fn a_slope_is_warned_of_at_import_and_again_at_export() {
    let (scenario, summary) = alone("a.csv", "lat,lon,elevation\n47,7.996,400\n47,8,405\n47,8.004,520\n");
    assert_says(summary.warnings.concat(), "the ground spans 120 m");
    let saved = skyharvest::model::Scenario::read(serde_json::to_vec(&scenario).unwrap()).unwrap();
    let hover = skyharvest::Plan::new(vec![[0.0, 0.0, 0.0, 30.0], [9.0, 0.0, 0.0, 30.0]], vec![]);
    let file =
        exported(&skyharvest::World::from_model(saved).unwrap(), &hover, skyharvest::exchange::Format::Waypoints);
    assert_says(&file.notes[0], "the ground spans 120 m");
}

#[test]
fn postgis_and_numpy_tables_are_read() {
    let hexadecimal = |numbers: [f64; 2]| {
        String::from_iter(numbers.iter().flat_map(|n| n.to_le_bytes()).map(|byte| format!("{byte:02X}")))
    };
    let texts = [
        "id,st_x,st_y\n1,8.001,47.002\n".to_owned(),
        "WKT,name\n\"POINT (8.001 47.002)\",A\n".into(),
        " id |          geom\n----+------------\n  1 | SRID=4326;POINT Z (8.001 47.002 0)\n(1 row)\n".into(),
        format!("id,the_geom\n1,0101000020E6100000{}\n", hexadecimal([8.001, 47.002])),
    ];
    for text in texts {
        assert_eq!(imported(&[&text]).0.origin, Some(Origin { latitude: 47.002, longitude: 8.001 }), "{text}");
    }
    assert_says(refusal(&["geom\nSRID=3857;POINT(890000 5940000)\n"]), "ST_Transform");
    assert_eq!(nodes("wkt\nPOINT(10 250)\n"), [Node::at(10.0, 250.0)]);
    for header in ["# x (m), y(m)", "# x [m] y [m]", "% x y"] {
        assert_eq!(
            nodes(format!("{header}\n0.000 350.500\n120 180.250\n")),
            [Node::at(0.0, 350.5), Node::at(120.0, 180.25)]
        );
    }
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn local_metres_match_geodesics_over_five_kilometres(
        latitude in prop_oneof![-90.0..90.0, Just(89.99), Just(0.0)],
        longitude in prop_oneof![-180.0..180.0, Just(179.99)],
        x in -5000.0..5000.0f64,
        y in -5000.0..5000.0f64,
    ) {
        let origin = Origin { latitude, longitude };
        let mut options = skyharvest::exchange::ImportOptions::default();
        options.into = Some(site(json!({ "origin": origin })).scenario().clone());
        let [east, north] = degrees_from(origin, x, y);
        let node = &imported_with(&[format!("lat,lon\n{north},{east}\n")], &options).0.nodes[0];
        prop_assert!((node.x - x).hypot(node.y - y) < 0.01, "{node:?}");
    }

    #[test]
    fn any_sheet_reads_back_whatever_its_locale(
        points in prop::collection::vec((-900_000..900_000, -900_000..900_000, "[A-Zé][a-z ,;\"]{0,6}[0-9]"), 1..6),
        separator in prop::sample::select(&[",", ";", "\t"][..]),
        mark in prop::sample::select(&[".", ","][..]),
    ) {
        let number = |cents: i32| format!("\"{:.2}\"", f64::from(cents) / 100.0).replace('.', mark);
        let row = |(x, y, name): &(i32, i32, String)| {
            [number(*x), number(*y), format!("\"{}\"\n", name.replace('"', "\"\""))].join(separator)
        };
        let text = ["x", "y", "name\n"].join(separator) + &String::from_iter(points.iter().map(row));
        let expected = points.iter().map(|(x, y, name)| {
            named(&Vec::from_iter(name.split_whitespace()).join(" "), f64::from(*x) / 100.0, f64::from(*y) / 100.0)
        });
        prop_assert_eq!(nodes(text), expected.collect::<Vec<_>>());
    }
}
