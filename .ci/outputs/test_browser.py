"""The HTML report in headless Chromium."""

import os
import shutil
from collections.abc import Iterator
from pathlib import Path

import pytest
from playwright.sync_api import Browser, Page, expect, sync_playwright
from support import (
    HOSTILE_SHOWN,
    ROOT,
    RULES,
    Door,
    check,
    global_id,
    write_hostile_model,
    write_model,
)


@pytest.fixture(scope="module")
def browser() -> Iterator[Browser]:
    chromium = shutil.which("chromium")
    assert chromium, "chromium is not on the PATH"
    # Chromium does not start as root with its sandbox.
    is_root = hasattr(os, "geteuid") and os.geteuid() == 0
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(
            executable_path=chromium,
            chromium_sandbox=not is_root,
            args=["--disable-gpu", "--disable-quic"],
        )


@pytest.fixture
def page(browser: Browser) -> Iterator[Page]:
    """Fails the test if the page logs anything, throws, or asks for another file."""
    page = browser.new_page(offline=True)
    complaints: list[str] = []
    requests: list[str] = []
    page.on("pageerror", lambda error: complaints.append(error.message))
    page.on("console", lambda message: complaints.append(message.text))
    page.on("request", lambda request: requests.append(request.url))
    yield page
    page.close()
    assert complaints == [] and len(requests) == 1


def show(page: Page, *args: str | Path) -> None:
    check(*args, "--output", "report.html")
    page.goto(Path("report.html").resolve().as_uri())


@pytest.mark.parametrize(
    ("code", "kind"),
    [
        ("GEM111", "points"),
        ("GEM001", "edges"),
        ("SWE001", "crossing"),
        ("ALS016", "gap"),
    ],
)
def test_a_geometric_finding_has_a_picture(page: Page, code: str, kind: str) -> None:
    examples = ROOT / "features" / code[:3] / "examples"
    models = sorted(examples.glob(f"fail-{code.lower()}-*.ifc"))
    Path("ifcrules.toml").write_text(f"format_version = 1\n[severity]\n{code} = 'error'\n")
    show(page, *models, "--select", code)
    page.evaluate("document.querySelectorAll('.rule').forEach(it => it.open = true)")
    picture = page.locator(f".finding svg[data-kind={kind}]").first
    expect(picture).to_be_visible()
    expect(picture.locator(".fault, .mark").first).to_be_attached()
    drawn = picture.evaluate("svg => { const box = svg.getBBox(); return box.width }")
    assert 20 < drawn <= 260


def test_100_000_findings_are_filtered(page: Page) -> None:
    doors = [Door(n, name=f"Door-{n}-x", type=f"D{n % 500}", storey=f"Level {n % 4}") for n in range(100_000)]
    show(page, write_model("many.ifc", doors), *RULES, "--max-findings", "0")
    matches = page.locator("#matches")
    expect(matches).to_have_text("100,000 findings")
    assert page.locator("*").count() < 1000, "the document must not hold all findings"

    page.get_by_label("Storey").select_option(label="Level 3")
    expect(matches).to_have_text("25,000 of 100,000 findings")
    page.get_by_label("Search").fill("door-99999-X")
    expect(matches).to_have_text("1 of 100,000 findings")
    expect(page.locator(".finding .id")).to_have_text(global_id(99_999))
    page.get_by_label("Storey").select_option(label="Level 2")
    expect(matches).to_have_text("0 of 100,000 findings")
    expect(page.locator(".rule")).to_be_hidden()


def test_groups_unfold_and_print(page: Page) -> None:
    doors = [Door(n, type=f"D{n % 10}") for n in range(100)]
    show(page, write_model("doors.ifc", doors), *RULES)
    expect(page.locator(".verdict")).to_have_text("Failed100 errors")
    expect(page.locator(".rule")).to_contain_text("Widen the door.")
    page.locator(".group > summary").nth(1).click()
    page.locator(".group").nth(1).get_by_role("button").click()
    expect(page.locator(".group").nth(1).locator(".finding")).to_have_count(10)

    expect(page.locator(".group")).to_have_count(6)
    assert page.pdf().startswith(b"%PDF")
    expect(page.locator(".group")).to_have_count(10)


def test_many_rules_start_folded(page: Page) -> None:
    models = [write_model(f"m{n}.ifc", [Door(n, name=f"Door-{n}")]) for n in range(6)]
    show(page, *models, *RULES)
    findings = page.locator(".finding:visible")
    expect(findings).to_have_count(0)
    page.get_by_label("Search").fill("door-3")
    expect(findings).to_have_count(1)
    page.get_by_label("Search").fill("")
    expect(page.locator("#matches")).to_have_text("6 findings")
    page.get_by_role("button", name="Unfold all").click()
    expect(findings).to_have_count(6)


def test_hostile_names_stay_text(page: Page) -> None:
    show(page, write_hostile_model(), *RULES)
    expect(page.locator(".finding b")).to_have_text(HOSTILE_SHOWN)
    expect(page.locator(".group > summary")).to_contain_text(HOSTILE_SHOWN)
    page.get_by_label("Search").fill("壁")
    expect(page.locator("#matches")).to_have_text("1 of 1 finding")
    assert page.evaluate("[window.ran, document.scripts.length]") == [None, 2]
