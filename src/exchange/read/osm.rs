//! OpenStreetMap's nodes, ways and multipolygons, from an `.osm` file or the Overpass API's JSON.

use super::feature::polygons;
use super::{Feature, Found, Geometry, Place, Ring, Tags, decimal, items, number};
use crate::error::{Error, Result};
use crate::exchange::file::xml::children;
use roxmltree::Node;
use serde_json::Value;
use std::collections::BTreeMap;

/// The most corners of all ways and relations. A relation may name one long way many times.
const MAX_CORNERS: usize = 2_000_000;
const FETCH_WHOLE: &str = "end the Overpass query with \"out geom;\", or export a larger area";

/// A way's corner: its node's ID, its place, or both.
type Corner = (Option<i64>, Option<Place>);

/// A way in a relation.
struct Member {
    way: i64,
    is_hole: bool,
    /// Its corners, where the relation repeats them.
    corners: Vec<Corner>,
}

#[derive(Default)]
struct Map {
    nodes: BTreeMap<i64, Place>,
    points: Vec<(Tags, Place)>,
    ways: Vec<(i64, Tags, Vec<Corner>)>,
    relations: Vec<(Tags, Vec<Member>)>,
}

fn place(latitude: Option<f64>, longitude: Option<f64>) -> Result<Option<Place>> {
    latitude.zip(longitude).map(|(latitude, longitude)| Place::from_degrees(longitude, latitude, "")).transpose()
}

pub(super) fn read_xml(root: Node, found: &mut Found) -> Result<()> {
    let id = |element: Node, name| element.attribute(name).and_then(|id| id.parse().ok());
    let at =
        |element: Node| place(element.attribute("lat").and_then(decimal), element.attribute("lon").and_then(decimal));
    let corners = |way| children(way, "nd").map(|corner| Ok((id(corner, "ref"), at(corner)?))).collect::<Result<_>>();
    let is_deleted =
        |element: &Node| element.attribute("action") == Some("delete") || element.attribute("visible") == Some("false");
    let mut map = Map::default();
    for element in root.children().filter(|element| !is_deleted(element)) {
        let tags = children(element, "tag").filter_map(|tag| tag.attribute("k").zip(tag.attribute("v"))).collect();
        let own_id = id(element, "id").unwrap_or(0);
        match element.tag_name().name() {
            "node" => map.add_node(own_id, tags, at(element)?),
            "way" => map.ways.push((own_id, tags, corners(element)?)),
            "relation" => {
                let ways = children(element, "member").filter(|member| member.attribute("type") == Some("way"));
                let member = |way| {
                    let is_hole = Node::attribute(&way, "role") == Some("inner");
                    Ok(Member { way: id(way, "ref").unwrap_or(0), is_hole, corners: corners(way)? })
                };
                map.relations.push((tags, ways.map(member).collect::<Result<_>>()?));
            }
            "remark" => return Err(cut_short(element.text().unwrap_or_default())),
            _ => {}
        }
    }
    map.assemble(found)
}

pub(super) fn read_overpass(value: &Value, found: &mut Found) -> Result<()> {
    if let Some(remark) = value["remark"].as_str() {
        return Err(cut_short(remark));
    }
    let at = |element: &Value| place(number(&element["lat"]), number(&element["lon"]));
    let corners = |way: &Value| -> Result<Vec<Corner>> {
        let count = items(&way["nodes"], "nodes")?.len().max(items(&way["geometry"], "geometry")?.len());
        (0..count).map(|index| Ok((way["nodes"][index].as_i64(), at(&way["geometry"][index])?))).collect()
    };
    let mut map = Map::default();
    for element in items(&value["elements"], "elements")? {
        let (id, tags) = (element["id"].as_i64().unwrap_or(0), Tags::from_json(&element["tags"]));
        match element["type"].as_str().unwrap_or_default() {
            "node" => map.add_node(id, tags, at(element)?),
            "way" => map.ways.push((id, tags, corners(element)?)),
            "relation" => {
                let ways = items(&element["members"], "members")?.iter().filter(|member| member["type"] == "way");
                let member = |way: &Value| {
                    Ok(Member {
                        way: way["ref"].as_i64().unwrap_or(0),
                        is_hole: way["role"] == "inner",
                        corners: corners(way)?,
                    })
                };
                map.relations.push((tags, ways.map(member).collect::<Result<_>>()?));
            }
            _ => {}
        }
    }
    map.assemble(found)
}

