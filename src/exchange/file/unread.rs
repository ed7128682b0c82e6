//! Formats that are not read, each named with a way to convert it.

use crate::error::{Error, Result};

const TO_GEOJSON: &str = "export the layer from QGIS as GeoJSON in EPSG:4326, or run ogr2ogr -t_srs EPSG:4326 \
                          out.geojson on it";
const TO_XLSX: &str = "open it, and save it as .xlsx or save the sheet as CSV";
const TO_ZIP: &str = "unpack it and give the files, or pack them as .zip";
const TRACE: &str = "it has no shapes to read; trace them in Google Earth or QGIS, and save those as KML or GeoJSON";

/// The offset and bytes of a format's signature, its name and the cure.
const SIGNATURES: [(usize, &[u8], &str, &str); 24] = [
    (0, b"\xd0\xcf\x11\xe0", "an old Excel workbook (.xls), or an Office file with a password", TO_XLSX),
    (0, b"SQLite format 3\0", "a GeoPackage or another SQLite database", TO_GEOJSON),
    (0, b"fgb\x03", "FlatGeobuf", TO_GEOJSON),
    (0, b"PAR1\x15", "Parquet", TO_GEOJSON),
    (0, b"AC10", "an AutoCAD drawing (.dwg)", "save it as DXF, open that in QGIS, and export GeoJSON in EPSG:4326"),
    (
        6,
        b"OSMHeader",
        "OpenStreetMap's PBF",
        "cut out the site with osmium extract -b WEST,SOUTH,EAST,NORTH -o site.osm",
    ),
    (0, b"MATLAB 7.3", "a MATLAB 7.3 file, which is HDF5", "save it again with save('plan.mat', '-v7')"),
    (0, b"\x89HDF", "HDF5", "save the arrays with numpy.savez, or with MATLAB's save('plan.mat', '-v7')"),
    (0, b"# Created by Octave", "Octave's own text format", "save it again with save('-v7', 'plan.mat')"),
    (0, b"\x80\x04\x95", "a Python pickle", "save the arrays with numpy.savez"),
    (0, b"\x80\x05\x95", "a Python pickle", "save the arrays with numpy.savez"),
    (0, b"ULog\x01", "a PX4 log (.ulg)", "run pyulog's ulog2csv, and give the vehicle_local_position file"),
    (0, b"\xa3\x95\x80", "an ArduPilot log (.bin)", "run pymavlink's mavlogdump.py --format csv --types POS on it"),
    (0, b"7z\xbc\xaf", "a 7-Zip archive", TO_ZIP),
    (0, b"Rar!\x1a", "a RAR archive", TO_ZIP),
    (4, b"1AY&SY", "a bzip2 archive", TO_ZIP),
    (0, b"\xfd7zXZ", "an xz archive", TO_ZIP),
    (0, b"\x28\xb5\x2f\xfd", "a Zstandard archive", TO_ZIP),
    (257, b"ustar", "a tar archive", TO_ZIP),
    (0, b"PK\x05\x06", "an empty archive", "pack the files again"),
    (0, b"%PDF-", "a PDF", TRACE),
    (0, b"\x89PNG", "a PNG picture", TRACE),
    (0, b"\xff\xd8\xff", "a JPEG picture", TRACE),
    (0, b"II*\0", "a TIFF picture or elevation model", TRACE),
];

fn refusal(format: &str, cure: &str) -> Error {
    Error::input("", format!("this is {format}, which is not read; {cure}"))
}

pub(super) fn refuse_binary(bytes: &[u8]) -> Result<()> {
    let has = |offset: usize, signature| bytes.get(offset..).is_some_and(|rest| rest.starts_with(signature));
    // A Level 4 MAT-file starts with five integers: its type, rows, columns, whether it is complex, and its name's length.
    if let [0..=52, 0, 0, 0, _, _, _, 0, _, _, _, 0, 0 | 1, 0, 0, 0, 2..=64, 0, 0, 0, b'A'..=b'z', ..] = bytes {
        return Err(refusal("a MATLAB 4 file", "save it again with save('plan.mat', '-v7')"));
    }
    // A table may start with the letters of a signature, but has no zeros in it.
    let is_binary = bytes.iter().take(600).any(|&byte| byte == 0);
    let is_plain = |signature: &[u8]| signature.iter().all(u8::is_ascii_alphanumeric);
    let found = SIGNATURES.iter().find(|known| has(known.0, known.1) && (is_binary || !is_plain(known.1)));
    found.map_or(Ok(()), |&(_, _, format, cure)| Err(refusal(format, cure)))
}

pub(super) fn refuse_text(text: &str) -> Result<()> {
    let lines = || text.lines().map(str::trim).filter(|line| !line.is_empty() && !line.starts_with('*')).take(40);
    let has = |start: &str| lines().any(|line| line.starts_with(start));
    if lines().take(2).eq(["0", "SECTION"]) {
        Err(refusal("an AutoCAD drawing (.dxf)", TO_GEOJSON))
    } else if has("AC ") && has("AN ") && (has("AH ") || has("AL ")) {
        Err(refusal("OpenAir airspace", "fetch the same airspace as GeoJSON or KML, which openAIP offers"))
    } else if has("FMT, 128,") {
        Err(refusal("an ArduPilot log (.log)", "run pymavlink's mavlogdump.py --format csv --types POS on it"))
    } else {
        Ok(())
    }
}

/// Refuses a zip archive that is really one document.
pub(super) fn refuse_package(names: &[String]) -> Result<()> {
    let packages = [
        ("content.xml", "an OpenDocument file (.ods)", TO_XLSX),
        ("xl/workbook.bin", "a binary Excel workbook (.xlsb)", TO_XLSX),
        ("Index/Document.iwa", "an Apple Numbers file", "export it to Excel or CSV"),
        ("word/document.xml", "a Word document", "paste its table into a spreadsheet, and save that"),
        (".gdbtable", "an Esri geodatabase", TO_GEOJSON),
        (".qgs", "a QGIS project", TO_GEOJSON),
        ("waylines.wpml", "a DJI mission", "export its area as KML, or the flight's log as CSV"),
        ("/data.pkl", "a PyTorch file", "save the arrays with numpy.savez"),
    ];
    let found = packages.iter().find(|package| names.iter().any(|name| name.ends_with(package.0)));
    found.map_or(Ok(()), |&(_, format, cure)| Err(refusal(format, cure)))
}

/// The refusal of XML that is none of KML, GPX and OpenStreetMap's.
pub(super) fn xml(root: &str) -> Error {
    match root.to_lowercase().as_str() {
        "html" => refusal("a web page", "download the file itself, and not the page that shows it"),
        "svg" => refusal("an SVG picture", TRACE),
        "workbook" => refusal("an Excel 2003 XML workbook", TO_XLSX),
        "citymodel" => refusal("CityGML", "export its footprints and heights from QGIS as GeoJSON in EPSG:4326"),
        "featurecollection" | "aixmbasicmessage" => refusal("GML", TO_GEOJSON),
        _ => refusal("XML of a kind other than KML, GPX or OpenStreetMap's", TO_GEOJSON),
    }
}
