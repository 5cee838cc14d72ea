//! Steps about the model as a whole: its schema and its views.

use ifcrules_engine::{Binder, Bound, Example, Operation, SlipKind, Step, nearest, one_of};
use ifcrules_ifc::validity::view_definitions;
use ifcrules_schema::SchemaId;

use super::Wording;

const IFC4_FILE: &str = "ISO-10303-21;HEADER;FILE_DESCRIPTION(('ViewDefinition [A, IFC4Precast]'),'2;1');\
    FILE_NAME('','',(''),(''),'','','');FILE_SCHEMA(('IFC4'));ENDSEC;DATA;#1=IFCWALL('');ENDSEC;END-ISO-10303-21;";

pub(super) const STEPS: &[Step] = &[
    Step {
        phrase: "A model with Schema 'IFC4' or 'IFC4.3'",
        pattern: r"An? {model:name} with Schema {values:values}",
        meaning: "The scenario applies only to these schemas: 'IFC2X3', 'IFC4' or 'IFC4.3'.",
        example: Example {
            rule: "Given a model with Schema 'IFC4'\nAnd an .IfcWall.\nThen .Name. ^is^ empty",
            passes: IFC4_FILE,
            fails: "/* not applicable */ #1=IFCWALL('');",
        },
        bind: |binder| {
            binder.filler("model", &["model", "file"]);
            schema_gate(binder)
        },
    },
    Step {
        phrase: "A model with Schema Identifier 'IFC4X3_ADD2'",
        pattern: r"An? {model:name} with Schema Identifier {values:values}",
        meaning: "The scenario applies only if the header names exactly this schema.",
        example: Example {
            rule: "Given a model with Schema Identifier 'IFC4'\nAnd an .IfcWall.\nThen .Name. ^is^ empty",
            passes: IFC4_FILE,
            fails: "/* not applicable */ #1=IFCWALL('');",
        },
        bind: identifier_test,
    },
    Step {
        phrase: "A model with Model View Definition 'ReferenceView'",
        pattern: r"An? {model:name} with Model View Definition {values:values}",
        meaning: "The scenario applies only if the header lists one of these views.",
        example: Example {
            rule: "Given a model with Model View Definition 'IFC4Precast'\nAnd an .IfcWall.\nThen .Name. ^is^ empty",
            passes: IFC4_FILE,
            fails: "/* not applicable */ #1=IFCWALL('');",
        },
        bind: |binder| {
            binder.filler("model", &["model", "file"]);
            let wanted = binder.texts("values")?;
            let wording = Wording::new("the header does not name an allowed model view".to_owned(), one_of(&wanted));
            let test = Operation::model_test(move |ifc, verdict| {
                let views = view_definitions(ifc.model());
                if !views.iter().any(|view| wanted.iter().any(|wanted| wanted.eq_ignore_ascii_case(view))) {
                    verdict.fail(|| wording.defect(one_of(&views)));
                }
            });
            Ok(test.schema_free())
        },
    },
    Step {
        phrase: "The Schema Identifier of the model must be 'IFC4' or 'IFC4X3_ADD2'",
        pattern: r"The Schema(?<identifier> Identifier)? of the {model:name} must be {values:values}",
        meaning: "The header names one of these schemas. Without `Identifier`, any release of that schema will do.",
        example: Example {
            rule: "Given an IFC model\nThen the Schema Identifier of the model must be 'IFC4X3_ADD2'",
            passes: "",
            fails: IFC4_FILE,
        },
        bind: |binder| if binder.has("identifier") { identifier_test(binder) } else { schema_gate(binder) },
    },
    Step {
        phrase: "The IFC model contains information on the selected functional part",
        pattern: r"The IFC model contains information on .+",
        meaning: "Cannot fail. If anything is selected, the report lists the rule among what the model uses.",
        example: Example {
            rule: "Given an .IfcSpace.\nThen the IFC model contains information on spaces",
            passes: "#1=IFCSPACE('');",
            fails: "/* not applicable */ #1=IFCWALL('');",
        },
        bind: |_| Ok(Operation::usage()),
    },
];

fn schema_gate(binder: &mut Binder<'_>) -> Bound {
    let names = binder.texts("values")?;
    let mut holds = false;
    for name in &names {
        let schema = if name.eq_ignore_ascii_case("IFC4.3") {
            Some(SchemaId::Ifc4x3)
        } else {
            SchemaId::from_identifier(&name.to_uppercase())
        };
        binder.look_up(SlipKind::UnknownWord, name, schema.is_some(), || {
            (
                format!("`{name}` is none of the schemas IFC2X3, IFC4 and IFC4.3"),
                nearest(name, ["IFC2X3", "IFC4", "IFC4.3"]),
            )
        });
        holds |= schema == Some(binder.schema().id());
    }
    binder.needs_last(names.len());
    Ok(Operation::schema_gate(holds, one_of(&names)))
}

fn identifier_test(binder: &mut Binder<'_>) -> Bound {
    binder.filler("model", &["model", "file"]);
    let wanted = binder.texts("values")?;
    let wording = Wording::new("the header does not name an allowed schema".to_owned(), one_of(&wanted));
    let test = Operation::model_test(move |ifc, verdict| {
        let identifier = ifc.model().schema_identifier();
        if !wanted.iter().any(|wanted| wanted.eq_ignore_ascii_case(identifier)) {
            verdict.fail(|| wording.defect(identifier));
        }
    });
    Ok(test.schema_free())
}
