import { expect, test } from "vitest";
import { namedApart } from "./copy-names";
import { add, moveSites, newSite, remove } from "./edits";
import { copyOf, cutOf, standingAlone } from "./part";
import { paste } from "./paste";
import { placesOf, pointOf } from "./places";
import { blank, key, nameOf, type Scenario, withKeys } from "./scenario";
import { everything, type Selection, selectionOf, sitesIn } from "./selection";

const sight = { centre: { x: 50, y: -20 }, pixel: 0.05 };
const viaText = (value) => JSON.parse(JSON.stringify(value));
const positions = {
  globe: (x, y) => ({ lon: 14 + x / 100, lat: 46 + y / 100 }),
  plane: (x, y) => ({ x, y }),
  drawing: (x, y) => ({ draw: { x, y } }),
};
const surfaces = Object.keys(positions);
const seeds = Array.from({ length: 150 }, (_, seed) => seed + 1);

/** A network with all that sites and links can bear, and a selection in it. */
function drawn(seed: number, surface = surfaces[seed % 3]) {
  let state = seed * 7919;
  const below = (n: number) => {
    state = (state * 48271) % 2147483647;
    return state % n;
  };
  const maybe = (value) => (below(2) ? value : undefined);
  const nodes = Array.from({ length: 3 + below(5) }, (_, i) => ({
    id: "ABCDEFGH"[i],
    require: below(3),
    label: maybe(`Town ${below(4)}`),
    value: maybe(5),
    data: maybe({ owner: "us" }),
    ...positions[surface](10 * i, below(40)),
  }));
  const links = Array.from({ length: 2 + below(10) }, (_, i) => {
    const [a, b] = [nodes[below(nodes.length)], nodes[below(nodes.length)]];
    const route = [a, positions[surface](below(40), 50), b].map((at) => [at.lon ?? at.x, at.lat ?? at.y]);
    return {
      source: a.id,
      target: b.id,
      cost: i,
      costFrom: maybe("length"),
      id: maybe(`L${i}`),
      status: maybe("built"),
      risks: maybe(["Bridge", "A (found 1)"]),
      route: surface === "drawing" ? undefined : maybe(route),
      data: maybe({ soil: "rock" }),
    };
  });
  const rules = maybe({ hubs: ["B"], limits: { km: 9 }, goal: { kind: "profit" } }) ?? { hub: "A" };
  const scenario = withKeys(viaText({ version: 2, valueUnit: "homes", ...rules, nodes, links }));
  const sites = nodes.filter(() => below(3) === 0).map(({ id }) => id);
  const keys = scenario.links.filter(() => below(4) === 0).map((link) => link[key]);
  return { scenario, selection: selectionOf(sites, keys) };
}

/** Whatever the order of its sites and links. */
function contentsOf({ nodes, links, ...settings }: Scenario) {
  const [byId, byCost] = [(a, b) => a.id.localeCompare(b.id), (a, b) => a.cost - b.cost];
  return viaText({ ...settings, nodes: nodes.toSorted(byId), links: links.toSorted(byCost) });
}

function cut(scenario: Scenario, selection: Selection) {
  const rest = remove(scenario, selection);
  return { rest, part: viaText(cutOf(scenario, selection, rest)) };
}

const pointsOf = (s: Scenario) => s.nodes.map((site) => pointOf(placesOf(s), site));
const distinct = (items) => new Set(items.map((item) => JSON.stringify(item))).size;

test.each([true, false])(
  "what is cut and pasted comes back whole, at home or after a reload: %s",
  (isHome) => {
    let outerLinks = 0;
    for (const seed of seeds) {
      const { scenario, selection } = drawn(seed);
      const { rest, part } = cut(scenario, selection);
      const pasted = paste(rest, part, sight, isHome);
      expect(contentsOf(pasted.scenario), `seed ${seed}`).toEqual(contentsOf(scenario));
      expect([pasted.linksLeftOut, pasted.lostPositions]).toEqual([0, false]);
      outerLinks += part.cut.links.length;
    }
    expect(outerLinks).toBeGreaterThan(100);
  },
);

test("however often a part is pasted, each copy has its own place, id and name, and the rest stays", () => {
  for (const seed of seeds.slice(0, 50)) {
    const { scenario, selection } = drawn(seed);
    const part = seed % 2 ? viaText(copyOf(scenario, selection)) : cut(scenario, selection).part;
    let s = scenario;
    for (let n = 0; n < 8; n++) s = paste(s, part, sight, true).scenario;
    const copies = s.nodes.slice(scenario.nodes.length);
    expect(s.nodes.slice(0, scenario.nodes.length), `seed ${seed}`).toEqual(scenario.nodes);
    expect(s.links.slice(0, scenario.links.length)).toEqual(scenario.links);
    expect([copies.length, s.links.length - scenario.links.length]).toEqual([
      8 * part.nodes.length,
      8 * part.links.length,
    ]);
    expect([distinct(pointsOf(s)), distinct(s.nodes.map(({ id }) => id))]).toEqual([
      s.nodes.length,
      s.nodes.length,
    ]);
    expect(distinct(copies.map(nameOf))).toBe(copies.length);
    expect(s.links.flatMap(({ id }) => id ?? [])).toEqual(scenario.links.flatMap(({ id }) => id ?? []));
    expect(s.hubs).toEqual(scenario.hubs);
  }
});

