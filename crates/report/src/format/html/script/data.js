// Unpacks the findings; payload.rs describes them.
"use strict";

const { texts, owners, pictures, views, rules } = JSON.parse(document.getElementById("data").textContent);

// See runs.rs.
function unpack(runs, length, List = Int32Array) {
  const numbers = new List(length);
  let [at, last] = [0, 0];
  for (const run of runs.matchAll(/(-?\d+)(?:\*(\d+))?/g)) {
    const step = Number(run[1]);
    for (let left = Number(run[2] ?? 1); left > 0; left--) numbers[at++] = last += step;
  }
  return numbers;
}

// An element is an index into these columns of texts.
const columns = owners.columns.map((runs) => unpack(runs, owners.element_count));
const [entities, names, globalIds, tags, types, storeys] = columns;

const setEnds = unpack(owners.ends, owners.set_count);
const setMembers = unpack(owners.members, owners.member_count);
const setStart = (set) => (set === 0 ? 0 : setEnds[set - 1]);
const membersOf = (set) => setMembers.subarray(setStart(set), setEnds[set]);

const STATES = ["", "new", "open"];

// A finding is a place in its group's columns.
for (const group of rules.flatMap((rule) => rule.groups)) {
  group.standing = group.accepted ? "accepted" : "new";
  group.sets = unpack(group.sets, group.length);
  group.instances = unpack(group.instances, group.length, Float64Array);
  group.entities = unpack(group.entities, group.length);
  group.states = unpack(group.states, group.length, Int8Array);
  group.rows = new Map(group.rows.map(([place, picture, elementCount, texts, view]) =>
    [place, { picture, elementCount, texts, view }]));
}
