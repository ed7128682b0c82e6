//! The shapes whose meaning only the user can give, and the map on which to ask.

use super::layers::Layer;
use super::shapes::{bounds, gap, holder, regular, rings};
use super::site::{Outline, Site};
use super::sort::Group;
use crate::exchange::geodesy::Frame;
use crate::exchange::read::Geometry;
use crate::geometry::{Bounds, Vec2};

/// The most corners on the map of all layers, and of one outline.
const MAP_CORNERS: usize = 30_000;
const OUTLINE_CORNERS: usize = 200;
const CIRCLE_SIDES: u32 = 48;
/// How many of the nodes are tried in each shape.
const SAMPLE: usize = 50;

/// A question about some layers.
pub(super) struct Doubt {
    /// Their places in the list of layers.
    pub layers: Vec<usize>,
    /// To follow what they hold.
    pub cause: &'static str,
}

/// The first of two cases in which neither guess is safe: a likely zone round the nodes, or a likely boundary beside them.
pub(super) fn find(site: &Site, nodes: &[Vec2], frame: &Frame) -> Option<Doubt> {
    let sample: Vec<_> = nodes.iter().copied().step_by(nodes.len().div_ceil(SAMPLE).max(1)).collect();
    let count =
        |outline: &Outline| sample.iter().copied().map(holder(&outline.shape, frame)).filter(|&is_in| is_in).count();
    let zones = || site.zones.iter().map(|zone| &zone.0).filter(|zone| !zone.is_certain);
    let boundaries = site.inclusions.iter().map(|inclusion| &inclusion.parts).filter(|parts| !parts[0].is_certain);
    let cases: [(Vec<_>, _); 2] = [
        (
            zones().filter(|zone| 2 * count(zone) > sample.len()).collect(),
            "the nodes lie inside, so this may be the flight area or a no-fly zone",
        ),
        (
            boundaries
                .filter(|parts| !nodes.is_empty() && parts.iter().all(|part| count(part) == 0))
                .map(|parts| &parts[0])
                .collect(),
            "no node lies inside, so this may be the flight area or a no-fly zone",
        ),
    ];
    let (outlines, cause) = cases.into_iter().find(|case| !case.0.is_empty())?;
    Some(Doubt { layers: outlines.iter().map(|outline| outline.layer).collect(), cause })
}

/// The question about inclusion fences that have no area in common.
pub(super) fn disjoint(site: &Site) -> Doubt {
    let layers = site.inclusions.iter().map(|inclusion| inclusion.parts[0].layer).collect();
    Doubt { layers, cause: "as flight areas these do not overlap, and a flight must stay inside them all" }
}

impl Doubt {
    /// Marks its layers as doubtful, and puts the question.
    pub fn ask(mut self, layers: &mut [Layer]) -> String {
        self.layers.dedup();
        self.layers.iter().for_each(|&index| layers[index].is_doubtful = true);
        let named =
            self.layers.iter().take(3).map(|&index| format!("in {}, {}", layers[index].source, layers[index].holds));
        format!("{}: {}; say what each layer is", named.collect::<Vec<_>>().join(", and "), self.cause)
    }
}

/// The layers, each with as many of its shapes nearest to the `mission` as a map can draw.
pub(super) fn mapped(groups: &[Group], mission: Bounds, frame: &Frame) -> Vec<Layer> {
    let outline = |shape: &Geometry| match *shape {
        Geometry::Circle(centre, radius) => regular(centre.in_frame(frame), radius, CIRCLE_SIDES),
        _ => {
            let corners = rings(shape, frame).0;
            corners.iter().copied().step_by(corners.len().div_ceil(OUTLINE_CORNERS).max(1)).collect()
        }
    };
    let layer = |group: &Group| {
        let mut shapes: Vec<_> =
            group.parts.iter().map(|part| (gap(bounds(part.shape, frame), mission), part.shape)).collect();
        shapes.sort_by(|one, other| one.0.total_cmp(&other.0));
        let mut room = (MAP_CORNERS / groups.len()).max(OUTLINE_CORNERS);
        let fitting = shapes.into_iter().map_while(|(_, shape)| {
            let corners = outline(shape);
            room = room.checked_sub(corners.len())?;
            Some(corners)
        });
        Layer { outlines: fitting.collect(), ..group.layer() }
    };
    groups.iter().map(layer).collect()
}
