//! Reading a baseline entry by entry, as the tree of a whole TOML document takes many times the size of its text.
//!
//! TOML's own lexer finds the entries. Each is parsed alone, and so is what is left of each section without them.

use std::hash::Hash;
use std::iter::Peekable;
use std::ops::Range;
use std::sync::Arc;

use rustc_hash::FxHashSet;
use serde::Deserialize;
use toml::Spanned;
use toml_parser::Source;
use toml_parser::lexer::{Lexer, Token, TokenKind};

use super::{Baseline, FORMAT_VERSION, Section};
use crate::Entry;
use crate::text::plain;

#[derive(Debug, thiserror::Error)]
pub enum BaselineError {
    #[error("line {line}, column {column}: {message}")]
    Malformed { line: usize, column: usize, message: String },
    #[error(
        "the baseline has format_version {0}, and this ifcrules reads up to version {FORMAT_VERSION}; update ifcrules"
    )]
    Newer(u64),
}

#[derive(Deserialize)]
struct Version {
    format_version: u64,
}

/// What stands before the first `[[model]]`.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Head {
    format_version: u64,
    #[serde(default)]
    model: Vec<Spanned<Section>>,
}

/// A `[[model]]` and what follows it.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Part {
    model: Vec<Spanned<Section>>,
}

impl Baseline {
    pub fn parse(text: &str) -> Result<Baseline, BaselineError> {
        let text = text.trim_start_matches('\u{feff}');
        let mut reader = Reader::new(text);
        let result = reader.read();
        // A newer format may have fields that we do not know, and its version is then the better explanation.
        let version = reader.version.or_else(|| stated_version(text));
        if let Some(newer) = version.filter(|&version| version > FORMAT_VERSION) {
            return Err(BaselineError::Newer(newer));
        }
        result?;
        let mut sections = reader.sections;
        if version < Some(2) {
            sections.iter_mut().for_each(|section| section.first_faults_only = true);
        }
        Ok(Baseline { sections, ..Baseline::default() })
    }
}

fn stated_version(text: &str) -> Option<u64> {
    let line = text.lines().find(|line| line.trim_start().starts_with("format_version"))?;
    toml::from_str::<Version>(line).ok().map(|version| version.format_version)
}

struct Reader<'a> {
    text: &'a str,
    tokens: Peekable<Lexer<'a>>,
    /// Known once the head is read.
    version: Option<u64>,
    sections: Vec<Section>,
    /// Whether each section has a name, and that or its path.
    labels: FxHashSet<(bool, String)>,
    /// The present part's text up to its last entry, without the entries.
    kept: Vec<Range<usize>>,
    /// Where the text goes on after `kept`.
    resumed: usize,
    /// The present part's lists of entries, each with its place.
    lists: Vec<(usize, Vec<Entry>)>,
    texts: FxHashSet<Arc<str>>,
    owners: FxHashSet<Arc<[String]>>,
}

impl<'a> Reader<'a> {
    fn new(text: &'a str) -> Self {
        Self {
            text,
            tokens: Source::new(text).lex().peekable(),
            version: None,
            sections: Vec::new(),
            labels: FxHashSet::default(),
            kept: Vec::new(),
            resumed: 0,
            lists: Vec::new(),
            texts: FxHashSet::default(),
            owners: FxHashSet::default(),
        }
    }

    fn read(&mut self) -> Result<(), BaselineError> {
        let mut header = self.pairs(true)?;
        while let Some(start) = header {
            let (words, body) = self.header();
            if words == ["[", "[", "model", "]", "]"] {
                self.end_part(start)?;
            } else if words == ["[", "[", "model", ".", "accepted", "]", "]"] && self.version.is_some() {
                header = self.pairs(false)?;
                let end = header.unwrap_or(self.text.len());
                let entry = toml::from_str(&self.text[body..end]).map_err(|error| self.error_in(body, &error))?;
                if self.lists.is_empty() {
                    self.lists.push((start, Vec::new()));
                }
                self.add(entry);
                self.cut(start..end);
                continue;
            }
            header = self.pairs(true)?;
        }
        self.end_part(self.text.len())
    }

    /// Passes keys and values up to the next table's header, and gives its place.
    fn pairs(&mut self, takes_lists: bool) -> Result<Option<usize>, BaselineError> {
        let (mut depth, mut last) = (0_usize, ["", "\n"]);
        while let Some(&token) = self.tokens.peek() {
            let opens = token.kind() == TokenKind::LeftSquareBracket;
            if opens && depth == 0 && last[1].ends_with('\n') {
                return Ok(Some(token.span().start()));
            }
            self.tokens.next();
            match token.kind() {
                TokenKind::Whitespace => continue,
                _ if opens && takes_lists && last == ["accepted", "="] => self.list(token.span().end())?,
                TokenKind::LeftSquareBracket | TokenKind::LeftCurlyBracket => depth += 1,
                TokenKind::RightSquareBracket | TokenKind::RightCurlyBracket => depth = depth.saturating_sub(1),
                _ => {}
            }
            last = [last[1], self.word(token)];
        }
        Ok(None)
    }

    /// The words of a table's header, and where its line ends.
    fn header(&mut self) -> (Vec<&'a str>, usize) {
        let (mut words, mut end) = (Vec::new(), 0);
        while let Some(token) = self.tokens.next_if(|token| token.kind() != TokenKind::Newline) {
            end = token.span().end();
            if !is_blank(token) {
                words.push(self.word(token));
            }
        }
        (words, end)
    }

