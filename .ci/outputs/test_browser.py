"""The HTML report in headless Chromium."""

import itertools
import json
import os
import random
import re
import shutil
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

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
    write_project,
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
    """Fails the test if the page logs anything, throws, or asks for anything but a page."""
    page = browser.new_page(offline=True)
    page.set_default_timeout(20_000)
    complaints: list[str] = []
    requests: list[str] = []
    page.on("pageerror", lambda error: complaints.append(error.message))
    page.on("console", lambda message: complaints.append(message.text))
    page.on("request", lambda request: requests.append(request.url))
    yield page
    page.close()
    assert complaints == [] and all(url.split("#")[0].endswith(".html") for url in requests)


def show(page: Page, *args: str | Path) -> None:
    check(*args, "--output", "report.html")
    page.goto(Path("report.html").resolve().as_uri())


def test_a_finding_shows_its_element_and_a_click_enlarges_it(page: Page) -> None:
    show(page, write_model("doors.ifc", [Door(1, has_body=True), Door(2)]), "--rules=doors.feature")
    page.locator(".rule").evaluate("rule => rule.open = true")
    expect(page.locator(".finding")).to_have_count(2)
    image = page.locator(".finding .view img")
    expect(image).to_have_js_property("naturalWidth", 600)
    expect(image).to_have_js_property("width", 258)
    image.click()
    expect(image).to_have_js_property("width", 600)
    expect(page.locator(".left-out")).to_have_count(0)


def test_each_group_gets_a_picture_before_the_limit_leaves_some_out(page: Page) -> None:
    doors = [Door(number, type="D2" if number < 305 else "D3", has_body=True) for number in range(1, 306)]
    show(page, write_model("doors.ifc", doors), "--rules=doors.feature")
    assert Path("report.html").read_text().count('"png":') == 300
    page.locator("input").fill(global_id(305))
    expect(page.locator(".finding")).to_have_count(1)
    expect(page.locator(".finding .view img")).to_be_visible()
    page.locator("input").fill(global_id(304))
    expect(page.locator(".finding .left-out")).to_contain_text("room for 300")


def printed_ids(page: Page) -> list[str]:
    """Prints the page, and gives the GlobalId of each finding that was laid out for the paper."""
    page.evaluate(
        """addEventListener("beforeprint", () => {
          const ids = [...document.querySelectorAll(".finding > .element > dl .id")];
          window.printed = ids.filter((it) => it.checkVisibility()).map((it) => it.textContent);
          window.printedText = document.body.innerText;
        })"""
    )
    assert page.pdf().startswith(b"%PDF")
    ids: list[str] = page.evaluate("window.printed")
    return ids


def search(page: Page, words: str) -> None:
    page.get_by_label("Search").fill(words)
    page.get_by_label("Search").press("Enter")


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
    assert len(printed_ids(page)) == 100
    expect(page.locator(".group")).to_have_count(6)
    expect(page.locator(".group").nth(1).locator(".finding")).to_have_count(10)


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


MIXED_RULE = """Feature: DOR002 - Doors are tall and described
  Fix: Raise the lintel.

  Scenario: Height
    Given an .IfcDoor.
    Given .OverallWidth. ^is^ ^at least^ 900 [mm]
    Then .OverallHeight. must be ^at least^ 2200 [mm]

  @warning
  Scenario: Description
    Given an .IfcDoor.
    Then .Description. ^is not^ empty
"""
STOREY_RULE = """Feature: STO001 - Storeys have a long name
  Scenario: Name
    Given an .IfcBuildingStorey.
    Then .LongName. ^is not^ empty
"""
SHARERS = [
    Door(n, width=900, storey=f"Level {n % 3}", name=f"Twin-{n}", faulty_axes=2, shares_shape=True)
    for n in range(50, 58)
]


@dataclass(frozen=True)
class Known:
    """A finding of the JSON report."""

    choices: dict[str, str]
    instance: int
    owners: list[dict[str, Any]]

    def matching_owners(self, choices: dict[str, str]) -> list[str]:
        fields = {"entity": "entity", "storey": "storey", "search": "global_id"}
        wanted = {field: choices[name] for name, field in fields.items() if name in choices}
        return [it["global_id"] for it in self.owners if all(it[field] == wanted[field] for field in wanted)]

    def matches(self, choices: dict[str, str]) -> bool:
        agrees = all(choices.get(name, value) == value for name, value in self.choices.items())
        return agrees and bool(self.matching_owners(choices))

    @property
    def noun(self) -> str:
        return "accepted finding" if self.choices["standing"] == "accepted" else self.choices["severity"]


