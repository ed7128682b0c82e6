//! What the elevations in a scenario say about its ground, which plans take as flat.

use crate::error::{rounded, rounded_up};
use crate::model::Scenario;

/// The lowest and the highest ground above the sea, at the nodes and the origin, where any of them says.
pub(super) fn span(scenario: &Scenario) -> Option<(f64, f64)> {
    let elevations =
        scenario.nodes.iter().map(|node| node.elevation).chain([scenario.origin.and_then(|at| at.elevation)]);
    elevations.flatten().map(|metres| (metres, metres)).reduce(|span, next| (span.0.min(next.0), span.1.max(next.1)))
}

/// The warning, if a flight at its lowest altitude over one part of the site is under the ground at another.
pub(super) fn warning(scenario: &Scenario) -> Option<String> {
    let lowest_altitude = scenario.uav.min_altitude;
    let (low, high) = span(scenario).filter(|(low, high)| high - low > lowest_altitude)?;
    Some(format!(
        "the ground spans {} m ({} to {} m above the sea), more than the lowest altitude of {lowest_altitude} m. \
         Altitudes count from the take-off point, so the UAV may fly into the slope: take off from the highest ground, or \
         raise uav.min_altitude above {} m",
        rounded(high - low),
        low.round(),
        high.round(),
        rounded_up(high - low),
    ))
}
