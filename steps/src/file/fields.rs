//! The fields of FILE_DESCRIPTION and FILE_NAME.

use ifcrules_engine::{BindError, Binder, Bound, Defect, Example, Operation, Step, describe, nearest, one_of};
use ifcrules_ifc::validity::is_real_date_time;
use ifcrules_model::Value;

use super::{example_file, in_header};

const FIELDS: [Field; 9] = [
    Field { name: "description", entity: "FILE_DESCRIPTION", position: 0 },
    Field { name: "implementation_level", entity: "FILE_DESCRIPTION", position: 1 },
    Field { name: "name", entity: "FILE_NAME", position: 0 },
    Field { name: "time_stamp", entity: "FILE_NAME", position: 1 },
    Field { name: "author", entity: "FILE_NAME", position: 2 },
    Field { name: "organization", entity: "FILE_NAME", position: 3 },
    Field { name: "preprocessor_version", entity: "FILE_NAME", position: 4 },
    Field { name: "originating_system", entity: "FILE_NAME", position: 5 },
    Field { name: "authorization", entity: "FILE_NAME", position: 6 },
];

/// The notes that a form leaves for the steps on its parts.
const FIELD_NOTE: &str = "header field";
const FORM_NOTE: &str = "header form";

pub(super) const STEPS: &[Step] = &[
    Step {
        phrase: "The header field .author. must be a list of strings",
        pattern: r"The header field \.{field:name}\. (?:must be|is) a (?<kind>list of strings|string|real date and time)",
        meaning: "Also `a string`, which may be empty, and `a real date and time`, which the calendar must have. A list \
                  needs at least one string. Fields have the names that ISO 10303-21 gives them.",
        example: Example {
            rule: "Given an IFC model\nThen the header field .author. must be a list of strings",
            passes: example_file!(author: "('Design team')"),
            fails: example_file!(author: "'Design team'"),
        },
        bind: |b| {
            let field = Field::named(b.text("field"))?;
            let is_text = |value: Value<'_>| matches!(value, Value::Text(_));
            Ok(match b.word("kind").as_str() {
                "string" => field.test("a string", is_text),
                "list of strings" => field.test("a list of at least one string", move |value| match value {
                    Value::List(list) => !list.is_empty() && list.tokens().all(|token| is_text(token.value())),
                    _ => false,
                }),
                _ => field.test("a real date and time", |value| value.text().is_some_and(is_real_date_time)),
            })
        },
    },
    Step {
        phrase: "The header field .time_stamp. must match /…/ [meaning] 'words'",
        pattern: r"The header field \.{field:name}\. (?:must match|matches) {regex:regex}(?: \[meaning\] {meaning:quoted})?",
        meaning: "The field is a string that matches as a whole. The optional words tell the reader of a finding what \
                  is wanted.",
        example: Example {
            rule: "Given an IFC model\nThen the header field .time_stamp. must match /.*Z/ [meaning] 'a time in UTC'",
            passes: example_file!(time_stamp: "2025-03-01T09:00:00Z"),
            fails: example_file!(time_stamp: "2025-03-01T09:00:00"),
        },
        bind: |b| {
            let (field, regex) = (Field::named(b.text("field"))?, b.regex("regex", true)?);
            Ok(field.test(&wanted(b), move |value| matches!(value, Value::Text(text) if regex.is_match(text))))
        },
    },
    Step {
        phrase: "The header field .originating_system. must have the form 'Company - Application'",
        pattern: r"The header field \.{field:name}\. (?:must have|has) the form {form:quoted}",
        meaning: "Each word of the form names a part, and the field must hold what stands between the words. The last \
                  part takes the rest of the text.",
        example: Example {
            rule: "Given an IFC model\nThen the header field .originating_system. must have the form 'Maker - Tool'",
            passes: example_file!(originating_system: "Example - Modeller"),
            fails: example_file!(originating_system: "Modeller"),
        },
        bind: |b| {
            let (field, form) = (Field::named(b.text("field"))?, b.quoted("form"));
            b.leave_note(FIELD_NOTE, field.name);
            b.leave_note(FORM_NOTE, &form);
            let wanted = format!("a string of the form '{form}'");
            Ok(field.test(&wanted, move |value| value.text().and_then(|text| parts(&form, text)).is_some()))
        },
    },
    Step {
        phrase: "The header part 'Company' must match /…/ [meaning] 'words'",
        pattern: r"The header part {part:quoted} (?:must match|matches) {regex:regex}(?: \[meaning\] {meaning:quoted})?",
        meaning: "A part of the form that an earlier step gave. A field without that form is left to that step.",
        example: Example {
            rule: "Given the header field .originating_system. has the form 'Tool Year'\n\
                   Then the header part 'Year' must match /202[4-9]/ [meaning] '2024 or later'",
            passes: example_file!(originating_system: "Modeller 2025"),
            fails: example_file!(originating_system: "Modeller 2019"),
        },
        bind: part_matches,
    },
];

