//! What a phrase speaks of, and how its values are read from a leaf.

use ifcrules_engine::{
    AttributeRef, AttributeValue, BindError, Binder, Defect, Leaf, Operation, Output, Shape, describe,
};
use ifcrules_ifc::Ifc;
use ifcrules_ifc::data::{self, Datum, Measured};
use ifcrules_model::{Instance, Value};

use super::property_name::PropertyName;
use super::wording::is_negated;

pub(super) enum Subject {
    Attribute(AttributeRef),
    Property(PropertyName),
    PredefinedType,
    /// The leaf itself, with the name of what it was read from.
    Value(String),
}

/// One value of a subject.
#[derive(Clone, Copy)]
pub(super) struct Reading<'m> {
    pub(super) datum: Datum<'m>,
    /// The property or quantity that holds it.
    pub(super) source: Option<Instance<'m>>,
}

/// The values of a subject; none if it is missing. A single one needs no allocation.
#[derive(Default)]
pub(super) struct Readings<'m> {
    first: Option<Reading<'m>>,
    rest: Vec<Reading<'m>>,
}

impl Subject {
    pub(super) fn attribute(binder: &mut Binder) -> Result<Self, BindError> {
        Ok(Self::Attribute(binder.attribute(binder.text("attribute"))?))
    }

    pub(super) fn property(binder: &mut Binder) -> Result<Self, BindError> {
        PropertyName::bind(binder).map(Self::Property)
    }

    pub(super) fn value(binder: &mut Binder) -> Self {
        binder.needs_leaves(binder.shape().has_values(), || "a value, as `Its attribute .X.` gives".into());
        Self::leaf(binder)
    }

    /// A value or an instance.
    pub(super) fn leaf(binder: &Binder) -> Self {
        Self::Value(binder.shape().attribute.clone().unwrap_or_else(|| "the value".into()))
    }

    /// What its values can be.
    pub(super) fn shape(&self, binder: &Binder) -> Shape {
        match self {
            Self::Attribute(attribute) => attribute.shape().clone(),
            Self::Property(property) => property.shape(),
            Self::PredefinedType => Shape::values(),
            Self::Value(_) => binder.shape().clone(),
        }
    }

    /// How a finding starts: "FireRating".
    pub(super) fn name(&self) -> &str {
        match self {
            Self::Attribute(attribute) => attribute.name(),
            Self::Property(property) => property.query.name(),
            Self::PredefinedType => "the predefined type",
            Self::Value(name) => name,
        }
    }

    pub(super) fn read<'m>(&self, leaf: &Leaf<'m>) -> Readings<'m> {
        let mut readings = Readings::default();
        match (self, leaf.instance()) {
            (Self::Value(_), _) => {
                let datum = Datum { value: leaf.value(), ty: leaf.declared_type(), unit: leaf.unit() };
                readings.add(None, |visit| datum.each_member(visit));
            }
            (_, None) => {}
            (Self::Attribute(attribute), Some(instance)) => {
                readings.add(None, |visit| match attribute.read(instance) {
                    AttributeValue::Value(value) => {
                        Datum { value, ty: attribute.declared_type(instance), unit: None }.each_member(visit);
                    }
                    other => other.instances().for_each(|member| visit(Datum::plain(Value::Instance(member)))),
                })
            }
            (Self::Property(property), Some(instance)) => {
                data::each_property(leaf.ifc(), instance, &property.query, &mut |found| {
                    readings.add(Some(found.property), |visit| found.each_value(visit));
                });
            }
            (Self::PredefinedType, Some(instance)) => {
                let text = data::predefined_type(instance).map_or(Value::Unset, Value::Text);
                readings.add(None, |visit| visit(Datum::plain(text)));
            }
        }
        readings
    }

    pub(super) fn missing(&self, leaf: &Leaf) -> Defect {
        let defect = Defect::new(format!("{} is missing", self.name()));
        match (self, leaf.instance()) {
            (Self::Property(property), Some(object)) => property.explain_missing(leaf.ifc(), object, defect),
            _ => defect.observed("no value"),
        }
    }

    /// The test that the subject is not missing, or if the phrase is negative, that it is.
    pub(super) fn presence(self, binder: &Binder) -> Operation {
        let negated = is_negated(binder);
        Operation::test(move |leaf, verdict| match self.read(leaf).first() {
            None if !negated => verdict.fail(|| self.missing(leaf).expected(format!("a value for {}", self.name()))),
            Some(found) if negated => verdict
                .fail(|| found.defect(format!("{} is present", self.name())).observed(found.describe(leaf.ifc()))),
            _ => {}
        })
    }

    /// Goes to the subject's value, or to the list of its values if it has several.
    pub(super) fn map(self, binder: &Binder) -> Operation {
        let shape = Shape { attribute: Some(self.name().to_owned()), ..self.shape(binder) };
        Operation::map(shape, move |leaf, output| {
            let readings = self.read(leaf);
            if readings.rest.is_empty() { readings.emit(output) } else { output.list(|list| readings.emit(list)) }
        })
    }
}

impl<'m> Readings<'m> {
    pub(super) fn first(&self) -> Option<Reading<'m>> {
        self.first
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = &Reading<'m>> {
        self.first.iter().chain(&self.rest)
    }

    /// Adds the values of one attribute or property, unless they are all missing.
    fn add(&mut self, source: Option<Instance<'m>>, each: impl FnOnce(&mut dyn FnMut(Datum<'m>))) {
        let mut new = Readings::default();
        each(&mut |datum| match new.first {
            None => new.first = Some(Reading { datum, source }),
            Some(_) => new.rest.push(Reading { datum, source }),
        });
        // Exporters write a quantity into several sets: it must not count twice in a sum.
        let is_repeated = |known: Reading<'m>| new.iter().all(|reading| reading.is_same(&known));
        if new.iter().all(|reading| reading.datum.is_missing()) || self.first.is_some_and(is_repeated) {
            return;
        }
        match self.first {
            None => *self = new,
            Some(_) => self.rest.extend(new.iter()),
        }
    }

    fn emit(&self, output: &mut Output<'_, 'm>) {
        for Reading { datum, source } in self.iter() {
            source.iter().for_each(|source| output.held_by(*source));
            output.measure(datum.value, datum.ty, datum.unit);
        }
    }
}

impl<'m> Reading<'m> {
    pub(super) fn defect(&self, cause: String) -> Defect {
        self.source.into_iter().fold(Defect::new(cause), Defect::culprit)
    }

    pub(super) fn unit(&self, ifc: &Ifc) -> Measured {
        data::unit_of(ifc, self.datum.ty, self.datum.unit)
    }

    /// The number in SI if it is a measure, else as written.
    pub(super) fn si(&self, ifc: &Ifc) -> Option<f64> {
        let number = self.datum.value.number()?;
        Some(if let Measured::In(unit) = self.unit(ifc) { unit.to_si(number) } else { number })
    }

    /// As the model has it: "0.762 m".
    pub(super) fn describe(&self, ifc: &Ifc) -> String {
        let Datum { value, ty, unit } = self.datum;
        let unit = if value.number().is_some() { data::unit_label(ifc, ty, unit) } else { String::new() };
        if unit.is_empty() { describe(value) } else { format!("{} {unit}", describe(value)) }
    }

    fn is_same(&self, other: &Reading<'m>) -> bool {
        let key = |datum: Datum<'m>| (datum.value.number(), datum.value.text(), datum.value.boolean(), datum.unit);
        self.datum.value.instance() == other.datum.value.instance() && key(self.datum) == key(other.datum)
    }
}
