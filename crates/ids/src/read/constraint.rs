//! A simple value or a restriction.

use roxmltree::Node;

use super::reader::{Reader, name, text};
use crate::document::{Bound, Constraint, Pattern, Slip, Written};
use crate::pattern;
use crate::slip::quoted;
use crate::vocabulary::Base;

const RESTRICTIONS: &[&str] = &[
    "enumeration",
    "pattern",
    "minInclusive",
    "maxInclusive",
    "minExclusive",
    "maxExclusive",
    "length",
    "minLength",
    "maxLength",
];
const BASES: &str = "the bases of IDS are xs:string, xs:boolean, xs:integer, xs:double, xs:date, xs:dateTime, xs:time \
                     and xs:duration";

impl Reader<'_> {
    /// `None` after a fatal slip.
    pub(super) fn constraint(&mut self, node: Node) -> Option<Constraint> {
        let earlier = self.slips.len();
        let is_spoilt = |reader: &Self| reader.slips[earlier..].iter().any(|slip| slip.is_fatal);
        self.check_attributes(node, &[], true);
        let constraint = match self.children(node, &["simpleValue", "restriction"], true)[..] {
            _ if is_spoilt(self) => return None,
            [only] if name(only) == "simpleValue" => self.simple_value(only),
            [only] => self.restriction(only),
            _ => {
                let message = format!("`{}` must hold exactly one `simpleValue` or `xs:restriction`", name(node));
                self.add(Slip::fatal(self.place(node), "structure", message));
                return None;
            }
        };
        if is_spoilt(self) { None } else { Some(constraint) }
    }

    fn simple_value(&mut self, node: Node) -> Constraint {
        if let Some(element) = node.first_element_child() {
            let slip = Slip::fatal(self.place(element), "structure", "`simpleValue` can hold only text");
            self.add(slip.help("write `<` as `&lt;`"));
        }
        let place = node.children().find(Node::is_text).map_or(self.place(node), |it| self.lines.place(it.range()));
        Constraint { place, values: vec![Written { place, text: text(node) }], ..Constraint::default() }
    }

    fn restriction(&mut self, node: Node) -> Constraint {
        let mut constraint = Constraint { place: self.place(node), base: self.base(node), ..Constraint::default() };
        let earlier = self.slips.len();
        let parts = self.children(node, RESTRICTIONS, true);
        if parts.is_empty() && self.slips.len() == earlier {
            let slip = Slip::fatal(constraint.place, "restriction", "the restriction is empty");
            self.add(slip.help("give it an enumeration, a pattern, a bound or a length"));
        }
        for part in parts {
            let Some(value) = self.require(self.attribute(part, "value"), part, "value") else { continue };
            let trimmed = || Written { place: value.place, text: value.text.trim().to_owned() };
            match name(part) {
                "enumeration" => constraint.values.push(value),
                "pattern" => constraint.patterns.extend(self.pattern(&value)),
                "minInclusive" => constraint.bounds.push((Bound::AtLeast, trimmed())),
                "maxInclusive" => constraint.bounds.push((Bound::AtMost, trimmed())),
                "minExclusive" => constraint.bounds.push((Bound::More, trimmed())),
                "maxExclusive" => constraint.bounds.push((Bound::Less, trimmed())),
                kind => self.length(kind, &value, &mut constraint),
            }
        }
        constraint
    }

    fn base(&mut self, node: Node) -> Option<String> {
        let Some(written) = self.attribute(node, "base") else {
            self.add(Slip::warning(self.place(node), "restriction", "the restriction lacks its `base`").help(BASES));
            return None;
        };
        let base = written.text.trim().rsplit(':').next().unwrap_or_default();
        if Base::named(base).is_none() {
            let message = format!("{} is no base of a restriction", quoted(&written.text));
            self.add(Slip::warning(written.place, "restriction", message).help(BASES));
        }
        Some(base.to_owned())
    }

    fn length(&mut self, kind: &str, value: &Written, constraint: &mut Constraint) {
        let Ok(length) = value.text.trim().parse::<usize>() else {
            let message = format!("a length is a whole number, not {}", quoted(&value.text));
            return self.add(Slip::fatal(value.place, "restriction", message));
        };
        if kind != "maxLength" {
            constraint.least_length = constraint.least_length.max(Some(length));
        }
        if kind != "minLength" {
            constraint.greatest_length = Some(constraint.greatest_length.map_or(length, |other| other.min(length)));
        }
    }

    fn pattern(&mut self, written: &Written) -> Option<Pattern> {
        let Written { place, text } = written;
        if text.starts_with('^') || text.ends_with('$') && !text.ends_with(r"\$") {
            let slip = Slip::warning(*place, "pattern", "in XML Schema, `^` and `$` stand for those characters");
            self.add(slip.help("remove them, since a pattern always takes the whole text; or write `\\^` and `[$]`"));
        }
        let pattern = pattern::translate(text).and_then(|source| {
            let regex = self.regexes.entry(source.clone()).or_insert_with(|| pattern::compile(&source)).clone()?;
            Ok(Pattern { place: *place, source, regex })
        });
        let refusal =
            |reason| Slip::fatal(*place, "pattern", format!("the pattern {} is not valid: {reason}", quoted(text)));
        pattern.map_err(|reason| self.add(refusal(reason))).ok()
    }
}
