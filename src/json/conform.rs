//! Walks a JSON value beside its schema. Unlike serde, it finds every fault, keeps the path inside tagged unions, and
//! has the schema's descriptions to offer as cures.

use crate::error::Problem;
use serde_json::{Map, Value};

/// The candidate that `word` is most likely a misspelling of.
pub(crate) fn nearest<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    closest(word, candidates, 0.5)
}

fn closest<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>, least_likeness: f64) -> Option<&'a str> {
    let word: String = word.trim().to_lowercase().chars().take(64).collect();
    let likeness = |known: &str| {
        let shared_part = word.len().min(known.len()) > 2 && (known.contains(&word) || word.contains(known));
        let spelling = strsim::normalized_damerau_levenshtein(&word, known);
        if shared_part { spelling.max(0.5 + spelling / 4.0) } else { spelling }
    };
    let scored = candidates.into_iter().map(|known| (likeness(known), known));
    scored.filter(|pair| pair.0 >= least_likeness).max_by(|a, b| a.0.total_cmp(&b.0)).map(|pair| pair.1)
}

pub(super) fn walk(value: &mut Value, schema: &Value, path: &mut String, problems: &mut Vec<Problem>) {
    if problems.len() > 20 || (value.is_null() && allows(schema, "null")) {
        return;
    }
    if let Some(branches) = branches(schema) {
        return match choose(value, branches, path) {
            Ok(branch) => walk(value, branch, path, problems),
            Err(problem) => problems.push(problem),
        };
    }
    let fault = match value {
        Value::Object(fields) if allows(schema, "object") => return walk_object(fields, schema, path, problems),
        Value::Array(items) if allows(schema, "array") => walk_array(items, schema, path, problems),
        Value::Number(number) if allows(schema, "number") => out_of_range(number.as_f64().unwrap_or(0.0), schema),
        Value::Number(number) if allows(schema, "integer") => {
            let number = number.as_f64().unwrap_or(0.0);
            if number.fract() == 0.0 {
                *value = Value::from(number as i64);
                out_of_range(number, schema)
            } else {
                Some(format!("must be a whole number, not {number}"))
            }
        }
        Value::String(text) if allows(schema, "string") => {
            let most = schema["maxLength"].as_u64().unwrap_or(u64::MAX);
            (text.chars().count() as u64 > most).then(|| format!("is too long; keep it to {most} characters"))
        }
        _ => Some(wrong_type(value, schema)),
    };
    problems.extend(fault.map(|message| Problem::new(path.as_str(), message)));
}

/// The alternatives of a schema that is a union.
pub(crate) fn branches(schema: &Value) -> Option<&Vec<Value>> {
    schema["oneOf"].as_array().or(schema["anyOf"].as_array())
}

fn allows(schema: &Value, kind: &str) -> bool {
    match &schema["type"] {
        Value::Array(kinds) => kinds.iter().any(|allowed| allowed == kind),
        Value::Null => branches(schema).is_some_and(|all| all.iter().any(|branch| allows(branch, kind))),
        only => only == kind,
    }
}

fn properties(schema: &Value) -> impl Iterator<Item = (&String, &Value)> {
    schema["properties"].as_object().into_iter().flatten()
}

/// Picks the branch of a union: by its constant or its tag where it has one, else by the fields that are present.
fn choose<'a>(value: &Value, branches: &'a [Value], path: &str) -> Result<&'a Value, Problem> {
    let by_name = |field: String, given: &Value, name_of: &dyn Fn(&'a Value) -> &'a Value| {
        branches.iter().find(|branch| name_of(branch) == given).ok_or_else(|| {
            let names: Vec<_> = branches.iter().filter_map(|branch| name_of(branch).as_str()).collect();
            let fault = match given.as_str().and_then(|word| nearest(word, names.iter().copied())) {
                Some(name) => format!("{} is not known; did you mean \"{name}\"? It", shown(given)),
                None if given.is_null() => "is missing; it".into(),
                None => format!("{} is not known; it", shown(given)),
            };
            Problem::new(field, format!("{fault} must be one of: {}", names.join(", ")))
        })
    };
    let first = &branches[0];
    if first["const"].is_string() {
        return by_name(path.into(), value, &|branch| &branch["const"]);
    }
    let Some(fields) = value.as_object() else { return Ok(first) };
    if let Some((tag, _)) = properties(first).find(|(_, property)| property["const"].is_string()) {
        return by_name(child(path, tag), &value[tag], &|branch| &branch["properties"][tag]["const"]);
    }
    let shared = |branch: &&Value| properties(branch).filter(|(name, _)| fields.contains_key(*name)).count();
    Ok(branches.iter().rev().max_by_key(shared).unwrap_or(first))
}

