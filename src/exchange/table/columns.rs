//! What a column's heading means, in its usual spellings.

/// What a column holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::exchange) enum Role {
    X,
    Y,
    /// The third coordinate: in metres a height above the ground, but beside degrees mostly one above the sea.
    Z,
    /// The third coordinate of north-east-down.
    Down,
    /// A height that is said to be above the ground.
    AboveGround,
    /// A height that is mostly above the ground.
    Height,
    /// A height that may be above the ground or above the sea.
    Altitude,
    /// A height above the sea.
    Elevation,
    Latitude,
    Longitude,
    /// Latitude and longitude in one cell.
    Coordinates,
    /// A shape, as well-known text or binary.
    Geometry,
    Radius,
    Time,
    /// The number of a time slot.
    Slot,
    Name,
    /// A number or code.
    Id,
    Weight,
    Power,
}

/// A heading that was understood.
#[derive(Clone, Copy, Debug)]
pub(in crate::exchange) struct Heading {
    pub role: Role,
    /// Metres or seconds in the unit that it names, if it names one.
    pub scale: Option<f64>,
    /// Whether it speaks of a node, as `sensor_id` does and `id` does not.
    pub names_a_node: bool,
}

const SPELLINGS: [(Role, &str); 19] = [
    (Role::X, "x east easting eastings xcoord xcoordinate xpos posx qx xeast rechtswert 横 橫"),
    (Role::Y, "y north northing northings ycoord ycoordinate ypos posy qy ynorth hochwert 纵 縱"),
    (Role::Z, "z up zcoord zpos posz qz zup"),
    (Role::Down, "down zdown"),
    (
        Role::AboveGround,
        "agl heightagl altagl altitudeagl heightaboveground heightabovetakeoff altitudeabovetakeoff relativealt \
         relativealtitude relativeheight relalt altrel altituderelative relhomealt antennaheight 离地高度 離地高度 相对高度 \
         相對高度 天线高度 地上高 対地高度 지상고",
    ),
    (Role::Height, "height höhe hauteur altura altezza hoogte высота 高度 高 高さ 높이"),
    (Role::Altitude, "alt altitude altitud 고도"),
    (
        Role::Elevation,
        "elevation elev ele groundelevation amsl msl asl masl altmsl altamsl altitudemsl altitudeamsl heightmsl \
         heightamsl elevationmsl altitudeabovesealevel heightabovesealevel 海拔 海拔高度 高程 标高 標高 海抜 해발 해발고도 표고",
    ),
    (
        Role::Latitude,
        "lat latitude latitud latitudine lattitude latn latituden laty ylat breite breiten breitengrad широта 纬度 緯度 北纬 北緯 \
         위도",
    ),
    (
        Role::Longitude,
        "lon long lng longitude longitud longitudine lone longitudee lonx xlon länge längee längengrad долгота 经度 經度 経度 东经 \
         東經 東経 경도",
    ),
    (Role::Coordinates, "latlon latlng latlong latitudelongitude 緯度経度 위경도"),
    (
        Role::Geometry,
        "wkt wkb geom geometry thegeom geog geography shape wktgeom geomwkt wkbgeometry astext asewkt asgeojson",
    ),
    (Role::Radius, "radius 半径 半徑 반경 반지름"),
    (
        Role::Time,
        "t time timestamp elapsed elapsedtime flighttime flytime timeboot datetime epoch unixtime epochtime timeepoch \
         timeunix zeit temps tiempo время 时间 時間 时刻 時刻 日時 시간 시각",
    ),
    (Role::Slot, "slot timeslot slotindex step timestep n 时隙"),
    (Role::Name, "name label title nom nombre nome naam bezeichnung имя название 名称 名稱 名字 名 名前 이름 명칭 명"),
    (Role::Id, "id index idx no num number code 编号 編號 序号 序號 番号 号 번호"),
    (Role::Weight, "weight 权重 權重 重み 가중치"),
    (
        Role::Power,
        "power powerdbm txpower txpowerdbm transmitpower transmitpowerdbm 功率dbm 发射功率dbm 送信電力dbm 송신전력dbm",
    ),
];

