//! Grouping like findings, and choosing those that are listed.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::tally::{Likeness, Subject, Tally};
use crate::text::{counted, noun, plural};
use crate::{Element, FileReport, Finding, Group, Point, RuleReport, Severity, State};

/// The GlobalIds that a group keeps unless everything is listed. BCF advises against larger selections.
const MAX_GLOBAL_IDS: usize = 1000;

/// Whether a finding is accepted, its severity, and whether it is open. In this order, a limit hides neither new
/// findings nor errors.
type Urgency = (bool, Severity, bool);

pub(crate) fn limit_of(max_findings: usize) -> usize {
    if max_findings == 0 { usize::MAX } else { max_findings }
}

impl FileReport {
    /// Groups each rule's findings, then lists its first `max_findings` findings and groups; 0 lists all.
    ///
    /// Call it once, after any use of a baseline and before the report is written. Counts stay whole.
    pub fn summarise(&mut self, max_findings: usize) {
        let limit = limit_of(max_findings);
        let has_lists =
            |rule: &&mut RuleReport| rule.tally.is_some() || !rule.findings.is_empty() || rule.gone().next().is_some();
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

    let mut by_urgency: BTreeMap<Urgency, Vec<usize>> = BTreeMap::new();
    rule.open_error_count = 0;
    for index in 0..tally.marks.len() {
        let urgency = urgency(&tally, index);
        let first = by_urgency.entry(urgency).or_default();
        if first.len() < limit {
            first.push(index);
        }
        rule.open_error_count += usize::from(urgency == (false, Severity::Error, true));
    }
    let listed: Vec<usize> = by_urgency.into_values().flatten().take(limit).collect();
    rule.findings = listed.iter().map(|index| tally.finding(*index)).collect();
    tally.listing.findings = listed.into_iter().zip(0..).collect();
    rule.listed_mut().for_each(Finding::drop_unplottable);
    rule.fixed.truncate(limit);
    rule.removed.truncate(limit);
    rule.tally = Some(tally);
}

fn urgency(tally: &Tally, index: usize) -> Urgency {
    let is_open = tally.state(index) == Some(State::Open) && !tally.outgrown.contains_key(&(index as u32));
    (tally.is_accepted(index), tally.kind(index).severity, is_open)
}

/// What a group is known by from one delivery to the next: its cause, entity and type.
#[derive(PartialEq, Eq, Hash)]
pub(crate) struct Topic<'a>(&'a str, Option<&'a str>, Option<&'a str>);

impl<'a> Topic<'a> {
    pub(crate) fn of(group: &'a Group) -> Self {
        Self(&group.cause, group.entity.as_deref(), group.type_name.as_deref())
    }

    pub(crate) fn all_of(tally: &'a Tally) -> FxHashSet<Self> {
        let (classes, mut seen) = (classes(&tally.subjects), FxHashSet::default());
        let unlike = tally.marks.iter().filter(|mark| seen.insert((mark.kind, classes[mark.subject as usize])));
        let topics = unlike.map(|mark| {
            let class = Class::of(&tally.subjects[mark.subject as usize]);
            Self(&tally.kinds[mark.kind as usize].cause, class.entity, class.type_name)
        });
        topics.collect()
    }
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
    /// The first new one, or else the first.
    first: usize,
    count: usize,
    new_count: usize,
}

fn like_findings(tally: &Tally) -> Vec<Like> {
    let mut likes: FxHashMap<Likeness, Like> = FxHashMap::default();
    for index in 0..tally.marks.len() {
        let like = likes.entry(tally.likeness(index)).or_insert(Like { first: index, count: 0, new_count: 0 });
        like.count += 1;
        if tally.state(index) == Some(State::New) {
            if like.new_count == 0 {
                like.first = index;
            }
            like.new_count += 1;
        }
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
        new_count: like.new_count,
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
