import { expect, test } from "vitest";
import {
  add,
  changeLinks,
  changeSettings,
  changeSites,
  freeId,
  moveSites,
  newLink,
  newSite,
  remove,
  setLevels,
} from "./edits";
import { replaceByHalves, roomForJunction } from "./halves";
import { key, type StoredScenario, withKeys } from "./scenario";
import { nothing, selectionOf } from "./selection";

function triangle(change: Partial<StoredScenario> = {}) {
  return withKeys({
    pricing: { perKm: 10 },
    hub: "A",
    nodes: [
      { id: "A", require: 2, x: 0, y: 0, colour: "red" },
      { id: "B", require: 1, x: 4, y: 0 },
      { id: "C", require: 0, draw: { x: 4, y: 6 } },
    ],
    links: [
      { source: "A", target: "B", cost: 40, costFrom: "length", owner: "us" },
      { source: "B", target: "C", cost: 7 },
      { source: "C", target: "A", cost: 8 },
    ],
    ...change,
  });
}

const onlyA = new Set(["A"]);

test("an edit that changes nothing gives the same scenario", () => {
  const s = triangle();
  for (const next of [
    changeSettings(s, { pricing: { perKm: 10 } }),
    changeSites(s, onlyA, () => ({ require: 2 })),
    changeLinks(s, new Set([s.links[1][key]]), { cost: 7 }),
    setLevels(s, new Map([["B", 1]])),
    moveSites(s, onlyA, { x: 0, y: 0 }),
    add(s, [], []),
    remove(s, nothing),
  ]) {
    expect(next).toBe(s);
  }
});

test("an edit shares what it leaves alone, and keeps unknown fields and keys", () => {
  const s = triangle();
  const lowered = setLevels(s, new Map([["A", 0]]));
  expect(lowered.nodes[0]).toEqual({ id: "A", require: 0, x: 0, y: 0, colour: "red" });
  expect(lowered.nodes[1]).toBe(s.nodes[1]);
  expect(lowered.links).toBe(s.links);
  const built = changeLinks(s, new Set([s.links[0][key]]), { status: "built" });
  expect(built.links[0]).toMatchObject({ status: "built", owner: "us", [key]: s.links[0][key] });
  expect(built.links[1]).toBe(s.links[1]);
  expect(s.nodes[0].require).toBe(2);
});

test("no edit decides that a cost is void", () => {
  const s = triangle();
  expect(changeSettings(s, { pricing: { perKm: 20 } }).links).toBe(s.links);
  expect(moveSites(s, onlyA, { x: 1, y: 1 }).links).toBe(s.links);
  expect(changeLinks(s, new Set([s.links[0][key]]), { length: 9 }).links[0].cost).toBe(40);
});

test("a move changes a real position, and makes none of a drawn one", () => {
  const { nodes } = moveSites(triangle(), new Set(["B", "C"]), { x: 1, y: 2 });
  expect(nodes.slice(1)).toEqual([
    { id: "B", require: 1, x: 5, y: -2 },
    { id: "C", require: 0, draw: { x: 5, y: 8 } },
  ]);
});

test("a drag measures from its start, keeps newer costs, and can come back exactly", () => {
  const start = triangle();
  const first = moveSites(start, onlyA, { x: 1, y: 0 }, start);
  const priced = changeLinks(first, new Set([start.links[0][key]]), { cost: 30 });
  const second = moveSites(priced, onlyA, { x: 2, y: 0 }, start);
  expect([second.nodes[0].x, second.links[0].cost]).toEqual([2, 30]);
  expect(moveSites(second, onlyA, { x: 0, y: 0 }, start)).toBe(start);
});

test.each(["forwards", "backwards"])("the end of a route that runs %s stays with its site", (way) => {
  const route = JSON.parse("[[0,0],[2,1],[4,0]]");
  const s = triangle({
    links: [{ source: "A", target: "B", route: way === "forwards" ? route : route.reverse() }],
  });
  const [link] = moveSites(s, new Set(["B"]), { x: 1, y: -1 }).links;
  expect(JSON.stringify(link.route)).toBe("[[0,0],[2,1],[5,1]]");
});

test("a drag across the link's other site does not turn its route round", () => {
  const route = JSON.parse("[[0,0.5],[1,1],[3,1],[4,0]]");
  const start = triangle({ links: [{ source: "A", target: "B", route }] });
  const across = moveSites(start, new Set(["B"]), { x: -4, y: 0 }, start);
  const [link] = moveSites(across, new Set(["B"]), { x: 1, y: 0 }, start).links;
  expect(JSON.stringify(link.route)).toBe("[[0,0.5],[1,1],[3,1],[5,0]]");
});

