import { expect, test } from "vitest";
import { withChange, withHeirs } from "./change";
import { Editor } from "./editor";
import { moveSites, remove } from "./edits";
import { key, withKeys } from "./scenario";
import { everything, selectionOf } from "./selection";
import { unreachedSites } from "./streets";

const junction = (id: string, x: number) => ({ id, require: 0, kind: "junction", x, y: 0 });
const street = (source: string, from: number, target: string, to: number) => ({
  source,
  target,
  kind: "street",
  route: [from, to].map((x) => [x, 0]),
});
const ends = ({ links }) => links.map(({ source, target }) => source + target).join(" ");
const ids = ({ nodes }) => nodes.map(({ id }) => id).join("");

/** S stands on the street from W to E, and H has its drop to S. */
const road = withKeys({
  drops: { count: 1, maxMetres: 500 },
  nodes: [
    junction("W", 0),
    junction("E", 9),
    { id: "S", require: 1, x: 4, y: 0 },
    { id: "H", require: 1, x: 4, y: 1 },
  ],
  links: [street("W", 0, "S", 4), street("S", 4, "E", 9), { source: "H", target: "S", kind: "drop" }],
});

/** H's drop goes to a new junction in the second street. */
const change = {
  newSites: [junction("J", 6)],
  removedLinks: [2],
  changedLinks: [{ index: 1, link: street("S", 4, "J", 6) }],
  newLinks: [
    { link: street("J", 6, "E", 9), origin: 1 },
    { link: { source: "H", target: "J", kind: "drop" }, origin: 2 },
  ],
};

test("a street follows its junction, but not a site that stands on it", () => {
  const moved = (id: string) => moveSites(road, new Set([id]), { x: 1, y: 0 });
  expect(moved("S").links).toBe(road.links);
  expect(moved("W").links[0].route[0][0]).toBe(1);
});

test("a site on a street leaves a junction behind, and a junction goes with its last link", () => {
  const without = remove(road, selectionOf(["S"]));
  const { id, ...left } = without.nodes.at(-1);
  expect(left).toEqual({ require: 0, kind: "junction", x: 4, y: 0 });
  expect(ends(without)).toBe(`W${id} ${id}E H${id}`);
  expect(ids(remove(road, selectionOf([], [road.links[0][key]])))).toBe("ESH");
  expect([...everything(road).sites]).toEqual(["S", "H"]);
  expect(ids(remove(road, everything(road)))).toBe("");
});

test("a junction that was given a level leaves its streets behind too", () => {
  const nodes = road.nodes.map((site) => (site.id === "W" ? { ...site, require: 1 } : site));
  const without = remove({ ...road, nodes }, selectionOf(["W", "S"]));
  expect(ends(without).replaceAll("drop point ", "")).toBe("12 2E H2");
});

test("a site without a link is unreached", () => {
  expect(unreachedSites(road)).toEqual([]);
  expect(unreachedSites(remove(road, selectionOf([], [road.links[2][key]])))).toEqual([road.nodes[3]]);
});

test("what was said of a link holds for its pieces, and for it again when they are undone", () => {
  const cut = withChange(road, change);
  expect([ids(cut), ends(cut)]).toEqual(["WESHJ", "WS SJ JE HJ"]);
  expect(withChange(road, {})).toBe(road);
  const heirs = (from, at: number, to) => {
    const keys = withHeirs(new Set([from.links[at][key]]), from, to);
    return ends({ links: to.links.filter((link) => keys.has(link[key])) });
  };
  expect([0, 1, 2].map((at) => heirs(road, at, cut))).toEqual(["WS", "SJ JE", "HJ"]);
  expect(heirs(cut, 3, road)).toBe("HS");
});

test("a drop that is laid anew stays selected", () => {
  const editor = new Editor(() => {});
  editor.open(road);
  editor.select(selectionOf([], [road.links[2][key]]));
  editor.amend(withChange(road, change));
  expect([...editor.selection.links]).toEqual([editor.scenario.links[3][key]]);
});
