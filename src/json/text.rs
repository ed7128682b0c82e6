//! Bytes to text, for every file reader.

use super::code_page;
use crate::error::{Error, Result};

/// The largest file that any reader takes.
pub(crate) const MAX_FILE_BYTES: usize = 32 << 20;

/// A file's text.
pub(crate) struct Decoded {
    pub text: String,
    /// The code page that it seems to be in, if it is not Unicode and declares none.
    pub guessed_code_page: Option<&'static str>,
}

/// Refuses a file that is too large.
pub(crate) fn limit_size(bytes: &[u8]) -> Result<()> {
    if bytes.len() > MAX_FILE_BYTES {
        let message =
            format!("the file is over the limit of {} MB; cut it down to the part you need", MAX_FILE_BYTES >> 20);
        return Err(Error::input("", message));
    }
    Ok(())
}

/// Decodes UTF-8 or UTF-16, with or without a byte-order mark, and otherwise the likeliest code page.
pub(crate) fn decode(bytes: &[u8]) -> Result<Decoded> {
    decode_declared(bytes, None)
}

/// Like [`decode`], but text that is not Unicode is first tried in the `declared` encoding.
pub(crate) fn decode_declared(bytes: &[u8], declared: Option<&str>) -> Result<Decoded> {
    limit_size(bytes)?;
    let zeros_from = |first: usize| bytes.iter().take(200).skip(first).step_by(2).filter(|&&byte| byte == 0).count();
    let many = bytes.len().min(200) / 4;
    let (text, guessed_code_page) = match bytes {
        [0xEF, 0xBB, 0xBF, ..] => (String::from_utf8(bytes.to_vec()).ok(), None),
        [0xFF, 0xFE, ..] => (utf_16(bytes, u16::from_le_bytes), None),
        [0xFE, 0xFF, ..] => (utf_16(bytes, u16::from_be_bytes), None),
        _ if zeros_from(1) > many => (utf_16(bytes, u16::from_le_bytes), None),
        _ if zeros_from(0) > many => (utf_16(bytes, u16::from_be_bytes), None),
        _ => match std::str::from_utf8(bytes) {
            Ok(text) => (Some(text.to_owned()), None),
            Err(_) => match declared.and_then(|label| code_page::decode(bytes, label)) {
                Some(text) => (Some(text), None),
                None => {
                    let (text, name) = code_page::guess(bytes);
                    (Some(text), Some(name))
                }
            },
        },
    };
    // DOS tools end a file with Ctrl-Z, and some editors pad it with zeros.
    match text.as_deref().map(|text| text.trim_start_matches('\u{feff}').trim_end_matches(['\u{1a}', '\0'])) {
        Some(text) if !text.contains('\0') => Ok(Decoded { text: text.to_owned(), guessed_code_page }),
        _ => Err(Error::input("", "this is not a text file, or its encoding is damaged; save it again as UTF-8")),
    }
}

fn utf_16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Option<String> {
    let (pairs, []) = bytes.as_chunks() else { return None };
    char::decode_utf16(pairs.iter().copied().map(unit)).map(|letter| letter.ok()).collect()
}
