import { expect, test } from "vitest";
import { add, changeLinks, changeSettings, moveSites, remove, setLevels } from "../model/edits";
import { key, keyed, onGlobe, withKeys } from "../model/scenario";
import { selectionOf } from "../model/selection";
import { fromSaved, toDraft, toSaved, toShared } from "./pending";
import { editOf, followsLength, isEmpty, revised } from "./revision";

const unchanged = { version: 1, onGlobe: false, costs: [] };

function opened() {
  const stored = withKeys({
    pricing: { perKm: 10 },
    nodes: [..."ABC"].map((id, x) => ({ id, require: 1, x, y: 0 })),
    links: [
      { source: "A", target: "B", cost: 5 },
      { source: "B", target: "C", cost: 11, costFrom: "length" },
    ],
  });
  return revised(stored, unchanged);
}

/** Several edits, none of them revised. Removing A shifts every index. */
function quickRun() {
  let s = remove(opened(), selectionOf(["A"]));
  s = moveSites(s, new Set(["C"]), { x: 1, y: 0 });
  s = changeLinks(s, new Set([s.links[0][key]]), { length: 3 });
  s = add(s, [{ id: "D", require: 0 }], [keyed({ source: "C", target: "D", cost: 2 })]);
  return changeSettings(s, { kmPerUnit: 2 });
}

const quickEdit = {
  settings: ["kmPerUnit"],
  nodes: { added: [2], changed: { x: [1] }, removed: true },
  links: { added: [1], changed: { length: [0] }, removed: true },
};

test("an edit holds all that changed since the last revision", () => {
  expect(isEmpty(editOf(opened()))).toBe(true);
  expect(editOf(quickRun())).toEqual(quickEdit);
});

test("a field that is cleared has changed, and a design has not", () => {
  const s = changeSettings(opened(), { pricing: undefined, design: [0] });
  expect(editOf(s).settings).toEqual(["pricing"]);
});

test("a revision gives costs and version, and later edits start from it", () => {
  const before = quickRun();
  const s = revised(before, {
    version: 2,
    onGlobe: true,
    costs: [{ link: 0, cost: 30, costFrom: "estimate" }],
  });
  expect(s.links[0]).toMatchObject({ cost: 30, costFrom: "estimate", [key]: before.links[0][key] });
  expect(s.links[1]).toBe(before.links[1]);
  expect(s[onGlobe]).toBe(true);
  expect(JSON.stringify(s)).toMatch(/^\{"version":2,/);
  expect(editOf(setLevels(s, new Map([["B", 2]])))).toEqual({
    settings: [],
    nodes: { added: [], changed: { require: [0] } },
    links: { added: [], changed: {} },
  });
  expect(editOf(before)).toEqual(quickEdit);
});

test("a revision that changes nothing keeps the scenario, and ends its edit", () => {
  const s = setLevels(opened(), new Map([["B", 2]]));
  expect(revised(s, unchanged)).toBe(s);
  expect(isEmpty(editOf(s))).toBe(true);
  expect(revised(s, { ...unchanged, version: 2 }).version).toBe(2);
});

test("an edit that is saved before its revision is still to be revised when it is opened", () => {
  const s = quickRun();
  const reopened = fromSaved(JSON.parse(JSON.stringify(toSaved(s))));
  expect(editOf(reopened)).toEqual(quickEdit);
  expect(JSON.parse(JSON.stringify(reopened))).toEqual(JSON.parse(JSON.stringify(s)));
});

test("an earlier release finds no stale cost in storage, and what it makes of the draft stands", () => {
  const saved = JSON.parse(JSON.stringify(toSaved(quickRun())));
  expect(saved.links.map((link) => link.cost)).toEqual([undefined, 2]);
  saved.links[0].cost = 30;
  const reopened = fromSaved(saved);
  expect(reopened.links.map((link) => link.cost)).toEqual([30, 2]);
  expect(isEmpty(editOf(reopened))).toBe(true);
  expect(reopened).not.toHaveProperty("unrevised");
});

test("an edit is not saved where no cost depends on it", () => {
  const s = changeSettings(quickRun(), { pricing: undefined });
  expect(toSaved(s)).toBe(s);
});

test("a revised scenario is saved as it is, and a user's own field comes back", () => {
  const s = opened();
  expect(toSaved(s)).toBe(s);
  expect(fromSaved({ nodes: [], links: [], unrevised: "mine" }).unrevised).toBe("mine");
});

test("before its revision a scenario leaves the browser without its costs by length", () => {
  const costs = (scenario) => toDraft(scenario).links.map((link) => link.cost);
  expect(costs(opened())).toEqual([5, 11]);
  expect(costs(quickRun())).toEqual([undefined, 2]);
  expect(costs(changeSettings(quickRun(), { pricing: undefined }))).toEqual([11, 2]);
});

test("costs by length and estimates follow length", () => {
  const sources = [undefined, "typed", "length", "estimate"];
  expect(sources.map((costFrom) => followsLength({ costFrom }))).toEqual([false, false, true, true]);
});

test("among streets even a shared scenario keeps its edit, as no draft can lay a drop", () => {
  const town = revised(
    changeSettings(opened(), { drops: { count: 1, maxMetres: 9 }, pricing: undefined }),
    unchanged,
  );
  const s = add(remove(town, selectionOf(["A"])), [{ id: "D", require: 1, x: 5, y: 5 }], []);
  expect(editOf(fromSaved(JSON.parse(JSON.stringify(toShared(s)))))).toEqual(editOf(s));
  expect(editOf(s)).toMatchObject({ nodes: { added: [2] }, links: { removed: true } });
  expect(toShared(town)).toBe(town);
  expect(toShared(quickRun())).not.toHaveProperty("unrevised");
});
