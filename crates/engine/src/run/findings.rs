//! From defects to findings, which name everything and so outlive their model.

use std::sync::Arc;

use ifcrules_ifc::graph::{OwnerSet, Owners};
use ifcrules_ifc::{Ifc, data};
use ifcrules_model::{Instance, Value, attr, entity};
use ifcrules_report::{Culprit, Element, Finding, Text};
use ifcrules_schema::EntityRange;
use rayon::prelude::*;
use rustc_hash::FxHashMap;

use crate::rule::{Scenario, WrittenStep};
use crate::step::Defect;

/// Findings that are near each other share owners, so each worker takes many at a time.
const CHUNK: usize = 4096;
const LISTED_ELEMENTS: usize = 5;

/// The defects of one step of one scenario.
pub(super) struct Source<'a> {
    pub(super) defects: &'a [Vec<Defect>],
    pub(super) scenario: &'a Scenario,
    pub(super) step: &'a WrittenStep,
}

impl Source<'_> {
    pub(super) fn sign(&self, finding: &mut Finding) {
        finding.scenario = self.scenario.name.clone();
        finding.outcome_code = self.scenario.outcome_code.clone();
        finding.step = self.step.text.clone();
        finding.step_line = self.step.line;
    }
}

/// In order of instance and step. A defect that was reached twice, or by two scenarios, is one finding.
pub(super) fn collect(ifc: &Ifc, sources: &[Source<'_>]) -> Vec<Finding> {
    let mut defects: Vec<(&Defect, &Source<'_>)> =
        sources.iter().flat_map(|source| source.defects.iter().flatten().map(move |defect| (defect, source))).collect();
    defects.par_sort_by_key(|(defect, _)| defect.blamed);
    let mut distinct = Vec::with_capacity(defects.len());
    for same_instance in defects.chunk_by(|(a, _), (b, _)| a.blamed == b.blamed) {
        let mut seen = rustc_hash::FxHashSet::default();
        distinct.extend(same_instance.iter().copied().filter(|(defect, _)| {
            same_instance.len() == 1
                || seen.insert((defect.culprit, defect.place, &defect.cause, &defect.message, &defect.observed))
        }));
    }
    // Filled in parallel, because first touching this much memory takes a while.
    let mut findings: Vec<_> = distinct.par_iter().with_min_len(CHUNK).map(|_| None).collect();
    findings.par_chunks_mut(CHUNK).zip(distinct.par_chunks(CHUNK)).for_each(|(findings, defects)| {
        let mut names = Names::new(ifc);
        for (finding, (defect, source)) in findings.iter_mut().zip(defects) {
            *finding = Some(names.finding(defect, source));
        }
    });
    findings.into_iter().map(Option::unwrap_or_default).collect()
}

/// Names instances, and remembers what it has named.
struct Names<'m> {
    ifc: &'m Ifc,
    owners: Owners<'m>,
    storeys: EntityRange,
    listed: FxHashMap<OwnerSet, Arc<[Arc<Element>]>>,
    elements: FxHashMap<u32, Arc<Element>>,
    /// The names of entities, types and storeys, which many findings have in common.
    texts: FxHashMap<&'m str, Text>,
}

impl<'m> Names<'m> {
    fn new(ifc: &'m Ifc) -> Self {
        let schema = ifc.model().schema();
        Self {
            ifc,
            owners: Owners::default(),
            storeys: schema.find_entity("IfcBuildingStorey").map_or(EntityRange::EMPTY, |id| schema.entity(id).range),
            listed: FxHashMap::default(),
            elements: FxHashMap::default(),
            texts: FxHashMap::default(),
        }
    }

    fn finding(&mut self, defect: &Defect, source: &Source<'_>) -> Finding {
        let model = self.ifc.model();
        let blamed = defect.blamed.map(|index| model.instance(index));
        let culprit = defect.culprit.map(|index| model.instance(index)).filter(|culprit| Some(*culprit) != blamed);
        // A property set can be wrong for one of its many holders.
        let object = blamed.into_iter().chain(culprit).find(|instance| instance.is(entity!(IfcObjectDefinition)));
        let owners = object.or(blamed).or(culprit).map(|instance| self.owners.of(instance));
        Finding {
            instance: blamed.map(|instance| instance.name()),
            entity: blamed.map(|instance| self.entity(instance)),
            line: defect.place.map(|(line, _)| line).or(blamed.map(|instance| instance.line())),
            column: defect.place.map(|(_, column)| column),
            culprit: culprit.map(|culprit| Culprit {
                instance: culprit.name(),
                entity: self.entity(culprit),
                line: culprit.line(),
            }),
            cause: defect.cause.clone(),
            message: defect.message.clone().unwrap_or_else(|| defect.cause.clone()),
            expected: defect.expected.clone(),
            observed: defect.observed.clone(),
            scenario: source.scenario.name.clone(),
            step: source.step.text.clone(),
            step_line: source.step.line,
            outcome_code: source.scenario.outcome_code.clone(),
            elements: owners.map(|owners| self.first_elements(owners)).unwrap_or_default(),
            element_count: owners.map_or(0, |owners| self.owners.members(owners).len()),
            evidence: defect.evidence.clone(),
            position: defect.position,
            accepted: false,
            reason: None,
            group: None,
        }
    }

    fn entity(&mut self, instance: Instance<'m>) -> Text {
        self.shared(instance.entity_name())
    }

    fn shared(&mut self, text: &'m str) -> Text {
        self.texts.entry(text).or_insert_with(|| text.into()).clone()
    }

    /// By GlobalId, which a new export keeps, unlike the order of instances.
    fn first_elements(&mut self, owners: OwnerSet) -> Arc<[Arc<Element>]> {
        if let Some(listed) = self.listed.get(&owners) {
            return listed.clone();
        }
        let members = self.owners.members(owners).iter();
        let mut members: Vec<_> = members.map(|owner| (owner.get(attr!(GlobalId)).text(), *owner)).collect();
        if members.len() > LISTED_ELEMENTS {
            members.select_nth_unstable(LISTED_ELEMENTS);
            members.truncate(LISTED_ELEMENTS);
        }
        members.sort_unstable();
        let listed = members.into_iter().map(|(_, owner)| self.element(owner)).collect();
        self.listed.entry(owners).or_insert(listed).clone()
    }

    fn element(&mut self, owner: Instance<'m>) -> Arc<Element> {
        if let Some(element) = self.elements.get(&owner.index()) {
            return element.clone();
        }
        let text = |value: Value<'m>| value.text().filter(|text| !text.is_empty());
        let name = |instance: Instance<'m>| text(instance.get(attr!(Name)));
        let type_object = data::type_object(owner).filter(|_| !owner.is(entity!(IfcTypeObject)));
        let element = Element {
            instance: owner.name(),
            global_id: text(owner.get(attr!(GlobalId))).unwrap_or_default().to_owned(),
            entity: self.entity(owner),
            name: name(owner).map(str::to_owned),
            tag: text(owner.get(attr!(Tag))).map(str::to_owned),
            type_name: type_object.and_then(name).map(|name| self.shared(name)),
            storey: data::container(self.ifc, owner, self.storeys).and_then(name).map(|name| self.shared(name)),
        };
        self.elements.entry(owner.index()).or_insert(Arc::new(element)).clone()
    }
}
