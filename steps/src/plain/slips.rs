//! What can be seen to be wrong with a value or a comparison before there is a model.

use ifcrules_engine::expression::{Limit, Term, dimension_name, type_kind, with_article};
use ifcrules_engine::grammar::{Read, Reader};
use ifcrules_engine::{BindError, Literal, Shape, SlipKind, number_text, one_of};
use ifcrules_ifc::data::{Dimension, Measure, Unit};
use ifcrules_schema::{Definition, Schema, Type, TypeId};

pub(super) const NOTHING_SELECTED: &str = "nothing is selected yet: start with a step such as `Given a wall`";

/// Checks that the owner can be one of these entities, for which alone a word makes sense.
pub(super) fn expect(reader: &mut Reader, owner: &Term, entities: &[&str]) -> Read<()> {
    if owner.is_model() {
        return Err(reader.decline(NOTHING_SELECTED));
    }
    let (schema, shape) = (reader.binder.schema(), &owner.ty.shape);
    if !shape.is_empty() {
        let wanted = Shape::named(schema, entities).entities;
        let is_possible = shape.entities.iter().any(|entity| wanted.contains(entity));
        reader.binder.look_up(SlipKind::NeverMatches, "", is_possible, || {
            let (wanted, found) = (one_of(entities), shape.describe(schema));
            (format!("this can never apply: it needs {wanted}, but {} is {found}", owner.words), None)
        });
        reader.binder.needs_last(1);
    }
    Ok(())
}

/// Checks that the owner can be an instance.
pub(super) fn expect_things(reader: &Reader, owner: &Term) -> Read<()> {
    if owner.is_model() {
        return Err(reader.decline(NOTHING_SELECTED));
    }
    if owner.ty.shape.entities.is_empty() && owner.ty.shape.has_values() {
        return Err(reader.decline(format!("{} is a value, and no thing", owner.words)));
    }
    Ok(())
}

/// Checks that the limit is of the subject's kind, and has a unit where that matters.
pub(super) fn check_limit(reader: &mut Reader, subject: &Term, limit: &Limit) -> Read<()> {
    if let Limit::Between(lower, upper) = limit {
        check_order(lower, upper)?;
    }
    for (place, term) in limit.terms().enumerate() {
        let is_share = place == 0 && matches!(limit, Limit::Within(..)) && term.ty.dimension == Some(Dimension::NONE);
        if !is_share {
            reader.at_span(term.span.clone(), |reader| check_number(reader, subject, term))?;
        }
    }
    Ok(())
}

fn check_order(lower: &Term, upper: &Term) -> Read<()> {
    let si = |term: &Term| match term.as_literal()? {
        Literal::Number(number) => Some(term.written_unit().map_or(*number, |(unit, _)| unit.to_si(*number))),
        Literal::Text(_) | Literal::Boolean(_) => None,
    };
    match (lower.ty.dimension.zip(upper.ty.dimension), si(lower).zip(si(upper))) {
        (Some((first, second)), _) if first != second => {
            let (first, second) = (dimension_name(first), dimension_name(second));
            let message = format!("the two ends measure different things: {first} and {second}");
            Err(BindError::new(SlipKind::Unit, "", message).at(upper.span.clone()))
        }
        (_, Some((first, second))) if second < first => {
            Err(BindError::invalid("", "the smaller number comes first").at(upper.span.clone()))
        }
        _ => Ok(()),
    }
}

