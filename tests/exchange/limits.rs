//! Past each limit, the refusal names it.

use crate::support::*;
use crate::writers::{gzip, workbook, zip};
use serde_json::{Value, json};
use skyharvest::exchange::{Import, ImportOptions, read_plan};
use skyharvest::{MAX_FILE_BYTES, Scenario, World};

fn refused(field: &str, value: Value) -> String {
    let mut scenario = serde_json::to_value(site(Value::Null).scenario()).unwrap();
    scenario[field] = value;
    Scenario::read(scenario.to_string()).and_then(World::new).unwrap_err().to_string()
}

fn circle(corners: u32, radius: f64) -> Vec<[f64; 2]> {
    let angles = (0..corners).map(|corner| std::f64::consts::TAU * f64::from(corner) / f64::from(corners));
    angles.map(|angle| [radius * angle.cos(), radius * angle.sin()]).collect()
}

#[test]
fn files() {
    assert_says(refusal(&[vec![b'1'; MAX_FILE_BYTES + 1]]), "over the limit of 32 MB");
    assert_says(refusal(&["[".repeat(100_000)]), "nest at most 127 deep");
    assert_says(refusal(&[format!("[[{}0]]", "0,".repeat(2_000_000))]), "over the limit of 2000000 values");
    assert_says(refusal(&[format!("x,y\n{}", "1,2\n".repeat(500_000))]), "over the limit of 500000 lines");
    assert_says(refusal(&[format!("x,y\n{}", ",".repeat(5_000_000))]), "5000000 cells");
    assert_says(refusal(&[format!("[{}0]", "[],".repeat(750_000))]), "750000 lists and objects");
    assert_says(refusal(&[format!("x,y{}\n1,2", ",a".repeat(16_383))]), "16384 columns");
    assert_says(refusal(&["x,y\n1,2\n"; 101]), "1 to 100 files");
}

#[test]
fn archives_and_xml_once_unpacked() {
    let megabyte = gzip(&vec![b' '; 1 << 20]);
    assert_says(refusal(&[megabyte.repeat(4000)]), "unpacked, this is over the limit of 32 MB");
    assert_says(refusal(&[zip(&[("a.gz", &megabyte.repeat(20)), ("b.gz", &megabyte.repeat(20))])]), "limit of 32 MB");
    assert_says(refusal(&[gzip(&gzip(&gzip(&gzip(b"x,y\n1,2\n"))))]), "nest at most 3 deep");
    assert_says(refusal(&[b"PK\x03\x04PK\x01\x02".repeat(10_001)]), "10000 entries");
    assert_says(refusal(&[gzip("[".repeat(1000).as_bytes())]), "nest at most 127 deep");
    assert_says(refusal(&[zip(&[("doc.kml", "<Folder>".repeat(100_000).as_bytes())])]), "nested 127 deep");
    assert_says(refusal(&[format!("<kml>{}</kml>", "<a/>".repeat(2_000_000))]), "2000000 tags");
    assert_says(
        refusal(&[format!("<kml {}/>", String::from_iter((0..101).map(|at| format!("a{at}='' "))))]),
        "100 attributes",
    );
    let entity = r#"<?xml version="1.0"?><!DOCTYPE kml [<!ENTITY note SYSTEM "note.txt">]><kml>&note;</kml>"#;
    assert_says(refusal(&[entity]), "DOCTYPE, whose entities are never read");
    let long = "x".repeat(100_000);
    assert_says(refusal(&[workbook(&[("Sheet1", &vec![[long.as_str()].as_slice(); 400])])]), "limit of 32 MB");
}

#[test]
fn scenarios() {
    let shed = json!({ "x": 0, "y": 0, "width": 1, "length": 1, "height": 1 });
    let round_house = |corners| json!({ "footprint": circle(corners, 9.0), "height": 1 });
    assert_says(refused("nodes", vec![json!({ "x": 0, "y": 0 }); 1001].into()), "over the limit of 1000");
    assert_says(refused("buildings", vec![shed; 20_001].into()), "over the limit of 20000");
    assert_says(
        refused("no_fly_zones", vec![json!({ "x": 0, "y": 0, "radius": 1 }); 1001].into()),
        "over the limit of 1000",
    );
    assert_says(refused("buildings", json!([round_house(2001)])), "over the limit of 2000");
    assert_says(refused("buildings", vec![round_house(2000); 101].into()), "over the limit of 200000");
    assert_says(refused("mission", json!({ "goal": "max_min_rate", "duration": 9, "slots": 2001 })), "at most 2000");
}

#[test]
fn plans() {
    let rows: String = (0..=200_000).map(|time| format!("{time},0,0,20\n")).collect();
    assert_says(read_plan(&site(Value::Null), rows.as_bytes()).unwrap_err(), "2 to 200000 waypoints");
}

#[test]
fn too_many_nodes_get_areas_that_hold_few_enough() {
    let file =
        ["x,y\n".to_owned() + &String::from_iter((0..3000).map(|at| format!("{},{}\n", at % 50 * 9, at / 50 * 9)))];
    let Ok(Import::TooWide { message, areas }) = attempt(&file, &ImportOptions::default()) else { panic!() };
    assert_says(message, "the 3000 nodes are over the limit of 1000");
    let mut options = ImportOptions::default();
    options.area = Some(areas[0].area);
    assert!((100..=1000).contains(&imported_with(&file, &options).0.nodes.len()));
}

#[test]
fn an_imported_outline_with_too_many_corners_is_covered_by_a_simpler_one() {
    let (scenario, summary) = imported(&[collection([feature(
        "Polygon",
        json!([ring(&circle(5000, 400.0))]),
        json!({ "building": "yes" }),
    )])]);
    let outline = rings(&scenario.buildings[0]).0;
    assert!(outline.len() <= 2000 && signed_area(outline).abs() > 0.9999 * std::f64::consts::PI * 160_000.0);
    assert_says(summary, "too many corners");
}
