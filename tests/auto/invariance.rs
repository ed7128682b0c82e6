//! Changes that leave the problem the same must leave the result the same.

use super::{best_merit, preset, random};
use serde_json::{Value, json};

/// Applies `change` to the ground position of everything in a scenario.
fn moved(value: &Value, change: &dyn Fn(f64, f64) -> (f64, f64)) -> Value {
    let mut copy = value.clone();
    for (x, y) in [("/x", "/y"), ("/0", "/1")] {
        if let Some((old_x, old_y)) =
            value.pointer(x).and_then(Value::as_f64).zip(value.pointer(y).and_then(Value::as_f64))
        {
            let (new_x, new_y) = change(old_x, old_y);
            *copy.pointer_mut(x).unwrap() = json!(new_x);
            *copy.pointer_mut(y).unwrap() = json!(new_y);
            return copy;
        }
    }
    match &mut copy {
        Value::Array(items) => items.iter_mut().for_each(|item| *item = moved(item, change)),
        Value::Object(fields) => fields.values_mut().for_each(|field| *field = moved(field, change)),
        _ => {}
    }
    copy
}

/// The changes that alter the result by 0.5% or more.
fn departures(scenario: &Value) -> Vec<String> {
    let mut reordered = scenario.clone();
    reordered["nodes"].as_array_mut().unwrap().reverse();
    let variants = [
        ("shifted", moved(scenario, &|x, y| (x + 3e6, y - 5e6))),
        ("mirrored in x", moved(scenario, &|x, y| (-x, y))),
        ("mirrored in y", moved(scenario, &|x, y| (x, -y))),
        ("reordered", reordered),
    ];
    let expected = best_merit(scenario);
    let ratios = variants.map(|(name, variant)| (name, best_merit(&variant) / expected));
    let departed = ratios.into_iter().filter(|(_, ratio)| (ratio - 1.0).abs() >= 0.005);
    departed.map(|(name, ratio)| format!("{} {name}: {ratio:.4}", scenario["name"])).collect()
}

#[test]
fn shifting_mirroring_and_reordering_change_nothing() {
    let presets = skyharvest::scenario::presets().into_iter().map(|entry| preset(entry.id));
    let found: Vec<_> =
        presets.chain((0..10).map(random::scenario)).flat_map(|scenario| departures(&scenario)).collect();
    assert!(found.is_empty(), "{found:#?}");
}

#[test]
#[ignore = "takes a minute"]
fn shifting_mirroring_and_reordering_change_nothing_on_many_scenarios() {
    let found: Vec<_> = (10..120).flat_map(|seed| departures(&random::scenario(seed))).collect();
    assert!(found.is_empty(), "{found:#?}");
}
