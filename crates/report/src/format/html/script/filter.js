// Decides which findings, and which of their elements, match the reader's choices.

// Each word of a search is a bit of a mask.
const MAX_WORDS = 30;
const GLOBAL_ID = /^[0-3][\w$]{21}$/;

let lowered;

// Which words each text and each element has. Testing a finding then only looks up indexes.
function findWords(words) {
  const inText = new Int32Array(texts.length);
  const inElement = new Int32Array(owners.element_count);
  const instanceWords = new Map();
  words.forEach((word, index) => {
    const bit = 1 << index;
    const lower = word.toLowerCase();
    lowered ??= texts.map((text) => text.toLowerCase());
    const isLikeId = GLOBAL_ID.test(word);
    const found = isLikeId ? texts.map((text) => text.includes(word)) : lowered.map((text) => text.includes(lower));
    // A GlobalId asks for its element's findings, not for those that mention it. A name can look like one.
    const isKnownId = word.length >= 20 && globalIds.some((id) => texts[id] === word);
    const described = isKnownId ? [] : [entities, names, tags, types, storeys];
    for (let element = 0; element < inElement.length; element++) {
      const id = texts[globalIds[element]];
      const hasId = isKnownId ? id === word : id.includes(word);
      if (hasId || described.some((column) => found[column[element]])) inElement[element] |= bit;
    }
    if (isKnownId || isLikeId) return;
    if (/^#\d+$/.test(word)) {
      // "#12" is neither #120 nor #123.
      const whole = new RegExp(`${word}(?!\\d)`);
      found.forEach((has, text) => (found[text] = has && whole.test(texts[text])));
      instanceWords.set(Number(word.slice(1)), bit);
    }
    found.forEach((has, text) => has && (inText[text] |= bit));
  });
  return { inText, inElement, instanceWords };
}

// Counts each element once, without a set for each group.
const countedIn = { elements: new Int32Array(owners.element_count), round: 0 };

// A finding matches if one and the same owner has the entity, the storey and the words that the finding lacks.
class Filter {
  constructor(choices) {
    this.choices = choices;
    this.active = Object.values(choices).some(Boolean);
    this.words = [...new Set(choices.search.split(/\s+/).filter(Boolean))].slice(0, MAX_WORDS);
    Object.assign(this, findWords(this.words));
    this.entity = choices.entity && texts.indexOf(choices.entity);
    this.storey = choices.storey && texts.indexOf(choices.storey);
  }

  coversModel(model) {
    return !this.choices.model || this.choices.model === String(model);
  }

  covers(rule) {
    const { category, rule: code } = this.choices;
    const isChosen = !code || code === texts[rule.texts[0]];
    return isChosen && this.coversModel(rule.model) && (!category || category === rule.category);
  }

  // The words that are left for an owner to have.
  wordsLeft(rule, group, place) {
    if (this.words.length === 0) return 0;
    let found = this.inText[group.cause] | this.inText[group.entities[place]];
    found |= this.instanceWords.get(group.instances[place]) ?? 0;
    for (const text of rule.texts) found |= this.inText[text];
    for (const text of group.rows.get(place)?.texts ?? []) found |= this.inText[text];
    return ((1 << this.words.length) - 1) & ~found;
  }

  fits(element, words) {
    if (this.entity && entities[element] !== this.entity) return false;
    if (this.storey && storeys[element] !== this.storey) return false;
    return (this.inElement[element] & words) === words;
  }

  // The owners of a finding: those that the reader asked for, then the others.
  ownersOf(rule, group, place) {
    const words = this.wordsLeft(rule, group, place);
    const ranks = [[], [], []];
    for (const element of membersOf(group.sets[place])) {
      if (!this.fits(element, words)) ranks[2].push(element);
      else ranks[this.inElement[element] ? 0 : 1].push(element);
    }
    return ranks.flat();
  }

  // The places of the group's matching findings, and their matching elements.
  match(rule, group) {
    const { severity, standing, state } = this.choices;
    const match = { rule, group, places: [], elements: [] };
    if ((severity && severity !== group.severity) || (standing && standing !== group.standing)) return match;
    const round = ++countedIn.round;
    const takeOwners = (set, words) => {
      let hasOwner = false;
      for (let at = setStart(set); at < setEnds[set]; at++) {
        const element = setMembers[at];
        if (!this.fits(element, words)) continue;
        hasOwner = true;
        if (countedIn.elements[element] !== round) match.elements.push(element);
        countedIn.elements[element] = round;
      }
      return hasOwner;
    };
    // A shape can have thousands of findings and thousands of owners.
    const shared = new Map();
    for (let place = 0; place < group.length; place++) {
      if (state && state !== STATES[group.states[place]]) continue;
      const set = group.sets[place];
      const words = this.wordsLeft(rule, group, place);
      const size = setEnds[set] - setStart(set);
      let matches;
      if (size === 0) matches = !this.entity && !this.storey && words === 0;
      else if (size === 1) matches = takeOwners(set, words);
      else {
        if (shared.get(set)?.words !== words) shared.set(set, { words, matches: takeOwners(set, words) });
        matches = shared.get(set).matches;
      }
      if (matches) match.places.push(place);
    }
    if (group.states[0]) match.places.sort((a, b) => group.states[a] - group.states[b]);
    return match;
  }

  // The rule's groups that have a match: new before accepted, errors before warnings, then the largest first.
  apply(rule) {
    if (!this.covers(rule)) return [];
    const matches = rule.groups.map((group) => this.match(rule, group));
    if (!this.active) return matches;
    const urgency = ({ group }) => 2 * group.accepted + (group.severity !== "error");
    const found = matches.filter(({ places }) => places.length > 0);
    return found.sort((a, b) => urgency(a) - urgency(b) || b.places.length - a.places.length);
  }
}
