//! Ways through the airspace, for planners to start from.

use super::World;
use crate::geometry::{Pieces, Vec3, raised};

/// The margins to fall back on, in metres: one that is all but nothing, and one that fits a passage with no room.
pub(crate) const NARROW_MARGINS: [f64; 2] = [1e-3, 1e-5];

impl World {
    /// Convex pieces that cover all that the UAV must keep out of, clearance included, but not its start or end.
    pub(crate) fn keep_out(&self) -> &Pieces {
        self.keep_out.get_or_init(|| {
            let uav = &self.scenario.uav;
            let ends: Vec<_> = uav.ends().into_iter().flat_map(<[Vec3; 2]>::from).collect();
            self.airspace.keep_out((uav.min_altitude, uav.max_altitude), &ends)
        })
    }

    /// A quick way from `from` to `to`, round or over the obstacles, `margin` outside them where there is room.
    pub(crate) fn route(&self, from: Vec3, to: Vec3, margin: f64) -> Option<Vec<Vec3>> {
        let uav = &self.scenario.uav;
        self.routes(from, to, margin).into_iter().min_by(|a, b| uav.path_time(a).total_cmp(&uav.path_time(b)))
    }

    /// The ways from `from` to `to` at each altitude worth trying: level, and just over the roofs in between.
    fn routes(&self, from: Vec3, to: Vec3, margin: f64) -> Vec<Vec<Vec3>> {
        let (pieces, ceiling) = (self.keep_out(), self.scenario.uav.max_altitude);
        if pieces.allow(from, to, margin / 2.0) {
            return vec![vec![from, to]];
        }
        let roofs = pieces.in_the_way(from, to, margin / 2.0).map(|index| pieces.all[index].top);
        let mut levels: Vec<_> =
            roofs.filter(|&top| top < ceiling).map(|top| (top + margin).min((top + ceiling) / 2.0)).collect();
        levels.sort_by(f64::total_cmp);
        let lowest = from.z.max(to.z);
        let mut tried = vec![lowest];
        tried.extend(levels.get(levels.len() / 2).into_iter().chain(levels.last()).filter(|&&level| level > lowest));
        tried.dedup();
        let at = |altitude: f64, margin: f64| self.route_at(from, to, altitude, margin);
        let mut routes: Vec<_> = tried.into_iter().filter_map(|altitude| at(altitude, margin)).collect();
        if routes.is_empty() {
            routes.extend([margin].into_iter().chain(NARROW_MARGINS).find_map(|margin| at(ceiling, margin)));
        }
        routes
    }

    /// Climbs to `altitude`, takes the shortest level route, and comes down; the climb and descent are spread over the
    /// first and last leg where that is clear.
    fn route_at(&self, from: Vec3, to: Vec3, altitude: f64, margin: f64) -> Option<Vec<Vec3>> {
        let pieces = self.keep_out();
        let mut route = pieces.level_route(from.xy(), to.xy(), altitude, margin)?;
        for end in [from, to] {
            if end.z < altitude {
                let onward = |share: f64| raised(end.xy() + (route[1] - end).xy() * share, altitude);
                let ramp = [0.5, 0.25, 0.1].map(onward).into_iter().find(|&top| pieces.allow(end, top, margin / 2.0));
                route[0] = ramp.unwrap_or(route[0]);
                route.insert(0, end);
            }
            route.reverse();
        }
        Some(route)
    }
}
