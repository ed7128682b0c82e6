//! Bytes to text, for every file reader.

use crate::error::{Error, Result};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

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
    let encoding = match Encoding::for_bom(bytes) {
        Some((marked, _)) => marked,
        None if zeros_from(1) > many => UTF_16LE,
        None if zeros_from(0) > many => UTF_16BE,
        None if std::str::from_utf8(bytes).is_ok() => UTF_8,
        None => WINDOWS_1252,
    };
    let (text, damaged) = encoding.decode_with_bom_removal(bytes);
    // DOS tools end a file with Ctrl-Z, and some editors pad it with zeros.
    let text = text.trim_start_matches('\u{feff}').trim_end_matches(['\u{1a}', '\0']);
    if damaged || text.contains('\0') {
        return Err(Error::input("", "this is not a text file, or its encoding is damaged; save it again as UTF-8"));
    }
    Ok(Decoded { text: text.to_owned(), guessed_code_page: encoding == WINDOWS_1252 })
}
