//! Each format of site, and those that are only named.

use crate::support::*;
use crate::writers::*;
use serde_json::{Value, json};
use skyharvest::exchange::Format;

#[test]
fn kml_and_kmz_have_a_layer_for_each_folder() {
    let solid = |mode: &str, top| {
        let polygon = kml_polygon([0.0, 20.0, 50.0, 70.0], top);
        format!(
            "<Placemark><Polygon><extrude>1</extrude><altitudeMode>{mode}</altitudeMode>{polygon}</Polygon></Placemark>"
        )
    };
    let data =
        r#"<ExtendedData><SchemaData><SimpleData name="HEIGHT">17</SimpleData></SchemaData></ExtendedData><Polygon>"#;
    let [east, north] = lon_lat(0.0, 0.0);
    let file = kml(&format!(
        "{}<Folder><name>Restricted</name>{}</Folder><Folder><name>Buildings</name>{}{}{}</Folder>
         <Placemark><name><![CDATA[Well <1>]]></name><Point><coordinates>{east}, {north}, 431</coordinates></Point></Placemark>
         <NetworkLink><Link><href>more.kml</href></Link></NetworkLink>",
        placemark("Geofence", FIELD),
        placemark("Untitled Polygon", BLOCK),
        solid("relativeToGround", 25.0),
        solid("absolute", 460.0),
        placemark("", [0.0, 9.0, -60.0, -50.0]).replace("<Polygon>", data),
    ));
    for bytes in [file.clone().into_bytes(), zip(&[("doc.kml", file.as_bytes()), ("files/pin.png", b"\x89PNG")])] {
        let (scenario, summary) = mapped("a.kmz", bytes);
        assert_eq!((sides(&scenario.flight_area), scenario.no_fly_zones.len()), (FIELD, 1));
        assert_eq!(heights(&scenario), [25.0, 17.0, 10.0]);
        let well = &scenario.nodes[2];
        assert_eq!((well.name.as_deref(), well.z, well.elevation), (Some("Well <1>"), None, Some(431.0)));
        ["1 link", "above the sea"].iter().for_each(|words| assert_says(summary.warnings.concat(), words));
    }
}

#[test]
fn our_own_kml_imports_back() {
    let world = site(Value::Null);
    let scenario = alone("a.kml", exported(&world, &round(&world), Format::Kml).text).0;
    assert_eq!((scenario.nodes[1].z, heights(&scenario), scenario.no_fly_zones.len()), (Some(2.0), vec![12.0], 2));
    assert!(scenario.flight_area.is_some());
}

/// A house, a hall of two ways round a courtyard, a road, a bench and a mast, as Overpass gives them.
pub fn overpass() -> Value {
    let corners = [[0.0, 20.0, 50.0, 70.0], [-100.0, -40.0, 40.0, 100.0], [-80.0, -60.0, 60.0, 80.0]].map(rectangle);
    let places = corners.iter().flat_map(|ring| &ring[..4]);
    let node =
        |id: u32, [lon, lat]: [f64; 2], tags| json!({ "type": "node", "id": id, "lat": lat, "lon": lon, "tags": tags });
    let way = |id: u32, nodes: &[u32], tags| json!({ "type": "way", "id": id, "nodes": nodes, "tags": tags });
    let members = [(2, "outer"), (3, "outer"), (4, "inner")]
        .map(|(way, role)| json!({ "type": "way", "ref": way, "role": role }));
    let mut elements = vec![
        way(1, &[1, 2, 3, 4, 1], json!({ "building": "house", "building:levels": "2" })),
        way(2, &[5, 6, 7], json!({})),
        way(3, &[5, 8, 7], json!({})),
        way(4, &[9, 10, 11, 12, 9], json!({})),
        way(5, &[1, 5], json!({ "highway": "service", "name": "Airport Road" })),
        json!({ "type": "relation", "id": 1, "members": members, "tags": { "type": "multipolygon", "building": "yes", "height": "21" } }),
        node(20, lon_lat(9.0, 9.0), json!({ "amenity": "bench" })),
        node(21, lon_lat(50.0, -50.0), json!({ "man_made": "mast", "height": "90" })),
    ];
    elements.extend((1..).zip(places).map(|(id, &place)| node(id, place, json!({}))));
    json!({ "version": 0.6, "elements": elements })
}

