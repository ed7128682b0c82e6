//! The fences and home of a QGroundControl `.plan`.

use super::feature::RADII;
use super::{Feature, Found, Geometry, Place, items, number};
use crate::error::{Error, Result};
use crate::exchange::summary::counted;
use crate::model::Origin;
use serde_json::Value;

pub(super) fn read(value: &Value, found: &mut Found) -> Result<()> {
    if value["fileType"] != "Plan" {
        return Err(Error::input(
            "fileType",
            "must be \"Plan\"; open the file in QGroundControl and save it as a .plan",
        ));
    }
    let geofence = &value["geoFence"];
    if number(&geofence["version"]).is_some_and(|version| version > 2.0) {
        return Err(Error::input(
            "geoFence.version",
            "is newer than 2, the last that this release reads; update Skyharvest",
        ));
    }
    // A plan made with no vehicle and no take-off has its home at 0, 0.
    let home = place(&value["mission"]["plannedHomePosition"], "").ok();
    let home = home.filter(|home| (home.latitude, home.longitude) != (0.0, 0.0));
    found.home = home.map(|home| home.at_elevation(number(&value["mission"]["plannedHomePosition"][2])));
    let mut fences = Vec::new();
    for (index, entry) in items(&geofence["circles"], "geoFence.circles")?.iter().enumerate() {
        let (field, circle) = (format!("geoFence.circles[{index}]"), &entry["circle"]);
        let radius = number(&circle["radius"]).filter(|radius| RADII.contains(radius));
        let radius = radius.ok_or_else(|| Error::input(&field, "needs a circle.radius from 0.01 to 1000000 m"))?;
        let centre = match home.filter(|_| entry["homeCentered"] == true) {
            Some(home) => home,
            None => place(&circle["center"], &field)?,
        };
        fences.push((is_inclusion(entry, &field)?, Geometry::Circle(Place::Earth(centre), radius)));
    }
    for (index, entry) in items(&geofence["polygons"], "geoFence.polygons")?.iter().enumerate() {
        let field = format!("geoFence.polygons[{index}]");
        fences.push((is_inclusion(entry, &field)?, polygon(&entry["polygon"], &field)?));
    }
    // Version 1 had room for one fence, an inclusion.
    if !items(&geofence["polygon"], "geoFence.polygon")?.is_empty() {
        fences.push((true, polygon(&geofence["polygon"], "geoFence.polygon")?));
    }
    if fences.is_empty() && home.is_none() {
        return Err(Error::input("geoFence", "there is no fence and no home to read; draw a fence in QGroundControl"));
    }

    for (list, noun) in [(&value["mission"]["items"], "mission item"), (&value["rallyPoints"]["points"], "rally point")]
    {
        let count = list.as_array().map_or(0, Vec::len);
        found.summary.skipped.extend((count > 0).then(|| counted(count, noun)));
    }
    fences.into_iter().for_each(|(is_inclusion, shape)| found.add(Feature::fence(is_inclusion, shape)));
    Ok(())
}

fn is_inclusion(entry: &Value, field: &str) -> Result<bool> {
    let cure = "must be true (stay inside) or false (keep out), with no quotes";
    entry["inclusion"].as_bool().ok_or_else(|| Error::input(format!("{field}.inclusion"), cure))
}

fn polygon(corners: &Value, field: &str) -> Result<Geometry> {
    let ring: Vec<_> =
        items(corners, field)?.iter().map(|corner| place(corner, field).map(Place::Earth)).collect::<Result<_>>()?;
    if ring.len() < 3 {
        return Err(Error::input(field, "needs a polygon of three or more corners; redraw or delete the fence"));
    }
    Ok(Geometry::Polygon(vec![ring]))
}

fn place(value: &Value, field: &str) -> Result<Origin> {
    let place = number(&value[0]).zip(number(&value[1])).and_then(|(north, east)| Origin::checked(north, east));
    place.ok_or_else(|| {
        Error::input(field, "has a point that is not [latitude, longitude] in degrees; redraw the fence")
    })
}
