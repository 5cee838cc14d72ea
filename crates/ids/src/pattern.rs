//! XML Schema's regular expressions, in the syntax of rules.
//!
//! A source fits between slashes on one line of a feature file, and is never empty.

mod sets;

use regex::Regex;

use crate::slip::quoted;

/// The source with the same meaning, or what is wrong with the pattern.
pub(crate) fn translate(pattern: &str) -> Result<String, String> {
    let mut translator = Translator { rest: pattern, source: String::new() };
    translator.expression()?;
    Ok(never_empty(translator.source))
}

/// The source that matches exactly this text.
pub(crate) fn literal(text: &str) -> String {
    let mut source = String::new();
    text.chars().for_each(|character| push_literal(&mut source, character, SPECIAL));
    never_empty(source)
}

/// The regex that takes a whole text.
pub(crate) fn compile(source: &str) -> Result<Regex, String> {
    Regex::new(&format!("^(?:{source})$")).map_err(|error| match error {
        regex::Error::CompiledTooBig(_) => "it repeats too much; limit a length with `xs:maxLength`".to_owned(),
        other => other.to_string().lines().last().unwrap_or_default().trim_start_matches("error: ").to_owned(),
    })
}

const SPECIAL: &str = r"\/.+*?()|[]{}^$";
const SPECIAL_IN_CLASS: &str = r"\/[]^-";

fn never_empty(source: String) -> String {
    if source.is_empty() { "(?:)".to_owned() } else { source }
}

fn push_literal(source: &mut String, character: char, special: &str) {
    match character {
        '\n' => source.push_str(r"\n"),
        '\r' => source.push_str(r"\r"),
        '\t' => source.push_str(r"\t"),
        // It would open a placeholder of a scenario outline.
        '<' => source.push_str(r"\x3C"),
        ' ' => source.push(' '),
        _ if character.is_control() || character.is_whitespace() || character == '\u{FEFF}' => {
            source.push_str(&format!(r"\x{{{:X}}}", character as u32));
        }
        _ if special.contains(character) => source.extend(['\\', character]),
        _ => source.push(character),
    }
}

enum Item {
    Character(char),
    /// An escape that stands for several characters, which is valid inside a class and outside.
    Set(String),
}

/// What a quantifier would apply to.
#[derive(Clone, Copy, PartialEq)]
enum Last {
    Nothing,
    Atom,
    Quantifier,
}

struct Translator<'a> {
    rest: &'a str,
    source: String,
}

impl<'a> Translator<'a> {
    fn next(&mut self) -> Option<char> {
        let mut characters = self.rest.chars();
        let next = characters.next();
        self.rest = characters.as_str();
        next
    }

    fn eat(&mut self, token: &str) -> bool {
        self.rest.strip_prefix(token).inspect(|rest| self.rest = rest).is_some()
    }

