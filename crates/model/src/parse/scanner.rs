//! The parser's state within one statement, and what lies between tokens.
//!
//! Methods take the offset of a token and return the one after it. They assume that no line end splits a token:
//! where one does they fail, and `recovery` tries again without the line ends.

use ifcrules_schema::Schema;

use super::builder::Builder;
use crate::ProblemKind;

pub(super) struct Scanner<'a> {
    pub(super) bytes: &'a [u8],
    /// None in the header.
    pub(super) schema: Option<&'static Schema>,
    pub(super) out: &'a mut Builder,
    /// Set when a line end or a comment is passed, so that other statements need no search for line ends.
    pub(super) may_span_lines: bool,
    /// Where the latest string or comment starts and ends.
    pub(super) last_quoted: (usize, usize),
    /// Valid after a method has returned [`Failed`].
    pub(super) failure: Failure,
}

/// The cause is in [`Scanner::failure`], which keeps results small enough for registers.
pub(super) struct Failed;

pub(super) type Scan<T> = Result<(T, usize), Failed>;

#[derive(Clone, Copy)]
pub(super) struct Failure {
    /// Nothing beyond the next byte was looked at.
    pub(super) offset: usize,
    pub(super) cause: Cause,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Cause {
    Expected(&'static str),
    NameOutOfRange,
    TooDeep,
    TooLarge,
}

impl<'a> Scanner<'a> {
    pub(super) fn new(bytes: &'a [u8], schema: Option<&'static Schema>, out: &'a mut Builder) -> Self {
        let failure = Failure { offset: 0, cause: Cause::Expected("") };
        Self { bytes, schema, out, may_span_lines: false, last_quoted: (0, 0), failure }
    }

    /// Zero beyond the end, which no token holds.
    #[inline(always)]
    pub(super) fn byte(&self, at: usize) -> u8 {
        self.bytes.get(at).copied().unwrap_or(0)
    }

    /// The next eight bytes, the first lowest, with zeros beyond the end.
    #[inline(always)]
    pub(super) fn word(&self, at: usize) -> u64 {
        match self.bytes.get(at..at + 8).and_then(|bytes| bytes.try_into().ok()) {
            Some(bytes) => u64::from_le_bytes(bytes),
            None => self.last_word(at),
        }
    }

    #[cold]
    fn last_word(&self, at: usize) -> u64 {
        u64::from_le_bytes(std::array::from_fn(|offset| self.byte(at + offset)))
    }

    #[cold]
    pub(super) fn fail(&mut self, offset: usize, cause: Cause) -> Failed {
        self.failure = Failure { offset, cause };
        Failed
    }

    #[cold]
    pub(super) fn expected(&mut self, offset: usize, what: &'static str) -> Failed {
        self.fail(offset, Cause::Expected(what))
    }

    #[cold]
    pub(super) fn depart(&mut self, offset: usize, kind: ProblemKind) {
        self.out.departures.push((offset, kind));
    }

    /// Passes blanks and then `wanted`.
    #[inline(always)]
    pub(super) fn expect(&mut self, at: usize, wanted: u8, what: &'static str) -> Result<usize, Failed> {
        if self.byte(at) == wanted {
            return Ok(at + 1);
        }
        let at = self.blanks(at)?;
        if self.byte(at) == wanted { Ok(at + 1) } else { Err(self.expected(at, what)) }
    }

    /// Passes spaces, line ends and comments.
    #[inline]
    pub(super) fn blanks(&mut self, mut at: usize) -> Result<usize, Failed> {
        loop {
            match self.byte(at) {
                b' ' | b'\t' => at += 1,
                b'\n' | b'\r' => (at, self.may_span_lines) = (at + 1, true),
                b'/' => at = self.comment(at)?,
                _ => return Ok(at),
            }
        }
    }

    /// Unlike other tokens, its two marks are read across line ends: to miss a split `*/` would not fail, but swallow
    /// the records up to the next comment.
    #[cold]
    fn comment(&mut self, start: usize) -> Result<usize, Failed> {
        (self.may_span_lines, self.last_quoted) = (true, (start, start));
        let mut at = self.after_line_ends(start + 1);
        if self.byte(at) != b'*' {
            return Err(self.expected(at, "`*` after `/`"));
        }
        at += 1;
        self.out.may_have_signature |= ifcrules_signature::starts_signature(&self.bytes[at..]);
        while let Some(star) = memchr::memchr(b'*', &self.bytes[at..]) {
            at = self.after_line_ends(at + star + 1);
            if self.byte(at) == b'/' {
                return Ok(at + 1);
            }
        }
        self.last_quoted = (start, self.bytes.len());
        Err(self.expected(self.bytes.len(), "`*/`"))
    }

    fn after_line_ends(&self, at: usize) -> usize {
        self.end_of(at, is_line_end)
    }

    #[inline]
    pub(super) fn end_of(&self, at: usize, belongs: impl Fn(u8) -> bool) -> usize {
        at + self.bytes.get(at..).unwrap_or_default().iter().take_while(|&&byte| belongs(byte)).count()
    }
}

pub(super) fn is_line_end(byte: u8) -> bool {
    matches!(byte, b'\n' | b'\r')
}

/// The byte in each of eight places.
pub(super) const fn each(byte: u8) -> u64 {
    u64::from_ne_bytes([byte; 8])
}

/// Has the high bit of the first byte below `bound` set, and none before it.
#[inline(always)]
pub(super) fn first_below(word: u64, bound: u8) -> u64 {
    word.wrapping_sub(each(bound)) & !word & each(0x80)
}

/// How many bytes come before the first with a bit set; 8 if none has.
#[inline(always)]
pub(super) fn bytes_before(marks: u64) -> usize {
    marks.trailing_zeros() as usize / 8
}
