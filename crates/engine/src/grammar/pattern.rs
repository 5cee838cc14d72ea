//! A form's pattern: a regular expression whose letters are words.

/// The syntax is described at [`Form::pattern`](super::Form::pattern).
#[derive(Debug)]
pub(super) enum Pattern {
    Word(&'static str),
    /// A word in any regular inflection.
    Stem(&'static str),
    /// The part's name, and the index of its kind.
    Phrase(&'static str, usize),
    Named(&'static str, Box<Pattern>),
    Sequence(Vec<Pattern>),
    Choice(Vec<Pattern>),
    Optional(Box<Pattern>),
    Repeated(Box<Pattern>),
}

impl Pattern {
    /// Panics on a faulty pattern: each is compiled by the library's tests.
    pub(super) fn new(source: &'static str, kind: &dyn Fn(&str) -> Option<usize>) -> Self {
        let mut compiler = Compiler { rest: source, kind };
        let pattern = compiler.choice();
        assert!(compiler.rest.is_empty(), "a bracket closes nothing in `{source}`");
        pattern
    }

    pub(super) fn each_word(&self, visit: &mut dyn FnMut(&'static str)) {
        match self {
            Self::Word(word) | Self::Stem(word) => visit(word),
            Self::Phrase(..) => {}
            Self::Named(_, inner) | Self::Optional(inner) | Self::Repeated(inner) => inner.each_word(visit),
            Self::Sequence(parts) | Self::Choice(parts) => parts.iter().for_each(|part| part.each_word(visit)),
        }
    }
}

/// `start`, `starts` and `starting`; `match` and `matches`; `property` and `properties`; `lie` and `lying`.
fn endings(stem: &str) -> impl Iterator<Item = (&str, &str)> {
    let plural = if stem.ends_with(['s', 'h', 'x', 'o']) { "es" } else { "s" };
    let changed = [("e", "ing"), ("y", "ies"), ("ie", "ying")];
    let changed = changed.into_iter().filter_map(|(end, ending)| Some((stem.strip_suffix(end)?, ending)));
    ["", "s", plural, "ing"].into_iter().map(move |ending| (stem, ending)).chain(changed)
}

pub(super) fn is_inflection(word: &str, stem: &str) -> bool {
    word.as_bytes().first() == stem.as_bytes().first()
        && endings(stem).any(|(root, ending)| word.strip_prefix(root) == Some(ending))
}

pub(super) fn inflections(stem: &str) -> impl Iterator<Item = String> {
    endings(stem).map(|(root, ending)| [root, ending].concat())
}

struct Compiler<'a> {
    rest: &'static str,
    kind: &'a dyn Fn(&str) -> Option<usize>,
}

impl Compiler<'_> {
    fn eat(&mut self, prefix: &str) -> bool {
        self.rest.strip_prefix(prefix).map(|rest| self.rest = rest).is_some()
    }

    fn until(&mut self, end: char) -> &'static str {
        let (inside, rest) = self.rest.split_once(end).unwrap_or_else(|| panic!("no `{end}` in `{}`", self.rest));
        self.rest = rest;
        inside
    }

    fn choice(&mut self) -> Pattern {
        let mut choices = vec![self.sequence()];
        while self.eat("|") {
            choices.push(self.sequence());
        }
        if choices.len() == 1 { choices.remove(0) } else { Pattern::Choice(choices) }
    }

    fn sequence(&mut self) -> Pattern {
        let mut parts = Vec::new();
        loop {
            self.rest = self.rest.trim_start();
            if self.rest.is_empty() || self.rest.starts_with(['|', ')']) {
                return if parts.len() == 1 { parts.remove(0) } else { Pattern::Sequence(parts) };
            }
            let atom = self.atom();
            parts.push(if self.eat("?") {
                Pattern::Optional(Box::new(atom))
            } else if self.eat("*") {
                Pattern::Repeated(Box::new(atom))
            } else {
                atom
            });
        }
    }

    fn atom(&mut self) -> Pattern {
        if self.eat("(") {
            let name = self.eat("?<").then(|| self.until('>'));
            let inner = self.choice();
            assert!(self.eat(")"), "a group is not closed before `{}`", self.rest);
            return match name {
                Some(name) => Pattern::Named(name, Box::new(inner)),
                None => inner,
            };
        }
        if self.eat("{") {
            let capture = self.until('}');
            let (name, kind) = capture.split_once(':').unwrap_or((capture, capture));
            return Pattern::Phrase(name, (self.kind)(kind).unwrap_or_else(|| panic!("there is no kind `{kind}`")));
        }
        let is_end = |character: char| character.is_whitespace() || "|()?*{~".contains(character);
        let length = if self.eat("\\") { 1 } else { self.rest.find(is_end).unwrap_or(self.rest.len()) };
        assert!(length > 0, "a word is due at `{}`", self.rest);
        let word;
        (word, self.rest) = self.rest.split_at(length);
        if self.eat("~") { Pattern::Stem(word) } else { Pattern::Word(word) }
    }
}
