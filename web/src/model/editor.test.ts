import { describe, expect, test, vi } from "vitest";
import { Editor } from "./editor";
import { blank, key, keyed, withKeys } from "./scenario";
import { nothing, selectionOf } from "./selection";

const pair = withKeys({
  ...blank,
  nodes: [..."AB"].map((id, x) => ({ id, require: 1, x, y: 0 })),
  links: [{ source: "A", target: "B", cost: 1 }],
});
const [a, b] = pair.nodes;
const [link] = pair.links;

const named = (name: string) => ({ ...pair, name });
const movedTo = (x: number) => ({ ...pair, nodes: [a, { ...b, x }] });
const costing = (cost: number) => ({ ...pair, links: [{ ...link, cost }] });

function opened(scenario = pair) {
  const editor = new Editor(() => {});
  editor.open(scenario);
  return editor;
}

describe("history", () => {
  test("undo and redo bring back the scenario and the selection", () => {
    const editor = opened();
    const edited = named("Edited");
    editor.select(selectionOf(["A"]));
    editor.edit(edited, selectionOf(["B"]));
    editor.undo();
    expect([editor.scenario, editor.selection, editor.canUndo]).toEqual([pair, selectionOf(["A"]), false]);
    editor.redo();
    expect([editor.scenario, editor.selection, editor.canRedo]).toEqual([edited, selectionOf(["B"]), false]);
  });

  test("an edit that changes nothing is no step", () => {
    const editor = opened();
    editor.edit(pair);
    editor.undo();
    expect([editor.canUndo, editor.canRedo]).toEqual([false, false]);
  });

  test("an edit wipes redo, but selecting and the solver's costs do not", () => {
    const editor = opened();
    editor.edit(named("First"));
    editor.undo();
    editor.select(selectionOf(["A"]));
    editor.amend(costing(5));
    expect([editor.canUndo, editor.canRedo]).toEqual([false, true]);
    editor.edit(named("Second"));
    expect(editor.canRedo).toBe(false);
  });

  test("the last 200 steps are kept", () => {
    const editor = opened();
    for (let step = 1; step <= 250; step++) editor.edit(named(`${step}`));
    while (editor.canUndo) editor.undo();
    expect(editor.scenario.name).toBe("50");
  });

  test("opening a scenario forgets the history, the selection and a gesture", () => {
    const editor = opened();
    editor.edit(named("First"), selectionOf(["A"]));
    editor.edit(named("Second"));
    editor.undo();
    editor.beginGesture();
    editor.open(named("Other"));
    expect([editor.canUndo, editor.canRedo, editor.inGesture]).toEqual([false, false, false]);
    expect(editor.selection).toBe(nothing);
  });

  test("an edit drops the saved design, and undo brings it back", () => {
    const editor = opened({ ...pair, design: [0] });
    editor.edit({ ...editor.scenario, links: [] });
    expect(editor.scenario.design).toBeUndefined();
    editor.undo();
    expect(editor.scenario.design).toEqual([0]);
  });
});

describe("a gesture", () => {
  test.each([
    ["moves a site", movedTo(5)],
    ["adds a site", { ...pair, nodes: [a, b, { id: "C", require: 1 }] }],
    ["changes only a link", costing(5)],
    ["adds only a link", { ...pair, links: [link, keyed(link)] }],
    ["removes only a link", { ...pair, links: [] }],
    ["changes only a setting", named("Edited")],
  ])("that %s is one step", (_, result) => {
    const editor = opened();
    editor.beginGesture();
    editor.edit(movedTo(3));
    editor.edit(result);
    editor.endGesture(true);
    expect(editor.scenario).toBe(result);
    editor.undo();
    expect(editor.scenario).toBe(pair);
    expect(editor.canUndo).toBe(false);
  });

  test("that is cancelled leaves no trace", () => {
    const editor = opened();
    editor.beginGesture();
    editor.edit(movedTo(3));
    editor.endGesture(false);
    expect(editor.scenario).toBe(pair);
    expect(editor.canUndo).toBe(false);
  });

  test("that ends where it began is no step, and keeps the saved design", () => {
    const saved = { ...pair, design: [0] };
    const editor = opened(saved);
    editor.beginGesture();
    editor.edit(movedTo(3));
    editor.edit({ ...movedTo(b.x), links: [{ ...link }] });
    editor.endGesture(true);
    expect(editor.scenario).toBe(saved);
    expect(editor.canUndo).toBe(false);
  });

  test("is not made a step by the costs that the solver fills in", () => {
    const editor = opened();
    editor.beginGesture();
    editor.amend(costing(5));
    editor.endGesture(true);
    expect(editor.canUndo).toBe(false);
  });

  test("holds off undo and redo", () => {
    const editor = opened();
    editor.edit(named("First"));
    editor.edit(named("Second"));
    editor.undo();
    editor.beginGesture();
    expect([editor.canUndo, editor.canRedo]).toEqual([false, false]);
    editor.endGesture(true);
    expect([editor.canUndo, editor.canRedo]).toEqual([true, true]);
  });
});

test("an edit takes what it removes out of the selection", () => {
  const editor = opened();
  editor.select(selectionOf(["A", "B"], [link[key]]));
  editor.edit({ ...pair, nodes: [a], links: [] });
  expect(editor.selection).toEqual(selectionOf(["A"]));
});

test("a selection that an edit made is fresh until the user picks", () => {
  const editor = opened();
  editor.edit(named("First"));
  expect(editor.isFresh).toBe(false);
  editor.edit(named("Second"), selectionOf(["A"]));
  editor.edit(named("Third"));
  expect(editor.isFresh).toBe(true);
  editor.select(selectionOf(["A"]));
  expect(editor.isFresh).toBe(false);
});

test("listeners hear why the scenario changed, and every change repaints", () => {
  const repaint = vi.fn();
  const editor = new Editor(repaint);
  const causes = [];
  editor.onChange((cause) => causes.push(cause));
  editor.open(pair);
  editor.edit(named("Edited"));
  editor.amend(costing(5));
  editor.undo();
  editor.select(selectionOf(["A"]));
  editor.changeStudy({ position: 1 });
  expect(causes).toEqual(["open", "edit", "amend", "edit"]);
  expect(repaint).toHaveBeenCalledTimes(6);
});

test("nothing can be drawn before a scenario is open, or in a read-only editor", () => {
  const readOnly = new Editor(() => {}, true);
  readOnly.open(pair);
  expect([new Editor(() => {}).canDraw, readOnly.canDraw, opened().canDraw]).toEqual([false, false, true]);
});
