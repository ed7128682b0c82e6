//! No file, however damaged, makes a reader panic; and whatever a reader accepts can be used.

use crate::support::*;
use crate::writers::{self, Variable};
use proptest::prelude::*;
use proptest::sample::{Index, select};
use serde_json::{Value, json};
use skyharvest::exchange::{ExportOptions, Format, Import, ImportOptions, export, read_plan};
use skyharvest::{Scenario, World};
use std::sync::LazyLock;

static WORLD: LazyLock<World> = LazyLock::new(|| site(Value::Null));
static SAMPLES: LazyLock<Vec<String>> = LazyLock::new(|| {
    let mut plan = round(&WORLD);
    plan.transmissions.truncate(3);
    let mut fences: Value = serde_json::from_str(&exported(&WORLD, &plan, Format::Qgc).text).unwrap();
    fences["mission"]["items"] = json!([]);
    vec![
        fences.to_string(),
        exported(&WORLD, &plan, Format::Geojson).text,
        serde_json::to_string(&plan).unwrap(),
        include_str!("../fixtures/v1/scenario.json").into(),
        exported(&WORLD, &plan, Format::Csv).text,
        sensors(&[[0.0, 0.0], [50.0, 80.0]]),
        "Title\nName;X (m);Y (m);z;weight\n\"A;1\";1,5;2;3;1\nB;1.200,5;7;;\n".into(),
        writers::kml(&writers::placemark("No-fly", BLOCK)),
        r#"<gpx><wpt lat="47.4" lon="8.5"><ele>400</ele></wpt><trk><trkseg><trkpt lat="47.4" lon="8.5"/></trkseg></trk></gpx>"#.into(),
        crate::formats::osm(),
        crate::formats::overpass().to_string(),
        crate::airspace::ed_269(json!({ "lowerLimit": 20, "lowerVerticalReference": "AGL" })),
        crate::airspace::ed_318("PROHIBITED", json!({ "lower": 0, "upper": 120, "uom": "m" })),
        "QGC WPL 110\n0 1 0 16 0 0 0 0 47.4 8.5 400 1\n1 0 3 5003 80 0 0 0 47.4 8.5 0 1\n".into(),
        "#saved by Mission Planner\n47.39 8.54\n47.4 8.54\n47.4 8.55\n".into(),
        "wkt,height\n\"POLYGON((8.5461 47.398,8.5464 47.398,8.546 47.3981))\",9\n0101000020E6100000000000000000214033333333B3B24740,\n".into(),
        "time,x,y,z,a1,a2\n2024-01-31T10:00:00+01:00,0,0,-20,0.5,0.5\n2024-01-31T10:01:40+01:00,9,0,-20,1,0\n".into(),
        "0 9 0 0\n0 0 9 0\n20 20 20 20\n".into(),
    ]
});

/// The entries of an archive, or one binary file.
type Entries = Vec<(String, Vec<u8>)>;

static BINARIES: LazyLock<Vec<Entries>> = LazyLock::new(|| {
    let path = [vec![0.0, 0.0, 20.0], vec![9.0, 0.0, 20.0], vec![0.0, 0.0, 20.0]];
    let shares = [vec![1.0, 0.0], vec![0.5, 0.5]];
    let variables = [Variable::Dense("q", &path), Variable::Struct("s", &[Variable::Sparse("a", &shares)])];
    let one = |bytes| vec![(String::new(), bytes)];
    vec![
        one(writers::mat(&variables, false)),
        one(writers::mat(&variables, true)),
        one(writers::npy(&path, false)),
        one(writers::gzip(SAMPLES[5].as_bytes())),
        one(writers::zip(&[("doc.kml", SAMPLES[7].as_bytes())])),
        writers::shapefile(&[vec![rectangle(BLOCK)]], "height", &[b"12"]),
        writers::workbook_parts(&[("Sheet1", &[&["x", "y", "name"], &["1", "2", "A"]])]),
    ]
});

fn read_every_way(bytes: &[u8]) -> Result<(), TestCaseError> {
    let mut onto_a_site = ImportOptions::default();
    onto_a_site.into = Some(WORLD.scenario().clone());
    for options in [ImportOptions::default(), onto_a_site] {
        if let Ok(Import::Done { scenario, .. }) = attempt(&[bytes], &options) {
            prop_assert_eq!(&Scenario::read(serde_json::to_vec(&scenario).unwrap()).unwrap(), &*scenario);
            prop_assert!(World::new(*scenario).is_ok());
        }
    }
    if let Ok(read) = read_plan(&WORLD, bytes) {
        for format in [Format::Waypoints, Format::Csv, Format::Kml] {
            let text = export(&WORLD, &read.plan, &ExportOptions::new(format)).map_or(String::new(), |file| file.text);
            prop_assert!(!text.contains("NaN") && !text.contains("inf"), "{text}");
        }
    }
    Ok(())
}

fn pointers(value: &Value, path: String, found: &mut Vec<String>) {
    match value {
        Value::Array(items) => {
            items.iter().take(6).enumerate().for_each(|(at, item)| pointers(item, format!("{path}/{at}"), found))
        }
        Value::Object(fields) => {
            fields.iter().for_each(|(name, field)| pointers(field, format!("{path}/{name}"), found))
        }
        _ => {}
    }
    found.push(path);
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn random_bytes(bytes in prop::collection::vec(any::<u8>(), 0..200)) {
        read_every_way(&bytes)?;
    }

    #[test]
    fn damaged_text(
        sample in any::<Index>(),
        edits in prop::collection::vec((any::<Index>(), 0..6usize, "[-,;.\"'\n\t 0-9eé°\\[\\]{}]{0,3}"), 1..4),
    ) {
        let mut bytes = sample.get(&SAMPLES).clone().into_bytes();
        for (at, length, text) in edits {
            let at = at.index(bytes.len());
            bytes.splice(at..bytes.len().min(at + length), text.bytes());
        }
        read_every_way(&bytes)?;
    }

    #[test]
    fn damaged_binary_files(
        sample in any::<Index>(),
        edits in prop::collection::vec((any::<Index>(), any::<Index>(), prop_oneof![any::<u8>(), Just(0), Just(255), 48..58u8]), 1..4),
        cut in prop::option::weighted(0.1, any::<Index>()),
    ) {
        let mut entries = sample.get(&BINARIES).clone();
        for (entry, at, byte) in edits {
            *at.get_mut(&mut entry.get_mut(&mut entries).1) = byte;
        }
        let length = cut.map_or(usize::MAX, |cut| cut.index(entries[0].1.len()));
        entries[0].1.truncate(length);
        read_every_way(&if entries.len() == 1 { entries.remove(0).1 } else { writers::zip_of(&entries) })?;
    }

    #[test]
    fn wrong_values_in_sound_json(
        sample in select(vec![0, 1, 2, 3, 10, 11, 12]),
        edits in prop::collection::vec((any::<Index>(), select(vec![
            json!(null), json!(0), json!(-1), json!(90), json!(-180), json!(1e-300), json!(9e7), json!(1e308),
            json!(""), json!("NaN"), json!(true), json!([]), json!([[]]), json!([0, 0]), json!({}),
        ])), 1..4),
    ) {
        let mut file: Value = serde_json::from_str(&SAMPLES[sample]).unwrap();
        for (at, value) in edits {
            let mut found = Vec::new();
            pointers(&file, String::new(), &mut found);
            *file.pointer_mut(at.get(&found).as_str()).unwrap() = value;
        }
        read_every_way(file.to_string().as_bytes())?;
    }
}
