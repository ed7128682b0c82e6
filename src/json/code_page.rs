//! Which legacy code page a text is in.
//!
//! Each code page gives the bytes a rough log-likelihood, and the likeliest that decodes them wins. The East Asian
//! standards put their common characters in blocks of their own, so the bytes alone say how usual a character is. That
//! needs no tables, which would add some 140 kB to the page's first download; in the page, the browser decodes.

/// How many characters beyond ASCII are weighed.
const SAMPLE: usize = 4096;

/// The natural logarithm of the chance of one character, by the block that it is in.
const KANA: f64 = -6.0;
const COMMON: f64 = -9.5;
const RARE: f64 = -13.0;
const ODD: f64 = -17.0;
/// What a character gains by being on its language's list of frequent ones.
const FREQUENT: f64 = 3.5;
/// A second byte in the range of ASCII would be a letter of its own in a single-byte code page.
const ASCII_LETTER: f64 = -3.0;

/// Characters that are frequent in headings and in the names of places.
const SIMPLIFIED: &str = "的一二三四五六七八九十号东南西北中上下前后左右大小高低新老内外主名称编序经纬度海拔坐标点节传感器设备站\
    测监气象水泵房门楼路桥塔山河湖江田地林园场区村镇市县省厂库仓车电力风温湿土壤井池口道街校学院馆室舍教实验办公工业农\
    心部线网基信通无人机飞行禁限建筑物边界时间类型注据数位置功率权重长宽面积体育图书食堂停广花草果菜棚坝渠港湾岛城家\
    京州安阳华民生产用第个和在有不为是分开关入出方案任务试示例景";
const TRADITIONAL: &str = "的一二三四五六七八九十號東南西北中上下前後左右大小高低新內外主名稱編序經緯度海拔座標點節感測器設備站\
    監氣象水泵房門樓路橋塔山河湖溪田地林園場區村鎮市縣廠庫倉車電力風溫濕土壤井池口道街校學院館室舍教實驗辦公工業農心部\
    線網基信通無人機飛行禁限建築物邊界時間類型註資料位置功率圖書停廣花港灣島城家台臺抽";
const JAPANESE: &str = "一二三四五六七八九十号番東南西北中上下前後左右大小高低新内外本名称前緯経度標座点地観測所気象水門正棟館\
    橋塔山川河湖田畑林森園場区村町市県工倉庫車駐電力風温湿土井池口道路校学院室舎実験公農業部線基局無人機飛行禁止建物境界\
    時間刻種類備考位置図書港島城駅京都阪野原谷崎沢松木日計第屋";
const KOREAN: &str = "이름명칭번호위도경고해발좌표점지노드센서장치비관측소기상수펌프실문동남북중앙정후건물교탑산강천논밭림숲공원구\
    역리마을시군읍면창차주전력풍온습토양우못입출로길학대사본별과연험무인행금제한계간각종류치서울부광항섬성가나다라바아자\
    하의는은에를일삼오육신내외농업체운식당저댐배취양단터스트안영화현선미보조진청평포용";

/// A code page in which a byte beyond ASCII starts a character of two.
struct DoubleByte {
    /// Its label in the WHATWG Encoding Standard.
    label: &'static str,
    name: &'static str,
    likelihood: fn(u8, u8) -> f64,
    frequent: &'static str,
}

const DOUBLE_BYTE: [DoubleByte; 5] = [
    DoubleByte {
        label: "gbk",
        name: "GBK (Simplified Chinese)",
        likelihood: |lead, trail| match (lead, trail) {
            (0xA1 | 0xA3 | 0xB0..=0xD7, 0xA1..) => COMMON,
            (0xD8..=0xF7, 0xA1..) => RARE,
            _ => ODD,
        },
        frequent: SIMPLIFIED,
    },
    DoubleByte {
        label: "shift_jis",
        name: "Shift JIS (Japanese)",
        likelihood: |lead, _| match lead {
            0x82 | 0x83 => KANA,
            0x81 | 0x88..=0x98 | 0xA1..=0xDF => COMMON,
            0x87 | 0x99..=0xEA => RARE,
            _ => ODD,
        },
        frequent: JAPANESE,
    },
    DoubleByte {
        label: "euc-kr",
        name: "EUC-KR (Korean)",
        likelihood: |lead, trail| match (lead, trail) {
            // The block of syllables is a third smaller than that of common hanzi, so each is likelier.
            (0xA1 | 0xA3 | 0xB0..=0xC8, 0xA1..) => COMMON + 0.4,
            _ => ODD,
        },
        frequent: KOREAN,
    },
    DoubleByte {
        label: "big5",
        name: "Big5 (Traditional Chinese)",
        likelihood: |lead, _| if (0xA1..=0xC6).contains(&lead) { COMMON - 0.5 } else { ODD },
        frequent: TRADITIONAL,
    },
    DoubleByte {
        label: "euc-jp",
        name: "EUC-JP (Japanese)",
        likelihood: |lead, _| match lead {
            0xA4 | 0xA5 => KANA - 0.5,
            0xA1 | 0xB0..=0xCF => COMMON - 1.0,
            _ => ODD,
        },
        frequent: JAPANESE,
    },
];

