//! Sorting the files' shapes into layers, and the layers into a site.

use super::classify::Evidence;
use super::context::Context;
use super::heights::{Field, Heights};
use super::layers::{Form, Kind, Layer, LayerChoice};
use super::site::{Inclusion, Outline, Site};
use super::verdict::{Basis, Verdict};
use super::{ImportOptions, points};
use crate::error::{Error, Result};
use crate::exchange::Summary;
use crate::exchange::read::{Band, Feature, Geometry, Source};
use crate::exchange::summary::{Tally, counted, listed, quoted};
use std::collections::BTreeMap;

/// The most layers in one import.
const MAX_LAYERS: usize = 2000;

/// One shape of a feature.
pub(super) struct Part<'a> {
    feature: &'a Feature,
    pub shape: &'a Geometry,
    band: Option<Band>,
    is_tower: bool,
}

/// A layer, with its shapes.
pub(super) struct Group<'a> {
    id: String,
    source: &'a Source,
    form: Form,
    verdict: Verdict,
    /// What the user says it is.
    chosen: Option<Kind>,
    pub parts: Vec<Part<'a>>,
}

impl Group<'_> {
    fn kind(&self) -> Kind {
        self.chosen.unwrap_or(self.verdict.kind)
    }

    /// Such as `2 polygons named as no-fly ("Dam", "Jail")`.
    fn holds(&self) -> String {
        let mut names: Vec<_> =
            self.parts.iter().take(4).filter_map(|part| Some(quoted(&part.feature.tags.name()?))).collect();
        names.dedup();
        let names =
            if self.parts.len() > 3 || names.is_empty() { String::new() } else { format!("({})", names.join(", ")) };
        let words = [&counted(self.parts.len(), self.form.noun()), &names, self.verdict.reason];
        words.into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join(" ")
    }

    /// The layer as the user sees it, without its outlines.
    pub fn layer(&self) -> Layer {
        Layer {
            id: self.id.clone(),
            file: self.source.file.clone(),
            source: self.source.name.clone(),
            holds: self.holds(),
            kind: self.kind(),
            kinds: self.form.kinds().into(),
            is_doubtful: self.chosen.is_none() && self.verdict.basis == Basis::Guessed,
            outlines: Vec::new(),
        }
    }

    /// Adds its shapes to those that were `found`, as what they were taken for.
    fn count(&self, found: &mut Tally) {
        let shapes =
            if (self.kind(), self.form) == (Kind::Boundary, Form::Point) { &self.parts[..1] } else { &self.parts };
        for part in shapes.iter().filter(|_| self.kind() != Kind::Skip) {
            let is_ceiling = self.kind() == Kind::Zones && part.band.is_some_and(|band| band.is_ceiling);
            found.add(if is_ceiling { "ceiling" } else { self.kind().noun(self.form) }, "");
        }
    }

    /// Says what was made of it, unless its own properties left no doubt.
    fn tell(&self, summary: &mut Summary) {
        let (holds, noun, is_one) = (self.holds(), self.kind().noun(self.form), self.parts.len() == 1);
        let taken = match self.kind() {
            Kind::Skip => "left out".into(),
            Kind::Boundary => "taken for the flight area".into(),
            _ if is_one => format!("taken for a {noun}"),
            _ => format!("taken for {noun}s"),
        };
        let was_a_zone = self.verdict.kind == Kind::Zones && self.verdict.basis != Basis::Guessed;
        match (self.chosen, self.verdict.basis) {
            (Some(Kind::Skip), _) if self.form == Form::Point && self.verdict.kind == Kind::Nodes => {
                summary.warnings.push(format!("{holds}: left out; a point needs a radius property to be a zone"));
            }
            (Some(kind), _) if was_a_zone && kind != Kind::Zones => {
                summary.warnings.push(format!("{holds}: {taken}, as you chose"))
            }
            (None, Basis::Guessed) => summary.warnings.push(format!("{holds}: {taken}")),
            _ if self.kind() == Kind::Skip => summary.skipped.push(holds),
            (None, Basis::Inferred) => summary.assumed.push(format!("{holds}: {taken}")),
            _ => {}
        }
    }
}

/// The layers of `sources`, each with its verdict and the user's choice.
pub(super) fn groups<'a>(sources: &'a [Source], options: &ImportOptions) -> Result<Vec<Group<'a>>> {
    let field = options.height_field.as_deref().map(Field::parse);
    let (mut groups, mut counts) = (Vec::<Group>::new(), BTreeMap::<_, usize>::new());
    for source in sources {
        let (context, first) = (Context::of(source, field.as_ref()), groups.len());
        for feature in &source.features {
            let evidence = Evidence::of(feature, &context);
            let is_tower = evidence.is_tower();
            for (shape, band) in &feature.parts {
                let (form, verdict) = (Form::of(shape), evidence.verdict(shape, band.is_some()));
                let part = Part { feature, shape, band: band.map(|band| evidence.closed(band)), is_tower };
                match groups[first..].iter_mut().find(|group| (group.form, group.verdict) == (form, verdict)) {
                    Some(group) => group.parts.push(part),
                    None => {
                        let id = format!(
                            "{}#{}",
                            source.name,
                            counts.entry(&source.name).and_modify(|count| *count += 1).or_insert(1)
                        );
                        groups.push(Group { id, source, form, verdict, chosen: None, parts: vec![part] });
                    }
                }
            }
        }
        if groups.len() > MAX_LAYERS {
            return Err(Error::input(
                &source.file,
                format!("the files are over the limit of {MAX_LAYERS} layers; merge some folders"),
            ));
        }
    }
    // A word on one layer stands against a word on its file.
    let (on_layers, on_files): (Vec<_>, Vec<_>) =
        options.layers.iter().partition(|choice| groups.iter().any(|group| group.id == choice.layer));
    on_files.into_iter().chain(on_layers).try_for_each(|choice| choose(&mut groups, choice))?;
    Ok(groups)
}

