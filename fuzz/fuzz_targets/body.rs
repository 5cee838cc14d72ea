//! Every product of any model has a body of finite points, none, or a cause; and no panic hides behind a cause.

#![no_main]

use ifcrules_ifc::{Ifc, body};
use ifcrules_model::{Model, entity};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(model) = Model::from_bytes(bytes.to_vec()) else { return };
    let ifc = Ifc::new(model);
    for product in ifc.model().all(entity!(IfcProduct)) {
        match body::body(&ifc, product) {
            Ok(None) => {}
            Ok(Some(built)) => {
                assert!(built.triangle_count() > 0 && built.points().all(|point| point.coords.sum().is_finite()));
                assert!(body::size(&ifc, built).map_or(true, |size| size.area.is_finite()));
            }
            Err(cause) => assert!(!cause.to_string().contains("a fault in ifcrules")),
        }
    }
});
