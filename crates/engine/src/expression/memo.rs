//! What is the same for every leaf is worked out once, so that the cost stays linear.

use std::cell::RefCell;
use std::rc::Rc;
use std::sync::Arc;

use ifcrules_model::{Instance, entity};
use rustc_hash::FxHashMap;

use super::evaluate::{Binding, Bindings, Evaluator, bound};
use super::search::Doubts;
use super::{Clause, Equality, Item, Items, Key, Member, Node, Standing, State, Term, Test, Truth, ValueSet};

/// By the address of a node.
type Table<T> = RefCell<FxHashMap<usize, Rc<T>>>;
/// The members, how each stands, and the place of each instance among them.
type Standings<'a> = (Vec<Member<'a>>, Vec<Standing>, FxHashMap<Instance<'a>, usize>);

#[derive(Default)]
pub(super) struct Memo<'a> {
    items: Table<Items<'a>>,
    truths: Table<Truth>,
    sets: Table<ValueSet>,
    /// From a value to the places of those that have it.
    indexes: Table<FxHashMap<Key<'a>, Vec<usize>>>,
    standings: Table<Standings<'a>>,
    /// The addresses of the terms whose remembered values lack some that could not be judged.
    doubtful: RefCell<Vec<usize>>,
    pub(super) doubts: Doubts,
    pub(super) guests: RefCell<Vec<Rc<Evaluator<'a>>>>,
}

fn remember<N, T>(table: &Table<T>, node: &Arc<N>, make: impl FnOnce() -> T) -> Rc<T> {
    let address = Arc::as_ptr(node).addr();
    if let Some(known) = table.borrow().get(&address) {
        return known.clone();
    }
    let made = Rc::new(make());
    table.borrow_mut().insert(address, made.clone());
    made
}

impl<'a> Evaluator<'a> {
    pub(super) fn memo(&self) -> &Memo<'a> {
        self.memo.get_or_init(Box::default)
    }

    pub(super) fn shared_items(&self, term: &'a Term) -> Rc<Items<'a>> {
        let (memo, address) = (self.memo(), Arc::as_ptr(&term.node).addr());
        let items = remember(&memo.items, &term.node, || {
            let (mut items, before) = (Items::new(), memo.doubts.count.get());
            self.compute(&mut items, term, None);
            memo.doubtful.borrow_mut().extend((memo.doubts.count.get() > before).then_some(address));
            items
        });
        if term.uses.bodies && memo.doubtful.borrow().contains(&address) {
            self.doubt();
        }
        items
    }

    pub(super) fn shared_truth(&self, clause: &'a Clause) -> Truth {
        *remember(&self.memo().truths, &clause.test, || self.decide(clause, None))
    }

    pub(super) fn shared_set(&self, term: &'a Term, equality: Equality) -> Rc<ValueSet> {
        remember(&self.memo().sets, &term.node, || ValueSet::of_items(self.ifc, equality, &self.shared_items(term)))
    }

    pub(super) fn set_of_counterparts(
        &self,
        term: &'a Term,
        equality: Equality,
        outer: Bindings<'_, 'a>,
    ) -> Rc<ValueSet> {
        let make = || ValueSet::of_items(self.ifc, equality, &self.counterparts(term, outer));
        if term.uses.is_shared() { remember(&self.memo().sets, &term.node, make) } else { Rc::new(make()) }
    }

    /// The places of the only ones among `all` that can satisfy the clause, if an index can tell.
    pub(super) fn candidates(
        &self,
        all: &Items<'a>,
        slot: u8,
        keep: &'a Clause,
        outer: Bindings<'_, 'a>,
    ) -> Option<Vec<usize>> {
        let [one, other] = &**keep.join.as_ref()?;
        let (own, sought) = if one.uses.slots == 1 << slot { (one, other) } else { (other, one) };
        if own.uses.slots != 1 << slot || sought.uses.slots & 1 << slot != 0 {
            return None;
        }
        let sought = self.items(sought, outer);
        // Numbers and placements are equal within a tolerance, which no key can express.
        if sought.iter().any(|item| item.value().number().is_some() || item.state == State::Placement) {
            return None;
        }
        let index = remember(&self.memo().indexes, &keep.test, || {
            let mut index: FxHashMap<Key<'a>, Vec<usize>> = FxHashMap::default();
            for (place, item) in all.iter().enumerate() {
                for value in self.items(own, Some(&Binding { slot, item, place, outer: None })) {
                    index.entry(Equality::EXACT.key(value.value())).or_default().push(place);
                }
            }
            index
        });
        let found = sought.iter().filter_map(|item| index.get(&Equality::EXACT.key(item.value())));
        let mut places: Vec<usize> = found.flatten().copied().collect();
        places.sort_unstable();
        places.dedup();
        Some(places)
    }

    /// How all stand in a test across things, and the place of the one that is being asked about.
    pub(super) fn standing(
        &self,
        clause: &'a Clause,
        bindings: Bindings<'_, 'a>,
    ) -> Option<(Rc<Standings<'a>>, usize)> {
        let Test::Across { variable, operands, judge } = &*clause.test else { return None };
        let Node::Variable { slot, of } = &*variable.node else { return None };
        let standings = remember(&self.memo().standings, &clause.test, || {
            let member = |place, item: Item<'a>, element: Option<Instance<'a>>| {
                // Further operands, such as what it is within, are read from the element that a value belongs to.
                let owner = element.map_or(item, Item::new);
                let read = |(at, term)| {
                    let item = if at == 0 { &item } else { &owner };
                    self.items(term, Some(&Binding { slot: *slot, item, place, outer: None }))
                };
                Member { item, element, operands: operands.iter().enumerate().map(read).collect() }
            };
            let mut members: Vec<Member<'a>> = match of {
                Some(all) => (0..).zip(self.items(all, None)).map(|(at, it)| member(at, it, it.instance())).collect(),
                None => (0..)
                    .zip(self.selection)
                    .map(|(place, leaf)| {
                        let holder = leaf.holder().filter(|holder| holder.is(entity!(IfcObjectDefinition)));
                        member(place, Item::of_leaf(leaf), leaf.instance().or(holder).or(leaf.root()))
                    })
                    .collect(),
            };
            judge.rivals().into_iter().for_each(|rivals| self.add_rivals(rivals, &mut members));
            let standings = judge.judge(self.ifc, &members);
            let instances = members.iter().enumerate().filter(|_| of.is_some());
            let places = instances.filter_map(|(place, member)| Some((member.element?, place))).collect();
            (members, standings, places)
        });
        let binding = bound(bindings, *slot)?;
        let place = if of.is_some() { *standings.2.get(&binding.item.instance()?)? } else { binding.place };
        (place < standings.1.len()).then_some((standings, place))
    }
}
