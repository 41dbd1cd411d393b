import { expect, test } from "vitest";
import { fromSavedStudy, toSavedStudy } from "./saved-study";
import { keysAt, type Scenario, withKeys } from "./scenario";
import { selectionOf } from "./selection";
import { newStudy, type Study } from "./study";

const network = (sites: string, ...links: string[]) =>
  withKeys({
    nodes: [...sites].map((id) => ({ id, require: 1 })),
    links: links.map(([source, target]) => ({ source, target })),
  });
const before = network("ABC", "AB", "AB", "BC");

const studyOf = (scenario: Scenario) => ({
  position: 4,
  baselineName: "Plan A",
  addedLater: true,
  failed: selectionOf(["C"], keysAt(scenario, [2])),
  picks: new Set(keysAt(scenario, [1, 2])),
});

const reopened = (study: Study, scenario: Scenario) =>
  fromSavedStudy(scenario, JSON.parse(JSON.stringify(toSavedStudy(before, study))));

test("a study comes back whole, with the keys that its links have now", () => {
  const after = network("ABC", "AB", "AB", "BC");
  const { baseline, ...study } = reopened({ ...studyOf(before), baseline: before }, after);
  expect(study).toEqual(studyOf(after));
  expect(JSON.stringify(baseline)).toBe(JSON.stringify(before));
});

test("no exercise stays none, and one without picks goes on", () => {
  expect(reopened(newStudy, before).picks).toBeUndefined();
  expect(reopened({ ...newStudy, picks: new Set() }, before).picks).toEqual(new Set());
});

test("links and sites that have gone since are left out", () => {
  const after = network("ABD", "AB", "AB", "BD");
  const { picks, failed } = reopened(studyOf(before), after);
  expect([picks, failed]).toEqual([new Set(keysAt(after, [1])), selectionOf()]);
});
