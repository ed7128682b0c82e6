//! `skyharvest import`.

use super::io;
use clap::ValueEnum;
use skyharvest::exchange::model::{Import, ImportOptions, import};
use skyharvest::exchange::{Area, Layer, LayerChoice, LayerKind};
use skyharvest::{Error, Result};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

/// Makes one scenario of maps, lists of nodes and fences, and says what it read, assumed and skipped.
#[derive(clap::Args)]
pub struct Arguments {
    /// GeoJSON, KML, KMZ, GPX, OpenStreetMap, a shapefile, airspace zones, a fence, or nodes as CSV or .xlsx; - for
    /// standard input.
    #[arg(value_name = "FILE", num_args = 1..=100, required_unless_present_any = ["zones", "boundary", "buildings"])]
    files: Vec<PathBuf>,
    /// A file whose shapes are no-fly zones.
    #[arg(long, value_name = "FILE")]
    zones: Vec<PathBuf>,
    /// A file whose shape is the flight area.
    #[arg(long, value_name = "FILE")]
    boundary: Vec<PathBuf>,
    /// A file whose shapes are buildings.
    #[arg(long, value_name = "FILE")]
    buildings: Vec<PathBuf>,
    /// Say what one layer of a file is: zones, boundary, buildings, nodes or skip.
    #[arg(long, value_name = "ID=KIND", value_parser = layer_choice)]
    layer: Vec<LayerChoice>,
    /// List the layers, and what each was taken for.
    #[arg(long)]
    list_layers: bool,
    /// The property that holds buildings' heights; add :ft if it is in feet.
    #[arg(long, value_name = "NAME[:ft]")]
    height_field: Option<String>,
    /// Take whatever the files lack from this scenario or preset. Each kind of thing they bring replaces its own.
    #[arg(long, value_name = "SCENARIO")]
    into: Option<PathBuf>,
    /// Keep that scenario's nodes, buildings and zones too.
    #[arg(long, requires = "into")]
    add: bool,
    /// Take only what lies within RADIUS metres of a point (X,Y for nodes in metres).
    #[arg(long, value_name = "LAT,LON,RADIUS", allow_hyphen_values = true, value_parser = io::numbers::<3>)]
    area: Option<[f64; 3]>,
    /// The height of a building with neither height nor levels [default: 10].
    #[arg(long, value_name = "METRES")]
    default_height: Option<f64>,
}

fn layer_choice(text: &str) -> std::result::Result<LayerChoice, String> {
    let choice =
        text.rsplit_once('=').and_then(|(id, kind)| Some(LayerChoice::new(id, LayerKind::from_str(kind, true).ok()?)));
    choice.ok_or_else(|| "give a layer's ID, then = and one of zones, boundary, buildings, nodes or skip".into())
}

impl Arguments {
    /// The files that a flag names, each with what it says of them.
    fn flagged(&self) -> impl Iterator<Item = (&PathBuf, LayerKind)> {
        let flags = [
            (&self.zones, LayerKind::Zones),
            (&self.boundary, LayerKind::Boundary),
            (&self.buildings, LayerKind::Buildings),
        ];
        flags.into_iter().flat_map(|(paths, kind)| paths.iter().map(move |path| (path, kind)))
    }

    /// Every file once, with the other parts of a shapefile where they lie beside it.
    fn paths(&self) -> Vec<PathBuf> {
        let mut paths: Vec<PathBuf> = Vec::new();
        for path in self.files.iter().chain(self.flagged().map(|flag| flag.0)) {
            let is_shapefile = path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("shp"));
            let part = |extension: &str| {
                [extension.into(), extension.to_uppercase()]
                    .map(|name| path.with_extension(name))
                    .into_iter()
                    .find(|part| part.is_file())
            };
            let parts = ["dbf", "prj", "cpg"].into_iter().filter(|_| is_shapefile).filter_map(part);
            for path in std::iter::once(path.clone()).chain(parts) {
                if paths.iter().all(|known| !is_same(known, &path)) {
                    paths.push(path);
                }
            }
        }
        paths
    }
}

