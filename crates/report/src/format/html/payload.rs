//! The findings as `script/data.js` reads them.
//!
//! Every finding is there with its elements, as a few small integers. A listed one also has a [`Row`] of particulars.

use rustc_hash::FxHashMap;
use serde::Serialize;

use super::picture;
use super::ranking::Card;
use super::runs::Runs;
use super::tables::{Owners, Texts};
use super::views::Views;
use crate::tally::Brief;
use crate::text::unwrapped;
use crate::{Category, Finding, Pictures, Report, RuleReport, Severity, State, Status};

/// So many findings of a rule get a picture, and as many of its groups' examples. A picture takes a few kB.
const PICTURES: usize = 200;

/// A script's numbers are exact below this.
const MAX_INSTANCE: u64 = 1 << 53;

#[derive(Default, Serialize)]
pub(super) struct Payload {
    texts: Texts,
    owners: Owners,
    pictures: Vec<String>,
    views: Views,
    /// One for each card, in the order of the page.
    rules: Vec<Rule>,
}

#[derive(Serialize)]
struct Rule {
    /// Its code, its title and the model's path and name.
    texts: [usize; 4],
    model: usize,
    category: Category,
    category_label: &'static str,
    broken: bool,
    count: usize,
    /// The findings of which the report lacks some elements or all, as one that was read back from JSON can.
    untraced: usize,
    groups: Vec<Group>,
}

#[derive(Serialize)]
struct Group {
    /// Empty for the findings of one cause whose groups the rule does not list.
    summary: usize,
    cause: usize,
    severity: Severity,
    accepted: bool,
    count: usize,
    /// The length of the columns, which have each finding's set of owners, blamed instance (or -1) and its entity.
    length: usize,
    sets: Runs,
    instances: Runs,
    entities: Runs,
    /// For each finding, 1 if the last delivery did not have it, 2 if it did, and 0 without one.
    states: Runs,
    rows: Vec<Row>,
}

/// A finding's place in its group, picture of its evidence, number of elements, texts, and view of its element.
#[derive(Serialize)]
struct Row(usize, Option<usize>, usize, [usize; 11], Option<isize>);

impl Payload {
    pub(super) fn of(report: &Report, cards: &[Vec<Card>]) -> Self {
        let mut payload = Payload::default();
        for (model, (file, cards)) in report.files.iter().zip(cards).enumerate() {
            payload.owners.start_model();
            payload.views.start_model();
            for &Card { rule, .. } in cards {
                let texts =
                    [&*rule.code, &rule.title, &file.path, file.label()].map(|text| payload.texts.index(Some(text)));
                let (groups, traced) = payload.groups(rule, &file.pictures);
                payload.rules.push(Rule {
                    texts,
                    model,
                    category: rule.category,
                    category_label: rule.category.label(),
                    broken: rule.status == Status::Error,
                    count: rule.finding_count,
                    untraced: rule.finding_count.saturating_sub(traced),
                    groups,
                });
            }
        }
        payload
    }

    /// The rule's groups, and the number of findings whose elements are all known.
    fn groups(&mut self, rule: &RuleReport, pictures: &Pictures) -> (Vec<Group>, usize) {
        let mut groups = Vec::new();
        for group in &rule.groups {
            let severity = rule.severity_of(&group.example);
            let empty = self.group(Some(&group.summary), group.fault(), severity, group.accepted);
            groups.push(Group { count: group.finding_count, ..empty });
        }
        let mut particulars = vec![Vec::new(); groups.len()];
        let mut strays = FxHashMap::default();
        let mut examples: Vec<_> = rule.groups.iter().map(|group| Some(&group.example)).collect();
        let mut traced = 0;
        for brief in rule.all_findings() {
            let index = brief.group.filter(|&index| index < rule.groups.len()).unwrap_or_else(|| {
                *strays.entry((brief.cause, brief.severity, brief.accepted)).or_insert_with(|| {
                    groups.push(self.group(None, brief.cause, brief.severity, brief.accepted));
                    particulars.push(Vec::new());
                    groups.len() - 1
                })
            });
            let place = groups[index].length;
            let is_example = |it: &mut &Finding| it.instance == brief.instance && it.state == brief.state;
            let example = examples.get_mut(index).and_then(|example| example.take_if(is_example));
            let finding = brief.listed.and_then(|listed| rule.findings.get(listed)).or(example);
            if let Some(finding) = finding {
                particulars[index].push((place, finding));
            }
            if finding.is_none_or(|finding| finding.element_count <= brief.elements.len()) {
                traced += 1;
            }
            self.add(&mut groups[index], &brief);
        }

        let mut budget = PICTURES;
        for (index, (group, particulars)) in groups.iter_mut().zip(particulars).enumerate() {
            // The group's first finding is drawn even when the groups before it have used up the budget.
            budget = budget.max((index < PICTURES).into());
            group.count = group.count.max(group.length);
            group.rows =
                particulars.into_iter().map(|(place, it)| self.row(rule, pictures, place, it, &mut budget)).collect();
        }
        (groups, traced)
    }

    fn group(&mut self, summary: Option<&str>, cause: &str, severity: Severity, accepted: bool) -> Group {
        Group {
            summary: self.texts.index(summary),
            cause: self.texts.index(Some(cause)),
            severity,
            accepted,
            count: 0,
            length: 0,
            sets: Runs::default(),
            instances: Runs::default(),
            entities: Runs::default(),
            states: Runs::default(),
            rows: Vec::new(),
        }
    }

    fn add(&mut self, group: &mut Group, brief: &Brief) {
        let instance = brief.instance.filter(|&instance| instance < MAX_INSTANCE);
        group.length += 1;
        group.states.push(brief.state.map_or(0, |state| if state == State::New { 1 } else { 2 }));
        group.sets.push(self.owners.set(brief.elements, &mut self.texts));
        group.instances.push_signed(instance.map_or(-1, |instance| instance as i64));
        group.entities.push(self.texts.index(brief.entity.map(|entity| &**entity)));
    }

    fn row(
        &mut self,
        rule: &RuleReport,
        pictures: &Pictures,
        place: usize,
        finding: &Finding,
        budget: &mut usize,
    ) -> Row {
        let drawing = finding.evidence.as_deref().filter(|_| *budget > 0).and_then(picture::draw);
        let picture = drawing.map(|svg| {
            *budget -= 1;
            self.pictures.push(svg);
            self.pictures.len() - 1
        });
        let line = finding.line.map(|line| match finding.column {
            Some(column) => format!("line {line}, column {column}"),
            None => format!("line {line}"),
        });
        let texts = [
            Some(finding.message.to_string()),
            finding.check(rule),
            finding.expected.as_deref().map(str::to_owned),
            finding.observed.as_deref().map(str::to_owned),
            finding.blamed(),
            line,
            finding.at_fault(),
            finding.involved(usize::MAX),
            finding.location(),
            finding.reason.as_deref().map(unwrapped),
            finding.earlier_observed.as_deref().map(str::to_owned),
        ];
        let texts = texts.map(|text| self.texts.index(text.as_deref()));
        Row(place, picture, finding.element_count, texts, self.views.index(pictures, finding))
    }
}
