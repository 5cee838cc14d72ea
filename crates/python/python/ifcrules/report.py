"""The types of a report, which is the JSON report as dictionaries and lists."""

from typing import Literal, TypedDict

Severity = Literal["error", "warning"]
Point = list[float]


class Element(TypedDict):
    instance: int
    global_id: str
    entity: str
    name: str | None
    tag: str | None
    type: str | None
    storey: str | None


class Culprit(TypedDict):
    instance: int
    entity: str
    line: int


class _OptionalEvidence(TypedDict, total=False):
    gradients: list[float]


class Evidence(_OptionalEvidence):
    kind: Literal["points", "edges", "crossing", "gap"]
    outline: list[list[Point]]
    faults: list[list[Point]]
    marks: list[Point]


class _OptionalRelated(TypedDict, total=False):
    model: str


class Related(_OptionalRelated):
    instance: int
    entity: str
    global_id: str | None
    name: str | None


class _OptionalFinding(TypedDict, total=False):
    clause: str
    off_by: float
    accepted_off_by: float
    state: Literal["new", "open", "fixed", "removed"]
    earlier_observed: str


class Finding(_OptionalFinding):
    instance: int | None
    entity: str | None
    line: int | None
    column: int | None
    culprit: Culprit | None
    related: list[Related]
    severity: Severity
    cause: str
    message: str
    expected: str | None
    observed: str | None
    scenario: str
    step: str
    step_line: int
    outcome_code: str
    elements: list[Element]
    element_count: int
    evidence: Evidence | None
    position: Point | None
    accepted: bool
    reason: str | None
    group: int | None


class Group(TypedDict):
    summary: str
    cause: str
    entity: str | None
    type: str | None
    accepted: bool
    finding_count: int
    new_count: int
    element_count: int
    global_ids: list[str]
    example: Finding


class FormerGroup(TypedDict):
    group: Group
    open_count: int
    fixed_count: int
    removed_count: int


_OptionalEntry = TypedDict("_OptionalEntry", {"off_by": list[float], "with": str}, total=False)


class Entry(_OptionalEntry):
    rule: str
    elements: list[str]
    entity: str | None
    cause: str
    count: int
    name: str | None
    reason: str | None


class StepTrace(TypedDict):
    line: int
    text: str
    phrase: str | None
    reading: str | None
    roots: int
    values: int
    samples: list[str]
    findings: int
    note: str | None


class ScenarioTrace(TypedDict):
    name: str
    line: int
    steps: list[StepTrace]


class _OptionalRule(TypedDict, total=False):
    former_groups: list[FormerGroup]
    open_error_count: int
    tolerates_open: bool


class Rule(_OptionalRule):
    code: str
    version: int
    title: str
    category: Literal["syntax", "header", "schema", "normative", "industry_practice", "house", "usage"]
    status: Literal["passed", "failed", "not_applicable", "error"]
    severity: Severity
    message: str | None
    path: str
    description: str
    why: str | None
    fix: str | None
    differs: str | None
    may_differ: bool
    checked_count: int
    compliant_count: int
    finding_count: int
    accepted_count: int
    warning_count: int
    open_count: int
    findings: list[Finding]
    notes: list[str]
    group_count: int
    groups: list[Group]
    fixed: list[Finding | Entry]
    """Findings against a previous delivery, and else entries of the baseline."""
    fixed_count: int
    removed: list[Finding | Entry]
    removed_count: int
    seconds: float | None
    trace: list[ScenarioTrace]


class Comparison(TypedDict):
    model: str | None
    new: int
    open: int
    fixed: int
    removed: int


class Progress(TypedDict):
    previous: str | None
    new: int
    open: int
    fixed: int
    removed: int
    removed_elements: int
    global_ids_changed: bool


class Compliance(TypedDict):
    code: str
    checked_count: int
    compliant_count: int


class Delivery(TypedDict):
    path: str
    time_stamp: str | None
    error: str | None
    rules: list[Compliance]


class Timing(TypedDict):
    stage: str
    seconds: float


class Signer(TypedDict):
    subject: str
    issuer: str
    serial_number: str
    valid_from: str
    valid_until: str
    key: str
    fingerprint: str


class Signature(TypedDict):
    line: int
    status: Literal["trusted", "unknown_signer", "invalid", "not_judged"]
    reason: str | None
    signer: Signer | None
    hash: str | None
    signing_time: str | None


class _Drawn(TypedDict, total=False):
    pictures: dict[str, object]
    """Only with `pictures=True`. It is for `render`, and its content may change with any version."""


class File(_Drawn):
    path: str
    name: str | None
    assign: str | None
    not_delivered: bool
    schema: str | None
    read_as: str | None
    application: str | None
    time_stamp: str | None
    instance_count: int
    incomplete: bool
    error: str | None
    signatures: list[Signature]
    baseline: Comparison | None
    progress: Progress | None
    earlier: list[Delivery]
    rules: list[Rule]
    timings: list[Timing]


class Diagnostic(TypedDict):
    path: str
    line: int
    column: int
    length: int
    severity: Severity | Literal["note"]
    kind: str
    message: str
    help: str | None
    source_line: str


class Report(TypedDict):
    format_version: int
    ifcrules_version: str
    verdict: Literal[
        "nothing_checked",
        "passed",
        "passed_with_warnings",
        "failed",
        "not_fully_checked",
    ]
    diagnostics: list[Diagnostic]
    files: list[File]