test.each(surfaces.flatMap((from) => surfaces.map((to) => [from, to])))(
  "sites from a %s leave a %s as it is, and keep their costs",
  (from, to) => {
    const [source, target] = [drawn(4, from).scenario, drawn(5, to).scenario];
    const { scenario, lostPositions } = paste(
      target,
      viaText(copyOf(source, everything(source))),
      sight,
      false,
    );
    expect(placesOf(scenario).kind).toBe(to);
    expect(pointsOf(scenario).slice(0, target.nodes.length)).toEqual(pointsOf(target));
    expect(lostPositions).toBe(from !== to && from !== "drawing");
    const links = scenario.links.slice(target.links.length);
    expect(links.map(({ cost }) => cost)).toEqual(source.links.map(({ cost }) => cost));
    if (from === to) return;
    expect(links.filter(({ route, costFrom }) => route || costFrom)).toEqual([]);
    expect(distinct(pointsOf(scenario))).toBe(scenario.nodes.length);
    for (const { x, y } of pointsOf(scenario).slice(target.nodes.length))
      expect(Math.abs(y - sight.centre.y) + Math.abs(x - sight.centre.x)).toBeLessThan(600 * sight.pixel);
  },
);

test.each(surfaces)("an empty scenario takes sites of a %s as they are", (surface) => {
  const source = { ...drawn(4, surface).scenario, kmPerUnit: 0.5 };
  const { scenario } = paste(blank, viaText(copyOf(source, everything(source))), sight, false);
  expect([scenario.nodes, scenario.kmPerUnit]).toEqual([source.nodes, 0.5]);
});

const path = withKeys({
  nodes: [
    { id: "A", require: 1, x: 0, y: 0 },
    { id: "7", require: 1, x: 4, y: 0, label: "Birch" },
  ],
  links: [{ source: "A", target: "7", cost: 3, route: JSON.parse("[[0,0],[2,1],[4,0]]") }],
});

test("sites of a map go beside a drawing that is in view", () => {
  const map = drawn(4, "globe").scenario;
  const { scenario, needsNewView } = paste(
    path,
    copyOf(map, everything(map)),
    { ...sight, centre: { x: 2, y: 0 } },
    false,
  );
  expect(Math.min(...scenario.nodes.slice(2).map(({ draw }) => draw.x))).toBeCloseTo(4 + 100 * sight.pixel);
  expect(needsNewView).toBe(true);
});

test("copies are named after their originals, and take their routes along", () => {
  const once = paste(path, copyOf(path, everything(path)), sight, true);
  const { scenario, selection } = paste(once.scenario, copyOf(once.scenario, once.selection), sight, true);
  expect(scenario.nodes.slice(2).map(nameOf)).toEqual(["A copy", "Birch copy", "A copy 2", "Birch copy 2"]);
  expect(sitesIn(scenario, selection)[0]).toMatchObject({ x: 3, y: -3 });
  expect(JSON.stringify(scenario.links[2].route)).toBe("[[3,-3],[5,-2],[7,-3]]");
});

test("thousands of namesakes are each given a name", () => {
  const nodes = Array.from({ length: 20_000 }, (_, i) => ({ id: String(i), require: 1, label: "House" }));
  expect(namedApart(nodes, nodes).at(-1)).toMatchObject({ id: "19999 copy", label: "House copy 20000" });
});

test("a cut finds a neighbour that has moved, and gives way to a new site that has its id", () => {
  const { rest, part } = cut(path, selectionOf(["A"]));
  const moved = moveSites(rest, new Set(["7"]), { x: 1, y: 0 });
  const { nodes, links } = paste(
    add(moved, [newSite(moved, { x: 9, y: 9 })], []),
    part,
    sight,
    true,
  ).scenario;
  expect(nodes.slice(1)).toMatchObject([
    { id: "A", x: 9 },
    { id: "A copy", x: 0, y: 0 },
  ]);
  expect(links).toMatchObject([{ source: "A copy", target: "7", route: JSON.parse("[[0,0],[2,1],[5,0]]") }]);
});

test("elsewhere a cut is not linked to a stranger, and a link by itself brings its ends", () => {
  const other = withKeys({ nodes: [{ id: "7", require: 1, x: 30, y: 30 }], links: [] });
  const site = paste(other, cut(path, selectionOf(["A"])).part, sight, false);
  expect([site.scenario.links, site.linksLeftOut]).toEqual([[], 1]);
  const { part } = cut(path, selectionOf([], [path.links[0][key]]));
  expect(paste(other, part, sight, false).scenario.nodes.map(nameOf)).toEqual(["7", "A", "Birch"]);
  expect(standingAlone(part)).toEqual(viaText(path));
});
