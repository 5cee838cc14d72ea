//! The business logic of an alignment: its layouts and their segments.

use ifcrules_engine::expression::Tolerance;
use ifcrules_engine::{
    BindError, Binder, Bound, Defect, Example, Operation, Roots, Step, amount_text, describe, one_of,
};
use ifcrules_ifc::alignment::{Layout, nested};
use ifcrules_ifc::data;
use ifcrules_model::{Value, attr};
use ifcrules_schema::Slot;

pub(super) const STEPS: &[Step] = &[WITH_LOGIC_AND_GEOMETRY, LAYOUTS_INCLUDE, ZERO_LENGTH];

const WITH_LOGIC_AND_GEOMETRY: Step = Step {
    phrase: "An .IfcAlignment. [with business logic and geometric representation]",
    pattern: r"An? \.IfcAlignment\. \[with business logic and geometric representation\]",
    meaning: "Selects the alignments that nest a horizontal, vertical or cant layout and have a Representation.",
    example: Example {
        rule: "Given an .IfcAlignment. [with business logic and geometric representation]\nThen .Name. ^is not^ empty",
        passes: "#1=IFCALIGNMENT('0u4wgLe6n0ABVaiXyikbkA',$,'Main line',$,$,$,#4,$);
                 #2=IFCALIGNMENTHORIZONTAL('1u4wgLe6n0ABVaiXyikbkA',$,$,$,$,$,$);
                 #3=IFCRELNESTS('2u4wgLe6n0ABVaiXyikbkA',$,$,$,#1,(#2));
                 #4=IFCPRODUCTDEFINITIONSHAPE($,$,());
                 #5=IFCALIGNMENT('3u4wgLe6n0ABVaiXyikbkA',$,$,$,$,$,#4,$);",
        fails: "#1=IFCALIGNMENT('0u4wgLe6n0ABVaiXyikbkA',$,$,$,$,$,#4,$);
                #2=IFCALIGNMENTHORIZONTAL('1u4wgLe6n0ABVaiXyikbkA',$,$,$,$,$,$);
                #3=IFCRELNESTS('2u4wgLe6n0ABVaiXyikbkA',$,$,$,#1,(#2));
                #4=IFCPRODUCTDEFINITIONSHAPE($,$,());",
    },
    bind: |b| {
        Ok(Operation::source(Roots::Where(b.entity("IfcAlignment"), |_, alignment| {
            !alignment.get(attr!(Representation)).is_unset()
                && nested(alignment).any(|child| Layout::of(child).is_some())
        })))
    },
};

const LAYOUTS_INCLUDE: Step = Step {
    phrase: "The alignment layouts must include [1 horiz] or [1 horiz and 1 vert and 1 cant]",
    pattern: r"The alignment layouts must include \[(?<combinations>[a-z0-9 ]+(?:\] or \[[a-z0-9 ]+)*)\]",
    meaning: "Over all its nesting relationships, the alignment has exactly the layouts of one combination. \
              `[no alignment layouts]` stands for none.",
    example: Example {
        rule: "Given an .IfcAlignment.\nThen the alignment layouts must include [1 horiz] or [1 horiz and 1 vert]",
        passes: "#1=IFCALIGNMENT('0u4wgLe6n0ABVaiXyikbkA',$,$,$,$,$,$,$);
                 #2=IFCALIGNMENTHORIZONTAL('1u4wgLe6n0ABVaiXyikbkA',$,$,$,$,$,$);
                 #3=IFCRELNESTS('2u4wgLe6n0ABVaiXyikbkA',$,$,$,#1,(#2));",
        fails: "#1=IFCALIGNMENT('0u4wgLe6n0ABVaiXyikbkA',$,$,$,$,$,$,$);
                #2=IFCALIGNMENTVERTICAL('1u4wgLe6n0ABVaiXyikbkA',$,$,$,$,$,$);
                #3=IFCRELNESTS('2u4wgLe6n0ABVaiXyikbkA',$,$,$,#1,(#2));",
    },
    bind: layouts_include,
};

/// How many there are of each layout.
type Counts = [usize; 3];

fn layouts_include(b: &mut Binder<'_>) -> Bound {
    b.expects(&["IfcAlignment"]);
    let allowed = b.word("combinations").split("] or [").map(combination).collect::<Result<Vec<_>, _>>()?;
    Ok(Operation::instance_test(move |_, alignment, verdict| {
        let counts = Layout::ALL.map(|layout| layout.within(alignment).count());
        if !allowed.contains(&counts) {
            verdict.fail(|| {
                Defect::new("the alignment nests a combination of layouts that is not allowed")
                    .expected(one_of(allowed.iter().map(|counts| format!("[{}]", in_words(counts)))))
                    .observed(in_words(&counts))
            });
        }
    }))
}

fn combination(text: &str) -> Result<Counts, BindError> {
    let mut counts = Counts::default();
    for part in text.split(" and ").filter(|_| text != "no alignment layouts") {
        let read = part.split_once(' ').and_then(|(count, word)| {
            Some((count.parse().ok()?, ["horiz", "vert", "cant"].iter().position(|known| *known == word)?))
        });
        let (count, layout) = read.ok_or_else(|| {
            BindError::invalid(part, format!("`{part}` is not a number followed by horiz, vert or cant"))
        })?;
        counts[layout] = count;
    }
    Ok(counts)
}

fn in_words(counts: &Counts) -> String {
    let present = Layout::ALL.iter().zip(counts).filter(|(_, count)| **count > 0);
    let parts: Vec<_> = present.map(|(layout, count)| format!("{count} {}", layout.word())).collect();
    if parts.is_empty() { "no layout".to_owned() } else { parts.join(", ") }
}

const ZERO_LENGTH: Step = Step {
    phrase: "The SegmentLength of the segment must be 0",
    pattern: r"The {attribute:name} of the (?<segment>segment|Ifc\w+) must be 0",
    meaning: "The length is zero, to 1e-12. An entity may be named instead of `segment`. A leaf whose entity has no \
              such attribute is not tested.",
    example: Example {
        rule: "Given an .IfcAlignmentVerticalSegment.\n\
               Then the HorizontalLength of the IfcAlignmentVerticalSegment must be 0",
        passes: "#1=IFCALIGNMENTVERTICALSEGMENT($,$,80.,0.,5.,0.,0.,$,.CONSTANTGRADIENT.);",
        fails: "#1=IFCALIGNMENTVERTICALSEGMENT($,$,0.,80.,5.,0.,0.,$,.CONSTANTGRADIENT.);",
    },
    bind: zero_length,
};

fn zero_length(b: &mut Binder<'_>) -> Bound {
    if b.word("segment") != "segment" {
        b.optional_entity(b.text("segment"));
    }
    let attribute =
        b.attribute(Some(b.text("attribute")).filter(|&name| name != "Length").unwrap_or("SegmentLength"))?;
    Ok(Operation::instance_test(move |ifc, segment, verdict| {
        let length = segment.get(attribute.table());
        if matches!(attribute.table().slot(segment.entity()), Slot::Absent) {
            verdict.skip();
        } else if !length.number().is_some_and(|length| Tolerance::Absolute(1e-12).order(length, 0.0).is_eq()) {
            verdict.fail(|| {
                let observed = match length.plain() {
                    Value::Real(number) => amount_text(number, data::length_symbol(ifc)),
                    other => describe(other),
                };
                Defect::new(format!("the segment's {} is not zero", attribute.name())).expected("0").observed(observed)
            });
        }
    }))
}
