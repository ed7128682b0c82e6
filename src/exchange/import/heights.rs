//! A building's height above the ground, from the properties that OpenStreetMap and GIS programs give it.

use crate::error::{Error, Result};
use crate::exchange::Summary;
use crate::exchange::read::{TALLEST, Tags, decimal, metres};
use crate::exchange::summary::{Tally, counted, listed, quoted};
use crate::exchange::table::{FOOT, is_among, words};

/// The height of one level of a building, in metres.
pub(super) const LEVEL_HEIGHT: f64 = 3.0;
const HEIGHTS: &str = "height buildingheight heightm bldgheight buildingh buildinghe measuredheight renderheight estheight \
                       hgt agl heightagl";
const HEIGHTS_IN_FEET: &str = "heightft heightfeet aglft";
const LEVELS: &str = "buildinglevels buildingl buildingle buildinglev levels floors numfloors floorcount stories \
                      storeys numstories storeysaboveground";
const GROUND_ELEVATIONS: &str = "groundelev groundelevation groundele baseelev baseelevation";
/// The parts of a height, which are read with it.
const PARTS: &str = "minheight roofheight heighthub renderminheight";
/// What the name of a height has in it, in several languages.
const HEIGHT_STEMS: &str = "height hght hgt hoehe höhe hauteur altura altezza hoogte высота elev altitude 高 높이";
const HEIGHT_WORDS: &str = "h z ht alt ele top agl amsl msl asl zmax maxz hmax maxh";
const SEA_WORDS: &str = "amsl msl asl masl sea abs absolute nhn navd 海拔 標高 해발";
/// The most properties that are offered as heights.
const MAX_FIELDS: usize = 20;

/// Where a building's height comes from.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Height {
    Metres(f64),
    /// In metres, with its roof, worked out from its levels.
    Levels(f64),
    Unknown,
    /// A mast or tower of unknown height, which is far taller than a usual house.
    Lofty,
}

/// The property that the user says holds the heights.
pub(super) struct Field {
    name: String,
    key: String,
    /// Metres in its unit.
    scale: f64,
}

impl Field {
    /// Reads `NAME`, `NAME:m` or `NAME:ft`.
    pub fn parse(text: &str) -> Self {
        let (name, scale) = match text.rsplit_once(':') {
            Some((name, "ft" | "feet")) => (name, FOOT),
            Some((name, "m")) => (name, 1.0),
            _ => (text, 1.0),
        };
        Self { name: name.into(), key: Tags::key(name), scale }
    }

    /// The height above the ground. One above the sea needs the ground's own.
    fn read(&self, tags: &Tags) -> Result<Option<f64>> {
        let Some(text) = tags.get(&self.key) else { return Ok(None) };
        let height = decimal(text).map(|number| number * self.scale).or_else(|| metres(text));
        match tags.number(GROUND_ELEVATIONS) {
            Some(ground) if may_be_above_sea(&self.name) => Ok(height.map(|top| top - ground * self.scale)),
            _ if is_above_sea(&self.name) => {
                let cure = "is above the sea, and no ground_elevation says where the ground is; pick a height above it";
                Err(Error::input("height_field", format!("{} {cure}", quoted(&self.name))))
            }
            _ => Ok(height),
        }
    }
}

fn has_word(name: &str, list: &str) -> bool {
    words(name).iter().any(|word| is_among(word, list))
}

fn is_above_sea(name: &str) -> bool {
    has_word(name, SEA_WORDS)
}

fn may_be_above_sea(name: &str) -> bool {
    is_above_sea(name) || name.to_lowercase().contains("elev") || has_word(name, "ele alt altitude z")
}

/// The properties that look like heights, and are not read as one of their parts.
fn candidates(tags: &Tags) -> impl Iterator<Item = (&str, &str)> {
    let is_a_length = |value: &str| metres(value).is_some_and(|metres| metres > 0.0);
    let lengths = tags.iter().filter(move |tag| is_a_length(&tag.value) && !is_among(&tag.key, PARTS));
    let is_named_so = |name: &str, key: &str| {
        let has_stem = HEIGHT_STEMS.split(' ').any(|stem| key.contains(stem));
        (has_stem || has_word(name, HEIGHT_WORDS)) && !is_among(key, GROUND_ELEVATIONS) && key != "maxheight"
    };
    lengths.filter(move |tag| is_named_so(&tag.name, &tag.key)).map(|tag| (tag.name.as_str(), tag.key.as_str()))
}

