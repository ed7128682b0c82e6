//! Seeded random layouts, and the options of the format that every paper extends to.

use approx::assert_relative_eq;
use serde_json::json;
use skyharvest::scenario::Dbm;
use skyharvest::{ErrorKind, Scenario, methods};

use crate::blockage::assert_honest_indicators;
use crate::support::{PAPERS, edited, preset, try_run, valid};

/// A paper's preset in 30 slots.
fn coarse(id: &str) -> Scenario {
    let max_slot = (id == "fastest-mission").then_some(3.0);
    edited(id, json!({"mission": {"slots": 30, "max_slot": max_slot}}))
}

/// Plans random layouts of two to four nodes, each of which must be valid.
fn plan_layouts(method: &str, base: &Scenario, seeds: std::ops::Range<u64>) {
    for seed in seeds {
        match try_run(base.with_random_nodes(2 + seed as usize % 3, seed).unwrap(), method) {
            Ok(run) => {
                assert!(run.report.is_valid(), "{method}, seed {seed}: {:?}", run.report.violations);
                assert!(run.report.min_rate > 0.0 && run.steps.iter().all(|step| step.objective.is_finite()));
                if method == "blockage" {
                    assert_honest_indicators(&run);
                }
            }
            Err(error) => panic!("{method}, seed {seed}: {error}"),
        }
    }
}

#[test]
fn a_few_random_layouts_a_paper_are_valid() {
    for (method, id) in PAPERS {
        plan_layouts(method, &coarse(id), 100..103);
    }
}

#[test]
fn one_random_layout_a_paper_is_valid_in_all_its_slots() {
    for (method, id) in PAPERS {
        plan_layouts(method, &preset(id), 0..1);
    }
}

#[test]
#[ignore = "takes about two minutes"]
fn thirty_random_layouts_a_paper_are_valid() {
    for (method, id) in PAPERS {
        plan_layouts(method, &preset(id), 0..30);
    }
}

#[test]
fn rician_serves_one_to_ten_nodes() {
    for count in 1..=10 {
        let run = valid(coarse("rician-four").with_random_nodes(count, count as u64).unwrap(), "rician");
        assert!(run.report.min_rate > 0.0);
        run.assert_rising();
    }
}

#[test]
fn weights_powers_and_raised_nodes_are_honoured() {
    for (method, id) in PAPERS {
        let mut scenario = coarse(id);
        scenario.nodes.truncate(3);
        scenario.nodes[0].weight = Some(1.5);
        scenario.nodes[1].power_dbm = Some(Dbm(scenario.radio.power_dbm.0 - 3.0));
        scenario.nodes[2].z = Some(5.0);
        let rates = valid(scenario, method).plan.estimated_rates;
        assert_relative_eq!(rates[0] / 1.5, rates[1], max_relative = 0.02);
        assert_relative_eq!(rates[2], rates[1], max_relative = 0.02);
    }
}

#[test]
fn every_paper_keeps_a_loop_clear_of_zones_and_inside_the_area() {
    for (method, id) in PAPERS {
        let nodes = preset(id).nodes;
        let (first, second) = (&nodes[0], &nodes[1]);
        let edge = second.x + 40.0;
        let site = json!({
            "nodes": nodes[..3],
            "no_fly_zones": [{"x": first.x, "y": first.y, "radius": 3}],
            "flight_area": {"footprint": [[-50, -50], [edge, -50], [edge + 500.0, 1500], [-50, 1500]]},
            "uav": {"start": null, "end": null, "clearance": 1},
            "mission": coarse(id).mission,
        });
        assert!(valid(edited(id, site), method).report.min_rate > 0.0);
    }
}

#[test]
fn a_site_far_from_the_origin_gets_the_same_result() {
    for (method, id) in [PAPERS[0], PAPERS[1], PAPERS[4]] {
        let mut far = coarse(id);
        far.nodes.iter_mut().for_each(|node| node.x += 4e6);
        [&mut far.uav.start, &mut far.uav.end].into_iter().flatten().for_each(|end| end[0] += 4e6);
        assert_relative_eq!(valid(far, method).estimate(), valid(coarse(id), method).estimate(), max_relative = 5e-3);
    }
}

#[test]
fn a_refusal_names_a_method_that_can() {
    for info in methods().iter().filter(|info| info.id != "auto") {
        for (family, id) in PAPERS.into_iter().filter(|paper| paper.0 != info.family) {
            let error = try_run(preset(id), info.id).err().unwrap();
            assert_eq!(error.kind, ErrorKind::Unsupported);
            assert!(error.to_string().contains(&format!("use {family} or auto")), "{error}");
        }
    }
}

#[test]
fn shapes_outside_the_papers_are_left_to_auto() {
    let wedge = [[150, 150], [250, 150], [200, 250]];
    let dented = [[-99, -99], [500, -99], [450, 200], [500, 500], [-99, 500]];
    let cases = [
        (json!({"no_fly_zones": [{"footprint": wedge}]}), "no_fly_zones[0].footprint"),
        (json!({"buildings": [{"footprint": wedge, "height": 31}]}), "buildings[0].footprint"),
        (json!({"flight_area": {"footprint": dented}}), "flight_area"),
    ];
    for (patch, field) in cases {
        let error = try_run(edited("no-fly-zones", patch), "no-fly").err().unwrap();
        assert_eq!((error.kind, error.problems[0].field.as_str()), (ErrorKind::Unsupported, field));
        assert!(error.problems[0].message.contains("use auto"));
    }
    valid(edited("urban-hybrid", json!({"buildings": [{"footprint": wedge, "height": 50}]})), "hybrid");
}
