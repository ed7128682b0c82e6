//! No-fly zones near the mission, and the ceiling that airspace overhead puts on it.

use super::ONE_SITE;
use super::shapes::{bounds, corner_count, gap, local, solid};
use super::site::{Outline, Site};
use crate::error::{Error, Result, rounded};
use crate::exchange::Summary;
use crate::exchange::geodesy::{Frame, REACH, to_decimals};
use crate::exchange::read::{Band, Geometry, Level};
use crate::exchange::summary::{Tally, counted};
use crate::exchange::terrain;
use crate::geometry::Bounds;
use crate::model::{MAX_CORNERS, MAX_ZONES, Scenario, Zone};

/// How far from the mission zones are kept, in metres: the first of these at which they fit in a scenario.
const REACHES: [f64; 4] = [REACH, 25e3, 5e3, 1e3];

/// A zone, with the altitudes above the ground that it fills.
struct Volume<'a> {
    outline: &'a Outline,
    floor: f64,
    top: f64,
    is_ceiling: bool,
    /// From the mission, in metres.
    distance: f64,
}

/// Adds the zones that reach the flight's altitudes, and returns the altitude at which the lowest of the rest begins.
pub(super) fn add(
    scenario: &mut Scenario,
    site: &Site,
    mission: Bounds,
    frame: &Frame,
    summary: &mut Summary,
) -> Result<f64> {
    let highest_ground = terrain::span(scenario).map(|span| span.1);
    let (mut assumed, mut skipped, mut warnings) = (Tally::default(), Tally::default(), Tally::default());
    let mut volumes: Vec<_> = site
        .zones
        .iter()
        .map(|(outline, band)| {
            let Band { floor, top, is_ceiling } = band.unwrap_or(Band::WHOLE);
            let distance = gap(bounds(&outline.shape, frame), mission);
            let floor = match (floor, highest_ground) {
                (Level::AboveGround(metres), _) => metres,
                (Level::AboveSea(metres), Some(ground)) => metres - ground,
                (Level::AboveSea(metres), None) => {
                    if distance < REACH && metres > scenario.uav.max_altitude {
                        assumed.add(
                            "no-fly zone",
                            "with a floor above the sea: down to the ground, whose elevation no file gives",
                        );
                    }
                    0.0
                }
            };
            Volume { outline, floor: to_decimals(floor, 2), top, is_ceiling, distance }
        })
        .collect();
    keep_near(&mut volumes, MAX_ZONES.saturating_sub(scenario.no_fly_zones.len()), summary)?;

    // One may fly under a ceiling. Those over the mission cap it, and any lower one nearby is then a zone.
    let uav = &mut scenario.uav;
    let overhead =
        volumes.iter().filter(|zone| zone.is_ceiling && zone.distance == 0.0 && zone.floor >= uav.min_altitude);
    let cap = overhead.map(|zone| zone.floor).filter(|&floor| floor > 0.0).fold(f64::INFINITY, f64::min);
    if cap < uav.max_altitude {
        summary.assumed.push(format!("the lowest ceiling over the mission caps the flight at {cap} m"));
        uav.max_altitude = cap;
    }
    let mut ceiling = f64::INFINITY;
    for Volume { outline: Outline { name, shape, .. }, floor, top, is_ceiling, .. } in volumes {
        if floor >= scenario.uav.max_altitude && floor > 0.0 {
            ceiling = ceiling.min(floor);
            skipped.add(
                if is_ceiling { "ceiling" } else { "zone" },
                "at or above the highest altitude; import again if you raise that",
            );
        } else if top < scenario.uav.min_altitude {
            warnings.add("zone", "below the lowest altitude: left out, so do not take off or land there");
        } else if let Geometry::Circle(centre, radius) = *shape {
            let [x, y] = local(centre, frame);
            scenario.no_fly_zones.push(Zone::Circle { name: name.clone(), x, y, radius });
        } else if let Some((footprint, holes)) = solid(shape, frame, "no-fly zone", &mut assumed) {
            scenario.no_fly_zones.push(Zone::Polygon { name: name.clone(), footprint, holes });
        } else {
            warnings.add("no-fly zone", "with no area: left out");
        }
    }
    if site.zones.iter().any(|zone| zone.1.is_some_and(|band| !band.is_ceiling)) {
        summary
            .assumed
            .push("airspace that reaches the flight's altitudes is closed at every altitude, time and date".into());
    }
    summary.assumed.extend(assumed.lines());
    summary.skipped.extend(skipped.lines());
    summary.warnings.extend(warnings.lines());
    Ok(ceiling)
}

/// Drops the zones that are too far away to matter or, of a whole country's, to fit in the `room` that is left.
fn keep_near(volumes: &mut Vec<Volume>, room: usize, summary: &mut Summary) -> Result<()> {
    let count = volumes.len();
    let fits = |&reach: &f64| {
        let near = || volumes.iter().filter(|zone| zone.distance < reach);
        near().count() <= room && near().map(|zone| corner_count(&zone.outline.shape)).sum::<usize>() <= MAX_CORNERS / 2
    };
    let Some(reach) = REACHES.into_iter().find(fits) else {
        let message =
            format!("there are over {MAX_ZONES} fences or {} corners round the mission; remove some", MAX_CORNERS / 2);
        return Err(Error::input("no_fly_zones", message));
    };
    volumes.retain(|zone| zone.distance < reach);
    if volumes.is_empty() && count > 0 && reach == REACH {
        return Err(Error::input("no_fly_zones", format!("none is within {} km; {ONE_SITE}", REACH / 1e3)));
    } else if volumes.len() < count {
        let line =
            format!("{} over {} km from the site", counted(count - volumes.len(), "no-fly zone"), rounded(reach / 1e3));
        if reach == REACH {
            summary.skipped.push(line)
        } else {
            summary.warnings.push(line + ": left out, to keep within the limits")
        }
    }
    Ok(())
}
