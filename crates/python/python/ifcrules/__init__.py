"""Check IFC building models against rules written in Gherkin."""

import json
from collections.abc import Iterable
from os import PathLike
from typing import Literal, cast

from . import _native
from ._native import RuleError
from .report import Report

__all__ = ["Report", "RuleError", "__version__", "check", "merge", "render"]

__version__ = _native.VERSION

_Path = str | PathLike[str]


def check(
    path: _Path,
    *,
    rules: _Path | Iterable[_Path] = (),
    select: str | Iterable[str] = (),
    ignore: str | Iterable[str] = (),
    max_findings: int = 1000,
) -> Report:
    """Check one model, and let other threads run meanwhile.

    The arguments mean what the command's options do. Without `rules` the built-in
    catalogue runs. A model that cannot be read gives a report that says so; rules
    that cannot be found or selected raise `RuleError`.
    """
    paths = [rules] if isinstance(rules, (str, PathLike)) else list(rules)
    return _parse(_native.check(path, paths, _entries(select), _entries(ignore), max_findings))


def merge(reports: Iterable[Report]) -> Report:
    """Join reports into one, with their models in order and one verdict."""
    return _parse(_native.merge([json.dumps(report) for report in reports]))


def render(
    report: Report,
    format: Literal["terminal", "json", "html", "bcf", "junit", "sarif", "csv"],
) -> bytes:
    """The report as the command would write it to a file."""
    return _native.render(json.dumps(report), format)


def _entries(lists: str | Iterable[str]) -> list[str]:
    texts = [lists] if isinstance(lists, str) else lists
    return [entry.strip() for text in texts for entry in text.split(",")]


def _parse(text: str | bytes) -> Report:
    return cast(Report, json.loads(text))