fn child(path: &str, name: &str) -> String {
    let name: String = name.chars().take(60).collect();
    if path.is_empty() { name } else { format!("{path}.{name}") }
}

fn walk_object(fields: &mut Map<String, Value>, schema: &Value, path: &str, problems: &mut Vec<Problem>) {
    fields.shift_remove("$schema");
    let required = |name: &str| schema["required"].as_array().is_some_and(|names| names.iter().any(|n| n == name));
    // Spreadsheets and scripts write null for "not given".
    fields.retain(|name, value| !value.is_null() || required(name));
    let closed = schema["additionalProperties"] == false;
    let mut absent: Vec<_> = properties(schema).map(|p| p.0.as_str()).filter(|n| !fields.contains_key(*n)).collect();
    for (name, value) in fields.iter_mut() {
        if let Some(property) = schema["properties"].get(name) {
            walk(value, property, &mut child(path, name), problems);
        } else if problems.len() > 20 {
            return;
        } else if let Some(meant) = closest(name, absent.iter().copied(), if closed { 0.5 } else { 0.62 }) {
            absent.retain(|&other| other != meant);
            problems.push(Problem::new(child(path, name), format!("unknown field; did you mean \"{meant}\"?")));
        } else if closed {
            let known: Vec<_> = properties(schema).map(|p| p.0.as_str()).collect();
            let message = format!("unknown field; remove it, or use one of: {}", known.join(", "));
            problems.push(Problem::new(child(path, name), message));
        }
    }
    for name in absent.into_iter().filter(|name| required(name)) {
        let about = schema["properties"][name]["description"].as_str().unwrap_or_default().replace('\n', " ");
        problems.push(Problem::new(child(path, name), format!("is missing; add it. {about}").trim_end()));
    }
}

fn walk_array(items: &mut [Value], schema: &Value, path: &mut String, problems: &mut Vec<Problem>) -> Option<String> {
    let count = items.len() as u64;
    let (least, most) = (schema["minItems"].as_u64().unwrap_or(0), schema["maxItems"].as_u64().unwrap_or(u64::MAX));
    if least == most && count != least {
        return Some(format!("needs exactly {least} numbers, but has {count}"));
    } else if count < least {
        return Some(format!("has {count} entries; give at least {least}"));
    } else if count > most {
        return Some(format!("has {count} entries, over the limit of {most}; remove some"));
    }
    let parent = path.len();
    for (index, item) in items.iter_mut().enumerate() {
        path.push_str(&format!("[{index}]"));
        walk(item, &schema["items"], path, problems);
        path.truncate(parent);
    }
    None
}

fn out_of_range(number: f64, schema: &Value) -> Option<String> {
    let least = schema["minimum"].as_f64().unwrap_or(f64::NEG_INFINITY);
    let most = schema["maximum"].as_f64().unwrap_or(f64::INFINITY);
    let number_text = if number.abs() < 1e15 { number.to_string() } else { format!("{number:e}") };
    if number < least {
        Some(format!("is {number_text}; make it at least {least}"))
    } else {
        (number > most).then(|| format!("is {number_text}; make it at most {most}"))
    }
}

fn wrong_type(value: &Value, schema: &Value) -> String {
    let kinds = [
        ("number", "a number"),
        ("integer", "a whole number"),
        ("string", "text in double quotes"),
        ("array", "a list in square brackets"),
    ];
    let wanted = kinds.iter().find(|kind| allows(schema, kind.0)).map_or("an object in curly brackets", |kind| kind.1);
    let number = value.as_str().and_then(|text| text.trim().replace(',', ".").parse::<f64>().ok());
    let cure = number.filter(|n| n.is_finite() && wanted.ends_with("number"));
    let cure = cure.map(|number| format!("; write {number}, with no quotes")).unwrap_or_default();
    format!("must be {wanted}, not {}{cure}", shown(value))
}

fn shown(value: &Value) -> String {
    match value {
        Value::Array(_) => "a list".into(),
        Value::Object(_) => "an object".into(),
        _ => value.to_string().chars().take(60).collect(),
    }
}
