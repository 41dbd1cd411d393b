import { expect, test, vi } from "vitest";
import type { Stage } from "../canvas/stage";
import { Editor } from "../model/editor";
import { blank, type Point, withKeys } from "../model/scenario";
import { selectionOf } from "../model/selection";
import { Navigation } from "./navigate";

vi.mock("../canvas/fit", () => ({})); // it measures text on a canvas

const [left, right, up, down] = [
  { x: -1, y: 0 },
  { x: 1, y: 0 },
  { x: 0, y: -1 },
  { x: 0, y: 1 },
];

function opened(points: Point[]) {
  const editor = new Editor(() => {});
  const nodes = points.map((point, i) => ({ id: `${i}`, require: 1, ...point }));
  editor.open(withKeys({ ...blank, nodes }));
  const stage = { view: { x: 0, y: 0, k: 1 }, centre: () => ({ x: 0, y: 0 }), reveal() {} };
  const navigation = new Navigation(editor, stage as unknown as Stage);
  const selected = () => [...editor.selection.sites];
  const pick = (id: string) => editor.select(selectionOf([id]));
  pick("0");
  return { editor, navigation, selected, pick };
}

/** Small grids have many ties, diagonals and sites on one point. The others have clusters and far outliers. */
function layout(seed: number): Point[] {
  let state = seed * 7919;
  const random = () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
  const side = 1 + (seed % 7);
  const kinds = [() => Math.floor(side * random()), random, () => (random() - 0.5) ** 5];
  const coordinate = kinds[seed % kinds.length];
  return Array.from({ length: 2 + (seed % 13) }, () => ({ x: coordinate(), y: coordinate() }));
}

test("arrows lead from every site to every other, and Space pairs exactly those two", () => {
  let coincident = 0;
  for (let seed = 1; seed <= 600; seed++) {
    const points = layout(seed);
    coincident += points.length - new Set(points.map(({ x, y }) => `${x} ${y}`)).size;
    const { navigation, selected, pick } = opened(points);
    for (const start of points.keys()) {
      const keysTo = new Map([[`${start}`, [] as Point[]]]);
      for (const [id, keys] of keysTo) {
        for (const arrow of [left, right, up, down]) {
          pick(id);
          navigation.step(arrow, false);
          if (!keysTo.has(selected()[0])) keysTo.set(selected()[0], [...keys, arrow]);
        }
      }
      expect(keysTo.size, `seed ${seed}, from ${start}`).toBe(points.length);
      for (const [id, keys] of [...keysTo].slice(1)) {
        pick(`${start}`);
        navigation.keepSelected();
        for (const arrow of keys) navigation.step(arrow, false);
        expect(selected().join(), `seed ${seed}`).toBe(`${start},${id}`);
      }
    }
  }
  expect(coincident).toBeGreaterThan(100);
}, 60_000);

const row = [0, 1, 2, 3].map((x) => ({ x, y: 0 }));

test("Shift and arrows go on through sites that are selected already", () => {
  const { navigation, selected, pick } = opened(row);
  pick("1");
  for (const arrow of [right, left, left]) navigation.step(arrow, true);
  expect(selected()).toEqual(["2", "1", "0"]);
});

test("Space again lets a site go, and so does any other selection", () => {
  const { navigation, selected, pick } = opened(row);
  expect([navigation.keepSelected(), navigation.keepSelected()]).toEqual([true, false]);
  navigation.step(right, false);
  expect(selected()).toEqual(["1"]);
  navigation.keepSelected();
  pick("2");
  navigation.step(right, false);
  expect(selected()).toEqual(["3"]);
});

test("a run of nudges is one undo step, which a revision does not end, but another selection or an undo does", () => {
  const { editor, navigation, pick } = opened(row);
  const xs = () => editor.scenario.nodes.slice(0, 2).map(({ x }) => x);
  navigation.nudge(right);
  editor.amend({ ...editor.scenario });
  navigation.nudge(right);
  pick("1");
  navigation.nudge(left);
  navigation.nudge(left);
  expect(xs()).toEqual([20, -19]);
  editor.undo();
  navigation.nudge(right);
  editor.undo();
  expect(xs()).toEqual([20, 1]);
  editor.undo();
  expect([xs(), editor.canUndo]).toEqual([[0, 1], false]);
});