fn choose(groups: &mut [Group], &LayerChoice { ref layer, kind }: &LayerChoice) -> Result<()> {
    let ids: Vec<_> = groups.iter().map(|group| group.id.clone()).collect();
    let is_named = |group: &&mut Group| [&group.id, &group.source.name, &group.source.file].contains(&layer);
    let mut named: Vec<_> = groups.iter_mut().filter(is_named).collect();
    if named.is_empty() {
        return Err(Error::input(
            layer,
            format!("is no file or layer with shapes in it; the layers are {}", listed(&ids)),
        ));
    }
    let areas = || named.iter().filter(|group| group.form != Form::Point);
    let is_mixed = areas().any(|one| {
        named.iter().any(|other| {
            other.verdict.kind != one.verdict.kind && (other.form != Form::Point || kind == Kind::Buildings)
        })
    });
    let is_a_list = areas().next().is_none();
    let fits = |group: &Group| match kind {
        // The points of a list may be the corners of the boundary.
        Kind::Boundary if is_a_list => (group.parts.len() >= 3).then_some(kind),
        _ if group.id == *layer => group.form.kinds().contains(&kind).then_some(kind),
        Kind::Zones if is_a_list => None,
        _ => kind.for_layer(group.form, group.verdict, is_mixed),
    };
    if named.iter().all(|group| fits(group).is_none() && group.verdict.kind != kind) {
        let needs = match kind {
            Kind::Nodes => "points",
            Kind::Zones if is_a_list => "polygons, and no points with a radius",
            _ => "shapes that leave their meaning open; name one of its layers instead",
        };
        return Err(Error::input(layer, format!("cannot be taken as you say: it has no {needs}")));
    }
    named.iter_mut().for_each(|group| group.chosen = fits(group).or(group.chosen));
    Ok(())
}

/// Puts each layer where it belongs, and says what was made of it.
pub(super) fn site(groups: &[Group], options: &ImportOptions, summary: &mut Summary) -> Result<Site> {
    let field = options.height_field.as_deref().map(Field::parse);
    let (mut site, mut heights, mut layer) = (Site::default(), Heights::new(field.as_ref()), 0);
    for of_one_source in groups.chunk_by(|one, other| std::ptr::eq(one.source, other.source)) {
        let (mut own, mut found, mut points) = (Summary::default(), Tally::default(), Vec::new());
        for group in of_one_source {
            group.tell(&mut own);
            match group.kind() {
                Kind::Skip => {}
                Kind::Nodes => points.extend(&group.parts),
                _ => add_shapes(group, layer, &mut site, &mut heights)?,
            }
            group.count(&mut found);
            layer += 1;
        }
        // The nodes keep the file's order, since a plan names them by their places in it.
        points.sort_by_key(|part| std::ptr::from_ref(part.feature));
        let points: Vec<_> = points.iter().map(|part| (part.shape.corners()[0], part.feature)).collect();
        site.nodes.extend(points::nodes(&points, &mut own));
        own.read.extend(Some(found.lines().collect::<Vec<_>>().join(", ")).filter(|line| !line.is_empty()));
        summary.add_file(&of_one_source[0].source.name, own);
    }
    site.height_fields = heights.finish(summary)?;
    Ok(site)
}

fn add_shapes(group: &Group, layer: usize, site: &mut Site, heights: &mut Heights) -> Result<()> {
    // A zone may hold every node, and a boundary none, only if more than a guess or a name says what it is.
    let is_certain = group.chosen.is_some()
        || group.verdict.basis == Basis::Declared
        || (group.verdict.basis == Basis::Inferred && group.kind() == Kind::Zones);
    let outline =
        |part: &Part| Outline { name: part.feature.tags.name(), shape: part.shape.clone(), layer, is_certain };
    if (group.kind(), group.form) == (Kind::Boundary, Form::Point) {
        let shape = Geometry::Line(group.parts.iter().map(|part| part.shape.corners()[0]).collect());
        site.inclusions.push(Inclusion { parts: vec![Outline { name: None, shape, layer, is_certain }], margin: None });
        return Ok(());
    }
    for parts in group.parts.chunk_by(|one, other| std::ptr::eq(one.feature, other.feature)) {
        let tags = &parts[0].feature.tags;
        match group.kind() {
            Kind::Zones => site.zones.extend(parts.iter().map(|part| (outline(part), part.band))),
            Kind::Boundary => site
                .inclusions
                .push(Inclusion { parts: parts.iter().map(outline).collect(), margin: tags.number("margin") }),
            _ => {
                let height = heights.read(tags, parts[0].is_tower || group.form == Form::Point)?;
                let solid = |part| Outline { shape: super::buildings::body(part, tags), ..outline(part) };
                site.buildings.extend(parts.iter().map(|part| (solid(part), height)));
            }
        }
    }
    Ok(())
}
