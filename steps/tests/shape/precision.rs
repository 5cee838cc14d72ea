//! Which precision applies to an item.

use crate::support::check;
use crate::{NO_DUPLICATES, points};

/// The precision that a finding on polyline #1 states. `usage` may refer to the contexts #21 to #24.
fn precision(usage: &str) -> String {
    let model = format!(
        "#1=IFCPOLYLINE((#2,#2,#3));{}
        #20=IFCAXIS2PLACEMENT3D(#2,$,$);
        #21=IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,0.001,#20,$);
        #22=IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,1.E-08,#20,$);
        #23=IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,$,#20,$);
        #24=IFCGEOMETRICREPRESENTATIONSUBCONTEXT('Axis','Model',*,*,*,*,#23,$,.MODEL_VIEW.,$);
        {usage}",
        points(2, &["0.,0.,0.", "1.,0.,0."])
    );
    let expected = check(NO_DUPLICATES, &model).findings.remove(0).expected.unwrap();
    expected.trim_start_matches("points at least ").trim_end_matches(" apart").to_owned()
}

fn used_in(contexts: &[u32]) -> String {
    let shape = |context| format!("#{}=IFCSHAPEREPRESENTATION(#{context},'Axis','Curve3D',(#1));", context + 10);
    precision(&contexts.iter().map(shape).collect::<String>())
}

#[test]
fn the_largest_of_all_contexts_counts() {
    assert_eq!([used_in(&[22]), used_in(&[22, 21]), used_in(&[21, 22])], ["0.00001 mm", "0.001 m", "0.001 m"]);
}

#[test]
fn an_unused_item_has_the_default() {
    assert_eq!(used_in(&[]), "0.01 mm");
}

#[test]
fn a_context_without_precision_has_no_say_but_its_subcontext_has_the_default() {
    assert_eq!([used_in(&[22, 23]), used_in(&[22, 24])], ["0.00001 mm", "0.01 mm"]);
}

#[test]
fn mapped_geometry_has_the_context_of_its_own_representation() {
    let mapped = "#30=IFCSHAPEREPRESENTATION(#22,'Axis','Curve3D',(#1,#32));
        #31=IFCREPRESENTATIONMAP(#20,#30);
        #32=IFCMAPPEDITEM(#31,#33);
        #33=IFCCARTESIANTRANSFORMATIONOPERATOR3D($,$,#2,$,$);
        #34=IFCSHAPEREPRESENTATION(#21,'Axis','MappedRepresentation',(#32));";
    assert_eq!(precision(mapped), "0.00001 mm");
}
