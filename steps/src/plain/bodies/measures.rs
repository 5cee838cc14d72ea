//! What is measured on one body.

use ifcrules_engine::expression::{Absence, Item, Items, Naming, Noun, Term, Type};
use ifcrules_engine::grammar::{Bind, Form, Read, Reader, Word};
use ifcrules_ifc::data::{Measure, Unit};
use ifcrules_ifc::survey::{self, Placed};
use ifcrules_ifc::{Ifc, body};
use ifcrules_mesh::query::{self, Size};
use ifcrules_mesh::{Body, Bounds, Mesh, Piece, Point, Shape};
use ifcrules_model::{Instance, entity};

use super::{expect_product, placed, to_tenth_of_millimetre, word};

macro_rules! form {
    ($pattern:literal, $quantity:ident) => {
        Form::new("noun", $pattern, Bind::Noun(|reader, _, owner| measured(reader, owner, Quantity::$quantity)))
    };
}

pub(super) const WORDS: &[Word] = &[
    word(
        "measured volume, measured surface area, measured floor area",
        "Of its body less its openings, whatever the model states. The floor area is that of its outline in plan. An \
         open surface has no volume.",
        "Given a space\nThen its measured floor area must be at least 12 m2",
        &[
            form!("measured volume~", Volume),
            form!("measured surface area~", Area),
            form!("measured (floor|plan|footprint) area~", FloorArea),
        ],
    ),
    word(
        "bottom, top, measured height",
        "Its lowest and highest point, measured as the elevations of storeys are, and their difference.",
        "Given a door\nThen its bottom must be within 50 mm of the elevation of its storey",
        &[
            form!("measured? (bottom~|underside~)|lowest point", Bottom),
            form!("measured? top~|highest point", Top),
            form!("measured height~", Height),
        ],
    ),
    word(
        "measured length, measured width",
        "The long and the short side of the smallest rectangle around it in plan. Also `measured thickness`.",
        "Given a door\nThen its measured length must be at least 850 mm",
        &[form!("measured length~", Length), form!("measured (width~|thickness~)", Width)],
    ),
    word(
        "measured slope",
        "Of its largest upward face; of a beam, column, member, pile, bar, pipe, duct or tray, of its axis. Compare it \
         with an angle, a percentage or `1:12`.",
        "Given a duct\nThen its measured slope must be at most 1:12",
        &[form!("measured (slope~|pitch~|gradient~)", Slope)],
    ),
    word(
        "the distance to the origin",
        "From its body to the origin of the project's coordinates.",
        "Given a door\nThen the distance to the origin must be at most 2 m",
        &[form!("distance~ (to|from) the (project|model)? origin", FromOrigin)],
    ),
];

#[derive(Clone, Copy, PartialEq)]
enum Quantity {
    Volume,
    Area,
    FloorArea,
    Bottom,
    Top,
    Height,
    Length,
    Width,
    Slope,
    FromOrigin,
}

impl Quantity {
    /// With the name of its measure.
    fn words(self) -> (&'static str, &'static str) {
        match self {
            Self::Volume => ("measured volume", "volume"),
            Self::Area => ("measured surface area", "area"),
            Self::FloorArea => ("measured floor area", "area"),
            Self::Bottom => ("bottom", "length"),
            Self::Top => ("top", "length"),
            Self::Height => ("measured height", "length"),
            Self::Length => ("measured length", "length"),
            Self::Width => ("measured width", "length"),
            Self::Slope => ("measured slope", "plane angle"),
            Self::FromOrigin => ("distance", "length"),
        }
    }

