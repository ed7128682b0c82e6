//! From a file's bytes to what it holds. Its content says what it is, not its name.

mod archive;
mod matlab;
mod matrix;
mod numpy;
mod unread;
mod workbook;
pub(super) mod xml;

pub(super) use archive::{Budget, Member, unpack};
pub(super) use matrix::Matrix;
pub(super) use workbook::Sheet;

use crate::error::{Error, Result};
use crate::json;
use serde_json::Value;

/// What a file holds.
pub(super) enum Content {
    Json(Value),
    /// Still to be parsed, by [`xml::parse`].
    Xml(String),
    /// With every line ending in a line feed.
    Text(String),
    Workbook(Vec<Sheet>),
    Matrices(Vec<Matrix>),
}

/// Makes out a file that is no archive.
pub(super) fn content(member: &Member, budget: &mut Budget, assumed: &mut Vec<String>) -> Result<Content> {
    let bytes = &member.bytes[..];
    unread::refuse_binary(bytes)?;
    if bytes.starts_with(archive::ZIP) {
        return workbook::read(bytes, budget).map(Content::Workbook);
    } else if bytes.starts_with(numpy::MAGIC) {
        return Ok(Content::Matrices(vec![numpy::read(member.stem(), bytes)?]));
    } else if matlab::is_level_5(bytes) {
        return matlab::read(bytes, budget).map(Content::Matrices);
    }
    let decoded = json::decode_declared(bytes, xml::declared_encoding(bytes))?;
    assumed.extend(decoded.guessed_code_page.map(guessed));
    let text = decoded.text.trim_start_matches(is_blank);
    // JSON under a comment or a code fence is still meant as JSON, and its parser has the cure.
    let is_remark = |line: &&str| ["//", "/*", "```"].iter().any(|mark| line.starts_with(mark));
    let is_object = text.lines().find(|line| !is_remark(line)).is_some_and(|line| line.starts_with('{'));
    let is_list = text.strip_prefix('[').is_some_and(|rest| rest.trim_start().starts_with(['{', '[', ']']));
    if text.is_empty() {
        Err(Error::input("", "the file is empty"))
    } else if is_object || is_list {
        json::parse_text(as_list(&decoded.text).as_ref().unwrap_or(&decoded.text)).map(Content::Json)
    } else if text
        .strip_prefix('<')
        .is_some_and(|rest| rest.starts_with(|c: char| c.is_alphabetic() || "?!".contains(c)))
    {
        Ok(Content::Xml(text.to_owned()))
    } else {
        unread::refuse_text(text)?;
        Ok(Content::Text(decoded.text.replace("\r\n", "\n").replace('\r', "\n")))
    }
}

/// What to say of a text whose code page had to be guessed.
pub(super) fn guessed(code_page: &str) -> String {
    format!("it is not Unicode, and was read as {code_page}; if names look wrong, save it as UTF-8")
}

/// White space, or the record separator of RFC 8142.
fn is_blank(letter: char) -> bool {
    letter.is_whitespace() || letter == '\u{1e}'
}

/// Text with a JSON object on each line, as one list. The lines keep their numbers.
fn as_list(text: &str) -> Option<String> {
    let objects =
        || text.lines().flat_map(|line| line.split('\r')).map(|line| line.trim_matches(is_blank).trim_end_matches(','));
    let count = objects().filter(|line| !line.is_empty()).count();
    let is_whole = |line: &str| line.is_empty() || (line.starts_with('{') && line.ends_with('}'));
    if (count < 2 && !text.contains('\u{1e}')) || !objects().all(is_whole) {
        return None;
    }
    let mut list = String::from('[');
    for line in objects() {
        list.extend([line, if line.is_empty() { "\n" } else { ",\n" }]);
    }
    Some(format!("{}]", list.trim_end().trim_end_matches(',')))
}

/// Puts a file's name before the field of each problem.
pub(super) fn in_file(name: &str, mut error: Error) -> Error {
    for problem in error.problems.iter_mut().filter(|_| !name.is_empty()) {
        problem.field = if problem.field.is_empty() { name.into() } else { format!("{name}, {}", problem.field) };
    }
    error
}
