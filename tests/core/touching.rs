//! Solids that touch are one solid, for the UAV and for rays.

use crate::common::{assert_names, plan_of, read, scenario, world};
use approx::assert_relative_eq;
use serde_json::{Value, json};
use skyharvest::check;

type Point = [f64; 3];

/// The turns and shifts under which every case must hold: none, a slant, and a slant far from the origin.
const PLACINGS: [Placing; 3] = [Placing(0.0, 0.0), Placing(0.7, 0.0), Placing(2.1, 4e6)];

#[derive(Clone, Copy, Debug)]
struct Placing(f64, f64);

impl Placing {
    fn point(self, [x, y, z]: Point) -> Point {
        let (sin, cos) = self.0.sin_cos();
        [self.1 + x * cos - y * sin, x * sin + y * cos - self.1, z]
    }

    fn ring(self, corners: &[[f64; 2]]) -> Value {
        corners.iter().map(|&[x, y]| json!(self.point([x, y, 0.0])[..2])).collect()
    }

    fn area(self, [west, south, east, north]: [f64; 4]) -> Value {
        json!({ "footprint": self.ring(&[[west, south], [east, south], [east, north], [west, north]]) })
    }

    fn disc(self, x: f64, y: f64, radius: f64) -> Value {
        let [x, y, _] = self.point([x, y, 0.0]);
        json!({ "x": x, "y": y, "radius": radius })
    }

    fn town(self, blocks: &[([f64; 4], f64)]) -> Value {
        let building = |&(extent, height)| json!({ "footprint": self.area(extent)["footprint"], "height": height });
        json!({ "buildings": blocks.iter().map(building).collect::<Value>() })
    }

    /// Whether `path`, cut into `cuts` legs a side, may be flown there and back.
    fn allows(self, site: &Value, path: &[Point], cuts: u32) -> bool {
        let mut site = site.clone();
        site["uav"] = json!({ "start": null, "end": null, "min_altitude": 0, "max_speed": 1e4 });
        let corners: Vec<_> = path.iter().chain(path.iter().rev()).collect();
        let mut points = vec![path[0]];
        for leg in corners.windows(2) {
            let at =
                |cut: u32| [0, 1, 2].map(|i| leg[0][i] + (leg[1][i] - leg[0][i]) * f64::from(cut) / f64::from(cuts));
            points.extend((1..=cuts).map(at));
        }
        let time = |index: usize| 40.0 * index as f64 / (points.len() - 1) as f64;
        let waypoint = |(index, &point)| json!([&[time(index)][..], &self.point(point)].concat());
        let plan = plan_of(points.iter().enumerate().map(waypoint).collect(), json!([]));
        check(&world(site), &plan).unwrap().is_valid()
    }

    /// The share of its data that `node` still gets past the buildings, on a flight from `a` to `b`.
    fn sight(self, site: &Value, node: Point, a: Point, b: Point) -> f64 {
        let [x, y, z] = self.point(node);
        let waypoint = |time: f64, point| [&[time][..], &self.point(point)].concat();
        let plan = plan_of(json!([waypoint(0.0, a), waypoint(40.0, b)]), json!([{ "node": 0, "start": 0, "end": 40 }]));
        let rate = |buildings: &Value| {
            let changes = json!({
                "nodes": [{ "x": x, "y": y, "z": z }],
                "buildings": buildings,
                "uav": { "start": null, "end": null },
                "channel": { "model": "blockage", "nlos_gain_db": -200, "nlos_exponent": 4 },
            });
            check(&world(changes), &plan).unwrap().rates[0]
        };
        rate(&site["buildings"]) / rate(&json!([]))
    }
}

const SOUTH: [f64; 4] = [40.0, -20.0, 60.0, 0.0];
const NORTH: [f64; 4] = [40.0, 0.0, 60.0, 20.0];
const ALONG: [Point; 2] = [[0.0, 0.0, 50.0], [100.0, 0.0, 50.0]];