#[derive(Clone, Copy)]
struct Field {
    name: &'static str,
    entity: &'static str,
    position: usize,
}

impl Field {
    fn named(name: &str) -> Result<Self, BindError> {
        FIELDS.into_iter().find(|field| field.name.eq_ignore_ascii_case(name)).ok_or_else(|| {
            let names = FIELDS.map(|field| field.name);
            let choice = nearest(name, names).unwrap_or_else(|| one_of(names));
            BindError::invalid(name, format!("the header has no field `{name}`; try {choice}"))
        })
    }

    fn test(self, wanted: &str, holds: impl Fn(Value<'_>) -> bool + Send + Sync + 'static) -> Operation {
        let (cause, wanted) = (format!("{} in {} is not {wanted}", self.name, self.entity), wanted.to_owned());
        self.judge(move |value| {
            (!holds(value)).then(|| Defect::new(&*cause).expected(&*wanted).observed(describe(value)))
        })
    }

    fn judge(self, judge: impl Fn(Value<'_>) -> Option<Defect> + Send + Sync + 'static) -> Operation {
        let test = Operation::model_test(move |ifc, verdict| {
            let value = ifc.model().header(self.entity).map_or(Value::Unset, |fields| fields.get(self.position));
            if let Some(defect) = judge(value) {
                verdict.fail(|| in_header(defect, ifc.model(), self.entity));
            }
        });
        test.schema_free()
    }
}

fn wanted(b: &Binder<'_>) -> String {
    if b.has("meaning") { b.quoted("meaning") } else { format!("a string that matches {}", b.text("regex")) }
}

fn part_matches(b: &mut Binder<'_>) -> Bound {
    let (part, regex, wanted) = (b.quoted("part"), b.regex("regex", true)?, wanted(b));
    let form = b.note(FORM_NOTE).unwrap_or_default().to_owned();
    let Some(position) = words(&form).position(|word| word == part) else {
        return Err(BindError::invalid(b.text("part"), format!("no earlier step gives a form with the part '{part}'")));
    };
    let field = Field::named(b.note(FIELD_NOTE).unwrap_or_default())?;
    let cause = format!("the part {part} of {} is not {wanted}", field.name);
    Ok(field.judge(move |value| {
        let found = parts(&form, value.text()?)?[position];
        (!regex.is_match(found)).then(|| Defect::new(&*cause).expected(&*wanted).observed(describe(Value::Text(found))))
    }))
}

fn words(form: &str) -> impl Iterator<Item = &str> {
    form.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty())
}

/// What the text has in the place of each word of the form.
fn parts<'t>(form: &str, text: &'t str) -> Option<Vec<&'t str>> {
    let (prefix, suffix) = (form.split(char::is_alphanumeric).next()?, form.rsplit(char::is_alphanumeric).next()?);
    let mut rest = text.strip_prefix(prefix)?.strip_suffix(suffix)?;
    let inner = form.trim_matches(|c: char| !c.is_alphanumeric());
    let mut parts = Vec::new();
    for separator in inner.split(char::is_alphanumeric).filter(|separator| !separator.is_empty()) {
        let (part, after) = rest.split_once(separator)?;
        parts.push(part);
        rest = after;
    }
    parts.push(rest);
    Some(parts)
}
