//! Code pages, headings in other scripts, and keys that come twice.

use crate::support::*;
use encoding_rs::{BIG5, EUC_JP, EUC_KR, GBK, SHIFT_JIS, WINDOWS_1251, WINDOWS_1252};
use serde_json::{Value, json};
use skyharvest::{Plan, Scenario};

#[test]
fn each_code_page_is_told_from_a_few_names_under_either_heading() {
    let cases = [
        (GBK, "节点名称,纬度,经度", ["东门", "水泵房", "气象站"]),
        (GBK, "名称,纬度（°）,经度（°）", ["一号井", "果园", "鱼塘"]),
        (BIG5, "名稱,緯度,經度", ["東門", "抽水站", "氣象站"]),
        (SHIFT_JIS, "地点名,緯度,経度", ["東門", "ポンプ室", "気象観測所"]),
        (SHIFT_JIS, "名前,北緯,東経", ["正門", "倉庫", "農場"]),
        (EUC_JP, "名称,緯度,経度", ["東門", "ポンプ室", "気象観測所"]),
        (EUC_KR, "센서 이름,위도,경도", ["동문", "펌프실", "기상관측소"]),
        (WINDOWS_1251, "Название,Широта,Долгота", ["Ворота", "Насосная", "Мост"]),
        (WINDOWS_1252, "Name,Breite (°N),Länge (°E)", ["Mühle", "Château", "Estação"]),
    ];
    for (encoding, heading, names) in cases {
        for heading in [heading, "name,lat,lon"] {
            let text = format!("{heading}\r\n{}", names.map(|name| format!("{name},47.001,8.001\r\n")).concat());
            let (scenario, summary) = imported(&[encoding.encode(&text).0]);
            assert_eq!(
                Vec::from_iter(scenario.nodes.into_iter().filter_map(|node| node.name)),
                names,
                "{}",
                encoding.name()
            );
            assert_says(summary, "it is not Unicode");
        }
    }
}

#[test]
fn a_scenario_may_be_in_a_code_page_whose_second_bytes_are_backslashes() {
    for (encoding, name) in [(SHIFT_JIS, "ソフト表示"), (BIG5, "功率測試"), (GBK, "校园测试"), (EUC_KR, "캠퍼스 시험")]
    {
        let text = json!(site(json!({ "name": name })).scenario()).to_string();
        assert_eq!(Scenario::read(encoding.encode(&text).0).unwrap().name, name);
    }
}

#[test]
fn xml_is_read_in_the_encoding_that_it_declares() {
    let text = r#"<?xml version="1.0" encoding="ISO-8859-2"?><gpx><wpt lat="47" lon="8"><name>Łódź</name></wpt></gpx>"#;
    assert_eq!(imported(&[encoding_rs::ISO_8859_2.encode(text).0]).0.nodes[0].name.as_deref(), Some("Łódź"));
}

#[test]
fn a_key_that_comes_twice_is_named_with_its_line() {
    let scenario =
        json!(site(Value::Null).scenario()).to_string().replace("\"max_speed\"", "\"max_speed\":99,\n\"max_speed\"");
    ["\"max_speed\" is given twice", "line 2"]
        .iter()
        .for_each(|words| assert_says(Scenario::read(&scenario).unwrap_err(), words));
    assert_says(Plan::read(r#"{"waypoints": [], "waypoints": []}"#).unwrap_err(), "given twice");
    assert_says(refusal(&[r#"{"type": "Feature", "properties": {"height": 90, "height": 9}}"#]), "given twice");
}