/// Asserts, under every placing, whether both the UAV and a ray get from the first point to the second.
#[track_caller]
fn assert_passable(blocks: &[([f64; 4], f64)], [from, to]: [Point; 2], expected: bool) {
    for placing in PLACINGS {
        let site = placing.town(blocks);
        assert_eq!(placing.allows(&site, &[from, to], 1), expected, "the UAV, {placing:?}");
        assert_eq!(placing.allows(&site, &[from, to], 37), expected, "the UAV in short legs, {placing:?}");
        assert_eq!(placing.sight(&site, from, to, to) > 0.5, expected, "a ray, {placing:?}");
    }
}

#[test]
fn a_shared_wall_is_reported_with_both_buildings() {
    let block = |y: f64| json!({ "x": 50, "y": y, "width": 20, "length": 20, "height": 80 });
    let plan = plan_of(json!([[0, 0, 0, 50], [40, 400, 0, 50]]), json!([]));
    let found = check(&world(json!({ "buildings": [block(10.0), block(-10.0)] })), &plan).unwrap().violations;
    let messages: Vec<_> = found.iter().map(|violation| violation.message.as_str()).collect();
    assert_eq!(
        messages,
        ["goes in where buildings[0] touches buildings[1] by 20 m, from 4 to 6 s, at (50.0, 0.0, 50.0)"]
    );
}

#[test]
fn nothing_passes_along_a_wall_that_is_shared_in_whole_or_in_part() {
    assert_passable(&[(SOUTH, 80.0)], ALONG, true);
    for (west, east) in [(40.0, 60.0), (45.0, 50.0), (55.0, 90.0), (59.99, 90.0), (59.9985, 90.0), (59.9995, 90.0)] {
        assert_passable(&[(SOUTH, 80.0), ([west, 0.0, east, 20.0], 80.0)], ALONG, false);
    }
    assert_passable(&[(SOUTH, 80.0), ([60.01, 0.0, 90.0, 20.0], 80.0)], ALONG, true);
}

#[test]
fn a_slight_overlap_or_a_hairline_gap_is_closed_and_a_real_gap_is_open() {
    for gap in [-1e-2, -3e-4, -1.9e-4, -1e-5, -1e-6, 1e-7, 9e-5, 1e-3, 1.0] {
        let blocks = [([40.0, -20.0, 60.0, -gap / 2.0], 80.0), ([40.0, gap / 2.0, 60.0, 20.0], 80.0)];
        assert_passable(&blocks, ALONG, gap > 1e-4);
    }
}

#[test]
fn a_wall_is_shared_only_up_to_the_lower_roof() {
    for (lower, is_open) in [(49.0, true), (50.0, true), (50.01, false)] {
        assert_passable(&[(SOUTH, 80.0), (NORTH, lower)], ALONG, is_open);
    }
}

#[test]
fn the_outside_of_a_terrace_may_still_be_grazed() {
    let terrace = [(SOUTH, 80.0), (NORTH, 80.0)];
    assert_passable(&terrace, [[40.0, -50.0, 50.0], [40.0, 50.0, 50.0]], true);
    assert_passable(&terrace, [[40.0, 0.0, 0.0], [0.0, 10.0, 50.0]], true);
    // From the corner of a yard between three buildings.
    let yard = [(SOUTH, 80.0), (NORTH, 80.0), ([20.0, -20.0, 40.0, 0.0], 80.0)];
    assert_passable(&yard, [[40.0, 0.0, 0.0], [0.0, 30.0, 50.0]], true);
    assert_passable(&yard, [[40.0, 0.0, 0.0], [40.0, 0.0, 90.0]], true);
}

#[test]
fn there_is_no_shaft_where_several_buildings_meet() {
    let shaft = [[60.0, 0.0, 90.0], [60.0, 0.0, 10.0]];
    let (south_east, north_east) = ([60.0, -20.0, 80.0, 0.0], [60.0, 0.0, 80.0, 20.0]);
    assert_passable(&[(SOUTH, 80.0), (NORTH, 80.0), (south_east, 80.0), (north_east, 80.0)], shaft, false);
    assert_passable(&[(SOUTH, 80.0), (NORTH, 80.0), ([60.0, -20.0, 80.0, 20.0], 80.0)], shaft, false);
    assert_passable(&[(SOUTH, 80.0), (NORTH, 80.0), ([60.0, -20.0, 80.0, 20.0], 5.0)], shaft, true);
}