/// Whether a feature's usual properties give it a height or levels.
pub(super) fn stands_up(tags: &Tags) -> bool {
    stated(tags).or_else(|| by_levels(tags)).is_some()
}

/// Whether a feature has anything like a height above the ground, even one that is unknown or not read.
pub(super) fn is_measured(tags: &Tags, field: Option<&Field>) -> bool {
    tags.get(HEIGHTS).or(tags.get(LEVELS)).or(field.and_then(|field| tags.get(&field.key))).is_some()
        || candidates(tags).any(|candidate| !may_be_above_sea(candidate.0))
}

/// OpenStreetMap separates alternatives with semicolons; the greatest is the safe one.
fn greatest(text: &str, read: impl Fn(&str) -> Option<f64>) -> Option<f64> {
    text.split(';').try_fold(0.0, |most: f64, part| Some(most.max(read(part)?)))
}

fn is_plausible(height: &f64) -> bool {
    (0.01..=TALLEST).contains(height)
}

/// The height under one of the usual names.
fn stated(tags: &Tags) -> Option<f64> {
    if tags.has("heightreference heightref heightdatum", "amsl msl asl absolute wgs84") {
        return None;
    }
    let scale = if tags.has("heightunit heightunits heightuom unit units uom", "ft feet foot") { FOOT } else { 1.0 };
    let length = |text: &str| decimal(text).map(|number| number * scale).or_else(|| metres(text));
    // New York's footprints give these two in feet, and say so only in their documentation.
    let new_york = tags.all("heightroof").filter(|_| tags.get("groundelev groundelevation").is_some());
    let in_feet = tags.all(HEIGHTS_IN_FEET).chain(new_york).filter_map(|text| Some(decimal(text)? * FOOT));
    let rotor = tags.all("rotordiameter").find_map(metres);
    let blade_tip = tags.all("heighthub").find_map(metres).zip(rotor).map(|(hub, rotor)| hub + rotor / 2.0);
    let height = tags.all(HEIGHTS).filter_map(|text| greatest(text, length)).chain(in_feet).find(is_plausible);
    let height = height.into_iter().chain(blade_tip.filter(is_plausible)).reduce(f64::max)?;
    // A part that starts above its own height counts that from its base, and not from the ground.
    let base = tags.all("minheight").find_map(length).filter(|base| (height..=TALLEST).contains(base));
    Some(height + base.unwrap_or(0.0))
}

/// The height of the levels, which in OpenStreetMap leave out the roof.
fn by_levels(tags: &Tags) -> Option<f64> {
    let count =
        |keys| tags.all(keys).filter_map(|text| greatest(text, decimal)).find(|count| (0.5..=300.0).contains(count));
    let roof = tags
        .all("roofheight")
        .find_map(metres)
        .filter(is_plausible)
        .or(count("rooflevels").map(|levels| levels * LEVEL_HEIGHT));
    Some(count(LEVELS)? * LEVEL_HEIGHT + roof.unwrap_or(0.0))
}

/// A property that looks like a height.
struct Unused {
    name: String,
    /// How many buildings have it.
    count: usize,
    /// How many of those have no other height.
    unmeasured: usize,
}

/// Reads buildings' heights, and keeps count of what it passes over.
#[derive(Default)]
pub(super) struct Heights<'a> {
    field: Option<&'a Field>,
    /// How many buildings have the user's property, and how many of those no ground elevation beside it.
    with_field: (usize, usize),
    unused: Vec<Unused>,
    assumed: Tally,
    unreadable: Tally,
}

impl<'a> Heights<'a> {
    pub fn new(field: Option<&'a Field>) -> Self {
        Self { field, ..Self::default() }
    }

