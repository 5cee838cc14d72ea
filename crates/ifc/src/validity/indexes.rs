//! Indexes that point outside their list.

use ifcrules_model::{AttributeName, Instance, Value, attr, entity};

/// The bad indexes that point into one list.
pub struct BadIndexes<'m> {
    /// The instance and attribute that hold the first.
    pub holder: Instance<'m>,
    pub attribute: &'static str,
    pub first: i64,
    pub count: usize,
    /// The attribute that they point into, and its length.
    pub list: &'static str,
    pub length: usize,
}

/// Of a face set or an indexed curve. A list that is missing or mistyped is the schema check's concern.
pub fn bad_indexes<'m>(item: Instance<'m>, mut report: impl FnMut(BadIndexes<'m>)) {
    let length = |owner: Value<'m>, list: &'static AttributeName| Some((list.name(), owner.get(list).list()?.len()));
    let mut check = |holders: &mut dyn Iterator<Item = Instance<'m>>, attributes: &[&'static AttributeName], target| {
        let Some((list, length)) = target else { return };
        let mut bad = None;
        for (holder, &attribute) in holders.flat_map(|holder| attributes.iter().map(move |it| (holder, it))) {
            each_outside(holder.get(attribute), length, &mut |first| {
                let attribute = attribute.name();
                bad.get_or_insert(BadIndexes { holder, attribute, first, count: 0, list, length }).count += 1;
            });
        }
        bad.into_iter().for_each(&mut report);
    };
    if item.is(entity!(IfcIndexedPolyCurve)) {
        return check(&mut [item].into_iter(), &[attr!(Segments)], length(item.get(attr!(Points)), attr!(CoordList)));
    }
    let points = length(item.get(attr!(Coordinates)), attr!(CoordList));
    check(&mut [item].into_iter(), &[attr!(PnIndex)], points);
    // Faces point into PnIndex where there is one.
    let corners = length(item.into(), attr!(PnIndex)).or(points);
    let mut faces = std::iter::once(item).chain(item.get(attr!(Faces)).instances());
    check(&mut faces, &[attr!(CoordIndex), attr!(InnerCoordIndices)], corners);
}

/// The reader limits nesting, and with it this recursion.
fn each_outside(indexes: Value<'_>, length: usize, found: &mut impl FnMut(i64)) {
    let Some(list) = indexes.list() else { return };
    for token in list.tokens() {
        match token.value() {
            Value::Integer(index) if index < 1 || index as u64 > length as u64 => found(index),
            Value::Integer(_) => {}
            nested => each_outside(nested, length, found),
        }
    }
}
