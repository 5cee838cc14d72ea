//! Where reports and messages go.

use std::fs::{self, File};
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};

use anstyle::Style;
use anyhow::{Context, Result, bail};
use clap::ColorChoice;
use ifcrules_report::{Format, Options, Report, plain};

pub(super) struct Terminal {
    pub(super) colour: bool,
    /// 0 if standard output is no terminal.
    pub(super) width: usize,
}

impl Terminal {
    pub(super) fn new(choice: ColorChoice) -> Self {
        let colour = match choice {
            ColorChoice::Auto => anstream::AutoStream::choice(&io::stdout()) != anstream::ColorChoice::Never,
            choice => choice == ColorChoice::Always,
        };
        Self { colour, width: terminal_size::terminal_size_of(io::stdout()).map_or(0, |(width, _)| width.0.into()) }
    }

    /// Text from a rule or a model, made harmless and styled.
    pub(super) fn styled(&self, style: Style, text: &str) -> String {
        let style = if self.colour { style } else { Style::new() };
        format!("{style}{}{style:#}", harmless(text))
    }

    pub(super) fn bold(&self, text: &str) -> String {
        self.styled(Style::new().bold(), text)
    }

    /// A paragraph with this indent, wrapped to the terminal.
    pub(super) fn paragraph(&self, text: &str, indent: &str) -> String {
        let width = if self.width == 0 { 100 } else { self.width.min(100) };
        textwrap::fill(
            &harmless(text),
            textwrap::Options::new(width).initial_indent(indent).subsequent_indent(indent).break_words(false),
        ) + "\n"
    }
}

/// With control characters escaped, but for line ends.
pub(super) fn harmless(text: &str) -> String {
    text.split('\n').map(plain).collect::<Vec<_>>().join("\n")
}

pub(super) fn complain(error: &anyhow::Error) {
    let _ = writeln!(io::stderr(), "error: {}", harmless(format!("{error:#}").trim_end()));
}

/// A reader that has seen enough, such as `head`, is no error.
pub(super) fn to_stdout(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
    let mut out = io::stdout().lock();
    match write(&mut out).and_then(|()| out.flush()) {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        result => result.context("cannot write to standard output"),
    }
}

pub(super) fn print(text: &str) -> Result<()> {
    to_stdout(|out| out.write_all(text.as_bytes()))
}

/// Replaces the file only once the new one is whole.
pub(super) fn to_file(path: &Path, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
    let replace = || {
        let existing = fs::metadata(path).ok();
        if existing.as_ref().is_some_and(|existing| !existing.is_file()) {
            // A device or a pipe cannot be replaced.
            return write(&mut File::create(path)?);
        }
        let real = path.canonicalize().unwrap_or_else(|_| path.to_owned());
        let create = |path: &Path| File::options().write(true).create_new(true).open(path);
        let mut new = tempfile::Builder::new().prefix(".ifcrules").make_in(folder_of(&real), create)?;
        write(new.as_file_mut())?;
        existing.map_or(Ok(()), |existing| new.as_file().set_permissions(existing.permissions()))?;
        new.persist(real).map(drop).map_err(io::Error::from)
    };
    replace().with_context(|| format!("cannot write {}", path.display()))
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// Fails before the check for a file that could not, or must not, be written after it.
pub(super) fn check_writable(path: &Path) -> Result<()> {
    if !folder_of(path).is_dir() {
        bail!("cannot write {}: there is no folder {}", path.display(), folder_of(path).display());
    }
    if path.is_dir() {
        bail!("cannot write {}: it is a folder", path.display());
    }
    if crate::find::ends_in(path, &[crate::find::MODELS, crate::find::RULES].concat()) {
        bail!("will not write to {}: that is the name of a model or a rule", path.display());
    }
    Ok(())
}

pub(super) struct Destinations {
    files: Vec<(PathBuf, Format)>,
    stdout: Option<Format>,
}

impl Destinations {
    /// `--format` decides for a single output; among several, only for those whose extension says nothing.
    pub(super) fn new(format: Option<Format>, outputs: &[PathBuf]) -> Result<Self> {
        let paths: Vec<&PathBuf> = outputs.iter().filter(|path| *path != Path::new("-")).collect();
        let mut files = Vec::new();
        for &path in &paths {
            check_writable(path)?;
            let own = Format::from_path(path).filter(|_| outputs.len() > 1 || format.is_none()).or(format);
            let unknown = || format!("the extension of {} names no format; give --format", path.display());
            files.push((path.clone(), own.with_context(unknown)?));
        }
        let is_written = paths.len() == outputs.len() && files.iter().any(|(_, own)| Some(*own) == format);
        let stdout = (!is_written).then(|| format.unwrap_or_default());
        if stdout == Some(Format::Bcf) && io::stdout().is_terminal() {
            bail!("BCF is a zip archive; write it to a file with --output");
        }
        Ok(Self { files, stdout })
    }

    pub(super) fn write(&self, report: &Report, terminal: &Terminal, verbose: bool) -> Result<()> {
        for (path, format) in &self.files {
            to_file(path, |out| {
                ifcrules_report::write(report, *format, &Options { verbose, ..Options::default() }, out)
            })?;
        }
        let options = Options { colour: terminal.colour, width: terminal.width, verbose };
        self.stdout.map_or(Ok(()), |format| to_stdout(|out| ifcrules_report::write(report, format, &options, out)))
    }
}
