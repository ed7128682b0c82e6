//! The checks on a study's fields together.

use super::model::Study;
use super::path::meant_number;
use super::variant::{Variant, as_json};
use crate::error::{Error, Result};
use crate::methods;
use crate::model::{Mission, Scenario};
use crate::online::Policy;

/// Splits a method such as `hybrid+ja` into its planner and its policy.
pub(super) fn method_of(study: &Study, index: usize) -> Result<(String, Policy)> {
    let refuse = |fault: String| Err(Error::input(format!("methods[{index}]"), fault));
    let name = &study.methods[index];
    let (planner, policy) = name.split_once('+').map_or((name.as_str(), None), |parts| (parts.0, Some(parts.1)));
    let ids: Vec<_> = methods().iter().map(|info| info.id).collect();
    if !ids.contains(&planner) {
        let meant = crate::json::nearest(planner, ids.iter().copied()).map(|id| format!("did you mean \"{id}\"?"));
        let cure = meant.unwrap_or_else(|| format!("use one of: {}", ids.join(", ")));
        return refuse(format!("there is no method {planner:?}; {cure}"));
    }
    if study.methods[..index].contains(name) {
        return refuse(format!("{name:?} is listed twice; remove one"));
    }
    if policy.is_some() && study.draw.city.is_none() {
        return refuse("a policy needs a city to fly through; set draw.city, or leave the policy out".into());
    }
    match Policy::ALL.into_iter().find(|known| as_json(known) == policy.unwrap_or("none")) {
        Some(policy) => Ok((planner.into(), policy)),
        None => refuse(format!("{name:?} ends in no known policy; use +none, +acs, +ja or +clairvoyant")),
    }
}

/// Refuses values that the field cannot hold, and settings that would do nothing. Impossible missions become gaps.
pub(super) fn validate_sweep(study: &Study, base: &Scenario) -> Result<()> {
    let values = &study.sweep.values;
    for (index, &value) in values.iter().enumerate() {
        let place = format!("sweep.values[{index}]");
        if values[..index].contains(&value) {
            return Err(Error::input(place, format!("{value} is listed twice; remove one")));
        }
        let blame = |error: Error| match &error.problems[0] {
            problem if problem.field.starts_with("sweep") => error,
            problem if problem.message.starts_with("unknown") => {
                let scenario = as_json(base);
                let meant = meant_number(&scenario, &study.sweep.field);
                let fault = meant.map(|name| format!("{}: unknown field; did you mean \"{name}\"?", problem.field));
                Error::input("sweep.field", fault.unwrap_or_else(|| problem.to_string()))
            }
            problem => Error::input(&place, problem.to_string()),
        };
        let variant = Variant::new(study, value).map_err(blame)?;
        let scenario = variant.applied_to(base.clone()).map_err(blame)?;
        let (draw, has_rate) = (variant.draw, matches!(scenario.mission, Mission::MinTime { min_rate: Some(_), .. }));
        let is_area = |[west, south, east, north]: [f64; 4]| {
            west < east && south < north && [west, south, east, north].iter().all(|side| side.abs() <= 1e8)
        };
        let (field, fault) = if draw.zones.is_some() != draw.zone_radius.is_some() {
            ("draw", "give both zones and zone_radius, or neither")
        } else if !draw.area.is_none_or(is_area) {
            ("draw.area", "encloses nothing, or is beyond 10⁸ m; give west, south, east and north in that order")
        } else if study.seeds > Some(1) && !draw.has_layout() && draw.city.is_none() {
            ("seeds", "nothing is drawn at random, so every seed gives the same; draw nodes, zones or a city")
        } else if variant.margin_step.is_some() && !has_rate {
            ("margin_step", "only a min_time mission with a min_rate can take a margin; leave it out")
        } else {
            continue;
        };
        return Err(Error::input(field, fault));
    }
    Ok(())
}