/// Words that leave a heading's meaning as it is.
const FILLER: &str = "gps pos position coord coords coordinate coordinates koordinate local location geo wgs84 wgs 84 \
                      utm decimal dec dd deg degree degrees in uav drone osd utc st ned enu 度 도";
/// Words for a node. Alone, they head its number or code.
const NODE_WORDS: &str = "node sensor device station site point user sn gn ue served serving scheduled schedule \
                          talker association assoc";
/// The same in languages that put no spaces between words, longest first.
const UNSPACED_FILLER: &str = "坐标 座標 좌표 位置 위치";
const UNSPACED_NODE_WORDS: &str = "传感器 感測器 センサー 观测点 监测点 観測点 观测站 관측소 センサ ノード 节点 節點 设备 設備 站点 测点 測点 地点 \
                                   点位 用户 센서 노드 지점 장치 站 点 點";

const UNITS: [(&str, f64); 10] = [
    ("m metre metres meter meters 米 メートル 미터", 1.0),
    ("km 千米 公里", 1000.0),
    ("cm", 0.01),
    ("mm", 0.001),
    ("ft feet foot", FOOT),
    ("s sec secs second seconds 秒 초", 1.0),
    ("ms msec millis millisecond milliseconds 毫秒", 1e-3),
    ("us µs μs usec microsecond microseconds", 1e-6),
    ("ns nsec nanosecond nanoseconds", 1e-9),
    ("min minutes", 60.0),
];
/// In metres.
pub(in crate::exchange) const FOOT: f64 = 0.3048;

pub(in crate::exchange) fn is_among(word: &str, words: &str) -> bool {
    words.split(' ').any(|known| known == word)
}

/// Metres or seconds in a unit.
pub(in crate::exchange) fn unit(word: &str) -> Option<f64> {
    UNITS.iter().find(|unit| is_among(word, unit.0)).map(|unit| unit.1)
}

/// The ASCII character of which East Asian keyboards type `letter` as the full-width twin, or else the letter itself.
pub(super) fn narrow(letter: char) -> char {
    if ('！'..='～').contains(&letter) { char::from((letter as u32 - '！' as u32) as u8 + b'!') } else { letter }
}

/// The first words of `text` in lower case, split at punctuation and at a capital after a small letter.
pub(in crate::exchange) fn words(text: &str) -> Vec<String> {
    let (mut spaced, mut after_small) = (String::new(), false);
    for letter in text.chars().take(200).map(narrow) {
        if after_small && letter.is_uppercase() {
            spaced.push(' ');
        }
        spaced.extend(if letter.is_alphanumeric() { letter } else { ' ' }.to_lowercase());
        after_small = letter.is_lowercase();
    }
    spaced.split_whitespace().map(str::to_owned).collect()
}

pub(super) fn heading(text: &str) -> Option<Heading> {
    let mut text: String = text.chars().take(80).collect();
    if !text.is_ascii() {
        text = UNSPACED_FILLER.split(' ').fold(text, |text, word| text.replace(word, " "));
        text = UNSPACED_NODE_WORDS.split(' ').fold(text, |text, word| text.replace(word, " node "));
    }
    let mut words = words(&text);
    let scale = words.last().and_then(|word| unit(word)).filter(|_| words.len() > 1);
    words.truncate(words.len() - usize::from(scale.is_some()));
    let names_a_node = words.iter().any(|word| is_among(word, NODE_WORDS));
    words.retain(|word| !is_among(word, FILLER) && !is_among(word, NODE_WORDS));
    let role_of = |core: &str| SPELLINGS.iter().find(|spelling| is_among(core, spelling.1)).map(|spelling| spelling.0);
    // A heading may say the same in two languages, as "纬度 (lat)" does.
    let in_each_word = || words.iter().map(|word| role_of(word)).reduce(|one, other| one.filter(|_| one == other))?;
    let role =
        role_of(&words.concat()).or_else(in_each_word).or((words.is_empty() && names_a_node).then_some(Role::Id));
    Some(Heading { role: role?, scale, names_a_node })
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
            ("节点名称", Some((Role::Name, None))),
            ("Ｘ座標（ｍ）", Some((Role::X, Some(1.0)))),
            ("纬度 (lat)", Some((Role::Latitude, None))),
            ("height_ft", Some((Role::Height, Some(0.3048)))),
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
