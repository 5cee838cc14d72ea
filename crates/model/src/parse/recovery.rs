//! What happens when a statement does not parse.

use std::fmt;

use super::builder::Checkpoint;
use super::chunk::Window;
use super::scanner::{Cause, Scanner, is_line_end};
use super::statement::Statement;
use super::values::NESTING_LIMIT;

/// How the statements start that are not instances.
const KEYWORDS: [&[u8]; 6] = [b"ISO-10303-21", b"HEADER", b"FILE_", b"ENDSEC", b"DATA", b"END-ISO-10303-21"];

pub(super) enum Retry {
    Parsed(Statement, usize),
    Broken(Broken),
    /// The window ends before it is known whether the statement is broken.
    CutOff,
}

/// Its offsets are in the window.
pub(super) struct Broken {
    /// Where parsing failed.
    pub(super) reach: usize,
    cause: Cause,
    /// None at the end of the file.
    found: Option<u8>,
    /// The opening byte, start and end of the last string or comment before that.
    quoted: Option<(u8, usize, usize)>,
}

/// Line ends mean nothing and may split any token, so a statement is broken only if it fails without them too.
#[cold]
pub(super) fn retry(
    scanner: &mut Scanner,
    window: Window,
    start: usize,
    checkpoint: Checkpoint,
    copy: &mut Vec<u8>,
) -> Retry {
    let bytes = window.bytes;
    scanner.out.roll_back(checkpoint);
    if scanner.failure.offset >= bytes.len() && !window.is_last {
        return Retry::CutOff;
    }
    copy.clear();
    let (mut copied, mut wanted) = (start, scanner.failure.offset + 128);
    loop {
        wanted = wanted.min(bytes.len());
        copy.extend(bytes[copied..wanted].iter().filter(|&&byte| !is_line_end(byte)));
        (copied, wanted) = (wanted, start + (wanted - start) * 4);
        let mut unwrapped = Scanner::new(copy, scanner.schema, scanner.out);
        let parsed = unwrapped.statement(0);
        let Scanner { failure, last_quoted, .. } = unwrapped;
        let mut original = Original { bytes, offset: start, in_copy: 0 };
        if let Ok((statement, end)) = parsed {
            scanner.out.departures.iter_mut().for_each(|(offset, _)| *offset = original.of(*offset));
            scanner.may_span_lines = true;
            return Retry::Parsed(statement, original.of(end - 1) + 1);
        }
        scanner.out.roll_back(checkpoint);
        if failure.offset + 1 < copy.len() || copied == bytes.len() && window.is_last {
            let (open, close) = last_quoted;
            let quoted = (open < close).then(|| (copy[open], original.of(open), original.of(close)));
            let (reach, found) = (original.of(failure.offset), copy.get(failure.offset).copied());
            return Retry::Broken(Broken { reach, cause: failure.cause, found, quoted });
        }
        if copied == bytes.len() {
            return Retry::CutOff;
        }
    }
}

/// Maps rising offsets in the copy back to the window.
struct Original<'a> {
    bytes: &'a [u8],
    offset: usize,
    in_copy: usize,
}

impl Original<'_> {
    fn of(&mut self, in_copy: usize) -> usize {
        while let Some(&byte) = self.bytes.get(self.offset) {
            if !is_line_end(byte) {
                if self.in_copy >= in_copy {
                    break;
                }
                self.in_copy += 1;
            }
            self.offset += 1;
        }
        self.offset
    }
}

impl Broken {
    /// Where the fault is and what, given where the next statement starts.
    pub(super) fn explain(&self, next: usize) -> (usize, impl fmt::Display) {
        let unclosed = self.quoted.filter(|&(_, open, close)| open < next && next <= close);
        let explanation = fmt::from_fn(move |f| match (unclosed, self.cause, self.found) {
            (Some((b'/', ..)), ..) => f.write_str("the comment is not closed"),
            (Some(_), ..) => f.write_str("the string is not closed"),
            (_, Cause::NameOutOfRange, _) => write!(f, "an instance name must be from #1 to #{}", u64::MAX),
            (_, Cause::TooDeep, _) => write!(f, "its lists nest deeper than the limit of {NESTING_LIMIT} levels"),
            (_, Cause::TooLarge, _) => f.write_str("it exceeds the limit of 268 million values or 4 GiB of text"),
            (_, Cause::Expected(what), None) => write!(f, "expected {what}, found the end of the file"),
            (_, Cause::Expected(what), Some(byte @ b'!'..=b'~')) => {
                write!(f, "expected {what}, found `{}`", byte as char)
            }
            (_, Cause::Expected(what), Some(b' ')) => write!(f, "expected {what}, found a space"),
            (_, Cause::Expected(what), Some(byte)) => write!(f, "expected {what}, found the byte 0x{byte:02X}"),
        });
        (unclosed.map_or(self.reach, |(_, open, _)| open), explanation)
    }
}

/// The first likely start of a statement from `from` on, which is never 0. None if the window ends too early to tell.
pub(super) fn next_statement(window: Window, from: usize) -> Option<usize> {
    let bytes = window.bytes;
    let ends_something = |byte: &u8| matches!(byte, b';' | b'\n' | b'\r' | b')' | b'/');
    let is_space = |byte: &u8| matches!(byte, b' ' | b'\t');
    let mut may_start = bytes[..from.min(bytes.len())].iter().rfind(|byte| !is_space(byte)).is_some_and(ends_something);
    for (offset, byte) in bytes.iter().enumerate().skip(from) {
        if may_start && starts_statement(&bytes[offset..], window.is_last)? {
            return Some(offset);
        }
        may_start = ends_something(byte) || may_start && is_space(byte);
    }
    window.is_last.then_some(bytes.len())
}

fn starts_statement(rest: &[u8], is_last: bool) -> Option<bool> {
    let is_name = rest[0] == b'#';
    if !is_name && !rest[0].is_ascii_alphabetic() {
        return Some(false);
    }
    if is_name {
        let mut after = rest[1..].iter().skip_while(|byte| byte.is_ascii_digit() || byte.is_ascii_whitespace());
        return after.next().map(|&byte| byte == b'=').or(is_last.then_some(false));
    }
    let starts_with =
        |keyword: &&[u8]| rest.get(..keyword.len()).is_some_and(|word| word.eq_ignore_ascii_case(keyword));
    (is_last || KEYWORDS.iter().all(|keyword| keyword.len() <= rest.len())).then(|| KEYWORDS.iter().any(starts_with))
}

/// The name that a broken record starts with.
pub(super) fn name_at(statement: &[u8]) -> Option<u64> {
    let digits = statement.strip_prefix(b"#")?.iter().filter(|&&byte| !is_line_end(byte));
    digits.take_while(|byte| byte.is_ascii_digit()).map(|&digit| char::from(digit)).collect::<String>().parse().ok()
}