/// Checks one number that the subject is compared with.
pub(super) fn check_number(reader: &mut Reader, subject: &Term, other: &Term) -> Read<()> {
    if subject.is_model() {
        return Err(reader.decline("the model is no number"));
    }
    let (schema, types, name) = (reader.binder.schema(), &subject.ty.shape.types, &subject.label);
    let measures = || types.iter().map(|ty| Measure::of(schema, *ty));
    let own = match types.first() {
        Some(ty) => Some(type_kind(schema, *ty)),
        None => subject
            .ty
            .dimension
            .map(|it| if it == Dimension::NONE { "a plain number".into() } else { dimension_name(it) }),
    };
    if subject.ty.is_things() || other.ty.dimension.is_none() {
        check_kind(reader, subject, &Literal::Number(1.0));
    }
    if other.as_literal().is_none() {
        check_kind(reader, other, &Literal::Number(1.0));
    }
    if other.ty.is_bare && subject.ty.dimension.is_some_and(|dimension| dimension != Dimension::NONE) {
        let message = format!("{} needs a unit in its heading, as in `Width (mm)`", other.label);
        return Err(BindError::new(SlipKind::Unit, "", message));
    }
    // Where the kind is not known in this schema, the others decide.
    let Some(own) = own else { return Ok(()) };
    if let Some(dimension) = other.ty.dimension {
        let is_slope = other.written_unit().is_some_and(|(unit, _)| subject.is_slope_in(*unit));
        let fits = subject.ty.dimension == Some(dimension)
            || measures().any(|measure| measure.map_or(Unit::ONE, Measure::si).dimension == dimension);
        let written = other.written_unit().map_or(&*other.words, |(_, symbol)| symbol);
        reader.binder.look_up(SlipKind::Unit, written, fits || is_slope, || {
            let usual = subject.ty.dimension.and_then(Dimension::measure).filter(|it| it.has_unit());
            let near = usual.filter(|_| other.written_unit().is_some()).map(|measure| measure.si_symbol.to_owned());
            (format!("{name} is {own}, but `{written}` is {}", dimension_name(dimension)), near)
        });
    } else if let Some(Literal::Number(number)) = other.as_literal().filter(|it| **it != Literal::Number(0.0)) {
        // Zero is zero in any unit.
        let measure = subject.ty.dimension.and_then(Dimension::measure);
        let measure = measure.filter(|measure| measure.has_unit() && !reader.setting.is_ids);
        reader.binder.look_up(SlipKind::Unit, &number_text(*number), measure.is_none(), || {
            let (measure, symbol) = measure.map_or(("", ""), |measure| (measure.name, measure.si_symbol));
            let advice = format!("a bare number is in whatever unit the model has: give a unit such as {symbol}");
            (format!("{name} is {}, and {advice}", with_article(measure)), None)
        });
    }
    Ok(())
}

/// Reports a literal that the values can never be, such as `'True'` for a boolean.
pub(super) fn check_kind(reader: &mut Reader, subject: &Term, literal: &Literal) {
    let (schema, shape) = (reader.binder.schema(), &subject.ty.shape);
    let is_computed = shape.types.is_empty() && subject.ty.dimension.is_some();
    if shape.types.is_empty() && !is_computed && !subject.ty.is_things() {
        return;
    }
    let fits = shape.types.iter().any(|ty| can_hold(schema, *ty, literal))
        || (is_computed && matches!(literal, Literal::Number(_)));
    let kind = match literal {
        Literal::Text(_) => "text",
        Literal::Boolean(_) => "True or False",
        Literal::Number(_) => "a number",
    };
    reader.binder.look_up(SlipKind::NeverMatches, kind, fits, || {
        let own = match &shape.types[..] {
            [] if is_computed => "a number".to_owned(),
            [] => with_article(&shape.describe(schema)),
            types => format!("of type {}", one_of(types.iter().map(|ty| schema.named_type(*ty).name))),
        };
        (format!("{} is {own}, so it cannot be {kind}", subject.label), None)
    });
}

pub(super) fn can_hold(schema: &Schema, ty: TypeId, literal: &Literal) -> bool {
    fn holds(schema: &Schema, ty: &Type, literal: &Literal) -> bool {
        match (ty, literal) {
            (Type::Named(id), _) => match &schema.named_type(*id).definition {
                Definition::Alias(inner) => holds(schema, inner, literal),
                Definition::Enumeration(_) => literal.text().is_some(),
                Definition::Select(_) => true,
            },
            (Type::Aggregate { element, .. }, _) => holds(schema, element, literal),
            (_, Literal::Text(_)) => matches!(ty, Type::String { .. } | Type::Binary),
            (_, Literal::Boolean(_)) => matches!(ty, Type::Boolean | Type::Logical),
            (_, Literal::Number(_)) => matches!(ty, Type::Integer | Type::Real | Type::Number),
        }
    }
    holds(schema, &Type::Named(ty), literal)
}

/// Reports a count that every number has, or none.
pub(super) fn check_count(reader: &mut Reader, limit: &Limit) {
    use ifcrules_engine::expression::Comparison::{AtLeast, AtMost, Equal, Less, More};
    let Limit::To(comparison, term) = limit else { return };
    let Some(Literal::Number(number)) = term.as_literal() else { return };
    let outcome = match comparison {
        AtLeast if *number <= 0.0 => "always",
        More if *number < 0.0 => "always",
        Less if *number <= 0.0 => "never",
        AtMost | Equal if *number < 0.0 => "never",
        Equal if number.fract() != 0.0 => "never",
        _ => return,
    };
    reader
        .binder
        .look_up(SlipKind::NeverMatches, "", false, || (format!("a count is {outcome} {}", limit.words()), None));
}
