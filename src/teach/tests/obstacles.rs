use super::{field, uniform};
use crate::World;
use crate::geometry::{Footprint, Vec2, Vec3};
use crate::teach::{buildings, planes, rays, zones};
use approx::assert_abs_diff_eq;
use serde_json::json;

fn zone() -> World {
    field(&[0.0], json!({ "no_fly_zones": [{ "x": 300, "y": 0, "radius": 40 }] }))
}

/// A node at the origin, and a box from x = 40 to 60 and y = −10 to 10, 30 m high.
fn block() -> World {
    let channel = json!({ "model": "blockage", "gain_db": 0, "exponent": 2, "nlos_gain_db": -30, "nlos_exponent": 3 });
    let building = json!({ "x": 50, "y": 0, "width": 20, "length": 20, "height": 30 });
    field(&[0.0], json!({ "buildings": [building], "channel": channel }))
}

#[test]
fn a_chord_cuts_by_its_sagitta_until_the_circle_is_expanded() {
    // Steps of 48 m, with both waypoints pushed out to the rim.
    let [plain, expanded] =
        [false, true].map(|on| zones::segment(&zone(), [[290.0, 5.0], [330.0, 5.0]], 0, 2.4, on).unwrap());
    assert_abs_diff_eq!(plain.clearance, -8.0, epsilon = 1e-9);
    assert_abs_diff_eq!(expanded.radius, 2176_f64.sqrt(), epsilon = 1e-9);
    assert_abs_diff_eq!(expanded.clearance, 0.0, epsilon = 1e-9);
    assert_eq!((plain.cut.len(), expanded.cut.len()), (2, 0));
}

#[test]
fn waypoints_are_always_made_legal() {
    let (world, mut draw) = (zone(), uniform());
    for trial in 0..500 {
        let ends = [(); 2].map(|()| [200.0 + 200.0 * draw(), 200.0 * draw() - 100.0]);
        let figure = zones::segment(&world, ends, trial % 2, 0.1 + 5.0 * draw(), true).unwrap();
        let ends = figure.ends.map(|point| Vec2::from(point) - Vec2::new(300.0, 0.0));
        assert!(ends.iter().all(|end| end.norm() > figure.radius - 1e-6));
        assert!((ends[0] - ends[1]).norm() < figure.step + 1e-6 && figure.clearance > -1e-6);
    }
}

#[test]
fn free_slots_shorten_beside_the_zone_and_shorten_the_detour() {
    // Two tangents and the arc between them.
    let taut = 2.0 * ((300_f64.powi(2) - 1600.0).sqrt() + 40.0 * (40.0_f64 / 300.0).asin());
    for slots in [4, 7, 12] {
        let [equal, free] = [false, true].map(|free| zones::detour(&zone(), slots, free).unwrap());
        assert!(taut < free.distance && free.distance < equal.distance, "{free:?} {equal:?}");
        assert!(free.slots[slots / 2] < 0.5 * free.slots[0], "{free:?}");
        for leg in free.waypoints.windows(2).chain(equal.waypoints.windows(2)) {
            let point = |step: i32| Vec2::from(leg[0]).lerp(&leg[1].into(), f64::from(step) / 200.0);
            assert!((0..=200).all(|step| (point(step) - Vec2::new(300.0, 0.0)).norm() > 40.0 - 1e-3));
        }
    }
}

#[test]
fn shadows_cover_just_what_is_hidden() {
    let (world, mut draw) = (block(), uniform());
    for _ in 0..500 {
        let uav = [61.0 + 200.0 * draw(), 120.0 * draw() - 60.0, 10.0 + 90.0 * draw()];
        let figure = buildings::sight(&world, uav).unwrap();
        let shaded = figure.shadows.iter().any(|outline| Footprint::new(outline, &[]).contains(Vec3::from(uav).xy()));
        // The ray is lowest, and nearest to the axis, at the near wall.
        let hidden = (uav[1] * 40.0 / uav[0]).abs() < 10.0 && uav[2] * 40.0 / uav[0] < 30.0;
        assert_eq!((shaded, !figure.blocked[0].is_empty()), (hidden, hidden), "{uav:?}");
    }
}

#[test]
fn samples_miss_a_corner_but_never_that_of_the_expanded_box() {
    let (world, mut draw, mut misses) = (block(), uniform(), [0, 0]);
    for trial in 0..1000 {
        let uav = [70.0 + 60.0 * draw(), 0.0, 30.0 + 70.0 * draw()];
        let figure = rays::samples(&world, uav, 2 + trial / 2 % 10, trial % 2 == 1).unwrap();
        misses[trial % 2] += usize::from(!figure.blocked.is_empty() && !figure.inside.contains(&true));
    }
    assert!(misses[0] > 50 && misses[1] == 0, "{misses:?}");
    let margin = rays::samples(&world, [80.0, 0.0, 60.0], 10, true).unwrap().margin;
    assert_abs_diff_eq!(margin, 10.0 / 8_f64.sqrt(), epsilon = 1e-9);
}

