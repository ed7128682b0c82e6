//! Whatever the files lack, chosen so that the scenario plans, and stated in the summary.

use super::area::WIDEST;
use crate::error::{Error, Result};
use crate::exchange::Summary;
use crate::exchange::geodesy::to_decimals;
use crate::exchange::summary::{counted, listed, quoted};
use crate::geometry::{Airspace, Bounds, Source, Vec2, raised};
use crate::model::{Channel, Db, Dbm, Mission, Node, Radio, Scenario, Uav};
use crate::world::World;

const EXAMPLE: &str = "Example ";
const EXAMPLES: usize = 4;
/// A small multicopter under the usual legal ceiling.
const UAV: Uav = Uav { max_vertical_speed: Some(3.0), clearance: Some(5.0), ..Uav::new(30.0, 120.0, 10.0) };
/// A low-power sensor radio at 2.4 GHz, where free space loses 40 dB in the first metre.
const POWER: Dbm = Dbm(0.0);
const NOISE: Dbm = Dbm(-95.0);
const GAIN: Db = Db(-40.0);
const SECONDS_AT_EACH_NODE: f64 = 15.0;

/// A scenario with nothing on the ground yet, named after a file.
pub(super) fn blank(file: &str) -> Scenario {
    let name = file.rsplit(['/', '\\']).next().unwrap_or(file);
    let radio = Radio { bandwidth_hz: Some(1e6), ..Radio::new(POWER, NOISE) };
    Scenario {
        name: name.rsplit_once('.').map_or(name, |parts| parts.0).chars().take(200).collect(),
        ..Scenario::new(Vec::new(), UAV, radio, Channel::line_of_sight(GAIN, 2.0), Mission::max_min_rate(60.0))
    }
}

pub(super) fn is_example(node: &Node) -> bool {
    node.name.as_ref().and_then(|name| name.strip_prefix(EXAMPLE)).is_some_and(|rest| rest.parse::<u8>().is_ok())
}

/// Fits the nodes and the flight to the site.
///
/// A new scenario comes with a `ceiling`, up to which its highest altitude may rise, and gets its channel and mission too.
pub(super) fn complete(
    scenario: &mut Scenario,
    ceiling: Option<f64>,
    home: Option<Vec2>,
    summary: &mut Summary,
) -> Result<()> {
    let (airspace, is_new) = (scenario.airspace(), ceiling.is_some());
    if scenario.nodes.is_empty() {
        scenario.nodes = example_nodes(scenario, &airspace);
        let count = counted(scenario.nodes.len(), "example node");
        summary.assumed.push(format!("the files have no nodes: {count} stand in; move them, or import your own"));
    }
    settle_nodes(scenario, &airspace, summary);
    if let Some(ceiling) = ceiling {
        let highest = scenario.nodes.iter().map(|node| node.position().z).fold(0.0, f64::max);
        scenario.uav.max_altitude = scenario.uav.max_altitude.max(((highest / 10.0).ceil() * 10.0 + 20.0).min(ceiling));
    }
    choose_ends(scenario, &airspace, is_new, home, summary)?;
    let needed = (((1.5 * tour_time(scenario) + SECONDS_AT_EACH_NODE * scenario.nodes.len() as f64) / 10.0).ceil()
        * 10.0)
        .min(1e7);
    if is_new {
        describe_new(scenario, needed, summary);
        return Ok(());
    }
    summary.assumed.push("the UAV, radio, channel and mission are the scenario's own".into());
    if let Some(duration) = scenario.mission.duration().filter(|&duration| duration < tour_time(scenario) / 2.0) {
        summary.assumed.push(format!("its {duration} s are too short to pass over every node; {needed} s would do"));
    }
    if !scenario.buildings.is_empty() && !matches!(scenario.channel, Channel::Blockage { .. }) {
        summary.assumed.push("under its channel buildings are obstacles, but do not block the radio".into());
    }
    Ok(())
}