fn is_same(one: &Path, other: &Path) -> bool {
    one == other || one.canonicalize().is_ok_and(|one| other.canonicalize().is_ok_and(|other| one == other))
}

/// The flags that would settle each doubtful layer.
fn flags_for(layers: &[Layer]) -> String {
    let flags = |layer: &Layer| {
        let Layer { file, id, .. } = layer;
        let is_an_area = layer.kinds.contains(&LayerKind::Zones);
        let kinds: Vec<_> = layer.kinds.iter().map(|&kind| name_of(kind)).collect();
        let own = format!("--layer '{id}=KIND' ({})", kinds.join(", "));
        match layers.iter().filter(|other| other.file == *file).count() {
            _ if !is_an_area => format!("\n  {own}"),
            1 => format!("\n  --zones {file}, --boundary {file} or --buildings {file}"),
            _ => format!("\n  {own}, or for the whole file --zones, --boundary or --buildings {file}"),
        }
    };
    layers.iter().filter(|layer| layer.is_doubtful).take(10).map(flags).collect()
}

fn name_of(kind: LayerKind) -> String {
    kind.to_possible_value().map(|value| value.get_name().into()).unwrap_or_default()
}

fn list(layers: &[Layer]) -> Result<ExitCode> {
    let line = |layer: &Layer| format!("{}={}\t{}\n", layer.id, name_of(layer.kind), layer.holds);
    io::print(&layers.iter().map(line).collect::<String>()).map(|()| ExitCode::SUCCESS)
}

pub fn run(arguments: Arguments) -> Result<ExitCode> {
    let paths = arguments.paths();
    let files = io::read_files(paths.iter().map(PathBuf::as_path))?;
    let mut options = ImportOptions::default();
    options.into = arguments.into.as_deref().map(io::read_scenario).transpose()?;
    options.add = arguments.add;
    options.area = arguments.area.map(|[first, second, radius]| Area { centre: [first, second], radius });
    options.default_height = arguments.default_height;
    options.height_field = arguments.height_field.clone();
    for (path, kind) in arguments.flagged() {
        let given = paths.iter().find(|known| is_same(known, path)).unwrap_or(path);
        options.layers.push(LayerChoice::new(given.display().to_string(), kind));
    }
    options.layers.extend(arguments.layer);
    let imported = import(&io::borrowed(&files), &options).map_err(|mut error| {
        let of_the_flag = error.problems.iter_mut().filter(|problem| problem.field == "height_field");
        of_the_flag.for_each(|problem| problem.field = "--height-field".into());
        error
    });
    match imported? {
        Import::Done { layers, .. } | Import::Undecided { layers, .. } if arguments.list_layers => list(&layers),
        Import::Done { scenario, summary, layers, height_fields, .. } => {
            io::print_json(&scenario)?;
            io::tell(summary.to_string().trim_end());
            if layers.iter().any(|layer| layer.is_doubtful) {
                io::tell(&format!("To say what those shapes are:{}", flags_for(&layers)));
            }
            for name in height_fields.iter().filter(|_| options.height_field.is_none()) {
                io::tell(&format!("To read heights from {name}: --height-field '{name}', or '{name}:ft' for feet"));
            }
            Ok(ExitCode::SUCCESS)
        }
        Import::Undecided { message, layers, .. } => Err(Error::input("", message + &flags_for(&layers))),
        Import::TooWide { message, areas, .. } => {
            let choices = areas.iter().map(|choice| {
                let Area { centre: [first, second], radius } = choice.area;
                format!("\n  {:32} {}", format!("--area {first},{second},{radius}"), choice.holds)
            });
            Err(Error::input("", format!("{message}, such as:{}", choices.collect::<String>())))
        }
        _ => Err(Error::input("", "the files leave a question open")),
    }
}
