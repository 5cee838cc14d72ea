//! The GlobalIds of a model, for its report.

use ifcrules_ifc::{Ifc, label};
use ifcrules_model::{Instance, entity};
use ifcrules_report::Inventory;

/// With those of the models that it is checked beside.
pub fn inventory(ifc: &Ifc) -> Inventory {
    own(ifc).beside(ifc.others().iter().map(|other| (other.name().to_owned(), own(other))))
}

fn own(ifc: &Ifc) -> Inventory {
    let model = ifc.model();
    let list = || {
        let objects = model.all(entity!(IfcObjectDefinition));
        Inventory::new(objects.filter_map(|object| Some((label::global_id(object)?, is_element(object)))))
    };
    ifc.cached(0, list).clone()
}

/// Openings and ports come and go with their elements, and often get new GlobalIds.
fn is_element(object: Instance<'_>) -> bool {
    object.is(entity!(IfcSpace)) || object.is(entity!(IfcElement)) && !object.is(entity!(IfcFeatureElement))
}