fn describe_new(scenario: &mut Scenario, duration: f64, summary: &mut Summary) {
    scenario.mission = Mission::max_min_rate(duration);
    let channel = if scenario.buildings.is_empty() {
        "line of sight"
    } else {
        scenario.channel = Channel::blockage(GAIN, 2.0, Db(GAIN.0 - 20.0), 2.7);
        "20 dB less and exponent 2.7 behind a building"
    };
    let Uav { min_altitude, max_altitude, max_speed, max_vertical_speed, clearance, .. } = scenario.uav;
    let [speed, climb, clearance] = [max_speed, max_vertical_speed, clearance].map(Option::unwrap_or_default);
    summary.assumed.extend([
        format!(
            "UAV: {min_altitude} to {max_altitude} m above flat ground, {speed} m/s, {climb} m/s up or down, \
             {clearance} m clear of obstacles"
        ),
        format!("radio: {} dBm, noise {} dBm in 1 MHz, free space at 2.4 GHz; {channel}", POWER.0, NOISE.0),
        format!("mission: the best least rate in {duration} s, enough to visit each node"),
    ]);
}

/// The nearest open ground to `target`, by a spiral that widens as it goes.
fn open_ground(airspace: &Airspace, target: Vec2) -> Option<Vec2> {
    const GOLDEN_ANGLE: f64 = 2.399_963_229_728_653;
    let spiral = (0..4000).map(f64::from).map(|step| {
        let (north, east) = libm::sincos(step * GOLDEN_ANGLE);
        target + Vec2::new(east, north) * (3.0 * step.sqrt() + step * step / 800.0)
    });
    let is_open = |at: &Vec2| airspace.is_clear(raised(*at, 0.0), raised(*at, 1.0), 2.0);
    spiral.map(|at| at.map(|metres| to_decimals(metres, 1))).find(is_open)
}

/// Nodes on open ground round the flight area, the most central building, or the zones.
fn example_nodes(scenario: &Scenario, airspace: &Airspace) -> Vec<Node> {
    let mut middles: Vec<_> =
        airspace.obstacles.iter().filter(|o| o.source != Source::FlightArea).map(|o| o.bounds()).collect();
    middles.truncate(if scenario.buildings.is_empty() { middles.len() } else { scenario.buildings.len() });
    let mean = middles.iter().map(Bounds::centre).sum::<Vec2>() / middles.len().max(1) as f64;
    let central = middles.into_iter().min_by(|a, b| (a.centre() - mean).norm().total_cmp(&(b.centre() - mean).norm()));
    let fenced = scenario.flight_area.as_ref().map(|area| Bounds::around(area.footprint.iter().map(|&at| at.into())));
    let (centre, radius) = match (fenced, central) {
        (Some(area), _) => (area.centre(), (area.size().min() / 4.0).min(500.0)),
        (None, Some(obstacle)) => (obstacle.centre(), (obstacle.size().max() / 2.0).clamp(120.0, 500.0)),
        (None, None) => (Vec2::zeros(), 120.0),
    };
    let example = |index: usize| {
        let (north, east) = libm::sincos(std::f64::consts::TAU * (index as f64 + 0.5) / EXAMPLES as f64);
        let target = centre + Vec2::new(east, north) * radius;
        let at = open_ground(airspace, target).unwrap_or(target);
        Node { name: Some(format!("{EXAMPLE}{}", index + 1)), ..Node::at(at.x, at.y) }
    };
    (0..EXAMPLES).map(example).collect()
}

