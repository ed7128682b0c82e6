//! Mission Planner's fences: `.waypoints` (QGC WPL 110), and the bare outlines of `.poly` and `.fen`.

use super::feature::RADII;
use super::{Feature, Found, Geometry, Place, Tags, decimal};
use crate::error::{Error, Result};
use crate::exchange::file::Member;
use crate::model::Origin;

/// MAVLink's commands `MAV_CMD_NAV_WAYPOINT` and `MAV_CMD_NAV_FENCE_…`.
const WAYPOINT: u32 = 16;
const RETURN_POINT: u32 = 5000;
const POLYGON_INCLUSION: u32 = 5001;
const POLYGON_EXCLUSION: u32 = 5002;
const CIRCLE_INCLUSION: u32 = 5003;
const CIRCLE_EXCLUSION: u32 = 5004;
const HOME_CIRCLE_INCLUSION: u32 = 5005;

/// One line of a waypoints file.
struct Item {
    line: usize,
    index: f64,
    command: u32,
    /// A polygon's number of corners, or a circle's radius.
    size: f64,
    place: Option<Origin>,
}

fn at_line(line: usize, message: &str) -> Error {
    Error::input(format!("line {line}"), format!("{message}; save the fence again in Mission Planner"))
}

/// Each line that is neither blank nor a comment, with its number and its words.
fn lines(text: &str) -> impl Iterator<Item = (usize, Vec<&str>)> {
    let words = |line| {
        let words: Vec<_> = str::split_whitespace(line).take(20).collect();
        if let [only] = words[..] { only.split(',').take(20).collect() } else { words }
    };
    (1..).zip(text.lines().map(words)).filter(|line| line.1.first().is_some_and(|first| !first.starts_with('#')))
}

pub(super) fn is_waypoints(text: &str) -> bool {
    text.trim_start().starts_with("QGC WPL")
}

pub(super) fn read_waypoints(text: &str, found: &mut Found) -> Result<()> {
    let item = |(line, words): (usize, Vec<&str>)| {
        let number = |at: usize| words.get(at).and_then(|word| decimal(word));
        let (index, command) =
            number(0).zip(number(3)).filter(|_| words.len() >= 11).ok_or_else(|| at_line(line, "needs 12 numbers"))?;
        let place = number(8).zip(number(9)).filter(|&place| place != (0.0, 0.0));
        let place =
            place.and_then(|(north, east)| Origin::checked(north, east)).map(|place| place.at_elevation(number(10)));
        Ok(Item { line, index, command: command as u32, size: number(4).unwrap_or(0.0), place })
    };
    let items: Vec<_> = lines(text).skip(1).map(item).collect::<Result<_>>()?;
    let place =
        |item: &Item| item.place.map(Place::Earth).ok_or_else(|| at_line(item.line, "has no latitude and longitude"));
    let mut rest = &items[..];
    while let Some(first) = rest.first() {
        let mut taken = 1;
        match first.command {
            WAYPOINT if first.index == 0.0 => found.home = first.place,
            RETURN_POINT => found.skipped.add("return point", "of the fence"),
            POLYGON_INCLUSION | POLYGON_EXCLUSION => {
                // Only the count of corners, which each of them repeats, says where one polygon ends.
                taken = first.size as usize;
                let is_alike = |item: &Item| (item.command, item.size) == (first.command, first.size);
                let corners = rest.get(..taken).filter(|corners| taken >= 3 && corners.iter().all(is_alike));
                let corners =
                    corners.ok_or_else(|| at_line(first.line, "starts a polygon that lacks some of its corners"))?;
                let outline = corners.iter().map(place).collect::<Result<_>>()?;
                found.add(Feature::fence(first.command == POLYGON_INCLUSION, Geometry::Polygon(vec![outline])));
            }
            CIRCLE_INCLUSION..=HOME_CIRCLE_INCLUSION if !RADII.contains(&first.size) => {
                return Err(at_line(first.line, "needs a radius from 0.01 to 1000000 m"));
            }
            CIRCLE_INCLUSION..=HOME_CIRCLE_INCLUSION => {
                let home = found.home.filter(|_| first.command == HOME_CIRCLE_INCLUSION);
                let centre = home.map_or_else(|| place(first), |home| Ok(Place::Earth(home)))?;
                found.add(Feature::fence(first.command != CIRCLE_EXCLUSION, Geometry::Circle(centre, first.size)));
            }
            _ => found.skipped.add("mission item", "(only fences and the home are read)"),
        }
        rest = &rest[taken..];
    }
    Ok(())
}

pub(super) fn is_polygon(text: &str, member: &Member) -> bool {
    let start = text.trim_start();
    let is_signed = ["#saved by Mission Planner", "#saved by APM Planner"].iter().any(|mark| start.starts_with(mark));
    is_signed || ["poly", "fen"].contains(&member.extension().as_str())
}

/// Reads a latitude and a longitude on each line. The file does not say on which side of them to fly.
pub(super) fn read_polygon(text: &str, member: &Member, found: &mut Found) -> Result<()> {
    if text.trim_end().ends_with("END") {
        let cure = "open it in JOSM with the poly plugin, and save it as GeoJSON";
        return Err(Error::input("", format!("this is an Osmosis polygon, not Mission Planner's; {cure}")));
    }
    let corner = |(line, words): (usize, Vec<&str>)| {
        let place = || Origin::checked(decimal(words[0].trim_end_matches(','))?, decimal(words.get(1)?)?);
        place().map(Place::Earth).ok_or_else(|| at_line(line, "is not a latitude and a longitude"))
    };
    let mut corners: Vec<_> = lines(text).map(corner).collect::<Result<_>>()?;
    // A fence starts with the point to return to, and then closes on its second line.
    if corners.len() > 4 && corners[0] != corners[1] && corners.get(1) == corners.last() {
        corners.remove(0);
        found.skipped.add("return point", "of the fence");
    } else if member.extension() == "fen" {
        return Err(at_line(1, "a .fen has a return point and then a closed outline, and this one does not"));
    }
    if corners.len() < 3 {
        return Err(at_line(1, "an outline needs three or more corners"));
    }
    found.add(Feature::new(Tags::from_iter([("styleUrl", "fence")]), [Geometry::Polygon(vec![corners])]));
    Ok(())
}
