//! The time and peak memory of whole processes.

use std::ffi::OsStr;
use std::io::Read;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;

use anyhow::{Context, Result, ensure};
use wait4::Wait4;

/// A program that has taken this many seconds in all is not run again.
const ENOUGH_SECONDS: f64 = 20.0;

pub(super) struct Program {
    pub(super) label: &'static str,
    command: Command,
    highest_status: i32,
    times_itself: bool,
    by_cpu_time: bool,
}

#[derive(Clone, Copy)]
pub(super) struct Figures {
    pub(super) seconds: f64,
    pub(super) peak_bytes: u64,
    pub(super) runs: usize,
}

/// The programs take turns, so that a busy spell of the machine slows all of them.
pub(super) fn measure(programs: &mut [Program], rounds: u32) -> Result<Vec<Figures>> {
    let mut samples = vec![Vec::<(f64, u64)>::new(); programs.len()];
    for _ in 0..rounds {
        for (program, samples) in programs.iter_mut().zip(&mut samples) {
            if samples.iter().map(|(seconds, _)| seconds).sum::<f64>() < ENOUGH_SECONDS {
                samples.push(program.run().with_context(|| format!("cannot time {:?}", program.command))?);
            }
        }
    }
    Ok(samples.into_iter().map(summary).collect())
}

fn summary(mut samples: Vec<(f64, u64)>) -> Figures {
    samples.sort_by(|a, b| a.0.total_cmp(&b.0));
    let runs = samples.len();
    let peak_bytes = samples.iter().map(|&(_, bytes)| bytes).max().unwrap_or(0);
    Figures { seconds: samples[(runs - 1) / 2].0.midpoint(samples[runs / 2].0), peak_bytes, runs }
}

impl Program {
    pub(super) fn new(label: &'static str, program: &Path) -> Self {
        Self { label, command: Command::new(program), highest_status: 0, times_itself: false, by_cpu_time: false }
    }

    pub(super) fn arg(mut self, argument: impl AsRef<OsStr>) -> Self {
        self.command.arg(argument);
        self
    }

    /// Status 1 is a whole run too.
    pub(super) fn exiting_with_findings(self) -> Self {
        Self { highest_status: 1, ..self }
    }

    /// It prints the seconds that count.
    pub(super) fn timing_itself(self) -> Self {
        Self { times_itself: true, ..self }
    }

    /// That of all its threads, in place of the wall time.
    pub(super) fn by_cpu_time(self) -> Self {
        Self { by_cpu_time: true, ..self }
    }

    fn run(&mut self) -> Result<(f64, u64)> {
        let (start, mut output) = (Instant::now(), Vec::new());
        let mut child = self.command.stdout(Stdio::piped()).spawn()?;
        child.stdout.take().context("no output")?.read_to_end(&mut output)?;
        let ended = child.wait4()?;
        let elapsed =
            if self.by_cpu_time { ended.rusage.utime + ended.rusage.stime } else { start.elapsed() }.as_secs_f64();
        ensure!(ended.status.code().is_some_and(|code| code <= self.highest_status), "it ended with {}", ended.status);
        let seconds = if self.times_itself { String::from_utf8(output)?.trim().parse()? } else { elapsed };
        Ok((seconds, ended.rusage.maxrss))
    }
}
