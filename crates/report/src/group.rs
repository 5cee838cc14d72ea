//! Grouping like findings, and cutting the lists to length.

use std::cmp::Reverse;
use std::vec::IntoIter;

use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::text::{counted, noun, plural};
use crate::{Element, FileReport, Finding, Group, Point, RuleReport, Severity};

/// The GlobalIds that a group keeps unless everything is listed. BCF advises against larger selections.
const MAX_GLOBAL_IDS: usize = 1000;

impl FileReport {
    /// Groups each rule's findings, then keeps its first `max_findings` findings and groups; 0 keeps all.
    ///
    /// Call it once, after any use of a baseline and before the report is written. Counts stay whole.
    /// It returns the findings that are no longer listed: freeing many takes a while, and nothing has to wait for it.
    pub fn summarise(&mut self, max_findings: usize) -> Vec<IntoIter<Finding>> {
        let limit = if max_findings == 0 { usize::MAX } else { max_findings };
        let failed: Vec<_> =
            self.rules.iter_mut().filter(|rule| !rule.findings.is_empty() || !rule.fixed.is_empty()).collect();
        failed.into_par_iter().with_max_len(1).map(|rule| summarise(rule, limit)).collect()
    }
}

fn summarise(rule: &mut RuleReport, limit: usize) -> IntoIter<Finding> {
    let urgency = |finding: &Finding| (finding.accepted, finding.severity);
    if rule.warning_count > 0 && rule.warning_count < rule.new_count() {
        // Or the limit could hide the errors behind warnings.
        rule.findings.sort_by_key(urgency);
    }
    let mut members = like_findings(&rule.findings);
    members.sort_by_key(|indexes| (urgency(&rule.findings[indexes[0]]), Reverse(indexes.len())));
    rule.group_count = members.len();
    members.truncate(limit);

    for (group, indexes) in members.iter().enumerate() {
        for &index in indexes {
            rule.findings[index].group = Some(group);
        }
    }
    rule.groups = members.iter().map(|indexes| group(&rule.findings, indexes, limit.max(MAX_GLOBAL_IDS))).collect();

    let unlisted = keep_first(&mut rule.findings, limit);
    let examples = rule.groups.iter_mut().map(|group| &mut group.example);
    rule.findings.iter_mut().chain(examples).for_each(drop_unplottable);
    rule.fixed.truncate(limit);
    unlisted
}

/// Keeps the first findings, and gives the rest without moving them.
fn keep_first(findings: &mut Vec<Finding>, limit: usize) -> IntoIter<Finding> {
    if findings.len() <= limit {
        return IntoIter::default();
    }
    let mut rest = std::mem::take(findings).into_iter();
    findings.extend(rest.by_ref().take(limit));
    rest
}

#[derive(PartialEq, Eq, Hash)]
struct Key<'a> {
    cause: &'a str,
    owned: bool,
    entity: Option<&'a str>,
    type_name: Option<&'a str>,
    accepted: bool,
    severity: Option<Severity>,
}

impl<'a> Key<'a> {
    fn of(finding: &'a Finding) -> Self {
        // Shared geometry can belong to unlike elements; the group then claims only what they have in common.
        let common = |field: fn(&'a Element) -> Option<&'a str>| {
            let first = field(finding.elements.first()?)?;
            finding.elements[1..].iter().all(|element| field(element) == Some(first)).then_some(first)
        };
        let owned = !finding.elements.is_empty();
        Key {
            cause: &finding.cause,
            owned,
            entity: if owned { common(|element| Some(&element.entity)) } else { finding.entity.as_deref() },
            type_name: common(|element| element.type_name.as_deref()),
            accepted: finding.accepted,
            severity: finding.severity,
        }
    }
}

/// The indexes of each group's findings, in the order of first appearance.
fn like_findings(findings: &[Finding]) -> Vec<Vec<usize>> {
    let mut places = FxHashMap::default();
    let mut members: Vec<Vec<usize>> = Vec::new();
    for (index, finding) in findings.iter().enumerate() {
        let place = *places.entry(Key::of(finding)).or_insert_with(|| {
            members.push(Vec::new());
            members.len() - 1
        });
        members[place].push(index);
    }
    members
}

fn group(findings: &[Finding], indexes: &[usize], max_global_ids: usize) -> Group {
    let members = || indexes.iter().map(|&index| &findings[index]);
    let example = &findings[indexes[0]];
    let key = Key::of(example);

    let mut seen = FxHashSet::default();
    let mut global_ids = Vec::new();
    for element in members().flat_map(|finding| &*finding.elements) {
        if seen.insert(element.instance) && global_ids.len() < max_global_ids {
            global_ids.push(element.global_id.clone());
        }
    }
    let element_count = members().map(|finding| finding.element_count).fold(seen.len(), usize::max);

    let subject = if key.owned {
        let inexact = indexes.len() > 1 && members().any(|finding| finding.element_count > finding.elements.len());
        let at_least = if inexact { "at least " } else { "" };
        let kind = key.entity.map_or_else(|| "element".into(), noun);
        let of_type = key.type_name.map(|name| format!(" of type {name}")).unwrap_or_default();
        if element_count > seen.len() && key.entity.is_some() {
            // Nothing is known of the owners that no finding names.
            format!("{at_least}{}, such as {}{of_type}: ", counted(element_count, "element"), plural(&kind))
        } else {
            format!("{at_least}{}{of_type}: ", counted(element_count, &kind))
        }
    } else if let Some(entity) = key.entity {
        let instances: FxHashSet<_> = members().map(|finding| finding.instance).collect();
        format!("{}: ", counted(instances.len(), &format!("{entity} instance")))
    } else {
        String::new()
    };
    Group {
        summary: format!("{subject}{}", key.cause),
        cause: example.cause.clone(),
        entity: key.entity.map(Into::into),
        type_name: key.type_name.map(Into::into),
        accepted: key.accepted,
        finding_count: indexes.len(),
        element_count,
        global_ids,
        example: example.clone(),
    }
}

/// Neither JSON nor a picture nor a camera can hold NaN or infinity.
fn drop_unplottable(finding: &mut Finding) {
    let finite = |point: &Point| point.iter().all(|coordinate| coordinate.is_finite());
    finding.position.take_if(|point| !finite(point));
    finding.evidence.take_if(|evidence| !evidence.points().all(finite));
}