def known_findings(*args: str) -> list[Known]:
    report = json.loads(check(*args, "--format", "json", "--max-findings", "0"))
    known = []
    for index, file in enumerate(report["files"]):
        for rule in file["rules"]:
            for finding in rule["findings"]:
                owners = finding["elements"]
                if finding["element_count"] > len(owners):
                    # JSON names the first few owners.
                    assert finding["element_count"] == len(SHARERS)
                    owners = [{"entity": "IfcDoor", "storey": it.storey, "global_id": it.global_id} for it in SHARERS]
                choices = {
                    "model": str(index),
                    "category": rule["category"],
                    "rule": rule["code"],
                    "severity": finding["severity"],
                    "standing": "accepted" if finding["accepted"] else "new",
                }
                known.append(Known(choices, finding["instance"], owners))
    return known


def mixed_run() -> tuple[str, ...]:
    """Two models with errors, warnings, accepted findings and a shared shape."""
    Path("mixed.feature").write_text(MIXED_RULE)
    Path("storeys.feature").write_text(STOREY_RULE)
    rules = ("--rules", "mixed.feature", "--rules", "storeys.feature", *RULES[:-1], "DOR001,DOR002,STO001,GEM111")
    doors = [
        Door(n, width=800 + 100 * (n % 2), type=f"D{n % 5}", storey=f"Level {n % 3}", faulty_axes=int(n % 7 == 0))
        for n in range(30)
    ]
    write_model("a.ifc", doors[:8])
    check("a.ifc", *rules, "--write-baseline", "baseline.toml", status=0)
    write_model("a.ifc", doors + SHARERS)
    write_model("b.ifc", doors[20:])
    return ("a.ifc", "b.ifc", *rules, "--baseline", "baseline.toml")


# Sets the controls, unfolds everything as a reader would, and reads the cards.
READ_CARDS = """async (choices) => {
  const all = (selector, parent = document) => [...parent.querySelectorAll(selector)];
  const form = document.getElementById("filters");
  for (const control of all("input, select", form)) control.value = choices[control.id] ?? "";
  form.requestSubmit();
  for (let left = true; left; ) {
    const [folded, buttons] = [all(".rule:not([open]), .group:not([open])"), all(".more")];
    const toggles = folded.map((it) => new Promise((done) => it.addEventListener("toggle", done, { once: true })));
    folded.forEach((it) => (it.open = true));
    buttons.forEach((it) => it.click());
    await Promise.all(toggles);
    left = folded.length + buttons.length > 0;
  }
  const text = (selector, parent) => parent.querySelector(selector).textContent;
  const cards = all(".rule").filter((it) => it.checkVisibility()).map((card) => ({
    model: card.closest(".model").id.replace("model-", ""),
    rule: text("code", card),
    badge: text(".badge", card),
    preview: text(".preview", card),
    groups: all(".group", card).map((group) => ({
      heading: text("b", group),
      count: text(".count", group),
      findings: all(".finding", group).map((it) => [
        Number(all(".what dt", it).find((dt) => dt.textContent === "In the file").nextSibling.textContent.match(/\\d+/)),
        text(".id", it),
      ]),
    })),
  }));
  return { cards, matches: text("#matches", document), nothing: document.getElementById("nothing").checkVisibility() };
}"""


def counted(n: int, noun: str) -> str:
    return f"{n:,} {noun}{'' if n == 1 else 's'}"


