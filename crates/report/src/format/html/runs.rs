//! A long list of integers, packed for the page.

use std::fmt::Write;

use serde::{Serialize, Serializer};

/// Each number is written as its step from the one before, and equal steps once: 5, 6, 7, 8, 2 is "5 1*3 -6".
#[derive(Default)]
pub(super) struct Runs {
    finished: String,
    last: i64,
    step: i64,
    repeats: usize,
}

impl Runs {
    pub(super) fn push(&mut self, number: usize) {
        self.push_signed(number as i64);
    }

    pub(super) fn push_signed(&mut self, number: i64) {
        let step = number - self.last;
        if step != self.step {
            write_run(&mut self.finished, self.step, self.repeats);
            self.step = step;
            self.repeats = 0;
        }
        self.last = number;
        self.repeats += 1;
    }
}

fn write_run(text: &mut String, step: i64, repeats: usize) {
    let space = if text.is_empty() { "" } else { " " };
    let _ = match repeats {
        0 => Ok(()),
        1 => write!(text, "{space}{step}"),
        _ => write!(text, "{space}{step}*{repeats}"),
    };
}

impl Serialize for Runs {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut text = self.finished.clone();
        write_run(&mut text, self.step, self.repeats);
        serializer.serialize_str(&text)
    }
}
