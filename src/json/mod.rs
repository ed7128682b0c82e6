//! Reading JSON files as people save them, against the schema of the Rust type.

mod code_page;
mod conform;
mod text;
mod unique;

pub(crate) use conform::{branches, nearest};
pub(crate) use text::{MAX_FILE_BYTES, decode, decode_declared, limit_size};

use crate::error::{Error, Result};
use schemars::{JsonSchema, generate::SchemaSettings};
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::Value;

/// The version of the scenario and plan formats that this release writes.
pub(crate) const VERSION: u32 = 1;

/// The most numbers, strings, lists and objects in one file.
const MAX_VALUES: usize = 2_000_000;
/// The most lists and objects among them.
const MAX_CONTAINERS: usize = 750_000;

/// Parses a JSON file in any common encoding.
pub(crate) fn parse(bytes: &[u8]) -> Result<Value> {
    parse_text(&decode(bytes)?.text)
}

/// Parses JSON that is already decoded.
pub(crate) fn parse_text(text: &str) -> Result<Value> {
    // A parsed value takes up to a hundred times the room of its text, so the file's size alone is no limit.
    let count = |wanted: u8| text.bytes().filter(|&byte| byte == wanted).count();
    let containers = count(b'[') + count(b'{');
    if containers > MAX_CONTAINERS || containers + count(b',') > MAX_VALUES {
        let message = format!(
            "the file is over the limit of {MAX_VALUES} values or {MAX_CONTAINERS} lists and objects; cut it down to \
             the part you need"
        );
        return Err(Error::input("", message));
    }
    if text.trim().is_empty() {
        return Err(Error::input("", "the file is empty; it should hold a JSON object"));
    }
    serde_json::from_str(text).map(|unique::Unique(value)| value).map_err(|error| {
        let detail = error.to_string();
        if error.is_data() {
            return Error::input("", format!("{detail}; keep the one that you mean, and remove the other"));
        }
        let line = text.lines().nth(error.line().saturating_sub(1)).unwrap_or_default();
        let cure = if detail.contains("recursion limit") {
            "lists and objects may nest at most 127 deep"
        } else if detail.contains("trailing comma") {
            "remove the comma before the closing bracket"
        } else if error.is_eof() {
            "the file seems cut short; save or copy it again"
        } else if detail.contains("invalid escape") {
            "write a backslash twice; if you see none, the file is in a national code page, so save it as UTF-8"
        } else if line.contains(['“', '”', '‘', '’']) {
            "use straight double quotes, not curly ones"
        } else if line.trim_start().starts_with("```") {
            "remove the ``` lines round it"
        } else if line.contains("NaN") || line.contains("Infinity") {
            "JSON has no NaN or Infinity; write a number"
        } else if line.contains("//") || line.contains("/*") {
            "JSON has no comments; remove this one"
        } else {
            "names and text need double quotes, numbers a decimal point, and items a comma between them"
        };
        Error::input("", format!("not valid JSON ({detail}): {cure}"))
    })
}

/// `value` as JSON, unless it has a number that JSON cannot hold.
pub(crate) fn finite_value(value: &impl Serialize) -> Result<Value> {
    let value = serde_json::to_value(value).map_err(|error| Error::input("", error.to_string()))?;
    let cure = "is not a finite number; give one, or leave it out";
    first_null(&value).map_or(Ok(value), |field| Err(Error::input(field.trim_start_matches('.'), cure)))
}

/// The path to the first `null`. Fields that are left out are not written, so it stands for NaN or infinity.
fn first_null(value: &Value) -> Option<String> {
    match value {
        Value::Null => Some(String::new()),
        Value::Array(items) => {
            items.iter().enumerate().find_map(|(i, item)| first_null(item).map(|rest| format!("[{i}]{rest}")))
        }
        Value::Object(fields) => {
            fields.iter().find_map(|(name, field)| first_null(field).map(|rest| format!(".{name}{rest}")))
        }
        _ => None,
    }
}

/// The JSON Schema of `T`, with no references.
pub(crate) fn schema_of<T: JsonSchema>() -> Value {
    let settings = SchemaSettings::draft2020_12().with(|settings| settings.inline_subschemas = true);
    settings.into_generator().into_root_schema_for::<T>().to_value()
}

/// Refuses a file of a later version than this release reads.
pub(crate) fn refuse_newer(value: &Value) -> Result<()> {
    if let Some(version) = value.get("version").and_then(Value::as_f64).filter(|&v| v > f64::from(VERSION)) {
        let message = format!(
            "this file is format version {version}, from a newer Skyharvest; this one reads version {VERSION}, \
             so update Skyharvest to open it"
        );
        return Err(Error::input("version", message));
    }
    Ok(())
}

/// Checks `value` against `schema`, tidying harmless spellings such as `50.0` for a count.
pub(crate) fn conform(value: &mut Value, schema: &Value) -> Result<()> {
    refuse_newer(value)?;
    let mut problems = Vec::new();
    conform::walk(value, schema, &mut String::new(), &mut problems);
    Error::unless_empty(problems)
}

/// Turns `value` into a `T`, or lists how it departs from `schema`.
pub(crate) fn read<T: DeserializeOwned>(mut value: Value, schema: &Value) -> Result<T> {
    conform(&mut value, schema)?;
    serde_json::from_value(value).map_err(|error| Error::input("", error.to_string()))
}
