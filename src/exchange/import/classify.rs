//! What a shape is, from its properties, its name, the names of its folders and file, and its size.
//!
//! In doubt an area is a no-fly zone: that costs a detour, where any other mistake flies through it.

use super::context::{Context, MEASURED_BUILDING, NAMED_BUILDING, PLAIN_BUILDING, Size};
use super::heights;
use super::layers::Kind;
use super::marks::Marks;
use super::verdict::{Basis, NAMED_AS_NODES, Verdict, declared, guessed, inferred};
use crate::exchange::read::{Band, Feature, Geometry, Tags};

/// An area wider than this, in metres, is no part of one site.
const WIDEST_AREA: f64 = 200e3;

/// The properties that say what a feature is.
const KINDS: &str = "kind type category class role layer zone zonetype fencetype featuretype status restriction usage";
/// The restrictions of ED-269 and ED-318.
const RESTRICTIONS: &str = "prohibited reqauthorisation reqauthorization conditional uspace";
/// The values of OpenStreetMap's `man_made` and `power` that stand tall.
const TOWERS: &str = "mast tower communicationstower watertower coolingtower chimney crane lighthouse windmill silo antenna \
                      flare portal";
/// Those that mostly do not.
const POSTS: &str = "pole utilitypole flagpole storagetank gasometer streetlamp tree";
/// Keys of OpenStreetMap that, with no `building` beside them, mark ground.
const GROUND: &str = "landuse leisure natural boundary amenity highway place waterway railway barrier aeroway";

/// All that is known of one feature.
pub(super) struct Evidence<'a> {
    context: &'a Context<'a>,
    tags: &'a Tags,
    /// The marks of the properties that say what it is.
    kind: Marks,
    /// The marks of its name and style, and whether its description forbids flying.
    name: Marks,
    has_height: bool,
    is_row: bool,
    /// Whether it comes from OpenStreetMap.
    is_mapped: bool,
}

impl<'a> Evidence<'a> {
    pub fn of(feature: &'a Feature, context: &'a Context) -> Self {
        let tags = &feature.tags;
        let is_mapped = tags.get("osmid osmwayid").is_some()
            || tags.all("id").any(|id| ["osm/", "node/", "way/", "relation/"].iter().any(|kind| id.starts_with(kind)));
        // OpenStreetMap's `type` and `restriction` speak of relations and roads.
        let mut kind = Marks::of(tags.all(if is_mapped { "kind" } else { KINDS }));
        kind.no_fly |= tags.has("type restriction", RESTRICTIONS)
            || tags.affirms("nofly noflyzone nfz prohibited restricted exclusion keepout")
            || tags.has("drone drones uav uas inclusion allowed", "no false prohibited");
        kind.boundary |= tags.has("inclusion", "yes true");
        // A list of sensors may well have a "Danger Creek".
        let is_listed = feature.row.is_some() && matches!(feature.parts[0].0, Geometry::Point(_));
        let mut name = Marks::of(tags.name().filter(|_| !is_listed).as_deref().into_iter().chain(tags.all("styleurl")));
        name.no_fly |= Marks::of(tags.all("description desc note notes remarks comment")).no_fly;
        let has_height = heights::is_measured(tags, context.height_field);
        Self { context, tags, kind, name, has_height, is_row: feature.row.is_some(), is_mapped }
    }

    /// The verdict on one of its shapes, which `is_airspace` if it has altitudes.
    pub fn verdict(&self, shape: &Geometry, is_airspace: bool) -> Verdict {
        match shape {
            _ if self.tags.has("type restriction", "norestriction") => {
                declared(Kind::Skip, "of airspace with no restriction")
            }
            Geometry::Point(_) => self.point(is_airspace),
            Geometry::Circle(..) => self.circle(shape, is_airspace),
            Geometry::Line(corners) => {
                self.line(shape, is_airspace, corners.len() > 3 && corners.first() == corners.last())
            }
            Geometry::Polygon(_) => self.area(shape, is_airspace),
        }
    }

    /// Whether it is marked as something far taller than a house.
    pub fn is_tower(&self) -> bool {
        self.tags.has("manmade power", TOWERS) || self.tags.has("generatorsource", "wind")
    }