/// The same as an `.osm` file.
pub fn osm() -> String {
    let element = |element: &Value| {
        let each = |list: &str, write: fn(&Value) -> String| {
            String::from_iter(element[list].as_array().into_iter().flatten().map(write))
        };
        let nodes = each("nodes", |id| format!("<nd ref='{id}'/>"));
        let members = each("members", |way| format!("<member type='way' ref='{}' role={}/>", way["ref"], way["role"]));
        let tags = String::from_iter(
            element["tags"].as_object().unwrap().iter().map(|(key, value)| format!("<tag k='{key}' v={value}/>")),
        );
        let (kind, [id, lat, lon]) =
            (element["type"].as_str().unwrap(), ["id", "lat", "lon"].map(|field| &element[field]));
        format!("<{kind} id='{id}' lat='{lat}' lon='{lon}'>{nodes}{members}{tags}</{kind}>\n")
    };
    format!(
        "<osm version='0.6'>\n{}</osm>",
        String::from_iter(overpass()["elements"].as_array().unwrap().iter().map(element))
    )
}

#[test]
fn openstreetmap_gives_buildings_courtyards_and_masts() {
    for file in [osm(), overpass().to_string()] {
        let (scenario, summary) = mapped("map", file);
        assert_eq!((heights(&scenario), scenario.nodes.len(), summary.warnings.len()), (vec![21.0, 6.0, 90.0], 2, 0));
        let hall = json!(scenario.buildings[0]);
        assert_eq!((sides(&hall), hall["holes"][0].as_array().unwrap().len()), ([-100.0, -40.0, 40.0, 100.0], 4));
    }
    let geometry = Vec::from_iter(rectangle(BLOCK).iter().map(|[lon, lat]| json!({ "lat": lat, "lon": lon })));
    let mut way = json!({ "type": "way", "id": 1, "nodes": [1, 2, 3, 4, 1], "tags": { "building": "yes" } });
    assert_says(refusal(&[json!({ "elements": [way] }).to_string()]), "out geom");
    way["geometry"] = geometry.into();
    assert_eq!(sides(&mapped("map", json!({ "elements": [way] }).to_string()).0.buildings[0]), BLOCK);
}

#[test]
fn geojson_may_have_a_feature_on_each_line_and_be_gzipped() {
    let [tall, unknown] = [42.5, -1.0].map(|height| area([0.0, 40.0, 50.0, 90.0], json!({ "height": height })));
    let lines = format!("{tall}\r\n\r\n{unknown}\r\n");
    for bytes in
        [lines.clone().into_bytes(), gzip(lines.as_bytes()), format!("\u{1e}{tall}\n\u{1e}{unknown}\n").into_bytes()]
    {
        let (scenario, summary) = mapped("a.csv.gz", bytes);
        assert_eq!((heights(&scenario), summary.warnings.len()), (vec![42.5, 10.0], 0));
    }
}

