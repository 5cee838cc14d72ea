//! The few operations that all steps come down to.

use std::any::TypeId;

use ifcrules_ifc::Ifc;
use ifcrules_model::Instance;
use ifcrules_schema::EntityRange;

use super::{Group, Leaf, Output, Shape, Verdict};

type MapFn = dyn for<'m> Fn(&Leaf<'m>, &mut Output<'_, 'm>) + Send + Sync;
type TestFn = dyn Fn(&Leaf<'_>, &mut Verdict) + Send + Sync;
type GroupFn = dyn Fn(&Group<'_, '_>, &mut Verdict) + Send + Sync;
type ModelFn = dyn Fn(&Ifc, &mut Verdict) + Send + Sync;
type CompareFn = dyn Fn(&Leaf<'_>, &Leaf<'_>, &mut Verdict) + Send + Sync;

/// What a bound step does. Every test asserts under `Then` and filters under `Given`.
pub struct Operation {
    pub(crate) action: Action,
    /// What the leaves can be afterwards; by default, what they could be before.
    pub(crate) shape: Option<Shape>,
    pub(crate) prepare: Option<Preparation>,
    pub(crate) schema_free: bool,
}

pub(crate) struct Preparation {
    /// Steps that pass the same function share one preparation.
    pub(crate) identity: TypeId,
    pub(crate) run: Box<dyn Fn(&Ifc) + Send + Sync>,
}

pub(crate) enum Action {
    /// Decided by the schema alone.
    Schema {
        holds: bool,
        wanted: String,
    },
    Model(Box<ModelFn>),
    Nothing,
    Source(Roots),
    Map(Box<MapFn>),
    /// Back to the ancestors in the selection at this level.
    Up(usize),
    Pick {
        depth: u32,
        last: bool,
    },
    Pairs {
        depth: u32,
        as_lists: bool,
    },
    Test(Box<TestFn>),
    /// A test under `Then`, and a map under `Given`.
    TestOrMap(Box<TestFn>, Box<MapFn>),
    Compare([usize; 2], Box<CompareFn>),
    Group(Scope, Box<GroupFn>),
    Usage,
    /// The end of a user's phrase: back to the selection at this level, less what failed since.
    Resume(usize),
}

pub enum Roots {
    Model,
    Everything,
    /// The instances of these entities. The ranges must not overlap.
    Entities(Vec<EntityRange>),
    /// Those of them for which the function holds.
    Where(EntityRange, fn(&Ifc, Instance<'_>) -> bool),
}

/// Which leaves a test sees together.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Scope {
    /// Those of each root, even if it has none left.
    Root,
    /// Each list at this depth. Depth 0 is the whole selection, which is tested even if it is empty.
    Depth(u32),
}

impl Scope {
    pub const SELECTION: Self = Self::Depth(0);
}

impl Operation {
    pub(crate) fn new(action: Action) -> Self {
        Self { action, shape: None, prepare: None, schema_free: false }
    }

    /// A gate that the plan decides. `wanted` names the schemas for which it holds.
    pub fn schema_gate(holds: bool, wanted: String) -> Self {
        Self::new(Action::Schema { holds, wanted })
    }

    /// A test of the whole model, which runs once. Under `Given` it is a gate.
    pub fn model_test(test: impl Fn(&Ifc, &mut Verdict) + Send + Sync + 'static) -> Self {
        Self::new(Action::Model(Box::new(test)))
    }

    /// For a step whose whole effect is a note to later steps.
    pub fn nothing() -> Self {
        Self::new(Action::Nothing)
    }

    pub fn source(roots: Roots) -> Self {
        Self::new(Action::Source(roots))
    }

    /// Replaces each leaf. `shape` describes the result, with the depth that the map adds.
    pub fn map(shape: Shape, map: impl for<'m> Fn(&Leaf<'m>, &mut Output<'_, 'm>) + Send + Sync + 'static) -> Self {
        Self { shape: Some(shape), ..Self::new(Action::Map(Box::new(map))) }
    }

    /// Replaces each leaf by its ancestor at a level that the binder gave.
    pub fn up(level: usize) -> Self {
        Self::new(Action::Up(level))
    }

    /// Replaces each list at the depth by its first or last member.
    pub fn pick(depth: u32, last: bool) -> Self {
        Self::new(Action::Pick { depth, last })
    }

    /// Replaces each list at the depth by its consecutive pairs, as one leaf each or as lists of two.
    pub fn pairs(depth: u32, as_lists: bool) -> Self {
        Self::new(Action::Pairs { depth, as_lists })
    }

    pub fn test(test: impl Fn(&Leaf<'_>, &mut Verdict) + Send + Sync + 'static) -> Self {
        Self::new(Action::Test(Box::new(test)))
    }

    /// A test of the leaves that are instances. Any other leaf is a wrongly typed value, which the schema check
    /// reports: it is skipped under `Then` and dropped under `Given`.
    pub fn instance_test(test: impl Fn(&Ifc, Instance<'_>, &mut Verdict) + Send + Sync + 'static) -> Self {
        Self::test(move |leaf, verdict| match leaf.instance() {
            Some(instance) => test(leaf.ifc, instance, verdict),
            None => verdict.skip(),
        })
    }

    /// Makes a test do something else than filter under `Given`.
    pub fn or_map(
        self,
        shape: Shape,
        map: impl for<'m> Fn(&Leaf<'m>, &mut Output<'_, 'm>) + Send + Sync + 'static,
    ) -> Self {
        match self.action {
            Action::Test(test) => Self { action: Action::TestOrMap(test, Box::new(map)), shape: Some(shape), ..self },
            _ => self,
        }
    }

    /// Makes a test blame the leaf instead of its root.
    pub fn blaming_leaf(self) -> Self {
        let Action::Test(test) = self.action else { return self };
        let blaming = move |leaf: &Leaf<'_>, verdict: &mut Verdict| {
            let known = verdict.defects.len();
            test(leaf, verdict);
            verdict.defects[known..]
                .iter_mut()
                .for_each(|defect| defect.blamed = leaf.instance().map(|own| own.index()));
        };
        Self { action: Action::Test(Box::new(blaming)), ..self }
    }

    /// Tests each leaf by its ancestors at two levels that the binder gave.
    pub fn compare(
        levels: [usize; 2],
        test: impl Fn(&Leaf<'_>, &Leaf<'_>, &mut Verdict) + Send + Sync + 'static,
    ) -> Self {
        Self::new(Action::Compare(levels, Box::new(test)))
    }

    pub fn group_test(scope: Scope, test: impl Fn(&Group<'_, '_>, &mut Verdict) + Send + Sync + 'static) -> Self {
        Self::new(Action::Group(scope, Box::new(test)))
    }

    /// Cannot fail: it tells that the model uses something.
    pub fn usage() -> Self {
        Self::new(Action::Usage)
    }

    /// What the leaves that pass this test can be, for the steps after it.
    pub fn narrowing(self, shape: Shape) -> Self {
        Self { shape: Some(shape), ..self }
    }

    /// Computes a fact of the model that the step needs. Preparations start first and run side by side, so that
    /// one thread does not wait while another computes it.
    pub fn preparing<F: Fn(&Ifc) + Send + Sync + 'static>(self, prepare: F) -> Self {
        Self { prepare: Some(Preparation { identity: TypeId::of::<F>(), run: Box::new(prepare) }), ..self }
    }

    /// The step also works on a file whose schema is unknown. A rule made of such steps alone runs there.
    pub fn schema_free(self) -> Self {
        Self { schema_free: true, ..self }
    }
}
