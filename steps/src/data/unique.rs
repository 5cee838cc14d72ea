//! Values that no two of the selected may share.

use ifcrules_engine::{Binder, Bound, Leaf, Operation, Scope};
use ifcrules_ifc::Ifc;
use ifcrules_ifc::data::{self, Measured};
use ifcrules_model::{Instance, Value, attr, entity};

use super::subject::{Reading, Subject};
use super::wording::is_negated;

/// How many of the other holders a finding names.
const NAMED: usize = 3;

struct Entry<'a, 'm> {
    /// The container, and the value.
    key: (Option<u32>, Key<'m>),
    /// Tells holders apart: an element that is selected twice does not clash with itself.
    holder: usize,
    leaf: &'a Leaf<'m>,
    reading: Reading<'m>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Key<'m> {
    Text(&'m str),
    Number(u64),
    Boolean(bool),
    Instance(u32),
}

pub(super) fn unique(subject: Subject, binder: &mut Binder) -> Bound {
    let negated = is_negated(binder);
    let within = binder.optional("within").map(|name| binder.entity(name));
    let place = binder.optional("within").map_or("in the model".into(), |name| format!("within its {name}"));
    Ok(Operation::group_test(Scope::SELECTION, move |selection, verdict| {
        let ifc = selection.ifc();
        let mut entries = Vec::new();
        for (position, leaf) in selection.leaves().enumerate() {
            let readings = subject.read(leaf);
            // Under Then a missing value is skipped; under Given it drops the element, as everywhere.
            if readings.first().is_none() && !verdict.wants_defects() {
                verdict.fail_leaf(leaf, || subject.missing(leaf));
            }
            let container = within.and_then(|entity| Some(data::container(ifc, element(leaf)?, entity)?.index()));
            let holder = leaf.instance().map_or(position, |instance| instance.index() as usize);
            for &reading in readings.iter() {
                entries.extend(key(ifc, &reading).map(|key| Entry { key: (container, key), holder, leaf, reading }));
            }
        }
        entries.sort_by_key(|entry| (entry.key, entry.holder));
        for sharing in entries.chunk_by(|a, b| a.key == b.key) {
            let holders = || sharing.chunk_by(|a, b| a.holder == b.holder).map(|same| &same[0]);
            let count = holders().count();
            if (count == 1) != negated {
                continue;
            }
            let distinct: Vec<_> = holders().take(NAMED + 1).collect();
            for entry in sharing {
                verdict.fail_leaf(entry.leaf, || {
                    let (name, value) = (subject.name(), entry.reading.describe(ifc));
                    if negated {
                        return entry.reading.defect(format!("{name} is unique {place}")).observed(value);
                    }
                    let others = distinct.iter().filter(|other| other.holder != entry.holder).take(NAMED);
                    let others: Vec<_> = others.filter_map(|other| element(other.leaf)).map(label).collect();
                    let more = (count - 1).saturating_sub(NAMED);
                    let more = if more > 0 { format!(" and {more} more") } else { String::new() };
                    let defect = entry.reading.defect(format!("{name} is not unique {place}"));
                    defect.observed(format!("{value}, as on {}{more}", others.join(", ")))
                });
            }
        }
    }))
}

/// The element that a leaf is or belongs to.
fn element<'m>(leaf: &Leaf<'m>) -> Option<Instance<'m>> {
    leaf.instance().or(leaf.holder().filter(|holder| holder.is(entity!(IfcObjectDefinition)))).or(leaf.root())
}

/// With its GlobalId, by which an authoring tool finds it.
pub(super) fn label(instance: Instance) -> String {
    match instance.get(attr!(GlobalId)).text() {
        Some(global_id) => format!("{instance} ({global_id})"),
        None => instance.to_string(),
    }
}

fn key<'m>(ifc: &Ifc, reading: &Reading<'m>) -> Option<Key<'m>> {
    // Nine digits of a measure are kept, so that conversion does not tell equal ones apart.
    const NOISE: u32 = 22;
    match reading.datum.value {
        _ if reading.datum.is_missing() => None,
        Value::Instance(instance) => Some(Key::Instance(instance.index())),
        Value::Boolean(boolean) => Some(Key::Boolean(boolean)),
        Value::Text(text) | Value::Enumeration(text) | Value::Binary(text) => Some(Key::Text(text)),
        _ => {
            let bits = (reading.si(ifc)? + 0.0).to_bits();
            let is_measure = matches!(reading.unit(ifc), Measured::In(_));
            Some(Key::Number(if is_measure { bits.wrapping_add(1 << (NOISE - 1)) >> NOISE << NOISE } else { bits }))
        }
    }
}
