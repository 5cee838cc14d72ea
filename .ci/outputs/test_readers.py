"""Readers that others wrote accept each format, and find in it what the model holds."""

import csv
import json
from pathlib import Path
from typing import Any

import bcf.bcfxml
import jsonschema
import junitparser
import openpyxl
import pytest
from sarif_pydantic import Sarif  # type: ignore[import-untyped]
from support import (
    HOSTILE,
    HOSTILE_SHOWN,
    ROOT,
    RULES,
    Door,
    check,
    global_id,
    write_hostile_model,
    write_model,
)

pytestmark = pytest.mark.filterwarnings("error::xsdata.exceptions.ConverterWarning")


def read_json(text: str) -> Any:
    schema = json.loads((ROOT / "docs/report.schema.json").read_text())
    # Users must allow for new fields, but we must describe all that we write.
    for part in (schema, *schema["$defs"].values()):
        if "properties" in part:
            part["additionalProperties"] = False
    report = json.loads(text, parse_constant=pytest.fail)
    jsonschema.validate(report, schema)
    return report


def read_bcf(path: str) -> dict[str, Any]:
    """The topics by title."""
    archive: Any = bcf.bcfxml.load(Path(path))
    assert archive.version.version_id == "2.1"
    topics = {topic.topic.title: topic for topic in archive.topics.values()}
    for topic in topics.values():
        assert len(topic.viewpoints) <= 1  # loads them while the archive is open
    return topics


def read_junit(path: str) -> dict[str, Any]:
    """The cases by rule code."""
    suites: Any = junitparser.JUnitXml.fromfile(path)
    stated = (suites.tests, suites.failures, suites.errors, suites.skipped)
    suites.update_statistics()
    assert stated == (suites.tests, suites.failures, suites.errors, suites.skipped)
    return {case.name.split()[0]: case for suite in suites for case in suite}


def read_sarif(path: str) -> Any:
    (run,) = Sarif.model_validate_json(Path(path).read_text()).runs
    return run


def read_csv(path: str) -> list[dict[str, str]]:
    with open(path, encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file, strict=True))


def read_sheet(path: str, name: str) -> list[dict[Any, Any]]:
    headings, *rows = openpyxl.load_workbook(path)[name].values
    return [dict(zip(headings, row, strict=True)) for row in rows]


def test_json_fits_its_schema_with_every_part_filled(model: str) -> None:
    Path("not-a-model.ifc").write_text("%PDF-1.7")
    slip = "Feature: Slip\nScenario: A\nGiven an .IfcDor.\nThen .Name. ^is not^ empty\n"
    Path("slip.feature").write_text(slip)
    Path("baseline.toml").write_text(
        f"format_version = 1\n[[model]]\npath = '{model}'\n"
        "accepted = [{ rule = 'DOR001', cause = 'gone', count = 1 }]"
    )
    report = read_json(
        check(
            *(model, "not-a-model.ifc", "--format", "json", "--trace", "--timings"),
            *("--rules", "doors.feature", "--rules", "slip.feature"),
            *("--rules", "builtin", "--baseline", "baseline.toml"),
            status=2,
        )
    )
    good, bad = report["files"]
    rules = {rule["code"]: rule for rule in good["rules"]}
    assert report["verdict"] == "not_fully_checked"
    assert report["diagnostics"] and bad["error"] and good["timings"]
    assert rules["DOR001"]["trace"] and rules["DOR001"]["fixed"]
    assert rules["GEM111"]["findings"][0]["evidence"]["kind"] == "points"


def test_bcf_has_a_topic_for_each_group(model: str) -> None:
    check(model, *RULES, "--output", "out.bcf", "--max-findings", "2", "--no-pictures")
    views = {title.split(":")[0]: topic.viewpoints["viewpoint.bcfv"] for title, topic in read_bcf("out.bcf").items()}
    assert {title: view.get_selected_guids() for title, view in views.items()} == {
        "DOR001 2 doors of type D2": [global_id(1), global_id(2)],
        "DOR001 1 door of type D3": [global_id(3)],
        "GEM111 1 door of type D2": [global_id(4)],
    }
    camera = views["GEM111 1 door of type D2"].visualization_info.perspective_camera
    eye, look = camera.camera_view_point, camera.camera_direction
    target = [eye.x + 3 * look.x, eye.y + 3 * look.y, eye.z + 3 * look.z]
    assert target == pytest.approx([5.4, 6, 0], abs=1e-4)


def test_junit_has_a_case_for_each_rule(model: str) -> None:
    check(model, *RULES[:4], "--output", "out.xml")
    cases = read_junit("out.xml")
    (failure,) = cases["DOR001"].result
    assert isinstance(failure, junitparser.Failure)
    assert failure.message == "3 errors" and global_id(3) in (failure.text or "")
    assert cases["SYN001"].is_passed and cases["ALS016"].is_skipped


def test_sarif_points_at_the_line(model: str) -> None:
    check(model, *RULES, "--output", "out.sarif")
    run = read_sarif("out.sarif")
    assert [rule.id for rule in run.tool.driver.rules] == ["DOR001", "GEM111"]
    assert sorted(it.rule_id for it in run.results) == ["DOR001"] * 3 + ["GEM111"]
    for result in run.results:
        place = result.locations[0].physical_location
        lines = Path(place.artifact_location.uri).read_text().splitlines()
        blamed = result.message.text.split()[0]
        assert lines[place.region.start_line - 1].startswith(f"{blamed}=")


