// The filter bar and the links that set it. The choices are kept in the address, so Back and Reload restore them.

const CONTROLS = ["search", "model", "category", "rule", "severity", "state", "standing", "entity", "storey"];

function fillChoices() {
  const { compare } = new Intl.Collator("en", { numeric: true });
  const sorted = (options) => [...options].sort(([, a], [, b]) => compare(a, b));
  const named = (column) => sorted([...new Set(column)].map((text) => [texts[text], texts[text]]));
  const groups = rules.flatMap((rule) => rule.groups);
  const occurring = (field, options) => options.filter(([value]) => groups.some((group) => group[field] === value));
  const hasState = ([state]) =>
    groups.some((group) => group.states.includes(STATES.indexOf(state))) || goneLists(state).length > 0;
  const headings = [...document.querySelectorAll(".model > h3")];
  const choices = {
    model: headings.map((heading, index) => [String(index), heading.textContent]),
    category: sorted(new Map(rules.map((rule) => [rule.category, rule.category_label]))),
    rule: sorted(new Map(rules.map(({ texts: [code, title] }) => [texts[code], `${texts[code]} ${texts[title]}`]))),
    severity: occurring("severity", [["error", "Errors"], ["warning", "Warnings"]]),
    standing: occurring("standing", [["new", "Not accepted"], ["accepted", "Accepted"]]),
    state: [["new", "New"], ["open", "Still open"], ["fixed", "Fixed"], ["removed", "Removed"]].filter(hasState),
    entity: named(entities),
    storey: named(storeys),
  };
  for (const [name, options] of Object.entries(choices)) {
    const select = form.elements[name];
    for (const [value, label] of options) if (value) select.append(new Option(label, value));
    select.dataset.choices = options.length;
  }
  // What is gone is not among the findings, so even one such choice is one.
  if (choices.state.some(([state]) => !STATES.includes(state))) form.elements.state.dataset.choices = Infinity;
  if (!groups.some((group) => group.states[0])) form.elements.state.options[0].text = "Present findings";
}

function applyControls() {
  const choices = {};
  for (const name of CONTROLS) {
    const control = form.elements[name];
    choices[name] = name === "search" ? control.value.trim() : control.value;
    control.classList.toggle("chosen", Boolean(choices[name]));
    control.hidden = control.dataset.choices < 2 && !choices[name];
  }
  if (!applied || CONTROLS.some((name) => applied.choices[name] !== choices[name])) render(choices);
}

function setControls(valueOf) {
  for (const name of CONTROLS) {
    const control = form.elements[name];
    control.value = valueOf(name) ?? "";
    if (control.selectedIndex < 0) control.value = "";
  }
  applyControls();
}

function readAddress() {
  const given = new URLSearchParams(location.hash.slice(1));
  setControls((name) => given.get(name));
}

function writeAddress(method) {
  const chosen = new URLSearchParams(Object.entries(applied.choices).filter(([, value]) => value));
  try {
    history[method](null, "", `#${chosen}`);
  } catch {
    // A sandboxed frame has no history of its own. The filter works without it.
  }
}

function listenToFilters() {
  let pending;
  const update = () => {
    clearTimeout(pending);
    applyControls();
    writeAddress("replaceState");
  };
  form.oninput = ({ target }) => {
    clearTimeout(pending);
    if (target.matches("select")) update();
    else pending = setTimeout(update, 80);
  };
  form.onsubmit = (event) => {
    event.preventDefault();
    update();
  };
  form.elements.clear.onclick = () => {
    setControls(() => "");
    update();
  };
  for (const link of document.querySelectorAll("a:is([data-rule], [data-category], [data-model], [data-state])")) {
    link.onclick = (event) => {
      event.preventDefault();
      setControls((name) => link.dataset[name]);
      writeAddress("pushState");
      const heading = document.getElementById("findings");
      heading.focus({ preventScroll: true });
      heading.scrollIntoView();
    };
  }
  addEventListener("popstate", readAddress);
  // A browser may fill in the controls after the script has run, without an event.
  addEventListener("pageshow", applyControls);
}

function listenToFolding() {
  const { unfold } = form.elements;
  const isFolded = () => cards.some(({ node }) => !node.open && !node.hidden);
  const relabel = () => (unfold.textContent = isFolded() ? "Unfold all" : "Fold all");
  unfold.onclick = () => {
    const open = isFolded();
    cards.forEach(({ node }) => (node.open = open));
  };
  document.addEventListener("toggle", relabel, true);
}

// Whatever gets the focus is scrolled clear of the sticky bar, which is as high as its controls wrap.
function keepFocusInView() {
  const covered = () => (getComputedStyle(form).position === "sticky" ? form.offsetHeight + 8 : 0);
  new ResizeObserver(() => document.body.style.setProperty("--bar", `${covered()}px`)).observe(form);
  document.addEventListener("focusin", ({ target }) => {
    if (!target.matches(".model :focus-visible")) return;
    const { top } = target.getBoundingClientRect();
    if (top < covered()) scrollBy(0, top - covered());
  });
}

if (form) {
  fillChoices();
  readAddress();
  form.hidden = false;
  listenToFilters();
  listenToFolding();
  keepFocusInView();
}
