//! Grouping like findings, and choosing those that are listed.

use std::cmp::Reverse;

use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::tally::{Likeness, Subject, Tally};
use crate::text::{counted, noun, plural};
use crate::{Element, FileReport, Finding, Group, Point, RuleReport, Severity};

/// The GlobalIds that a group keeps unless everything is listed. BCF advises against larger selections.
const MAX_GLOBAL_IDS: usize = 1000;

/// Whether a finding is accepted, and its severity. In this order, a limit hides neither new findings nor errors.
type Urgency = (bool, Severity);
const URGENCIES: [Urgency; 4] =
    [(false, Severity::Error), (false, Severity::Warning), (true, Severity::Error), (true, Severity::Warning)];

impl FileReport {
    /// Groups each rule's findings, then lists its first `max_findings` findings and groups; 0 lists all.
    ///
    /// Call it once, after any use of a baseline and before the report is written. Counts stay whole.
    pub fn summarise(&mut self, max_findings: usize) {
        let limit = if max_findings == 0 { usize::MAX } else { max_findings };
        let has_lists =
            |rule: &&mut RuleReport| rule.tally.is_some() || !rule.findings.is_empty() || !rule.fixed.is_empty();
        let failed: Vec<_> = self.rules.iter_mut().filter(has_lists).collect();
        failed.into_par_iter().with_max_len(1).for_each(|rule| summarise(rule, limit));
    }
}

fn summarise(rule: &mut RuleReport, limit: usize) {
    let mut tally = rule.take_tally();
    tally.listing.classes = classes(&tally.subjects);
    let mut likes = like_findings(&tally);
    likes.sort_unstable_by_key(|like| (urgency(&tally, like.first), Reverse(like.count), like.first));
    rule.group_count = likes.len();
    likes.truncate(limit);
    tally.listing.groups = likes.iter().map(|like| tally.likeness(like.first)).zip(0..).collect();
    let groups = likes.iter().zip(subjects_by_group(&tally, &likes));
    rule.groups = groups.map(|(like, subjects)| group(&tally, like, &subjects, limit.max(MAX_GLOBAL_IDS))).collect();

    let with_urgency = |wanted: Urgency| {
        let tally = &tally;
        (0..tally.marks.len()).filter(move |index| urgency(tally, *index) == wanted)
    };
    let listed: Vec<usize> = URGENCIES.into_iter().flat_map(with_urgency).take(limit).collect();
    rule.findings = listed.iter().map(|index| tally.finding(*index)).collect();
    tally.listing.findings = listed.into_iter().zip(0..).collect();
    rule.listed_mut().for_each(Finding::drop_unplottable);
    rule.fixed.truncate(limit);
    rule.tally = Some(tally);
}

fn urgency(tally: &Tally, index: usize) -> Urgency {
    (tally.is_accepted(index), tally.kind(index).severity)
}

#[derive(PartialEq, Eq, Hash)]
struct Class<'a> {
    owned: bool,
    entity: Option<&'a str>,
    type_name: Option<&'a str>,
}

impl<'a> Class<'a> {
    fn of(subject: &'a Subject) -> Self {
        let elements = &subject.owners.first;
        // Shared geometry can belong to unlike elements; the group then claims only what they have in common.
        let common = |field: fn(&'a Element) -> Option<&'a str>| {
            let first = field(elements.first()?)?;
            elements[1..].iter().all(|element| field(element) == Some(first)).then_some(first)
        };
        let owned = !elements.is_empty();
        Class {
            owned,
            entity: if owned { common(|element| Some(&element.entity)) } else { subject.entity.as_deref() },
            type_name: common(|element| element.type_name.as_deref()),
        }
    }
}

fn classes(subjects: &[Subject]) -> Vec<u32> {
    let mut numbers = FxHashMap::default();
    let number = |subject| {
        let next = numbers.len() as u32;
        *numbers.entry(Class::of(subject)).or_insert(next)
    };
    subjects.iter().map(number).collect()
}

/// The findings of one group.
struct Like {
    first: usize,
    count: usize,
}

fn like_findings(tally: &Tally) -> Vec<Like> {
    let mut likes: FxHashMap<Likeness, Like> = FxHashMap::default();
    for index in 0..tally.marks.len() {
        likes.entry(tally.likeness(index)).or_insert(Like { first: index, count: 0 }).count += 1;
    }
    likes.into_values().collect()
}

/// For each listed group, the subject of each of its findings.
fn subjects_by_group(tally: &Tally, likes: &[Like]) -> Vec<Vec<u32>> {
    let mut subjects: Vec<Vec<u32>> = likes.iter().map(|like| Vec::with_capacity(like.count)).collect();
    for (index, mark) in tally.marks.iter().enumerate() {
        if let Some(&group) = tally.listing.groups.get(&tally.likeness(index)) {
            subjects[group].push(mark.subject);
        }
    }
    subjects
}

fn group(tally: &Tally, like: &Like, subjects: &[u32], max_global_ids: usize) -> Group {
    let members = || subjects.iter().map(|&subject| &tally.subjects[subject as usize]);
    let (example, class) = (tally.finding(like.first), Class::of(tally.subject(like.first)));

    let mut seen = FxHashSet::default();
    let mut global_ids = Vec::new();
    for element in members().flat_map(|subject| &*subject.owners.first) {
        if seen.insert(element.instance) && global_ids.len() < max_global_ids {
            global_ids.push(element.global_id.clone());
        }
    }
    let element_count = members().map(|subject| subject.owners.count).fold(seen.len(), usize::max);

    let subject = if class.owned {
        let inexact = like.count > 1 && members().any(|subject| subject.owners.count > subject.owners.first.len());
        let at_least = if inexact { "at least " } else { "" };
        let kind = class.entity.map_or_else(|| "element".into(), noun);
        let of_type = class.type_name.map(|name| format!(" of type {name}")).unwrap_or_default();
        if element_count > seen.len() && class.entity.is_some() {
            // The owners that no finding names may be of another kind.
            format!("{at_least}{}, such as {}{of_type}: ", counted(element_count, "element"), plural(&kind))
        } else {
            format!("{at_least}{}{of_type}: ", counted(element_count, &kind))
        }
    } else if let Some(entity) = class.entity {
        let instances: FxHashSet<_> = members().map(|subject| subject.instance).collect();
        format!("{}: ", counted(instances.len(), &format!("{entity} instance")))
    } else {
        String::new()
    };
    let heading = tally.kind(like.first).heading.clone();
    Group {
        summary: format!("{subject}{}", heading.as_ref().unwrap_or(&example.cause)),
        cause: example.cause.clone(),
        heading,
        entity: class.entity.map(Into::into),
        type_name: class.type_name.map(Into::into),
        accepted: example.accepted,
        finding_count: like.count,
        element_count,
        global_ids,
        example,
    }
}

impl Group {
    /// What is wrong, as its summary says it.
    pub(crate) fn fault(&self) -> &str {
        self.heading.as_ref().unwrap_or(&self.cause)
    }
}

impl RuleReport {
    /// Its listed findings, and the examples of its groups.
    pub fn listed_mut(&mut self) -> impl Iterator<Item = &mut Finding> {
        self.findings.iter_mut().chain(self.groups.iter_mut().map(|group| &mut group.example))
    }
}

impl Finding {
    /// Neither JSON nor a picture nor a camera can hold NaN or infinity.
    pub fn drop_unplottable(&mut self) {
        let finite = |point: &Point| point.iter().all(|coordinate| coordinate.is_finite());
        self.position.take_if(|point| !finite(point));
        self.evidence.take_if(|evidence| !evidence.points().all(finite));
    }
}