#[test]
fn a_shapefile_is_read_zipped_or_in_parts_and_a_lone_part_names_the_rest() {
    let courtyard = Vec::from_iter(rectangle([10.0, 20.0, 60.0, 70.0]).into_iter().rev());
    let polygons = [vec![rectangle([0.0, 40.0, 50.0, 90.0]), courtyard], vec![rectangle([0.0, 9.0, -60.0, -50.0])]];
    let mut parts = shapefile(&polygons, "HEIGHT", &[b"12.5", b"7"]);
    let loose = Vec::from_iter(parts.iter().map(|(name, bytes)| (name.as_str(), bytes.as_slice())));
    for (scenario, _) in [mapped("a.zip", zip_of(&parts)), done(beside_two_nodes(&loose, &Default::default()))] {
        assert_eq!((heights(&scenario), json!(scenario.buildings[0])["holes"][0].is_array()), (vec![12.5, 7.0], true));
    }
    assert_says(refusal(&[&parts[0].1]), "its .dbf and .prj are missing");
    parts[2].1 = br#"PROJCS["WGS_1984_UTM_Zone_32N",GEOGCS["GCS_WGS_1984",SPHEROID["WGS_1984",6378137.0]]]"#.into();
    assert_says(refusal(&[zip_of(&parts)]), "projected");

    let named = shapefile(&[vec![rectangle(BLOCK)]], "name", &[&encoding_rs::GBK.encode("学校禁飞区").0]);
    assert_eq!(json!(mapped("a.zip", zip_of(&named)).0.no_fly_zones)[0]["name"], "学校禁飞区");
}

#[test]
fn gpx_waypoints_are_nodes_on_the_ground() {
    let file = r#"<gpx xmlns="http://www.topografix.com/GPX/1/1"><wpt lat="47.001" lon="8.002"><ele>432</ele><name>Well</name></wpt>
        <trk><trkseg><trkpt lat="47" lon="8"/><trkpt lat="47.1" lon="8"/></trkseg></trk></gpx>"#;
    let (scenario, summary) = alone("a.gpx", file);
    assert_eq!(json!(scenario.nodes), json!([{ "name": "Well", "x": 0.0, "y": 0.0, "elevation": 432.0 }]));
    assert_says(summary, "1 line");
}

#[test]
fn a_workbook_gives_the_nodes_of_each_sheet_that_has_positions() {
    let list: &[&[&str]] = &[
        &["Survey of May"],
        &["名前", "x", "note", "y"],
        &["水門", "1.234", "", "-2E-1"],
        &["B \"2\"", "30", "dry", "40"],
    ];
    let (scenario, summary) = alone("a.xlsx", workbook(&[("About", &[&["Made by hand"]]), ("List", list)]));
    let expected = json!([{ "name": "水門", "x": 1.234, "y": -0.2 }, { "name": "B \"2\"", "x": 30.0, "y": 40.0 }]);
    assert_eq!(json!(scenario.nodes), expected);
    assert_says(summary, "the sheet \"About\"");
    assert_says(
        refusal(&[workbook(&[("List", &[&["x", "y"], &["1", "2o"]])])]),
        "sheet \"List\", line 4, column \"y\"",
    );
}

#[test]
fn a_table_of_outlines_gives_buildings() {
    let corners = Vec::from_iter(rectangle(BLOCK).iter().map(|[east, north]| format!("{east} {north}")));
    let scenario =
        mapped("a.csv", format!("latitude,longitude,height,geometry\n47,8,14,\"POLYGON(({}))\"\n", corners.join(", ")))
            .0;
    assert_eq!((sides(&scenario.buildings[0]), heights(&scenario), scenario.nodes.len()), (BLOCK, vec![14.0], 2));
}

#[test]
fn what_is_not_read_is_named_with_a_cure() {
    let cases: [(&[u8], _, _); 8] = [
        (b"SQLite format 3\0\x10\0", "GeoPackage", "ogr2ogr"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1", ".xls", ".xlsx"),
        (b"\0\0\0\x0d\x0a\x09OSMHeader", "PBF", "osmium"),
        (b"MATLAB 7.3 MAT-file", "HDF5", "-v7"),
        (&zip(&[("content.xml", b"")]), "OpenDocument", ".xlsx"),
        (b"<!DOCTYPE html><html>", "a web page", "download the file itself"),
        (b"<wfs:FeatureCollection xmlns:wfs='w'/>", "GML", "GeoJSON"),
        (br#"{"features": [{"attributes": {}}]}"#, "Esri JSON", "f=geojson"),
    ];
    for (bytes, format, cure) in cases {
        [format, cure].iter().for_each(|words| assert_says(refusal(&[bytes]), words));
    }
}