def assert_page_agrees(page: Page, known: list[Known], choices: dict[str, str]) -> None:
    shown = page.evaluate(READ_CARDS, choices)
    matching = [it for it in known if it.matches(choices)]
    total = counted(len(known), "finding")
    assert shown["matches"] == (f"{len(matching):,} of {total}" if choices else total), choices
    assert shown["nothing"] == (not matching), choices
    places = {(it.choices["model"], it.choices["rule"]) for it in matching}
    assert {(card["model"], card["rule"]) for card in shown["cards"]} == places, choices
    for card in shown["cards"]:
        own = [it for it in matching if (it.choices["model"], it.choices["rule"]) == (card["model"], card["rule"])]
        nouns = Counter(it.noun for it in own)
        badge = [counted(nouns[noun], noun) for noun in ("error", "warning", "accepted finding") if nouns[noun]]
        assert card["badge"] == ", ".join(badge), choices
        listed = [tuple(finding) for group in card["groups"] for finding in group["findings"]]
        assert sorted(listed) == sorted((it.instance, it.matching_owners(choices)[0]) for it in own), choices
        assert card["preview"].startswith(card["groups"][0]["heading"]), choices
        for group in card["groups"]:
            instances = {instance for instance, _ in group["findings"]}
            elements = {owner for it in own if it.instance in instances for owner in it.matching_owners(choices)}
            assert group["count"].split()[0] == str(len(group["findings"])), choices
            assert re.findall(r"\d+", group["heading"])[0] == str(len(elements)), (choices, group)


@pytest.mark.parametrize("limit", ["0", "2"])
def test_lists_and_counts_agree_with_json_under_every_filter(page: Page, limit: str) -> None:
    run = mixed_run()
    known = known_findings(*run)
    show(page, *run, "--max-findings", limit)
    options = {name: sorted({it.choices[name] for it in known}) for name in known[0].choices}
    options["entity"] = ["IfcDoor", "IfcBuildingStorey"]
    options["storey"] = ["Level 0", "Level 1", "Level 2"]
    for name, values in options.items():
        offered = page.locator(f"#{name} option").evaluate_all("all => all.map(it => it.value)")
        assert len(values) > 1 and sorted(offered) == sorted(["", *values])
        expect(page.locator(f"#{name}")).to_be_visible()
    options["search"] = [global_id(n) for n in (0, 21, 57, 999)]

    singles = [{name: value} for name, values in options.items() for value in values]
    pairs = [a | b for a, b in itertools.combinations(singles, 2) if a.keys() != b.keys()]
    chance = random.Random(1)
    larger = [
        {name: chance.choice(options[name]) for name in chance.sample(sorted(options), chance.randint(3, 6))}
        for _ in range(40)
    ]
    for choices in [{}, *singles, *pairs, *larger]:
        assert_page_agrees(page, known, choices)


def test_the_sixth_owner_of_a_shape_has_its_findings_but_not_anothers_position(page: Page) -> None:
    show(page, write_model("twins.ifc", [*SHARERS, Door(1, width=900, faulty_axes=1)]), *RULES)
    owners = page.locator(".finding > .element")
    search(page, global_id(1))
    expect(page.locator(".finding")).to_contain_text("Position5.400, 6.000, 0.000 m")
    for door in SHARERS:
        search(page, door.global_id)
        expect(page.locator("#matches")).to_have_text("2 of 3 findings")
        expect(owners.locator(".id")).to_have_text([door.global_id] * 2)
        expect(page.locator(".rule")).not_to_contain_text("5.400, 6.000")
    page.get_by_text("Shared with 7 other elements").first.click()
    expect(page.locator(".others .element")).to_have_count(7)
    expect(owners.first).to_contain_text("In one of these elements, the fault is at 5.400, 6.000, 0.000 m")


def test_an_element_past_the_limit_is_not_clean(page: Page) -> None:
    show(page, write_model("doors.ifc", [Door(n) for n in range(1200)]), *RULES)
    search(page, global_id(1100))
    expect(page.locator("#matches")).to_have_text("1 of 1,200 findings")
    expect(page.locator(".finding .id")).to_have_text(global_id(1100))
    expect(page.locator(".finding")).to_contain_text("OverallWidth")
    expect(page.locator(".finding")).to_contain_text("--max-findings 0")
    expect(page.locator("#untraced")).to_be_hidden()


