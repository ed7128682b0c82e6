//! A GeoJSON feature's properties, under the names that OpenStreetMap and GIS programs give them.

use super::columns::is_among;
use super::nodes::TALLEST;
use super::{Height, label};
use serde_json::Value;

const FOOT: f64 = 0.3048;
const HEIGHTS: &str =
    "height buildingheight heightm bldgheight buildingh buildinghe measuredheight renderheight estheight hgt";
const HEIGHTS_IN_FEET: &str = "heightft heightfeet";
const LEVELS: &str = "buildinglevels buildingl buildingle buildinglev levels floors numfloors floorcount stories \
                      storeys numstories storeysaboveground";
/// Keys of OpenStreetMap that, with no `building` beside them, mark ground.
const GROUND: &str = "landuse leisure natural boundary amenity highway place waterway";

/// Properties as text, each under its key in lower case without punctuation.
pub(super) struct Tags(Vec<(String, String)>);

impl Tags {
    /// Takes the properties themselves, those under `tags`, and those that GDAL packs into `other_tags`.
    pub fn new(properties: &Value) -> Self {
        let fields = [properties, &properties["tags"]].into_iter().filter_map(Value::as_object).flatten();
        let plain = fields.filter_map(|(key, value)| match value {
            Value::String(text) => Some((key.as_str(), text.trim().to_owned())),
            Value::Number(_) | Value::Bool(_) => Some((key.as_str(), value.to_string())),
            _ => None,
        });
        let packed = properties["other_tags"].as_str().unwrap_or_default().split("\",\"");
        let packed = packed.filter_map(|pair| pair.split_once("\"=>\""));
        let all = plain.chain(packed.map(|(key, value)| (key, value.strip_suffix('"').unwrap_or(value).to_owned())));
        let key = |key: &str| key.chars().filter(char::is_ascii_alphanumeric).map(|c| c.to_ascii_lowercase()).collect();
        Self(all.filter(|tag| !tag.1.is_empty()).map(|(name, value)| (key(name), value)).collect())
    }

    /// The values under `keys`, in the order of the keys.
    fn all<'a>(&'a self, keys: &'a str) -> impl Iterator<Item = &'a str> {
        keys.split(' ').flat_map(|key| self.0.iter().filter(move |tag| tag.0 == key)).map(|tag| tag.1.as_str())
    }

    pub fn get<'a>(&'a self, keys: &'a str) -> Option<&'a str> {
        self.all(keys).next()
    }

    pub fn number(&self, keys: &str) -> Option<f64> {
        self.all(keys).find_map(decimal)
    }

    pub fn name(&self, keys: &str) -> Option<String> {
        self.all(keys).find_map(label)
    }

    /// A node's height above the ground.
    pub fn node_height(&self) -> Option<f64> {
        self.all("z height").find_map(metres).filter(|height| height.abs() <= TALLEST)
    }

    /// A building's height, and whether one was given that could not be read.
    pub fn height(&self) -> (Height, bool) {
        // OpenStreetMap separates alternatives with semicolons; the greatest is the safe one.
        let greatest = |text: &str, read: fn(&str) -> Option<f64>| {
            text.split(';').try_fold(0.0, |most: f64, part| Some(most.max(read(part)?)))
        };
        let in_feet = self.all(HEIGHTS_IN_FEET).filter_map(|text| Some(decimal(text)? * FOOT));
        let mut heights = self.all(HEIGHTS).filter_map(|text| greatest(text, metres)).chain(in_feet);
        if let Some(height) = heights.find(|height| (0.01..=TALLEST).contains(height)) {
            return (Height::Metres(height), false);
        }
        let levels = self.all(LEVELS).filter_map(|text| greatest(text, decimal)).find(|n| (0.5..=300.0).contains(n));
        (levels.map_or(Height::Unknown, Height::Levels), self.get(HEIGHTS).is_some())
    }

    pub fn says_building(&self) -> bool {
        self.get("building buildingpart").is_some_and(|kind| !is_among(kind, "no false"))
    }

    /// Whether a polygon is a park, a car park or the like.
    pub fn says_ground(&self) -> bool {
        let is_other = self.get("building").is_some() || self.get(GROUND).is_some();
        is_other && !self.says_building() && self.height().0 == Height::Unknown
    }
}

fn decimal(text: &str) -> Option<f64> {
    text.trim().replace(',', ".").parse().ok().filter(|number: &f64| number.is_finite())
}

/// Metres from `12`, `12 m`, `12,5`, `40 ft`, `40'` or `7'4"`.
fn metres(text: &str) -> Option<f64> {
    let text = text.trim().to_lowercase().replace(['′', '’'], "'").replace(['″', '”'], "\"");
    if let Some((feet, inches)) = text.split_once('\'') {
        let inches = inches.trim_end_matches(['"', '\'']).trim();
        return Some((decimal(feet)? + if inches.is_empty() { 0.0 } else { decimal(inches)? / 12.0 }) * FOOT);
    }
    let text = text.trim_end_matches('.');
    let number = text.trim_end_matches(char::is_alphabetic);
    match &text[number.len()..] {
        "" | "m" | "meter" | "meters" | "metre" | "metres" => decimal(number),
        "ft" | "feet" | "foot" => Some(decimal(number)? * FOOT),
        _ => None,
    }
}
