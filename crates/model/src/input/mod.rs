//! Finds the STEP text in what the user gives: a file or a stream, perhaps packed or in UTF-16.

mod archive;
mod foreign;
mod source;
mod stamp;

use std::fs::File;
use std::io::{self, Read};

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE};

use crate::{ProblemKind, ReadError};
pub(crate) use source::Source;
pub(crate) use stamp::Stamp;

/// How much of a file is looked at to tell what it is.
const HEAD: u64 = 64 << 10;
const BYTE_ORDER_MARK: &[u8] = b"\xEF\xBB\xBF";

pub(crate) struct Input {
    pub(crate) source: Source,
    /// Where the text starts.
    pub(crate) start: u64,
    pub(crate) encoding_problem: Option<ProblemKind>,
}

impl Input {
    pub(crate) fn from_file(file: File) -> Result<Self, ReadError> {
        let metadata = file.metadata()?;
        if metadata.is_file() {
            Self::new(Source::File { file, length: metadata.len() })
        } else {
            Self::from_reader(file)
        }
    }

    pub(crate) fn from_reader(mut reader: impl Read) -> Result<Self, ReadError> {
        let mut bytes = Vec::new();
        reader.by_ref().take(HEAD).read_to_end(&mut bytes)?;
        // A stream of something else may have no end.
        if archive::Format::of(&bytes).is_none() && utf16(&bytes).is_none() {
            foreign::refuse(bytes.strip_prefix(BYTE_ORDER_MARK).unwrap_or(&bytes))?;
        }
        reader.read_to_end(&mut bytes)?;
        Self::from_bytes(bytes)
    }

    pub(crate) fn from_bytes(bytes: Vec<u8>) -> Result<Self, ReadError> {
        Self::new(Source::Memory(bytes))
    }

    fn new(mut source: Source) -> Result<Self, ReadError> {
        if let Some(format) = archive::Format::of(&head(&source, 0)?) {
            source = Source::Memory(format.unpack(source)?);
        }
        let (mut start, mut encoding_problem) = (0, None);
        let first = head(&source, 0)?;
        if let Some(encoding) = utf16(&first) {
            let mut buffer = Vec::new();
            let text = encoding.decode_with_bom_removal(source.read(0..source.len(), &mut buffer)?).0.into_owned();
            (source, encoding_problem) = (Source::Memory(text.into_bytes()), Some(ProblemKind::Utf16));
        } else if first.starts_with(BYTE_ORDER_MARK) {
            (start, encoding_problem) = (BYTE_ORDER_MARK.len() as u64, Some(ProblemKind::ByteOrderMark));
        }
        foreign::refuse(&head(&source, start)?)?;
        Ok(Self { source, start, encoding_problem })
    }
}

fn head(source: &Source, start: u64) -> io::Result<Vec<u8>> {
    Ok(source.read(start..start + HEAD, &mut Vec::new())?.to_vec())
}

/// By the byte order mark, or by the zero bytes that ASCII has in UTF-16.
fn utf16(head: &[u8]) -> Option<&'static Encoding> {
    match head {
        [0xFF, 0xFE, 1..=0xFF, ..] | [1..0x80, 0, 1..0x80, 0, ..] => Some(UTF_16LE),
        [0xFE, 0xFF, ..] | [0, 1..0x80, 0, 1..0x80, ..] => Some(UTF_16BE),
        _ => None,
    }
}
