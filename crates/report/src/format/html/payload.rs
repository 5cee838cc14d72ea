//! The findings as `report.js` reads them.
//!
//! Each text is stored once and referred to by its index. That keeps a large page small, and a search quick.

use rustc_hash::FxHashMap;
use serde::{Serialize, Serializer};

use super::{picture, rules};
use crate::text::{plain, unwrapped};
use crate::{Finding, Report, RuleReport, Severity};

/// So many findings of a rule get a picture, and as many of its groups' examples. A picture takes a few kB.
const PICTURES: usize = 200;

#[derive(Serialize)]
pub(super) struct Payload {
    texts: Texts,
    pictures: Vec<String>,
    /// One for each card, in the order of the page.
    rules: Vec<Rule>,
}

#[derive(Serialize)]
struct Rule {
    /// What a search finds it by.
    texts: [usize; 3],
    groups: Vec<Group>,
}

#[derive(Serialize)]
struct Group {
    summary: usize,
    severity: &'static str,
    accepted: bool,
    count: usize,
    findings: Vec<Row>,
}

/// A finding's picture, number of elements, texts, and the texts of each listed element.
#[derive(Serialize)]
struct Row(Option<usize>, usize, [usize; 10], Vec<[usize; 6]>);

/// Index 0 is the empty text.
struct Texts(FxHashMap<String, usize>);

impl Texts {
    fn index(&mut self, text: Option<&str>) -> usize {
        let text = plain(text.unwrap_or_default());
        let next = self.0.len();
        self.0.get(&*text).copied().unwrap_or_else(|| *self.0.entry(text.into_owned()).or_insert(next))
    }
}

impl Serialize for Texts {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut ordered = vec![""; self.0.len()];
        for (text, &index) in &self.0 {
            ordered[index] = text;
        }
        ordered.serialize(serializer)
    }
}

impl Payload {
    pub(super) fn of(report: &Report) -> Self {
        let texts = Texts(FxHashMap::from_iter([(String::new(), 0)]));
        let mut payload = Payload { texts, pictures: Vec::new(), rules: Vec::new() };
        for file in &report.files {
            for rule in rules::cards(file) {
                let texts = [&rule.code, &rule.title, &file.path].map(|text| payload.texts.index(Some(text)));
                let groups = payload.groups(rule);
                payload.rules.push(Rule { texts, groups });
            }
        }
        payload
    }

    fn groups(&mut self, rule: &RuleReport) -> Vec<Group> {
        let mut members = vec![Vec::new(); rule.groups.len()];
        for finding in &rule.findings {
            if let Some(members) = finding.group.and_then(|group| members.get_mut(group)) {
                members.push(finding);
            }
        }
        // These can occur where small groups come first in the file and the limit cuts the list of groups.
        let strays: Vec<_> = rule.findings.iter().filter(|finding| finding.group.is_none()).collect();

        let mut budget = PICTURES;
        let mut groups = Vec::new();
        for (index, (group, mut members)) in rule.groups.iter().zip(members).enumerate() {
            if members.is_empty() {
                members.push(&group.example);
            }
            // The group's first finding is drawn even when the groups before it have used up the budget.
            budget = budget.max((index < PICTURES).into());
            groups.push(Group {
                summary: self.texts.index(Some(&group.summary)),
                severity: rule.severity_of(&group.example).label(),
                accepted: group.accepted,
                count: group.finding_count,
                findings: members.into_iter().map(|finding| self.row(rule, finding, &mut budget)).collect(),
            });
        }
        for (accepted, severity) in
            [false, true].into_iter().flat_map(|it| [(it, Severity::Error), (it, Severity::Warning)])
        {
            let members = strays.iter().filter(|it| it.accepted == accepted && rule.severity_of(it) == severity);
            let findings: Vec<_> = members.map(|finding| self.row(rule, finding, &mut budget)).collect();
            if !findings.is_empty() {
                let summary = self.texts.index(Some("Findings of smaller groups"));
                groups.push(Group { summary, severity: severity.label(), accepted, count: findings.len(), findings });
            }
        }
        groups
    }

    fn row(&mut self, rule: &RuleReport, finding: &Finding, budget: &mut usize) -> Row {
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
        ];
        let texts = texts.map(|text| self.texts.index(text.as_deref()));
        let elements = finding.elements.iter().map(|it| {
            [
                Some(&*it.entity),
                it.name.as_deref(),
                Some(&*it.global_id),
                it.tag.as_deref(),
                it.type_name.as_deref(),
                it.storey.as_deref(),
            ]
            .map(|text| self.texts.index(text))
        });
        Row(picture, finding.element_count, texts, elements.collect())
    }
}
