//! One point of a sweep.

use super::{Draw, draw, model::Study, path};
use crate::error::{Error, Result};
use crate::model::Scenario;
use serde::Serialize;
use serde_json::Value;

/// A study with its swept field at one value.
pub(super) struct Variant<'a> {
    study: &'a Study,
    value: f64,
    pub draw: Draw,
    pub margin_step: Option<f64>,
}

/// Whether `field` is one of the study's own, rather than the scenario's.
fn is_own(field: &str) -> bool {
    field == "margin_step" || field.starts_with("draw.")
}

pub(super) fn as_json(value: &impl Serialize) -> Value {
    serde_json::to_value(value).unwrap_or_default()
}

impl<'a> Variant<'a> {
    pub fn new(study: &'a Study, value: f64) -> Result<Self> {
        if !is_own(&study.sweep.field) {
            return Ok(Self { study, value, draw: study.draw, margin_step: study.margin_step });
        }
        let mut own = as_json(&Study { scenario: None, ..study.clone() });
        own["draw"] = as_json(&study.draw);
        let Study { draw, margin_step, .. } = Study::from_value(with_value(study, own, value)?)?;
        Ok(Self { study, value, draw, margin_step })
    }

    /// The scenario to plan for `seed`.
    pub fn scenario(&self, base: &Scenario, seed: u32) -> Result<Scenario> {
        self.applied_to(draw::layout(base, &self.draw, seed)?)
    }

    /// `scenario` with the swept field set, if it is one of the scenario's.
    pub fn applied_to(&self, scenario: Scenario) -> Result<Scenario> {
        if is_own(&self.study.sweep.field) {
            return Ok(scenario);
        }
        Scenario::from_value(with_value(self.study, as_json(&scenario), self.value)?)
    }
}

/// `root` with the swept field at `value`, and the fields that follow it scaled to match.
fn with_value(study: &Study, mut root: Value, value: f64) -> Result<Value> {
    let sweep = &study.sweep;
    let factor = path::number_at(&root, &sweep.field).map(|before| value / before).filter(|factor| factor.is_finite());
    for place in path::places(&mut root, &sweep.field).map_err(|fault| Error::input("sweep.field", fault))? {
        *place = value.into();
    }
    for (index, follower) in sweep.in_proportion.iter().enumerate() {
        let refuse = |fault: String| Error::input(format!("sweep.in_proportion[{index}]"), fault);
        for place in path::places(&mut root, follower).map_err(refuse)? {
            let Some(scaled) = place.as_f64().zip(factor).map(|(before, factor)| before * factor) else {
                let fault = format!("give {} and {follower} values other than 0 to scale from", sweep.field);
                return Err(refuse(fault));
            };
            *place = if place.is_f64() { scaled } else { scaled.round().max(1.0) }.into();
        }
    }
    Ok(root)
}
