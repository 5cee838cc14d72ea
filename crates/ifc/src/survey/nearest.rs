//! The nearest of some elements.

use ifcrules_mesh::query;

use super::{Among, Found, Placed};

/// In metres. The search starts with this reach, and doubles it.
const FIRST_REACH: f64 = 0.5;

/// Of several that are equally near, the first in the file.
pub fn nearest<'m>(subject: Placed<'m>, among: Among<'_, 'm>) -> Option<Found<'m>> {
    let (own, all) = (subject.body.bounds(), among.bounds());
    let (mut best, mut searched, mut reach) = (None::<Found<'m>>, -1.0, FIRST_REACH);
    loop {
        let others = among.around(subject, &own.grown(reach)).map(|other| (own.gap(other.body.bounds()), other));
        let mut others: Vec<_> = others.filter(|(gap, _)| searched < *gap && *gap <= reach).collect();
        others.sort_by(|a, b| a.0.total_cmp(&b.0));
        for (gap, other) in others {
            let least = best.map_or(f64::MAX, |best| best.contact.length);
            if gap >= least {
                break;
            }
            let nearer = query::distance(subject.body, other.body, least).filter(|contact| contact.length < least);
            best = nearer.map(|contact| Found { other: other.element, contact }).or(best);
        }
        if best.is_some_and(|best| best.contact.length <= reach) || own.grown(reach / 2.0).contains(&all) {
            return best;
        }
        (searched, reach) = (reach, 2.0 * reach);
    }
}
