//! Sites too wide for one flight, and the areas to pick from them.

use super::Import;
use super::site::{Outline, Site};
use crate::error::{Error, Result, rounded};
use crate::exchange::Summary;
use crate::exchange::geodesy::{REACH, to_decimals};
use crate::exchange::read::Place;
use crate::exchange::summary::counted;
use crate::geometry::Vec3;
use crate::model::{MAX_BUILDINGS, MAX_NODES, Origin};
use serde::{Deserialize, Serialize};

/// The widest site that one flight is taken to cover, in metres.
pub(super) const WIDEST: f64 = 25e3;
/// The radius within which things count as one cluster, in metres.
const CLUSTER_RADIUS: f64 = 1500.0;
const MAX_SUGGESTIONS: usize = 8;

/// A disc on the ground.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Area {
    /// As [latitude, longitude] or, where the nodes are given in metres, [x, y].
    pub centre: [f64; 2],
    /// In metres.
    pub radius: f64,
}

/// An area worth picking.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Suggestion {
    /// The area.
    pub area: Area,
    /// What it holds, in words.
    pub holds: String,
}

fn is_on_earth(place: &Place) -> bool {
    matches!(place, Place::Earth(_))
}

/// Whether areas are in degrees.
fn uses_degrees(site: &Site) -> bool {
    site.nodes.is_empty() || site.nodes.iter().any(|node| is_on_earth(&node.0))
}

/// The corners of the box round `points`.
fn corners(points: &[Vec3]) -> Option<(Vec3, Vec3)> {
    let first = *points.first()?;
    Some(points.iter().fold((first, first), |(low, high), point| (low.inf(point), high.sup(point))))
}

/// The middle of the nodes on the map or, with none, of the buildings, the flight area or the zones.
pub(super) fn middle(site: &Site) -> Option<Origin> {
    let on_earth =
        |places: Vec<Place>| corners(&places.into_iter().filter(is_on_earth).map(Place::in_space).collect::<Vec<_>>());
    let fenced =
        |fences: Vec<&Outline>| on_earth(fences.iter().flat_map(|fence| fence.shape.corners()).copied().collect());
    let (low, high) = on_earth(site.nodes.iter().map(|node| node.0).collect())
        .or_else(|| on_earth(building_places(site).collect()))
        .or_else(|| fenced(site.inclusions.iter().flat_map(|inclusion| &inclusion.parts).collect()))
        .or_else(|| fenced(site.zones.iter().map(|zone| &zone.0).collect()))?;
    Some(Origin::from_geocentric((low + high) / 2.0))
}

fn building_places(site: &Site) -> impl Iterator<Item = Place> {
    site.buildings.iter().map(|(outline, _)| outline.shape.corners()[0])
}

impl Area {
    fn middle(&self, in_degrees: bool) -> Option<Vec3> {
        let [first, second] = self.centre;
        if in_degrees {
            Origin::checked(first, second).map(Origin::geocentric)
        } else {
            Some(Vec3::new(first, second, 0.0))
        }
    }

    /// Drops the nodes outside the area or, where there are no nodes, the buildings.
    pub(super) fn select(&self, site: &mut Site, summary: &mut Summary) -> Result<()> {
        let in_degrees = uses_degrees(site);
        let Some(centre) = self.middle(in_degrees).filter(|_| self.radius > 0.0 && self.radius <= REACH / 2.0) else {
            let message = format!("give a latitude and longitude in degrees, and a radius of up to {} m", REACH / 2.0);
            return Err(Error::input("area", message));
        };
        let holds =
            |place: Place| is_on_earth(&place) != in_degrees || (place.in_space() - centre).norm() <= self.radius;
        let (noun, before, after) = if site.nodes.is_empty() {
            let before = site.buildings.len();
            site.buildings.retain(|(outline, _)| outline.shape.corners().iter().any(|&corner| holds(corner)));
            ("building", before, site.buildings.len())
        } else {
            let before = site.nodes.len();
            site.nodes.retain(|node| holds(node.0));
            ("node", before, site.nodes.len())
        };
        let within = format!("{} m of {}, {}", self.radius, self.centre[0], self.centre[1]);
        if before > 0 && after == 0 {
            let order = if in_degrees { "latitude, then longitude" } else { "x, then y" };
            return Err(Error::input(
                "area",
                format!("no {noun} is within {within}; give {order}, or a larger radius"),
            ));
        }
        summary
            .skipped
            .extend((after < before).then(|| format!("{} not within {within}", counted(before - after, noun))));
        Ok(())
    }
}

