"""The wheel, which must be installed beside pytest, and the Dask example on top of it."""

import gzip
import json
import pickle
import signal
import subprocess
import sys
import typing
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import ifcrules
import pytest
from support import ROOT, RULE, RULES, Door, check, write_model, write_project

COMMAND = Path(sys.executable).with_name("ifcrules")
NAMES = """Feature: NAM001 - Doors have agreed names
  Scenario: Name
    Given an .IfcDoor.
    And its attribute .Name.
    Then the value must be in 'names.csv'
"""


def run(*args: str | Path) -> subprocess.CompletedProcess[str]:
    return subprocess.run(args, capture_output=True, text=True, timeout=120, check=False)


def test_the_command_is_the_binarys(model: str) -> None:
    result = run(COMMAND, "check", model, *RULES)
    assert (result.returncode, result.stdout) == (1, check(model, *RULES))
    assert run(COMMAND, "check", "--no-such-option").returncode == 2
    assert ifcrules.__version__ in run(sys.executable, "-m", "ifcrules", "-V").stdout


def test_ctrl_c_ends_the_command() -> None:
    with subprocess.Popen([COMMAND, "check", "-"], stdin=subprocess.PIPE) as command:
        assert command.stdin
        # More than a pipe holds: once it is written, the command is reading.
        command.stdin.write(b"ISO-10303-21;" + b" " * 2**20)
        command.stdin.flush()
        command.send_signal(signal.SIGINT)
        assert command.wait(timeout=10) == -signal.SIGINT


def test_check_gives_the_json_report(model: str) -> None:
    rules: list[str | Path] = [Path("doors.feature"), "builtin"]
    report = ifcrules.check(Path(model), rules=rules, select="DOR001,GEM111")
    assert report == json.loads(check(model, *RULES, "--format", "json"))
    assert ifcrules.render(report, "csv").decode() == check(model, *RULES, "--format=csv")

    limited = ifcrules.check(model, rules="doors.feature", max_findings=1)
    (rule,) = limited["files"][0]["rules"]
    assert (rule["finding_count"], len(rule["findings"])) == (3, 1)


def test_a_bad_model_is_reported_and_a_bad_call_raises(model: str) -> None:
    report = ifcrules.check("missing.ifc")
    assert report["verdict"] == "not_fully_checked" and report["files"][0]["error"]
    with pytest.raises(ifcrules.RuleError, match="NOP999"):
        ifcrules.check(model, select=["NOP999"])
    with pytest.raises(ValueError, match="negative"):
        ifcrules.check(model, max_findings=-1)
    with pytest.raises(TypeError, match="map names"):
        ifcrules.Rules(texts=RULE)  # type: ignore[arg-type]
    with pytest.raises(ValueError, match="no reports"):
        ifcrules.merge([])


def test_rules_are_read_once_and_serve_many_threads() -> None:
    rules = ifcrules.Rules("doors.feature")
    Path("doors.feature").unlink()
    models = [write_model(f"{n}.ifc", [Door(it) for it in range(n)]) for n in range(12)]
    with ThreadPoolExecutor(6) as pool:
        reports = list(pool.map(rules.check, models))
    assert [report["files"][0]["rules"][0]["finding_count"] for report in reports] == list(range(12))


def test_text_and_bytes_give_the_report_of_files(model: str) -> None:
    expected = json.loads(check(model, *RULES, "--format", "json"))
    data = Path(model).read_bytes()
    Path(model).unlink()
    Path("doors.feature").unlink()
    rules = ifcrules.Rules("builtin", texts={"doors.feature": RULE}, select="DOR001,GEM111")
    for form in (data, bytearray(data), memoryview(data), gzip.compress(data)):
        assert rules.check_bytes(model, form) == expected
    assert rules.check_bytes("empty.ifc", b"")["verdict"] == "not_fully_checked"
    with pytest.raises(TypeError):
        rules.check_bytes(model, data.decode())  # type: ignore[arg-type]


