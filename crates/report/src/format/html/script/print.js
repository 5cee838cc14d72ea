// Paper cannot be unfolded, so it gets lists of its own, and the screen gets its lists back.

// Up to so many findings are all printed. Of more, each group gives its first ones.
const MAX_PRINTED = 1000;

let restorers = [];

function preparePaper() {
  const matching = sum(cards, (card) => findingsIn(card.matches));
  const isWhole = matching <= MAX_PRINTED;
  const extent = isWhole
    ? { groups: Infinity, findings: Infinity, unfolded: Infinity }
    : { groups: PAGE, findings: 2, unfolded: 6 };
  for (const { node, matches } of cards) {
    const [onScreen, onPaper] = [node.querySelector(".groups"), showGroups(matches, applied, extent)];
    onScreen.replaceWith(onPaper);
    restorers.push(() => onPaper.replaceWith(onScreen));
  }
  if (isWhole) return;
  const advice = `Filter to ${number(MAX_PRINTED)} or fewer to print them all.`;
  const notice = make("p", "notice neutral", `Only the first of ${counted(matching, "finding")} are printed. ${advice}`);
  form.after(notice);
  restorers.push(() => notice.remove());
}

function restoreScreen() {
  for (const restore of restorers) restore();
  restorers = [];
}

addEventListener("beforeprint", () => {
  restoreScreen();
  if (form) {
    applyControls();
    preparePaper();
  }
  const gone = [...document.querySelectorAll(".list[data-state]:not([open])")];
  const short = gone.filter((list) => list.querySelectorAll("tr").length <= PAGE);
  for (const node of [...document.querySelectorAll(":is(.rule, .rule .differs):not([open])"), ...short]) {
    node.open = true;
    restorers.push(() => (node.open = false));
  }
});
addEventListener("afterprint", restoreScreen);
