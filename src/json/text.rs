//! Bytes to text, for every file reader. A library would add 140 kB of unused tables to the page's first download.

use crate::error::{Error, Result};

/// The largest file that any reader takes.
pub(crate) const MAX_FILE_BYTES: usize = 32 << 20;

/// A file's text.
pub(crate) struct Decoded {
    pub text: String,
    /// The file was not Unicode, and was read as Windows-1252.
    pub guessed_code_page: bool,
}

/// Decodes UTF-8 or UTF-16, with or without a byte-order mark, and otherwise Windows-1252.
pub(crate) fn decode(bytes: &[u8]) -> Result<Decoded> {
    if bytes.len() > MAX_FILE_BYTES {
        let message =
            format!("the file is over the limit of {} MB; cut it down to the part you need", MAX_FILE_BYTES >> 20);
        return Err(Error::input("", message));
    }
    let zeros_from = |first: usize| bytes.iter().take(200).skip(first).step_by(2).filter(|&&byte| byte == 0).count();
    let many = bytes.len().min(200) / 4;
    let (text, guessed_code_page) = match bytes {
        [0xEF, 0xBB, 0xBF, ..] => (String::from_utf8(bytes.to_vec()).ok(), false),
        [0xFF, 0xFE, ..] => (utf_16(bytes, u16::from_le_bytes), false),
        [0xFE, 0xFF, ..] => (utf_16(bytes, u16::from_be_bytes), false),
        _ if zeros_from(1) > many => (utf_16(bytes, u16::from_le_bytes), false),
        _ if zeros_from(0) > many => (utf_16(bytes, u16::from_be_bytes), false),
        _ => match std::str::from_utf8(bytes) {
            Ok(text) => (Some(text.to_owned()), false),
            Err(_) => (Some(windows_1252(bytes)), true),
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

/// Windows-1252 agrees with Unicode's first 256 characters, but for the 32 from 0x80.
fn windows_1252(bytes: &[u8]) -> String {
    let from_0x80: Vec<char> = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ".chars().collect();
    let letter =
        |byte: u8| if (0x80..0xA0).contains(&byte) { from_0x80[usize::from(byte - 0x80)] } else { byte.into() };
    bytes.iter().copied().map(letter).collect()
}