def test_a_rule_from_text_reads_a_table_in_memory(model: str) -> None:
    texts = {"names.feature": NAMES}
    for names, verdict in (("Door\nGate", "passed"), (b"Gate", "failed")):
        assert ifcrules.Rules(texts=texts, tables={"names.csv": names}).check(model)["verdict"] == verdict
    Path("names.csv").write_text("Door")
    assert ifcrules.Rules(texts=texts).check(model)["verdict"] == "not_fully_checked"


def test_diagnostics_need_no_model_and_strict_makes_them_errors(model: str) -> None:
    Path("doors.feature").write_text("@warnin\n" + RULE)
    rules = ifcrules.Rules("doors.feature")
    assert [(it["kind"], it["severity"], it["line"]) for it in rules.diagnostics] == [("unknown-tag", "warning", 1)]
    assert (rules.check(model)["diagnostics"], rules.check(model)["verdict"]) == (rules.diagnostics, "failed")
    strict = ifcrules.check(model, rules="doors.feature", strict=True)
    assert strict == json.loads(check(model, "--rules=doors.feature", "--strict", "--format=json", status=2))


def test_a_baseline_accepts_known_findings(model: str) -> None:
    check(model, "--rules=doors.feature", "--write-baseline=known.toml", status=0)
    assert ifcrules.check(model, rules="doors.feature", baseline=Path("known.toml"))["verdict"] == "passed"
    write_model(model, [Door(1), Door(9)])
    report = ifcrules.Rules("doors.feature", baseline="known.toml").check(model)
    assert report["files"][0]["baseline"] == {"model": model, "new": 1, "open": 1, "fixed": 0, "removed": 2}
    with pytest.raises(ifcrules.RuleError, match="missing.toml"):
        ifcrules.Rules(baseline="missing.toml")


def test_pickled_rules_stay_the_same_rules(model: str, monkeypatch: pytest.MonkeyPatch) -> None:
    path = Path(model).resolve()
    rules = ifcrules.Rules("doors.feature", texts={"names.feature": NAMES}, tables={"names": "Gate"}, max_findings=1)
    pickled = pickle.dumps(rules)
    assert pickle.loads(pickled).check(path) == rules.check(path)

    Path("elsewhere").mkdir()
    monkeypatch.chdir("elsewhere")
    Path("doors.feature").write_text(RULE.replace("850", "1"))
    results = pickle.loads(pickled).check(path)["files"][0]["rules"]
    assert [(rule["finding_count"], len(rule["findings"])) for rule in results] == [(3, 1), (4, 1)]


@pytest.mark.parametrize("format", ["terminal", "json", "html", "bcf", "junit", "sarif", "csv", "xlsx"])
def test_render_gives_what_the_command_writes(model: str, format: typing.Any) -> None:
    check(model, "--rules=doors.feature", "--format", format, "--output=report")
    report = ifcrules.Rules("doors.feature", pictures=True).check(model)
    assert ifcrules.render(report, format) == Path("report").read_bytes()


def test_pictures_are_drawn_on_request_and_survive_a_merge() -> None:
    models = [write_model(name, [Door(1, has_body=True)]) for name in ("a.ifc", "b.ifc")]
    drawn, plain = (ifcrules.check(models[it], rules="doors.feature", pictures=not it) for it in (0, 1))
    assert "pictures" not in plain["files"][0]
    for format, sign in (("html", b'"png":'), ("bcf", b"\x89PNG")):
        assert ifcrules.render(ifcrules.merge([plain, drawn]), typing.cast(typing.Any, format)).count(sign) == 1


def test_check_releases_the_gil(model: str) -> None:
    # The check waits at a named pipe, which only Python code can fill.
    script = f"""
import concurrent.futures, ifcrules, os, pathlib
os.mkfifo("pipe.ifc")
with concurrent.futures.ThreadPoolExecutor() as pool:
    report = pool.submit(ifcrules.check, "pipe.ifc", rules="doors.feature")
    pathlib.Path("pipe.ifc").write_bytes(pathlib.Path("{model}").read_bytes())
    print(report.result()["verdict"])
"""
    assert run(sys.executable, "-c", script).stdout == "failed\n"


