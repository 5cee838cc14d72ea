//! What any record or value of the file has, whatever it stands for, and what the schemas compute from some.

use ifcrules_engine::expression::{Item, Items, Naming, Noun, Several, Term, Type};
use ifcrules_engine::grammar::{Bind, Form, Read, Reader, Reading, Word};
use ifcrules_engine::{Shape, SlipKind, nearest};
use ifcrules_ifc::data::Dimension;
use ifcrules_ifc::{Ifc, constructs, graph};
use ifcrules_model::Value;
use ifcrules_schema::{Definition, TypeId};

use super::{noun, stored};
use crate::plain::scan::{entities, spaced};
use crate::plain::slips::{self, NOTHING_SELECTED};
use crate::plain::word;

pub(super) const WORDS: &[Word] = &[
    word(
        "IfcPositiveInteger values",
        "All values of a type, or of one derived from it, in any attribute and at any depth of its lists.",
        "Given an indexed poly curve\nThen its IfcPositiveInteger values must be at least 1",
        &[Form::new("noun", "{ifc} value~", Bind::Noun(of_type))],
    ),
    word(
        "data type",
        "The name of a value's type, or of a thing's entity, as text.",
        "Given a wall\nThen its data type must be 'IfcWall'",
        &[Form::new(
            "noun",
            "data type~",
            Bind::Noun(|reader, _, owner| of_value(reader, owner, "data type", DataType, None)),
        )],
    ),
    word(
        "bit count",
        "The length of a binary value.",
        "Given a blob texture\nThen the bit count of its raster code must be at least 8",
        &[Form::new(
            "noun",
            "bit count~",
            Bind::Noun(|reader, _, owner| of_value(reader, owner, "bit count", BitCount, Some(Dimension::NONE))),
        )],
    ),
    word(
        "referrers",
        "The instances that refer to it, in any attribute.",
        "Given a door\nThen it must have a referrer that is an IfcRelFillsElement",
        &[Form::new("noun", "referrer~", Bind::Noun(referrers))],
    ),
    word(
        "base units",
        "The powers of m, kg, s, A, K, mol and cd that a named unit is made of, in this order and as text: \
         'm kg s-2', or '1' for none.",
        "Given a named unit\nThen if its base units are 'm', its unit type must be 'LENGTHUNIT'",
        &[Form::new("noun", "base units", Bind::Noun(base_units))],
    ),
    word(
        "common surfaces",
        "The surfaces that all parts of a curve on a surface name as their basis.",
        "Given a seam curve\nThen it must have exactly 1 common surface",
        &[Form::new("noun", "common surface~", Bind::Noun(common_surfaces))],
    ),
];

struct OfType {
    /// None where the schema lacks it.
    wanted: Option<TypeId>,
    is_literal: bool,
}

impl Noun for OfType {
    fn read<'m>(&self, _: &'m Ifc, owner: &Item<'m>, items: &mut Items<'m>) {
        if let Some((owner, wanted)) = owner.instance().zip(self.wanted) {
            graph::each_of_type(owner, wanted, |_, value, ty| {
                items.push(stored::item(value, Some(ty), self.is_literal))
            });
        }
    }

    fn extremes<'m>(&self, _: &'m Ifc, owner: &Item<'m>) -> Option<Items<'m>> {
        let (mut least, mut greatest, mut are_numbers) = (f64::INFINITY, f64::NEG_INFINITY, true);
        graph::each_of_type(owner.instance().filter(|_| self.is_literal)?, self.wanted?, |_, value, _| {
            match value.number() {
                Some(number) => (least, greatest) = (least.min(number), greatest.max(number)),
                None => are_numbers = false,
            }
        });
        let ends = [least, greatest].into_iter().take(if least < greatest { 2 } else { 1 });
        (are_numbers && least <= greatest).then(|| ends.map(|end| Item::number(end, None)).collect())
    }

    fn name_at(&self, _: &Ifc, owner: &Item<'_>, place: usize) -> Option<String> {
        let mut attributes = Vec::new();
        graph::each_of_type(owner.instance()?, self.wanted?, |attribute, _, _| attributes.push(attribute.name));
        let name = *attributes.get(place)?;
        let is_alone = attributes.iter().filter(|other| **other == name).count() == 1;
        let number = attributes[..=place].iter().filter(|other| **other == name).count();
        Some(if is_alone { spaced(name) } else { format!("value number {number} in the {}", spaced(name)) })
    }
}

