//! A feature's properties, whatever their case, punctuation and nesting.

use super::feature::RADII;
use super::label;
use crate::exchange::table::{FOOT, unit};
use serde_json::Value;

/// The most properties that are kept of one feature.
pub(super) const MAX_TAGS: usize = 300;
/// The most characters that are kept of a name or a value.
const MAX_LENGTH: usize = 400;

/// One property.
#[derive(Clone)]
pub(in crate::exchange) struct Tag {
    /// Its name in lower case without punctuation.
    pub key: String,
    /// Its name as it is written.
    pub name: String,
    pub value: String,
}

/// Properties as text. None is blank.
#[derive(Clone, Default)]
pub(in crate::exchange) struct Tags(Vec<Tag>);

impl<Name: AsRef<str>, Text: AsRef<str>> FromIterator<(Name, Text)> for Tags {
    fn from_iter<I: IntoIterator<Item = (Name, Text)>>(pairs: I) -> Self {
        let mut tags = Self::default();
        pairs.into_iter().for_each(|(name, value)| tags.add(name.as_ref(), value.as_ref()));
        tags
    }
}

impl Tags {
    /// Takes the properties themselves, and those under `tags`. Others that are nested get names such as `name.text`.
    pub fn from_json(properties: &Value) -> Self {
        let mut tags = Self::default();
        for (name, value) in [properties, &properties["tags"]].into_iter().filter_map(Value::as_object).flatten() {
            match value.get(0).unwrap_or(value) {
                Value::Object(_) if name == "tags" || name.len() > MAX_LENGTH => {}
                Value::Object(fields) => {
                    fields.iter().for_each(|(inner, value)| tags.add_json(&format!("{name}.{inner}"), value))
                }
                value => tags.add_json(name, value),
            }
        }
        tags
    }

    fn add_json(&mut self, name: &str, value: &Value) {
        match value {
            Value::String(text) => self.add(name, text),
            Value::Number(_) | Value::Bool(_) => self.add(name, &value.to_string()),
            _ => {}
        }
    }

    /// Adds a property, or each of those that GDAL packs into `other_tags`.
    pub fn add(&mut self, name: &str, value: &str) {
        let cut = |text: &str| text.trim().chars().take(MAX_LENGTH).collect::<String>();
        if name == "other_tags" {
            let packed = value.split("\",\"").filter_map(|pair| pair.split_once("\"=>\"")).take(MAX_TAGS);
            for (name, value) in packed.filter(|pair| !pair.0.contains("other_tags")) {
                self.add(name.trim_start_matches('"'), value.strip_suffix('"').unwrap_or(value));
            }
        } else if self.0.len() < MAX_TAGS && !value.trim().is_empty() {
            let name = cut(name);
            self.0.push(Tag { key: Self::key(&name), name, value: cut(value) });
        }
    }

    /// A name or a value in lower case without punctuation.
    pub fn key(name: &str) -> String {
        name.chars().filter(|letter| letter.is_alphanumeric()).flat_map(char::to_lowercase).collect()
    }

    pub fn iter(&self) -> impl Iterator<Item = &Tag> {
        self.0.iter()
    }

    /// The values under `keys`, which spaces separate, in the order of the keys.
    pub fn all<'a>(&'a self, keys: &'a str) -> impl Iterator<Item = &'a str> {
        let keys = keys.split(' ').take(if self.0.is_empty() { 0 } else { usize::MAX });
        keys.flat_map(|key| self.0.iter().filter(move |tag| tag.key == key)).map(|tag| tag.value.as_str())
    }

    pub fn get<'a>(&'a self, keys: &'a str) -> Option<&'a str> {
        self.all(keys).next()
    }

    /// Whether one of `keys` has one of `values`.
    pub fn has(&self, keys: &str, values: &str) -> bool {
        self.all(keys).map(Self::key).any(|value| values.split(' ').any(|known| known == value))
    }

    /// Whether one of `keys` has any value but a denial.
    pub fn affirms(&self, keys: &str) -> bool {
        self.all(keys).any(|value| !["no", "false", "0", "n", "f", "none"].contains(&Self::key(value).as_str()))
    }

    pub fn number(&self, keys: &str) -> Option<f64> {
        self.all(keys).find_map(decimal)
    }

    pub fn name(&self) -> Option<String> {
        self.all("name nametext namesprimary label title 名称 名稱 名前 이름 명칭").find_map(label)
    }

    /// A circle's radius, in metres.
    pub(super) fn radius(&self) -> Option<f64> {
        const NAUTICAL_MILE: f64 = 1852.0;
        let scale = |word: &str| if word == "nm" { Some(NAUTICAL_MILE) } else { unit(word) };
        let stated = self.get("radiusunit radiusunits radiusuom").and_then(|word| scale(&word.to_lowercase()));
        let radius = |tag: &Tag| match tag.key.strip_prefix("radius")? {
            "" => Some(metres(&tag.value)? * stated.unwrap_or(1.0)),
            word => Some(decimal(&tag.value)? * scale(word)?),
        };
        self.0.iter().filter_map(radius).find(|radius| RADII.contains(radius))
    }
}

/// A number with a decimal point or comma.
pub(in crate::exchange) fn decimal(text: &str) -> Option<f64> {
    text.trim().replace(',', ".").parse().ok().filter(|number: &f64| number.is_finite())
}

/// Metres from `12`, `12 m`, `12,5`, `40 ft`, `40'` or `7'4"`.
pub(in crate::exchange) fn metres(text: &str) -> Option<f64> {
    let text = text.trim().to_lowercase().replace(['′', '’'], "'").replace(['″', '”'], "\"");
    if let Some((feet, inches)) = text.split_once('\'') {
        let inches = inches.trim_end_matches(['"', '\'']).trim();
        return Some((decimal(feet)? + if inches.is_empty() { 0.0 } else { decimal(inches)? / 12.0 }) * FOOT);
    }
    let text = text.trim_end_matches('.').trim_end_matches("agl").trim_end();
    let number = text.trim_end_matches(char::is_alphabetic);
    Some(decimal(number)? * if number == text { 1.0 } else { unit(&text[number.len()..])? })
}
