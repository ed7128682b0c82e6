//! The time that a unit of each node's data takes, by where the UAV is.

use super::super::limits::Speed;
use super::super::relaxation::Relaxation;
use super::super::shadow::gap;
use super::mesh::Mesh;
use crate::geometry::Bounds;

/// Airtimes stay within this range, so that single precision holds them.
pub(super) const AIRTIMES: (f32, f32) = (1e-20, 1e30);
/// A line takes the first of these shares of its chord's slope at which it does not dip too deep, or else is level.
const STEEPNESSES: [f64; 4] = [1.0, 0.6, 0.3, 0.1];
/// How deep a line may dip, as a share of the least airtime in its cell.
const DEEPEST_DIP: f64 = 0.5;
/// The effort of one cell, of each ring that crosses it, and of each sector of a horizon that does.
const EFFORT: [usize; 3] = [100, 6, 15];

/// The airtime of `node` at each vertex, such that linear interpolation nowhere lies above its weight over its rate.
pub(super) fn airtimes(relaxation: &Relaxation, mesh: &Mesh, node: usize) -> Vec<f32> {
    let (station, profile, rings) =
        (&relaxation.world.nodes[node], relaxation.profiles.of(node), relaxation.profiles.rings);
    let (place, ring_of) = (station.position.xy(), |square: f64| rings.of_square(square as f32));
    let outer_squares: Vec<_> = (0..rings.count()).map(|ring| rings.outer(ring).powi(2)).collect();
    let mut airtimes = vec![AIRTIMES.1; mesh.vertices()];
    for &cell in &mesh.cells {
        let corners = [cell, cell + 1, cell + mesh.size[0], cell + mesh.size[0] + 1];
        let squares = corners.map(|corner| (mesh.place(corner) - place).norm_squared());
        let (nearest, farthest) = (gap(place, mesh.cell(cell)).norm_squared(), squares.into_iter().fold(0.0, f64::max));
        let (first, last) = (ring_of(nearest), ring_of(farthest));
        relaxation.spend(EFFORT[0] + EFFORT[1] * (last - first));

        // The node is either hidden, or no nearer than the nearest view of it.
        let view = nearest_view(relaxation, mesh, node, mesh.cell(cell)).map(ring_of);
        let airtime = |ring: usize| {
            let seen = view.map_or(0.0, |view| profile.best[0][ring.max(view)]);
            let rate = profile.hidden.first().map_or(seen, |hidden| seen.max(hidden[ring]));
            (station.weight / f64::from(rate)).min(AIRTIMES.1.into())
        };

        // At the corners, a line in the squared distance that lies under the airtime throughout the cell.
        let chord = (airtime(last) - airtime(first)) / (farthest - nearest);
        let line = |steepness: f64| {
            let slope = steepness * chord;
            let offset = |ring: usize| airtime(ring) - slope * (outer_squares[ring].min(farthest) - nearest);
            let offset = (first..=last).map(offset).fold(f64::INFINITY, f64::min);
            // Interpolation overstates a squared distance by at most the square of the triangle's circumradius.
            squares.map(|square| offset + slope * (square - nearest - mesh.side.powi(2) / 2.0))
        };
        let is_shallow = |line: &[f64; 4]| line.iter().all(|&value| value >= DEEPEST_DIP * airtime(first));
        let line = STEEPNESSES.into_iter().map(line).find(is_shallow).unwrap_or([airtime(first); 4]);
        for (corner, value) in corners.into_iter().zip(line) {
            airtimes[corner] = airtimes[corner].min(value as f32);
        }
    }
    airtimes
}

/// The least squared distance from which `node` may be seen in `cell`, if it may be seen at all. Height counts only
/// where it exceeds that of the best altitude, which the node's profile already allows for.
fn nearest_view(relaxation: &Relaxation, mesh: &Mesh, node: usize, cell: Bounds) -> Option<f64> {
    let Some(horizon) = relaxation.horizon(node) else { return Some(0.0) };
    let (base, (floor, ceiling)) = (relaxation.world.nodes[node].position.z, relaxation.band);
    let height_square = |lowest: f64| (base.clamp(lowest.max(floor), ceiling) - base).powi(2);
    let views = horizon.views(cell.grown(Speed::level(relaxation.world).drift()), mesh.bounds());
    let in_reach = views.inspect(|_| relaxation.spend(EFFORT[2])).filter(|view| view.1 <= ceiling);
    in_reach.map(|(range, altitude)| range.powi(2) + height_square(altitude) - height_square(floor)).reduce(f64::min)
}
