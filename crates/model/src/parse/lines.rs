//! Lines and columns.

/// A position in a window that only moves forwards.
#[derive(Clone, Copy, Default)]
pub(super) struct Lines {
    offset: usize,
    line: u64,
    line_start: usize,
}

impl Lines {
    /// The line and column, both from 0 at the start of the window.
    #[inline]
    pub(super) fn place(self) -> (u64, u64) {
        (self.line, (self.offset - self.line_start) as u64)
    }

    #[inline]
    pub(super) fn offset(self) -> usize {
        self.offset
    }

    /// Moves over bytes that are known to hold no line end.
    #[inline]
    pub(super) fn skip_to(&mut self, offset: usize) {
        self.offset = offset;
    }

    /// Moves over exactly one line end.
    #[inline]
    pub(super) fn next_line_at(&mut self, offset: usize) {
        *self = Self { offset, line: self.line + 1, line_start: offset };
    }

    pub(super) fn advance_to(&mut self, bytes: &[u8], offset: usize) {
        let start = self.offset;
        let offset = offset.clamp(start, bytes.len());
        for end in memchr::memchr2_iter(b'\n', b'\r', &bytes[start..offset]).map(|found| start + found) {
            if !bytes[end..].starts_with(b"\r\n") {
                self.next_line_at(end + 1);
            }
        }
        self.offset = offset;
    }
}

/// The line and column from 1 of a [place](Lines::place) in a window that starts at `first`.
pub(super) fn in_file(first: (u64, u64), (line, column): (u64, u64)) -> (u64, u64) {
    (first.0 + line, column + if line == 0 { first.1 } else { 1 })
}
