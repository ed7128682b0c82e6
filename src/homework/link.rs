//! A link saved in a text file, in the encoding of the page's `links/codec.ts`.

use crate::error::{Error, Result};
use crate::json;
use flate2::read::ZlibDecoder;
use std::io::Read;

/// The names of the links' parameters.
pub(super) const ASSIGNMENT: &str = "assignment";
pub(super) const HAND_IN: &str = "handin";

/// The most that a link may hold once decompressed.
const MAX_CONTENT_BYTES: u64 = 8_000_000;
const BASE_64_URL: &[u8; 64] = b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_";

/// The JSON in the file's link, if it is a text with a link of that `kind`.
pub(super) fn find(bytes: &[u8], kind: &str) -> Option<Result<Vec<u8>>> {
    // Mail programs wrap long lines.
    let text: String = json::decode(bytes).ok()?.text.split_whitespace().collect();
    if text.starts_with('{') {
        return None;
    }
    let marker = format!("#/?{kind}=");
    let (_, rest) = text.split_once(&marker)?;
    if rest.contains(&marker) {
        return Some(Err(Error::input("", "this file holds several links; put each in a file of its own")));
    }
    Some(decode(rest))
}

fn decode(text: &str) -> Result<Vec<u8>> {
    let damaged = || Error::input("", "the link is damaged; ask for it again, and copy all of it");
    let (version, body) = text.split_once('.').ok_or_else(damaged)?;
    if version.parse::<u32>().map_err(|_| damaged())? > json::VERSION {
        return Err(Error::input("", "the link is from a newer Skyharvest; update Skyharvest to open it"));
    }
    // Each letter brings six bits. Whatever follows the stream's checksum is ignored.
    let (mut compressed, mut bits, mut count) = (Vec::new(), 0_usize, 0);
    for sextet in body.bytes().map_while(|letter| BASE_64_URL.iter().position(|&known| known == letter)) {
        (bits, count) = (((bits << 6) | sextet) & 0xffff, count + 6);
        if count >= 8 {
            count -= 8;
            compressed.push((bits >> count) as u8);
        }
    }
    let mut content = Vec::new();
    ZlibDecoder::new(&compressed[..]).take(MAX_CONTENT_BYTES + 1).read_to_end(&mut content).map_err(|_| damaged())?;
    if content.len() as u64 > MAX_CONTENT_BYTES {
        return Err(Error::input("", "the link holds more than the limit of 8 MB; ask for it as a file"));
    }
    json::parse(&content).map_err(|_| damaged())?;
    Ok(content)
}