impl DoubleByte {
    fn score(&self, bytes: &[u8], text: &str) -> f64 {
        let (mut rest, mut total) = (bytes.iter().copied(), 0.0);
        for _ in 0..SAMPLE {
            let Some(lead) = rest.find(|byte| !byte.is_ascii()) else { break };
            let is_half_width_kana = self.label == "shift_jis" && (0xA1..=0xDF).contains(&lead);
            let trail = if is_half_width_kana { lead } else { rest.next().unwrap_or(lead) };
            total += (self.likelihood)(lead, trail) - if trail.is_ascii() { ASCII_LETTER } else { 0.0 };
        }
        let letters = text.chars().filter(|letter| !letter.is_ascii()).take(SAMPLE);
        total + FREQUENT * letters.filter(|&letter| self.frequent.contains(letter)).count() as f64
    }
}

/// Sums `likelihood` over the bytes beyond ASCII, each between the byte before it and the one after.
fn single_byte_score(bytes: &[u8], likelihood: fn([u8; 3]) -> f64) -> f64 {
    let at = |index: usize| bytes.get(index).copied().unwrap_or(b' ');
    let beyond_ascii = (0..bytes.len()).filter(|&index| !bytes[index].is_ascii()).take(2 * SAMPLE);
    beyond_ascii.map(|index| likelihood([at(index.wrapping_sub(1)), at(index), at(index + 1)])).sum()
}

/// In Western text, accented letters and a few signs stand singly among ASCII.
fn western([before, byte, _]: [u8; 3]) -> f64 {
    let alone = match byte {
        0xC0.. | 0x80 | 0x85 | 0x91..=0x94 | 0x96 | 0x97 | 0xA0 | 0xB0..=0xB5 | 0xBA => -2.5,
        _ => -6.0,
    };
    if before.is_ascii() { alone } else { alone - 6.5 }
}

/// Cyrillic letters stand together, apart from Latin ones, and mostly in lower case.
fn cyrillic([before, byte, after]: [u8; 3]) -> f64 {
    let is_stray = before.is_ascii_alphabetic() || after.is_ascii_alphabetic() || (before | after).is_ascii();
    match byte {
        0xC0.. if is_stray => -9.0,
        0xE0.. | 0xB8 => -3.5,
        0xC0.. if before < 0xE0 => -5.5,
        _ => -11.0,
    }
}

/// The text in its likeliest code page, and that page's name.
pub(super) fn guess(bytes: &[u8]) -> (String, &'static str) {
    // Text in a code page seldom has sound sequences of UTF-8, so mostly sound ones are UTF-8 that was damaged.
    let sound: usize = bytes.utf8_chunks().map(|chunk| chunk.valid().chars().filter(|c| !c.is_ascii()).count()).sum();
    if sound >= 3 * bytes.utf8_chunks().filter(|chunk| !chunk.invalid().is_empty()).count() {
        return (String::from_utf8_lossy(bytes).into(), "UTF-8 with some stray bytes");
    }
    let mut best = (single_byte_score(bytes, western), windows_1252(bytes), "Windows-1252");
    let russian = || Some((single_byte_score(bytes, cyrillic), decode(bytes, "windows-1251")?, "Windows-1251"));
    let east_asian = DOUBLE_BYTE.iter().filter_map(|page| {
        let text = decode(bytes, page.label)?;
        Some((page.score(bytes, &text), text, page.name))
    });
    for candidate in east_asian.chain(russian()) {
        if candidate.0 > best.0 {
            best = candidate;
        }
    }
    (best.1, best.2)
}

/// The text, if `label` names an encoding in which `bytes` are sound.
#[cfg(not(target_arch = "wasm32"))]
pub(super) fn decode(bytes: &[u8], label: &str) -> Option<String> {
    let encoding = encoding_rs::Encoding::for_label(label.as_bytes())?;
    encoding.decode_without_bom_handling_and_without_replacement(bytes).map(Into::into)
}

/// The text, if `label` names an encoding in which `bytes` are sound.
#[cfg(target_arch = "wasm32")]
pub(super) fn decode(bytes: &[u8], label: &str) -> Option<String> {
    use wasm_bindgen::prelude::*;

    #[wasm_bindgen]
    extern "C" {
        type TextDecoder;
        #[wasm_bindgen(constructor, catch)]
        fn new(label: &str, options: &JsValue) -> Result<TextDecoder, JsValue>;
        #[wasm_bindgen(method, catch)]
        fn decode(this: &TextDecoder, bytes: &[u8]) -> Result<String, JsValue>;
    }
    TextDecoder::new(label, &js_sys::JSON::parse(r#"{"fatal": true}"#).ok()?).ok()?.decode(bytes).ok()
}

/// Windows-1252 agrees with Unicode's first 256 characters, but for the 32 from 0x80.
fn windows_1252(bytes: &[u8]) -> String {
    let from_0x80: Vec<char> = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ".chars().collect();
    let letter =
        |byte: u8| if (0x80..0xA0).contains(&byte) { from_0x80[usize::from(byte - 0x80)] } else { byte.into() };
    bytes.iter().copied().map(letter).collect()
}
