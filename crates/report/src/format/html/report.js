// Shows and filters the findings; payload.rs describes the data. Text only ever reaches the page as text nodes.
"use strict";

const { texts, pictures, rules } = JSON.parse(document.getElementById("data").textContent);
const cards = document.querySelectorAll(".rule");
const form = document.getElementById("filters");
const [PICTURE, ELEMENT_COUNT, TEXTS, ELEMENTS] = [0, 1, 2, 3];
const [ENTITY, STOREY] = [0, 5];
const FIRST_GROUPS = 6;
const FIRST_FINDINGS = 2;
const FEW_RULES = 4;
const PAGE = 50;

const number = (n) => n.toLocaleString("en");
const counted = (n, noun) => `${number(n)} ${noun}${n === 1 ? "" : "s"}`;

function make(tag, className, ...children) {
  const node = document.createElement(tag);
  if (className) node.className = className;
  node.append(...children.filter(Boolean));
  return node;
}

// Appends the first items, and a button for the next page.
function paged(parent, items, first, noun, show) {
  const add = (from, to) => {
    parent.append(...items.slice(from, to).map((item, index) => show(item, from + index)));
    if (to >= items.length) return;
    const button = make("button", "", `${counted(items.length - to, `more ${noun}`)} …`);
    button.onclick = () => {
      button.remove();
      add(to, to + PAGE);
    };
    parent.append(button);
  };
  add(0, items.length === first + 1 ? items.length : first);
}

function facts(...rows) {
  const given = rows.filter(([, value]) => value);
  return make("dl", "", ...given.flatMap(([label, value, kind]) => [make("dt", "", label), make("dd", kind, value)]));
}

function showElement(element) {
  const [entity, name, id, tag, type, storey] = element.map((index) => texts[index]);
  const title = make("p", "", make("b", "", name || entity), " ", name && make("span", "muted small", entity));
  return make("div", "", title, facts(["GlobalId", id, "id"], ["Tag", tag], ["Type", type], ["Storey", storey]));
}

function showFinding(finding, heading, prefers) {
  const [message, check, expected, observed, instance, line, culprit, related, position, reason] =
    finding[TEXTS].map((index) => texts[index]);
  const place = [instance, line].filter(Boolean).join(", ");
  const what = facts(
    ["Check", check], ["Expected", expected], ["Observed", observed], ["In the file", place], ["At fault", culprit],
    ["Related", related], ["Position", position], ["Accepted", reason],
  );
  const node = make("div", "finding", make("div", "what", !heading.endsWith(message) && make("p", "", message), what));

  // The owner that the reader searched for comes first.
  const [owner, ...others] = [...finding[ELEMENTS]].sort((a, b) => prefers(b) - prefers(a));
  if (owner) {
    const who = showElement(owner);
    const sharing = finding[ELEMENT_COUNT] - 1;
    if (sharing > 0) {
      const rest = sharing > others.length && make("p", "note", `and ${number(sharing - others.length)} more`);
      const summary = make("summary", "", `Shared with ${counted(sharing, "other element")}`);
      who.append(make("details", "", summary, ...others.map(showElement), rest));
    }
    node.prepend(who);
  }
  if (finding[PICTURE] !== null) node.insertAdjacentHTML("beforeend", pictures[finding[PICTURE]]);
  return node;
}

function showGroup({ group, findings, isLesser }, open, filter) {
  const count = counted(group.count, "finding");
  const summary = make(
    "summary", "", make("b", "", texts[group.summary]), group.accepted && make("span", "badge neutral", "accepted"),
    isLesser && make("span", "badge neutral", "warning"),
    make("span", "muted small", filter.active ? `${number(findings.length)} of ${count}` : count),
  );
  const node = make("details", "group", summary);
  const fill = () => {
    node.ontoggle = null;
    const list = make("div", "");
    const show = (finding) => showFinding(finding, texts[group.summary], filter.prefers);
    paged(list, findings, FIRST_FINDINGS, "finding", show);
    const unlisted = group.count - group.findings.length;
    node.append(list, unlisted > 0 ? make("p", "note", `${counted(unlisted, "further finding")} not listed.`) : "");
  };
  node.open = open;
  if (open) fill();
  else node.ontoggle = fill;
  return node;
}

let lowered;

