//! No file, however damaged, makes a reader panic; and whatever a reader accepts can be used.

use crate::support::*;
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
    fn wrong_values_in_sound_json(
        sample in 0..4usize,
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
