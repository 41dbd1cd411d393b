import { expect, test } from "vitest";
import { blank, key, withKeys } from "./scenario";
import {
  everything,
  linksIn,
  nothing,
  selectionOf,
  sitesIn,
  sizeOf,
  toggled,
  union,
  within,
} from "./selection";

const path = withKeys({
  ...blank,
  nodes: [..."ABC"].map((id) => ({ id, require: 1 })),
  links: [
    { source: "A", target: "B" },
    { source: "B", target: "C" },
  ],
});
const [ab, bc] = path.links.map((link) => link[key]);

// Sets are equal in any order, and a selection's order matters.
const listed = ({ sites, links }) => [...sites, ...links];

test("everything is every site and every link", () => {
  expect(listed(everything(path))).toEqual(["A", "B", "C", ab, bc]);
  expect(sizeOf(everything(path))).toBe(5);
  expect(sizeOf(nothing)).toBe(0);
});

test("a union adds at the end what was not there", () => {
  const both = union(selectionOf(["C", "A"], [bc]), selectionOf(["B", "C"], [ab]));
  expect(listed(both)).toEqual(["C", "A", "B", bc, ab]);
});

test("toggling takes out what was there and adds what was not", () => {
  const after = toggled(selectionOf(["C", "A"], [ab]), selectionOf(["B", "C"], [ab, bc]));
  expect(listed(after)).toEqual(["A", "B", bc]);
});

test("what a scenario no longer has is dropped", () => {
  const shorter = { ...path, nodes: path.nodes.slice(1), links: path.links.slice(1) };
  expect(listed(within(shorter, everything(path)))).toEqual(["B", "C", bc]);
});

test("a selection that loses nothing stays the same object, so that views keep their state", () => {
  const selection = selectionOf(["B"], [bc]);
  expect(within(path, selection)).toBe(selection);
});

test("sites and links come in the order in which they were picked", () => {
  const selection = selectionOf(["C", "gone", "A"], [bc, -1, ab]);
  expect(sitesIn(path, selection)).toEqual([path.nodes[2], path.nodes[0]]);
  expect(linksIn(path, selection)).toEqual([path.links[1], path.links[0]]);
});

test("a link stays selected when it is edited or changes its position", () => {
  const edited = { ...path, links: [{ ...path.links[1], cost: 7 }] };
  expect(linksIn(edited, selectionOf([], [bc]))).toMatchObject([{ source: "B", cost: 7 }]);
});
