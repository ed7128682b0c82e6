//! Between the frozen types and the model, by way of the JSON that they share. So a new field needs nothing here.

use super::Scenario;
use crate::error::{Error, Problem, Result};
use crate::{json, model};
use schemars::JsonSchema;
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::Value;

/// What to do about a field that the frozen types lack.
pub(super) const CURE: &str = "use the types of skyharvest::model, which have every field";

impl TryFrom<Scenario> for model::Scenario {
    type Error = Error;

    /// Fails only on a number that is not finite.
    fn try_from(scenario: Scenario) -> Result<Self> {
        widen(&scenario)
    }
}

impl TryFrom<model::Scenario> for Scenario {
    type Error = Error;

    /// Fails on whatever the frozen type cannot hold, and names it.
    fn try_from(scenario: model::Scenario) -> Result<Self> {
        narrow(&scenario)
    }
}

/// The model's twin of a frozen value.
pub(super) fn widen<Model: DeserializeOwned>(frozen: &impl Serialize) -> Result<Model> {
    serde_json::from_value(json::finite_value(frozen)?).map_err(|error| Error::input("", error.to_string()))
}

/// The frozen twin of a value of the model, if that holds all of it.
pub(super) fn narrow<Frozen: DeserializeOwned + JsonSchema>(model: &impl Serialize) -> Result<Frozen> {
    let (frozen, left_out) = narrow_in_part(model)?;
    let problem = |field| Problem::new(field, format!("is newer than this program's types; remove it, or {CURE}"));
    Error::unless_empty(left_out.into_iter().map(problem).collect())?;
    Ok(frozen)
}

/// The frozen twin of a value of the model, and the fields that it leaves out.
pub(super) fn narrow_in_part<Frozen: DeserializeOwned + JsonSchema>(
    model: &impl Serialize,
) -> Result<(Frozen, Vec<String>)> {
    let (mut value, mut left_out) = (json::finite_value(model)?, Vec::new());
    prune(&mut value, &[&json::schema_of::<Frozen>()], "", &mut left_out);
    let refuse = |error| Error::input("", format!("this is newer than this program's types ({error}); {CURE}"));
    Ok((serde_json::from_value(value).map_err(refuse)?, left_out))
}

/// Removes the fields that none of `schemas` has, and lists each once for all the items of a list.
fn prune(value: &mut Value, schemas: &[&Value], path: &str, left_out: &mut Vec<String>) {
    let schemas: Vec<_> = schemas.iter().flat_map(|schema| alternatives(schema)).collect();
    match value {
        Value::Array(items) => {
            let (schemas, path): (Vec<_>, _) =
                (schemas.iter().map(|list| &list["items"]).collect(), format!("{path}[]"));
            items.iter_mut().filter(|item| item.is_object()).for_each(|item| prune(item, &schemas, &path, left_out));
        }
        Value::Object(fields) => fields.retain(|name, field| {
            let known: Vec<_> = schemas.iter().filter_map(|schema| schema["properties"].get(name)).collect();
            let path = if path.is_empty() { name.clone() } else { format!("{path}.{name}") };
            if !known.is_empty() {
                prune(field, &known, &path, left_out);
            } else if !left_out.contains(&path) {
                left_out.push(path);
            }
            !known.is_empty()
        }),
        _ => {}
    }
}

/// The branches of a union, or else the schema itself.
fn alternatives(schema: &Value) -> Vec<&Value> {
    json::branches(schema).map_or(vec![schema], |branches| branches.iter().flat_map(alternatives).collect())
}
