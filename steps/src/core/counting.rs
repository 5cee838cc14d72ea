//! Steps that count, and the words that compare.

use std::cmp::Ordering;
use std::fmt;

use ifcrules_engine::{Binder, Bound, Defect, Example, Operation, Scope, Shape, Step};
use ifcrules_schema::{EntityId, EntityRange};

use super::Wording;

/// A pattern with `{comparison}` in the place of its second argument.
macro_rules! comparing {
    ($before:literal, $after:literal) => {
        concat!(
            $before,
            "(?:is )?(?<comparison>exactly|(?:not )?equal to|not|at least|at most|more than|(?:greater|less) than(?: or equal to)?)",
            $after
        )
    };
}
pub(super) use comparing;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Comparison {
    Equal,
    Unequal,
    AtLeast,
    AtMost,
    More,
    Less,
}

impl Comparison {
    pub(super) fn parse(words: &str) -> Option<Self> {
        Some(match words.to_ascii_lowercase().as_str() {
            "exactly" | "equal to" => Self::Equal,
            "not" | "not equal to" => Self::Unequal,
            "at least" | "greater than or equal to" => Self::AtLeast,
            "at most" | "less than or equal to" => Self::AtMost,
            "more than" | "greater than" => Self::More,
            "less than" => Self::Less,
            _ => return None,
        })
    }

    /// Reads the capture of [`comparing!`].
    pub(super) fn of(binder: &Binder<'_>) -> Self {
        Self::parse(binder.text("comparison")).unwrap_or(Self::Equal)
    }

    pub(super) fn accepts(self, ordering: Ordering) -> bool {
        match self {
            Self::Equal => ordering.is_eq(),
            Self::Unequal => ordering.is_ne(),
            Self::AtLeast => ordering.is_ge(),
            Self::AtMost => ordering.is_le(),
            Self::More => ordering.is_gt(),
            Self::Less => ordering.is_lt(),
        }
    }
}

impl fmt::Display for Comparison {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(match self {
            Self::Equal => "exactly",
            Self::Unequal => "not",
            Self::AtLeast => "at least",
            Self::AtMost => "at most",
            Self::More => "more than",
            Self::Less => "less than",
        })
    }
}

/// Such as "at least 2".
#[derive(Clone, Copy)]
pub(super) struct Count {
    comparison: Comparison,
    limit: usize,
}

impl Count {
    /// Reads the captures `comparison` and `count`.
    pub(super) fn of(binder: &Binder<'_>) -> Result<Self, ifcrules_engine::BindError> {
        Ok(Self { comparison: Comparison::of(binder), limit: binder.count("count")? as usize })
    }

    pub(super) fn accepts(self, count: usize) -> bool {
        self.comparison.accepts(count.cmp(&self.limit))
    }

    fn accepts_all_from(self, least: usize) -> bool {
        match self.comparison {
            Comparison::AtLeast => self.limit <= least,
            Comparison::More | Comparison::Unequal => self.limit < least,
            Comparison::Equal | Comparison::AtMost | Comparison::Less => false,
        }
    }

    /// How many there may be, if `count` is more than that.
    fn exceeded(self, count: usize) -> Option<usize> {
        let most = match self.comparison {
            Comparison::Equal | Comparison::AtMost => self.limit,
            Comparison::Less => self.limit.checked_sub(1)?,
            _ => return None,
        };
        (count > most).then_some(most)
    }
}

impl fmt::Display for Count {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{} {}", self.comparison, self.limit)
    }
}

pub(super) const STEPS: &[Step] = &[
    Step {
        phrase: "There must be at most 1 instance(s) of .IfcSite.",
        pattern: comparing!(
            "There must be ",
            r" {count:integer} instance(?:\(s\)|s)? of \.{entity:name}\.(?: \^(?:including|(?<exact>excluding)) subtypes\^)?"
        ),
        meaning: "Counts in the whole model: exactly, at least, at most, more than, less than, or not. Subtypes count \
                  unless `^excluding subtypes^` follows. The instances that are too many are blamed.",
        example: Example {
            rule: "Then there must be at most 1 instance(s) of .IfcSite.",
            passes: "#1=IFCSITE('');",
            fails: "#1=IFCSITE('');#2=IFCSITE('');",
        },
        bind: |binder| instance_count(binder, Count::of(binder)?),
    },
    Step {
        phrase: "No .IfcSite.",
        pattern: r"No \.{entity:name}\.",
        meaning: "The scenario applies only to a model without such an instance.",
        example: Example {
            rule: "Given no .IfcSite.\nAnd an .IfcBuilding.\nThen .Name. ^is not^ empty",
            passes: "#1=IFCBUILDING('',$,'A');",
            fails: "/* not applicable */ #1=IFCBUILDING('',$,'A');#2=IFCSITE('');",
        },
        bind: |binder| instance_count(binder, Count { comparison: Comparison::AtMost, limit: 0 }),
    },
    Step {
        phrase: "Assert existence",
        pattern: r"Assert existence",
        meaning: "Fails once if nothing at all is left in the selection.",
        example: Example {
            rule: "Given an .IfcProject.\nAnd its attribute .UnitsInContext.\nThen assert existence",
            passes: "#1=IFCPROJECT('',$,$,$,$,$,$,$,#2);#2=IFCUNITASSIGNMENT(());",
            fails: "#1=IFCPROJECT('');",
        },
        bind: |binder| {
            binder.can_fail(!binder.follows_source());
            let wanted = binder.shape().describe(binder.schema());
            let cause = match &binder.shape().attribute {
                Some(attribute) => format!("{attribute} is missing"),
                None => format!("there is no {wanted}"),
            };
            let wording = Wording::new(cause, format!("at least one {wanted}"));
            Ok(Operation::group_test(Scope::SELECTION, move |group, verdict| {
                if group.leaves().next().is_none() {
                    verdict.fail(|| wording.defect("none"));
                }
            }))
        },
    },
];

fn instance_count(binder: &mut Binder<'_>, wanted: Count) -> Bound {
    let mut entities = binder.entity(binder.text("entity"));
    let name =
        entities.iter().next().map_or(binder.text("entity"), |entity| binder.schema().entity(entity).name).to_owned();
    if binder.has("exact") && entities.start < entities.end {
        entities = EntityRange::only(EntityId(entities.start));
    }
    let is_counted =
        |roots: &Shape| !roots.entities.is_empty() && roots.entities.iter().all(|it| entities.contains(it));
    let least = usize::from(binder.source_shape().is_some_and(is_counted));
    // "At least 0" is a way to say that a row of a table asks for nothing.
    binder.can_fail(wanted.accepts(0) || !wanted.accepts_all_from(least));
    Ok(Operation::model_test(move |ifc, verdict| {
        let indexes = ifc.model().indexes_of(entities);
        let defect =
            |cause: String| Defect::new(cause).expected(format!("{wanted} {name}")).observed(indexes.len().to_string());
        match wanted.exceeded(indexes.len()) {
            _ if wanted.accepts(indexes.len()) => {}
            Some(most) if verdict.wants_defects() => {
                let surplus = match most {
                    0 => Defect::new(format!("the model must not use {name}")),
                    _ => defect(format!("the model has too many instances of {name}")),
                };
                let mut indexes = indexes.to_vec();
                indexes.sort_unstable();
                indexes[most..]
                    .iter()
                    .for_each(|&index| verdict.fail(|| surplus.clone().blame(ifc.model().instance(index))));
            }
            _ if indexes.is_empty() => verdict.fail(|| defect(format!("the model has no {name}"))),
            _ => verdict.fail(|| defect(format!("the model has the wrong number of {name}"))),
        }
    }))
}
