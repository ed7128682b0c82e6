//! Files in other programs' formats, written byte by byte from their specifications.

use crate::support::rectangle;
use flate2::Compression;
use flate2::write::{GzEncoder, ZlibEncoder};
use std::io::{Cursor, Write};

pub fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut packer = GzEncoder::new(Vec::new(), Compression::default());
    packer.write_all(bytes).unwrap();
    packer.finish().unwrap()
}

pub fn zip(entries: &[(&str, &[u8])]) -> Vec<u8> {
    let mut packer = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in entries {
        packer.start_file(name, zip::write::SimpleFileOptions::default()).unwrap();
        packer.write_all(bytes).unwrap();
    }
    packer.finish().unwrap().into_inner()
}

pub fn zip_of(entries: &[(String, Vec<u8>)]) -> Vec<u8> {
    zip(&Vec::from_iter(entries.iter().map(|(name, bytes)| (name.as_str(), bytes.as_slice()))))
}

/// A document as Google Earth writes it.
pub fn kml(body: &str) -> String {
    format!(
        r#"<?xml version="1.0" encoding="UTF-8"?>
<kml xmlns="http://www.opengis.net/kml/2.2"><Document><name>My Places</name><gx:balloonVisibility>1</gx:balloonVisibility>
{body}</Document></kml>"#
    )
}

pub fn kml_polygon(sides: [f64; 4], altitude: f64) -> String {
    let tuples = String::from_iter(rectangle(sides).iter().map(|[east, north]| format!("{east},{north},{altitude} ")));
    format!("<outerBoundaryIs><LinearRing><coordinates>\n\t\t{tuples}\n\t</coordinates></LinearRing></outerBoundaryIs>")
}

pub fn placemark(name: &str, sides: [f64; 4]) -> String {
    let polygon = kml_polygon(sides, 0.0);
    format!("<Placemark><name>{name}</name><styleUrl>#m_ylw-pushpin</styleUrl><Polygon>{polygon}</Polygon></Placemark>")
}

