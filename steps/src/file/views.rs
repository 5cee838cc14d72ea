//! What the header declares the model to be: its schema identifier and its model views.

use std::collections::BTreeSet;

use ifcrules_engine::{Binder, Bound, Defect, Example, Operation, Step, describe, one_of};
use ifcrules_ifc::validity::view_definitions;
use ifcrules_model::Value;

use super::{example_file, in_header};

const DESCRIPTION: &str = "FILE_DESCRIPTION";

pub(super) const STEPS: &[Step] = &[
    Step {
        phrase: "The header's schema identifier ^is^ 'IFC4' or 'IFC4X3_ADD2'",
        pattern: r"The header's schema identifier (?:\^is(?<not> not)?\^|must(?<never> not)? be) {names:values}",
        meaning: "The identifier in FILE_SCHEMA as it is written, in any letter case. Also `^is not^`, `must be` and \
                  `must not be`.",
        example: Example {
            rule: "Given an IFC model\nThen the header's schema identifier must not be 'IFC2X3'",
            passes: example_file!(description: "", schema: "IFC4"),
            fails: example_file!(description: "", schema: "IFC2X3"),
        },
        bind: |b| {
            let (names, is_wanted) = (b.texts("names")?, !b.has("not") && !b.has("never"));
            let test = Operation::model_test(move |ifc, verdict| {
                let identifier = ifc.model().schema_identifier();
                if names.iter().any(|name| name.eq_ignore_ascii_case(identifier.trim())) != is_wanted {
                    verdict.fail(|| {
                        let expected = format!("{}{}", if is_wanted { "" } else { "other than " }, one_of(&names));
                        let defect = Defect::new("the schema identifier is not allowed").expected(expected);
                        in_header(defect.observed(describe(Value::Text(identifier))), ifc.model(), "FILE_SCHEMA")
                    });
                }
            });
            Ok(test.schema_free())
        },
    },
    Step {
        phrase: "The header must name a view",
        pattern: r"The header (?:must name|names) a view",
        meaning: "The description holds `ViewDefinition [A, B]` with at least one name.",
        example: Example {
            rule: "Given an IFC model\nThen the header must name a view",
            passes: example_file!(description: "ViewDefinition [ReferenceView_V1.2]", schema: "IFC4"),
            fails: example_file!(description: "Comment [Issued for review]", schema: "IFC4"),
        },
        bind: |_| {
            let test = Operation::model_test(|ifc, verdict| {
                if view_definitions(ifc.model()).is_empty() {
                    let description = ifc.model().header(DESCRIPTION).map_or(Value::Unset, |fields| fields.get(0));
                    let defect =
                        Defect::new("the description names no model view").expected("('ViewDefinition [Name]')");
                    verdict.fail(|| in_header(defect.observed(describe(description)), ifc.model(), DESCRIPTION));
                }
            });
            Ok(test.schema_free())
        },
    },
    Step {
        phrase: "Each view in the header must be 'A' or 'B' [or an] 'AddOnView' [beside a] 'A'",
        pattern: concat!(
            r"Each view in the header (?:must be|is) {views:values}",
            r"(?: \[or an?\] {addon:quoted} \[beside an?\] {base:quoted})?"
        ),
        meaning: "Names are exact. The optional ending also allows any name that holds the first text, if another view's \
                  name holds the second.",
        example: Example {
            rule: "Given an IFC model\nThen each view in the header must be 'ReferenceView_V1.2'",
            passes: example_file!(description: "ViewDefinition [ReferenceView_V1.2]", schema: "IFC4"),
            fails: example_file!(description: "ViewDefinition [DesignTransferView_V1.0]", schema: "IFC4"),
        },
        bind: views_are,
    },
    Step {
        phrase: "Exactly one base Model View Definition must be declared",
        pattern: r"Exactly one base Model View Definition (?:must be|is) declared",
        meaning: "Of the views in the header, exactly one is no add-on. An add-on has `AddOnView` in its name, in any \
                  letter case.",
        example: Example {
            rule: "Given an IFC model\nThen exactly one base Model View Definition must be declared",
            passes: example_file!(description: "ViewDefinition [Ours, QuantityTakeOffAddOnView]", schema: "IFC2X3"),
            fails: example_file!(description: "ViewDefinition [Ours, Theirs]", schema: "IFC2X3"),
        },
        bind: |_| {
            Ok(views_test(|Views { base, .. }| match base.len() {
                0 => Some(no_base_view()),
                1 => None,
                _ => {
                    Some(Defect::new("the description names several base views").expected("one").observed(listed(base)))
                }
            }))
        },
    },
    Step {
        phrase: "The Model View Definition of the model must be 'A' or 'B'",
        pattern: r"The Model View Definition of the model (?:must be|is) {views:values}",
        meaning: "The header names a base view, and each that it names is exactly one of these. Add-ons do not count.",
        example: Example {
            rule: "Given an IFC model\nThen the Model View Definition of the model must be 'Ours'",
            passes: example_file!(description: "ViewDefinition [Ours, SpaceBoundaryAddonView]", schema: "IFC2X3"),
            fails: example_file!(description: "ViewDefinition [Ours, Theirs]", schema: "IFC2X3"),
        },
        bind: |b| {
            let allowed = b.texts("views")?;
            Ok(views_test(move |Views { base, .. }| {
                if base.is_empty() {
                    return Some(no_base_view());
                }
                let others: Vec<_> = base.iter().filter(|view| !allowed.contains(view)).cloned().collect();
                let defect = Defect::new("the description names a base view that is not allowed");
                (!others.is_empty()).then(|| defect.expected(one_of(&allowed)).observed(listed(&others)))
            }))
        },
    },
    Step {
        phrase: "Add-on views must only be declared together with 'A'",
        pattern: r"Add-on views must (?:not be declared|only be declared together with {views:values})",
        meaning: "If the header names an add-on view, it also names one of these base views. Also `must not be \
                  declared`.",
        example: Example {
            rule: "Given an IFC model\nThen add-on views must only be declared together with 'Ours'",
            passes: example_file!(description: "ViewDefinition [Ours, SpaceBoundaryAddonView]", schema: "IFC2X3"),
            fails: example_file!(description: "ViewDefinition [Theirs, SpaceBoundaryAddonView]", schema: "IFC2X3"),
        },
        bind: |b| {
            let (bases, expected) = if b.has("views") {
                let bases = b.texts("views")?;
                let expected = format!("add-on views only beside {}", one_of(&bases));
                (bases, expected)
            } else {
                (Vec::new(), "no add-on view".to_owned())
            };
            Ok(views_test(move |Views { base, add_ons }| {
                let is_allowed = add_ons.is_empty() || base.iter().any(|view| bases.contains(view));
                let defect = Defect::new("the description names an add-on view that is not allowed");
                (!is_allowed).then(|| defect.expected(&*expected).observed(listed(add_ons)))
            }))
        },
    },
];

