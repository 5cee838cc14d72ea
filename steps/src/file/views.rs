//! What the header declares the model to be: its schema identifier and its model views.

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
];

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
