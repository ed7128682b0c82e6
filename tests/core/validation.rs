//! Wrong scenarios get a message that names the field and the cure.

use crate::common::{assert_names, read, scenario};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use serde_json::{Value, json};
use skyharvest::scenario::{preset, presets};
use skyharvest::{ErrorKind, Plan, Scenario, World, check, supports};

#[track_caller]
fn assert_refused(changes: Value, field: &str, words: &[&str]) {
    let error = read(&scenario(changes)).unwrap_err();
    assert_eq!(error.kind, ErrorKind::Input);
    assert_names(&error, field, words);
}

#[test]
fn the_six_presets_are_valid_and_read_back_the_same() {
    assert_eq!(presets().len(), 6);
    for preset in presets() {
        assert_eq!(Scenario::read(serde_json::to_string(&preset.scenario).unwrap()).unwrap(), preset.scenario);
        assert_eq!(supports(&World::new(preset.scenario).unwrap(), "auto"), Ok(()));
    }
}

#[test]
fn a_misspelt_name_gets_the_nearest() {
    assert_refused(json!({ "uav": { "max_speed": null, "max_sped": 5 } }), "uav.max_sped", &["\"max_speed\"?"]);
    assert_refused(json!({ "Buildings": [] }), "Buildings", &["\"buildings\"?"]);
    assert_refused(json!({ "nodes": [{ "x": 0, "y": 0, "wieght": 2 }] }), "nodes[0].wieght", &["\"weight\"?"]);
    assert_refused(json!({ "radio": { "noise_dbm": null, "noise": -90 } }), "radio.noise", &["\"noise_dbm\"?"]);
    assert_refused(json!({ "channel": { "model": "line-of-sight" } }), "channel.model", &["\"line_of_sight\"?"]);
    assert_refused(json!({ "mission": { "goal": "maxmin_rate" } }), "mission.goal", &["\"max_min_rate\"?"]);
    let control = json!({ "radio": { "power_control": { "peak_dbm": 26, "budget": "pernode" } } });
    assert_refused(control, "radio.power_control.budget", &["\"per_node\"?"]);
    assert_refused(
        json!({ "no_fly_zones": [{ "x": 0, "y": 99, "raduis": 5 }] }),
        "no_fly_zones[0].raduis",
        &["\"radius\"?"],
    );
    assert_refused(json!({ "uav": { "colour": "red" } }), "uav.colour", &["remove it", "min_altitude"]);
    assert_names(&supports(&read(&scenario(json!({}))).unwrap(), "ricain").unwrap_err(), "method", &["\"rician\"?"]);
}

#[test]
fn a_wrong_value_gets_its_cure() {
    assert_refused(json!({ "nodes": [] }), "nodes", &["at least 1"]);
    assert_refused(json!({ "nodes": [{ "x": 0, "y": 0 }, { "x": 1 }] }), "nodes[1].y", &["missing", "metres"]);
    assert_refused(json!({ "nodes": [{ "x": "12,5", "y": 0 }] }), "nodes[0].x", &["write 12.5"]);
    assert_refused(json!({ "nodes": [{ "x": 0, "y": 0, "weight": 0 }] }), "nodes[0].weight", &["at least 0.001"]);
    assert_refused(json!({ "nodes": vec![json!({ "x": 0, "y": 0 }); 1001] }), "nodes", &["limit of 1000"]);
    assert_refused(json!({ "uav": { "start": [0, 0] } }), "uav.start", &["exactly 3"]);
    assert_refused(json!({ "radio": { "power_dbm": 1e300 } }), "radio.power_dbm", &["at most 300"]);
    assert_refused(json!({ "mission": { "slots": 2.5 } }), "mission.slots", &["whole number"]);
    assert_refused(json!({ "mission": { "duration": -1 } }), "mission.duration", &["at least"]);
    assert_refused(json!({ "channel": { "model": "blockage" } }), "channel.nlos_gain_db", &["missing"]);
}

#[test]
fn fields_must_fit_together() {
    assert_refused(json!({ "uav": { "max_altitude": 20 } }), "uav.max_altitude", &["at least 50"]);
    assert_refused(json!({ "uav": { "max_speed": null, "max_vertical_speed": 3 } }), "uav.max_speed", &["missing"]);
    assert_refused(json!({ "uav": { "end": null } }), "uav.end", &["both", "closed loop"]);
    assert_refused(json!({ "uav": { "start": [0, 0, 0] } }), "uav.start", &["min_altitude (50)"]);
    assert_refused(
        json!({ "mission": { "goal": "min_time", "duration": null } }),
        "mission.min_rate",
        &["min_data_mbit"],
    );
    let data = json!({ "mission": { "goal": "min_time", "duration": null, "min_data_mbit": 5 } });
    assert_refused(data, "radio.bandwidth_hz", &["missing"]);
}