/// Each name once.
struct Views {
    base: Vec<String>,
    add_ons: Vec<String>,
}

fn views_test(judge: impl Fn(&Views) -> Option<Defect> + Send + Sync + 'static) -> Operation {
    let test = Operation::model_test(move |ifc, verdict| {
        let names = BTreeSet::from_iter(view_definitions(ifc.model()));
        let (add_ons, base) = names.into_iter().partition(|name| name.to_ascii_lowercase().contains("addonview"));
        if let Some(defect) = judge(&Views { base, add_ons }) {
            verdict.fail(|| in_header(defect, ifc.model(), DESCRIPTION));
        }
    });
    test.schema_free()
}

fn no_base_view() -> Defect {
    Defect::new("the description names no base view").expected("('ViewDefinition [Name]')")
}

fn listed(views: &[String]) -> String {
    describe(Value::Text(&views.join(", ")))
}

fn views_are(b: &mut Binder<'_>) -> Bound {
    let allowed = b.texts("views")?;
    let add_on = b.has("addon").then(|| (b.quoted("addon"), b.quoted("base")));
    let test = Operation::model_test(move |ifc, verdict| {
        let views = view_definitions(ifc.model());
        let has_base =
            |(add_on, base): &&(String, String)| views.iter().any(|it| it.contains(base) && !it.contains(add_on));
        let add_on = add_on.as_ref().filter(has_base);
        let is_allowed = |view: &String| allowed.contains(view) || add_on.is_some_and(|(part, _)| view.contains(part));
        for view in views.iter().filter(|view| !is_allowed(view)) {
            verdict.fail(|| {
                let (name, schema) = (describe(Value::Text(view)), ifc.model().schema_identifier());
                let defect = Defect::new("the description names a model view that is not allowed")
                    .message(format!("the model view {name} is not allowed for {schema}"))
                    .expected(one_of(&allowed))
                    .observed(name);
                in_header(defect, ifc.model(), DESCRIPTION)
            });
        }
    });
    Ok(test.schema_free())
}
