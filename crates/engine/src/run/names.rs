//! Names the instances of a defect, so that its finding outlives the model.

use std::sync::{Arc, Mutex, PoisonError};

use ifcrules_ifc::Ifc;
use ifcrules_ifc::graph::{OwnerSet, Owners};
use ifcrules_ifc::label::{self, Labels};
use ifcrules_model::{Instance, entity};
use ifcrules_report::tally::{self, Subject};
use ifcrules_report::{Culprit, Element, Finding, Related, Text};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::step::Defect;

const LISTED_ELEMENTS: usize = 5;
/// So that threads seldom wait for each other.
const SHARDS: usize = 32;

type Members = SmallVec<[u32; 2]>;

/// The owners that any rule has named in a run, by their members' indexes.
#[derive(Default)]
pub(super) struct Elements([Mutex<FxHashMap<Members, Arc<tally::Owners>>>; SHARDS]);

impl Elements {
    fn get_or_make(&self, members: &[u32], make: impl FnOnce() -> tally::Owners) -> Arc<tally::Owners> {
        let shard = &self.0[members.first().map_or(0, |first| (*first as usize >> 8) % SHARDS)];
        let lock = || shard.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(known) = lock().get(members) {
            return known.clone();
        }
        // Not under the lock, as a set asks for each of its members.
        let owners = Arc::new(make());
        lock().entry(members.into()).or_insert(owners).clone()
    }
}

/// It remembers what it has named.
pub(super) struct Names<'m> {
    ifc: &'m Ifc,
    elements: &'m Elements,
    owners: Owners<'m>,
    labels: Labels<'m>,
    sets: FxHashMap<OwnerSet, Arc<tally::Owners>>,
    /// The names of entities, types and storeys, which many findings have in common.
    texts: FxHashMap<&'m str, Text>,
}

impl<'m> Names<'m> {
    pub(super) fn new(ifc: &'m Ifc, elements: &'m Elements) -> Self {
        let (owners, labels) = (Owners::default(), Labels::new(ifc));
        Self { ifc, elements, owners, labels, sets: FxHashMap::default(), texts: FxHashMap::default() }
    }

    pub(super) fn subject(&mut self, blamed: Option<u32>, culprit: Option<u32>) -> Subject {
        let model = self.ifc.model();
        let [blamed, culprit] = [blamed, culprit].map(|index| index.map(|index| model.instance(index)));
        let owners = match blamed.filter(|blamed| blamed.is(entity!(IfcObjectDefinition))) {
            Some(object) => self.single(object),
            None => self.owners.of_fault(blamed, culprit).map(|set| self.set(set)).unwrap_or_default(),
        };
        Subject { instance: blamed.map(Instance::name), entity: blamed.map(|blamed| self.entity(blamed)), owners }
    }

    /// Adds what the tally does not know of a finding.
    pub(super) fn complete(&mut self, finding: &mut Finding, defect: &Defect) {
        let model = self.ifc.model();
        let blamed = defect.blamed.map(|index| model.instance(index));
        let culprit = defect.culprit.map(|index| model.instance(index)).filter(|culprit| Some(*culprit) != blamed);
        finding.line = defect.line_and_column.map(|(line, _)| line).or(blamed.map(|instance| instance.line()));
        finding.column = defect.line_and_column.map(|(_, column)| column);
        finding.culprit = culprit.map(|it| Culprit { instance: it.name(), entity: self.entity(it), line: it.line() });
        let ifc = self.ifc;
        finding.related = defect.related.iter().filter_map(|it| Some(self.related(ifc.instance(*it)?))).collect();
        finding.message = defect.message.clone().unwrap_or_else(|| defect.cause.clone());
        finding.expected = defect.expected.clone();
        finding.observed = defect.observed.clone();
        finding.evidence = defect.evidence.clone();
        finding.position = defect.position;
    }

    pub(super) fn related(&mut self, instance: Instance<'m>) -> Related {
        Related {
            instance: instance.name(),
            entity: self.entity(instance),
            global_id: label::global_id(instance).map(str::to_owned),
            name: label::name(instance).map(str::to_owned),
            model: (!self.ifc.holds(instance)).then(|| self.ifc.home_of(instance).name().into()),
        }
    }

    fn entity(&mut self, instance: Instance<'m>) -> Text {
        self.shared(instance.entity_name())
    }

    fn shared(&mut self, text: &'m str) -> Text {
        self.texts.entry(text).or_insert_with(|| text.into()).clone()
    }

    fn set(&mut self, set: OwnerSet) -> Arc<tally::Owners> {
        if let [only] = *self.owners.members(set) {
            return self.single(only);
        }
        if let Some(known) = self.sets.get(&set) {
            return known.clone();
        }
        let members = self.owners.members(set).to_vec();
        let indexes: Vec<u32> = members.iter().map(|member| member.index()).collect();
        let owners = self.elements.get_or_make(&indexes, || tally::Owners {
            first: self.owners.first(set, LISTED_ELEMENTS).map(|owner| self.single(owner).all[0].clone()).collect(),
            all: members.iter().map(|owner| self.single(*owner).all[0].clone()).collect(),
            count: members.len(),
        });
        self.sets.entry(set).or_insert(owners).clone()
    }

    fn single(&mut self, owner: Instance<'m>) -> Arc<tally::Owners> {
        self.elements.get_or_make(&[owner.index()], || {
            let label = self.labels.of(owner);
            let all: Arc<[_]> = Arc::new([Arc::new(Element {
                instance: owner.name(),
                global_id: label.global_id.unwrap_or_default().to_owned(),
                entity: self.entity(owner),
                name: label.name.map(str::to_owned),
                tag: label.tag.map(str::to_owned),
                type_name: label.type_name.map(|name| self.shared(name)),
                storey: label.storey.map(|name| self.shared(name)),
            })]);
            tally::Owners { first: all.clone(), all, count: 1 }
        })
    }
}