    /// Takes the entries of an array, up to and with its closing bracket.
    fn list(&mut self, start: usize) -> Result<(), BaselineError> {
        self.lists.push((start, Vec::new()));
        let mut needs_comma = false;
        while let Some(token) = self.tokens.find(|token| !is_blank(*token)) {
            let place = token.span().start();
            match token.kind() {
                TokenKind::RightSquareBracket => {
                    self.cut(start..place);
                    return Ok(());
                }
                TokenKind::Comma if needs_comma => {}
                TokenKind::LeftCurlyBracket if !needs_comma => self.inline_entry(place)?,
                _ if needs_comma => return Err(self.error(place, "expected `,` or `]` after an entry")),
                _ => return Err(self.error(place, "expected an entry in `{ }`, or `]`")),
            }
            needs_comma = !needs_comma;
        }
        Err(self.error(start - 1, "this `[` is never closed"))
    }

    fn inline_entry(&mut self, start: usize) -> Result<(), BaselineError> {
        let is_brace =
            |token: &Token| matches!(token.kind(), TokenKind::LeftCurlyBracket | TokenKind::RightCurlyBracket);
        let Some(end) = self.tokens.find(is_brace).filter(|end| end.kind() == TokenKind::RightCurlyBracket) else {
            return Err(self.error(start, "this entry has no closing `}`, or a quote in it is not closed"));
        };
        let entry =
            toml::de::ValueDeserializer::parse(&self.text[start..end.span().end()]).and_then(Entry::deserialize);
        self.add(entry.map_err(|error| self.error_in(start, &error))?);
        Ok(())
    }

    /// Entries repeat their words, which are then held once.
    fn add(&mut self, mut entry: Entry) {
        let optional = [&mut entry.entity, &mut entry.with, &mut entry.name, &mut entry.reason].into_iter().flatten();
        optional.chain([&mut entry.rule, &mut entry.cause]).for_each(|text| share(text, &mut self.texts));
        share(&mut entry.elements, &mut self.owners);
        if let Some((_, list)) = self.lists.last_mut() {
            list.push(entry);
        }
    }

    fn cut(&mut self, entries: Range<usize>) {
        if self.resumed < entries.start {
            self.kept.push(self.resumed..entries.start);
        }
        self.resumed = entries.end;
    }

    /// Parses what is left of the present part, and gives its sections their entries.
    fn end_part(&mut self, end: usize) -> Result<(), BaselineError> {
        self.cut(end..end);
        let kept = std::mem::take(&mut self.kept);
        let (mut rest, mut starts) = (String::new(), Vec::new());
        for range in &kept {
            starts.push(rest.len());
            rest += &self.text[range.clone()];
        }
        let place = |offset: usize| match starts.partition_point(|&start| start <= offset).checked_sub(1) {
            Some(piece) => kept[piece].start + offset - starts[piece],
            None => 0,
        };
        let sections = match self.version {
            Some(_) => toml::from_str::<Part>(&rest).map(|part| part.model),
            None => toml::from_str::<Head>(&rest).map(|head| {
                self.version = Some(head.format_version);
                head.model
            }),
        };
        let sections =
            sections.map_err(|error| self.error(place(error.span().map_or(0, |span| span.start)), error.message()))?;
        let mut sections =
            sections.into_iter().map(|section| (place(section.span().start), section.into_inner())).peekable();
        let mut lists = std::mem::take(&mut self.lists).into_iter().peekable();
        while let Some((start, mut section)) = sections.next() {
            if !self.labels.insert((section.name.is_some(), section.label().to_owned())) {
                return Err(self.error(start, &format!("the model `{}` is listed twice", section.label())));
            }
            let next = sections.peek().map_or(end, |(start, _)| *start);
            while let Some((_, mut list)) = lists.next_if(|(place, _)| *place < next) {
                list.append(&mut section.accepted);
                list.shrink_to_fit();
                section.accepted = list;
            }
            self.sections.push(section);
        }
        Ok(())
    }

    /// A token's text; that of a quoted key without its quotes.
    fn word(&self, token: Token) -> &'a str {
        self.text[token.span().start()..token.span().end()].trim_matches(['"', '\''])
    }

    fn error_in(&self, start: usize, error: &toml::de::Error) -> BaselineError {
        self.error(start + error.span().map_or(0, |span| span.start), error.message())
    }

    fn error(&self, offset: usize, message: &str) -> BaselineError {
        let before = &self.text[..self.text.floor_char_boundary(offset)];
        BaselineError::Malformed {
            line: before.matches('\n').count() + 1,
            column: before.chars().rev().take_while(|&c| c != '\n').count() + 1,
            message: plain(message).into_owned(),
        }
    }
}

fn is_blank(token: Token) -> bool {
    matches!(token.kind(), TokenKind::Whitespace | TokenKind::Newline | TokenKind::Comment | TokenKind::Eof)
}

fn share<T: Eq + Hash + ?Sized>(value: &mut Arc<T>, known: &mut FxHashSet<Arc<T>>) {
    match known.get(&**value) {
        Some(same) => *value = same.clone(),
        None => drop(known.insert(value.clone())),
    }
}
