//! Putting off a signal that ends the process until its temporary files are gone.

use std::ffi::c_int;
use std::io::{self, IsTerminal};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Arc, LazyLock, Mutex, PoisonError};

use signal_hook::{consts, flag, low_level};

#[cfg(unix)]
const ENDING: [c_int; 3] = [consts::SIGINT, consts::SIGTERM, consts::SIGHUP];
#[cfg(not(unix))]
const ENDING: [c_int; 2] = [consts::SIGINT, consts::SIGTERM];

#[derive(Default)]
struct State {
    delays: Mutex<usize>,
    ends_at_once: Arc<AtomicBool>,
    /// The signal that came, or 0.
    pending: Arc<AtomicUsize>,
}

static STATE: LazyLock<State> = LazyLock::new(|| {
    let state = State::default();
    for signal in ENDING.into_iter().filter(|&signal| would_end_us(signal)) {
        // Without a handler, the signal just works as ever.
        let _ = flag::register_usize(signal, state.pending.clone(), signal as usize)
            .and_then(|_| flag::register_conditional_default(signal, state.ends_at_once.clone()));
    }
    state
});

/// While one lives, a signal only makes [`Delay::check`] fail. It takes effect when the last is dropped.
pub(super) struct Delay(());

impl Delay {
    pub(super) fn new() -> Self {
        let mut delays = STATE.delays.lock().unwrap_or_else(PoisonError::into_inner);
        *delays += 1;
        STATE.ends_at_once.store(false, Ordering::SeqCst);
        Self(())
    }

    pub(super) fn check(&self) -> io::Result<()> {
        match STATE.pending.load(Ordering::SeqCst) {
            0 => Ok(()),
            _ => Err(io::Error::other("the run was interrupted")),
        }
    }
}

impl Drop for Delay {
    fn drop(&mut self) {
        let mut delays = STATE.delays.lock().unwrap_or_else(PoisonError::into_inner);
        *delays -= 1;
        if *delays == 0 {
            STATE.ends_at_once.store(true, Ordering::SeqCst);
            if let signal @ 1.. = STATE.pending.load(Ordering::SeqCst) {
                let _ = low_level::emulate_default_handler(signal as c_int);
            }
        }
    }
}

/// Not a signal that is ignored, as under `nohup`, or that the program around us handles.
fn would_end_us(signal: c_int) -> bool {
    let Ok(status) = std::fs::read_to_string("/proc/self/status") else {
        // Only Linux tells. Elsewhere, `nohup` shows by having taken the terminal away.
        return matches!(signal, consts::SIGINT | consts::SIGTERM) || io::stdout().is_terminal();
    };
    let masks = status.lines().filter_map(|line| line.strip_prefix("SigIgn:").or(line.strip_prefix("SigCgt:")));
    masks.filter_map(|mask| u128::from_str_radix(mask.trim(), 16).ok()).all(|mask| mask >> (signal - 1) & 1 == 0)
}