// Each word is looked for once in each distinct text. Testing a finding then only looks up indexes.
function readFilter() {
  const [query, severity, standing, entity, storey] =
    ["search", "severity", "standing", "entity", "storey"].map((id) => form.elements[id].value.trim());
  const words = query.toLowerCase().split(/\s+/).filter(Boolean).map((word) => {
    lowered ??= texts.map((text) => text.toLowerCase());
    const found = lowered.map((text) => text.includes(word));
    return (index) => found[index];
  });
  const fits = (element) => (!entity || element[ENTITY] === +entity) && (!storey || element[STOREY] === +storey);
  return {
    active: Boolean(query || severity || standing || entity || storey),
    prefers: (element) => fits(element) * (1 + words.filter((word) => element.some(word)).length),
    apply(rule, group) {
      if ((severity && severity !== group.severity) || (standing && standing !== standingOf(group))) return [];
      const open = words.filter((word) => !rule.texts.some(word) && !word(group.summary));
      return group.findings.filter((finding) =>
        (!(entity || storey) || finding[ELEMENTS].some(fits)) &&
        open.every((word) => finding[TEXTS].some(word) || finding[ELEMENTS].some((element) => element.some(word))));
    },
  };
}

function standingOf(group) {
  return group.accepted ? "accepted" : "new";
}

function render() {
  const filter = readFilter();
  let [matching, listed, all] = [0, 0, 0];
  rules.forEach((rule, index) => {
    const hasErrors = rule.groups.some((group) => group.severity === "error");
    const groups = rule.groups.map((group) =>
      ({ group, findings: filter.apply(rule, group), isLesser: hasErrors && group.severity === "warning" }));
    for (const { group, findings } of groups) {
      matching += findings.length;
      listed += group.findings.length;
      all += group.count;
    }
    const shown = groups.filter(({ findings }) => findings.length > 0);
    const list = cards[index].querySelector(".groups");
    cards[index].hidden = filter.active && shown.length === 0;
    list.replaceChildren();
    paged(list, shown, FIRST_GROUPS, "group", (group, place) => showGroup(group, place === 0, filter));
  });
  for (const model of document.querySelectorAll(".model")) {
    model.hidden = filter.active && !model.querySelector(".rule:not([hidden])");
    for (const list of model.querySelectorAll(".list")) list.hidden = filter.active;
  }
  form.classList.toggle("active", filter.active);
  const total = counted(listed, listed < all ? "listed finding" : "finding");
  form.elements.matches.value = filter.active ? `${number(matching)} of ${total}` : total;
  const left = [...cards].filter((card) => !card.hidden);
  if (filter.active && left.length <= FEW_RULES) left.forEach((card) => (card.open = true));
}

function fillChoices() {
  const values = { severity: new Set(), standing: new Set(), entity: new Set(), storey: new Set() };
  for (const rule of rules) {
    for (const group of rule.groups) {
      values.severity.add(group.severity);
      values.standing.add(standingOf(group));
      for (const element of group.findings.flatMap((finding) => finding[ELEMENTS])) {
        values.entity.add(element[ENTITY]);
        values.storey.add(element[STOREY]);
      }
    }
  }
  const labels = { error: "Errors", warning: "Warnings", new: "New", accepted: "Accepted" };
  const { compare } = new Intl.Collator("en", { numeric: true });
  for (const [id, set] of Object.entries(values)) {
    const options = [...set].filter(Boolean).map((value) => new Option(labels[value] ?? texts[value], value));
    for (const option of options.sort((a, b) => compare(a.text, b.text))) form.elements[id].append(option);
    form.elements[id].hidden = set.size < 2;
  }
}

if (form) {
  fillChoices();
  render();
  form.hidden = false;
  form.onsubmit = (event) => event.preventDefault();
  const { unfold } = form.elements;
  const isFolded = () => Boolean(document.querySelector(".rule:not([open], [hidden])"));
  unfold.onclick = () => {
    const open = isFolded();
    cards.forEach((card) => (card.open = open));
  };
  document.addEventListener("toggle", () => (unfold.textContent = isFolded() ? "Unfold all" : "Fold all"), true);
  let pending;
  form.oninput = () => {
    clearTimeout(pending);
    pending = setTimeout(render, 80);
  };
}

// Paper cannot be unfolded: open the groups in view, and name the next ones.
let folded = [];
addEventListener("beforeprint", () => {
  folded = [...document.querySelectorAll(":is(.rule, .rule .differs, .group):not([open])")];
  for (const node of folded) {
    node.ontoggle?.();
    node.open = true;
  }
  for (const more of document.querySelectorAll(".groups > button")) more.click();
});
addEventListener("afterprint", () => folded.forEach((node) => (node.open = false)));