    /// The altitudes that one of its shapes closes. A no-fly zone's own "ceiling" is its top, and opens nothing.
    pub fn closed(&self, band: Band) -> Band {
        let is_a_facility_map = self.tags.get("unit mapeff apt1faaid").is_some();
        let is_no_fly = self.kind.no_fly || self.name.no_fly || (self.context.titles.no_fly && !is_a_facility_map);
        if band.is_ceiling && is_no_fly { Band::WHOLE } else { band }
    }

    fn is_post(&self) -> bool {
        self.tags.has("manmade power highway natural", POSTS)
    }

    fn point(&self, is_airspace: bool) -> Verdict {
        let (titles, kind) = (self.context.titles, self.kind);
        let is_named_a_node = kind.node || self.name.node || titles.node;
        let is_named_no_fly = (titles.no_fly || (self.name.no_fly && !self.is_mapped)) && !is_named_a_node;
        // A list may say that a sensor is on a tower.
        let is_named_a_mast = (kind.mast || titles.mast) && self.has_height && !self.is_row;
        if self.tags.has("kind", "node") || self.tags.has("manmade", "monitoringstation") {
            declared(Kind::Nodes, NAMED_AS_NODES)
        } else if (kind.no_fly && !self.is_row)
            || self.tags.has("type restriction", RESTRICTIONS)
            || is_named_no_fly
            || (is_airspace && !self.is_row && !is_named_a_node)
        {
            guessed(Kind::Skip, "marked as no-fly, but with no radius property")
        } else if self.is_tower() || kind.obstacle || (self.is_post() && self.has_height) {
            declared(Kind::Buildings, "marked as masts or towers")
        } else if (titles.obstacle || is_named_a_mast) && !is_named_a_node {
            inferred(Kind::Buildings, "named as masts or obstacles")
        } else if self.is_mapped && self.tags.get("building entrance").is_some() {
            declared(Kind::Skip, "marking a building or an entrance in OpenStreetMap")
        } else if self.is_mapped && self.context.has_areas {
            declared(Kind::Skip, "marking something else in OpenStreetMap")
        } else {
            declared(Kind::Nodes, if is_named_a_node { NAMED_AS_NODES } else { "" })
        }
    }

    /// A sensor may have a radius too: its range.
    fn circle(&self, shape: &Geometry, is_airspace: bool) -> Verdict {
        let (area, titles) = (self.area(shape, is_airspace), self.context.titles);
        let marks = [self.kind, self.name, titles];
        match area.kind {
            Kind::Zones | Kind::Boundary if area.basis != Basis::Guessed => area,
            _ if self.is_tower() || (area.kind == Kind::Buildings && area.basis == Basis::Declared) => area,
            _ if marks.iter().any(|marks| marks.node) => inferred(Kind::Nodes, NAMED_AS_NODES),
            Kind::Buildings if marks.iter().any(|marks| marks.building || marks.obstacle || marks.mast) => area,
            _ if self.is_row && !marks.iter().any(|marks| marks.speaks_of_areas()) => {
                guessed(Kind::Nodes, "listed with a radius")
            }
            _ => guessed(Kind::Zones, "with no marks"),
        }
    }

    /// People draw an area with the tool for paths, and need not close it.
    fn line(&self, shape: &Geometry, is_airspace: bool, is_closed: bool) -> Verdict {
        let area = self.area(shape, is_airspace);
        let is_track = self.kind.track || self.name.track;
        match area.kind {
            _ if self.tags.has("power", "line minorline") || self.tags.get("aerialway").is_some() => {
                guessed(Kind::Skip, "of overhead cable, which is no obstacle to the planner")
            }
            Kind::Skip => area,
            Kind::Buildings if is_track => inferred(Kind::Skip, "named as a flight or a track"),
            _ if area.basis == Basis::Declared && is_closed => area,
            _ if self.is_mapped || self.tags.has("kind", "flight") => {
                declared(Kind::Skip, "of roads, flights or the like")
            }
            Kind::Zones | Kind::Boundary if area.basis != Basis::Guessed && !is_closed => {
                guessed(area.kind, "left open, and closed from end to start")
            }
            _ if area.basis != Basis::Guessed && is_closed => area,
            _ if is_closed && !is_track => guessed(Kind::Zones, "with no marks, and closed"),
            _ => inferred(Kind::Skip, "with no inside"),
        }
    }

