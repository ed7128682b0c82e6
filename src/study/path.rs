//! Finding numbers in a JSON value by a path such as `nodes[2].x` or `buildings[*].height`.

use serde_json::Value;

/// Every place that `path` names in `root`. A last field that is absent is made, as null.
///
/// A `*` stands for every entry of a list. Where some of them have the last field, the others are passed over, so that
/// `no_fly_zones[*].radius` leaves polygons alone.
pub(super) fn places<'a>(root: &'a mut Value, path: &str) -> Result<Vec<&'a mut Value>, String> {
    let keys = keys(path);
    if keys.is_empty() {
        return Err("is empty; name a field, such as mission.duration".into());
    }
    let mut found = vec![root];
    for (depth, &key) in keys.iter().enumerate() {
        let is_last = depth + 1 == keys.len();
        let names: Vec<_> = found.iter().filter_map(|parent| parent.as_object()).take(1).flatten().collect();
        let meant = crate::json::nearest(key, names.iter().map(|field| field.0.as_str())).map(str::to_owned);
        let is_shape = matches!(key, "radius" | "width" | "length" | "x" | "y");
        let may_add = is_last && !(is_shape && found.iter().any(|parent| parent.get(key).is_some()));
        found = found.into_iter().flat_map(|parent| children(parent, key, may_add)).collect();
        if found.is_empty() {
            let cure = meant.map_or("name a field that it has".into(), |name| format!("did you mean \"{name}\"?"));
            return Err(format!("the scenario has no {:?}; {cure}", keys[..=depth].join(".")));
        }
    }
    if found.iter().all(|place| place.is_number() || place.is_null()) {
        Ok(found)
    } else {
        Err(format!("{path:?} is not a number; name one, such as mission.duration or uav.start[2]"))
    }
}

fn children<'a>(parent: &'a mut Value, key: &str, may_add: bool) -> Vec<&'a mut Value> {
    match parent {
        Value::Array(items) => match key.parse::<usize>() {
            Ok(index) => items.get_mut(index).into_iter().collect(),
            Err(_) => items.iter_mut().filter(|_| key == "*").collect(),
        },
        Value::Object(fields) => {
            if may_add {
                fields.entry(key).or_insert(Value::Null);
            }
            fields.get_mut(key).into_iter().collect()
        }
        _ => Vec::new(),
    }
}

fn keys(path: &str) -> Vec<&str> {
    path.split(['.', '[', ']']).map(str::trim).filter(|key| !key.is_empty()).collect()
}

fn first_at<'a>(root: &'a Value, keys: &[&str]) -> Option<&'a Value> {
    root.pointer(&keys.iter().map(|&key| format!("/{}", if key == "*" { "0" } else { key })).collect::<String>())
}

/// The first number that `path` names.
pub(super) fn number_at(root: &Value, path: &str) -> Option<f64> {
    first_at(root, &keys(path))?.as_f64()
}

/// The number in `root` that the last field of `path` is most likely a misspelling of.
pub(super) fn meant_number<'a>(root: &'a Value, path: &str) -> Option<&'a str> {
    let keys = keys(path);
    let (last, parent) = keys.split_last()?;
    let numbers = first_at(root, parent)?.as_object()?.iter().filter(|field| field.1.is_number());
    crate::json::nearest(last, numbers.map(|field| field.0.as_str()))
}