fn of_type(reader: &mut Reader, reading: &Reading, owner: &Term) -> Read<Term> {
    let name = entities::name(reader.line, &reading.part("ifc").tokens).map(|name| name.name).unwrap_or_default();
    slips::expect_things(reader, owner)?;
    let (schema, is_literal) = (reader.binder.schema(), reader.setting.is_literal);
    let wanted =
        schema.find_type(&name).filter(|ty| !matches!(schema.named_type(*ty).definition, Definition::Select(_)));
    reader.binder.look_up(SlipKind::UnknownEntity, &name, wanted.is_some(), || {
        (format!("there is no defined type `{name}`"), nearest(&name, schema.types().iter().map(|ty| ty.name)))
    });
    reader.binder.needs_last(1);
    let shape = Shape { types: Vec::from_iter(wanted), ..Shape::default() };
    let mut ty = Type::of(schema, shape, Several::Values);
    ty.holds_lists = wanted.is_some_and(|id| Shape::of_type(schema, &ifcrules_schema::Type::Named(id)).depth.most > 0);
    ty.dimension = ty.dimension.filter(|_| !is_literal);
    let naming = Naming::new(format!("{name} values"), format!("a value of type {name}"));
    Ok(Term::noun(owner, OfType { wanted, is_literal }, naming, ty))
}

struct DataType;

impl Noun for DataType {
    fn read<'m>(&self, ifc: &'m Ifc, owner: &Item<'m>, items: &mut Items<'m>) {
        let of_value = || owner.datum.ty.map(|ty| ifc.model().schema().named_type(ty).name);
        items.extend(owner.instance().map(|thing| thing.entity_name()).or_else(of_value).map(Item::text));
    }
}

struct BitCount;

impl Noun for BitCount {
    fn read<'m>(&self, _: &'m Ifc, owner: &Item<'m>, items: &mut Items<'m>) {
        if let Value::Binary(digits) = owner.value()
            && let Some(unused) = digits.chars().next().and_then(|first| first.to_digit(4))
        {
            items.push(Item::new(Value::Integer(4 * (digits.len() as i64 - 1) - i64::from(unused))));
        }
    }
}

fn of_value(
    reader: &mut Reader,
    owner: &Term,
    words: &str,
    noun: impl Noun + 'static,
    dimension: Option<Dimension>,
) -> Read<Term> {
    if owner.is_model() {
        return Err(reader.decline(NOTHING_SELECTED));
    }
    Ok(Term::noun(owner, noun, Naming::new(words, format!("the {words}")), Type::number(dimension)))
}

fn things(shape: Shape) -> Type {
    Type { shape, several: Several::Things, may_be_none: true, ..Type::default() }
}

fn referrers(reader: &mut Reader, _: &Reading, owner: &Term) -> Read<Term> {
    slips::expect_things(reader, owner)?;
    Ok(noun(owner, "referrers", things(Shape::any_instance(reader.binder.schema())), |_, owner, items| {
        let mut referrers: Vec<_> = owner.referrers().collect();
        referrers.dedup();
        items.extend(referrers.into_iter().map(Item::new));
    }))
}

fn base_units(reader: &mut Reader, _: &Reading, owner: &Term) -> Read<Term> {
    struct BaseUnits(Option<String>);
    slips::expect(reader, owner, &["IfcNamedUnit"])?;
    Ok(noun(owner, "base units", Type::number(None), |ifc, unit, items| {
        let powers = ifc.cached(unit.index().into(), || BaseUnits(constructs::exponents(unit)));
        items.extend(powers.0.as_deref().map(Item::text));
    }))
}

fn common_surfaces(reader: &mut Reader, _: &Reading, owner: &Term) -> Read<Term> {
    slips::expect(reader, owner, &["IfcCurve"])?;
    let ty = things(Shape::named(reader.binder.schema(), &["IfcSurface"]));
    Ok(noun(owner, "common surfaces", ty, |_, curve, items| {
        items.extend(constructs::common_surfaces(curve).into_iter().map(Item::new));
    }))
}