def test_check_works_in_a_forked_process(model: str) -> None:
    script = f"""
import ifcrules, multiprocessing
rules = ifcrules.Rules()
first = rules.check("{model}")
def inherited(path):
    return rules.check(path)
with multiprocessing.get_context("fork").Pool(1) as pool:
    for check in (ifcrules.check, inherited):
        print(pool.apply_async(check, ["{model}"]).get(timeout=30) == first)
"""
    assert run(sys.executable, "-c", script).stdout == "True\nTrue\n"


def test_the_types_have_the_fields_of_the_schema() -> None:
    schema = json.loads((ROOT / "docs/report.schema.json").read_text())
    parts = [schema, *schema["$defs"].values()]
    described = {frozenset(part["properties"]) for part in parts if "properties" in part}
    public = [it for name, it in vars(ifcrules.report).items() if not name.startswith("_")]
    types = filter(typing.is_typeddict, public)
    assert {frozenset(it.__annotations__) - {"pictures"} for it in types} == described


def test_dask_checks_a_portfolio_on_two_workers() -> None:
    for n in range(5):
        write_model(f"models/site-{n % 2}/{n}.ifc", [Door(it) for it in range(n)])
    Path("models/unreadable.ifc").write_text("%PDF-1.7")
    script = ROOT / "examples/dask/check_portfolio.py"
    result = run(sys.executable, script, "models", "out", "--rules", "doors.feature")
    assert result.returncode == 2, result.stderr
    assert "10 errors in 4 models" in result.stdout

    files = json.loads(Path("out/report.json").read_text())["files"]
    found = {Path(file["path"]).stem: sum(rule["finding_count"] for rule in file["rules"]) for file in files}
    assert found == {"0": 0, "1": 1, "2": 2, "3": 3, "4": 4, "unreadable": 0}
    assert "6 models" in Path("out/report.html").read_text()


def test_trusted_certificates_vouch_for_a_signer() -> None:
    signed = ROOT / "features/SIG/examples/pass-sig001-rsa.ifc"
    rules = pickle.loads(pickle.dumps(ifcrules.Rules(trust=ROOT / "crates/ifcrules/tests/signed/root.pem")))
    for report, status in [(ifcrules.check(signed), "unknown_signer"), (rules.check(signed), "trusted")]:
        assert [signature["status"] for signature in report["files"][0]["signatures"]] == [status]
        assert b"CN=architect" in ifcrules.render(report, "html")
    with pytest.raises(ifcrules.RuleError, match="holds no certificate"):
        ifcrules.check(signed, trust=[signed])


def test_a_project_is_checked_as_by_the_command() -> None:
    write_project()
    models = [
        ifcrules.NamedModel("ARC", "ARC-*.ifc", assign="ann@example.com"),
        ifcrules.NamedModel("STR", "STR-*.ifc"),
    ]
    rules = pickle.loads(pickle.dumps(ifcrules.Rules("doors.feature", models=models, pictures=True)))
    report = rules.check_project("week-2", previous=["week-1"])
    check("week-2", "--previous=week-1", "--output=all.json", "--output={model}.bcf")
    assert ifcrules.render(report, "json") == Path("all.json").read_bytes()
    assert ifcrules.render(report, "bcf", model="ARC") == Path("ARC.bcf").read_bytes()
    with pytest.raises(ValueError, match="no model with the name"):
        ifcrules.render(report, "bcf", model="MEP")
    with pytest.raises(ifcrules.RuleError, match="has one file for it"):
        rules.check_project(["week-1", "week-2"])

    lenient = ifcrules.Rules("doors.feature", models=models, fail_on_new=True).check_project(
        "week-3", previous="week-2"
    )
    assert lenient["verdict"] == ifcrules.merge([lenient])["verdict"] == "passed_with_warnings"