    fn area(&self, shape: &Geometry, is_airspace: bool) -> Verdict {
        let size = Size::of(shape);
        self.by_properties(is_airspace).or_else(|| self.by_names(&size)).unwrap_or_else(|| self.by_size(&size))
    }

    fn by_properties(&self, is_airspace: bool) -> Option<Verdict> {
        let (tags, kind) = (self.tags, self.kind);
        let is_built = tags.affirms("building buildingpart") || self.is_tower() || self.is_post();
        let is_underground = tags.affirms("isunderground underground") || tags.has("location parking", "underground");
        Some(if kind.no_fly {
            declared(Kind::Zones, "marked as no-fly")
        } else if (is_underground || tags.has("tunnel", "yes")) && !heights::stands_up(tags) {
            declared(Kind::Skip, "under the ground")
        } else if is_built && self.context.is_all_no_fly {
            guessed(Kind::Zones, "marked as buildings, under a name that says no-fly")
        } else if is_built || tags.has("kind", "building") {
            declared(Kind::Buildings, "marked as buildings")
        } else if is_airspace {
            declared(Kind::Zones, "of airspace, with limits on altitude")
        } else if kind.sensitive
            || tags.affirms("military")
            || tags.has("landuse amenity aeroway", "military prison aerodrome heliport")
        {
            inferred(Kind::Zones, "marked as an airfield, a prison or other guarded land")
        } else if tags.has("kind", "flightarea inclusion") || tags.has("inclusion", "yes true") {
            declared(Kind::Boundary, "marked as the flight area")
        } else {
            return None;
        })
    }

    fn by_names(&self, size: &Size) -> Option<Verdict> {
        let (context, own) = (self.context, [self.kind, self.name]);
        let is_ground = self.is_mapped || self.tags.get("building").or(self.tags.get(GROUND)).is_some();
        let own_marks = own.into_iter().find(|marks| marks.speaks_of_areas());
        let marks = own_marks.unwrap_or(context.nearest);
        let is_structure = marks.building || marks.obstacle;
        Some(if self.name.no_fly {
            inferred(Kind::Zones, "named as no-fly")
        } else if context.is_all_no_fly || (context.titles.no_fly && !self.has_height) {
            let is_disputed =
                own_marks.is_some_and(|marks| marks.boundary) || context.titles.building || context.titles.boundary;
            (if is_disputed { guessed } else { inferred })(Kind::Zones, "under a name that says no-fly")
        } else if is_ground && !heights::stands_up(self.tags) {
            declared(Kind::Skip, "tagged as land, not as a building")
        } else if self.has_height
            && size.area <= if marks.zone || marks.boundary { PLAIN_BUILDING } else { MEASURED_BUILDING }
        {
            inferred(Kind::Buildings, "with a height")
        } else if is_structure && size.area <= NAMED_BUILDING && (marks.building || !marks.zone) {
            inferred(Kind::Buildings, "named as buildings or obstacles")
        } else if marks.sensitive && !context.is_footprints {
            inferred(Kind::Zones, "named as an airfield, a prison or other guarded land")
        } else if marks.boundary && !is_structure && !context.is_footprints {
            inferred(Kind::Boundary, "named as a boundary or fence")
        } else if marks.zone {
            guessed(Kind::Zones, "named as zones, of no stated kind")
        } else {
            return None;
        })
    }

    fn by_size(&self, size: &Size) -> Verdict {
        if size.area <= if self.context.is_footprints { NAMED_BUILDING } else { PLAIN_BUILDING } {
            guessed(Kind::Buildings, "with no marks, of a building's size")
        } else if size.width > WIDEST_AREA {
            guessed(Kind::Skip, "over 200 km across: a district, or projected metres in place of degrees")
        } else {
            guessed(Kind::Zones, "with no marks, too large for a building")
        }
    }
}
