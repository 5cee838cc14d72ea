//! Values in a form that outlives the evaluation of one leaf.

use ifcrules_ifc::Ifc;
use ifcrules_ifc::data::Datum;
use ifcrules_model::{Instance, Value};
use ifcrules_schema::TypeId;

use super::many::{Excerpt, NAMED};
use super::{Item, State};

/// An excerpt that borrows nothing, so that the model's cache can hold it.
pub(super) struct Kept {
    items: Vec<KeptItem>,
    count: usize,
}

struct KeptItem {
    value: KeptValue,
    ty: Option<TypeId>,
    unit: Option<u32>,
    source: Option<u32>,
    state: State,
}

enum KeptValue {
    Unset,
    Unknown,
    Instance(u32),
    Integer(i64),
    Real(f64),
    Boolean(bool),
    Text(String),
    Enumeration(String),
    Binary(String),
}

impl Kept {
    /// None if one of the first few is a list or has a type around it.
    pub(super) fn of<'a>(mut items: impl Iterator<Item = Item<'a>>) -> Option<Self> {
        let first = items.by_ref().take(NAMED).map(KeptItem::of).collect::<Option<Vec<_>>>()?;
        Some(Self { count: first.len() + items.count(), items: first })
    }

    pub(super) fn excerpt<'a>(&'a self, ifc: &'a Ifc) -> Excerpt<'a> {
        Excerpt { items: self.items.iter().map(|kept| kept.item(ifc)).collect(), count: self.count }
    }
}

impl KeptItem {
    fn of(Item { datum, source, state }: Item<'_>) -> Option<Self> {
        let value = match datum.value {
            Value::Unset => KeptValue::Unset,
            Value::Unknown => KeptValue::Unknown,
            Value::Instance(instance) => KeptValue::Instance(instance.index()),
            Value::Integer(number) => KeptValue::Integer(number),
            Value::Real(number) => KeptValue::Real(number),
            Value::Boolean(truth) => KeptValue::Boolean(truth),
            Value::Text(text) => KeptValue::Text(text.to_owned()),
            Value::Enumeration(item) => KeptValue::Enumeration(item.to_owned()),
            Value::Binary(digits) => KeptValue::Binary(digits.to_owned()),
            Value::Typed(_) | Value::List(_) => return None,
        };
        let [unit, source] = [datum.unit, source].map(|instance| instance.map(Instance::index));
        Some(Self { value, ty: datum.ty, unit, source, state })
    }

    fn item<'a>(&'a self, ifc: &'a Ifc) -> Item<'a> {
        let instance = |index| ifc.model().instance(index);
        let value = match &self.value {
            KeptValue::Unset => Value::Unset,
            KeptValue::Unknown => Value::Unknown,
            KeptValue::Instance(index) => Value::Instance(instance(*index)),
            KeptValue::Integer(number) => Value::Integer(*number),
            KeptValue::Real(number) => Value::Real(*number),
            KeptValue::Boolean(truth) => Value::Boolean(*truth),
            KeptValue::Text(text) => Value::Text(text),
            KeptValue::Enumeration(item) => Value::Enumeration(item),
            KeptValue::Binary(digits) => Value::Binary(digits),
        };
        let datum = Datum { value, ty: self.ty, unit: self.unit.map(instance) };
        Item { datum, source: self.source.map(instance), state: self.state }
    }
}
