//! What bodies say of their elements: how they meet, and the room that they leave. All is in metres.

mod clearance;
mod datum;
mod meeting;
mod nearest;

pub use clearance::{clear_height, headroom, largest_circle, obstacles};
pub use datum::datum;
use ifcrules_mesh::query::Contact;
use ifcrules_mesh::{Body, Bounds};
use ifcrules_model::Instance;
pub use meeting::Meeting;
pub use nearest::nearest;

use crate::Ifc;
use crate::body::{self, Crowd};
use crate::data::Entities;

/// An element with its body.
#[derive(Clone, Copy)]
pub struct Placed<'m> {
    pub element: Instance<'m>,
    pub body: &'m Body,
}

/// Another element, and the length between the two.
#[derive(Clone, Copy)]
pub struct Found<'m> {
    pub other: Instance<'m>,
    pub contact: Contact,
}

/// The elements to look among.
#[derive(Clone, Copy)]
pub struct Among<'a, 'm> {
    pub ifc: &'m Ifc,
    pub entities: &'a Entities,
    pub accepts: &'a dyn Fn(Instance<'m>) -> bool,
}

impl<'a, 'm> Among<'a, 'm> {
    /// Those whose boxes meet the region. An element never meets its own parts or wholes.
    pub fn around(self, subject: Placed<'m>, region: &Bounds) -> impl Iterator<Item = Placed<'m>> + use<'a, 'm> {
        let others =
            Crowd::of(self.ifc, self.entities).meeting(region).into_iter().map(|it| self.ifc.model().instance(it));
        let is_apart = move |other: &Instance<'m>| {
            !body::is_part_of(*other, subject.element) && !body::is_part_of(subject.element, *other)
        };
        let others = others.filter(move |other| is_apart(other) && (self.accepts)(*other));
        others.filter_map(move |element| Some(Placed { element, body: body::body(self.ifc, element).ok()?? }))
    }

    fn bounds(self) -> Bounds {
        Crowd::of(self.ifc, self.entities).bounds()
    }
}

/// The elements of these entities whose own bodies cannot be built, each with the reason.
pub fn unbuilt<'m>(ifc: &'m Ifc, entities: &Entities) -> &'m [(u32, String)] {
    struct Unbuilt(Vec<(u32, String)>);
    let crowd = Crowd::of(ifc, entities);
    let reason = |&index: &u32| Some((index, body::body(ifc, ifc.model().instance(index)).err()?.to_string()));
    &ifc.cached(entities.key(), || Unbuilt(crowd.members().iter().filter_map(reason).collect())).0
}