/// Lifts each node that is inside a building onto its roof, and notes those that cannot be flown over.
fn settle_nodes(scenario: &mut Scenario, airspace: &Airspace, summary: &mut Summary) {
    let (mut lifted, mut fenced_off) = (Vec::new(), Vec::new());
    for (index, node) in scenario.nodes.iter_mut().enumerate() {
        let (at, name) = (node.position(), node.name.as_deref().map_or_else(|| format!("nodes[{index}]"), quoted));
        let over = airspace.near([at.xy()], 0.0).filter(|obstacle| obstacle.ground_distance(at.xy()) < 0.0);
        let (roofs, fences): (Vec<_>, Vec<_>) = over.map(|obstacle| obstacle.top).partition(|top| top.is_finite());
        if let Some(roof) = roofs.into_iter().reduce(f64::max).filter(|&roof| roof > at.z) {
            node.z = Some(roof);
            lifted.push(format!("{name} at {roof} m"));
        }
        fenced_off.extend((!fences.is_empty()).then_some(name));
    }
    if fenced_off.len() == scenario.nodes.len() {
        summary.warnings.push("every node lies where the UAV may not fly; check what each layer was taken for".into());
    }
    let remarks =
        [(lifted, "inside a footprint, put on the roof"), (fenced_off, "where the UAV may not fly, served from afar")];
    for (names, remark) in remarks.into_iter().filter(|kind| !kind.0.is_empty()) {
        summary.assumed.push(format!("{} {remark}: {}", counted(names.len(), "node"), listed(&names)));
    }
}

/// Starts and ends over the home; else where the scenario did, if that still works; else over open ground.
fn choose_ends(
    scenario: &mut Scenario,
    airspace: &Airspace,
    is_new: bool,
    home: Option<Vec2>,
    summary: &mut Summary,
) -> Result<()> {
    let nodes = Bounds::around(scenario.nodes.iter().map(|node| node.position().xy()));
    let is_near = |at: Vec2| (at.sup(&nodes.min).inf(&nodes.max) - at).norm() < WIDEST;
    let altitude = scenario.uav.min_altitude;
    let usable = home.filter(|&home| is_near(home) && airspace.obstacle_at(raised(home, altitude)).is_none());
    if home.is_some() && usable.is_none() {
        summary.skipped.push("the home position, which is fenced off, inside an obstacle or far from the nodes".into());
    }
    if let Some(wall) = usable.and_then(|home| airspace.obstacle_at(raised(home, 0.0))) {
        let wall = scenario.describe(wall.source);
        summary
            .warnings
            .push(format!("the take-off at the home position is within the clearance of {wall}; move the home"));
    }
    if !is_new && usable.is_none() {
        let Some((start, end)) = scenario.uav.ends() else { return Ok(()) };
        let has_route =
            || World::from_model(scenario.clone()).is_ok_and(|world| world.route(start, end, 0.01).is_some());
        if is_near(start.xy()) && has_route() {
            return Ok(());
        }
        summary.skipped.push("the scenario's start and end, which do not fit this site".into());
    }
    let (at, what) = match usable {
        Some(home) => (home, "the home position"),
        None => {
            let area = scenario.flight_area.iter().flat_map(|area| &area.footprint).map(|&corner| Vec2::from(corner));
            let open = [nodes.centre()].into_iter().chain(area.take(3)).find_map(|at| open_ground(airspace, at));
            let cure = "there is no open ground near the nodes to take off from; check the fences";
            (open.ok_or_else(|| Error::input("uav.start", cure))?, "open ground amid the nodes")
        }
    };
    scenario.uav.start = Some(raised(at, altitude).into());
    scenario.uav.end = scenario.uav.start;
    summary
        .assumed
        .push(format!("the flight starts and ends {altitude} m above {what}, at x = {}, y = {}", at.x, at.y));
    Ok(())
}

/// The seconds that a round of the nodes takes, always flying to the nearest next.
fn tour_time(scenario: &Scenario) -> f64 {
    let above = |node: &Node| raised(node.position().xy(), node.position().z.max(scenario.uav.min_altitude));
    let mut left: Vec<_> = scenario.nodes.iter().map(above).collect();
    let mut tour = vec![scenario.uav.start.map_or(left[0], Into::into)];
    while let Some(nearest) = (0..left.len()).min_by_key(|&at| (left[at] - tour[tour.len() - 1]).norm() as u64) {
        tour.push(left.swap_remove(nearest));
    }
    tour.push(tour[0]);
    scenario.uav.path_time(&tour)
}