    /// In SI. The error is why it cannot be told.
    fn of<'m>(self, ifc: &'m Ifc, Placed { element, body }: Placed<'m>) -> Result<Option<f64>, &'m str> {
        let length = match self {
            Self::Volume => return Ok(size(ifc, element, body)?.volume.map(to_five_digits)),
            Self::Area => return Ok(Some(to_five_digits(size(ifc, element, body)?.area))),
            Self::FloorArea => return Ok(Some(to_five_digits(query::floor_area(body)))),
            Self::Slope => {
                let slope = if has_axis(element) { query::axis_slope(body) } else { query::slope(body) };
                return Ok(Some(if slope < 1e-7 { 0.0 } else { slope }));
            }
            Self::Bottom => body.bounds().min.z - survey::datum(ifc, element),
            Self::Top => body.bounds().max.z - survey::datum(ifc, element),
            Self::Height => body.bounds().size().z,
            Self::Length => query::rectangle(body).length,
            Self::Width => query::rectangle(body).width,
            Self::FromOrigin => from_origin(body),
        };
        Ok(Some(to_tenth_of_millimetre(length)))
    }
}

fn size<'m>(ifc: &'m Ifc, element: Instance<'m>, body: &Body) -> Result<&'m Size, &'m str> {
    struct Known(Result<Size, String>);
    let measure = || Known(body::size(ifc, body).map_err(|flaw| format!("the union of its solids {flaw}")));
    ifc.cached(element.index().into(), measure).0.as_ref().map_err(String::as_str)
}

fn from_origin(body: &Body) -> f64 {
    let dot = Mesh { points: vec![Point::origin()], triangles: vec![[0; 3]] };
    let nearest = Body::new([Piece::new(Shape::new(dot, false))]).and_then(|dot| query::distance(&dot, body, f64::MAX));
    nearest.map_or_else(|| body.bounds().gap(&Bounds::of([Point::origin()])), |contact| contact.length)
}

fn has_axis(element: Instance<'_>) -> bool {
    let linear = [
        entity!(IfcBeam),
        entity!(IfcColumn),
        entity!(IfcMember),
        entity!(IfcPile),
        entity!(IfcReinforcingBar),
        entity!(IfcFlowSegment),
    ];
    linear.into_iter().any(|kind| element.is(kind))
}

fn to_five_digits(number: f64) -> f64 {
    format!("{number:.4e}").parse().unwrap_or(number)
}

struct Measured(Quantity, Option<Unit>);

impl Noun for Measured {
    fn read<'m>(&self, ifc: &'m Ifc, owner: &Item<'m>, items: &mut Items<'m>) {
        let Some(placed) = owner.instance().and_then(|element| placed(ifc, element, items)) else { return };
        match self.0.of(ifc, placed) {
            Ok(number) => items.extend(number.map(|number| Item::number(number, self.1))),
            Err(reason) => items.push(Item::unjudged(placed.element, reason)),
        }
    }

    fn absence<'a>(&self, ifc: &'a Ifc, owner: &Item<'a>) -> Absence<'a> {
        let has_body = owner.instance().is_some_and(|element| matches!(body::body(ifc, element), Ok(Some(_))));
        let reason = if has_body { "its body is an open surface" } else { "it has no body" };
        Absence { observed: Some(reason.to_owned()), culprit: None }
    }

    fn uses_bodies(&self) -> bool {
        true
    }
}

fn measured(reader: &mut Reader, owner: &Term, quantity: Quantity) -> Read<Term> {
    expect_product(reader, owner)?;
    let (words, measure) = quantity.words();
    let unit = Measure::all().iter().find(|known| known.name == measure).map(Measure::si);
    let tail = if quantity == Quantity::FromOrigin { " to the origin" } else { "" };
    let naming = Naming { tail: tail.to_owned(), ..Naming::new(words, format!("the {words}{tail}")) };
    Ok(Term::noun(owner, Measured(quantity, unit), naming, Type::number(unit.map(|unit| unit.dimension))))
}

/// `the distance of its host to the origin`.
pub(super) fn distance_to_origin(reader: &mut Reader, owner: &Term) -> Read<Term> {
    measured(reader, owner, Quantity::FromOrigin)
}