#[test]
fn a_footprint_must_be_a_simple_polygon() {
    let zone = |footprint: Value, holes: Value| json!({ "no_fly_zones": [{ "footprint": footprint, "holes": holes }] });
    let (field, square) = ("no_fly_zones[0].footprint", || json!([[0, 10], [9, 10], [9, 19], [0, 19], [0, 10]]));
    assert!(read(&scenario(zone(square(), json!([])))).is_ok());
    assert_refused(zone(json!([[0, 10], [9, 19], [9, 10], [0, 19]]), json!([])), field, &["crosses"]);
    assert_refused(zone(json!([[0, 10], [1, 11], [2, 12]]), json!([])), field, &["no area"]);
    assert_refused(zone(json!([[0, 10], [0, 10], [0, 10]]), json!([])), field, &["no area"]);
    assert_refused(zone(square(), json!([[]])), field, &["no area"]);
    assert_refused(zone(square(), json!([[[20, 20], [25, 20], [25, 25]]])), field, &["holes[0]", "outside"]);
}

#[test]
fn a_number_set_in_code_must_be_finite_even_where_it_is_optional() {
    let mut scenario = preset("rician-four").unwrap();
    scenario.nodes[2].z = Some(f64::NAN);
    assert_names(&World::new(scenario).unwrap_err(), "nodes[2].z", &["finite"]);
}

#[test]
fn every_problem_is_listed_at_once() {
    let error = read(&scenario(json!({ "nodes": [{ "x": true, "y": 0 }], "mission": { "duration": 0 } }))).unwrap_err();
    let fields: Vec<_> = error.problems.iter().map(|problem| &problem.field).collect();
    assert_eq!(fields, ["nodes[0].x", "mission.duration"]);
}

#[test]
fn a_file_from_a_newer_version_says_so_whatever_else_it_holds() {
    assert_refused(json!({ "version": 2, "wind": [3, 0] }), "version", &["version 2", "newer"]);
    assert_names(&Plan::read(r#"{ "version": 3, "legs": [] }"#).unwrap_err(), "version", &["version 3", "newer"]);
}

#[test]
fn files_are_read_in_any_common_encoding() {
    let text = scenario(json!({ "name": "Café – €" })).to_string();
    let utf16 = |bytes: fn(u16) -> [u8; 2], text: &str| text.encode_utf16().flat_map(bytes).collect::<Vec<_>>();
    let marked = format!("\u{feff}{text}\r\n");
    let windows = |letter: char| match letter {
        '–' => 0x96,
        '€' => 0x80,
        _ => letter as u8,
    };
    let files = [
        utf16(u16::to_le_bytes, &marked),
        utf16(u16::to_be_bytes, &marked),
        utf16(u16::to_le_bytes, &text),
        text.chars().map(windows).collect(),
        marked.into_bytes(),
    ];
    for bytes in files {
        assert_eq!(Scenario::read(bytes).unwrap().name, "Café – €");
    }
}

#[test]
fn broken_json_says_what_to_do() {
    let deep = "[".repeat(100_000);
    let files = [
        ("", "empty"),
        (r#"{ "version": 1, }"#, "remove the comma"),
        (r#"{ "version": 1, "nodes": ["#, "cut short"),
        ("{ “version”: 1 }", "straight double quotes"),
        ("{ // mine\n}", "no comments"),
        (r#"{ "version": 1, "waypoints": [] }"#, "this is a plan"),
        ("[1, 2]", "an object"),
        (&deep, "nest"),
    ];
    for (text, cure) in files {
        assert_names(&Scenario::read(text).unwrap_err(), "", &[cure]);
    }
}

/// Replaces one value somewhere in `value`.
fn damage(value: &mut Value, random: &mut ChaCha8Rng) {
    let mut children: Vec<_> = match value {
        Value::Array(items) => items.iter_mut().collect(),
        Value::Object(fields) => fields.values_mut().collect(),
        _ => Vec::new(),
    };
    if !children.is_empty() && random.random_bool(0.93) {
        return damage(children.swap_remove(random.random_range(0..children.len())), random);
    }
    let others =
        json!([null, 0, -1, 1, 1e-300, 1e-3, 10, 49, 299, -299, 1e5, 1e8, -1e8, 1e308, "", true, [], {}, [[]]]);
    *value = others[random.random_range(0..others.as_array().unwrap().len())].clone();
}

#[test]
fn a_damaged_scenario_or_plan_is_refused_or_scored_with_finite_rates() {
    let mut random = ChaCha8Rng::seed_from_u64(6);
    let (mut refused, mut scored) = (0, 0);
    for line in include_str!("scored.jsonl").lines().cycle().take(1200) {
        let mut case: Value = serde_json::from_str(line).unwrap();
        damage(&mut case[if random.random_bool(0.7) { "scenario" } else { "plan" }], &mut random);
        match read(&case["scenario"]).and_then(|world| check(&world, &Plan::read(case["plan"].to_string())?)) {
            Ok(report) => {
                assert!(report.rates.iter().all(|rate| (0.0..f64::INFINITY).contains(rate)), "{case}");
                assert!(report.violations.iter().all(|violation| violation.amount.is_finite()), "{case}");
                scored += 1;
            }
            Err(error) => {
                assert!(error.kind == ErrorKind::Input && !error.problems.is_empty(), "{case}");
                refused += 1;
            }
        }
    }
    assert!(refused > 200 && scored > 200, "{refused} refused, {scored} scored");
}
