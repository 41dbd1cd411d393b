import { expect, test } from "vitest";
import { key, withKeys } from "../model/scenario";
import { withUpdate } from "./update";

test("an update shares what it leaves alone, and links keep their keys", () => {
  const stored = {
    pricing: { perKm: 2 },
    nodes: [
      { id: "A", require: 1 as const },
      { id: "B", require: 1 as const },
    ],
    links: [
      { source: "A", target: "B", cost: 1 },
      { source: "A", target: "B", cost: 2, costFrom: "length" as const, risks: ["bridge"] },
      { source: "B", target: "A", cost: 3 },
    ],
  };
  const before = withKeys(stored);
  const after = structuredClone(stored);
  after.links = [
    { source: "A", target: "B", cost: 9, risks: ["bridge"] },
    ...after.links.slice(2),
    ...after.links.slice(2),
  ] as typeof after.links;
  const next = withUpdate(before, after, [1, 2, -1]);
  expect(JSON.parse(JSON.stringify(next))).toEqual(after);
  expect(next.pricing).toBe(before.pricing);
  expect(next.nodes[0]).toBe(before.nodes[0]);
  expect(next.links[0]?.[key]).toBe(before.links[1]?.[key]);
  expect(next.links[0]?.risks).toBe(before.links[1]?.risks);
  expect(next.links[1]).toBe(before.links[2]);
  expect(new Set([...before.links, ...next.links].map((link) => link[key])).size).toBe(4);
});