#[test]
fn the_plane_touches_the_nearest_corner() {
    // A step of √8 m expands the box by 1 m, which puts a corner at (61, 11).
    let figure = planes::plane(&block(), [64.0, 15.0], 8_f64.sqrt() / 20.0).unwrap().fence;
    assert_abs_diff_eq!(figure.nearest[..], [61.0, 11.0][..], epsilon = 1e-9);
    assert_abs_diff_eq!(figure.gap, 5.0, epsilon = 1e-9);
    assert_abs_diff_eq!(figure.next[..], [0.6 * 45.4, 0.8 * 45.4][..], epsilon = 1e-9);
}

#[test]
fn a_soft_indicator_flatters_and_the_step_never_does() {
    let at = |sharpness| rays::indicator(&block(), [120.0, 0.0, 50.0], [0.0, 200.0], sharpness).unwrap();
    let (soft, step) = (at(Some(100.0)), at(None));
    let mixed = 1e10 * (soft.indicator / 130_f64.powi(2) + (1.0 - soft.indicator) * 1e-3 / 130_f64.powi(3));
    assert_abs_diff_eq!(soft.claim, (1.0 + mixed).log2(), epsilon = 1e-9);
    assert!(soft.indicator < 0.01 && soft.claim > 2.0 * soft.rate);
    assert!(step.claims.iter().zip(&step.rates).all(|(claim, real)| claim[1] <= real[1] + 1e-9));
    assert_eq!(step.shape.iter().filter(|point| point[1] > 0.0).count(), 1);
}

#[test]
fn the_zones_line_is_where_the_tangent_reaches_the_squared_radius() {
    // Steps of 60 m expand the zone to 50 m. The waypoint is 100 m west of its centre, and 200 m east of the node.
    let figure = planes::zone_tangent(&zone(), [200.0, 0.0], 3.0, 150.0).unwrap();
    assert_abs_diff_eq!([figure.radius, figure.line, figure.fence.gap][..], [50.0, 62.5, 37.5][..], epsilon = 1e-9);
    assert_abs_diff_eq!(figure.fence.next[..], [0.0, 0.0][..]);

    let (world, mut draw) = (zone(), uniform());
    for _ in 0..200 {
        let figure =
            planes::zone_tangent(&world, [220.0 + 200.0 * draw(), 200.0 * draw() - 100.0], 3.0, 150.0).unwrap();
        let [at, next] = [figure.fence.at, figure.fence.next].map(|point| Vec2::from(point) - Vec2::new(300.0, 0.0));
        assert!(at.norm() > 50.0 - 1e-9 && at.norm_squared() + 2.0 * at.dot(&(next - at)) > 2500.0 - 1e-6);
        assert!(Vec2::from(figure.fence.next).norm() <= figure.fence.remaining + 1e-9);
    }
}

#[test]
fn big_m_must_outweigh_the_widest_face_and_then_flatters() {
    // The ray is 130 m long, and its fifth sample is at (48, 0, 20).
    let at = |big_m| rays::switches(&block(), [120.0, 0.0, 50.0], big_m).unwrap();
    let (half_width, roof) = (10.0 + 13.0 / 8_f64.sqrt(), 30.0 + 13.0 / 8_f64.sqrt());
    let (derived, huge) = (at(None), at(Some(1e4)));
    assert_eq!(derived.worst, 4);
    let betas = [4.0 / half_width.powi(2), 0.0, 20.0 / roof];
    assert_abs_diff_eq!(derived.switches.map(|switch| switch.beta)[..], betas[..], epsilon = 1e-9);
    assert_abs_diff_eq!(huge.betas[4], 1.0 - (roof - 20.0) / 1e4, epsilon = 1e-9);
    assert!(derived.is_feasible && at(Some(214.0)).is_feasible && !at(Some(212.0)).is_feasible);
}

#[test]
fn the_derived_switches_give_the_methods_own_beta() {
    let (world, mut draw) = (block(), uniform());
    for _ in 0..40 {
        let uav = [140.0 * draw(), 60.0 * draw() - 30.0, 10.0 + 90.0 * draw()];
        let (figure, own) = (rays::switches(&world, uav, None), rays::indicator(&world, uav, [0.0, 1.0], None));
        // The method measures β against a box that is larger by a thousandth.
        assert_abs_diff_eq!(figure.map(|it| it.betas[it.worst]).unwrap(), own.unwrap().beta, epsilon = 2.1e-3);
    }
}
