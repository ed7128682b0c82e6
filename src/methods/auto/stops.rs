//! Places in open air to steer a first course through.

use crate::geometry::{Vec2, Vec3, raised};
use crate::world::World;

/// The margin is this share of the lowest altitude, within these limits in metres.
const MARGIN_SHARE: f64 = 0.01;
const MARGIN: (f64, f64) = (0.2, 1.0);
/// The margin to fall back on beside a wall, in metres.
const NARROW_MARGIN: f64 = 0.01;
/// The search for open air begins this many margins away, and ends this many metres away.
const FIRST_RADIUS: f64 = 10.0;
const LAST_RADIUS: f64 = 1e9;
/// Beside an obstacle, a node is also looked at from these slopes above it.
const SLOPES: [f64; 4] = [0.5, 1.0, 2.0, 4.0];
/// Being well placed for the tour is worth up to this share of a place's rate.
const TIE_BREAK: f64 = 0.01;

/// How far first courses keep from obstacles and from the limits on altitude, in metres.
pub(super) fn margin(world: &World) -> f64 {
    (MARGIN_SHARE * world.scenario.uav.min_altitude).clamp(MARGIN.0, MARGIN.1)
}

/// `altitude`, brought `margin` within the band where that has room.
pub(super) fn within_band(world: &World, altitude: f64, margin: f64) -> f64 {
    let uav = &world.scenario.uav;
    let room = margin.min((uav.max_altitude - uav.min_altitude) / 4.0);
    altitude.max(uav.min_altitude + room).min(uav.max_altitude - room)
}

/// Whether `point` keeps half of `margin` from every obstacle.
pub(super) fn is_open(world: &World, point: Vec3, margin: f64) -> bool {
    let pieces = world.keep_out();
    pieces.index.near([point.xy()], 2.0 * margin).all(|index| pieces.all[index].body.gap(&point) > margin / 2.0)
        && world.airspace.obstacle_at(point).is_none()
}

/// `point` if it is in open air. Otherwise, open places near it: over the roofs, and beside the walls and corners.
pub(super) fn open_places(world: &World, point: Vec3) -> Vec<Vec3> {
    let (pieces, margin) = (world.keep_out(), margin(world));
    if is_open(world, point, margin) {
        return vec![point];
    }
    let roofs = pieces.index.near([point.xy()], 2.0 * margin).map(|index| &pieces.all[index]);
    let roof = roofs.filter(|piece| piece.body.gap(&point) <= margin).map(|piece| piece.top).fold(point.z, f64::max);
    let mut places = vec![raised(point.xy(), within_band(world, roof + margin, margin / 4.0))];
    places.retain(|&over| is_open(world, over, margin));
    for margin in [margin, NARROW_MARGIN] {
        let mut radius = FIRST_RADIUS * margin;
        while radius < LAST_RADIUS {
            let mut beside: Vec<Vec2> = Vec::new();
            for piece in pieces.index.near([point.xy()], radius).map(|index| &pieces.all[index]) {
                let walls = piece.body.planes.iter().filter(|plane| plane.normal.z == 0.0);
                beside.extend(walls.map(|wall| point.xy() + wall.normal.xy() * (margin - wall.gap(&point))));
                beside.extend(piece.corners(margin).map(|corner| corner.0));
            }
            let found = places.len();
            let near = beside.into_iter().filter(|at| (at - point.xy()).norm() <= radius).map(|at| raised(at, point.z));
            places.extend(near.filter(|&place| is_open(world, place, margin)));
            if places.len() > found || (found > 0 && radius > roof - point.z) {
                return places;
            }
            radius *= 2.0;
        }
    }
    places
}

/// The open place nearest to `point`.
pub(super) fn nearest_open(world: &World, point: Vec3) -> Option<Vec3> {
    open_places(world, point).into_iter().min_by(|p, q| (p - point).norm().total_cmp(&(q - point).norm()))
}

/// Places from which to serve `node`, best first. Of those that serve it about as well, the nearest to `towards` leads.
pub(super) fn serving_places(world: &World, node: usize, towards: Vec3) -> Vec<Vec3> {
    let position = world.nodes[node].position;
    let overhead = raised(position.xy(), within_band(world, position.z + 1.0, margin(world)));
    let mut places = open_places(world, overhead);
    // Beside an obstacle, height may buy a better elevation or a view.
    for place in places.clone().into_iter().filter(|place| place.xy() != position.xy()) {
        let ground = (place - position).xy().norm();
        let higher = SLOPES.map(|slope| within_band(world, position.z + slope * ground, margin(world)));
        places.extend(
            higher.into_iter().filter(|&altitude| altitude > place.z).map(|altitude| raised(place.xy(), altitude)),
        );
    }
    let worth = |place: Vec3| {
        let pull = (place - towards).norm() / ((overhead - towards).norm() + (place - position).norm() + 1.0);
        world.rate(node, place, 1.0) * (1.0 - TIE_BREAK * pull)
    };
    let mut ranked: Vec<_> = places.into_iter().map(|place| (worth(place), place)).collect();
    ranked.sort_by(|p, q| q.0.total_cmp(&p.0));
    ranked.into_iter().map(|pair| pair.1).collect()
}
