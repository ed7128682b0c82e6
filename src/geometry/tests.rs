//! The queries against brute force: points are sampled along each segment, and tested by their own plain geometry.

use super::{Airspace, Footprint, Obstacle, Shape, Source, Span, Vec2, Vec3};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use std::f64::consts::{PI, TAU};

/// Samples nearer than this to an obstacle's surface may count either way, in metres.
const DOUBT: f64 = 1e-3;

/// A random site 200 m square. Odd seeds lie millions of metres from the origin, and every third has a flight area.
struct Site {
    airspace: Airspace,
    corner: Vec2,
    random: ChaCha8Rng,
}

impl Site {
    fn new(seed: u64) -> Self {
        let mut random = ChaCha8Rng::seed_from_u64(seed);
        let corner = if seed % 2 == 1 { Vec2::new(4.3e6, -7.1e6) } else { Vec2::zeros() };
        let mut obstacles = Vec::new();
        for index in 0..7 {
            let centre = corner + Vec2::new(random.random_range(20.0..180.0), random.random_range(20.0..180.0));
            let shape = match index {
                0 => Shape::Inside(Footprint::rectangle(centre, Vec2::new(30.0, 12.0))),
                6 => Shape::Disc { centre, radius: random.random_range(3.0..25.0) },
                _ => Shape::Inside(star(&mut random, centre, 30.0, index % 2 == 1)),
            };
            let (source, top) = match index {
                0..5 => (Source::Building(index), random.random_range(10.0..60.0)),
                _ => (Source::Zone(index - 5), f64::INFINITY),
            };
            obstacles.push(Obstacle { source, shape, top });
        }
        if seed.is_multiple_of(3) {
            let shape = Shape::Outside(star(&mut random, corner.add_scalar(100.0), 160.0, true));
            obstacles.push(Obstacle { source: Source::FlightArea, shape, top: f64::INFINITY });
        }
        let clearance = if seed % 4 < 2 { 0.0 } else { random.random_range(0.5..6.0) };
        Self { airspace: Airspace::new(obstacles, clearance), corner, random }
    }

    fn point(&mut self) -> Vec3 {
        let [x, y, z] = [200.0, 200.0, 80.0].map(|side| self.random.random_range(0.0..side));
        (self.corner + Vec2::new(x, y)).push(z)
    }

    /// A segment that is oblique, level, upright, along an axis or a single point, by turns.
    fn segment(&mut self, turn: usize) -> (Vec3, Vec3) {
        let (a, b) = (self.point(), self.point());
        (a, [b, b, Vec3::new(b.x, b.y, a.z), Vec3::new(a.x, a.y, b.z), Vec3::new(b.x, a.y, b.z), a][turn % 6])
    }

    /// How deep `point` is in the deepest obstacle, clearance included.
    fn depth(&self, point: Vec3) -> f64 {
        let clearance =
            |solid: &Obstacle| if solid.source == Source::FlightArea { 0.0 } else { self.airspace.clearance };
        self.airspace.obstacles.iter().map(|solid| depth(solid, point) + clearance(solid)).fold(f64::MIN, f64::max)
    }

    /// How deep `point` is in the deepest building.
    fn indoors(&self, point: Vec3) -> f64 {
        self.airspace.obstacles[..5].iter().map(|building| depth(building, point)).fold(f64::MIN, f64::max)
    }
}

/// A concave polygon of either winding, whose corners are at random distances from `centre`.
fn star(random: &mut ChaCha8Rng, centre: Vec2, radius: f64, has_hole: bool) -> Footprint {
    let (count, turn) = (random.random_range(6..14), if random.random() { TAU } else { -TAU });
    let mut ring = |low: f64, high: f64| {
        let corner = |index: u32| {
            let angle = turn * (f64::from(index) + random.random_range(0.0..0.5)) / f64::from(count);
            (centre + Vec2::new(angle.cos(), angle.sin()) * radius * random.random_range(low..high)).into()
        };
        (0..count).map(corner).collect::<Vec<[f64; 2]>>()
    };
    let (outline, hole) = (ring(0.4, 1.0), ring(0.1, 0.27));
    Footprint::new(&outline, &[hole][..usize::from(has_hole)])
}