/// Says so if the nodes (or, with none, the buildings) are too far apart or too many. A picked area may be any width.
pub(super) fn too_wide(site: &Site, is_picked: bool, has_base: bool) -> Option<Import> {
    let in_degrees = uses_degrees(site);
    let nodes: Vec<_> = site.nodes.iter().filter(|node| is_on_earth(&node.0) == in_degrees).collect();
    let (noun, points, most) = match nodes.len() {
        0 => (
            "building",
            building_places(site).map(Place::in_space).collect::<Vec<_>>(),
            if has_base { usize::MAX } else { MAX_BUILDINGS },
        ),
        _ => ("node", nodes.iter().map(|node| node.0.in_space()).collect(), MAX_NODES),
    };
    let farthest = |from: Vec3| points.iter().copied().max_by(|a, b| (a - from).norm().total_cmp(&(b - from).norm()));
    let edge = farthest(*points.first()?)?;
    let width = (farthest(edge)? - edge).norm();
    let fault = if width > WIDEST && !is_picked {
        format!("lie up to {} km apart, too wide for one flight ({} km at most)", rounded(width / 1e3), WIDEST / 1e3)
    } else if points.len() > most {
        format!("are over the limit of {most}")
    } else {
        return None;
    };
    let suggest = |area: Area| {
        let centre = area.middle(in_degrees)?;
        let inside: Vec<_> = (0..points.len()).filter(|&at| (points[at] - centre).norm() <= area.radius).collect();
        let names: Vec<_> = inside.iter().filter_map(|&at| nodes.get(at)?.1.name.as_deref()).take(3).collect();
        let more = if inside.len() > names.len() { ", …" } else { "" };
        let names = if names.is_empty() { String::new() } else { format!(" ({}{more})", names.join(", ")) };
        Some(Suggestion { area, holds: counted(inside.len(), noun) + &names })
    };
    let areas = clusters(points.clone(), most, in_degrees).into_iter().filter_map(suggest).collect();
    Some(Import::TooWide { message: format!("the {} {fault}; pick an area", counted(points.len(), noun)), areas })
}

/// The densest disc of up to about `most` points, then the densest of the rest, and so on.
fn clusters(mut points: Vec<Vec3>, most: usize, in_degrees: bool) -> Vec<Area> {
    let mut areas = Vec::new();
    while areas.len() < MAX_SUGGESTIONS && !points.is_empty() {
        let sample: Vec<_> = points.iter().copied().step_by(points.len().div_ceil(500)).collect();
        let near =
            |among: &[Vec3], seed: Vec3, radius: f64| among.iter().filter(|p| (*p - seed).norm() <= radius).count();
        let Some(&seed) = sample.iter().rev().max_by_key(|&&seed| near(&sample, seed, CLUSTER_RADIUS)) else { break };
        let mut radius = CLUSTER_RADIUS;
        while radius > 10.0 && near(&points, seed, radius) > most / 2 {
            radius *= 0.7;
        }
        let members: Vec<_> = points.extract_if(.., |point| (*point - seed).norm() <= radius).collect();
        let Some(middle) = corners(&members).map(|(low, high)| (low + high) / 2.0) else { break };
        let centre = if in_degrees {
            let place = Origin::from_geocentric(middle).rounded(4);
            [place.latitude, place.longitude]
        } else {
            [to_decimals(middle.x, 0), to_decimals(middle.y, 0)]
        };
        let reach = members.iter().map(|point| (point - middle).norm()).fold(0.0, f64::max);
        areas.push(Area { centre, radius: (reach / 10.0).ceil() * 10.0 + 20.0 });
    }
    areas
}