const bent = () =>
  triangle({ links: [{ source: "A", target: "B", route: JSON.parse("[[0,0],[2,1,300],[4,0]]") }] });
const routeIn = ({ links }: StoredScenario) => JSON.stringify(links[0].route);
const both = new Set(["A", "B"]);

test("a route goes along with both its sites, also after one has moved alone", () => {
  expect(routeIn(moveSites(bent(), both, { x: 10, y: -5 }))).toBe("[[10,5],[12,6,300],[14,5]]");
  const stretched = moveSites(bent(), onlyA, { x: -3, y: 0 });
  expect(routeIn(moveSites(stretched, both, { x: 1, y: 0 }))).toBe("[[-2,0],[3,1,300],[5,0]]");
});

test("so it does if the same move is typed for one site after the other", () => {
  const typed = [
    ["A", { x: 10 }],
    ["A", { y: 5 }],
    ["B", { x: 14 }],
    ["B", { y: 5 }],
  ] as const;
  const moved = typed.reduce((s, [id, position]) => changeSites(s, new Set([id]), () => position), bent());
  expect(routeIn(moved)).toBe("[[10,5],[12,6,300],[14,5]]");
});

test("the steps of a drag leave a route on a map where one step would", () => {
  const nodes = [
    { id: "A", require: 1, lon: 14, lat: 46 },
    { id: "B", require: 1, lon: 15, lat: 47 },
  ];
  const start = triangle({
    nodes,
    links: [{ source: "A", target: "B", route: JSON.parse("[[14,46],[14.2,46.9],[15,47]]") }],
  });
  let dragged = start;
  for (let i = 1; i <= 100; i++) dragged = moveSites(dragged, both, { x: i / 3, y: i / 7 }, start);
  expect(routeIn(dragged)).toBe(routeIn(moveSites(start, both, { x: 100 / 3, y: 100 / 7 })));
  expect(dragged.links[0].route[1][0] - dragged.nodes[0].lon).toBeCloseTo(0.2, 5);
});

test("only a junction that would lie on a site or a parallel link is put aside", () => {
  const s = triangle();
  expect(roomForJunction(s, s.links[0])).toBeUndefined();
  const doubled = triangle({ links: [s.links[0], { source: "B", target: "A" }] });
  expect(roomForJunction(doubled, doubled.links[0])).toEqual({ x: 0, y: -0.5 });
  const crowded = add(doubled, [{ id: "D", require: 0, x: 2, y: 0.5 }], []);
  expect(roomForJunction(crowded, doubled.links[0]).y).toBe(0.5);
});

test("ids run from A to Z and on to AA", () => {
  expect([0, 25, 26, 701, 702].map((skip) => freeId(new Set(), skip))).toEqual(["A", "Z", "AA", "ZZ", "AAA"]);
  expect(newSite(triangle(), { x: 1, y: 2 })).toEqual({ id: "D", require: 1, x: 1, y: -2 });
});

test("a new link is to follow length only if it can be measured and priced", () => {
  const s = triangle();
  const [a, b, c] = s.nodes;
  expect(newLink(s, a, b).costFrom).toBe("length");
  expect(newLink(s, a, c).costFrom).toBeUndefined();
  expect(newLink(triangle({ pricing: undefined }), a, b).costFrom).toBeUndefined();
});

test("a site takes its links and its title of hub with it", () => {
  const s = triangle();
  const next = remove(s, selectionOf(["A"]));
  expect([next.hub, next.nodes, next.links]).toEqual([undefined, s.nodes.slice(1), [s.links[1]]]);
  expect(remove(s, selectionOf([], [s.links[1][key]]))).toMatchObject({
    hub: "A",
    links: [s.links[0], s.links[2]],
  });
});

test("halves take their link's place, and a junction without a position is drawn between its ends", () => {
  const s = triangle();
  const halves = [
    { source: "B", target: "D", cost: 3.5 },
    { source: "D", target: "C", cost: 3.5 },
  ];
  const next = replaceByHalves(s, s.links[1], { id: "D", require: 0 }, halves);
  expect(next.links).toMatchObject([s.links[0], ...halves, s.links[2]]);
  expect(new Set([...s.links, ...next.links].map((link) => link[key])).size).toBe(5);
  expect(next.nodes[3]).toEqual({ id: "D", require: 0, draw: { x: 4, y: 3 } });
  const placed = { id: "D", require: 0, x: 2, y: 0 };
  expect(replaceByHalves(s, s.links[0], placed, halves).nodes[3]).toBe(placed);
});
