//! Reads the declarations of the part of EXPRESS (ISO 10303-11) that IFC uses, and refuses anything else.

use anyhow::{Context, Result, bail};

/// A schema, with its types and members already written as lines of a table.
#[derive(Default)]
pub(super) struct Declarations {
    pub(super) name: String,
    pub(super) types: Vec<String>,
    pub(super) entities: Vec<Entity>,
    /// Each entity, type or global rule that has WHERE rules, with their labels.
    pub(super) rules: Vec<String>,
}

pub(super) struct Entity {
    pub(super) name: String,
    pub(super) supertype: Option<String>,
    pub(super) is_abstract: bool,
    pub(super) members: Vec<String>,
}

pub(super) fn parse(source: &str) -> Result<Declarations> {
    let tokens = tokens(source)?;
    let mut statements = tokens.split(|token| *token == ";");
    let mut declarations = Declarations { rules: rules(&tokens), ..Declarations::default() };
    while let Some(statement) = statements.next() {
        match statement {
            ["SCHEMA", name] => declarations.name = (*name).to_owned(),
            ["TYPE", name, "=", definition @ ..] => declarations.types.push(named_type(name, definition)?),
            ["ENTITY", name, head @ ..] => {
                let body = statements.by_ref().take_while(|statement| *statement != ["END_ENTITY"]);
                declarations.entities.push(entity(name, head, body).with_context(|| format!("in {name}"))?);
            }
            _ => {}
        }
    }
    Ok(declarations)
}

fn rules(tokens: &[&str]) -> Vec<String> {
    let (mut rules, mut owner, mut is_in_where) = (Vec::<String>::new(), "", false);
    for statement in tokens.split(|token| *token == ";") {
        match statement {
            ["TYPE" | "ENTITY" | "RULE", name, ..] => owner = name,
            ["WHERE", label, ":", ..] => {
                is_in_where = true;
                rules.push(format!("rules {owner} {label}"));
            }
            [label, ":", ..] if is_in_where => {
                rules.last_mut().into_iter().for_each(|line| *line += &format!(" {label}"))
            }
            _ => is_in_where = false,
        }
    }
    rules
}

fn tokens(source: &str) -> Result<Vec<&str>> {
    let is_word = |c: char| c.is_ascii_alphanumeric() || c == '_';
    let mut tokens = Vec::new();
    let mut rest = source.trim_start();
    while let Some(first) = rest.chars().next() {
        let length = match first {
            '(' if rest.starts_with("(*") => rest.find("*)").context("a comment is not closed")? + 2,
            '\'' => rest[1..].find('\'').context("a string is not closed")? + 2,
            ':' if rest.starts_with(":=") => 2,
            _ if is_word(first) => rest.find(|c| !is_word(c)).unwrap_or(rest.len()),
            _ => first.len_utf8(),
        };
        if !rest.starts_with("(*") {
            tokens.push(&rest[..length]);
        }
        rest = rest[length..].trim_start();
    }
    Ok(tokens)
}

fn named_type(name: &str, definition: &[&str]) -> Result<String> {
    Ok(match definition {
        ["ENUMERATION", "OF", "(", items @ .., ")"] => format!("enum {name} {}", names(items)),
        ["SELECT", "(", members @ .., ")"] => format!("select {name} {}", names(members)),
        _ => format!("type {name} {}", type_of(definition)?),
    })
}

fn entity<'a>(name: &str, head: &[&str], body: impl Iterator<Item = &'a [&'a str]>) -> Result<Entity> {
    let supertype = match head {
        [.., "SUBTYPE", "OF", "(", supertype, ")"] => Some((*supertype).to_owned()),
        _ if head.contains(&"SUBTYPE") => bail!("an entity may have only one supertype"),
        _ => None,
    };
    let (mut section, mut members) = ("", Vec::new());
    for mut statement in body {
        if let [keyword @ ("DERIVE" | "INVERSE" | "UNIQUE" | "WHERE"), rest @ ..] = statement {
            (section, statement) = (keyword, rest);
        }
        members.push(match (section, statement) {
            ("", [name, ":", "OPTIONAL", ty @ ..]) => format!("may {name} {}", type_of(ty)?),
            ("", [name, ":", ty @ ..]) => format!("has {name} {}", type_of(ty)?),
            ("DERIVE", [name, ":", rest @ ..] | ["SELF", "\\", _, ".", name, ":", rest @ ..]) => {
                format!("derive {name} {}", type_of(rest.split(|token| *token == ":=").next().unwrap_or(rest))?)
            }
            ("INVERSE", [name, ":", source, "FOR", attribute]) => format!("inverse {name} one {source} {attribute}"),
            ("INVERSE", [name, ":", "SET", "[", min, ":", max, "]", "OF", source, "FOR", attribute]) => {
                format!("inverse {name} {min}:{max} {source} {attribute}")
            }
            ("UNIQUE", [_, ":", attributes @ ..]) => format!("unique {}", names(attributes)),
            ("WHERE", _) => continue,
            _ => bail!("cannot read `{}`", statement.join(" ")),
        });
    }
    Ok(Entity { name: name.to_owned(), supertype, is_abstract: head.contains(&"ABSTRACT"), members })
}

fn type_of(tokens: &[&str]) -> Result<String> {
    Ok(match tokens {
        [simple @ ("INTEGER" | "REAL" | "NUMBER" | "BOOLEAN" | "LOGICAL")] | [simple @ "BINARY", ..] => {
            simple.to_lowercase()
        }
        ["STRING"] => "string 0:?".to_owned(),
        ["STRING", "(", width, ")"] => format!("string 0:{width}"),
        ["STRING", "(", width, ")", "FIXED"] => format!("string {width}:{width}"),
        ["LIST", "[", min, ":", max, "]", "OF", "UNIQUE", element @ ..] => {
            format!("unique-list {min}:{max} {}", type_of(element)?)
        }
        [kind @ ("LIST" | "SET"), "[", min, ":", max, "]", "OF", element @ ..] => {
            format!("{} {min}:{max} {}", kind.to_lowercase(), type_of(element)?)
        }
        ["ARRAY", "[", first, ":", last, "]", "OF", element @ ..] => {
            match (first.parse::<u32>(), last.parse::<u32>()) {
                (Ok(first), Ok(last)) => format!("array {0}:{0} {1}", last + 1 - first, type_of(element)?),
                // The size of a derived array depends on other attributes.
                _ => format!("array 0:? {}", type_of(element)?),
            }
        }
        [name] => (*name).to_owned(),
        _ => bail!("cannot read the type `{}`", tokens.join(" ")),
    })
}

fn names(list: &[&str]) -> String {
    list.iter().copied().filter(|token| *token != ",").collect::<Vec<_>>().join(" ")
}