    /// The height of a building, or of a mast or tower if it `is_lofty`.
    pub fn read(&mut self, tags: &Tags, is_lofty: bool) -> Result<Height> {
        let chosen = self.field.map(|field| field.read(tags)).transpose()?.flatten();
        self.with_field.0 += usize::from(chosen.is_some());
        self.with_field.1 += usize::from(chosen.is_some() && tags.get(GROUND_ELEVATIONS).is_none());
        let (chosen, usual) = (chosen.filter(is_plausible), stated(tags));
        let measured = chosen.or(usual);
        let is_unknown =
            |text: &str| decimal(text).is_some_and(|number| [0.0, -1.0, -999.0, -9999.0].contains(&number));
        let own_key = self.field.map_or("", |field| &field.key);
        if measured.is_none() && tags.all(HEIGHTS).chain(tags.all(own_key)).any(|text| !is_unknown(text)) {
            self.unreadable.add("height", "that could not be read as 0.01 to 1000 m above the ground");
        }
        if chosen.is_none() && usual.is_some() && tags.get(HEIGHTS).is_none() && tags.get("heightroof").is_some() {
            self.assumed.add("building", "with a heightroof as New York gives it: in feet");
        }
        if tags.number("minheight").is_some_and(|height| height > 0.0) {
            self.assumed.add("building", "with a min_height: solid down to the ground");
        }
        let is_used = |key: &str| {
            key == own_key
                || is_among(key, HEIGHTS)
                || is_among(key, HEIGHTS_IN_FEET)
                || (key == "heightroof" && usual.is_some())
        };
        for (name, _) in candidates(tags).filter(|candidate| !is_used(candidate.1)) {
            if self.unused.len() < MAX_FIELDS && self.unused.iter().all(|unused| unused.name != name) {
                self.unused.push(Unused { name: name.into(), count: 0, unmeasured: 0 });
            }
            if let Some(unused) = self.unused.iter_mut().find(|unused| unused.name == name) {
                unused.count += 1;
                unused.unmeasured += usize::from(measured.is_none());
            }
        }
        let guess = by_levels(tags).map_or(if is_lofty { Height::Lofty } else { Height::Unknown }, Height::Levels);
        Ok(measured.map_or(guess, Height::Metres))
    }

    /// Tells what was passed over, and lists the properties that could be chosen.
    pub fn finish(self, summary: &mut Summary) -> Result<Vec<String>> {
        let mut names: Vec<_> = self.unused.iter().map(|unused| unused.name.clone()).collect();
        if let Some(field) = self.field {
            let name = quoted(&field.name);
            if self.with_field.0 == 0 {
                let others: Vec<_> = names.iter().map(|name| quoted(name)).collect();
                let cure =
                    if others.is_empty() { "check its spelling".into() } else { format!("try {}", listed(&others)) };
                return Err(Error::input("height_field", format!("no building has a number under {name}; {cure}")));
            }
            let unit = if field.scale == FOOT { "feet" } else { "metres" };
            summary.read.push(format!("{} from {name}, in {unit}", counted(self.with_field.0, "height")));
            let doubt =
                format!("{name} was read as above the ground; if it is above the sea, the buildings are too tall");
            summary.warnings.extend((self.with_field.1 > 0 && may_be_above_sea(&field.name)).then_some(doubt));
            names.insert(0, field.name.clone());
        }
        for Unused { name, count, unmeasured } in self.unused {
            let (name, is_sea) = (quoted(&name), may_be_above_sea(&name));
            let doubt = if is_sea { "may be a height above the sea" } else { "looks like a height" };
            if unmeasured > 0 {
                let buildings = counted(unmeasured, "building");
                summary.warnings.push(format!(
                    "the property {name} {doubt}, and was not used: {buildings} with it may be taller than assumed"
                ));
            } else {
                summary.skipped.push(format!("the property {name} of {}, which {doubt}", counted(count, "building")));
            }
        }
        summary.assumed.extend(self.assumed.lines());
        summary.warnings.extend(self.unreadable.lines());
        names.retain(|name| !is_above_sea(name) || self.field.is_some_and(|field| field.name == *name));
        Ok(names)
    }
}
