//! Whether the values of a property are those that its definition allows.

use ifcrules_model::{Instance, Value, attr, entity};
use ifcrules_schema::{Definition, Schema, Type, TypeId};

use super::{DataType, Member};

#[derive(Debug)]
pub enum ValueFault<'d, 'm> {
    DataType { expected: &'d DataType, found: Value<'m> },
    NotAnItem(Value<'m>),
}

impl Member {
    /// The first value of the property that the definition does not allow. The property may be of any kind.
    pub fn value_fault<'m>(&self, property: Instance<'m>) -> Option<ValueFault<'_, 'm>> {
        let schema = property.model().schema();
        let fault = |value| self.judge(schema, value, 0);
        if property.is(entity!(IfcPropertySingleValue)) {
            fault(property.get(attr!(NominalValue)))
        } else if property.is(entity!(IfcPropertyEnumeratedValue)) {
            property.get(attr!(EnumerationValues)).items().find_map(fault)
        } else if property.is(entity!(IfcPropertyListValue)) {
            property.get(attr!(ListValues)).items().find_map(fault)
        } else if property.is(entity!(IfcPropertyBoundedValue)) {
            let bounds = [attr!(UpperBoundValue), attr!(LowerBoundValue), attr!(SetPointValue)];
            bounds.into_iter().map(|bound| property.get(bound)).find_map(fault)
        } else if property.is(entity!(IfcPropertyTableValue)) {
            let defined = || property.get(attr!(DefinedValues)).items().find_map(|value| self.judge(schema, value, 1));
            property.get(attr!(DefiningValues)).items().find_map(fault).or_else(defined)
        } else {
            // Where IFC2X3's table does not know the kind, it may name an entity that no property can refer to.
            self.entity.as_ref().and_then(|_| fault(property.get(attr!(PropertyReference))))
        }
    }

    fn judge<'m>(&self, schema: &Schema, found: Value<'m>, column: usize) -> Option<ValueFault<'_, 'm>> {
        if found.is_unset() {
            return None;
        }
        if !self.items.is_empty() {
            let is_item = found.text().is_some_and(|text| self.items.iter().any(|item| item == text));
            return (!is_item).then_some(ValueFault::NotAnItem(found));
        }
        let expected = self.data_types.get(column)?;
        (!expected.allows(schema, found)).then_some(ValueFault::DataType { expected, found })
    }
}

impl DataType {
    /// A value in place of a reference, or the reverse, is a property of the wrong kind and is not judged here.
    fn allows(&self, schema: &Schema, value: Value) -> bool {
        match (value, self.defined, self.entity) {
            (Value::Typed(typed), Some(defined), _) => typed.type_id().is_some_and(|id| is_of(schema, id, defined)),
            (Value::Instance(instance), _, Some(entity)) => instance.is(entity),
            (Value::Instance(_), Some(_), None) | (Value::Typed(_), None, Some(_)) => true,
            _ => false,
        }
    }
}

fn is_of(schema: &Schema, found: TypeId, wanted: TypeId) -> bool {
    match &schema.named_type(wanted).definition {
        Definition::Select(members) => {
            members.iter().any(|member| matches!(member, Type::Named(member) if is_of(schema, found, *member)))
        }
        _ => schema.type_is(found, wanted),
    }
}
