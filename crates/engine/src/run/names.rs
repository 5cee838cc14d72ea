//! Names the instances of a defect, so that its finding outlives the model.

use std::sync::Arc;

use ifcrules_ifc::Ifc;
use ifcrules_ifc::graph::{OwnerSet, Owners};
use ifcrules_ifc::label::{self, Labels};
use ifcrules_model::Instance;
use ifcrules_report::{Culprit, Element, Finding, Related, Text};
use rustc_hash::FxHashMap;

use crate::rule::{Scenario, WrittenStep};
use crate::step::Defect;

const LISTED_ELEMENTS: usize = 5;

/// It remembers what it has named.
pub(super) struct Names<'m> {
    ifc: &'m Ifc,
    owners: Owners<'m>,
    labels: Labels<'m>,
    listed: FxHashMap<OwnerSet, Arc<[Arc<Element>]>>,
    elements: FxHashMap<u32, Arc<Element>>,
    /// The names of entities, types and storeys, which many findings have in common.
    texts: FxHashMap<&'m str, Text>,
    nobody: Arc<[Arc<Element>]>,
}

impl<'m> Names<'m> {
    pub(super) fn new(ifc: &'m Ifc) -> Self {
        Self {
            ifc,
            owners: Owners::default(),
            labels: Labels::new(ifc),
            listed: FxHashMap::default(),
            elements: FxHashMap::default(),
            texts: FxHashMap::default(),
            nobody: Arc::default(),
        }
    }

    pub(super) fn finding(&mut self, defect: &Defect, scenario: &Scenario, step: &WrittenStep) -> Finding {
        let model = self.ifc.model();
        let blamed = defect.blamed.map(|index| model.instance(index));
        let culprit = defect.culprit.map(|index| model.instance(index)).filter(|culprit| Some(*culprit) != blamed);
        let owners = self.owners.of_fault(blamed, culprit);
        Finding {
            instance: blamed.map(|instance| instance.name()),
            entity: blamed.map(|instance| self.entity(instance)),
            line: defect.line_and_column.map(|(line, _)| line).or(blamed.map(|instance| instance.line())),
            column: defect.line_and_column.map(|(_, column)| column),
            culprit: culprit.map(|culprit| Culprit {
                instance: culprit.name(),
                entity: self.entity(culprit),
                line: culprit.line(),
            }),
            related: defect.related.iter().map(|&index| self.related(model.instance(index))).collect(),
            severity: None,
            cause: defect.cause.clone(),
            message: defect.message.clone().unwrap_or_else(|| defect.cause.clone()),
            expected: defect.expected.clone(),
            observed: defect.observed.clone(),
            scenario: scenario.name.clone(),
            step: step.text.clone(),
            step_line: step.line,
            outcome_code: scenario.outcome_code.clone(),
            elements: match owners {
                Some(owners) => self.first_elements(owners),
                None => self.nobody.clone(),
            },
            element_count: owners.map_or(0, |owners| self.owners.members(owners).len()),
            evidence: defect.evidence.clone(),
            position: defect.position,
            accepted: false,
            reason: None,
            group: None,
            behind: None,
            origin: None,
        }
    }

    fn related(&mut self, instance: Instance<'m>) -> Related {
        Related {
            instance: instance.name(),
            entity: self.entity(instance),
            global_id: label::global_id(instance).map(str::to_owned),
            name: label::name(instance).map(str::to_owned),
        }
    }

    fn entity(&mut self, instance: Instance<'m>) -> Text {
        self.shared(instance.entity_name())
    }

    fn shared(&mut self, text: &'m str) -> Text {
        self.texts.entry(text).or_insert_with(|| text.into()).clone()
    }

    fn first_elements(&mut self, owners: OwnerSet) -> Arc<[Arc<Element>]> {
        if let Some(listed) = self.listed.get(&owners) {
            return listed.clone();
        }
        let listed = self.owners.first(owners, LISTED_ELEMENTS).map(|owner| self.element(owner)).collect();
        self.listed.entry(owners).or_insert(listed).clone()
    }

    fn element(&mut self, owner: Instance<'m>) -> Arc<Element> {
        if let Some(element) = self.elements.get(&owner.index()) {
            return element.clone();
        }
        let label = self.labels.of(owner);
        let element = Element {
            instance: owner.name(),
            global_id: label.global_id.unwrap_or_default().to_owned(),
            entity: self.entity(owner),
            name: label.name.map(str::to_owned),
            tag: label.tag.map(str::to_owned),
            type_name: label.type_name.map(|name| self.shared(name)),
            storey: label.storey.map(|name| self.shared(name)),
        };
        self.elements.entry(owner.index()).or_insert(Arc::new(element)).clone()
    }
}