fn sides(ring: &[Vec2]) -> impl Iterator<Item = (Vec2, Vec2)> {
    (0..ring.len()).map(|index| (ring[index], ring[(index + 1) % ring.len()]))
}

/// The distance to a polygon's edge, positive inside, where the rings wind round the point an odd number of times.
fn inset(rings: &[Vec<Vec2>], point: Vec2) -> f64 {
    let (mut angle, mut nearest) = (0.0, f64::MAX);
    for (p, q) in rings.iter().flat_map(|ring| sides(ring)).map(|(p, q)| (p - point, q - point)) {
        angle += p.perp(&q).atan2(p.dot(&q));
        let is_abreast = p.dot(&(q - p)) < 0.0 && q.dot(&(q - p)) > 0.0;
        nearest = nearest.min(if is_abreast { p.perp(&q).abs() / (q - p).norm() } else { p.norm().min(q.norm()) });
    }
    if (angle / TAU).round() % 2.0 == 0.0 { -nearest } else { nearest }
}

fn depth(obstacle: &Obstacle, point: Vec3) -> f64 {
    let sideways = match &obstacle.shape {
        Shape::Disc { centre, radius } => radius - (point.xy() - centre).norm(),
        Shape::Inside(footprint) => inset(&footprint.rings, point.xy()),
        Shape::Outside(footprint) => -inset(&footprint.rings, point.xy()),
    };
    sideways.min(obstacle.top - point.z)
}

fn samples(a: Vec3, b: Vec3, count: u32) -> impl Iterator<Item = (f64, Vec3)> {
    (0..count).map(move |index| (f64::from(index) + 0.5) / f64::from(count)).map(move |at| (at, a + (b - a) * at))
}

fn covers(spans: &[Span], fraction: f64) -> bool {
    spans.iter().any(|span| (span.0..=span.1).contains(&fraction))
}

#[test]
fn a_segment_intrudes_exactly_where_its_points_do() {
    let mut inside = 0;
    for seed in 0..48 {
        let mut site = Site::new(seed);
        for turn in 0..12 {
            let ((a, b), margin) = (site.segment(turn), [0.0, 1.5, -0.7, -1e-4][turn % 4]);
            let spans: Vec<_> = site.airspace.intrusions(a, b, margin).map(|found| found.1).collect();
            assert_eq!(site.airspace.is_clear(a, b, margin), spans.is_empty());
            let middles = spans.iter().map(|span| (span.0 + span.1) / 2.0).map(|at| (at, a + (b - a) * at));
            for (fraction, point) in samples(a, b, 80).chain(middles) {
                let depth = site.depth(point) + margin;
                assert!(depth.abs() < DOUBT || covers(&spans, fraction) == (depth > 0.0), "site {seed}, {turn}");
                inside += usize::from(depth > 0.0);
            }
            assert_eq!(site.airspace.obstacle_at(a).is_some(), site.depth(a) > 0.0, "site {seed}, {turn}");
        }
    }
    assert!(inside > 5000, "only {inside} samples were inside");
}

#[test]
fn a_ray_is_blocked_exactly_where_it_is_indoors() {
    let mut blocked = 0;
    for seed in 0..48 {
        let mut site = Site::new(seed);
        for turn in 0..12 {
            let (node, uav) = site.segment(turn);
            let spans = site.airspace.blocked_spans(node, uav);
            assert_eq!(site.airspace.is_visible(node, uav), spans.is_empty());
            assert_eq!(site.airspace.is_visible(uav, node), spans.is_empty());
            let middles = spans.iter().map(|span| (span.0 + span.1) / 2.0).map(|at| (at, node + (uav - node) * at));
            for (fraction, point) in samples(node, uav, 80).chain(middles) {
                let depth = site.indoors(point);
                assert!(depth.abs() < DOUBT || covers(&spans, fraction) == (depth > 0.0), "site {seed}, {turn}");
            }
            blocked += usize::from(!spans.is_empty());
        }
    }
    assert!(blocked > 60, "only {blocked} rays were blocked");
}

