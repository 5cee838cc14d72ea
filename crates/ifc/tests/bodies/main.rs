//! Bodies, held to closed forms, and what becomes of bad geometry.

mod bad;
mod booleans;
mod faces;
mod mutants;
mod profiles;
mod solids;
mod text;

use ifcrules_ifc::body;
use ifcrules_mesh::query::Size;
use ifcrules_mesh::{Bounds, Place};

use self::text::{Element, SETTINGS};

/// Booleans grow their tools by a hundredth of a millimetre.
const STRAIGHT: f64 = 2e-4;
/// Chords lie within 0.5% of the radius, and a sphere is curved both ways.
const CURVED: f64 = 0.016;

/// Its box is in its own coordinates.
#[track_caller]
fn measured(element: &Element, setting: &text::Setting) -> (Size, Bounds) {
    let ifc = text::read(&element.file(setting));
    let product = ifc.model().by_name(1).unwrap();
    let built = body::body(&ifc, product).unwrap_or_else(|cause| panic!("{cause}: {element:?}")).expect("a body");
    let back: Place = body::place(&ifc, product).unwrap().inverse();
    (body::size(&ifc, built).unwrap(), *built.moved(&back).bounds())
}

/// Within a share of the closed form, and the same in every setting.
#[track_caller]
fn assert_size(element: impl Into<Element>, volume: impl Into<Option<f64>>, area: f64, share: f64) {
    let (element, volume) = (element.into(), volume.into());
    let [plain, others @ ..] = &SETTINGS;
    let (first, first_box) = measured(&element, plain);
    let agrees = |got: Size, volume: Option<f64>, area: f64, share: f64| {
        let is_near = |got: f64, wanted: f64| (got - wanted).abs() <= share * wanted;
        let volumes = got.volume.zip(volume).map_or(got.volume == volume, |(got, wanted)| is_near(got, wanted));
        volumes && is_near(got.area, area)
    };
    assert!(agrees(first, volume, area, share), "{first:?} is not {volume:?} and {area}: {element:?}");
    for setting in others {
        let (size, bounds) = measured(&element, setting);
        assert!(agrees(size, first.volume, first.area, 1e-5), "{size:?} is not {first:?} in {setting:?}: {element:?}");
        let shift = (bounds.min - first_box.min).amax().max((bounds.max - first_box.max).amax());
        assert!(shift < 1e-6, "{bounds:?} is not {first_box:?} in {setting:?}: {element:?}");
    }
}

#[track_caller]
fn assert_box(element: impl Into<Element>, min: [f64; 3], max: [f64; 3]) {
    let (_, bounds) = measured(&element.into(), &SETTINGS[0]);
    let error = (bounds.min - ifcrules_mesh::Point::from(min))
        .amax()
        .max((bounds.max - ifcrules_mesh::Point::from(max)).amax());
    assert!(error < 2.1e-3, "{bounds:?} is not {min:?} to {max:?}");
}

#[track_caller]
fn assert_unbuilt(element: impl Into<Element>, words: &str) {
    let element = element.into();
    assert_file_unbuilt(&element.file(&SETTINGS[0]), words);
}

#[track_caller]
fn assert_file_unbuilt(file: &str, words: &str) {
    let ifc = text::read(file);
    match body::body(&ifc, ifc.model().by_name(1).unwrap()) {
        Ok(built) => panic!("it is built, as {:?}", built.map(|it| it.bounds())),
        Err(cause) => assert!(cause.to_string().contains(words), "{cause}"),
    }
}