/// Overpass adds a remark where it gave up part of the way through.
fn cut_short(remark: &str) -> Error {
    let remark: String = remark.trim().chars().take(120).collect();
    Error::input("", format!("Overpass did not finish this download ({remark}); ask again, for a smaller area"))
}

impl Map {
    fn add_node(&mut self, id: i64, tags: Tags, place: Option<Place>) {
        self.nodes.extend(place.map(|place| (id, place)));
        self.points.extend(place.filter(|_| tags.iter().next().is_some()).map(|place| (tags, place)));
    }

    /// The places of those `corners` that the file has, and whether that is all of them.
    fn ring(&self, corners: &[Corner]) -> (Ring, bool) {
        let ring: Ring =
            corners.iter().filter_map(|&(id, place)| place.or_else(|| self.nodes.get(&id?).copied())).collect();
        let is_whole = !ring.is_empty() && ring.len() == corners.len();
        (ring, is_whole)
    }

    fn assemble(mut self, found: &mut Found) -> Result<()> {
        let mut add = |mut tags: Tags, shapes: Vec<Geometry>, is_whole: bool| {
            if !is_whole && tags.get("building buildingpart manmade military aeroway").is_some() {
                if shapes.is_empty() {
                    return Err(Error::input("", format!("its buildings have no corners; {FETCH_WHOLE}")));
                }
                found.warnings.add("outline", "with corners that the file lacks: only part of it is there");
            }
            tags.add("@id", "osm/");
            found.add(Feature::new(tags, shapes));
            Ok(())
        };
        let by_id: BTreeMap<_, _> = self.ways.iter().map(|way| (way.0, &way.2)).collect();
        let mut corners_left = MAX_CORNERS;
        for (tags, members) in self.relations.iter().filter(|relation| relation.0.has("type", "multipolygon boundary"))
        {
            let (mut outer, mut inner, mut is_whole) = (Vec::new(), Vec::new(), true);
            for member in members {
                let corners =
                    by_id.get(&member.way).filter(|_| member.corners.is_empty()).map_or(&member.corners, |way| way);
                corners_left = corners_left.checked_sub(corners.len()).ok_or_else(|| {
                    Error::input(
                        "",
                        format!("its relations are over the limit of {MAX_CORNERS} corners; export a smaller area"),
                    )
                })?;
                let (ring, has_all) = self.ring(corners);
                is_whole &= has_all;
                if member.is_hole { &mut inner } else { &mut outer }.extend((!ring.is_empty()).then_some(ring));
            }
            add(tags.clone(), polygons(joined(outer), joined(inner)), is_whole)?;
        }
        for (_, tags, corners) in self.ways.iter().filter(|way| way.1.iter().next().is_some()) {
            let (ring, is_whole) = self.ring(corners);
            let is_area = ring.len() > 3 && ring.first() == ring.last() || tags.affirms("building buildingpart");
            let shape = if is_area { Geometry::polygon(vec![ring]) } else { Geometry::line(ring) };
            add(tags.clone(), shape.into_iter().collect(), is_whole)?;
        }
        std::mem::take(&mut self.points)
            .into_iter()
            .try_for_each(|(tags, place)| add(tags, vec![Geometry::Point(place)], true))
    }
}

/// Joins ways end to end, in whichever direction they were drawn, until each ring closes or nothing more fits.
fn joined(mut ways: Vec<Ring>) -> Vec<Ring> {
    let key = |place: &Place| <[f64; 3]>::from(place.in_space()).map(f64::to_bits);
    let mut by_end = BTreeMap::<_, Vec<usize>>::new();
    for (index, way) in ways.iter().enumerate() {
        [&way[0], &way[way.len() - 1]].into_iter().for_each(|end| by_end.entry(key(end)).or_default().push(index));
    }
    let mut rings = Vec::new();
    for start in 0..ways.len() {
        // A way that has been used is left empty.
        let mut ring = std::mem::take(&mut ways[start]);
        while let Some(end) = ring.last().copied().filter(|end| ring.len() < 2 || ring[0] != *end) {
            let Some(next) = by_end.get_mut(&key(&end)).and_then(Vec::pop) else { break };
            let mut way = std::mem::take(&mut ways[next]);
            if way.last() == Some(&end) {
                way.reverse();
            }
            ring.extend(way.into_iter().skip(1));
        }
        rings.extend((!ring.is_empty()).then_some(ring));
    }
    rings
}