#[test]
fn corners_that_touch_leave_no_way_between_them() {
    let chessboard = [(SOUTH, 80.0), ([60.0, 0.0, 80.0, 20.0], 60.0)];
    let diagonal = |z: f64| [[30.0, 30.0, z], [90.0, -30.0, z]];
    assert_passable(&chessboard, diagonal(50.0), false);
    assert_passable(&chessboard, diagonal(70.0), true);
    for placing in PLACINGS {
        let site = placing.town(&chessboard);
        for uav in diagonal(50.0) {
            assert!(placing.sight(&site, [60.0, 0.0, 0.0], uav, uav) > 0.5, "a node at the corner sees both ways");
        }
    }
}

#[test]
fn zones_join_each_other_and_buildings_and_the_edge_of_the_flight_area() {
    for placing in PLACINGS {
        let tower = || placing.town(&[(SOUTH, 80.0)])["buildings"].clone();
        let (north, south) = (|| placing.disc(50.0, 30.0, 30.0), || placing.disc(50.0, -10.0, 10.0));
        let area = || placing.area([-10.0, -50.0, 110.0, 0.0]);
        let wedge = json!({ "footprint": placing.ring(&[[50.0, 0.0], [60.0, 20.0], [40.0, 20.0]]) });
        let mut holed = area();
        holed["holes"] = json!([placing.area(SOUTH)["footprint"]]);
        let closed = [
            json!({ "no_fly_zones": [placing.area(SOUTH), placing.area(NORTH)] }),
            json!({ "no_fly_zones": [placing.area(NORTH)], "buildings": tower() }),
            json!({ "no_fly_zones": [north(), south()] }),
            json!({ "no_fly_zones": [north()], "buildings": tower() }),
            json!({ "no_fly_zones": [wedge], "buildings": tower() }),
            json!({ "flight_area": area(), "buildings": tower() }),
            json!({ "flight_area": area(), "no_fly_zones": [south()] }),
            json!({ "flight_area": holed }),
        ];
        for site in closed {
            assert!(!placing.allows(&site, &ALONG, 1), "{site}");
        }
        let open = [
            json!({ "flight_area": area() }),
            json!({ "no_fly_zones": [north(), placing.disc(50.0, -10.001, 10.0)] }),
            json!({ "no_fly_zones": [north(), placing.disc(50.0, 10.0, 10.0)] }),
            json!({ "flight_area": area(), "no_fly_zones": [placing.area(NORTH)] }),
        ];
        for site in open {
            assert!(placing.allows(&site, &ALONG, 1), "{site}");
        }
        let site = json!({ "no_fly_zones": [placing.area(NORTH)], "buildings": tower() });
        assert!(placing.sight(&site, ALONG[0], ALONG[1], ALONG[1]) > 0.5, "a zone blocks no ray");
    }
}

#[test]
fn a_climb_in_the_plane_of_a_shared_wall_is_shadowed_as_by_one_building() {
    for placing in PLACINGS {
        let sight = |blocks| placing.sight(&placing.town(blocks), [0.0; 3], [100.0, 0.0, 50.0], [100.0, 0.0, 100.0]);
        // The ray clears the eaves, 30 m high at 40 m, from half way up.
        let whole = sight(&[([40.0, -20.0, 60.0, 20.0], 30.0)]);
        assert!((0.48..0.5).contains(&whole), "{whole}");
        assert_relative_eq!(sight(&[(SOUTH, 30.0), (NORTH, 45.0)]), whole, max_relative = 1e-5);
    }
}

#[test]
fn a_start_within_a_shared_wall_is_refused() {
    let mut site = PLACINGS[0].town(&[(SOUTH, 80.0), (NORTH, 80.0)]);
    site["uav"] = json!({ "start": [50, 0, 50] });
    assert_names(&read(&scenario(site)).unwrap_err(), "uav.start", &["inside buildings[0]"]);
}

#[test]
fn a_heap_of_buildings_on_one_spot_is_still_checked() {
    let site = PLACINGS[0].town(&[(SOUTH, 80.0), (NORTH, 80.0)].repeat(1000));
    assert!(!PLACINGS[0].allows(&site, &ALONG, 1));
}
