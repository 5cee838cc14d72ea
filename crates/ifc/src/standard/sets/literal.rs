//! The lists and records in the cells of buildingSMART's tables. They are Python literals, some with a lost quote.

/// The published tables nest five deep.
const MAX_DEPTH: usize = 16;

#[derive(Debug, PartialEq)]
pub(super) enum Literal {
    None,
    Text(String),
    List(Vec<Literal>),
    Record(Vec<(Literal, Literal)>),
}

impl Literal {
    pub(super) fn parse(cell: &str) -> Result<Self, String> {
        let mut parser = Parser { rest: cell.trim() };
        if parser.rest.is_empty() {
            return Ok(Self::None);
        }
        let literal = parser.literal(0)?;
        if parser.rest.is_empty() { Ok(literal) } else { Err(parser.expected("the end of the cell")) }
    }

    pub(super) fn text(&self) -> Option<&str> {
        match self {
            Self::Text(text) => Some(text.trim()).filter(|text| !text.is_empty()),
            _ => None,
        }
    }

    /// The members of a list. Any other value stands for a list of itself.
    pub(super) fn items(&self) -> &[Self] {
        match self {
            Self::None => &[],
            Self::List(items) => items,
            single => std::slice::from_ref(single),
        }
    }

    pub(super) fn field(&self, name: &str) -> &Self {
        let Self::Record(fields) = self else { return &Self::None };
        fields.iter().find(|(key, _)| key.text() == Some(name)).map_or(&Self::None, |(_, value)| value)
    }
}

struct Parser<'a> {
    rest: &'a str,
}

impl Parser<'_> {
    fn literal(&mut self, depth: usize) -> Result<Literal, String> {
        if depth > MAX_DEPTH {
            Err(format!("lists are nested more than {MAX_DEPTH} deep"))
        } else if self.eat('[') {
            self.sequence(']', |parser| parser.literal(depth + 1)).map(Literal::List)
        } else if self.eat('{') {
            self.sequence('}', |parser| parser.field(depth + 1)).map(Literal::Record)
        } else if let Some(quote) = self.rest.chars().next().filter(|first| ['\'', '"'].contains(first)) {
            self.quoted(quote)
        } else {
            self.bare()
        }
    }

    fn sequence<T>(&mut self, close: char, item: impl Fn(&mut Self) -> Result<T, String>) -> Result<Vec<T>, String> {
        let mut items = Vec::new();
        while !self.eat(close) {
            items.push(item(self)?);
            if !self.eat(',') && !self.rest.starts_with(close) {
                return Err(self.expected(&format!("`,` or `{close}`")));
            }
        }
        Ok(items)
    }

    fn field(&mut self, depth: usize) -> Result<(Literal, Literal), String> {
        let key = self.literal(depth)?;
        if self.eat(':') { Ok((key, self.literal(depth)?)) } else { Err(self.expected("`:`")) }
    }

    fn quoted(&mut self, quote: char) -> Result<Literal, String> {
        let mut text = String::new();
        let mut characters = self.rest[1..].chars();
        while let Some(character) = characters.next() {
            if character == quote {
                self.rest = characters.as_str().trim_start();
                return Ok(Literal::Text(text));
            }
            text.extend(match character {
                '\\' => characters.next().map(|escaped| if "nrt".contains(escaped) { ' ' } else { escaped }),
                plain => Some(plain),
            });
        }
        Err(self.expected("a closing quote"))
    }

    fn bare(&mut self) -> Result<Literal, String> {
        let (word, rest) = self.rest.split_at(self.rest.find([',', ':', ']', '}']).unwrap_or(self.rest.len()));
        let literal = match word.trim().trim_end_matches('\'') {
            "" => return Err(self.expected("a value")),
            "None" | "null" => Literal::None,
            word => Literal::Text(word.to_owned()),
        };
        self.rest = rest;
        Ok(literal)
    }

    fn eat(&mut self, token: char) -> bool {
        self.rest.strip_prefix(token).inspect(|rest| self.rest = rest.trim_start()).is_some()
    }

    fn expected(&self, what: &str) -> String {
        match self.rest.chars().take(24).collect::<String>().as_str() {
            "" => format!("expected {what} at the end of a cell"),
            near => format!("expected {what} at `{near}`"),
        }
    }
}
