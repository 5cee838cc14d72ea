//! Unpacks `.ifczip` and `.ifc.gz`.

use std::fmt::Display;
use std::io::{self, BufRead, BufReader, Cursor, Read, Seek};

use flate2::bufread::MultiGzDecoder;
use zip::ZipArchive;
use zip::result::ZipError;

use super::Source;
use crate::ReadError;

/// Real models pack to between a fifth and a twentieth; what unpacks to far more would only fill the memory.
const MAX_RATIO: u64 = 200;
const ALWAYS_ALLOWED: u64 = 256 << 20;
const NEVER_EXCEEDED: u64 = 16 << 30;

#[derive(Clone, Copy)]
pub(super) enum Format {
    Zip,
    Gzip,
}

impl Format {
    pub(super) fn of(head: &[u8]) -> Option<Self> {
        match head {
            [b'P', b'K', 3, 4, ..] | [b'P', b'K', 5, 6, ..] => Some(Self::Zip),
            [0x1F, 0x8B, ..] => Some(Self::Gzip),
            _ => None,
        }
    }

    pub(super) fn unpack(self, source: Source) -> Result<Vec<u8>, ReadError> {
        let limit = source.len().saturating_mul(MAX_RATIO).clamp(ALWAYS_ALLOWED, NEVER_EXCEEDED);
        match source {
            Source::File { file, .. } => self.unpack_from(BufReader::with_capacity(64 << 10, file), limit),
            Source::Memory(bytes) => self.unpack_from(Cursor::new(bytes), limit),
        }
    }

    fn unpack_from(self, mut packed: impl BufRead + Seek, limit: u64) -> Result<Vec<u8>, ReadError> {
        packed.rewind()?;
        if let Self::Gzip = self {
            return self.read_all(MultiGzDecoder::new(packed), limit);
        }
        let mut archive = ZipArchive::new(packed).map_err(|error| self.damaged(error))?;
        let names: Vec<String> = archive.file_names().map(|name| name.map(Into::into).unwrap_or_default()).collect();
        let member = archive.by_index(model_among(&names)?).map_err(|error| match error {
            ZipError::UnsupportedArchive(_) | ZipError::CompressionMethodNotSupported(_) => {
                ReadError::UnusableArchive(format!("{error}; pack it again with deflate and without a password"))
            }
            _ => self.damaged(error),
        })?;
        if member.size() > limit {
            return Err(ReadError::ArchiveTooLarge { limit });
        }
        self.read_all(member, limit)
    }

    fn read_all(self, unpacked: impl Read, limit: u64) -> Result<Vec<u8>, ReadError> {
        let mut bytes = Vec::new();
        match unpacked.take(limit + 1).read_to_end(&mut bytes) {
            Ok(length) if length as u64 > limit => Err(ReadError::ArchiveTooLarge { limit }),
            Ok(_) => Ok(bytes),
            Err(error) if error.kind() == io::ErrorKind::OutOfMemory => Err(error.into()),
            Err(error) => Err(self.damaged(error)),
        }
    }

    fn damaged(self, cause: impl Display) -> ReadError {
        let format = match self {
            Self::Zip => "zip",
            Self::Gzip => "gzip",
        };
        ReadError::DamagedArchive { format, cause: cause.to_string() }
    }
}

/// The position of the one model. To pick among several would leave the others unchecked without a word.
fn model_among(names: &[String]) -> Result<usize, ReadError> {
    let ending_in = |extension: &str| -> Vec<usize> {
        let is_wanted = |name: &str| {
            // macOS adds a `._` twin of each file, for its metadata.
            let is_twin = name.rsplit(['/', '\\']).next().is_some_and(|file| file.starts_with("._"));
            name.to_ascii_lowercase().ends_with(extension) && !is_twin
        };
        (0..names.len()).filter(|&position| is_wanted(&names[position])).collect()
    };
    let reason = match ending_in(".ifc")[..] {
        [position] => return Ok(position),
        [] if names.len() == 1 => return Ok(0),
        [] if !ending_in(".ifcxml").is_empty() => "it holds ifcXML; export the model as .ifc".to_owned(),
        [] => "it holds no .ifc file".to_owned(),
        ref several @ [first, second, ..] => format!(
            "it holds {} models, among them {:?} and {:?}; unpack it and check the folder",
            several.len(),
            names[first],
            names[second]
        ),
    };
    Err(ReadError::UnusableArchive(reason))
}
