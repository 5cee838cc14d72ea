"""Rules that are loaded once, and check any number of models."""

import json
import os
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from typing import cast

from . import _native
from .report import Diagnostic, Report

_Path = str | os.PathLike[str]


class NamedModel:
    """A model that each delivery must have, as `[[model]]` in `ifcrules.toml`."""

    def __init__(
        self,
        name: str,
        path: _Path,
        *,
        assign: str | None = None,
        select: str | Iterable[str] = (),
        ignore: str | Iterable[str] = (),
    ) -> None:
        self.name = name
        self.path = os.fspath(path)
        self.assign = assign
        self.select = _entries(select)
        self.ignore = _entries(ignore)


@dataclass(frozen=True)
class _Settings:
    paths: list[str]
    texts: list[tuple[str, str]]
    tables: list[tuple[str, bytes]]
    select: list[str]
    ignore: list[str]
    strict: bool
    baseline: str | None
    max_findings: int
    # With defaults, for pickles that were made without them.
    trust: tuple[str, ...] = ()
    pictures: bool = False
    named: tuple[NamedModel, ...] = ()
    fail_on_new: bool = False

    def under(self, folder: str) -> "_Settings":
        """With its relative paths starting at this folder."""
        paths = [path if path == "builtin" else os.path.join(folder, path) for path in self.paths]
        trust = tuple(os.path.join(folder, path) for path in self.trust)
        return replace(self, paths=paths, baseline=self.baseline and os.path.join(folder, self.baseline), trust=trust)


class Rules:
    """Rules that check any number of models, also from several threads at once.

    `rules` are .feature or .ids files, folders or "builtin". `texts` maps names to the
    text of such files, and `tables` maps names to the contents of the tables that those
    texts name. With neither `rules` nor `texts`, the built-in catalogue runs. The other
    arguments mean what the command's options do. With `pictures`, each report carries the
    pictures of its elements, for `render` to put into HTML or BCF. `models` are those
    that a project names.

    Rules, a baseline or certificates that cannot be found, read or selected raise
    `RuleError`. A mistake inside a rule does not: it is in `diagnostics`, and in every report.

    A pickle holds the arguments, so unpickling reads the files again.
    """

    def __init__(
        self,
        rules: _Path | Iterable[_Path] = (),
        *,
        texts: Mapping[str, str] | None = None,
        tables: Mapping[str, str | bytes] | None = None,
        select: str | Iterable[str] = (),
        ignore: str | Iterable[str] = (),
        strict: bool = False,
        baseline: _Path | None = None,
        max_findings: int = 1000,
        trust: _Path | Iterable[_Path] = (),
        pictures: bool = False,
        models: Iterable[NamedModel] = (),
        fail_on_new: bool = False,
    ) -> None:
        if not all(named is None or isinstance(named, Mapping) for named in (texts, tables)):
            raise TypeError('texts and tables map names to contents, as in texts={"doors.feature": text}')
        if max_findings < 0:
            raise ValueError("max_findings must not be negative; 0 lists all findings")
        self._settings = _Settings(
            paths=_paths(rules),
            texts=list((texts or {}).items()),
            tables=[(name, _encoded(contents)) for name, contents in (tables or {}).items()],
            select=_entries(select),
            ignore=_entries(ignore),
            strict=strict,
            baseline=None if baseline is None else os.fspath(baseline),
            max_findings=max_findings,
            trust=tuple(_paths(trust)),
            pictures=pictures,
            named=tuple(models),
            fail_on_new=fail_on_new,
        )
        self._folder = _current_folder()
        self._native = _native.Rules(self._settings)

    @property
    def diagnostics(self) -> list[Diagnostic]:
        """The slips and errors in the rules, as a report lists them, and then the notes of `lint`."""
        return cast(list[Diagnostic], json.loads(self._native.diagnostics()))

    def check(self, path: _Path) -> Report:
        """Check a model file. If it cannot be read, the report says so."""
        return self._report(*self._native.check(path))

    def check_bytes(self, name: str, data: bytes | bytearray | memoryview) -> Report:
        """Check a model in memory, plain or packed. The name stands for its path."""
        # Without the GIL, only what cannot change may be read.
        fixed = data if isinstance(data, bytes) else memoryview(data).tobytes()
        return self._report(*self._native.check_bytes(name, fixed))

    def check_project(self, paths: _Path | Iterable[_Path], *, previous: _Path | Iterable[_Path] = ()) -> Report:
        """Check the models in these files, folders or patterns together.

        Each path of `previous` is an earlier delivery, oldest first. A path without a
        model, or two files for one named model, raise `RuleError`.
        """
        return self._report(*self._native.check_project(_paths(paths), _paths(previous)))

    def _report(self, text: str, pictures: str) -> Report:
        report = cast(Report, json.loads(text))
        if self._settings.pictures:
            for file, line in zip(report["files"], pictures.splitlines(), strict=True):
                file["pictures"] = json.loads(line)
        return report

    def __getstate__(self) -> tuple[_Settings, str]:
        return self._settings, self._folder

    def __setstate__(self, state: tuple[_Settings, str]) -> None:
        self._settings, self._folder = state
        # In another folder, a relative path could name other rules.
        moved = self._folder != _current_folder()
        self._native = _native.Rules(self._settings.under(self._folder) if moved else self._settings)


def _current_folder() -> str:
    try:
        return os.getcwd()
    except FileNotFoundError:
        return ""


def _paths(given: _Path | Iterable[_Path]) -> list[str]:
    paths = [given] if isinstance(given, (str, os.PathLike)) else given
    return [os.fspath(path) for path in paths]


def _encoded(contents: str | bytes) -> bytes:
    return contents.encode() if isinstance(contents, str) else contents


def _entries(lists: str | Iterable[str]) -> list[str]:
    texts = [lists] if isinstance(lists, str) else lists
    return [entry.strip() for text in texts for entry in text.split(",")]
