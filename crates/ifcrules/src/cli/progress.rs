//! A progress line on the terminal, for runs that take long enough to want one.

use std::io::{self, IsTerminal};
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::thread::{self, JoinHandle};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

const PATIENCE: Duration = Duration::from_millis(400);

pub(super) struct Progress {
    bar: ProgressBar,
    /// The thread that shows the bar, unless the sender is dropped first.
    waiter: Option<(Sender<()>, JoinHandle<()>)>,
}

impl Progress {
    pub(super) fn new(message: &str) -> Self {
        let bar = ProgressBar::hidden().with_message(message.to_owned());
        let waiter = io::stderr().is_terminal().then(|| {
            let ((sender, finished), bar) = (mpsc::channel(), bar.clone());
            let wait = move || {
                if finished.recv_timeout(PATIENCE) == Err(RecvTimeoutError::Timeout) {
                    bar.set_style(
                        ProgressStyle::with_template("{spinner} {elapsed:>3} {wide_msg}")
                            .expect("the template is valid"),
                    );
                    bar.set_draw_target(ProgressDrawTarget::stderr());
                    bar.enable_steady_tick(Duration::from_millis(100));
                }
            };
            (sender, thread::spawn(wait))
        });
        Self { bar, waiter }
    }

    pub(super) fn say(&self, message: impl FnOnce() -> String) {
        if self.waiter.is_some() {
            self.bar.set_message(message());
        }
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        if let Some((sender, waiter)) = self.waiter.take() {
            drop(sender);
            let _ = waiter.join();
        }
        self.bar.finish_and_clear();
    }
}
