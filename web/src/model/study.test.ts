import { expect, test } from "vitest";
import { Editor } from "./editor";
import { blank, key, statuses, withKeys } from "./scenario";
import { everything, nothing, selectionOf } from "./selection";
import { firstPicks, toggledPicks } from "./study";

const bundle = withKeys({
  ...blank,
  nodes: [..."ABC"].map((id) => ({ id, require: 1 })),
  links: [undefined, ...statuses].map((status) => ({ source: "A", target: "B", status })),
});
const [unmarked, candidate, built, required] = bundle.links.map((link) => link[key]);

function opened() {
  const editor = new Editor(() => {});
  editor.open(bundle);
  return editor;
}

test("an exercise starts with the required links, and nothing selected", () => {
  const editor = opened();
  editor.select(selectionOf(["A"]));
  editor.startExercise();
  expect(editor.study.picks).toEqual(new Set([required]));
  expect(editor.selection).toBe(nothing);
});

test("only candidates are picked and put back", () => {
  const first = firstPicks(bundle);
  const picked = toggledPicks(bundle, first, everything(bundle));
  expect(picked).toEqual(new Set([required, unmarked, candidate]));
  expect(toggledPicks(bundle, picked, selectionOf([], [candidate]))).toEqual(new Set([required, unmarked]));
  expect(first).toEqual(new Set([required]));
});

test("nothing can be drawn for as long as an exercise lasts, even with no picks", () => {
  const editor = opened();
  editor.changeStudy({ picks: new Set() });
  expect(editor.canDraw).toBe(false);
  editor.changeStudy({ picks: undefined });
  expect(editor.canDraw).toBe(true);
});

test("opening a scenario starts a new study, before any listener hears of it", () => {
  const editor = opened();
  editor.changeStudy({ baseline: bundle, failed: selectionOf(["A"]), position: 3 });
  editor.startExercise();
  const seen = [];
  editor.onChange(() => seen.push(editor.study));
  editor.open({ ...bundle });
  expect(seen).toEqual([{ failed: nothing, position: 0 }]);
});

test("a study is no undo step, and outlasts edits and undo", () => {
  const editor = opened();
  editor.changeStudy({ position: 3 });
  expect(editor.canUndo).toBe(false);
  editor.edit({ ...bundle, name: "Edited" });
  editor.changeStudy({ baseline: bundle, failed: selectionOf(["A"], [built]) });
  editor.undo();
  expect(editor.study).toEqual({ position: 3, baseline: bundle, failed: selectionOf(["A"], [built]) });
});

test("a new site that takes the id of a failed one has not failed", () => {
  const editor = opened();
  editor.changeStudy({ failed: selectionOf(["A", "C"]) });
  editor.edit({ ...bundle, nodes: bundle.nodes.slice(0, 2) });
  editor.edit({ ...editor.scenario, nodes: [...editor.scenario.nodes, { id: "C", require: 0 }] });
  expect(editor.study.failed).toEqual(selectionOf(["A"]));
});
