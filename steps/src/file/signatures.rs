//! The file's digital signatures, which the reader has verified.

use ifcrules_engine::{Defect, Example, Operation, Step, Verdict};
use ifcrules_signature::{Fault, Signature};

pub(super) const STEPS: &[Step] = &[
    Step {
        phrase: "The file must be signed",
        pattern: r"The file (?:must be|is) signed",
        meaning: "It has a comment in the form of a digital signature, whether valid or not.",
        example: Example {
            rule: "Given an IFC model\nThen the file must be signed",
            passes: include_str!("signed.ifc"),
            fails: "#1=IFCMATERIAL('Steel',$,$);",
        },
        bind: |_| {
            let test = Operation::model_test(|ifc, verdict| {
                if ifc.model().signatures().is_empty() {
                    verdict.fail(|| Defect::new("the file is not signed"));
                }
            });
            Ok(test.schema_free())
        },
    },
    Step {
        phrase: "Every signature must be valid",
        pattern: r"Every signature (?:must be|is) valid",
        meaning: "The key of its certificate has signed all that stands before it, and only signatures follow. The \
                  signer may be unknown. An algorithm that is not supported makes the rule's status `error`.",
        example: Example {
            rule: "Given an IFC model\nThen every signature must be valid",
            passes: include_str!("signed.ifc"),
            fails: concat!(include_str!("signed.ifc"), "/* Approved for construction */"),
        },
        bind: |_| Ok(Operation::model_test(|ifc, verdict| judge(ifc.model().signatures(), verdict)).schema_free()),
    },
];

fn judge(signatures: &[Signature], verdict: &mut Verdict) {
    let faults = signatures.iter().filter_map(|signature| Some((signature, signature.fault.as_ref()?)));
    let (unjudged, invalid): (Vec<_>, Vec<_>) = faults.partition(|(_, fault)| matches!(fault, Fault::Unsupported(_)));
    for (signature, fault) in &invalid {
        verdict.fail(|| {
            let named = signature.signer.as_ref().map(|signer| format!(" (it names {})", signer.subject()));
            let message = fault.reason() + &named.unwrap_or_default();
            Defect::new(fault.cause()).message(message).place(signature.place.0, signature.place.1)
        });
    }
    // One invalid signature decides, whatever the others are.
    if let Some((Signature { place: (line, _), .. }, fault)) = unjudged.first().filter(|_| invalid.is_empty()) {
        verdict.undecided(|| format!("the signature at line {line} could not be judged: {}", fault.reason()));
    }
}
