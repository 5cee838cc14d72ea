//! Unpacks `.ifczip` and `.ifc.gz`.

use std::fmt::Display;
use std::io::{self, BufRead, BufReader, Cursor, Read, Seek};

use flate2::bufread::GzDecoder;
use zip::result::ZipError;
use zip::{CompressionMethod, ZipArchive};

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
            return self.gunzip(packed, limit);
        }
        let mut archive = ZipArchive::new(packed).map_err(|error| self.zip_error(error))?;
        let names: Vec<String> = archive.file_names().map(|name| name.map(Into::into).unwrap_or_default()).collect();
        let position = model_among(&names)?;
        let raw = archive.by_index_raw(position).map_err(|error| self.zip_error(error))?;
        if raw.encrypted() {
            return Err(ReadError::UnusableArchive("it is encrypted; pack it again without a password".to_owned()));
        }
        if let Some(method) = unsupported(raw.compression()) {
            let reason = format!("it is packed with {method}, which is not supported; pack it again with deflate");
            return Err(ReadError::UnusableArchive(reason));
        }
        drop(raw);
        let member = archive.by_index(position).map_err(|error| self.zip_error(error))?;
        if member.size() > limit {
            return Err(ReadError::ArchiveTooLarge { limit });
        }
        let mut bytes = Vec::new();
        self.append(member, &mut bytes, limit)?;
        Ok(bytes)
    }

    /// Joins the members of a gzip file. Zeros after one are padding, as block devices and some transfers add it.
    fn gunzip(self, mut packed: impl BufRead, limit: u64) -> Result<Vec<u8>, ReadError> {
        let mut bytes = Vec::new();
        loop {
            self.append(GzDecoder::new(&mut packed), &mut bytes, limit)?;
            match skip_zeros(&mut packed)? {
                None => return Ok(bytes),
                Some(0x1F) => {}
                Some(_) => return Err(self.damaged("other data follows its end")),
            }
        }
    }

    fn append(self, unpacked: impl Read, bytes: &mut Vec<u8>, limit: u64) -> Result<(), ReadError> {
        match unpacked.take(limit + 1 - bytes.len() as u64).read_to_end(bytes) {
            Ok(_) if bytes.len() as u64 > limit => Err(ReadError::ArchiveTooLarge { limit }),
            Ok(_) => Ok(()),
            Err(error) if error.kind() == io::ErrorKind::OutOfMemory => Err(error.into()),
            Err(error) => Err(self.damaged(error)),
        }
    }

    fn zip_error(self, error: ZipError) -> ReadError {
        match error {
            ZipError::UnsupportedArchive(_) | ZipError::CompressionMethodNotSupported(_) => {
                ReadError::UnusableArchive(format!("{error}; pack it again with deflate and without a password"))
            }
            _ => self.damaged(error),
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

/// Gives the byte that comes next, and leaves it to be read.
fn skip_zeros(reader: &mut impl BufRead) -> io::Result<Option<u8>> {
    loop {
        let buffer = reader.fill_buf()?;
        let zeros = buffer.iter().take_while(|&&byte| byte == 0).count();
        if zeros == 0 {
            return Ok(buffer.first().copied());
        }
        reader.consume(zeros);
    }
}

/// The name of a method that cannot be unpacked.
fn unsupported(method: CompressionMethod) -> Option<String> {
    #[allow(deprecated, reason = "a method without a constant can be named only by its number")]
    let number = method.to_u16();
    let name = match number {
        0 | 8 => return None,
        1 => "Shrink",
        2..=5 => "Reduce",
        6 | 10 => "Implode",
        9 => "Deflate64",
        12 => "bzip2",
        14 => "LZMA",
        20 | 93 => "Zstandard",
        95 => "xz",
        98 => "PPMd",
        _ => return Some(format!("method {number}")),
    };
    Some(format!("{name} (method {number})"))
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
