//! The comments that hold signatures, and the text that they sign.

use std::ops::Range;

use base64ct::{Base64Unpadded, Encoding};
use memchr::memmem;

use crate::Fault;

const OPENING: &[u8] = b"SIGNATURE;";
const CLOSING: &[u8] = b"ENDSEC;";

/// Control characters are not signed, so that converting the line ends does not break a signature.
pub(crate) fn is_signed(byte: u8) -> bool {
    byte >= 0x20 && byte != 0x7F
}

pub(crate) fn append_signed(text: &[u8], signed: &mut Vec<u8>) {
    text.split(|&byte| !is_signed(byte)).for_each(|run| signed.extend_from_slice(run));
}

/// Whether what follows a `/*` opens a signature.
pub fn starts_signature(comment: &[u8]) -> bool {
    let signed = comment.iter().filter(|&&byte| is_signed(byte));
    signed.skip_while(|&&byte| byte == b' ').take(OPENING.len()).eq(OPENING)
}

pub(crate) struct Comment {
    pub(crate) range: Range<usize>,
    pub(crate) message: Result<Vec<u8>, Fault>,
}

/// The signature comments in text without control characters.
pub(crate) fn find(text: &[u8]) -> Vec<Comment> {
    let (mut comments, mut at) = (Vec::new(), 0);
    while let Some(found) = memmem::find(&text[at..], b"/*") {
        let start = at + found;
        at = start + 2;
        let Some(rest) = text[at..].trim_ascii_start().strip_prefix(OPENING) else { continue };
        let Some(length) = memmem::find(rest, b"*/") else {
            comments.push(Comment { range: start..text.len(), message: Err(Fault::Unreadable("it is cut off")) });
            break;
        };
        at = text.len() - rest.len() + length + 2;
        if let Some(encoded) = rest[..length].trim_ascii_end().strip_suffix(CLOSING) {
            let message = base64(encoded).ok_or(Fault::Unreadable("it is not whole base64"));
            comments.push(Comment { range: start..at, message });
        }
    }
    comments
}

/// Skips what is not in the alphabet, as buildingSMART's service does.
pub(crate) fn base64(text: &[u8]) -> Option<Vec<u8>> {
    let digits = text.iter().filter(|byte| byte.is_ascii_alphanumeric() || matches!(byte, b'+' | b'/'));
    Base64Unpadded::decode_vec(&digits.map(|&byte| char::from(byte)).collect::<String>()).ok()
}
