//! SARIF 2.1.0, for code scanning views.

use std::collections::BTreeMap;
use std::io::{self, Write};

use serde::{Serialize, Serializer};
use serde_json::{Value, json};

use crate::text::{plain, unwrapped};
use crate::verdict::Verdict;
use crate::{FileReport, Finding, Report, RuleReport, Status};

pub(super) fn write(report: &Report, out: &mut impl Write) -> io::Result<()> {
    #[derive(Serialize)]
    struct Log<'a> {
        #[serde(rename = "$schema")]
        schema: &'a str,
        version: &'a str,
        runs: [Run<'a>; 1],
    }
    #[derive(Serialize)]
    struct Run<'a> {
        tool: Value,
        invocations: [Value; 1],
        #[serde(serialize_with = "results")]
        results: &'a Report,
    }

    let checks = report.files.iter().flat_map(|file| &file.rules).filter(|rule| rule.is_check());
    let rules: BTreeMap<_, _> = checks.map(|rule| (&rule.code, rule)).collect();
    let rules: Vec<_> = rules.into_values().map(descriptor).collect();
    let run = Run {
        tool: json!({"driver": {"name": "ifcrules", "version": super::VERSION, "rules": rules}}),
        invocations: [json!({
            "executionSuccessful": report.tally().verdict() != Verdict::Incomplete,
            "toolExecutionNotifications": notifications(report),
        })],
        results: report,
    };
    let schema = "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";
    super::json::write_value(&Log { schema, version: "2.1.0", runs: [run] }, 4, out)
}

/// Builds one result at a time, since there can be very many.
fn results<S: Serializer>(report: &&Report, serializer: S) -> Result<S::Ok, S::Error> {
    let rules = report.files.iter().flat_map(|file| file.rules.iter().map(move |rule| (file, rule)));
    serializer.collect_seq(rules.flat_map(|(file, rule)| rule.findings.iter().map(move |it| result(file, rule, it))))
}

fn descriptor(rule: &RuleReport) -> Value {
    let description = if rule.description.is_empty() { &rule.title } else { &rule.description };
    let help = [Some(description), rule.why.as_ref(), rule.fix.as_ref(), rule.differs.as_ref()];
    json!({
        "id": rule.code,
        "shortDescription": message([&rule.title]),
        "fullDescription": message([unwrapped(description)]),
        "help": message(help.into_iter().flatten().map(|paragraph| unwrapped(paragraph))),
        "defaultConfiguration": {"level": rule.severity},
        "properties": {"tags": [rule.category]},
    })
}

fn result(file: &FileReport, rule: &RuleReport, finding: &Finding) -> Value {
    let mut location = location(&file.path, finding.line);
    if !finding.elements.is_empty() {
        let elements = finding.elements.iter().map(|element| {
            let name = element.name.as_deref().unwrap_or(&element.entity);
            json!({"name": plain(name), "fullyQualifiedName": plain(&element.global_id), "kind": "element"})
        });
        location["logicalLocations"] = elements.collect();
    }
    let mut result = json!({
        "ruleId": rule.code,
        "level": rule.severity_of(finding),
        "message": message(finding.lines(rule)),
        "locations": [location],
    });
    if file.baseline.is_some() {
        result["baselineState"] = if finding.accepted { "unchanged" } else { "new" }.into();
        let justification = plain(finding.reason.as_deref().unwrap_or("In the baseline"));
        let suppression = || json!({"kind": "external", "status": "accepted", "justification": justification});
        result["suppressions"] = finding.accepted.then(suppression).into_iter().collect();
    }
    result
}

/// Everything that keeps the results from being the whole truth.
fn notifications(report: &Report) -> Vec<Value> {
    let mut all = Vec::new();
    let mut add = |level: &str, text: &str, path: &str, line: Option<u64>| {
        all.push(json!({"level": level, "message": message([text]), "locations": [location(path, line)]}));
    };
    for slip in &report.diagnostics {
        add(slip.severity.label(), &slip.message, &slip.path, Some(slip.line as u64));
    }
    for file in &report.files {
        file.obstacles().for_each(|obstacle| add("error", obstacle, &file.path, None));
        for rule in &file.rules {
            if rule.status == Status::Error {
                add("error", &format!("{} {}", rule.code, rule.failure_to_run()), &file.path, None);
            }
            for note in rule.notes.iter().chain(&rule.unlisted()) {
                add("note", &format!("{}: {note}", rule.code), &file.path, None);
            }
        }
    }
    all
}

fn location(path: &str, line: Option<u64>) -> Value {
    // Viewers want a line, also for a finding on the whole file.
    let region = json!({"startLine": line.unwrap_or(1).max(1)});
    json!({"physicalLocation": {"artifactLocation": {"uri": uri(path)}, "region": region}})
}

/// Even in plain text, SARIF reads `{0}` as a placeholder and `[text](target)` as a link.
fn message(lines: impl IntoIterator<Item = impl AsRef<str>>) -> Value {
    let lines: Vec<_> = lines.into_iter().map(|line| plain(line.as_ref()).into_owned()).collect();
    json!({"text": lines.join("\n").replace('{', "{{").replace('}', "}}").replace("](", "] (")})
}

fn uri(path: &str) -> String {
    let path = path.replace('\\', "/");
    let (mut uri, rest) = match path.as_bytes() {
        [b'/', ..] => ("file://".to_owned(), &path[..]),
        [drive, b':', b'/', ..] if drive.is_ascii_alphabetic() => (format!("file:///{}", &path[..2]), &path[2..]),
        _ => (String::new(), path.trim_start_matches("./")),
    };
    for byte in rest.bytes() {
        if byte.is_ascii_alphanumeric() || b"/-._~".contains(&byte) {
            uri.push(byte.into());
        } else {
            uri += &format!("%{byte:02X}");
        }
    }
    uri
}

#[cfg(test)]
mod tests {
    #[test]
    fn paths_become_uris() {
        assert_eq!(super::uri("./models/a b#壁.ifc"), "models/a%20b%23%E5%A3%81.ifc");
        assert_eq!(super::uri("/data/a.ifc"), "file:///data/a.ifc");
        assert_eq!(super::uri(r"C:\data\a.ifc"), "file:///C:/data/a.ifc");
    }
}
