//! Text from rule files and tables as editors and spreadsheets save them.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// Reads UTF-8, UTF-16 or Windows-1252, with or without a byte order mark.
pub fn decode(bytes: &[u8]) -> Result<Cow<'_, str>, &'static str> {
    if bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"\xD0\xCF\x11\xE0") {
        return Err("it is a Word or Excel document; save it as plain text or CSV");
    }
    if bytes.starts_with(b"{\\rtf") {
        return Err("it is rich text (RTF); save it as plain text");
    }
    let (encoding, start) = match (Encoding::for_bom(bytes), bytes) {
        (Some((encoding, start)), _) if encoding != encoding_rs::UTF_8 => (Some(encoding), start),
        (Some((_, start)), _) => (None, start),
        (None, [1..=127, 0, ..]) => (Some(UTF_16LE), 0),
        (None, [0, 1..=127, ..]) => (Some(UTF_16BE), 0),
        (None, _) => (None, 0),
    };
    let text = match (encoding, str::from_utf8(&bytes[start..])) {
        (None, Ok(text)) => Cow::Borrowed(text),
        _ => encoding.unwrap_or(WINDOWS_1252).decode_without_bom_handling(&bytes[start..]).0,
    };
    // DOS tools end a file with Ctrl-Z, and interrupted saves pad it with zeros.
    let length = text.trim_end_matches(['\x1a', '\0']).len();
    if text[..length].contains('\0') {
        return Err("it is not a text file");
    }
    Ok(match text {
        Cow::Borrowed(text) => Cow::Borrowed(&text[..length]),
        Cow::Owned(text) => Cow::Owned(text[..length].to_owned()),
    })
}

#[cfg(test)]
mod tests {
    use super::decode;

    #[test]
    fn windows_encodings_read_alike() {
        let forms: [&[u8]; 5] =
            ["Tür".as_bytes(), b"\xEF\xBB\xBFT\xC3\xBCr", b"T\xFCr\x1A", b"\xFF\xFET\0\xFC\0r\0", b"\0T\0\xFC\0r"];
        for form in forms {
            assert_eq!(decode(form).unwrap(), "Tür");
        }
    }
}