def test_global_ids_differ_by_case_and_mentions_do_not_count(page: Page) -> None:
    lower, upper, absent = (f"2O2Fr$t4X7Zf8NOew3FL{end}" for end in ("oh", "OH", "Oh"))
    named_like_one = "2100x900_Door_Interior"
    doors = [Door(1), Door(2), Door(3, name=f"Next to {lower}"), Door(4, name=named_like_one)]
    model = Path(write_model("doors.ifc", doors))
    model.write_text(model.read_text().replace(global_id(1), lower).replace(global_id(2), upper))
    show(page, model, *RULES)
    for words, found in [(lower, lower), (upper, upper), (named_like_one, global_id(4))]:
        search(page, words)
        expect(page.locator(".finding .id")).to_have_text([found])
    search(page, absent)
    expect(page.locator("#nothing")).to_contain_text("upper and lower case differ")


def test_a_storey_has_its_own_counts(page: Page) -> None:
    doors = [Door(n, storey="Roof" if n < 3 else "Ground", type="D2" if n < 10 else "D3") for n in range(30)]
    show(page, write_model("doors.ifc", doors), *RULES)
    page.get_by_label("Storey").select_option("Roof")
    expect(page.locator(".rule > summary .badge")).to_have_text("3 errors")
    expect(page.locator(".preview")).to_have_text(re.compile(r"^3 doors of type D2: [^(]*$"))
    expect(page.locator(".group .count")).to_have_text("3 of 10 findings")
    page.get_by_role("button", name="Reset").click()
    expect(page.get_by_label("Storey")).to_have_value("")
    expect(page.locator(".rule > summary .badge")).to_have_text("30 errors")
    expect(page.locator(".preview")).to_have_text(re.compile(r"^20 doors of type D3: .*and 1 more group"))


@pytest.mark.parametrize("count", [5, 60])
def test_printing_gives_every_finding_that_matches(page: Page, count: int) -> None:
    doors = [Door(n, faulty_axes=int(n < count)) for n in range(1100)]
    show(page, write_model("doors.ifc", doors), *RULES)
    printed_ids(page)
    assert f"Only the first of {1100 + count:,} findings are printed" in page.evaluate("window.printedText")
    page.get_by_label("Rule", exact=True).select_option("GEM111")
    assert printed_ids(page) == [global_id(n) for n in range(count)]
    assert "Only the first" not in page.evaluate("window.printedText")


def test_the_problems_that_affect_most_come_first_and_link_to_their_findings(page: Page) -> None:
    model = Path(write_model("doors.ifc", [Door(n, faulty_axes=3 * (n < 4)) for n in range(9)]))
    model.write_text(model.read_text().replace("2025-03-04T05:06:07", "yesterday"))
    show(page, model, "--rules", "doors.feature", "--rules", "builtin")
    expect(page.locator(".tile", has_text="Header")).to_contain_text("warning")
    foremost = page.locator("#foremost li")
    expect(foremost.first).to_contain_text("9 errors on 9 elements")
    expect(foremost.first).to_contain_text("Fix: Widen the door.")
    expect(foremost.first).to_be_in_viewport()
    expect(page.locator(".rule > summary code").first).to_have_text("DOR001")

    cards = page.locator(".rule:visible")
    foremost.first.get_by_role("link").click()
    expect(cards).to_have_count(1)
    expect(cards).to_be_in_viewport()
    expect(page.get_by_label("Rule", exact=True)).to_have_value("DOR001")
    page.locator(".tile", has_text="Header").click()
    expect(cards.locator("> summary > .small").first).to_have_text("Header")
    expect(page.get_by_label("Rule", exact=True)).to_have_value("")
    page.go_back()
    expect(cards.locator("> summary code")).to_have_text(["DOR001"])


def test_the_filter_holds_after_another_page_and_a_reload(page: Page) -> None:
    doors = [Door(n, storey=f"Level {n % 2} & <up>", name=f"Door-{n % 5}-x") for n in range(20)]
    show(page, write_model("doors.ifc", doors), *RULES)
    page.get_by_label("Storey").select_option("Level 1 & <up>")
    search(page, "door-3-x")
    Path("other.html").write_text("<!DOCTYPE html><title>Other</title>")
    page.goto(Path("other.html").resolve().as_uri())
    for come_back in (page.go_back, page.reload):
        come_back()
        expect(page.get_by_label("Storey")).to_have_value("Level 1 & <up>")
        expect(page.get_by_label("Search")).to_have_value("door-3-x")
        expect(page.locator("#matches")).to_have_text("2 of 20 findings")
        expect(page.locator(".finding .id")).to_have_text([global_id(3), global_id(13)])


