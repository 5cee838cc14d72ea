//! Values that can never match.

use ifcrules_schema::{Schema, Type};

use super::{Audit, MOST_VALUES_REPORTED, strangers};
use crate::document::{Bound, Constraint, Slip};
use crate::slip::{either, quoted};
use crate::vocabulary::{self, Base};

const KIND: &str = "never-matches";

/// What a value is compared with.
pub(super) struct Holder {
    pub(super) base: Base,
    /// Of an enumeration.
    pub(super) items: Vec<&'static str>,
}

impl Holder {
    pub(super) fn of(schema: &'static Schema, ty: &Type) -> Option<Self> {
        Some(Self { base: Base::of(schema, ty)?, items: vocabulary::items(schema, ty).to_vec() })
    }

    fn accepts(&self, text: &str) -> bool {
        self.base.accepts(text) && (self.items.is_empty() || self.items.contains(&text))
    }
}

impl Audit {
    /// A name, or something else that is always text.
    pub(super) fn text(&mut self, constraint: &Constraint) {
        self.value(constraint, "a name", &[Holder { base: Base::Text, items: Vec::new() }]);
    }

    /// A value must suit one of the holders. Where none is known, it must suit the base of its restriction.
    pub(super) fn value(&mut self, value: &Constraint, subject: &str, holders: &[Holder]) {
        self.slips.extend(emptiness(value));
        let stated = value.base.as_deref().and_then(Base::named);
        if holders.is_empty() {
            if let Some(base) = stated {
                self.check_forms(value, "the restriction", &[&Holder { base, items: Vec::new() }]);
            }
            return;
        }
        let mut fitting: Vec<_> = holders.iter().filter(|holder| stated.is_none_or(|it| it == holder.base)).collect();
        if let Some(stated) = stated.filter(|_| fitting.is_empty()) {
            let message = format!("the base is {}, but {subject} needs {}", stated.name(), holders[0].base.name());
            self.slips.push(Slip::warning(value.place, "restriction", message));
            fitting = holders.iter().collect();
        }
        self.check_forms(value, subject, &fitting);
    }

    fn check_forms(&mut self, value: &Constraint, subject: &str, holders: &[&Holder]) {
        let base = holders[0].base;
        let items = || holders.iter().flat_map(|holder| &holder.items).copied();
        let misfit = |place, text: &str| {
            Slip::warning(place, KIND, format!("{subject} is {}, so it is never {}", noun(base), quoted(text)))
                .help(form(base))
        };
        for written in strangers(value, |text| text.is_empty() || holders.iter().any(|holder| holder.accepts(text))) {
            if items().next().is_none() {
                self.slips.push(misfit(written.place, &written.text));
            } else {
                let slip = Slip::warning(written.place, KIND, format!("{subject} is never {}", quoted(&written.text)));
                self.schema_slips
                    .push(slip.help(format!("it can be {}", either(items()))).suggest(&written.text, items()));
            }
        }
        let has_length = value.least_length.is_some() || value.greatest_length.is_some();
        if (has_length || !value.patterns.is_empty()) && holders.iter().all(|holder| holder.base.is_number()) {
            let message = format!("{subject} is a number, and only text can match a pattern or have a length");
            self.slips.push(Slip::warning(value.place, KIND, message).help("use bounds or an enumeration"));
        } else if value.values.is_empty()
            && value.bounds.is_empty()
            && holders.iter().all(|holder| !holder.items.is_empty())
            && !items().any(|item| value.allows(item))
        {
            let slip = Slip::warning(value.place, KIND, format!("no value of {subject} satisfies this restriction"));
            self.schema_slips.push(slip.help(format!("it can be {}", either(items()))));
        }
        let ordered: Vec<_> =
            holders.iter().map(|it| it.base).filter(|it| !matches!(it, Base::Text | Base::Boolean)).collect();
        for (_, limit) in value.bounds.iter().take(MOST_VALUES_REPORTED) {
            let Some(&base) = ordered.first() else {
                let message = format!("{subject} is {}, which is never within bounds", noun(base));
                return self.slips.push(Slip::warning(value.place, KIND, message));
            };
            if !ordered.iter().any(|base| base.accepts(&limit.text)) {
                let message = format!("{subject} is {}, and the bound {} is not", noun(base), quoted(&limit.text));
                self.slips.push(Slip::warning(limit.place, KIND, message).help(form(base)));
            }
        }
    }
}

/// What no value satisfies, whatever its type.
fn emptiness(value: &Constraint) -> Vec<Slip> {
    const EMPTY: &str = "IDS takes an empty text as no value, so this never matches";
    let empty_values = strangers(value, |text| !text.is_empty()).into_iter().map(|written| written.place);
    let empty_patterns = value.patterns.iter().filter(|it| it.source == "(?:)").map(|pattern| pattern.place);
    let mut slips: Vec<_> = empty_values.chain(empty_patterns).map(|place| Slip::warning(place, KIND, EMPTY)).collect();
    if value.least_length.zip(value.greatest_length).is_some_and(|(least, greatest)| least > greatest) {
        slips.push(Slip::warning(value.place, KIND, "the least length is above the greatest"));
    } else if value.bounds.is_empty()
        && !value.values.is_empty()
        && !value.values.iter().any(|it| value.allows_form(&it.text))
    {
        slips.push(Slip::warning(
            value.place,
            KIND,
            "no value of the enumeration satisfies the rest of the restriction",
        ));
    }
    let limits = |wanted: Bound| {
        value.bounds.iter().filter(move |(bound, _)| *bound == wanted).filter_map(|(_, it)| it.text.parse::<f64>().ok())
    };
    let [at_least, more] = [Bound::AtLeast, Bound::More].map(|bound| limits(bound).reduce(f64::max));
    let [at_most, less] = [Bound::AtMost, Bound::Less].map(|bound| limits(bound).reduce(f64::min));
    let touch = |(low, high): (Option<f64>, Option<f64>)| low.zip(high).is_some_and(|(low, high)| low >= high);
    if at_least.zip(at_most).is_some_and(|(low, high)| low > high)
        || [(at_least, less), (more, at_most), (more, less)].into_iter().any(touch)
    {
        slips.push(Slip::warning(value.place, KIND, "no number lies between these bounds"));
    }
    slips
}

fn noun(base: Base) -> &'static str {
    match base {
        Base::Text => "text",
        Base::Boolean => "a boolean",
        Base::Integer => "a whole number",
        Base::Real => "a number",
        Base::Date => "a date",
        Base::DateTime => "a date with a time",
        Base::Time => "a time",
        Base::Duration => "a duration",
    }
}

fn form(base: Base) -> &'static str {
    match base {
        Base::Text => "write any text",
        Base::Boolean => "write `true` or `false`, in lower case",
        Base::Integer => "write only digits, as in `42`",
        Base::Real => "write it in SI units with a decimal point, as in `1234.5`, and without the unit",
        Base::Date => "write it as `2024-12-31`",
        Base::DateTime => "write it as `2024-12-31T17:30:00`",
        Base::Time => "write it as `17:30:00`",
        Base::Duration => "write it as `P2DT4H30M`",
    }
}