def test_sarif_leaves_accepted_findings_out(model: str) -> None:
    check(model, *RULES[:2], "--write-baseline", "baseline.toml", status=0)
    check(model, *RULES, "--baseline", "baseline.toml", "--output", "out.sarif")
    run = read_sarif("out.sarif")
    assert [result.rule_id for result in run.results] == ["GEM111"]
    assert "3 accepted findings left out" in Path("out.sarif").read_text()


def test_xlsx_has_a_summary_and_a_row_for_each_finding(model: str) -> None:
    check(model, *RULES, "--output", "out.xlsx")
    book = openpyxl.load_workbook("out.xlsx")
    assert book.sheetnames == ["Summary", "Problems", "Findings"]
    summary = [row[:8] for row in book["Summary"].values]
    assert summary[0][0] == "Failed: 4 errors"
    assert (model, "Failed", "IFC4", "2 failed", 4, 0, 0) in [row[:7] for row in summary]
    assert (model, "Failed", "DOR001", "Doors are wide enough", 3, 0, 0, "Widen the door.") in summary
    assert (book["Findings"].freeze_panes, book["Findings"].auto_filter.ref) == ("A2", "A1:AB5")
    assert [row["Elements"] for row in read_sheet("out.xlsx", "Problems")] == [2, 1, 1]

    rows = {row["GlobalId"]: row for row in read_sheet("out.xlsx", "Findings")}
    assert sorted(rows) == [global_id(n) for n in (1, 2, 3, 4)]
    assert [rows[global_id(3)][it] for it in ("Type", "Storey", "Observed")] == ["D3", "Ground", "800 mm"]
    row = rows[global_id(4)]
    assert Path(model).read_text().splitlines()[row["Line"] - 1].startswith(f"#{row['Instance']}=")
    assert [row["X (m)"], row["Y (m)"]] == pytest.approx([5.4, 6])


def test_xlsx_says_what_was_not_checked_or_listed(model: str) -> None:
    Path("other.ifc").write_text("%PDF-1.7")
    check(model, "other.ifc", *RULES, "--max-findings=1", "--format=xlsx", "--output=out.xlsx", status=2)
    summary = list(openpyxl.load_workbook("out.xlsx")["Summary"].values)
    assert str(summary[0][0]).startswith("Not fully checked")
    assert "holds 2 of 4 findings" in str(summary[1][0])
    assert {row[1] for row in summary if row[0] == "other.ifc"} == {"Not fully checked"}
    for sheet in ("Problems", "Findings"):
        assert [row["Rule"] for row in read_sheet("out.xlsx", sheet) if row["Status"] == "Not listed"] == ["DOR001"]


def test_xlsx_names_the_models_folder_once() -> None:
    models = [write_model(f"site/{name}", [Door(1)]) for name in ("a.ifc", "annex/a.ifc")]
    check(*models, *RULES, "--output", "out.xlsx")
    assert [row["Model"] for row in read_sheet("out.xlsx", "Findings")] == ["a.ifc", "annex/a.ifc"]
    assert "Models in site/" in [row[0] for row in openpyxl.load_workbook("out.xlsx")["Summary"].values]


def test_xlsx_shows_what_is_accepted_and_fixed(model: str) -> None:
    check(model, *RULES[:2], "--write-baseline", "baseline.toml", status=0)
    write_model(model, [Door(1), Door(2, width=900), Door(3)])
    check(model, *RULES[:2], "--baseline", "baseline.toml", "--output", "out.xlsx", status=0)
    assert [row["Status"] for row in read_sheet("out.xlsx", "Findings")] == ["Accepted"] * 2
    assert [row["GlobalId"] for row in read_sheet("out.xlsx", "Fixed")] == [global_id(2)]


def test_csv_has_a_row_for_each_finding(model: str) -> None:
    check(model, *RULES, "--output", "out.csv")
    rows = [row for row in read_csv("out.csv") if row["rule"] == "DOR001"]
    assert [(row["tag"], row["type"], row["storey"]) for row in rows] == [
        ("T1", "D2", "Ground"),
        ("T2", "D2", "Ground"),
        ("T3", "D3", "Ground"),
    ]
    assert rows[0]["observed"] == "800 mm"


def test_hostile_names_stay_text() -> None:
    outputs = [f"--output=out.{it}" for it in ("json", "bcf", "xml", "sarif", "csv", "xlsx")]
    check(write_hostile_model(), *RULES, *outputs, "--output=out.txt")

    rules = read_json(Path("out.json").read_text())["files"][0]["rules"]
    (finding,) = [finding for rule in rules for finding in rule["findings"]]
    assert [finding["elements"][0][it] for it in ("name", "type", "storey")] == [HOSTILE] * 3

    ((title, topic),) = read_bcf("out.bcf").items()
    assert HOSTILE_SHOWN in title and HOSTILE_SHOWN in topic.topic.description
    assert HOSTILE_SHOWN in read_junit("out.xml")["DOR001"].result[0].text
    # SARIF doubles braces, as format strings do.
    assert HOSTILE_SHOWN in read_sarif("out.sarif").results[0].message.text.format()
    (row,) = read_csv("out.csv")
    assert row["element_name"] == row["type"] == row["storey"] == f"'{HOSTILE_SHOWN}"
    (row,) = read_sheet("out.xlsx", "Findings")
    assert row["Name"] == row["Type"] == row["Storey"] == HOSTILE_SHOWN
    cells = [cell for sheet in openpyxl.load_workbook("out.xlsx") for line in sheet.rows for cell in line]
    assert {cell.data_type for cell in cells} == {"s", "n"}

    terminal = Path("out.txt").read_text()
    assert HOSTILE_SHOWN in " ".join(terminal.split())
    assert terminal.replace("\n", "").isprintable()
