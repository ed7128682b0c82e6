//! Programs written against the first release, with its struct literals and exhaustive matches. Never adapt them.

use crate::common::{assert_names, scenario as json_scenario};
use serde_json::json;
use skyharvest::exchange::{ExportOptions, Format, Import, ImportOptions, export, import};
use skyharvest::online::{Environment, Policy, fly, los_curve};
use skyharvest::scenario::*;
use skyharvest::study::{Runner, Study, ready_studies};
use skyharvest::{Plan, PlanOptions, World, check, model, plan};

fn literal() -> Scenario {
    let triangle = |x: f64| vec![[x, 60.0], [x + 9.0, 60.0], [x, 70.0]];
    Scenario {
        version: 1,
        name: "Orchard".into(),
        nodes: vec![Node { name: None, x: 10.0, y: -5.0, z: Some(1.0), power_dbm: Some(Dbm(9.0)), weight: Some(2.0) }],
        buildings: vec![
            Building::Box { name: None, x: 40.0, y: 40.0, width: 8.0, length: 6.0, height: 9.0 },
            Building::Prism { name: None, footprint: triangle(0.0), holes: vec![], height: 5.0 },
        ],
        no_fly_zones: vec![
            Zone::Circle { name: None, x: -40.0, y: 0.0, radius: 4.0 },
            Zone::Polygon { name: None, footprint: triangle(20.0), holes: vec![] },
        ],
        flight_area: Some(FlightArea { footprint: vec![[-200.0, -99.0], [200.0, -99.0], [0.0, 300.0]], holes: vec![] }),
        origin: Some(Origin { latitude: -33.0, longitude: 151.0 }),
        uav: Uav {
            start: Some([0.0, 0.0, 20.0]),
            end: Some([30.0, 0.0, 20.0]),
            min_altitude: 20.0,
            max_altitude: 40.0,
            max_speed: None,
            max_horizontal_speed: Some(8.0),
            max_vertical_speed: Some(2.0),
            clearance: Some(1.0),
        },
        radio: Radio {
            power_dbm: Dbm(10.0),
            noise_dbm: Dbm(-80.0),
            snr_gap_db: Some(Db(1.0)),
            bandwidth_hz: Some(1e6),
            power_control: Some(PowerControl { peak_dbm: Dbm(12.0), budget: Budget::PerNode }),
        },
        channel: Channel::Blockage {
            gain_db: Db(-40.0),
            exponent: 2.0,
            nlos_gain_db: Db(-60.0),
            nlos_exponent: 3.0,
            fading: Some(Fading { rician_k_db: Db(10.0), shadowing_db: Db(4.0) }),
        },
        mission: Mission::MinTime { min_rate: Some(1.0), min_data_mbit: None, slots: None, max_slot: None },
    }
}

#[test]
fn a_literal_is_planned_exported_and_imported_into() -> skyharvest::Result<()> {
    let world = World::new(literal())?;
    assert_eq!(world.scenario(), &literal());
    let Scenario { radio, uav, mission, channel, .. } = *world.scenario();
    assert_eq!((radio.power_dbm, uav.min_altitude, mission.slots(), mission.duration()), (Dbm(10.0), 20.0, 50, None));
    match channel {
        Channel::Blockage { .. } => {}
        Channel::LineOfSight { .. } | Channel::ProbabilisticLos { .. } | Channel::RicianOutage { .. } => panic!(),
    }
    let best = plan(&world, &PlanOptions::default())?;
    assert!(check(&world, &best)?.is_valid());
    let mut options = ExportOptions::new(Format::Waypoints);
    options.origin = Some(Origin { latitude: 12.5, longitude: 7.0 });
    assert!(export(&world, &best, &options)?.text.contains("\t12.5\t7\t"));

    let mut options = ImportOptions::default();
    options.into = Some(literal());
    match import(&[("nodes.csv", b"x,y\n5,6\n")], &options)? {
        Import::Done { scenario, summary: _ } => assert_eq!(scenario.nodes, [Node::at(5.0, 6.0)]),
        Import::TooWide { message, areas: _ } => panic!("{message}"),
    }
    assert_eq!(literal().with_random_nodes(3, 1)?.nodes.len(), 3);
    assert!(literal().with_random_city(Environment::Urban, 1)?.buildings.iter().all(|house| house.height() > 0.0));
    Ok(())
}

#[test]
fn types_are_still_inferred_and_presets_studies_and_cities_keep_theirs() -> skyharvest::Result<()> {
    let world = World::new(serde_json::from_value(json!(preset("urban-hybrid"))).unwrap())?;
    let [start, end] = [world.scenario().uav.start, world.scenario().uav.end].map(Option::unwrap);
    let duration = world.scenario().mission.duration().unwrap();
    let straight = Plan::new(vec![[0.0, start[0], start[1], start[2]], [duration, end[0], end[1], end[2]]], vec![]);
    let city: Scenario = fly(&world, &straight, Environment::Urban, 1, &[Policy::Acs])?.city;
    assert!(!city.buildings.is_empty());
    match los_curve(Environment::Urban, 2, 1)?.fit {
        LosProbability::GeneralizedLogistic { b3, b4, .. } => approx::assert_relative_eq!(b3 + b4, 1.0, epsilon = 1e-3),
        LosProbability::Logistic { a: _, b: _ } => panic!(),
    }
    let Preset { id, scenario } = presets().remove(1);
    let ChannelPreset { id: _, title, channel: _ } = channel_presets().remove(0);
    assert_eq!((id, title), ("rician-one", "Suburban"));
    assert!(ready_studies().len() >= 17 && Scenario::schema()["properties"]["uav"].is_object());

    let study = Study::new(scenario, "mission.duration".into(), vec![30.0], vec!["auto".into()]);
    assert_eq!(Study::read(json!(study).to_string())?, study);
    let runner = Runner::new(study.clone())?;
    assert_eq!((runner.study(), runner.count()), (&study, 1));
    assert!(runner.run(0, || 0.0).rate > Some(1.4));
    Ok(())
}

#[test]
fn a_newer_field_is_never_lost_silently() {
    let area = json!({ "footprint": [[-99, -99], [999, -99], [-99, 999]], "margin": 5 });
    let file = json_scenario(json!({ "flight_area": area }));
    assert_names(&Scenario::read(file.to_string()).unwrap_err(), "flight_area.margin", &["skyharvest::model"]);
    assert!(serde_json::from_value::<Scenario>(file.clone()).is_err());
    let sweep = json!({ "field": "mission.duration", "values": [40] });
    let study = json!({ "version": 1, "scenario": file, "sweep": sweep, "methods": ["auto"] });
    assert_names(&Study::read(study.to_string()).unwrap_err(), "scenario.flight_area.margin", &["skyharvest::model"]);

    let Ok(Import::Done { summary, .. }) = import(&[("a.json", file.to_string().as_bytes())], &Default::default())
    else {
        panic!()
    };
    assert!(summary.skipped.iter().any(|line| line.starts_with("flight_area.margin")), "{summary}");

    let world = World::from_model(model::Scenario::read(file.to_string()).unwrap()).unwrap();
    assert!(world.scenario().name.contains("flight_area.margin") && World::new(world.scenario().clone()).is_err());
}
