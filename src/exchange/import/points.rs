//! Points on a map as nodes.

use crate::exchange::Summary;
use crate::exchange::geodesy::ELEVATIONS;
use crate::exchange::read::{Feature, Place, TALLEST, Tags, is_above_sea, label, metres};
use crate::exchange::summary::{Tally, quoted};
use crate::exchange::table::Role;
use crate::model::{Dbm, Node};

/// The properties that may give a point's height, each as the heading of a table would.
const HEIGHTS: [(&str, Role); 4] = [
    ("agl heightagl", Role::AboveGround),
    ("height", Role::Height),
    ("z", Role::Z),
    ("elevation elev ele altitude alt", Role::Elevation),
];

/// The nodes at one source's `points`. Whether a height is above the sea is judged on all of them together.
pub(super) fn nodes(points: &[(Place, &Feature)], summary: &mut Summary) -> Vec<(Place, Node)> {
    let length = |tags: &Tags, keys| tags.all(keys).find_map(metres);
    let (mut above_sea, mut above_ground) = (Vec::new(), Vec::new());
    for (keys, role) in HEIGHTS {
        let mapped = points.iter().filter(|point| point.1.row.is_none());
        let heights: Vec<_> = mapped.filter_map(|point| length(&point.1.tags, keys)).collect();
        let is_sea = is_above_sea(role, true, &heights);
        if is_sea && role != Role::Elevation {
            summary
                .assumed
                .push(format!("the points' {} is above sea level, and they are on the ground", quoted(keys)));
        }
        if is_sea { &mut above_sea } else { &mut above_ground }.push(keys);
    }
    let mut assumed = Tally::default();
    let mut node = |place: Place, feature: &Feature| {
        let (tags, on_map) = (&feature.tags, place.on_earth().and_then(|place| place.elevation));
        if let Some(row) = &feature.row {
            return Node { elevation: row.elevation.or(on_map), ..row.clone() };
        }
        let stated = above_sea.iter().find_map(|keys| length(tags, keys)).filter(|metres| ELEVATIONS.contains(metres));
        let node = Node {
            name: tags.name().or_else(|| tags.all("id ref").filter(|id| *id != "osm/").find_map(label)),
            z: above_ground.iter().find_map(|keys| length(tags, keys)).filter(|height| height.abs() <= TALLEST),
            weight: tags.number("weight").filter(|weight| (0.001..=1000.0).contains(weight)),
            power_dbm: tags.number("powerdbm").filter(|power| power.abs() <= 300.0).map(Dbm),
            elevation: stated.or(on_map),
            ..Node::at(0.0, 0.0)
        };
        let given = [
            ("z height", node.z.or(stated)),
            ("weight", node.weight),
            ("powerdbm", node.power_dbm.map(|power| power.0)),
        ];
        if given.iter().any(|(keys, read)| read.is_none() && tags.get(keys).is_some()) {
            assumed.add("point", "with a height, weight or power that is no number in range: the default");
        }
        if node.z.is_none() && node.elevation.is_some() {
            assumed.add(
                "point",
                "with an elevation above sea level: on the ground; a height property gives metres above it",
            );
        }
        node
    };
    let nodes = points.iter().map(|&(place, feature)| (place, node(place, feature))).collect();
    summary.assumed.extend(assumed.lines());
    nodes
}
