"""The cameras and snapshots of a BCF file."""

import math
import re
import struct
import zipfile
from itertools import product
from pathlib import Path
from xml.etree import ElementTree

import pytest
from support import ROOT, RULES, Door, check, write_model
from test_readers import read_bcf

Vector = list[float]


def parts(name: str) -> list[bytes]:
    with zipfile.ZipFile("out.bcf") as archive:
        return [archive.read(path) for path in archive.namelist() if path.endswith(name)]


def on_screen(viewpoint: bytes, point: Vector) -> tuple[float, float]:
    """Where the camera sees a point, from -1 to 1 in a picture of 3:2."""
    camera = ElementTree.fromstring(viewpoint).find("PerspectiveCamera")
    assert camera is not None
    eye, ahead, up = ([float(it.text or "") for it in camera[index]] for index in range(3))
    right = [ahead[i - 2] * up[i - 1] - ahead[i - 1] * up[i - 2] for i in range(3)]
    x, y, depth = (sum((p - e) * a for p, e, a in zip(point, eye, axis, strict=True)) for axis in (right, up, ahead))
    assert depth > 0
    half = depth * math.tan(math.radians(float(camera[3].text or "") / 2))
    return x / half / 1.5, y / half


def test_every_topic_has_a_snapshot_and_a_camera() -> None:
    check(ROOT / "examples/house.ifc", "--output=out.bcf")
    topics = read_bcf("out.bcf")
    assert len(parts("snapshot.png")) == len(topics) > 1
    for topic in topics.values():
        (view,) = topic.viewpoints.values()
        assert view.snapshot.startswith(b"\x89PNG") and struct.unpack(">II", view.snapshot[16:24]) == (600, 400)
        assert 45 <= view.visualization_info.perspective_camera.field_of_view <= 60


def test_a_topic_on_the_header_of_a_model_without_bodies_has_a_snapshot_too(model: str) -> None:
    Path(model).write_text(Path(model).read_text().replace("2025-03-04T05:06:07", "yesterday"))
    check(model, "--select=HDR", "--output=out.bcf", status=0)
    assert len(parts("snapshot.png")) == len(parts("markup.bcf")) > 0


def test_the_camera_frames_all_elements_of_a_topic() -> None:
    check(write_model("doors.ifc", [Door(n, has_body=True) for n in (1, 9)]), *RULES, "--output=out.bcf")
    (viewpoint,) = parts(".bcfv")
    corners = [on_screen(viewpoint, list(corner)) for corner in product((7, 23.8), (6, 6.1), (0, 2.1))]
    assert 0.7 < max(abs(it) for corner in corners for it in corner) < 0.9


@pytest.mark.parametrize(("door", "target"), [(Door(1), [5, 6, 0]), (Door(1, width=900, faulty_axes=1), [5.4, 6, 0])])
def test_without_a_body_the_camera_aims_at_the_position_or_the_placement(door: Door, target: Vector) -> None:
    check(write_model("doors.ifc", [door]), *RULES, "--output=out.bcf")
    (viewpoint,) = parts(".bcfv")
    assert on_screen(viewpoint, target) == pytest.approx((0, 0), abs=1e-4)
    assert len(parts("snapshot.png")) == 1


@pytest.mark.parametrize(
    ("entity", "rest", "spaces", "openings"),
    [("IfcSpace", "$,$,$,$", "true", "false"), ("IfcOpeningElement", "$,$", "false", "true")],
)
def test_hints_turn_on_what_viewers_hide(entity: str, rest: str, spaces: str, openings: str) -> None:
    model = Path(write_model("model.ifc", [Door(1, has_body=True)]))
    model.write_text(re.sub(r"IFCDOOR\((.*),'T1'.*\);", rf"{entity.upper()}(\1,{rest});", model.read_text()))
    rule = (
        f"Feature: DES001 - Described\n Scenario: D\n  Given an .{entity}.\n  Then its description must not be empty\n"
    )
    Path("own.feature").write_text(rule)
    check(model, "--rules=own.feature", "--output=out.bcf")
    (viewpoint,) = parts(".bcfv")
    hints = ElementTree.fromstring(viewpoint).find("Components")
    assert hints is not None and hints[0].tag == "ViewSetupHints"
    assert (hints[0].get("SpacesVisible"), hints[0].get("OpeningsVisible")) == (spaces, openings)


def test_pictures_are_the_same_on_any_number_of_threads_and_stay_out_of_json() -> None:
    for threads in (1, 4):
        outputs = [f"--output={threads}.{it}" for it in ("bcf", "html", "json")]
        check(ROOT / "examples/house.ifc", f"--threads={threads}", *outputs)
    for extension in ("bcf", "html"):
        assert Path(f"1.{extension}").read_bytes() == Path(f"4.{extension}").read_bytes()
    assert Path("1.json").read_text() == check(ROOT / "examples/house.ifc", "--format=json")
