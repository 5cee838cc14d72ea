"""A baseline follows a model from one export to the next."""

import json
import random
import re
import subprocess
import sys
import tomllib
from pathlib import Path
from typing import Any

import pytest
from support import BINARY, RULES, Door, check, global_id, write_model

DOORS = [Door(1), Door(2, faulty_axes=1), Door(3, width=900, faulty_axes=2)]


def accept(*args: str) -> None:
    check(*args, "--write-baseline", "baseline.toml", status=0)


def compare(*args: str, status: int) -> Any:
    options = ("--baseline", "baseline.toml", "--format", "json")
    return json.loads(check(*args, *options, status=status))["files"]


def counts(file: Any) -> list[int]:
    return [file["baseline"][standing] for standing in ("new", "open", "fixed")]


def renumber_and_reorder(path: str) -> str:
    lines = Path(path).read_text().splitlines()
    start, end = lines.index("DATA;") + 1, len(lines) - 2
    chance = random.Random(1)
    names = chance.sample(range(1, 10**6), len(lines))
    records = [re.sub(r"#(\d+)", lambda name: f"#{names[int(name[1])]}", record) for record in lines[start:end]]
    chance.shuffle(records)
    Path("next.ifc").write_text("\n".join(lines[:start] + records + lines[end:]))
    return "next.ifc"


def test_it_matches_a_renumbered_and_reordered_export() -> None:
    # With the whole catalogue, for findings on the header and without an owner too.
    model = write_model("first.ifc", DOORS)
    accept(model, *RULES[:4])
    (before,) = compare(model, *RULES[:4], status=0)
    (after,) = compare(renumber_and_reorder(model), *RULES[:4], status=0)
    new, still_open, fixed = counts(after)
    assert counts(after) == counts(before)
    assert new == fixed == 0 and still_open > 5


def test_a_second_fault_on_a_waived_element_is_new() -> None:
    accept(write_model("first.ifc", DOORS), *RULES)
    worse = [
        Door(1, faulty_axes=1),
        Door(2, faulty_axes=2),
        Door(3, 900, faulty_axes=1),
    ]
    export = renumber_and_reorder(write_model("second.ifc", worse))
    (file,) = compare(export, *RULES, status=1)
    assert counts(file) == [2, 4, 1]
    findings = [finding for rule in file["rules"] for finding in rule["findings"]]
    new = [it["elements"][0]["global_id"] for it in findings if not it["accepted"]]
    assert sorted(new) == [global_id(1), global_id(2)]


def test_reasons_and_rules_that_did_not_run_are_kept() -> None:
    model = write_model("first.ifc", DOORS)
    accept(model, *RULES)
    baseline = Path("baseline.toml")
    edited = baseline.read_text().replace(" },", ', reason = "agreed" },')
    baseline.write_text(edited)

    assert counts(compare(model, "--select", "GEM111", status=0)[0]) == [0, 3, 0]
    accept(model, "--select", "GEM111")
    assert baseline.read_text() == edited


def test_each_model_has_its_own_entries() -> None:
    accept(write_model("models/a.ifc", DOORS), *RULES)
    write_model("models/b.ifc", DOORS)
    assert list(map(counts, compare("models", *RULES, status=1))) == [
        [0, 5, 0],
        [5, 0, 0],
    ]
    accept("models", *RULES)
    assert list(map(counts, compare("models", *RULES, status=0))) == [[0, 5, 0]] * 2


def sections(path: str = "baseline.toml") -> dict[str, int]:
    return {model["path"]: len(model["accepted"]) for model in tomllib.loads(Path(path).read_text())["model"]}


def test_runs_at_once_all_get_their_entries_in() -> None:
    names = [write_model(f"{index}.ifc", [Door(number) for number in range(500)]) for index in range(8)]
    options = ("--rules", "doors.feature", "--write-baseline", "baseline.toml")
    runs = [subprocess.Popen([BINARY, "check", name, *options], stdout=subprocess.DEVNULL) for name in names]
    assert [run.wait(timeout=300) for run in runs] == [0] * 8
    assert sections() == dict.fromkeys(names, 500)
    assert not list(Path().glob(".*"))


def test_models_of_one_name_are_told_apart_from_any_folder(monkeypatch: pytest.MonkeyPatch) -> None:
    top = Path.cwd()
    for folder in ("north", "south", "."):
        write_model(f"{top}/{folder}/model.ifc", DOORS)
        monkeypatch.chdir(top / folder)
        check("model.ifc", "--rules", top / "doors.feature", "--write-baseline", top / "baseline.toml", status=0)
    for spelling in (str(top / "north/model.ifc"), "./south/../north//model.ifc"):
        accept(spelling, "--rules", "doors.feature")
    assert sections() == {"model.ifc": 2, "north/model.ifc": 2, "south/model.ifc": 2}


def peak_memory(*args: str) -> int:
    # A forked child starts with its parent's peak, so a small process starts the command.
    script = (
        "import resource, subprocess, sys; subprocess.run(sys.argv[1:], stdout=subprocess.DEVNULL, check=True);"
        "print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)"
    )
    return 1024 * int(subprocess.check_output([sys.executable, "-c", script, BINARY, "check", *args]))


def test_a_large_baseline_takes_at_most_five_times_its_size() -> None:
    rows = "".join(f"      | P{row} |\n" for row in range(100))
    Path("many.feature").write_text(
        "Feature: OWN001 - Required\n  Scenario Outline: <p>\n    Given an .IfcDoor.\n"
        f"    Then it must have the property 'Own.<p>'\n    Examples:\n      | p |\n{rows}"
    )
    run = (write_model("many.ifc", [Door(number) for number in range(2000)]), "--rules", "many.feature")
    Path("ifcrules.toml").write_text('[severity]\nOWN001 = "warning"\n')
    without = peak_memory(*run)
    peaks = [peak_memory(*run, option, "b.toml") for option in ("--write-baseline", "--baseline", "--write-baseline")]
    assert Path("b.toml").read_text().count("OWN001") == 200_000
    assert max(peaks) - without < 5 * Path("b.toml").stat().st_size
