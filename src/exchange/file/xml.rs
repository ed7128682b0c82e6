//! XML within limits, and with no entities but the standard's own.

use crate::error::{Error, Result};
use roxmltree::{Document, Node};

/// The most opening and closing tags in a file.
const MAX_TAGS: usize = 2_000_000;
/// The most attributes in a file.
const MAX_ATTRIBUTES: usize = 3_000_000;
const MAX_DEPTH: usize = 127;
/// The most attributes of one element. The parser compares each pair of them.
const MAX_ELEMENT_ATTRIBUTES: usize = 100;
/// The most namespaces in force at once. The parser compares each pair wherever one is declared.
const MAX_NAMESPACES: usize = 32;
/// How many prefixes a file may use without declaring them.
const MAX_UNDECLARED: usize = 4;

/// The encoding that an XML declaration names.
pub(super) fn declared_encoding(bytes: &[u8]) -> Option<&str> {
    let declaration = bytes.strip_prefix(b"<?xml")?.split(|&byte| byte == b'>').next()?;
    std::str::from_utf8(declaration).ok()?.split_once("encoding")?.1.split(['"', '\'']).nth(1)
}

/// The refusal of a document that no reader knows.
pub(in crate::exchange) fn unknown(root: Node) -> Error {
    super::unread::xml(root.tag_name().name())
}

/// Parses `text`, and hands its root element to `read`.
pub(in crate::exchange) fn parse<T>(mut text: String, read: impl FnOnce(Node) -> Result<T>) -> Result<T> {
    if text.get(..14).is_some_and(|start| start.eq_ignore_ascii_case("<!doctype html")) {
        return Err(super::unread::xml("html"));
    }
    let root_name_end = check_limits(&text)?;
    let mut undeclared = 0;
    loop {
        match Document::parse(&text) {
            Ok(document) => return read(document.root_element()),
            // Many programs write gx: or xsi: without declaring it, and Google Earth lets that pass.
            Err(roxmltree::Error::UnknownNamespace(prefix, _)) if undeclared < MAX_UNDECLARED => {
                text.insert_str(root_name_end, &format!(" xmlns:{prefix}=\"{prefix}\""));
                undeclared += 1;
            }
            Err(roxmltree::Error::DtdDetected) => return Err(has_doctype()),
            Err(error) => {
                let detail: String = error.to_string().chars().take(200).collect();
                let cure = "open it in the program that made it, and save it again";
                return Err(Error::input("", format!("not valid XML ({detail}); {cure}")));
            }
        }
    }
}

fn has_doctype() -> Error {
    Error::input("", "the XML has a DOCTYPE, whose entities are never read; remove it, and write them out")
}

/// Walks the tags before any room is made for them, and finds where the root element's name ends.
fn check_limits(text: &str) -> Result<usize> {
    let over = |limit: String| Err(Error::input("", format!("the XML is over the limit of {limit}; cut it down")));
    let count = |wanted: u8| text.bytes().filter(|&byte| byte == wanted).count();
    if count(b'<') > MAX_TAGS || count(b'=') > MAX_ATTRIBUTES {
        return over(format!("{MAX_TAGS} tags or {MAX_ATTRIBUTES} attributes"));
    }
    // For each open element, how many namespaces are in force in it.
    let (mut open, mut root_name_end, mut rest) = (Vec::<usize>::new(), None, text);
    while let Some((_, markup)) = rest.split_once('<') {
        let unparsed = [("!--", "-->"), ("![CDATA[", "]]>"), ("?", "?>")];
        if let Some((inside, end)) = unparsed.iter().find_map(|(start, end)| Some((markup.strip_prefix(start)?, end))) {
            rest = inside.split_once(end).map_or("", |parts| parts.1);
            continue;
        } else if markup.starts_with('!') {
            return Err(has_doctype());
        }
        let (tag, attributes) = tag(markup);
        root_name_end.get_or_insert_with(|| {
            text.len() - markup.len() + tag.find(|c: char| c.is_whitespace() || c == '/').unwrap_or(tag.len())
        });
        let namespaces = open.last().unwrap_or(&0) + tag.matches("xmlns").count();
        if attributes > MAX_ELEMENT_ATTRIBUTES || namespaces > MAX_NAMESPACES {
            return over(format!("{MAX_ELEMENT_ATTRIBUTES} attributes or {MAX_NAMESPACES} namespaces in one element"));
        } else if tag.starts_with('/') {
            open.pop();
        } else if open.len() == MAX_DEPTH {
            return over(format!("elements nested {MAX_DEPTH} deep"));
        } else if !tag.ends_with('/') {
            open.push(namespaces);
        }
        rest = &markup[tag.len()..];
    }
    Ok(root_name_end.unwrap_or(0))
}

/// The start of `markup` up to the bracket that ends the tag, and how many attributes that has.
fn tag(markup: &str) -> (&str, usize) {
    let (mut quote, mut attributes) = (None, 0);
    for (index, byte) in markup.bytes().enumerate() {
        match (quote, byte) {
            (None, b'>') => return (&markup[..index], attributes),
            (None, b'"' | b'\'') => (quote, attributes) = (Some(byte), attributes + 1),
            (Some(opening), _) if opening == byte => quote = None,
            _ => {}
        }
    }
    (markup, attributes)
}

/// Whether an element is called `name`, in whatever namespace.
pub(in crate::exchange) fn is(node: &Node, name: &str) -> bool {
    node.tag_name().name() == name
}

/// The children called `name`.
pub(in crate::exchange) fn children<'a, 'i>(
    node: Node<'a, 'i>,
    name: &'static str,
) -> impl Iterator<Item = Node<'a, 'i>> {
    node.children().filter(move |child| is(child, name))
}

/// The text of the first child called `name`, trimmed.
pub(in crate::exchange) fn text_of<'a>(node: Node<'a, '_>, name: &'static str) -> Option<&'a str> {
    children(node, name).next()?.text().map(str::trim)
}
