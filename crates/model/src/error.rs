//! Why a file gives no model at all.

use std::io;

/// Whatever can be read is a [`Model`](crate::Model) with problems; this is for the rest.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ReadError {
    #[error("cannot read the file: {0}")]
    Io(#[from] io::Error),
    #[error("the file changed while it was read; check it again once it is written")]
    Changed,
    /// Holds what the file is instead.
    #[error("not an IFC model in STEP format: {0}")]
    NotStep(&'static str),
    #[error("the {format} archive is damaged or cut off: {cause}")]
    DamagedArchive { format: &'static str, cause: String },
    #[error("cannot check the zip archive: {0}")]
    UnusableArchive(String),
    #[error(
        "the archive unpacks to more than {} MiB, the limit for one of its size; if it is a real model, unpack it first",
        limit >> 20
    )]
    ArchiveTooLarge { limit: u64 },
    #[error("the model has more than {limit} instances")]
    TooManyInstances { limit: usize },
}
