//! Zip and gzip, within limits that hold for what comes out of them.

use super::{in_file, unread, workbook};
use crate::error::{Error, Result};
use crate::exchange::summary::{counted, listed, quoted};
use crate::exchange::table::is_among;
use crate::json::{self, MAX_FILE_BYTES};
use std::borrow::Cow;
use std::io::{Cursor, Read};

pub(super) const ZIP: &[u8] = b"PK\x03\x04";
const GZIP: &[u8] = b"\x1f\x8b";
/// The most archives, one inside the other.
const MAX_NESTING: usize = 3;
/// The most entries in all archives together.
const MAX_ENTRIES: usize = 10_000;
/// The entries that are unpacked. The rest are pictures, indexes and notes.
const DATA: &str = "kml kmz geojson geojsonl geojsons json jsonl ndjson gpx osm shp dbf prj cpg csv tsv xlsx plan \
                    waypoints poly fen mat npy npz zip gz";
/// The entries that come with the data, and that nobody would miss.
const SIDECARS: &str = "shx sbn sbx qix qpj qmd qml png jpg jpeg gif xsl";

/// What may still be unpacked.
pub(in crate::exchange) struct Budget {
    bytes: usize,
    entries: usize,
}

impl Default for Budget {
    fn default() -> Self {
        Self { bytes: MAX_FILE_BYTES, entries: MAX_ENTRIES }
    }
}

impl Budget {
    /// All that `source` gives. The size that an archive declares is not believed.
    pub(super) fn inflate(&mut self, source: impl Read) -> Result<Vec<u8>> {
        let mut bytes = Vec::new();
        source.take(self.bytes as u64 + 1).read_to_end(&mut bytes).map_err(damaged)?;
        self.bytes = self.bytes.checked_sub(bytes.len()).ok_or_else(too_large)?;
        Ok(bytes)
    }
}

pub(super) fn too_large() -> Error {
    let limit = MAX_FILE_BYTES >> 20;
    Error::input("", format!("unpacked, this is over the limit of {limit} MB; cut it down to the part you need"))
}

fn damaged(cause: impl std::fmt::Display) -> Error {
    let cure = "unpack it with another program, or fetch it again; if it is a workbook, save the sheet as CSV";
    Error::input("", format!("this archive cannot be unpacked ({cause}); {cure}"))
}

/// An open zip archive.
pub(super) struct Zip<'a> {
    archive: zip::ZipArchive<Cursor<&'a [u8]>>,
    pub names: Vec<String>,
}

impl<'a> Zip<'a> {
    pub fn open(bytes: &'a [u8]) -> Result<Self> {
        // Each entry of the directory has this signature, so they can be counted before any room is made for them.
        if bytes.windows(4).filter(|window| window == b"PK\x01\x02").count() > MAX_ENTRIES {
            return Err(too_many());
        }
        let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
        let count = archive.len();
        let name = |index| {
            let entry = archive.by_index_raw(index).map_err(damaged)?;
            let name = &entry.name_raw()[..entry.name_raw().len().min(500)];
            Ok(json::decode(name).map_or_else(|_| String::new(), |name| name.text.replace('\\', "/")))
        };
        let names = (0..count).map(name).collect::<Result<_>>()?;
        Ok(Self { archive, names })
    }

    pub fn read(&mut self, index: usize, budget: &mut Budget) -> Result<Vec<u8>> {
        budget.inflate(self.archive.by_index(index).map_err(damaged)?)
    }
}

fn too_many() -> Error {
    Error::input("", format!("the archive is over the limit of {MAX_ENTRIES} entries; pack only the files you need"))
}

/// A file that was given, or found in an archive.
pub(in crate::exchange) struct Member<'a> {
    /// The name of the file that was given.
    pub file: &'a str,
    /// That name, and the path inside it.
    pub name: String,
    pub bytes: Cow<'a, [u8]>,
}

/// A name without its extension, and that in lower case.
fn split(name: &str) -> (&str, String) {
    let parts = name.rsplit_once('.').filter(|parts| !parts.1.contains(['/', '\\']));
    parts.map_or((name, String::new()), |(stem, extension)| (stem, extension.to_lowercase()))
}

