//! The code of a specification's rule, from its identifier or its place.

use std::collections::{HashMap, HashSet};

const LONGEST_PART: usize = 60;

pub(super) struct Codes {
    prefix: String,
    digits: usize,
    taken: HashSet<String>,
    /// How many have wanted each code.
    claims: HashMap<String, usize>,
}

impl Codes {
    pub(super) fn new(stem: &str, count: usize) -> Self {
        let prefix = match in_capitals(stem) {
            stem if stem.starts_with(|first: char| first.is_ascii_uppercase()) => stem,
            stem => format!("IDS-{stem}").trim_end_matches('-').to_owned(),
        };
        Self { prefix, digits: count.to_string().len().max(3), taken: HashSet::new(), claims: HashMap::new() }
    }

    /// A code starts with a capital and has a digit, and no two of a file are the same.
    pub(super) fn next(&mut self, identifier: Option<&str>, place: usize) -> String {
        let wanted = match in_capitals(identifier.unwrap_or_default()) {
            own if own.is_empty() => format!("{}-{place:0digits$}", self.prefix, digits = self.digits),
            own if own.starts_with(|first: char| first.is_ascii_uppercase()) => own,
            own => format!("{}-{own}", self.prefix),
        };
        let has_digit = wanted.contains(|character: char| character.is_ascii_digit());
        let claims = self.claims.entry(wanted.clone()).or_default();
        loop {
            *claims += 1;
            let code = if has_digit && *claims == 1 { wanted.clone() } else { format!("{wanted}-{claims}") };
            if self.taken.insert(code.clone()) {
                return code;
            }
        }
    }
}

fn in_capitals(text: &str) -> String {
    let is_part = |character: char| character.is_ascii_alphanumeric() || "_.".contains(character);
    let words: Vec<&str> = text.split(|character| !is_part(character)).filter(|word| !word.is_empty()).collect();
    let mut code = words.join("-").to_ascii_uppercase();
    code.truncate(LONGEST_PART);
    code.trim_matches(['-', '_', '.']).to_owned()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_identifier_gives_a_code_of_its_own() {
        let identifiers = [Some("sp-01"), None, Some("2.1"), Some("Walls"), Some("walls"), Some("SP 01"), Some("é")];
        let mut codes = Codes::new("client v2", identifiers.len());
        let codes: Vec<String> = identifiers.iter().zip(1..).map(|(own, place)| codes.next(*own, place)).collect();
        assert_eq!(
            codes,
            ["SP-01", "CLIENT-V2-002", "CLIENT-V2-2.1", "WALLS-1", "WALLS-2", "SP-01-2", "CLIENT-V2-007"]
        );
        assert_eq!(Codes::new("要求", 1000).next(None, 7), "IDS-0007");
    }
}
