//! Names in which `*` stands for any text.

/// Whether the whole name fits the pattern.
#[inline]
pub(crate) fn fits(pattern: &str, name: &str) -> bool {
    let Some((start, rest)) = pattern.split_once('*') else { return pattern == name };
    let (middle, end) = rest.rsplit_once('*').unwrap_or(("", rest));
    let inner = name.strip_prefix(start).and_then(|name| name.strip_suffix(end));
    inner.and_then(|inner| middle.split('*').try_fold(inner, |rest, part| Some(rest.split_once(part)?.1))).is_some()
}

/// A name that knows whether it has a `*`, so that most comparisons are plain ones.
#[derive(Clone, Copy, Hash)]
pub(super) struct Pattern<'a> {
    text: &'a str,
    is_literal: bool,
}

impl<'a> Pattern<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        Self { text, is_literal: !text.contains('*') }
    }

    /// For a text that is known to have no `*`.
    pub(super) fn exactly(text: &'a str) -> Self {
        Self { text, is_literal: true }
    }

    /// What stands before and after each dot.
    pub(super) fn splits(self) -> impl Iterator<Item = (Self, Self)> {
        let dots = self.text.bytes().enumerate().filter(|(_, byte)| *byte == b'.');
        dots.map(move |(dot, _)| (Self::new(&self.text[..dot]), Self::new(&self.text[dot + 1..])))
    }

    pub(super) fn literal(self) -> Option<&'a str> {
        self.is_literal.then_some(self.text)
    }

    /// Only a lone `*` fits what has no name.
    #[inline]
    pub(super) fn fits(self, name: Option<&str>) -> bool {
        match name {
            Some(name) if self.is_literal => self.text == name,
            Some(name) => fits(self.text, name),
            None => self.text == "*",
        }
    }
}