#[test]
fn a_ray_that_only_touches_a_building_is_clear() {
    let shape = Shape::Inside(Footprint::rectangle(Vec2::zeros(), Vec2::new(20.0, 20.0)));
    let airspace = Airspace::new(vec![Obstacle { source: Source::Building(0), shape, top: 10.0 }], 0.0);
    let sees = |node: [f64; 3], uav: [f64; 3]| airspace.is_visible(node.into(), uav.into());
    assert!(sees([10.0, -30.0, 0.0], [10.0, 30.0, 5.0]), "along a wall");
    assert!(sees([20.0, 0.0, 0.0], [0.0, 20.0, 5.0]), "past a corner");
    assert!(sees([20.0, 0.0, 0.0], [-10.0, 0.0, 30.0]), "over the eaves");
    assert!(sees([0.0, 0.0, 10.0], [50.0, 0.0, 10.0]), "along the roof");
    assert!(!sees([20.0, 0.0, 0.0], [-10.0, 0.0, 29.99]), "under the eaves");
    assert!(!sees([20.0, 20.0, 0.0], [-20.0, -20.0, 5.0]), "in at one corner and out at another");
    assert!(!sees([0.0, 0.0, 10.0], [50.0, 0.0, 9.9]), "down through the roof");
}

#[test]
fn shadows_on_a_flight_are_where_its_rays_are_blocked() {
    let (mut hidden, mut seen) = (0, 0);
    for seed in 0..48 {
        let mut site = Site::new(seed);
        let pieces = site.airspace.opaque();
        for turn in 0..12 {
            let (mut node, (a, b)) = (site.point(), site.segment(turn));
            node.z *= (turn % 2) as f64;
            let spans = site.airspace.shadow_spans(node, a, b);
            let shadows: Vec<_> = pieces.all.iter().map(|piece| piece.shadow(node)).collect();
            for (fraction, uav) in samples(a, b, 60) {
                let is_hidden = !site.airspace.is_visible(node, uav);
                assert_eq!(covers(&spans, fraction), is_hidden, "site {seed}, {turn}, at {fraction}");
                let gaps = shadows.iter().map(|shadow| shadow.as_ref().map_or(-1.0, |shadow| shadow.gap(&uav)));
                let gap = gaps.fold(f64::MAX, f64::min);
                assert!(gap.abs() < DOUBT || (gap < 0.0) == is_hidden, "convex, site {seed}, {turn}, at {fraction}");
                *(if is_hidden { &mut hidden } else { &mut seen }) += 1;
            }
        }
    }
    assert!(hidden > 5000 && seen > 5000, "{hidden} hidden, {seen} seen");
}

#[test]
fn convex_parts_tile_their_footprint() {
    let area = |ring: &Vec<Vec2>| sides(ring).map(|(p, q)| (p - ring[0]).perp(&(q - ring[0])) / 2.0).sum::<f64>();
    for seed in 0..200 {
        let centre = Vec2::repeat(if seed % 2 == 0 { 0.0 } else { 9e6 });
        let footprint = star(&mut ChaCha8Rng::seed_from_u64(seed), centre, 30.0, seed % 4 < 2);
        assert_eq!(footprint.fault(), None);
        let parts = footprint.convex_parts();
        for part in &parts {
            assert!(sides(part).all(|(p, q)| part.iter().all(|corner| (q - p).perp(&(corner - p)) > -1e-6)));
            let middle = part[0] + part.iter().map(|corner| corner - part[0]).sum::<Vec2>() / part.len() as f64;
            assert!(inset(&footprint.rings, middle) > 0.0, "footprint {seed}");
        }
        let (whole, sum) = (footprint.rings.iter().map(area).sum::<f64>(), parts.iter().map(area).sum::<f64>());
        assert!((whole - sum).abs() < 1e-6, "footprint {seed}: {whole} against {sum}");
    }
}

