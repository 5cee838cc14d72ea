//! Replacing a file in one step, and taking turns at it.

use std::fs::{self, File, TryLockError};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;

use anyhow::{Context, Result, bail};
use same_file::Handle;

use super::signals::Delay;

/// As many links in a row as Linux follows.
const MAX_LINKS: usize = 40;

/// Replaces the file only once the new one is whole.
pub(in crate::cli) fn to_file(path: &Path, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
    let replace = || {
        if is_stream(path) {
            return write(&mut File::create(path)?);
        }
        let (real, delay) = (real_path(path), Delay::new());
        let create = |path: &Path| File::options().write(true).create_new(true).open(path);
        let mut new = tempfile::Builder::new().prefix(".ifcrules").make_in(folder_of(&real), create)?;
        write(&mut Interruptible { file: new.as_file_mut(), delay: &delay })?;
        if let Ok(existing) = fs::metadata(path) {
            new.as_file().set_permissions(existing.permissions())?;
        }
        new.persist(real).map(drop).map_err(io::Error::from)
    };
    replace().with_context(|| cannot_write(path))
}

pub(super) fn cannot_write(path: &Path) -> String {
    format!("cannot write {}", path.display())
}

/// A device or a pipe, which can be neither replaced nor read back.
pub(super) fn is_stream(path: &Path) -> bool {
    fs::metadata(path).is_ok_and(|existing| !existing.is_file() && !existing.is_dir())
}

/// The path without links, also of a file that does not exist yet.
pub(super) fn real_path(path: &Path) -> PathBuf {
    let mut path = path.to_owned();
    for _ in 0..MAX_LINKS {
        if let Ok(real) = path.canonicalize() {
            return real;
        }
        let Ok(target) = path.read_link() else { break };
        path = folder_of(&path).join(target);
    }
    match (folder_of(&path).canonicalize(), path.file_name()) {
        (Ok(folder), Some(name)) => folder.join(name),
        _ => path,
    }
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// Fails for a file that plainly cannot be written.
pub(super) fn check_writable(path: &Path) -> Result<()> {
    if !folder_of(path).is_dir() {
        bail!("{}: there is no folder {}", cannot_write(path), folder_of(path).display());
    }
    if path.is_dir() {
        bail!("{}: it is a folder", cannot_write(path));
    }
    Ok(())
}

struct Interruptible<'a> {
    file: &'a mut File,
    delay: &'a Delay,
}

impl Write for Interruptible<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.delay.check()?;
        self.file.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.file.flush()
    }
}

/// The sole right to replace a file. It is held on a file beside it, as a lock on the file would go with the old one.
pub(super) struct Turn {
    path: PathBuf,
    _locked: Handle,
    _delay: Delay,
}

impl Turn {
    pub(super) fn wait_for(file: &Path) -> io::Result<Self> {
        let real = real_path(file);
        let name = real.file_name().unwrap_or_default().to_string_lossy();
        let (path, delay) = (real.with_file_name(format!(".{name}.ifcrules-lock")), Delay::new());
        loop {
            let lock = File::options().write(true).create(true).truncate(false).open(&path);
            // It may be another user's.
            let lock = lock.or_else(|error| File::open(&path).map_err(|_| error))?;
            match lock.try_lock() {
                Ok(()) => {
                    // Whoever had the turn before may have removed the file since we opened it.
                    let locked = Handle::from_file(lock)?;
                    if Handle::from_path(&path).is_ok_and(|present| present == locked) {
                        return Ok(Self { path, _locked: locked, _delay: delay });
                    }
                }
                Err(TryLockError::WouldBlock) => delay.check()?,
                Err(TryLockError::Error(error)) => {
                    let _ = fs::remove_file(&path);
                    return Err(error);
                }
            }
            std::thread::sleep(Duration::from_millis(20));
        }
    }
}

impl Drop for Turn {
    fn drop(&mut self) {
        let _ = fs::remove_file(&self.path);
    }
}
