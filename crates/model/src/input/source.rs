//! Bytes that several threads read at once, each a window at a time, so that no copy of a whole file is needed.

use std::fs::File;
use std::io;
use std::ops::Range;

pub(crate) enum Source {
    File { file: File, length: u64 },
    Memory(Vec<u8>),
}

impl Source {
    pub(crate) fn len(&self) -> u64 {
        match self {
            Self::File { length, .. } => *length,
            Self::Memory(bytes) => bytes.len() as u64,
        }
    }

    /// As much of the range as there is. The buffer is only for reuse.
    pub(crate) fn read<'a>(&'a self, range: Range<u64>, buffer: &'a mut Vec<u8>) -> io::Result<&'a [u8]> {
        let (start, end) = (range.start.min(self.len()), range.end.min(self.len()));
        match self {
            Self::Memory(bytes) => Ok(&bytes[start as usize..end as usize]),
            Self::File { file, .. } => {
                let length = usize::try_from(end - start).map_err(|_| io::ErrorKind::OutOfMemory)?;
                if buffer.len() < length {
                    buffer.try_reserve_exact(length - buffer.len())?;
                    buffer.resize(length, 0);
                }
                read_exact_at(file, &mut buffer[..length], start)?;
                Ok(&buffer[..length])
            }
        }
    }

    /// The position after the first semicolon in the range.
    pub(crate) fn after_semicolon(&self, range: Range<u64>, buffer: &mut Vec<u8>) -> io::Result<Option<u64>> {
        let (mut start, end, mut step) = (range.start, range.end.min(self.len()), 1 << 10);
        while start < end {
            if let Some(found) = memchr::memchr(b';', self.read(start..end.min(start + step), buffer)?) {
                return Ok(Some(start + found as u64 + 1));
            }
            start += step;
            step = (step * 4).min(256 << 10);
        }
        Ok(None)
    }
}

#[cfg(unix)]
fn read_exact_at(file: &File, buffer: &mut [u8], offset: u64) -> io::Result<()> {
    std::os::unix::fs::FileExt::read_exact_at(file, buffer, offset)
}

#[cfg(not(unix))]
fn read_exact_at(mut file: &File, buffer: &mut [u8], offset: u64) -> io::Result<()> {
    use std::io::{Read, Seek, SeekFrom};

    // The threads share the file's cursor.
    static CURSOR: std::sync::Mutex<()> = std::sync::Mutex::new(());
    let _guard = CURSOR.lock();
    file.seek(SeekFrom::Start(offset))?;
    file.read_exact(buffer)
}