#[test]
fn pieces_cover_the_obstacles_and_little_more() {
    for seed in 0..48 {
        let mut site = Site::new(seed);
        let pieces = site.airspace.keep_out((0.0, f64::INFINITY), &[]);
        for turn in 0..6 {
            let (a, b) = site.segment(turn);
            for (_, point) in samples(a, b, 50) {
                let (depth, is_covered) = (site.depth(point), !pieces.allow(point, point, 0.0));
                assert!(is_covered || depth < DOUBT, "site {seed}: uncovered at depth {depth}");
                assert!(!is_covered || depth > -0.04 - 0.02 * site.airspace.clearance, "site {seed}: {depth}");
            }
            for piece in pieces.all.iter().step_by(5) {
                let sampled = samples(a, b, 200).map(|at| piece.body.gap(&at.1)).fold(f64::MAX, f64::min);
                let excess = sampled - piece.body.least_gap(&a, &b);
                assert!((-1e-6..(b - a).norm() / 400.0 + 1e-6).contains(&excess), "site {seed}: {excess}");
            }
        }
    }
}

/// The shortest way between the first two of `points` by open legs between any of them (Bellman and Ford).
fn shortest(points: &[Vec3], is_open: impl Fn(Vec3, Vec3) -> bool) -> f64 {
    let pairs = (0..points.len()).flat_map(|i| (0..i).map(move |j| (i, j)));
    let legs: Vec<_> = pairs.filter(|&(i, j)| is_open(points[i], points[j])).collect();
    let mut lengths = vec![f64::INFINITY; points.len()];
    lengths[0] = 0.0;
    for _ in 0..30 {
        for (i, j) in legs.iter().flat_map(|&(i, j)| [(i, j), (j, i)]) {
            lengths[j] = lengths[j].min(lengths[i] + (points[i] - points[j]).norm());
        }
    }
    lengths[1]
}

#[test]
fn routes_are_clear_and_as_short_as_any_through_open_points() {
    let mut detours = 0;
    for seed in 0..36 {
        let mut site = Site::new(seed);
        let altitude = site.point().z / 2.0;
        let pieces = site.airspace.keep_out((0.0, f64::INFINITY), &[]);
        let drawn: Vec<_> = (0..220).map(|_| site.point().xy().push(altitude)).collect();
        let points: Vec<_> = drawn.into_iter().filter(|&point| site.depth(point) < -0.5).collect();
        for pair in 0..2 {
            let points = &points[2 * pair..];
            let best = shortest(points, |a, b| site.airspace.is_clear(a, b, 0.3));
            let Some(route) = pieces.level_route(points[0].xy(), points[1].xy(), altitude, 0.01) else {
                assert!(best.is_infinite(), "site {seed}: no route, but one of {best} m exists");
                continue;
            };
            assert_eq!((route[0], route[route.len() - 1]), (points[0], points[1]));
            for leg in route.windows(2) {
                assert!(samples(leg[0], leg[1], 60).all(|at| site.depth(at.1) < 0.0), "site {seed}");
                assert!(site.airspace.is_clear(leg[0], leg[1], 0.0), "site {seed}");
            }
            let length: f64 = route.windows(2).map(|leg| (leg[1] - leg[0]).norm()).sum();
            assert!(length <= best + 1e-6, "site {seed}: {length} m against {best} m");
            detours += usize::from(route.len() > 2);
        }
    }
    assert!(detours > 20, "only {detours} routes turned");
}

#[test]
fn the_route_round_a_circle_is_two_tangents_and_an_arc() {
    let shape = Shape::Disc { centre: Vec2::zeros(), radius: 45.0 };
    let airspace = Airspace::new(vec![Obstacle { source: Source::Zone(0), shape, top: f64::INFINITY }], 5.0);
    let route = airspace.keep_out((0.0, f64::INFINITY), &[]).level_route(
        Vec2::new(-100.0, 0.0),
        Vec2::new(100.0, 0.0),
        10.0,
        1e-3,
    );
    let length: f64 = route.unwrap().windows(2).map(|leg| (leg[1] - leg[0]).norm()).sum();
    let exact = 2.0 * 7500.0_f64.sqrt() + 50.0 * PI / 3.0;
    assert!((exact..exact * 1.001).contains(&length), "{length} against {exact}");
}
