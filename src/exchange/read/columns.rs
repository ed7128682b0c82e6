//! What a column's heading means, in its usual spellings.

/// What a column holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    X,
    Y,
    /// Height above the ground.
    Z,
    /// A height that may be above the ground or above the sea.
    Altitude,
    Latitude,
    Longitude,
    /// Latitude and longitude in one cell.
    Coordinates,
    Time,
    Name,
    /// A node's number or code.
    Id,
    Weight,
    Power,
}

/// A heading that was understood.
#[derive(Clone, Copy, Debug)]
pub(super) struct Heading {
    pub role: Role,
    /// Metres or seconds in the unit that it names, if it names one.
    pub scale: Option<f64>,
}

const SPELLINGS: [(Role, &str); 12] = [
    (Role::X, "x east easting eastings xcoord xcoordinate xpos posx rechtswert"),
    (Role::Y, "y north northing northings ycoord ycoordinate ypos posy hochwert"),
    (Role::Z, "z up height zcoord zpos posz agl heightagl altagl altitudeagl heightaboveground höhe hauteur altura"),
    (Role::Altitude, "alt altitude altitud elevation elev ele"),
    (Role::Latitude, "lat latitude latitud latitudine lattitude latn latituden laty ylat breite breitengrad"),
    (Role::Longitude, "lon long lng longitude longitud longitudine lone longitudee lonx xlon länge längengrad"),
    (Role::Coordinates, "latlon latlng latlong latitudelongitude"),
    (Role::Time, "t time timestamp elapsed elapsedtime zeit temps tiempo"),
    (Role::Name, "name label title nom nombre nome naam bezeichnung"),
    (Role::Id, "id index idx no number code served"),
    (Role::Weight, "weight"),
    (Role::Power, "power powerdbm txpower txpowerdbm transmitpower transmitpowerdbm"),
];

/// Words that leave a heading's meaning as it is.
const FILLER: &str = "gps pos position coord coords coordinate coordinates koordinate local location geo wgs84 wgs 84 \
                      utm decimal dec dd deg degree degrees in uav drone";
/// Words for a node. Alone, they head its number or code.
const NODE_WORDS: &str = "node sensor device station site point user sn";

const UNITS: [(&str, f64); 8] = [
    ("m metre metres meter meters", 1.0),
    ("km", 1000.0),
    ("cm", 0.01),
    ("mm", 0.001),
    ("ft feet foot", 0.3048),
    ("s sec secs seconds", 1.0),
    ("ms", 0.001),
    ("min minutes", 60.0),
];

pub(super) fn is_among(word: &str, words: &str) -> bool {
    words.split(' ').any(|known| known == word)
}

/// Metres or seconds in a unit.
pub(super) fn unit(word: &str) -> Option<f64> {
    UNITS.iter().find(|unit| is_among(word, unit.0)).map(|unit| unit.1)
}

/// The words of `text` in lower case, split at punctuation and at a capital after a small letter.
fn words(text: &str) -> Vec<String> {
    let (mut spaced, mut after_small) = (String::new(), false);
    for letter in text.chars().take(80) {
        if after_small && letter.is_uppercase() {
            spaced.push(' ');
        }
        spaced.extend(if letter.is_alphanumeric() { letter } else { ' ' }.to_lowercase());
        after_small = letter.is_lowercase();
    }
    spaced.split_whitespace().map(str::to_owned).collect()
}

pub(super) fn heading(text: &str) -> Option<Heading> {
    let mut words = words(text);
    let scale = words.last().and_then(|word| unit(word)).filter(|_| words.len() > 1);
    words.truncate(words.len() - usize::from(scale.is_some()));
    let names_a_node = words.iter().any(|word| is_among(word, NODE_WORDS));
    words.retain(|word| !is_among(word, FILLER) && !is_among(word, NODE_WORDS));
    let core = words.concat();
    let role = match SPELLINGS.iter().find(|spelling| is_among(&core, spelling.1)) {
        Some(spelling) => spelling.0,
        None if core.is_empty() && names_a_node => Role::Id,
        None => return None,
    };
    Some(Heading { role, scale })
}

#[cfg(test)]
mod tests {
    use super::{Role, heading};

    #[test]
    fn knows_the_usual_spellings_and_no_others() {
        let cases = [
            ("LATITUDE", Some((Role::Latitude, None))),
            ("Lat. (°N)", Some((Role::Latitude, None))),
            ("decimalLongitude", Some((Role::Longitude, None))),
            ("gps_lng", Some((Role::Longitude, None))),
            ("POINT_X", Some((Role::X, None))),
            ("Northing [km]", Some((Role::Y, Some(1000.0)))),
            ("height_ft", Some((Role::Z, Some(0.3048)))),
            ("Sensor name", Some((Role::Name, None))),
            ("Sensor", Some((Role::Id, None))),
            ("Power (dBm)", Some((Role::Power, None))),
            ("Power (mW)", None),
            ("x (furlongs)", None),
            ("latency", None),
            ("", None),
        ];
        for (text, expected) in cases {
            assert_eq!(heading(text).map(|found| (found.role, found.scale)), expected, "{text}");
        }
    }
}