    fn until_brace(&mut self) -> Option<&'a str> {
        let (inside, rest) = self.rest.split_once('}')?;
        self.rest = rest;
        Some(inside)
    }

    fn expression(&mut self) -> Result<(), String> {
        let mut open_groups = 0_usize;
        let mut last = Last::Nothing;
        while let Some(character) = self.next() {
            match character {
                '(' if self.rest.starts_with('?') => return Err(foreign_group(self.rest).to_owned()),
                '(' => open_groups += 1,
                ')' => {
                    open_groups = open_groups.checked_sub(1).ok_or(r"a `)` closes nothing; the character is `\)`")?
                }
                _ => {}
            }
            match character {
                '(' | ')' | '|' | '.' => self.source.push(character),
                '*' | '+' | '?' | '{' => self.quantifier(character, last)?,
                '[' => self.class()?,
                '\\' => match self.escape()? {
                    Item::Character(character) => push_literal(&mut self.source, character, SPECIAL),
                    Item::Set(set) => self.source.push_str(&set),
                },
                _ => push_literal(&mut self.source, character, SPECIAL),
            }
            last = match character {
                '(' | '|' => Last::Nothing,
                '*' | '+' | '?' | '{' => Last::Quantifier,
                _ => Last::Atom,
            };
        }
        if open_groups > 0 { Err(r"a `(` is not closed; the character is `\(`".to_owned()) } else { Ok(()) }
    }

    fn quantifier(&mut self, first: char, last: Last) -> Result<(), String> {
        match (last, first) {
            (Last::Atom, _) => self.source.push(first),
            (Last::Nothing, '*') => return Err("`*` has nothing to repeat; any text is `.*`".to_owned()),
            (Last::Nothing, _) => return Err(format!(r"`{first}` has nothing to repeat; the character is `\{first}`")),
            (Last::Quantifier, '?') => return Err("XML Schema has no lazy quantifiers; remove the `?`".to_owned()),
            (Last::Quantifier, _) => return Err(format!("`{first}` follows another quantifier")),
        }
        if first != '{' {
            return Ok(());
        }
        let malformed = r"`{` must begin a count such as `{2}`, `{2,}` or `{2,4}`; the character is `\{`";
        let count = self.until_brace().ok_or(malformed)?;
        let number = |text: &str| text.parse::<u32>().ok().filter(|_| !text.starts_with('+')).ok_or(malformed);
        let (least, most) = count.split_once(',').unwrap_or((count, ""));
        let least = number(least)?;
        if !most.is_empty() && number(most)? < least {
            return Err(format!("the count {} runs backwards", quoted(&format!("{{{count}}}"))));
        }
        self.source.extend([count, "}"]);
        Ok(())
    }

    fn escape(&mut self) -> Result<Item, String> {
        let letter = self.next().ok_or(r"it ends in `\`; the character is `\\`")?;
        if let Some(set) = sets::of_letter(letter) {
            return Ok(Item::Set(set));
        }
        match letter {
            'n' => Ok(Item::Character('\n')),
            'r' => Ok(Item::Character('\r')),
            't' => Ok(Item::Character('\t')),
            'p' | 'P' => {
                let name = if self.eat("{") { self.until_brace() } else { None };
                let name =
                    name.ok_or_else(|| format!(r"`\{letter}` needs a name in braces, as in `\{letter}{{Lu}}`"))?;
                sets::of_name(name, letter == 'P').map(Item::Set)
            }
            '1'..='9' => Err(format!(r"XML Schema has no back-references such as `\{letter}`")),
            _ if letter.is_ascii_alphanumeric() => Err(format!(r"XML Schema has no escape `\{letter}`")),
            _ => Ok(Item::Character(letter)),
        }
    }

    /// After its `[`. What a class subtracts comes last in it, so the classes nest in a chain.
    fn class(&mut self) -> Result<(), String> {
        let mut subtractions = 0;
        loop {
            let opening = if self.eat("^") { "[^" } else { "[" };
            let members = self.members()?;
            if !self.eat("-[") {
                match sets::only_class(&members).filter(|_| opening == "[") {
                    Some(inner) => self.source.push_str(inner),
                    None => self.source.extend([opening, &members]),
                }
                break;
            }
            // XML Schema negates before it subtracts, and Rust after.
            if opening == "[^" {
                self.source.extend(["[[^", &members, "]--"]);
            } else {
                self.source.extend(["[", &members, "--"]);
            }
            subtractions += 1;
        }
        for _ in 0..=subtractions {
            if !self.eat("]") {
                return Err("a subtraction must be the last thing in its class, as in `[a-z-[aeiou]]`".to_owned());
            }
            self.source.push(']');
        }
        Ok(())
    }

    fn members(&mut self) -> Result<String, String> {
        let mut members = String::new();
        while !self.rest.starts_with(']') && !self.rest.starts_with("-[") {
            match self.member()? {
                Item::Set(set) => members.push_str(sets::inside_class(&set)),
                Item::Character(first) if self.is_at_range() => {
                    self.next();
                    let Item::Character(last) = self.member()? else {
                        return Err(r"a range must end in one character; a hyphen is `\-`".to_owned());
                    };
                    if last < first {
                        return Err(format!("the range {} runs backwards", quoted(&format!("{first}-{last}"))));
                    }
                    push_member(&mut members, first);
                    members.push('-');
                    push_member(&mut members, last);
                }
                Item::Character('-') if self.rest.starts_with(']') && !members.ends_with('-') => members.push('-'),
                Item::Character(character) => push_member(&mut members, character),
            }
        }
        if members.is_empty() { Err(r"a class is empty; a bracket is `\[` or `\]`".to_owned()) } else { Ok(members) }
    }

    fn is_at_range(&self) -> bool {
        self.rest.strip_prefix('-').is_some_and(|end| !end.starts_with([']', '[']) && !end.starts_with("-["))
    }

    fn member(&mut self) -> Result<Item, String> {
        match self.next() {
            None => Err(r"a `[` is not closed; the character is `\[`".to_owned()),
            Some('[') => Err(r"a class cannot hold another; the character is `\[`".to_owned()),
            Some('\\') => self.escape(),
            Some(character) => Ok(Item::Character(character)),
        }
    }
}

fn push_member(members: &mut String, character: char) {
    // In Rust, `&&` and `~~` are operators, and `[:` can open a named class.
    let is_operator = "&~".contains(character) && members.ends_with(character);
    if is_operator || character == ':' && members.is_empty() {
        members.push('\\');
    }
    push_literal(members, character, SPECIAL_IN_CLASS);
}

/// `rest` follows the `(`.
fn foreign_group(rest: &str) -> &'static str {
    if rest.starts_with("?:") {
        "XML Schema has no `(?:`; write a plain `(`"
    } else if ["?=", "?!", "?<=", "?<!"].iter().any(|start| rest.starts_with(start)) {
        "XML Schema has no lookahead or lookbehind"
    } else {
        "XML Schema has no flags or named groups, which begin with `(?`"
    }
}

#[cfg(test)]
mod tests;