type Sheets<'a> = [(&'a str, &'a [&'a [&'a str]])];

pub fn workbook(sheets: &Sheets) -> Vec<u8> {
    zip_of(&workbook_parts(sheets))
}

/// A workbook whose tables start at B3. Text goes in the shared strings, and empty cells are left out.
pub fn workbook_parts(sheets: &Sheets) -> Vec<(String, Vec<u8>)> {
    let (mut parts, mut strings, mut index, mut links) = (Vec::new(), Vec::new(), String::new(), String::new());
    for (number, (name, rows)) in sheets.iter().enumerate() {
        let mut data = String::new();
        for (line, row) in (3..).zip(*rows) {
            data += &format!(r#"<row r="{line}">"#);
            for (column, cell) in ('B'..).zip(*row).filter(|cell| !cell.1.is_empty()) {
                if cell.parse::<f64>().is_ok() {
                    data += &format!(r#"<c r="{column}{line}"><v>{cell}</v></c>"#);
                    continue;
                } else if !strings.contains(cell) {
                    strings.push(*cell);
                }
                let place = strings.iter().position(|known| known == cell).unwrap();
                data += &format!(r#"<c r="{column}{line}" t="s"><v>{place}</v></c>"#);
            }
            data += "</row>";
        }
        parts.push((
            format!("xl/worksheets/s{number}.xml"),
            format!("<worksheet><sheetData>{data}</sheetData></worksheet>"),
        ));
        index += &format!(r#"<sheet name="{name}" r:id="rId{number}"/>"#);
        links += &format!(r#"<Relationship Id="rId{number}" Target="worksheets/s{number}.xml"/>"#);
    }
    let strings = String::from_iter(strings.iter().map(|text| format!("<si><t>{text}</t><rPh><t>ヨミ</t></rPh></si>")));
    parts.push(("xl/sharedStrings.xml".into(), format!("<sst>{strings}</sst>")));
    parts.push(("xl/workbook.xml".into(), format!(r#"<workbook xmlns:r="r"><sheets>{index}</sheets></workbook>"#)));
    parts.push(("xl/_rels/workbook.xml.rels".into(), format!("<Relationships>{links}</Relationships>")));
    parts.into_iter().map(|(name, text)| (name, text.into_bytes())).collect()
}

/// The parts of a shapefile of `polygons`, each a list of anticlockwise outlines and clockwise holes, with one field.
pub fn shapefile(polygons: &[Vec<Vec<[f64; 2]>>], field: &str, values: &[&[u8]]) -> Vec<(String, Vec<u8>)> {
    const POLYGON: [u8; 4] = 5u32.to_le_bytes();
    let mut records = Vec::new();
    for (number, rings) in (1u32..).zip(polygons) {
        let count = |rings: &[Vec<_>]| (rings.iter().map(Vec::len).sum::<usize>() as u32).to_le_bytes();
        let mut record = [&POLYGON[..], &[0; 32], &(rings.len() as u32).to_le_bytes(), &count(rings)].concat();
        record.extend((0..rings.len()).flat_map(|ring| count(&rings[..ring])));
        record.extend(
            rings.iter().flat_map(|ring| ring.iter().rev()).flatten().flat_map(|degrees| degrees.to_le_bytes()),
        );
        records.extend([&number.to_be_bytes()[..], &(record.len() as u32 / 2).to_be_bytes(), &record].concat());
    }
    let length = (50 + records.len() as u32 / 2).to_be_bytes();
    let main =
        [&9994u32.to_be_bytes()[..], &[0; 20], &length, &1000u32.to_le_bytes(), &POLYGON, &[0; 64], &records].concat();

    let mut table = [&[3, 124, 1, 1][..], &(values.len() as u32).to_le_bytes(), &[65, 0, 21, 0], &[0; 20]].concat();
    table.extend([field.as_bytes(), &vec![0; 11 - field.len()], b"C\0\0\0\0\x14", &[0; 15], b"\r"].concat());
    table.extend(values.iter().flat_map(|value| [b" ", *value, &vec![b' '; 20 - value.len()]].concat()));
    let system = r#"GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137.0,298.257223563]]]"#;
    vec![("map.shp".into(), main), ("map.dbf".into(), table), ("map.prj".into(), system.into())]
}

pub fn transposed(rows: &[Vec<f64>]) -> Vec<Vec<f64>> {
    (0..rows[0].len()).map(|column| rows.iter().map(|row| row[column]).collect()).collect()
}

fn doubles(numbers: &[f64]) -> Vec<u8> {
    numbers.iter().flat_map(|number| number.to_le_bytes()).collect()
}

pub fn npy(rows: &[Vec<f64>], is_fortran: bool) -> Vec<u8> {
    let (order, values) = if is_fortran { ("True", transposed(rows).concat()) } else { ("False", rows.concat()) };
    let header =
        format!("{{'descr': '<f8', 'fortran_order': {order}, 'shape': ({}, {}), }}", rows.len(), rows[0].len());
    [b"\x93NUMPY\x01\0\x76\0", format!("{header:117}\n").as_bytes(), &doubles(&values)].concat()
}

/// A variable of MATLAB, by its name and its rows or fields.
pub enum Variable<'a> {
    Dense(&'a str, &'a [Vec<f64>]),
    Sparse(&'a str, &'a [Vec<f64>]),
    Struct(&'a str, &'a [Variable<'a>]),
}

fn element(kind: u32, data: &[u8]) -> Vec<u8> {
    let size = data.len() as u32;
    let mut bytes = if (1..=4).contains(&size) {
        (size << 16 | kind).to_le_bytes().into()
    } else {
        [kind, size].map(u32::to_le_bytes).concat()
    };
    bytes.extend(data);
    bytes.resize(bytes.len().next_multiple_of(8), 0);
    bytes
}

fn integers(kind: u32, numbers: &[usize]) -> Vec<u8> {
    element(kind, &Vec::from_iter(numbers.iter().flat_map(|&number| (number as u32).to_le_bytes())))
}

impl Variable<'_> {
    fn name(&self) -> &str {
        let (Self::Dense(name, _) | Self::Sparse(name, _) | Self::Struct(name, _)) = self;
        name
    }

    fn bytes(&self, name: &str) -> Vec<u8> {
        let (class, shape, data) = match self {
            Self::Dense(_, rows) => (6, [rows.len(), rows[0].len()], element(9, &doubles(&transposed(rows).concat()))),
            Self::Sparse(_, rows) => {
                let (mut places, mut starts, mut values) = (Vec::new(), vec![0], Vec::new());
                for column in transposed(rows) {
                    places.extend((0..rows.len()).filter(|&row| column[row] != 0.0));
                    values.extend(column.into_iter().filter(|&value| value != 0.0));
                    starts.push(values.len());
                }
                (
                    5,
                    [rows.len(), rows[0].len()],
                    [integers(5, &places), integers(5, &starts), element(9, &doubles(&values))].concat(),
                )
            }
            Self::Struct(_, fields) => {
                let names = String::from_iter(fields.iter().map(|field| format!("{:\0<16}", field.name())));
                let values = fields.iter().flat_map(|field| field.bytes(""));
                (2, [1, 1], [integers(5, &[16]), element(1, names.as_bytes()), values.collect()].concat())
            }
        };
        element(14, &[integers(6, &[class, 0]), integers(5, &shape), element(1, name.as_bytes()), data].concat())
    }
}

pub fn mat(variables: &[Variable], is_compressed: bool) -> Vec<u8> {
    let mut file = format!("{:124}\0\x01IM", "MATLAB 5.0 MAT-file").into_bytes();
    for bytes in variables.iter().map(|variable| variable.bytes(variable.name())) {
        let mut packer = ZlibEncoder::new(Vec::new(), Compression::default());
        packer.write_all(&bytes).unwrap();
        let packed = packer.finish().unwrap();
        file.extend(if is_compressed {
            [[15, packed.len() as u32].map(u32::to_le_bytes).concat(), packed].concat()
        } else {
            bytes
        });
    }
    file
}