impl Member<'_> {
    pub fn extension(&self) -> String {
        split(&self.name).1
    }

    /// Its path without the extension, which the parts of a shapefile share.
    pub fn base(&self) -> &str {
        split(&self.name).0
    }

    /// Its name without folders or extension.
    pub fn stem(&self) -> &str {
        self.base().rsplit(['/', '\\']).next().unwrap_or_default()
    }
}

/// The files, with each archive replaced by the data in it. A workbook stays whole.
pub(in crate::exchange) fn unpack<'a>(
    files: &[(&'a str, &'a [u8])],
    budget: &mut Budget,
    skipped: &mut Vec<String>,
) -> Result<Vec<Member<'a>>> {
    let mut unpacker = Unpacker { members: Vec::new(), budget, skipped };
    for &(file, bytes) in files {
        let member = Member { file, name: file.into(), bytes: bytes.into() };
        json::limit_size(bytes).and_then(|()| unpacker.add(member, 0)).map_err(|error| in_file(file, error))?;
    }
    Ok(unpacker.members)
}

struct Unpacker<'a, 'b> {
    members: Vec<Member<'a>>,
    budget: &'b mut Budget,
    skipped: &'b mut Vec<String>,
}

impl<'a> Unpacker<'a, '_> {
    fn add(&mut self, member: Member<'a>, depth: usize) -> Result<()> {
        if !member.bytes.starts_with(GZIP) && !member.bytes.starts_with(ZIP) {
            self.members.push(member);
            return Ok(());
        } else if depth == MAX_NESTING {
            return Err(Error::input(
                "",
                format!("archives may nest at most {MAX_NESTING} deep; unpack the outer ones"),
            ));
        } else if member.bytes.starts_with(GZIP) {
            let bytes = self.budget.inflate(flate2::read::MultiGzDecoder::new(&member.bytes[..]))?.into();
            return self.add(Member { bytes, ..member }, depth + 1);
        }
        let mut zip = Zip::open(&member.bytes)?;
        self.budget.entries = self.budget.entries.checked_sub(zip.names.len()).ok_or_else(too_many)?;
        if zip.names.iter().any(|name| name == workbook::INDEX) {
            self.members.push(member);
            return Ok(());
        }
        unread::refuse_package(&zip.names)?;
        let (data, others) = sort_entries(&zip.names);
        if data.is_empty() {
            let holds = if others.is_empty() { "nothing".into() } else { format!("only {}", listed(&others)) };
            return Err(Error::input(
                "",
                format!("the archive holds {holds}; unpack it, and give the file that you mean"),
            ));
        } else if !others.is_empty() {
            self.skipped.push(format!("{}: {}: {}", member.name, counted(others.len(), "other file"), listed(&others)));
        }
        for index in data {
            // Every KMZ calls its map doc.kml, which tells a reader nothing.
            let inner = &zip.names[index];
            let name = if inner == "doc.kml" { member.name.clone() } else { format!("{}/{inner}", member.name) };
            let bytes = zip.read(index, self.budget)?.into();
            self.add(Member { file: member.file, name, bytes }, depth + 1)?;
        }
        Ok(())
    }
}

/// The places of the entries that hold data, and the names of the others that are worth a word.
fn sort_entries(names: &[String]) -> (Vec<usize>, Vec<String>) {
    let is_litter = |name: &str| {
        let is_hidden = name.split('/').any(|part| part == "__MACOSX" || part.starts_with("._") || part == ".DS_Store");
        is_hidden || name.ends_with('/') || name.ends_with(".shp.xml") || is_among(&split(name).1, SIDECARS)
    };
    let entries = (0..names.len()).filter(|&index| !is_litter(&names[index]));
    let has_data = entries.clone().any(|index| is_among(&split(&names[index]).1, DATA));
    // Beside data, a text file is a licence or a note. Alone, it is the data.
    let wanted = if has_data { DATA } else { "txt dat xml" };
    let (data, others): (Vec<_>, Vec<_>) = entries.partition(|&index| is_among(&split(&names[index]).1, wanted));
    (data, others.into_iter().map(|index| quoted(&names[index])).collect())
}
