//! What the words in a name say a shape is.

use crate::exchange::table::words;

/// Each list has phrases between bars. One that ends in a star is the start of a word; any other may take an s.
const NO_FLY: &str = "no fly*|nofly*|no flight|noflight*|no drone*|nodrone*|no uav|no uas|no go|nogo|no entry|do not fly|\
    nfz|tfr|frz|atz|notam|prohibit*|restrict*|forbid*|banned|exclusion|exclude*|keep out|keepout|off limit|avoid*|danger*|\
    hazard*|airspace|geozone|geo zone|uas zone|red zone|sperr*|flugverbot*|verbot*|verboden|interdit*|interdiction|\
    prohibid*|proibid*|restringid*|vietat*|divieto|запрет*|禁飞|禁飛|限飞|限飛|禁止|禁航|限航|禁区|禁區|금지|제한";
const SENSITIVE: &str = "airport|aerodrome|airfield|airstrip|runway|heliport|helipad|ctr|military|prison|reserve|protected|\
    sanctuary|flughafen|flugplatz|aéroport|aeropuerto|机场|機場|空港|军事|공항";
const ZONE: &str = "zone|zonen|zona|зон*|区域|區域|구역";
const BOUNDARY: &str = "boundary|boundaries|geofence|geo fence|fence|perimeter|inclusion|keep in|flight area|flight zone|\
    fly zone|flying area|flight geography|operating area|operation area|operations area|operational area|\
    operational volume|survey area|study area|mission area|work area|area of interest|aoi|fluggebiet|边界|邊界|围栏|圍欄|\
    飞行区|飛行區|飛行範囲|境界|경계|비행구역";
const BUILDING: &str = "building|bldg|footprint|house|hall|shed|barn|hangar|warehouse|gebäude|gebaeude|bâtiment|batiment|\
    edificio|edifici|здани*|建筑|建築|建物|房屋|건물";
const OBSTACLE: &str = "obstacle|obstruction|hindernis*|障碍|障礙|障害物|장애물";
const MAST: &str = "mast|tower|chimney|pylon|turbine|crane|antenna|pole|tree|铁塔|鉄塔|철탑";
const NODE: &str = "node|sensor|device|station|logger|probe|gateway|传感器|感測器|节点|節點|センサ|ノード|센서|노드";
const TRACK: &str = "flight|track|route|trajectory";

/// Which lists a name has words from.
#[derive(Clone, Copy, Default)]
pub(super) struct Marks {
    /// It forbids flying.
    pub no_fly: bool,
    /// It names a place over which flying is mostly forbidden.
    pub sensitive: bool,
    /// It speaks of a zone, which may be of any kind.
    pub zone: bool,
    pub boundary: bool,
    pub building: bool,
    pub obstacle: bool,
    pub mast: bool,
    pub node: bool,
    pub track: bool,
}

impl Marks {
    pub fn of<'a>(names: impl IntoIterator<Item = &'a str>) -> Self {
        let names = names.into_iter().map(|name| words(&name.replace(char::is_numeric, " ")).join(" "));
        let text = format!(" {} ", names.collect::<Vec<_>>().join(" | "));
        let is_blank = text.trim().is_empty();
        let has = |list: &str| !is_blank && list.split('|').any(|phrase| mentions(&text, phrase));
        Self {
            no_fly: has(NO_FLY),
            sensitive: has(SENSITIVE),
            zone: has(ZONE),
            boundary: has(BOUNDARY),
            building: has(BUILDING),
            obstacle: has(OBSTACLE),
            mast: has(MAST),
            node: has(NODE),
            track: has(TRACK),
        }
    }

    /// Whether it says anything about an area.
    pub fn speaks_of_areas(self) -> bool {
        self.sensitive || self.zone || self.boundary || self.building || self.obstacle
    }
}

/// Whether `text`, whose words have a space on each side, holds `phrase`.
fn mentions(text: &str, phrase: &str) -> bool {
    /// From here on, Unicode has the scripts of East Asia, in which words run together.
    const UNSPACED: char = '\u{2e80}';
    let stem = phrase.trim_end_matches('*');
    let is_a_word = |(at, _): (usize, &str)| {
        let after = &text[at + stem.len()..];
        text[..at].ends_with(' ') && (stem.len() < phrase.len() || after.starts_with(' ') || after.starts_with("s "))
    };
    text.contains(stem) && (phrase.starts_with(|first| first >= UNSPACED) || text.match_indices(stem).any(is_a_word))
}