def test_the_keyboard_keeps_its_place_and_sees_it(page: Page) -> None:
    show(page, write_model("doors.ifc", [Door(n, type=f"D{n % 30}") for n in range(300)]), *RULES)
    page.get_by_role("button", name="8 more findings").press("Enter")
    expect(page.locator(".finding").nth(2)).to_be_focused()
    page.keyboard.press("Tab")
    expect(page.locator(".finding .id").nth(2)).to_be_focused()
    assert page.evaluate("getSelection().toString()") == global_id(60)

    page.get_by_role("button", name="24 more groups").press("Enter")
    titles = page.locator(".group > summary")
    expect(titles.nth(6)).to_be_focused()
    titles.last.focus()
    gap = "document.activeElement.getBoundingClientRect().top - filters.getBoundingClientRect().bottom"
    for _ in range(40):
        page.keyboard.press("Shift+Tab")
        assert page.evaluate(gap) >= 0


def test_a_phone_shows_model_names_whole(page: Page) -> None:
    page.set_viewport_size({"width": 390, "height": 800})
    models = [write_model(f"models/tower-architecture-{n}.ifc", [Door(1, faulty_axes=1)]) for n in range(2)]
    show(page, *models, *RULES)
    for link in page.locator(".models a").all():
        assert link.evaluate("it => it.getClientRects().length") == 1
    assert page.evaluate("document.documentElement.scrollWidth") <= 390
    page.locator(".models a").last.click()
    expect(page.locator("#matches")).to_have_text("2 of 4 findings")


def test_a_model_that_was_not_read_does_not_look_clean(page: Page) -> None:
    Path("empty.ifc").write_text("")
    check(write_model("doors.ifc", [Door(1)]), "empty.ifc", *RULES, "--output", "report.html", status=2)
    page.goto(Path("report.html").resolve().as_uri())
    search(page, global_id(2))
    expect(page.locator("#nothing")).to_contain_text("Not everything was checked")


def test_accepted_findings_have_one_name(page: Page) -> None:
    model = write_model("doors.ifc", [Door(1)])
    check(model, *RULES, "--write-baseline", "baseline.toml", status=0)
    run = (write_model("doors.ifc", [Door(1), Door(2)]), *RULES, "--baseline", "baseline.toml")
    show(page, *run)
    for text in (check(*run), page.locator("main").inner_text()):
        assert "1 new, 1 accepted, 0 fixed" in text and "still open" not in text


def test_a_project_opens_with_compliance_its_trend_and_the_news(page: Page) -> None:
    write_project()
    show(page, "week-3", "--previous=week-1", "--previous=week-2")
    expect(page.locator("header")).to_contain_text("Delivery week-3, compared with week-2")
    expect(page.locator(".figures strong")).to_have_text(["50.0% ▲ 16.7", "0", "3", "1", "0"])
    expect(page.locator(".matrix .cell")).to_have_text(["25.0% 1 of 4", "100% 2 of 2 ▲ 50.0"])
    trend = "Compliance over the deliveries: ARC 0.0%, 25.0%, 25.0%; STR 50.0%, 50.0%, 100%"
    expect(page.get_by_role("img", name=trend).locator("circle")).to_have_count(6)
    expect(page.locator(".news")).to_have_text("No finding is new.")


def test_findings_show_and_filter_by_state(page: Page) -> None:
    write_project()
    show(page, "week-2", "--previous=week-1")
    expect(page.locator(".news li")).to_have_count(2)
    page.locator('.tile[data-state="new"]').click()
    expect(page.locator(".finding:visible .id")).to_have_text([global_id(5), global_id(4)])
    page.select_option("#state", "open")
    expect(page.locator(".finding:visible .state")).to_have_text(["open", "open"])
    expect(page.locator("#model-1 .finding")).to_contain_text("Before600")
    for state, door in ("fixed", 2), ("removed", 3):
        page.select_option("#state", state)
        expect(page.locator(".model tr:visible")).to_have_text([re.compile(global_id(door))])
        expect(page.locator("#matches")).to_have_text(f"1 {state} finding")
        expect(page.locator(".finding:visible, #nothing:visible")).to_have_count(0)
