"""Check IFC building models against rules written in Gherkin."""

import json
from collections.abc import Iterable
from typing import Literal, cast

from . import _native
from ._native import RuleError
from .report import Report
from .rules import NamedModel, Rules, _Path

__all__ = ["NamedModel", "Report", "RuleError", "Rules", "__version__", "check", "merge", "render"]

__version__ = _native.VERSION


def check(
    path: _Path,
    *,
    rules: _Path | Iterable[_Path] = (),
    select: str | Iterable[str] = (),
    ignore: str | Iterable[str] = (),
    strict: bool = False,
    baseline: _Path | None = None,
    max_findings: int = 1000,
    trust: _Path | Iterable[_Path] = (),
    pictures: bool = False,
) -> Report:
    """Check one model, and let other threads run meanwhile.

    The arguments mean what the command's options do. Without `rules` the built-in
    catalogue runs. A model that cannot be read gives a report that says so; rules
    that cannot be found or selected raise `RuleError`. For many models, use `Rules`.
    """
    loaded = Rules(
        rules,
        select=select,
        ignore=ignore,
        strict=strict,
        baseline=baseline,
        max_findings=max_findings,
        trust=trust,
        pictures=pictures,
    )
    return loaded.check(path)


def merge(reports: Iterable[Report]) -> Report:
    """Join reports into one, with their models in order and one verdict."""
    given = list(reports)
    merged = cast(Report, json.loads(_native.merge([json.dumps(report) for report in given])))
    for file, source in zip(merged["files"], (file for report in given for file in report["files"]), strict=True):
        if "pictures" in source:
            file["pictures"] = source["pictures"]
    return merged


def render(
    report: Report,
    format: Literal["terminal", "json", "html", "bcf", "junit", "sarif", "csv", "xlsx"],
    *,
    model: str | None = None,
) -> bytes:
    """The report as the command would write it to a file. HTML and BCF show elements if it was made with `pictures`.

    With the name or the path of a `model`, it is that model's own report.
    """
    if model is None:
        return _native.render(json.dumps(report), format, None)
    for index, file in enumerate(report["files"]):
        if model in (file.get("name"), file["path"]):
            return _native.render(json.dumps(report), format, index)
    raise ValueError(f"the report has no model with the name or path {model!r}")
